"""Format 2625: items by the functional units in their analytic distribution."""

from collections.abc import Iterable

from odoo.tools import SQL

from .. import causes
from ..books import int_array
from ..parts import Flag, PartFacts, Placement
from .base import Reader


class ConcessionsReader(Reader):
    def _names_a_unit(self) -> SQL:
        # A key lists one analytic account for each plan: "7,12".
        query = """line.analytic_distribution IS NOT NULL AND jsonb_typeof(line.analytic_distribution) = 'object'
                   AND EXISTS (SELECT FROM jsonb_object_keys(line.analytic_distribution) key
                                WHERE string_to_array(key, ',') && %s::text[])"""
        return SQL(query, int_array(self.setup.units))

    def unruled_accounts(self, balances: Iterable[int]) -> set[int]:
        assigned = self.books.accounts_where(self._names_a_unit()) if self.setup.units else set()
        return super().unruled_accounts(balances) | assigned

    def digest(self) -> object:
        query = """SELECT sum(hashtext(line.id || line.analytic_distribution::text))
                     FROM account_move_line line WHERE %s AND %s"""
        return super().digest(), self.books.fetch(SQL(query, self.books.posted(), self._names_a_unit()))

    def steps(self) -> list[SQL]:
        assigned = SQL(
            """
            assigned AS (
                SELECT id, unit_id, percent,
                       round(balance * sum(percent) OVER running / 100, 2)
                       - round(balance * (sum(percent) OVER running - percent) / 100, 2) AS share
                  FROM (SELECT id, balance, unnest(string_to_array(key, ',')) AS analytic_id, key,
                               (analytic_distribution ->> key)::numeric AS percent
                          FROM (SELECT id, balance, analytic_distribution, jsonb_object_keys(analytic_distribution) key
                                  FROM item
                                 WHERE jsonb_typeof(analytic_distribution) = 'object' AND excluded IS NULL) keyed) named
                  JOIN unnest(%s::text[], %s::int[]) unit (analytic_id, unit_id) USING (analytic_id)
                WINDOW running AS (PARTITION BY id ORDER BY unit_id, key ROWS UNBOUNDED PRECEDING))
            """,
            int_array(self.setup.units),
            int_array(self.setup.units.values()),
        )
        return [*super().steps(), assigned]

    def parts(self) -> SQL:
        return SQL(
            """
            SELECT id, account_id, NULL::int, unit_id, rule, NULL::int, concept, excluded, flags, share
              FROM item JOIN assigned USING (id)
            UNION ALL
            SELECT id, account_id, NULL, NULL, rule, NULL, NULL, COALESCE(excluded, 'no_unit'), %s,
                   balance - COALESCE(taken.share, 0)
              FROM item
              LEFT JOIN (SELECT id, sum(share) AS share, sum(percent) AS percent FROM assigned GROUP BY id) taken
                   USING (id)
            """,
            Flag.OVER_ALLOCATED.when(SQL("taken.percent > 100")),
        )

    def place(self, facts: PartFacts) -> Placement:
        placement = super().place(facts)
        if facts.flags & Flag.OVER_ALLOCATED and not facts.rule.reason:
            return placement._replace(cause=causes.OVER_ALLOCATED)
        return placement
