"""Storing many rows at once. An import has up to half a million, and the ORM takes minutes to create those."""

from collections.abc import Iterable, Sequence
from typing import Any

from odoo import models
from odoo.tools import split_every

from ...ledger.bulk import copy

ROWS_A_COPY = 20_000


def insert(model: models.BaseModel, names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Other fields get their defaults, and an empty text is null. Access and Python's constraints are not checked."""
    others = [name for name, field in model._fields.items() if field.store and field.default and name not in names]
    without_context = model.with_env(model.env(context={}))
    defaults = {name: value for name, value in without_context.default_get(others).items() if value}
    for batch in split_every(ROWS_A_COPY, rows):
        copy(model.env.cr, model._table, [*names, *defaults], ((*row, *defaults.values()) for row in batch))
