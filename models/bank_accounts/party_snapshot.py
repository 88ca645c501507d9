"""A contact as it stood at an event."""

from collections.abc import Iterable, Sequence
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.fields import Domain

from ...ledger import contacts
from ...muisca.identity import Contact, identify, is_natural_person
from ...muisca.names import NameParts
from ...muisca.places import Municipality


class OtherParty(models.Model):
    """A snapshot is a contact as it stood at an account event. Each belongs to one event."""

    _inherit = "l10n_co_exogena.party"

    active = fields.Boolean(default=True, help="The parties of account events are inactive, so no list offers them.")

    @api.model
    def _read_contacts(self, company: models.Model, ids: Iterable[int]) -> dict[int, Contact]:
        """Return each contact as it is reported now."""
        self.env["res.partner"].flush_model()
        own = company._l10n_co_exogena_filer()._l10n_co_exogena_members().partner_id.ids
        found = contacts.read(self.env, self.env["l10n_co_exogena.catalog"]._lookups(), ids, own)
        return {id_: found.by_id[reported_as] for id_, reported_as in found.reported_as.items()}

    @api.model
    def _snapshots(self, wanted: Sequence[tuple[models.Model, int]]) -> list[int | bool]:
        """Return a new snapshot for each company and contact, or False where there is no contact."""
        asked = [(company, id_) for company, id_ in wanted if id_]
        self.env["res.partner"].browse({id_ for _, id_ in asked}).check_access("read")
        values = {}
        for company in {company for company, _ in asked}:
            found = self._read_contacts(company, {id_ for owner, id_ in asked if owner == company})
            values[company] = dict(self._snapshot_values(company, found))
        parties = self.with_env(self.env(context={}, su=True)).create([values[company][id_] for company, id_ in asked])
        ids = iter(parties.ids)
        return [next(ids) if id_ else False for _, id_ in wanted]

    def _snapshot_values(self, company: models.Model, found: dict[int, Contact]) -> Iterable[tuple[int, Any]]:
        catalog = self.env["l10n_co_exogena.catalog"]
        places, gazetteer = catalog._places()
        place_ids = {place: id_ for id_, place in places.items()}
        country_ids = {country[0]: id_ for id_, country in catalog._lookups().countries.items() if country[0]}
        for id_, contact in found.items():
            place = contact.municipality or gazetteer.find(contact.city, contact.department, contact.dane_code)
            is_placed = isinstance(place, Municipality) and not contact.abroad and not contact.lacks_country
            values = {
                "company_id": company.id,
                "name": contact.name,
                "is_company": contact.is_company and not is_natural_person(contact, identify(contact)),
                "document_type": contact.document_type,
                "number": contact.number,
                **(contact.name_parts or NameParts("", "", "", ""))._asdict(),
                "street": contact.street,
                "city": contact.city,
                "department": contact.department,
                "municipality_id": is_placed and place_ids[place],
                "country_id": not contact.lacks_country and country_ids[contact.country or "CO"],
            }
            yield id_, {name: value or False for name, value in values.items()} | {"active": False}

    def write(self, vals: dict[str, Any]) -> bool:
        self.check_access("write")
        if ids := self.filtered(lambda party: not party.active).ids:
            domain = Domain("holder_party_id", "in", ids) | Domain("principal_party_id", "in", ids)
            events = self.env["l10n_co_exogena.account.event"].sudo().search(domain)
            events._refuse_if_locked()
            if events and vals.keys() & {"active", "company_id"}:
                raise UserError(self.env._("This third party belongs to %s.", events[0].display_name))
        return super().write(vals)
