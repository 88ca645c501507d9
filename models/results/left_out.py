"""What a report leaves out of each account, by reason."""

from odoo import fields, models

from ...ledger.reasons import REASONS
from ..shared import Pesos


class LeftOut(models.Model):
    """The reconciliation's amount left out of an account, for one reason."""

    _name = "l10n_co_exogena.left.out"
    _description = "Amount left out of an exógena report"
    _inherit = ("l10n_co_exogena.report.row",)
    _order = "code, reason, id"
    _log_access = False

    account_id = fields.Many2one("account.account", readonly=True)
    code = fields.Char(readonly=True)
    reason = fields.Selection(REASONS, readonly=True)
    total = Pesos("Left out", readonly=True)

    def _compute_display_name(self) -> None:
        for line in self:
            line.display_name = f"{line.code or ''} {line.account_id.sudo().name or self.env._('Manual lines')}".strip()

    def _figure_title(self, figure: str) -> str:
        return dict(self._fields["reason"]._description_selection(self.env))[self.reason]

    def action_open_items(self, figure: str = "total") -> dict[str, object]:
        return (
            super().action_open_items(figure)
            if self.code or self.account_id
            else self.report_id.action_open_manual_lines()
        )
