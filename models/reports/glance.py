"""Opening a form at once on a large ledger: a first read leaves the books alone, and the form asks for a second."""

from typing import Any

from odoo import api, fields, models

from ..books.source_ledger import SHARED_BOOKS, SharedBooks

# Set for the length of a form's or a list's read. A program's `read` has neither, so it gets exact answers.
GLANCE, ON_SCREEN = "l10n_co_exogena_glance", "l10n_co_exogena_on_screen"
# In the context of a form's second read.
CHECKS = "l10n_co_exogena_checks"


class Glanced(models.AbstractModel):
    _name = "l10n_co_exogena.glanced"
    _description = "Exógena form that opens before the books are checked"

    is_unchecked = fields.Boolean("Being checked against the books", compute="_compute_is_unchecked")

    @api.depends_context(GLANCE)
    def _compute_is_unchecked(self) -> None:
        for record in self:
            record.is_unchecked = bool(self.env.context.get(GLANCE)) and record._needs_check()

    def _needs_check(self) -> bool:
        raise NotImplementedError

    @api.readonly
    def web_read(self, specification: dict[str, Any]) -> list[dict[str, Any]]:
        context = self.env.context
        if isinstance(context.get(SHARED_BOOKS), SharedBooks):
            return super().web_read(specification)
        marks: dict[str, object] = {SHARED_BOOKS: SharedBooks()}
        # Only the addon's own views ask for this field.
        if "is_unchecked" in specification:
            self.check_access("read")
            is_large = self.env["l10n_co_exogena.report"]._has_large_ledger
            is_first = len(self) == 1 and bool(self.id) and not context.get(CHECKS)
            marks |= {ON_SCREEN: True, GLANCE: is_first and is_large(self.company_id)}
        return super(Glanced, self.with_context(**marks)).web_read(specification)
