from typing import Any

from odoo import models
from odoo.exceptions import UserError

# Moving a file between the database and the filestore rewrites these with the same content.
STORAGE_FIELDS = {"raw", "mimetype"}


class IrAttachment(models.Model):
    _inherit = "ir.attachment"

    def _l10n_co_exogena_refuse_changes(self) -> None:
        ours = self.sudo().exists().filtered(lambda attachment: attachment.res_model == "l10n_co_exogena.report")
        if ours and (
            file := self.env["l10n_co_exogena.file"].sudo().search([("attachment_id", "in", ours.ids)], limit=1)
        ):
            raise UserError(
                self.env._("%s is an exógena report's numbered file. It cannot be changed or deleted.", file.name)
            )

    def write(self, vals: dict[str, Any]) -> bool:
        is_moved = vals.keys() == STORAGE_FIELDS and len(self) == 1 and self.env.is_admin() and vals["raw"] == self.raw
        if not is_moved:
            self._l10n_co_exogena_refuse_changes()
        return super().write(vals)

    def unlink(self) -> bool:
        self._l10n_co_exogena_refuse_changes()
        return super().unlink()
