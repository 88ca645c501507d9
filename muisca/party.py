"""A contact as one format writes it."""

import re
from operator import itemgetter

from . import identification as ident
from . import party_causes as causes
from .declaration import Format, PartyGroup
from .identity import NO_COUNTRY, NO_NUMBER, Contact, Identity, has_company_nit, identify, is_natural_person
from .names import NameParts, is_only_legal_form, looks_like_company, looks_like_person, split_name
from .places import Gazetteer
from .problems import Problem
from .text import has_word, is_digits, latin1, loses_letters

Values = tuple[str | None, ...]
USUAL_STREET_LENGTH = 8
_NO_NAMES = (None, None, None, None, None)
_NO_ADDRESS = (None, None, None)


class Describer:
    """Fills one third-party group of a format, and checks only what that group writes."""

    def __init__(self, gazetteer: Gazetteer, surnames_first: bool, declaration: Format, group: PartyGroup) -> None:
        self._gazetteer, self._surnames_first, self._group = gazetteer, surnames_first, group
        self._format, self._attributes = declaration.code, declaration.by_name
        self.names: tuple[str, ...] = tuple(name for name in group.columns if name)
        self._written = itemgetter(*(position for position, name in enumerate(group.columns) if name))

    def describe(self, contact: Contact, identity: Identity) -> tuple[Values, list[Problem]]:
        """The values in the order of `names`, and every problem, the identity's own included."""
        problems = list(identity.problems)
        values = (
            *self._document(identity, problems),
            *self._names(contact, identity, problems),
            *self._address(contact, problems),
            self._country(contact, problems),
            self._email(contact.email, problems),
        )
        if contact.lacks_country and NO_COUNTRY() not in problems:
            problems.append(NO_COUNTRY())
        return self._written(values), problems

    def describe_pooled(self, filer: Contact) -> tuple[Values, list[Problem]]:
        """The party of minor amounts, which has the filer's address."""
        pooled = filer._replace(number=ident.POOLED_NUMBER, email="")
        return self.describe(pooled, identify(pooled))

    def _document(self, identity: Identity, problems: list[Problem]) -> Values:
        document_type, number, digit = identity.document_type, identity.number, identity.check_digit
        if not self._group.document_type and document_type == ident.CITIZEN_ID and number:
            digit = ident.check_digit(number)
            problems.append(causes.CITIZEN_ID_AS_NIT(format=self._format, number=ident.with_check_digit(number)))
        elif not self._group.document_type and document_type not in (ident.NIT, ident.CITIZEN_ID):
            problems.append(causes.NEEDS_NIT(format=self._format))
        elif self._group.refuses_unidentified and document_type == ident.UNIDENTIFIED:
            problems.append(causes.UNIDENTIFIED_REFUSED(format=self._format))
        elif not number and not any(problem.is_error for problem in problems):
            problems.append(NO_NUMBER())
        return number or None, document_type, digit or None

    def _names(self, contact: Contact, identity: Identity, problems: list[Problem]) -> Values:
        if is_natural_person(contact, identity):
            kind = identity.document_type
            if ident.is_legal_person_nit(identity.number) and kind in (ident.NIT, ident.CITIZEN_ID):
                problems.append(causes.PERSON_WITH_COMPANY_NIT(number=identity.number))
            elif kind in ident.NATURAL_PERSON_TYPES and not contact.name_parts and looks_like_company(contact.name):
                problems.append(causes.COMPANY_WITH_PERSONAL_DOCUMENT(document_type=ident.DOCUMENT_TYPES[kind]))
            return self._person(contact, problems)
        if not self._group.company_name:
            problems.append(causes.NEEDS_NATURAL_PERSON(format=self._format))
            return _NO_NAMES
        if not contact.is_company and not identity.is_generic:
            # For one that is not marked as a company, its NIT is proof enough.
            if not has_company_nit(identity):
                problems.append(causes.REPORTED_AS_COMPANY())
            elif looks_like_person(contact.name):
                problems.append(causes.COMPANY_WITH_PERSONAL_NAME(number=identity.number))
        name = ident.POOLED_NAME if identity.is_generic else _clean_name(contact.name, problems)
        return None, None, None, None, self._fit(self._group.company_name, name, problems)

    def _person(self, contact: Contact, problems: list[Problem]) -> Values:
        parts: NameParts | None
        if contact.name_parts:
            parts, is_guess = NameParts(*(_clean(part, problems) for part in contact.name_parts)), False
        elif name := _clean_name(contact.name, problems):
            parts, is_guess = split_name(name, self._surnames_first)
        else:
            return _NO_NAMES
        if not parts or not parts.first_name or not parts.first_surname:
            problems.append(causes.NAME_INCOMPLETE())
            return _NO_NAMES
        if is_guess:
            given_names, surnames = " ".join(parts[:2]).strip(), " ".join(parts[2:]).strip()
            problems.append(causes.NAME_GUESSED(given_names=given_names, surnames=surnames))
        group = self._group
        return (
            self._fit(group.first_surname, parts.first_surname, problems),
            self._fit(group.second_surname, parts.second_surname, problems),
            self._fit(group.first_name, parts.first_name, problems),
            self._fit(group.other_names, parts.other_names, problems),
            None,
        )

    def _address(self, contact: Contact, problems: list[Problem]) -> Values:
        column = self._group.street
        if not column or contact.lacks_country:
            return _NO_ADDRESS
        if contact.abroad:
            if self._group.needs_colombian_address:
                problems.append(causes.NEEDS_COLOMBIAN_ADDRESS(format=self._format))
            return _NO_ADDRESS
        street = self._fit(column, _clean(contact.street, problems), problems)
        min_length = self._attributes[column].min_length or 0
        if not street:
            problems.append(causes.NO_STREET())
        elif len(street) < min_length:
            problems.append(causes.STREET_TOO_SHORT(street=street, format=self._format, limit=min_length))
        elif len(street) < USUAL_STREET_LENGTH:
            problems.append(causes.STREET_SHORT(street=street))
        place = contact.municipality or self._gazetteer.find(contact.city, contact.department, contact.dane_code)
        if isinstance(place, Problem):
            problems.append(place)
            return street, None, None
        return street, place.department_code.zfill(2), place.code.zfill(3)

    def _country(self, contact: Contact, problems: list[Problem]) -> str | None:
        if not self._group.country or contact.lacks_country:
            return None
        if not contact.abroad:
            return ident.COLOMBIA
        code = contact.country_code
        if is_digits(code) and len(code) <= 4 and code.lstrip("0") not in ("", ident.COLOMBIA):
            return code
        problems.append(causes.NO_COUNTRY_CODE(country=contact.country_name or contact.country))
        return None

    def _email(self, email: str, problems: list[Problem]) -> str | None:
        if not self._group.email or not (email := email.strip()):
            return None
        attribute = self._attributes[self._group.email]
        if len(email) <= (attribute.max_length or len(email)) and re.fullmatch(attribute.pattern or ".*", email):
            return email
        problems.append(causes.EMAIL_LEFT_OUT(email=email))
        return None

    def _fit(self, column: str | None, text: str, problems: list[Problem]) -> str | None:
        if not column or not text:
            return None
        attribute = self._attributes[column]
        if attribute.max_length and len(text) > attribute.max_length:
            text = text[: attribute.max_length].rstrip()
            problems.append(causes.TEXT_CUT(column=attribute.title, limit=attribute.max_length, reported=text))
        return text


def _clean(text: str, problems: list[Problem]) -> str:
    """The text as it can be written, or "" when it is only punctuation."""
    cleaned = latin1(text)
    if not has_word(cleaned):
        cleaned = ""
    if loses_letters(text):
        problems.append(causes.LETTERS_LOST(text=text, reported=cleaned))
    return cleaned


def _clean_name(name: str, problems: list[Problem]) -> str:
    if loses_letters(name) and is_only_legal_form(latin1(name)):
        problems.append(causes.NAME_NOT_LATIN())
        return ""
    if not (cleaned := _clean(name, problems)):
        problems.append(causes.NO_NAME())
    return cleaned
