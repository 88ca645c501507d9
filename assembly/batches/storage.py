"""Where a report's batches are kept, and where their records wait until the report is whole."""

import json
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from odoo.sql_db import BaseCursor
from odoo.tools import SQL, split_every

from ...ledger import bulk
from ...ledger.books import among, int_array
from ..tally import Tally
from .packing import COLUMNS, ORDER, SEPARATOR

# The batch of those who cannot be assembled apart. It is assembled last, every time.
SHARED = 0
PENDING, WAITING, STORED = "pending", "waiting", "stored"
TALLIES_A_READ = 300


@dataclass
class Batch:
    number: int
    # Those that its sums name; then those whose data it depends on, with a digest of that data.
    contact_ids: list[int] = field(default_factory=list)
    watched_ids: list[int] = field(default_factory=list)
    digest: str = ""
    state: str = PENDING


def create_tables(cr: BaseCursor) -> None:
    cr.execute(
        """
        CREATE TABLE IF NOT EXISTS l10n_co_exogena_batch (
            owner int NOT NULL, number int NOT NULL, basis text NOT NULL, contact_ids int[] NOT NULL,
            watched_ids int[] NOT NULL, digest text NOT NULL, state text NOT NULL, tally text,
            PRIMARY KEY (owner, number));
        ALTER TABLE l10n_co_exogena_batch ALTER tally SET STORAGE EXTERNAL;
        CREATE TABLE IF NOT EXISTS l10n_co_exogena_batch_record (
            owner int NOT NULL, batch int NOT NULL, concept text, name text, number text,
            contact_key int, total numeric, manual_total numeric, is_pooled bool, trace jsonb, attributes text)
        """
    )


def drop_tables(cr: BaseCursor) -> None:
    cr.execute("DROP TABLE IF EXISTS l10n_co_exogena_batch, l10n_co_exogena_batch_record")


def owners_below(cr: BaseCursor, limit: int) -> list[int]:
    cr.execute(SQL("SELECT DISTINCT owner FROM l10n_co_exogena_batch WHERE owner < %s", limit))
    return [owner for (owner,) in cr.fetchall()]


def forget(cr: BaseCursor, owners: Sequence[int]) -> None:
    for table in ("l10n_co_exogena_batch", "l10n_co_exogena_batch_record"):
        cr.execute(SQL("DELETE FROM %s WHERE owner = ANY(%s::int[])", SQL.identifier(table), int_array(owners)))


class Storage:
    """`basis` stands for all that a report depends on but its contacts. Batches of another basis are of no use."""

    def __init__(self, cr: BaseCursor, owner: int, basis: str = "") -> None:
        self.cr, self.owner, self.basis = cr, owner, basis

    def _fetch(self, columns: str, condition: SQL) -> list[Any]:
        query = "SELECT %s FROM l10n_co_exogena_batch WHERE owner = %s AND basis = %s AND %s ORDER BY number"
        self.cr.execute(SQL(query, SQL(columns), self.owner, self.basis, condition))
        rows: list[Any] = self.cr.fetchall()
        return rows

    def batches(self) -> list[Batch]:
        return [Batch(*row) for row in self._fetch("number, contact_ids, watched_ids, digest, state", SQL("TRUE"))]

    def save(self, batches: Collection[Batch]) -> None:
        """Store batches that are new or have changed, and drop the records that they gave before."""
        if not batches:
            return
        query = """
            INSERT INTO l10n_co_exogena_batch
            SELECT %s, number, %s, contact_ids::int[], watched_ids::int[], digest, state
              FROM unnest(%s, %s, %s, %s, %s) batch (number, contact_ids, watched_ids, digest, state)
            ON CONFLICT (owner, number) DO UPDATE SET (contact_ids, watched_ids, digest, state)
                = (EXCLUDED.contact_ids, EXCLUDED.watched_ids, EXCLUDED.digest, EXCLUDED.state)
        """
        rows = ((b.number, int_array(b.contact_ids), int_array(b.watched_ids), b.digest, b.state) for b in batches)
        self.cr.execute(SQL(query, self.owner, self.basis, *map(list, zip(*rows, strict=True))))
        query = "DELETE FROM l10n_co_exogena_batch_record WHERE owner = %s AND batch = ANY(%s::int[])"
        self.cr.execute(SQL(query, self.owner, int_array(batch.number for batch in batches)))

    def keep_tallies(self, packed: Mapping[int, str], state: str) -> None:
        query = """
            UPDATE l10n_co_exogena_batch SET tally = (%s::text[])[array_position(%s, number)], state = %s
             WHERE owner = %s AND number = ANY(%s)
        """
        self.cr.execute(SQL(query, list(packed.values()), list(packed), state, self.owner, list(packed)))

    def tally(self, numbers: Iterable[int]) -> Tally | None:
        """Return the sum of some batches' tallies, if any has one."""
        total = None
        for some in split_every(TALLIES_A_READ, numbers):
            for (packed,) in self._fetch("tally", SQL("tally IS NOT NULL AND %s", among("number", some))):
                total = total or Tally()
                total.add(Tally.unpack(json.loads(packed)))
        return total

    def keep_records(self, packed: Iterable[bytes]) -> None:
        # In one piece, so that it does not keep waiting for another thread to let it.
        if lines := b"".join(packed).replace(b"\n", b"\t%d\n" % self.owner):
            bulk.copy_lines(self.cr, "l10n_co_exogena_batch_record", (*COLUMNS, "attributes", "owner"), [lines])

    def waiting_records(self, in_order: bool = False) -> SQL:
        """Return a query of the records that wait, with their attributes as an array and, in order, a position."""
        return SQL(
            """
            SELECT %s, string_to_array(attributes, %s, '') AS attributes, %s AS position
              FROM l10n_co_exogena_batch_record WHERE owner = %s OFFSET 0
            """,
            SQL(", ").join(map(SQL.identifier, COLUMNS)),
            SEPARATOR,
            SQL("row_number() OVER (ORDER BY %s)", ORDER) if in_order else SQL("NULL::int"),
            self.owner,
        )

    def mark_stored(self) -> None:
        query = "UPDATE l10n_co_exogena_batch SET state = %s WHERE owner = %s AND state <> %s"
        self.cr.execute(SQL(query, STORED, self.owner, STORED))
        self.cr.execute(SQL("DELETE FROM l10n_co_exogena_batch_record WHERE owner = %s", self.owner))
