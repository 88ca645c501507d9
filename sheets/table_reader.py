"""A table's rows as a format's records, with all that is wrong in how they are written."""

import re
from collections import Counter
from collections.abc import Mapping
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from ..muisca.problems import Cause, Problem, _lt
from . import left_unread
from .cells import Cell, Line, excerpt, plain
from .headers import REASON, Columns
from .numbers import read_amounts
from .tables import Table
from .texts import TextReader
from .words import Vocabulary

UNKNOWN_COLUMN = Cause(
    "sheet_unknown_column",
    "warning",
    _lt("This column is not one of the format's, so its data is not imported. To import it, assign it under Columns."),
)
OTHER_CONSTANT = Cause(
    "sheet_other_constant",
    "warning",
    _lt("The file has %(value)s here, but the report takes %(expected)s from the company's settings."),
)
DUPLICATE_COLUMN = Cause(
    "sheet_duplicate_column", "error", _lt('Columns %(first)s and %(second)s are both "%(title)s". Keep one.')
)
MISSING_COLUMN = Cause("sheet_missing_column", "error", _lt('The column "%(title)s" is missing.'))
NO_AMOUNT_COLUMN = Cause(
    "sheet_no_amount_column", "error", _lt('None of the format\'s amount columns, such as "%(title)s", is in the file.')
)
HEADER_CHANGES = Cause(
    "sheet_header_changes",
    "error",
    _lt("A second header has its columns in other places. Import each table by itself."),
)
SHIFTED = Cause(
    "sheet_shifted_row",
    "error",
    _lt("The row has more cells than the header. Put quotation marks around values that contain the separator."),
)
MISSING_VALUE = Cause("sheet_missing_value", "error", _lt("The cell is empty, and every row needs this value."))
NO_AMOUNTS = Cause("sheet_row_without_amounts", "warning", _lt("The row has no amounts, so it is not imported."))
WRONG_SUM = Cause("sheet_wrong_sum", "error", _lt("The cell says %(value)s, but its parts add up to %(expected)s."))
WRONG_TOTAL = Cause(
    "sheet_wrong_total",
    "warning",
    _lt("The totals row, which is not imported, says %(value)s, but the rows above add up to %(expected)s."),
)
NO_ROWS = Cause("sheet_no_rows", "error", _lt("There are no rows to import under the header."))

_ZERO = Decimal(0)
_SAMPLE_CELLS = 3
_TOTAL = re.compile(r"((gran|grand|suma) )?total(es|s)?\b", re.IGNORECASE)


class Finding(NamedTuple):
    row: int | None  # as a spreadsheet numbers it; None for the file as a whole
    column: str  # the title as the file has it, or the letter if there is none; empty for a whole row
    problem: Problem


class LineRow(NamedTuple):
    number: int
    texts: dict[str, str]  # by attribute name, without the empty ones; identifications keep their punctuation
    amounts: dict[str, Decimal]  # by attribute name; exact, and may be negative; a zero only where it replaces
    reason: str


class FileColumn(NamedTuple):
    position: int  # counted from 0
    letter: str
    title: str
    sample: str
    recognised: str  # the key of `Columns.titles` that its title stands for, or empty


class Options(NamedTuple):
    vocabulary: Vocabulary | None = None
    # What the user has a column read as, by position and title: a key of `Columns.titles`, or empty to leave it out.
    assigned: Mapping[tuple[int, str], str] = {}
    # The file replaces the books' figures, so a typed zero says something.
    replaces: bool = False
    # The attributes that a report fills with one value.
    constants: Mapping[str, str] = {}


def _without_needless_zeros(rows: list[LineRow]) -> list[LineRow]:
    """A file replaces in all its rows and columns, so one zero is enough for a row or column that has nothing else."""
    covered = {name for row in rows for name, amount in row.amounts.items() if amount}
    kept = []
    for row in rows:
        amounts = {name: amount for name, amount in row.amounts.items() if amount or name not in covered}
        covered.update(amounts)
        kept.append(row._replace(amounts=amounts or dict.fromkeys(list(row.amounts)[:1], _ZERO)))
    return kept


class TableReader:
    def __init__(self, columns: Columns, table: Table, options: Options) -> None:
        self.columns = columns
        self.declaration = columns.declaration
        self.table = table
        self.options = options
        self.texts = TextReader(self.declaration, options.vocabulary)
        self.findings: list[Finding] = []
        self.rows_with_errors: set[int | None] = set()
        self.file_columns = self._file_columns()
        keys = ((column.position, column.title) for column in self.file_columns)
        self.assigned = {key[0]: options.assigned[key] for key in keys if key in options.assigned}
        self.places: dict[str, int] = {}
        for index, letter, _title, _sample, recognised in self.file_columns:
            name = self.assigned.get(index, recognised)
            if name in columns.titles and (first := self.places.setdefault(name, index)) != index:
                letters = {"first": get_column_letter(first + 1), "second": letter}
                self._report(table.header.number, index, DUPLICATE_COLUMN(title=columns.titles[name], **letters))
        self.amount_names = [name for name in self.places if name in columns.amounts or name in self.declaration.sums]
        not_texts = {*self.amount_names, *columns.derived, REASON}
        self.text_places = {
            name: self.places[name] for name in columns.titles if name in self.places.keys() - not_texts
        }
        self.key_places = [self.places[name] for name in columns.keys if name in self.places]

    def _file_columns(self) -> list[FileColumn]:
        header, lines = self.table.header, self.table.lines
        names = dict(enumerate(self.columns.names(header.cells)))
        found = []
        for index in range(max(len(line.cells) for line in (header, *lines))):
            cells = (cell for line in lines if (cell := line.at(index)) != "")
            sample = "; ".join(map(_shown, islice(cells, _SAMPLE_CELLS)))
            if sample or header.at(index) != "":
                title, letter = _shown(header.at(index)), get_column_letter(index + 1)
                found.append(FileColumn(index, letter, title, sample, names.get(index, "")))
        return found

    def rows(self) -> list[LineRow]:
        for problem in left_unread.about_sheets(self.table, self.declaration.code):
            self._report(None, None, problem)
        self._check_header()
        lines = [line for line in self.table.lines if not self._is_header(line)]
        lines = self._without_shifted(lines)
        self._check_unknown_columns(lines)
        totals = self._pop_totals(lines)
        self._check_constants(lines)
        indexes = [self.places[name] for name in self.amount_names]
        for index, problem in left_unread.about_cells(self.table, lines, self.places, indexes, self.key_places):
            self._report(None, index, problem)
        cells = {
            (line.number, name): cell
            for line in ([*lines, totals] if totals else lines)
            for name in self.amount_names
            if (cell := line.at(self.places[name])) != ""
        }
        amounts, problems = read_amounts(cells)
        for (number, name), problem in problems.items():
            if not totals or number != totals.number:
                self._report(number, self.places[name], problem)
        rows = [row for line in lines if (row := self._row(line, amounts))]
        if self.table.header.number in self.rows_with_errors:
            return []
        if not self.rows_with_errors:
            if not rows:
                self._report(None, None, NO_ROWS())
            elif totals:
                self._check_totals(totals.number, rows, amounts)
        rows = [row for row in rows if row.number not in self.rows_with_errors]
        return _without_needless_zeros(rows) if self.options.replaces else rows

    def _label(self, index: int) -> str:
        title = self.table.header.at(index)
        return excerpt(title) if title and isinstance(title, str) else get_column_letter(index + 1)

    def _report(self, row: int | None, index: int | None, problem: Problem) -> None:
        self.findings.append(Finding(row, "" if index is None else self._label(index), problem))
        if problem.is_error:
            self.rows_with_errors.add(row)

    def _check_header(self) -> None:
        number, titles = self.table.header.number, self.columns.titles
        for name in self.columns.keys:
            if name not in self.places:
                self._report(number, None, MISSING_COLUMN(title=titles[name]))
        if self.columns.amounts and self.places.keys().isdisjoint(self.columns.amounts):
            self._report(number, None, NO_AMOUNT_COLUMN(title=titles[self.columns.amounts[0]]))

    def _is_header(self, line: Line) -> bool:
        # Nearly every record has a number in a key column, which spares looking its cells up.
        keys = map(line.at, self.key_places)
        if any(isinstance(cell, Decimal) or (isinstance(cell, str) and cell[:1].isdigit()) for cell in keys):
            return False
        if line.cells == self.table.header.cells:
            return True
        names = {index: name for index, cell in enumerate(line.cells) if (name := self.columns.name(cell))}
        if len(names) < 2:
            return False
        if any(self.columns.name(self.table.header.at(index)) != name for index, name in names.items()):
            self._report(line.number, None, HEADER_CHANGES())
        return True

    def _without_shifted(self, lines: list[Line]) -> list[Line]:
        """In a CSV file, a separator inside a value moves the rest of the row into the wrong columns."""
        if self.table.sheet or not lines:
            return lines
        width = len(self.table.header.cells)
        # Some programs end every row but the header with a separator.
        usual_width = Counter(len(line.cells) for line in lines).most_common(1)[0][0]
        kept = []
        for line in lines:
            if any(line.cells[width:]) or len(line.cells) > max(width, usual_width):
                self._report(line.number, None, SHIFTED())
            else:
                kept.append(line)
        return kept

    def _check_unknown_columns(self, lines: list[Line]) -> None:
        for column in self.file_columns:
            index = column.position
            is_settled = column.recognised or index in self.assigned
            if not is_settled and any(line.at(index) != "" for line in lines):
                self._report(self.table.header.number, index, UNKNOWN_COLUMN())

    def _check_constants(self, lines: list[Line]) -> None:
        for name in self.options.constants.keys() & self.places.keys():
            index, expected = self.places[name], self.options.constants[name]
            for line in lines:
                texts, _problems = self.texts.of_row({name: line.at(index)})
                if texts.get(name, expected) != expected:
                    self._report(line.number, index, OTHER_CONSTANT(value=texts[name], expected=expected))
                    break

    def _pop_totals(self, lines: list[Line]) -> Line | None:
        """Take out the last row with amounts if it says Total and has no key. Notes and signatures may follow it."""
        for position in reversed(range(len(lines))):
            line = lines[position]
            if not self.amount_names or any(line.at(self.places[name]) != "" for name in self.amount_names):
                return lines.pop(position) if self._is_totals(line) else None
        return None

    def _is_totals(self, line: Line) -> bool:
        lacks_keys = [key == "" or _says_total(key) for key in map(line.at, self.key_places)]
        # A sum dragged across the row adds up the identifications too.
        if _TOTAL.fullmatch(str(next(cell for cell in line.cells if cell != ""))):
            return any(lacks_keys)
        return any(map(_says_total, line.cells)) and all(lacks_keys)

    def _row(self, line: Line, all_amounts: dict[tuple[int, str], Decimal]) -> LineRow | None:
        number = line.number
        amounts = {name: all_amounts[number, name] for name in self.amount_names if (number, name) in all_amounts}
        # Zeros under no key are what formulas leave in a sheet's unused rows.
        keeps_zeros = self.options.replaces and any(line.at(index) != "" for index in self.key_places)
        if number not in self.rows_with_errors:
            has_zeros = keeps_zeros and not self.declaration.sums.keys() >= amounts.keys()
            if self.amount_names and not (has_zeros or any(amounts.values())):
                self._report(number, None, NO_AMOUNTS())
                return None
            for name, parts in self.declaration.sums.items():
                expected = sum((amounts.get(part, _ZERO) for part in parts), _ZERO)
                if (value := amounts.pop(name, expected)) != expected:
                    self._report(number, self.places[name], WRONG_SUM(value=plain(value), expected=plain(expected)))
        texts, problems = self.texts.of_row({name: line.at(index) for name, index in self.text_places.items()})
        for name in self.columns.keys:
            if name in self.places and name not in texts:
                problems.setdefault(name, MISSING_VALUE())
        reason = line.at(self.places[REASON]) if REASON in self.places else ""
        if isinstance(reason, Problem):
            problems[REASON] = reason
        for name, problem in problems.items():
            self._report(number, self.places[name], problem)
        kept = {name: amount for name, amount in amounts.items() if amount or keeps_zeros}
        return LineRow(number, texts, kept, str(reason))

    def _check_totals(self, number: int, rows: list[LineRow], amounts: dict[tuple[int, str], Decimal]) -> None:
        for name in self.amount_names:
            parts = self.declaration.sums.get(name, (name,))
            expected = sum((row.amounts.get(part, _ZERO) for row in rows for part in parts), _ZERO)
            # A spreadsheet adds up cents that it does not show.
            if abs((value := amounts.get((number, name), expected)) - expected) >= 1:
                self._report(number, self.places[name], WRONG_TOTAL(value=plain(value), expected=plain(expected)))


def _shown(cell: Cell) -> str:
    if isinstance(cell, Problem):
        return str(cell.values.get("value", "="))
    return plain(cell) if isinstance(cell, Decimal) else excerpt(str(cell))


def _says_total(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_TOTAL.match(cell))
