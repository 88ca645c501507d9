"""The year's third and fourth steps: its third parties and its issues."""

from collections import Counter
from typing import Any

from markupsafe import Markup
from odoo import models

from ..shared import notice, window

WARNINGS_LOGGED = 50
RELOAD = {"type": "ir.actions.client", "tag": "soft_reload"}


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    def _issues(self, *statuses: str) -> models.Model:
        issues = self.env["l10n_co_exogena.year.issue"]
        # Computing replaces the rows behind the ORM's back.
        issues.invalidate_model()
        return issues.search([("filing_id", "=", self.id), ("status", "in", statuses)])

    def _issue_counts(self) -> Counter[str]:
        issues = self.env["l10n_co_exogena.year.issue"]
        return Counter(dict(issues._read_group([("filing_id", "=", self._origin.id)], ["status"], ["__count"])))

    def _party_counts(self) -> Counter[str]:
        """Count the reviewed third parties by status. The reports may know of errors that came up since."""
        rows = self.sudo().party_problem_ids
        fresh = self._unfiled().filtered(lambda report: report.error_count and not report.is_outdated)
        errors = [
            ("report_id", "in", fresh.ids),
            ("severity", "=", "error"),
            ("partner_id", "not in", [False, *rows.partner_id.ids]),
        ]
        [(unlisted,)] = self.env["l10n_co_exogena.issue"]._read_group(errors, [], ["partner_id:count_distinct"])
        return Counter(rows.mapped("status")) + Counter(unlisted=unlisted)

    def _parties_step(self, counts: Counter[str]) -> tuple[str, str]:
        if self.formats_to_review:
            return "waiting", self.env._("In progress")
        lines = self._count_lines(counts["error"] + counts["unlisted"], counts["warning"])
        if counts["error"] or counts["unlisted"]:
            return "error", "\n".join(lines)
        if self.unreviewed_formats and not self._is_computed():
            return "attention", self.env._("The review is incomplete")
        if self.reviewer_id or self._is_computed():
            return "done", "\n".join(lines) or self.env._("No errors")
        return "todo", self.env._("Not reviewed yet")

    def _count_lines(self, errors: int, warnings: int) -> list[str]:
        lines = [errors and self.env._("Errors: %s", errors), warnings and self.env._("Warnings: %s", warnings)]
        return [line for line in lines if line]

    def _issues_step(self, counts: Counter[str]) -> tuple[str, str]:
        lines = self._count_lines(counts["error"], counts["warning"])
        if counts["accepted"]:
            lines.append(self.env._("Accepted: %s", counts["accepted"]))
        if stale := self._unfiled().filtered("is_outdated"):
            return "outdated", "\n".join([self.env._("Out of date: %s", len(stale)), *lines])
        if counts["error"]:
            return "error", "\n".join(lines)
        if not self._is_computed():
            return "waiting", "\n".join([self.env._("Reports to compute"), *lines])
        if self._unfiled().filtered("awaits_confirmation"):
            return "attention", "\n".join([self.env._("1011 to confirm"), *lines])
        return "attention" if counts["warning"] else "done", "\n".join(lines) or self.env._("None pending")

    def action_check_parties(self) -> dict[str, Any] | None:
        """Review the third parties, and open them only if there is something to see."""
        action = self.action_review_parties()
        return action if self.party_problem_ids else None

    def action_show_parties(self) -> dict[str, Any]:
        """Open the last review, or make one if it is missing or the reports know better."""
        self.ensure_one()
        is_current = self.reviewer_id and not self.unreviewed_formats and not self._party_counts()["unlisted"]
        return self.action_open_parties() if is_current else self.action_review_parties()

    def action_open_year_issues(self) -> dict[str, Any]:
        self.ensure_one()
        self.check_access("read")
        counts = self._issue_counts()
        context = {"l10n_co_exogena_filing_id": self.id, "search_default_by_cause": 1}
        return window(
            self.env._("Issues of %s", self.display_name),
            "l10n_co_exogena.year.issue",
            (False, "list"),
            domain=[("filing_id", "=", self.id)],
            context=context | {"search_default_pending": bool(counts["error"] or counts["warning"])},
        )

    def get_list_notice(self) -> dict[str, str] | None:
        """Return what a list of the year's issues or totals says when they are no longer those of the books."""
        self.ensure_one()
        if stale := self._unfiled().filtered("is_outdated"):
            text = self.env._("This list is out of date. Compute these formats again: %s.", stale.mapped("format_code"))
            return {"text": text, "button": self.env._("Compute again")}
        if changed := self._changed_since_filing():
            text = self.env._(
                "The books have changed since these formats were filed: %s.", changed.mapped("format_code")
            )
            return {"text": text, "button": self.env._("Back to the year")}
        return None

    def action_compute_from_list(self) -> dict[str, Any] | None:
        """Compute what needs it. Only the year's screen asks before discarding files, and follows the queue."""
        self.ensure_one()
        if "generated" in self._to_compute().mapped("state") or not (self._to_compute() or self._missing_formats()):
            return self._back()
        self.action_compute_year()
        return self._back() if self.queue_mark else None

    def _leave_issues(self) -> dict[str, Any] | None:
        """Compute what the user's corrections left out of date, and go on if no issue is left to answer."""
        # Discarding files needs the user's word, which the year's screen asks for.
        stale = self._unfiled().filtered("is_outdated")
        if "generated" in stale.mapped("state"):
            return self._back()
        if stale:
            stale.sorted()._run(generate=False)
        counts = self._issue_counts()
        if "queued" in stale.mapped("state") or not (counts["error"] or counts["warning"]):
            return self._back()
        if counts["error"]:
            text = self.env._("Errors left: %s. Open each one and put it right.", counts["error"])
            return notice(text, "warning", next=RELOAD)
        # Computing may have brought warnings that the user has not seen.
        return None if stale else self.env["l10n_co_exogena.acceptance.wizard"]._ask(self._issues("warning"))

    def _accept(self, shown: dict[str, Any], note: str) -> None:
        """Accept the warnings that still have the facts and amounts that the user was shown."""
        self.check_access("write")
        if rows := self._issues("warning").filtered(lambda row: shown.get(row.facts) == row.amounts):
            values = [{"filing_id": self.id, "facts": row.facts, "amounts": row.amounts, "note": note} for row in rows]
            self._log_warnings(
                self.env._("Warnings accepted: %(count)s. Why: %(note)s", count=len(rows), note=note), rows
            )
            acceptances = self.env["l10n_co_exogena.acceptance"].sudo()
            acceptances.search([("filing_id", "=", self.id), ("facts", "in", rows.mapped("facts"))]).unlink()
            acceptances.create(values)
            rows.invalidate_model()

    def _log_warnings(self, title: str, rows: models.Model) -> None:
        texts = [*rows[:WARNINGS_LOGGED].mapped("message"), *["…"] * (len(rows) > WARNINGS_LOGGED)]
        items = Markup().join(Markup("<li>%s</li>") % text for text in texts)
        self._message_log(body=Markup("<p>%s</p><ul>%s</ul>") % (title, items))
