"""The sheets of a workbook in Excel's format of 1997 to 2003."""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

import xlrd

from ..muisca.problems import Cause, ProblemError, _lt
from . import limits
from .cells import ERROR_CELL, Cell, EmptyFormula, Line, Source, number_cell, tidy

OLD_XLS = Cause.error(
    "sheet_old_xls", _lt("The file cannot be read as an xls workbook. Open it in Excel and save it as xlsx.")
)
# Old workbooks and encrypted new ones share this container.
COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def sources(content: bytes) -> list[Source]:
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise ProblemError(limits.PASSWORD())
    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    except Exception as error:  # xlrd raises whatever a bad record runs into.
        raise ProblemError(limits.PASSWORD() if "encrypted" in str(error) else OLD_XLS()) from error
    formats = [getattr(book.format_map.get(style.format_key), "format_str", "") for style in book.xf_list]
    return [_source(sheet, formats) for sheet in book.sheets()]


def _source(sheet: Any, formats: list[str]) -> Source:
    hidden = {index for index, column in sheet.colinfo_map.items() if column.hidden}
    return Source(sheet.name, partial(_lines, sheet, formats), bool(sheet.visibility), partial(_size, sheet), hidden)


def _size(sheet: Any) -> int:
    return sum(any(value != "" for value in sheet.row_values(index)) for index in range(sheet.nrows))


def _lines(sheet: Any, formats: list[str]) -> Iterator[Line]:
    with limits.damage_reported():
        for index in range(sheet.nrows):
            cells = [_cell(cell, formats, sheet.book.datemode) for cell in sheet.row(index)]
            if any(cell != "" for cell in cells):
                yield Line(index + 1, cells, bool(getattr(sheet.rowinfo_map.get(index), "hidden", False)))


def _cell(cell: Any, formats: list[str], date_mode: int) -> Cell:
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return tidy(cell.value) if cell.value else EmptyFormula()
    if cell.ctype == xlrd.XL_CELL_DATE:
        try:
            return xlrd.xldate_as_datetime(cell.value, date_mode)
        except OverflowError:
            return number_cell(cell.value, "")
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        return number_cell(cell.value, formats[cell.xf_index])
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return ERROR_CELL(value=xlrd.error_text_from_code.get(cell.value, "#N/A"))
    return str(bool(cell.value)) if cell.ctype == xlrd.XL_CELL_BOOLEAN else ""
