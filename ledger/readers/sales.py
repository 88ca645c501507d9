"""Formats of VAT and income: 1005, 1006 and 1007."""

from collections.abc import Mapping
from functools import cached_property

from odoo.tools import SQL

from ...reading.natures import NATURES, Verdict
from ...reading.operations import Operation
from ...reading.taxes import Subject
from .. import asset_sales
from ..parts import Flag, PartFacts, Placement, Role
from ..verdicts import Verdicts
from ..whole_entries import Share
from .base import Reader
from .paying import basis_parts

# The entries in which the user named another party for some item.
REASSIGNED = SQL("SELECT move_id FROM account_move_line WHERE l10n_co_exogena_partner_id IS NOT NULL")


class VatReader(Reader):
    """VAT goes under the party of its base, so only in reassigned entries is it worth spreading."""

    has_followers = True
    reads_entries = True
    watched_prefixes = ("2408",)

    def context(self) -> SQL:
        # With no context the VAT accounts' index serves, and the other items are not read.
        if not self.books.fetch(SQL("%s LIMIT 1", REASSIGNED)):
            return super().context()
        return SQL("line.display_type = 'product' AND line.move_id IN (%s)", REASSIGNED)

    def role(self) -> SQL:
        return SQL(
            "CASE WHEN line.tax_id IS NOT NULL AND line.move_id IN (%s) THEN %s ELSE %s END",
            REASSIGNED,
            Role.CARRIED.value,
            super().role(),
        )

    def parts(self) -> SQL:
        """Add the VAT carried to cost, or taken out of it, a second time, for the version with a column for it."""
        return SQL(
            """
            %s UNION ALL
            SELECT id, NULL, party, NULL, rule, NULL, concept, NULL, flags | %s, balance
              FROM item WHERE in_scope AND excluded IS NULL AND %s AND %s
            """,
            super().parts(),
            Flag.BASIS.value,
            SQL("item.operation IN %s", (Operation.VAT_TO_COST.value, Operation.VAT_FROM_COST.value)),
            self.scope.rule_is(lambda rule: rule.column == "vimp", "item"),
        )

    def place(self, facts: PartFacts) -> Placement:
        placement = super().place(facts)
        return placement._replace(column="ivavcg", sign=-1) if facts.flags & Flag.BASIS else placement


class IncomeReader(Reader):
    reads_entries = True

    def verdicts(self) -> Mapping[int, Verdict]:
        return Verdicts.of(self.books).income

    @cached_property
    def _book_values(self) -> list[Share]:
        return list(asset_sales.book_values(self.books, self.scope.verdicts))

    def digest(self) -> object:
        return super().digest(), self._book_values

    def parts(self) -> SQL:
        return SQL("%s UNION ALL %s", super().parts(), basis_parts(self._book_values))

    def exclusions(self) -> list[tuple[str, SQL]]:
        return [("tax_without_account", SQL("line.tax_id IS NOT NULL AND line.subject = %s", Subject.NONE.value))]

    def place(self, facts: PartFacts) -> Placement:
        if facts.flags & Flag.BASIS:
            return Placement(NATURES[facts.verdict.nature or "ordinary_gain"].goes.split()[1], "ibru", -1)
        if facts.operation == Operation.REVALUATION and not (facts.excluded or facts.concept or facts.rule.is_own):
            return Placement(reason="unrealised")
        return super().place(facts)
