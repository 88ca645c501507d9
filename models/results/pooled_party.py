"""The third parties inside a record of minor amounts."""

from odoo import fields, models

from ..shared import Pesos


class PooledParty(models.Model):
    _name = "l10n_co_exogena.pooled.party"
    _description = "Third party in minor amounts"
    _inherit = ("l10n_co_exogena.report.row",)
    _order = "total DESC, id"
    _log_access = False

    concept = fields.Char(readonly=True)
    name = fields.Char("Third party", readonly=True)
    number = fields.Char("Identification", readonly=True)
    total = Pesos(readonly=True)
