"""Where each account that moved in the year goes."""

from collections.abc import Collection
from typing import Any

from odoo import api, fields, models

from ...assembly.reconciliation import usual_sign
from ...ledger.books import Books
from ...ledger.readers import READERS, Reader
from ...ledger.rules import RuleSet
from ...muisca.formats import TREATMENTS, nearest_format
from ..shared import Pesos

# Format, concept, column, reason.
Outcome = tuple[str, str, str, str]


class CoverageLine(models.TransientModel):  # pylint: disable=no-wizard-in-models
    """Made anew each time a user opens the coverage."""

    _name = "l10n_co_exogena.coverage.line"
    _description = "Account covered by exógena"
    _order = "status DESC, code, id"
    _rec_name = "account_id"

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade")
    account_id = fields.Many2one("account.account", readonly=True)
    code = fields.Char(readonly=True)
    amount = Pesos("Moved in the year", readonly=True, aggregator=None)
    status = fields.Selection(
        [("reported", "Reported"), ("excused", "Not reported"), ("uncovered", "No rule")], readonly=True
    )
    outcome = fields.Char("Where it goes", readonly=True)

    @api.model
    def _outcomes(
        self, filer: models.Model, books: Books, account_ids: Collection[int], also: str = ""
    ) -> dict[int, list[Outcome]]:
        """Return what the yearly set's rules do with each account. An uncovered one has an empty list."""
        outcomes: dict[int, list[Outcome]] = {id_: [] for id_ in account_ids}
        codes = {also, "", *self.env["l10n_co_exogena.settings"]._of(filer)._codes()}
        for code in sorted(codes & {"", *TREATMENTS}) if outcomes else ():
            reader = READERS[TREATMENTS[code].reader] if code else Reader
            rules = self.env["l10n_co_exogena.rule"]._applying(filer, books, code or False)
            rules = [rule for rule in rules if rule.column not in reader.basis_columns]
            # A proposal for 1011 does not excuse an account from the formats that name third parties.
            rules = [rule for rule in rules if rule.is_own or code != "1011"]
            rule_set = RuleSet(books, rules, account_ids, reader.reads_entries)
            for account_id in filter(rule_set.covers, account_ids):
                taking = [rule for rule in rule_set.applicable(account_id) if rule.id]
                outcomes[account_id] += [(code, rule.concept, rule.column, rule.reason) for rule in taking]
        return outcomes

    @api.model
    def _values(self, filing: models.Model) -> list[dict[str, Any]]:
        books = filing._books()
        reasons = dict(self.env["l10n_co_exogena.rule"]._fields["reason"]._description_selection(self.env))
        codes = [("format_code", "in", list(TREATMENTS))]
        names = {(c.format_code, c.code): c.display_name for c in self.env["l10n_co_exogena.concept"].search(codes)}
        names |= {(c.format_code, c.attribute): c.name for c in self.env["l10n_co_exogena.column"].search(codes)}
        values = []
        for account_id, outcomes in self._outcomes(filing.company_id, books, books.movements).items():
            code = books.accounts[account_id].code
            taken = [f"{own}: {names[own, concept or column]}" for own, concept, column, why in outcomes if not why]
            excuses = [reasons[outcome[3]] for outcome in outcomes if outcome[3]]
            values.append(
                {
                    "filing_id": filing.id,
                    "account_id": account_id,
                    "code": code,
                    "amount": books.movements[account_id] * usual_sign(code),
                    "status": "reported" if taken else "excused" if excuses else "uncovered",
                    "outcome": "; ".join(dict.fromkeys(taken or excuses)),
                }
            )
        return values

    def action_add_rule(self) -> dict[str, Any]:
        self.ensure_one()
        rules = self.env["l10n_co_exogena.rule"].with_company(self.filing_id.company_id)
        return rules._new_rule_action(format_code=nearest_format(self.code or ""), account_prefix=self.code)

    def action_open_items(self, figure: str = "amount") -> dict[str, Any]:
        self.ensure_one()
        books = self.filing_id._books()
        domain = [
            ("account_id", "=", self.account_id.id),
            ("company_id", "in", list(books.company_ids)),
            ("parent_state", "=", "posted"),
            ("date", ">=", str(books.date_from)),
            ("date", "<=", str(books.date_to)),
            ("move_id", "not in", [*books.opening_move_ids, *books.closing_move_ids]),
        ]
        return self.env["account.move.line"]._l10n_co_exogena_action(self.account_id.display_name, domain)
