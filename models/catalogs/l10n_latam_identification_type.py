"""DIAN's document type on Odoo's identification types."""

from odoo import fields, models

from ..shared import DOCUMENT_TYPE_CHOICES


class IdentificationType(models.Model):
    _inherit = "l10n_latam.identification.type"

    l10n_co_exogena_document_type = fields.Selection(
        DOCUMENT_TYPE_CHOICES, "DIAN document type", help="When empty, it is 31 in Colombia and 42 abroad."
    )
