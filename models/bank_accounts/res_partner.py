"""Noting an event when the holder of an enrolled account changes."""

from typing import Any

from odoo import api, models
from odoo.exceptions import UserError

from ...ledger import contacts

# With what decides whom a contact is reported as.
REPORTED = {*contacts.FIELDS, "parent_id", "type", "company_type"} - {"email"}


class ResPartner(models.Model):
    _inherit = "res.partner"

    def write(self, vals: dict[str, Any]) -> bool:
        if REPORTED.isdisjoint(vals):
            return super().write(vals)
        with self.env["l10n_co_exogena.bank.account"]._watching() as contact_ids:
            contact_ids.update(self.ids)
            return super().write(vals)

    @api.ondelete(at_uninstall=False)
    def _unlink_except_l10n_co_exogena_enrolled(self) -> None:
        for account in self.env["l10n_co_exogena.bank.account"]._of_contacts(self.ids):
            if named := (account.partner_id | account.principal_id) & self:
                raise UserError(
                    self.env._(
                        "%s is the holder or principal of an account reported in format 1775. Archive it instead.",
                        named[0].display_name,
                    )
                )
