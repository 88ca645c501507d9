"""Who may change the catalogs that all companies share, DIAN's code on Odoo's identification types included."""

from collections.abc import Callable
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import AccessError

from ..shared import DOCUMENT_TYPE_CHOICES, MANAGER_GROUP


class SharedCatalog(models.AbstractModel):
    _name = "l10n_co_exogena.shared.catalog"
    _description = "Exógena catalog that all companies share"

    @api.model
    def _may_change_shared(self) -> bool:
        user = self.env.user
        if self.env.su or user._is_system():
            return True
        others = self.env["res.company"].sudo().search([("id", "not in", user.company_ids.ids), ("active", "=", True)])
        return not any(
            company._l10n_co_exogena_is_colombian() and company._l10n_co_exogena_filer() not in user.company_ids
            for company in others
        )

    @api.model
    def _shared_refusal(self) -> AccessError:
        text = self.env._(
            "All the Colombian companies in this database share this list. Ask someone who manages exógena in "
            "all of them, or a system administrator, to change it."
        )
        return AccessError(text)

    def _check_access(self, operation: str) -> tuple[models.BaseModel, Callable[[], Any]] | None:
        # The screens ask this too, and so show the list with no way to edit it.
        refused = super()._check_access(operation)
        if refused or operation == "read" or self._may_change_shared():
            return refused
        return self, self._shared_refusal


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
