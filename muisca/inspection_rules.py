"""The rules that the addon's reports keep by the way they are made, applied to any program's records.

`checks` has those that the addon's own records are checked against.
"""

from collections.abc import Container, Iterator, Mapping, Sequence
from datetime import MAXYEAR
from functools import cache
from itertools import chain
from typing import NamedTuple

from . import identification as ident
from . import inspection_causes as causes
from . import party_causes
from .checks import Found
from .declaration import Format, PartyGroup, Row
from .identity import NUMBER_NOT_DIGITS, UNKNOWN_DOCUMENT_TYPE, Contact, identify
from .names import looks_like_company
from .party import USUAL_STREET_LENGTH
from .problems import Problem
from .text import fold, has_word, is_digits
from .values import MISSING, shown, whole_number

# A record by attribute name, with "" where one is left out, and under None for what its format lacks.
Record = Mapping[str | None, str]

# By format, the withholdings and the columns that hold what they were taken from.
_WITHHOLDINGS = {
    "1001": (("retp", "reta", "comun", "ndom"), ("pago", "pnded", "ided", "inded")),
    "1003": (("ret",), ("valor",)),
    "1014": (("prac", "asum", "comun", "ndom"), ("pago", "iva")),
    "5247": (("reprar", "rasre", "repric", "rasnod"), ("pago", "ivam")),
    "2276": (("vare", "rfiva"), ("tingbtp",)),
}
# A worker's dependant, and a contract's participant: a document type and a number, with no name.
_BARE_IDENTIFICATIONS = (("tdocde", "nitde"), ("tdocpcc", "nitpcc"), ("tdopa", "nidpa"))
# Fees, commissions, services, rent, and the payroll's contributions.
_NEVER_DIANS = ("5002", "5003", "5004", "5005", "5010", "5011", "5012")


class Catalogs(NamedTuple):
    concepts: Mapping[str, Container[str]]  # by format code; a format with no list is absent
    countries: Container[str]
    municipalities: Container[tuple[str, str]]  # department and municipality codes
    # By format code and concept: its first and last tax years, with 0 where it has none.
    concept_years: Mapping[tuple[str, str], tuple[int, int]] = {}
    # The concepts that go under the filer's own NIT, by format code and concept.
    under_filer: Container[tuple[str, str]] = ()


class RecordRules:
    """Checks one filer's records. A value that is malformed has its own finding in `checks`, and is passed over."""

    def __init__(self, catalogs: Catalogs) -> None:
        self._catalogs, self._filer_nit = catalogs, ""

    def check(self, declaration: Format, rows: Sequence[Row], year: int | None) -> Found:
        of_party = cache(lambda place, *party: list(_party_problems(declaration, declaration.parties[place], *party)))
        for index, row in enumerate(rows):
            record: Record = {None: ""} | {
                name: value or "" for name, value in zip(declaration.names, row, strict=True)
            }
            problems = chain(
                *(of_party(place, *map(record.get, group.columns)) for place, group in enumerate(declaration.parties)),
                _abroad_problems(declaration, record),
                _amount_problems(declaration, record),
                _tax_problems(declaration, record),
                _bare_identification_problems(declaration, record),
                self._concept_problems(declaration, record, year),
                self._place_problems(declaration, record),
            )
            yield from ((index, problem) for problem in problems)

    def _concept_problems(self, declaration: Format, record: Record, year: int | None) -> Iterator[Problem]:
        last_year = declaration.treatment.beneficiaries_abroad_until if declaration.treatment else 0
        if 0 < last_year < (year or MAXYEAR) and _is_abroad(record[declaration.parties[1].country]):
            yield causes.BENEFICIARY_ABROAD()
        if not (code := _code(record[declaration.concept], 1)):
            return
        concepts = self._catalogs.concepts.get(declaration.code)
        has_own_list = declaration.own_concepts and year and declaration.covers(year)
        if concepts is not None and (has_own_list or not declaration.superseded):
            years = self._catalogs.concept_years.get((declaration.code, code), ())
            if code not in concepts and code.zfill(4) not in concepts and code not in declaration.own_concepts:
                yield causes.UNKNOWN_CONCEPT(code=code, format=declaration.code)
            elif year and not declaration.lists(code, year, *years):
                yield causes.CONCEPT_OTHER_YEAR(code=code, year=year)
        if declaration.parties and (declaration.code, code) in self._catalogs.under_filer:
            number, kind = (record[name] for name in declaration.parties[0].columns[:2])
            # No file names its filer, so the first NIT under such a concept is taken for it.
            if kind in (ident.NIT, ident.CITIZEN_ID) and not self._filer_nit:
                self._filer_nit = number
            if number != self._filer_nit:
                yield causes.NOT_UNDER_FILER(code=code, number=shown(number))

    def _place_problems(self, declaration: Format, record: Record) -> Iterator[Problem]:
        for group in declaration.parties:
            code = _code(record[group.country], 3)
            if code and code not in self._catalogs.countries and code.lstrip("0") not in self._catalogs.countries:
                yield causes.UNKNOWN_COUNTRY(code=code)
            place = _code(record[group.department], 2), _code(record[group.municipality], 3)
            if all(place) and place not in self._catalogs.municipalities:
                yield causes.UNKNOWN_MUNICIPALITY(department=place[0], municipality=place[1])


def _code(value: str, length: int) -> str:
    """A code padded as the catalogs have it; empty where its own check says that it is no code."""
    return "" if (number := whole_number(value)) is None else str(number).zfill(length)


def _is_abroad(country: str) -> bool:
    return is_digits(country) and country.lstrip("0") != ident.COLOMBIA


def _party_problems(declaration: Format, group: PartyGroup, number: str, kind: str, *rest: str) -> Iterator[Problem]:
    _digit, *names, company_name, street, _department, _municipality, country, _email = rest
    kind = kind.lstrip("0") if group.document_type else ident.NIT
    if kind not in ident.DOCUMENT_TYPES or not (number.isascii() and number.isalnum()):
        return
    is_abroad = _is_abroad(country)
    if is_digits(number) or kind not in ident.NUMERIC_TYPES:
        contact = Contact(0, company_name, bool(company_name), number, kind, "CO")
        yield from _number_problems(declaration, group, contact)
    if kind == ident.UNIDENTIFIED and ident.FOREIGN_SEQUENCE.fullmatch(number) and country and not is_abroad:
        yield causes.UNIDENTIFIED_IN_COLOMBIA(number=number)
    if any(name.strip() and not has_word(name) for name in (company_name, names[0], names[2])):
        yield party_causes.NO_NAME()
    has_company_nit = kind == ident.NIT and ident.is_legal_person_nit(number)
    if has_company_nit and not group.company_name:
        yield causes.ONLY_PERSONS(number=number, format=declaration.code)
    elif names[0] and not company_name and (has_company_nit or looks_like_company(" ".join(names[2:] + names[:2]))):
        yield causes.COMPANY_AS_PERSON(number=shown(number))
    if group.street and street.strip() and not is_abroad:
        if not has_word(street):
            yield party_causes.NO_STREET()
        elif (declaration.by_name[group.street].min_length or 0) <= len(street) < USUAL_STREET_LENGTH:
            yield party_causes.STREET_SHORT(street=shown(street))


def _number_problems(declaration: Format, group: PartyGroup, contact: Contact) -> Iterator[Problem]:
    identity, number, kind = identify(contact), contact.number, contact.document_type
    if identity.is_generic:
        if group is not declaration.parties[0]:
            yield causes.POOLED_SECOND_PARTY()
        elif (kind, number, fold(contact.name)) != (ident.UNIDENTIFIED, ident.POOLED_NUMBER, fold(ident.POOLED_NAME)):
            yield causes.POOL_MISWRITTEN(number=number, pooled_number=ident.POOLED_NUMBER, name=ident.POOLED_NAME)
    elif not identity.number:
        yield from identity.problems[:1] if len(number) <= ident.MAX_NUMBER_LENGTH else ()
    elif kind in ident.NUMERIC_TYPES and identity.number != number:
        yield causes.NUMBER_MISWRITTEN(number=number, suggestion=identity.number)
    else:
        # The other doubts are about how a number was typed, which a file no longer shows.
        yield from (problem for problem in identity.problems if problem.cause is ident.UNUSUAL_LENGTH)


def _abroad_problems(declaration: Format, record: Record) -> Iterator[Problem]:
    swaps = declaration.treatment.abroad if declaration.treatment else {}
    if not swaps or not _is_abroad(record.get("pais", "")):
        return
    for local, foreign in swaps.items():
        if record[declaration.concept] == local:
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


def _tax_problems(declaration: Format, record: Record) -> Iterator[Problem]:
    number, concept = (
        record[declaration.parties[0].number if declaration.parties else None],
        record[declaration.concept],
    )
    withheld, base = (_total(record, names) for names in _WITHHOLDINGS.get(declaration.code, ((), ())))
    if withheld and number == ident.POOLED_NUMBER:
        yield causes.WITHHELD_ON_POOL(withheld=str(withheld))
    # At least 15% of the VAT is withheld, less some rounding.
    if concept == "1309" and withheld and base and withheld * 100 < base * 14:
        yield causes.VAT_BASE_TOO_HIGH(withheld=str(withheld), base=str(base))
    vat, paid = (_total(record, names) for names in (("ided", "inded"), ("pago", "pnded")))
    if vat and paid and vat * 1000 > paid * 191 + 1000:
        yield causes.VAT_OVER_RATE(vat=str(vat), base=str(paid))
    if number == ident.DIAN_NIT and (declaration.code in ("1003", "1006", "2276") or concept in _NEVER_DIANS):
        yield causes.UNDER_DIAN()


def _bare_identification_problems(declaration: Format, record: Record) -> Iterator[Problem]:
    for names in _BARE_IDENTIFICATIONS:
        kind, number = (record.get(name, "").lstrip("0") for name in names)
        if bool(kind) != bool(number):
            yield MISSING(column=declaration.by_name[names[bool(kind)]].title)
        elif is_digits(kind) and kind not in ident.DOCUMENT_TYPES:
            yield UNKNOWN_DOCUMENT_TYPE(document_type=shown(kind))
        elif kind in ident.NUMERIC_TYPES and not is_digits(number):
            yield NUMBER_NOT_DIGITS(number=shown(number), document_type=ident.DOCUMENT_TYPES[kind])
