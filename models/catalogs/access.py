"""Who may change the catalogs that all companies share."""

from collections.abc import Callable
from typing import Any

from odoo import api, models
from odoo.exceptions import AccessError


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
        return AccessError(
            self.env._(
                "All the Colombian companies in this database share this list. Ask someone who manages exógena in "
                "all of them, or a system administrator, to change it."
            )
        )

    def _check_access(self, operation: str) -> tuple[models.BaseModel, Callable[[], Any]] | None:
        # The screens ask this too, and so show the list with no way to edit it.
        refused = super()._check_access(operation)
        if refused or operation == "read" or self._may_change_shared():
            return refused
        return self, self._shared_refusal
