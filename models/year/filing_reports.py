"""What a year's reports still need, and the actions that take them from nothing to filed."""

from typing import Any

from odoo import Command, api, fields, models
from odoo.exceptions import UserError

from ..sending.report_filed import copy_name
from ..shared import dialog, digest, notice
from .destinations import PROPOSAL


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    request_ids = fields.Many2many("l10n_co_exogena.request", string="Requests to upload", compute="_compute_sending")
    can_propose = fields.Boolean("1011 can be proposed", compute="_compute_sending")
    downloaded_mark = fields.Char("Files last downloaded", readonly=True)
    kept_attachment_ids = fields.Many2many(
        "ir.attachment", "l10n_co_exogena_filing_kept_rel", string="Discarded after downloading", readonly=True
    )

    @api.depends("company_id", "year")
    def _compute_sending(self) -> None:
        for filing in self:
            filing.request_ids = filing._to_send().request_ids._in_upload_order()
            filing.can_propose = bool(filing._proposable()) and not filing._settings()._proposes_1011()

    def _unfiled(self, *statuses: str) -> models.Model:
        unfiled = self.report_ids.filtered(lambda report: not report.is_filed) - self.report_ids._set_aside()
        return unfiled.filtered(lambda report: report.status in statuses) if statuses else unfiled

    def _to_send(self) -> models.Model:
        return self.report_ids.filtered(lambda report: report.state == "generated")

    def _proposable(self) -> models.Model:
        return self._unfiled().filtered(lambda report: report.format_code == PROPOSAL and report.state == "computed")

    def _missing_formats(self) -> models.Model:
        """Return the company's formats that have no report for the whole year."""
        made = self.report_ids.filtered(lambda report: report._is_whole_year()).mapped("format_code")
        return self._yearly_formats().filtered(lambda version: version.code not in made)

    def _to_compute(self) -> models.Model:
        return self._unfiled().filtered(
            lambda report: report.state == "draft" or report.is_outdated or report.status == "failed"
        )

    def _were_empty(self) -> models.Model:
        """Return the reports that had nothing to report, and are out of date."""
        return self._unfiled("outdated").filtered(
            lambda report: report.send_concept == "insert" and not (report.record_count or report.error_count)
        )

    def _is_computed(self) -> bool:
        """Return whether every report exists and holds the books as they are now."""
        return bool(self.report_ids) and not (self.queued_count or self._missing_formats() or self._to_compute())

    def _changed_since_filing(self) -> models.Model:
        return self.report_ids.filtered(lambda report: report.state == "filed" and report.status != "filed")

    def _is_all_sent(self) -> bool:
        """Return, without reading the books, whether something is filed and no report is left to send."""
        left = self._unfiled().filtered(
            lambda report: report.state != "computed" or report.record_count or report.error_count
        )
        return "filed" in self.report_ids.mapped("state") and not (left or self._missing_formats())

    def _files_mark(self) -> str:
        return digest(sorted(self._to_send().file_ids.ids))

    def _file_step(self) -> tuple[str, str]:
        due = self._to_download().filtered(lambda report: report.status != "empty")
        due -= self.report_ids._set_aside() | self._were_empty()
        filed, changed = due.filtered("is_filed"), self._changed_since_filing()
        total = len(due) + len(self._missing_formats())
        lines = [self.env._("Filed: %(filed)s of %(total)s", filed=len(filed), total=total)]
        if ready := self._unfiled("generated"):
            lines.append(self.env._("Ready to send: %s", len(ready)))
        if changed:
            lines.append(self.env._("Changed since filing: %s", len(changed)))
        if self._unfiled("outdated") - self._were_empty():
            state = "outdated"
        elif changed or self._unfiled("renumber"):
            state = "attention"
        elif not self._is_computed() or self._unfiled("errors", "unconfirmed"):
            state = "waiting"
        else:
            state = "todo" if due - filed else "done" if filed else "skipped"
        return state, "\n".join(lines)

    def _keep(self, report: models.Model, names: dict[models.Model, str]) -> models.Model:
        """Take these attachments of a report's discarded files into the year's history, which outlives the report."""
        kept = self.env["ir.attachment"].union(*names)
        for attachment, name in names.items():
            attachment.write({"name": copy_name(name), "res_model": self._name, "res_id": self.id, "res_field": False})
        if kept:
            self.kept_attachment_ids = [Command.link(id_) for id_ in kept.ids]
            body = self.env._("Files of %s were discarded after being downloaded. They stay here.", report.display_name)
            self.message_post(body=body, attachment_ids=kept.ids)
        return kept

    def _run_reports(self, reports: models.Model, generate: bool) -> None:
        for report in reports.filtered(lambda report: report.send_concept == "insert" and not report.file_ids):
            # DIAN refuses an insertion that repeats the records filed for a part of the year.
            filed = report._overlapping().filtered(lambda other: other.state == "filed")
            if filed and report._is_whole_year():
                report.write({"send_concept": "replace", "replaces_id": filed[-1].id})
        reports.sorted().with_company(self.company_id)._run(generate=generate)
        self.invalidate_recordset()

    def action_compute_year(self) -> dict[str, Any] | None:
        """Make the reports that are missing, and compute those that need it. No send number is taken."""
        self.ensure_one().check_access("write")
        self.env["l10n_co_exogena.settings"]._lock(self.company_id)
        reports = self._to_compute()
        if question := reports._ask_if_sent(self, "action_compute_year"):
            return question
        reports |= reports.create([self._report_values(version) for version in self._missing_formats()])
        self._run_reports(reports, generate=False)
        return None

    def action_run_pending(self) -> dict[str, Any] | None:
        """Compute the reports that are not filed, and generate those with no errors."""
        self.ensure_one()
        pending = self._unfiled().filtered(lambda report: report.state in ("draft", "computed") or report.is_outdated)
        if not pending:
            return notice(self.env._("All reports of this year are up to date."))
        if question := pending._ask_if_sent(self, "action_run_pending"):
            return question
        self._run_reports(pending, generate=True)
        return None

    def action_open_proposal(self) -> dict[str, Any]:
        self.ensure_one()
        report = self._unfiled().filtered("awaits_confirmation")[:1]
        if not report:
            raise UserError(self.env._("No proposed values are waiting to be confirmed."))
        return dialog(report, report.display_name, "report_proposal_form")

    def action_propose(self) -> None:
        self.ensure_one()._proposable().action_propose()

    def action_generate_ready(self) -> dict[str, Any] | None:
        """Write and number the files of the reports that are ready, and renumber those of another year."""
        self.ensure_one().check_access("write")
        if old := self._unfiled("renumber").sorted():
            if question := old._ask_if_sent(self, "action_generate_ready"):
                return question
            old.action_renumber()
            return None
        ready = self._unfiled("computed")
        # Another report got files with their records after they were computed. That must not stop the rest.
        repeating = ready.filtered(lambda report: any(report._repeated_keys()))
        self._run_reports(repeating, generate=False)
        (ready - repeating).sorted().action_request_generate()
        return None

    def action_open_sheet(self) -> dict[str, Any]:
        return dialog(self.ensure_one(), self.env._("File in MUISCA"), "filing_sheet_form", dialog_size="extra-large")

    def action_download_unsent(self) -> dict[str, Any]:
        self.ensure_one().check_access("write")
        action = self._to_send().action_download()
        if action["type"] != "ir.actions.act_url":
            return action
        self.sudo().downloaded_mark = self._files_mark()
        return {"type": "ir.actions.client", "tag": "l10n_co_exogena.download", "params": {"download": action}}

    def action_ask_filed(self) -> dict[str, Any]:
        return self.ensure_one()._to_send().action_ask_filed()

    def action_open_changed(self) -> dict[str, Any]:
        """Open a filed report that now differs, or the replacement that was started for it."""
        self.ensure_one().check_access("write")
        changed = self._changed_since_filing()[:1]
        report = (changed and changed._pending_replacement() & self._unfiled()) or changed
        self._run_reports(self._were_empty(), generate=False)
        return report.action_open() if report else self._back()
