"""The list of third parties to fix, as a workbook that a colleague fills in and that is then read back.

Each row's reference holds its contact's id and a digest of each cell as it was written. So only the cells that
somebody edited are read, and a file that comes back late does not undo what was fixed in the meantime.
"""

import hashlib
import re
from base64 import b32encode
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from babel import Locale

from ..muisca.identification import DOCUMENT_TYPES
from ..muisca.identity import Contact, identify, is_natural_person
from ..muisca.names import NameParts, looks_like_business, split_name
from ..muisca.party_causes import NAME_INCOMPLETE
from ..muisca.places import Gazetteer, Municipality
from ..muisca.problems import Cause, Problem, ProblemError, _lt
from ..muisca.suggestions import Changes
from ..muisca.text import fold
from .cells import Cell, Line, excerpt, tidy, word_key
from .tables import NO_HEADER, Fit, find_table
from .texts import identifier, text_of
from .words import country_codes, document_type
from .workbook import Sheet, write_workbook

# The order is that of the digests in a reference, so a new column goes last.
TITLES = {
    "name": "Nombre o razón social",
    "document_type": "Tipo de documento",
    "number": "Identificación",
    "street": "Dirección",
    "city": "Ciudad",
    "department": "Departamento",
    "country": "País",
    "is_company": "Persona jurídica",
    "first_surname": "Primer apellido",
    "second_surname": "Segundo apellido",
    "first_name": "Primer nombre",
    "other_names": "Otros nombres",
}
PROBLEMS_TITLE, REFERENCE_TITLE = "Qué falta o está mal", "Referencia (no modificar)"

NOT_THE_LIST = Cause.error(
    "contacts_not_the_list",
    _lt('The file has no column "%(title)s". Download the list, fill that file in, and load it.'),
)
REPEATED_TITLE = Cause.error("contacts_repeated_title", _lt('Two columns are titled "%(title)s". Delete one.'))
BAD_REFERENCE = Cause.error(
    "contacts_bad_reference",
    _lt("Its reference is missing or was changed, so its contact is not known. Copy it from a new download."),
)
REPEATED_ROW = Cause.error(
    "contacts_repeated_row", _lt("Row %(row)s is the same contact, with other data. Leave only one.")
)
SHIFTED_ROW = Cause.error(
    "contacts_shifted_row", _lt("Its cells are not under their titles. Check its separators and quotes.")
)
NOT_A_DOCUMENT_TYPE = Cause.error(
    "contacts_not_a_document_type", _lt('"%(value)s" is not a document type. Write NIT, CC, CE or DIAN\'s code.')
)
NOT_A_COUNTRY = Cause.error("contacts_not_a_country", _lt('"%(value)s" is not a country. Write its name in full.'))
NOT_A_DEPARTMENT = Cause.error("contacts_not_a_department", _lt('"%(value)s" is not a department of Colombia.'))
NOT_YES_OR_NO = Cause.error("contacts_not_yes_or_no", _lt('"%(value)s" is neither Sí nor No.'))

_COLUMNS = {fold(title): name for name, title in {**TITLES, "reference": REFERENCE_TITLE}.items()}
_DIGEST_LENGTH = 4
_REFERENCE = re.compile(rf"T([0-9]{{1,9}})-((?:[A-Z2-7]{{{_DIGEST_LENGTH}}}){{{len(TITLES)}}})")
_ZERO_DECIMALS = re.compile(r"(?<=[0-9])[.,]00?$")
_GROUPING = re.compile(r"[.,' ]")
_ANSWERS = {
    **dict.fromkeys(("si", "s", "x", "yes", "true", "verdadero", "1"), True),
    **dict.fromkeys(("no", "n", "false", "falso", "0"), False),
}
# A name may lose these parts. Any other cell that is emptied changes nothing.
_MAY_BE_EMPTIED = ("second_surname", "other_names")


class Row(NamedTuple):
    number: int
    contact_id: int
    name: str  # as the file has it
    texts: dict[str, str]  # every column that the file has
    digests: dict[str, str]
    problems: list[tuple[str, Problem]]  # with the title of the column, if it is about one

    def is_as_written(self, column: str, text: str) -> bool:
        return self.digests[column] == _digest(self.contact_id, column, text)

    @property
    def edited(self) -> dict[str, str]:
        return {column: text for column, text in self.texts.items() if not self.is_as_written(column, text)}


class Reading(NamedTuple):
    rows: list[Row]
    unknown_titles: list[str]
    other_sheets: Sequence[str]


def _digest(contact_id: int, column: str, text: str) -> str:
    text = tidy(text)
    if column == "number":
        # A spreadsheet groups a number's digits and drops its zeros with nobody editing it.
        text = _GROUPING.sub("", _ZERO_DECIMALS.sub("", text)).lstrip("0")
    return b32encode(hashlib.sha256(f"{contact_id} {column} {text}".encode()).digest()).decode()[:_DIGEST_LENGTH]


def write_list(year: int, contacts: Iterable[tuple[int, str, Mapping[str, str]]]) -> bytes:
    """Write each contact from its id, what is wrong with it, and its texts by column."""

    def cells(contact_id: int, problems: str, texts: Mapping[str, str]) -> list[str]:
        name, *others = (texts[column] for column in TITLES)
        digests = "".join(_digest(contact_id, column, texts[column]) for column in TITLES)
        return [name, problems, *others, f"T{contact_id}-{digests}"]

    name, *others = TITLES.values()
    titles = [name, PROBLEMS_TITLE, *others, REFERENCE_TITLE]
    return write_workbook([Sheet(f"Terceros {year}", titles, (cells(*contact) for contact in contacts))])


def read_list(content: bytes, year: int) -> Reading:
    """Return the rows that were edited or cannot be read. Raises ProblemError when the file is not such a list."""
    not_the_list = NOT_THE_LIST(title=REFERENCE_TITLE)
    try:
        table = find_table(content, _fit, str(year))
    except ProblemError as error:
        raise ProblemError(not_the_list if error.problem.cause is NO_HEADER else error.problem) from error
    if not (table.is_recognised and table.fit.complete):
        raise ProblemError(not_the_list)
    table = table.with_lines()
    header = table.header.cells
    columns: dict[str, int] = {}
    for index, cell in enumerate(header):
        if (name := _column(cell)) and columns.setdefault(name, index) != index:
            raise ProblemError(REPEATED_TITLE(title=str(cell)))
    rows = [_row(line, columns) for line in table.lines if not _fit(line.cells).complete]
    unknown = [
        excerpt(cell)
        for index, cell in enumerate(header)
        if isinstance(cell, str) and cell and not _column(cell) and fold(cell) != fold(PROBLEMS_TITLE)
        if any(line.at(index) != "" for line in table.lines)
    ]
    return Reading(_once_each([row for row in rows if row.problems or row.edited]), unknown, table.other_sheets)


def _column(cell: Cell) -> str | None:
    return _COLUMNS.get(fold(cell)) if isinstance(cell, str) else None


def _fit(cells: Sequence[Cell]) -> Fit:
    names = set(filter(None, map(_column, cells)))
    return Fit(complete="reference" in names, known=len(names))


def _reference(cell: Cell) -> re.Match[str] | None:
    return _REFERENCE.fullmatch(cell.upper().removeprefix("'")) if isinstance(cell, str) else None


def _row(line: Line, columns: Mapping[str, int]) -> Row:
    given = {name: line.at(index) for name, index in columns.items() if name in TITLES}
    cells = {name: identifier(cell) if name == "number" else text_of(cell) for name, cell in given.items()}
    texts = {name: cell for name, cell in cells.items() if isinstance(cell, str)}
    name = texts.get("name", "")
    if not (reference := _reference(line.at(columns["reference"]))):
        problem = SHIFTED_ROW() if any(map(_reference, line.cells)) else BAD_REFERENCE()
        return Row(line.number, 0, name, {}, {}, [("", problem)])
    digests = dict(zip(TITLES, re.findall("." * _DIGEST_LENGTH, reference[2]), strict=True))
    problems = [(TITLES[column], cell) for column, cell in cells.items() if isinstance(cell, Problem)]
    return Row(line.number, int(reference[1]), name, texts, digests, problems)


def _once_each(rows: list[Row]) -> list[Row]:
    first: dict[int, Row] = {}
    kept = []
    for row in rows:
        earlier = first.setdefault(row.contact_id, row) if row.contact_id else row
        if earlier is not row:
            if (earlier.edited, earlier.problems) == (row.edited, row.problems):
                continue
            earlier.problems.append(("", REPEATED_ROW(row=row.number)))
            row.problems.append(("", REPEATED_ROW(row=earlier.number)))
        kept.append(row)
    return kept


class Edit(NamedTuple):
    changes: Changes
    problems: list[tuple[str, Problem]]  # with the column's title
    overtaken: list[str]  # titles of the edited columns that changed in the contact too


class ContactCells:
    def __init__(
        self, gazetteer: Gazetteer, surnames_first: bool, countries: Mapping[str, str], departments: list[str]
    ) -> None:
        """`countries` has English names by ISO code. `departments` are the names that a contact can have."""
        self._gazetteer, self._surnames_first = gazetteer, surnames_first
        # The file is in Spanish whoever downloads it, as its titles are.
        spanish = Locale("es").territories
        self._country_names = {code: spanish.get(code, name) for code, name in countries.items()}
        self._countries = country_codes((code, code, name) for code, name in countries.items())
        self._departments = {gazetteer.department_code(name): name for name in departments}
        self._departments.pop("", None)

    def texts(self, contact: Contact) -> dict[str, str]:
        is_person = is_natural_person(contact, identify(contact))
        parts = contact.name_parts if is_person else None
        if is_person and not parts and not looks_like_business(contact.name):
            parts = split_name(contact.name, self._surnames_first)[0]
        place = contact.municipality
        texts = {
            "name": contact.name,
            "document_type": DOCUMENT_TYPES.get(contact.document_type, ""),
            "number": contact.number,
            "street": contact.street,
            "city": place.name if place else contact.city,
            "department": place.department if place else contact.department,
            "country": self._country_names.get(contact.country, contact.country),
            "is_company": "No" if is_person else "Sí",
            **(parts or NameParts())._asdict(),
        }
        return {column: tidy(text) for column, text in texts.items()}

    def edit(self, contact: Contact, row: Row) -> Edit:
        now = self.texts(contact)
        differing = ((column, text) for column, text in row.edited.items() if text != now[column])
        edited = {column: text for column, text in differing if text or column in _MAY_BE_EMPTIED}
        country = self._countries.get(word_key(edited["country"])) if "country" in edited else contact.country
        is_abroad = country not in ("", "CO")
        if is_abroad:
            edited.pop("department", None)  # DIAN takes no state or province of another country.
            if "country" in edited and row.texts.get("is_company") == now["is_company"] == "Sí":
                edited["is_company"] = "Sí"  # Its NIT showed that, and a foreign number does not.
        changes: Changes = {}
        problems = list(row.problems)
        for column in (column for column in edited if column not in NameParts._fields):
            value = self._value(column, edited[column])
            if isinstance(value, Problem):
                problems.append((TITLES[column], value))
            elif value != getattr(contact, column):
                changes[column] = value
        then = now | {column: text for column, text in row.texts.items() if text} | edited
        if edited.keys() & set(NameParts._fields):
            changes["name_parts"] = NameParts(*(then[part] for part in NameParts._fields))
            if not (then["first_name"] and then["first_surname"]):
                problems.append(("", NAME_INCOMPLETE()))
        if contact.municipality and (edited.keys() & {"city", "department"} or (is_abroad and "country" in edited)):
            place = None if is_abroad else self._gazetteer.find(then["city"], then["department"])
            changes["municipality"] = place if isinstance(place, Municipality) else None
        overtaken = [TITLES[column] for column in edited if not row.is_as_written(column, now[column])]
        return Edit({} if problems else changes, problems, overtaken)

    def _value(self, column: str, text: str) -> str | bool | Problem:
        quoted = excerpt(text)
        match column:
            case "document_type":
                return document_type(text) or NOT_A_DOCUMENT_TYPE(value=quoted)
            case "country":
                return self._countries.get(word_key(text)) or NOT_A_COUNTRY(value=quoted)
            case "department":
                return self._departments.get(self._gazetteer.department_code(text)) or NOT_A_DEPARTMENT(value=quoted)
            case "is_company":
                return _ANSWERS.get(fold(text), NOT_YES_OR_NO(value=quoted))
        return text
