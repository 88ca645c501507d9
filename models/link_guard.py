"""Keeping an unsaved record from computing with another company's data."""

from odoo import SUPERUSER_ID, fields, models
from odoo.exceptions import AccessError


class LinkGuard(models.AbstractModel):
    """Record rules skip unsaved records, so an onchange could have fields computed from another company's data."""

    _name = "l10n_co_exogena.link.guard"
    _description = "Exógena record that computes only from what the user may read"

    def _compute_field_value(self, field: fields.Field) -> None:
        if not all(self._ids) and self.env.uid != SUPERUSER_ID:
            self.sudo().filtered(lambda record: not record.id)._check_links()
        return super()._compute_field_value(field)

    def _check_links(self) -> None:
        if "company_id" in self._fields and self.company_id._origin - self.env.user.company_ids:
            raise AccessError(self.env._("You do not have access to the company that files this exógena."))
        for name in self._fields.keys() & {"filing_id", "partner_id"}:
            self[name]._origin.sudo(False).check_access("read")
