"""A long file, or a large ledger to compare it with, is worked on in the background: one step to a transaction."""

import logging
import time

from odoo import api, fields, models
from odoo.exceptions import UserError

from ..shared import CONFLICTS, MAX_ATTEMPTS, without_collector

_logger = logging.getLogger(__name__)

PROGRESS = {"reading": 10, "checking": 45, "comparing": 75, "importing": 50}
QUEUED = [("queue_step", "!=", False)]


class LineImport(models.Model):
    _inherit = "l10n_co_exogena.import"

    queue_step = fields.Selection(
        [
            ("reading", "Reading the file"),
            ("checking", "Checking its rows"),
            ("comparing", "Comparing it with the books"),
            ("importing", "Creating the manual lines"),
        ],
        "Step",
        readonly=True,
        copy=False,
    )
    progress = fields.Integer(compute="_compute_progress")
    queue_mark = fields.Char(compute="_compute_progress")
    queue_attempts = fields.Integer("Attempts at this step", readonly=True, copy=False)
    requested_by_id = fields.Many2one("res.users", "Requested by", readonly=True, copy=False)
    failure = fields.Text("Why it failed", readonly=True, copy=False)

    @api.depends("queue_step", "queue_attempts")
    def _compute_progress(self) -> None:
        for each in self:
            # A step that has not started is a little behind one that has.
            each.progress = PROGRESS.get(each.queue_step, 100) - (
                10 if each.queue_step and not each.queue_attempts else 0
            )
            # An open form reloads when this changes.
            each.queue_mark = each.queue_step and f"{each.queue_step} {each.progress}"

    def action_leave_queue(self) -> None:
        self._begin()
        self._dequeue()

    def _has_queue(self) -> bool:
        """A neutralized database has its scheduled actions off, so queued work would wait for ever."""
        return bool(self.env.ref("l10n_co_exogena.cron_imports").sudo().active)

    def _enqueue(self, step: str) -> None:
        self._set(queue_step=step, queue_attempts=0, requested_by_id=self.env.uid, failure=False)
        self.env.ref("l10n_co_exogena.cron_imports").sudo()._trigger()

    def _dequeue(self, failure: str = "") -> None:
        self._set(queue_step=False, queue_attempts=0, failure=failure or False)

    @api.model
    def _cron_work_queue(self) -> None:
        """Do one step of the oldest queued import. Odoo calls again for as long as steps remain."""
        cron, waiting = self.env["ir.cron"], self.search(QUEUED, order="queue_attempts, id")
        # Odoo's time limits cover all its calls in a row, so a late one leaves its step to the next run.
        if waiting and time.monotonic() > self.env.context.get("cron_end_time", float("inf")):
            self.env.ref("l10n_co_exogena.cron_imports")._trigger()
        elif waiting:
            # An attempt counts as progress, or Odoo would set the action aside after three killed workers.
            cron._commit_progress(1, remaining=len(waiting) + 1)
            try:
                waiting[0]._attempt_step()
            except CONFLICTS:
                # The user has changed or cancelled the import in the meantime.
                self.env.cr.rollback()
        cron._commit_progress(remaining=self.search_count(QUEUED))

    def _attempt_step(self) -> None:
        user = self.requested_by_id
        own = self.with_user(user).with_company(self.company_id).with_context(lang=user.lang)
        if self.queue_attempts >= MAX_ATTEMPTS:
            reason = own.env._("The server stopped it before it finished, probably at its limit of time or memory.")
            own._give_up(self.failure or reason)
            return
        # Committed before the work starts, so that an attempt counts even if the worker is killed.
        self._set(queue_attempts=self.queue_attempts + 1)
        self.env["ir.cron"]._commit_progress()
        self.invalidate_recordset()
        try:
            with self.env.cr.savepoint():
                own.exists().filtered("queue_step")._do_step()
        except CONFLICTS:
            raise
        except UserError as error:
            own._give_up(str(error))
        except Exception as error:
            _logger.exception("Exógena import %s failed", self.id)
            self._set(failure=f"{type(error).__name__}: {error}")
        self.env.flush_all()

    @without_collector()
    def _do_step(self) -> None:
        if not self:
            return
        self._begin()
        step = self.queue_step
        if step == "reading":
            self._read_file()
            self._enqueue("checking")
            return
        {"checking": self._preview, "comparing": self._compare, "importing": self._import}[step]()
        # Written last, so that the user can cancel a step without waiting for it.
        if self.queue_step == step:
            self._dequeue()
            self._tell(*self._outcome(step))

    def _outcome(self, step: str) -> tuple[str, str]:
        if self.error_count:
            return self.env._('The file of "%s" has errors, and nothing was imported.', self.display_name), "danger"
        if step == "importing":
            return self.env._('"%s" is imported.', self.display_name), "success"
        return self.env._('The preview of "%s" is ready.', self.display_name), "success"

    def _give_up(self, reason: str) -> None:
        self._dequeue(reason)
        name = self.sudo().display_name
        self._tell(self.env._("%(report)s could not be finished. %(reason)s", report=name, reason=reason), "danger")

    def _tell(self, text: str, kind: str) -> None:
        notice = {"type": kind, "message": text, "sticky": kind == "danger"}
        self.sudo().requested_by_id._bus_send("simple_notification", notice)
