"""The journal items behind each amount, kept as they were when the report was computed.

One row holds a group's items and shares as two arrays. A model would need a row for every item.
"""

import json
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any, NamedTuple
from uuid import uuid4

from odoo.sql_db import BaseCursor
from odoo.tools import SQL

from . import planner
from .books import int_array

# An item that is read in several parts has an id for each: the part's place, above the item's own bits.
PART_SHIFT = 32
# The groups behind a figure: a position, negated to count credit less debit, alone or with the fraction taken.
Trace = Sequence[int | Sequence[Any]]


class EntryShare(NamedTuple):
    move_id: int
    name: str
    item_ids: list[int]
    amount: Decimal


def create_table(cr: BaseCursor) -> None:
    cr.execute(
        """
        CREATE TABLE IF NOT EXISTS l10n_co_exogena_trace (
            owner int NOT NULL, position int NOT NULL, item_ids int[] NOT NULL, shares numeric[] NOT NULL,
            PRIMARY KEY (owner, position));
        ALTER TABLE l10n_co_exogena_trace ALTER item_ids SET STORAGE EXTERNAL, ALTER shares SET STORAGE EXTERNAL
        """
    )


def drop_table(cr: BaseCursor) -> None:
    cr.execute("DROP TABLE IF EXISTS l10n_co_exogena_trace")


def forget(cr: BaseCursor, owners: Sequence[int], after: int = 0) -> None:
    query = "DELETE FROM l10n_co_exogena_trace WHERE owner = ANY(%s::int[]) AND position > %s"
    cr.execute(SQL(query, int_array(owners), after))


class Sums:
    """Parts summed into groups. Their items wait in a temporary table, so that they and the sums agree."""

    def __init__(self, cr: BaseCursor, owner: int, steps: SQL, parts: SQL, after: int = 0) -> None:
        self._cr, self._owner = cr, owner
        self._table: SQL | None = SQL.identifier(f"l10n_co_exogena_{uuid4().hex}")
        query = SQL(
            """
            WITH %(steps)s,
            part (item_id, account_id, party, second, rule, anchor_rule, concept, excluded, flags, amount)
              AS (%(parts)s)
            SELECT %(after)s + (row_number() OVER ())::int AS position, account_id, party, second,
                   sum(amount)::text AS amount, concat(rule, ' ', anchor_rule, ' ', concept, ' ', excluded, ' ', flags)
                       AS facts,
                   array_agg((item_id & %(item_bits)s)::int) AS item_ids, array_agg(amount) AS shares
              FROM part WHERE amount <> 0
             GROUP BY party, account_id, second, rule, anchor_rule, concept, excluded, flags
            """,
            steps=steps,
            parts=parts,
            after=after,
            item_bits=(1 << PART_SHIFT) - 1,
        )
        planner.store(cr, self._table, query, planner.SUMMING)
        # The facts come as one text: few groups differ in them, and five columns take much longer to fetch.
        cr.execute(SQL("SELECT position, account_id, party, second, amount, facts FROM %s", self._table))
        self.rows: list[Any] = cr.fetchall()

    def keep(self) -> None:
        """Store each group's items, if that is still to be done."""
        if self._table:
            insert = "INSERT INTO l10n_co_exogena_trace SELECT %s, position, item_ids, shares FROM %s; DROP TABLE %s"
            self._cr.execute(SQL(insert, self._owner, self._table, self._table))
            self._table = None


def groups(owner: int, trace: SQL) -> SQL:
    """Return a query of (item_ids, shares, factor) for the groups of a figure, given its trace as jsonb."""
    return SQL(
        """
        SELECT trace.item_ids, trace.shares, CASE WHEN step.position < 0 THEN -fraction ELSE fraction END AS factor
          FROM (SELECT COALESCE(step -> 0, step)::int AS position, COALESCE((step ->> 1)::numeric, 1) AS fraction
                  FROM jsonb_array_elements(%(trace)s) step OFFSET 0) step,
               -- OFFSET forces a lookup by key. A new report has no statistics, and a join could be quadratic.
               LATERAL (SELECT item_ids, shares FROM l10n_co_exogena_trace
                         WHERE owner = %(owner)s AND position = abs(step.position) OFFSET 0) trace
        """,
        trace=trace,
        owner=owner,
    )


def item_ids(figure_groups: SQL) -> SQL:
    """Return the items of some groups as an array, which PostgreSQL looks up in the table's own order."""
    return SQL("ARRAY(SELECT unnest(item_ids) FROM (%s) figure)", figure_groups)


def item_shares(figure_groups: SQL) -> SQL:
    """Return a query of (id, share) for the items of some groups. An item can have several rows."""
    return SQL(
        """SELECT id, share * factor AS share
             FROM (SELECT unnest(item_ids) AS id, unnest(shares) AS share, factor FROM (%s) figure) item""",
        figure_groups,
    )


def items_at(owner: int, positions: Iterable[int]) -> SQL:
    """Return a query of (id, share, position) for the items of whole groups."""
    return SQL(
        """SELECT unnest(item_ids) AS id, unnest(shares) AS share, position FROM l10n_co_exogena_trace
            WHERE owner = %s AND position = ANY(%s::int[])""",
        owner,
        int_array(positions),
    )


def by_entry(cr: BaseCursor, owner: int, trace: Trace) -> list[EntryShare]:
    cr.execute(
        SQL(
            """
            SELECT line.move_id, line.move_name, array_agg(DISTINCT line.id), sum(item.share)::text
              FROM (%s) item JOIN account_move_line line ON line.id = item.id
             GROUP BY line.move_id, line.move_name ORDER BY line.move_id
            """,
            item_shares(groups(owner, SQL("%s::jsonb", json.dumps(trace)))),
        )
    )
    return [EntryShare(move_id, name, ids, Decimal(amount)) for move_id, name, ids, amount in cr.fetchall()]
