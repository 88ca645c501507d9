"""A row's codes, identifications and names, with what a spreadsheet did to them undone."""

import datetime
import re
from collections.abc import Mapping
from decimal import Decimal

from ..muisca.declaration import Format
from ..muisca.problems import Cause, Problem, _lt
from .cells import Cell, excerpt, plain
from .numbers import DATE, SCIENTIFIC, is_scientific

NOT_A_CODE = Cause("sheet_not_a_code", "error", _lt('"%(value)s" is not a code. Write DIAN\'s code, in digits.'))
DECIMAL_NUMBER = Cause(
    "sheet_number_with_decimals",
    "error",
    _lt("%(value)s has decimals, which an identification cannot have. Format the column as text and type it again."),
)
NOT_A_MOMENT = Cause(
    "sheet_not_a_moment", "error", _lt('"%(value)s" is not a date with the year first, such as 2026-03-31 14:30:00.')
)
OTHER_DEPARTMENT = Cause(
    "sheet_other_department", "error", _lt("Municipality %(value)s is not in department %(department)s.")
)
GARBLED = Cause(
    "sheet_garbled_text",
    "warning",
    _lt('The accents in "%(value)s" look damaged. Correct them, or save the original as xlsx or as CSV UTF-8.'),
)

_ZERO_DECIMALS = re.compile(r"([0-9]+(?:[. '][0-9]{3})*),00?|([0-9]+(?:[, '][0-9]{3})*)\.00?")
# 5002, 5.002 or "5002 - Honorarios".
_CODE = re.compile(r"([0-9]{1,20}|[0-9]{1,2}[., ][0-9]{3})(?: ?[-\u2013] ?[^\W\d].*)?")
_MOMENT = re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d)?)?")
# What accents turn into when MS-DOS or Macintosh text is read as Windows-1252.
_GARBLED = re.compile(r"\ufffd|[A-Za-z][\u201a¡¢£¤¥‡„Ž][A-Za-z]|[a-z][—\u2013œ][a-z]")


class TextReader:
    """Reads the attributes that are not amounts."""

    def __init__(self, declaration: Format) -> None:
        self.declaration = declaration
        # Each code's least number of digits.
        self.codes = {each.name: 1 for each in declaration.attributes if each.xsd_type == "int" and not each.side}
        for party in declaration.parties:
            widths = ((party.department, 2), (party.municipality, 3), (party.country, 3))
            self.codes.update((name, width) for name, width in widths if name)
        self.identifiers = {
            *(party.number for party in declaration.parties),
            *(each.name for each in declaration.attributes if each.xsd_type == "string" and each.pattern),
        } - {party.email for party in declaration.parties}

    def of_row(self, cells: Mapping[str, Cell]) -> tuple[dict[str, str], dict[str, Problem]]:
        """The texts that are not empty, and the problems, by attribute name."""
        texts: dict[str, str] = {}
        problems: dict[str, Problem] = {}
        for name, cell in cells.items():
            if cell == "":
                continue
            text = self._text(name, cell)
            if isinstance(text, Problem):
                problems[name] = text
            elif text:
                texts[name] = text
                if not text.isascii() and _GARBLED.search(text):
                    problems[name] = GARBLED(value=excerpt(text))
        for party in self.declaration.parties:
            if party.department and party.municipality and len(texts.get(party.municipality, "")) in (4, 5):
                code = texts[party.municipality].zfill(5)
                texts[party.municipality] = code[2:]
                if texts.setdefault(party.department, code[:2]) != code[:2]:
                    problems[party.municipality] = OTHER_DEPARTMENT(value=code, department=texts[party.department])
        return texts, problems

    def _text(self, name: str, cell: Cell) -> str | Problem:
        if isinstance(cell, Problem):
            return cell
        if self.declaration.by_name[name].xsd_type == "dateTime":
            return _moment(cell)
        if isinstance(cell, datetime.datetime):
            return DATE(value=cell.date().isoformat())
        text = cell if isinstance(cell, str) else plain(cell)
        if name not in self.codes and name not in self.identifiers:
            return text
        text = text.removeprefix("'")
        if text in ("", "-"):
            return ""
        if is_scientific(text):
            return SCIENTIFIC(value=excerpt(text))
        if isinstance(cell, Decimal) and "." in text:
            return NOT_A_CODE(value=text) if name in self.codes else DECIMAL_NUMBER(value=text)
        if whole := _ZERO_DECIMALS.fullmatch(text):
            text = whole[whole.lastindex or 0]
        if name not in self.codes:
            return text
        code = _CODE.fullmatch(text)
        return (
            re.sub(r"\D", "", code[1]).lstrip("0").zfill(self.codes[name]) if code else NOT_A_CODE(value=excerpt(text))
        )


def _moment(cell: str | Decimal | datetime.datetime) -> str | Problem:
    text = cell.isoformat(timespec="seconds") if isinstance(cell, datetime.datetime) else str(cell)
    if not _MOMENT.fullmatch(text):
        return NOT_A_MOMENT(value=excerpt(text))
    try:
        return datetime.datetime.fromisoformat(text).isoformat()
    except ValueError:
        return NOT_A_MOMENT(value=text)
