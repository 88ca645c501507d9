"""What a report lists beside its records: its totals, who is in its minor amounts, and what a replacement changes."""

from typing import Any

from odoo import api, fields, models

from ...assembly import differences
from ..catalogs.attributes import field_name
from ..shared import Pesos


class Total(models.Model):
    _name = "l10n_co_exogena.total"
    _description = "Exógena total by concept and column"
    _inherit = ("l10n_co_exogena.report.row",)
    _order = "tax_return_figure, report_id, id"
    _log_access = False

    concept = fields.Char("Concept code", readonly=True)
    concept_name = fields.Char("Concept", compute="_compute_names")
    attribute = fields.Char(readonly=True)
    column_name = fields.Char("Column", compute="_compute_names")
    total = Pesos(decimals=0, readonly=True)
    total_in_force = Pesos("In force", 0, compute="_compute_total_in_force", help="Less what was replaced in part.")
    previous_total = Pesos("Last year", 0, compute="_compute_previous_total")
    tax_return_figure = fields.Selection(
        [
            ("income_tax_withheld", "Income tax withheld (form 350)"),
            ("vat_withheld", "VAT withheld (form 350)"),
            ("vat_generated", "VAT generated (form 300)"),
            ("vat_creditable", "VAT creditable (form 300)"),
            ("consumption_tax", "Consumption tax (form 310)"),
            ("gross_income", "Gross income (form 110)"),
            ("returns", "Returns, rebates and discounts (form 110)"),
            ("withheld_from_company", "Withheld from the company (forms 110 and 300)"),
        ],
        "In the tax returns",
        readonly=True,
    )

    @api.depends("concept", "attribute")
    def _compute_names(self) -> None:
        concepts = self.env["l10n_co_exogena.concept"].search([("code", "in", self.mapped("concept"))])
        names = {key: concept.display_name for key, concept in concepts._by_format().items()}
        for total in self:
            version = total.report_id.format_id
            total.concept_name = names.get((version.code, total.concept), total.concept)
            total.column_name = version._declaration.by_name[total.attribute].title

    def _compute_total_in_force(self) -> None:
        for report, totals in self.grouped("report_id").items():
            in_force = report._origin._totals_in_force()
            for total in totals:
                total.total_in_force = in_force[total.concept, total.attribute]

    def _compute_previous_total(self) -> None:
        for report, totals in self.grouped("report_id").items():
            previous = report._last_year()._with_partials()._totals_in_force()
            for total in totals:
                total.previous_total = previous.get((total.concept, total.attribute), 0)

    def action_open_items(self, figure: str = "total_in_force") -> dict[str, Any]:
        """Open the records that make the total. Each of those opens its own items."""
        self.ensure_one()
        domain = [("concept", "=", self.concept), (field_name(self.attribute), "!=", 0)]
        own = [("report_id", "=", self.report_id.id)] if figure == "total" else self.report_id._records_in_force()
        return self.report_id._records_action([*own, *domain])


class PooledParty(models.Model):
    _name = "l10n_co_exogena.pooled.party"
    _description = "Third party in minor amounts"
    _inherit = ("l10n_co_exogena.report.row",)
    _order = "total DESC, id"
    _log_access = False

    concept = fields.Char(readonly=True)
    name = fields.Char("Third party", readonly=True)
    number = fields.Char("Identification", readonly=True)
    total = Pesos(readonly=True)


class Difference(models.Model):
    _name = "l10n_co_exogena.difference"
    _description = "Difference between a replacement and what was filed"
    _inherit = ("l10n_co_exogena.report.row",)
    _order = "kind, concept, name, id"
    _log_access = False

    kind = fields.Selection(
        [
            ("added", "Added"),
            ("changed", "Changed"),
            ("removed", "Removed"),
            ("rejected", "Rejected by MUISCA"),
            ("stays", "Stays at DIAN"),
        ],
        "Change",
        readonly=True,
    )
    concept = fields.Char(readonly=True)
    name = fields.Char("Third party", readonly=True)
    number = fields.Char("Identification", readonly=True)
    filed_total = Pesos(decimals=0, readonly=True)
    total = Pesos("New total", 0, readonly=True)
    detail = fields.Text("What changed, as in the file", readonly=True)
    description = fields.Text("What changed", compute="_compute_description")

    def _compute_description(self) -> None:
        for row in self:
            row.description = differences.in_pesos(row.report_id.format_id._declaration, row.detail or "")
