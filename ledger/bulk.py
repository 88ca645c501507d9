"""Many rows into a table at once."""

import csv
import io
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

from odoo.sql_db import BaseCursor
from odoo.tools import SQL

ROWS_A_CHUNK = 200


def as_text(rows: Iterable[Sequence[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


class _CsvStream:
    """Rows as a file that is written while it is read, so that Python and PostgreSQL work at the same time."""

    def __init__(self, rows: Iterable[Sequence[Any]]) -> None:
        self._rows = iter(rows)

    def read(self, _size: int) -> str:  # pylint: disable=method-required-super
        return as_text(islice(self._rows, ROWS_A_CHUNK))


def _statement(table: str, names: Sequence[str]) -> str:
    columns = SQL(", ").join(map(SQL.identifier, names))
    return str(SQL("COPY %s (%s) FROM STDIN (FORMAT csv)", SQL.identifier(table), columns).code)


def copy(cr: BaseCursor, table: str, names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Store rows. They are drawn while the connection is busy, so making one must not query the database."""
    cr.copy_expert(_statement(table, names), _CsvStream(rows))


def copy_text(cr: BaseCursor, table: str, names: Sequence[str], text: str) -> None:
    """Store what `as_text` gave. It goes in one piece, so it does not keep waiting for another thread to let it."""
    cr.copy_expert(_statement(table, names), io.StringIO(text), max(len(text), 1))
