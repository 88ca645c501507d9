"""A report's files: generating, downloading, renumbering and discarding them."""

import io
import zipfile
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.tools import split_every

from ...muisca import clock, files
from ...muisca.problems import ProblemError
from ...sheets.workbook import Sheet
from ..shared import dialog, download
from .counter import SendNumbers
from .file import FILING, UNINDEXED

# In a button's context, where a dialog may come first. A script's call does its work at once.
ASKS = "l10n_co_exogena_asks"
# In the context: the ids of the files that the user says were not sent.
NOT_SENT = "l10n_co_exogena_not_sent"
# Like the rest of a file's name, these are for a Colombian reader, whatever the user's language.
OUTDATED, NOTICE, UPLOAD_SHEET = "DESACTUALIZADO", "LEAME_DESACTUALIZADO.txt", "LEAME_MUISCA.txt"


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    file_ids = fields.One2many("l10n_co_exogena.file", "report_id", "File list", readonly=True)
    attachment_ids = fields.Many2many("ir.attachment", string="XML files", compute="_compute_from_files")
    request_ids = fields.One2many("l10n_co_exogena.request", "report_id", "MUISCA requests")
    file_count = fields.Integer("Files", compute="_compute_from_files")
    send_numbers = fields.Char(compute="_compute_from_files")
    needs_renumbering = fields.Boolean(compute="_compute_from_files")
    is_downloaded = fields.Boolean("Downloaded", compute="_compute_from_files")
    refills_numbers = fields.Boolean(
        readonly=True,
        copy=False,
        help="Its files were discarded only to be made again, so it takes freed numbers first.",
    )

    @api.depends("file_ids.is_downloaded", "state")
    def _compute_from_files(self) -> None:
        for report in self:
            live = report.file_ids
            report.attachment_ids = live.attachment_id
            report.file_count = len(live)
            report.is_downloaded = bool(live) and all(live.mapped("is_downloaded"))
            report.send_numbers = live._send_numbers()
            report.needs_renumbering = report.state == "generated" and live[:1].year != clock.now().year

    def action_generate(self) -> bool:
        """Write, number and attach the files, computing first a report that has not been."""
        self._begin("draft", "queued", "computed")
        for report in self:
            if report.computed_on:
                report._refuse_if_outdated()
            else:
                report._compute_results({})
            report._generate()
        return True

    def action_renumber(self) -> bool | dict[str, Any]:
        """Write the same records again, with this year's numbers."""
        self._begin("generated")
        if question := self._ask_if_sent(self, "action_renumber"):
            return question
        for report in self:
            report._refuse_if_outdated()
            with self.env.cr.savepoint():
                report._discard(refill=True)
                report._generate()
        return True

    def action_discard(self) -> bool | dict[str, Any]:
        self._begin("generated")
        if question := self._ask_if_sent(self, "action_discard"):
            return question
        for report in self:
            report._discard(refill=False)
        return True

    def action_delete(self) -> dict[str, Any]:
        """Delete them and go back to the year. Odoo's own menu item could not ask about their files."""
        self.check_access("unlink")
        if question := self._ask_if_sent(self, "action_delete"):
            return question
        back = self[:1].action_open_filing() | {"target": "main"}
        self.unlink()
        return back

    def action_request_compute(self) -> dict[str, Any] | None:
        return self._ask_if_sent(self, "action_request_compute") or super().action_request_compute()

    def action_request_run(self) -> dict[str, Any] | None:
        return self._ask_if_sent(self, "action_request_run") or super().action_request_run()

    def action_run_outdated(self) -> dict[str, Any] | None:
        question = self._maybe_sent().filtered("is_outdated")._ask_if_sent(self, "action_run_outdated")
        return question or super().action_run_outdated()

    def _maybe_sent(self) -> models.Model:
        """Return, for a button, the unfiled reports with downloaded files that the user has not answered for."""
        if not self.env.context.get(ASKS):
            return self.browse()
        not_sent = self.env.context.get(NOT_SENT, ())
        downloaded = self.file_ids.filtered(lambda file: file.is_downloaded and file.id not in not_sent)
        return downloaded.report_id.filtered(lambda report: not report.is_filed)

    def _ask_if_sent(self, caller: models.Model, method: str) -> dict[str, Any] | None:
        """Return the question to answer before the caller's method discards these reports' files, if there is one."""
        reports = self._maybe_sent()
        return self.env["l10n_co_exogena.sent.wizard"]._ask(reports, caller, method) if reports else None

    def action_download(self) -> dict[str, Any]:
        self.check_access("read")
        if not self.file_ids:
            raise UserError(self.env._("There are no files to download yet."))
        link = download(f"/l10n_co_exogena/files?reports={','.join(map(str, self.ids))}")
        return self.filtered("file_ids")._offer_files(link)

    def action_download_working_paper(self) -> dict[str, Any]:
        action: dict[str, Any] = super().action_download_working_paper()
        asks = self.env.context.get(ASKS) and "url" in action
        return self._unless_outdated(action, self._outdated()) if asks else action

    def _offer_files(self, link: dict[str, Any]) -> dict[str, Any]:
        self.attachment_ids._l10n_co_exogena_refuse_if_lost()
        return self._unless_outdated(link, self._unfit_to_send()) if self.env.context.get(ASKS) else link

    def _unfit_to_send(self) -> dict[models.Model, str]:
        """Return those whose files are out of date, or have another year's numbers, with why."""
        old = self.env._("Its files were numbered in another year, and MUISCA will refuse them.")
        return dict.fromkeys(self.filtered("needs_renumbering"), old) | self.filtered("file_ids")._outdated()

    def _unless_outdated(self, link: dict[str, Any], notes: dict[models.Model, str]) -> dict[str, Any]:
        """Return the link or, first, the offer to generate again the reports that have a note."""
        if not notes:
            return link
        context = {
            "default_report_ids": [report.id for report in notes],
            "default_notice": "\n".join(f"{report.display_name}: {note}" for report, note in notes.items()),
            "default_url": link["url"],
        }
        return dialog(self.env["l10n_co_exogena.outdated.wizard"], self.env._("Out of date"), **context)

    def _get_mail_thread_data_attachments(self) -> models.Model:
        # The chatter would hand out the numbered files with no word that they are out of date.
        return super()._get_mail_thread_data_attachments() - self.attachment_ids

    def _records_sheet(self) -> Sheet:
        sheet = super()._records_sheet()
        return sheet._replace(name=f"{OUTDATED} {sheet.name}") if not self.is_filed and self.is_outdated else sheet

    def _zip(self) -> bytes:
        self.check_access("read")
        texts = {UPLOAD_SHEET: self.request_ids._upload_sheet()}
        if notes := self._unfit_to_send():
            lines = [self.env._("Do not send these files to DIAN. Generate them again first.")]
            for report, note in notes.items():
                lines += ["", f"{report.display_name}: {note}", *report.file_ids.mapped("name")]
            texts[NOTICE] = "\n".join(lines)
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
            for file in self.file_ids.sorted():
                # One file at a time in memory.
                attachment = file.attachment_id.with_prefetch()
                archive.writestr(file.name, attachment.raw)
                attachment.invalidate_recordset(["raw"])
            for name, text in texts.items():
                # With the byte order mark, Windows' Notepad shows the accents.
                archive.writestr(name, text.replace("\n", "\r\n").encode("utf-8-sig"))
        return content.getvalue()

    @property
    def _can_generate(self) -> bool:
        return bool(self.record_count and not self.error_count and not self.awaits_confirmation)

    def _generate(self) -> None:
        if self.error_count:
            raise UserError(self.env._("%s has errors. Put them right and compute it again.", self.display_name))
        if not self.record_count:
            raise UserError(self.env._("%s has nothing to report, and DIAN takes no empty file.", self.display_name))
        self._refuse_if_unconfirmed()
        with self.env.cr.savepoint():
            self.env["l10n_co_exogena.settings"]._lock(self.company_id)
            issues = self.env["l10n_co_exogena.issue"]
            for issue in self._repeated_keys():
                raise UserError(issues._text(issue.problem, issue.subject))
            try:
                self.sudo()._write_files()
            except ProblemError as error:
                raise UserError(issues._text(error.problem, self.display_name)) from error
            self._set(state="generated", refills_numbers=False, failure=False)
            self.message_post(body=self.env._("Files generated, with send numbers %s.", self.send_numbers))

    def _write_files(self) -> None:
        declaration, now = self.format_id._declaration, clock.now()
        records = self.env["l10n_co_exogena.record"]
        sizes = files.sizes(declaration, records._control_values(self))
        numbers = SendNumbers(self.company_id, now.year)
        first = numbers.take(len(sizes), self.refills_numbers)
        numbers.save()
        position, values = 1, []
        common = {"company_id": self.company_id.id, "report_id": self.id, "year": now.year, "generated_on": now.date()}
        batches = records._rows_by(self, [count for count, _ in sizes])
        for number, ((count, total), rows) in enumerate(zip(sizes, batches, strict=True), first):
            header = files.Header(self.send_concept == "replace", number, now, self.date_from, self.date_to)
            name = files.file_name(declaration, header)
            attachment = self._attach(name, files.write(declaration, header, rows))
            own = {"name": name, "number": number, "attachment_id": attachment.id, "active": True}
            content = {"first_position": position, "record_count": count, "control_total": str(total)}
            values.append(common | own | content)
            position += count
        self.file_ids.create(values)
        for batch in split_every(files.FILES_PER_REQUEST, values):
            counts = {"file_count": len(batch), "record_count": sum(file["record_count"] for file in batch)}
            self.request_ids.create({"report_id": self.id, "first_file_name": batch[0]["name"], **counts})

    def _attach(self, name: str, content: bytes) -> models.Model:
        place = {"res_model": self._name, "res_id": self.id, "company_id": self.company_id.id, "public": False}
        attachments = self.env["ir.attachment"].sudo().with_context(**{UNINDEXED: True})
        attachment = attachments.create({"name": name, "raw": content, **place})
        attachment.invalidate_recordset(["raw"])  # One file at a time in memory.
        return attachment

    def _discard(self, refill: bool) -> None:
        """Free the send numbers. Files that were ever downloaded, and receipts, go to the year's history."""
        self.env["l10n_co_exogena.settings"]._lock(self.company_id)
        live, requests, numbers = self.sudo().file_ids, self.sudo().request_ids, self.send_numbers
        counter = SendNumbers(self.company_id, live[:1].year)
        counter.free(live.mapped("number"))
        names = {attachment: attachment.name for attachment in live._free()} | requests._receipts()
        kept = self.env[FILING].sudo()._of(self.company_id, self.date_to.year)._keep(self, names)
        requests.unlink()
        counter.save()
        self._set(state="computed", refills_numbers=refill)
        body = self.env._("Files discarded. Send numbers %s are free again.", numbers)
        self.message_post(body=body, attachment_ids=kept.ids)
        self._reset_dependents()

    def _reset_dependents(self) -> None:
        """Drop the results that may rest on this report's state: another's repeated keys, or its differences."""
        computed = self._overlapping().filtered(lambda other: other.state == "computed")
        computed.filtered(lambda other: other.error_count or other.send_concept == "replace")._clear()
