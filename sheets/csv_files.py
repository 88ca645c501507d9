"""CSV files, in the encodings and with the separators that spreadsheets save."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from functools import partial

# Odoo installs it, with ofxparse.
from bs4 import UnicodeDammit

from ..muisca.problems import Cause, ProblemError, _lt
from . import limits
from .cells import GARBLED_ACCENT, Cell, Line, Source, tidy

ENCODING = Cause.error("sheet_encoding", _lt("The file's characters cannot be read. Save it as xlsx or as CSV UTF-8."))
OLD_ENCODING = Cause.error(
    "sheet_old_encoding",
    _lt(
        'The file seems to be a CSV for MS-DOS or Macintosh, whose accents cannot be read: "%(value)s". '
        "Save it as xlsx or as CSV UTF-8."
    ),
)
QUOTES = Cause.error("sheet_quotes", _lt("Row %(row)s has a quotation mark that is out of place or is never closed."))

_ENCODINGS = ["utf-8", "windows-1252", "latin-1"]
_SPANISH_LETTER = re.compile("[áíóúñÁÉÓÑ]")
_SEPARATORS = ";,\t|"
_SEPARATOR_LINE = re.compile(r'"?sep=([^\r\n"])"?[;,\t ]*(?:\r\n|\r|\n)', re.IGNORECASE)
# Some programs export a web page or XML and name it .xls.
_OTHER_DOCUMENT = re.compile(rb"\s*(%PDF|\x89PNG|\xff\xd8\xff|<(\?xml|!doctype|html|table|meta))", re.IGNORECASE)
# How exports keep Excel from dropping zeros: ="05".
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


def sources(content: bytes) -> list[Source]:
    """The file as read with each separator that it may have. The header tells which is right."""
    if _OTHER_DOCUMENT.match(content.removeprefix(codecs.BOM_UTF8)):
        raise ProblemError(limits.NOT_A_TABLE())
    decoded = UnicodeDammit(content, user_encodings=_ENCODINGS)
    text = decoded.unicode_markup.rstrip("\x1a")
    if "\0" in text:
        raise ProblemError(ENCODING())
    is_suspect = decoded.original_encoding in _ENCODINGS[1:] and not _SPANISH_LETTER.search(text)
    if is_suspect and (slip := GARBLED_ACCENT.search(text)):
        raise ProblemError(OLD_ENCODING(value=tidy(text[max(slip.start() - 10, 0) : slip.end() + 10])))
    separators = _SEPARATORS
    if declared := _SEPARATOR_LINE.match(text):
        separators, text = declared[1], text[declared.end() :]
    return [Source("", partial(_lines, text, each), size=partial(_size, text, each)) for each in separators]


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
