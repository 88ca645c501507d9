"""Screens that do not wait for the books: a form on a large ledger is read twice, and a list computes no report."""

from typing import Any

from odoo import api, fields, models

from ..books.source_ledger import SHARED_BOOKS, SharedBooks

# Set for the length of a screen's read. A program's `read` has neither, so it gets exact answers.
FIRST_READ, ON_SCREEN = "l10n_co_exogena_first_read", "l10n_co_exogena_on_screen"
# The values of ON_SCREEN.
FORM, LIST = "form", "list"
# In the context of a form's second read.
CHECKS = "l10n_co_exogena_checks"


class DeferredCheck(models.AbstractModel):
    """Only the addon's own views ask for `is_unchecked`, which is how their reads are told from a program's."""

    _name = "l10n_co_exogena.deferred.check"
    _description = "Exógena form that opens before the books are checked"

    is_unchecked = fields.Boolean("Being checked against the books", compute="_compute_is_unchecked")

    @api.depends_context(FIRST_READ)
    def _compute_is_unchecked(self) -> None:
        for record in self:
            record.is_unchecked = bool(self.env.context.get(FIRST_READ)) and record._needs_check()

    def _needs_check(self) -> bool:
        raise NotImplementedError

    @api.readonly
    def web_read(self, specification: dict[str, Any]) -> list[dict[str, Any]]:
        context = self.env.context
        if isinstance(context.get(SHARED_BOOKS), SharedBooks):
            return super().web_read(specification)
        marks: dict[str, object] = {SHARED_BOOKS: SharedBooks()}
        if "is_unchecked" in specification and context.get(ON_SCREEN) != LIST:
            self.check_access("read")
            is_large = self.env["l10n_co_exogena.report"]._has_large_ledger
            is_first = len(self) == 1 and bool(self.id) and not context.get(CHECKS)
            marks |= {ON_SCREEN: FORM, FIRST_READ: is_first and is_large(self.company_id)}
        return super(DeferredCheck, self.with_context(**marks)).web_read(specification)

    def _in_list(self, specification: dict[str, Any] | None) -> models.BaseModel:
        return self.with_context(**{ON_SCREEN: LIST}) if "is_unchecked" in (specification or ()) else self

    @api.model
    @api.readonly
    def web_search_read(self, domain: Any, specification: dict[str, Any], *args: Any, **kwargs: Any) -> Any:
        listed = self._in_list(specification)
        return super(DeferredCheck, listed).web_search_read(domain, specification, *args, **kwargs)

    @api.model
    @api.readonly
    def web_read_group(self, *args: Any, **kwargs: Any) -> Any:
        listed = self._in_list(kwargs.get("unfold_read_specification"))
        return super(DeferredCheck, listed).web_read_group(*args, **kwargs)
