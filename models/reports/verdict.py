"""Whether computing a filed report again would give what DIAN holds. Nothing of the report changes."""

import logging
import math
import time
from collections import Counter
from contextlib import suppress
from functools import partial
from heapq import nlargest
from typing import Any

import psycopg2.errors
from odoo import api, fields, models
from odoo.service.model import PG_CONCURRENCY_EXCEPTIONS_TO_RETRY
from odoo.tools import SQL

from ...assembly.batches import storage
from ...assembly.differences import Difference
from ...assembly.result import Result
from ...ledger import trace
from ..books.source_ledger import BooksCache
from ..shared import MAX_ATTEMPTS, digest, without_collector
from .freshness import Fingerprint
from .glance import ON_SCREEN

_logger = logging.getLogger(__name__)

EXAMPLES = 5
# Below these, the owner of a trace or a batch is a connection that tries a report out, or a verdict reached in steps.
TRIALS, IN_STEPS = -(2**30), -(2**29)
# With these errors an amount that must be reported is in no record, so the records alone would not tell.
UNPLACED = ("no_party", "no_beneficiary", "no_bank", "no_charging_bank", "no_named_party")


class Verdict(models.Model):
    """What computing a filed report again gave. It holds for as long as the fingerprint stays the same.

    It is apart from the report, so that reading one never makes its readers and writers wait for each other.
    """

    _name = "l10n_co_exogena.verdict"
    _description = "Check of a filed exógena report"
    _order = "id DESC"
    _log_access = False

    filed_id = fields.Many2one("l10n_co_exogena.report", required=True, readonly=True, ondelete="cascade", index=True)
    is_pending = fields.Boolean(readonly=True)
    attempts = fields.Integer(readonly=True)
    # The filed reports that DIAN's records came from.
    held = fields.Char(readonly=True)
    fingerprint = fields.Json(readonly=True, prefetch=False)
    contact_keys = fields.Json(readonly=True, prefetch=False)
    # Empty when the records are the same.
    findings = fields.Json(readonly=True)

    @api.model
    def _cron_check(self) -> None:
        """Take one step in judging a report that is too large to judge while a screen waits."""
        cron, pending = self.env["ir.cron"], [("is_pending", "=", True), ("attempts", "<", MAX_ATTEMPTS)]
        if verdict := self.search(pending, order="attempts, id", limit=1):
            # Committed before the work starts, so that an attempt counts even if the worker is killed.
            verdict.attempts += 1
            cron._commit_progress(1, remaining=self.search_count(pending) + 1)
            try:
                verdict._step()
            except Exception:
                _logger.exception("Filed exógena report %s could not be checked", verdict.filed_id.id)
                self.env.cr.rollback()
        wanted = {IN_STEPS - id_ for id_ in self.search(pending).filed_id.ids}
        self._forget([owner for owner in storage.paused_trials(self.env.cr) if owner not in wanted])
        # One to a run, since Odoo's time limits cover all its calls in a row.
        if self.search_count(pending):
            self.env.ref("l10n_co_exogena.cron_check_filed")._trigger()
        cron._commit_progress(remaining=0)

    def _step(self) -> None:
        report = self.filed_id.with_company(self.filed_id.company_id)
        if not report._judge({}, IN_STEPS - report.id, time.monotonic() + report._step_seconds()):
            self.attempts = 0
        self.env.flush_all()

    def _drop(self) -> None:
        """Delete them while fields are being computed. `unlink`, or a flushing savepoint, would empty the cache."""
        self.invalidate_recordset()
        query = """
            DELETE FROM l10n_co_exogena_verdict
             WHERE id IN (SELECT id FROM l10n_co_exogena_verdict WHERE id = ANY(%s) FOR UPDATE SKIP LOCKED)
        """
        # Another reader may be tidying up too.
        with suppress(*PG_CONCURRENCY_EXCEPTIONS_TO_RETRY), self.env.cr.savepoint(flush=False):
            self.env.cr.execute(SQL(query, self.ids), log_exceptions=False)

    @api.model
    def _forget(self, owners: list[int]) -> None:
        if owners:
            trace.forget(self.env.cr, owners)
            storage.forget(self.env.cr, owners)


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    def action_check_filed(self) -> None:
        """Judge it now, however large the ledger."""
        self.check_access("read")
        for report in self.filtered(lambda report: report.state == "filed"):
            report._whole()._judge({})

    def _held(self) -> models.Model:
        """Return the filed reports that, laid one over another, make what DIAN holds for this one's period."""
        return (self._filed_before() | self).sorted(lambda report: (report.computed_on, report.id))

    def _whole(self) -> models.Model:
        """Return the filed report that a partial replacement is judged with."""
        whole = self._filed_before().filtered(lambda report: not report._is_partial()) if self._is_partial() else self
        return whole[-1:] or self

    def _verdicts(self) -> models.Model:
        return self.env["l10n_co_exogena.verdict"].sudo().search([("filed_id", "=", self.id)])

    def _verdict(self, cache: BooksCache) -> models.Model | None:
        """Return the verdict that holds now, or a pending one; None while nothing has changed since filing."""
        verdicts, held = self._verdicts(), self._held()
        last = verdicts.filtered(lambda verdict: not verdict.is_pending)[:1]
        if last.held == digest(held.ids) and last.fingerprint == self._fingerprint_of(cache, last.contact_keys or []):
            return last
        if held == self and self.fingerprint == self._fingerprint_now(cache):
            return None
        is_later = self._is_checked_later()
        if is_later and (pending := verdicts.filtered("is_pending")[:1]):
            return pending
        if self.env.cr.readonly:
            # Odoo answers this by running the request again on the main database.
            raise psycopg2.errors.ReadOnlySqlTransaction("Checking a filed report needs temporary tables")
        if not is_later:
            return self._judge(cache)
        self.env.ref("l10n_co_exogena.cron_check_filed").sudo()._trigger()
        return verdicts.create({"filed_id": self.id, "is_pending": True})

    def _is_checked_later(self) -> bool:
        is_served = self.env.ref("l10n_co_exogena.cron_check_filed").sudo().active
        return bool(self.env.context.get(ON_SCREEN) and is_served and self._is_large())

    def _try_out(self, cache: BooksCache, owner: int, until: float) -> Result | None:
        """Compute the report under another owner, whose records are left waiting. Return None to be called again."""
        if self._goes_in_batches():
            outcome = self._step_in_batches(cache, owner, until, partial(self._verdicts()._forget, [owner]))
            return outcome if isinstance(outcome, Result) else None
        result: Result = self._source()._read_report(self.sudo(), cache, owner)
        storage.Storage(self.env.cr, owner).keep_records(result.records)
        return result

    def _findings(self, held: models.Model, owner: int) -> dict[str, Any]:
        counts: Counter[str] = Counter()
        largest: list[Difference] = []
        new = self._keyed(storage.Storage(self.env.cr, owner).waiting_records())
        for found in self._differences(held._overlaid(), new):
            counts.update(each.kind for each in found)
            largest = nlargest(EXAMPLES, [*largest, *found], key=lambda each: (each.size, repr(each)))
        return {"counts": counts, "examples": largest} if counts else {}

    @without_collector()
    def _judge(self, cache: BooksCache, owner: int = 0, until: float = math.inf) -> models.Model | None:
        """Past `until`, on the monotonic clock, a long report stops with no verdict. Its `owner` goes on from there."""
        owner = owner or TRIALS - self.env.execute_query(SQL("SELECT pg_backend_pid()"))[0][0]
        if not (result := self._try_out(cache, owner, until)):
            return None
        held = self._held()
        findings = self._findings(held, owner)
        self.env["l10n_co_exogena.verdict"]._forget([owner])
        if unplaced := sum(issue.amount for issue in result.issues if issue.problem.cause.code in UNPLACED):
            findings["unplaced"] = str(unplaced)
        # Contacts that have left the records stay watched, so that the one which caused a difference can be named.
        contact_ids = sorted({*result.contact_ids, *(self.contact_keys or ())})
        earlier = self._verdicts()
        verdict = earlier.create(
            {
                "filed_id": self.id,
                "held": digest(held.ids),
                "fingerprint": self._fingerprint_of(cache, contact_ids),
                "contact_keys": contact_ids,
                "findings": findings,
            }
        )
        (earlier - self._last_agreeing(verdict | earlier))._drop()
        return verdict

    def _last_agreeing(self, verdicts: models.Model) -> models.Model:
        held = digest(self._held().ids)
        return verdicts.filtered(lambda verdict: verdict.held == held and not verdict.findings)[:1]

    def _last_agreed(self) -> tuple[Fingerprint, list[int]]:
        """Return the last fingerprint that is known to give what DIAN holds, and the contacts that it is of."""
        source = self._last_agreeing(self._verdicts()) or self._held()[-1]
        return source.fingerprint or {}, source.contact_keys or []
