"""The cells of DIAN's list: its types of document, dates and numbers, as the portal writes them or Excel saves them."""

import re
from collections.abc import Collection
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import lru_cache

from ..muisca.identification import POOLED_NUMBER, parse_digits, separate_check_digit
from ..muisca.problems import Cause, Problem, ProblemError, _lt
from ..muisca.text import alphanumeric, fold
from ..sheets import numbers
from ..sheets.cells import Cell, excerpt, plain
from .values import ISSUED, PURCHASE, PURCHASE_RETURN, SALE, SALE_RETURN, UNKNOWN

NOT_A_DATE = Cause.error(
    "documents_not_a_date",
    _lt('"%(value)s" is not a date with the day first, such as 31-12-2026. Upload the file as DIAN gave it.'),
)
SWAPPED_DATES = Cause.error(
    "documents_swapped_dates",
    _lt("Excel seems to have swapped day and month in some dates of this copy. Upload the file as DIAN gave it."),
)
# Counted, and not kept.
PAYROLL, ACKNOWLEDGEMENT, REJECTED = "payroll", "acknowledgement", "rejected"
# By how the type's name starts: what it is when the company issued it, and when it received it.
_KINDS = {
    r"(documento )?nota (de )?ajuste .*soporte": (PURCHASE_RETURN, UNKNOWN),
    r"documento soporte (con|en|a) .*no obligados": (PURCHASE, UNKNOWN),
    r"nota (de )?credito": (SALE_RETURN, PURCHASE_RETURN),
    r"factura electronica|nota (de )?debito|documento equivalente": (SALE, PURCHASE),
    r"nomi[nm]a individual": (PAYROLL, PAYROLL),
    r"application ?response": (ACKNOWLEDGEMENT, ACKNOWLEDGEMENT),
}
_MONTH_NAMES = ("ene jan", "feb", "mar", "abr apr", "may", "jun", "jul", "ago aug", "sep set", "oct", "nov", "dic dec")
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_BREAK = r"(?: de |[-/. ]+)"
_DATE = re.compile(rf"(\d{{4}}|\d\d?){_BREAK}(\d\d?|[a-z]{{3,10}}){_BREAK}(\d{{4}}|\d\d?)(?:[ t,].*)?", re.ASCII)
_EXCEL_EPOCH, _YEARS = date(1899, 12, 30), range(2000, 2100)
_NO_DECIMALS, _GROUPED = re.compile(r"(?<=\d)[.,]00?$"), re.compile(r"\d{1,3}(?:[., ]\d{3})+")
_CONSUMER = re.compile(r"2{9,12}[0-9]?")


@lru_cache(maxsize=256)
def kind_of(title: str, group: str) -> str:
    kinds = next((kinds for start, kinds in _KINDS.items() if re.match(start, fold(title))), (UNKNOWN, UNKNOWN))
    return kinds[group != ISSUED]


def text_of(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, Decimal):
        return plain(cell)
    raise ProblemError(cell if isinstance(cell, Problem) else numbers.DATE(value=cell.date().isoformat()))


def digits_of(cell: Cell) -> str:
    """Return a number that names something, in which every digit counts."""
    text = text_of(cell).removeprefix("'")
    if numbers.is_scientific(text):
        if not (whole := numbers.written_out(text)):
            raise ProblemError(numbers.SCIENTIFIC(value=excerpt(text)))
        return whole
    text = _NO_DECIMALS.sub("", text)
    return re.sub(r"\D", "", text) if _GROUPED.fullmatch(text) else text


@lru_cache(maxsize=64)
def foreign_currency(text: str) -> str:
    code = alphanumeric(text).upper()
    return "" if code == "COP" else code


@lru_cache(maxsize=4096)
def party_number(text: str) -> str:
    """Return what the list and a contact have in common, however either spells the identification."""
    typed = parse_digits(text)
    number = separate_check_digit(typed).digits if typed else alphanumeric(text).upper()
    return POOLED_NUMBER if _CONSUMER.fullmatch(number) else number


@lru_cache(maxsize=1024)
def _written_day(text: str) -> date | None:
    if text.isascii() and text.isdigit() and len(text) == 5:
        return _EXCEL_EPOCH + timedelta(int(text))
    if not (found := _DATE.fullmatch(text.lower())):
        return None
    day, month, year = reversed(found.groups()) if len(found[1]) == 4 else found.groups()
    try:
        number = int(month) if month.isdigit() else _MONTHS.get(month[:3], 0)
        return date(int(year) + 2000 * (len(year) == 2), number, int(day))
    except ValueError:
        return None


def day_in(cell: Cell) -> date | None:
    if isinstance(cell, datetime):
        day: date | None = cell.date()
    else:
        day = _written_day(str(int(cell)) if isinstance(cell, Decimal) else str(cell)[:40])
    return day if day and day.year in _YEARS else None


def day_of(cell: Cell) -> date:
    if not (day := day_in(cell)):
        raise ProblemError(cell if isinstance(cell, Problem) else NOT_A_DATE(value=excerpt(str(cell))))
    return day


def check_not_swapped(cells: Collection[Cell]) -> None:
    """An Excel that puts the month first converts 03-12-2026 to 12 March, and leaves 13-12-2026 as text."""
    converted = [cell for cell in cells if isinstance(cell, datetime)]
    left = [day for cell in cells if isinstance(cell, str) and (day := day_in(cell))]
    if converted and left and max(each.day for each in converted) <= 12 < min(each.day for each in left):
        raise ProblemError(SWAPPED_DATES())
