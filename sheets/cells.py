"""What the readers of CSV, xlsx, xls and ods files share: cells, rows, and why a cell has no value."""

import datetime
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from lxml import etree

from ..muisca.problems import Cause, Problem, ProblemError, _lt
from ..muisca.text import as_typed, fold
from . import limits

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

# Text ("" when empty), a numeric cell, a date cell, or why the cell has no value to read.
Cell = str | Decimal | datetime.datetime | Problem
# A spreadsheet keeps this many significant digits of a number, and turns the others into zeros.
EXCEL_DIGITS = 15

# What accents turn into when text of MS-DOS or Macintosh is read as that of Windows.
GARBLED_ACCENT = re.compile(
    r"\ufffd|[A-Za-z][\u201a¡¢£¤¥‡„Žƒ\x81\x90]|[µ\x90][A-Za-z]{2}|[a-z][—\u2013œ\xa0][a-z]|[A-Z][àêîòÖ][A-Z]"
)
_THREE_DECIMALS = re.compile(r"0\.000(?![0#])")
_INVISIBLE = re.compile(r"[\x00-\x08\x0e-\x1b\x7f\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")


class EmptyFormula(str):
    """An empty cell that holds a formula. An xls file does not say whether it gave nothing or was never calculated."""

    __slots__ = ()


class Line(NamedTuple):
    number: int  # the row's number as a spreadsheet shows it
    cells: list[Cell]
    hidden: bool = False  # by hand, or by a filter

    def at(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""


class Source(NamedTuple):
    """A sheet, or a CSV file read with one separator. Each call of `lines` starts again, and skips empty rows."""

    name: str  # empty for a CSV file
    lines: Callable[[], Iterator[Line]]
    hidden: bool = False
    # About how many lines there are, which is much quicker to count than to read.
    size: Callable[[], int] = int
    hidden_columns: Collection[int] = ()  # known once the lines are read


def tidy(text: str) -> str:
    """Drop what cannot be seen, and leave single plain spaces between words."""
    if not (text.isascii() and text.isprintable()):
        text = _INVISIBLE.sub("", as_typed(text))
    return " ".join(text.split())


def word_key(text: str) -> str:
    """What two spellings of a title or a name have in common."""
    return "".join(word for word in fold(text).split() if word not in ("de", "del"))


def plain(number: Decimal) -> str:
    """All of a number's digits, with no exponent and no zeros at the end of its decimals."""
    text = f"{number:f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def excerpt(text: str) -> str:
    """A cell's text, short enough to quote in a message."""
    return text if len(text) <= 80 else text[:79] + "…"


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
