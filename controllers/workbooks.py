"""Downloading the working paper, the import templates and the list of third parties to fix."""

from odoo import http, models
from odoo.http import Response, request

from ..muisca.formats import FORMATS
from .download import attachment, base_name, readable_reports

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def _readable(model: str, id_: int) -> models.Model:
    records = request.env[model]
    if not (records.has_access("read") and (found := records.search([("id", "=", id_)]))):
        raise request.not_found()
    return found


class Workbooks(http.Controller):
    @http.route("/l10n_co_exogena/working_paper", type="http", auth="user", methods=["GET"], readonly=True)
    def working_paper(self, reports: str = "") -> Response:
        found = readable_reports(reports).filtered("computed_on")
        if not found:
            raise request.not_found()
        return attachment(found._working_paper(), XLSX, f"{base_name(found)}.xlsx")

    @http.route(
        "/l10n_co_exogena/working_paper/<int:paper_id>", type="http", auth="user", methods=["GET"], readonly=True
    )
    def long_working_paper(self, paper_id: int) -> Response:
        paper = _readable("l10n_co_exogena.paper", paper_id)
        name = base_name(readable_reports(",".join(map(str, paper.sudo().report_ids.ids))))
        return attachment(paper._zip(name), "application/zip", f"{name}.zip")

    @http.route(
        "/l10n_co_exogena/template/<code>/<int:version>", type="http", auth="user", methods=["GET"], readonly=True
    )
    def template(self, code: str, version: int) -> Response:
        imports = request.env["l10n_co_exogena.import"]
        declaration = FORMATS.get((code, version))
        if not (declaration and declaration.treatment and imports.has_access("read")):
            raise request.not_found()
        found = request.env["l10n_co_exogena.format"].search([("code", "=", code), ("version", "=", version)])
        return attachment(imports._template(found), XLSX, f"exogena_{code}_v{version}.xlsx")

    @http.route(
        "/l10n_co_exogena/third_parties/<int(max=2147483647):filing_id>",
        type="http",
        auth="user",
        methods=["GET"],
        readonly=True,
    )
    def third_parties(self, filing_id: int) -> Response:
        filing = _readable("l10n_co_exogena.filing", filing_id)
        return attachment(filing._party_workbook(), XLSX, f"exogena_terceros_{filing.year}.xlsx")
