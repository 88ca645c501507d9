"""Merging contacts without mixing one's name, identification or place with another's."""

from typing import Any

from odoo import api, models

from ...ledger.contacts import NAME_PART_FIELDS
from .res_partner import PREFIX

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
