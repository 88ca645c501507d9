"""The working paper: reports' records, reconciliation and issues, as a workbook, or several if it is long."""

import io
import zipfile
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.tools import SQL

from ...sheets.headers import workbook_titles
from ...sheets.workbook import Sheet, Value, write_workbook
from ..shared import digest, download, labels, window
from .reconciliation import BEFORE_CLOSING

# The rows that a worker can safely write within Odoo's default limit of CPU time.
MAX_RECORDS = 120_000
RECONCILED = ("ledger", "manual", "named", "pooled", "left_out", "rounding", "difference")
# A report, whether these are its issues and not its records, the first of them and how many.
Piece = tuple[models.Model, bool, int, int]


def _title(model: models.Model, name: str) -> str:
    return model._fields[name]._description_string(model.env)


def _label(record: models.Model, name: str) -> str:
    return labels(record, name).get(record[name], "")


def _exact(rows: models.Model, *names: str) -> dict[int, list[Decimal]]:
    """Return amounts by row id with all their digits, which the ORM's floats would lose."""
    amounts = SQL(", ").join(SQL("COALESCE(%s, 0)::text", SQL.identifier(name)) for name in names)
    query = SQL("SELECT id, %s FROM %s WHERE id = ANY(%s)", amounts, SQL.identifier(rows._table), rows.ids)
    return {id_: [Decimal(text) for text in texts] for id_, *texts in rows.env.execute_query(query)}


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    def action_download_working_paper(self) -> dict[str, Any]:
        self.check_access("read")
        if not (computed := self.filtered("computed_on")):
            raise UserError(self.env._("No report has been computed yet, so there is no working paper."))
        if computed._has_long_paper():
            paper = self.env["l10n_co_exogena.paper"]._of(computed)
            return window(paper.display_name, paper._name, (False, "form"), res_id=paper.id)
        return download(f"/l10n_co_exogena/working_paper?reports={','.join(map(str, computed.ids))}")

    def _paper_limit(self) -> int:
        limit = self.env["ir.config_parameter"].sudo().get_param("l10n_co_exogena.paper_limit", MAX_RECORDS)
        return max(int(limit), 1)

    def _has_long_paper(self) -> bool:
        return bool(sum(r.record_count + r.error_count + r.warning_count for r in self) > self._paper_limit())

    def _in_paper_order(self) -> models.Model:
        return self.sorted(lambda report: (report.format_code, report.date_to, report.id))

    def _working_paper(self) -> bytes:
        self.check_access("read")
        if self._has_long_paper():
            raise UserError(self.env._('This working paper is long. Ask for it with the "Working paper" button.'))
        self.env.flush_all()
        reports = self._in_paper_order()
        sheets = [report._records_sheet() for report in reports]
        sheets += [reports._reconciliation_sheet(), reports._left_out_sheet(), reports._issues_sheet(reports.issue_ids)]
        return write_workbook([*sheets, *reports._year_sheets(), reports._situation_sheet()])

    def _year_sheets(self) -> list[Sheet]:
        """Return what the paper of a whole year has besides its reports."""
        return []

    def _records_sheet(self) -> Sheet:
        return self._sheet_of_records(0, self.record_count)

    def _sheet_of_records(self, start: int, count: int) -> Sheet:
        declaration = self.format_id._declaration
        attributes, titles = declaration.attributes, list(workbook_titles(declaration).values())
        rows = (
            [Decimal(text) if text and each.side else text for each, text in zip(attributes, row, strict=True)]
            for texts in self.env["l10n_co_exogena.record"]._rows_by(self, [count], start)
            for row in texts
        )
        return Sheet(self.display_name.replace(" · ", " "), titles, rows)

    def _sheet_by_account(self, name: str, lines: models.Model, names: Sequence[str], cells: dict[int, Any]) -> Sheet:
        """`cells` are each line's values of these fields, by its id."""
        titles = [self.env._("Report"), self.env._("Account"), self.env._("Account name")]
        rows = []
        for line in lines:
            account_name = line.display_name.removeprefix(line.code or "").strip()
            rows.append([line.report_id.display_name, line.code or "", account_name, *cells[line.id]])
        return Sheet(name, [*titles, *(_title(lines, each) for each in names)], rows)

    def _reconciliation_sheet(self) -> Sheet:
        lines = self.reconciliation_ids
        amounts = _exact(lines, *RECONCILED)
        # As on the screen, and in a trial balance.
        closing = lines._closing_rows()
        sizes = _exact(closing, "total")
        closed = {(row.report_id, row.code, row.account_id): sizes[row.id][0] for row in closing}
        for line in lines:
            for name in BEFORE_CLOSING.values():
                amounts[line.id][RECONCILED.index(name)] -= closed.get((line.report_id, line.code, line.account_id), 0)
        return self._sheet_by_account(self.env._("Reconciliation"), lines, RECONCILED, amounts)

    def _left_out_sheet(self) -> Sheet:
        lines = self.left_out_before_closing_ids
        amounts = _exact(lines, "total")
        cells = {line.id: [_label(line, "reason"), *amounts[line.id]] for line in lines}
        return self._sheet_by_account(self.env._("Left out, by reason"), lines, ("reason", "total"), cells)

    def _issues_sheet(self, issues: models.Model) -> Sheet:
        amounts = _exact(issues, "amount")
        titles = [self.env._("Report"), *(_title(issues, name) for name in ("severity", "message", "amount"))]
        rows = ([i.report_id.display_name, _label(i, "severity"), i.message, amounts[i.id][0] or None] for i in issues)
        return Sheet(self.env._("Issues"), titles, rows)

    def _situation_sheet(self) -> Sheet:
        """On paper, nothing else would tell figures that are out of date from filed ones."""
        names = ("company_id", "date_from", "date_to", "computed_on", "status", "record_count", "freshness_note")
        rows: list[list[Value]] = []
        for report in self:
            computed_on = fields.Datetime.context_timestamp(self, report.computed_on)
            dates = str(report.date_from), str(report.date_to), f"{computed_on:%Y-%m-%d %H:%M}"
            situation = _label(report, "status"), report.record_count, report.freshness_note or ""
            rows.append([report.display_name, report.company_id.sudo().name, *dates, *situation])
        return Sheet(self.env._("Reports"), [self.env._("Report"), *(_title(self, name) for name in names)], rows)


class Paper(models.TransientModel):
    """A working paper too long for one request: it is written in the background, one workbook to a step."""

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
            text = self.env._('A long working paper needs the scheduled action "%s". Switch it on.', cron.name)
            raise UserError(text)
        # Half of what a request takes, to leave room on a slow server.
        values = {"report_ids": reports.ids, "stamp": stamp, "rows_a_part": max(reports._paper_limit() // 2, 1)}
        paper = self.sudo().create(values)
        paper.part_count = len(paper._parts())
        cron._trigger()
        return paper.with_env(self.env)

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
        self.ensure_one()._refuse_unless_ready()
        notes = self.report_ids._outdated() if self.env.context.get("l10n_co_exogena_asks") else {}
        return dict(self.report_ids._unless_outdated(download(f"/l10n_co_exogena/working_paper/{self.id}"), notes))

    def action_restart(self) -> dict[str, Any]:
        return dict(self.ensure_one().report_ids.action_download_working_paper())

    def _refuse_unless_ready(self) -> None:
        self.check_access("read")
        self.sudo().report_ids.with_env(self.env).check_access("read")
        if self.state != "done" or not self._is_current():
            text = self.env._("This working paper is unfinished, or its reports were computed again. Ask for it again.")
            raise UserError(text)

    def _zip(self, name: str) -> bytes:
        """The first workbook is written now, so that it says whether the reports are still up to date."""
        self._refuse_unless_ready()
        reports, content = self.report_ids._in_paper_order(), io.BytesIO()
        summary = [reports._situation_sheet(), reports._reconciliation_sheet(), reports._left_out_sheet()]
        parts = self.env["ir.attachment"].sudo().search([("res_model", "=", self._name), ("res_id", "=", self.id)])
        with zipfile.ZipFile(content, "w") as archive:
            archive.writestr(f"{name}_000.xlsx", write_workbook([*summary, *reports._year_sheets()]))
            for part in parts.sorted("name"):
                archive.writestr(f"{name}_{part.name}", part.raw)
                part.invalidate_model(["raw"])
        return content.getvalue()
