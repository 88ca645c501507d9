"""Manual lines from a user's spreadsheet: one row for each record, in the format's own columns.

Only how the file is written is checked here. Whether a code exists or an identification is valid is not.
"""

import hashlib
import json
from collections.abc import Sequence
from typing import NamedTuple

from ..muisca.declaration import Format
from ..muisca.problems import ProblemError
from ..muisca.text import alphanumeric
from . import limits
from .cells import plain
from .headers import REASON_TITLE, Columns
from .left_unread import OTHER_FORMAT, OTHER_SHEETS
from .table_reader import (
    DUPLICATE_COLUMN,
    HEADER_CHANGES,
    MISSING_COLUMN,
    MISSING_VALUE,
    NO_AMOUNT_COLUMN,
    NO_AMOUNTS,
    NO_ROWS,
    SHIFTED,
    UNKNOWN_COLUMN,
    WRONG_SUM,
    WRONG_TOTAL,
    FileColumn,
    Finding,
    LineRow,
    Options,
    TableReader,
)
from .tables import NO_HEADER, count_rows, read_table
from .titles import workbook_titles
from .workbook import write_form

__all__ = [
    "DUPLICATE_COLUMN",
    "HEADER_CHANGES",
    "MISSING_COLUMN",
    "MISSING_VALUE",
    "NO_AMOUNTS",
    "NO_AMOUNT_COLUMN",
    "NO_ROWS",
    "OTHER_FORMAT",
    "OTHER_SHEETS",
    "SHIFTED",
    "UNKNOWN_COLUMN",
    "WRONG_SUM",
    "WRONG_TOTAL",
    "FileColumn",
    "Finding",
    "LineRow",
    "Options",
    "Reading",
    "is_long",
    "read_lines",
    "template",
]


class Reading(NamedTuple):
    rows: list[LineRow]  # those that have no error
    findings: list[Finding]  # in the file's order
    # Equal for the same records however they are saved, ordered, spelled or explained. Empty if there is an error.
    digest: str
    columns: Sequence[FileColumn] = ()  # those that have a title or data

    @property
    def has_errors(self) -> bool:
        return any(finding.problem.is_error for finding in self.findings)


def is_long(declaration: Format, content: bytes) -> bool:
    """Whether reading the file takes too long for a request. One that will be refused does not."""
    try:
        return count_rows(content, Columns(declaration).fit, declaration.code) > limits.ROWS_AT_ONCE
    except ProblemError:
        return False


def read_lines(declaration: Format, content: bytes, options: Options | None = None) -> Reading:
    """Read a file, and find all its problems in one pass. Import nothing if the reading `has_errors`.

    Bad input never raises: a file that cannot be read at all gives one finding, with no row.
    """
    columns = Columns(declaration)
    try:
        table = read_table(content, columns.fit, declaration.code, any_titles=True)
    except ProblemError as error:
        return Reading([], [Finding(None, "", error.problem)], "")
    reader = TableReader(columns, table, options or Options())
    if not table.is_recognised and not reader.assigned:
        return Reading([], [Finding(None, "", NO_HEADER())], "", reader.file_columns)
    rows = reader.rows()
    reading = Reading(rows, sorted(reader.findings, key=lambda finding: finding.row or 0), "", reader.file_columns)
    return reading if reading.has_errors else reading._replace(digest=_digest(declaration, rows))


def template(declaration: Format, help_lines: Sequence[str], help_name: str = "Ayuda") -> bytes:
    """An xlsx file to fill in: the columns of DIAN's workbook, then the reason, and a sheet with `help_lines`."""
    amounts = {index for index, attribute in enumerate(declaration.attributes) if attribute.side}
    titles = [*workbook_titles(declaration).values(), REASON_TITLE]
    return write_form(declaration.code, titles, amounts, help_name, help_lines)


def _digest(declaration: Format, rows: list[LineRow]) -> str:
    """Zeros are left out, so that a file is the same whether it adds or replaces."""
    records = sorted(
        json.dumps(
            {name: alphanumeric(text).lower() for name, text in row.texts.items()}
            | {name: plain(amount) for name, amount in row.amounts.items() if amount},
            sort_keys=True,
        )
        for row in [row for row in rows if any(row.amounts.values())] or rows
    )
    return hashlib.sha256("\n".join([declaration.code, *records]).encode()).hexdigest()
