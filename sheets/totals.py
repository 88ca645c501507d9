"""The totals that a sheet works out for itself, in rows or in columns. They are checked, and never imported."""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import accumulate

from ..muisca.formats.labour import INCOME
from ..muisca.problems import Cause, Problem, _lt
from .cells import Cell, Line, plain
from .payroll import GROSS_PAY, SUBTOTAL

WRONG_TOTAL = Cause.warning(
    "sheet_wrong_total",
    _lt("The totals row, which is not imported, says %(value)s, but the rows above add up to %(expected)s."),
)
WRONG_SUBTOTAL = Cause.error(
    "sheet_wrong_subtotal",
    _lt(
        "The cell says %(value)s, but the columns that are imported add up to %(expected)s. "
        "Under Columns, correct how they are read, or choose Do not import for this one."
    ),
)

# A row's amounts, by the position of their column.
Amounts = Mapping[int, Decimal]
_ZERO = Decimal(0)
_TOTAL = re.compile(r"((gran|grand|suma|sub)[ -]?)?total(es|s)?\b|sumas?( iguales)?:?$", re.IGNORECASE)


def is_totals_row(line: Line, keys: Sequence[int]) -> bool:
    """Whether the row says Total, and has no key."""
    lacks_keys = [key == "" or _says_total(key) for key in map(line.at, keys)]
    if not any(lacks_keys):
        return False
    # A sum dragged across the row adds up the identifications too.
    is_first = _TOTAL.fullmatch(str(next(cell for cell in line.cells if cell != "")))
    return bool(is_first) or (all(lacks_keys) and any(map(_says_total, line.cells)))


def _says_total(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_TOTAL.match(cell))


def wrong_totals(rows: Mapping[int, Amounts], totals: set[int], index: int) -> Iterator[tuple[int, Problem]]:
    """In one column, each totals row adds up the rows since an earlier one, or all. `rows` are in order."""
    running, earlier = _ZERO, {0}
    for number, amounts in rows.items():
        if number not in totals:
            running += amounts.get(index, _ZERO)
            continue
        # A spreadsheet adds up cents that it does not show.
        value = amounts.get(index, running)
        if earlier.isdisjoint((int(running - value), round(running - value))):
            yield number, WRONG_TOTAL(value=plain(value), expected=plain(running))
        earlier.update((int(running), round(running)))


def wrong_subtotal(amounts: Amounts, index: int, names: Mapping[int, str]) -> Problem | None:
    """Gross pay adds up all pay or that before it, perhaps without cesantías. A subtotal, the columns before it."""
    if names[index] == GROSS_PAY:
        pay = [(at, names[at], amount) for at, amount in amounts.items() if names[at] in INCOME]
        sums = [
            sum((amount for at, name, amount in pay if name not in apart and (is_all or at < index)), _ZERO)
            for is_all in (True, False)
            for apart in ((), ("ceco",), ("cein", "ceco"))
        ]
    else:
        before = [amount for at, amount in amounts.items() if at < index and names[at] not in (GROSS_PAY, SUBTOTAL)]
        sums = [*accumulate(reversed(before)), _ZERO]
    value = amounts[index]
    # Each column may be rounded to the peso.
    if any(abs(abs(value) - abs(each)) <= len(amounts) for each in sums):
        return None
    return WRONG_SUBTOTAL(value=plain(value), expected=plain(sums[0]))
