"""Exact amounts from the ways people write them. What could mean two numbers is a problem, never a guess."""

import datetime
import re
from collections.abc import Hashable, Iterator, Mapping
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple, TypeVar

from ..muisca.problems import Cause, Problem, _lt
from .cells import Cell, excerpt, plain

NOT_AN_AMOUNT = Cause.error("sheet_not_an_amount", _lt('"%(value)s" is not an amount in pesos.'))
SCIENTIFIC = Cause.error(
    "sheet_scientific",
    _lt("%(value)s is in scientific notation, which drops digits. Format the column as text and type it again."),
)
DATE = Cause.error("sheet_date", _lt("The cell holds a date, %(value)s, which does not belong in this column."))
AMBIGUOUS = Cause.error(
    "sheet_ambiguous_amount",
    _lt(
        'In %(value)s, "%(mark)s" could separate thousands or decimals, and the other amounts do not settle it. '
        "Write it without a thousands separator, or with two decimals."
    ),
)
CONFLICT = Cause.error(
    "sheet_conflicting_amounts",
    _lt("%(value)s uses points and commas the opposite way to %(other)s. Write all the file's amounts the same way."),
)
THREE_DECIMALS = Cause.warning(
    "sheet_three_decimals",
    _lt("%(value)s is read as having three decimals, not thousands, because the file also has %(other)s."),
)
SHRUNK = Cause.warning(
    "sheet_shrunk_amount",
    _lt(
        "%(value)s is a small number among amounts kept as text, such as %(other)s. "
        "Check that Excel did not take its thousands for decimals."
    ),
)
SHOWS_THOUSANDS = Cause.warning(
    "sheet_small_with_three_decimals",
    _lt(
        "%(value)s is stored as less than a thousand pesos, with three decimals. "
        "If they are thousands, type it again without the separator."
    ),
)

MAX_WHOLE_DIGITS = 20
_OTHER_MARK = {".": ",", ",": "."}
# The minus signs, dashes and apostrophes of word processors and Spanish keyboards.
_LOOKALIKES = str.maketrans("\u2212\u2013\u2014\u2010\u2011\u2019\u2018\u00b4`", "-----''''")
_CURRENCY = re.compile(r"COP|COL ?\$|\$", re.IGNORECASE)
_AROUND_DIGITS = re.compile(r"^\D+|\D+$")
_SCIENTIFIC = re.compile(r"[-+]?(\d+([.,]\d*)?E[-+]|\d[.,]\d+E)\d+", re.IGNORECASE)
_DATE = re.compile(r"(\d{1,2}[-/]\w{1,4}[-/]\d{2,4}|\d{4}[-/]\d{1,2}[-/]\d{1,2})([ T].*)?|\d{1,2}\.\d{1,2}\.\d{4}")
_SIGNED = re.compile(r"\((?P<enclosed>.*)\)|-(?P<after>.*)|(?P<before>.*)-")
# By decimal mark. An apostrophe marks millions, so at least two groups follow it: 1'500 may mean a million and a half.
_SPELLINGS = {
    mark: re.compile(
        rf"""(?P<whole>
            [0-9]*
            | [1-9][0-9]{{0,2}} (?: (?:[{group}][0-9]{{3}})+ | (?:[ ][0-9]{{3}})+ )
            | [1-9][0-9]{{0,2}} (?:[{group}'][0-9]{{3}})* '[0-9]{{3}} [{group}'][0-9]{{3}}
        ) (?:[{mark}](?P<decimals>[0-9]+))?""",
        re.VERBOSE,
    )
    for mark, group in _OTHER_MARK.items()
}
# 1234.567 has no valid groups, but it is also how 1'234.567 is typed in haste.
_UNSURE_DECIMALS = re.compile(r"[1-9][0-9 ]*[.,][0-9]{3}")
_GROUP = re.compile(r"[.,][0-9]{3}")
_ENDS_IN_THREE = re.compile(r"([.,])[0-9]{3}\D*$")

Place = TypeVar("Place", bound=Hashable)


class _Spelling(NamedTuple):
    text: str
    values: dict[str, Decimal]  # by the decimal mark under which the text is a number
    settles: str | None  # the decimal mark that it proves the file to use


def is_scientific(text: str) -> bool:
    return bool(_SCIENTIFIC.fullmatch(text))


def written_out(text: str) -> str | None:
    """A number in scientific notation without it, unless it lacks some of its whole digits, as 9,01556E+08 does."""
    if len(text.lower().partition("e")[2].lstrip("+")) > 2:
        return None
    number = Decimal(text.replace(",", "."))
    return plain(number) if int(number.as_tuple().exponent) <= 0 and number.adjusted() < MAX_WHOLE_DIGITS else None


def read_amounts(cells: Mapping[Place, Cell]) -> tuple[dict[Place, Decimal], dict[Place, Problem]]:
    """Read all of a file's amounts together. Pesos have no three decimals, so 640.000 is 640000 unless they deny it.

    Returns the values and the problems by place. A cell with an error has no value, and an empty one is zero.
    """
    values: dict[Place, Decimal] = {}
    problems: dict[Place, Problem] = {}
    pending: dict[Place, _Spelling] = {}
    for place, cell in cells.items():
        read = _read_text(cell) if isinstance(cell, str) else cell
        if isinstance(read, Decimal):
            values[place] = read
        elif isinstance(read, datetime.datetime):
            problems[place] = DATE(value=read.date().isoformat())
        elif isinstance(read, Problem):
            problems[place] = read
        else:
            pending[place] = read
    for place, value, problem in _settled(pending):
        if value is not None:
            values[place] = value
        if problem:
            problems[place] = problem
    # Opened with the wrong regional settings, 1.250.000 stays text while 250.000 becomes the number 250.
    large = (spelling.text for place, spelling in pending.items() if abs(values.get(place, Decimal(0))) >= 1000)
    grouped = next(filter(_GROUP.search, large), "")
    for place, cell in cells.items():
        if isinstance(cell, Decimal) and cell and abs(cell) < 1000 and (grouped or cell.as_tuple().exponent == -3):
            problems[place] = SHRUNK(value=str(cell), other=grouped) if grouped else SHOWS_THOUSANDS(value=str(cell))
    return values, problems


def _settled(spellings: Mapping[Place, _Spelling]) -> Iterator[tuple[Place, Decimal | None, Problem | None]]:
    """Read each by what all of them prove about the file's decimal mark."""
    proofs: dict[str, list[str]] = {}
    # By decimal mark, an amount that can only have three decimals, as 1,250,000.000 has.
    three_decimals: dict[str, str] = {}
    for text, readings, settles in spellings.values():
        if settles:
            proofs.setdefault(settles, []).append(text)
        if len(readings) == 1 and (ending := _ENDS_IN_THREE.search(text)) and ending[1] in readings:
            three_decimals.setdefault(ending[1], text)
    usual = max(proofs, key=lambda mark: len(proofs[mark]), default="")
    for place, (text, readings, settles) in spellings.items():
        mark, is_ambiguous = "." if "." in text else ",", len(readings) > 1
        if is_ambiguous and usual != mark:
            yield place, readings[_OTHER_MARK[mark]], None
        elif is_ambiguous and mark in three_decimals:
            yield place, readings[mark], THREE_DECIMALS(value=text, other=three_decimals[mark])
        elif not is_ambiguous and (not usual or (len(proofs) > 1 and not settles)):
            yield place, None, AMBIGUOUS(value=text, mark=mark)
        elif is_ambiguous or usual not in readings:
            yield place, None, CONFLICT(value=text, other=proofs[usual][0])
        else:
            yield place, readings[usual], None


@lru_cache(maxsize=1024)
def _read_text(cell: str) -> Decimal | Problem | _Spelling:
    if cell.isdecimal() and len(cell) <= MAX_WHOLE_DIGITS:
        return Decimal(cell)
    if excerpt(cell) != cell:
        return NOT_AN_AMOUNT(value=excerpt(cell))
    # A leading apostrophe is how a number is kept as text.
    text = cell.translate(_LOOKALIKES).removeprefix("'")
    text = _AROUND_DIGITS.sub(lambda edge: _CURRENCY.sub("", edge[0]), text).strip()
    if text in ("", "-", "--"):
        return Decimal(0)
    if is_scientific(text) and (whole_text := written_out(text)):
        return Decimal(whole_text)
    signed = _SIGNED.fullmatch(text)
    body = (signed[signed.lastgroup or 0] if signed else text.removeprefix("+")).strip()
    readings = {}
    for mark, pattern in _SPELLINGS.items():
        if body and (match := pattern.fullmatch(body)):
            whole = re.sub(r"\D", "", match["whole"]).lstrip("0")
            if len(whole) <= MAX_WHOLE_DIGITS:
                decimals = f".{match['decimals']}" if match["decimals"] else ""
                readings[mark] = Decimal(f"{'-' if signed else ''}{whole or 0}{decimals}")
    if not readings:
        cause = SCIENTIFIC if is_scientific(body) else DATE if _DATE.fullmatch(text) else NOT_AN_AMOUNT
        return cause(value=cell)
    if "." not in body and "," not in body:
        return readings["."]
    sure = len(readings) == 1 and not _UNSURE_DECIMALS.fullmatch(body)
    return _Spelling(cell, readings, next(iter(readings)) if sure else None)
