"""From an upload's bytes to the one table in it: its header, and the rows under it."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from decimal import Decimal
from itertools import islice, zip_longest
from typing import NamedTuple

from ..muisca.problems import Cause, ProblemError, _lt
from . import csv_files, limits, ods_files, xls_files, xlsx_files
from .cells import HEADER_SEARCH_ROWS, Cell, Line, Source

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
    sheet: str  # empty for a CSV file
    header: Line
    lines: list[Line]  # those under the header that are not empty
    other_sheets: list[str]  # those that also have data, and were not read
    above: Sequence[Line] = ()
    hidden_columns: Collection[int] = ()
    # False when the header was told by its shape alone, so that its columns have to be assigned.
    is_recognised: bool = True

    def groups(self) -> Iterator[str]:
        """For each title, the heading over it. A merged cell has its text in its first column alone."""
        group = ""
        for index in range(len(self.header.cells)):
            if index and self.above and (cell := self.above[-1].at(index)) != "":
                group = str(cell)
            yield group


class _Candidate(NamedTuple):
    source: Source
    top: list[Line]  # down to the header
    fit: Fit

    def row_count(self) -> int:
        count = self.source.size() - len(self.top)
        if count > limits.MAX_ROWS:
            raise ProblemError(limits.TOO_MANY_ROWS(limit=limits.MAX_ROWS))
        return count


def count_rows(content: bytes, fit: Callable[[Sequence[Cell]], Fit], name: str) -> int:
    """About how many rows `read_table` would give, without reading them. It raises for the same kinds of file."""
    return _find(content, fit, name)[0].row_count()


def read_table(content: bytes, fit: Callable[[Sequence[Cell]], Fit], name: str, *, any_titles: bool = False) -> Table:
    """Read an xlsx, xls, ods or CSV file, told apart by content. Raises ProblemError when there is no one table.

    `fit` recognises the header. Of several sheets that have one, that with `name` in its own name is read.
    With `any_titles`, a table whose titles are not known is read too.
    """
    chosen, with_data = _find(content, fit, name)
    if chosen.fit.known < 2 and not any_titles:
        raise ProblemError(NO_HEADER())
    chosen.row_count()
    source, top = chosen.source, chosen.top
    lines = list(islice(source.lines(), len(top), len(top) + limits.MAX_ROWS + 1))
    if len(lines) > limits.MAX_ROWS:
        raise ProblemError(limits.TOO_MANY_ROWS(limit=limits.MAX_ROWS))
    others = [other.name for other in with_data if other.name != source.name]
    return Table(source.name, top[-1], lines, others, top[:-1], source.hidden_columns, chosen.fit.known >= 2)


def _sources(content: bytes) -> list[Source]:
    limits.check_upload(content)
    if content.startswith(xls_files.COMPOUND_FILE):
        return xls_files.sources(content)
    if not limits.is_zip(content):
        return csv_files.sources(content)
    with limits.open_zip(content) as archive:
        is_ods = ods_files.CONTENT in archive.namelist()
    return ods_files.sources(content) if is_ods else xlsx_files.sources(content)


def _find(content: bytes, fit: Callable[[Sequence[Cell]], Fit], name: str) -> tuple[_Candidate, list[Source]]:
    """The table to read, and all the sheets that have data."""
    candidates, with_data, failure = [], [], None
    for source in _sources(content):
        top, error = _top(source)
        failure = error or failure
        if error or any(map(_has_data, top)):
            with_data.append(source)
        if candidate := _header(source, top, fit):
            candidates.append(candidate)
    recognised = [found for found in candidates if found.fit.known >= 2]
    if not recognised and (failure or not candidates):
        raise failure or ProblemError(NO_HEADER())
    return _choose(recognised or candidates, name), with_data


def _top(source: Source) -> tuple[list[Line], ProblemError | None]:
    top: list[Line] = []
    try:
        top.extend(islice(source.lines(), HEADER_SEARCH_ROWS + 1))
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


def _header(source: Source, top: list[Line], fit: Callable[[Sequence[Cell]], Fit]) -> _Candidate | None:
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
                    return _Candidate(source, [*top[:lower], joined], both)
        return _Candidate(source, top[: position + 1], best)
    # With no known titles, it is the first wide row, if that has only words. Were it a record, it would be lost.
    width = max((len(_filled(line)) for line in top), default=0)
    for position, line in enumerate(top):
        if len(_filled(line)) > max(width // 2, 1):
            return _Candidate(source, top[: position + 1], Fit(False, 0)) if _has_only_words(line) else None
    return None


def _choose(candidates: list[_Candidate], name: str) -> _Candidate:
    candidates = [found for found in candidates if not found.source.hidden] or candidates
    candidates = [found for found in candidates if name in re.findall(r"\d+", found.source.name)] or candidates
    complete = [found.source.name for found in candidates if found.fit.complete and found.source.name]
    if len(complete) > 1:
        raise ProblemError(SEVERAL_SHEETS(sheets=", ".join(complete), name=name))
    return max(candidates, key=lambda found: (found.fit, len(_filled(found.top[-1]))))
