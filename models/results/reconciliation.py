"""A report's reconciliation with the ledger, by account."""

from odoo import fields, models
from odoo.tools import SQL

from ..shared import Pesos

# The figures as a trial balance before closing has them, and those that they come from.
BEFORE_CLOSING = {"ledger_before_closing": "ledger", "left_out_before_closing": "left_out"}


class ReconciliationLine(models.Model):
    """Ledger + manual lines = by name + pooled + left out + rounding, for one account on its usual side."""

    _name = "l10n_co_exogena.reconciliation.line"
    _description = "Exógena reconciliation by account"
    _inherit = ("l10n_co_exogena.account.figures",)
    _order = "code, id"
    _log_access = False

    ledger = Pesos(readonly=True)
    manual = Pesos("Manual lines", readonly=True)
    named = Pesos("Reported by name", readonly=True)
    pooled = Pesos("Minor amounts", readonly=True)
    left_out = Pesos(readonly=True)
    rounding = Pesos(readonly=True)
    difference = Pesos(readonly=True)
    destinations = fields.Json(readonly=True, prefetch=False, help="What is reported, by concept and column.")
    ledger_before_closing = Pesos("Ledger, before closing", compute="_compute_before_closing")
    left_out_before_closing = Pesos("Left out before closing", compute="_compute_before_closing")

    def _compute_before_closing(self) -> None:
        closed = {(row.report_id, row.code, row.account_id): row.total for row in self._closing_rows()}
        for line in self:
            closing = closed.get((line.report_id, line.code, line.account_id), 0)
            line.update({name: line[whole] - closing for name, whole in BEFORE_CLOSING.items()})

    def _closing_rows(self) -> models.Model:
        own = [("report_id", "in", self.report_id.ids), ("code", "in", self.mapped("code"))]
        return self.env["l10n_co_exogena.left.out"].search([*own, ("reason", "=", "closing")])

    def _steps(self, figure: str) -> SQL:
        steps = super()._steps(BEFORE_CLOSING.get(figure, figure))
        if figure not in BEFORE_CLOSING or not (closing := self._closing_rows()[:1]):
            return steps
        return SQL(
            """(SELECT COALESCE(jsonb_agg(step), '[]') FROM jsonb_array_elements(%s) step
                 WHERE step NOT IN (SELECT jsonb_array_elements(%s)))""",
            steps,
            closing._steps("total"),
        )

    def _trace_names(self, figure: str) -> list[str]:
        return ["named", "pooled", "left_out"] if figure == "ledger" else [figure]

    def action_open_items(self, figure: str = "ledger") -> dict[str, object]:
        return super().action_open_items(figure)
