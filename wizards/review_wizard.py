"""The dialog that chooses a year, to open it or to review its third parties."""

from typing import Any

from odoo import fields, models
from odoo.exceptions import UserError

from ..muisca import clock


class ReviewWizard(models.TransientModel):
    _name = "l10n_co_exogena.review.wizard"
    _description = "Review third parties for exógena"

    company_id = fields.Many2one(
        "res.company", required=True, default=lambda self: self.env.company._l10n_co_exogena_filer()
    )
    year = fields.Integer("Tax year", required=True, default=lambda self: self._default_year())

    def _default_year(self) -> int:
        filing = self.env["l10n_co_exogena.working.year"]._filing(self.env.company._l10n_co_exogena_filer())
        return filing.sudo().year or filing._due_year()

    def _filing(self) -> models.Model:
        self.ensure_one()
        if not 2000 <= self.year <= clock.now().year:
            raise UserError(self.env._("Type a tax year from 2000 to %s.", clock.now().year))
        return self.env["l10n_co_exogena.filing"]._of(self.company_id, self.year)

    def action_open_year(self) -> dict[str, Any]:
        return self._filing()._back()

    def action_review_parties(self) -> dict[str, Any]:
        return self._filing().action_review_parties()

    def action_open_orphan_items(self) -> dict[str, Any]:
        return self._filing().action_open_orphan_items()
