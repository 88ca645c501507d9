"""What each column of one file is read as: by its title and its values, or as the user assigned it."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import count, islice
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from ..muisca.problems import Cause, Problem, _lt
from ..muisca.text import fold
from . import payroll
from .cells import Cell, Line, excerpt, plain
from .headers import Columns
from .tables import Table

UNKNOWN_COLUMN = Cause.warning(
    "sheet_unknown_column",
    _lt("This column is not one of the format's, so its data is not imported. To import it, assign it under Columns."),
)
DUPLICATE_COLUMN = Cause.error(
    "sheet_duplicate_column", _lt('Columns %(first)s and %(second)s are both "%(title)s". Keep one.')
)
MISSING_COLUMN = Cause.error("sheet_missing_column", _lt('The column "%(title)s" is missing.'))
NO_AMOUNT_COLUMN = Cause.error(
    "sheet_no_amount_column", _lt('None of the format\'s amount columns, such as "%(title)s", is in the file.')
)

# A column's title and how many before it have the same one or, with no title, its position.
ColumnKey = tuple[str, int]
_SAMPLE_CELLS = 3
_THOUSANDS = re.compile(r"\d[.,' ]?\d{3}")


class FileColumn(NamedTuple):
    position: int  # counted from 0
    letter: str
    title: str
    sample: str
    recognised: str  # the key of `Columns.titles` that its title stands for, LEFT_OUT, or empty


def column_keys(titles: Mapping[int, str]) -> dict[int, ColumnKey]:
    """By position, what tells a column in a way that lasts when another is inserted or moved."""
    seen: dict[str, Iterator[int]] = defaultdict(count)
    return {position: (title, next(seen[title]) if title else position) for position, title in titles.items()}


class Layout:
    def __init__(self, columns: Columns, table: Table, assigned: Mapping[ColumnKey, str]) -> None:
        self.columns, self.table = columns, table
        self.own_names = columns.names(table.header.cells)
        self.payroll_names, self.doubts = self._payroll_columns() if columns.is_payroll else ({}, {})
        self.file_columns = list(self._file_columns(dict(enumerate(self.own_names)) | self.payroll_names))
        keys = column_keys({column.position: column.title for column in self.file_columns})
        self.assigned = {position: assigned[key] for position, key in keys.items() if key in assigned}
        names = {column.position: column.recognised for column in self.file_columns} | self.assigned
        self.names = {index: name for index, name in names.items() if name in columns.titles}
        # The first column of each name. Only amounts may have several, which add up.
        self.places = {name: index for index, name in reversed(self.names.items())}
        self.keys = [self.places[name] for name in columns.keys if name in self.places]
        self.amounts = [index for index, name in self.names.items() if name in columns.amounts]

    def _payroll_columns(self) -> tuple[dict[int, str], dict[int, Cause]]:
        header, own = self.table.header, self.own_names
        titles, unsure = {}, {}
        for index, group in enumerate(self.table.groups()):
            if not own[index] and (title := payroll.read_title(_shown(header.at(index)), group)):
                if title.name != payroll.LEFT_OUT and (content := self._instead_of_pesos(index)):
                    # Pensión may name the fund, and Horas extras may count hours.
                    unsure[index] = "" if re.search(r"\d", content) else payroll.LEFT_OUT
                elif title.name not in own or title.name == "potro":
                    titles[index] = title
        if "dpto" in own and "mun" not in own and fold(_shown(header.at(own.index("dpto")))) == "departamento":
            unsure[own.index("dpto")] = payroll.LEFT_OUT  # It is the company's: Ventas, Bodega.
        names, doubts = payroll.place(titles)
        return names | unsure, doubts

    def _instead_of_pesos(self, index: int) -> str:
        """A column's first value, if none of its values reaches a thousand."""
        first = ""
        for cell in self._cells(index):
            if isinstance(cell, Problem) or _THOUSANDS.search(text := str(cell)):
                return ""
            first = first or (text if re.search(r"[^\W0]", text) else "")
        return first

    def _cells(self, index: int) -> Iterator[Cell]:
        return (cell for line in self.table.lines if (cell := line.at(index)) != "")

    def _file_columns(self, names: Mapping[int, str]) -> Iterator[FileColumn]:
        header = self.table.header
        for index in range(max(len(line.cells) for line in (header, *self.table.lines))):
            sample = "; ".join(map(_shown, islice(self._cells(index), _SAMPLE_CELLS)))
            if sample or header.at(index) != "":
                title, letter = _shown(header.at(index)), get_column_letter(index + 1)
                yield FileColumn(index, letter, title, sample, names.get(index, ""))

    def problems(self, lines: Sequence[Line]) -> Iterator[tuple[int | None, Problem]]:
        """What is wrong with the header, given the rows that are imported."""
        columns, titles = self.columns, self.columns.titles
        yield from self._duplicates()
        for name in columns.keys:
            if name not in self.places and not (name == columns.document_type and self._tells_document_type()):
                yield None, MISSING_COLUMN(title=titles[name])
        if columns.amounts and self.places.keys().isdisjoint(columns.amounts):
            yield None, NO_AMOUNT_COLUMN(title=titles[columns.amounts[0]])
        for index, _letter, _title, _sample, recognised in self.file_columns:
            cause = self.doubts.get(index) if recognised else UNKNOWN_COLUMN
            nothing = ("", "0", 0) if recognised else ("",)
            if cause and index not in self.assigned and any(line.at(index) not in nothing for line in lines):
                yield index, cause()

    def _duplicates(self) -> Iterator[tuple[int, Problem]]:
        firsts: dict[tuple[str, str | int], int] = {}
        for index, name in self.names.items():
            adds_up = name in self.columns.amounts or name in (payroll.GROSS_PAY, payroll.SUBTOTAL)
            distinction: str | int = ""
            if adds_up and index in self.assigned:
                distinction = index
            elif adds_up and index in self.payroll_names:
                distinction = _shown(self.table.header.at(index)).lower()
            if (first := firsts.setdefault((name, distinction), index)) != index:
                letters = {"first": get_column_letter(first + 1), "second": get_column_letter(index + 1)}
                yield index, DUPLICATE_COLUMN(title=self.columns.titles[name], **letters)

    def _tells_document_type(self) -> bool:
        """A payroll's workers, and the numbers under Cédula or NIT, need no column for their type."""
        index = self.places.get(self.columns.declaration.parties[0].number)
        title = "" if index is None else fold(_shown(self.table.header.at(index)))
        return self.columns.is_payroll or not {"cedula", "cc", "nit"}.isdisjoint(title.split())


def _shown(cell: Cell) -> str:
    if isinstance(cell, Problem):
        return str(cell.values.get("value", "="))
    return plain(cell) if isinstance(cell, Decimal) else excerpt(str(cell))
