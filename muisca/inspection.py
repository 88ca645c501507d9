"""Every problem in a set of Dmuisca files, whatever program wrote them."""

import re
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from itertools import chain
from typing import NamedTuple

from lxml import etree

from . import inspection_causes as causes
from .checks import Found, check_period, check_rows, row_key
from .declaration import Attribute, Format, PartyGroup, Row
from .files import (
    HEADER_TAGS,
    INVALID_FILE,
    XSI,
    Header,
    check_header,
    control_total,
    file_name,
    find_format,
    header_fields,
    read_rows,
)
from .identification import NIT
from .inspection_rules import as_nits, check_content, names_in
from .parsing import decode, parse
from .problems import Problem, ProblemError
from .schema import schema
from .values import parse_datetime, shown, whole_number

_NAME = re.compile(r"Dmuisca_[0-9]{2}(?P<format>[0-9]{5})(?P<version>[0-9]{2})[0-9]{12}\.xml")
_DATE_EXAMPLES = {"FecEnvio": "2027-04-30T18:30:00", "FecInicial": "2026-01-01", "FecFinal": "2026-12-31"}
_SCHEMA_HINTS = {f"{{{XSI}}}noNamespaceSchemaLocation", f"{{{XSI}}}schemaLocation"}
_XML_SPACE = " \t\r\n"

Located = tuple[int | None, Problem]  # with the record's position, counted from 1


class Catalogs(NamedTuple):
    concepts: Mapping[str, Container[str]]  # by format code; a format with no list is absent
    countries: Container[str]
    municipalities: Container[tuple[str, str]]  # department and municipality codes
    # By format code and concept: its first and last tax years, with 0 where it has none.
    concept_years: Mapping[tuple[str, str], tuple[int, int]] = {}
    # The concepts that go under the filer's own NIT, by format code and concept.
    under_filer: Container[tuple[str, str]] = ()


class Finding(NamedTuple):
    file: str
    position: int | None  # of the record, counted from 1; None for the file as a whole
    problem: Problem


def inspect_files(files: Iterable[tuple[str, bytes]], catalogs: Catalogs, *, whole: bool = False) -> Iterator[Finding]:
    """The files are taken as one filer's, so send numbers and keys must not repeat among them.

    With `whole`, they are taken as all that is sent of their formats, so shareholders must add up to 100%.
    """
    inspector = _Inspector(catalogs)
    for name, content in files:
        found = sorted(inspector.inspect(name, content), key=lambda located: located[0] or 0)
        yield from (Finding(name, position, problem) for position, problem in found)
    yield from inspector.check_shares(whole)


class _HeaderValues:
    """The header's fields that can be read, and the problems of the others."""

    def __init__(self, fields: Mapping[str, str]) -> None:
        self.numbers: dict[str, int] = {}
        self.dates: dict[str, datetime] = {}
        self.problems: list[Problem] = []
        for tag in HEADER_TAGS:
            self._read(tag, fields.get(tag, ""))
        if self.numbers.get("CodCpt", 1) not in (1, 2):
            self.problems.append(causes.BAD_SEND_CONCEPT(value=str(self.numbers.pop("CodCpt"))))
        year, sent_at = self.numbers.get("Ano"), self.dates.get("FecEnvio")
        if year is not None and sent_at and year != sent_at.year:
            self.problems.append(causes.WRONG_YEAR(value=str(year), suggestion=str(sent_at.year)))

    def _read(self, tag: str, value: str) -> None:
        if not value:
            self.problems.append(causes.HEADER_MISSING(field=tag))
        elif tag in _DATE_EXAMPLES:
            if moment := parse_datetime(value if tag == "FecEnvio" else f"{value}T00:00:00"):
                self.dates[tag] = moment
            else:
                self.problems.append(causes.HEADER_BAD_DATE(field=tag, value=shown(value), example=_DATE_EXAMPLES[tag]))
        elif (number := whole_number(value)) is not None:
            self.numbers[tag] = number
        else:
            self.problems.append(causes.HEADER_NOT_WHOLE(field=tag, value=shown(value)))

    def header(self) -> Header:
        """With a harmless value for each field that cannot be read, so that the others can still be checked."""
        return Header(
            self.numbers.get("CodCpt") == 2,
            self.numbers.get("NumEnvio", 1),
            self.dates.get("FecEnvio", datetime.min),
            self.dates.get("FecInicial", datetime.min).date(),
            self.dates.get("FecFinal", datetime.max).date(),
        )


class _Inspector:
    def __init__(self, catalogs: Catalogs) -> None:
        self._catalogs = catalogs
        self._send_numbers: dict[tuple[int, int], str] = {}
        self._keys: dict[tuple[Format, bool, date, date], dict[str, tuple[str, int]]] = {}
        self._persons: dict[tuple[Format, bool, date, date], dict[str, tuple[str, int, str]]] = {}
        self._names: dict[tuple[Format, bool, date], dict[str, tuple[str, int, str]]] = {}
        self._versions: dict[tuple[str, date, date], tuple[int, str]] = {}
        self._shares: dict[tuple[bool, date], tuple[str, list[Decimal | None]]] = {}
        self._filer_nit: str | None = None

    def inspect(self, name: str, content: bytes) -> list[Located]:
        named = _NAME.fullmatch(name)
        found: list[Located] = [] if named else [(None, causes.BAD_NAME())]
        text, problem = decode(content)
        if problem:
            found.append((None, problem))
        try:
            root = parse(text)
            if root.tag != "mas":
                raise ProblemError(causes.WRONG_ROOT(element=shown(root.tag)))
            fields = header_fields(root)
            declaration = _declaration(fields, named)
        except ProblemError as error:
            return [*found, (None, error.problem)]
        in_content = list(self._check_content(name, declaration, root, _HeaderValues(fields)))
        validator = schema(declaration)
        # The checks above explain all that the schema is known to refuse. This is for anything else.
        if not any(problem.is_error for _, problem in in_content) and not validator.validate(root):
            found.append((None, INVALID_FILE(format=declaration.code, line=validator.error_log[0].line)))
        return found + in_content

    def _check_content(
        self, name: str, declaration: Format, root: etree._Element, values: _HeaderValues
    ) -> Iterator[Located]:
        rows, header = read_rows(declaration, root), values.header()
        if declaration.treatment and declaration.treatment.percentage_of:
            _first, shares = self._shares.setdefault((header.replacement, header.date_to), (name, []))
            shares += (_share(declaration, row) for row in rows)
        of_file = chain(
            _check_layout(declaration, root),
            values.problems,
            _check_name(name, declaration, values),
            _check_totals(declaration, values, rows),
            self._check_send_number(name, values),
            self._check_period(name, declaration, values),
        )
        of_records = chain(
            _check_record_layout(declaration, root),
            check_rows(declaration, rows),
            check_period(declaration, rows, header.date_from, header.date_to),
            check_content(declaration, rows, header.date_to.year),
            _check_concepts(declaration, rows, self._catalogs, values.dates.get("FecFinal")),
            self._check_under_filer(declaration, rows),
            *(_check_places(declaration, group, rows, self._catalogs) for group in declaration.parties),
            self._check_keys(name, declaration, header, rows),
            self._check_persons(name, declaration, header, rows),
            self._check_names(name, declaration, header, rows),
        )
        yield from ((None, problem) for problem in of_file)
        yield from ((index + 1, problem) for index, problem in of_records)

    def _check_send_number(self, name: str, values: _HeaderValues) -> Iterator[Problem]:
        year, number = values.numbers.get("Ano"), values.numbers.get("NumEnvio")
        if year and number:
            if (year, number) in self._send_numbers:
                yield causes.SEND_NUMBER_REPEATED(number=number, year=year, file=self._send_numbers[year, number])
            self._send_numbers.setdefault((year, number), name)

    def _check_period(self, name: str, declaration: Format, values: _HeaderValues) -> Iterator[Problem]:
        start, end = values.dates.get("FecInicial"), values.dates.get("FecFinal")
        if not (start and end and start <= end):
            return
        if not declaration.monthly and (start, end) != (datetime(end.year, 1, 1), datetime(end.year, 12, 31)):
            yield causes.NOT_WHOLE_YEAR()
        version, file = self._versions.setdefault((declaration.code, start, end), (declaration.version, name))
        if version != declaration.version:
            yield causes.TWO_VERSIONS(file=file)

    def _check_under_filer(self, declaration: Format, rows: Sequence[Row]) -> Found:
        """No file names its filer, so the first NIT under such a concept is taken for it."""
        for index, code in enumerate(_codes(declaration, declaration.concept, rows, 1) if declaration.parties else ()):
            if code and (declaration.code, code) in self._catalogs.under_filer:
                record = dict(zip(declaration.names, as_nits(declaration, rows[index]), strict=True))
                kind, number = (record.get(name or "") for name in declaration.parties[0].columns[1::-1])
                if kind == NIT and not self._filer_nit:
                    self._filer_nit = number
                if number != self._filer_nit:
                    yield index, causes.NOT_UNDER_FILER(code=code, number=shown(number or ""))

    def _check_keys(self, name: str, declaration: Format, header: Header, rows: Sequence[Row]) -> Found:
        """Keys that earlier files have. A replacement repeats an insertion's keys on purpose."""
        earlier = self._keys.setdefault((declaration, header.replacement, header.date_from, header.date_to), {})
        keys = [row_key(declaration, row) for row in rows]
        for index, key in enumerate(keys):
            if key in earlier:
                file, first = earlier[key]
                yield index, causes.KEY_IN_OTHER_FILE(file=file, first=first, key=shown(key.replace("|", ", ")))
        for position, key in enumerate(keys, 1):
            earlier.setdefault(key, (name, position))

    def _check_persons(self, name: str, declaration: Format, header: Header, rows: Sequence[Row]) -> Found:
        seen = self._persons.setdefault((declaration, header.replacement, header.date_from, header.date_to), {})
        for index, row in enumerate(rows):
            key = row_key(declaration, row)
            file, first, other = seen.setdefault(
                row_key(declaration, as_nits(declaration, row)), (name, index + 1, key)
            )
            if other != key:
                yield index, causes.SAME_PERSON(file=file, first=first)

    def _check_names(self, name: str, declaration: Format, header: Header, rows: Sequence[Row]) -> Found:
        seen = self._names.setdefault((declaration, header.replacement, header.date_to), {})
        for index, row in enumerate(rows):
            for number, written in names_in(declaration, row):
                file, first, other = seen.setdefault(number, (name, index + 1, written))
                if other != written:
                    yield index, causes.TWO_NAMES(number=shown(number), file=file, first=first)

    def check_shares(self, whole: bool) -> Iterator[Finding]:
        for (is_replacement, _end), (name, read) in self._shares.items():
            shares = [share for share in read if share is not None]
            total = sum(shares, Decimal(0))
            # A replacement may hold only some of the shareholders.
            if shares and len(shares) == len(read) and (total > 100 or (total < 100 and whole and not is_replacement)):
                rounding = sum(Decimal(1).scaleb(min(int(share.as_tuple().exponent), -2)) for share in shares)
                cause = causes.SHARES_ROUNDED if abs(total - 100) < rounding else causes.SHARES_NOT_WHOLE
                yield Finding(name, None, cause(total=f"{total:f}".replace(".", ",")))


def _share(declaration: Format, row: Row) -> Decimal | None:
    digits, decimals = (whole_number(row[declaration.positions[name]]) for name in ("por", "dec"))
    return None if digits is None or decimals is None or decimals > 99 else Decimal(digits).scaleb(-decimals)


def _declaration(fields: Mapping[str, str], named: re.Match[str] | None) -> Format:
    """By the header, or by the name where the header does not say."""
    code, version = fields.get("Formato", ""), fields.get("Version", "")
    if named:
        code = code if whole_number(code) is not None else named["format"]
        version = version if whole_number(version) is not None else named["version"]
    return find_format(code, version)


def _check_name(name: str, declaration: Format, values: _HeaderValues) -> Iterator[Problem]:
    year = values.numbers.get("Ano", 0)
    if _NAME.fullmatch(name) and 1 <= year <= datetime.max.year and {"CodCpt", "NumEnvio"} <= values.numbers.keys():
        expected = file_name(declaration, values.header()._replace(sent_at=datetime(year, 1, 1)))
        if name != expected:
            yield causes.NAME_DISAGREES(suggestion=expected)


def _check_totals(declaration: Format, values: _HeaderValues, rows: Sequence[Row]) -> Iterator[Problem]:
    total = control_total(declaration, rows)
    yield from check_header(declaration, values.header(), len(rows), total)
    if (end := values.dates.get("FecFinal")) and not declaration.covers(end.year):
        yield causes.OTHER_VERSION(format=declaration.code, version=declaration.version, year=end.year)
    if (count := values.numbers.get("CantReg", len(rows))) != len(rows):
        yield causes.WRONG_COUNT(value=str(count), suggestion=str(len(rows)))
    position = declaration.positions[declaration.control_total]
    stated = values.numbers.get("ValorTotal", total)
    # A value that is not a number has its own finding, and leaves the right total unknown.
    if stated != total and all(whole_number(row[position]) is not None for row in rows):
        title = declaration.attributes[position].title
        yield causes.WRONG_TOTAL(value=str(stated), column=title, suggestion=str(total))


def _check_layout(declaration: Format, root: etree._Element) -> Iterator[Problem]:
    """Elements, attributes and text that do not belong outside the records."""
    blocks = root.findall("Cab")
    if len(blocks) != 1 or root[0].tag != "Cab":
        yield causes.HEADER_MISPLACED()
    fields = list(blocks[0]) if blocks else []
    tags = [field.tag for field in fields if field.tag in HEADER_TAGS]
    if tags != [tag for tag in HEADER_TAGS if tag in tags]:
        yield causes.HEADER_LAYOUT(suggestion=", ".join(HEADER_TAGS))
    unknown = chain(
        (field for field in fields if field.tag not in HEADER_TAGS),
        (child for field in fields for child in field),
        (child for child in root if child.tag not in ("Cab", declaration.element)),
    )
    yield from (causes.UNKNOWN_ELEMENT(element=shown(child.tag), line=child.sourceline) for child in unknown)
    for element in (root, *blocks[:1], *fields):
        for attribute in element.attrib:
            if attribute not in _SCHEMA_HINTS:
                yield causes.UNKNOWN_ATTRIBUTE(attribute=shown(attribute), element=shown(element.tag))
    for parent in (root, *blocks[:1]):
        for element, text in ((parent, parent.text), *((child, child.tail) for child in parent)):
            if text and text.strip(_XML_SPACE):
                yield causes.STRAY_TEXT(line=element.sourceline, text=shown(text.strip(_XML_SPACE)))


def _check_record_layout(declaration: Format, root: etree._Element) -> Found:
    for index, record in enumerate(root.iterfind(declaration.element)):
        if record.text or len(record):
            yield index, causes.RECORD_NOT_EMPTY()
        for name, value in record.items():
            attribute = declaration.by_name.get(name)
            if not attribute:
                yield index, causes.UNKNOWN_ATTRIBUTE(attribute=shown(name), element=declaration.element)
            elif not value and not attribute.required and not _takes_empty(attribute):
                yield index, causes.EMPTY_ATTRIBUTE(column=attribute.title, attribute=name)


def _takes_empty(attribute: Attribute) -> bool:
    return attribute.xsd_type == "string" and not attribute.min_length and bool(re.match(attribute.pattern or "", ""))


def _codes(declaration: Format, name: str | None, rows: Sequence[Row], length: int) -> list[str | None]:
    """A column's codes padded as the catalogs have them; None where its own check says that there is no code."""
    if not name:
        return [None] * len(rows)
    numbers = (whole_number(row[declaration.positions[name]]) for row in rows)
    return [None if number is None else str(number).zfill(length) for number in numbers]


def _check_concepts(declaration: Format, rows: Sequence[Row], catalogs: Catalogs, end: date | None) -> Found:
    concepts = catalogs.concepts.get(declaration.code)
    has_own_list = declaration.own_concepts and end and declaration.covers(end.year)
    if concepts is None or (declaration.superseded and not has_own_list):
        return
    for index, code in enumerate(_codes(declaration, declaration.concept, rows, 1)):
        if not code:
            continue
        years = catalogs.concept_years.get((declaration.code, code), ())
        if code not in concepts and code.zfill(4) not in concepts and code not in declaration.own_concepts:
            yield index, causes.UNKNOWN_CONCEPT(code=code, format=declaration.code)
        elif end and not declaration.lists(code, end.year, *years):
            yield index, causes.CONCEPT_OTHER_YEAR(code=code, year=end.year)


def _check_places(declaration: Format, group: PartyGroup, rows: Sequence[Row], catalogs: Catalogs) -> Found:
    for index, code in enumerate(_codes(declaration, group.country, rows, 3)):
        if code and code not in catalogs.countries and code.lstrip("0") not in catalogs.countries:
            yield index, causes.UNKNOWN_COUNTRY(code=code)
    departments = _codes(declaration, group.department, rows, 2)
    municipalities = _codes(declaration, group.municipality, rows, 3)
    for index, (department, municipality) in enumerate(zip(departments, municipalities, strict=True)):
        if department and municipality and (department, municipality) not in catalogs.municipalities:
            yield index, causes.UNKNOWN_MUNICIPALITY(department=department, municipality=municipality)
