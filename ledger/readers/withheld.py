"""Format 1003: what customers withheld from the company, and on what base."""

from collections.abc import Iterable, Iterator, Mapping

from odoo.tools import SQL

from ...reading import chart
from ...reading.by_withholding import TELLING_RATES
from ...reading.fitting import is_legal_rate
from ...reading.natures import EARNED, NATURES, Verdict
from ...reading.operations import GIVING_BACK, Operation
from ...reading.taxes import Subject
from .. import causes, treatments
from ..books import among, read_as
from ..parts import Flag, PartFacts, Placement, Role
from ..people import People
from ..rules import Rule
from ..typed_taxes import ON_VAT
from ..verdicts import Verdicts
from ..whole_entries import Inference
from .base import Reader

ON_CARDS, ON_DIVIDENDS_OF_COMPANY, ON_DIVIDENDS = "1312", "1320", "1310"
# The legal rates of under 1%, and the lowest rate of VAT less its rounding.
LOW_RATES, LOWEST_VAT = (0.1, 0.5), 0.049


class WithheldReader(Reader):
    has_followers = True
    reads_entries = True
    withholding_columns = ("ret",)
    basis_columns = ("valor",)

    def rules(self) -> Iterable[Rule]:
        if not People.of(self.books).filer_is_person:
            return self.setup.rules
        return (
            rule._replace(concept=ON_DIVIDENDS) if rule.concept == ON_DIVIDENDS_OF_COMPANY and not rule.is_own else rule
            for rule in self.setup.rules
        )

    def verdicts(self) -> Mapping[int, Verdict]:
        return Verdicts.of(self.books).income

    def worked_out(self) -> Iterator[Inference]:
        suffered = self.scope.accounts.intersection(self.books.taxes.accounts_of(Subject.INCOME_TAX_SUFFERED))
        shipped = {id_ for id_ in suffered if not self.scope.rules.is_own(id_)}
        for line, base in treatments.advances(self.books, suffered):
            on = self.books.accounts[line.account_id].withheld_on
            on = on or next(
                (name for name, rates in TELLING_RATES.items() if is_legal_rate(line.amount, base, rates)), ""
            )
            concept = self._sold_to(line.party) or (NATURES[EARNED[on]].goes.split()[1] if on in EARNED else "")
            yield Inference(line.id, None, self.concept_id(concept) if line.account_id in shipped else None, base)
        for line, base in treatments.accrued_income(self.books, suffered):
            concept = self._sold_to(line.party) if line.account_id in shipped else ""
            yield Inference(line.id, None, self.concept_id(concept), base)
        if shipped:
            yield from treatments.card_settlements(self.books, shipped, self.concept_id(ON_CARDS))

    def _sold_to(self, party: int | None) -> str:
        """Return the concept of a customer's largest sale, which its advances are taken to be for."""
        query = SQL(
            """SELECT id, account_id FROM account_move_line line
                WHERE %s AND partner_id = %s AND %s ORDER BY balance, account_id LIMIT 1""",
            self.books.posted(),
            party or 0,
            among("account_id", self.books.of_kind(*chart.INCOME)),
        )
        ids = (read_as(account_id, self.scope.verdicts.get(id_)) for id_, account_id in self.books.fetch(query))
        return next((self.scope.rules.usual(id_).concept for id_ in ids), "")

    def exclusions(self) -> list[tuple[str, SQL]]:
        return [("earlier_move", among("line.operation", [Operation.EARLIER_GIVEN_BACK]))]

    def role_of(self, rule: Rule) -> Role:
        return Role.CARRIED if (rule.column, rule.concept) == ("valor", ON_VAT) else super().role_of(rule)

    def context(self) -> SQL:
        return SQL("line.display_type IN ('product', 'epd')")

    def steps(self) -> list[SQL]:
        receivables = [id_ for id_, account in self.books.accounts.items() if account.type == "asset_receivable"]
        # With no sale reversed, a credit is an offset against tax due, unless it is charged back to a customer
        # or the user gave it a base, as when it moves to another customer.
        withheld = SQL(
            """
            withheld AS (
                SELECT spread.*, %(on_vat)s AS on_vat, COALESCE(own_base, 0) <> 0 AS has_own_base,
                       COALESCE(anchor_move_id, move_id) AS base_move_id,
                       -- What finds the VAT that it is on: its base or, typed in the sale's entry, its third party.
                       CASE WHEN tax_id IS NOT NULL OR anchor_move_id <> move_id THEN anchor_id
                            ELSE -COALESCE(party, 0) END AS vat_key,
                       abs(balance * 100 / NULLIF(sum(base) OVER (PARTITION BY id), 0)) AS rate,
                       %(settles)s AND anchor_id IS NULL AND COALESCE(own_base, 0) = 0 AND move_id NOT IN (
                           SELECT move_id FROM account_move_line other WHERE %(receivable)s AND move_id = ANY(ARRAY(
                                  SELECT move_id FROM spread WHERE %(settles)s AND anchor_id IS NULL))) AS is_offset
                  FROM spread WHERE in_scope)
            """,
            on_vat=self.scope.rule_is(lambda rule: rule.concept == ON_VAT, "spread"),
            settles=Flag.SETTLES.on("spread"),
            receivable=among("other.account_id", receivables),
        )
        vat_base = SQL(
            """
            vat_base AS (
                SELECT withheld.move_id, vat_key, vat.id, vat.anchor_id, vat.share,
                       withheld.party, withheld.rule, withheld.concept, withheld.flags, withheld.fraction
                  FROM (SELECT DISTINCT ON (move_id, base_move_id, vat_key) * FROM withheld
                         WHERE on_vat AND NOT has_own_base AND NOT is_offset) withheld
                  JOIN (SELECT *, unnest(ARRAY[anchor_id, -COALESCE(party, 0)]) AS vat_key FROM spread vat WHERE %s
                       ) vat USING (vat_key) WHERE vat.move_id = withheld.base_move_id)
            """,
            Role.CARRIED.of("vat"),
        )
        low_vat = SQL(
            """
            low_vat AS (
                SELECT anchor_id FROM spread WHERE %s AND anchor_id IS NOT NULL
                 GROUP BY anchor_id, anchor_balance HAVING abs(sum(share)) BETWEEN 1 AND abs(anchor_balance) * %s)
            """,
            Role.CARRIED.of("spread"),
            LOWEST_VAT,
        )
        return [*super().steps(), withheld, vat_base, low_vat]

    def parts(self) -> SQL:
        no_base = SQL(
            """NOT has_own_base AND CASE WHEN NOT on_vat THEN anchor_id IS NULL ELSE id NOT IN (
               SELECT id FROM withheld
                 JOIN (SELECT DISTINCT move_id, vat_key FROM vat_base) vat USING (move_id, vat_key)) END"""
        )
        is_low = SQL(
            """NOT (has_own_base OR on_vat) AND (
               round(rate, 1) < 1 AND round(rate, 1) NOT IN %s OR anchor_id IN (SELECT anchor_id FROM low_vat))""",
            LOW_RATES,
        )
        return SQL(
            """
            %(whole)s
            UNION ALL
            SELECT id, account_id, party, second, rule, anchor_rule, concept,
                   CASE WHEN is_offset THEN 'offset' END, flags | %(no_base)s | %(is_low)s, share
              FROM withheld
            UNION ALL  -- A sale is the base once, for two withholdings of one concept or for several payments.
            SELECT anchor_id, NULL::int, min(party), min(second), min(rule), anchor_rule, concept, NULL,
                   min(flags) | %(basis)s, round(anchor_balance * LEAST(sum(fraction), 1), 2)
              FROM (SELECT DISTINCT ON (move_id, anchor_id, own_rule, concept) *, %(own_rule)s AS own_rule
                      FROM withheld WHERE anchor_id IS NOT NULL AND NOT on_vat AND NOT has_own_base) base
             GROUP BY anchor_id, anchor_rule, anchor_balance, own_rule, concept
            UNION ALL
            SELECT id, NULL::int, min(party), NULL::int, min(rule), NULL::int, min(concept), NULL,
                   min(flags) | %(basis)s, round(share * LEAST(sum(fraction), 1), 2)
              FROM (SELECT DISTINCT ON (move_id, id, anchor_id) * FROM vat_base) base GROUP BY id, anchor_id, share
            UNION ALL
            SELECT id, NULL, party, second, rule, anchor_rule, concept, NULL, flags | %(basis)s,
                   round(-abs(own_base) * share / abs(balance), 2)
              FROM withheld WHERE has_own_base AND NOT is_offset
            """,
            whole=self.whole_parts(),
            no_base=Flag.NO_BASE.when(no_base),
            is_low=Flag.DOUBTFUL.when(is_low),
            basis=Flag.BASIS.value,
            own_rule=self.scope.by_rule(lambda rule: rule.id * rule.is_own, "withheld"),
        )

    def place(self, facts: PartFacts) -> Placement:
        placement = super().place(facts)
        if placement.reason:
            return placement
        rule, anchor = facts.rule, facts.anchor
        if anchor and anchor.concept and not (facts.concept or rule.is_own or rule.concept == ON_VAT):
            placement = placement._replace(concept=anchor.concept)
        if facts.flags & Flag.BASIS:
            return placement._replace(column="valor", sign=-1)
        if facts.operation in GIVING_BACK:
            return placement._replace(cause=facts.doubt)
        if facts.flags & Flag.NO_BASE:
            return placement._replace(cause=causes.NO_BASE)
        return placement._replace(cause=causes.LOW_RATE if facts.flags & Flag.DOUBTFUL else None)
