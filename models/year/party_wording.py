"""A third party's problems and changes in few words, so that a row of the list takes a line or two."""

from collections.abc import Iterable
from typing import Any

from odoo.api import Environment

from ...assembly import causes
from ...muisca import identification, identity, party_causes, places
from ...muisca.identification import DOCUMENT_TYPES
from ...muisca.names import NameParts
from ...muisca.problems import Problem, _lt

MISSING = {
    party_causes.NO_NAME: _lt("name"),
    identity.NO_NUMBER: _lt("identification"),
    party_causes.NO_STREET: _lt("address"),
    places.NO_CITY: _lt("municipality"),
    identity.NO_COUNTRY: _lt("country"),
}
_BRIEF = {
    identification.NIT_CUT_SHORT: _lt("The NIT has eight digits."),
    identification.CITIZEN_ID_CUT_SHORT: _lt("The cédula lost a digit."),
    identification.CITIZEN_ID_SPLIT: _lt("The cédula lost a digit."),
    identification.MAY_BE_SPLIT: _lt("Is it the cédula %(whole)s? Type it, or choose the type NIT."),
    identification.MAY_INCLUDE_CHECK_DIGIT: _lt("It is reported whole. Is it %(suggestion)s?"),
    identification.WRONG_CHECK_DIGIT: _lt("Wrong check digit: see the RUT."),
    party_causes.NAME_GUESSED: _lt("Its names and surnames are a guess."),
    party_causes.REPORTED_AS_COMPANY: _lt("A company marked as a person."),
    party_causes.PERSON_WITH_COMPANY_NIT: _lt("A person with a company's NIT."),
    party_causes.COMPANY_WITH_PERSONAL_NAME: _lt("A person's name with a company's NIT: reported as a company."),
    places.UNKNOWN_CITY: _lt('"%(city)s" is not a municipality.'),
    places.MISSPELT_CITY: _lt('"%(city)s" is not a municipality.'),
    places.AMBIGUOUS_CITY: _lt('Several municipalities are called "%(city)s".'),
    places.CITY_ELSEWHERE: _lt('There is no "%(city)s" in %(department)s.'),
    causes.MERGED: _lt("Same identification as %(others)s."),
}
_LABELS = {
    "name": _lt("Name"),
    "document_type": _lt("Identification type"),
    "number": _lt("Identification"),
    "street": _lt("Address"),
    "city": _lt("City"),
    "department": _lt("Department"),
    "municipality": _lt("Municipality"),
    "country": _lt("Country"),
}


def in_brief(env: Environment, problems: Iterable[Problem], separator: str = "\n") -> str:
    """Return all that is missing in one line, and a line for each other problem."""
    by_cause = {problem.cause: problem for problem in problems}
    missing = [env._(word) for cause, word in MISSING.items() if cause in by_cause]
    lines = [env._("Missing: %s.", ", ".join(missing))] if missing else []
    for cause, problem in by_cause.items():
        if cause not in MISSING:
            template = env._(_BRIEF.get(cause, cause.template))
            lines.append(template % problem.values)
    return separator.join(lines)


def of_value(env: Environment, name: str, value: Any) -> str:
    """Return a value of one of `Contact`'s fields."""
    if name == "is_company":
        return env._("Legal person") if value else env._("Natural person")
    if not value:
        return ""
    if isinstance(value, NameParts):
        given, surnames = " ".join(value[:2]).strip(), " ".join(value[2:]).strip()
        return env._("Given names: %(given)s\nSurnames: %(surnames)s", given=given, surnames=surnames)
    if isinstance(value, places.Municipality):
        return value.label
    return DOCUMENT_TYPES.get(value, value) if name == "document_type" else str(value)


def labelled(env: Environment, name: str, text: str) -> str:
    return f"{env._(_LABELS[name])}: {text or '—'}" if name in _LABELS else text
