"""A row's codes, identifications and names, with what a spreadsheet did to them undone."""

import datetime
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from decimal import Decimal
from functools import cache, partial
from typing import Any

from ..muisca import identification as ident
from ..muisca.declaration import Format, PartyGroup
from ..muisca.names import NameParts, looks_like_company, split_name
from ..muisca.problems import Cause, Problem, _lt
from .cells import GARBLED_ACCENT, Cell, excerpt, plain
from .headers import FULL_NAME, GIVEN_NAMES, SURNAMES
from .numbers import DATE, SCIENTIFIC, is_scientific, written_out
from .words import Vocabulary, document_type, is_word

NOT_A_CODE = Cause.error("sheet_not_a_code", _lt('"%(value)s" is not a code. Write DIAN\'s code, in digits.'))
DECIMAL_NUMBER = Cause.error(
    "sheet_number_with_decimals",
    _lt("%(value)s has decimals, which an identification cannot have. Format the column as text and type it again."),
)
NOT_A_MOMENT = Cause.error(
    "sheet_not_a_moment", _lt('"%(value)s" is not a date with the year first, such as 2026-03-31 14:30:00.')
)
GARBLED = Cause.warning(
    "sheet_garbled_text",
    _lt('The accents in "%(value)s" look damaged. Correct them, or save the original as xlsx or as CSV UTF-8.'),
)

_ZERO_DECIMALS = re.compile(r"([0-9]+(?:[. '][0-9]{3})*),00?|([0-9]+(?:[, '][0-9]{3})*)\.00?")
# 5002, 5.002 or "5002 - Honorarios".
_CODE = re.compile(r"([0-9]{1,20}|[0-9]{1,2}[., ][0-9]{3})(?: ?[-\u2013] ?[^\W\d].*)?")
_MOMENT = re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d)?)?")
# Those of 2276's dependant, and of its partner in a contract. They belong to no third-party group.
_OTHER_DOCUMENT_TYPES = ("tdocde", "tdocpcc")
_WordReader = Callable[[str], str | Problem | None]


class TextReader:
    """Reads the attributes that are not amounts."""

    def __init__(self, declaration: Format, vocabulary: Vocabulary) -> None:
        # Few places and codes fill many rows.
        self._parties, self._place = declaration.parties, cache(vocabulary.place)
        self._readers: dict[str | None, Callable[[Any], str | Problem]] = {}
        # Each code's least number of digits, and what reads a word that is written for it.
        codes: dict[str | None, tuple[int, _WordReader]] = dict.fromkeys(_OTHER_DOCUMENT_TYPES, (1, document_type))
        codes[declaration.concept] = (1, vocabulary.concept)
        for party in declaration.parties:
            codes |= {party.document_type: (1, document_type), party.country: (3, vocabulary.country)}
            # Their words are kept, because a department and its municipality are looked up together.
            codes |= {party.department: (2, str), party.municipality: (3, str)}
            self._readers |= {party.number: identifier, party.email: text_of}
        for each in declaration.attributes:
            if each.name in codes or each.xsd_type == "int":
                self._readers[each.name] = cache(partial(_code, *codes.get(each.name, (1, None))))
            elif each.pattern or each.xsd_type == "dateTime":
                self._readers.setdefault(each.name, identifier if each.pattern else _moment)

    def of_row(self, cells: Mapping[str, Cell]) -> tuple[dict[str, str], dict[str, Problem]]:
        """The texts that are not empty, and the problems, by attribute name."""
        texts: dict[str, str] = {}
        problems: dict[str, Problem] = {}
        for name, cell in cells.items():
            if cell == "":
                continue
            text = cell if isinstance(cell, Problem) else self._readers.get(name, text_of)(cell)
            if isinstance(text, Problem):
                problems[name] = text
            elif text:
                texts[name] = text
                if not text.isascii() and GARBLED_ACCENT.search(text):
                    problems[name] = GARBLED(value=excerpt(text))
        for party in self._parties:
            self._settle_place(party, texts, problems)
            _settle_names(party, texts)
        return texts, problems

    def _settle_place(self, party: PartyGroup, texts: dict[str, str], problems: dict[str, Problem]) -> None:
        if not (party.department and party.municipality):
            return
        names = (party.department, party.municipality)
        written = [texts.pop(name, "") for name in names]
        country, kind = texts.get(party.country or ""), texts.get(party.document_type or "")
        seems_foreign = country or party.country in problems or kind in (ident.FOREIGN_ID, ident.UNIDENTIFIED)
        if country != ident.COLOMBIA and seems_foreign:
            # A city abroad is not reported, and may have a namesake in Colombia.
            written = [text if text.isdigit() else "" for text in written]
        for name, read in zip(names, self._place(*written), strict=True):
            if isinstance(read, Problem):
                problems[name] = read
            elif read:
                texts[name] = read


def _code(width: int, read_word: _WordReader | None, cell: str | Decimal | datetime.datetime) -> str | Problem:
    if isinstance(cell, Decimal) and "." in plain(cell):
        return NOT_A_CODE(value=plain(cell))
    text = identifier(cell)
    if isinstance(text, Problem) or not text:
        return text
    if code := _CODE.fullmatch(text):
        return re.sub(r"\D", "", code[1]).lstrip("0").zfill(width)
    return (read_word and is_word(text) and read_word(excerpt(text))) or NOT_A_CODE(value=excerpt(text))


def text_of(cell: Cell) -> str | Problem:
    if isinstance(cell, datetime.datetime):
        return DATE(value=cell.date().isoformat())
    return plain(cell) if isinstance(cell, Decimal) else cell


def identifier(cell: Cell) -> str | Problem:
    """An identification or a code, which a spreadsheet may have taken for a number."""
    text = text_of(cell)
    if isinstance(text, Problem) or text.isdigit():
        return text
    text = text.removeprefix("'")
    if text in ("", "-"):
        return ""
    if is_scientific(text):
        digits = written_out(text)
        return digits if digits and digits.isdigit() else SCIENTIFIC(value=excerpt(text))
    if isinstance(cell, Decimal) and "." in text:
        return DECIMAL_NUMBER(value=text)
    whole = _ZERO_DECIMALS.fullmatch(text)
    return whole[whole.lastindex or 0] if whole else text


def _moment(cell: str | Decimal | datetime.datetime) -> str | Problem:
    text = cell.isoformat(timespec="seconds") if isinstance(cell, datetime.datetime) else str(cell)
    with suppress(ValueError):
        if _MOMENT.fullmatch(text):
            return datetime.datetime.fromisoformat(text).isoformat()
    return NOT_A_MOMENT(value=excerpt(text))


def _settle_names(group: PartyGroup, texts: dict[str, str]) -> None:
    """Put a name of one or two columns in the format's. A person's whole name stays, for the report to split."""
    whole, given, surnames = (texts.pop(name, "") for name in (FULL_NAME, GIVEN_NAMES, SURNAMES))
    columns = [getattr(group, part) for part in NameParts._fields]
    own = [texts.get(name, "") for name in columns]
    if not (whole or given or surnames) or (own[0] and own[2]) or group.company_name in texts:
        return
    given_parts, surname_parts = _pair(given, *own[:2]), _pair(surnames, *own[2:])
    given, surnames = (" ".join(pair).strip() for pair in (given_parts, surname_parts))
    for name in columns:
        texts.pop(name, None)
    name = whole or f"{given} {surnames}".strip()
    is_split = bool(given and surnames)
    if group.company_name and _is_company(group, texts, name, is_split):
        texts[group.company_name] = name
    elif is_split and (parts := split_name(f"{surnames}, {given}")[0]):
        kept_given = given_parts if all(given_parts) else parts[:2]
        kept_surnames = surname_parts if all(surname_parts) else parts[2:]
        texts.update((column, part) for column, part in zip(columns, kept_given + kept_surnames, strict=True) if part)
    else:
        texts[FULL_NAME] = name


def _pair(both: str, first: str, second: str) -> tuple[str, str]:
    """Beside Segundo nombre, Nombre is the first name; beside Primer apellido, Apellidos may add the second."""
    if not first:
        return both.removesuffix(f" {second}"), second
    return first, second or (both.removeprefix(first).strip() if both.startswith(f"{first} ") else "")


def _is_company(group: PartyGroup, texts: dict[str, str], name: str, is_split: bool) -> bool:
    kind = texts.get(group.document_type or "", ident.NIT)
    if kind in ident.NATURAL_PERSON_TYPES:
        return False
    if kind != ident.NIT:
        # A foreign number does not tell a person from a company, and a name kept whole is never split wrongly.
        return not is_split
    typed = ident.parse_digits(texts.get(group.number, ""))
    has_company_nit = typed and ident.is_legal_person_nit(ident.separate_check_digit(typed).digits)
    return bool(has_company_nit) or looks_like_company(name)
