"""Who reads a certificate on the portal: the contacts that it was issued for, while they have its identification."""

from collections.abc import Iterator
from typing import Any

from odoo import api, models
from odoo.fields import Domain

from ...certificates.pieces import LABOUR, Period
from ...muisca.identity import identify
from ..books.source_ledger import BooksCache
from ..reports.computing import LEDGER


class Certificate(models.Model):
    _inherit = "l10n_co_exogena.certificate"

    def _readers(self, contacts: models.Model, cache: BooksCache | None = None) -> Iterator[models.Model]:
        """Yield those that may read it. One that bore this number by mistake may not, once that is corrected."""
        named = contacts & self.reader_ids
        ledger = self.env[LEDGER]
        books = ledger._books(self.company_id, *Period.of_months(self.year), BooksCache() if cache is None else cache)
        found = ledger._contacts(books, named.ids)
        for each in named:
            if " ".join(identify(found.by_id[found.reported_as[each.id]]).key) == self.party_key:
                yield each

    @api.model
    def _of_reader(self, user: models.Model, domain: list[Any]) -> models.Model:
        """Return the user's own. Any contact of a supplier has its certificates, and only the worker form 220."""
        partner, cache = user.sudo().partner_id, BooksCache()
        with_company = partner | partner.commercial_partner_id
        named = self.search(Domain("reader_ids", "in", with_company.ids) & Domain(domain))
        return named.filtered(lambda each: any(each._readers(partner if each.kind == LABOUR else with_company, cache)))


class ResPartner(models.Model):
    _inherit = "res.partner"

    def _l10n_co_exogena_can_log_in(self) -> bool:
        return bool(self.env["res.users"].sudo().search_count([("partner_id", "child_of", self.ids)], limit=1))

    def can_edit_vat(self) -> bool:
        """Odoo lets a supplier type any number on the portal, and so be taken for another third party."""
        in_books = [("partner_id", "child_of", self.ids), ("parent_state", "=", "posted")]
        in_books.append(("company_id.account_fiscal_country_id.code", "=", "CO"))
        items = self.env["account.move.line"].sudo()
        return bool(super().can_edit_vat()) and not items.search_count(in_books, limit=1)
