"""A report as a background job: a user asks for it, or the daily job that prepares what is due, and steps do it."""

import logging
from collections.abc import Iterator
from datetime import date
from typing import Any

from dateutil.relativedelta import relativedelta
from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.tools import SQL

from ...ledger.books import among
from ...muisca import clock
from ..books.source_ledger import BooksCache
from ..shared import MANAGER_GROUP

_logger = logging.getLogger(__name__)

QUEUE_ABOVE = 200_000
PROGRESS = {"waiting": 0, "computing": 10, "computed": 60, "generating": 70}


class Report(models.Model):
    _name = "l10n_co_exogena.report"
    _inherit = ("l10n_co_exogena.report", "l10n_co_exogena.job")

    queue_step = fields.Selection(
        [
            ("waiting", "Waiting for its turn"),
            ("computing", "Reading the books"),
            ("computed", "Computed, waiting to write the files"),
            ("generating", "Writing the files"),
        ],
        "Step",
        readonly=True,
        copy=False,
    )
    progress = fields.Integer(compute="_compute_progress")
    queue_mark = fields.Char(compute="_compute_progress")
    is_queue_stopped = fields.Boolean(compute="_compute_progress")
    queue_generates = fields.Boolean("Generates when computed", readonly=True, copy=False)
    queue_attempts = fields.Integer("Attempts at this step", readonly=True, copy=False)
    requested_by_id = fields.Many2one("res.users", "Requested by", readonly=True, copy=False)
    failure = fields.Text("Why it failed", readonly=True, copy=False)
    awaits_activity = fields.Boolean(
        readonly=True, copy=False, help="Prepared on schedule: the responsible user gets an activity once it is ready."
    )

    @api.depends("state", "queue_step", "batches_done")
    def _compute_progress(self) -> None:
        for report in self:
            done = report.batches_done // 2 if report.queue_step == "computing" else 0
            report.progress = PROGRESS.get(report.queue_step, 0) + done if report.state == "queued" else 100
            report.is_queue_stopped = report.state == "queued" and not self._has_queue()
            # An open form reloads when this changes.
            report.queue_mark = report.state == "queued" and f"{report.queue_step} {done or ''}".strip()

    def action_request_compute(self) -> None:
        """Compute now or, on a large ledger, in the background."""
        self._run(generate=False)

    def action_request_run(self) -> None:
        """Compute, and generate what has no errors."""
        self._run(generate=True)

    def action_run_outdated(self) -> None:
        """Compute again those that are out of date, and generate those of them that had files."""
        self.check_access("write")
        if not (outdated := self.browse().union(*self._outdated()).sorted()):
            raise UserError(self.env._("None of these reports is out of date."))
        with_files = outdated.filtered("file_ids")
        with_files._run(generate=True)
        (outdated - with_files)._run(generate=False)

    def action_request_generate(self) -> None:
        self._begin("computed")
        if self._is_large():
            self._enqueue("computed", generate=True)
        else:
            self.action_generate()

    def action_leave_queue(self) -> None:
        self._begin("queued")
        self._dequeue()

    def action_run_now(self) -> None:
        """Do the queued work within this call."""
        self._begin("queued")
        for report in self:
            generate = report.queue_generates
            report._dequeue()
            report._compute_results({})
            if generate and report._can_generate:
                report._generate()

    def action_refresh(self) -> None:
        """Do nothing: the form reads the report again after any button."""

    def _run(self, generate: bool, queue: bool = False) -> None:
        self._begin("draft", "queued", "computed", "generated")
        # All numbers are freed before any is taken, so that the reports with no errors get consecutive ones.
        for report in self.filtered(lambda report: report.state == "generated"):
            report._discard(refill=True)
        if (queue and self._has_queue()) or self._is_large():
            self._enqueue("waiting", generate)
            return
        cache: BooksCache = {}
        for report in self:
            report._compute_results(cache)
            if generate and report._can_generate:
                report._generate()

    def _is_large(self) -> bool:
        return any(self._has_large_ledger(filer) for filer in self.company_id)

    @api.model
    def _has_large_ledger(self, filer: models.Model) -> bool:
        """Tell whether work on the filer's books goes in the background."""
        if not self._has_queue():
            return False
        limit = int(self.env["ir.config_parameter"].sudo().get_param("l10n_co_exogena.queue_above", QUEUE_ABOVE))
        if (limit := limit - self._work_beside_items(filer)) < 0:
            return True
        self.env["account.move.line"].flush_model(["company_id"])
        owned = among("company_id", filer._l10n_co_exogena_members().ids)
        query = SQL("SELECT 1 FROM account_move_line WHERE %s OFFSET %s LIMIT 1", owned, limit)
        return bool(self.env.execute_query(query))

    def _work_beside_items(self, filer: models.Model) -> int:
        """A trial balance's row is read in Python, and costs about as much as ten items."""
        loaded = [("company_id", "=", filer.id), ("state", "=", "loaded")]
        return 10 * sum(self.env["l10n_co_exogena.trial.balance"].sudo().search(loaded).mapped("row_count"))

    def _enqueue(self, step: str, generate: bool) -> None:
        self._set(state="queued", queue_step=step, queue_generates=generate, requested_by_id=self.env.uid)
        self._set(queue_attempts=0, batches_done=0, failure=False)
        self._runner()._trigger()

    def _dequeue(self, failure: str = "") -> None:
        for report in self:
            report._set(state="computed" if report.computed_on else "draft", queue_step=False, failure=failure)

    def _as_requester(self) -> models.BaseModel:
        user = self.requested_by_id
        return self.with_user(user).with_company(self.company_id).with_context(lang=user.lang)

    def _start_attempt(self) -> None:
        self._set(queue_step="computing" if self.queue_step in ("waiting", "computing") else "generating")
        return super()._start_attempt()

    def _do_step(self, until: float) -> None:
        self._lock_row()
        self.check_access("write")
        if self.queue_step == "generating":
            self.action_generate()
        else:
            self._compute_results({}, until)
            if self.state == "queued":
                return
            if self.queue_generates and self._can_generate:
                self._set(state="queued", queue_step="computed")
                return
        self._set(queue_step=False)
        values = {"report": self.display_name, "records": self.record_count}
        values |= {"errors": self.error_count, "files": self.file_count}
        text = self.env._("%(report)s is ready. Records: %(records)s. Errors: %(errors)s. Files: %(files)s.", **values)
        self.sudo()._announce(text, "warning" if self.error_count else "success")

    def _give_up(self, reason: str) -> None:
        self._dequeue(reason)
        text = self.env._("%(report)s could not be finished. %(reason)s", report=self.display_name, reason=reason)
        self._announce(text, "danger")

    def _announce(self, text: str, kind: str) -> None:
        """Tell the user who asked, in the chatter and on screen. One prepared on schedule gets an activity too."""
        user = self.requested_by_id
        if self.awaits_activity:
            self._set(awaits_activity=False)
            values = {"report": self.display_name, "errors": self.error_count}
            summary = text if self.failure else self.env._("Review %(report)s. Errors: %(errors)s", **values)
            self.activity_schedule("l10n_co_exogena.activity_review", summary=summary, user_id=user.id)
        # Odoo never notifies a message's own author.
        author = self.env.ref("base.partner_root")
        self.message_post(body=text, author_id=author.id, partner_ids=user.partner_id.ids, subtype_xmlid="mail.mt_note")
        self._notify(user, text, kind)


class Settings(models.Model):
    _name = "l10n_co_exogena.settings"
    _inherit = ("l10n_co_exogena.settings", "l10n_co_exogena.job")

    due_prepared_on = fields.Date("Last prepared on schedule", readonly=True, copy=False)
    queue_attempts = fields.Integer("Attempts at this step", readonly=True, copy=False)

    def _waiting_domain(self) -> list[Any]:
        return [("prepares_due", "=", True), ("due_prepared_on", "!=", clock.now().date())]

    def _do_step(self, until: float) -> None:
        """Queue last month's and last year's reports where there are none."""
        if not (user := self._due_responsible()):
            raise UserError(self.env._("It has no exógena user."))
        filer = self.company_id
        self._lock(filer)
        reports = self.env["l10n_co_exogena.report"].with_user(user).with_company(filer).with_context(lang=user.lang)
        for version, first, last in self._due():
            period = [("company_id", "=", filer.id), ("date_from", "<=", last), ("date_to", ">=", first)]
            if existing := reports.search([*period, ("format_id.code", "=", version.code)]):
                if _is_early_trial(existing, version, first, last):
                    reports |= existing
            else:
                values = {"company_id": filer.id, "format_id": version.id, "date_from": first, "date_to": last}
                reports |= reports.create(values)
        if reports:
            reports._set(awaits_activity=True)
            reports._run(generate=self.generates_due, queue=True)
        self.due_prepared_on = clock.now().date()

    def _give_up(self, reason: str) -> None:
        _logger.warning("Exógena of %s was not prepared: %s", self.company_id.name, reason)
        self._set(due_prepared_on=clock.now().date(), queue_attempts=0)

    def _due_responsible(self) -> models.Model:
        """Return the responsible user or, if they have left, an exógena manager: a deadline must reach someone."""
        users = self.responsible_id | self.env.ref(MANAGER_GROUP).all_user_ids.sorted("id")
        return self.company_id._l10n_co_exogena_first_user(users)

    def _due(self) -> Iterator[tuple[models.Model, date, date]]:
        today = clock.now().date()
        year = today.year - 1
        for version in self._yearly_formats(year):
            yield version, date(year, 1, 1), date(year, 12, 31)
        first = today + relativedelta(months=-1, day=1)
        versions = self.env["l10n_co_exogena.format"]._for_year(self._switched_on(), first.year)
        for version in versions.filtered("is_monthly"):
            yield version, first, first + relativedelta(day=31)


def _is_early_trial(reports: models.Model, version: models.Model, first: date, last: date) -> bool:
    """Tell that the period's only report was computed before the period ended, and so is not the one due."""
    if len(reports) > 1 or reports.state != "computed" or reports.failure or reports.send_concept != "insert":
        return False
    is_same = (reports.format_id, reports.date_from, reports.date_to) == (version, first, last)
    return is_same and clock.to_bogota(reports.computed_on).date() <= last
