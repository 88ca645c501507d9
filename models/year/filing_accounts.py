"""The year's second step: its accounts, where their pesos go, and which of them the user has yet to see."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from decimal import Decimal
from typing import Any

from odoo import api, fields, models

from ...ledger import planner, trace
from ...muisca.formats import TREATMENTS
from ..books.source_ledger import BooksCache
from .destinations import Share


def _reported(account_id: int, format_code: str, destinations: Mapping[str, Decimal | str]) -> Iterable[Share]:
    return (Share(account_id, format_code, Decimal(size), *place.split(" ")) for place, size in destinations.items())


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    account_count = fields.Integer("Accounts that moved", compute="_compute_accounts")
    uncovered_count = fields.Integer("Accounts with no rule", compute="_compute_accounts")
    guess_count = fields.Integer("Accounts placed by a guess", compute="_compute_accounts")
    doubtful_accounts = fields.Json("Accounts in doubt", compute="_compute_accounts")
    are_accounts_checked = fields.Boolean("Accounts reviewed", readonly=True)
    seen_accounts = fields.Json("Accounts in doubt that were seen", readonly=True)

    @api.depends("company_id", "year")
    def _compute_accounts(self) -> None:
        lines = self.env["l10n_co_exogena.coverage.line"]
        for filing in self:
            books = filing._books()
            outcomes = lines._outcomes(filing.company_id, books, books.movements)
            active = [id_ for id_ in outcomes if books.movements[id_]]
            uncovered = [id_ for id_ in active if not outcomes[id_]]
            guessed = [id_ for id_ in active if lines._guess(books, id_, outcomes[id_])]
            filing.account_count, filing.uncovered_count, filing.guess_count = map(len, (outcomes, uncovered, guessed))
            filing.doubtful_accounts = uncovered + guessed

    def _has_unseen_accounts(self) -> bool:
        if set(self.doubtful_accounts or ()) - set(self.seen_accounts or ()):
            return True
        return not (self.are_accounts_checked or self._is_all_sent())

    def _mark_accounts_seen(self) -> None:
        self.invalidate_recordset(["doubtful_accounts"])
        self.sudo().write({"are_accounts_checked": True, "seen_accounts": self.doubtful_accounts})

    def _accounts_step(self) -> tuple[str, str]:
        lines = [self.env._("Accounts: %s", self.account_count)]
        if self.uncovered_count:
            lines.append(self.env._("With no rule: %s", self.uncovered_count))
        if self.guess_count:
            lines.append(self.env._("Guesses: %s", self.guess_count))
        state = "attention" if self.uncovered_count else "todo" if self._has_unseen_accounts() else "done"
        return state, "\n".join(lines)

    def action_open_coverage(self) -> dict[str, Any]:
        self.ensure_one()
        lines, books = self.env["l10n_co_exogena.coverage.line"], self._books()
        shares = self._account_shares()
        lines = lines.sudo().create(lines._values(self, books, list(books.movements), shares))
        title, domain = self.env._("Accounts of %s", self.year), [("id", "in", lines.ids)]
        return self._list(title, "coverage.line", domain, l10n_co_exogena_needs_reports=shares is None)

    def _account_shares(self) -> dict[int, list[Share]] | None:
        """Return each account's shares, largest first. A large ledger has them only from up-to-date reports."""
        self.check_access("read")
        versions = self._yearly_formats().filtered(lambda version: version.code in TREATMENTS)
        if not self._has_large_ledger():
            shares = self.sudo()._shares_from_books(versions)
        elif reports := self._reports_with_shares(versions):
            shares = list(self._shares_from(reports))
        else:
            return None
        by_account = defaultdict(list)
        for share in sorted(shares, key=lambda share: (-abs(share.amount), share)):
            if round(share.amount):
                by_account[share.account_id].append(share)
        return by_account

    def _shares_from_books(self, versions: models.Model) -> list[Share]:
        shares: list[Share] = []
        cache: BooksCache = {}
        # Closing the savepoint rolls it back: looking at the accounts must not number the third parties abroad.
        with closing(self.env.cr.savepoint()), planner.using(self.env.cr, planner.SCANNING):
            for version in versions:
                report = self.report_ids.new(self._report_values(version))
                lines = report._source()._read_report(report, cache, trace.trial_key(self.env.cr)).accounts
                for id_ in filter(None, lines):
                    shares += _reported(id_, version.code, lines[id_].destinations)
                    left_out = lines[id_].left_out.items()
                    shares += (Share(id_, version.code, figure.amount, reason=reason) for reason, figure in left_out)
        return shares

    def _reports_with_shares(self, versions: models.Model) -> models.Model | None:
        whole = self.report_ids.filtered(lambda report: report._is_whole_year())
        reports = whole._current().filtered(lambda report: report.format_code in versions.mapped("code"))
        is_stored = all(line.destinations for line in reports.reconciliation_ids if line.named)
        is_fresh = len(reports) == len(versions) and not (self.queued_count or reports & self._to_compute())
        return reports if is_stored and is_fresh else None

    def _shares_from(self, reports: models.Model) -> Iterator[Share]:
        for line in reports.reconciliation_ids.filtered(lambda line: line._account_key):
            yield from _reported(line._account_key, line.report_id.format_code, line.destinations or {})
        for row in self.env["l10n_co_exogena.left.out"].search([("report_id", "in", reports.ids)]):
            yield Share(row._account_key, row.report_id.format_code, Decimal(row.total), reason=row.reason)
