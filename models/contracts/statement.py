"""A participant's statement: its share of a contract, as the year's reports have it, for its own return and exógena."""

from collections import Counter
from typing import Any

from odoo import api, fields, models
from odoo.fields import Domain

from ...certificates import content
from ...muisca import clock
from ...muisca.contracts import KINDS
from ...muisca.formats import OF_CONTRACTS
from ..catalogs.attributes import field_name
from ..shared import window

PAYROLL = "2276"
# By format and column, the participant's own format that takes their total.
OWN = {("5247", "pago"): "1001", ("5248", "ibure"): "1007", ("5248", "dred"): "1007"}
# What was returned of an earlier year, taxes and withholdings passed on are no payments or income of this one.
NOT_OWN = ("5028", "5053", "5054", "4090")


class Statement(models.TransientModel):
    _inherit = "l10n_co_exogena.statement"

    participant_id = fields.Many2one("l10n_co_exogena.contract.participant", readonly=True, ondelete="cascade")

    @api.depends("participant_id")
    def _compute_page(self) -> None:
        shares = self.filtered(lambda each: each.participant_id and 1000 < each.year < 9999)
        for statement in shares:
            statement.page = self.env["ir.qweb"]._render("l10n_co_exogena.share_page", statement._share())
        return super(Statement, self - shares)._compute_page()

    def _share(self) -> dict[str, Any]:
        participant = self.participant_id._origin
        contract, codes = participant.contract_id, {*OF_CONTRACTS, PAYROLL}
        filing = self.env["l10n_co_exogena.filing"].new({"company_id": contract.company_id.id, "year": self.year})
        reports = filing.report_ids._origin.filtered(lambda each: each.format_code in codes)._current()
        sums = {report: self._sums(report, participant) for report in reports}
        own: Counter[tuple[str, str]] = Counter()
        for report, figures in sums.items():
            for (concept, attribute), amount in figures.items():
                if (code := OWN.get((report.format_code, attribute.name))) and concept not in NOT_OWN:
                    own[code, attribute.title] += amount
        kind, concepts = KINDS[contract.kind], self.env["l10n_co_exogena.concept"]
        due = {(each.format_code, each.code) for each in concepts.search([("from_year", "<=", self.year)])}
        return {
            "participant": participant,
            "percent": f"{participant._percent().normalize():f} %".replace(".", ","),
            "year": self.year,
            "today": clock.now().date(),
            "formats": [self._shown(report, figures) for report, figures in sums.items() if figures],
            "own": [
                (code, kind.own_concept_in(code), title, amount)
                for (code, title), amount in own.items()
                if (code, kind.own_concept_in(code)) in due
            ],
            "outdated": ", ".join(report.format_code for report in reports if report.status in ("outdated", "moved")),
            "uncomputed": ", ".join(sorted(set(OF_CONTRACTS) - set(reports.mapped("format_code")))),
            "figure": content.figure,
        }

    def _sums(self, report: models.Model, participant: models.Model) -> dict[tuple[str, Any], int]:
        """A version with no contract's number has all those of one kind together."""
        declaration, contract = report.format_id._declaration, participant.contract_id.sudo()._as_data()
        values = {"tcon": contract.code, "entinfo": contract.kind.payer, "ncon": contract.number or False}
        domain = Domain(report._with_partials()._records_in_force()) & Domain(
            "second_number", "=", participant.sudo()._number()
        )
        domain &= Domain.AND([(field_name(name), "=", values[name])] for name in values.keys() & declaration.by_name)
        measures = [f"{field_name(each.name)}:sum" for each in declaration.amounts]
        return {
            (concept or "", attribute): round(amount)
            for concept, *amounts in self.env["l10n_co_exogena.record"]._read_group(domain, ["concept"], measures)
            for attribute, amount in zip(declaration.amounts, amounts, strict=True)
            if amount
        }

    def _shown(self, report: models.Model, figures: dict[tuple[str, Any], int]) -> dict[str, Any]:
        names = {each.code: each.display_name for each in self.env["l10n_co_exogena.concept"]._of(report.format_code)}
        rows = [(names.get(concept, concept), attribute.title, size) for (concept, attribute), size in figures.items()]
        title, contract = f"{report.format_code} {report.format_id.name}", self.participant_id._origin.contract_id
        alike = contract._of(contract.company_id).filtered(
            lambda each: (
                each.kind == contract.kind and self.participant_id.partner_id in each.participant_ids.partner_id
            )
        )
        if len(alike) > 1 and not (contract.number and "ncon" in report.format_id._declaration.by_name):
            title += " · " + self.env._("for these contracts together: %s", alike.mapped("display_name"))
        return {"title": title, "rows": rows}


class Participant(models.Model):
    _inherit = "l10n_co_exogena.contract.participant"

    def action_open_statement(self) -> dict[str, Any]:
        values = {"participant_id": self.ensure_one().id, "partner_id": self.partner_id.id}
        statement = self.env["l10n_co_exogena.statement"].create(
            values | {"company_id": self.contract_id.company_id.id}
        )
        return window(statement.display_name, statement._name, (False, "form"), res_id=statement.id)
