"""Storing many rows at once. An import has up to half a million, and the ORM takes minutes to create those."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from odoo import models
from odoo.tools import SQL, split_every

ROWS_A_COPY = 20_000


def insert(model: models.BaseModel, names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Neither access nor constraints written in Python are checked. An empty text is stored as null."""
    columns = SQL(", ").join(map(SQL.identifier, names))
    statement = SQL("COPY %s (%s) FROM STDIN (FORMAT csv)", SQL.identifier(model._table), columns)
    for batch in split_every(ROWS_A_COPY, rows):
        text = io.StringIO()
        csv.writer(text).writerows(batch)
        text.seek(0)
        model.env.cr.copy_expert(statement.code, text)


def take_ids(model: models.BaseModel, count: int) -> list[int]:
    query = SQL("SELECT nextval(%s) FROM generate_series(1, %s)", f"{model._table}_id_seq", count)
    return [id_ for (id_,) in model.env.execute_query(query)]
