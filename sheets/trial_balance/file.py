"""From an upload's bytes to a proved trial balance."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import partial
from typing import NamedTuple

from ...muisca.problems import Cause, ProblemError
from .. import html_files, limits, tables
from ..cells import Cell
from ..tables import Fit, Table
from . import causes, columns, heading, proof
from .columns import Columns
from .rows import Row, RowReader


class TrialBalance(NamedTuple):
    rows: list[Row]
    # By code.
    account_names: dict[str, str]
    first: date
    last: date
    # Whether the file itself bears out its company, and its period.
    says_nit: bool
    says_period: bool


def table_in(content: bytes, fit: Callable[[Sequence[Cell]], Fit], if_none: Cause) -> Table:
    limits.check_upload(content, limits.MAX_BALANCE_BYTES)
    sources = html_files.sources(content) if html_files.is_page(content) else tables.sources_of(content)
    try:
        return tables.table_among(sources, fit, "balance")
    except ProblemError as error:
        raise ProblemError(if_none()) if error.problem.cause is tables.NO_HEADER else error from None


def find(content: bytes, named: Mapping[str, Columns]) -> Table:
    return table_in(content, partial(columns.fit, named), causes.UNKNOWN_COLUMNS)


def _period(table: Table, own: Columns, first: date | None, last: date | None) -> tuple[date, date, bool]:
    said = heading.period(table.above, [table.header.at(own[role]) for role in ("opening", "closing")])
    if not said:
        if not (first and last):
            raise ProblemError(causes.NO_PERIOD())
        return first, last, False
    if (first and not said[0].holds(first)) or (last and not said[1].holds(last)):
        raise ProblemError(causes.OTHER_PERIOD(first=f"{said[0].first:%d/%m/%Y}", last=f"{said[1].last:%d/%m/%Y}"))
    return first or said[0].first, last or said[1].last, True


def read(content: bytes, named: Mapping[str, Columns], nit: str, first: date | None, last: date | None) -> TrialBalance:
    """`nit` is the company's, and the dates those that the user typed. Raises ProblemError for a file that fails."""
    table = find(content, named)
    own = columns.of(table.header.cells, named)
    if "day" in own and "debit" in own:
        raise ProblemError(causes.IS_LEDGER())
    if not table.fit.complete:
        raise ProblemError(causes.UNKNOWN_COLUMNS())
    if (found := heading.nit(table.above)) and nit and nit not in (found, found[:-1]):
        raise ProblemError(causes.OTHER_NIT(found=found, own=nit))
    first, last, says_period = _period(table, own, first, last)
    # A printed report repeats its titles on every page.
    lines = [line for line in table.with_lines(limits.MAX_BALANCE_ROWS).lines if line.cells != table.header.cells]
    reader = RowReader(own)
    return TrialBalance(proof.proved(list(reader.rows(lines))), reader.names, first, last, bool(found), says_period)
