"""What a report leaves out of each account, by reason."""

from odoo import fields, models

from ...ledger.reasons import REASONS
from ..shared import Pesos


class LeftOut(models.Model):
    """The reconciliation's amount left out of an account, for one reason."""

    _name = "l10n_co_exogena.left.out"
    _description = "Amount left out of an exógena report"
    _inherit = ("l10n_co_exogena.account.figures",)
    _order = "code, reason, id"
    _log_access = False

    reason = fields.Selection(REASONS, readonly=True)
    total = Pesos("Left out", readonly=True)

    def _figure_title(self, figure: str) -> str:
        return dict(self._fields["reason"]._description_selection(self.env))[self.reason]
