"""CSV files, in the encodings and with the separators that spreadsheets save."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from functools import partial

from ..muisca.problems import Cause, ProblemError, _lt
from . import limits
from .cells import Cell, Line, Source, tidy

NOT_A_TABLE = Cause(
    "sheet_not_a_table",
    "error",
    _lt("The file is not an xlsx, xls, ods or CSV file, whatever its name says. Open it and save it as one of those."),
)
ENCODING = Cause(
    "sheet_encoding", "error", _lt("The file's characters cannot be read. Save it as xlsx or as CSV UTF-8.")
)
QUOTES = Cause(
    "sheet_quotes", "error", _lt("Row %(row)s has a quotation mark that is out of place or is never closed.")
)

# UTF-32's little-endian mark starts with UTF-16's, so it goes first.
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_NOT_UTF8 = re.compile(r"[\udc80-\udcff]+")
_UTF8_ACCENT = re.compile(rb"\xc3[\x80-\xbf]")
_SEPARATORS = ";,\t|"
_SEPARATOR_LINE = re.compile(r'"?sep=([^\r\n"])"?[;,\t ]*(?:\r\n|\r|\n)', re.IGNORECASE)
# Some programs export a web page or XML and name it .xls.
_OTHER_DOCUMENT = re.compile(rb"\s*(%PDF|\x89PNG|\xff\xd8\xff|<(\?xml|!doctype|html|table|meta))", re.IGNORECASE)
# How exports keep Excel from dropping zeros: ="05".
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


def sources(content: bytes) -> list[Source]:
    """The file as read with each separator that it may have. The header tells which is right."""
    if _OTHER_DOCUMENT.match(content.removeprefix(codecs.BOM_UTF8)):
        raise ProblemError(NOT_A_TABLE())
    text = _decode(content).rstrip("\x1a")
    if "\0" in text:
        raise ProblemError(ENCODING())
    separators = _SEPARATORS
    if declared := _SEPARATOR_LINE.match(text):
        separators, text = declared[1], text[declared.end() :]
    return [Source("", partial(_lines, text, each), size=partial(_size, text, each)) for each in separators]


def _decode(content: bytes) -> str:
    try:
        if encoding := _wide_encoding(content):
            return content.decode(encoding)
        content = content.removeprefix(codecs.BOM_UTF8)
        text = content.decode("utf-8", "surrogateescape")
        if not _NOT_UTF8.search(text):
            return text
        if not _UTF8_ACCENT.search(content):
            return content.decode("cp1252")
        # Rows pasted together from two programs: each part keeps its own accents.
        return _NOT_UTF8.sub(lambda run: run[0].encode("utf-8", "surrogateescape").decode("cp1252"), text)
    except UnicodeDecodeError as error:
        raise ProblemError(ENCODING()) from error


def _wide_encoding(content: bytes) -> str | None:
    for marks, encoding in _MARKS:
        if content.startswith(marks):
            return encoding
    # In UTF-16, every Latin character has one zero byte, always on the same side.
    start = content[:4096]
    for side, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if start[side::2].count(0) > len(start) * 0.4:
            return encoding
    return None


def _size(text: str, separator: str) -> int:
    try:
        return sum(map(any, csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)))
    except csv.Error:  # Reading the lines says where.
        return 0


def _lines(text: str, separator: str) -> Iterator[Line]:
    # Strict, because a quotation mark that is never closed would swallow the rows after it.
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True)
    number = 0
    try:
        for number, fields in enumerate(reader, 1):
            if any(fields[limits.MAX_COLUMNS :]):
                raise ProblemError(limits.TOO_MANY_COLUMNS(limit=limits.MAX_COLUMNS))
            if any(fields) and any(cells := [_cell(field) for field in fields[: limits.MAX_COLUMNS]]):
                yield Line(number, cells)
    except csv.Error as error:
        raise ProblemError(QUOTES(row=number + 1)) from error


def _cell(field: str) -> Cell:
    if field.startswith('="') and (formula := _TEXT_FORMULA.fullmatch(field)):
        field = formula[1]
    return tidy(field)
