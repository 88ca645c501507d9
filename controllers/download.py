"""Downloading reports' files, the working paper, the import templates and the list of third parties to fix."""

from functools import partial

from odoo import http, models
from odoo.http import Response, content_disposition, request

from ..models.sending.report_files import OUTDATED
from ..muisca.formats import FORMATS

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
get = partial(http.route, type="http", auth="user", methods=["GET"], readonly=True)


def readable(model: str, id_: int) -> models.Model:
    records = request.env[model]
    if not (records.has_access("read") and (found := records.search([("id", "=", id_)]))):
        raise request.not_found()
    return found


def _readable_reports(ids: str) -> models.Model:
    """Return the reports that a link names. One that is gone looks the same as one that is not the user's."""
    parts = ids.split(",")
    wanted = {int(part) for part in parts if part.isdecimal() and len(part) < 10}
    reports = request.env["l10n_co_exogena.report"]
    found = reports.search([("id", "in", list(wanted))]) if reports.has_access("read") else reports
    if not found or len(found) != len(set(parts)):
        raise request.not_found()
    return found


def attachment(content: bytes, mimetype: str, name: str) -> Response:
    headers = [("Content-Type", mimetype), ("Content-Disposition", content_disposition(name))]
    return request.make_response(content, headers)


def _base_name(reports: models.Model, unfit: tuple[str, ...] = ("outdated",)) -> str:
    subject = reports.format_code if len(reports) == 1 else ""
    warning = OUTDATED if any(report.status in unfit for report in reports.filtered(lambda r: not r.is_filed)) else ""
    return "_".join(filter(None, ["exogena", subject, str(reports[0].date_to.year), warning]))


class Download(http.Controller):
    @get("/l10n_co_exogena/files", readonly=False)
    def files(self, reports: str = "") -> Response:
        found = _readable_reports(reports)
        name = _base_name(found.filtered("file_ids") or found, ("outdated", "renumber"))
        return attachment(found._zip(), "application/zip", f"{name}.zip")

    @get("/l10n_co_exogena/working_paper")
    def working_paper(self, reports: str = "") -> Response:
        found = _readable_reports(reports).filtered("computed_on")
        if not found:
            raise request.not_found()
        return attachment(found._working_paper(), XLSX, f"{_base_name(found)}.xlsx")

    @get("/l10n_co_exogena/working_paper/<int:paper_id>")
    def long_working_paper(self, paper_id: int) -> Response:
        paper = readable("l10n_co_exogena.paper", paper_id)
        name = _base_name(_readable_reports(",".join(map(str, paper.sudo().report_ids.ids))))
        return attachment(paper._zip(name), "application/zip", f"{name}.zip")

    @get("/l10n_co_exogena/template/<code>/<int:version>")
    def template(self, code: str, version: int) -> Response:
        imports = request.env["l10n_co_exogena.import"]
        declaration = FORMATS.get((code, version))
        if not (declaration and declaration.treatment and imports.has_access("read")):
            raise request.not_found()
        found = request.env["l10n_co_exogena.format"].search([("code", "=", code), ("version", "=", version)])
        return attachment(imports._template(found), XLSX, f"exogena_{code}_v{version}.xlsx")

    @get("/l10n_co_exogena/third_parties/<int(max=2147483647):filing_id>")
    def third_parties(self, filing_id: int) -> Response:
        filing = readable("l10n_co_exogena.filing", filing_id)
        return attachment(filing._party_workbook(), XLSX, f"exogena_terceros_{filing.year}.xlsx")
