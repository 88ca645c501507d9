"""Third parties that are no contact: imported ones, and snapshots of a contact as it stood at some moment."""

from odoo import api, fields, models

from ...muisca.identity import Contact
from ...muisca.names import NameParts
from ..shared import DOCUMENT_TYPE_CHOICES, default_filer

REPORTED_FIELDS = [
    *("name", "is_company", "document_type", "number", *NameParts._fields),
    *("street", "city", "department", "municipality_id", "country_id", "email"),
]


class OtherParty(models.Model):
    _name = "l10n_co_exogena.party"
    _description = "Third party that is not a contact"
    _order = "name, id"
    _rec_names_search = ("name", "number")

    company_id = fields.Many2one("res.company", required=True, ondelete="cascade", default=default_filer)
    name = fields.Char(help="The company's name, or the person's full name.")
    is_company = fields.Boolean("Legal person")
    document_type = fields.Selection(DOCUMENT_TYPE_CHOICES)
    number = fields.Char("Identification")
    first_name = fields.Char()
    other_names = fields.Char()
    first_surname = fields.Char()
    second_surname = fields.Char()
    street = fields.Char("Address")
    city = fields.Char(help="Read only when no municipality is chosen.")
    department = fields.Char()
    municipality_id = fields.Many2one("l10n_co_exogena.municipality", ondelete="restrict")
    country_id = fields.Many2one("res.country", default=lambda self: self.env.ref("base.co"))
    email = fields.Char()

    @api.depends("name", "number", *NameParts._fields)
    def _compute_display_name(self) -> None:
        for party in self:
            parts = " ".join(filter(None, (party[name] for name in NameParts._fields)))
            party.display_name = (party.name if party.is_company else parts or party.name) or party.number or "?"

    def _contacts(self) -> dict[int, Contact]:
        """Return the parties as contacts, under negative ids so that they never meet a real one's."""
        lookups = self.env["l10n_co_exogena.catalog"]._lookups()
        contacts = {}
        for party in self:
            parts = NameParts(*(party[name] or "" for name in NameParts._fields))
            country, country_code, country_name = lookups.countries.get(party.country_id.id, ("", "", ""))
            contacts[-party.id] = Contact(
                id=-party.id,
                name=party.display_name if party.name or any(parts) else "",
                is_company=party.is_company,
                number=party.number or "",
                document_type=party.document_type or "",
                country=country,
                country_code=country_code,
                country_name=country_name,
                colombian_hint=bool(party.municipality_id or party.department),
                street=party.street or "",
                city=party.city or "",
                department=party.department or "",
                municipality=lookups.municipalities.get(party.municipality_id.id),
                name_parts=parts if any(parts) and not party.is_company else None,
                email=party.email or "",
            )
        return contacts
