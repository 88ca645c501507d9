"""The rules that the addon's reports keep by the way they are made, applied to any program's records.

`checks` has those that the addon's own records are checked against.
"""

import re
from collections.abc import Iterator, Mapping, Sequence

from . import inspection_causes as causes
from . import party_causes
from .checks import Found
from .declaration import Format, PartyGroup, Row
from .identification import (
    CITIZEN_ID,
    COLOMBIA,
    DOCUMENT_TYPES,
    MAX_NUMBER_LENGTH,
    NIT,
    NUMERIC_TYPES,
    POOLED_NAME,
    POOLED_NUMBER,
    UNIDENTIFIED,
    UNUSUAL_LENGTH,
    is_digits,
    is_legal_person_nit,
)
from .identity import NUMBER_NOT_DIGITS, UNKNOWN_DOCUMENT_TYPE, Contact, identify
from .names import looks_like_company
from .party import USUAL_STREET_LENGTH
from .problems import Problem
from .text import fold
from .values import MISSING, shown, whole_number

# A record by attribute name, with "" where one is left out.
Record = Mapping[str, str]

# By format, the withholdings and the columns that hold what they were taken from.
_WITHHOLDINGS = {
    "1001": (("retp", "reta", "comun", "ndom"), ("pago", "pnded", "ided", "inded")),
    "1003": (("ret",), ("valor",)),
    "2276": (("vare", "rfiva"), ("tingbtp",)),
}
# 2276's dependant and partner in a contract: a document type and a number, with no name.
_BARE_IDENTIFICATIONS = (("tdocde", "nitde"), ("tdocpcc", "nitpcc"))
_FOREIGN_SEQUENCE = re.compile(r"44444[0-9]{4}")
_HAS_WORD = re.compile(r"[^\W_]").search


def check_content(declaration: Format, rows: Sequence[Row], year: int) -> Found:
    """A value that is malformed has its own finding in `checks`, and is passed over here."""
    records = [{name: value or "" for name, value in zip(declaration.names, row, strict=True)} for row in rows]
    for group in declaration.parties:
        parties = [tuple(record.get(name or "", "") for name in group.columns) for record in records]
        problems = {party: list(_party_problems(declaration, group, *party)) for party in set(parties)}
        yield from ((index, problem) for index, party in enumerate(parties) for problem in problems[party])
    for index, record in enumerate(records):
        for rule in (_abroad_problems, _amount_problems, _bare_identification_problems):
            yield from ((index, problem) for problem in rule(declaration, record))
    if declaration.treatment and 0 < declaration.treatment.beneficiaries_abroad_until < year:
        countries = (record.get(declaration.parties[1].country or "", "") for record in records)
        yield from ((index, causes.BENEFICIARY_ABROAD()) for index, code in enumerate(countries) if _is_abroad(code))


def _is_abroad(country: str) -> bool:
    return is_digits(country) and country.lstrip("0") != COLOMBIA


def _party_problems(declaration: Format, group: PartyGroup, number: str, kind: str, *rest: str) -> Iterator[Problem]:
    _digit, *names, company_name, street, _department, _municipality, country, _email = rest
    kind = kind.lstrip("0") if group.document_type else NIT
    if kind not in DOCUMENT_TYPES or not (number.isascii() and number.isalnum()):
        return
    is_abroad = _is_abroad(country)
    if is_digits(number) or kind not in NUMERIC_TYPES:
        yield from _number_problems(
            declaration, group, Contact(0, company_name, bool(company_name), number, kind, "CO")
        )
    if kind == UNIDENTIFIED and _FOREIGN_SEQUENCE.fullmatch(number) and country and not is_abroad:
        yield causes.UNIDENTIFIED_IN_COLOMBIA(number=number)
    if any(name.strip() and not _HAS_WORD(name) for name in (company_name, names[0], names[2])):
        yield party_causes.NO_NAME()
    has_company_nit = kind == NIT and is_legal_person_nit(number)
    if has_company_nit and not group.company_name:
        yield causes.ONLY_PERSONS(number=number, format=declaration.code)
    elif names[0] and not company_name and (has_company_nit or looks_like_company(" ".join(names[2:] + names[:2]))):
        yield causes.COMPANY_AS_PERSON(number=shown(number))
    if group.street and street.strip() and not is_abroad:
        if not _HAS_WORD(street):
            yield party_causes.NO_STREET()
        elif (declaration.by_name[group.street].min_length or 0) <= len(street) < USUAL_STREET_LENGTH:
            yield party_causes.STREET_SHORT(street=shown(street))


def _number_problems(declaration: Format, group: PartyGroup, contact: Contact) -> Iterator[Problem]:
    identity, number, kind = identify(contact), contact.number, contact.document_type
    if identity.is_generic:
        if group is not declaration.parties[0]:
            yield causes.POOLED_SECOND_PARTY()
        elif (kind, number, fold(contact.name)) != (UNIDENTIFIED, POOLED_NUMBER, fold(POOLED_NAME)):
            yield causes.POOL_MISWRITTEN(number=number, pooled_number=POOLED_NUMBER, name=POOLED_NAME)
    elif not identity.number:
        yield from identity.problems[:1] if len(number) <= MAX_NUMBER_LENGTH else ()
    elif kind in NUMERIC_TYPES and identity.number != number:
        yield causes.NUMBER_MISWRITTEN(number=number, suggestion=identity.number)
    else:
        # The other doubts are about how a number was typed, which a file no longer shows.
        yield from (problem for problem in identity.problems if problem.cause is UNUSUAL_LENGTH)


def _abroad_problems(declaration: Format, record: Record) -> Iterator[Problem]:
    swaps = declaration.treatment.abroad if declaration.treatment else {}
    if not swaps or not _is_abroad(record.get("pais", "")):
        return
    for local, foreign in swaps.items():
        if record.get(declaration.concept or "") == local:
            yield causes.CONCEPT_NOT_FOR_ABROAD(code=local, suggestion=foreign)
        elif whole_number(record.get(local)):
            titles = [declaration.by_name[name].title for name in (local, foreign)]
            yield causes.COLUMN_NOT_FOR_ABROAD(column=titles[0], suggestion=titles[1])


def _total(record: Record, names: Sequence[str]) -> int | None:
    values = [whole_number(record.get(name)) for name in names]
    return None if None in values else sum(filter(None, values))


def _amount_problems(declaration: Format, record: Record) -> Iterator[Problem]:
    withholdings, bases = _WITHHOLDINGS.get(declaration.code, ((), ()))
    withheld, base = _total(record, withholdings), _total(record, bases)
    if withheld and base == 0:
        yield causes.WITHHELD_WITHOUT_BASE(withheld=str(withheld))
    # All the VAT can be withheld, so 1003's two columns may be equal.
    elif withheld and base and withheld > base:
        yield causes.WITHHELD_OVER_BASE(withheld=str(withheld), base=str(base))
    if _total(record, ("cein", "ceco")) and whole_number(record.get("vilap")) == 0:
        yield causes.NO_AVERAGE(column=declaration.by_name["vilap"].title)
    if not (treatment := declaration.treatment):
        return
    for name, is_capped in treatment.shared.items():
        passed_on, received = whole_number(record.get(name)), _total(record, treatment.totalled)
        if is_capped and passed_on and received is not None and passed_on > received:
            title = declaration.by_name[name].title
            yield causes.OVER_RECEIVED(column=title, value=str(passed_on), received=str(received))


def _bare_identification_problems(declaration: Format, record: Record) -> Iterator[Problem]:
    for names in _BARE_IDENTIFICATIONS:
        kind, number = (record.get(name, "").lstrip("0") for name in names)
        if bool(kind) != bool(number):
            yield MISSING(column=declaration.by_name[names[bool(kind)]].title)
        elif is_digits(kind) and kind not in DOCUMENT_TYPES:
            yield UNKNOWN_DOCUMENT_TYPE(document_type=shown(kind))
        elif kind in NUMERIC_TYPES and not is_digits(number):
            yield NUMBER_NOT_DIGITS(number=shown(number), document_type=DOCUMENT_TYPES[kind])


def names_in(declaration: Format, row: Row) -> Iterator[tuple[str, str]]:
    """The number of each third party of a record, and its name with no case, accents or punctuation."""
    for group in declaration.parties:
        number, _kind, _digit, *names = (row[declaration.positions[name]] if name else "" for name in group.columns[:8])
        if number and (name := fold(" ".join(filter(None, names)))):
            yield number, name.replace(" ", "")


def as_nits(declaration: Format, row: Row) -> Row:
    """The row with each cédula as the NIT that is made from it: both are one third party."""
    places = [declaration.positions[group.document_type] for group in declaration.parties if group.document_type]
    if all(row[place] != CITIZEN_ID for place in places):
        return row
    return tuple(NIT if place in places and value == CITIZEN_ID else value for place, value in enumerate(row))
