"""Format 2276: what workers earned, contributed and had withheld."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from odoo.tools import SQL

from ...reading import payroll_chart as accounts
from ...reading.operations import Operation
from .. import causes, questions
from ..derived_rules import TO_PAYMENTS, with_shares
from ..parts import Flag, PartFacts, Placement
from ..rules import Rule
from ..whole_entries import Share
from .paying import PayingReader, basis_parts

SEVERANCE_COLUMNS = ("cein", "ceco", "auce")
SAVINGS_COLUMNS = {"afc": "apafc", "voluntary_pension": "apov"}


class PayrollReader(PayingReader):
    withholding_columns = ("vare", "rfiva")

    def both_rules(self) -> tuple[tuple[Rule, ...], tuple[Rule, ...]]:
        return self.setup.rules_beside, self.setup.rules

    def rules(self) -> Iterable[Rule]:
        return *self.division.for_labour(), *with_shares(self.setup.rules)

    def _counts_accruals(self, expenses: tuple[str, ...], columns: tuple[str, ...]) -> bool:
        """Tell that a rule of the company's reports benefits by their expense. Their payment would count twice."""
        rules = map(self.division.labour.usual, self.books.starting_with(*expenses))
        return any(rule.is_own and rule.column in columns for rule in rules)

    def worked_out(self) -> Iterator[Share]:
        yield from self.division.payroll.contributions_by_worker()
        yield from self.division.payroll.benefits(
            with_severance=not self._counts_accruals(accounts.SEVERANCE_EXPENSE, SEVERANCE_COLUMNS),
            with_others=not self._counts_accruals(accounts.BENEFITS_EXPENSE, ("papre",)),
        )

    @cached_property
    def _averages(self) -> list[Share]:
        has_own = any(rule.is_own and rule.column == "vilap" for rule in self.setup.rules)
        return [] if has_own else list(self.division.payroll.averages())

    def digest(self) -> object:
        return super().digest(), self._averages

    def may_be_tax_as_cost(self, rule: Rule) -> bool:
        return super().may_be_tax_as_cost(rule) and not rule.is_own

    def exclusions(self) -> list[tuple[str, SQL]]:
        in_1001 = SQL("line.any_concept IN (SELECT id FROM l10n_co_exogena_concept WHERE format_code = '1001')")
        return [("other_format", in_1001), *super().exclusions()]

    def parts(self) -> SQL:
        averages = basis_parts(self._averages)
        return SQL(" UNION ALL ").join([self.standing_parts(SQL("balance")), self.following_parts(), averages])

    def place(self, facts: PartFacts) -> Placement:
        is_doubtful = facts.flags & Flag.DOUBTFUL
        if facts.flags & Flag.BASIS:
            return Placement(column="vilap", cause=causes.AVERAGE_ESTIMATED if is_doubtful else None)
        placement = super().place(facts)
        if placement.reason:
            return placement
        if facts.operation == Operation.VAT_TO_COST:
            return placement._replace(column="ivav")
        if facts.flags & Flag.VOLUNTARY:
            return placement._replace(column="apafc" if facts.flags & Flag.AFC else "apov", cause=questions.BEYOND_RATE)
        if column := SAVINGS_COLUMNS.get(facts.verdict.nature):
            placement = placement._replace(column=column)
        if facts.flags & Flag.DEPOSITED:
            return placement._replace(column="ceco")
        return placement._replace(cause=causes.SHARED_BY_SALARY) if is_doubtful else placement

    def place_tax_as_cost(self, facts: PartFacts, base: Placement) -> Placement:
        if facts.flags & Flag.CONSUMPTION_TAX:
            return Placement(reason=TO_PAYMENTS.reason)
        return base if base.reason or facts.flags & Flag.OTHER_TAX else base._replace(column="ivav")

    def place_follower(self, facts: PartFacts, placement: Placement) -> Placement:
        # A contractor's other withholdings come only with the fees that they were made on.
        anchor = facts.anchor
        if facts.rule.account_ids and not (anchor and anchor.account_ids and not anchor.reason):
            return Placement(reason=TO_PAYMENTS.reason)
        return super().place_follower(facts, placement)
