"""Whether computing a filed report again would give what DIAN holds, and if not, why. The report never changes."""

import math
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from functools import partial
from heapq import nlargest
from typing import Any

import psycopg2.errors
from odoo import api, fields, models
from odoo.service.model import PG_CONCURRENCY_EXCEPTIONS_TO_RETRY
from odoo.tools import SQL

from ...assembly.batches import storage
from ...assembly.differences import Difference, in_pesos
from ...assembly.reconciliation import usual_sign
from ...assembly.result import ZERO, Result
from ...ledger import trace
from ...muisca.text import pesos
from ..background import MAX_ATTEMPTS
from ..books.source_ledger import BooksCache
from ..shared import digest, labels, without_collector
from .computing import forget_work
from .deferred_check import LIST, ON_SCREEN
from .freshness import READING, Fingerprint

EXAMPLES, ACCOUNTS_NAMED, CHANGES_NAMED = 5, 8, 3
# With these errors an amount that must be reported is in no record, so the records alone would not tell.
UNPLACED = ("no_party", "no_beneficiary", "no_bank", "no_charging_bank", "no_named_party")


class Verdict(models.Model):
    """What computing a filed report again gave. It holds for as long as the fingerprint stays the same.

    It is apart from the report, so that reading one never makes its readers and writers wait for each other.
    """

    _name = "l10n_co_exogena.verdict"
    _description = "Check of a filed exógena report"
    _inherit = ("l10n_co_exogena.job",)
    _order = "id DESC"
    _attempts_field = "attempts"
    _log_access = False

    filed_id = fields.Many2one("l10n_co_exogena.report", required=True, readonly=True, ondelete="cascade", index=True)
    is_pending = fields.Boolean(readonly=True)
    attempts = fields.Integer(readonly=True)
    # Where a pending one keeps its work between steps.
    trial_key = fields.Integer(readonly=True)
    # A digest of the filed reports that DIAN's records came from.
    held = fields.Char(readonly=True)
    fingerprint = fields.Json(readonly=True, prefetch=False)
    contact_keys = fields.Json(readonly=True, prefetch=False)
    # Empty when the records are the same.
    findings = fields.Json(readonly=True)

    def _waiting_domain(self) -> list[Any]:
        return [("is_pending", "=", True), ("attempts", "<", MAX_ATTEMPTS)]

    def _do_step(self, until: float) -> None:
        self.trial_key = self.trial_key or trace.trial_key(self.env.cr)
        self.filed_id.with_company(self.filed_id.company_id)._check_filed({}, self.trial_key, until)

    def _give_up(self, reason: str) -> None:
        self.attempts = MAX_ATTEMPTS

    @api.autovacuum
    def _gc_paused_trials(self) -> None:
        """Clear away the work of checks that were overtaken or given up between two steps."""
        wanted = self.search(self._waiting_domain()).mapped("trial_key")
        forget_work(self.env.cr, [key for key in storage.paused_trials(self.env.cr) if key not in wanted])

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


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    def action_check_filed(self) -> None:
        """Check it now, however large the ledger."""
        self.check_access("read")
        for report in self.filtered(lambda report: report.state == "filed"):
            report._whole()._check_filed({})

    def _filed_reports(self) -> models.Model:
        """Return the filed reports that, laid one over another, make what DIAN holds for this one's period."""
        return (self._filed_before() | self).sorted(lambda report: (report.computed_on, report.id))

    def _whole(self) -> models.Model:
        """Return the filed report that a partial replacement is checked with."""
        whole = self._filed_before().filtered(lambda report: not report._is_partial()) if self._is_partial() else self
        return whole[-1:] or self

    def _verdicts(self) -> models.Model:
        return self.env["l10n_co_exogena.verdict"].sudo().search([("filed_id", "=", self.id)])

    def _verdict(self, cache: BooksCache) -> models.Model | None:
        """Return the verdict that holds now, or a pending one; None while nothing has changed since filing."""
        verdicts, filed = self._verdicts(), self._filed_reports()
        last = verdicts.filtered(lambda verdict: not verdict.is_pending)[:1]
        if last.held == digest(filed.ids) and last.fingerprint == self._fingerprint_of(cache, last.contact_keys or []):
            return last
        if filed == self and self.fingerprint == self._fingerprint_of(cache, self.contact_keys or []):
            return None
        # A list never waits for a report to be computed, and a form only on a small ledger. A program always does.
        screen = self.env.context.get(ON_SCREEN)
        is_later = screen == LIST or (screen and self._is_large())
        if is_later and (pending := verdicts.filtered("is_pending")[:1]):
            return pending
        if self.env.cr.readonly:
            # Odoo answers this by running the request again on the main database.
            raise psycopg2.errors.ReadOnlySqlTransaction("Checking a filed report needs temporary tables")
        if not is_later:
            return self._check_filed(cache)
        self._runner()._trigger()
        return verdicts.create({"filed_id": self.id, "is_pending": True})

    def _findings(self, filed: models.Model, key: int) -> dict[str, Any]:
        counts: Counter[str] = Counter()
        largest: list[Difference] = []
        new = self._keyed(storage.Storage(self.env.cr, key).waiting_records())
        for found in self._differences(filed._overlaid(), new):
            counts.update(each.kind for each in found)
            largest = nlargest(EXAMPLES, [*largest, *found], key=lambda each: (each.size, repr(each)))
        return {"counts": counts, "examples": largest} if counts else {}

    def _check_filed(self, cache: BooksCache, key: int = 0, until: float = math.inf) -> models.Model | None:
        """Past `until`, on the monotonic clock, a long report stops with no verdict. The same `key` goes on."""
        key = key or trace.trial_key(self.env.cr)
        with without_collector():
            result = self._assemble(cache, key, until, partial(forget_work, self.env.cr, [key]))
        if not isinstance(result, Result):
            return None
        filed = self._filed_reports()
        findings = self._findings(filed, key)
        forget_work(self.env.cr, [key])
        if unplaced := sum(issue.amount for issue in result.issues if issue.problem.cause.code in UNPLACED):
            findings["unplaced"] = str(unplaced)
        # Contacts that have left the records stay watched, so that the one which caused a difference can be named.
        contact_ids = sorted({*result.contact_ids, *(self.contact_keys or ())})
        earlier = self._verdicts()
        values = {"filed_id": self.id, "held": digest(filed.ids), "findings": findings, "contact_keys": contact_ids}
        verdict = earlier.create(values | {"fingerprint": self._fingerprint_of(cache, contact_ids)})
        (earlier - self._last_agreeing(verdict | earlier))._drop()
        return verdict

    def _last_agreeing(self, verdicts: models.Model) -> models.Model:
        filed = digest(self._filed_reports().ids)
        return verdicts.filtered(lambda verdict: verdict.held == filed and not verdict.findings)[:1]

    def _filed_status(self, cache: BooksCache) -> tuple[str, str]:
        """Return a filed report's status and its note."""
        self._origin.check_access("read")
        whole = self._origin._whole() if self._origin else self
        verdict = whole._verdict(cache) if self._origin else self.env["l10n_co_exogena.verdict"]
        if verdict is None or (verdict and not verdict.is_pending and not verdict.findings):
            return "filed", ""
        # The last fingerprint that is known to give what DIAN holds, and the contacts that it is of.
        agreed = (whole._last_agreeing(whole._verdicts()) or whole._filed_reports()[-1]) if verdict else self
        before, contact_ids = agreed.fingerprint or {}, (verdict and agreed.contact_keys) or []
        now = whole._fingerprint_of(cache, contact_ids)
        moved = whole._moved_accounts(before, now)
        if verdict.findings:
            lines = [whole._why_it_differs(before, now, contact_ids, bool(moved))]
            lines += whole._findings_lines(verdict.findings)
        elif verdict.attempts < MAX_ATTEMPTS:
            lines = [self.env._("Something has changed since it was filed. Its records are being checked.")]
        else:
            text = self.env._(
                "Something has changed since it was filed, and the server could not finish checking its records. "
                "Ask your administrator to raise its limits of time and memory."
            )
            lines = [text]
        if moved:
            largest = sorted(moved.items(), key=lambda pair: (-abs(pair[1]), pair[0]))[:ACCOUNTS_NAMED]
            text = self.env._(
                "The books have moved by %(total)s since this report was filed. By account: %(accounts)s.",
                total=pesos(sum(moved.values(), ZERO)),
                accounts="; ".join(f"{code}: {pesos(amount)}" for code, amount in largest),
            )
            lines.append(text)
        return "moved" if verdict.findings else "checking", "\n".join(lines)

    def _why_it_differs(self, before: Fingerprint, now: Fingerprint, contact_ids: list[int], has_moved: bool) -> str:
        if before.get("reading") == READING and (changed := self._changed_parts(before, now, contact_ids)):
            return self.env._("It would no longer be as filed. Changed since: %s.", changed)
        if before.get("reading") == READING:
            return self.env._("It would no longer be as filed.")
        if has_moved:
            return self.env._("It would no longer be as filed. The addon was updated, and the books have moved too.")
        return self.env._(
            "It would no longer be as filed. The addon was updated, and reads the same books differently. "
            "Any contact, rule or manual line that you have changed since counts too."
        )

    def _findings_lines(self, findings: dict[str, Any]) -> Iterator[str]:
        if counts := findings.get("counts"):
            counts = dict.fromkeys(("changed", "added", "removed"), 0) | counts
            yield self.env._("Records changed: %(changed)s. Added: %(added)s. Removed: %(removed)s.", **counts)
        kinds = labels(self.env["l10n_co_exogena.difference"], "kind")
        for values in findings.get("examples", ()):
            each = Difference(*values)
            changes = in_pesos(self.format_id._declaration, each.detail).splitlines()
            detail = "; ".join(changes[:CHANGES_NAMED]) + ("…" if len(changes) > CHANGES_NAMED else "")
            subject = " ".join(filter(None, [each.concept, each.number, each.name]))
            yield " · ".join(filter(None, [f"• {kinds[each.kind]}", subject, detail]))
        if unplaced := findings.get("unplaced"):
            yield self.env._("%s must now be reported, and has no third party.", pesos(Decimal(unplaced)))

    def _moved_accounts(self, before: Fingerprint, now: Fingerprint) -> dict[str, Decimal]:
        """Return how the report's own accounts have moved, by code, each on its usual side."""
        old, new = before.get("accounts", {}), now.get("accounts", {})
        if "reading" not in before:
            unread = set(now.get("newly_ruled", ())) - old.keys()
            new = {id_: state for id_, state in new.items() if id_ not in unread}
        ids = [int(id_) for id_ in old.keys() | new.keys()]
        accounts = self.env["account.account"].sudo().with_company(self.company_id).browse(ids).exists()
        # One that was merged away has only the code that it had.
        codes = {id_: state[2] for id_, state in old.items() if len(state) > 2}
        codes |= {str(account.id): account.code or account.name for account in accounts}
        moved: dict[str, Decimal] = {}
        for id_, code in codes.items():
            was, is_now = (Decimal(states.get(id_, ["0"])[0]) for states in (old, new))
            moved[code] = moved.get(code, ZERO) + (is_now - was) * usual_sign(code)
        return {code: amount for code, amount in moved.items() if amount}
