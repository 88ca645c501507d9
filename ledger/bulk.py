"""Many rows into a table at once."""

import csv
import io
import json
from collections.abc import Iterable, Sequence
from typing import Any, cast

from odoo.sql_db import BaseCursor
from odoo.tools import SQL, split_every

ROWS_A_CHUNK = 200
ESCAPES = {code: f"\\{code:03o}" for code in (*range(ord(" ")), ord("\\"))}
to_json = json.JSONEncoder(separators=(",", ":"), check_circular=False, default=str).encode


class _Stream:
    """A file that is written while it is read, so that Python and PostgreSQL work at the same time."""

    def __init__(self, chunks: Iterable[str | bytes]) -> None:
        self._chunks = filter(None, chunks)

    def read(self, _size: int) -> str | bytes:  # pylint: disable=method-required-super
        return next(self._chunks, "")


def _as_csv(rows: Iterable[Sequence[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def _statement(table: str, names: Sequence[str], options: str = "FORMAT csv") -> str:
    columns = SQL(", ").join(map(SQL.identifier, names))
    return str(SQL("COPY %s (%s) FROM STDIN (%s)", SQL.identifier(table), columns, SQL(options)).code)


def copy(cr: BaseCursor, table: str, names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Store rows. They are drawn while the connection is busy, so making one must not query the database."""
    cr.copy_expert(_statement(table, names), _Stream(map(_as_csv, split_every(ROWS_A_CHUNK, rows))))


def escaped(column: Sequence[str | None]) -> Sequence[str]:
    """Return a column as COPY's text format has it, which is several times quicker to write than CSV."""
    texts = cast(Sequence[str], column) if all(column) else [text or "" for text in column]
    joined = "".join(texts)
    return texts if joined.isprintable() and "\\" not in joined else [text.translate(ESCAPES) for text in texts]


def copy_lines(cr: BaseCursor, table: str, names: Sequence[str], chunks: Iterable[bytes]) -> None:
    """Store lines of escaped columns, with tabs between them. An empty one is NULL."""
    cr.copy_expert(_statement(table, names, "FORMAT text, NULL '', ENCODING 'UTF8'"), _Stream(chunks))
