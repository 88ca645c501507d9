"""What a user says that an account holds: which VAT, or the 4 x 1000."""

from collections.abc import Iterable

from odoo import api, fields, models
from odoo.tools import SQL

from ...ledger import chart


class AccountAccount(models.Model):
    _inherit = "account.account"

    l10n_co_exogena_vat_use = fields.Selection(
        [("input", "VAT on purchases"), ("output", "VAT on sales"), ("settlement", "The balance of the VAT return")],
        "Holds, for exógena",
        tracking=True,
        help="Decides how VAT with no base in its entry is read. When empty, the taxes that post here tell it.",
    )
    l10n_co_exogena_transaction_tax = fields.Selection(
        [("yes", "Yes"), ("no", "No")],
        "Holds the 4 x 1000",
        tracking=True,
        help="The tax on financial transactions (GMF). When empty, the account's name tells it.",
    )
    l10n_co_exogena_is_transaction_tax = fields.Boolean(
        "Taken as the 4 x 1000", compute="_compute_l10n_co_exogena_is_transaction_tax"
    )
    l10n_co_exogena_is_vat = fields.Boolean("VAT account", compute="_compute_l10n_co_exogena_is_vat")

    @api.depends("code")
    @api.depends_context("company")
    def _compute_l10n_co_exogena_is_vat(self) -> None:
        for account in self:
            is_vat = chart.Account(account.code or "", account.account_type).kind == chart.Kind.VAT
            account.l10n_co_exogena_is_vat = is_vat and self.env.company.l10n_co_exogena_applies

    @api.depends("code", "name", "l10n_co_exogena_transaction_tax")
    @api.depends_context("company")
    def _compute_l10n_co_exogena_is_transaction_tax(self) -> None:
        facts = self._origin._l10n_co_exogena_facts()
        for account in self:
            saved, chosen = facts.get(account._origin.id), account.l10n_co_exogena_transaction_tax
            account.l10n_co_exogena_is_transaction_tax = (
                chosen == "yes" if chosen else saved and saved.is_transaction_tax
            )

    def _l10n_co_exogena_facts(self) -> dict[int, chart.Account]:
        self.flush_recordset(["name"])
        # Its name in any language counts, so that every user gets the same result.
        names = dict(self.env.execute_query(SQL("SELECT id, name FROM account_account WHERE id = ANY(%s)", self.ids)))
        return {
            account.id: chart.Account(
                account.code or "",
                account.account_type,
                account._l10n_co_exogena_holds_transaction_tax(names[account.id].values()),
                account.l10n_co_exogena_vat_use or "",
            )
            for account in self
        }

    def _l10n_co_exogena_holds_transaction_tax(self, names: Iterable[str]) -> bool:
        if self.l10n_co_exogena_transaction_tax:
            return bool(self.l10n_co_exogena_transaction_tax == "yes")
        return (self.code or "").startswith("5") and any(map(chart.names_transaction_tax, names))
