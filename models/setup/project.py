"""The concessions and public-private projects of format 2625, and their functional units."""

from odoo import api, fields, models
from odoo.exceptions import ValidationError

from ..shared import default_filer


class Project(models.Model):
    _name = "l10n_co_exogena.project"
    _description = "Concession or public-private project"
    _order = "code, id"
    _rec_names_search = ("code", "name")

    company_id = fields.Many2one("res.company", required=True, ondelete="cascade", default=default_filer)
    code = fields.Char(required=True, help="Reported with its letters and digits alone.")
    name = fields.Char("Description", required=True)
    unit_ids = fields.One2many("l10n_co_exogena.project.unit", "project_id", "Functional units or milestones")

    @api.depends("code", "name")
    def _compute_display_name(self) -> None:
        for project in self:
            project.display_name = f"{project.code} {project.name}"


class ProjectUnit(models.Model):
    _name = "l10n_co_exogena.project.unit"
    _description = "Functional unit or milestone"
    _order = "project_id, code, id"
    _rec_names_search = ("code", "name", "project_id.code")

    project_id = fields.Many2one("l10n_co_exogena.project", required=True, ondelete="cascade", index=True)
    company_id = fields.Many2one(related="project_id.company_id", store=True)
    code = fields.Char(required=True, help="Reported with its letters and digits alone.")
    name = fields.Char("Description", required=True)
    analytic_account_id = fields.Many2one(
        "account.analytic.account",
        ondelete="restrict",
        help="The unit takes each journal item's share of this account. Without one it has only manual lines.",
    )

    @api.depends("project_id.code", "code", "name")
    def _compute_display_name(self) -> None:
        for unit in self:
            unit.display_name = f"{unit.project_id.code} / {unit.code} {unit.name}"

    @api.constrains("analytic_account_id", "company_id")
    def _check_analytic_account(self) -> None:
        for unit in self.filtered("analytic_account_id"):
            same = [("analytic_account_id", "=", unit.analytic_account_id.id), ("company_id", "=", unit.company_id.id)]
            if other := self.search([*same, ("id", "!=", unit.id)], limit=1):
                names = {"account": unit.analytic_account_id.display_name, "unit": other.display_name}
                raise ValidationError(self.env._("Analytic account %(account)s already belongs to %(unit)s.", **names))
