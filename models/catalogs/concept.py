"""DIAN's concepts, by format."""

from odoo import api, fields, models

from ..shared import FORMAT_CODES


class Concept(models.Model):
    _name = "l10n_co_exogena.concept"
    _description = "Exógena concept"
    _inherit = ("l10n_co_exogena.shared.catalog",)
    _order = "format_code, code"
    _rec_names_search = ("code", "name")

    format_code = fields.Selection(FORMAT_CODES, "Format", required=True)
    code = fields.Char(required=True)
    name = fields.Char(required=True)
    from_year = fields.Integer("From tax year", aggregator=None)
    to_year = fields.Integer("To tax year", aggregator=None)
    under_filer = fields.Boolean("Under the company", help="Reported under the company's own NIT, and never pooled.")

    _code_unique = models.Constraint("UNIQUE (format_code, code)", "This format already has a concept with this code.")
    # With leading zeros allowed, 1 and 01 would be two records with one key.
    _code_digits = models.Constraint(
        "CHECK (code ~ '^[1-9][0-9]{0,3}$')", "A concept's code has from 1 to 4 digits, with no leading zero."
    )

    @api.depends("code", "name")
    def _compute_display_name(self) -> None:
        for concept in self:
            concept.display_name = f"{concept.code} {concept.name}"
