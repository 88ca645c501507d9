"""Downloading the list of third parties to fix."""

from odoo import http
from odoo.http import Response, request

from .download import attachment
from .workbooks import XLSX


class ThirdParties(http.Controller):
    @http.route(
        "/l10n_co_exogena/third_parties/<int(max=2147483647):filing_id>",
        type="http",
        auth="user",
        methods=["GET"],
        readonly=True,
    )
    def third_parties(self, filing_id: int) -> Response:
        filings = request.env["l10n_co_exogena.filing"]
        filing = filings.search([("id", "=", filing_id)]) if filings.has_access("read") else filings
        if not filing:
            raise request.not_found()
        return attachment(filing._party_workbook(), XLSX, f"exogena_terceros_{filing.year}.xlsx")
