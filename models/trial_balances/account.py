"""An account of another program's chart. It outlives its file, so that the answers about it do."""

from collections.abc import Mapping
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.tools import SQL

from ...ledger.brought import FIRST_ACCOUNT
from ...reading import account_names, chart
from ...reading.answers import ACCOUNT, About, Answers
from ..books.account_account import VAT_USES, YES_NO

EDITABLE = {"rate", "l10n_co_exogena_vat_use", "l10n_co_exogena_transaction_tax", "l10n_co_exogena_municipality_id"}


class TrialAccount(models.Model):
    """What a user can say of it has the same names as on Odoo's accounts."""

    _name = "l10n_co_exogena.trial.account"
    _description = "Account of a trial balance"
    _order = "code"
    _rec_names_search = ("code", "name")

    company_id = fields.Many2one("res.company", required=True, readonly=True, ondelete="cascade")
    code = fields.Char(required=True, readonly=True)
    name = fields.Char("Account name", readonly=True)
    rate = fields.Float(
        "Withholding rate (%)",
        digits=(7, 4),
        aggregator=None,
        help="If all that it holds was withheld at one rate, each row's base is worked out from it.",
    )
    l10n_co_exogena_vat_use = fields.Selection(VAT_USES, "Holds, for exógena")
    l10n_co_exogena_transaction_tax = fields.Selection(YES_NO, "Holds the 4 x 1000")
    l10n_co_exogena_municipality_id = fields.Many2one("l10n_co_exogena.municipality", "Municipality of its ICA")

    _code_unique = models.UniqueIndex("(company_id, code)")
    _rate_range = models.Constraint("CHECK (rate BETWEEN 0 AND 100)", "A rate is between 0 and 100.")

    def init(self) -> None:
        query = "SELECT setval(%s, GREATEST(last_value, %s)) FROM l10n_co_exogena_trial_account_id_seq"
        self.env.cr.execute(SQL(query, f"{self._table}_id_seq", FIRST_ACCOUNT))

    @api.depends("code", "name")
    def _compute_display_name(self) -> None:
        for account in self:
            account.display_name = f"{account.code} {account.name or ''}".strip()

    def write(self, vals: dict[str, Any]) -> bool:
        if not self.env.su and not vals.keys() <= EDITABLE:
            raise UserError(self.env._("What a trial balance says changes only by loading another file."))
        return super().write(vals)

    @api.model
    def _ensure(self, filer: models.Model, names: Mapping[str, str]) -> dict[str, int]:
        """Return the ids of some codes, under the names that they now have."""
        known = self.search([("company_id", "=", filer.id), ("code", "in", list(names))])
        for account in known.filtered(lambda each: names[each.code] and each.name != names[each.code]):
            account.name = names[account.code]
        new = names.keys() - set(known.mapped("code"))
        known |= self.create([{"company_id": filer.id, "code": code, "name": names[code]} for code in sorted(new)])
        return {account.code: account.id for account in known}

    def _facts(self, answers: Answers) -> dict[int, chart.Account]:
        facts = {}
        for account in self:
            name, chosen = account.name or "", account.l10n_co_exogena_transaction_tax
            is_tax = chosen == "yes" if chosen else account.code.startswith("5") and chart.names_transaction_tax(name)
            numbered = chart.Account(account.code, "", is_tax, account.l10n_co_exogena_vat_use or "")
            facts[account.id] = account_names.describe(
                numbered, frozenset([name]), answers.choice(About(ACCOUNT, account.id))
            )
        return facts
