"""Who a contact is to DIAN: its document type and number."""

import re
from typing import NamedTuple

from . import identification as ident
from .names import NameParts, looks_like_company, looks_like_person
from .places import Municipality
from .problems import Cause, Problem, _lt
from .text import alphanumeric, latin1, loses_letters

NO_COUNTRY = Cause.error("no_country", _lt("The country is missing. Enter it."))
NO_NUMBER = Cause.error("no_number", _lt("The identification number is missing. Enter the NIT or the cédula."))
NUMBER_NOT_DIGITS = Cause.error(
    "number_not_digits",
    _lt(
        'The identification number "%(number)s" must be digits only for the document type %(document_type)s. '
        "Correct the number or the identification type."
    ),
)
NUMBER_TOO_LONG = Cause.error(
    "number_too_long",
    _lt('The identification number "%(number)s" is longer than the %(limit)s characters that DIAN takes. Correct it.'),
)
NUMBER_LOSES_LETTERS = Cause.warning(
    "number_loses_letters",
    _lt('The identification number has letters that DIAN does not take, and is reported as "%(number)s". Check it.'),
)
UNKNOWN_DOCUMENT_TYPE = Cause.error(
    "unknown_document_type", _lt("%(document_type)s is not one of DIAN's document types. Choose one that is.")
)

# 222222222 and the final consumer's 222222222222, with or without a check digit.
_GENERIC = re.compile(r"2{9,12}[0-9]?")
_SIGNIFICANT_DIGIT = re.compile(r"[1-9]")


class Contact(NamedTuple):
    id: int
    name: str
    is_company: bool = False
    number: str = ""  # as typed
    document_type: str = ""  # DIAN's code, or "" for the generic VAT type
    country: str = ""  # ISO code
    country_code: str = ""  # DIAN's code for it, "" if it has none
    country_name: str = ""
    colombian_hint: bool = False  # a Colombian identification type or department: no country then means Colombia
    street: str = ""
    city: str = ""
    department: str = ""
    dane_code: str = ""
    municipality: Municipality | None = None  # chosen by the user, so it wins
    name_parts: NameParts | None = None  # given by the user or another addon, so never a guess
    email: str = ""

    @property
    def abroad(self) -> bool:
        return bool(self.country) and self.country != "CO"

    @property
    def lacks_country(self) -> bool:
        return not (self.country or self.colombian_hint or self.municipality)


class Identity(NamedTuple):
    document_type: str
    number: str  # "" when there is none that can be used
    check_digit: str  # only for a NIT
    abroad: bool
    key: tuple[str, str]  # equal for contacts that are one party
    is_generic: bool  # 222222222 or the final consumer
    problems: tuple[Problem, ...]


def identify(contact: Contact) -> Identity:
    """A party abroad with no id gets type 43 and no number: the caller gives it one from FIRST_FOREIGN_NUMBER on."""
    text = latin1(contact.number)
    typed = ident.parse_digits(text)
    if typed and _GENERIC.fullmatch(typed.digits):
        key = (ident.UNIDENTIFIED, ident.POOLED_NUMBER)
        return Identity(*key, "", contact.abroad, key, True, ())
    document_type, number, problem = _document(contact, text, typed)
    if len(number) > ident.MAX_NUMBER_LENGTH:
        number, problem = "", NUMBER_TOO_LONG(number=text, limit=ident.MAX_NUMBER_LENGTH)
    problems: tuple[Problem, ...] = (problem,) if problem else ()
    if contact.lacks_country:
        problems = (NO_COUNTRY(), *problems)
    kind = ident.NIT if document_type == ident.CITIZEN_ID else document_type
    key = (kind, number) if number else ("contact", str(contact.id))
    if problem and typed and (problem.cause is ident.NIT_CUT_SHORT or problem.cause is ident.CITIZEN_ID_SPLIT):
        # Kept apart from the contact that has the NIT whole, it could slip under a threshold with its error unseen.
        key = (ident.NIT, typed.digits + typed.check_digit)
    digit = ident.check_digit(number) if number and document_type == ident.NIT else ""
    return Identity(document_type, number, digit, contact.abroad, key, False, problems)


def is_natural_person(contact: Contact, identity: Identity) -> bool:
    if identity.document_type in ident.NATURAL_PERSON_TYPES:
        return True
    if contact.is_company or identity.is_generic:
        return False
    # Names that somebody typed in their parts are not thrown away: the number is questioned instead.
    return contact.name_parts is not None or not (has_company_nit(identity) or looks_like_company(contact.name))


def has_company_nit(identity: Identity) -> bool:
    # The key has all nine digits of a NIT that was cut short.
    return identity.document_type == ident.NIT and ident.is_legal_person_nit(identity.key[1])


def _document(contact: Contact, text: str, typed: ident.Typed | None) -> tuple[str, str, Problem | None]:
    if contact.document_type and contact.document_type not in ident.DOCUMENT_TYPES:
        return contact.document_type, "", UNKNOWN_DOCUMENT_TYPE(document_type=contact.document_type)
    may_be_placeholder = contact.abroad and contact.document_type != ident.UNIDENTIFIED
    is_placeholder = may_be_placeholder and typed and ident.FOREIGN_SEQUENCE.fullmatch(typed.digits)
    # "/", "N/A" and "0" are all ways to say that there is none.
    if not _SIGNIFICANT_DIGIT.search(text) or (typed and not typed.digits) or is_placeholder:
        return (
            (ident.UNIDENTIFIED, "", None) if contact.abroad else (contact.document_type or ident.NIT, "", NO_NUMBER())
        )
    document_type = _document_type(contact, typed)
    if document_type not in ident.NUMERIC_TYPES:
        number = alphanumeric(text).upper()
        return document_type, number, NUMBER_LOSES_LETTERS(number=number) if loses_letters(contact.number) else None
    if not typed or loses_letters(contact.number):
        name = ident.DOCUMENT_TYPES[document_type]
        return document_type, "", NUMBER_NOT_DIGITS(number=contact.number, document_type=name)
    if document_type == ident.NIT:
        typed = ident.separate_check_digit(typed)
        return ident.NIT, typed.digits, _nit_problem(contact, typed)
    if document_type == ident.CITIZEN_ID:
        return ident.CITIZEN_ID, typed.digits, ident.citizen_id_problem(typed)
    return document_type, typed.digits + typed.check_digit, None


def _nit_problem(contact: Contact, typed: ident.Typed) -> Problem | None:
    digits, digit, label = typed
    # Who it is matters only for these two lengths.
    legal_person = len(digits) in (8, 9) and _is_legal_person(contact, typed)
    problem = ident.nit_problem(typed, legal_person=legal_person)
    if not problem and digit and len(digits) == 7 and not (contact.document_type or label):
        # One eight-digit cédula in ten passes Odoo's check as a NIT of seven.
        return ident.MAY_BE_SPLIT(number=f"{digits}-{digit}", whole=digits + digit)
    return problem


def _is_legal_person(contact: Contact, typed: ident.Typed) -> bool:
    if contact.is_company or (contact.name_parts is None and looks_like_company(contact.name)):
        return True
    digits, digit, _ = typed
    if not digit or len(digits) != 8 or contact.name_parts:
        return False
    # A company's NIT that was cut short. Many cédulas of eight digits start with 8, and hardly any with 90.
    is_likely = digits.startswith("90") or (digits[0] == "8" and digit != ident.check_digit(digits))
    return is_likely and not looks_like_person(contact.name)


def _document_type(contact: Contact, typed: ident.Typed | None) -> str:
    if contact.document_type == ident.NIT and contact.abroad:
        nit = ident.separate_check_digit(typed) if typed else None
        return ident.NIT if nit and nit.check_digit == ident.check_digit(nit.digits) else ident.FOREIGN_ID
    if contact.document_type:
        return contact.document_type
    if contact.abroad or (contact.lacks_country and not typed):
        return ident.FOREIGN_ID
    return typed.labelled_type if typed and typed.labelled_type else ident.NIT
