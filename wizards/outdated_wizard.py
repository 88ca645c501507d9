"""The dialog that stands between a user and a file that is out of date."""

from typing import Any

from odoo import fields, models
from odoo.exceptions import UserError

from ..models.shared import download

DOWNLOADS = ("/l10n_co_exogena/", "/web/content/")


class OutdatedWizard(models.TransientModel):
    _name = "l10n_co_exogena.outdated.wizard"
    _description = "Download of exógena files that are out of date"

    report_ids = fields.Many2many("l10n_co_exogena.report", string="Reports")
    notice = fields.Text()
    url = fields.Char("Link")

    def action_generate(self) -> None:
        self.report_ids.action_run_outdated()

    def action_download(self) -> dict[str, Any]:
        self.ensure_one()
        if not (self.url or "").startswith(DOWNLOADS):
            raise UserError(self.env._("There are no files to download yet."))
        return download(self.url) | {"close": True}
