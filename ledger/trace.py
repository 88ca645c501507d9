"""The journal items behind each amount, kept as they were when the report was computed.

One row holds a group's items and shares as two arrays. A model would need a row for every item.
"""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from odoo.sql_db import BaseCursor
from odoo.tools import SQL

from . import planner
from .books import int_array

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


def forget(cr: BaseCursor, owners: Sequence[int]) -> None:
    cr.execute(SQL("DELETE FROM l10n_co_exogena_trace WHERE owner = ANY(%s::int[])", int_array(owners)))


def sum_parts(cr: BaseCursor, owner: int, steps: SQL, parts: SQL) -> list[Any]:
    """Sum parts into groups and keep each group's items, in one statement so that the two agree."""
    query = SQL(
        """
        WITH %(steps)s,
        part (item_id, account_id, party, second, rule, anchor_rule, concept, excluded, flags, amount) AS (%(parts)s),
        summed AS MATERIALIZED (
            SELECT (row_number() OVER ())::int AS position, account_id, party, second, sum(amount)::text AS amount,
                   rule, anchor_rule, concept, excluded, flags,
                   array_agg(item_id) AS item_ids, array_agg(amount) AS shares
              FROM part WHERE amount <> 0
             GROUP BY party, account_id, second, rule, anchor_rule, concept, excluded, flags),
        kept AS (INSERT INTO l10n_co_exogena_trace SELECT %(owner)s, position, item_ids, shares FROM summed)
        SELECT position, account_id, party, second, amount, rule, anchor_rule, concept, excluded, flags FROM summed
        """,
        steps=steps,
        parts=parts,
        owner=owner,
    )
    return planner.fetch(cr, query, planner.SUMMING)


def item_shares(owner: int, trace: Trace) -> SQL:
    """Return a query of (id, share) for the items of a figure. An item can have several rows."""
    steps = [(step, "1") if isinstance(step, int) else step for step in trace]
    factors = (f"-{factor}" if position < 0 else factor for position, factor in steps)
    return SQL(
        """
        SELECT unnest(trace.item_ids) AS id, unnest(trace.shares) * step.factor AS share
          FROM unnest(%(positions)s::int[], %(factors)s::numeric[]) step (position, factor)
          JOIN l10n_co_exogena_trace trace ON trace.owner = %(owner)s AND trace.position = step.position
        """,
        positions=int_array(abs(position) for position, _ in steps),
        factors="{" + ",".join(factors) + "}",
        owner=owner,
    )


def by_entry(cr: BaseCursor, owner: int, trace: Trace) -> list[EntryShare]:
    cr.execute(
        SQL(
            """
            SELECT line.move_id, line.move_name, array_agg(DISTINCT line.id), sum(item.share)::text
              FROM (%s) item JOIN account_move_line line ON line.id = item.id
             GROUP BY line.move_id, line.move_name ORDER BY line.move_id
            """,
            item_shares(owner, trace),
        )
    )
    return [EntryShare(move_id, name, ids, Decimal(amount)) for move_id, name, ids, amount in cr.fetchall()]
