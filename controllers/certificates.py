"""Downloading certificates, the ICA worksheet and a statement; and the portal, where a third party finds its own."""

from typing import Any

from odoo import http, models
from odoo.addons.portal.controllers.portal import CustomerPortal
from odoo.http import Response, request

from .download import XLSX, attachment, get, readable

PDF = "application/pdf"
ID = "int(max=2147483647)"


class Download(http.Controller):
    @get(f"/l10n_co_exogena/certificates/<{ID}:delivery_id>", readonly=False)
    def certificates(self, delivery_id: int) -> Response:
        found = readable("l10n_co_exogena.certificate.delivery", delivery_id).certificate_ids
        if not found:
            raise request.not_found()
        if len(found) > 1:
            return attachment(found._zip(), "application/zip", f"certificados_{found[0].year}.zip")
        name, document = found._file(found.status)
        return attachment(document, PDF, name)

    @get(f"/l10n_co_exogena/ica_worksheet/<{ID}:wizard_id>", readonly=False)
    def ica_worksheet(self, wizard_id: int) -> Response:
        wizard = readable("l10n_co_exogena.certificate.wizard", wizard_id)
        return attachment(wizard._worksheet(), XLSX, f"papel_de_trabajo_ica_{wizard.date_to.year}.xlsx")

    @get(f"/l10n_co_exogena/statement/<{ID}:statement_id>", readonly=False)
    def statement(self, statement_id: int) -> Response:
        statement = readable("l10n_co_exogena.statement", statement_id)
        return attachment(statement._pdf(), PDF, f"exogena_tercero_{statement.year}.pdf")


def _own(*domain: Any) -> models.Model:
    """No rule lets a third party read a certificate, so this is the only way to one."""
    return request.env["l10n_co_exogena.certificate"].sudo()._of_reader(request.env.user, list(domain))


class Portal(CustomerPortal):
    def _prepare_home_portal_values(self, counters: list[str]) -> dict[str, Any]:
        values: dict[str, Any] = super()._prepare_home_portal_values(counters)
        if "l10n_co_exogena_certificate_count" in counters:
            values["l10n_co_exogena_certificate_count"] = len(_own())
        return values

    @http.route("/my/certificates", type="http", auth="user", website=True, methods=["GET"], readonly=True)
    def l10n_co_exogena_certificates(self, **_query: str) -> Response:
        values = self._prepare_portal_layout_values() | {"page_name": "l10n_co_exogena", "certificates": _own()}
        return request.render("l10n_co_exogena.portal_certificates", values)

    @get(f"/my/certificates/<{ID}:certificate_id>")
    def l10n_co_exogena_certificate(self, certificate_id: int) -> Response:
        if not (found := _own(("id", "=", certificate_id))):
            raise request.not_found()
        name, document = found._file(found.state)
        return attachment(document, PDF, name)
