"""Downloading reports' files, singly or zipped."""

from odoo import http, models
from odoo.http import Response, content_disposition, request

from ..models.sending.report_files import OUTDATED


def readable_reports(ids: str) -> models.Model:
    """Return the reports that a link names. One that is gone looks the same as one that is not the user's."""
    parts = ids.split(",")
    wanted = {int(part) for part in parts if part.isdecimal() and len(part) < 10}
    reports = request.env["l10n_co_exogena.report"]
    found = reports.search([("id", "in", list(wanted))]) if reports.has_access("read") else reports
    if not found or len(found) != len(set(parts)):
        raise request.not_found()
    return found


def attachment(content: bytes, mimetype: str, name: str) -> Response:
    return request.make_response(
        content, [("Content-Type", mimetype), ("Content-Disposition", content_disposition(name))]
    )


def base_name(reports: models.Model, unfit: tuple[str, ...] = ("outdated",)) -> str:
    subject = reports.format_code if len(reports) == 1 else ""
    warning = OUTDATED if any(report.status in unfit for report in reports.filtered(lambda r: not r.is_filed)) else ""
    return "_".join(filter(None, ["exogena", subject, str(reports[0].date_to.year), warning]))


class Download(http.Controller):
    @http.route("/l10n_co_exogena/files", type="http", auth="user", methods=["GET"])
    def files(self, reports: str = "") -> Response:
        found = readable_reports(reports)
        name = base_name(found.filtered("file_ids") or found, ("outdated", "renumber"))
        return attachment(found._zip(), "application/zip", f"{name}.zip")
