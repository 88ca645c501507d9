"""What a file holds that its user may not see, or that the import does not take. Each is named."""

import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from ..muisca.formats import FORMATS
from ..muisca.problems import Cause, Problem, _lt
from .cells import EmptyFormula, Line, excerpt
from .layout import Layout
from .tables import Table

OTHER_SHEETS = Cause.warning(
    "sheet_others_not_read", _lt('Only the sheet "%(sheet)s" is imported, and not: %(others)s.')
)
OTHER_FORMAT = Cause.warning(
    "sheet_other_format", _lt('The sheet is named "%(sheet)s", but it is imported into format %(format)s.')
)
HIDDEN_ROWS = Cause.warning(
    "sheet_hidden_rows",
    _lt("These rows are hidden or filtered out, and are imported too: %(rows)s. Delete them if they must not be."),
)
HIDDEN_COLUMN = Cause.warning(
    "sheet_hidden_column", _lt("This column is hidden, and is imported too. Delete it if it must not be.")
)
EMPTY_FORMULAS = Cause.warning(
    "sheet_empty_formulas",
    _lt(
        "The formulas in these rows have no stored value, so they are read as empty: %(rows)s. "
        "If they should have one, open the file in Excel and save it as xlsx."
    ),
)
ABOVE_HEADER = Cause.warning(
    "sheet_rows_above_header",
    _lt("These rows look like records, but they are above the titles, so they are not imported: %(rows)s."),
)
BELOW_TOTALS = Cause.warning(
    "sheet_rows_below_totals", _lt("These rows are under the totals, so they are not imported: %(rows)s.")
)
NAMES_OTHER_YEAR = Cause.warning(
    "sheet_names_other_year",
    _lt('The file says "%(text)s", but its amounts will count in tax year %(year)s. Check the date.'),
)

_LISTED_RANGES = 20
_YEAR = re.compile(r"(?<![0-9])20[0-9]{2}(?![0-9])")
_DIGIT = re.compile(r"\d")
_NUMBER = re.compile(r"[^A-Za-z]*\d[^A-Za-z]*")


def about_file(table: Table, code: str, year: int, file_name: str) -> Iterator[Problem]:
    sheet = table.source.name
    if table.other_sheets:
        yield OTHER_SHEETS(sheet=sheet, others=", ".join(table.other_sheets))
    # Some formats, such as 1008 and 1009, have the same columns.
    named = {known for known, _version in FORMATS}.intersection(re.findall(r"\d+", sheet))
    if named and code not in named:
        yield OTHER_FORMAT(sheet=sheet, format=code)
    headings = [file_name, sheet, *(cell for line in table.above for cell in line.cells if isinstance(cell, str))]
    dated = [text for text in headings if _YEAR.search(text)]
    if year and dated and str(year) not in _YEAR.findall(" ".join(dated)):
        yield NAMES_OTHER_YEAR(text=excerpt(dated[0]), year=year)


def about_cells(layout: Layout, lines: Sequence[Line]) -> Iterator[tuple[int | None, Problem]]:
    """`lines` are those that are imported. Each problem has the index of its column, if it is about one."""
    if hidden := [line.number for line in lines if line.hidden]:
        yield None, HIDDEN_ROWS(rows=_ranges(hidden))
    for index in layout.names:
        if index in layout.table.source.hidden_columns and any(line.at(index) not in ("", "0", 0) for line in lines):
            yield index, HIDDEN_COLUMN()
    for index in layout.amounts:
        if empty := [line.number for line in lines if isinstance(line.at(index), EmptyFormula)]:
            yield index, EMPTY_FORMULAS(rows=_ranges(empty))
    if above := [line.number for line in layout.table.above if _is_record(layout, line)]:
        yield None, ABOVE_HEADER(rows=_ranges(above))


def below_totals(layout: Layout, lines: Sequence[Line]) -> Problem | None:
    """Notes, signatures and other sums may follow the last totals row. Records may too, and then all is read."""
    if not lines or any(_is_record(layout, line) for line in lines):
        return None
    return BELOW_TOTALS(rows=_ranges(line.number for line in lines))


def _is_record(layout: Layout, line: Line) -> bool:
    """Whether a row that is outside the table has an amount, and all its keys with digits in some."""
    keys, amounts = [line.at(index) for index in layout.keys], map(line.at, layout.amounts)
    has_keys = "" not in keys and any(_DIGIT.search(str(cell)) for cell in keys)
    return has_keys and any(isinstance(a, Decimal) or (isinstance(a, str) and _NUMBER.fullmatch(a)) for a in amounts)


def _ranges(numbers: Iterable[int]) -> str:
    """Rising numbers, written as 3, 7-9."""
    spans: list[list[int]] = []
    for number in numbers:
        if spans and spans[-1][1] == number - 1:
            spans[-1][1] = number
        else:
            spans.append([number, number])
    listed = ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in spans[:_LISTED_RANGES])
    return f"{listed}…" if len(spans) > _LISTED_RANGES else listed
