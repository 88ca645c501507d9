"""Who a contact is to DIAN: its document type and number."""

import re
from typing import NamedTuple

from .identification import (
    CITIZEN_ID,
    CITIZEN_ID_SPLIT,
    DOCUMENT_TYPES,
    FOREIGN_ID,
    MAX_NUMBER_LENGTH,
    MAY_BE_SPLIT,
    NATURAL_PERSON_TYPES,
    NIT,
    NIT_CUT_SHORT,
    NUMERIC_TYPES,
    POOLED_NUMBER,
    UNIDENTIFIED,
    Typed,
    check_digit,
    citizen_id_problem,
    is_legal_person_nit,
    nit_problem,
    parse_digits,
    separate_check_digit,
)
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
# The range for parties abroad with no id. Books reuse these numbers, so they identify nobody.
_FOREIGN_PLACEHOLDER = re.compile(r"44444[0-9]{4}")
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
    typed = parse_digits(text)
    if typed and _GENERIC.fullmatch(typed.digits):
        return Identity(UNIDENTIFIED, POOLED_NUMBER, "", contact.abroad, (UNIDENTIFIED, POOLED_NUMBER), True, ())
    document_type, number, problem = _document(contact, text, typed)
    if len(number) > MAX_NUMBER_LENGTH:
        number, problem = "", NUMBER_TOO_LONG(number=text, limit=MAX_NUMBER_LENGTH)
    problems: tuple[Problem, ...] = (problem,) if problem else ()
    if contact.lacks_country:
        problems = (NO_COUNTRY(), *problems)
    key = (NIT if document_type == CITIZEN_ID else document_type, number) if number else ("contact", str(contact.id))
    if problem and typed and (problem.cause is NIT_CUT_SHORT or problem.cause is CITIZEN_ID_SPLIT):
        # Kept apart from the contact that has the NIT whole, it could slip under a threshold with its error unseen.
        key = (NIT, typed.digits + typed.check_digit)
    digit = check_digit(number) if number and document_type == NIT else ""
    return Identity(document_type, number, digit, contact.abroad, key, False, problems)


def is_natural_person(contact: Contact, identity: Identity) -> bool:
    if identity.document_type in NATURAL_PERSON_TYPES:
        return True
    if contact.is_company or identity.is_generic:
        return False
    # Names that somebody typed in their parts are not thrown away: the number is questioned instead.
    return contact.name_parts is not None or not (has_company_nit(identity) or looks_like_company(contact.name))


def has_company_nit(identity: Identity) -> bool:
    # The key has all nine digits of a NIT that was cut short.
    return identity.document_type == NIT and is_legal_person_nit(identity.key[1])


def _is_legal_person(contact: Contact) -> bool:
    return contact.is_company or (contact.name_parts is None and looks_like_company(contact.name))


def _document(contact: Contact, text: str, typed: Typed | None) -> tuple[str, str, Problem | None]:
    if contact.document_type and contact.document_type not in DOCUMENT_TYPES:
        return contact.document_type, "", UNKNOWN_DOCUMENT_TYPE(document_type=contact.document_type)
    # "/", "N/A" and "0" are all ways to say that there is none.
    if not _SIGNIFICANT_DIGIT.search(text) or (typed and not typed.digits) or _is_placeholder(contact, typed):
        return (UNIDENTIFIED, "", None) if contact.abroad else (contact.document_type or NIT, "", NO_NUMBER())
    document_type = _document_type(contact, typed)
    if document_type not in NUMERIC_TYPES:
        number = alphanumeric(text).upper()
        return document_type, number, NUMBER_LOSES_LETTERS(number=number) if loses_letters(contact.number) else None
    if not typed or loses_letters(contact.number):
        return document_type, "", NUMBER_NOT_DIGITS(number=contact.number, document_type=DOCUMENT_TYPES[document_type])
    if document_type == NIT:
        typed = separate_check_digit(typed)
        return NIT, typed.digits, _nit_problem(contact, typed)
    if document_type == CITIZEN_ID:
        return CITIZEN_ID, typed.digits, citizen_id_problem(typed)
    return document_type, typed.digits + typed.check_digit, None


def _nit_problem(contact: Contact, typed: Typed) -> Problem | None:
    digits, digit, label = typed
    # Who it is matters only for these two lengths.
    legal_person = len(digits) in (8, 9) and (_is_legal_person(contact) or _is_cut_company_nit(contact, typed))
    problem = nit_problem(typed, legal_person=legal_person)
    if not problem and digit and len(digits) == 7 and not (contact.document_type or label):
        # One eight-digit cédula in ten passes Odoo's check as a NIT of seven.
        return MAY_BE_SPLIT(number=f"{digits}-{digit}", whole=digits + digit)
    return problem


def _is_cut_company_nit(contact: Contact, typed: Typed) -> bool:
    """For a contact not marked as a company. Many cédulas of eight digits start with 8, and hardly any with 90."""
    digits, digit, _ = typed
    if not digit or len(digits) != 8 or contact.name_parts:
        return False
    is_likely = digits.startswith("90") or (digits[0] == "8" and digit != check_digit(digits))
    return is_likely and not looks_like_person(contact.name)


def _is_placeholder(contact: Contact, typed: Typed | None) -> bool:
    if not typed or not contact.abroad or contact.document_type == UNIDENTIFIED:
        return False
    return bool(_FOREIGN_PLACEHOLDER.fullmatch(typed.digits))


def _document_type(contact: Contact, typed: Typed | None) -> str:
    if contact.document_type == NIT and contact.abroad:
        nit = separate_check_digit(typed) if typed else None
        return NIT if nit and nit.check_digit == check_digit(nit.digits) else FOREIGN_ID
    if contact.document_type:
        return contact.document_type
    if contact.abroad or (contact.lacks_country and not typed):
        return FOREIGN_ID
    return typed.labelled_type if typed and typed.labelled_type else NIT
