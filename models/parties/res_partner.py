"""What is reported of a contact and of its payments, and what a user sets in its place."""

from typing import Any

from odoo import api, fields, models
from odoo.exceptions import ValidationError

from ...ledger import contacts
from ...muisca.identification import MAX_NUMBER_LENGTH
from ...muisca.identity import Contact, identify, is_natural_person
from ...muisca.names import NameParts, split_name
from ...muisca.places import Municipality
from ...muisca.text import alphanumeric
from ..shared import DOCUMENT_TYPE_CHOICES, USER_GROUP

PREFIX = "l10n_co_exogena_"
REPORTED = (*NameParts._fields, "document_type", "municipality_id")
# For the addon's users alone, so another user's duplicate cannot copy it. Fetched apart from the contact's other
# columns, which every posting reads.
SET_BY_HAND = {"groups": USER_GROUP, "copy": False, "prefetch": "l10n_co_exogena"}
INFERRED = {"groups": USER_GROUP, "compute": "_compute_l10n_co_exogena_status"}
EDITABLE = INFERRED | {"compute": "_compute_l10n_co_exogena_reported", "compute_sudo": True, "readonly": False}
DEPENDANT = ("l10n_co_exogena_dependant_type", "l10n_co_exogena_dependant_number")


def _split_edits(vals: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    edits = {name: vals[PREFIX + name] for name in REPORTED if PREFIX + name in vals}
    if not edits:
        return vals, edits
    return {name: value for name, value in vals.items() if name not in {PREFIX + edit for edit in edits}}, edits


def _fund(string: str) -> fields.Many2one:
    return fields.Many2one(
        "res.partner",
        string,
        ondelete="restrict",
        index="btree_not_null",
        help="Format 1001 reports this worker's contributions under it, when the entry does not name the fund.",
        **SET_BY_HAND,
    )


class ResPartner(models.Model):
    """What is reported of a contact is inferred each time. Only what a user changes is stored, in `own` fields."""

    _inherit = "res.partner"

    l10n_co_exogena_applies = fields.Boolean("Reported in exógena", compute="_compute_l10n_co_exogena_applies")
    l10n_co_exogena_document_type = fields.Selection(DOCUMENT_TYPE_CHOICES, "DIAN document type", **EDITABLE)
    l10n_co_exogena_first_name = fields.Char("Reported first name", **EDITABLE)
    l10n_co_exogena_other_names = fields.Char("Reported other names", **EDITABLE)
    l10n_co_exogena_first_surname = fields.Char("Reported first surname", **EDITABLE)
    l10n_co_exogena_second_surname = fields.Char("Reported second surname", **EDITABLE)
    l10n_co_exogena_municipality_id = fields.Many2one("l10n_co_exogena.municipality", "Municipality", **EDITABLE)
    l10n_co_exogena_number = fields.Char("Reported number", **INFERRED)
    l10n_co_exogena_is_person = fields.Boolean("Natural person", **INFERRED)
    l10n_co_exogena_is_guess = fields.Boolean("Names are a guess", **INFERRED)
    l10n_co_exogena_is_edited = fields.Boolean("Set by hand", **INFERRED)

    l10n_co_exogena_own_document_type = fields.Selection(
        DOCUMENT_TYPE_CHOICES, "Document type set by hand", **SET_BY_HAND
    )
    l10n_co_exogena_own_first_name = fields.Char("First name set by hand", **SET_BY_HAND)
    l10n_co_exogena_own_other_names = fields.Char("Other names set by hand", **SET_BY_HAND)
    l10n_co_exogena_own_first_surname = fields.Char("First surname set by hand", **SET_BY_HAND)
    l10n_co_exogena_own_second_surname = fields.Char("Second surname set by hand", **SET_BY_HAND)
    l10n_co_exogena_own_municipality_id = fields.Many2one(
        "l10n_co_exogena.municipality", "Municipality set by hand", ondelete="restrict", **SET_BY_HAND
    )
    l10n_co_exogena_edited_name = fields.Char("Name when its parts were set", **SET_BY_HAND)
    l10n_co_exogena_edited_city = fields.Char("City when its municipality was set", **SET_BY_HAND)
    l10n_co_exogena_concept_id = fields.Many2one(
        "l10n_co_exogena.concept",
        "Concept of its payments",
        domain=[("format_code", "=", "1001"), ("to_year", "=", 0)],
        ondelete="restrict",
        index="btree_not_null",
        tracking=True,
        help="In format 1001, it takes the place of fees, commissions, services and other costs (5002 to 5004, 5016).",
        **SET_BY_HAND,
    )
    l10n_co_exogena_labour = fields.Selection(
        [("yes", "Labour income (2276)"), ("no", "Payments (1001)")],
        "Its fees and services are",
        index="btree_not_null",
        tracking=True,
        help="When empty, they are labour income (E.T. 383) in a year in which it has a withholding on 236505.",
        **SET_BY_HAND,
    )
    l10n_co_exogena_health_fund_id = _fund("Health fund (EPS)")
    l10n_co_exogena_pension_fund_id = _fund("Pension fund")
    # Companies share contacts, and each must see only what the worker told it.
    l10n_co_exogena_dependant_type = fields.Selection(
        DOCUMENT_TYPE_CHOICES, "Dependant's document type", company_dependent=True, groups=USER_GROUP
    )
    l10n_co_exogena_dependant_number = fields.Char(
        "Dependant's identification", company_dependent=True, groups=USER_GROUP
    )
    l10n_co_exogena_is_staff = fields.Boolean("Under one of our companies", compute="_compute_l10n_co_exogena_is_staff")

    @api.depends_context("company")
    def _compute_l10n_co_exogena_applies(self) -> None:
        self.l10n_co_exogena_applies = self.env.company.l10n_co_exogena_applies

    def _l10n_co_exogena_sources(self) -> list[str]:
        return [name for name in contacts.FIELDS if name in self._fields]

    def _l10n_co_exogena_contacts(self) -> list[Contact]:
        """Return each contact as the reports read it, saved or not."""
        lookups = self.env["l10n_co_exogena.catalog"]._lookups()

        def plain(partner: models.Model, name: str) -> Any:
            value = partner[name] if name in partner._fields else None
            return value._origin.id if isinstance(value, models.BaseModel) else value

        found = []
        for partner in self:
            values = {name: plain(partner, name) for name in contacts.FIELDS} | partner._l10n_co_exogena_employee_id()
            found.append(contacts.build(lookups, partner._origin.id or 0, list(values.values())))
        return found

    def _l10n_co_exogena_employee_id(self) -> dict[str, Any]:
        """Odoo gives a company's contact the company's identification, which is not the person's own."""
        if not self.parent_id or self.is_company or not self.vat or self.vat != self.sudo().commercial_partner_id.vat:
            return {}
        cedula = self.env.ref("l10n_co.national_citizen_id", raise_if_not_found=False)
        return {"vat": self._l10n_co_exogena_number_in_hr(), "l10n_latam_identification_type_id": cedula and cedula.id}

    def _l10n_co_exogena_number_in_hr(self) -> str | None:
        """Only the employer's own users get it, and only from the employer's own record."""
        contact = self.sudo().with_context(active_test=False)
        employees = contact._origin.employee_ids.sorted("active DESC, id DESC") if "hr.employee" in self.env else ()
        for employee in employees:
            filer = employee.company_id._l10n_co_exogena_filer()
            is_allowed = filer in self.env.user.company_ids or self.env.user._is_superuser()
            is_employer = contact.commercial_partner_id._origin in filer._l10n_co_exogena_members().partner_id
            if employee.identification_id and is_allowed and is_employer:
                return str(employee.identification_id)
        return None

    def _l10n_co_exogena_surnames_first(self) -> bool:
        return self.env["l10n_co_exogena.settings"]._of(self.env.company).name_order == "surnames_first"

    @api.depends(lambda self: self._l10n_co_exogena_sources())
    @api.depends_context("company", "uid")
    def _compute_l10n_co_exogena_reported(self) -> None:
        places, gazetteer = self.env["l10n_co_exogena.catalog"]._places()
        place_ids = {place: id_ for id_, place in places.items()}
        surnames_first = self._l10n_co_exogena_surnames_first()
        for partner, contact in zip(self, self._l10n_co_exogena_contacts(), strict=True):
            identity = identify(contact)
            parts = None
            if is_natural_person(contact, identity):
                parts = contact.name_parts or split_name(contact.name, surnames_first)[0]
            place = contact.municipality or gazetteer.find(contact.city, contact.department, contact.dane_code)
            place_id = place_ids[place] if isinstance(place, Municipality) and not identity.abroad else False
            values = (*(parts or NameParts("", "", "", "")), identity.document_type, place_id)
            partner.update({PREFIX + name: value or False for name, value in zip(REPORTED, values, strict=True)})

    @api.depends(lambda self: self._l10n_co_exogena_sources())
    @api.depends_context("company", "uid")
    def _compute_l10n_co_exogena_status(self) -> None:
        surnames_first = self._l10n_co_exogena_surnames_first()
        for partner, contact in zip(self, self._l10n_co_exogena_contacts(), strict=True):
            identity = identify(contact)
            is_person = is_natural_person(contact, identity)
            is_guess = not contact.name_parts and split_name(contact.name, surnames_first)[1]
            was_renamed = partner.l10n_co_exogena_edited_name not in (False, partner.name)
            partner.l10n_co_exogena_number = "-".join(filter(None, [identity.number, identity.check_digit]))
            partner.l10n_co_exogena_is_person = is_person
            partner.l10n_co_exogena_is_guess = is_person and (is_guess or was_renamed)
            partner.l10n_co_exogena_is_edited = any(partner[f"{PREFIX}own_{name}"] for name in REPORTED)

    @api.model_create_multi
    def create(self, vals_list: list[dict[str, Any]]) -> models.Model:
        split = [_split_edits(vals) for vals in vals_list]
        partners = super().create([rest for rest, _ in split])
        for partner, (rest, edits) in zip(partners, split, strict=True):
            partner._l10n_co_exogena_keep_edits({name: value for name, value in edits.items() if value})
            if any(map(rest.get, DEPENDANT)):
                partner._l10n_co_exogena_share_dependant()
        return partners

    def write(self, vals: dict[str, Any]) -> bool:
        rest, edits = _split_edits(vals)
        result = super().write(rest)
        self._l10n_co_exogena_keep_edits(edits)
        if not vals.keys().isdisjoint(DEPENDANT):
            self._l10n_co_exogena_share_dependant()
        return result

    def _l10n_co_exogena_keep_edits(self, edits: dict[str, Any]) -> None:
        """Store what differs from the inferred. A form sends inferred values too, and they must stay inferred."""
        for partner in self if edits else ():
            current = partner._convert_to_write({PREFIX + name: partner[PREFIX + name] for name in REPORTED})
            typed = {name: value or False for name, value in edits.items()}
            changed = {name: value for name, value in typed.items() if value != current[PREFIX + name]}
            if changed.keys() & NameParts._fields:
                changed = {name: current[PREFIX + name] for name in NameParts._fields} | changed
            partner._l10n_co_exogena_store(changed)

    def _l10n_co_exogena_store(self, values: dict[str, Any]) -> None:
        stored = {f"{PREFIX}own_{name}": value for name, value in values.items()}
        if "first_name" in values:
            stored["l10n_co_exogena_edited_name"] = any(values[name] for name in NameParts._fields) and self.name
        if "municipality_id" in values:
            stored["l10n_co_exogena_edited_city"] = values["municipality_id"] and self.city
        if stored:
            self.write(stored)

    def action_l10n_co_exogena_confirm(self) -> None:
        """Keep the names, and a municipality set by hand, as they are shown."""
        for partner in self:
            values = {}
            if partner.l10n_co_exogena_first_name:
                values = {name: partner[PREFIX + name] for name in NameParts._fields}
            if place := partner.l10n_co_exogena_own_municipality_id:
                values["municipality_id"] = place.id
            partner._l10n_co_exogena_store(values)

    def action_l10n_co_exogena_reset(self) -> None:
        for partner in self:
            partner._l10n_co_exogena_store(dict.fromkeys(REPORTED, False))

    @api.depends("parent_id")
    @api.depends_context("uid")
    def _compute_l10n_co_exogena_is_staff(self) -> None:
        for partner in self:
            partner.l10n_co_exogena_is_staff = partner.parent_id in self.env.user.company_ids.sudo().partner_id

    @api.constrains(*DEPENDANT)
    def _check_l10n_co_exogena_dependant(self) -> None:
        for partner in self:
            number = alphanumeric(partner.l10n_co_exogena_dependant_number)
            if bool(number) != bool(partner.l10n_co_exogena_dependant_type) or len(number) > MAX_NUMBER_LENGTH:
                text = self.env._(
                    "%(name)s: a dependant needs a document type, and a number of up to %(limit)s characters.",
                    name=partner.display_name,
                    limit=MAX_NUMBER_LENGTH,
                )
                raise ValidationError(text)

    def _l10n_co_exogena_share_dependant(self) -> None:  # pylint: disable=missing-return
        """A filer and its branches are one employer. A contact's own company is it, whichever company is active."""
        for partner in self.sudo():
            values = {name: partner[name] for name in DEPENDANT}
            for company in self.env.company | partner.company_id:
                for member in company._l10n_co_exogena_filer()._l10n_co_exogena_members() - self.env.company:
                    # Past our own `write`, which would share it again. # pylint: disable=super-method-mismatch
                    super(ResPartner, partner.with_company(member)).write(values)

    @api.model
    def _l10n_co_exogena_dependants(self) -> dict[int, tuple[str, str]]:
        """Return those that the active company has."""
        found = self.with_context(active_test=False).search([(DEPENDANT[1], "!=", False)], order="id")
        return {
            partner.id: (partner.l10n_co_exogena_dependant_type, alphanumeric(partner.l10n_co_exogena_dependant_number))
            for partner in found
        }
