"""DIAN's document type on Odoo's identification types."""

from typing import Any

from odoo import fields, models

from ..shared import DOCUMENT_TYPE_CHOICES, MANAGER_GROUP


class IdentificationType(models.Model):
    _inherit = "l10n_latam.identification.type"

    l10n_co_exogena_document_type = fields.Selection(
        DOCUMENT_TYPE_CHOICES, "DIAN document type", help="When empty, it is 31 in Colombia and 42 abroad."
    )

    def write(self, vals: dict[str, Any]) -> bool:
        catalog = self.env["l10n_co_exogena.shared.catalog"]
        if "l10n_co_exogena_document_type" in vals:
            is_manager = self.env.su or self.env.user._is_system() or self.env.user.has_group(MANAGER_GROUP)
            if not (is_manager and catalog._may_change_shared()):
                raise catalog._shared_refusal()
        return super().write(vals)
