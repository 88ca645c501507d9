"""The dialog that asks whether downloaded files were sent, before their send numbers are used again."""

from typing import Any

from odoo import api, fields, models
from odoo.service.model import get_public_method

from ..models.sending.report_files import ASKS, NOT_SENT
from ..models.shared import window


class SentWizard(models.TransientModel):
    _name = "l10n_co_exogena.sent.wizard"
    _description = "Question about downloaded exógena files"

    file_ids = fields.Many2many("l10n_co_exogena.file", string="Files", readonly=True)
    call = fields.Json(readonly=True, help="The model, ids and method of the button that waits for the answer.")

    @api.model
    def _ask(self, reports: models.Model, caller: models.Model, method: str) -> dict[str, Any]:
        wizard = self.create({"file_ids": reports.file_ids.ids, "call": [caller._name, caller.ids, method]})
        title = self.env._("Did you send these files to DIAN?")
        return window(title, self._name, (False, "form"), res_id=wizard.id, target="new")

    def _caller(self) -> models.Model:
        self.ensure_one()
        return self.env[self.call[0]].browse(self.call[1])

    def action_sent(self) -> dict[str, Any]:
        return self.env["l10n_co_exogena.filed.wizard"]._ask(self.file_ids.report_id, were_sent=True)

    def action_not_sent(self) -> Any:
        caller = self._caller().with_context(**{ASKS: True, NOT_SENT: self.file_ids.ids})
        return get_public_method(caller, self.call[2])(caller)

    def action_back(self) -> dict[str, Any] | None:
        """Return to the dialog that this one took the place of, with what was typed in it."""
        caller = self._caller()
        return (
            caller._get_records_action(name=self.env._("Generate exógena"), target="new") if caller._transient else None
        )
