"""A contact as the cells of the list of third parties, and edited cells as changes to the contact."""

from collections.abc import Mapping
from typing import NamedTuple

from babel import Locale

from ..muisca.identification import DOCUMENT_TYPES
from ..muisca.identity import Contact, identify, is_natural_person
from ..muisca.names import NameParts, looks_like_business, split_name
from ..muisca.party_causes import NAME_INCOMPLETE
from ..muisca.places import Gazetteer, Municipality
from ..muisca.problems import Cause, Problem, _lt
from ..muisca.suggestions import Changes
from ..muisca.text import fold
from .cells import excerpt, tidy, word_key
from .contact_list import TITLES, Row
from .words import country_codes, document_type

NOT_A_DOCUMENT_TYPE = Cause.error(
    "contacts_not_a_document_type", _lt('"%(value)s" is not a document type. Write NIT, CC, CE or DIAN\'s code.')
)
NOT_A_COUNTRY = Cause.error("contacts_not_a_country", _lt('"%(value)s" is not a country. Write its name in full.'))
NOT_A_DEPARTMENT = Cause.error("contacts_not_a_department", _lt('"%(value)s" is not a department of Colombia.'))
NOT_YES_OR_NO = Cause.error("contacts_not_yes_or_no", _lt('"%(value)s" is neither Sí nor No.'))

_ANSWERS = {
    **dict.fromkeys(("si", "s", "x", "yes", "true", "verdadero", "1"), True),
    **dict.fromkeys(("no", "n", "false", "falso", "0"), False),
}
# A name may lose these parts. Any other cell that is emptied changes nothing.
_MAY_BE_EMPTIED = ("second_surname", "other_names")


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
        edited = {
            column: text
            for column, text in row.edited.items()
            if text != now[column] and (text or column in _MAY_BE_EMPTIED)
        }
        country = self._countries.get(word_key(edited["country"])) if "country" in edited else contact.country
        is_abroad = country not in ("", "CO")
        if is_abroad:
            edited.pop("department", None)  # DIAN takes no state or province of another country.
            if "country" in edited and row.texts.get("is_company") == now["is_company"] == "Sí":
                edited["is_company"] = "Sí"  # Its NIT told so, and a foreign number does not.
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
