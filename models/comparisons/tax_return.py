"""A year's returns of one form, as they were filed: a grid of boxes and periods."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from babel.dates import get_month_names
from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.tools.misc import babel_locale_parse

from ...comparing.forms import FORMS, MONTHS, Filed, months_of, periods
from ...comparing.grid import CellError, Grid, read_cells
from ...muisca.problems import ProblemError

LENGTHS = [("1", "Every month"), ("2", "Every two months"), ("4", "Every four months"), ("12", "Once a year")]


class TaxReturn(models.Model):
    _name = "l10n_co_exogena.tax.return"
    _description = "A year's tax returns of one form"
    _inherit = ("l10n_co_exogena.link.guard",)
    _rec_name = "form"

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade")
    form = fields.Selection([(code, code) for code in FORMS], required=True, readonly=True)
    months = fields.Selection(LENGTHS, "Filed how often", required=True)
    boxes = fields.Json(help="By period, counted from 1, the amount of each box that is filled in.")
    layout = fields.Json(compute="_compute_layout")

    _form_unique = models.Constraint("UNIQUE (filing_id, form)", "This year already has this form.")

    def _grid(self) -> Grid:
        return Grid(FORMS[self.form], int(self.months), self.filing_id.year)

    def _filed(self) -> Filed:
        return {int(n): {int(box): amount for box, amount in own.items()} for n, own in (self.boxes or {}).items()}

    def _period_name(self, number: int, width: str = "wide") -> str:
        if (length := int(self.months)) == MONTHS:
            return str(self.filing_id.year)
        names, own = (
            get_month_names(width, "stand-alone", babel_locale_parse(self.env.lang or "en_US")),
            months_of(number, length),
        )
        return "-".join(names[month].rstrip(".").capitalize() for month in sorted({own[0], own[-1]}))

    @api.depends("form", "months")
    @api.depends_context("lang")
    def _compute_layout(self) -> None:
        self.layout = False
        for own in self.filtered(lambda each: each.form and each.months):
            form, length, year = own._grid()
            own.layout = {
                "periods": [own._period_name(number, "abbreviated") for number in periods(length)],
                "rows": [{"box": box, "title": title, "rare": box in form.rare} for box, title in form.titles.items()],
                "numbered": year >= form.numbered_from,
            }

    def _summary(self) -> str:
        typed, count = len(self.boxes or ()), MONTHS // int(self.months)
        if count == 1:
            return str(self.env._("Form %(form)s, boxes typed: %(typed)s", form=self.form, typed=len(self._filed()[1])))
        return str(
            self.env._("Form %(form)s, periods typed: %(typed)s of %(count)s", form=self.form, typed=typed, count=count)
        )

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except ProblemError as error:
            subject = ""
            if isinstance(error, CellError):
                period, box = error.place
                subject = self.env._("Box %(box)s, %(period)s", box=box, period=self._period_name(period))
            raise UserError(self.env["l10n_co_exogena.issue"]._text(error.problem, subject)) from error

    def _read_boxes(self, boxes: Any) -> dict[str, dict[str, int]]:
        """Return amounts for what a user typed, or a script gave."""
        form, length, _ = self._grid()
        if not isinstance(boxes, dict) or not all(isinstance(own, dict) for own in boxes.values()):
            raise UserError(self.env._("Give each period's boxes by their numbers."))
        texts = {}
        for period, box, value in ((str(n), str(box), value) for n, own in boxes.items() for box, value in own.items()):
            if value is None or value is False or value == "":
                continue
            if period not in map(str, periods(length)):
                raise UserError(
                    self.env._("This form has no period %s. Empty it before you change how often you file.", period)
                )
            if box not in map(str, form.titles):
                raise UserError(self.env._("Box %(box)s of form %(form)s is not compared.", box=box, form=form.code))
            texts[int(period), int(box)] = str(value)
        found: dict[str, dict[str, int]] = {}
        with self._explaining():
            for (number, own), amount in read_cells(texts).items():
                if amount is not None:
                    found.setdefault(str(number), {})[str(own)] = amount
        return found

    def _refuse_length(self, months: Any) -> None:
        if months not in map(str, FORMS[self.form].lengths):
            raise UserError(self.env._("Form %s is not filed that often.", self.form))

    def write(self, vals: dict[str, Any]) -> bool:
        if not vals.keys() <= {"months", "boxes"}:
            raise UserError(self.env._("Only a return's boxes, and how often it is filed, can be changed."))
        self.check_access("write")
        for own in self:
            own._refuse_length(months := vals.get("months", own.months))
            boxes = own.new({"months": months}, origin=own)._read_boxes(vals.get("boxes", own.boxes) or {})
            super(TaxReturn, own).write({"months": months, "boxes": boxes})
        self.filing_id._arrange_comparison()
        return True

    def read_pasted(self, text: str, months: str, period: int, boxes: list[int]) -> dict[str, Any]:
        """Return the cells that a paste fills, and store nothing. `boxes` are the rows on screen, from its cell on."""
        self.ensure_one().check_access("write")
        self._refuse_length(months)
        on_screen = self.new({"months": months}, origin=self)
        with on_screen._explaining():
            pasted = on_screen._grid().read_pasted(text, period, boxes)
        return {"cells": [[*place, amount] for place, amount in pasted.amounts.items()], "ignored": pasted.ignored}
