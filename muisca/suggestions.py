"""What to change in a contact to put its problems right.

No suggestion drops a digit: the number reported stays as it was, or gets back the digit that a hyphen took from it.
Where a number can be read in two ways, nothing is suggested.
"""

import re
from collections.abc import Iterable
from typing import Any

from . import identification as ident
from . import party_causes
from .identity import NO_COUNTRY, Contact, identify, is_natural_person
from .names import looks_like_business, looks_like_company, looks_like_person, split_name
from .places import AMBIGUOUS_CITY, CITY_ELSEWHERE, MISSPELT_CITY, UNKNOWN_CITY, Gazetteer
from .problems import Problem
from .text import fold, latin1

# New values, by the names of `Contact`'s fields.
Changes = dict[str, Any]

_FOREIGN_FORM = re.compile(r" (?:inc|llc|llp|ltd|limited|corp|corporation|gmbh|plc|s ?r ?l|s ?l|[bn] ?v|de c ?v)$")
# As in the United States' 98-7650001. A NIT's only hyphen is before its last digit.
_EARLY_HYPHEN = re.compile(r"[0-9]-[0-9]{2}")


def seems_foreign(contact: Contact) -> bool:
    """Whether the number or the name of a contact with no country is unlike a Colombian one."""
    has_letters = any(map(str.isdigit, contact.number)) and not ident.parse_digits(latin1(contact.number))
    has_foreign_form = bool(_EARLY_HYPHEN.search(contact.number) or _FOREIGN_FORM.search(fold(contact.name)))
    return has_letters or has_foreign_form or contact.document_type not in ("", ident.NIT, ident.CITIZEN_ID)


def with_missing_check_digit(contact: Contact) -> str:
    """A NIT as Odoo wants it, if nothing about it is in doubt before or after. Otherwise the number as it is."""
    identity = identify(contact)
    if identity.problems or not identity.check_digit:
        return contact.number
    whole = ident.with_check_digit(identity.number)
    return whole if identify(contact._replace(number=whole)) == identity else contact.number


def is_retyped_as_citizen_id(contact: Contact, number: str) -> bool:
    """Whether a number that is typed for a person answers the question "Is it the cédula ...?" with a yes."""
    asked = [problem.values["whole"] for problem in identify(contact).problems if problem.cause is ident.MAY_BE_SPLIT]
    return not contact.is_company and [_typed(contact._replace(number=number))] == [(whole, "") for whole in asked]


class Adviser:
    def __init__(self, gazetteer: Gazetteer, surnames_first: bool) -> None:
        self._gazetteer, self._surnames_first = gazetteer, surnames_first
        self._remedies = {
            ident.NIT_CUT_SHORT: ("cut_number", _whole_nit),
            ident.CITIZEN_ID_CUT_SHORT: ("cut_number", _whole_citizen_id),
            ident.CITIZEN_ID_SPLIT: ("cut_number", _whole_citizen_id),
            ident.WRONG_CHECK_DIGIT: ("check_digit", _right_check_digit),
            ident.MAY_INCLUDE_CHECK_DIGIT: ("whole_number", _kept_whole),
            party_causes.REPORTED_AS_COMPANY: ("company", _company),
            party_causes.PERSON_WITH_COMPANY_NIT: ("company", _company),
            NO_COUNTRY: ("country", self._colombia),
            MISSPELT_CITY: ("city", self._municipality),
            AMBIGUOUS_CITY: ("city", self._municipality),
            CITY_ELSEWHERE: ("city", self._municipality),
            party_causes.NAME_GUESSED: ("names", self._names),
        }

    def suggest(self, contact: Contact, problems: Iterable[Problem]) -> dict[str, Changes]:
        """The changes that can be suggested, by their kind. Each can be made without the others."""
        remedies = [self._remedies[problem.cause] for problem in problems if problem.cause in self._remedies]
        return {kind: changes for kind, remedy in remedies if (changes := remedy(contact))}

    def _colombia(self, contact: Contact) -> Changes:
        if seems_foreign(contact):
            return {}
        if contact.city.strip():
            place = self._gazetteer.find(contact.city, contact.department, contact.dane_code)
            is_likely = not isinstance(place, Problem) or place.cause not in (UNKNOWN_CITY, MISSPELT_CITY)
        else:
            number = identify(contact).number
            is_person = ident.has_citizen_id_length(number) and looks_like_person(contact.name)
            is_likely = is_person or (ident.is_legal_person_nit(number) and number < "91")
        return {"country": "CO"} if is_likely else {}

    def _municipality(self, contact: Contact) -> Changes:
        place = self._gazetteer.suggest(contact.city, contact.department, contact.dane_code)
        return {"municipality": place} if place else {}

    def _names(self, contact: Contact) -> Changes:
        if looks_like_business(contact.name) or looks_like_company(contact.name):
            return {}
        return {"name_parts": split_name(latin1(contact.name), self._surnames_first)[0]}


def _typed(contact: Contact) -> tuple[str, str]:
    typed = ident.parse_digits(latin1(contact.number))
    return (typed.digits, typed.check_digit) if typed else ("", "")


def _whole_nit(contact: Contact) -> Changes:
    digits, digit = _typed(contact)
    # A shop is often marked as a company under its owner's NIT, which does have eight digits.
    may_be_owners = digit == ident.check_digit(digits) and not looks_like_company(contact.name)
    if not digits.startswith("90") and (may_be_owners or digits[0] == "9"):
        return {}
    changes: Changes = {"number": ident.with_check_digit(digits + digit)}
    return changes if _may_be_person(contact) else changes | {"is_company": True}


def _as_citizen_id(contact: Contact, number: str) -> Changes:
    identity = identify(contact)
    is_untyped_person = not contact.document_type and is_natural_person(contact, identity)
    if identity.document_type == ident.CITIZEN_ID or is_untyped_person:
        return {"number": number, "document_type": ident.CITIZEN_ID}
    return {"number": ident.with_check_digit(number), "document_type": ident.NIT}


def _whole_citizen_id(contact: Contact) -> Changes:
    return _as_citizen_id(contact, "".join(_typed(contact)))


def _kept_whole(contact: Contact) -> Changes:
    number = identify(contact).number
    return _as_citizen_id(contact, number) if ident.has_citizen_id_length(number) else {}


def _right_check_digit(contact: Contact) -> Changes:
    """Only where the number and its wrong digit together are nobody's number."""
    number = identify(contact).number
    # Foreigners' NITs start with 600 or 700, and companies' with 8 or 9.
    is_whole = len(number) == 8 and not number.startswith(("600", "700", "8", "90"))
    if is_whole or len(number) == 10 or ident.is_legal_person_nit(number):
        return {"number": ident.with_check_digit(number)}
    return {}


def _may_be_person(contact: Contact) -> bool:
    """Then a company's NIT may be a mistyped cédula, and only a user can say which is wrong."""
    is_business = looks_like_company(contact.name) or looks_like_business(contact.name.partition("(")[0])
    return not (contact.is_company or is_business)


def _company(contact: Contact) -> Changes:
    if _may_be_person(contact):
        return {}
    identity = identify(contact)
    if identity.document_type != ident.CITIZEN_ID:
        return {"is_company": True}
    # Eight digits of a cédula and its check digit make nine too.
    if identity.problems:
        return {}
    return {"is_company": True, "document_type": ident.NIT, "number": ident.with_check_digit(identity.number)}
