"""A web page with a table, which some programs export under the name of an xls file."""

import re
from collections.abc import Iterator
from functools import partial

from bs4 import UnicodeDammit
from lxml import etree

from . import limits
from .cells import Cell, Line, Source, place, tidy

_PAGE = re.compile(rb"(\xef\xbb\xbf)?\s*<(!doctype html|html|table|meta)", re.IGNORECASE)
_PIECE = 64 * 1024


def is_page(content: bytes) -> bool:
    return bool(_PAGE.match(content))


def sources(content: bytes) -> list[Source]:
    text = UnicodeDammit(content, user_encodings=["utf-8", "windows-1252"]).unicode_markup
    return [Source("", partial(_lines, text), size=partial(text.lower().count, "<tr"))]


def _rows(text: str) -> Iterator[etree._Element]:
    parser = etree.HTMLPullParser(tag="tr")
    for start in range(0, len(text), _PIECE):
        parser.feed(text[start : start + _PIECE])
        yield from (row for _, row in parser.read_events())
    parser.close()
    yield from (row for _, row in parser.read_events())


def _lines(text: str) -> Iterator[Line]:
    with limits.damage_reported():
        for number, row in enumerate(_rows(text), 1):
            cells: list[Cell] = []
            index = 0
            for cell in row.iterchildren("td", "th"):
                if value := tidy("".join(cell.itertext())):
                    place(cells, index, value)
                index += int(cell.get("colspan", 1))
            row.clear()
            if cells:
                yield Line(number, cells)
