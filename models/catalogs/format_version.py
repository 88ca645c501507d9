"""A format version as a record, with its threshold, and the UVT of each year in which thresholds are set."""

import re
from collections.abc import Iterable
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError, ValidationError
from odoo.fields import Domain

from ...muisca.declaration import Format as Declaration
from ...muisca.formats import FORMATS
from ..shared import FORMAT_CODES


class Format(models.Model):
    _name = "l10n_co_exogena.format"
    _description = "Exógena format"
    _inherit = ("l10n_co_exogena.shared.catalog",)
    _order = "code, version DESC"
    _rec_names_search = ("code", "name")

    code = fields.Selection(FORMAT_CODES, "Format", required=True, readonly=True)
    version = fields.Integer(required=True, readonly=True, aggregator=None)
    name = fields.Char(required=True, translate=True)
    source = fields.Char(
        default="l10n_co_exogena.source.ledger", required=True, readonly=True, help="The model that gives its records."
    )
    tax_years = fields.Char(compute="_compute_from_declaration")
    is_monthly = fields.Boolean("Monthly", compute="_compute_from_declaration")
    is_latest = fields.Boolean("Latest version", compute="_compute_from_declaration", search="_search_is_latest")
    below_threshold = fields.Selection(
        [("pool", "Pooled as minor amounts"), ("omit", "Left out")], "Under the threshold", readonly=True
    )
    threshold_uvt = fields.Float("Threshold in UVT", digits=(8, 2), aggregator=None)
    threshold_from_year = fields.Integer("Threshold applies from", aggregator=None)

    _version_unique = models.Constraint("UNIQUE (code, version)", "This version of the format already exists.")

    @property
    def _declaration(self) -> Declaration:
        return FORMATS[self.code, self.version]

    @api.constrains("code", "version")
    def _check_declared(self) -> None:
        for record in self:
            if (record.code, record.version) not in FORMATS:
                raise ValidationError(self.env._("The addon does not know format %s.", record.display_name))

    def write(self, vals: dict[str, Any]) -> bool:
        if not self.env.su and vals.keys() & {"code", "version", "source", "below_threshold"}:
            raise UserError(self.env._("Only a format's name and threshold can be changed."))
        return super().write(vals)

    @api.depends("code", "version", "name")
    @api.depends_context("l10n_co_exogena_any_version", "lang")
    def _compute_display_name(self) -> None:
        any_version = self.env.context.get("l10n_co_exogena_any_version")
        for record in self:
            record.display_name = f"{record.code}{'' if any_version else f' v{record.version}'} {record.name}"

    @api.model
    def _search_display_name(self, operator: str, value: Any) -> Any:
        """Find a format as it is shown, such as "1001 v11"."""
        if operator == "ilike" and isinstance(value, str) and (typed := re.match(r"(\d{4}) ?v(\d{0,2})", value)):
            versions = [version for code, version in FORMATS if code == typed[1] and str(version).startswith(typed[2])]
            return [("code", "=", typed[1]), ("version", "in", versions)]
        return super()._search_display_name(operator, value)

    @api.depends("code", "version")
    def _compute_from_declaration(self) -> None:
        for record in self:
            declaration = record._declaration
            first, last = declaration.first_year, declaration.last_year
            record.tax_years = f"{first or '…'} - {last or '…'}" if first or last else False
            record.is_monthly = declaration.monthly
            record.is_latest = last is None

    def _search_is_latest(self, operator: str, value: Any) -> Any:
        if operator != "in":
            return NotImplemented
        latest = (declaration for declaration in FORMATS.values() if declaration.last_year is None)
        return Domain.OR([("code", "=", d.code), ("version", "=", d.version)] for d in latest)

    @api.model
    def _for_year(self, codes: Iterable[str], year: int) -> models.Model:
        """Return the version of each format that the tax year asks for."""
        return self.search([("code", "in", list(codes))]).filtered(lambda record: record._declaration.covers(year))


class Uvt(models.Model):
    _name = "l10n_co_exogena.uvt"
    _description = "UVT value"
    _inherit = ("l10n_co_exogena.shared.catalog",)
    _order = "year DESC"
    _rec_name = "year"

    year = fields.Integer(required=True, aggregator=None)
    value = fields.Integer("Value in pesos", required=True, aggregator=None)

    _year_unique = models.Constraint("UNIQUE (year)", "This year already has a UVT value.")
    _value_positive = models.Constraint("CHECK (value > 0)", "A UVT value is greater than zero.")
