"""A concession or public-private project of format 2625."""

from odoo import api, fields, models


class Project(models.Model):
    _name = "l10n_co_exogena.project"
    _description = "Concession or public-private project"
    _order = "code, id"
    _rec_names_search = ("code", "name")

    company_id = fields.Many2one(
        "res.company", required=True, ondelete="cascade", default=lambda self: self.env.company._l10n_co_exogena_filer()
    )
    code = fields.Char(required=True, help="Reported with its letters and digits alone.")
    name = fields.Char("Description", required=True)
    unit_ids = fields.One2many("l10n_co_exogena.project.unit", "project_id", "Functional units or milestones")

    @api.depends("code", "name")
    def _compute_display_name(self) -> None:
        for project in self:
            project.display_name = f"{project.code} {project.name}"
