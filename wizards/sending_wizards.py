"""The dialogs around a report's files: out of date, sent or not, filed, and not filed after all."""

from typing import Any

from odoo import Command, api, fields, models
from odoo.exceptions import UserError
from odoo.service.model import get_public_method

from ..models.sending.report_files import ASKS, NOT_SENT
from ..models.shared import dialog, download
from ..muisca import clock

DOWNLOADS = ("/l10n_co_exogena/", "/web/content/")


class OutdatedWizard(models.TransientModel):
    """Stands between a user and a file that is out of date, or has last year's number."""

    _name = "l10n_co_exogena.outdated.wizard"
    _description = "Download of exógena files that are out of date"

    report_ids = fields.Many2many("l10n_co_exogena.report", string="Reports")
    notice = fields.Text()
    url = fields.Char("Link")
    only_renumbers = fields.Boolean(compute="_compute_only_renumbers")

    @api.depends("report_ids")
    def _compute_only_renumbers(self) -> None:
        for wizard in self:
            wizard.only_renumbers = all(report.status == "renumber" for report in wizard.report_ids._origin)

    def action_generate(self) -> dict[str, Any] | None:
        if question := self.report_ids._ask_if_sent(self, "action_generate"):
            return question
        old = self.report_ids.filtered(lambda report: report.status == "renumber")
        old.sorted().action_renumber()
        return (self.report_ids - old).action_run_outdated() if self.report_ids - old else None

    def action_download(self) -> dict[str, Any]:
        self.ensure_one()
        if not (self.url or "").startswith(DOWNLOADS):
            raise UserError(self.env._("There are no files to download yet."))
        return download(self.url) | {"close": True}


class SentWizard(models.TransientModel):
    """Asks whether downloaded files were sent, before their send numbers are used again."""

    _name = "l10n_co_exogena.sent.wizard"
    _description = "Question about downloaded exógena files"

    file_ids = fields.Many2many("l10n_co_exogena.file", string="Files", readonly=True)
    call = fields.Json(readonly=True, help="The model, ids and method of the button that waits for the answer.")

    @api.model
    def _ask(self, reports: models.Model, caller: models.Model, method: str) -> dict[str, Any]:
        wizard = self.create({"file_ids": reports.file_ids.ids, "call": [caller._name, caller.ids, method]})
        return dialog(wizard, self.env._("Did you send these files to DIAN?"))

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
        caller, title = self._caller(), self.env._("Generate exógena")
        return caller._get_records_action(name=title, target="new") if caller._transient else None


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
            {"request_id": each.id, "is_accepted": were_sent or each.status == "generated", "reference": each.reference}
            for each in unsent.request_ids._in_upload_order()
        ]
        has_outdated = not all(line["is_accepted"] for line in lines)
        wizard = self.create({"line_ids": [Command.create(line) for line in lines], "has_outdated": has_outdated})
        return dialog(wizard, self.env._("Mark as filed"), dialog_size="extra-large")

    def action_mark_filed(self) -> None:
        self.ensure_one()
        accepted = self.line_ids.filtered("is_accepted")
        if not accepted:
            raise UserError(self.env._("Tick the requests that MUISCA accepted."))
        if not all(line.request_id for line in accepted):
            text = self.env._("Some files were discarded or generated anew meanwhile. Open this dialog again.")
            raise UserError(text)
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


class TakeBackWizard(models.TransientModel):
    _name = "l10n_co_exogena.take.back.wizard"
    _description = "Mark an exógena report as not filed"

    report_id = fields.Many2one("l10n_co_exogena.report", required=True, readonly=True, ondelete="cascade")
    reason = fields.Char(required=True)

    def action_confirm(self) -> None:
        self.ensure_one().report_id.action_take_back(self.reason)
