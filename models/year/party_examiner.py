"""What is wrong with a contact as it stands and what a change to it would write, in few words for a list's row."""

from collections.abc import Iterable
from functools import cache, cached_property
from typing import Any, NamedTuple

from odoo import models
from odoo.api import Environment

from ...assembly import causes
from ...muisca import identification, identity, party_causes, places
from ...muisca.declaration import Format, PartyGroup
from ...muisca.identification import CITIZEN_ID, DOCUMENT_TYPES, FIRST_FOREIGN_NUMBER, NIT
from ...muisca.identity import NO_COUNTRY, NO_NUMBER, Contact, identify
from ...muisca.names import NameParts, looks_like_business
from ...muisca.party import Describer
from ...muisca.problems import Problem, _lt
from ...muisca.suggestions import Adviser, Changes, is_retyped_as_citizen_id, seems_foreign, with_missing_check_digit
from ...sheets.contact_list import ContactCells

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
OWN = "l10n_co_exogena_own_"
SAME_NAME = ("name", "is_company", "street", "city")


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


def value_text(env: Environment, name: str, value: Any) -> str:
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


class Examination(NamedTuple):
    contact: Contact
    problems: list[Problem]
    reported_as: str
    suggestions: dict[str, Changes]

    def suggested(self, kind: str | None = None) -> Changes:
        """Return the changes of one kind, or of all."""
        chosen = [changes for each, changes in self.suggestions.items() if kind in (None, each)]
        return {name: value for changes in chosen for name, value in changes.items()}


def _summary(group: PartyGroup, values: dict[str, str | None]) -> str:
    """Return a party's identification, name and address, a line each, in the order and codes that DIAN gets."""

    def joined(separator: str, *names: str | None) -> str:
        return separator.join(filter(None, (values.get(name or "") for name in names)))

    kind = DOCUMENT_TYPES.get(joined("", group.document_type), "")
    dane_code = joined("", group.department, group.municipality)
    names = (group.company_name, group.first_surname, group.second_surname, group.first_name, group.other_names)
    lines = (
        f"{kind} {joined('-', group.number, group.check_digit)}".strip(),
        joined(" · ", *names),
        ", ".join(filter(None, [joined("", group.street), dane_code and f"DANE {dane_code}"])),
    )
    return "\n".join(filter(None, lines))


class Examiner:
    """Serves one filer's year, and reads the catalogs once for all its contacts."""

    def __init__(self, filing: models.Model) -> None:
        self.env = filing.env
        self._places, self._gazetteer = self.env["l10n_co_exogena.catalog"]._places()
        self._surnames_first = filing.sudo()._settings().name_order == "surnames_first"
        gazetteer, surnames_first = self._gazetteer, self._surnames_first
        self._adviser = Adviser(gazetteer, surnames_first)
        self._describer = cache(lambda each: Describer(gazetteer, surnames_first, each, each.parties[-1]))

    @cached_property
    def _lookups(self) -> Any:
        return self.env["l10n_co_exogena.catalog"]._lookups()

    @cached_property
    def _ids(self) -> dict[str, dict[Any, int]]:
        """The record of each value, for those fields of `Contact` that stand for one."""
        known = self._lookups.identification_types
        kinds = self.env["l10n_latam.identification.type"].search([("id", "in", list(known))])
        return {
            # Of several types with one code, the first in Odoo's order.
            "document_type": {known[id_][0]: id_ for id_ in reversed(kinds.ids)},
            "country": {country[0]: id_ for id_, country in self._lookups.countries.items()},
            "department": {name: id_ for id_, name in self._lookups.departments.items()},
            "municipality": {place: id_ for id_, place in self._places.items()},
        }

    @cached_property
    def cells(self) -> ContactCells:
        countries = {code: name for code, _, name in self._lookups.countries.values() if code}
        return ContactCells(self._gazetteer, self._surnames_first, countries, list(self._lookups.departments.values()))

    def examine(self, contact: Contact, declarations: Iterable[Format]) -> Examination:
        problems: list[Problem] = []
        described = contact
        if contact.lacks_country and not seems_foreign(contact):
            # Asked for now, the address does not come as a surprise once the country is given.
            problems, described = [NO_COUNTRY()], contact._replace(country="CO")
        identity = identify(described)
        if identity.abroad and not identity.number:
            identity = identity._replace(number=str(FIRST_FOREIGN_NUMBER))
        fullest = ""
        for declaration in declarations:
            describer = self._describer(declaration)
            values, found = describer.describe(described, identity)
            problems += [problem for problem in found if problem not in problems]
            by_name = dict(zip(describer.names, values, strict=True))
            fullest = max(fullest, _summary(declaration.parties[-1], by_name), key=len)
        if NO_NUMBER() in problems and looks_like_business(contact.name):
            # Its number will tell whether it has given names at all.
            problems = [problem for problem in problems if problem.cause is not party_causes.NAME_GUESSED]
        return Examination(contact, problems, fullest, self._adviser.suggest(contact, problems))

    def changed(self, contact: Contact, changes: Changes) -> Contact:
        contact = contact._replace(**changes)
        if "country" in changes:
            _, code, name = self._lookups.countries[self._ids["country"][contact.country]]
            contact = contact._replace(country_code=code, country_name=name)
        if kind := self._ids["document_type"].get(changes.get("document_type")):
            contact = contact._replace(colombian_hint=self._lookups.identification_types[kind][1])
        return contact._replace(colombian_hint=True) if contact.department else contact

    def as_stored(self, partner: models.Model, contact: Contact, changes: Changes) -> Changes:
        """Add what writing the changes does in passing, so that a preview shows what the contact will hold."""
        if "number" in changes and is_retyped_as_citizen_id(contact, changes["number"]):
            changes = {"document_type": CITIZEN_ID} | changes
        after = self.changed(contact, changes)
        if "country" in changes and after.abroad:
            changes = changes | {"department": ""}
        is_nit = after.country == "CO" and after.document_type in ("", NIT) and partner.commercial_partner_id == partner
        if is_nit and changes.keys() & {"number", "document_type", "country"} and "-" not in after.number:
            changes = changes | {"number": with_missing_check_digit(after)}
        return changes

    def texts(self, contact: Contact, changes: Changes) -> dict[str, tuple[str, str]]:
        """Return what each change finds and what it leaves, in words."""

        def text(name: str, value: Any) -> str:
            if name == "country":
                return str(self.env["res.country"].browse(self._ids[name].get(value)).name or "")
            return value_text(self.env, name, value)

        instead = {"municipality": contact.city, "name_parts": contact.name}
        return {
            name: (text(name, getattr(contact, name)) or instead.get(name, ""), text(name, value))
            for name, value in changes.items()
            if value != getattr(contact, name)
        }

    def partner_values(self, partner: models.Model, contact: Contact, changes: Changes) -> dict[str, Any]:
        """Return the stored fields that make these changes, for one `write`."""
        changes = {name: value for name, value in changes.items() if value != getattr(contact, name)}
        values = {name: changes[name] for name in SAME_NAME if name in changes}
        if "number" in changes:
            values["vat"] = changes["number"]
        if code := changes.get("document_type"):
            kind = self._ids["document_type"].get(code)
            values[f"{OWN}document_type"] = not kind and code
            values.update({"l10n_latam_identification_type_id": kind} if kind else {})
        if parts := changes.get("name_parts"):
            values.update({OWN + name: part or False for name, part in zip(NameParts._fields, parts, strict=True)})
            values["l10n_co_exogena_edited_name"] = changes.get("name", partner.name)
        return values | self._address_values(partner, changes)

    def _address_values(self, partner: models.Model, changes: Changes) -> dict[str, Any]:
        values: dict[str, Any] = {}
        if "street" in changes:
            values["street2"] = False  # The street that was shown had both lines.
        if "city" in changes and "city_id" in partner._fields:
            values["city_id"] = False  # It would win over the text.
        if "country" in changes:
            values["country_id"] = self._ids["country"][changes["country"]]
            if partner.state_id and partner.state_id.country_id.id != values["country_id"]:
                values["state_id"] = False
        if "department" in changes:
            values["state_id"] = self._ids["department"][changes["department"]]
        if "municipality" in changes:
            place_id = self._ids["municipality"].get(changes["municipality"], False)
            values[f"{OWN}municipality_id"] = place_id
            values["l10n_co_exogena_edited_city"] = place_id and changes.get("city", partner.city)
        return values
