"""In the review of third parties, the name that a supplier's own invoices give it."""

from collections.abc import Iterator

from odoo import fields, models
from odoo.tools import SQL

from ...einvoices import names
from ...einvoices.values import RECEIVED
from ...ledger import bookings
from ..year.party_examiner import Examination, Examiner
from .match import NOTE


def _key(partner_id: int, name: str) -> str:
    return f"name {partner_id} {name}"


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    def _review(self) -> None:
        result = super()._review()
        self.sudo()._offer_listed_names()
        return result

    def _listed_names(self) -> dict[str, tuple[str, float]]:
        """Return each NIT's latest name, and its total. In what the company issued, the name is the one it typed."""
        query = """
            SELECT party_number, (array_agg(party_name ORDER BY date DESC, id DESC))[1], sum(total - vat - other_taxes)
              FROM l10n_co_exogena_document
             WHERE company_id = %s AND direction = %s AND date BETWEEN %s AND %s AND party_name <> ''
               AND party_number <> ''
             GROUP BY 1
        """
        rows = self.env.execute_query(SQL(query, self.company_id.id, RECEIVED, *self._period()))
        return {number: (name, amount) for number, name, amount in rows}

    def _offer_listed_names(self) -> None:
        if not (listed := self._listed_names()):
            return
        books, declined = self._books(), self.env[NOTE]._texts(self)
        query = SQL("SELECT DISTINCT partner_id FROM account_move_line line WHERE %s", books.posted())
        parties = bookings.parties_of(books, [id_ for (id_,) in books.fetch(query) if id_])
        rows, new = self.party_problem_ids.grouped(lambda row: row.partner_id.id), []
        for party in set(parties.values()):
            name, amount = listed.get(party.number, ("", 0))
            if not party.contact_id or not names.differ(party.name, name) or _key(party.contact_id, name) in declined:
                continue
            if party.contact_id in rows:
                rows[party.contact_id].listed_name = name
            else:
                values = {"partner_id": party.contact_id, "listed_name": name, "amount": amount, "severity": "warning"}
                new.append({"filing_id": self.id, **values})
        self.party_problem_ids.create(sorted(new, key=lambda values: values["partner_id"]))


class PartyProblem(models.Model):
    _inherit = "l10n_co_exogena.party.problem"

    listed_name = fields.Char("Name at DIAN", readonly=True)

    def _sources(self) -> list[str]:
        return [*super()._sources(), "listed_name"]

    def _examine(self, examiner: Examiner) -> Iterator[tuple[models.Model, Examination]]:
        for row, found in super()._examine(examiner):
            if row.listed_name and names.differ(found.contact.name, row.listed_name):
                found.problems.append(names.OTHER_NAME(name=row.listed_name))
                # A split of the name that is about to go would outlive it.
                found.suggestions.pop("names", None)
                found.suggestions["listed_name"] = {"name": row.listed_name}
            yield row, found

    def action_confirm_names(self) -> None:
        """The contact's name stays, and that one is not offered again."""
        self.check_access("write")
        for filing, rows in self.filtered("listed_name").grouped("filing_id").items():
            self.env[NOTE]._keep(filing, {_key(row.partner_id.id, row.listed_name) for row in rows}, "declined")
            rows.listed_name = False
        return super().action_confirm_names()
