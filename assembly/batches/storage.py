"""Where a report's batches are kept, and where their records wait until the report is whole."""

import json
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from odoo.sql_db import BaseCursor
from odoo.tools import SQL, split_every

from ...ledger import bulk
from ...ledger.books import int_array
from ..result import Record
from ..tally import Tally

# The batch of those who cannot be assembled apart. It is assembled last, every time.
SHARED = 0
PENDING, WAITING, STORED = "pending", "waiting", "stored"
# No attribute holds a control character.
SEPARATOR = "\x1f"
TEXTS = ("concept", "name", "number")
RECORD_COLUMNS = (*TEXTS, "contact_key", "total", "manual_total", "is_pooled", "trace")
TALLIES_A_READ = 300
# That of the files.
ORDER = SQL('concept COLLATE "C" NULLS FIRST, number COLLATE "C" NULLS FIRST, contact_key')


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


def _texts(column: Sequence[Any]) -> Sequence[str]:
    return column if all(column) else [value or "" for value in column]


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
            for (packed,) in self._fetch("tally", SQL("tally IS NOT NULL AND number = ANY(%s::int[])", int_array(some))):
                total = total or Tally()
                total.add(Tally.unpack(json.loads(packed)))
        return total

    def packed(self, number: int, records: Sequence[Record]) -> bytes:
        """Return a batch's records as `keep_records` takes them. It needs no database."""
        if not records:
            return b""
        own = dict(zip(Record._fields, zip(*records, strict=True), strict=True))
        # A trace has no list of objects within it.
        own["trace"] = bulk.to_json([trace or {} for trace in own["trace"]])[1:-1].replace("},{", "}\n{").split("\n")
        values = map(_texts, zip(*own["row"], strict=True))
        return bulk.columns_as_bytes(
            [
                *([str(key)] * len(records) for key in (self.owner, number)),
                *(_texts(own[name]) if name in TEXTS else list(map(str, own[name])) for name in RECORD_COLUMNS),
                list(map(SEPARATOR.join, zip(*values, strict=True))),
            ]
        )

    def keep_records(self, packed: bytes) -> None:
        names = ("owner", "batch", *RECORD_COLUMNS, "attributes")
        bulk.copy_bytes(self.cr, "l10n_co_exogena_batch_record", names, packed)

    def waiting_records(self, in_order: bool = False) -> SQL:
        """Return a query of the records that wait, with their attributes as an array and, in order, a position."""
        return SQL(
            """
            SELECT batch, %s, string_to_array(attributes, %s, '') AS attributes, %s AS position
              FROM l10n_co_exogena_batch_record WHERE owner = %s OFFSET 0
            """,
            SQL(", ").join(map(SQL.identifier, RECORD_COLUMNS)),
            SEPARATOR,
            SQL("row_number() OVER (ORDER BY %s)", ORDER) if in_order else SQL("NULL::int"),
            self.owner,
        )

    def mark_stored(self) -> None:
        query = "UPDATE l10n_co_exogena_batch SET state = %s WHERE owner = %s AND state <> %s"
        self.cr.execute(SQL(query, STORED, self.owner, STORED))
        self.cr.execute(SQL("DELETE FROM l10n_co_exogena_batch_record WHERE owner = %s", self.owner))
