"""What the readers of xlsx, xls and ods workbooks share: a stored number as a cell, and why a cell has no value."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal

from ..muisca.problems import Cause, ProblemError, _lt
from . import limits
from .cells import EXCEL_DIGITS, Cell

NOT_CALCULATED = Cause(
    "sheet_formula_not_calculated",
    "error",
    _lt("The cell has a formula that was never calculated. Open the file in Excel, recalculate it and save it."),
)
ERROR_CELL = Cause("sheet_error_cell", "error", _lt("The cell shows the error %(value)s instead of a value."))
DIGITS_LOST = Cause(
    "sheet_digits_lost",
    "error",
    _lt(
        "The number %(value)s has more than the 15 digits that Excel keeps. Format the cell as text and type it again."
    ),
)

_THREE_DECIMALS = re.compile(r"0\.000(?![0#])")


class EmptyFormula(str):
    """An empty cell that holds a formula. An xls file does not say whether it gave nothing or was never calculated."""

    __slots__ = ()


@contextmanager
def damage_reported() -> Iterator[None]:
    try:
        yield
    except (ProblemError, MemoryError):
        raise
    except Exception as error:  # A damaged part raises whatever its reader runs into.
        raise ProblemError(limits.DAMAGED()) from error


def number_cell(value: float, number_format: str) -> Cell:
    if not abs(value) < 10**EXCEL_DIGITS:
        return DIGITS_LOST(value=f"{value:.0f}")
    if 0 < abs(value) < 1000 and _THREE_DECIMALS.search(number_format):
        # It shows as 640.000, so its decimals are kept for the reader of amounts to see.
        return Decimal(f"{value:.3f}")
    if value == int(value):
        # A format such as 00000 is how a number is made to show its leading zeros.
        if value >= 0 and not number_format.strip("0") and len(number_format) > len(str(int(value))):
            return str(int(value)).zfill(len(number_format))
        return Decimal(int(value))
    # Binary arithmetic leaves noise past the 15th digit, and earlier than that after a subtraction.
    return Decimal(f"{round(value, 6):.{EXCEL_DIGITS}g}")


def place(cells: list[Cell], index: int, cell: Cell) -> None:
    """Put a cell that is not empty in a row that is filled from left to right."""
    if index >= limits.MAX_COLUMNS:
        raise ProblemError(limits.TOO_MANY_COLUMNS(limit=limits.MAX_COLUMNS))
    if index < len(cells):
        raise ProblemError(limits.DAMAGED())
    if index > len(cells):
        cells += [""] * (index - len(cells))
    cells.append(cell)
