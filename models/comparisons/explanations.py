"""What the books can say of a pairing: its periods, and why it may differ."""

from collections.abc import Iterator
from typing import Any

from odoo import api, fields, models
from odoo.tools import SQL

from ...comparing.outcome import IMPORT, MANUAL, REST, TRIAL_BALANCE, Outcome, Period, apart
from ...comparing.pairings import EARLIER_YEARS, NOT_SPENT, PAIRINGS, Term
from ...ledger import months, trace
from ...muisca.formats import OF_CONTRACTS
from ...muisca.text import pesos
from ..shared import labels
from .comparison import TYPED
from .figures import COSTS, YearFigures

# Why the files may lack an amount that the return has.
LACKING = ("marked", "no_party", "no_rule", "negative", "untold_tax", "abroad", "unread", "unrealised", "minor")


class Comparison(models.Model):
    _inherit = "l10n_co_exogena.comparison"

    periods = fields.Json(compute="_compute_periods")
    where = fields.Char("Where to look", compute="_compute_where")
    findings = fields.Text("What the books show", compute="_compute_findings")
    advice = fields.Text("What may fairly differ", compute="_compute_findings")

    def _names(self, periods: list[Period], figures: YearFigures) -> list[str]:
        return [figures.returns[self.tax_return]._period_name(period.number) for period in periods]

    @api.depends("figure")
    @api.depends_context("lang")
    def _compute_periods(self) -> None:
        self.periods = False
        for line, figures in self._with_figures():
            line.periods = [*line._period_rows(figures)]

    def _period_rows(self, figures: YearFigures) -> Iterator[dict[str, Any]]:
        """Yield each period, and then what has no month. Their `books` add up to the files' figure."""
        if not (periods := list(figures.periods(self._pairing))):
            return
        for period, name in zip(periods, self._names(periods, figures), strict=True):
            remark = self.env._("Not typed") if period.is_missing else ""
            if period.is_covered and not remark:
                remark = self.env._("Compared only in the year's total")
            amounts = {"books": period.books, "declared": period.declared, "difference": period.difference}
            yield {"number": period.number, "name": name, **amounts, "differs": period.differs, "remark": remark}
        names = {
            TRIAL_BALANCE: self.env._("Trial balance of another program"),
            IMPORT: self.env._("Imported lines"),
            MANUAL: self.env._("Manual lines"),
            REST: self.env._("Rounding, and what has changed since computing"),
        }
        for source, amount in apart(
            self._pairing, figures.shares(self._pairing), figures.reported(self.figure)
        ).items():
            empty = {"number": 0, "declared": None, "difference": None, "differs": False}
            yield {"name": names[source], "books": amount, "remark": self.env._("Has no month of its own"), **empty}

    @api.depends("figure")
    @api.depends_context("lang")
    def _compute_where(self) -> None:
        self.where = ""
        for line, figures in self._with_figures():
            outcome = figures.by_boxes(line.figure)
            if outcome and line.status in ("differs", "incomplete"):
                periods = outcome.at_fault if line.status == "differs" else outcome.missing
                line.where = ", ".join(line._names(periods, figures))

    @api.depends("figure", *TYPED)
    @api.depends_context("lang")
    def _compute_findings(self) -> None:
        self.update({"findings": "", "advice": ""})
        for line, figures in self._with_figures():
            found, outcome = [*line._composition(figures)], line._outcome(figures)
            if outcome:
                found += line._of_periods(outcome, figures)
            if outcome and outcome.differs:
                found += line._of_difference(outcome, figures)
                line.advice = line._pairing.advice and self.env._(line._pairing.advice)
            line.findings = "\n".join(found)

    def _composition(self, figures: YearFigures) -> Iterator[str]:
        def size(columns: tuple[str, ...], *concepts: str) -> int:
            term = Term("1001", columns, concepts)
            return sum(amount for place, amount in figures.totals.items() if term.takes(*place))

        pairing = self._pairing
        if absent := [code for code in pairing.formats if code in figures.filing._missing_formats().mapped("code")]:
            yield self.env._("These formats are not computed yet: %s.", absent)
        if self.figure == COSTS:
            columns = pairing.terms[0].columns
            amounts = {"paid": size(columns), "kept": size(columns, *NOT_SPENT, EARLIER_YEARS), **figures.bridge}
            yield self.env._(
                "Format 1001 has %(paid)s as deductible. Less stock, fixed assets, advances and what is reported "
                "again: %(kept)s. Plus cost of sales: %(sold)s. Plus depreciation, amortisation and impairment: "
                "%(wear)s. Plus pay: %(pay)s.",
                **{name: pesos(amount) for name, amount in amounts.items()},
            )
        if shared := pairing.total({place: own for place, own in figures.totals.items() if place[0] in OF_CONTRACTS}):
            yield self.env._(
                "It includes %s under collaboration contracts. What someone else declares is not in these returns.",
                pesos(shared),
            )
        for term in pairing.terms:
            undone = sum(amount for place, amount in figures.totals.items() if term.takes(*place))
            if term.only == (EARLIER_YEARS,) and undone:
                yield self.env._("Concept 5028 undoes %s of earlier years, which is subtracted.", pesos(undone))

    def _of_periods(self, outcome: Outcome, figures: YearFigures) -> Iterator[str]:
        if outcome.missing:
            names = self._names(outcome.missing, figures)
            yield self.env._("Not typed: %s. The difference is that of the other periods' entries alone.", names)
        elif outcome.at_fault and not outcome.differs:
            yield self.env._("Some periods differ, and the year does not.")
        for period in outcome.at_fault if outcome.differs and len(outcome.at_fault) <= 3 else ():
            values = {"period": self._names([period], figures)[0], "amount": pesos(abs(period.difference or 0))}
            if (period.difference or 0) > 0:
                yield self.env._("%(period)s: the books have %(amount)s more than the return.", **values)
            else:
                yield self.env._("%(period)s: the return has %(amount)s more than the books.", **values)
            days = SQL("line.date BETWEEN %s AND %s", *self._days(period.number, figures))
            shares = trace.item_shares(self._groups())
            if names := months.entries_of_size(self.env.cr, shares, days, period.difference or 0, period.allowance):
                yield self.env._("Entries of just that amount: %s.", ", ".join(names))

    def _of_difference(self, outcome: Outcome, figures: YearFigures) -> Iterator[str]:
        pairing = self._pairing
        if twin := self._cancelling_twin(outcome, figures):
            yield self._cancelling_note(twin)
        if (
            outcome.periods
            and not outcome.missing
            and (manual := apart(pairing, figures.shares(pairing), 0).get(MANUAL))
        ):
            yield self.env._("Manual lines add %s to the files, and are in no entry.", pesos(manual))
        if pairing.carries and not outcome.missing and self._was_carried(outcome):
            yield self.env._("Last year differed by as much the other way, so the two years cancel out.")
        reasons = labels(figures.left_out, "reason")
        for row in figures.left_out:
            is_own = row.report_id.format_code in pairing.formats and (row.code or "").startswith(pairing.accounts)
            if is_own and row.reason in LACKING:
                values = {"amount": pesos(round(row.total)), "account": row.display_name, "reason": reasons[row.reason]}
                yield self.env._("The files leave out %(amount)s of %(account)s: %(reason)s.", **values)
        if self.note and self.explained_amount and not self._is_explained(outcome):
            rest = abs(abs(outcome.difference) - abs(round(self.explained_amount)))
            yield self.env._("Still to be explained: %s.", pesos(rest))

    def _cancelling_note(self, twin: str) -> str:
        titles = labels(self, "figure")
        first, second = (titles[figure] for figure in PAIRINGS if figure in (self.figure, twin))
        text = self.env._(
            '"%(first)s" and "%(second)s" are off by the same amount, and cancel out: '
            "the returns netted the credit notes.",
            first=first,
            second=second,
        )
        return str(text)

    def _was_carried(self, outcome: Outcome) -> bool:
        filing = self.filing_id._origin
        year = [("filing_id.company_id", "=", filing.company_id.id), ("filing_id.year", "=", filing.year - 1)]
        earlier = self.search([*year, ("figure", "=", self.figure)])
        before = earlier._outcome(YearFigures(earlier.filing_id)) if earlier else None
        return bool(before and not before.missing and outcome.cancels(before, -1))


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    returns_remarks = fields.Text("Remarks on the returns", compute="_compute_returns_remarks")

    @api.depends("tax_return_ids.boxes")
    @api.depends_context("lang")
    def _compute_returns_remarks(self) -> None:
        for filing in self:
            filing.returns_remarks = "\n".join(filing._origin._remarks()) if filing._origin else ""

    def _remarks(self) -> Iterator[str]:
        """Yield what is about more than one row."""
        cancelling = self._checked_boxes().filtered(lambda line: line.status == "cancels")
        yield from dict.fromkeys(line._cancelling_note(line._pairing.twin) for line in cancelling)
        figures = YearFigures(self)
        deducted = [filled[78] for filled in figures.filed("300").values() if filled.get(78)]
        allowance = 1_000 * len(deducted)
        withheld = sum(
            amount
            for (code, _, column), amount in figures.totals.items()
            if (code, column) in (("1001", "ndom"), ("5247", "rasnod"))
        )
        if figures.of_format("1001") and sum(deducted) > withheld + allowance:
            yield self.env._(
                "Box 78 of form 300 deducts %(deducted)s, and format 1001 has only %(withheld)s of VAT withheld from "
                "non-residents.",
                deducted=pesos(sum(deducted)),
                withheld=pesos(withheld),
            )
        declared = [filled[132] for filled in figures.filed("350").values() if 132 in filled]
        if declared and len(figures.filed("350")) == 12 and sum(deducted) > sum(declared) + allowance:
            yield self.env._(
                "Box 78 of form 300 deducts %(deducted)s, and box 132 of form 350 has only %(withheld)s.",
                deducted=pesos(sum(deducted)),
                withheld=pesos(sum(declared)),
            )
