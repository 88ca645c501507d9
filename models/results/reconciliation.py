"""A report's reconciliation with the ledger, by account, and what it leaves out of each."""

from typing import Any

from odoo import api, fields, models
from odoo.tools import SQL

from ...ledger.reasons import REASONS
from ..shared import Pesos, labels

# The figures as a trial balance before closing has them, and those that they come from.
BEFORE_CLOSING = {"ledger_before_closing": "ledger", "left_out_before_closing": "left_out"}


class AccountFigures(models.AbstractModel):
    """The account may later be renamed, merged or deleted, so its code and name are copied."""

    _name = "l10n_co_exogena.account.figures"
    _description = "Row of an exógena report, for one account"
    _inherit = ("l10n_co_exogena.report.row",)

    # All are empty on the row of the manual lines.
    account_id = fields.Many2one("account.account", readonly=True)
    trial_account_id = fields.Many2one("l10n_co_exogena.trial.account", "Trial balance's account", readonly=True)
    code = fields.Char(readonly=True)
    account_name = fields.Char(readonly=True, translate=True)

    @api.model
    def _copy_names(self, report: models.Model) -> None:
        self.account_id.flush_model(["name"])
        query = """UPDATE %s own SET account_name = account.name FROM account_account account
                    WHERE account.id = own.account_id AND own.report_id = %s"""
        self.env.cr.execute(SQL(query, SQL.identifier(self._table), report.id))
        self.trial_account_id.flush_model(["name"])
        query = """UPDATE %s own SET account_name = jsonb_build_object('en_US', COALESCE(account.name, account.code))
                     FROM l10n_co_exogena_trial_account account
                    WHERE account.id = own.trial_account_id AND own.report_id = %s"""
        self.env.cr.execute(SQL(query, SQL.identifier(self._table), report.id))

    @property
    def _account_key(self) -> int:
        return self.account_id.id or self.trial_account_id.id or 0

    @api.depends("code", "account_name")
    @api.depends_context("lang")
    def _compute_display_name(self) -> None:
        for row in self:
            unnamed = self.env._("Deleted account") if row.code else self.env._("Manual lines")
            name = f"{row.code or ''} {row.account_name or unnamed}".strip()
            row.display_name = self.env._("%s (trial balance)", name) if row.trial_account_id else name

    def action_open_items(self, figure: str = "total") -> dict[str, Any]:
        if self.code or self.account_name:
            return super().action_open_items(figure)
        return self.report_id.action_open_manual_lines()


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
        query = """(SELECT COALESCE(jsonb_agg(step), '[]') FROM jsonb_array_elements(%s) step
                     WHERE step NOT IN (SELECT jsonb_array_elements(%s)))"""
        return SQL(query, steps, closing._steps("total"))

    def _trace_names(self, figure: str) -> list[str]:
        return ["named", "pooled", "left_out"] if figure == "ledger" else [figure]

    def action_open_items(self, figure: str = "ledger") -> dict[str, object]:
        return super().action_open_items(figure)


class LeftOut(models.Model):
    """The reconciliation's amount left out of an account, for one reason."""

    _name = "l10n_co_exogena.left.out"
    _description = "Amount left out of an exógena report"
    _inherit = ("l10n_co_exogena.account.figures",)
    _order = "code, reason, id"
    _log_access = False

    reason = fields.Selection(REASONS, readonly=True)
    total = Pesos("Left out", readonly=True)

    def _figure_title(self, figure: str) -> str:
        return labels(self, "reason")[self.reason]
