"""Whether what a report was computed from has changed since."""

from decimal import Decimal
from typing import Any

from odoo import fields, models
from odoo.exceptions import UserError

from ...assembly.reconciliation import usual_sign
from ...assembly.result import pesos
from ..books.source_ledger import BooksCache, SharedBooks
from ..shared import Pesos

ACCOUNTS_NAMED = 8
# Raised when the same books can give other records, so that what is not filed is computed again.
READING = 1


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    fingerprint = fields.Json(readonly=True, copy=False, prefetch=False)
    contact_keys = fields.Json(readonly=True, copy=False, prefetch=False)
    is_outdated = fields.Boolean("Out of date", compute="_compute_freshness")
    freshness_note = fields.Text("What has changed", compute="_compute_freshness")
    moved_amount = Pesos("Moved since filing", compute="_compute_freshness")
    status = fields.Selection(
        [
            ("draft", "Not computed"),
            ("queued", "In progress"),
            ("failed", "Failed"),
            ("outdated", "Out of date"),
            ("errors", "Waiting: has errors"),
            ("empty", "Nothing to report"),
            ("unconfirmed", "To confirm"),
            ("computed", "Ready to generate"),
            ("renumber", "To renumber"),
            ("generated", "Ready to send"),
            ("filed", "Filed"),
            ("moved", "Filed; books have moved"),
            ("replaced", "Replaced"),
        ],
        "Situation",
        compute="_compute_freshness",
    )

    def _compute_freshness(self) -> None:
        self.check_access("read")
        cache = SharedBooks.cache_of(self)
        for report in self:
            note, moved = "", Decimal(0)
            if report.state in ("computed", "generated"):
                note = report._what_changed(cache)
            elif report.state == "filed":
                note, moved = report._what_moved(cache)
            report.update({"freshness_note": note, "moved_amount": float(moved)})
            report.is_outdated = bool(note) and not report.is_filed
            report.status = report._status(bool(note))

    def _status(self, has_changed: bool) -> str:
        if has_changed:
            return "moved" if self.is_filed else "outdated"
        if self.failure and self.state != "queued":
            return "failed"
        if self.state == "computed" and not self._can_generate:
            return "errors" if self.error_count else "unconfirmed" if self.awaits_confirmation else "empty"
        return "renumber" if self.needs_renumbering else self.state

    def _fingerprint_now(self, cache: BooksCache) -> dict[str, Any]:
        return self._fingerprint_of(cache, self.contact_keys or [])

    def _fingerprint_of(self, cache: BooksCache, contact_ids: list[int]) -> dict[str, Any]:
        return {**self._source()._fingerprint(self.sudo(), cache, contact_ids), "reading": READING}

    def _what_changed(self, cache: BooksCache) -> str:
        if self.fingerprint.get("reading") != READING:
            return self.env._("Out of date. The addon was updated since it was computed, and may give other figures.")
        now = self._fingerprint_now(cache)
        names = {
            "books": self.env._("the books"),
            "events": self.env._("the account events"),
            "contacts": self.env._("a reported contact"),
            "manual": self.env._("the manual lines"),
            "setup": self.env._("a rule or setting"),
        }
        changed = [name for part, name in names.items() if now.get(part) != self.fingerprint.get(part)]
        return (changed and self.env._("Out of date. Changed since it was computed: %s.", changed)) or ""

    def _what_moved(self, cache: BooksCache) -> tuple[str, Decimal]:
        """Say how a filed report's own accounts have moved, each on its usual side."""
        now = self._fingerprint_now(cache)
        before, after = self.fingerprint.get("accounts", {}), now.get("accounts", {})
        if "reading" not in self.fingerprint:
            unread = set(now.get("newly_ruled", ())) - before.keys()
            after = {id_: state for id_, state in after.items() if id_ not in unread}
        ids = [int(id_) for id_ in before.keys() | after.keys() if before.get(id_) != after.get(id_)]
        accounts = self.env["account.account"].sudo().with_company(self.company_id).browse(ids).exists()
        moved = {}
        for account in accounts.sorted(lambda account: account.code or ""):
            old, new = (Decimal(state.get(str(account.id), ["0"])[0]) for state in (before, after))
            if old != new:
                moved[account.code or account.name] = (new - old) * usual_sign(account.code or "")
        total = sum(moved.values(), Decimal(0))
        if moved:
            largest = sorted(moved.items(), key=lambda pair: -abs(pair[1]))[:ACCOUNTS_NAMED]
            note = self.env._(
                "The books have moved by %(total)s since this report was filed. By account: %(accounts)s.",
                total=pesos(total),
                accounts="; ".join(f"{code}: {pesos(amount)}" for code, amount in largest),
            )
        elif ids:
            note = self.env._(
                "Journal items have changed since this report was filed. Each account's total is the same."
            )
        elif any(now.get(part) != self.fingerprint.get(part) for part in ("events", "manual")):
            note = self.env._("The manual lines or account events have changed since this report was filed.")
        else:
            note = ""
        return note, total

    def _refuse_if_outdated(self) -> None:
        if note := self._what_changed({}):
            raise UserError(self.env._("%(report)s: %(note)s Compute it again.", report=self.display_name, note=note))
