"""One row of DIAN's list. It is kept once, however many files have it."""

import datetime
from collections.abc import Collection
from decimal import Decimal

from odoo import api, fields, models
from odoo.tools import SQL

from ...einvoices import values
from ...einvoices.values import Document
from ...ledger import bulk
from ...muisca.text import pesos
from ..shared import Pesos

KINDS = [
    (values.PURCHASE, "Purchase"),
    (values.PURCHASE_RETURN, "Purchase return"),
    (values.SALE, "Sale"),
    (values.SALE_RETURN, "Sales return"),
    (values.UNKNOWN, "Unknown type"),
]
GROUPS = [(values.RECEIVED, "Received by the company"), (values.ISSUED, "Issued by the company")]
# In the order of `Document`'s fields.
COLUMNS = (
    *("code", "kind", "direction", "date", "prefix", "folio", "party_number", "party_name"),
    *("total", "vat", "other_taxes", "currency", "title"),
)
IN_UPLOAD, BY_HAND = "l10n_co_exogena_document_in_upload", "l10n_co_exogena_document_by_hand"


class ListedDocument(models.Model):
    _name = "l10n_co_exogena.document"
    _description = "Electronic document in DIAN's list"
    _order = "date, id"
    _rec_names_search = ("folio", "party_name", "party_number", "code")
    _log_access = False

    company_id = fields.Many2one("res.company", required=True, readonly=True, ondelete="cascade")
    code = fields.Char("CUFE/CUDE", required=True, readonly=True)
    kind = fields.Selection(KINDS, "Operation", required=True, readonly=True)
    direction = fields.Selection(GROUPS, "Issued or received", required=True, readonly=True)
    title = fields.Char("Type of document", readonly=True)
    date = fields.Date(required=True, readonly=True)
    prefix = fields.Char(readonly=True)
    folio = fields.Char(readonly=True)
    party_number = fields.Char("Identification", readonly=True)
    party_name = fields.Char("Third party", readonly=True)
    total = Pesos(readonly=True, aggregator=None)
    vat = Pesos("VAT", readonly=True, aggregator=None)
    other_taxes = Pesos(readonly=True, aggregator=None)
    currency = fields.Char(readonly=True, help="Empty for pesos.")
    upload_ids = fields.Many2many("l10n_co_exogena.document.upload", IN_UPLOAD, "document_id", "upload_id", "Files")
    move_ids = fields.Many2many("account.move", BY_HAND, "document_id", "move_id", "Entries chosen by hand")

    _code_unique = models.UniqueIndex("(company_id, code)")

    @api.depends("prefix", "folio", "party_name", "total")
    def _compute_display_name(self) -> None:
        for each in self:
            number = "-".join(filter(None, (each.prefix, each.folio)))
            each.display_name = " · ".join(filter(None, (number, each.party_name, pesos(round(each.total)))))

    @api.model
    def _ids_by_code(self, filer: models.Model, codes: Collection[str]) -> dict[str, int]:
        query = "SELECT code, id FROM l10n_co_exogena_document WHERE company_id = %s"
        return {code: id_ for code, id_ in self.env.execute_query(SQL(query, filer.id)) if code in codes}

    @api.model
    def _store(self, upload: models.Model, documents: dict[str, Document]) -> int:
        """Return how many were not known."""
        filer_id, known = upload.company_id.id, self._ids_by_code(upload.company_id, documents)
        new = ((filer_id, *each) for code, each in documents.items() if code not in known)
        bulk.copy(self.env.cr, self._table, ("company_id", *COLUMNS), new)
        upload_id, ids = upload.id, self._ids_by_code(upload.company_id, documents).values()
        bulk.copy(self.env.cr, IN_UPLOAD, ("document_id", "upload_id"), ((id_, upload_id) for id_ in ids))
        return len(documents) - len(known)

    @api.model
    def _to_match(self, filer: models.Model, first: datetime.date, last: datetime.date) -> dict[int, Document]:
        query = SQL(
            """
            SELECT id, code, kind, direction, date, COALESCE(prefix, ''), COALESCE(folio, ''),
                   COALESCE(party_number, ''), COALESCE(party_name, ''), total::text, vat::text, other_taxes::text,
                   COALESCE(currency, '')
              FROM l10n_co_exogena_document WHERE company_id = %s AND kind IN %s AND date BETWEEN %s AND %s
            """,
            *(filer.id, values.TRADE, first, last),
        )
        rows = self.env.execute_query(query)
        return {row[0]: Document._make((*row[1:9], *map(Decimal, row[9:12]), row[12], "")) for row in rows}

    @api.model
    def _chosen_entries(self, filer: models.Model) -> dict[str, list[int]]:
        self.flush_model(["move_ids"])
        query = """SELECT code, array_agg(move_id) FROM %s JOIN l10n_co_exogena_document document ON id = document_id
                    WHERE company_id = %s GROUP BY code"""
        return dict(self.env.execute_query(SQL(query, SQL.identifier(BY_HAND), filer.id)))

    @api.model
    def _drop_unlisted(self, filers: models.Model) -> None:
        query = """DELETE FROM l10n_co_exogena_document document
                    WHERE company_id = ANY(%s) AND NOT EXISTS (SELECT FROM %s WHERE document_id = document.id)"""
        self.env.cr.execute(SQL(query, filers.ids, SQL.identifier(IN_UPLOAD)))
        self.env.invalidate_all()
