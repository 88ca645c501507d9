"""The sheets of an OpenDocument workbook, as LibreOffice saves them."""

import datetime
import re
from collections.abc import Iterator
from functools import partial

from lxml import etree

from ..muisca.problems import ProblemError
from . import limits
from .book_cells import ERROR_CELL, NOT_CALCULATED, damage_reported, number_cell, place
from .cells import EXCEL_ROWS, Cell, Line, Source, tidy
from .csv_files import NOT_A_TABLE
from .xml_parts import elements

CONTENT = "content.xml"
_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_TYPE, _VALUE, _PARAGRAPH = f"{_OFFICE}value-type", f"{_OFFICE}value", f"{_TEXT}p"
_COLUMNS_REPEATED = f"{_TABLE}number-columns-repeated"
_SPACES = (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")
_ROOT = re.compile(rb"<(\w+:document-content)\s[^>]*>")
_SHEET = re.compile(rb"""<(\w+):table\s(?:"[^"]*"|'[^']*'|[^>"'])*>""")
_HIDDEN_STYLE = re.compile(rb':name="([^"]*)"[^>]*>\s*<\w+:table-properties[^>]*:display="false"')
_SHOWS_THREE_DECIMALS = re.compile(r"\D*\d{1,3}[.,]\d{3}\D*")


def sources(content: bytes) -> list[Source]:
    """All sheets are in one XML file. Each is cut out of it, so that reading one does not parse the others."""
    with damage_reported(), limits.open_zip(content) as archive:
        xml = b"".join(limits.read_chunks(archive, archive.getinfo(CONTENT)))
        root = _ROOT.search(xml)
        if not root or b":spreadsheet" not in xml:
            raise ProblemError(NOT_A_TABLE())
        starts = list(_SHEET.finditer(xml))
        hidden = {name.decode() for name in _HIDDEN_STYLE.findall(xml, 0, starts[0].start())}
        found = []
        for start, following in zip(starts, [*starts[1:], None], strict=True):
            closing = b"</%s:table>" % start[1]
            end = xml.rfind(closing, start.end(), following.start() if following else len(xml))
            if end < 0:  # an empty sheet
                continue
            ending = b"%s</%s>" % (closing, root[1])
            sheet = next(elements([root[0] + start[0] + ending], ["table"]))
            hidden_columns: set[int] = set()
            body = xml[start.end() : end]
            lines = partial(_lines, [root[0] + start[0], body, ending], hidden_columns)
            is_hidden = sheet.get(f"{_TABLE}style-name") in hidden
            found.append(Source(sheet.get(f"{_TABLE}name"), lines, is_hidden, partial(_size, body), hidden_columns))
        return found


def _size(body: bytes) -> int:
    return sum(b":value-type" in row for row in body.split(b":table-row>"))


def _lines(chunks: list[bytes], hidden_columns: set[int]) -> Iterator[Line]:
    rows = columns = 0
    with damage_reported():
        for element in elements(chunks, ["table-column", "table-row"]):
            is_hidden = element.get(f"{_TABLE}visibility", "visible") != "visible"
            if element.tag.endswith("column"):
                first, columns = columns, columns + int(element.get(_COLUMNS_REPEATED, 1))
                hidden_columns.update(range(first, min(columns, limits.MAX_COLUMNS)) if is_hidden else ())
                continue
            first, rows = rows, rows + int(element.get(f"{_TABLE}number-rows-repeated", 1))
            if cells := _cells(element):
                if rows > EXCEL_ROWS:
                    raise ProblemError(limits.DAMAGED())
                yield from (Line(number + 1, cells, is_hidden) for number in range(first, rows))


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
    # The number format is told from what the cell shows.
    if shown.isdigit():
        return number_cell(float(value), "0" * len(shown))
    return number_cell(float(value), "0.000" if _SHOWS_THREE_DECIMALS.fullmatch(shown) else "")


def _text(element: etree._Element) -> str:
    if not len(element):
        return element.text or ""
    inner = ((" " if child.tag in _SPACES else _text(child)) + (child.tail or "") for child in element)
    return (element.text or "") + "".join(inner)
