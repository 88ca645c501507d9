"""What a CSV file and a workbook's sheet have in common."""

import datetime
import re
from collections.abc import Callable, Collection, Iterator
from decimal import Decimal
from typing import NamedTuple

from ..muisca.problems import Problem
from ..muisca.text import as_typed, fold

# Text ("" when empty), a numeric cell, a date cell, or why the cell has no value to read.
Cell = str | Decimal | datetime.datetime | Problem
# A spreadsheet keeps this many significant digits of a number, and turns the others into zeros.
EXCEL_DIGITS = 15
EXCEL_ROWS = 1_048_576
# How many rows with something in them may come before the header.
HEADER_SEARCH_ROWS = 50

# What accents turn into when text of MS-DOS or Macintosh is read as that of Windows.
GARBLED_ACCENT = re.compile(
    r"\ufffd|[A-Za-z][\u201a¡¢£¤¥‡„Žƒ\x81\x90]|[µ\x90][A-Za-z]{2}|[a-z][—\u2013œ\xa0][a-z]|[A-Z][àêîòÖ][A-Z]"
)
_INVISIBLE = re.compile(r"[\x00-\x08\x0e-\x1b\x7f\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")


class Line(NamedTuple):
    number: int  # the row's number as a spreadsheet shows it
    cells: list[Cell]
    hidden: bool = False  # by hand, or by a filter

    def at(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""


class Source(NamedTuple):
    """A sheet, or a CSV file read with one separator. Each call of `lines` starts again, and skips empty rows."""

    name: str
    lines: Callable[[], Iterator[Line]]
    hidden: bool = False
    # About how many lines there are, told much sooner than by reading them.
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
