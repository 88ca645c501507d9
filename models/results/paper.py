"""A working paper too long for one request: it is written in the background, one workbook to a step."""

import io
import zipfile
from collections.abc import Iterator
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...sheets.workbook import Sheet, write_workbook
from ..shared import digest, download, window

# A report, whether these are its issues and not its records, the first of them and how many.
Piece = tuple[models.Model, bool, int, int]


class Paper(models.TransientModel):
    _name = "l10n_co_exogena.paper"
    _description = "Long exógena working paper"
    _inherit = ("l10n_co_exogena.job",)
    _transient_max_hours = 72
    _attempts_field = "attempts"

    report_ids = fields.Many2many("l10n_co_exogena.report", string="Reports", readonly=True)
    stamp = fields.Char(readonly=True, help="It changes when one of the reports is computed again.")
    rows_a_part = fields.Integer(readonly=True)
    part_count = fields.Integer("Workbooks", readonly=True)
    parts_done = fields.Integer(readonly=True)
    attempts = fields.Integer("Attempts at this step", readonly=True)
    state = fields.Selection(
        [("queued", "Queued"), ("done", "Done"), ("failed", "Failed")], default="queued", readonly=True
    )
    progress = fields.Integer(compute="_compute_progress")
    queue_mark = fields.Char(compute="_compute_progress")

    @api.depends_context("lang")
    def _compute_display_name(self) -> None:
        self.display_name = self.env._("Working paper")

    @api.depends("state", "parts_done")
    def _compute_progress(self) -> None:
        for paper in self:
            paper.progress = 100 * paper.parts_done // max(paper.part_count, 1)
            paper.queue_mark = paper.state == "queued" and str(paper.parts_done)

    @api.model
    def _stamp_of(self, reports: models.Model) -> str:
        return digest([(r.id, r.computed_on, r.fingerprint, r.warning_count) for r in reports.sudo().sorted("id")])

    @api.model
    def _of(self, reports: models.Model) -> models.Model:
        """Return the user's paper of these reports as they are now, and have it started if need be."""
        stamp = self._stamp_of(reports)
        if paper := self.search([("create_uid", "=", self.env.uid), ("stamp", "=", stamp), ("state", "!=", "failed")]):
            return paper[0]
        cron = self._runner()
        if not cron.active:
            raise UserError(
                self.env._('A long working paper needs the scheduled action "%s". Switch it on.', cron.name)
            )
        # Half of what a request takes, to leave room on a slow server.
        values = {"report_ids": reports.ids, "stamp": stamp, "rows_a_part": max(reports._paper_limit() // 2, 1)}
        paper = self.sudo().create(values)
        paper.part_count = len(paper._parts())
        cron._trigger()
        return paper.with_env(self.env)

    def _open(self) -> dict[str, Any]:
        return window(self.display_name, self._name, (False, "form"), res_id=self.id)

    def _parts(self) -> list[list[Piece]]:
        reports, parts, room = self.report_ids._in_paper_order(), list[list[Piece]](), 0
        for is_issues in (False, True):
            for report in reports:
                start, count = 0, report.error_count + report.warning_count if is_issues else report.record_count
                while start < count:
                    if not room:
                        parts.append([])
                        room = self.rows_a_part
                    size = min(room, count - start)
                    parts[-1].append((report, is_issues, start, size))
                    start, room = start + size, room - size
        return parts

    def _sheets(self, pieces: list[Piece]) -> Iterator[Sheet]:
        issues = self.env["l10n_co_exogena.issue"]
        for report, is_issues, start, count in pieces:
            if is_issues:
                issues |= issues.search([("report_id", "=", report.id)], start, count)
            else:
                yield report._sheet_of_records(start, count)
        if issues:
            yield self.report_ids._issues_sheet(issues)

    def _is_current(self) -> bool:
        return bool(self.stamp == self._stamp_of(self.report_ids))

    def _waiting_domain(self) -> list[Any]:
        return [("state", "=", "queued")]

    def _give_up(self, reason: str) -> None:
        self.state = "failed"

    def _do_step(self, until: float) -> None:
        user = self.create_uid
        own = self.with_user(user).with_context(lang=user.lang, allowed_company_ids=user.company_ids.ids)
        if not self._is_current():
            self.state = "failed"
            return
        own.report_ids.check_access("read")
        content = write_workbook(own._sheets(own._parts()[self.parts_done]))
        values = {"name": f"{self.parts_done + 1:03}.xlsx", "raw": content, "res_model": self._name, "res_id": self.id}
        self.env["ir.attachment"].with_context(l10n_co_exogena_unindexed=True).create(values)
        self.parts_done += 1
        if self.parts_done == self.part_count:
            self.state = "done"
            self._notify(user, own.env._("The working paper is ready."), "success")

    def action_download(self) -> dict[str, Any]:
        self.ensure_one()
        self._refuse_unless_ready()
        notes = self.report_ids._outdated() if self.env.context.get("l10n_co_exogena_asks") else {}
        return dict(self.report_ids._unless_outdated(download(f"/l10n_co_exogena/working_paper/{self.id}"), notes))

    def action_restart(self) -> dict[str, Any]:
        self.ensure_one()
        return dict(self.report_ids.action_download_working_paper())

    def _refuse_unless_ready(self) -> None:
        self.check_access("read")
        self.sudo().report_ids.with_env(self.env).check_access("read")
        if self.state != "done" or not self._is_current():
            raise UserError(
                self.env._("This working paper is unfinished, or its reports were computed again. Ask for it again.")
            )

    def _zip(self, name: str) -> bytes:
        """The first workbook is written now, so that it says whether the reports are still up to date."""
        self._refuse_unless_ready()
        reports, content = self.report_ids._in_paper_order(), io.BytesIO()
        summary = [reports._situation_sheet(), reports._reconciliation_sheet(), reports._left_out_sheet()]
        parts = self.env["ir.attachment"].sudo().search([("res_model", "=", self._name), ("res_id", "=", self.id)])
        with zipfile.ZipFile(content, "w") as archive:
            archive.writestr(f"{name}_000.xlsx", write_workbook(summary))
            for part in parts.sorted("name"):
                archive.writestr(f"{name}_{part.name}", part.raw)
                part.invalidate_model(["raw"])
        return content.getvalue()
