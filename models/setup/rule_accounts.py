"""Naming the accounts of a rule, and finding the rules that cover an account."""

from typing import Any

from odoo import api, fields, models
from odoo.fields import Domain
from odoo.tools import LazyTranslate

_lt = LazyTranslate(__name__)

ACCOUNTS_NAMED = 2
NO_FORMAT = _lt("In no format")


class Rule(models.Model):
    _inherit = "l10n_co_exogena.rule"

    account_names = fields.Char("Account name", compute="_compute_account_names", search="_search_account_names")

    # Grouped by a selection, the rules with no format would be under no title.
    format_title = fields.Char(compute="_compute_format_title", store=True, falsy_value_label=NO_FORMAT)

    @api.depends("format_code")
    def _compute_format_title(self) -> None:
        for rule in self:
            rule.format_title = rule.format_code

    def _chart(self) -> models.Model:
        company = self.env.company
        return self.env["account.account"].sudo().search([("company_ids", "in", company.parent_ids.ids)])

    @api.depends("account_prefix", "account_role", "tax_id")
    @api.depends_context("lang", "company")
    def _compute_account_names(self) -> None:
        roles = dict(self._fields["account_role"]._description_selection(self.env))
        groups = self.env["account.group"].sudo().search([("company_id", "=", self.env.company.root_id.id)])
        accounts = {account.code: account.name for account in self._chart() if account.code}
        names = {group.code_prefix_start: group.name for group in groups} | accounts
        for rule in self:
            prefix = (rule.account_prefix or "").strip()
            below = [name for code, name in accounts.items() if prefix and code.startswith(prefix)]
            listed = ", ".join([*below[:ACCOUNTS_NAMED], *["…"] * (len(below) > ACCOUNTS_NAMED)])
            # The chart may lack a subaccount that the PUC has. Its account then says what it is about.
            above = next((names[prefix[:size]] for size in (4, 2) if prefix[:size] in names), "")
            by_prefix = names.get(prefix) or listed or (above and f"{above} (…{prefix[4:]})" if prefix[4:] else above)
            rule.account_names = roles.get(rule.account_role) or by_prefix or rule.tax_id.name

    def _search_account_names(self, operator: str, value: Any) -> Any:
        """Find by an account's code or name. A code finds the wider rules that cover it, and those below it."""
        if operator != "ilike":
            return NotImplemented
        typed = str(value).strip()
        accounts = self._chart().filtered(lambda each: each.code == typed or typed.casefold() in each.name.casefold())
        codes = {typed, *filter(None, accounts.mapped("code"))}
        wider = {code[:size] for code in codes for size in range(1, len(code))}
        roles = self._fields["account_role"]._description_selection(self.env)
        named = [role for role, name in roles if not typed.isdigit() and typed.casefold() in name.casefold()]
        if any(accounts.mapped("l10n_co_exogena_is_transaction_tax")):
            named.append("transaction_tax")
        return Domain.OR(
            [
                Domain("account_prefix", "in", list(wider)) & Domain("is_exact", "=", False),
                Domain("account_prefix", "in", list(codes)),
                Domain("account_prefix", "=like", f"{typed}%") if typed.isdigit() else Domain.FALSE,
                Domain("account_role", "in", named),
            ]
        )
