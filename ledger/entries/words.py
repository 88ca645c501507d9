"""Writes the reading's SQL in its own words: `$CASH` for a kind, `$SPENDING` for a side, `@SALE` for an operation."""

import re
from collections.abc import Iterable, Mapping
from enum import IntEnum
from typing import Any

from odoo.tools import SQL

from .. import chart
from ..books import int_array
from ..documents import Document
from ..taxes import Subject, Use
from .operations import Grounds, Operation, PartySource

SIDES = {
    "OUTSIDES": chart.OUTSIDE,
    "ASSETS": chart.ASSETS,
    "COSTS": chart.COSTS,
    "CHARGES": chart.CHARGES,
    "PRODUCTIONS": chart.PRODUCTION,
    "SPENDING": chart.SPENDING,
    "WEARS": chart.WEAR,
    "INCOMES": chart.INCOME,
    "TAXES": chart.TAX,
}
ENUMS: tuple[type[IntEnum], ...] = (Document, Subject, Use, Grounds, PartySource)
WORDS = {
    **{f"${kind.name}": str(kind.value) for kind in chart.Kind},
    **{f"${name}": ", ".join(str(kind.value) for kind in sorted(kinds)) for name, kinds in SIDES.items()},
    **{f"@{operation.name}": str(operation.value) for operation in Operation},
    **{f"${enum.__name__}.{member.name}": str(member.value) for enum in ENUMS for member in enum},
}


def sql(code: str, *args: Any, **kwargs: Any) -> SQL:
    return SQL(re.sub(r"[$@]\w+(\.\w+)?", lambda word: WORDS[word[0]], code), *args, **kwargs)


def numbers(values: Iterable[int]) -> SQL:
    return SQL("%s::int[]", int_array(map(int, values)))


def lookup(key: SQL, table: Mapping[Any, int]) -> SQL:
    """Return the value for a small whole number, or NULL."""
    values = ",".join(str(int(table[key_])) if key_ in table else "NULL" for key_ in range(max(table) + 1))
    return SQL("(%s::int[])[%s + 1]", f"{{{values}}}", key)
