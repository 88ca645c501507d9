"""The journal items behind each amount, kept as they were when the report was computed.

One row holds a group's sum, and its items and shares as two arrays. A model would need a row for every item.
Its column `owner` is the key of the computation: the id of the report that keeps it, or a negative `trial_key`.
"""

import json
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import chain
from typing import Any, NamedTuple
from uuid import uuid4

from odoo.sql_db import BaseCursor
from odoo.tools import SQL

from . import planner
from .books import among, int_array

# An item that is read in several parts has an id for each: the part's place, above the item's own bits.
PART_SHIFT = 32
# Another format's groups are kept from this position on, for as long as the second opinion needs them.
BESIDE = 1_000_000_000
# Those of trial balances follow this one. Their "items" are rows, with ids made negative.
BROUGHT = 900_000_000
# The groups behind a figure: a position, negated to count credit less debit, alone or with the fraction taken.
Trace = Sequence[int | Sequence[Any]]


class EntryShare(NamedTuple):
    move_id: int
    name: str
    reversed_id: int | None
    item_ids: list[int]
    amount: Decimal


class Groups(NamedTuple):
    """The groups of one account that have the same facts. There can be millions, so they wait as text."""

    account_id: int | None
    facts: str
    positions: str
    parties: str | None


def is_brought(step: int | Sequence[Any]) -> bool:
    return abs(step if isinstance(step, int) else step[0]) > BROUGHT


def create_table(cr: BaseCursor) -> None:
    cr.execute(
        """
        CREATE TABLE IF NOT EXISTS l10n_co_exogena_trace (
            owner int NOT NULL, position int NOT NULL, item_ids int[] NOT NULL, shares numeric[] NOT NULL,
            PRIMARY KEY (owner, position));
        ALTER TABLE l10n_co_exogena_trace ALTER item_ids SET STORAGE EXTERNAL, ALTER shares SET STORAGE EXTERNAL,
            ADD IF NOT EXISTS account_id int, ADD IF NOT EXISTS party int, ADD IF NOT EXISTS second int,
            ADD IF NOT EXISTS amount numeric, ADD IF NOT EXISTS facts text;
        CREATE SEQUENCE IF NOT EXISTS l10n_co_exogena_trace_trial INCREMENT -1 MINVALUE -1000000000 CYCLE
            OWNED BY l10n_co_exogena_trace.owner
        """
    )


def drop_table(cr: BaseCursor) -> None:
    cr.execute("DROP TABLE IF EXISTS l10n_co_exogena_trace")


def forget(cr: BaseCursor, keys: Sequence[int], after: int = 0) -> None:
    query = "DELETE FROM l10n_co_exogena_trace WHERE owner = ANY(%s::int[]) AND position > %s"
    cr.execute(SQL(query, int_array(keys), after))


def trial_key(cr: BaseCursor) -> int:
    """Return a key for a computation whose result no report keeps."""
    cr.execute("SELECT nextval('l10n_co_exogena_trace_trial')")
    return int(cr.fetchone()[0])


class Sums:
    """Parts summed into groups, which take the positions that follow `after`."""

    def __init__(self, cr: BaseCursor, key: int, after: int = 0) -> None:
        self._cr, self._key, self._after = cr, key, after

    def add_up(self, steps: SQL, parts: SQL) -> None:
        query = SQL(
            """
            WITH %(steps)s,
            part (item_id, account_id, party, second, rule, anchor_rule, concept, excluded, flags, amount)
              AS (%(parts)s)
            SELECT %(after)s + (row_number() OVER ())::int AS position, account_id, party, second,
                   sum(amount) AS amount,
                   concat(rule, ' ', anchor_rule, ' ', concept, ' ', excluded, ' ', flags) AS facts,
                   array_agg((item_id & %(item_bits)s)::int) AS item_ids, array_agg(amount) AS shares
              FROM part WHERE amount <> 0
             GROUP BY party, account_id, second, rule, anchor_rule, concept, excluded, flags
            """,
            steps=steps,
            parts=parts,
            after=self._after,
            item_bits=(1 << PART_SHIFT) - 1,
        )
        # By way of a temporary table, since an INSERT would have no parallel workers.
        table = SQL.identifier(f"l10n_co_exogena_{uuid4().hex}")
        planner.store(self._cr, table, query, planner.SUMMING)
        columns = SQL("position, item_ids, shares, account_id, party, second, amount, facts")
        insert = "INSERT INTO l10n_co_exogena_trace (owner, %s) SELECT %s, %s FROM %s; DROP TABLE %s"
        self._cr.execute(SQL(insert, columns, self._key, columns, table, table))

    def _select(self, columns: SQL, condition: SQL | None = None) -> SQL:
        query = """SELECT %s FROM l10n_co_exogena_trace sums
                    WHERE owner = %s AND position BETWEEN %s AND %s AND %s"""
        return SQL(query, columns, self._key, self._after + 1, self._after + BROUGHT, condition or SQL("TRUE"))

    def rows(self, condition: SQL | None = None, kinds: Iterable[Groups] | None = None) -> list[Any]:
        """Return the groups that meet a condition. With `kinds` they are looked up by position."""
        # The facts come as one text: few groups differ in them, and five columns take much longer to fetch.
        columns = SQL("position, account_id, party, second, amount::text, facts")
        if kinds is None:
            return planner.fetch(self._cr, self._select(columns, condition), planner.READING)
        table = _kept_at(self._key, _numbers(kind.positions for kind in kinds))
        return planner.fetch(self._cr, SQL("SELECT %s FROM %s WHERE %s", columns, table, condition or SQL("TRUE")))

    def kinds(self) -> list[Groups]:
        columns = SQL("account_id, facts, string_agg(position::text, ','), string_agg(party::text, ',')")
        found = planner.fetch(self._cr, SQL("%s GROUP BY account_id, facts", self._select(columns)), planner.HASHING)
        return [Groups(*row) for row in found]


def _numbers(lists: Iterable[str | None]) -> set[int]:
    return set(map(int, set(chain.from_iterable(text.split(",") for text in lists if text))))


def parties_of(kinds: Iterable[Groups]) -> list[int]:
    return sorted(_numbers(kind.parties for kind in kinds))


def _kept_at(key: int, positions: Iterable[int]) -> SQL:
    """Return some groups as `sums`. OFFSET forces a lookup by key: a new report has no statistics."""
    query = """unnest(%s::int[]) wanted (place),
               LATERAL (SELECT * FROM l10n_co_exogena_trace WHERE owner = %s AND position = place OFFSET 0) sums"""
    return SQL(query, int_array(sorted(positions)), key)


def of_parties(contact_ids: Iterable[int]) -> SQL:
    """Return the condition for some contacts' groups. 0 stands for those that name nobody."""
    return SQL("COALESCE(sums.party, 0) IN (SELECT unnest(%s::int[]))", int_array(contact_ids))


def with_items(item_ids: Iterable[int]) -> SQL:
    return SQL("EXISTS (SELECT FROM unnest(item_ids) item WHERE %s)", among("item", item_ids))


def groups(key: int, trace: SQL) -> SQL:
    """Return a query of (item_ids, shares, position, facts, factor) for a figure, given its trace as jsonb."""
    query = """
        SELECT trace.*, CASE WHEN step.position < 0 THEN -fraction ELSE fraction END AS factor
          FROM (SELECT COALESCE(step -> 0, step)::int AS position, COALESCE((step ->> 1)::numeric, 1) AS fraction
                  FROM jsonb_array_elements(%(trace)s) step OFFSET 0) step,
               -- OFFSET forces a lookup by key. A new report has no statistics, and a join could be quadratic.
               LATERAL (SELECT item_ids, shares, position, facts FROM l10n_co_exogena_trace
                         WHERE owner = %(key)s AND position = abs(step.position) OFFSET 0) trace
    """
    return SQL(query, trace=trace, key=key)


def item_ids(figure_groups: SQL) -> SQL:
    """Return the items of some groups as an array, which PostgreSQL looks up in the table's own order."""
    return SQL("ARRAY(SELECT unnest(item_ids) FROM (%s) figure)", figure_groups)


def item_shares(figure_groups: SQL) -> SQL:
    """Return a query of (id, share) for the items of some groups. An item can have several rows."""
    query = """SELECT id, share * factor AS share
                 FROM (SELECT unnest(item_ids) AS id, unnest(shares) AS share, factor FROM (%s) figure) item"""
    return SQL(query, figure_groups)


def items_at(key: int, positions: Iterable[int]) -> SQL:
    """Return a query of (id, share, position) for the items of whole groups."""
    return SQL("SELECT unnest(item_ids) AS id, unnest(shares) AS share, position FROM %s", _kept_at(key, positions))


def by_entry(cr: BaseCursor, key: int, trace: Trace) -> list[EntryShare]:
    query = """
        SELECT line.move_id, line.move_name, (SELECT reversed_entry_id FROM account_move WHERE id = line.move_id),
               array_agg(DISTINCT line.id), sum(item.share)::text
          FROM (%s) item JOIN account_move_line line ON line.id = item.id
         GROUP BY line.move_id, line.move_name ORDER BY line.move_id
    """
    cr.execute(SQL(query, item_shares(groups(key, SQL("%s::jsonb", json.dumps(trace))))))
    return [EntryShare._make([*entry, Decimal(amount)]) for *entry, amount in cr.fetchall()]
