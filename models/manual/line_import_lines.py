"""The manual lines and third parties that an import adds, and takes away when it is undone."""

from collections.abc import Iterator, Sequence
from typing import Any

from odoo import fields, models
from odoo.tools import split_every
from odoo.tools.misc import clean_context

from ...muisca.identity import Contact
from ...sheets.entries import Entry, line_amounts
from ...sheets.row_parties import SOMEWHERE_ABROAD

# A line's fields for a contact and for another party, in the order of a format's parties.
PARTY_FIELDS = (("partner_id", "party_id"), ("beneficiary_id", "beneficiary_party_id"))
BATCH = 2_000


class OtherParty(models.Model):
    _inherit = "l10n_co_exogena.party"

    import_id = fields.Many2one("l10n_co_exogena.import", readonly=True, copy=False, index="btree_not_null")
    is_abroad = fields.Boolean("Abroad", readonly=True, help="It came in a format that does not ask for the country.")

    def _contacts(self) -> dict[int, Contact]:
        contacts = super()._contacts()
        for party in self:
            if party.is_abroad and not party.country_id:
                contacts[-party.id] = contacts[-party.id]._replace(country=SOMEWHERE_ABROAD)
        return contacts


class LineImport(models.Model):
    _inherit = "l10n_co_exogena.import"

    def _create_lines(self, entries: Sequence[Entry]) -> None:
        env = self.env(context=clean_context(self.env.context))
        given = list(dict.fromkeys(party.given for entry in entries for party in entry.parties if not party.uses_match))
        parties = env["l10n_co_exogena.party"].create(list(self._party_values(given)))
        lines = env["l10n_co_exogena.manual.line"]
        for batch in split_every(BATCH, self._line_values(entries, dict(zip(given, parties.ids, strict=True))), list):
            lines.create(batch)
            lines.invalidate_model()

    def _party_values(self, given: Sequence[Contact]) -> Iterator[dict[str, Any]]:
        countries = {country.code: country.id for country in self.env["res.country"].search([])}
        places = {place: id_ for id_, place in self.env["l10n_co_exogena.catalog"]._places()[0].items()}
        for contact in given:
            yield {
                "import_id": self.id,
                "company_id": self.company_id.id,
                "name": contact.name,
                "is_company": contact.is_company,
                "document_type": contact.document_type,
                "number": contact.number,
                **(contact.name_parts._asdict() if contact.name_parts else {}),
                "street": contact.street,
                "municipality_id": places.get(contact.municipality, False),
                "country_id": countries.get(contact.country, False),
                "is_abroad": contact.country == SOMEWHERE_ABROAD,
                "email": contact.email,
            }

    def _line_values(self, entries: Sequence[Entry], party_ids: dict[Contact, int]) -> Iterator[dict[str, Any]]:
        declaration, code, reason = self.format_id._declaration, self.format_code, self.reason
        concepts = {concept.code: concept.id for concept in self._concepts(self.format_id)}
        columns = {c.attribute: c.id for c in self.env["l10n_co_exogena.column"].search([("format_code", "=", code)])}
        common = {"import_id": self.id, "company_id": self.company_id.id, "format_code": code, "date": self.date}
        for entry in entries:
            values = common | {
                "import_row": entry.row.number,
                "reason": entry.row.reason or reason,
                "concept_id": concepts.get(entry.concept, False),
                "unit_id": entry.unit_id,
            }
            for party, (contact_field, party_field) in zip(entry.parties, PARTY_FIELDS, strict=False):
                if party.match and party.uses_match:
                    values[contact_field] = party.match.id
                else:
                    values[party_field] = party_ids[party.given]
            for name, amount in line_amounts(declaration, entry.row).items():
                yield values | {"column_id": columns[name], "amount": amount}

    def _remove_lines(self) -> None:
        lines = self.env["l10n_co_exogena.manual.line"]
        lines.search([("import_id", "=", self.id)]).unlink()
        parties = self.env["l10n_co_exogena.party"].search([("import_id", "=", self.id)])
        used = lines.sudo().search(["|", ("party_id", "in", parties.ids), ("beneficiary_party_id", "in", parties.ids)])
        (parties - used.party_id - used.beneficiary_party_id).unlink()
