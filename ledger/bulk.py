"""Many rows into a table at once. An import has up to half a million, and the ORM takes minutes to create those."""

import csv
import io
import json
from collections.abc import Iterable, Sequence
from typing import Any

from odoo import models
from odoo.sql_db import BaseCursor
from odoo.tools import SQL, split_every

ROWS_A_CHUNK = 200
ROWS_A_COPY = 20_000
to_json = json.JSONEncoder(separators=(",", ":"), check_circular=False, default=str).encode


class _Stream:
    """A file that is written while it is read, so that Python and PostgreSQL work at the same time."""

    def __init__(self, chunks: Iterable[str]) -> None:
        self._chunks = filter(None, chunks)

    def read(self, _size: int) -> str:  # pylint: disable=method-required-super
        return next(self._chunks, "")


def _as_csv(rows: Iterable[Sequence[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def copy(cr: BaseCursor, table: str, names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Store rows. They are drawn while the connection is busy, so making one must not query the database."""
    columns = SQL(", ").join(map(SQL.identifier, names))
    statement = SQL("COPY %s (%s) FROM STDIN (FORMAT csv)", SQL.identifier(table), columns)
    cr.copy_expert(statement.code, _Stream(map(_as_csv, split_every(ROWS_A_CHUNK, rows))))


def insert(model: models.BaseModel, names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Other fields get their defaults, and an empty text is null. Access and Python's constraints are not checked."""
    others = [name for name, field in model._fields.items() if field.store and field.default and name not in names]
    without_context = model.with_env(model.env(context={}))
    defaults = {name: value for name, value in without_context.default_get(others).items() if value}
    for batch in split_every(ROWS_A_COPY, rows):
        copy(model.env.cr, model._table, [*names, *defaults], ((*row, *defaults.values()) for row in batch))
