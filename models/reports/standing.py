"""What a filed report says when it would no longer be the same: what differs, and why."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from odoo import models

from ...assembly import differences
from ...assembly.reconciliation import usual_sign
from ...assembly.result import ZERO, pesos
from ..books.source_ledger import BooksCache
from ..shared import MAX_ATTEMPTS
from .freshness import READING, Fingerprint

ACCOUNTS_NAMED = 8
CHANGES_NAMED = 3


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    def _standing(self, cache: BooksCache) -> tuple[str, str, Decimal]:
        """Return a filed report's status, its note, and how much its accounts have moved."""
        self._origin.check_access("read")
        whole = self._origin._whole() if self._origin else self
        verdict = whole._verdict(cache) if self._origin else self.env["l10n_co_exogena.verdict"]
        if verdict is None or (verdict and not verdict.is_pending and not verdict.findings):
            return "filed", "", ZERO
        before, contact_ids = whole._last_agreed() if verdict else (self.fingerprint or {}, [])
        now = whole._fingerprint_of(cache, contact_ids)
        moved = whole._moved_accounts(before, now)
        if verdict.findings:
            status = "moved"
            lines = [whole._why_it_differs(before, now, contact_ids, bool(moved)), *whole._told(verdict.findings)]
        elif verdict.attempts < MAX_ATTEMPTS:
            status = "checking"
            lines = [self.env._("Something has changed since it was filed. Its records are being checked.")]
        else:
            status = "checking"
            lines = [
                self.env._(
                    "Something has changed since it was filed, and the server could not finish checking its records. "
                    "Ask your administrator to raise its limits of time and memory."
                )
            ]
        total = sum(moved.values(), ZERO)
        if moved:
            largest = sorted(moved.items(), key=lambda pair: (-abs(pair[1]), pair[0]))[:ACCOUNTS_NAMED]
            text = self.env._(
                "The books have moved by %(total)s since this report was filed. By account: %(accounts)s.",
                total=pesos(total),
                accounts="; ".join(f"{code}: {pesos(amount)}" for code, amount in largest),
            )
            lines.append(text)
        return status, "\n".join(lines), total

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

    def _told(self, findings: dict[str, Any]) -> Iterator[str]:
        if counts := findings.get("counts"):
            yield self.env._(
                "Records changed: %(changed)s. Added: %(added)s. Removed: %(removed)s.",
                **{kind: counts.get(kind, 0) for kind in ("changed", "added", "removed")},
            )
        kinds = dict(self.env["l10n_co_exogena.difference"]._fields["kind"]._description_selection(self.env))
        for values in findings.get("examples", ()):
            each = differences.Difference(*values)
            changes = differences.in_pesos(self.format_id._declaration, each.detail).splitlines()
            told = "; ".join(changes[:CHANGES_NAMED]) + ("…" if len(changes) > CHANGES_NAMED else "")
            subject = " ".join(filter(None, [each.concept, each.number, each.name]))
            yield " · ".join(filter(None, [f"• {kinds[each.kind]}", subject, told]))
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
