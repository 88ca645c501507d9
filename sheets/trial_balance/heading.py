"""What the rows above a trial balance's titles say: whose it is, and of which period."""

import datetime
import re
from calendar import monthrange
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from ...muisca import identification as ident
from ..cells import Cell, Line
from ..texts import text_of

_MONTHS = ("ene", "feb", "mar", "abr", "may", "jun", "jul", "ago", "sep", "oct", "nov", "dic")
_NAME = rf"({'|'.join(_MONTHS)})[a-z]*\.?"
_YEAR, _GAP = r"(?P<year>20\d\d)", r"(?:[ /,-]|\bde\b)+"
# Those with a day come first, so that they are not taken for a month.
_SPELLINGS = [
    re.compile(rf"\b{pattern}\b")
    for pattern in (
        rf"{_YEAR}[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
        rf"(?P<day>\d\d?)[-/.](?P<month>\d\d?)[-/.]{_YEAR}",
        rf"(?P<day>\d\d?){_GAP}(?P<month>{_NAME}){_GAP}{_YEAR}",
        rf"(?P<month>{_NAME}){_GAP}(?P<day>\d\d?){_GAP}{_YEAR}",
        rf"(?P<month>{_NAME}){_GAP}{_YEAR}",
        rf"{_YEAR}[-/](?P<month>\d\d?)",
        rf"(?P<month>\d\d?)[-/]{_YEAR}",
    )
]
_NUMBER = r"\d[\d.,]{4,}\d(?: ?[- ] ?\d\b)?"
_NIT = re.compile(rf"\bn\.?i\.?t\b\W*(?:no\W*)?({_NUMBER})")


class Day(NamedTuple):
    """A day, or with none a whole month."""

    year: int
    month: int
    day: int = 0

    @property
    def first(self) -> date:
        return date(self.year, self.month, self.day or 1)

    @property
    def last(self) -> date:
        return date(self.year, self.month, self.day or monthrange(self.year, self.month)[1])

    def holds(self, day: date) -> bool:
        return self.first <= day <= self.last


def _text(cells: Sequence[Cell]) -> str:
    texts = (f"{cell:%d/%m/%Y}" if isinstance(cell, datetime.datetime) else text_of(cell) for cell in cells)
    return " ".join(text for text in texts if isinstance(text, str) and text).lower()


def _days(text: str) -> Iterator[tuple[int, Day]]:
    for spelling in _SPELLINGS:
        for match in list(spelling.finditer(text)):
            text = text.replace(match[0], "#" * len(match[0]), 1)
            parts = match.groupdict()
            month = int(parts["month"]) if parts["month"].isdigit() else _MONTHS.index(parts["month"][:3]) + 1
            # Some programs keep the closing entry in a thirteenth month.
            day = Day(int(parts["year"]), 12 if month == 13 else month, int(parts.get("day", 0)))
            with suppress(ValueError):
                _ = day.last  # It fails for a day that does not exist.
                yield match.start(), day


def period(above: Sequence[Line], balances: Sequence[Cell]) -> tuple[Day, Day] | None:
    """`balances` are the titles of the two balances, which may be months."""
    months: Sequence[Cell] = [f"{cell:%Y/%m}" if isinstance(cell, datetime.datetime) else cell for cell in balances]
    for cells in (*(line.cells for line in above), months):
        if len(days := [day for _, day in sorted(_days(_text(cells)))]) >= 2 and days[0] <= days[1]:
            first, last = days[:2]
            is_balance_date = first.last == date(last.year - 1, 12, 31)
            return Day(last.year, 1, 1) if is_balance_date else first, last
    return None


def nit(above: Sequence[Line]) -> str:
    """Return the company's NIT without its check digit, or nothing if no row has it."""
    labelled = (match[1] for line in above if (match := _NIT.search(_text(line.cells))))
    alone = (text for line in above if re.fullmatch(_NUMBER, text := _text(line.cells)) and not any(_days(text)))
    typed = ident.parse_digits(re.sub(r" ?[- ] ?", "-", next(labelled, "") or next(alone, "")))
    return ident.separate_check_digit(typed).digits if typed else ""
