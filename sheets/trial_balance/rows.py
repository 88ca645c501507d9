"""A trial balance's lines, told apart: a third party's row, an account's total, or the file's."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from ...muisca.problems import Problem, ProblemError
from ...muisca.text import fold
from ..cells import Line
from ..numbers import read_amounts
from ..texts import identifier, text_of
from . import causes, parties
from .columns import FIGURES, Columns
from .parties import Party

ZERO = Decimal(0)
# A spreadsheet may show a code as it does an amount.
_IN_THOUSANDS = re.compile(r"\d{1,3}([, ]\d{3})+")
_CODE = re.compile(r"(\d[\d.-]*[A-Z]?\d*)(?: (?:- )?(.*))?")
_TOTAL = re.compile(r"(?:sub|gran )?total(?:es)?\b[ :]*(?:cuenta )?(.*)|sumas? iguales.*", re.IGNORECASE)
_GRAND = ("", "general", "generales", "informe")


class RowError(ProblemError):
    def __init__(self, row: int, problem: Problem) -> None:
        super().__init__(problem)
        self.row = row


class Shape(Enum):
    POSTED = auto()
    TOTAL = auto()
    # It names nobody, and its layout does not say which of those two it is.
    EITHER = auto()
    GRAND_TOTAL = auto()


class Row(NamedTuple):
    number: int
    code: str
    party: Party
    shape: Shape
    opening: Decimal
    debit: Decimal
    credit: Decimal
    closing: Decimal


def _code(text: str) -> tuple[str, str]:
    """Return the account code that a text starts with, and the rest of it."""
    match = _CODE.fullmatch(re.sub(r"\D", "", text) if _IN_THOUSANDS.fullmatch(text) else text)
    return (re.sub(r"\.0$|[.-]", "", match[1]), match[2] or "") if match else ("", text)


class RowReader:
    def __init__(self, columns: Columns) -> None:
        self.columns = columns
        # By code.
        self.names: dict[str, str] = {}
        self._code = ""

    def rows(self, lines: Sequence[Line]) -> Iterator[Row]:
        places = [(role, self.columns[role]) for role in FIGURES if role in self.columns]
        cells = {(line.number, role): cell for line in lines for role, at in places if (cell := line.at(at)) != ""}
        values, problems = read_amounts(cells)
        for (number, _), problem in problems.items():
            if problem.is_error:
                raise RowError(number, problem)
        read = self._in_columns if "number" in self.columns else self._in_one_column
        for line in lines:
            figures = [values.get((line.number, role)) for role in FIGURES]
            found = read(line, any(each is not None for each in figures))
            if found and any(figures):
                code, _, shape = found
                if not code and shape != Shape.GRAND_TOTAL:
                    raise ProblemError(causes.NO_CODE(row=line.number))
                opening, opening_credit, debit, credit, closing, closing_credit = (each or ZERO for each in figures)
                yield Row(line.number, *found, opening - opening_credit, debit, credit, closing - closing_credit)

    def _text(self, line: Line, role: str) -> str:
        cell = line.at(self.columns[role]) if role in self.columns else ""
        text = cell and (identifier(cell) if role in ("code", "number") else text_of(cell))
        if isinstance(text, Problem):
            raise RowError(line.number, text)
        return text or ("" if cell == "" or isinstance(cell, str) else "0")

    def _open(self, code: str, name: str) -> None:
        self._code = code
        if name:
            self.names.setdefault(code, name)

    def _total(self, match: re.Match[str]) -> tuple[str, Party, Shape] | None:
        code, name = _code(match[1] or "")
        if code:
            self._open(code, name)
            return code, Party(), Shape.TOTAL
        # The total of a class, by its name, adds nothing that the accounts' own do not prove.
        return ("", Party(), Shape.GRAND_TOTAL) if fold(name) in _GRAND else None

    def _in_columns(self, line: Line, _has_figures: bool) -> tuple[str, Party, Shape] | None:
        text, account, level = (self._text(line, role) for role in ("code", "account", "level"))
        has_names = "name" in self.columns
        name = self._text(line, "name") if has_names else account
        party = parties.in_columns(self._text(line, "number"), self._text(line, "digit"), name)
        if not party.number and (total := _TOTAL.fullmatch(text or account or level or name)):
            return self._total(total)
        code, rest = _code(text)
        if code:
            self._open(code, (account or rest) if has_names or not party.number else rest)
        # Where the program has a column for the level, an account may have no code at all.
        code = code or ("" if text or level else self._code)
        if party.number:
            return code, party, Shape.POSTED
        party = party if has_names else Party()
        if mark := fold(self._text(line, "is_posted_to")):
            return code, party, Shape.TOTAL if mark == "no" else Shape.POSTED
        if level.startswith(">"):
            return code, party, Shape.POSTED if fold(level) == "auxiliar" else Shape.TOTAL
        return code, party, Shape.POSTED if party.name else Shape.EITHER

    def _in_one_column(self, line: Line, has_figures: bool) -> tuple[str, Party, Shape] | None:
        text, account = self._text(line, "code"), self._text(line, "account")
        code, rest = _code(text)
        # "11100501 BANCO CC 12345" is an account, and "1000 SABORES SAS NIT 900111222" a third party.
        parents = (code[:size] for size in range(2, len(code)))
        is_account = len(code) > 4 or any(each in self.names and self._code.startswith(each) for each in parents)
        total = _TOTAL.fullmatch(text or account)
        closed = _code(total[1] or "")[0] if total else ""
        is_total = len(closed) > 4 or closed in self.names
        has_number_first = "account" in self.columns and len(code) > 4
        party = parties.after_name(text) if has_figures and not (is_total or has_number_first) else None
        if party and not (is_account and "account" not in self.columns):
            return self._code, party, Shape.POSTED
        if total:
            return self._total(total)
        if "account" in self.columns and text and not account:
            number, _, name = text.partition(" ")
            return self._code, parties.in_columns(number, "", name), Shape.POSTED
        if code:
            self._open(code, account or rest)
            return code, Party(), Shape.EITHER
        return self._code, Party(name=text), Shape.POSTED
