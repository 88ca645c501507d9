"""Where a filer's rules send each account, and the rules that send one account somewhere else."""

from collections.abc import Collection, Iterable
from decimal import Decimal
from typing import Any, NamedTuple

from odoo import models

from ...ledger.books import Books
from ...ledger.readers import READERS, Reader
from ...ledger.rules import Rule, RuleSet
from ...muisca.formats import TREATMENTS

PROPOSAL = "1011"
BANK_BALANCE = ("1012", "1110")


def taking_rules(books: Books, code: str, rules: Iterable[Rule], account_ids: Collection[int]) -> dict[int, list[Rule]]:
    """Return the stored rules of one format that can take some item of each account, most specific first."""
    reader = READERS[TREATMENTS[code].reader] if code else Reader
    counted = [rule for rule in rules if rule.column not in reader.basis_columns]
    rule_set = RuleSet(books, counted, account_ids, reader.reads_entries)
    return {id_: [rule for rule in rule_set.applicable(id_) if rule.id] for id_ in filter(rule_set.covers, account_ids)}


def is_general(rule: Rule) -> bool:
    """Return whether a rule is for the account itself, and not for a contact, a tax or a kind of item."""
    return not (rule.is_conditional or rule.subject or rule.account_role.startswith("exchange"))


def main_rule(rules: Iterable[Rule]) -> Rule | None:
    """Return the rule that reports most kinds of the account's items."""
    reporting = [rule for rule in rules if is_general(rule) and not rule.reason]
    return max(reporting, key=lambda rule: len(rule.kinds), default=None)


class Share(NamedTuple):
    """What an account puts in one concept and column of a format, or what the format leaves out for one reason."""

    account_id: int
    format_code: str
    amount: Decimal
    concept: str = ""
    column: str = ""
    reason: str = ""


class Destination(NamedTuple):
    format_code: str
    concept: models.Model
    column: models.Model
    deductible: float


class AccountRules:
    """Writes the filer's rules for one account, from one tax year on. Earlier years stay as they were filed."""

    def __init__(self, filer: models.Model, books: Books, account_id: int) -> None:
        self.filer, self.books, self.account_id = filer, books, account_id
        self.code, self.year = books.accounts[account_id].number, books.date_to.year
        self.rules = filer.env["l10n_co_exogena.rule"].with_company(filer)

    def taking(self, format_code: str) -> list[Rule]:
        found = self.rules._in_force(self.filer, self.year).filtered(
            lambda rule: (rule.format_code or "") == format_code and (rule.company_id or format_code != PROPOSAL)
        )
        taking = taking_rules(self.books, format_code, [rule._as_data() for rule in found], [self.account_id])
        return list(filter(is_general, taking.get(self.account_id, ())))

    def _exact(self) -> models.Model:
        own = [("company_id", "=", self.filer.id), ("account_prefix", "=", self.code), ("is_exact", "=", True)]
        return self.rules.search([*own, ("partner_id", "=", False), ("tax_id", "=", False)])

    def forget(self, *format_codes: str, only_exclusions: bool = False) -> None:
        """End what was set for the account alone, in these formats or in all."""
        for rule in self._exact():
            is_meant = not format_codes or (rule.format_code or "") in format_codes
            if not is_meant or (only_exclusions and rule.is_reported) or 0 < rule.year_to < self.year:
                continue
            if rule.year_from == self.year:
                rule.active = False
            elif rule.year_from < self.year:
                rule.year_to = self.year - 1

    def _scope(self, format_code: str) -> dict[str, Any]:
        later = self._exact().filtered(
            lambda rule: (rule.format_code or "") == format_code and rule.year_from > self.year
        )
        return {
            "company_id": self.filer.id,
            "format_code": format_code or False,
            "account_prefix": self.code,
            "account_role": False,
            "is_exact": True,
            "year_from": self.year,
            "year_to": min(later.mapped("year_from"), default=1) - 1,
        }

    def leave_out(self, format_code: str, reason: str) -> None:
        self.forget(format_code)
        note = self.rules.env._("Chosen in the year's accounts")
        self.rules.create(self._scope(format_code) | {"is_reported": False, "reason": reason, "note": note})

    def send(self, to: Destination) -> None:
        self.forget(to.format_code, "", only_exclusions=True)
        taking = self.taking(to.format_code)
        if main := main_rule(taking):
            self._redirect(taking, main, to)
            return
        values = {"concept_id": to.concept.id, "column_id": to.column.id, "deductible_percent": to.deductible}
        if (to.format_code, to.concept.code) == BANK_BALANCE:
            values |= {"party_mode": "bank", "balance_group": "banks"}
        self.rules.create(self._scope(to.format_code) | values)

    def _redirect(self, taking: list[Rule], main: Rule, to: Destination) -> None:
        """Change the rules that share the main one's concept or column. Credit notes keep their own column."""
        # Where shipped rules tell documents apart, their copies must go on taking an entry as it is read.
        as_read = not any(rule.is_own or rule.account_role for rule in taking) and (
            len(taking) > 1 or main.document_kind != "any"
        )
        for rule in taking:
            record, changes = self.rules.browse(rule.id), {}
            if not rule.reason and rule.concept == main.concept:
                changes["concept_id"] = to.concept.id
            if not rule.reason and rule.column == main.column:
                changes |= {"column_id": to.column.id, "deductible_percent": to.deductible}
                if record.nature == record.column_id.side:
                    changes["nature"] = to.column.side
            if record.is_exact and record.year_from == self.year:
                record.write(changes)
            # A narrower rule is copied even unchanged, or the longer prefix would take its items.
            elif changes or len(rule.kinds) < len(main.kinds):
                yields = record.yields if rule.is_own else as_read
                record.copy(self._scope(to.format_code) | changes | {"yields": yields})
