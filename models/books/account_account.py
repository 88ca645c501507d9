"""What a user says that an account holds: which VAT, or the 4 x 1000."""

from collections.abc import Iterable
from typing import Any

from odoo import api, fields, models
from odoo.tools import SQL

from ...reading import account_names, chart
from ...reading.answers import ACCOUNT, About, Answers

VAT_USES = [("input", "VAT on purchases"), ("output", "VAT on sales"), ("settlement", "The balance of the VAT return")]
YES_NO = [("yes", "Yes"), ("no", "No")]
ANSWERS = ("l10n_co_exogena_vat_use", "l10n_co_exogena_transaction_tax")


def _answer(name: str, choices: list[tuple[str, str]], string: str, explanation: str) -> fields.Selection:
    """Return a field that each root company has for itself, like the code: merged accounts serve several."""
    store = f"l10n_co_exogena_{name}_store"

    def keep(accounts: models.Model) -> None:
        for account in accounts:
            account._l10n_co_exogena_in_root()[store] = account[f"l10n_co_exogena_{name}"]

    def search(accounts: models.Model, operator: str, value: Any) -> list[Any]:
        in_root = accounts.sudo().with_company(accounts.env.company.root_id).with_context(active_test=False)
        return [("id", "in", in_root._search([(store, operator, value)]))]

    options = {"compute": "_compute_l10n_co_exogena_answers", "inverse": keep, "search": search}
    return fields.Selection(choices, string, help=explanation, tracking=True, copy=True, **options)


class AccountAccount(models.Model):
    _inherit = "account.account"

    l10n_co_exogena_vat_use = _answer(
        "vat_use",
        VAT_USES,
        "Holds, for exógena",
        "Decides how VAT with no base in its entry is read. When empty, the taxes that post here tell it.",
    )
    l10n_co_exogena_transaction_tax = _answer(
        "transaction_tax",
        YES_NO,
        "Holds the 4 x 1000",
        "The tax on financial transactions (GMF). When empty, the account's name tells it.",
    )
    l10n_co_exogena_vat_use_store = fields.Selection(VAT_USES, "VAT use, by company", company_dependent=True)
    l10n_co_exogena_transaction_tax_store = fields.Selection(YES_NO, "4 x 1000, by company", company_dependent=True)
    l10n_co_exogena_is_transaction_tax = fields.Boolean(
        "Taken as the 4 x 1000", compute="_compute_l10n_co_exogena_is_transaction_tax"
    )
    l10n_co_exogena_is_vat = fields.Boolean("VAT account", compute="_compute_l10n_co_exogena_is_vat")

    def _l10n_co_exogena_in_root(self) -> models.Model:
        """Return the account as the active company's root sees it, or else as its own does."""
        account, active = self.sudo(), self.env.company.root_id
        roots = account.company_ids._origin.root_id
        return account.with_company(active if active in roots else roots[:1])

    @api.depends(*(f"{name}_store" for name in ANSWERS))
    @api.depends_context("company")
    def _compute_l10n_co_exogena_answers(self) -> None:
        for account in self:
            in_root = account._l10n_co_exogena_in_root()
            account.update({name: in_root[f"{name}_store"] for name in ANSWERS})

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

    def _l10n_co_exogena_facts(self, answers: Answers | None = None) -> dict[int, chart.Account]:
        self.flush_recordset(["name"])
        # Its name in any language counts, so that every user gets the same result.
        names = dict(self.env.execute_query(SQL("SELECT id, name FROM account_account WHERE id = ANY(%s)", self.ids)))
        facts = {}
        for account in self:
            own = frozenset(names[account.id].values())
            is_tax, vat_use = account._l10n_co_exogena_holds_transaction_tax(own), account.l10n_co_exogena_vat_use
            numbered = chart.Account(account.code or "", account.account_type, is_tax, vat_use or "")
            facts[account.id] = account_names.describe(
                numbered, own, answers and answers.choice(About(ACCOUNT, account.id))
            )
        return facts

    def _l10n_co_exogena_holds_transaction_tax(self, names: Iterable[str]) -> bool:
        if self.l10n_co_exogena_transaction_tax:
            return bool(self.l10n_co_exogena_transaction_tax == "yes")
        return (self.code or "").startswith("5") and any(map(chart.names_transaction_tax, names))


class AccountMerge(models.TransientModel):
    _inherit = "account.merge.wizard"

    @api.model
    def _action_merge(self, accounts: models.Model) -> Any:
        """Odoo keeps each company's answers, but only the first account's name, which may have named the 4 x 1000."""
        before = {
            root: account.with_company(root).l10n_co_exogena_is_transaction_tax
            for account in accounts.sudo()
            for root in account.company_ids.root_id
        }
        result = super()._action_merge(accounts)
        self.env.invalidate_all()
        for root, was_tax in before.items():
            merged = accounts[0].sudo().with_company(root)
            if merged.l10n_co_exogena_is_transaction_tax != was_tax:
                merged.l10n_co_exogena_transaction_tax = "yes" if was_tax else "no"
        return result
