"""Contacts and their bank accounts: enrolling one, and noting an event when it or its holder changes."""

from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...ledger import contacts
from ..shared import USER_GROUP, dialog
from .bank_account import STATES

# With what decides whom a contact is reported as.
CONTACT_FIELDS = {*contacts.FIELDS, "parent_id", "type", "company_type"} - {"email"}
BANK_FIELDS = {"acc_number", "sanitized_acc_number", "partner_id", "active"}


class ResPartner(models.Model):
    _inherit = "res.partner"

    def write(self, vals: dict[str, Any]) -> bool:
        if CONTACT_FIELDS.isdisjoint(vals):
            return super().write(vals)
        with self.env["l10n_co_exogena.bank.account"]._watching() as contact_ids:
            contact_ids.update(self.ids)
            return super().write(vals)

    @api.ondelete(at_uninstall=False)
    def _unlink_except_l10n_co_exogena_enrolled(self) -> None:
        for account in self.env["l10n_co_exogena.bank.account"]._of_contacts(self.ids):
            if named := (account.partner_id | account.principal_id) & self:
                text = self.env._(
                    "%s is the holder or principal of an account reported in format 1775. Archive it instead.",
                    named[0].display_name,
                )
                raise UserError(text)


class ResPartnerBank(models.Model):
    _inherit = "res.partner.bank"

    l10n_co_exogena_uses_1775 = fields.Boolean(
        "Company files format 1775", compute="_compute_l10n_co_exogena_uses_1775"
    )
    l10n_co_exogena_state = fields.Selection(
        STATES, "Format 1775", compute="_compute_l10n_co_exogena_state", groups=USER_GROUP
    )

    @api.depends_context("company")
    def _compute_l10n_co_exogena_uses_1775(self) -> None:
        self.l10n_co_exogena_uses_1775 = self.env.company.l10n_co_exogena_uses_1775

    @api.depends_context("company", "uid")
    def _compute_l10n_co_exogena_state(self) -> None:
        states = {account.partner_bank_id: account.state for account in self._l10n_co_exogena_enrolments()}
        for bank in self:
            bank.l10n_co_exogena_state = states.get(bank._origin, False)

    def _l10n_co_exogena_enrolments(self) -> models.Model:
        members = self.env.company._l10n_co_exogena_filer()._l10n_co_exogena_members()
        domain = [("partner_bank_id", "in", self._origin.ids), ("company_id", "in", members.ids)]
        return self.env["l10n_co_exogena.bank.account"].search(domain)

    def write(self, vals: dict[str, Any]) -> bool:
        if BANK_FIELDS.isdisjoint(vals):
            return super().write(vals)
        with self.env["l10n_co_exogena.bank.account"]._watching() as contact_ids:
            result = super().write(vals)
            contact_ids.update(self.sudo().partner_id.ids)
        return result

    def action_l10n_co_exogena_enrol(self) -> dict[str, Any]:
        """Open the account's enrolment, or a new one."""
        self.ensure_one()
        account = self._l10n_co_exogena_enrolments()[:1]
        context = {} if account else {"default_acc_number": self.acc_number, "default_partner_id": self.partner_id.id}
        return dialog(account, self.env._("Format 1775"), **context)
