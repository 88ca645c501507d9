"""What rules and manual lines share: a format, and one of its concepts."""

from odoo import api, fields, models

from ...muisca.formats import FORMATS

WITH_CONCEPT = {declaration.code for declaration in FORMATS.values() if declaration.concept}
WITH_PARTY = {declaration.code for declaration in FORMATS.values() if declaration.parties}
WITHOUT_CONCEPT_LIST = {declaration.code for declaration in FORMATS.values() if declaration.lacks_concept_list}


class ConceptMixin(models.AbstractModel):
    """What rules and manual lines share: they put amounts in a concept of their own `format_code`."""

    _name = "l10n_co_exogena.placement"
    _description = "Place in an exógena format"

    concept_id = fields.Many2one(
        "l10n_co_exogena.concept", ondelete="restrict", domain="[('format_code', '=', format_code)]"
    )
    has_concept = fields.Boolean(compute="_compute_from_format")
    has_party = fields.Boolean(compute="_compute_from_format")
    lacks_concept_list = fields.Boolean(compute="_compute_from_format")

    @api.depends("format_code")
    def _compute_from_format(self) -> None:
        for record in self:
            record.has_concept = record.format_code in WITH_CONCEPT
            record.has_party = record.format_code in WITH_PARTY
            record.lacks_concept_list = record.format_code in WITHOUT_CONCEPT_LIST

    @api.onchange("format_code")
    def _onchange_format_code(self) -> None:
        if self.concept_id.format_code != self.format_code:
            self.concept_id = False
