"""Contacts, read in one query however many there are."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from odoo.api import Environment
from odoo.tools import SQL

from ..muisca.identity import Contact, has_company_nit, identify
from ..muisca.name_lists import GIVEN_NAMES
from ..muisca.names import NameParts, split_name
from ..muisca.places import Municipality
from ..muisca.text import fold
from . import planner
from .books import Books, among

# The formats of one run share the contacts that they read, up to this many.
KEPT = 80_000
NAME_PART_FIELDS = tuple(f"l10n_co_exogena_own_{part}" for part in NameParts._fields)
FIELDS = (
    "name",
    "is_company",
    "vat",
    "l10n_latam_identification_type_id",
    "l10n_co_exogena_own_document_type",
    "country_id",
    "state_id",
    "street",
    "street2",
    "city",
    "email",
    "l10n_co_exogena_own_municipality_id",
    *NAME_PART_FIELDS,
    "l10n_co_exogena_edited_name",
    "l10n_co_exogena_edited_city",
    # Other addons add these.
    "city_id",
    "firstname",
    "lastname",
    "lastname2",
)


class Lookups(NamedTuple):
    """The small tables that a contact points to, by id."""

    # DIAN's document type, and whether the identification type is Colombian.
    identification_types: Mapping[int, tuple[str, bool]]
    # ISO code, DIAN's code, name.
    countries: Mapping[int, tuple[str, str, str]]
    departments: Mapping[int, str]
    municipalities: Mapping[int, Municipality]
    # Name, DANE code, department.
    cities: Mapping[int, tuple[str, str, str]]


class Contacts(NamedTuple):
    # The contact that each one asked for is reported as.
    reported_as: dict[int, int]
    by_id: dict[int, Contact]
    # Contacts whose name or city changed after the user set what is reported for it.
    renamed: set[int]
    moved: set[int]

    def update(self, other: "Contacts") -> None:
        self.by_id.update(other.by_id)
        self.renamed.update(other.renamed)
        self.moved.update(other.moved)
        self.reported_as.update(other.reported_as)

    def only(self, ids: Iterable[int]) -> "Contacts":
        reported_as = {id_: self.reported_as[id_] for id_ in ids if id_ in self.reported_as}
        return self._replace(reported_as=reported_as, by_id={id_: self.by_id[id_] for id_ in reported_as.values()})


def build(lookups: Lookups, id_: int, values: Sequence[Any]) -> Contact:
    """Return the contact that the values of FIELDS describe."""
    name, is_company, vat, type_id, own_type, country_id, state_id, street, street2, city, email, place_id = values[:12]
    city_id, firstname, lastname, lastname2 = values[18:]
    document_type, is_colombian = lookups.identification_types.get(type_id, ("", False))
    country, country_code, country_name = lookups.countries.get(country_id, ("", "", ""))
    city_name, dane_code, city_department = lookups.cities.get(city_id, ("", "", ""))
    department = lookups.departments.get(state_id, city_department)
    parts = None
    if any(values[12:16]):
        parts = NameParts(*(part or "" for part in values[12:16]))
    elif firstname and lastname and not is_company and not _is_company_nit(vat or "", own_type or document_type):
        parts = _from_separate_fields(name or "", firstname, lastname, lastname2)
    return Contact(
        id=id_,
        name=name or "",
        is_company=bool(is_company),
        number=vat or "",
        document_type=own_type or document_type,
        country=country,
        country_code=country_code,
        country_name=country_name,
        colombian_hint=bool(is_colombian or department or place_id),
        street=f"{street or ''} {street2}".strip() if street2 else street or "",
        city=city_name or city or "",
        department=department,
        dane_code=dane_code,
        municipality=lookups.municipalities.get(place_id),
        name_parts=parts,
        email=email or "",
    )


def _is_company_nit(number: str, document_type: str) -> bool:
    return has_company_nit(identify(Contact(0, "", number=number, document_type=document_type)))


def _from_separate_fields(name: str, firstname: str, lastname: str, lastname2: str | None) -> NameParts | None:
    """Return the parts that other addons keep, unless nobody seems to have chosen them.

    partner_firstname cuts a name that was typed or imported whole after its first word, whatever that word is.
    """
    parts, is_odd = split_name(f"{lastname}, {firstname}")
    if not parts:
        return None
    if lastname2:
        return parts._replace(first_surname=lastname, second_surname=lastname2)
    may_be_cut = name.partition(" ")[0].rstrip(",") in (firstname, lastname)
    looks_right = fold(parts.first_name) in GIVEN_NAMES and fold(parts.first_surname) not in GIVEN_NAMES and not is_odd
    return parts if looks_right or not may_be_cut else None


def _columns(env: Environment, own_partner_ids: Collection[int]) -> SQL:
    stored = {name for name, field in env["res.partner"]._fields.items() if field.store}
    columns = {name: SQL.identifier("partner", name) if name in stored else SQL("NULL") for name in FIELDS}
    # Odoo overwrites the identification of a company's contact with the company's. It is not an employee's own.
    is_inherited = SQL(
        """partner.commercial_partner_id <> partner.id
           AND partner.vat = (SELECT vat FROM res_partner WHERE id = partner.commercial_partner_id)"""
    )
    cedula = env.ref("l10n_co.national_citizen_id", raise_if_not_found=False)
    number = _employee_number(env, own_partner_ids)
    own = {"vat": number, "l10n_latam_identification_type_id": cedula.id if cedula else None}
    for name, value in own.items():
        columns[name] = SQL("CASE WHEN %s THEN %s ELSE %s END", is_inherited, value, columns[name])
    return SQL(", ").join(columns.values())


def _employee_number(env: Environment, own_partner_ids: Collection[int]) -> SQL:
    """This passes over the rights of HR, so it reads that one column, and only of the filer's own employees."""
    if "hr.employee" not in env:
        return SQL("NULL")
    query = """(SELECT version.identification_id
                  FROM hr_employee employee JOIN hr_version version ON version.id = employee.current_version_id
                  JOIN res_company employer ON employer.id = employee.company_id
                 WHERE employee.work_contact_id = partner.id AND version.identification_id <> '' AND %s
                 ORDER BY employee.active DESC, employee.id DESC LIMIT 1)"""
    return SQL(query, among("employer.partner_id", own_partner_ids))


def read(env: Environment, lookups: Lookups, ids: Iterable[int], own_partner_ids: Collection[int]) -> Contacts:
    """Read each contact's commercial partner. The filer's own employees are reported as themselves."""
    query = SQL(
        """
        SELECT asked.id, partner.id, %s
          FROM res_partner asked
          JOIN res_partner partner
            ON partner.id = CASE WHEN %s AND asked.type = 'contact' THEN asked.id
                                 ELSE COALESCE(asked.commercial_partner_id, asked.id) END
         WHERE %s
        """,
        _columns(env, own_partner_ids),
        among("asked.commercial_partner_id", own_partner_ids),
        among("asked.id", ids),
    )
    contacts = Contacts({}, {}, set(), set())
    for asked_id, id_, *values in planner.fetch(env.cr, query):
        contacts.reported_as[asked_id] = id_
        contact = contacts.by_id[id_] = build(lookups, id_, values)
        edited_name, edited_city = values[16:18]
        if edited_name and edited_name != contact.name and any(values[12:16]):
            contacts.renamed.add(id_)
        if contact.municipality and (edited_city or "") != (values[9] or ""):
            contacts.moved.add(id_)
    return contacts


def read_once(books: Books, ids: Collection[int]) -> Contacts:
    """Return what `read` does, reading only the contacts that no earlier format of the run has."""
    known = books.remember("contacts", lambda: Contacts({}, {}, set(), set()))
    if len(known.by_id) > KEPT:
        # Those who were given the earlier ones keep them.
        books.forget("contacts")
        return read_once(books, ids)
    if new_ids := [id_ for id_ in ids if id_ not in known.reported_as]:
        known.update(read(books.env, books.lookups(), new_ids, books.own_partner_ids))
    return known.only(ids)


def marks(books: Books, ids: Collection[int]) -> list[int]:
    """Return a number for each contact, which changes when anything reported of it does."""
    hashes: dict[int, int] = books.remember("contact hashes", dict)
    if new_ids := [id_ for id_ in ids if id_ not in hashes]:
        hashes.update(books.fetch(_hashes(books, new_ids)))
    return [hashes.get(id_, 0) for id_ in ids]


def _hashes(books: Books, ids: Iterable[int]) -> SQL:
    city = "(SELECT ROW(name, zipcode, state_id) FROM res_city WHERE id = partner.city_id)"
    return SQL(
        """
        SELECT partner.id, hashtext(ROW(partner.id, partner.commercial_partner_id, partner.type = 'contact', %s, %s,
                   partner.l10n_co_exogena_concept_id, partner.l10n_co_exogena_labour,
                   partner.l10n_co_exogena_health_fund_id, partner.l10n_co_exogena_pension_fund_id)::text)
          FROM res_partner partner WHERE %s
        """,
        _columns(books.env, books.own_partner_ids),
        SQL(city if books.has("res.partner", "city_id") else "NULL"),
        among("partner.id", ids),
    )
