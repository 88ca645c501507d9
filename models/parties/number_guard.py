"""Keeping identification numbers whole while a contact is fixed from the exógena screens."""

import re
from typing import Any

from odoo import models
from odoo.exceptions import UserError

from ...muisca.suggestions import is_retyped_as_citizen_id, with_missing_check_digit

# Context keys. The first is a fix's own, and the second is what the dialog of an issue opens with.
AS_TYPED, IN_DIALOG = "l10n_co_exogena_as_typed", "l10n_co_exogena_issue"
# The value of AS_TYPED that adds not even a check digit.
EXACTLY = "exactly"
_HAS_CHECK_DIGIT = re.compile(r"-\s*[0-9]\s*$")


class ResPartner(models.Model):
    _inherit = "res.partner"

    def _l10n_co_exogena_is_being_fixed(self) -> bool:
        return AS_TYPED in self.env.context or IN_DIALOG in self.env.context

    def _check_vat(self, validation: Any = "error") -> Any:
        """Odoo takes the last digit of a Colombian number for its check digit, and then refuses it or cuts it.

        Here it stays as typed, and the list says what is wrong with it. A sound NIT gains its check digit, so that
        Odoo's own form has none to take later.
        """
        if not self._l10n_co_exogena_is_being_fixed():
            return super()._check_vat(validation=validation)
        if validation and self.env.context.get(AS_TYPED) != EXACTLY:
            for partner in self.filtered(lambda partner: partner._l10n_co_exogena_may_be_cut()):
                number = with_missing_check_digit(partner._l10n_co_exogena_contacts()[0])
                if number != partner.vat:
                    partner.vat = number
        return None

    def _l10n_co_exogena_may_be_cut(self) -> bool:
        kind = self.l10n_latam_identification_type_id
        is_checked = self.country_id.code == "CO" and (kind.is_vat or not kind) and self.commercial_partner_id == self
        return bool(is_checked and self.vat and not _HAS_CHECK_DIGIT.search(self.vat))

    def write(self, vals: dict[str, Any]) -> bool:
        if self._l10n_co_exogena_is_being_fixed():
            for partner in self.filtered("parent_id"):
                partner._l10n_co_exogena_spare_parent(vals)
            if self.env.context.get(AS_TYPED) != EXACTLY:
                vals = self._l10n_co_exogena_implied_type(vals.get("vat")) | vals
        return super().write(vals)

    def _l10n_co_exogena_implied_type(self, number: str | None) -> dict[str, int]:
        """Without its type, a cédula that was typed again whole would be asked about the other way round."""
        if len(self) != 1 or not number or not is_retyped_as_citizen_id(self._l10n_co_exogena_contacts()[0], number):
            return {}
        kind = self.env.ref("l10n_co.national_citizen_id", raise_if_not_found=False)
        return {"l10n_latam_identification_type_id": kind.id} if kind else {}

    def _l10n_co_exogena_spare_parent(self, vals: dict[str, Any]) -> None:
        """Odoo copies a contact's identification and address up to its company, and from there to all the others."""
        parent = self.sudo().parent_id

        def changes(names: list[str]) -> bool:
            known = [record._l10n_co_exogena_values(vals.keys() & names) for record in (self, parent)]
            return any(all((vals[name] or False) != values[name] for values in known) for name in known[0])

        names = {"contact": self.name, "company": parent.name}
        if self.commercial_partner_id != self and changes(["vat", "l10n_latam_identification_type_id"]):
            text = self.env._(
                "%(contact)s is a contact of %(company)s, so this would change that company's identification. "
                "Enter it on the employee's record, or take the contact out of the company.",
                **names,
            )
            raise UserError(text)
        if self.type == "contact" and changes(self._address_fields()):
            text = self.env._(
                "%(contact)s shares the address of %(company)s. Change it there, or take the contact out of the "
                "company.",
                **names,
            )
            raise UserError(text)

    def _l10n_co_exogena_values(self, names: Any) -> dict[str, Any]:
        """Return these fields as `write` takes them."""
        values = self._convert_to_write({name: self[name] for name in names})
        return {name: value or False for name, value in values.items()}
