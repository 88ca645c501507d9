"""What a user says of a contact's payments: their concept, whether they are labour income, a worker's funds."""

from typing import Any

from odoo import api, fields, models
from odoo.exceptions import ValidationError

from ...muisca.identification import MAX_NUMBER_LENGTH
from ...muisca.text import alphanumeric
from ..shared import DOCUMENT_TYPE_CHOICES, USER_GROUP
from .res_partner import SET_BY_HAND

DEPENDANT = ("l10n_co_exogena_dependant_type", "l10n_co_exogena_dependant_number")


def _fund(string: str) -> fields.Many2one:
    return fields.Many2one(
        "res.partner",
        string,
        ondelete="restrict",
        index="btree_not_null",
        help="Format 1001 reports this worker's contributions under it, when the entry does not name the fund.",
        **SET_BY_HAND,
    )


class ResPartner(models.Model):
    _inherit = "res.partner"

    l10n_co_exogena_concept_id = fields.Many2one(
        "l10n_co_exogena.concept",
        "Concept of its payments",
        domain=[("format_code", "=", "1001"), ("to_year", "=", 0)],
        ondelete="restrict",
        index="btree_not_null",
        tracking=True,
        help="In format 1001, it takes the place of fees, commissions, services and other costs (5002 to 5004, 5016).",
        **SET_BY_HAND,
    )
    l10n_co_exogena_labour = fields.Selection(
        [("yes", "Labour income (2276)"), ("no", "Payments (1001)")],
        "Its fees and services are",
        index="btree_not_null",
        tracking=True,
        help="When empty, they are labour income (E.T. 383) in a year in which it has a withholding on 236505.",
        **SET_BY_HAND,
    )
    l10n_co_exogena_health_fund_id = _fund("Health fund (EPS)")
    l10n_co_exogena_pension_fund_id = _fund("Pension fund")
    # Companies share contacts, and each must see only what the worker told it.
    l10n_co_exogena_dependant_type = fields.Selection(
        DOCUMENT_TYPE_CHOICES, "Dependant's document type", company_dependent=True, groups=USER_GROUP
    )
    l10n_co_exogena_dependant_number = fields.Char(
        "Dependant's identification", company_dependent=True, groups=USER_GROUP
    )
    l10n_co_exogena_is_staff = fields.Boolean("Under one of our companies", compute="_compute_l10n_co_exogena_is_staff")

    @api.depends("parent_id")
    @api.depends_context("uid")
    def _compute_l10n_co_exogena_is_staff(self) -> None:
        for partner in self:
            partner.l10n_co_exogena_is_staff = partner.parent_id in self.env.user.company_ids.sudo().partner_id

    @api.constrains(*DEPENDANT)
    def _check_l10n_co_exogena_dependant(self) -> None:
        for partner in self:
            number = alphanumeric(partner.l10n_co_exogena_dependant_number)
            if bool(number) != bool(partner.l10n_co_exogena_dependant_type) or len(number) > MAX_NUMBER_LENGTH:
                raise ValidationError(
                    self.env._(
                        "%(name)s: a dependant needs a document type, and a number of up to %(limit)s characters.",
                        name=partner.display_name,
                        limit=MAX_NUMBER_LENGTH,
                    )
                )

    @api.model_create_multi
    def create(self, vals_list: list[dict[str, Any]]) -> models.Model:
        partners = super().create(vals_list)
        for partner, vals in zip(partners, vals_list, strict=True):
            if any(map(vals.get, DEPENDANT)):
                partner._l10n_co_exogena_share_dependant()
        return partners

    def write(self, vals: dict[str, Any]) -> bool:
        result = super().write(vals)
        if not vals.keys().isdisjoint(DEPENDANT):
            self._l10n_co_exogena_share_dependant()
        return result

    def _l10n_co_exogena_share_dependant(self) -> None:  # pylint: disable=missing-return,super-method-mismatch
        """A filer and its branches are one employer. A contact's own company is it, whichever company is active."""
        for partner in self.sudo():
            values = {name: partner[name] for name in DEPENDANT}
            for company in self.env.company | partner.company_id:
                for member in company._l10n_co_exogena_filer()._l10n_co_exogena_members() - self.env.company:
                    super(ResPartner, partner.with_company(member)).write(values)

    @api.model
    def _l10n_co_exogena_dependants(self) -> dict[int, tuple[str, str]]:
        """Return those that the active company has."""
        found = self.with_context(active_test=False).search([(DEPENDANT[1], "!=", False)], order="id")
        return {
            partner.id: (partner.l10n_co_exogena_dependant_type, alphanumeric(partner.l10n_co_exogena_dependant_number))
            for partner in found
        }
