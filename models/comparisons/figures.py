"""The files' side of a year's pairings, read once for all of them."""

from collections import Counter
from decimal import Decimal
from functools import cached_property
from typing import Any

from odoo import models
from odoo.fields import Domain
from odoo.tools import SQL

from ...comparing import outcome
from ...comparing.forms import MONTHS
from ...comparing.outcome import Outcome, Period, Share
from ...comparing.pairings import PAIRINGS, Pairing, Term
from ...ledger import bulk, months
from ..shared import digest

COSTS = "costs"
_WEAR = tuple(f"{group}{account}" for group in ("51", "52") for account in ("60", "65", "99"))


def concepts_of(term: Term) -> Domain:
    return Domain("concept", "in", term.only) if term.only else Domain("concept", "not in", term.without)


def records_query(report: models.Model, term: Term | None = None) -> SQL:
    """Return a query of (concept, is_person, trace) for a report's records in force, and those that came to zero."""
    domain = Domain(report._records_in_force()) & (concepts_of(term) if term else Domain.TRUE)
    records = report.env["l10n_co_exogena.record"]._search(domain)
    cancelled = () if report._is_partial() else report.cancelled or ()
    own = [each for each in cancelled if not term or term.has(each[0])]
    return SQL(
        "(%s) UNION ALL SELECT own ->> 0, FALSE, own -> 1 FROM jsonb_array_elements(%s::jsonb) own",
        records.select(SQL("concept, dian_raz IS NULL AS is_person, trace")),
        bulk.to_json(own),
    )


class YearFigures:
    def __init__(self, filing: models.Model) -> None:
        self.filing, self.reports = filing, filing._reports_in_force()
        self.returns = {each.form: each for each in filing.tax_return_ids}
        # The columns that have been laid out by month, each with a stamp of its reports.
        self.laid_out: dict[str, Any] = {}

    def of_format(self, code: str) -> models.Model:
        return self.reports.filtered(lambda report: report.format_code == code)

    @cached_property
    def totals(self) -> Counter[tuple[str, str, str]]:
        totals: Counter[tuple[str, str, str]] = Counter()
        for code, reports in self.reports.grouped("format_code").items():
            for (concept, column), amount in reports._totals_in_force().items():
                totals[code, concept or "", column] += amount
        return totals

    @cached_property
    def left_out(self) -> models.Model:
        whole = self.reports.filtered(lambda report: not report._is_partial())
        return self.filing.env["l10n_co_exogena.left.out"].search([("report_id", "in", whole.ids)])

    @cached_property
    def bridge(self) -> dict[str, int]:
        """What the return deducts and 1001 does not report as spent."""
        report = self.of_format("1001").filtered(lambda each: not each._is_partial())
        rows = self.left_out.filtered(lambda row: row.report_id == report and row.code)

        def size(reason: str, *prefixes: str) -> float:
            return float(sum(row.total for row in rows if row.reason == reason and row.code.startswith(prefixes)))

        # What is bought straight into cost of sales is in 5007, and spent all the same.
        costs = report.reconciliation_ids.filtered(lambda line: (line.code or "").startswith("6"))
        bought = sum(float((line.destinations or {}).get(f"5007 {c}", 0)) for line in costs for c in ("pago", "ided"))
        sizes = {
            "sold": size("stock", "6") + bought,
            "wear": size("not_a_payment", *_WEAR),
            "pay": size("payroll", "5"),
        }
        return {name: round(amount) for name, amount in sizes.items()}

    def reported(self, figure: str) -> int:
        return PAIRINGS[figure].total(self.totals) + (sum(self.bridge.values()) if figure == COSTS else 0)

    def filed(self, form: str) -> dict[int, dict[int, int]]:
        return dict(self.returns[form]._filed()) if form in self.returns else {}

    def length(self, form: str) -> int:
        return int(self.returns[form].months) if form in self.returns else MONTHS

    def has_boxes(self, pairing: Pairing) -> bool:
        return any(map(pairing.is_typed_in, self.filed(pairing.form).values()))

    def shares(self, pairing: Pairing) -> list[Share]:
        columns = dict.fromkeys((term.format_code, column) for term in pairing.terms for column in term.columns)
        return [
            Share._make([code, concept, column, *where, Decimal(amount)])
            for code, column in columns
            for concept, *where, amount in self._by_month(code, column)
        ]

    @cached_property
    def _kept(self) -> dict[str, Any]:
        return dict(self.filing.columns_by_month or {})

    def _by_month(self, code: str, column: str) -> list[months.Row]:
        name, reports, env = f"{code} {column}", self.of_format(code), self.filing.env
        # Computing a report again gives its rows new ids.
        stamp = digest(reports.ids, reports.total_ids.ids, reports.reconciliation_ids.ids)
        known = self.laid_out.get(name) or self._kept.get(name)
        if not known or known["stamp"] != stamp:
            env.flush_all()
            used = reports.filtered(lambda report: report.cancelled or column in report.total_ids.mapped("attribute"))
            found = [months.by_month(env.cr, each.id, records_query(each), column, self.filing.year) for each in used]
            known = {"stamp": stamp, "rows": [list(row) for rows in found for row in rows]}
        self.laid_out[name] = known
        return list(known["rows"])

    def periods(self, pairing: Pairing) -> tuple[Period, ...]:
        if (length := self.length(pairing.form)) == MONTHS:
            return ()
        filed = self.filed(pairing.form) if self.has_boxes(pairing) else {}
        return outcome.lay_out(pairing, self.shares(pairing), filed, length)

    def by_boxes(self, figure: str) -> Outcome | None:
        """Return how a pairing comes out by the grid, if any of its boxes is typed there."""
        if not self.has_boxes(pairing := PAIRINGS[figure]):
            return None
        if periods := self.periods(pairing):
            return outcome.of_periods(self.reported(figure), periods)
        return outcome.of_one_return(pairing, self.reported(figure), self.filed(pairing.form)[1])
