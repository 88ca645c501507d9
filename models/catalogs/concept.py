"""DIAN's concepts and amount columns by format, and pointing to them from rules and manual lines."""

from odoo import api, fields, models

from ...muisca.formats import CONCEPT_LISTS, FORMATS
from ..shared import FORMAT_CODES

WITH_CONCEPT = {declaration.code for declaration in FORMATS.values() if declaration.concept}
WITH_PARTY = {declaration.code for declaration in FORMATS.values() if declaration.parties}
WITHOUT_CONCEPT_LIST = {declaration.code for declaration in FORMATS.values() if declaration.lacks_concept_list}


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

    @api.model
    def _of(self, format_code: str) -> models.Model:
        return self.search([("format_code", "in", CONCEPT_LISTS.get(format_code, ()))])

    def _by_format(self) -> dict[tuple[str, str], models.Model]:
        """Return them by code, under each format that takes them."""
        own = self.grouped("format_code")
        taken = ((code, own.get(listed, ())) for code, lists in CONCEPT_LISTS.items() for listed in lists)
        return {(code, concept.code): concept for code, concepts in taken for concept in concepts}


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


class ConceptMixin(models.AbstractModel):
    """What rules and manual lines share: they put amounts in a concept of their own `format_code`."""

    _name = "l10n_co_exogena.placement"
    _description = "Place in an exógena format"

    concept_id = fields.Many2one(
        "l10n_co_exogena.concept", ondelete="restrict", domain="[('format_code', 'in', concept_lists)]"
    )
    concept_lists = fields.Json(compute="_compute_from_format")
    has_concept = fields.Boolean(compute="_compute_from_format")
    has_party = fields.Boolean(compute="_compute_from_format")
    lacks_concept_list = fields.Boolean(compute="_compute_from_format")

    @api.depends("format_code")
    def _compute_from_format(self) -> None:
        for record in self:
            record.concept_lists = list(CONCEPT_LISTS.get(record.format_code, [""]))
            record.has_concept = record.format_code in WITH_CONCEPT
            record.has_party = record.format_code in WITH_PARTY
            record.lacks_concept_list = record.format_code in WITHOUT_CONCEPT_LIST

    @api.onchange("format_code")
    def _onchange_format_code(self) -> None:
        if not self._has_own_concept():
            self.concept_id = False

    def _has_own_concept(self) -> bool:
        """Tell that it has one of its format's concepts, or none where that has none."""
        return self.concept_id.format_code in CONCEPT_LISTS.get(self.format_code, (False,))
