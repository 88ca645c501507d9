from odoo import api, models

from ..ledger.contacts import Lookups
from .shared import DOCUMENT_TYPE_CHOICES


class Catalog(models.AbstractModel):
    _inherit = "l10n_co_exogena.catalog"

    @api.model
    def _lookups(self) -> Lookups:
        """Electronic invoicing addons bring identification types with DIAN's code. A passport must not go as a NIT."""
        lookups = super()._lookups()
        codes = [code for code, _ in DOCUMENT_TYPE_CHOICES]
        unset = [("l10n_co_exogena_document_type", "=", False), ("l10n_co_document_code", "in", codes)]
        kinds = self.env["l10n_latam.identification.type"].sudo().with_context(active_test=False).search(unset)
        added = {kind.id: (kind.l10n_co_document_code, kind.country_id.code == "CO") for kind in kinds}
        return lookups._replace(identification_types={**lookups.identification_types, **added})
