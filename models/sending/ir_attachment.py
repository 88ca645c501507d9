"""Keeping the attachments of numbered files unchanged."""

from typing import Any

from odoo import api, models
from odoo.exceptions import UserError

# Moving a file between the database and the filestore rewrites these with the same content.
STORAGE_FIELDS = {"raw", "mimetype"}
REPORT, REQUEST = "l10n_co_exogena.report", "l10n_co_exogena.request"
UNINDEXED = "l10n_co_exogena_unindexed"


class IrAttachment(models.Model):
    _inherit = "ir.attachment"

    @api.model
    def _index(self, *arguments: Any, **options: Any) -> Any:
        # The search index would be a second copy of each numbered file, in the database.
        return None if self.env.context.get(UNINDEXED) else super()._index(*arguments, **options)

    def _l10n_co_exogena_refuse_changes(self, operation: str) -> None:
        ours = self.sudo().exists().filtered(lambda attachment: attachment.res_model in (REPORT, REQUEST))
        if not ours:
            return
        # Access comes first, since the refusals name the file.
        ours.with_env(self.env).check_access(operation)
        if file := ours.env["l10n_co_exogena.file"].search([("attachment_id", "in", ours.ids)], limit=1):
            raise UserError(
                self.env._("%s is an exógena report's numbered file. It cannot be changed or deleted.", file.name)
            )
        if ours.env[REPORT].search_count([("kept_attachment_ids", "in", ours.ids)], limit=1):
            raise UserError(
                self.env._("This is the copy of what was once marked as filed. It cannot be changed or deleted.")
            )
        receipts = ours.filtered(lambda attachment: attachment.res_model == REQUEST and attachment.res_field)
        # Without its files a report is on its way out with the addon.
        ours.env[REQUEST].browse(receipts.mapped("res_id")).exists().report_id.filtered("file_ids")._refuse_if_filed()

    def _l10n_co_exogena_is_only_moved(self, vals: dict[str, Any]) -> bool:
        if not (vals.keys() == STORAGE_FIELDS and len(self) == 1 and self.env.is_admin()):
            return False
        raw = vals["raw"]
        return isinstance(raw, bytes) and (self._compute_checksum(raw), vals["mimetype"]) == (
            self.checksum,
            self.mimetype,
        )

    def write(self, vals: dict[str, Any]) -> bool:
        # Odoo sends as a link an attachment that is too large for a mail.
        is_only_linked = self.env.su and vals.keys() == {"access_token"}
        if not (is_only_linked or self._l10n_co_exogena_is_only_moved(vals)):
            self._l10n_co_exogena_refuse_changes("write")
        return super().write(vals)

    def unlink(self) -> bool:
        self._l10n_co_exogena_refuse_changes("unlink")
        return super().unlink()
