"""The amount columns of the formats, as records that rules and manual lines point to."""

from odoo import fields, models

from ..shared import FORMAT_CODES


class Column(models.Model):
    """An amount attribute, copied from the declarations so that rules and manual lines can point to it."""

    _name = "l10n_co_exogena.column"
    _description = "Exógena column"
    _order = "format_code, sequence, id"
    _rec_names_search = ("name", "attribute")

    format_code = fields.Selection(FORMAT_CODES, "Format", required=True)
    attribute = fields.Char(required=True)
    name = fields.Char(required=True)
    side = fields.Selection([("debit", "Debit"), ("credit", "Credit")], required=True)
    sequence = fields.Integer()
