"""The dialog that marks several reports as filed at once."""

from typing import Any

from odoo import Command, api, fields, models
from odoo.exceptions import UserError

from ..models.shared import window
from ..muisca import clock


class FiledWizard(models.TransientModel):
    _name = "l10n_co_exogena.filed.wizard"
    _description = "Mark exógena reports as filed"

    filed_on = fields.Date(required=True, default=lambda self: clock.now().date())
    line_ids = fields.One2many("l10n_co_exogena.filed.wizard.line", "wizard_id", "Requests")
    has_outdated = fields.Boolean("Some files are out of date", readonly=True)

    @api.model
    def _ask(self, reports: models.Model, were_sent: bool = False) -> dict[str, Any]:
        reports.check_access("write")
        if not (unsent := reports.filtered(lambda report: report.state == "generated")):
            raise UserError(self.env._("None of these reports has files waiting to be filed."))
        lines = [
            {
                "request_id": request.id,
                "is_accepted": were_sent or request.status == "generated",
                "reference": request.reference,
            }
            for request in unsent.request_ids._in_upload_order()
        ]
        has_outdated = not all(line["is_accepted"] for line in lines)
        wizard = self.create({"line_ids": [Command.create(line) for line in lines], "has_outdated": has_outdated})
        options = {"res_id": wizard.id, "target": "new", "context": {"dialog_size": "extra-large"}}
        return window(self.env._("Mark as filed"), self._name, (False, "form"), **options)

    def action_mark_filed(self) -> None:
        self.ensure_one()
        accepted = self.line_ids.filtered("is_accepted")
        if not accepted:
            raise UserError(self.env._("Tick the requests that MUISCA accepted."))
        if not all(line.request_id for line in accepted):
            raise UserError(
                self.env._("Some files were discarded or generated anew meanwhile. Open this dialog again.")
            )
        reports = accepted.request_id.report_id
        if partly := (reports.request_ids - accepted.request_id).report_id:
            names = partly.mapped("display_name")
            raise UserError(self.env._("A report is filed when all its requests are accepted. See %s.", names))
        for line in accepted:
            typed = {name: line[name] for name in ("reference", "receipt", "receipt_name") if line[name]}
            line.request_id.write(typed | {"filed_on": self.filed_on})
        reports.action_mark_filed()


class FiledWizardLine(models.TransientModel):
    _name = "l10n_co_exogena.filed.wizard.line"
    _description = "Request to mark as filed"

    wizard_id = fields.Many2one("l10n_co_exogena.filed.wizard", required=True, ondelete="cascade")
    request_id = fields.Many2one("l10n_co_exogena.request", readonly=True, ondelete="set null")
    format_label = fields.Char(related="request_id.format_label", compute_sudo=False)
    first_file_name = fields.Char(related="request_id.first_file_name", compute_sudo=False)
    report_status = fields.Selection(related="request_id.status", compute_sudo=False)
    is_accepted = fields.Boolean("Accepted")
    reference = fields.Char("Request number")
    receipt = fields.Binary(attachment=False)
    receipt_name = fields.Char("Receipt's file name")
