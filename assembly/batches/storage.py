"""Where a long report's progress is kept between steps, and where records wait until their report is whole."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from odoo.sql_db import BaseCursor
from odoo.tools import SQL

from ...ledger import bulk
from ..result import Record

# No attribute holds a control character.
SEPARATOR = "\x1f"
# A waiting record has these, and then all its attributes as one text.
COLUMNS = ("concept", "name", "number", "contact_key", "total", "manual_total", "is_pooled", "trace")
# The order of the records in the files.
ORDER = SQL('concept COLLATE "C" NULLS FIRST, number COLLATE "C" NULLS FIRST, contact_key::text COLLATE "C"')
TABLES = ("l10n_co_exogena_batch", "l10n_co_exogena_batch_record")


def create_tables(cr: BaseCursor) -> None:
    cr.execute(
        """
        CREATE TABLE IF NOT EXISTS l10n_co_exogena_batch (key int PRIMARY KEY, basis text NOT NULL, progress text);
        CREATE TABLE IF NOT EXISTS l10n_co_exogena_batch_record (
            key int NOT NULL, concept text, name text, number text, contact_key int,
            total numeric, manual_total numeric, is_pooled bool, trace jsonb, attributes text)
        """
    )


def drop_tables(cr: BaseCursor) -> None:
    cr.execute(SQL("DROP TABLE IF EXISTS %s", SQL(", ").join(map(SQL.identifier, TABLES))))


def paused_trials(cr: BaseCursor) -> list[int]:
    cr.execute("SELECT key FROM l10n_co_exogena_batch WHERE key < 0")
    return [key for (key,) in cr.fetchall()]


def forget(cr: BaseCursor, keys: Sequence[int]) -> None:
    for table in TABLES:
        cr.execute(SQL("DELETE FROM %s WHERE key = ANY(%s::int[])", SQL.identifier(table), list(keys)))


class Storage:
    """`key` is that of the computation's trace. `basis` stands for all that it depends on but its contacts."""

    def __init__(self, cr: BaseCursor, key: int, basis: str = "") -> None:
        self.cr, self.key, self.basis = cr, key, basis

    def load(self) -> Any:
        query = "SELECT progress FROM l10n_co_exogena_batch WHERE key = %s AND basis = %s"
        self.cr.execute(SQL(query, self.key, self.basis))
        return (row := self.cr.fetchone()) and json.loads(row[0])

    def save(self, progress: object) -> None:
        query = """INSERT INTO l10n_co_exogena_batch VALUES (%s, %s, %s)
                   ON CONFLICT (key) DO UPDATE SET (basis, progress) = (EXCLUDED.basis, EXCLUDED.progress)"""
        self.cr.execute(SQL(query, self.key, self.basis, bulk.to_json(progress)))

    def keep_records(self, records: Iterable[Record]) -> None:
        rows = (
            (
                *(self.key, each.concept, each.name, each.number, each.contact_key, each.total, each.manual_total),
                *(each.is_pooled, bulk.to_json(each.trace), SEPARATOR.join([text or "" for text in each.row])),
            )
            for each in records
        )
        bulk.copy(self.cr, "l10n_co_exogena_batch_record", ("key", *COLUMNS, "attributes"), rows)

    def forget_records(self) -> None:
        self.cr.execute(SQL("DELETE FROM l10n_co_exogena_batch_record WHERE key = %s", self.key))

    def waiting_records(self) -> SQL:
        """Return a query of the records that wait, with their attributes as an array, and their position."""
        return SQL(
            """
            SELECT %s, string_to_array(attributes, %s, '') AS attributes, row_number() OVER (ORDER BY %s) AS position
              FROM l10n_co_exogena_batch_record WHERE key = %s OFFSET 0
            """,
            SQL(", ").join(map(SQL.identifier, COLUMNS)),
            SEPARATOR,
            ORDER,
            self.key,
        )
