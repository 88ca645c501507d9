"""From an upload's bytes to the one table in it: its header, and the rows under it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from ..muisca.problems import Cause, ProblemError, _lt
from . import csv_files, limits, xlsx_files
from .cells import Cell, Line, Source

# How many rows with something in them may come before the header.
HEADER_SEARCH_ROWS = 50

OLD_XLS = Cause("sheet_old_xls", "error", _lt("The file is in Excel's old xls format. Save it as xlsx or CSV."))
NO_HEADER = Cause(
    "sheet_no_header",
    "error",
    _lt("No row has this format's column titles. Check the format, or copy the titles from the template."),
)
SEVERAL_SHEETS = Cause(
    "sheet_several",
    "error",
    _lt("Several sheets have this format's columns: %(sheets)s. Join them, or name only the right one %(name)s."),
)

# Old workbooks and encrypted new ones share this container.
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


class Fit(NamedTuple):
    """How well a row serves as the header."""

    complete: bool  # it has every column that is needed
    known: int  # how many of its cells are known titles


@dataclass(frozen=True)
class Table:
    sheet: str  # empty for a CSV file
    header: Line
    lines: list[Line]  # those under the header that are not empty
    other_sheets: list[str]  # visible sheets that also have a complete header, and were not read


class _Candidate(NamedTuple):
    source: Source
    header: Line
    fit: Fit


def read_table(content: bytes, fit: Callable[[Sequence[Cell]], Fit], name: str) -> Table:
    """Read an xlsx or CSV file, told apart by content. Raises ProblemError when there is no one table to read.

    `fit` recognises the header. Of several sheets that have one, that with `name` in its own name is read.
    """
    limits.check_upload(content)
    if content.startswith(_COMPOUND_FILE):
        raise ProblemError(limits.PASSWORD() if "EncryptedPackage".encode("utf-16-le") in content else OLD_XLS())
    is_workbook = limits.is_zip(content)
    sources = xlsx_files.sources(content) if is_workbook else csv_files.sources(content)
    candidates = _candidates(sources, fit)
    chosen = _choose_sheet(candidates, name) if is_workbook else max(candidates, key=lambda found: found.fit)
    lines = list(islice(chosen.source.lines(), limits.MAX_ROWS + 1))
    if len(lines) > limits.MAX_ROWS:
        raise ProblemError(limits.TOO_MANY_ROWS(limit=limits.MAX_ROWS))
    others = [found.source for found in candidates if is_workbook and found.fit.complete and found is not chosen]
    return Table(
        sheet=chosen.source.name,
        header=chosen.header,
        lines=[line for line in lines if line.number > chosen.header.number],
        other_sheets=[source.name for source in others if not source.hidden],
    )


def _candidates(sources: list[Source], fit: Callable[[Sequence[Cell]], Fit]) -> list[_Candidate]:
    candidates = []
    failure = None
    for source in sources:
        found = []
        try:
            for line in islice(source.lines(), HEADER_SEARCH_ROWS + 1):
                found.append(_Candidate(source, line, fit(line.cells)))
                if found[-1].fit.complete:
                    break
        except ProblemError as error:
            if error.problem.cause is limits.DAMAGED:
                raise
            # Quotes are always out of place under the wrong separator, and an unrelated sheet may be too wide.
            if error.problem.cause is not csv_files.QUOTES:
                failure = error
        if found := [each for each in found if each.fit.known >= 2]:
            candidates.append(max(found, key=lambda each: each.fit))
    if not candidates:
        raise failure or ProblemError(NO_HEADER())
    return candidates


def _choose_sheet(candidates: list[_Candidate], name: str) -> _Candidate:
    candidates = [found for found in candidates if not found.source.hidden] or candidates
    candidates = [found for found in candidates if name in re.findall(r"\d+", found.source.name)] or candidates
    complete = [found for found in candidates if found.fit.complete]
    if len(complete) > 1:
        raise ProblemError(SEVERAL_SHEETS(sheets=", ".join(found.source.name for found in complete), name=name))
    return max(candidates, key=lambda found: found.fit)
