"""The year's row of a pairing: a figure of the files beside what the returns declared."""

from collections.abc import Iterator
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...comparing.outcome import Outcome, of_yearly_sum
from ...comparing.pairings import PAIRINGS, Pairing
from ...muisca.formats import OF_CONTRACTS
from ..shared import Pesos, labels, window
from .figures import YearFigures

TOTALS = {pairing.part_of for pairing in PAIRINGS.values()}
TYPED = ("declared", "is_typed", "note", "explained_amount")
STATUSES = [
    ("empty", "Nothing to compare"),
    ("untyped", "Not typed"),
    ("incomplete", "Periods missing"),
    ("matches", "Matches"),
    ("differs", "Differs"),
    ("explained", "Explained"),
    ("cancels", "Cancels out"),
    ("guide", "Only a guide"),
]


class Comparison(models.Model):
    _name = "l10n_co_exogena.comparison"
    _description = "Exógena total beside a tax return's box"
    _inherit = ("l10n_co_exogena.link.guard",)
    _order = "filing_id, sequence, id"

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade")
    figure = fields.Selection(
        [(key, each.title) for key, each in PAIRINGS.items()], "Box", required=True, readonly=True
    )
    sequence = fields.Integer(readonly=True)
    tax_return = fields.Char("Form", compute="_compute_names")
    boxes = fields.Char(compute="_compute_names")
    formats = fields.Char(compute="_compute_names")
    reported = Pesos("In the exógena", 0, compute="_compute_outcome")
    declared = Pesos("In the returns", 0, aggregator=None, help="The box, added up over all the year's returns.")
    is_typed = fields.Boolean("Typed", help="Tells a box whose value is zero from an empty one.")
    is_from_grid = fields.Boolean("Typed by box", compute="_compute_outcome")
    in_returns = Pesos("Declared", 0, compute="_compute_outcome")
    difference = Pesos(decimals=0, compute="_compute_outcome")
    allowance = Pesos("Allowed for rounding", 0, compute="_compute_outcome")
    status = fields.Selection(STATUSES, compute="_compute_outcome")
    note = fields.Char("Explanation")
    explained_amount = Pesos(
        "Amount explained", 0, aggregator=None, help="Leave it at zero if the explanation is of the whole difference."
    )
    explained_difference = Pesos("Difference when it was explained", 0, readonly=True, aggregator=None)

    _figure_unique = models.Constraint("UNIQUE (filing_id, figure)", "This year already has this box.")

    @property
    def _pairing(self) -> Pairing:
        return PAIRINGS[self.figure]

    @api.depends("figure")
    @api.depends_context("lang")
    def _compute_display_name(self) -> None:
        titles = labels(self, "figure")
        for line in self:
            line.display_name = titles.get(line.figure)

    @api.depends("figure")
    def _compute_names(self) -> None:
        self.update(dict.fromkeys(("tax_return", "boxes", "formats"), ""))
        for line in self.filtered("figure"):
            pairing = line._pairing
            hidden = () if line.filing_id.company_id.l10n_co_exogena_has_contracts else OF_CONTRACTS
            line.tax_return, line.formats = pairing.form, ", ".join(c for c in pairing.formats if c not in hidden)
            line.boxes = pairing.formula(line.filing_id.year)

    def _with_figures(self) -> Iterator[tuple[models.Model, YearFigures]]:
        for filing, lines in (
            self.filtered(lambda line: line.figure and line.filing_id._origin).grouped("filing_id").items()
        ):
            figures = YearFigures(filing._origin)
            yield from ((line, figures) for line in lines)

    def _outcome(self, figures: YearFigures) -> Outcome | None:
        """The yearly sum stands while none of the pairing's boxes is typed in the grid."""
        by_boxes = figures.by_boxes(self.figure)
        if by_boxes or not self.is_typed:
            return by_boxes
        return of_yearly_sum(self._pairing, figures.reported(self.figure), round(self.declared))

    @api.depends("filing_id", "figure", *TYPED, "explained_difference")
    def _compute_outcome(self) -> None:
        self.update(
            dict.fromkeys(("reported", "is_from_grid", "in_returns", "difference", "allowance", "status"), False)
        )
        for line, figures in self._with_figures():
            line.reported, line.is_from_grid = figures.reported(line.figure), figures.has_boxes(line._pairing)
            if outcome := line._outcome(figures):
                line.in_returns, line.difference, line.allowance = outcome[:3]
                line.status = line._status(outcome, figures)
            else:
                line.status = "untyped" if line.reported else "empty"

    def _status(self, outcome: Outcome, figures: YearFigures) -> str:
        if outcome.differs:
            if self._cancelling_twin(outcome, figures):
                return "cancels"
            if not self._is_explained(outcome):
                # A total would repeat the warnings of its parts.
                is_guide = self._pairing.is_guide or (self.figure in TOTALS and self.is_from_grid)
                return "guide" if is_guide else "differs"
        return "incomplete" if outcome.missing else "explained" if outcome.differs else "matches"

    def _cancelling_twin(self, outcome: Outcome, figures: YearFigures) -> str:
        twin = self._pairing.twin
        other = figures.by_boxes(twin) if twin and not outcome.missing else None
        # Netting makes both boxes smaller than the files.
        return twin if other and outcome.difference > 0 and outcome.cancels(other) else ""

    def _is_explained(self, outcome: Outcome) -> bool:
        # An explanation is of one difference. One that is being typed is of the present one.
        is_new = self.note != self._origin.note
        if self.note and self.explained_amount:
            is_opposite = not is_new and self.explained_difference * outcome.difference < 0
            return not is_opposite and abs(abs(outcome.difference) - abs(self.explained_amount)) <= outcome.allowance
        return bool(self.note) and (is_new or self.explained_difference == outcome.difference)

    def write(self, vals: dict[str, Any]) -> bool:
        if not self.env.su and not vals.keys() <= set(TYPED):
            raise UserError(self.env._("Only the returns' figure and its explanation can be typed."))
        if "declared" in vals:
            vals = {"is_typed": vals["declared"] is not False and vals["declared"] is not None, **vals}
        result = super().write(vals)
        for line in self if vals.keys() & {"note", "explained_amount"} else ():
            super(Comparison, line).write({"explained_difference": line.difference})
        return result

    def action_open(self) -> dict[str, Any]:
        self.ensure_one().check_access("read")
        return window(self.display_name, self._name, (False, "form"), res_id=self.id)

    def action_open_grid(self) -> dict[str, Any]:
        return dict(self.ensure_one().filing_id.action_open_return(self.tax_return))
