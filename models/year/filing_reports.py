"""What a year's reports still need, and the actions that take them from nothing to filed."""

from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ..shared import digest, window
from .destinations import PROPOSAL


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    request_ids = fields.Many2many("l10n_co_exogena.request", string="Requests to upload", compute="_compute_sending")
    can_propose = fields.Boolean("1011 can be proposed", compute="_compute_sending")
    downloaded_mark = fields.Char("Files last downloaded", readonly=True)

    @api.depends("company_id", "year")
    def _compute_sending(self) -> None:
        for filing in self:
            filing.request_ids = filing._to_send().request_ids._in_upload_order()
            filing.can_propose = bool(filing._proposable()) and not filing._settings()._proposes_1011()

    def _unfiled(self, *statuses: str) -> models.Model:
        unfiled = self.report_ids.filtered(lambda report: not report.is_filed)
        return unfiled.filtered(lambda report: report.status in statuses) if statuses else unfiled

    def _to_send(self) -> models.Model:
        return self.report_ids.filtered(lambda report: report.state == "generated")

    def _proposable(self) -> models.Model:
        return self._unfiled().filtered(lambda report: report.format_code == PROPOSAL and report.state == "computed")

    def _missing_formats(self) -> models.Model:
        """Return the company's formats that have no report for the whole year."""
        whole = self.report_ids.filtered(lambda report: (report.date_from, report.date_to) == self._period())
        made = whole.mapped("format_code")
        return self._settings()._yearly_formats(self.year).filtered(lambda version: version.code not in made)

    def _to_compute(self) -> models.Model:
        return self._unfiled().filtered(
            lambda report: report.state == "draft" or report.is_outdated or report.status == "failed"
        )

    def _is_computed(self) -> bool:
        """Tell that every report exists and holds the books as they are now."""
        return bool(self.report_ids) and not (self.queued_count or self._missing_formats() or self._to_compute())

    def _changed_since_filing(self) -> models.Model:
        return self.report_ids.filtered(lambda report: report.state == "filed" and report.status != "filed")

    def _is_all_sent(self) -> bool:
        """Tell, without reading the books, that something is filed and that no report is left to send."""
        left = self._unfiled().filtered(
            lambda report: report.state != "computed" or report.record_count or report.error_count
        )
        return "filed" in self.report_ids.mapped("state") and not (left or self._missing_formats())

    def _files_mark(self) -> str:
        return digest(sorted(self._to_send().file_ids.ids))

    def _file_step(self) -> tuple[str, str]:
        due = self._to_download().filtered(lambda report: report.status != "empty")
        filed, changed = due.filtered("is_filed"), self._changed_since_filing()
        total = len(due) + len(self._missing_formats())
        lines = [self.env._("Filed: %(filed)s of %(total)s", filed=len(filed), total=total)]
        if ready := self._unfiled("generated"):
            lines.append(self.env._("Ready to send: %s", len(ready)))
        if changed:
            lines.append(self.env._("Changed since filing: %s", len(changed)))
        if self._unfiled().filtered("is_outdated"):
            state = "outdated"
        elif changed or self._unfiled("renumber"):
            state = "attention"
        elif not self._is_computed() or self._unfiled("errors", "unconfirmed"):
            state = "waiting"
        else:
            state = "todo" if due - filed else "done" if filed else "skipped"
        return state, "\n".join(lines)

    def action_compute_year(self) -> None:
        """Make the reports that are missing, and compute those that need it. No send number is taken."""
        self.ensure_one()
        self.check_access("write")
        self.env["l10n_co_exogena.settings"]._lock(self.company_id)
        first, last = self._period()
        period = {"company_id": self.company_id.id, "date_from": first, "date_to": last}
        reports = self._to_compute()
        reports |= reports.create([period | {"format_id": version.id} for version in self._missing_formats()])
        reports.sorted().with_company(self.company_id)._run(generate=False)
        self.invalidate_recordset()

    def action_open_proposal(self) -> dict[str, Any]:
        self.ensure_one()
        report = self._unfiled().filtered("awaits_confirmation")[:1]
        if not report:
            raise UserError(self.env._("No proposed values are waiting to be confirmed."))
        view = self.env.ref("l10n_co_exogena.report_proposal_form")
        return window(report.display_name, report._name, (view.id, "form"), res_id=report.id, target="new")

    def action_propose(self) -> None:
        self.ensure_one()
        self._proposable().action_propose()

    def action_generate_ready(self) -> None:
        """Write and number the files of the reports that are ready, and renumber those of another year."""
        self.ensure_one()
        self.check_access("write")
        ready, old = self._unfiled("computed"), self._unfiled("renumber")
        if old:
            old.sorted().action_renumber()
        elif ready:
            ready.sorted().action_request_generate()

    def action_open_sheet(self) -> dict[str, Any]:
        return self._dialog(self.env._("File in MUISCA"), "filing_sheet_form") | {
            "context": {"dialog_size": "extra-large"}
        }

    def action_download_unsent(self) -> dict[str, Any]:
        self.ensure_one()
        self.check_access("write")
        action = self._to_send().action_download()
        if action["type"] != "ir.actions.act_url":
            return action
        self.sudo().downloaded_mark = self._files_mark()
        return {"type": "ir.actions.client", "tag": "l10n_co_exogena.download", "params": {"download": action}}

    def action_ask_filed(self) -> dict[str, Any]:
        self.ensure_one()
        return self._to_send().action_ask_filed()

    def action_open_changed(self) -> dict[str, Any]:
        self.ensure_one()
        changed = self._changed_since_filing()[:1]
        return changed.action_open() if changed else self._back()
