"""The year's dialogs: choosing a year to open or review, and saying why some warnings are accepted."""

from collections import Counter
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ..models.shared import default_filer, dialog, labels
from ..muisca import clock


class ReviewWizard(models.TransientModel):
    _name = "l10n_co_exogena.review.wizard"
    _description = "Review third parties for exógena"

    company_id = fields.Many2one("res.company", required=True, default=default_filer)
    year = fields.Integer("Tax year", required=True, default=lambda self: self._default_year())

    def _default_year(self) -> int:
        filing = self.env["l10n_co_exogena.working.year"]._filing(self.env.company._l10n_co_exogena_filer())
        return filing.sudo().year or filing._due_year()

    def _filing(self) -> models.Model:
        self.ensure_one()
        if not 2000 <= self.year <= clock.now().year:
            raise UserError(self.env._("Type a tax year from 2000 to %s.", clock.now().year))
        return self.env["l10n_co_exogena.filing"]._of(self.company_id, self.year)

    def action_open_year(self) -> dict[str, Any]:
        return self._filing()._back()

    def action_review_parties(self) -> dict[str, Any]:
        return self._filing().action_review_parties()

    def action_open_orphan_items(self) -> dict[str, Any]:
        return self._filing().action_open_orphan_items()


class AcceptanceWizard(models.TransientModel):
    _name = "l10n_co_exogena.acceptance.wizard"
    _description = "Accept exógena warnings"

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade")
    amounts = fields.Json(readonly=True, help="Those of each warning when it was shown, by its facts.")
    summary = fields.Text("Warnings", readonly=True)
    note = fields.Text("Why")

    @api.model
    def _ask(self, warnings: models.Model) -> dict[str, Any]:
        titles, counts = labels(warnings, "cause"), Counter(warnings.mapped("cause"))
        by_cause = "\n".join(f"{titles[cause]} ({count})" for cause, count in counts.items())
        values = {
            "filing_id": warnings.filing_id.ensure_one().id,
            "amounts": {warning.facts: warning.amounts for warning in warnings},
            "summary": warnings.message if len(warnings) == 1 else by_cause,
        }
        return dialog(self.create(values), self.env._("Accept warnings"))

    def action_accept(self) -> dict[str, Any] | None:
        self.ensure_one()
        if not (note := (self.note or "").strip()):
            raise UserError(self.env._("Say why these warnings are accepted."))
        self.filing_id._accept(self.amounts or {}, note)
        return None if self.filing_id._has_pending_issues() else self.filing_id._back()
