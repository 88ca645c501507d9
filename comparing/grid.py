"""What is typed or pasted into a return's grid, as amounts by period and box."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import zip_longest
from typing import NamedTuple

from ..muisca.problems import Cause, Problem, ProblemError, _lt
from ..muisca.text import fold
from ..sheets.cells import excerpt, tidy
from ..sheets.numbers import read_amounts
from .forms import MONTHS, Form, months_of, periods

MAX_CHARACTERS, MAX_ROWS, MAX_COLUMNS = 100_000, 500, 200
SMALLEST, LARGEST = 1_000, 10**15
# The numbers that boxes with an amount have, on any of the forms.
BOX_NUMBERS = range(24, 200)

NOT_A_BOX_VALUE = Cause.error(
    "return_not_a_value",
    _lt('"%(value)s" cannot be in a return, whose boxes hold zero or thousands of pesos, with no sign or cents.'),
)
TOO_LONG = Cause.error("return_paste_too_long", _lt("That is more than a year's returns. Copy only their boxes."))
NOTHING = Cause.error(
    "return_paste_nothing",
    _lt("What was pasted has no amount after the number of a box of form %(form)s that is compared."),
)
DOES_NOT_FIT = Cause.error(
    "return_paste_does_not_fit",
    _lt(
        "What was pasted does not fit in the grid from this cell on. Copy it with the boxes' numbers and the "
        "periods' names, or without its totals."
    ),
)
NOT_A_PERIOD = Cause.error(
    "return_paste_not_a_period",
    _lt('The amounts under "%(value)s" are of no period of this grid. Check that title, and how often you file.'),
)
TWICE = Cause.error("return_paste_twice", _lt("Box %(box)s is there twice for one period. Keep the last correction."))
NO_BOX = Cause.error(
    "return_paste_no_box", _lt('"%(value)s" has amounts and no box number. Add it, or leave that out.')
)
OTHER_YEAR = Cause.error(
    "return_paste_other_year", _lt('What was pasted says "%(value)s", and this grid is of %(year)s.')
)
OTHER_NUMBERS = Cause.error(
    "return_paste_other_numbers",
    _lt("Form %(form)s had other box numbers before %(year)s. Type or paste the amounts alone, by their titles."),
)

_BOX = re.compile(r"(?:(?:casilla|rengl[oó]n)\s*)?(\d{2,3})(?:[\s.:)-]+[^\W\d].*|[.:)]|[.,]00?)?", re.IGNORECASE)
_AMOUNT = re.compile(r"(?:COP|[\s$('-])*\d[\d\s.,')$-]*(?:COP|E\+?\d+)?", re.IGNORECASE)
# A comma that no amount or sentence would have.
_COMMA_BETWEEN = re.compile(r",[^\d\s]|,\d{4}|[^\d\s],\d|\d, \d")
_WORDS_OR_NUMBER = re.compile(r"\S*\d\S*|[^\d\s$]+(?: [^\d\s$]+(?!\S))*")
_MONTH_NAMES = (
    *("enero january", "febrero february", "marzo march", "abril april", "mayo may", "junio june", "julio july"),
    *("agosto august", "septiembre setiembre september", "octubre october", "noviembre november", "diciembre december"),
)
_MONTHS = {
    spelling: month
    for month, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for spelling in (name, name[:3], name[:4])
}
_DATE = re.compile(r"20\d\d[-/](\d\d?)(?:[-/]\d\d?)?|(?:\d\d?[-/])?(\d\d?)[-/]20\d\d")
_YEAR = re.compile(r"\b20\d\d\b|(?<=[a-z]-)[23]\d\b", re.IGNORECASE)
_OF_A_YEAR = re.compile(r"\b(?:ano|gravable|vigencia|year) (20\d\d)\b")
_ORDINALS = {
    word: str(number)
    for number, words in enumerate(
        ("i primer primero", "ii segundo", "iii tercer tercero", "iv cuarto", "v quinto", "vi sexto"), 1
    )
    for word in words.split()
}
_OF_A_SUM = {"de", "del", "el", "ano", "anual", "general", "mes", "periodo", "cop"}
_OF_A_PERIOD = {"periodo", "mes", "bimestre", "cuatrimestre", "de", "a", "y"}
_LENGTHS = {"mes": 1, "bim": 2, "cua": 4}
_NUMBERED = re.compile(r"(?:(mes|bim|cua|per|p)[a-z]* ?)?(\d{1,2})(?: ?[a-z]{0,2} (mes|bim|cua|per)[a-z]*)?")

Place = tuple[int, int]  # a period and a box
Row = Sequence[str]


class CellError(ProblemError):
    def __init__(self, problem: Problem, place: Place) -> None:
        super().__init__(problem)
        self.place = place


class Pasted(NamedTuple):
    amounts: dict[Place, int | None]  # None empties a cell
    # The boxes that no pairing uses.
    ignored: list[int]


def read_cells(texts: Mapping[Place, str]) -> dict[Place, int | None]:
    cells = {place: tidy(text) for place, text in texts.items()}
    values, problems = read_amounts({place: text for place, text in cells.items() if text})
    for place, problem in problems.items():
        raise CellError(problem, place)
    for place, value in values.items():
        if value and not (SMALLEST <= value < LARGEST and value == value.quantize(Decimal(1))):
            raise CellError(NOT_A_BOX_VALUE(value=excerpt(cells[place])), place)
    return {place: int(values[place]) if text else None for place, text in cells.items()}


class Grid(NamedTuple):
    form: Form
    length: int
    year: int

    def read_pasted(self, text: str, period: int, boxes: Sequence[int]) -> Pasted:
        """Read a table by its boxes' numbers, down or across. Bare amounts go to `boxes`, from `period` on."""
        rows = _in_pairs(_rows(text))
        columns = list(zip_longest(*rows, fillvalue=""))
        down, across = _most_boxes(columns), _most_boxes(rows)
        if not down[0]:
            texts = dict(self._by_position(rows, period, boxes))
        elif self.year < self.form.numbered_from:
            raise ProblemError(OTHER_NUMBERS(form=self.form.code, year=self.form.numbered_from))
        else:
            is_across = across[0] > down[0] or (across[0] == down[0] and self._header(columns[: across[2] + 1]))
            table, index = (columns, across[1]) if is_across else (rows, down[1])
            texts = self._by_number(table, index, period)
        known = {place: text for place, text in texts.items() if place[1] in self.form.titles}
        if not any(known.values()):
            raise ProblemError(NOTHING(form=self.form.code))
        return Pasted(read_cells(known), sorted({box for _, box in texts.keys() - known.keys()}))

    def _by_position(self, rows: list[Row], period: int, boxes: Sequence[int]) -> Iterator[tuple[Place, str]]:
        for row in rows:
            if any(map(_is_amount, row)) and (words := [cell for cell in row if re.search(r"[^\W\d]{4}", cell)]):
                raise ProblemError(NO_BOX(value=excerpt(words[0])))
        if len(rows) > len(boxes) or period + max(map(len, rows), default=0) - 1 not in (0, *periods(self.length)):
            raise ProblemError(DOES_NOT_FIT())
        for box, row in zip(boxes, rows, strict=False):
            yield from (((number, box), cell) for number, cell in enumerate(row, period))

    def _by_number(self, table: Sequence[Row], index: int, period: int) -> dict[Place, str]:
        numbered = [(_box(row[index]), row) for row in table]
        first = next(place for place, (box, _) in enumerate(numbered) if box)
        body = [(box, row) for box, row in numbered if box]
        header = self._header(table[:first])
        self._check_year(table[:first])
        places = [at for at in range(len(table[0])) if at > index or (header and at != index)]
        used = [at for at in places if any(_is_amount(row[at]) for _, row in body)]
        if used and not header:
            # A word in place of an amount must be read too, and refused.
            used = [at for at in range(used[0], len(table[0])) if any(row[at] for _, row in body)]
        if not header:
            columns = self._columns_from(self._first_period(table[:first], used) or period, used, body, index)
        else:
            columns = self._named_columns(header, used, index)
            # A period with nothing under its title empties no cell.
            columns = {at: number for at, number in columns.items() if any(row[at] for _, row in body)}
        for box, row in numbered[table.index(header) + 1 if header else 0 :]:
            if (
                not box
                and any(_is_amount(row[at]) and row[at] != str(self.year) for at in columns)
                and not _is_total(" ".join(row))
            ):
                raise ProblemError(NO_BOX(value=excerpt(next(filter(None, row)))))
        counts = Counter((number, box) for box, _ in body for number in columns.values())
        if repeated := [box for (_, box), count in counts.items() if count > 1]:
            raise ProblemError(TWICE(box=repeated[0]))
        return {(number, box): row[at] for box, row in body for at, number in columns.items()}

    def _check_year(self, heading: Sequence[Row]) -> None:
        for row in heading:
            text = " ".join(filter(None, row))
            if (years := _OF_A_YEAR.findall(fold(text))) and str(self.year) not in years:
                raise ProblemError(OTHER_YEAR(value=excerpt(text), year=self.year))

    def _first_period(self, heading: Sequence[Row], used: list[int]) -> int | None:
        """Return the period that a heading gives one column of amounts. Several columns' titles must be periods."""
        if self.length == MONTHS:
            return None
        for row in heading:
            if len(titles := [row[at] for at in used if row[at]]) > 1:
                raise ProblemError(NOT_A_PERIOD(value=excerpt(titles[0])))
            if len(used) == 1 and _is_only_a_period(row[0]) and _span(row[0], self.length):
                if not (number := self._period(row[0])):
                    raise ProblemError(NOT_A_PERIOD(value=excerpt(row[0])))
                return number
        return None

    def _columns_from(self, period: int, used: list[int], body: list[tuple[int, Row]], index: int) -> dict[int, int]:
        """With no titles, the periods follow the box's number and name. An empty column between them is one."""
        if not used:
            return {}
        is_titled = [any(row[at] for _, row in body) for at in range(index + 1, used[0])]
        start = used[0] - [*reversed(is_titled), True].index(True)
        count, last = used[-1] - start + 1, MONTHS // self.length
        if last == 1:
            start, count = used[0], used[-1] - used[0] + 1
        period = 1 if count == last else period
        if period + count - 1 > last:
            raise ProblemError(DOES_NOT_FIT())
        return {start + step: period + step for step in range(count)}

    def _named_columns(self, header: Row, used: list[int], index: int) -> dict[int, int]:
        columns = {at: number for at, title in enumerate(header) if at != index and (number := self._period(title))}
        for at in used:
            if at not in columns and not _is_total(header[at]):
                raise ProblemError(NOT_A_PERIOD(value=excerpt(header[at])))
        return columns

    def _header(self, rows: Sequence[Row]) -> Row | None:
        """Return the last of these rows that names periods. A yearly return has none."""
        named = [row for row in rows if any(_span(cell, self.length) for cell in row[1:])]
        return named[-1] if named and self.length < MONTHS else None

    def _period(self, title: str) -> int | None:
        if any(not str(self.year).endswith(year) for year in _YEAR.findall(title)):
            return None
        span = _span(title, self.length)
        return next((number for number in periods(self.length) if span == months_of(number, self.length)), None)


def _rows(text: str) -> list[Row]:
    """Return the cells, in rows of one width. Empty rows count, but for those at the end."""
    if len(text) > MAX_CHARACTERS:
        raise ProblemError(TOO_LONG())
    separator = next((each for each in "\t;|" if each in text), "," if _COMMA_BETWEEN.search(text) else "")
    if separator:
        split = list(csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True))
    else:
        # As copied from a PDF.
        lines = [tidy(line).strip('"') for line in text.splitlines()]
        split = [
            [line] if _is_amount(line) and not _has_box(line) else _WORDS_OR_NUMBER.findall(line) for line in lines
        ]
    rows = [[tidy(cell) for cell in row] for row in split]
    while rows and not any(rows[-1]):
        rows.pop()
    width = max(map(len, rows), default=0)
    if len(rows) > MAX_ROWS or width > MAX_COLUMNS:
        raise ProblemError(TOO_LONG())
    return [row + [""] * (width - len(row)) for row in rows]


def _in_pairs(rows: list[Row]) -> list[Row]:
    """Give each box a row, where a row has several with their amounts, as the form itself does."""

    def pairs(row: Row) -> list[Row]:
        cells = [cell for cell in row if cell]
        after = ["" if _box(cell) or not _is_amount(cell) else cell for cell in [*cells[1:], ""]]
        return [[cell, amount] for cell, amount in zip(cells, after, strict=False) if _box(cell)]

    found = [pairs(row) for row in rows]
    is_form = any(amount for own in found for _, amount in own[:-1])
    return [pair for own in found for pair in own] if is_form else rows


def _has_box(line: str) -> bool:
    """Tell a box's number and its amount from an amount whose thousands are set apart by spaces."""
    return " " in line and bool(_box(line.split(maxsplit=1)[0])) and not re.fullmatch(r"\d+( \d{3})+([.,]\d\d)?", line)


def _is_amount(cell: str) -> bool:
    return bool(_AMOUNT.fullmatch(cell))


def _is_total(text: str) -> bool:
    """Tell the title of a sum from that of a box, such as "Total retenciones IVA"."""
    words = re.findall("[a-z]+", fold(text))
    return bool(words) and words[0].startswith(("total", "suma", "acumulado")) and set(words[1:]) <= _OF_A_SUM


def _is_only_a_period(cell: str) -> bool:
    """Tell "Periodo: Julio de 2026" from "Julio Pérez y Cía", and from a day of filing."""
    words = re.findall("[a-z]+", fold(cell))
    known = (word in _MONTHS or word in _ORDINALS or word in _OF_A_PERIOD for word in words)
    return all(known) and not cell.isdigit() and not re.search(r"^\d\d? de |\d[-/]\d\d?[-/]\d", cell)


def _box(cell: str) -> int:
    match = _BOX.fullmatch(cell)
    return int(match[1]) if match and int(match[1]) in BOX_NUMBERS else 0


def _most_boxes(lines: Sequence[Row]) -> tuple[int, int, int]:
    """Return how many boxes' numbers the line with most has, which line it is, and how many cells come before them."""
    found = [[at for at, cell in enumerate(line) if _box(cell)] for line in lines]
    best = max(found, key=len, default=[])
    return (len(best), found.index(best), best[0] - 1) if best else (0, 0, 0)


def _span(title: str, length: int) -> range | None:
    """Return the months that a title names: "Marzo", "Ene-Feb", "2026-03", "Bimestre 2", or a period's number."""
    if dated := _DATE.fullmatch(title):
        return months_of(int(dated[1] or dated[2]), 1)
    words = " ".join(_ORDINALS.get(word, word) for word in fold(title).split())
    if named := [_MONTHS[word] for word in re.findall("[a-z]+", words) if word in _MONTHS]:
        return range(named[0], named[-1] + 1)
    if (numbered := _NUMBERED.fullmatch(words)) and 1 <= int(numbered[2]) <= MONTHS:
        return months_of(int(numbered[2]), _LENGTHS.get(numbered[1] or numbered[3], length))
    return None
