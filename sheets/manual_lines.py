"""Manual lines from a user's xlsx or CSV file: one row for each record, in the format's own columns.

Only how the file is written is checked here. Whether a code exists or an identification is valid is not.
"""

import hashlib
import json
import re
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from ..muisca.declaration import Format
from ..muisca.formats import FORMATS
from ..muisca.problems import Cause, Problem, ProblemError, _lt
from ..muisca.text import alphanumeric
from .cells import Cell, Line, excerpt, plain
from .headers import REASON, REASON_TITLE, Columns
from .numbers import read_amounts
from .tables import Table, read_table
from .texts import TextReader
from .workbook import write_form

UNKNOWN_COLUMN = Cause(
    "sheet_unknown_column", "warning", _lt("This column is not one of the format's, so its data is not imported.")
)
DUPLICATE_COLUMN = Cause(
    "sheet_duplicate_column", "error", _lt('Columns %(first)s and %(second)s are both "%(title)s". Keep one.')
)
MISSING_COLUMN = Cause("sheet_missing_column", "error", _lt('The column "%(title)s" is missing.'))
NO_AMOUNT_COLUMN = Cause(
    "sheet_no_amount_column", "error", _lt('None of the format\'s amount columns, such as "%(title)s", is in the file.')
)
OTHER_SHEETS = Cause(
    "sheet_others_not_read", "warning", _lt('Only the sheet "%(sheet)s" is imported, and not: %(others)s.')
)
OTHER_FORMAT = Cause(
    "sheet_other_format", "warning", _lt('The sheet is named "%(sheet)s", but it is imported into format %(format)s.')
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
_TOTAL = re.compile(r"((gran|grand|suma) )?total(es|s)?\b", re.IGNORECASE)


class Finding(NamedTuple):
    row: int | None  # as a spreadsheet numbers it; None for the file as a whole
    column: str  # the title as the file has it, or the letter if there is none; empty for a whole row
    problem: Problem


class LineRow(NamedTuple):
    number: int
    texts: dict[str, str]  # by attribute name, without the empty ones; identifications keep their punctuation
    amounts: dict[str, Decimal]  # by attribute name, without zeros; exact, and may be negative
    reason: str


class Reading(NamedTuple):
    rows: list[LineRow]  # those that have no error
    findings: list[Finding]  # in the file's order
    # Equal for the same records however they are saved, ordered, spelled or explained. Empty if there is an error.
    digest: str

    @property
    def has_errors(self) -> bool:
        return any(finding.problem.is_error for finding in self.findings)


def read_lines(declaration: Format, content: bytes) -> Reading:
    """Read a file, and find all its problems in one pass. Import nothing if the reading `has_errors`.

    Bad input never raises: a file that cannot be read at all gives one finding, with no row.
    """
    columns = Columns(declaration)
    try:
        table = read_table(content, columns.fit, declaration.code)
    except ProblemError as error:
        return Reading([], [Finding(None, "", error.problem)], "")
    reader = _TableReader(columns, table)
    reading = Reading(reader.rows(), sorted(reader.findings, key=lambda finding: finding.row or 0), "")
    return reading if reading.has_errors else reading._replace(digest=_digest(declaration, reading.rows))


def template(declaration: Format, help_lines: Sequence[str], help_name: str = "Ayuda") -> bytes:
    """An xlsx file to fill in: the columns that are imported, under DIAN's titles, and a sheet with `help_lines`."""
    attributes = Columns(declaration).imported
    amounts = {index for index, attribute in enumerate(attributes) if attribute.side}
    titles = [*(attribute.title for attribute in attributes), REASON_TITLE]
    return write_form(declaration.code, titles, amounts, help_name, help_lines)


def _digest(declaration: Format, rows: list[LineRow]) -> str:
    records = sorted(
        json.dumps(
            {name: alphanumeric(text).lower() for name, text in row.texts.items()}
            | {name: plain(amount) for name, amount in row.amounts.items()},
            sort_keys=True,
        )
        for row in rows
    )
    return hashlib.sha256("\n".join([declaration.code, *records]).encode()).hexdigest()


class _TableReader:
    def __init__(self, columns: Columns, table: Table) -> None:
        self.columns = columns
        self.declaration = columns.declaration
        self.table = table
        self.texts = TextReader(self.declaration)
        self.findings: list[Finding] = []
        self.rows_with_errors: set[int | None] = set()
        self.places: dict[str, int] = {}
        for index, cell in enumerate(table.header.cells):
            if (name := columns.name(cell)) and (first := self.places.setdefault(name, index)) != index:
                letters = {"first": get_column_letter(first + 1), "second": get_column_letter(index + 1)}
                self._report(table.header.number, index, DUPLICATE_COLUMN(title=self._label(first), **letters))
        self.amount_names = [name for name in self.places if name in columns.amounts or name in self.declaration.sums]
        self.text_names = [each.name for each in columns.imported if not each.side and each.name in self.places]

    def rows(self) -> list[LineRow]:
        self._check_sheet()
        self._check_header()
        lines = [line for line in self.table.lines if not self._is_header(line)]
        lines = self._without_shifted(lines)
        self._check_unknown_columns(lines)
        totals = self._pop_totals(lines)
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
        return [row for row in rows if row.number not in self.rows_with_errors]

    def _label(self, index: int) -> str:
        title = self.table.header.at(index)
        return excerpt(title) if title and isinstance(title, str) else get_column_letter(index + 1)

    def _report(self, row: int | None, index: int | None, problem: Problem) -> None:
        self.findings.append(Finding(row, "" if index is None else self._label(index), problem))
        if problem.is_error:
            self.rows_with_errors.add(row)

    def _check_sheet(self) -> None:
        sheet, code = self.table.sheet, self.declaration.code
        if self.table.other_sheets:
            self._report(None, None, OTHER_SHEETS(sheet=sheet, others=", ".join(self.table.other_sheets)))
        # Some formats, such as 1008 and 1009, have the same columns.
        named = {known for known, _version in FORMATS}.intersection(re.findall(r"\d+", sheet))
        if named and code not in named:
            self._report(None, None, OTHER_FORMAT(sheet=sheet, format=code))

    def _check_header(self) -> None:
        number, attributes = self.table.header.number, self.declaration.by_name
        for name in self.columns.keys:
            if name not in self.places:
                self._report(number, None, MISSING_COLUMN(title=attributes[name].title))
        if self.columns.amounts and self.places.keys().isdisjoint(self.columns.amounts):
            self._report(number, None, NO_AMOUNT_COLUMN(title=attributes[self.columns.amounts[0]].title))

    def _is_header(self, line: Line) -> bool:
        # Nearly every record has a number in a key column, which spares looking its cells up.
        keys = (line.at(self.places[name]) for name in self.columns.keys if name in self.places)
        if any(isinstance(cell, Decimal) or (isinstance(cell, str) and cell.isdigit()) for cell in keys):
            return False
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
        for index in range(max((len(line.cells) for line in lines), default=0)):
            if not self.columns.name(self.table.header.at(index)) and any(line.at(index) != "" for line in lines):
                self._report(self.table.header.number, index, UNKNOWN_COLUMN())

    def _pop_totals(self, lines: list[Line]) -> Line | None:
        """Take out the last row with amounts if it says Total and has no key. Notes and signatures may follow it."""
        for position in reversed(range(len(lines))):
            line = lines[position]
            if not self.amount_names or any(line.at(self.places[name]) != "" for name in self.amount_names):
                keys = [line.at(self.places[name]) for name in self.columns.keys if name in self.places]
                is_totals = any(map(_says_total, line.cells)) and all(key == "" or _says_total(key) for key in keys)
                return lines.pop(position) if is_totals else None
        return None

    def _row(self, line: Line, all_amounts: dict[tuple[int, str], Decimal]) -> LineRow | None:
        number = line.number
        amounts = {name: all_amounts[number, name] for name in self.amount_names if (number, name) in all_amounts}
        if number not in self.rows_with_errors:
            if self.amount_names and not any(amounts.values()):
                self._report(number, None, NO_AMOUNTS())
                return None
            for name, parts in self.declaration.sums.items():
                expected = sum((amounts.get(part, _ZERO) for part in parts), _ZERO)
                if (value := amounts.pop(name, expected)) != expected:
                    self._report(number, self.places[name], WRONG_SUM(value=plain(value), expected=plain(expected)))
        texts, problems = self.texts.of_row({name: line.at(self.places[name]) for name in self.text_names})
        for name in self.columns.keys:
            if name in self.places and name not in texts:
                problems.setdefault(name, MISSING_VALUE())
        reason = line.at(self.places[REASON]) if REASON in self.places else ""
        if isinstance(reason, Problem):
            problems[REASON] = reason
        for name, problem in problems.items():
            self._report(number, self.places[name], problem)
        return LineRow(number, texts, {name: amount for name, amount in amounts.items() if amount}, str(reason))

    def _check_totals(self, number: int, rows: list[LineRow], amounts: dict[tuple[int, str], Decimal]) -> None:
        for name in self.amount_names:
            parts = self.declaration.sums.get(name, (name,))
            expected = sum((row.amounts.get(part, _ZERO) for row in rows for part in parts), _ZERO)
            # A spreadsheet adds up cents that it does not show.
            if abs((value := amounts.get((number, name), expected)) - expected) >= 1:
                self._report(number, self.places[name], WRONG_TOTAL(value=plain(value), expected=plain(expected)))


def _says_total(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_TOTAL.match(cell))
