"""The year's fifth step: the boxes of the tax returns, as the user types them, beside the reports' totals."""

from collections import Counter
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.fields import Domain

from ..shared import Pesos, dialog, digest, labels

# Each figure's box, the return that has it, and the formats that give it.
BOXES = {
    "gross_income": ("Total gross income", "110", "1007"),
    "returns": ("Returns, rebates and discounts on sales", "110", "1007"),
    "withheld_from_company": ("Other withholdings (not self-withholdings)", "110", "1003"),
    "vat_generated": ("Total VAT generated", "300", "1006"),
    "vat_creditable": ("Total creditable VAT", "300", "1005"),
    "vat_withheld_from_company": ("VAT withheld from the company", "300", "1003"),
    "consumption_tax": ("Consumption tax", "310", "1006"),
    "income_tax_withheld": ("Income tax withheld (not self-withholdings)", "350", "1001, 2276"),
    "vat_withheld": ("VAT withheld from others", "350", "1001, 2276"),
}
# A return is rounded to thousands, so a year's may differ by a thousand for each period.
ROUNDING = {"110": 1_000, "300": 6_000, "310": 6_000, "350": 12_000}
WITHHELD_ON_VAT = "1309"


class Comparison(models.Model):
    _name = "l10n_co_exogena.comparison"
    _description = "Exógena total beside a tax return's box"
    _inherit = ("l10n_co_exogena.link.guard",)
    _order = "filing_id, id"
    _rec_name = "figure"

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade")
    figure = fields.Selection([(key, box[0]) for key, box in BOXES.items()], "Box", required=True, readonly=True)
    tax_return = fields.Char("Form", compute="_compute_reported")
    formats = fields.Char(compute="_compute_reported")
    reported = Pesos("In the exógena", 0, compute="_compute_reported")
    declared = Pesos("In the returns", 0, aggregator=None, help="The box, added up over all the year's returns.")
    is_typed = fields.Boolean("Typed", help="Tells a box whose value is zero from an empty one.")
    difference = Pesos(decimals=0, compute="_compute_difference")
    note = fields.Char("Explanation")
    status = fields.Selection(
        [
            ("empty", "Nothing to compare"),
            ("untyped", "Not typed"),
            ("matches", "Matches"),
            ("differs", "Differs"),
            ("explained", "Explained"),
        ],
        compute="_compute_difference",
    )
    explained_difference = Pesos("Difference when it was explained", 0, readonly=True, aggregator=None)

    _figure_unique = models.Constraint("UNIQUE (filing_id, figure)", "This year already has this box.")

    @api.depends("filing_id", "figure")
    def _compute_reported(self) -> None:
        for filing, lines in self.grouped("filing_id").items():
            totals = filing._origin._reported_figures()
            for line in lines:
                _, line.tax_return, line.formats = BOXES.get(line.figure, ("", "", ""))
                line.reported = totals[line.figure]

    @api.depends("reported", "declared", "is_typed", "note", "explained_difference")
    def _compute_difference(self) -> None:
        for line in self:
            line.difference = line.reported - line.declared if line.is_typed else 0
            # An explanation is of one difference. One that is being typed is of the present one.
            is_current = line.note != line._origin.note or line.explained_difference == line.difference
            if not line.is_typed:
                line.status = "untyped" if line.reported else "empty"
            elif abs(line.difference) <= ROUNDING[line.tax_return]:
                line.status = "matches"
            else:
                line.status = "explained" if line.note and is_current else "differs"

    def write(self, vals: dict[str, Any]) -> bool:
        if not vals.keys() <= {"declared", "is_typed", "note"}:
            raise UserError(self.env._("Only the returns' figure and its explanation can be typed."))
        if "declared" in vals:
            vals = {"is_typed": vals["declared"] is not False and vals["declared"] is not None, **vals}
        result = super().write(vals)
        for line in self if "note" in vals else ():
            super(Comparison, line).write({"explained_difference": line.difference})
        return result

    def action_open_items(self, figure: str = "reported") -> dict[str, Any]:
        self.ensure_one()
        filing, view = self.filing_id, self.env.ref("l10n_co_exogena.tax_figure_list")
        title = f"{labels(self, 'figure')[self.figure]}, {filing.year}"
        domain = [("report_id", "in", filing.tax_figure_ids.report_id.ids), *totals_of(self.figure)]
        return filing._list(title, "total", domain) | {"views": [[view.id, "list"]]}


def totals_of(figure: str) -> Domain:
    """Select a box's totals without their ids, which computing again changes."""
    if figure == "vat_withheld_from_company":
        return Domain("tax_return_figure", "=", "withheld_from_company") & Domain("concept", "=", WITHHELD_ON_VAT)
    return Domain("tax_return_figure", "=", figure) & Domain("concept", "!=", WITHHELD_ON_VAT)


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    comparison_ids = fields.One2many("l10n_co_exogena.comparison", "filing_id", "Boxes of the tax returns")
    compared_mark = fields.Char("Differences last seen", readonly=True)

    def _reported_figures(self) -> Counter[str]:
        totals = {figure: self.tax_figure_ids.filtered_domain(totals_of(figure)) for figure in BOXES}
        return Counter({figure: round(sum(own.mapped("total_in_force"))) for figure, own in totals.items() if own})

    def _differences_mark(self) -> str:
        return digest([(line.figure, line.difference) for line in self.comparison_ids if line.status == "differs"])

    def _awaits_comparing(self) -> bool:
        """Return whether the user has yet to see the comparison, or the differences that it now shows."""
        if not self.compared_mark:
            return bool(self.tax_figure_ids)
        return "differs" in self.comparison_ids.mapped("status") and self.compared_mark != self._differences_mark()

    def _compare_step(self) -> tuple[str, str]:
        counts = Counter(self.comparison_ids.mapped("status"))
        typed = counts["matches"] + counts["differs"] + counts["explained"]
        if not self._is_computed() or self._changed_since_filing():
            return "waiting", self.env._("Needs up-to-date reports")
        if counts["differs"]:
            return "attention", self.env._("Differences: %s", counts["differs"])
        total = typed + counts["untyped"] if self.comparison_ids else len(self._reported_figures())
        summary = self.env._("Boxes typed: %(typed)s of %(total)s", typed=typed, total=total)
        if typed == total:
            return "done", summary
        return "skipped" if self.compared_mark or self._is_all_sent() else "todo", summary

    def action_open_comparison(self) -> dict[str, Any]:
        self.ensure_one().check_access("write")
        known = self.comparison_ids.mapped("figure")
        self.comparison_ids.sudo().create([{"filing_id": self.id, "figure": key} for key in BOXES if key not in known])
        title = self.env._("Compare %s with the tax returns", self.year)
        return dialog(self, title, "filing_comparison_form", dialog_size="extra-large")

    def action_confirm_comparison(self) -> None:
        self.ensure_one().check_access("write")
        self.sudo().compared_mark = self._differences_mark()
