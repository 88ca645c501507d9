"""The sheets of an xlsx workbook, with the values that the spreadsheet last showed."""

import datetime
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from functools import cached_property, partial
from typing import Any

import openpyxl
from openpyxl.utils.escape import unescape

from ..muisca.problems import Cause, ProblemError, _lt
from . import limits
from .cells import EXCEL_DIGITS, EXCEL_ROWS, Cell, Line, Source, tidy
from .csv_files import NOT_A_TABLE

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

_RECALCULATE_ON_LOAD = re.compile(rb'fullCalcOnLoad="(1|true)"')


def sources(content: bytes) -> list[Source]:
    with _damage_reported():
        book = _Book(content)
        return [
            Source(sheet.title, partial(book.lines, index), hidden=sheet.sheet_state != "visible")
            for index, sheet in enumerate(book.formulas.worksheets)
        ]


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (ProblemError, MemoryError):
        raise
    except Exception as error:  # openpyxl has no error of its own: a bad part raises whatever it runs into.
        raise ProblemError(limits.DAMAGED()) from error


class _Book:
    """openpyxl gives a cell's formula or its value, never both, so a book with formulas is read twice in step."""

    def __init__(self, content: bytes) -> None:
        self.content = content
        with limits.open_zip(content) as archive:
            if "xl/workbook.xml" not in archive.namelist():
                raise ProblemError(NOT_A_TABLE())
            for entry in archive.infolist():
                _check_part(limits.read_chunks(archive, entry))
            # Programs that cannot calculate store 0 for each formula, and ask Excel to recalculate.
            self.zeros_are_placeholders = bool(_RECALCULATE_ON_LOAD.search(archive.read("xl/workbook.xml")))
        self.formulas = self._load(data_only=False)

    def _load(self, data_only: bool) -> Any:
        return openpyxl.load_workbook(io.BytesIO(self.content), read_only=True, data_only=data_only, keep_links=False)

    @cached_property
    def values(self) -> Any:
        return self._load(data_only=True)

    def lines(self, index: int) -> Iterator[Line]:
        results = None
        with _damage_reported():
            for number, row in _rows(self.formulas.worksheets[index]):
                if any(cell.data_type == "f" for cell in row):
                    results = results or _rows(self.values.worksheets[index])
                    calculated = next(found for at, found in results if at == number)
                    cells = [
                        self._result(result) if cell.data_type == "f" else _cell(cell)
                        for cell, result in zip(row, calculated, strict=True)
                    ]
                else:
                    cells = [_cell(cell) for cell in row]
                if any(cell != "" for cell in cells):
                    yield Line(number, cells)

    def _result(self, cell: Any) -> Cell:
        # A formula that gave an empty text has no value either, but it has the type "str".
        if (cell.value is None and cell.data_type != "str") or (cell.value == 0 and self.zeros_are_placeholders):
            return NOT_CALCULATED()
        return _cell(cell)


def _check_part(chunks: Iterator[bytes]) -> None:
    """Refuse from the raw XML what would take long to parse: too many rows, or entities to expand."""
    rows = 0
    for chunk in chunks:
        rows += sum(b"</v>" in row or b"</is>" in row for row in chunk.split(b"</row>")[:-1])
        if rows > limits.MAX_ROWS:
            raise ProblemError(limits.TOO_MANY_ROWS(limit=limits.MAX_ROWS))
        if b"<!ENTITY" in chunk:
            raise ProblemError(limits.DAMAGED())


def _rows(sheet: Any) -> Iterator[tuple[int, tuple[Any, ...]]]:
    # The size that a sheet states is often wrong, too small as well as too large.
    sheet.reset_dimensions()
    cells = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        if number > EXCEL_ROWS:
            raise ProblemError(limits.DAMAGED())
        if not row:
            continue
        cells += len(row)
        too_wide = any(cell.value is not None for cell in row[limits.MAX_COLUMNS :])
        if too_wide or cells > limits.MAX_ROWS * limits.MAX_COLUMNS:
            raise ProblemError(limits.TOO_MANY_COLUMNS(limit=limits.MAX_COLUMNS))
        yield number, row[: limits.MAX_COLUMNS]


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return ERROR_CELL(value=str(value))
    if isinstance(value, datetime.datetime):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return _number(value, cell.number_format)
    return tidy(unescape(str(value)))


def _number(value: float, number_format: str) -> Cell:
    if not abs(value) < 10**EXCEL_DIGITS:
        return DIGITS_LOST(value=f"{value:.0f}")
    if value == int(value):
        # A format such as 00000 is how a number is made to show its leading zeros.
        if value >= 0 and len(number_format) > len(str(int(value))) and not number_format.strip("0"):
            return str(int(value)).zfill(len(number_format))
        return Decimal(int(value))
    # Binary arithmetic leaves noise past the 15th digit, and earlier than that after a subtraction.
    return Decimal(f"{round(value, 6):.{EXCEL_DIGITS}g}")
