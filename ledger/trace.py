"""The journal items behind each amount, kept as they were when the report was computed.

One row holds a group's sum, and its items and shares as two arrays. A model would need a row for every item.
"""

import json
from collections.abc import Iterable, Mapping, Sequence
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
BORROWED = 1_000_000_000
# The groups behind a figure: a position, negated to count credit less debit, alone or with the fraction taken.
Trace = Sequence[int | Sequence[Any]]


class EntryShare(NamedTuple):
    move_id: int
    name: str
    item_ids: list[int]
    amount: Decimal


class Groups(NamedTuple):
    """The groups of one account that have the same facts. There can be millions, so they wait as text."""

    account_id: int | None
    facts: str
    positions: str
    parties: str | None


def create_table(cr: BaseCursor) -> None:
    cr.execute(
        """
        CREATE TABLE IF NOT EXISTS l10n_co_exogena_trace (
            owner int NOT NULL, position int NOT NULL, item_ids int[] NOT NULL, shares numeric[] NOT NULL,
            PRIMARY KEY (owner, position));
        ALTER TABLE l10n_co_exogena_trace ALTER item_ids SET STORAGE EXTERNAL, ALTER shares SET STORAGE EXTERNAL,
            ADD IF NOT EXISTS account_id int, ADD IF NOT EXISTS party int, ADD IF NOT EXISTS second int,
            ADD IF NOT EXISTS amount numeric, ADD IF NOT EXISTS facts text
        """
    )


def drop_table(cr: BaseCursor) -> None:
    cr.execute("DROP TABLE IF EXISTS l10n_co_exogena_trace")


def forget(cr: BaseCursor, owners: Sequence[int], after: int = 0) -> None:
    query = "DELETE FROM l10n_co_exogena_trace WHERE owner = ANY(%s::int[]) AND position > %s"
    cr.execute(SQL(query, int_array(owners), after))


class Sums:
    """Parts summed into groups. New ones wait in a temporary table, which is quicker to fill, until they are kept."""

    def __init__(self, cr: BaseCursor, owner: int, after: int = 0) -> None:
        self._cr, self._owner, self._after = cr, owner, after
        self._table: SQL | None = None

    def add_up(self, steps: SQL, parts: SQL) -> None:
        self._table = SQL.identifier(f"l10n_co_exogena_{uuid4().hex}")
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
        planner.store(self._cr, self._table, query, planner.SUMMING)

    def select(self, columns: SQL, condition: SQL | None = None) -> SQL:
        """Return a query of the groups, as `sums`."""
        own = SQL("owner = %s AND position BETWEEN %s AND %s", self._owner, self._after + 1, self._after + BORROWED)
        table = self._table or SQL("(SELECT * FROM l10n_co_exogena_trace WHERE %s)", own)
        return SQL("SELECT %s FROM %s sums WHERE %s", columns, table, condition or SQL("TRUE"))

    def rows(self, condition: SQL | None = None, kinds: Iterable[Groups] | None = None) -> list[Any]:
        """Return the groups that meet a condition. With `kinds` they are looked up by key, so they must be kept."""
        # The facts come as one text: few groups differ in them, and five columns take much longer to fetch.
        columns = SQL("position, account_id, party, second, amount::text, facts")
        if kinds is None:
            return planner.fetch(self._cr, self.select(columns, condition), planner.READING)
        table = _kept_at(self._owner, _numbers(kind.positions for kind in kinds))
        return planner.fetch(self._cr, SQL("SELECT %s FROM %s WHERE %s", columns, table, condition or SQL("TRUE")))

    def rows_by_batch(self, batch_of: Mapping[int, int]) -> dict[int, str]:
        """Return the columns of some contacts' rows by batch, as JSON: a tenth of the memory until they are wanted."""
        query = SQL(
            """
            SELECT batch, json_build_array(array_agg(position), array_agg(account_id), array_agg(party),
                                           array_agg(second), array_agg(trim_scale(amount)), array_agg(facts))::text
              FROM (%s) sums JOIN unnest(%s::int[], %s::int[]) own (party, batch) USING (party)
             GROUP BY batch
            """,
            self.select(SQL("position, account_id, party, second, amount, facts")),
            int_array(batch_of),
            int_array(batch_of.values()),
        )
        return dict(planner.fetch(self._cr, query, {**planner.READING, **planner.HASHING}))

    def kinds(self) -> list[Groups]:
        columns = SQL("account_id, facts, string_agg(position::text, ','), string_agg(party::text, ',')")
        found = planner.fetch(self._cr, SQL("%s GROUP BY account_id, facts", self.select(columns)), planner.HASHING)
        return [Groups(*row) for row in found]

    def parties(self, condition: SQL) -> list[int]:
        found = planner.fetch(self._cr, self.select(SQL("DISTINCT party"), condition), planner.HASHING)
        return sorted(id_ for (id_,) in found if id_)

    def keep(self) -> None:
        """Store the groups, if that is still to be done."""
        if self._table:
            columns = SQL("position, item_ids, shares, account_id, party, second, amount, facts")
            rows = self.select(SQL("%s, %s", self._owner, columns))
            insert = "INSERT INTO l10n_co_exogena_trace (owner, %s) %s; DROP TABLE %s"
            self._cr.execute(SQL(insert, columns, rows, self._table))
            self._table = None


def _numbers(lists: Iterable[str | None]) -> set[int]:
    return set(map(int, set(chain.from_iterable(text.split(",") for text in lists if text))))


def parties_of(kinds: Iterable[Groups]) -> list[int]:
    return sorted(_numbers(kind.parties for kind in kinds))


def _kept_at(owner: int, positions: Iterable[int]) -> SQL:
    """Return some groups as `sums`. OFFSET forces a lookup by key: a new report has no statistics."""
    return SQL(
        """unnest(%s::int[]) wanted (place),
           LATERAL (SELECT * FROM l10n_co_exogena_trace WHERE owner = %s AND position = place OFFSET 0) sums""",
        int_array(sorted(positions)),
        owner,
    )


def of_nobody_or(contact_ids: Iterable[int]) -> SQL:
    return SQL("(party IS NULL OR %s)", among("sums.party", contact_ids))


def with_items(item_ids: Iterable[int]) -> SQL:
    return SQL("EXISTS (SELECT FROM unnest(item_ids) item WHERE %s)", among("item", item_ids))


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
    return SQL("SELECT unnest(item_ids) AS id, unnest(shares) AS share, position FROM %s", _kept_at(owner, positions))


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
