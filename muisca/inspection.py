"""Every problem in a set of Dmuisca files, whatever program wrote them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from itertools import chain
from typing import NamedTuple

from lxml import etree

from . import files
from . import inspection_causes as causes
from .checks import Found, check_period, check_rows, row_key
from .declaration import Attribute, Format, Row
from .formats import FORMATS
from .identification import CITIZEN_ID, NIT
from .inspection_rules import Catalogs, RecordRules
from .parsing import decode, parse
from .problems import Problem, ProblemError
from .schema import schema
from .text import fold
from .values import parse_datetime, shown, whole_number

_NAME = re.compile(r"Dmuisca_[0-9]{2}(?P<Formato>[0-9]{5})(?P<Version>[0-9]{2})[0-9]{12}\.xml")
_DATE_EXAMPLES = {"FecEnvio": "2027-04-30T18:30:00", "FecInicial": "2026-01-01", "FecFinal": "2026-12-31"}
_SCHEMA_HINTS = {f"{{{files.XSI}}}noNamespaceSchemaLocation", f"{{{files.XSI}}}schemaLocation"}
_XML_SPACE = " \t\r\n"


class Finding(NamedTuple):
    file: str
    position: int | None  # of the record, counted from 1; None for the file as a whole
    problem: Problem


def inspect_files(given: Iterable[tuple[str, bytes]], catalogs: Catalogs, *, whole: bool = False) -> Iterator[Finding]:
    """The files are taken as one filer's, so send numbers and keys must not repeat among them.

    With `whole`, they are taken as all that is sent of their formats, so shareholders must add up to 100%.
    """
    inspector = _Inspector(catalogs)
    for name, content in given:
        yield from sorted(inspector.inspect(name, content), key=lambda finding: finding.position or 0)
    yield from inspector.check_shares(whole)


class ParsedFile:
    """A parsed file, with those of its header's fields that can be read."""

    def __init__(self, name: str, root: etree._Element) -> None:
        if root.tag != "mas":
            raise ProblemError(causes.WRONG_ROOT(element=shown(root.tag)))
        self.name, self.root = name, root
        self.fields = {field.tag: (field.text or "").strip() for field in root.iterfind("Cab[1]/*")}
        code, version = map(self._stated, ("Formato", "Version"))
        if not (declaration := FORMATS.get((code.lstrip("0"), whole_number(version) or 0))):
            raise ProblemError(causes.UNKNOWN_FORMAT(format=shown(code), version=shown(version)))
        self.declaration, self.rows = declaration, files.read_rows(declaration, root)
        self.numbers: dict[str, int] = {}
        self.dates: dict[str, datetime] = {}
        self.header_problems = list(self._read_header())
        # With a harmless value for each field that cannot be read, so that the others can still be checked.
        self.header = files.Header(
            self.numbers.get("CodCpt") == 2,
            self.numbers.get("NumEnvio", 1),
            self.dates.get("FecEnvio", datetime.min),
            self.dates.get("FecInicial", datetime.min).date(),
            self.dates.get("FecFinal", datetime.max).date(),
        )

    def _stated(self, tag: str) -> str:
        """By the header, or by the name where the header does not say."""
        value, named = self.fields.get(tag, ""), _NAME.fullmatch(self.name)
        return named[tag] if named and whole_number(value) is None else value

    def _read_header(self) -> Iterator[Problem]:
        for tag in files.HEADER_TAGS:
            if not (value := self.fields.get(tag)):
                yield causes.HEADER_MISSING(field=tag)
            elif tag in _DATE_EXAMPLES:
                if moment := parse_datetime(value if tag == "FecEnvio" else f"{value}T00:00:00"):
                    self.dates[tag] = moment
                else:
                    yield causes.HEADER_BAD_DATE(field=tag, value=shown(value), example=_DATE_EXAMPLES[tag])
            elif (number := whole_number(value)) is not None:
                self.numbers[tag] = number
            else:
                yield causes.HEADER_NOT_WHOLE(field=tag, value=shown(value))
        if self.numbers.get("CodCpt", 1) not in (1, 2):
            yield causes.BAD_SEND_CONCEPT(value=str(self.numbers.pop("CodCpt")))
        year, sent_at = self.numbers.get("Ano"), self.dates.get("FecEnvio")
        if year is not None and sent_at and year != sent_at.year:
            yield causes.WRONG_YEAR(value=str(year), suggestion=str(sent_at.year))

    def check_header(self) -> Iterator[Problem]:
        """The header by itself, and against the file's name and its records."""
        declaration, rows, numbers, year = self.declaration, self.rows, self.numbers, self.numbers.get("Ano", 0)
        yield from self.header_problems
        if _NAME.fullmatch(self.name) and 1 <= year <= datetime.max.year and {"CodCpt", "NumEnvio"} <= numbers.keys():
            expected = files.file_name(declaration, self.header._replace(sent_at=datetime(year, 1, 1)))
            if self.name != expected:
                yield causes.NAME_DISAGREES(suggestion=expected)
        total = files.control_total(declaration, rows)
        yield from files.check_header(declaration, self.header, len(rows), total)
        if (end := self.dates.get("FecFinal")) and not declaration.covers(end.year):
            yield causes.OTHER_VERSION(format=declaration.code, version=declaration.version, year=end.year)
        if (count := numbers.get("CantReg", len(rows))) != len(rows):
            yield causes.WRONG_COUNT(value=str(count), suggestion=str(len(rows)))
        position, stated = declaration.positions[declaration.control_total], numbers.get("ValorTotal", total)
        # A value that is not a number has its own finding, and leaves the right total unknown.
        if stated != total and all(whole_number(row[position]) is not None for row in rows):
            title = declaration.attributes[position].title
            yield causes.WRONG_TOTAL(value=str(stated), column=title, suggestion=str(total))


class _Inspector:
    def __init__(self, catalogs: Catalogs) -> None:
        self._rules = RecordRules(catalogs)
        self._send_numbers: dict[tuple[int, int], str] = {}
        self._versions: dict[tuple[str, date, date], tuple[int, str]] = {}
        self._shares: dict[tuple[bool, date], tuple[str, list[Decimal | None]]] = {}
        # For each thing that must not repeat, and where it must not: the file and position that first had it, and how.
        self._firsts: dict[tuple[object, ...], dict[str, tuple[str, int, str]]] = defaultdict(dict)

    def inspect(self, name: str, content: bytes) -> Iterator[Finding]:
        if not _NAME.fullmatch(name):
            yield Finding(name, None, causes.BAD_NAME())
        text, problem = decode(content)
        if problem:
            yield Finding(name, None, problem)
        try:
            file = ParsedFile(name, parse(text))
        except ProblemError as error:
            yield Finding(name, None, error.problem)
            return
        found = list(self._check(file))
        validator = schema(file.declaration)
        # The checks above explain all that the schema is known to refuse. This is for anything else.
        if not any(finding.problem.is_error for finding in found) and not validator.validate(file.root):
            line = validator.error_log[0].line
            yield Finding(name, None, files.INVALID_FILE(format=file.declaration.code, line=line))
        yield from found

    def _check(self, file: ParsedFile) -> Iterator[Finding]:
        declaration, rows, header = file.declaration, file.rows, file.header
        if declaration.treatment and declaration.treatment.percentage_of:
            _first, shares = self._shares.setdefault((header.replacement, header.date_to), (file.name, []))
            shares += (_share(declaration, row) for row in rows)
        of_file = chain(_check_layout(declaration, file.root), file.check_header(), self._check_among_files(file))
        of_records = chain(
            _check_record_layout(declaration, file.root),
            check_rows(declaration, rows),
            check_period(declaration, rows, header.date_from, header.date_to),
            self._rules.check(declaration, rows, header.date_to.year if "FecFinal" in file.dates else None),
            self._check_repeats(file.name, declaration, header, rows),
        )
        yield from (Finding(file.name, None, problem) for problem in of_file)
        yield from (Finding(file.name, index + 1, problem) for index, problem in of_records)

    def _check_among_files(self, file: ParsedFile) -> Iterator[Problem]:
        declaration, year, number = file.declaration, file.numbers.get("Ano"), file.numbers.get("NumEnvio")
        if year and number:
            if (year, number) in self._send_numbers:
                yield causes.SEND_NUMBER_REPEATED(number=number, year=year, file=self._send_numbers[year, number])
            self._send_numbers.setdefault((year, number), file.name)
        start, end = file.dates.get("FecInicial"), file.dates.get("FecFinal")
        if start and end and start <= end:
            if not declaration.monthly and (start, end) != (datetime(end.year, 1, 1), datetime(end.year, 12, 31)):
                yield causes.NOT_WHOLE_YEAR()
            version, first = self._versions.setdefault((declaration.code, start, end), (declaration.version, file.name))
            if version != declaration.version:
                yield causes.TWO_VERSIONS(file=first)

    def _check_repeats(self, name: str, declaration: Format, header: files.Header, rows: Sequence[Row]) -> Found:
        """Keys that earlier files have, and third parties written in two ways. A replacement repeats on purpose."""
        scope = (declaration, header.replacement, header.date_to)
        earlier, persons = (self._firsts[what, scope, header.date_from] for what in ("keys", "persons"))
        names, keys = self._firsts["names", scope], [row_key(declaration, row) for row in rows]
        for index, (row, key) in enumerate(zip(rows, keys, strict=True)):
            if key in earlier:
                file, first, _key = earlier[key]
                yield index, causes.KEY_IN_OTHER_FILE(file=file, first=first, key=shown(key.replace("|", ", ")))
            file, first, other = persons.setdefault(_person_key(declaration, row), (name, index + 1, key))
            if other != key:
                yield index, causes.SAME_PERSON(file=file, first=first)
            for number, written in _names_in(declaration, row):
                file, first, other = names.setdefault(number, (name, index + 1, written))
                if other != written:
                    yield index, causes.TWO_NAMES(number=shown(number), file=file, first=first)
        for position, key in enumerate(keys, 1):
            earlier.setdefault(key, (name, position, key))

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


def _names_in(declaration: Format, row: Row) -> Iterator[tuple[str, str]]:
    """The number of each third party of a record, and its name with no case, accents or punctuation."""
    for group in declaration.parties:
        number, _kind, _digit, *names = (row[declaration.positions[name]] if name else "" for name in group.columns[:8])
        if number and (name := fold(" ".join(filter(None, names)))):
            yield number, name.replace(" ", "")


def _person_key(declaration: Format, row: Row) -> str:
    """The row's key with each cédula as the NIT that is made from it: both are one third party."""
    kinds = {declaration.positions[group.document_type] for group in declaration.parties if group.document_type}
    as_nits = (NIT if value == CITIZEN_ID and place in kinds else value for place, value in enumerate(row))
    return row_key(declaration, tuple(as_nits))


def _check_layout(declaration: Format, root: etree._Element) -> Iterator[Problem]:
    """Elements, attributes and text that do not belong outside the records."""
    blocks = root.findall("Cab")
    if len(blocks) != 1 or root[0].tag != "Cab":
        yield causes.HEADER_MISPLACED()
    fields = list(blocks[0]) if blocks else []
    tags = [field.tag for field in fields if field.tag in files.HEADER_TAGS]
    if tags != [tag for tag in files.HEADER_TAGS if tag in tags]:
        yield causes.HEADER_LAYOUT(suggestion=", ".join(files.HEADER_TAGS))
    unknown = chain(
        (field for field in fields if field.tag not in files.HEADER_TAGS),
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
