"""The UVT of each year, in which thresholds are set."""

from odoo import fields, models


class Uvt(models.Model):
    _name = "l10n_co_exogena.uvt"
    _description = "UVT value"
    _inherit = ("l10n_co_exogena.shared.catalog",)
    _order = "year DESC"
    _rec_name = "year"

    year = fields.Integer(required=True, aggregator=None)
    value = fields.Integer("Value in pesos", required=True, aggregator=None)

    _year_unique = models.Constraint("UNIQUE (year)", "This year already has a UVT value.")
    _value_positive = models.Constraint("CHECK (value > 0)", "A UVT value is greater than zero.")
