"""What the two formats of payments share: withholdings and taxes that follow their base, and shares of items."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from odoo.tools import SQL

from ...reading import payroll_chart as accounts
from ...reading.chart import Kind
from ...reading.natures import Verdict
from ...reading.operations import Operation
from ...reading.taxes import Subject
from .. import causes, questions, spreading
from ..books import among
from ..derived_rules import Division
from ..parts import Flag, PartFacts, Placement, Role
from ..rules import Rule
from ..verdicts import Verdicts
from ..whole_entries import Share
from .base import Reader

WITHHOLDING_TAXES = SQL("SELECT id FROM account_tax WHERE amount < 0")
NON_DEDUCTIBLE_TAX = SQL("line.display_type = 'non_deductible_tax'")


def share_rows(shares: Sequence[Share]) -> SQL:
    columns = [list(column) for column in zip(*shares, strict=True)] or [[]] * 4
    columns[3] = list(map(int, columns[3]))
    return SQL("unnest(%s::int[], %s::int[], %s::numeric[], %s::bigint[]) share (id, party, balance, flags)", *columns)


def basis_parts(shares: Sequence[Share]) -> SQL:
    """Return parts that are figures of their own, and no part of any account's total."""
    query = "SELECT id, NULL::int, party, NULL::int, 1, NULL::int, NULL::int, NULL, flags | %s, balance FROM %s"
    return SQL(query, Flag.BASIS.value, share_rows(shares))


class PayingReader(Reader):
    has_followers = True
    reads_entries = True

    def both_rules(self) -> tuple[tuple[Rule, ...], tuple[Rule, ...]]:
        """Return the stored rules of 1001 and of 2276."""
        raise NotImplementedError

    @cached_property
    def division(self) -> Division:
        rules = self.both_rules()
        return self.books.helper(("division", rules), lambda books: Division(books, *rules))

    def verdicts(self) -> Mapping[int, Verdict]:
        return Verdicts.of(self.books).spending

    def may_be_tax_as_cost(self, rule: Rule) -> bool:
        # A rule on the tax itself says what it is.
        return self.role_of(rule) == Role.ANCHOR and not rule.tax_id

    def _is_tax_as_cost(self) -> SQL:
        return SQL(
            "(line.tax_id IS NOT NULL OR %s AND line.concept IS NULL AND %s) AND line.operation <> %s AND %s",
            among("line.account_id", self.books.of_kind(Kind.VAT_IN_COST)),
            SQL("NOT %s", self.scope.rule_is(lambda rule: rule.is_own)),
            Operation.VAT_TO_COST.value,
            self.scope.rule_is(self.may_be_tax_as_cost),
        )

    def exclusions(self) -> list[tuple[str, SQL]]:
        # The share is taken from the bill's own line instead: these two lines cancel out, and in a foreign
        # currency Odoo posts them with the two currencies' amounts swapped.
        transfer = SQL("line.display_type IN ('non_deductible_product', 'non_deductible_product_total')")
        stray = SQL("%s AND line.tax_id IN (%s)", self._is_tax_as_cost(), WITHHOLDING_TAXES)
        return [("deductibility_transfer", transfer), ("tax_without_account", stray)]

    def role(self) -> SQL:
        is_carried = SQL("%s OR %s", NON_DEDUCTIBLE_TAX, self._is_tax_as_cost())
        return SQL("CASE WHEN %s THEN %s ELSE %s END", is_carried, Role.CARRIED.value, super().role())

    def flags(self) -> SQL:
        def is_charged_as(subject: Subject) -> SQL:
            return among("line.tax_repartition_line_id", self.books.taxes.charged_as(subject))

        return SQL(" | ").join(
            [
                Flag.VAT_AS_COST.when(SQL("%s OR %s", NON_DEDUCTIBLE_TAX, self._is_tax_as_cost())),
                Flag.CONSUMPTION_TAX.when(is_charged_as(Subject.CONSUMPTION_TAX)),
                Flag.OTHER_TAX.when(is_charged_as(Subject.OTHER_TAX)),
            ]
        )

    def steps(self) -> list[SQL]:
        shared = SQL(
            """
            shared AS MATERIALIZED (
                SELECT id, account_id, share.party, rule, concept, item.flags | share.flags | %s AS flags, share.balance
                  FROM item JOIN %s USING (id) WHERE in_scope AND excluded IS NULL AND NOT %s AND %s)
            """,
            Flag.SHARE.value,
            share_rows(self.shares),
            spreading.is_follower("item"),
            self.scope.rule_is(lambda rule: not (rule.is_own or rule.reason), "item"),
        )
        return [*super().steps(), *([shared] if self.shares else [])]

    def standing_parts(self, amount: SQL) -> SQL:
        """Return the items that go with no other: their shares, and what those leave."""
        if not self.shares:
            return self.whole_parts(amount)
        return SQL(
            "%s UNION ALL SELECT id, account_id, party, NULL, rule, NULL, concept, NULL, flags, balance FROM shared",
            self.whole_parts(
                SQL("%s - COALESCE(taken, 0)", amount),
                SQL("item LEFT JOIN (SELECT id, sum(balance) AS taken FROM shared GROUP BY id) taken USING (id)"),
                SQL("flags | %s", Flag.REST.when(SQL("taken IS NOT NULL"))),
            ),
        )

    def following_parts(self, flags: SQL | None = None, share: SQL | None = None) -> SQL:
        # VAT carried as cost is left out with its base. A withholding is not: it was still withheld.
        return self.spread_parts(
            SQL("CASE WHEN %s THEN anchor_excluded END", Flag.VAT_AS_COST.on("spread")), flags, share
        )

    def place(self, facts: PartFacts) -> Placement:
        if facts.excluded:
            return super().place(facts)
        if facts.flags & Flag.VAT_AS_COST:
            return self.place_tax_as_cost(facts, self.place_by(facts.anchor or facts.rule, facts.concept))
        if facts.flags & Flag.UNNAMED:
            return Placement(reason="no_party", cause=self._why_unnamed(facts))
        if facts.rule.is_share and not facts.flags & Flag.SHARE:
            return self._place_rest(facts)
        placement = super().place(facts)
        if placement.reason or self.role_of(facts.rule) < Role.WITHHOLDING:
            return placement
        return self.place_follower(facts, placement)

    def place_tax_as_cost(self, facts: PartFacts, base: Placement) -> Placement:
        raise NotImplementedError

    def _why_unnamed(self, facts: PartFacts) -> causes.Cause:
        is_doubtful = facts.flags & Flag.DOUBTFUL
        if facts.rule.is_share and facts.rule.column == "papre":
            return causes.BENEFITS_UNNAMED
        if facts.rule.is_share and facts.rule.sign > 0:
            return causes.SEVERANCE_MIXED if is_doubtful else causes.SEVERANCE_UNNAMED
        return causes.CONTRIBUTION_UNDER_WORKER if is_doubtful else causes.NO_FUND

    def _place_rest(self, facts: PartFacts) -> Placement:
        if facts.concept and not facts.flags & Flag.REST:
            return Placement(facts.concept, *self.setup.main_column)
        if facts.rule.prefix.startswith(accounts.WITHHELD):
            return Placement(reason="employers_share")
        return Placement(reason="not_a_payment" if facts.rule.doubt else "accrued")

    def place_follower(self, facts: PartFacts, placement: Placement) -> Placement:
        if facts.anchor and not (anchor := self.place_by(facts.anchor, facts.concept)).reason:
            return placement._replace(concept=anchor.concept, party_mode=anchor.party_mode, party_id=anchor.party_id)
        if facts.flags & Flag.OWN_CONCEPT:
            return placement
        if facts.flags & Flag.SETTLES:
            is_doubtful = facts.operation == Operation.TAX_PAYMENT_OR_REFUND
            return Placement(reason="paid_to_dian", cause=questions.PAYMENT_OR_REFUND if is_doubtful else None)
        if facts.flags & Flag.BESIDE_SETTLING:
            return Placement(reason="withholding_transfer", cause=causes.WITHHOLDING_TRANSFER)
        return placement
