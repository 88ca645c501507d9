"""From an upload's bytes to the one table in it: its header, and the rows under it."""

import re
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from itertools import islice, zip_longest
from typing import NamedTuple

from ..muisca.problems import Cause, ProblemError, _lt
from . import csv_files, limits, ods_files, xls_files, xlsx_files
from .cells import Cell, Line, Source

NO_HEADER = Cause.error(
    "sheet_no_header",
    _lt("No row has this format's column titles. Check the format, or copy the titles from the template."),
)
SEVERAL_SHEETS = Cause.error(
    "sheet_several",
    _lt("Several sheets have this format's columns: %(sheets)s. Join them, or name only the right one %(name)s."),
)

_LETTER = re.compile(r"[^\W\d]")


class Fit(NamedTuple):
    """How well a row serves as the header."""

    complete: bool  # it has every column that is needed
    known: int  # how many of its cells are known titles


class Table(NamedTuple):
    source: Source
    above: list[Line]
    header: Line
    fit: Fit
    other_sheets: Sequence[str] = ()  # those that also have data, and were not read
    lines: Sequence[Line] = ()  # those under the header that are not empty, once they are read

    @property
    def is_recognised(self) -> bool:
        """False when only its shape says that the row is the header, so that its columns have to be assigned."""
        return self.fit.known >= 2

    def row_count(self, most: int = 0) -> int:
        """About how many lines there are, without reading them."""
        count = self.source.size() - len(self.above) - 1
        if count > (most := most or limits.MAX_ROWS):
            raise ProblemError(limits.TOO_MANY_ROWS(limit=most))
        return count

    def with_lines(self, most: int = 0) -> "Table":
        self.row_count(most := most or limits.MAX_ROWS)
        lines = list(islice(self.source.lines(), len(self.above) + 1, len(self.above) + most + 2))
        if len(lines) > most:
            raise ProblemError(limits.TOO_MANY_ROWS(limit=most))
        return self._replace(lines=lines)

    def groups(self) -> Iterator[str]:
        """For each title, the heading over it. A merged cell has its text in its first column alone."""
        group = ""
        for index in range(len(self.header.cells)):
            if index and self.above and (cell := self.above[-1].at(index)) != "":
                group = str(cell)
            yield group


def find_table(content: bytes, fit: Callable[[Sequence[Cell]], Fit], name: str) -> Table:
    """Find the header in an xlsx, xls, ods or CSV file. Raises ProblemError when there is no one table.

    `fit` recognises the header. Of several sheets that have one, that with `name` in its own name is chosen.
    """
    limits.check_upload(content)
    return table_among(sources_of(content), fit, name)


def table_among(sources: Sequence[Source], fit: Callable[[Sequence[Cell]], Fit], name: str) -> Table:
    tables, with_data, failure = [], [], None
    for source in sources:
        top, error = _top(source)
        failure = error or failure
        if error or any(map(_has_data, top)):
            with_data.append(source.name)
        if table := _header(source, top, fit):
            tables.append(table)
    recognised = [table for table in tables if table.is_recognised]
    if not recognised and (failure or not tables):
        raise failure or ProblemError(NO_HEADER())
    tables = recognised or tables
    tables = [table for table in tables if not table.source.hidden] or tables
    tables = [table for table in tables if name in re.findall(r"\d+|[a-z]+", table.source.name.lower())] or tables
    complete = [table.source.name for table in tables if table.fit.complete and table.source.name]
    if len(complete) > 1:
        raise ProblemError(SEVERAL_SHEETS(sheets=", ".join(complete), name=name))
    chosen = max(tables, key=lambda table: (table.fit, len(_filled(table.header))))
    return chosen._replace(other_sheets=[other for other in with_data if other != chosen.source.name])


def sources_of(content: bytes) -> list[Source]:
    """By the file's content, whatever its name."""
    if content.startswith(xls_files.COMPOUND_FILE):
        return xls_files.sources(content)
    if not limits.is_zip(content):
        return csv_files.sources(content)
    with limits.open_zip(content) as archive:
        is_ods = ods_files.CONTENT in archive.namelist()
    return ods_files.sources(content) if is_ods else xlsx_files.sources(content)


def _top(source: Source) -> tuple[list[Line], ProblemError | None]:
    top: list[Line] = []
    try:
        top.extend(islice(source.lines(), limits.HEADER_SEARCH_ROWS + 1))
    except ProblemError as error:
        if error.problem.cause is limits.DAMAGED:
            raise
        # Quotes are always out of place under the wrong separator, and an unrelated sheet may be too wide.
        return top, None if error.problem.cause is csv_files.QUOTES else error
    return top, None


def _filled(line: Line) -> list[Cell]:
    return [cell for cell in line.cells if cell != ""]


def _has_data(line: Line) -> bool:
    """A column of texts is a page of notes, such as the template's help."""
    cells = _filled(line)
    return len(cells) > 1 or isinstance(cells[0], Decimal) or not _LETTER.search(str(cells[0]))


def _has_only_words(line: Line) -> bool:
    return all(isinstance(cell, str) and _LETTER.search(cell) for cell in _filled(line))


def _header(source: Source, top: list[Line], fit: Callable[[Sequence[Cell]], Fit]) -> Table | None:
    fits = [fit(line.cells) for line in top]
    best = next((each for each in fits if each.complete), max(fits, default=Fit(False, 0)))
    if best.known >= 2:
        position = fits.index(best)
        # Titles may take two rows: Cédula and Devengado above, and Sueldo and Comisiones under the latter.
        for lower in (position + 1, position):
            if 0 < lower < len(top) and fits[lower].known >= 2 and _has_only_words(top[lower]):
                pairs = zip_longest(top[lower].cells, top[lower - 1].cells, fillvalue="")
                joined = top[lower]._replace(cells=[own or above for own, above in pairs])
                if (both := fit(joined.cells)).known > best.known:
                    return Table(source, top[:lower], joined, both)
        return Table(source, top[:position], top[position], best)
    # With no known titles, it is the first wide row, if that has only words. Were it a record, it would be lost.
    width = max((len(_filled(line)) for line in top), default=0)
    for position, line in enumerate(top):
        if len(_filled(line)) > max(width // 2, 1):
            return Table(source, top[:position], line, Fit(False, 0)) if _has_only_words(line) else None
    return None
