"""Which company files for which, and which formats it has switched on."""

from odoo import fields, models
from odoo.exceptions import AccessError, UserError, ValidationError

from ...muisca import clock
from ...muisca.identity import Contact, identify
from ..shared import USER_GROUP


class ResCompany(models.Model):
    _inherit = "res.company"

    l10n_co_exogena_applies = fields.Boolean("Files exógena", compute="_compute_l10n_co_exogena")
    l10n_co_exogena_uses_1647 = fields.Boolean("Files format 1647", compute="_compute_l10n_co_exogena")
    l10n_co_exogena_uses_1775 = fields.Boolean("Files format 1775", compute="_compute_l10n_co_exogena")
    l10n_co_exogena_uses_2625 = fields.Boolean("Files format 2625", compute="_compute_l10n_co_exogena")
    l10n_co_exogena_has_contracts = fields.Boolean("Runs collaboration contracts", compute="_compute_l10n_co_exogena")
    l10n_co_exogena_uses_contracts = fields.Boolean("Shows collaboration contracts", compute="_compute_l10n_co_exogena")

    def _compute_l10n_co_exogena(self) -> None:
        for company in self:
            applies = company._origin._l10n_co_exogena_is_colombian()
            settings = self.env["l10n_co_exogena.settings"]._of(company._origin) if applies else None
            switched_on = settings._switched_on() if settings else []
            company.l10n_co_exogena_has_contracts = "5247" in switched_on
            company.l10n_co_exogena_uses_contracts = "5247" in switched_on or (settings and settings.uses_contracts)
            company.l10n_co_exogena_applies = applies
            company.l10n_co_exogena_uses_1647 = "1647" in switched_on
            company.l10n_co_exogena_uses_1775 = "1775" in switched_on
            company.l10n_co_exogena_uses_2625 = "2625" in switched_on

    def _l10n_co_exogena_is_colombian(self) -> bool:
        root = self.sudo().root_id
        return (root.account_fiscal_country_id or root.country_id).code == "CO"

    def _l10n_co_exogena_nit(self) -> str:
        return identify(Contact(self.id, "", True, self.sudo().vat or "", "31", "CO")).number

    def _l10n_co_exogena_filer(self) -> models.Model:
        """Return the company that files for this one: a branch with its parent's NIT, or none, files with it."""
        self.ensure_one()
        if not (parent := self.sudo().parent_id):
            return self
        filer = parent._l10n_co_exogena_filer().with_env(self.env)
        return filer if self._l10n_co_exogena_nit() in ("", filer._l10n_co_exogena_nit()) else self

    def _l10n_co_exogena_working_year(self) -> int:
        """Return the tax year whose screen the user last opened for this company's filer, or else last year."""
        filing = self.env["l10n_co_exogena.working.year"]._filing(self._l10n_co_exogena_filer())
        return filing.sudo().year or clock.now().year - 1

    def _l10n_co_exogena_members(self) -> models.Model:
        """Return the filer and the branches that it files for, closed ones included."""
        family = self.sudo().with_context(active_test=False).search([("id", "child_of", self.id)], order="id")
        return family.filtered(lambda company: company._l10n_co_exogena_filer() == self)

    def _l10n_co_exogena_first_user(self, users: models.Model) -> models.Model:
        """Return the first of these users who can answer for this company's exógena."""
        return users.filtered(lambda user: user.active and user.has_group(USER_GROUP) and self in user.company_ids)[:1]

    def _l10n_co_exogena_check_responsible(self, user: models.Model) -> None:
        if not self._l10n_co_exogena_first_user(user):
            raise ValidationError(self.env._("Choose as responsible an exógena user of %s.", self.display_name))

    def _l10n_co_exogena_checked_filer(self) -> models.Model:
        """Return the filer, once it is known that the user may work for it and that it can file."""
        filer = self._l10n_co_exogena_filer()
        if not self.env.su and filer not in self.env.user.company_ids:
            raise AccessError(self.env._("You do not have access to the company that files this exógena."))
        if not filer._l10n_co_exogena_is_colombian():
            raise UserError(self.env._("%s is not a Colombian company.", filer.name))
        if filer.currency_id.name != "COP":
            raise UserError(self.env._("%s must keep its books in Colombian pesos (COP).", filer.name))
        return filer
