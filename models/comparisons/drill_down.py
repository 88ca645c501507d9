"""Opening what is behind a pairing: the reports' totals, and one period's journal items."""

import re
from datetime import date
from typing import Any

from dateutil.relativedelta import relativedelta
from odoo import api, models
from odoo.exceptions import UserError
from odoo.fields import Domain
from odoo.tools import SQL

from ...comparing.forms import months_of
from ...comparing.pairings import PAIRINGS
from ...ledger import months
from ...muisca.text import pesos
from ..books.account_move_line import FIGURE
from ..shared import Pesos
from .figures import COSTS, YearFigures, concepts_of, records_query

COMPARISON = "l10n_co_exogena.comparison"
# In the context of a list of totals: the pairing that they make.
PAIRING = "l10n_co_exogena_pairing"
NO_GROUPS = (
    "SELECT '{}'::int[] AS item_ids, '{}'::numeric[] AS shares, 0 AS position, '' AS facts, 1::numeric AS factor"
)


class Comparison(models.Model):
    _inherit = COMPARISON

    def action_open_items(self, figure: str = "reported") -> dict[str, Any]:
        """Open the totals that make the files' figure. The costs have more than those, which their own form shows."""
        if self.ensure_one().figure == COSTS:
            return dict(self.action_open())
        filing, view = self.filing_id, self.env.ref("l10n_co_exogena.tax_figure_list")
        # Not by their ids, which computing again changes.
        own = Domain.OR(
            Domain("report_id.format_id.code", "=", term.format_code)
            & Domain("attribute", "in", term.columns)
            & concepts_of(term)
            for term in self._pairing.terms
        )
        domain = [("report_id", "in", filing._reports_in_force().ids), *own]
        action = filing._list(f"{self.display_name}, {filing.year}", "total", domain, **{PAIRING: self.figure})
        return action | {"views": [[view.id, "list"]]}

    def _groups(self) -> SQL:
        """Return the groups of items behind the files' figure, each with its sign in it."""
        figures = YearFigures(self.filing_id)
        groups = [
            months.groups(report.id, records_query(report, term), column, term.sign)
            for term in self._pairing.terms
            for report in figures.of_format(term.format_code)
            for column in term.columns
        ]
        selects = [SQL("SELECT item_ids, shares, position, facts, factor FROM (%s) own", each) for each in groups]
        return SQL(" UNION ALL ").join([SQL(NO_GROUPS), *selects])

    def _days(self, number: int, figures: YearFigures) -> tuple[date, date]:
        own = months_of(number, figures.length(self.tax_return))
        return date(self.filing_id.year, own[0], 1), date(self.filing_id.year, own[-1], 1) + relativedelta(day=31)

    def action_open_period(self, number: int) -> dict[str, Any]:
        self.ensure_one().check_access("read")
        figures = YearFigures(self.filing_id)
        if not (period := next((each for each in figures.periods(self._pairing) if each.number == number), None)):
            raise UserError(self.env._("This comparison has no period %s.", number))
        (first, last), reference = self._days(number, figures), f"{self._name},{self.id}"
        name = f"{pesos(period.books)} · {figures.returns[self.tax_return]._period_name(number)}"
        domain = [(FIGURE, "=", reference), ("date", ">=", str(first)), ("date", "<=", str(last))]
        items = self.env["account.move.line"].with_company(self.filing_id.company_id)
        return dict(items._l10n_co_exogena_action(name, domain, **{FIGURE: reference}))


class ReportRow(models.AbstractModel):
    _inherit = "l10n_co_exogena.report.row"

    @api.model
    def _figure_groups(self, reference: str) -> SQL:
        if not (own := re.fullmatch(rf"{re.escape(COMPARISON)},([0-9]{{1,9}})", str(reference))):
            return super()._figure_groups(reference)
        line = self.env[COMPARISON].sudo(False).browse(int(own[1])).exists()
        line.check_access("read")
        return line._groups() if line else SQL(NO_GROUPS)


class Total(models.Model):
    _inherit = "l10n_co_exogena.total"

    in_pairing = Pesos("In this figure", 0, compute="_compute_in_pairing")

    @api.depends_context(PAIRING)
    def _compute_in_pairing(self) -> None:
        pairing = PAIRINGS.get(str(self.env.context.get(PAIRING)))
        for total in self:
            sign = pairing.sign(total.report_id.format_code, total.concept, total.attribute) if pairing else 1
            total.in_pairing = sign * total.total_in_force
