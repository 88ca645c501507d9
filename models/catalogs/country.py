"""DIAN's code for each country."""

from odoo import fields, models


class Country(models.Model):
    _name = "l10n_co_exogena.country"
    _description = "DIAN country code"
    _inherit = ("l10n_co_exogena.shared.catalog",)
    _order = "name, id"
    _rec_names_search = ("code", "name")

    code = fields.Char("DIAN code", required=True)
    name = fields.Char("DIAN name", required=True)
    country_id = fields.Many2one("res.country")

    _country_unique = models.Constraint("UNIQUE (country_id)", "This country already has a DIAN code.")
    _code_digits = models.Constraint("CHECK (code ~ '^[0-9]{1,4}$')", "A DIAN country code has from 1 to 4 digits.")
