"""Downloading the working paper and the import templates."""

from odoo import http
from odoo.http import Response, request

from ..muisca.formats import FORMATS
from .download import attachment, base_name, readable_reports

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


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
        papers = request.env["l10n_co_exogena.paper"]
        if not (papers.has_access("read") and (paper := papers.search([("id", "=", paper_id)]))):
            raise request.not_found()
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
