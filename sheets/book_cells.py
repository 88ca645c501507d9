"""What the readers of xlsx, xls and ods workbooks share: their XML, a stored number, and why a cell has no value."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal

from lxml import etree

from ..muisca.problems import Cause, ProblemError, _lt
from . import limits
from .cells import EXCEL_DIGITS, Cell

NOT_CALCULATED = Cause.error(
    "sheet_formula_not_calculated",
    _lt("The cell has a formula that was never calculated. Open the file in Excel, recalculate it and save it."),
)
ERROR_CELL = Cause.error("sheet_error_cell", _lt("The cell shows the error %(value)s instead of a value."))
DIGITS_LOST = Cause.error(
    "sheet_digits_lost",
    _lt(
        "The number %(value)s has more than the 15 digits that Excel keeps. Format the cell as text and type it again."
    ),
)

_THREE_DECIMALS = re.compile(r"0\.000(?![0#])")


class EmptyFormula(str):
    """An empty cell that holds a formula. An xls file does not say whether it gave nothing or was never calculated."""

    __slots__ = ()


def elements(chunks: Iterable[bytes], *names: str) -> Iterator[etree._Element]:
    """Yield the elements with these names, in any namespace. Each is emptied when the next is asked for."""
    tags = [f"{{*}}{name}" for name in names]
    parser = etree.XMLPullParser(tag=tags, resolve_entities=False, remove_comments=True, remove_pis=True)
    for chunk in chunks:
        parser.feed(chunk)
        for _event, element in parser.read_events():
            yield element
            element.clear()
            if element.getprevious() is not None:
                del element.getparent()[0]
    # No spreadsheet declares entities, and their texts would be missing from the cells.
    if parser.close().getroottree().docinfo.doctype:
        raise ProblemError(limits.DAMAGED())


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
    cells += [""] * (index - len(cells))
    cells.append(cell)
