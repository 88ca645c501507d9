"""Everything that DIAN's annexes require of a record. Each distinct value or party is checked once."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from functools import cache, partial
from itertools import chain
from operator import itemgetter

from . import identification as ident
from .declaration import Format, PartyGroup, Row
from .identity import NUMBER_NOT_DIGITS, UNKNOWN_DOCUMENT_TYPE
from .party_causes import UNIDENTIFIED_REFUSED
from .problems import Cause, Problem, _lt
from .text import is_digits
from .values import MISSING, NOT_ALPHANUMERIC, check_values, parse_datetime, shown, whole_number

ALL_ZERO = Cause.error("all_amounts_zero", _lt("Every amount is zero, and DIAN refuses such a record. Remove it."))
WRONG_SUM = Cause.error(
    "wrong_sum", _lt('"%(column)s" is %(value)s, but the columns that it totals add up to %(suggestion)s. Correct it.')
)
REPEATED_KEY = Cause.error(
    "repeated_key",
    _lt("Record %(first)s has the same key (%(key)s), and DIAN takes each key once. Merge the two, or correct one."),
)
OVER_CONTROL_TOTAL = Cause.error(
    "over_control_total",
    _lt('"%(column)s" is %(value)s, which is more than a file\'s control total can hold. Correct it.'),
)
OUTSIDE_PERIOD = Cause.error(
    "outside_period",
    _lt(
        '"%(column)s" is %(value)s, outside the period from %(date_from)s to %(date_to)s. Report it in its own period.'
    ),
)
PERSON_OR_COMPANY = Cause.error(
    "person_or_company",
    _lt("The third party %(number)s needs either a company name, or a first surname and a first name. Complete it."),
)
PERSON_AND_COMPANY = Cause.error(
    "person_and_company", _lt("The third party %(number)s has both a company name and a person's name. Keep only one.")
)
COMPANY_NAME_ON_PERSON = Cause.error(
    "company_name_on_person",
    _lt(
        "The third party %(number)s has a company name, but its document (%(document_type)s) is a natural person's. "
        "Give its surnames and names instead, or correct the document type."
    ),
)
CHECK_DIGIT_NOT_NIT = Cause.error(
    "check_digit_not_nit", _lt("%(number)s is not a NIT, so it has no check digit. Remove the check digit.")
)
NEEDED_IN_COLOMBIA = Cause.error(
    "needed_in_colombia", _lt('"%(column)s" is empty, and a third party in Colombia needs it. Fill it in.')
)
NOT_FOR_ABROAD = Cause.error(
    "not_for_abroad", _lt('"%(column)s" does not apply to a third party abroad. Leave it empty.')
)
NEEDS_ZEROS = Cause.error(
    "code_needs_zeros",
    _lt('"%(column)s" is "%(value)s" and must have %(length)s digits, with its zeros. Write %(suggestion)s.'),
)

Found = Iterator[tuple[int, Problem]]
Columns = Mapping[str, Sequence[str | None]]


def row_key(declaration: Format, row: Row) -> str:
    """What must not repeat among the records of one format version and period."""
    return "|".join(_key_part(declaration, name, row[declaration.positions[name]]) for name in declaration.key)


def check_rows(declaration: Format, rows: Sequence[Row]) -> Found:
    """Every problem with the index of its row, in the rows' order."""
    if not rows:
        return iter(())
    columns = dict(zip(declaration.names, zip(*rows, strict=True), strict=True))
    found = chain(
        _check_columns(declaration, columns),
        *(_check_parties(declaration, group, columns) for group in declaration.parties),
        _check_amounts(declaration, columns),
        _check_keys(declaration, columns),
    )
    return iter(sorted(found, key=itemgetter(0)))


def check_period(declaration: Format, rows: Sequence[Row], date_from: date, date_to: date) -> Found:
    """The records that are dated outside their file's period."""
    period = {"date_from": date_from.isoformat(), "date_to": date_to.isoformat()}
    for position, attribute in enumerate(declaration.attributes):
        if attribute.xsd_type != "dateTime":
            continue
        for index, row in enumerate(rows):
            moment = parse_datetime(row[position] or "")
            if moment and not date_from <= moment.date() <= date_to:
                yield index, OUTSIDE_PERIOD(column=attribute.title, value=moment.isoformat(), **period)


def _key_part(declaration: Format, name: str, value: str | None) -> str:
    if value and value[0] == "0" and declaration.by_name[name].xsd_type == "int":
        return value.lstrip("0") or "0"
    return value or ""


def _check_columns(declaration: Format, columns: Columns) -> Found:
    for name, column in columns.items():
        attribute = declaration.by_name[name]
        problems = check_values(attribute, column)
        if attribute.name == declaration.control_total:
            safe_length = len(str(declaration.max_control_total)) - 1
            for value in {value for value in column if value and len(value) > safe_length}:
                if (whole_number(value) or 0) > declaration.max_control_total:
                    problems.setdefault(value, OVER_CONTROL_TOTAL(column=attribute.title, value=value))
        if problems:
            yield from ((index, problems[value]) for index, value in enumerate(column) if value in problems)


def _check_amounts(declaration: Format, columns: Columns) -> Found:
    empty: Sequence[int] = range(len(columns[declaration.control_total])) if declaration.amounts else ()
    for attribute in declaration.amounts:
        column = columns[attribute.name]
        empty = [index for index in empty if not (column[index] or "").strip("0")]
    yield from ((index, ALL_ZERO()) for index in empty)
    for name, parts in declaration.sums.items():
        for index, (stated, *values) in enumerate(zip(columns[name], *(columns[part] for part in parts), strict=True)):
            total, numbers = whole_number(stated), [whole_number(value) for value in values if value != "0"]
            expected = sum(filter(None, numbers))
            if total is not None and None not in numbers and total != expected:
                title = declaration.by_name[name].title
                yield index, WRONG_SUM(column=title, value=str(total), suggestion=str(expected))


def _check_keys(declaration: Format, columns: Columns) -> Found:
    parts = (map(cache(partial(_key_part, declaration, name)), columns[name]) for name in declaration.key)
    first: dict[tuple[str, ...], int] = {}
    for index, key in enumerate(zip(*parts, strict=True)):
        if first.setdefault(key, index) != index:
            yield index, REPEATED_KEY(first=first[key] + 1, key=shown(", ".join(filter(None, key))))


def _check_parties(declaration: Format, group: PartyGroup, columns: Columns) -> Found:
    absent = (None,) * len(columns[group.number])
    parties = list(zip(*(columns[name] if name else absent for name in group.columns), strict=True))
    problems = {party: found for party in set(parties) if (found := _check_party(declaration, group, party))}
    if problems:
        yield from ((index, problem) for index, party in enumerate(parties) for problem in problems.get(party, ()))


def _check_party(declaration: Format, group: PartyGroup, party: Row) -> list[Problem]:
    """`party` follows `PartyGroup.columns`. What the attributes' own checks report is not repeated."""
    if group.optional and not any(party):
        return []
    number = party[0] or ""
    document_type = _key_part(declaration, group.document_type, party[1]) if group.document_type else ident.NIT
    problems = [
        _number_problem(declaration, group, document_type, party),
        _name_problem(number, document_type, party[3:8]) if group.company_name else None,
    ]
    if group.optional and not number:
        problems.append(MISSING(column=declaration.by_name[group.number].title))
    if group.street:
        problems.extend(_address_problems(declaration, group, party[8:12]))
    return list(filter(None, problems))


def _number_problem(declaration: Format, group: PartyGroup, document_type: str, party: Row) -> Problem | None:
    number, digit = party[0] or "", party[2]
    if document_type not in ident.DOCUMENT_TYPES:
        is_code = is_digits(document_type) and len(document_type) <= 2
        return UNKNOWN_DOCUMENT_TYPE(document_type=document_type) if is_code else None
    if document_type == ident.UNIDENTIFIED and group.refuses_unidentified:
        return UNIDENTIFIED_REFUSED(format=declaration.code)
    if is_digits(number):
        if digit and is_digits(digit) and digit[-1] != ident.check_digit(number):
            suggestion = shown(ident.with_check_digit(number))
            return ident.WRONG_CHECK_DIGIT(number=shown(f"{number}-{digit}"), suggestion=suggestion)
        return None
    if not (number.isascii() and number.isalnum()):
        attribute = declaration.by_name[group.number]
        is_reported = not number or attribute.pattern
        return None if is_reported else NOT_ALPHANUMERIC(column=attribute.title, value=shown(number))
    if document_type in ident.NUMERIC_TYPES:
        return NUMBER_NOT_DIGITS(number=shown(number), document_type=ident.DOCUMENT_TYPES[document_type])
    return CHECK_DIGIT_NOT_NIT(number=shown(number)) if digit else None


def _name_problem(number: str, document_type: str, names: Row) -> Problem | None:
    first_surname, second_surname, first_name, other_names, company_name = names
    if not company_name or company_name.isspace():
        complete = first_surname and first_name and not first_surname.isspace() and not first_name.isspace()
        return None if complete and not company_name else PERSON_OR_COMPANY(number=shown(number))
    if first_surname or second_surname or first_name or other_names:
        return PERSON_AND_COMPANY(number=shown(number))
    if document_type in ident.NATURAL_PERSON_TYPES:
        return COMPANY_NAME_ON_PERSON(number=shown(number), document_type=ident.DOCUMENT_TYPES[document_type])
    return None


def _address_problems(declaration: Format, group: PartyGroup, address: Row) -> Iterator[Problem]:
    street, department, municipality, country = address
    if group.country and not is_digits(country or ""):
        return
    in_colombia = (country or ident.COLOMBIA).lstrip("0") == ident.COLOMBIA
    parts = ((group.street, street, 0), (group.department, department, 2), (group.municipality, municipality, 3))
    for name, value, length in parts:
        attribute = declaration.by_name[name or ""]
        if not value or value.isspace():
            if in_colombia and not attribute.required:
                yield NEEDED_IN_COLOMBIA(column=attribute.title)
        elif length and not in_colombia:
            yield NOT_FOR_ABROAD(column=attribute.title)
        elif length and len(value) != length and is_digits(value) and len(value.lstrip("0")) <= length:
            suggestion = value.lstrip("0").zfill(length)
            yield NEEDS_ZEROS(column=attribute.title, value=shown(value), length=length, suggestion=suggestion)
