"""The one runner of background work: a scheduled action that takes one job in each pass of a worker."""

import logging
import time
from typing import Any

from odoo import api, models
from odoo.exceptions import ConcurrencyError, UserError
from odoo.fields import Domain
from odoo.service.model import PG_CONCURRENCY_EXCEPTIONS_TO_RETRY

_logger = logging.getLogger(__name__)

# In the order in which they are served.
JOBS = ("import", "settings", "report", "filing", "paper", "certificate.wizard", "verdict", "survey")
MAX_ATTEMPTS = 3
# A long job starts no more work after this, to stay inside Odoo's default 60 s of CPU and 120 s in all.
STEP_SECONDS = 30
# What a step raises when a user has changed the same record. That is no failure of the job.
CONFLICTS = (ConcurrencyError, *PG_CONCURRENCY_EXCEPTIONS_TO_RETRY)


class Job(models.AbstractModel):
    """A record that can wait for work, which is done one step to a transaction. Its model must be in JOBS."""

    _name = "l10n_co_exogena.job"
    _description = "Exógena background job"
    _attempts_field = "queue_attempts"

    def _waiting_domain(self) -> list[Any]:
        return [("state", "=", "queued")]

    def _do_step(self, until: float) -> None:
        """Get some way, and start nothing more after that time of the monotonic clock."""
        raise NotImplementedError

    def _give_up(self, reason: str) -> None:
        """Stop waiting, and tell whoever asked."""
        raise NotImplementedError

    def _as_requester(self) -> models.BaseModel:
        return self

    def _start_attempt(self) -> None:
        self._add_attempts(1)

    def _set(self, **values: Any) -> bool:
        return bool(self.sudo().write(values))

    def _add_attempts(self, count: int) -> None:
        for job in self.exists():
            job._set(**{self._attempts_field: max(job[self._attempts_field] + count, 0)})

    def _is_waiting(self) -> bool:
        return bool(self.sudo().search_count(Domain("id", "=", self.id) & Domain(self._waiting_domain())))

    @api.model
    def _runner(self) -> models.Model:
        return self.env.ref("l10n_co_exogena.cron_queue").sudo()

    @api.model
    def _has_queue(self) -> bool:
        """Tell whether queued work would ever be done. A neutralized database has its scheduled actions off."""
        return bool(self._runner().active)

    @api.model
    def _next_job(self) -> models.BaseModel | None:
        """One that has failed goes after the others, so that it never holds them up."""
        kinds = (self.env[f"l10n_co_exogena.{name}"] for name in JOBS)
        firsts = (kind.search(kind._waiting_domain(), order=f"{kind._attempts_field}, id", limit=1) for kind in kinds)
        return min(filter(None, firsts), key=lambda job: job[job._attempts_field], default=None)

    @api.model
    def _cron_run(self) -> None:
        """Odoo's limits of time cover a worker's whole pass, so the next job waits for a pass of its own."""
        if not (job := self._next_job()):
            return
        seconds = float(self.env["ir.config_parameter"].get_param("l10n_co_exogena.step_seconds", STEP_SECONDS))
        until = time.monotonic() + seconds
        # The job's next step follows at once only while the pass has hardly begun.
        early = min(until, self.env.context.get("cron_end_time", until))
        while True:
            try:
                job._attempt(until)
                self.env["ir.cron"]._commit_progress()
            except CONFLICTS:
                self.env.cr.rollback()
                break
            if time.monotonic() > early or not job._is_waiting():
                break
        if self._next_job():
            self._runner()._trigger()

    def _attempt(self, until: float) -> None:
        own, keeps_failure = self._as_requester(), "failure" in self._fields
        if self[self._attempts_field] >= MAX_ATTEMPTS:
            stopped = own.env._("The server stopped it before it finished, probably at its limit of time or memory.")
            own.sudo()._give_up((keeps_failure and self.failure) or stopped)
            return
        # Committed before the work starts, so that an attempt counts even if the worker is killed. It is reported
        # as progress, or Odoo would set the whole scheduled action aside after three kills.
        self._start_attempt()
        self.env["ir.cron"]._commit_progress(1)
        try:
            if self._is_waiting():
                own._do_step(until)
            self._add_attempts(-MAX_ATTEMPTS)
            self.env.flush_all()
        except CONFLICTS:
            self.env.cr.rollback()
            self._add_attempts(-1)
        except UserError as error:
            self.env.cr.rollback()
            own.sudo()._give_up(str(error))
        except Exception as error:
            _logger.exception("Exógena background job %s failed", self)
            self.env.cr.rollback()
            if keeps_failure:
                self.exists()._set(failure=f"{type(error).__name__}: {error}")

    def _notify(self, user: models.Model, text: str, kind: str, sticky: bool = False) -> None:
        user._bus_send("simple_notification", {"type": kind, "message": text, "sticky": sticky or kind == "danger"})
