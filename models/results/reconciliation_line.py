"""A report's reconciliation with the ledger, by account."""

from odoo import api, fields, models

from ..shared import Pesos


class ReconciliationLine(models.Model):
    """Ledger + manual lines = by name + pooled + left out + rounding, for one account on its usual side."""

    _name = "l10n_co_exogena.reconciliation.line"
    _description = "Exógena reconciliation by account"
    _inherit = ("l10n_co_exogena.report.row",)
    _order = "code, id"
    _log_access = False

    # Empty on the line of the manual lines.
    account_id = fields.Many2one("account.account", readonly=True)
    code = fields.Char(readonly=True)
    ledger = Pesos(readonly=True)
    manual = Pesos("Manual lines", readonly=True)
    named = Pesos("Reported by name", readonly=True)
    pooled = Pesos("Minor amounts", readonly=True)
    left_out = Pesos(readonly=True)
    rounding = Pesos(readonly=True)
    difference = Pesos(readonly=True)

    @api.depends("account_id", "code")
    @api.depends_context("lang")
    def _compute_display_name(self) -> None:
        for line in self:
            name = line.account_id.sudo().name or self.env._("Manual lines")
            line.display_name = f"{line.code or ''} {name}".strip()

    def _trace_names(self, figure: str) -> list[str]:
        return ["named", "pooled", "left_out"] if figure == "ledger" else [figure]

    def action_open_items(self, figure: str = "ledger") -> dict[str, object]:
        return (
            super().action_open_items(figure)
            if self.code or self.account_id
            else self.report_id.action_open_manual_lines()
        )
