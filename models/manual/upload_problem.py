"""A problem in an uploaded file, shown in each reader's language."""

from typing import Any

from odoo import api, fields, models
from odoo.fields import Domain

from ...muisca.problems import CAUSES
from ..shared import SEVERITIES


class UploadProblem(models.AbstractModel):
    """Something wrong in an uploaded file, kept as a cause so that each reader gets their own language."""

    _name = "l10n_co_exogena.upload.problem"
    _description = "Problem in an uploaded file"
    _rec_name = "message"

    severity = fields.Selection(SEVERITIES, readonly=True)
    cause = fields.Char(readonly=True)
    values = fields.Json(readonly=True)
    message = fields.Text("Problem", compute="_compute_message", search="_search_message")

    @api.depends("cause", "values")
    @api.depends_context("lang")
    def _compute_message(self) -> None:
        for problem in self:
            problem.message = self.env["l10n_co_exogena.issue"]._text(CAUSES[problem.cause](**(problem.values or {})))

    def _search_message(self, operator: str, value: Any) -> Any:
        if operator not in ("like", "ilike"):
            return NotImplemented
        wanted = str(value).casefold()
        codes = [code for code, cause in CAUSES.items() if wanted in self.env._(cause.template).casefold()]
        return Domain("cause", "in", codes) | Domain("values", operator, value)
