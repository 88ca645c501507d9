"""The comparison step on the year's screen: its state, its rows and its grids."""

from collections import Counter
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...comparing.forms import FORMS
from ...comparing.pairings import PAIRINGS
from ..shared import dialog, digest, window
from .comparison import TOTALS
from .figures import YearFigures

# The web client hands no key that starts with "show_" on to the screens that a button opens.
SCREEN = "show_l10n_co_exogena_screen"
SETTLED = ("matches", "explained", "cancels")
# Few companies have these, so their rows wait until the files do.
RARE = ("stamp_tax", "untaxed_income", "tax_credits")


def _is_wanted(figure: str, figures: YearFigures) -> bool:
    """A total's parts take its place once its boxes are typed."""
    pairing = PAIRINGS[figure]
    if figures.has_boxes(pairing):
        return figure not in TOTALS
    return not (pairing.is_guide or pairing.part_of) and (figure not in RARE or bool(figures.reported(figure)))


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    comparison_ids = fields.One2many("l10n_co_exogena.comparison", "filing_id", "Boxes of the tax returns")
    tax_return_ids = fields.One2many("l10n_co_exogena.tax.return", "filing_id", "Tax returns", readonly=True)
    returns_summary = fields.Text("Summary of the returns", compute="_compute_returns_summary")
    compared_mark = fields.Char("Differences last seen", readonly=True)
    columns_by_month = fields.Json(readonly=True, prefetch=False, help="Kept so that the items are not read again.")

    @api.depends("tax_return_ids.boxes")
    @api.depends_context("lang")
    def _compute_returns_summary(self) -> None:
        for filing in self:
            typed = filing._origin.tax_return_ids.filtered("boxes")
            filing.returns_summary = "\n".join(each._summary() for each in typed)

    def _arrange_comparison(self) -> None:
        """Give the year the rows that it needs now. One in which something was typed is never dropped."""
        for filing in self:
            figures, rows = YearFigures(filing), filing.comparison_ids.sudo().grouped("figure")
            for sequence, figure in enumerate(PAIRINGS, 1):
                row = rows.get(figure, filing.comparison_ids.sudo().browse())
                if not (row.is_typed or row.note or _is_wanted(figure, figures)):
                    row.unlink()
                elif not row:
                    row.create({"filing_id": filing.id, "figure": figure, "sequence": sequence})
                elif row.sequence != sequence:
                    row.sequence = sequence
                figures.by_boxes(figure)
            if figures.laid_out != (filing.columns_by_month or {}):
                filing.sudo().columns_by_month = figures.laid_out
        self.invalidate_recordset()
        self.comparison_ids.invalidate_recordset()

    def _checked_boxes(self) -> models.Model:
        """Return the rows that can warn. The guides are then not worked out."""
        return self.comparison_ids.filtered(lambda line: not line._pairing.is_guide).with_prefetch()

    def _differences(self) -> list[tuple[str, float]]:
        """Return each check's open differences, by name and size."""
        rows = self._checked_boxes().sorted("id")
        return [(line.figure, line.difference) for line in rows if line.status == "differs"]

    def _awaits_comparing(self) -> bool:
        """Return whether the user has yet to see the comparison, or the differences that it now shows."""
        if not self.compared_mark:
            return bool(self.tax_figure_ids)
        return bool(differences := self._differences()) and self.compared_mark != digest(differences)

    def _compare_step(self) -> tuple[str, str]:
        if not self._is_computed() or self._changed_since_filing():
            return "waiting", self.env._("Needs up-to-date reports")
        if differences := self._differences():
            return "attention", self.env._("Differences: %s", len(differences))
        counts = Counter(self._checked_boxes().mapped("status"))
        typed = sum(counts[status] for status in SETTLED)
        total = typed + counts["untyped"] + counts["incomplete"]
        if not self.comparison_ids:
            figures = YearFigures(self)
            total = sum(_is_wanted(figure, figures) and bool(figures.reported(figure)) for figure in PAIRINGS)
        summary = self.env._("Boxes typed: %(typed)s of %(total)s", typed=typed, total=total)
        if typed == total:
            return "done", summary
        return "skipped" if self.compared_mark or self._is_all_sent() else "todo", summary

    def _screen(self, title: str, view: str) -> dict[str, Any]:
        """Open another form of the year. The breadcrumbs show `title`, and not the year's name again."""
        form = (self.env.ref(f"l10n_co_exogena.{view}").id, "form")
        return window(title, self._name, form, res_id=self.id, context={SCREEN: [self.id, title]})

    @api.depends_context(SCREEN)
    def _compute_display_name(self) -> None:
        result = super()._compute_display_name()
        id_, title = self.env.context.get(SCREEN) or (0, "")
        self.filtered(lambda filing: filing._origin.id == id_).display_name = title
        return result

    def action_open_comparison(self) -> dict[str, Any]:
        self.ensure_one().check_access("write")
        missing = [form for code, form in FORMS.items() if code not in self.tax_return_ids.mapped("form")]
        values = [{"filing_id": self.id, "form": form.code, "months": str(form.lengths[0])} for form in missing]
        self.tax_return_ids.sudo().create(values)
        self._arrange_comparison()
        return self._screen(self.env._("Compare"), "filing_comparison_form")

    def action_open_return(self, form: str) -> dict[str, Any]:
        self.action_open_comparison()
        if not (own := self.tax_return_ids.filtered(lambda each: each.form == form)):
            raise UserError(self.env._("Form %s has no grid. Type its yearly sum.", form))
        title = self.env._("Form %(form)s of %(year)s, as it was filed", form=form, year=self.year)
        return dialog(own, title, dialog_size="large" if form == "110" else "extra-large")

    def action_confirm_comparison(self) -> dict[str, Any]:
        self.ensure_one().check_access("write")
        self.sudo().compared_mark = digest(self._differences())
        return dict(self.with_context(**{SCREEN: None})._back())
