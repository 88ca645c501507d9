"""Format 1001: what the company paid, and what it withheld."""

import json
from collections.abc import Iterable, Iterator
from functools import cached_property

from odoo.tools import SQL

from ...reading import payroll_chart as accounts
from ...reading.answers import About
from ...reading.operations import Operation
from .. import causes, interest, questions, treatments
from ..books import among
from ..derived_rules import STAMP_TAX, SUNDRY, derived, with_shares
from ..parts import Flag, PartFacts, Placement, Role
from ..rules import Rule
from ..whole_entries import Inference, Line, Share
from .paying import NON_DEDUCTIBLE_TAX, WITHHOLDING_TAXES, PayingReader, basis_parts, share_rows

REFUNDS_OF_EARLIER_YEAR = {STAMP_TAX: "5054"}
REFUND_OF_EARLIER_YEAR, TAXES, CONSUMPTION_TAX = "5028", "5015", "5066"
INTEREST, INTEREST_PAID = "5006", "5063"
PAYROLL_IN_1001 = ("5001", "5022")
NON_DEDUCTIBLE_COLUMNS = {"pago": "pnded", "ided": "inded"}
AS_COST_COLUMNS = {"pago": "ided", "pnded": "inded"}
DIVIDENDS = Rule(concept="5071", column="pnded", is_share=True, doubt=causes.DIVIDEND)
SHARES_BOUGHT = Rule(concept="5089", column="pnded", is_share=True, doubt=causes.SHARES_BOUGHT)


class PaymentsReader(PayingReader):
    withholding_columns = ("retp", "comun", "ndom")
    carried_columns = ("ided", "inded", "reta")

    def both_rules(self) -> tuple[tuple[Rule, ...], tuple[Rule, ...]]:
        return self.setup.rules, self.setup.rules_beside

    def rules(self) -> Iterator[Rule]:
        yield from self.division.for_payments(PAYROLL_IN_1001 if self.setup.concept_folds else ())
        for rule, found in self._capital.items():
            yield from derived(rule, {line.account_id for line, each in found if isinstance(each, Share)})
        yield from with_shares(self.setup.rules)

    def _shipped(self, *prefixes: str) -> set[int]:
        """Return the accounts that moved, start so, and are taken by no rule of the company's."""
        return {id_ for id_ in self.division.on(*prefixes) if not self.division.payments.is_own(id_)}

    @cached_property
    def _capital(self) -> dict[Rule, list[tuple[Line, Share | Inference]]]:
        books, is_own = self.books, self.division.payments.is_own
        owed = books.period_totals.keys() & books.starting_with(treatments.DIVIDENDS_OWED)
        dividends = () if any(map(is_own, owed)) else treatments.dividends(books, DIVIDENDS.concept, self.concept_id)
        found = {DIVIDENDS: dividends, SHARES_BOUGHT: treatments.shares_bought(books, self.concept_id)}
        return {rule: [pair for pair in pairs if not is_own(pair[0].account_id)] for rule, pairs in found.items()}

    @cached_property
    def _assumed(self) -> list[Share | Inference]:
        return list(treatments.assumed(self.books, self._shipped(treatments.EXTRAORDINARY)))

    @cached_property
    def _interest_paid(self) -> list[Share]:
        is_wanted = self.books.answers.choice(About(questions.INTEREST_PAID.code)) == "interest_paid"
        rules = self.division.paid_as
        caused = {id_ for id_, rule in rules.items() if rule.concept == INTEREST and rule.column == "pago"}
        return list(interest.paid(self.books, caused)) if is_wanted else []

    def digest(self) -> object:
        return super().digest(), self._interest_paid

    def worked_out(self) -> Iterator[Share | Inference]:
        payroll = self.division.payroll
        yield from payroll.contributions_by_fund()
        yield from payroll.employers_contributions(self._shipped(*accounts.EMPLOYERS))
        if self.setup.concept_folds:
            yield from payroll.benefits()
        yield from self._assumed
        yield from (each for found in self._capital.values() for _, each in found)

    def unruled_accounts(self, balances: Iterable[int]) -> set[int]:
        with_tax = {id_ for id_, totals in self.totals.items() if totals.has_non_deductible_tax}
        return super().unruled_accounts(balances) | with_tax

    def context(self) -> SQL:
        journals = self.books.fetch(SQL("SELECT id FROM account_journal WHERE type = 'purchase'"))
        return SQL("line.display_type = 'product' AND %s", among("line.journal_id", (id_ for (id_,) in journals)))

    def role_of(self, rule: Rule) -> Role:
        # What is left of the item is no payment, so no withholding goes with it.
        return Role.NONE if rule.is_share else super().role_of(rule)

    def exclusions(self) -> list[tuple[str, SQL]]:
        if not (assumed := [each for each in self._assumed if isinstance(each, Share)]):
            return super().exclusions()
        is_whole = SQL(
            "%s AND (line.id, line.balance) IN (SELECT id, balance FROM %s)",
            among("line.account_id", self.books.starting_with(treatments.EXTRAORDINARY)),
            share_rows(assumed),
        )
        return [("assumed", is_whole), *super().exclusions()]

    def flags(self) -> SQL:
        netted = SQL(
            """%s AND EXISTS (
               SELECT FROM account_move_line base
                WHERE base.move_id = line.move_id AND base.display_type = 'non_deductible_product' AND EXISTS (
                      SELECT FROM account_move_line_account_tax_rel rel
                       WHERE rel.account_move_line_id = base.id AND rel.account_tax_id = ANY(ARRAY(%s)) OFFSET 0))""",
            NON_DEDUCTIBLE_TAX,
            WITHHOLDING_TAXES,
        )
        named = (id_ for id_ in self.scope.rules.candidates if self.books.accounts[id_].is_non_deductible)
        by_name = SQL(
            "%s AND NOT %s", among("line.read_account_id", named), self.scope.rule_is(lambda rule: rule.is_own)
        )
        return SQL(" | ").join(
            [
                super().flags(),
                Flag.NON_DEDUCTIBLE.when(SQL("line.non_deductible OR %s OR %s", NON_DEDUCTIBLE_TAX, by_name)),
                Flag.EARLIER_YEAR.when(
                    among("line.operation", [Operation.EARLIER_RETURN, Operation.EARLIER_GIVEN_BACK])
                ),
                Flag.NETTED_WITHHOLDING.when(netted),
            ]
        )

    def parts(self) -> SQL:
        is_split = SQL("deductible_amount < 100 AND excluded IS NULL AND %s", Role.ANCHOR.of("item"))
        non_deductible = SQL("round(balance * (100 - deductible_amount::numeric) / 100, 2)")
        return SQL(
            """
            %(whole)s UNION ALL %(spread)s UNION ALL %(interest)s UNION ALL
            SELECT id, account_id, party, second, rule, NULL, concept, NULL, flags | %(flag)s, %(non_deductible)s
              FROM item WHERE in_scope AND %(is_split)s
            """,
            whole=self.standing_parts(SQL("CASE WHEN %s THEN balance - %s ELSE balance END", is_split, non_deductible)),
            spread=self._withholdings(),
            interest=basis_parts(self._interest_paid),
            flag=Flag.NON_DEDUCTIBLE.value,
            non_deductible=non_deductible,
            is_split=is_split,
        )

    def _withholdings(self) -> SQL:
        """Return what follows a payment, with the share of a withholding that the company assumes set apart."""
        if not (assumed := {each.item_id: str(each.balance) for each in self._assumed if isinstance(each, Share)}):
            return self.following_parts()
        share = SQL(
            "round(share * LEAST(COALESCE((%s::jsonb ->> id::text)::numeric / balance, 0), 1), 2)", json.dumps(assumed)
        )
        return SQL(
            "%s UNION ALL %s AND %s",
            self.following_parts(share=SQL("share - %s", share)),
            self.following_parts(SQL(str(Flag.ASSUMED.value)), share),
            among("id", assumed),
        )

    def non_deductible(self, placement: Placement) -> Placement:
        return placement._replace(column=NON_DEDUCTIBLE_COLUMNS.get(placement.column, placement.column))

    def place(self, facts: PartFacts) -> Placement:
        if facts.flags & Flag.BASIS:
            return Placement(INTEREST_PAID, "pnded")
        if facts.flags & Flag.ASSUMED and facts.flags & Flag.SHARE:
            return Placement(reason="assumed")
        placement = super().place(facts)
        if placement.reason:
            return placement
        if facts.flags & Flag.ASSUMED and placement.column == "retp":
            placement = placement._replace(column="reta")
        if facts.operation == Operation.VAT_TO_COST:
            placement = placement._replace(column=AS_COST_COLUMNS.get(placement.column, placement.column))
        on_non_deductible = facts.anchor is not None and facts.anchor.column == "pnded"
        is_unrealised = facts.operation == Operation.REVALUATION and not facts.rule.is_own
        if facts.flags & Flag.NON_DEDUCTIBLE or on_non_deductible or is_unrealised or self.setup.all_non_deductible:
            placement = self.non_deductible(placement)
        if facts.flags & Flag.EARLIER_YEAR:
            concept = REFUNDS_OF_EARLIER_YEAR.get(placement.concept, REFUND_OF_EARLIER_YEAR)
            placement = placement._replace(concept=concept, sign=-placement.sign)
        return placement if facts.concept or placement.is_own_rule else self._in_own_years(placement)

    def _in_own_years(self, placement: Placement) -> Placement:
        concept = self.setup.concept_folds.get(placement.concept, placement.concept)
        return placement._replace(concept=concept) if concept else Placement(reason="other_year")

    def place_tax_as_cost(self, facts: PartFacts, base: Placement) -> Placement:
        if facts.flags & Flag.CONSUMPTION_TAX:
            return Placement(facts.concept if facts.flags & Flag.OWN_CONCEPT else CONSUMPTION_TAX, "pago")
        if facts.flags & Flag.OTHER_TAX:
            return self.place_by(facts.rule, "") if facts.rule.concept == TAXES else base
        if base.reason:
            return base
        cause = causes.NETTED_WITHHOLDING if facts.flags & Flag.NETTED_WITHHOLDING else None
        return base._replace(column="inded" if base.column == "pnded" else "ided", cause=cause)

    def place_follower(self, facts: PartFacts, placement: Placement) -> Placement:
        if facts.rule.concept == STAMP_TAX and not facts.flags & Flag.OWN_CONCEPT:
            alone = facts._replace(anchor=None, concept="")
            own = placement._replace(concept=STAMP_TAX)
            return own if facts.anchor else super().place_follower(alone, own)
        if facts.anchor and facts.anchor.carries and not facts.concept:
            return Placement(reason=facts.anchor.reason)
        placement = super().place_follower(facts, placement)
        is_alone = not facts.anchor and placement.column == "retp" and placement.concept != SUNDRY
        return placement._replace(flags=Flag.ALONE) if is_alone else placement
