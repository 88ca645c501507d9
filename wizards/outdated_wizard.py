"""The dialog that stands between a user and a file that is out of date, or has last year's number."""

from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ..models.shared import download

DOWNLOADS = ("/l10n_co_exogena/", "/web/content/")


class OutdatedWizard(models.TransientModel):
    _name = "l10n_co_exogena.outdated.wizard"
    _description = "Download of exógena files that are out of date"

    report_ids = fields.Many2many("l10n_co_exogena.report", string="Reports")
    notice = fields.Text()
    url = fields.Char("Link")
    only_renumbers = fields.Boolean(compute="_compute_only_renumbers")

    @api.depends("report_ids")
    def _compute_only_renumbers(self) -> None:
        for wizard in self:
            wizard.only_renumbers = all(report.status == "renumber" for report in wizard.report_ids._origin)

    def action_generate(self) -> dict[str, Any] | None:
        if question := self.report_ids._ask_if_sent(self, "action_generate"):
            return question
        old = self.report_ids.filtered(lambda report: report.status == "renumber")
        old.sorted().action_renumber()
        return (self.report_ids - old).action_run_outdated() if self.report_ids - old else None

    def action_download(self) -> dict[str, Any]:
        self.ensure_one()
        if not (self.url or "").startswith(DOWNLOADS):
            raise UserError(self.env._("There are no files to download yet."))
        return download(self.url) | {"close": True}
