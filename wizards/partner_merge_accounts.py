"""Noting bank account events when contacts are merged."""

from typing import Any

from odoo import api, models


class PartnerMerge(models.TransientModel):
    """Odoo merges contacts in SQL, where no `write` sees an enrolled account change hands."""

    _inherit = "base.partner.merge.automatic.wizard"

    def _merge(self, partner_ids: list[int], dst_partner: Any = None, extra_checks: bool = True) -> Any:
        with self.env["l10n_co_exogena.bank.account"]._watching() as contact_ids:
            contact_ids.update(partner_ids)
            return super()._merge(partner_ids, dst_partner, extra_checks)

    @api.model
    def _merge_bank_accounts(self, src_partners: models.Model, dst_partner: models.Model) -> Any:
        result = super()._merge_bank_accounts(src_partners, dst_partner)
        self.env.invalidate_all()
        accounts = self.env["l10n_co_exogena.bank.account"]._of_contacts((src_partners | dst_partner).ids)
        # Odoo leaves the archived accounts behind, and deletes them all if one of their numbers is repeated.
        for bank in accounts.partner_bank_id.filtered(lambda bank: bank.partner_id in src_partners):
            same = [("partner_id", "=", dst_partner.id), ("acc_number", "=", bank.acc_number)]
            if twin := bank.with_context(active_test=False).search(same):
                self._update_foreign_keys_generic(bank._name, bank, twin)
            else:
                bank.partner_id = dst_partner
            self.env.invalidate_all()
        accounts._join_duplicates()
        return result
