"""Matching by hand. The choice is kept on the document, so every later matching starts from it."""

from typing import Any

from odoo import Command, api, fields, models
from odoo.exceptions import UserError

from ...einvoices.outcome import NOT_AT_DIAN, NOT_IN_BOOKS
from ...einvoices.values import BY_HAND, SALES, TRADE
from ..shared import dialog
from .check import MATCH
from .upload import CHECK, DOCUMENT

# Of what is left on the other side, so many are offered.
OFFERED = 500


class DocumentMatch(models.Model):
    _inherit = MATCH

    def action_match_by_hand(self) -> dict[str, Any]:
        self.ensure_one().check_access("write")
        values = {"filing_id": self.filing_id.id, "match_id": self.id}
        values |= {"document_ids": self.document_ids.ids, "move_ids": self.move_ids.ids}
        return dialog(self.env["l10n_co_exogena.document.link"].create(values), self.env._("Match by hand"))

    def action_unmatch(self) -> None:
        self.check_access("write")
        self.sudo().document_ids.move_ids = [Command.clear()]
        for filing in self.filing_id:
            filing.action_match_documents()

    def _others(self, result: str) -> models.Model:
        """Return what is left on one side for the same third party, and the largest of the others."""
        kinds = [kind for kind in TRADE if (kind in SALES) == (self.kind in SALES)]
        domain = [("filing_id", "=", self.filing_id.id), ("result", "=", result), ("kind", "in", kinds)]
        own = self.search([*domain, ("party_number", "=", self.party_number)], limit=OFFERED)
        return own | self.search(domain, limit=OFFERED)


class DocumentLink(models.TransientModel):
    _name = "l10n_co_exogena.document.link"
    _description = "Match by hand with DIAN's list"
    _inherit = ("l10n_co_exogena.link.guard",)

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade")
    match_id = fields.Many2one(MATCH, readonly=True, ondelete="set null")
    document_ids = fields.Many2many(DOCUMENT, "l10n_co_exogena_link_document", "link_id", "document_id", "Documents")
    move_ids = fields.Many2many("account.move", "l10n_co_exogena_link_move", "link_id", "move_id", "Entries")
    shows_all = fields.Boolean("Also offer those that are not among the differences")
    document_domain = fields.Json(compute="_compute_domains")
    move_domain = fields.Json(compute="_compute_domains")

    @api.depends("shows_all", "match_id")
    def _compute_domains(self) -> None:
        for link in self:
            filer, match = link.filing_id.company_id, link.match_id
            documents = [("company_id", "=", filer.id), ("kind", "in", TRADE)]
            moves = [("company_id", "in", filer._l10n_co_exogena_members().ids), ("state", "=", "posted")]
            if match and not link.shows_all:
                documents.append(("id", "in", (match | match._others(NOT_IN_BOOKS)).document_ids.ids))
                moves.append(("id", "in", (match | match._others(NOT_AT_DIAN)).move_ids.ids))
            link.document_domain, link.move_domain = documents, moves

    def action_confirm(self) -> None:
        self.ensure_one().filing_id.check_access("write")
        documents, moves = self.document_ids, self.move_ids
        if not (documents and moves):
            raise UserError(self.env._("Choose at least one document and one entry."))
        if documents.company_id != self.filing_id.company_id:
            raise UserError(self.env._("Choose documents of %s.", self.filing_id.company_id.name))
        with self.env.cr.savepoint():
            documents.sudo().move_ids = [Command.set(moves.ids)]
            self.env[CHECK]._of(self.filing_id).action_match()
            domain = [("filing_id", "=", self.filing_id.id), ("way", "=", BY_HAND)]
            made = self.env[MATCH].search([*domain, ("document_ids", "in", documents.ids)])
            if left := [*(moves - made.move_ids), *(documents - made.document_ids)]:
                text = self.env._(
                    "%s cannot be matched so: both must be purchases, or both sales, of this year or near it. "
                    "Explain the difference instead.",
                    left[0].display_name,
                )
                raise UserError(text)
