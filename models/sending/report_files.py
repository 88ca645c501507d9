"""Generating, discarding, renumbering and filing a report's files."""

import io
import zipfile
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.tools import split_every

from ...muisca import clock, files
from ...muisca.problems import ProblemError
from ..shared import download, window, without_collector
from .ir_attachment import UNINDEXED


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    file_ids = fields.One2many("l10n_co_exogena.file", "report_id", "File list", readonly=True)
    attachment_ids = fields.Many2many("ir.attachment", string="XML files", compute="_compute_from_files")
    request_ids = fields.One2many("l10n_co_exogena.request", "report_id", "MUISCA requests")
    file_count = fields.Integer("Files", compute="_compute_from_files")
    send_numbers = fields.Char(compute="_compute_from_files")
    needs_renumbering = fields.Boolean(compute="_compute_from_files")
    refills_numbers = fields.Boolean(
        readonly=True,
        copy=False,
        help="Its files were discarded only to be made again, so it takes freed numbers first.",
    )

    @api.depends("file_ids", "state")
    def _compute_from_files(self) -> None:
        for report in self:
            live = report.file_ids
            report.attachment_ids = live.attachment_id
            report.file_count = len(live)
            report.send_numbers = " - ".join(dict.fromkeys(str(file.number) for file in live[:1] + live[-1:]))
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

    def action_renumber(self) -> bool:
        """Write the same records again, with this year's numbers."""
        self._begin("generated")
        for report in self:
            report._refuse_if_outdated()
            with self.env.cr.savepoint():
                report._discard(refill=True)
                report._generate()
        return True

    def action_discard(self) -> bool:
        self._begin("generated")
        for report in self:
            report._discard(refill=False)
        return True

    def action_mark_filed(self) -> bool:
        self._begin("generated")
        for report in self:
            self.env["l10n_co_exogena.settings"]._lock(report.company_id)
            report.request_ids.filtered(lambda request: not request.filed_on).filed_on = clock.now().date()
            report._set(state="filed")
            report._mark_replaced()
            report.sudo().activity_unlink(["l10n_co_exogena.activity_review"])
        return True

    def action_ask_filing_details(self) -> dict[str, Any]:
        self.ensure_one()
        self._begin("generated")
        view = self.env.ref("l10n_co_exogena.report_mark_filed_form")
        return window(self.env._("Mark as filed"), self._name, (view.id, "form"), res_id=self.id, target="new")

    def action_download(self) -> dict[str, Any]:
        self.check_access("read")
        if not self.file_ids:
            raise UserError(self.env._("There are no files to download yet."))
        return download(f"/l10n_co_exogena/files?reports={','.join(map(str, self.ids))}")

    def _zip(self) -> bytes:
        self.check_access("read")
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
            for file in self.file_ids.sorted():
                archive.writestr(file.name, file.attachment_id.raw)
                file.attachment_id.invalidate_model(["raw"])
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

    @without_collector()
    def _write_files(self) -> None:
        declaration, now = self.format_id._declaration, clock.now()
        records = self.env["l10n_co_exogena.record"]
        sizes = files.sizes(declaration, records._control_values(self))
        first = self.env["l10n_co_exogena.counter"]._take(self.company_id, now.year, len(sizes), self.refills_numbers)
        attachments = self.env["ir.attachment"].with_context(**{UNINDEXED: True})
        position, values = 1, []
        headers = [
            files.Header(self.send_concept == "replace", first + place, now, self.date_from, self.date_to)
            for place in range(len(sizes))
        ]
        contents = files.write_all(declaration, headers, records._rows_by(self, [count for count, _ in sizes]))
        for header, (count, total), content in zip(headers, sizes, contents, strict=True):
            name = files.file_name(declaration, header)
            attachment = attachments.create(
                {
                    "name": name,
                    "raw": content,
                    "res_model": self._name,
                    "res_id": self.id,
                    "company_id": self.company_id.id,
                    "public": False,
                }
            )
            values.append(
                {
                    "company_id": self.company_id.id,
                    "report_id": self.id,
                    "name": name,
                    "year": now.year,
                    "number": header.number,
                    "first_position": position,
                    "record_count": count,
                    "control_total": str(total),
                    "attachment_id": attachment.id,
                    "active": True,
                }
            )
            position += count
            attachment.invalidate_recordset(["raw"])
        self.file_ids.create(values)
        self.request_ids.create(
            [
                {
                    "report_id": self.id,
                    "first_file_name": request[0]["name"],
                    "file_count": len(request),
                    "record_count": sum(file["record_count"] for file in request),
                }
                for request in split_every(files.FILES_PER_REQUEST, values)
            ]
        )

    def _discard(self, refill: bool) -> None:
        self.env["l10n_co_exogena.settings"]._lock(self.company_id)
        live, numbers = self.sudo().file_ids, self.send_numbers
        year = live[:1].year
        live._free()
        self.sudo().request_ids.unlink()
        self.env["l10n_co_exogena.counter"]._step_back(self.company_id, year)
        self._set(state="computed", refills_numbers=refill)
        self.message_post(body=self.env._("Files discarded. Send numbers %s are free again.", numbers))
