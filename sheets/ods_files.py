"""The sheets of an OpenDocument workbook, as LibreOffice saves them."""

import copy
import datetime
import re
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice

from lxml import etree

from ..muisca.problems import ProblemError
from . import limits
from .cells import ERROR_CELL, NOT_CALCULATED, Cell, Line, Source, elements, number_cell, place, tidy

CONTENT = "content.xml"
_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_TYPE, _VALUE, _PARAGRAPH = f"{_OFFICE}value-type", f"{_OFFICE}value", f"{_TEXT}p"
_COLUMNS_REPEATED = f"{_TABLE}number-columns-repeated"
_SPACES = (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")
_STYLE_NAME = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}name"
_ROW, _COLUMN, _SHEET = f"{_TABLE}table-row", f"{_TABLE}table-column", f"{_TABLE}table"
_IS_FILLED = etree.ETXPath(f"boolean(*[* or @{_TYPE} or @{_TABLE}formula][1])")
_SHOWS_THREE_DECIMALS = re.compile(r"\D*\d{1,3}[.,]\d{3}\D*")


def sources(content: bytes) -> list[Source]:
    """All sheets are in one XML file. One pass counts their rows, and keeps those that a header may be in."""
    found, hidden_styles, sheet = [], set[str](), _Sheet(content, 0)
    with limits.damage_reported():
        for position, span, element in _parts(content):
            if element.tag == _ROW:
                sheet.size += 1
                if len(sheet.top) <= limits.HEADER_SEARCH_ROWS:
                    sheet.top.append((span, copy.deepcopy(element)))
            elif element.tag == _COLUMN:
                sheet.hidden_columns.update(span[: limits.MAX_COLUMNS] if _is_hidden(element) else ())
            elif element.tag == _SHEET:
                if element.getparent().tag == f"{_OFFICE}spreadsheet":
                    name, is_hidden = element.get(f"{_TABLE}name"), element.get(f"{_TABLE}style-name") in hidden_styles
                    found.append(Source(name, sheet.lines, is_hidden, partial(int, sheet.size), sheet.hidden_columns))
                sheet = _Sheet(content, position + 1)
            elif element.get(f"{_TABLE}display") == "false":
                hidden_styles.add(element.getparent().get(_STYLE_NAME))
    if not found:
        raise ProblemError(limits.NOT_A_TABLE())
    return found


def _parts(content: bytes) -> Iterator[tuple[int, range, etree._Element]]:
    """Each sheet's style, columns, filled rows and end, with its position and the rows or columns they stand for."""
    position = rows = columns = 0
    chunks = limits.read_chunks(limits.open_zip(content), CONTENT)
    for element in elements(chunks, "table-properties", "table-column", "table-row", "table"):
        if element.tag == _ROW:
            first, rows = rows, rows + int(element.get(f"{_TABLE}number-rows-repeated", 1))
            if _IS_FILLED(element):
                yield position, range(first, rows), element
        elif element.tag == _COLUMN:
            first, columns = columns, columns + int(element.get(_COLUMNS_REPEATED, 1))
            yield position, range(first, columns), element
        else:
            yield position, range(0), element
            position, rows, columns = position + (element.tag == _SHEET), 0, 0


class _Sheet:
    def __init__(self, content: bytes, position: int) -> None:
        self.content, self.position, self.size = content, position, 0
        self.top: list[tuple[range, etree._Element]] = []
        self.hidden_columns: set[int] = set()

    def lines(self) -> Iterator[Line]:
        own = ((span, row) for at, span, row in _parts(self.content) if at == self.position and row.tag == _ROW)
        rest = islice(own, len(self.top), self.size) if self.size > len(self.top) else ()
        with limits.damage_reported():
            for span, row in chain(self.top, rest):
                if cells := _cells(row):
                    if span.stop > limits.EXCEL_ROWS:
                        raise ProblemError(limits.DAMAGED())
                    yield from (Line(index + 1, cells, _is_hidden(row)) for index in span)


def _is_hidden(element: etree._Element) -> bool:
    return bool(element.get(f"{_TABLE}visibility", "visible") != "visible")


def _cells(row: etree._Element) -> list[Cell]:
    cells: list[Cell] = []
    end = 0
    for element in row:
        first, end = end, end + int(element.get(_COLUMNS_REPEATED, 1))
        if (cell := _cell(element)) != "":
            for index in range(first, end):
                place(cells, index, cell)
    return cells


def _cell(element: etree._Element) -> Cell:
    kind = element.get(_TYPE)
    if not kind and not len(element):
        return NOT_CALCULATED() if element.get(f"{_TABLE}formula") else ""
    shown = tidy(" ".join(_text(child) for child in element if child.tag == _PARAGRAPH))
    if element.get(_CALC_TYPE) == "error":
        return ERROR_CELL(value=shown)
    if kind == "date":
        return datetime.datetime.fromisoformat(element.get(f"{_OFFICE}date-value")[:19])
    if kind not in ("float", "currency", "percentage"):
        return shown or tidy(element.get(f"{_OFFICE}string-value", ""))
    if (value := element.get(_VALUE)) is None:
        return NOT_CALCULATED()
    # The number format is guessed from what the cell shows.
    if shown.isdigit():
        return number_cell(float(value), "0" * len(shown))
    return number_cell(float(value), "0.000" if _SHOWS_THREE_DECIMALS.fullmatch(shown) else "")


def _text(element: etree._Element) -> str:
    if not len(element):
        return element.text or ""
    inner = ((" " if child.tag in _SPACES else _text(child)) + (child.tail or "") for child in element)
    return (element.text or "") + "".join(inner)
