"""Many rows into a table at once."""

import csv
import io
import json
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

from odoo.sql_db import BaseCursor
from odoo.tools import SQL

ROWS_A_CHUNK = 200
ESCAPES = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"})
to_json = json.JSONEncoder(separators=(",", ":"), check_circular=False, default=str).encode


class _CsvStream:
    """Rows as a file that is written while it is read, so that Python and PostgreSQL work at the same time."""

    def __init__(self, rows: Iterable[Sequence[Any]]) -> None:
        self._rows = iter(rows)

    def read(self, _size: int) -> str:  # pylint: disable=method-required-super
        text = io.StringIO()
        csv.writer(text).writerows(islice(self._rows, ROWS_A_CHUNK))
        return text.getvalue()


def _statement(table: str, names: Sequence[str], options: str = "FORMAT csv") -> str:
    columns = SQL(", ").join(map(SQL.identifier, names))
    return str(SQL("COPY %s (%s) FROM STDIN (%s)", SQL.identifier(table), columns, SQL(options)).code)


def copy(cr: BaseCursor, table: str, names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Store rows. They are drawn while the connection is busy, so making one must not query the database."""
    cr.copy_expert(_statement(table, names), _CsvStream(rows))


def columns_as_bytes(columns: Iterable[Sequence[str]]) -> bytes:
    """Return rows as `copy_bytes` takes them. An empty text is NULL. This is several times quicker than CSV."""
    plain = ([text.translate(ESCAPES) for text in each] if _needs_escapes(each) else each for each in columns)
    return "\n".join([*map("\t".join, zip(*plain, strict=True)), ""]).encode()


def _needs_escapes(column: Sequence[str]) -> bool:
    text = "".join(column)
    return any(chr(code) in text for code in ESCAPES)


def copy_bytes(cr: BaseCursor, table: str, names: Sequence[str], content: bytes) -> None:
    """It goes in one piece, so it does not keep waiting for another thread to let it."""
    statement = _statement(table, names, "FORMAT text, NULL '', ENCODING 'UTF8'")
    cr.copy_expert(statement, io.BytesIO(content), max(len(content), 1))
