"""Writing xlsx workbooks in which text stays text and numbers keep their digits."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import chain, count, islice
from typing import Any, NamedTuple

import xlsxwriter

from .cells import EXCEL_DIGITS, plain
from .limits import EXCEL_ROWS

Value = str | int | Decimal | None

_NAME_LENGTH = 31
_NOT_IN_NAMES = re.compile(r"[\[\]:*?/\\\x00-\x1f]")
_CELL_LENGTH = 32_767
_MIN_WIDTH, _MAX_WIDTH = 12, 50
_TITLE_LINES = 3
_LINE_HEIGHT = 15


class Sheet(NamedTuple):
    name: str
    titles: Sequence[str]
    rows: Iterable[Sequence[Value]]  # read once, so it may be a generator


def write_workbook(sheets: Iterable[Sheet], *, rows_per_sheet: int = EXCEL_ROWS - 1) -> bytes:
    """Write each sheet under a frozen header with filters, holding one row in memory at a time.

    A str is always text, so pass codes and identifications as str. An int or a Decimal is a number, or text if
    Excel would lose digits of it. Names are made valid and unique. Rows that do not fit go on in "Name (2)".
    """
    writer = _Writer()
    for sheet in sheets:
        rows = iter(sheet.rows)
        writer.add_table(sheet.name, sheet.titles, islice(rows, rows_per_sheet))
        for first in rows:
            writer.add_table(sheet.name, sheet.titles, chain([first], islice(rows, rows_per_sheet - 1)))
    return writer.close()


def write_form(name: str, titles: list[str], amounts: set[int], help_name: str, lines: Iterable[str]) -> bytes:
    """Write a sheet to fill in, whose columns are text but for those at `amounts`, and a sheet of help."""
    writer = _Writer()
    form = writer.add_table(name, titles, iter(()))
    for index, title in enumerate(titles):
        form.set_column(index, index, max(_title_width(title), 18), writer.cents if index in amounts else writer.text)
    page = writer.add_sheet(help_name)
    page.set_column(0, 0, 110)
    for index, line in enumerate(lines):
        _write_text(page, index, 0, line, writer.paragraph)
    return writer.close()


class _Writer:
    def __init__(self) -> None:
        self.output = io.BytesIO()
        self.book = xlsxwriter.Workbook(self.output, {"constant_memory": True})
        self.title = self.book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#E7E6E6"})
        self.paragraph = self.book.add_format({"text_wrap": True, "valign": "top"})
        self.text = self.book.add_format({"num_format": "@"})
        self.digits = self.book.add_format({"num_format": "@", "align": "right"})
        self.whole = self.book.add_format({"num_format": "#,##0"})
        self.cents = self.book.add_format({"num_format": "#,##0.00"})
        self.names = {"history"}  # Excel keeps this one for itself

    def add_sheet(self, wanted: str) -> Any:
        base = _NOT_IN_NAMES.sub(" ", wanted).strip("' ")[:_NAME_LENGTH].rstrip("' ") or "_"
        suffixes = chain([""], (f" ({number})" for number in count(2)))
        names = (base[: _NAME_LENGTH - len(suffix)] + suffix for suffix in suffixes)
        name = next(name for name in names if name.lower() not in self.names)
        self.names.add(name.lower())
        return self.book.add_worksheet(name)

    def add_table(self, name: str, titles: Sequence[str], rows: Iterator[Sequence[Value]]) -> Any:
        sheet = self.add_sheet(name)
        widths = {column: _title_width(title) for column, title in enumerate(titles)}
        lines = max((len(title) // (widths[column] - 4) + 1 for column, title in enumerate(titles)), default=1)
        sheet.set_row(0, _LINE_HEIGHT * lines)
        for column, title in enumerate(titles):
            _write_text(sheet, 0, column, title, self.title)
        last = 0
        for last, row in enumerate(rows, 1):
            for column, value in enumerate(row):
                if value is not None and value != "":
                    widths[column] = max(widths.get(column, _MIN_WIDTH), self._write(sheet, last, column, value) + 2)
        for column, width in widths.items():
            sheet.set_column(column, column, min(width, _MAX_WIDTH))
        if titles:
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, last, len(titles) - 1)
        return sheet

    def _write(self, sheet: Any, row: int, column: int, value: str | int | Decimal) -> int:
        """Write one cell, and return how many characters it shows."""
        if isinstance(value, str):
            # Excel shows ### for a long text in a cell formatted as text.
            _write_text(sheet, row, column, value, self.text if len(value) <= 255 else None)
            return len(value)
        text = plain(Decimal(value))
        if len(text.replace(".", "").lstrip("-0")) > EXCEL_DIGITS:
            _write_text(sheet, row, column, text, self.digits)
            return len(text)
        sheet.write_number(row, column, float(value), self.cents if "." in text else self.whole)
        return len(text) * 4 // 3 + 1

    def close(self) -> bytes:
        self.book.close()
        return self.output.getvalue()


def _title_width(title: str) -> int:
    return min(max(len(title) // _TITLE_LINES + 8, _MIN_WIDTH), _MAX_WIDTH)


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    if len(text) > _CELL_LENGTH:
        text = text[: _CELL_LENGTH - 1] + "…"
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter takes such a text for its own markup and writes it unescaped. In pieces, it is escaped.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:_CELL_LENGTH], *([style] if style else []))
    else:
        sheet.write_string(row, column, text, style)
