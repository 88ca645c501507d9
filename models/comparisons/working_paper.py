"""The comparisons' sheets in the year's working paper."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from odoo import models

from ...comparing.forms import FORMS
from ...sheets.workbook import Sheet, Value
from ..shared import labels

PAIRING = (
    *("tax_return", "figure", "boxes", "formats", "reported", "in_returns", "difference", "allowance", "status"),
    *("note", "explained_amount", "findings"),
)
TOTAL = ("format_code", "concept", "column_name", "before", "now", "change", "percent", "source")
PARTY = ("format_code", "kind", "number", "name", "concepts_before", "concepts_now", "before", "now", "change")


def _sheet(name: str, model: models.Model, names: Sequence[str], rows: Iterable[Any]) -> Sheet:
    """Each row gives its values by field name."""
    choices = {each: labels(model, each) for each in names if model._fields[each].type == "selection"}

    def cell(field: str, value: Any) -> Value:
        return (
            round(value)
            if isinstance(value, float)
            else choices.get(field, {}).get(value, None if value is False else value)
        )

    titles = [model._fields[each]._description_string(model.env) for each in names]
    return Sheet(name, titles, [[cell(each, row[each]) for each in names] for row in rows])


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    def _year_sheets(self) -> list[Sheet]:
        years = {report.date_to.year for report in self}
        filings = self.env["l10n_co_exogena.filing"].search(
            [("company_id", "in", self.company_id.ids), ("year", "in", list(years))]
        )
        is_whole = len(filings) == 1 and filings._reports_in_force() and filings._reports_in_force() <= self
        return [*super()._year_sheets(), *(filings._comparison_sheets() if is_whole else ())]


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    def _comparison_sheets(self) -> list[Sheet]:
        """Return the sheets of the checks that were made."""
        totals, parties = self._changes()
        sheets = [
            *self._return_sheets(),
            _sheet(self.env._("Last year"), self.total_change_ids, TOTAL, totals),
            _sheet(self.env._("Large third parties"), self.party_change_ids, PARTY, parties),
        ]
        return [sheet for sheet in sheets if sheet.rows]

    def _return_sheets(self) -> Iterator[Sheet]:
        typed = self.comparison_ids.filtered(lambda line: line.is_typed or line.is_from_grid)
        sheet = _sheet(self.env._("Against the returns"), typed, PAIRING, typed)
        yield sheet._replace(rows=[*sheet.rows, *([None, remark] for remark in self._remarks())])
        form, box, period = self.env._("Form"), self.env._("Box"), self.env._("Period")
        titles = [
            form,
            box,
            period,
            self.env._("In the books"),
            self.env._("Declared"),
            self.env._("Difference"),
            self.env._("Remark"),
        ]
        rows = [
            [
                line.tax_return,
                line.display_name,
                *(row[name] for name in ("name", "books", "declared", "difference", "remark")),
            ]
            for line in typed.filtered("is_from_grid")
            for row in line.periods or ()
        ]
        yield Sheet(self.env._("By period"), titles, rows)
        filed = [
            [own.form, own._period_name(number), str(box_number), FORMS[own.form].titles[box_number], amount]
            for own in self.tax_return_ids
            for number, filled in sorted(own._filed().items())
            for box_number, amount in sorted(filled.items())
        ]
        yield Sheet(
            self.env._("Returns as filed"), [form, period, box, self.env._("Title"), self.env._("Declared")], filed
        )
