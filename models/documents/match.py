"""What the matching found: a document with its entries, or either one alone. The user may explain a difference."""

from collections.abc import Collection
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...einvoices import outcome, values
from ...muisca.problems import _lt
from ...muisca.text import pesos
from ..shared import Pesos, dialog, window
from .document import KINDS

RESULTS = [
    (outcome.MATCHED, "Matched"),
    (outcome.NOT_IN_BOOKS, "Not in the books"),
    (outcome.NOT_AT_DIAN, "Not at DIAN"),
    (outcome.AMOUNT, "The amounts differ"),
    (outcome.PARTY, "Another third party"),
    (outcome.YEAR, "In another year"),
    (outcome.TWICE, "Booked twice"),
]
WAYS = [
    (values.BY_HAND, "By hand"),
    (values.BY_CODE, "By its CUFE"),
    (values.BY_NUMBER, "By its number"),
    (values.BY_AMOUNT, "By amount and date"),
    (values.IN_TOTAL, "By the month's total"),
]
# Where the base and the VAT go. Only a purchase return lowers a figure: the others have columns of their own.
GOES_TO = {
    values.PURCHASE: (("1001", 1), ("1005", 1)),
    values.PURCHASE_RETURN: (("1001", 1), ("1006", -1)),
    values.SALE: (("1007", 1), ("1006", 1)),
    values.SALE_RETURN: (("1007", -1), ("1005", -1)),
}
LACKS, EXCEEDS = _lt("%(format)s may lack %(amount)s."), _lt("%(format)s may have %(amount)s too much.")
OF_DOCUMENTS, OF_ENTRIES = "l10n_co_exogena_match_document", "l10n_co_exogena_match_move"
NOTE = "l10n_co_exogena.document.note"


class DocumentNote(models.Model):
    """It outlives the match that it explains, which each matching stores anew."""

    _name = "l10n_co_exogena.document.note"
    _description = "Explanation of a difference with DIAN's list"

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade")
    key = fields.Char(required=True, readonly=True)
    text = fields.Text("Explanation", readonly=True)

    _key_unique = models.UniqueIndex("(filing_id, key)")

    @api.model
    def _texts(self, filing: models.Model) -> dict[str, str]:
        return {note.key: note.text for note in self.sudo().search([("filing_id", "=", filing.id)])}

    @api.model
    def _keep(self, filing: models.Model, keys: Collection[str], text: str) -> None:
        self.sudo().search([("filing_id", "=", filing.id), ("key", "in", list(keys))]).unlink()
        self.sudo().create([{"filing_id": filing.id, "key": key, "text": text} for key in keys if text])


class DocumentMatch(models.Model):
    _name = "l10n_co_exogena.document.match"
    _description = "Match between DIAN's list and the books"
    _inherit = ("l10n_co_exogena.link.guard",)
    _order = "party_size DESC, party_number, size DESC, date, id"
    _rec_name = "number"
    _log_access = False

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade", index=True)
    result = fields.Selection(RESULTS, required=True, readonly=True)
    way = fields.Selection(WAYS, "How it was matched", readonly=True)
    code = fields.Char("CUFE/CUDE", readonly=True)
    document_ids = fields.Many2many(
        "l10n_co_exogena.document", OF_DOCUMENTS, "match_id", "document_id", "Documents", readonly=True
    )
    move_ids = fields.Many2many("account.move", OF_ENTRIES, "match_id", "move_id", "Entries", readonly=True)
    kind = fields.Selection(KINDS, "Operation", readonly=True)
    date = fields.Date(readonly=True)
    number = fields.Char("Document", readonly=True)
    party_number = fields.Char("Identification", readonly=True)
    party_name = fields.Char("Name", readonly=True)
    party = fields.Char("Third party", compute="_compute_texts")
    document_count = fields.Integer("Number of documents", readonly=True)
    currency = fields.Char(readonly=True)
    listed_total = Pesos("Total at DIAN", decimals=0, readonly=True, aggregator=None)
    listed_vat = Pesos("VAT at DIAN", decimals=0, readonly=True, aggregator=None)
    entry_names = fields.Char("Entry", readonly=True)
    booked_on = fields.Date("Date in the books", readonly=True)
    booked_party = fields.Char("Third party in the books", readonly=True)
    booked_total = Pesos("Total in the books", decimals=0, readonly=True, aggregator=None, help="Before withholdings.")
    booked_vat = Pesos("VAT in the books", decimals=0, readonly=True, aggregator=None)
    base = Pesos("Difference in base", decimals=0, readonly=True, aggregator=None)
    vat = Pesos("Difference in VAT", decimals=0, readonly=True, aggregator=None)
    size = Pesos("At stake", decimals=0, readonly=True)
    party_size = Pesos("At stake with the third party", decimals=0, readonly=True, aggregator=None)
    effect = fields.Text("What it would change", compute="_compute_texts")
    key = fields.Char(readonly=True)
    note = fields.Text("Explanation")

    _open_index = models.Index("(filing_id) WHERE result != 'matched'")

    @api.depends("result")
    @api.depends_context("lang")
    def _compute_texts(self) -> None:
        for match in self:
            is_till = match.kind in values.SALES and not match.party_name
            match.party = self.env._("Sales to the public") if is_till else match.party_name or match.party_number
            match.effect = match.result != outcome.MATCHED and "\n".join(
                filter(None, [match._why(), *match._changes()])
            )

    def _why(self) -> str:
        if self.result == outcome.PARTY:
            if not self.booked_party:
                return self.env._("The books give it no third party.")
            return self.env._("The books report it under %s.", self.booked_party)
        if self.entry_names and not self.booked_total and self.result == outcome.AMOUNT:
            return self.env._("It is booked, but its entries are left out of the exógena or cancel out.")
        if self.booked_on and self.booked_on.year != self.date.year:
            return self.env._("It was booked on %s.", f"{self.booked_on:%d/%m/%Y}")
        if self.result == outcome.NOT_AT_DIAN and self.kind == values.PURCHASE:
            return self.env._("With no invoice or support document, its deduction is at risk (E.T. 771-2).")
        return ""

    def _changes(self) -> list[str]:
        if self.currency:
            return [self.env._("The document is in %s: compare the amounts yourself.", self.currency)]
        if self.result == outcome.NOT_AT_DIAN:
            amounts = zip(GOES_TO[self.kind], (self.base, self.vat), strict=True)
            listed = [
                self.env._("%(amount)s in %(format)s", amount=pesos(round(abs(amount))), format=code)
                for (code, _), amount in amounts
                if round(amount)
            ]
            return [self.env._("With no document behind it: %s.", "; ".join(listed))]
        texts = []
        for (code, sign), amount in zip(GOES_TO.get(self.kind, ()), (self.base, self.vat), strict=False):
            name = self.env._("1007 (returns)") if (code, sign) == ("1007", -1) else code
            if round(amount):
                template = self.env._(LACKS if amount * sign > 0 else EXCEEDS)
                texts.append(template % {"format": name, "amount": pesos(round(abs(amount)))})
        return texts

    def write(self, vals: dict[str, Any]) -> bool:
        if vals.keys() - {"note"}:
            raise UserError(self.env._("Only the explanation of a difference can be changed."))
        text, differences = (vals.get("note") or "").strip(), self.filtered("key")
        result = super(DocumentMatch, differences).write({"note": text or False})
        for filing, own in differences.grouped("filing_id").items():
            self.env[NOTE]._keep(filing, set(own.mapped("key")), text)
        return result

    def action_explain(self) -> dict[str, Any]:
        return dialog(self.ensure_one(), self.env._("Explain the difference"))

    def action_open_entries(self) -> dict[str, Any]:
        """Odoo's own rules say whether the user may see a branch's entries."""
        self.ensure_one().check_access("read")
        ids, name = self.sudo().move_ids.ids, self.env._("Entries")
        if len(ids) == 1:
            return window(name, "account.move", (False, "form"), res_id=ids[0])
        views = (self.env.ref("account.view_move_tree").id, "list"), (False, "form")
        return window(name, "account.move", *views, domain=[("id", "in", ids)], context={"create": False})

    def action_open_documents(self) -> dict[str, Any]:
        domain = [("id", "in", self.ensure_one().document_ids.ids)]
        return window(self.env._("Documents"), self.document_ids._name, (False, "list"), domain=domain)
