"""The dialog that asks why a report is not filed after all."""

from odoo import fields, models


class TakeBackWizard(models.TransientModel):
    _name = "l10n_co_exogena.take.back.wizard"
    _description = "Mark an exógena report as not filed"

    report_id = fields.Many2one("l10n_co_exogena.report", required=True, readonly=True, ondelete="cascade")
    reason = fields.Char(required=True)

    def action_confirm(self) -> None:
        self.ensure_one()
        self.report_id.action_take_back(self.reason)
