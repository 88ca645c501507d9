"""The manual lines and third parties that an import adds, and takes away when it is undone."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from odoo import fields, models
from odoo.tools import SQL

from ...ledger import bulk
from ...muisca.identity import Contact
from ...muisca.names import NameParts
from ...sheets.entries import Entry, line_amounts
from ...sheets.qualifiers import Qualifier
from ...sheets.row_parties import SOMEWHERE_ABROAD

LINE, PARTY = "l10n_co_exogena.manual.line", "l10n_co_exogena.party"
ORIGIN_FIELDS = ("import_id", "company_id", "create_uid", "create_date", "write_date")
PARTY_FIELDS = (
    *("id", "name", "is_company", "document_type", "number", *NameParts._fields),
    *("street", "municipality_id", "country_id", "is_abroad", "email"),
)
LINE_FIELDS = (
    *("format_code", "date", "import_row", "reason", "concept_id", "unit_id"),
    *("dependant_document_type", "dependant_number", *Qualifier._fields),
    # A contact or another party, in the order of a format's parties.
    *("partner_id", "party_id", "beneficiary_id", "beneficiary_party_id"),
    *("column_id", "amount"),
)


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
        """Store entries that have no errors: their checks cover all that a line's constraints would."""
        lines, parties = self.env[LINE], self.env[PARTY]
        lines.check_access("create")
        self.env.flush_all()
        now = str(self.env.cr.now())
        origin = (self.id, self.company_id.id, self.env.uid, now, now)
        given = list(dict.fromkeys(party.given for entry in entries for party in entry.parties if not party.uses_match))
        ids = SQL("SELECT nextval(%s) FROM generate_series(1, %s)", f"{parties._table}_id_seq", len(given))
        party_ids = {party: id_ for party, (id_,) in zip(given, self.env.execute_query(ids), strict=True)}
        bulk.insert(parties, ORIGIN_FIELDS + PARTY_FIELDS, (origin + row for row in self._party_rows(party_ids)))
        bulk.insert(lines, ORIGIN_FIELDS + LINE_FIELDS, (origin + row for row in self._line_rows(entries, party_ids)))
        self.invalidate_recordset(["line_ids", "line_count"])

    def _party_rows(self, party_ids: Mapping[Contact, int]) -> Iterator[tuple[Any, ...]]:
        countries = {country.code: country.id for country in self.env["res.country"].search([])}
        places = {place: id_ for id_, place in self.env["l10n_co_exogena.catalog"]._places()[0].items()}
        for contact, id_ in party_ids.items():
            yield (
                *(id_, contact.name, contact.is_company, contact.document_type, contact.number),
                *(contact.name_parts or NameParts()),
                *(contact.street, places.get(contact.municipality), countries.get(contact.country)),
                *(contact.country == SOMEWHERE_ABROAD, contact.email),
            )

    def _line_rows(self, entries: Sequence[Entry], party_ids: Mapping[Contact, int]) -> Iterator[tuple[Any, ...]]:
        declaration, code, reason, day = self.format_id._declaration, self.format_code, self.reason, str(self.date)
        concepts = {concept.code: concept.id for concept in self._concepts(self.format_id)}
        columns = {c.attribute: c.id for c in self.env["l10n_co_exogena.column"].search([("format_code", "=", code)])}
        for entry in entries:
            parties: list[int | None] = []
            for party in entry.parties:
                contact = party.match if party.uses_match else None
                parties += (contact.id, None) if contact else (None, party_ids[party.given])
            dependant = (entry.dependant.document_type, entry.dependant.number) if entry.dependant else (None, None)
            row = (code, day, entry.row.number, entry.row.reason or reason, concepts.get(entry.concept), entry.unit_id)
            shared = (*row, *dependant, *entry.qualifier, *(parties + [None] * 4)[:4])
            for name, amount in line_amounts(declaration, entry.row).items():
                yield (*shared, columns[name], amount)

    def _remove_lines(self, only_zeros: bool = False) -> None:
        self.env[LINE].check_access("unlink")
        self.env.flush_all()
        query = """
            DELETE FROM l10n_co_exogena_manual_line WHERE import_id = %(id)s AND (amount = 0 OR %(all)s);
            DELETE FROM l10n_co_exogena_party party WHERE import_id = %(id)s
               -- OFFSET forces a lookup by index: after a large import the statistics are stale.
               AND NOT EXISTS (SELECT FROM l10n_co_exogena_manual_line WHERE party_id = party.id OFFSET 0)
               AND NOT EXISTS (SELECT FROM l10n_co_exogena_manual_line WHERE beneficiary_party_id = party.id OFFSET 0)
        """
        self.env.cr.execute(SQL(query, id=self.id, all=not only_zeros))
        self.env.invalidate_all()
