"""The dialog that asks why some warnings are accepted."""

from collections import Counter
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ..models.shared import window
from ..models.year.cause_titles import cause_titles


class AcceptanceWizard(models.TransientModel):
    _name = "l10n_co_exogena.acceptance.wizard"
    _description = "Accept exógena warnings"

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade")
    amounts = fields.Json(readonly=True, help="Those of each warning when it was shown, by its facts.")
    summary = fields.Text("Warnings", readonly=True)
    note = fields.Text("Why")

    @api.model
    def _ask(self, warnings: models.Model) -> dict[str, Any]:
        titles, counts = dict(cause_titles(self.env)), Counter(warnings.mapped("cause"))
        by_cause = "\n".join(f"{titles[cause]} ({count})" for cause, count in counts.items())
        wizard = self.create(
            {
                "filing_id": warnings.filing_id.ensure_one().id,
                "amounts": {warning.facts: warning.amounts for warning in warnings},
                "summary": warnings.message if len(warnings) == 1 else by_cause,
            }
        )
        return window(self.env._("Accept warnings"), self._name, (False, "form"), res_id=wizard.id, target="new")

    def action_accept(self) -> dict[str, Any] | None:
        self.ensure_one()
        if not (note := (self.note or "").strip()):
            raise UserError(self.env._("Say why these warnings are accepted."))
        self.filing_id._accept(self.amounts or {}, note)
        counts = self.filing_id._issue_counts()
        return None if counts["error"] or counts["warning"] else self.filing_id._back()
