"""Whether what a report was computed from has changed since."""

from collections.abc import Sequence
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...ledger import planner
from ..books.source_ledger import CONTACT_MARK, BooksCache, SharedBooks
from .deferred_check import FIRST_READ, ON_SCREEN

CONTACTS_NAMED = 3
# Raised when the same books can give other records, so that what is not filed is computed again.
READING = 6
Fingerprint = dict[str, Any]


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    fingerprint = fields.Json(readonly=True, copy=False, prefetch=False)
    contact_keys = fields.Json(readonly=True, copy=False, prefetch=False)
    is_outdated = fields.Boolean("Out of date", compute="_compute_freshness")
    freshness_note = fields.Text("What has changed", compute="_compute_freshness")
    status = fields.Selection(
        [
            ("draft", "Not computed"),
            ("queued", "In progress"),
            ("failed", "Failed"),
            ("unchecked", "Being checked"),
            ("outdated", "Out of date"),
            ("errors", "Waiting: has errors"),
            ("empty", "Nothing to report"),
            ("unconfirmed", "To confirm"),
            ("computed", "Ready to generate"),
            ("renumber", "To renumber"),
            ("generated", "Ready to send"),
            ("filed", "Filed"),
            ("checking", "Filed; being checked"),
            ("moved", "Filed; now differs"),
            ("replaced", "Replaced"),
        ],
        "Situation",
        compute="_compute_freshness",
        search="_search_status",
    )

    @api.depends("state", "computed_on")
    @api.depends_context("lang", FIRST_READ, ON_SCREEN)
    def _compute_freshness(self) -> None:
        self.check_access("read")
        cache = SharedBooks.cache_of(self)
        for report in self:
            if report.is_unchecked:
                status, note = "unchecked", ""
            elif report.state == "filed":
                status, note = report._filed_status(cache)
            else:
                note = report._what_changed(cache) if report.state in ("computed", "generated") else ""
                status = "outdated" if note else report._status()
            report.update({"status": status, "is_outdated": status == "outdated", "freshness_note": note})

    def _needs_check(self) -> bool:
        return self.state in ("computed", "generated", "filed")

    def _status(self) -> str:
        if self.failure and self.state != "queued":
            return "failed"
        if self.state == "computed" and not self._can_generate:
            return "errors" if self.error_count else "unconfirmed" if self.awaits_confirmation else "empty"
        return "renumber" if self.needs_renumbering else self.state

    def _search_status(self, operator: str, value: Any) -> Any:
        if operator != "in":
            return NotImplemented
        # A list's filter for those that differ must not hide one that is still being checked.
        value = {*value, "checking"} if "moved" in value else value
        # Each status costs a scan of the books, and most reports are filed.
        is_of_filed = not {"filed", "checking", "moved"}.isdisjoint(value)
        domain = [("state", "!=", False if is_of_filed else "filed")]
        return [("id", "in", self.search(domain).filtered(lambda report: report.status in value).ids)]

    def _fingerprint_of(self, cache: BooksCache, contact_ids: list[int]) -> Fingerprint:
        with planner.using(self.env.cr, planner.SCANNING):
            return {**self._source()._fingerprint(self.sudo(), cache, contact_ids), "reading": READING}

    def _what_changed(self, cache: BooksCache) -> str:
        before = self.fingerprint or {}
        if before.get("reading") != READING:
            return self.env._("Out of date. The addon was updated since it was computed, and may give other figures.")
        contact_ids = self.contact_keys or []
        changed = self._changed_parts(before, self._fingerprint_of(cache, contact_ids), contact_ids)
        return (changed and self.env._("Out of date. Changed since it was computed: %s.", changed)) or ""

    def _changed_parts(self, before: Fingerprint, now: Fingerprint, contact_ids: Sequence[int]) -> list[str]:
        """Name the parts in which two fingerprints of the same contacts differ."""
        names = {
            "books": self.env._("the books"),
            "events": self.env._("the account events"),
            "contacts": self._changed_contacts(before, now, contact_ids),
            "trial": self.env._("the trial balances or their third parties"),
            "contracts": self.env._("the collaboration contracts or their entries"),
            "manual": self.env._("the manual lines"),
            "setup": self.env._("a rule or setting"),
        }
        changed = [name for part, name in names.items() if now.get(part) != before.get(part)]
        return changed or ([names["setup"]] if now.get("derived") != before.get("derived") else [])

    def _changed_contacts(self, before: Fingerprint, now: Fingerprint, contact_ids: Sequence[int]) -> str:
        if now.get("contacts") == before.get("contacts"):
            return ""
        old, new = (fingerprint.get("contact_marks", "") for fingerprint in (before, now))
        spans = (slice(place * CONTACT_MARK, (place + 1) * CONTACT_MARK) for place in range(len(contact_ids)))
        ids = [id_ for id_, span in zip(contact_ids, spans, strict=True) if old[span] != new[span]]
        names = self.env["res.partner"].sudo().browse(ids).exists()[:CONTACTS_NAMED].mapped("complete_name")
        if not names:
            return self.env._("a reported contact")
        if len(ids) == 1:
            return self.env._("a reported contact (%s)", names[0])
        listed = "; ".join(names) + ("…" if len(ids) > len(names) else "")
        return self.env._("%(count)s reported contacts (%(names)s)", count=len(ids), names=listed)

    def _outdated(self) -> dict[models.Model, str]:
        """Return those that are out of date, with why. It reads the books anew, whatever the ORM remembers."""
        cache: BooksCache = {}
        notes = {report: report._what_changed(cache) for report in self if report.state in ("computed", "generated")}
        return {report: note for report, note in notes.items() if note}

    def _refuse_if_outdated(self) -> None:
        if note := self._what_changed({}):
            raise UserError(self.env._("%(report)s: %(note)s Compute it again.", report=self.display_name, note=note))
