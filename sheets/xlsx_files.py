"""The sheets of an xlsx workbook, with the values that the spreadsheet last showed.

The XML is read here. openpyxl's streaming reader is several times slower, does not say which rows are hidden, and
gives a cell's formula or its value but never both.
"""

import datetime
import posixpath
import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property, partial

from lxml import etree
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils import column_index_from_string
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from openpyxl.utils.escape import unescape

from ..muisca.problems import ProblemError
from . import limits
from .cells import ERROR_CELL, NOT_CALCULATED, Cell, Line, Source, elements, number_cell, place, tidy

_WORKBOOK = "xl/workbook.xml"
_TRUE = ("1", "true")
_ROW_END = re.compile(rb"</(?:\w+:)?row>")
# What a number format shows as it is, leaves room for or repeats. openpyxl 3.0 takes the s of _P_t_s for seconds.
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*]')
_ZERO = Decimal(0)
_LAST_DAY = 2_958_000  # near the end of the year 9999


def sources(content: bytes) -> list[Source]:
    with limits.damage_reported():
        return list(_Book(content).sources())


class _Book:
    def __init__(self, content: bytes) -> None:
        self.archive = limits.open_zip(content)
        if _WORKBOOK not in self.archive.namelist():
            raise ProblemError(limits.NOT_A_TABLE())
        self.parts: dict[str, str] = {}  # by the relationship's id, and by its kind
        for link in self._elements("xl/_rels/workbook.xml.rels", "Relationship"):
            path = posixpath.normpath(posixpath.join("/xl", link.get("Target"))).lstrip("/")
            self.parts[link.get("Id")] = self.parts[link.get("Type").rpartition("/")[2]] = path
        options = {k: v for each in self._elements(_WORKBOOK, "workbookPr", "calcPr") for k, v in each.items()}
        self.epoch = MAC_EPOCH if options.get("date1904") in _TRUE else WINDOWS_EPOCH
        # Programs that cannot calculate store 0 for each formula, and ask Excel to recalculate.
        self.zeros_are_placeholders = options.get("fullCalcOnLoad") in _TRUE

    def _elements(self, path: str | None, *names: str) -> Iterator[etree._Element]:
        return elements(limits.read_chunks(self.archive, path), *names) if path else iter(())

    def sources(self) -> Iterator[Source]:
        for sheet in self._elements(_WORKBOOK, "sheet"):
            # A macro sheet may have no part.
            if path := self.parts.get(next(value for name, value in sheet.items() if name.endswith("}id"))):
                hidden_columns: set[int] = set()
                lines = partial(self._lines, path, hidden_columns)
                is_hidden = sheet.get("state", "visible") != "visible"
                yield Source(sheet.get("name"), lines, is_hidden, partial(self._size, path), hidden_columns)

    @cached_property
    def strings(self) -> list[str]:
        return [_text(item) for item in self._elements(self.parts.get("sharedStrings"), "si")]

    @cached_property
    def styles(self) -> dict[str | None, tuple[str, bool]]:
        """Each cell style's number format, and whether that shows a date."""
        codes, used = dict(BUILTIN_FORMATS), []
        for group in self._elements(self.parts.get("styles"), "numFmts", "cellXfs"):
            if group.tag.endswith("numFmts"):
                codes.update((int(each.get("numFmtId")), each.get("formatCode")) for each in group)
            else:
                used = [int(each.get("numFmtId", 0)) for each in group]
        formats = (codes.get(id_) or "General" for id_ in used)
        shown = ((code, _LITERALS.sub("", code).partition(";")[0].lower()) for code in formats)
        return {str(index): (code, not set("dmyhs").isdisjoint(first)) for index, (code, first) in enumerate(shown)}

    def _size(self, path: str) -> int:
        """Count the rows that have a value in the raw XML, which takes a small part of the time to parse it."""
        count, has_value = 0, False
        for chunk in limits.read_chunks(self.archive, path):
            *rows, rest = (b"v>" in row or b"is>" in row for row in _ROW_END.split(chunk))
            if rows:
                count, has_value = count + sum(rows[1:]) + (rows[0] or has_value), False
            has_value |= rest
        return count

    def _lines(self, path: str, hidden_columns: set[int]) -> Iterator[Line]:
        number = 0
        with limits.damage_reported():
            for element in self._elements(path, "col", "row"):
                is_hidden = element.get("hidden") in _TRUE
                if element.tag.endswith("col"):
                    span = range(int(element.get("min")) - 1, min(int(element.get("max")), limits.MAX_COLUMNS))
                    hidden_columns.update(span if is_hidden else ())
                    continue
                number = int(element.get("r") or number + 1)
                if number > limits.EXCEL_ROWS:
                    raise ProblemError(limits.DAMAGED())
                if cells := self._cells(element):
                    yield Line(number, cells, is_hidden)

    def _cells(self, row: etree._Element) -> list[Cell]:
        cells: list[Cell] = []
        index = -1
        for element in row:
            reference = element.get("r")
            index = column_index_from_string(reference.rstrip("0123456789")) - 1 if reference else index + 1
            if len(element) and (cell := self._cell(element)) != "":
                place(cells, index, cell)
        return cells

    def _cell(self, element: etree._Element) -> Cell:
        kind, text, has_formula = element.get("t"), None, False
        for child in element:
            ending = child.tag[-2:]
            if ending == "}v":
                text = child.text
            elif ending == "is":
                return _text(child)
            elif ending == "}f":
                has_formula = True
        if not text:
            # A formula that gave an empty text has no value either, but it has the type "str".
            return NOT_CALCULATED() if has_formula and kind != "str" else ""
        if kind == "s":
            return self.strings[int(text)]
        if kind and kind != "n":
            return _not_a_number(kind, text)
        # DIAN's workbook has a zero in every amount that is not used, which is most of its cells.
        if text == "0" and not has_formula:
            return _ZERO
        value = float(text)
        if has_formula and not value and self.zeros_are_placeholders:
            return NOT_CALCULATED()
        number_format, is_date = self.styles.get(element.get("s"), ("General", False))
        if is_date and 0 <= value < _LAST_DAY:
            return self.epoch + datetime.timedelta(seconds=round(value * 86_400))
        return number_cell(value, number_format)


def _not_a_number(kind: str, text: str) -> Cell:
    if kind == "e":
        return ERROR_CELL(value=text)
    if kind == "d":
        return datetime.datetime.fromisoformat(text[:19])
    return str(text in _TRUE) if kind == "b" else tidy(unescape(text))


def _text(item: etree._Element) -> str:
    """A text, which may come in runs. Its phonetic reading is no part of it."""
    if len(item) == 1 and item[0].tag.endswith("}t"):
        text = item[0].text or ""
    else:
        text = "".join(run.text or "" for run in item.iter("{*}t") if not run.getparent().tag.endswith("rPh"))
    return tidy(unescape(text) if "_x" in text else text)
