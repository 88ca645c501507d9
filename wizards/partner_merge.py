"""Merging contacts: no mixing of names, identifications or places, and a note of each bank account event."""

from typing import Any

from odoo import api, models

from ..ledger.contacts import NAME_PART_FIELDS
from ..models.parties.res_partner import PREFIX

OWN_TYPE, OWN_PLACE = f"{PREFIX}own_document_type", f"{PREFIX}own_municipality_id"
# Each group comes whole from one contact: the fields of which it must have one, and those that go with them.
GROUPS = (
    (NAME_PART_FIELDS, (f"{PREFIX}edited_name",)),
    (("firstname", "lastname", "lastname2"), ()),  # Other addons add these.
    (("vat",), (OWN_TYPE, "l10n_latam_identification_type_id")),
    (("city", "city_id", OWN_PLACE), ("state_id", f"{PREFIX}edited_city")),
    *(((PREFIX + name,), ()) for name in ("concept_id", "labour", "health_fund_id", "pension_fund_id")),
)


class PartnerMerge(models.TransientModel):
    _inherit = "base.partner.merge.automatic.wizard"

    @api.model
    def _update_values(self, src_partners: models.Model, dst_partner: models.Model) -> None:
        """Odoo fills each empty field from any of the others, and drops the fields that the user may not read."""
        kept, dropped = dst_partner.sudo(), src_partners.sudo()
        values: dict[str, Any] = {}
        for group in GROUPS:
            keys, others = ([name for name in names if name in kept._fields] for names in group)
            if filled := [contact for contact in (kept, *reversed(dropped)) if any(contact[key] for key in keys)]:
                # Of those with one number or one city, the one on which a user settled what is reported for it.
                alike = [contact for contact in filled if contact[keys[0]] == filled[0][keys[0]]]
                by_hand = {OWN_TYPE, OWN_PLACE}.intersection(keys + others)
                chosen = max(alike, key=lambda contact: any(map(contact.__getitem__, by_hand)))
                values |= chosen._l10n_co_exogena_values(keys + others)
        if values:
            # They are about to be deleted, and `write` would pass the blanks on to their companies.
            dropped.flush_recordset()
            dropped._write(dict.fromkeys(values))
            dropped.invalidate_recordset(list(values))
            before = kept._l10n_co_exogena_values(values)
            kept.write({name: value for name, value in values.items() if value != before[name]})
        return super()._update_values(src_partners, dst_partner)

    def _merge(self, partner_ids: list[int], dst_partner: Any = None, extra_checks: bool = True) -> Any:
        """Odoo merges contacts in SQL, where no `write` sees an enrolled account change hands."""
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
