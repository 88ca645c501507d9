"""Manual lines from a user's spreadsheet: one row for each record, in the format's own columns.

Only how the file is written is checked here. Whether a code exists or an identification is valid is not.
"""

import hashlib
import json
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from ..muisca.declaration import Format
from ..muisca.places import Gazetteer
from ..muisca.problems import Cause, Problem, ProblemError, _lt
from ..muisca.text import alphanumeric
from . import left_unread, limits, totals
from .cells import Line, excerpt, plain
from .headers import REASON, REASON_TITLE, Columns, workbook_titles
from .layout import ColumnKey, FileColumn, Layout
from .numbers import read_amounts
from .payroll import GROSS_PAY, SUBTOTAL
from .tables import NO_HEADER, find_table
from .texts import TextReader
from .words import Vocabulary
from .workbook import write_form

OTHER_CONSTANT = Cause.warning(
    "sheet_other_constant",
    _lt("The file has %(value)s here, but the report takes %(expected)s from the company's settings."),
)
HEADER_CHANGES = Cause.error(
    "sheet_header_changes", _lt("A second header has its columns in other places. Import each table by itself.")
)
SHIFTED = Cause.error(
    "sheet_shifted_row",
    _lt("The row has more cells than the header. Put quotation marks around values that contain the separator."),
)
NEGATIVE_DEDUCTIONS = Cause.warning(
    "sheet_negative_deductions",
    _lt("This column's amounts have a minus sign because they are deducted from pay. They are imported without it."),
)
MISSING_VALUE = Cause.error("sheet_missing_value", _lt("The cell is empty, and every row needs this value."))
NO_AMOUNTS = Cause.warning("sheet_row_without_amounts", _lt("The row has no amounts, so it is not imported."))
WRONG_SUM = Cause.error("sheet_wrong_sum", _lt("The cell says %(value)s, but its parts add up to %(expected)s."))
NO_ROWS = Cause.error("sheet_no_rows", _lt("There are no rows to import under the header."))

_ZERO = Decimal(0)


class Finding(NamedTuple):
    row: int | None  # as a spreadsheet numbers it; None for the file as a whole
    column: str  # the title as the file has it, or the letter if there is none; empty for a whole row
    problem: Problem


class LineRow(NamedTuple):
    number: int
    texts: dict[str, str]  # by attribute name, without the empty ones; identifications keep their punctuation
    amounts: dict[str, Decimal]  # by attribute name; exact, and may be negative; a zero only where it replaces
    reason: str


class Options(NamedTuple):
    vocabulary: Vocabulary = Vocabulary(Gazetteer(()), (), {})
    # What the user has a column read as: a key of `Columns.titles`. Anything else leaves it out.
    assigned: Mapping[ColumnKey, str] = {}
    # The file replaces the books' figures, so a typed zero says something.
    replaces: bool = False
    # The attributes that a report fills with one value.
    constants: Mapping[str, str] = {}
    # The tax year that the amounts go to, which the file's name or its heading may contradict.
    year: int = 0
    file_name: str = ""


class Reading(NamedTuple):
    rows: list[LineRow]  # those that have no error
    findings: list[Finding]  # in the file's order
    # Equal for the same records however they are saved, ordered, spelled or explained. Empty if there is an error.
    digest: str
    columns: Sequence[FileColumn] = ()  # those that have a title or data


def is_long(declaration: Format, content: bytes) -> bool:
    """Whether reading the file takes too long for a request. One that will be refused does not."""
    try:
        return find_table(content, Columns(declaration).fit, declaration.code).row_count() > limits.ROWS_AT_ONCE
    except ProblemError:
        return False


def read_lines(declaration: Format, content: bytes, options: Options | None = None) -> Reading:
    """Read a file, and find all its problems in one pass. Import nothing if one is an error.

    Bad input never raises: a file that cannot be read at all gives one finding, with no row.
    """
    columns, options = Columns(declaration), options or Options()
    try:
        table = find_table(content, columns.fit, declaration.code).with_lines()
    except ProblemError as error:
        return Reading([], [Finding(None, "", error.problem)], "")
    layout = Layout(columns, table, options.assigned)
    if not table.is_recognised and not layout.assigned:
        return Reading([], [Finding(None, "", NO_HEADER())], "", layout.file_columns)
    reader = _RowReader(layout, options)
    rows = reader.rows()
    findings = sorted(reader.findings, key=lambda finding: finding.row or 0)
    return Reading(rows, findings, "" if reader.rows_with_errors else _digest(declaration, rows), layout.file_columns)


def template(declaration: Format, help_lines: Sequence[str], help_name: str = "Ayuda") -> bytes:
    """An xlsx file to fill in: the columns of DIAN's workbook, then the reason, and a sheet with `help_lines`."""
    amounts = {index for index, attribute in enumerate(declaration.attributes) if attribute.side}
    titles = [*workbook_titles(declaration).values(), REASON_TITLE]
    return write_form(declaration.code, titles, amounts, help_name, help_lines)


def _digest(declaration: Format, rows: list[LineRow]) -> str:
    """Zeros are left out, so that a file is the same whether it adds or replaces."""
    records = []
    for row in [row for row in rows if any(row.amounts.values())] or rows:
        texts = {name: alphanumeric(text).lower() for name, text in row.texts.items()}
        amounts = {name: plain(amount) for name, amount in row.amounts.items() if amount}
        records.append(json.dumps(texts | amounts, sort_keys=True))
    return hashlib.sha256("\n".join([declaration.code, *sorted(records)]).encode()).hexdigest()


def _without_needless_zeros(rows: list[LineRow]) -> list[LineRow]:
    """A file replaces in all its rows and columns, so one zero is enough for a row or column that has nothing else."""
    covered = {name for row in rows for name, amount in row.amounts.items() if amount}
    kept = []
    for row in rows:
        amounts = {name: amount for name, amount in row.amounts.items() if amount or name not in covered}
        covered.update(amounts)
        kept.append(row._replace(amounts=amounts or dict.fromkeys(list(row.amounts)[:1], _ZERO)))
    return kept


class _RowReader:
    def __init__(self, layout: Layout, options: Options) -> None:
        self.layout, self.options = layout, options
        self.table, self.columns, self.places = layout.table, layout.columns, layout.places
        self.declaration = self.columns.declaration
        self.texts = TextReader(self.declaration, options.vocabulary)
        self.findings: list[Finding] = []
        self.rows_with_errors: set[int | None] = set()
        self.subtotal_places = [index for index, name in layout.names.items() if name in (GROSS_PAY, SUBTOTAL)]
        self.sum_places = [index for index, name in layout.names.items() if name in self.declaration.sums]
        not_texts = {*self.columns.amounts, *self.columns.derived, GROSS_PAY, SUBTOTAL, REASON}
        self.text_places = {n: self.places[n] for n in self.columns.titles if n in self.places.keys() - not_texts}

    def rows(self) -> list[LineRow]:
        table, layout, options = self.table, self.layout, self.options
        for problem in left_unread.about_file(table, self.declaration.code, options.year, options.file_name):
            self._report(None, None, problem)
        total_numbers = {line.number for line in table.lines if totals.is_totals_row(line, layout.keys)}
        lines, last = table.lines, max(total_numbers, default=None)
        footer = [line for line in lines if last and line.number > last]
        if footer_problem := left_unread.below_totals(layout, footer):
            self._report(None, None, footer_problem)
            lines = lines[: -len(footer)]
        lines = self._without_shifted([line for line in lines if not self._is_header(line)])
        amounts = self._amounts(lines, total_numbers)
        if self._ends_in_bare_totals(lines, amounts, total_numbers):
            total_numbers.add(lines[-1].number)
        lines = [line for line in lines if line.number not in total_numbers]
        for index, problem in layout.problems(lines):
            self._report(table.header.number, index, problem)
        self._check_constants(lines)
        for index, problem in left_unread.about_cells(layout, lines):
            self._report(None, index, problem)
        rows = [row for line in lines if (row := self._row(line, amounts[line.number]))]
        if table.header.number in self.rows_with_errors:
            return []
        if not (self.rows_with_errors or rows):
            self._report(None, None, NO_ROWS())
        for index in self.layout.amounts + self.sum_places if total_numbers and not self.rows_with_errors else ():
            for number, problem in totals.wrong_totals(amounts, total_numbers, index):
                self._report(number, index, problem)
        rows = [row for row in rows if row.number not in self.rows_with_errors]
        return _without_needless_zeros(rows) if options.replaces else rows

    def _report(self, row: int | None, index: int | None, problem: Problem) -> None:
        label = ""
        if index is not None:
            title = self.table.header.at(index)
            label = excerpt(title) if title and isinstance(title, str) else get_column_letter(index + 1)
        self.findings.append(Finding(row, label, problem))
        if problem.is_error:
            self.rows_with_errors.add(row)

    def _is_header(self, line: Line) -> bool:
        # Nearly every record has a number in a key column, which spares looking its cells up.
        keys = map(line.at, self.layout.keys)
        if any(isinstance(cell, Decimal) or (isinstance(cell, str) and cell[:1].isdigit()) for cell in keys):
            return False
        if any(line.cells == other.cells for other in (self.table.header, *self.table.above)):
            return True
        names = {index: name for index, cell in enumerate(line.cells) if (name := self.columns.name(cell))}
        if len(names) < 2:
            return False
        if any(self.columns.name(self.table.header.at(index)) != name for index, name in names.items()):
            self._report(line.number, None, HEADER_CHANGES())
        return True

    def _without_shifted(self, lines: list[Line]) -> list[Line]:
        """In a CSV file, a separator inside a value moves the rest of the row into the wrong columns."""
        if self.table.source.name or not lines:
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

    def _amounts(self, lines: list[Line], total_numbers: set[int]) -> dict[int, dict[int, Decimal]]:
        """By row and column, both in the file's order."""
        places = sorted(self.layout.amounts + self.sum_places + self.subtotal_places)
        cells = {(line.number, index): cell for line in lines for index in places if (cell := line.at(index)) != ""}
        values, problems = read_amounts(cells)
        for (number, index), problem in problems.items():
            if number not in total_numbers and index not in self.subtotal_places:
                self._report(number, index, problem)
        amounts: dict[int, dict[int, Decimal]] = {line.number: {} for line in lines}
        for number, index in filter(values.__contains__, cells):
            amounts[number][index] = values[number, index]
        for index in self._negative_deductions(amounts):
            self._report(self.table.header.number, index, NEGATIVE_DEDUCTIONS())
            for row in amounts.values():
                if index in row:
                    row[index] = abs(row[index])
        return amounts

    def _negative_deductions(self, amounts: Mapping[int, totals.Amounts]) -> list[int]:
        """The payroll columns that are negative throughout beside positive pay. A correction has no such pay."""
        sides = {index: self.declaration.by_name[self.layout.names[index]].side for index in self.layout.amounts}
        deductions = [index for index, side in sides.items() if side == "credit" and index in self.layout.payroll_names]
        if not deductions:
            return []
        signs = {index: {row[index] > 0 for row in amounts.values() if row.get(index)} for index in sides}
        has_pay = any(True in signs[index] for index, side in sides.items() if side == "debit")
        return [index for index in deductions if has_pay and signs[index] == {False}]

    def _ends_in_bare_totals(self, lines: list[Line], amounts: Mapping[int, totals.Amounts], known: set[int]) -> bool:
        """Whether the last row has no words and no key, and adds up several rows."""
        if len(lines) < 3 or any(lines[-1].at(index) != "" for index in self.text_places.values()):
            return False
        numbers = known | {lines[-1].number}
        return any(amounts[lines[-1].number].values()) and not any(
            any(totals.wrong_totals(amounts, numbers, index)) for index in self.layout.amounts
        )

    def _check_constants(self, lines: list[Line]) -> None:
        for name in self.options.constants.keys() & self.places.keys():
            index, expected = self.places[name], self.options.constants[name]
            for line in lines:
                texts, _problems = self.texts.of_row({name: line.at(index)})
                if texts.get(name, expected) != expected:
                    self._report(line.number, index, OTHER_CONSTANT(value=texts[name], expected=expected))
                    break

    def _row(self, line: Line, cells: totals.Amounts) -> LineRow | None:
        number = line.number
        amounts: dict[str, Decimal] = defaultdict(Decimal)
        for index in filter(cells.__contains__, self.layout.amounts):
            amounts[self.layout.names[index]] += cells[index]
        # Zeros under no key are what formulas leave in a sheet's unused rows.
        keeps_zeros = self.options.replaces and any(line.at(index) != "" for index in self.layout.keys)
        if number not in self.rows_with_errors:
            if self.layout.amounts and not ((keeps_zeros and amounts) or any(cells.values())):
                self._report(number, None, NO_AMOUNTS())
                return None
            self._check_sums(number, cells, amounts)
        texts, problems = self.texts.of_row({name: line.at(index) for name, index in self.text_places.items()})
        for name in self.columns.keys:
            if name in self.places and name not in texts:
                problems.setdefault(name, MISSING_VALUE())
        reason = line.at(self.places[REASON]) if REASON in self.places else ""
        if isinstance(reason, Problem):
            problems[REASON] = reason
        for name, problem in problems.items():
            self._report(number, self.places[name], problem)
        return LineRow(number, texts, {name: a for name, a in amounts.items() if a or keeps_zeros}, str(reason))

    def _check_sums(self, number: int, cells: totals.Amounts, amounts: Mapping[str, Decimal]) -> None:
        for index in filter(cells.__contains__, self.sum_places):
            parts = self.declaration.sums[self.layout.names[index]]
            expected = sum((amounts.get(part, _ZERO) for part in parts), _ZERO)
            if cells[index] != expected:
                self._report(number, index, WRONG_SUM(value=plain(cells[index]), expected=plain(expected)))
        for index in filter(cells.__contains__, self.subtotal_places):
            if problem := totals.wrong_subtotal(cells, index, self.layout.names):
                self._report(number, index, problem)
