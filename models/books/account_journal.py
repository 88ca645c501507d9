"""A journal's bank, and leaving a whole journal out."""

from odoo import fields, models
from odoo.tools import escape_psql


class AccountJournal(models.Model):
    _inherit = "account.journal"

    l10n_co_exogena_applies = fields.Boolean(related="company_id.l10n_co_exogena_applies")
    l10n_co_exogena_left_out = fields.Boolean(
        "Left out of exógena",
        tracking=True,
        help="Its entries count only in the formats of balances: 1008, 1009, 1010 and 1012.",
    )
    l10n_co_exogena_partner_id = fields.Many2one(
        "res.partner",
        "Bank's contact",
        ondelete="restrict",
        tracking=True,
        help="Format 1012 reports this journal's balance under it. When empty, it is the one that another journal "
        "of the same bank has, or else the only contact with the bank's name and a NIT.",
    )

    def _l10n_co_exogena_bank_contact(self, siblings: models.Model) -> models.Model:
        self.ensure_one()
        if self.l10n_co_exogena_partner_id or not self.bank_id:
            return self.l10n_co_exogena_partner_id
        found = siblings.filtered(lambda journal: journal.bank_id == self.bank_id).l10n_co_exogena_partner_id
        named = [("name", "=ilike", escape_psql(self.bank_id.name)), ("vat", "not in", [False, "/"])]
        usable = [("active", "=", True), ("company_id", "in", [False, *siblings.company_id.ids])]
        found = found or found.search([*named, ("parent_id", "=", False), *usable])
        return found if len(found) == 1 else found.browse()
