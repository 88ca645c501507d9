"""Records into numbered XML files, and the pieces of a parsed one."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple
from xml.sax.saxutils import escape

from lxml import etree

from .checks import check_period
from .declaration import MAX_RECORDS, Format, Row
from .parsing import ENCODING, XML_DECLARATION, parse
from .problems import Cause, Problem, ProblemError, _lt
from .schema import schema
from .values import check_values, has_unprintable, shown, whole_number

FILES_PER_REQUEST = 10
HEADER_TAGS = (
    *("Ano", "CodCpt", "Formato", "Version", "NumEnvio"),
    *("FecEnvio", "FecInicial", "FecFinal", "ValorTotal", "CantReg"),
)
XSI = "http://www.w3.org/2001/XMLSchema-instance"

NUMBER_OUT_OF_RANGE = Cause.error(
    "send_number_out_of_range",
    _lt("The send number is %(number)s, and format %(format)s takes 1 to %(limit)s. Correct the send number."),
)
WRONG_RECORD_COUNT = Cause.error(
    "file_record_count", _lt("A file must have 1 to %(limit)s records, and this one has %(count)s.")
)
PERIOD_REVERSED = Cause.error(
    "period_reversed", _lt("The period starts on %(date_from)s, after its end on %(date_to)s. Correct it.")
)
TOTAL_TOO_LARGE = Cause.error(
    "control_total_too_large",
    _lt("The control total, %(total)s, is more than format %(format)s takes. Spread the records over more files."),
)
INVALID_RECORD = Cause.error(
    "file_invalid_record",
    _lt('Record %(position)s has "%(value)s" in "%(column)s", which DIAN would refuse. Correct it and compute again.'),
)
INVALID_FILE = Cause.error(
    "file_invalid", _lt("The file does not follow the schema of format %(format)s at line %(line)s.")
)


class Header(NamedTuple):
    replacement: bool
    number: int
    sent_at: datetime  # naive, in Bogotá time
    date_from: date
    date_to: date


def sizes(declaration: Format, control_values: Iterable[str | None]) -> list[tuple[int, int]]:
    """Each file's number of records and control total, from what each record adds to that total."""
    files = []
    count = total = 0
    limit = declaration.max_control_total
    for value in map(lru_cache(maxsize=1000)(whole_number), control_values):
        if count == MAX_RECORDS or (count and total + (value or 0) > limit):
            files.append((count, total))
            count = total = 0
        count += 1
        total += value or 0
    return [*files, (count, total)] if count else []


def file_name(declaration: Format, header: Header) -> str:
    concept = "02" if header.replacement else "01"
    year = header.sent_at.year
    return f"Dmuisca_{concept}{declaration.code:0>5}{declaration.version:02}{year:04}{header.number:08}.xml"


def control_total(declaration: Format, rows: Sequence[Row]) -> int:
    position = declaration.positions[declaration.control_total]
    counts = Counter(map(itemgetter(position), rows))
    return sum((whole_number(value) or 0) * count for value, count in counts.items())


def check_header(declaration: Format, header: Header, count: int, total: int) -> list[Problem]:
    problems = []
    if not 1 <= header.number <= declaration.max_send_number:
        limit = declaration.max_send_number
        problems.append(NUMBER_OUT_OF_RANGE(number=header.number, format=declaration.code, limit=limit))
    if header.date_from > header.date_to:
        problems.append(PERIOD_REVERSED(date_from=header.date_from.isoformat(), date_to=header.date_to.isoformat()))
    if not 1 <= count <= MAX_RECORDS:
        problems.append(WRONG_RECORD_COUNT(count=count, limit=MAX_RECORDS))
    if total > declaration.max_control_total:
        problems.append(TOTAL_TOO_LARGE(total=str(total), format=declaration.code))
    return problems


def write(declaration: Format, header: Header, rows: Sequence[Row]) -> bytes:
    """One file, valid against the format's schema. `checks.check_rows` covers what a schema cannot say."""
    total = control_total(declaration, rows)
    if problems := check_header(declaration, header, len(rows), total):
        raise ProblemError(problems[0])
    if outside := next(check_period(declaration, rows, header.date_from, header.date_to), None):
        raise ProblemError(outside[1])
    markup = _markup(declaration, header, rows, total)
    if not schema(declaration).validate(parse(markup)):
        raise ProblemError(_first_invalid(declaration, rows))
    return f"{XML_DECLARATION}\n{markup}\n".encode(ENCODING)


def read_rows(declaration: Format, root: etree._Element) -> list[Row]:
    return [tuple(map(dict(record.items()).get, declaration.names)) for record in root.iterfind(declaration.element)]


def _markup(declaration: Format, header: Header, rows: Sequence[Row], total: int) -> str:
    """The file as text. lxml checks it several times faster than it would build it, attribute by attribute."""
    values = (
        *(header.sent_at.year, 2 if header.replacement else 1, declaration.code, declaration.version, header.number),
        *(header.sent_at.isoformat(timespec="seconds"), header.date_from, header.date_to, total, len(rows)),
    )
    fields = "".join(f"<{tag}>{escape(str(value))}</{tag}>" for tag, value in zip(HEADER_TAGS, values, strict=True))
    location = f'xmlns:xsi="{XSI}" xsi:noNamespaceSchemaLocation="../xsd/{declaration.code}.xsd"'
    return f"<mas {location}>\n<Cab>{fields}</Cab>\n{_records(declaration, rows)}</mas>"


def _records(declaration: Format, rows: Sequence[Row]) -> str:
    columns = []
    for name, column in zip(declaration.names, zip(*rows, strict=True), strict=True):
        text = " ".join(filter(None, column))
        # The schema lets these through, and the parser would turn a line break into a space.
        if has_unprintable(text):
            raise ProblemError(_first_invalid(declaration, rows))
        has_markup = any(character in text for character in '&<>"')
        values = [value and escape(value, {'"': "&quot;"}) for value in column] if has_markup else column
        columns.append([f' {name}="{value}"' if value else "" for value in values])
    return "".join(f"<{declaration.element}{''.join(record)}/>\n" for record in zip(*columns, strict=True))


def _first_invalid(declaration: Format, rows: Sequence[Row]) -> Problem:
    for position, row in enumerate(rows, 1):
        for attribute, value in zip(declaration.attributes, row, strict=True):
            if check_values(attribute, [value]):
                return INVALID_RECORD(position=position, column=attribute.title, value=shown(value or ""))
    return INVALID_FILE(format=declaration.code, line=3)  # The records are valid, which leaves the header's line.
