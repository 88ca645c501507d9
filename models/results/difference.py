"""What a replacement changes, record by record."""

from odoo import fields, models

from ...assembly import differences
from ..shared import Pesos


class Difference(models.Model):
    _name = "l10n_co_exogena.difference"
    _description = "Difference between a replacement and what was filed"
    _inherit = ("l10n_co_exogena.report.row",)
    _order = "kind, concept, name, id"
    _log_access = False

    kind = fields.Selection(
        [
            ("added", "Added"),
            ("changed", "Changed"),
            ("removed", "Removed"),
            ("rejected", "Rejected by MUISCA"),
            ("stays", "Stays at DIAN"),
        ],
        "Change",
        readonly=True,
    )
    concept = fields.Char(readonly=True)
    name = fields.Char("Third party", readonly=True)
    number = fields.Char("Identification", readonly=True)
    filed_total = Pesos(decimals=0, readonly=True)
    total = Pesos("New total", 0, readonly=True)
    detail = fields.Text("What changed, as in the file", readonly=True)
    description = fields.Text("What changed", compute="_compute_description")

    def _compute_description(self) -> None:
        for row in self:
            row.description = differences.in_pesos(row.report_id.format_id._declaration, row.detail or "")
