"""Formats of what the company paid and withheld: 1001 and 2276."""

from collections.abc import Iterable

from odoo.tools import SQL

from .. import causes
from ..books import among
from ..entries.operations import Operation
from ..parts import Flag, PartFacts, Placement, Role
from .base import Reader

REFUND_OF_EARLIER_YEAR = "5028"
NON_DEDUCTIBLE_COLUMNS = {"pago": "pnded", "ided": "inded"}
AS_COST_COLUMNS = {"pago": "ided", "pnded": "inded"}
WITHHOLDING_TAXES = SQL("SELECT id FROM account_tax WHERE amount < 0")


class WithholdingReader(Reader):
    has_followers = True
    reads_entries = True

    def place(self, facts: PartFacts) -> Placement:
        placement = super().place(facts)
        if placement.reason or self.role_of(facts.rule) < Role.WITHHOLDING:
            return placement
        if facts.anchor and not (anchor := self.place_by(facts.anchor, facts.concept)).reason:
            return placement._replace(concept=anchor.concept, party_mode=anchor.party_mode, party_id=anchor.party_id)
        if facts.flags & Flag.OWN_CONCEPT:
            return placement
        if facts.flags & Flag.SETTLES:
            return Placement(reason="paid_to_dian")
        if facts.flags & Flag.BESIDE_SETTLING:
            return Placement(reason="withholding_transfer", cause=causes.WITHHOLDING_TRANSFER)
        return placement


class PayrollReader(WithholdingReader):
    withholding_columns = ("vare", "rfiva")

    def exclusions(self) -> list[tuple[str, SQL]]:
        in_1001 = SQL("line.any_concept IN (SELECT id FROM l10n_co_exogena_concept WHERE format_code = '1001')")
        return [("other_format", in_1001)]


class PaymentsReader(WithholdingReader):
    withholding_columns = ("retp", "comun", "ndom")
    carried_columns = ("ided", "inded", "reta")

    def unruled_accounts(self, balances: Iterable[int]) -> set[int]:
        with_tax = {id_ for id_, totals in self.totals.items() if totals.has_non_deductible_tax}
        return super().unruled_accounts(balances) | with_tax

    def context(self) -> SQL:
        journals = self.books.fetch(SQL("SELECT id FROM account_journal WHERE type = 'purchase'"))
        return SQL("line.display_type = 'product' AND %s", among("line.journal_id", (id_ for (id_,) in journals)))

    def _is_tax_as_cost(self) -> SQL:
        # A rule on the tax itself says what it is: a consumption tax, say, is part of the payment.
        return SQL(
            "line.tax_id IS NOT NULL AND line.operation <> %s AND %s",
            Operation.VAT_TO_COST.value,
            self.scope.rule_is(lambda rule: self.role_of(rule) == Role.ANCHOR and not rule.tax_id),
        )

    def exclusions(self) -> list[tuple[str, SQL]]:
        # The share is taken from the bill's own line instead: these two lines cancel out, and in a foreign
        # currency Odoo posts them with the two currencies' amounts swapped.
        transfer = SQL("line.display_type IN ('non_deductible_product', 'non_deductible_product_total')")
        stray = SQL("%s AND line.tax_id IN (%s)", self._is_tax_as_cost(), WITHHOLDING_TAXES)
        return [("deductibility_transfer", transfer), ("tax_without_account", stray)]

    def role(self) -> SQL:
        return SQL(
            "CASE WHEN line.display_type = 'non_deductible_tax' OR %s THEN %s ELSE %s END",
            self._is_tax_as_cost(),
            Role.CARRIED.value,
            super().role(),
        )

    def flags(self) -> SQL:
        non_deductible_tax = SQL("line.display_type = 'non_deductible_tax'")
        netted = SQL(
            """%s AND EXISTS (
               SELECT FROM account_move_line base
                WHERE base.move_id = line.move_id AND base.display_type = 'non_deductible_product' AND EXISTS (
                      SELECT FROM account_move_line_account_tax_rel rel
                       WHERE rel.account_move_line_id = base.id AND rel.account_tax_id = ANY(ARRAY(%s)) OFFSET 0))""",
            non_deductible_tax,
            WITHHOLDING_TAXES,
        )
        return SQL(" | ").join(
            [
                Flag.NON_DEDUCTIBLE.when(SQL("line.non_deductible OR %s", non_deductible_tax)),
                Flag.VAT_AS_COST.when(SQL("%s OR %s", non_deductible_tax, self._is_tax_as_cost())),
                Flag.EARLIER_YEAR.when(Operation.EARLIER_RETURN.of("line")),
                Flag.NETTED_WITHHOLDING.when(netted),
            ]
        )

    def parts(self) -> SQL:
        is_split = SQL("deductible_amount < 100 AND excluded IS NULL AND %s", Role.ANCHOR.of("item"))
        non_deductible = SQL("round(balance * (100 - deductible_amount::numeric) / 100, 2)")
        return SQL(
            """
            %(whole)s UNION ALL %(spread)s UNION ALL
            SELECT id, account_id, party, second, rule, NULL, concept, NULL, flags | %(flag)s, %(non_deductible)s
              FROM item WHERE in_scope AND %(is_split)s
            """,
            whole=self.whole_parts(SQL("CASE WHEN %s THEN balance - %s ELSE balance END", is_split, non_deductible)),
            # VAT carried as cost is left out with its base. A withholding is not: it was still withheld.
            spread=self.spread_parts(SQL("CASE WHEN %s THEN anchor_excluded END", Flag.VAT_AS_COST.on("spread"))),
            flag=Flag.NON_DEDUCTIBLE.value,
            non_deductible=non_deductible,
            is_split=is_split,
        )

    def place(self, facts: PartFacts) -> Placement:
        as_cost = facts.flags & Flag.VAT_AS_COST and not facts.excluded
        placement = self._place_vat_as_cost(facts) if as_cost else super().place(facts)
        if placement.reason:
            return placement
        if facts.operation == Operation.VAT_TO_COST:
            placement = placement._replace(column=AS_COST_COLUMNS.get(placement.column, placement.column))
        on_non_deductible = facts.anchor is not None and facts.anchor.column == "pnded"
        is_unrealised = facts.operation == Operation.REVALUATION and not facts.rule.is_own
        if facts.flags & Flag.NON_DEDUCTIBLE or on_non_deductible or is_unrealised or self.setup.all_non_deductible:
            placement = placement._replace(column=NON_DEDUCTIBLE_COLUMNS.get(placement.column, placement.column))
        if facts.flags & Flag.EARLIER_YEAR:
            placement = placement._replace(concept=REFUND_OF_EARLIER_YEAR, sign=-placement.sign)
        return placement

    def _place_vat_as_cost(self, facts: PartFacts) -> Placement:
        base = self.place_by(facts.anchor or facts.rule, facts.concept)
        if base.reason:
            return base
        cause = causes.NETTED_WITHHOLDING if facts.flags & Flag.NETTED_WITHHOLDING else None
        return base._replace(column="inded" if base.column == "pnded" else "ided", cause=cause)
