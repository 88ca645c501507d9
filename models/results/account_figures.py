"""What a report's rows by account share: the account as it was when the report was computed."""

from typing import Any

from odoo import api, fields, models
from odoo.tools import SQL


class AccountFigures(models.AbstractModel):
    """The account may later be renamed, merged or deleted, so its code and name are copied."""

    _name = "l10n_co_exogena.account.figures"
    _description = "Row of an exógena report, for one account"
    _inherit = ("l10n_co_exogena.report.row",)

    # The three are empty on the row of the manual lines.
    account_id = fields.Many2one("account.account", readonly=True)
    code = fields.Char(readonly=True)
    account_name = fields.Char(readonly=True, translate=True)

    @api.model
    def _copy_names(self, report: models.Model) -> None:
        query = SQL(
            """UPDATE %s own SET account_name = account.name FROM account_account account
                WHERE account.id = own.account_id AND own.report_id = %s""",
            SQL.identifier(self._table),
            report.id,
            to_flush=self.account_id._fields["name"],
        )
        self.env.execute_query(query)

    @api.depends("code", "account_name")
    @api.depends_context("lang")
    def _compute_display_name(self) -> None:
        for row in self:
            unnamed = self.env._("Deleted account") if row.code else self.env._("Manual lines")
            row.display_name = f"{row.code or ''} {row.account_name or unnamed}".strip()

    def action_open_items(self, figure: str = "total") -> dict[str, Any]:
        if self.code or self.account_name:
            return super().action_open_items(figure)
        return self.report_id.action_open_manual_lines()
