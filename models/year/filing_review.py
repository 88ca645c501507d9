"""Reviewing a year's third parties before any report exists."""

import logging
import time
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...assembly import causes
from ...ledger import trace
from ..books.source_ledger import BooksCache
from ..shared import MAX_ATTEMPTS, notice, window, without_collector

_logger = logging.getLogger(__name__)


class Filing(models.Model):
    """The review of a year's third parties. It reads the books as the reports would, and needs none of them."""

    _inherit = "l10n_co_exogena.filing"

    party_problem_ids = fields.One2many("l10n_co_exogena.party.problem", "filing_id", "Third parties to fix")
    orphan_item_ids = fields.Json("Items with no third party", readonly=True, prefetch=False)
    formats_to_review = fields.Char("Formats left to review", readonly=True)
    unreviewed_formats = fields.Char("Formats that could not be reviewed", readonly=True)
    review_attempts = fields.Integer(readonly=True)
    reviewer_id = fields.Many2one("res.users", readonly=True)
    queue_mark = fields.Char(compute="_compute_queue_mark")

    @api.depends("company_id", "year", "formats_to_review")
    def _compute_queue_mark(self) -> None:
        for filing in self:
            steps = [f"{report.id}:{report.queue_mark}" for report in filing.report_ids if report.queue_mark]
            filing.queue_mark = " ".join(filter(None, [*steps, filing.formats_to_review])) or False

    def _review(self) -> None:
        """Find the third parties with problems: now or, on a large ledger, in the background."""
        self.ensure_one()
        self.check_access("write")
        filing = self.sudo()
        codes = self.env["l10n_co_exogena.settings"]._of(self.company_id)._yearly_formats(self.year).mapped("code")
        filing.party_problem_ids.unlink()
        filing.write(dict.fromkeys(("orphan_item_ids", "formats_to_review", "unreviewed_formats"), False))
        filing.write({"reviewer_id": self.env.uid, "review_attempts": 0})
        if self.env["l10n_co_exogena.report"]._has_large_ledger(self.company_id):
            filing.formats_to_review = " ".join(codes)
            self.env.ref("l10n_co_exogena.cron_queue").sudo()._trigger()
            return
        cache: BooksCache = {}
        for code in codes:
            filing._review_format(code, cache)

    @without_collector()
    def _review_format(self, code: str, cache: BooksCache) -> None:
        version = self.env["l10n_co_exogena.format"]._for_year([code], self.year)
        first, last = self._period()
        values = {"company_id": self.company_id.id, "format_id": version.id, "date_from": first, "date_to": last}
        report = self.env["l10n_co_exogena.report"].new(values)
        versions = self._settings()._yearly_formats(self.year)
        # A negative owner is no report's, and its trace is needed only until the issues are made.
        issues = report._source()._review(report, cache, -self.id, versions | version)
        trace.forget(self.env.cr, [-self.id])
        orphans = {
            id_
            for issue in issues
            if issue.problem.cause in (causes.NO_PARTY, causes.NO_BENEFICIARY) and issue.model == "account.move.line"
            for id_ in issue.ids
        }
        self.orphan_item_ids = sorted(orphans.union(self.orphan_item_ids or ()))
        self.env["l10n_co_exogena.party.problem"]._add(self, version, issues)

    @api.model
    def _queued_count(self) -> int:
        return self.search_count([("formats_to_review", "!=", False)])

    @api.model
    def _work_step(self) -> None:
        filing = self.search([("formats_to_review", "!=", False)], limit=1)
        filing = filing.with_company(filing.company_id).with_context(lang=filing.reviewer_id.lang)
        code, *rest = codes = filing.formats_to_review.split()
        if filing.review_attempts >= MAX_ATTEMPTS:
            filing.unreviewed_formats = ", ".join(filter(None, [filing.unreviewed_formats, code]))
        elif done := filing._attempt_review(codes):
            rest = codes[done:]
        else:
            return
        filing.write({"formats_to_review": " ".join(rest) or False, "review_attempts": 0})
        if rest:
            return
        if filing.unreviewed_formats:
            filing._tell_reviewer(filing._incomplete_review(), "danger")
        else:
            filing._tell_reviewer(filing.env._("The third parties of %s are reviewed.", filing.year), "success")

    def _attempt_review(self, codes: list[str]) -> int:
        """Review the first of these formats, and more while time remains. Return how many."""
        # Committed before the work starts, so that an attempt counts even if the worker is killed.
        self.review_attempts += 1
        self.env["ir.cron"]._commit_progress()
        # With many contacts, most of the work is done once for all formats. A second attempt takes only the first.
        goes_on = self.review_attempts == 1 and self.env["l10n_co_exogena.source.ledger"]._has_many_contacts()
        until, done = time.monotonic() + self.env["l10n_co_exogena.report"]._step_seconds(), 0
        cache: BooksCache = {}
        try:
            while not done or (goes_on and done < len(codes) and time.monotonic() < until):
                self._review_format(codes[done], cache)
                done += 1
            self.env.flush_all()
        except Exception:
            # Raised, it would end the scheduled action's run, and all that is queued would wait for the next.
            _logger.exception("The review of format %s failed for exógena year %s", codes[done:][:1], self.id)
            self.env.cr.rollback()
            return 0
        return done

    def _incomplete_review(self) -> str:
        return self.env._(
            "The review of %(year)s is incomplete: these formats could not be read: %(formats)s.",
            year=self.year,
            formats=self.unreviewed_formats,
        )

    def _tell_reviewer(self, text: str, kind: str) -> None:
        self.reviewer_id._bus_send("simple_notification", {"type": kind, "message": text, "sticky": True})

    def action_review_parties(self) -> dict[str, Any]:
        self._review()
        return self._open() if self.formats_to_review else self.action_open_parties()

    def action_open_parties(self) -> dict[str, Any]:
        self.ensure_one()
        self.check_access("read")
        return window(
            self.env._("Third parties to fix, %s", self.year),
            "l10n_co_exogena.party.problem",
            (False, "list"),
            domain=[("filing_id", "=", self.id)],
            context={"l10n_co_exogena_filing_id": self.id},
        )

    def action_open_orphan_items(self) -> dict[str, Any]:
        self.ensure_one()
        if not self.reviewer_id or not self.env["l10n_co_exogena.report"]._has_large_ledger(self.company_id):
            self._review()
        if self.formats_to_review:
            return self._open()
        if not self.orphan_item_ids and self.unreviewed_formats:
            raise UserError(self._incomplete_review())
        if not self.orphan_item_ids:
            return notice(self.env._("Every item that must be reported in %s has its third party.", self.year))
        items = self.env["account.move.line"].with_company(self.company_id)
        name = self.env._("Items with no third party, %s", self.year)
        return items._l10n_co_exogena_action(name, [("id", "in", self.orphan_item_ids)])
