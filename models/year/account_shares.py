"""Where the pesos of each account go in a year, taken from the same amounts as its reports."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from decimal import Decimal

from odoo import models

from ...ledger import planner, trace
from ...muisca.formats import TREATMENTS
from ..books.source_ledger import BooksCache
from .destinations import Share


def _reported(account_id: int, format_code: str, destinations: Mapping[str, Decimal | str]) -> Iterable[Share]:
    return (Share(account_id, format_code, Decimal(size), *place.split(" ")) for place, size in destinations.items())


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    def _account_shares(self) -> dict[int, list[Share]] | None:
        """Return each account's shares, largest first. A large ledger has them only from up-to-date reports."""
        self.check_access("read")
        versions = self._settings()._yearly_formats(self.year).filtered(lambda version: version.code in TREATMENTS)
        if not self.report_ids._has_large_ledger(self.company_id):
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
        first, last = self._period()
        period = {"company_id": self.company_id.id, "date_from": first, "date_to": last}
        shares: list[Share] = []
        cache: BooksCache = {}
        # Closing the savepoint rolls it back: looking at the accounts must not number the third parties abroad.
        with closing(self.env.cr.savepoint()), planner.using(self.env.cr, planner.SCANNING):
            for version in versions:
                report = self.report_ids.new(period | {"format_id": version.id})
                lines = report._source()._read_report(report, cache, trace.trial_key(self.env.cr)).accounts
                for id_ in filter(None, lines):
                    shares += _reported(id_, version.code, lines[id_].destinations)
                    shares += (
                        Share(id_, version.code, figure.amount, reason=reason)
                        for reason, figure in lines[id_].left_out.items()
                    )
        return shares

    def _reports_with_shares(self, versions: models.Model) -> models.Model | None:
        whole = self.report_ids.filtered(lambda report: (report.date_from, report.date_to) == self._period())
        reports = whole._current().filtered(lambda report: report.format_code in versions.mapped("code"))
        is_stored = all(line.destinations for line in reports.reconciliation_ids if line.named)
        is_fresh = len(reports) == len(versions) and not (self.queued_count or reports & self._to_compute())
        return reports if is_stored and is_fresh else None

    def _shares_from(self, reports: models.Model) -> Iterator[Share]:
        for line in reports.reconciliation_ids.filtered("account_id"):
            yield from _reported(line.account_id.id, line.report_id.format_code, line.destinations or {})
        for row in self.env["l10n_co_exogena.left.out"].search([("report_id", "in", reports.ids)]):
            yield Share(row.account_id.id, row.report_id.format_code, Decimal(row.total), reason=row.reason)
