"""A third party's statement: all that a year's formats and certificates say about it, on one page."""

from collections.abc import Iterator
from typing import Any

from odoo import api, fields, models
from odoo.fields import Domain

from ...certificates import content
from ...muisca import clock
from ...muisca.identity import identify
from ..catalogs.attributes import field_name
from ..reports.computing import LEDGER
from ..shared import default_filer, download, labels, window
from .printing import printed


class Statement(models.TransientModel):
    _name = "l10n_co_exogena.statement"
    _description = "Exógena statement of a third party"
    _inherit = ("l10n_co_exogena.link.guard",)

    company_id = fields.Many2one("res.company", required=True, default=default_filer, ondelete="cascade")
    partner_id = fields.Many2one("res.partner", "Third party", required=True, ondelete="cascade")
    year = fields.Integer(
        "Tax year", required=True, default=lambda self: self.env.company._l10n_co_exogena_working_year()
    )
    page = fields.Html(compute="_compute_page", sanitize=False)

    def _compute_display_name(self) -> None:
        self.display_name = self.env._("Statement")

    @api.depends("company_id", "partner_id", "year")
    @api.depends_context("lang")
    def _compute_page(self) -> None:
        for statement in self:
            is_whole = statement.company_id and statement.partner_id and 1000 < statement.year < 9999
            statement.page = is_whole and self.env["ir.qweb"]._render(
                "l10n_co_exogena.statement_page", statement._facts()
            )

    def _facts(self) -> dict[str, Any]:
        self.browse().check_access("read")
        filer, partner_id = self.company_id._origin._l10n_co_exogena_checked_filer(), self.partner_id._origin.id
        filing = self.env["l10n_co_exogena.filing"].new({"company_id": filer.id, "year": self.year})
        found = self.env[LEDGER].sudo()._contacts(filing._books(), [partner_id])
        contact = found.by_id[found.reported_as[partner_id]]
        identity, ids = identify(contact), [partner_id, contact.id]
        numbers = [identity.number] if identity.number else []
        reports = filing.report_ids._origin.filtered(lambda report: not report.format_id.is_monthly)._current()
        uncomputed = set(filing._yearly_formats().mapped("code")) - set(reports.mapped("format_code"))
        is_its = Domain("party_number", "in", numbers) | Domain("partner_id", "in", ids)
        own = Domain([("company_id", "=", filer.id), ("year", "=", self.year)]) & is_its
        return {
            "name": contact.name,
            "identification": "-".join(filter(None, [identity.number, identity.check_digit])),
            "year": self.year,
            "today": clock.now().date(),
            "formats": [each for report in reports if (each := self._format(report, numbers, ids))],
            "outdated": ", ".join(report.format_code for report in reports if report.status == "outdated"),
            "uncomputed": ", ".join(sorted(uncomputed)),
            "certificates": self.env["l10n_co_exogena.certificate"].search(own, order="id"),
            "figure": lambda amount: content.figure(round(amount)),
            "rate": lambda kind, rate: content.rate(kind, f"{rate:g}"),
        }

    def _format(self, report: models.Model, numbers: list[str], ids: list[int]) -> dict[str, Any] | None:
        """A filed report is shown as DIAN holds it, with its partial replacements."""
        names_it = Domain("number", "in", numbers) | Domain("contact_key", "in", ids)
        if len(report.format_id._declaration.parties) > 1:
            names_it |= Domain("second_number", "in", numbers)
        records = self.env["l10n_co_exogena.record"].search(
            Domain(report._with_partials()._records_in_force()) & names_it
        )
        pooled = self.env["l10n_co_exogena.pooled.party"].search(
            [("report_id", "=", report.id), ("number", "in", numbers)]
        )
        title = self.env._("Within minor amounts, not under its name")
        rows = [*self._figures(records, numbers), *((each.concept, title, each.total) for each in pooled)]
        concepts = self.env["l10n_co_exogena.concept"]._of(report.format_code)
        names = {concept.code: concept.display_name for concept in concepts}
        rows = [(names.get(code, code or ""), what, amount) for code, what, amount in rows]
        status = labels(report, "status")[report.status]
        return (
            {"title": f"{report.format_code} {report.format_id.name}", "status": status, "rows": rows} if rows else None
        )

    def _figures(self, records: models.Model, numbers: list[str]) -> Iterator[tuple[str, str, float]]:
        for record in records:
            is_other = record.number not in numbers and record.second_number not in numbers
            under = self.env._(" (reported under %s)", record.number) if is_other and record.number else ""
            is_share = record.second_name and record.report_id.format_id._declaration.qualifiers
            share = self.env._(" (share of %s)", record.second_name) if is_share else ""
            for attribute in record.report_id.format_id._declaration.amounts:
                if amount := record[field_name(attribute.name)]:
                    yield record.concept, attribute.title + under + share, amount

    def action_print(self) -> dict[str, Any]:
        return download(f"/l10n_co_exogena/statement/{self.ensure_one().id}")

    def _pdf(self) -> bytes:
        return printed(self, "l10n_co_exogena.statement_report")


class ResPartner(models.Model):
    _inherit = "res.partner"

    def action_l10n_co_exogena_statement(self) -> dict[str, Any]:
        statement = self.env["l10n_co_exogena.statement"].create({"partner_id": self.ensure_one().id})
        return window(statement.display_name, statement._name, (False, "form"), res_id=statement.id)
