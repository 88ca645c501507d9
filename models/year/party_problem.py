"""A third party to fix, with what is suggested for it."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from odoo import Command, api, fields, models

from ...assembly import causes
from ...assembly.result import Issue
from ...muisca.declaration import PartyGroup
from ...muisca.identification import DOCUMENT_TYPES
from ...muisca.party import FIRST_FOREIGN_NUMBER, Describer, identify
from ...muisca.places import Gazetteer
from ...muisca.problems import CAUSES, Problem
from ..shared import SEVERITIES, Pesos, window

# These are about a party's amounts. No edit of the contact mends them.
OF_AMOUNTS = (causes.NEGATIVE, causes.NEGATIVE_WITHOUT_CONCEPT, causes.ABROAD, causes.GENERIC, causes.BEYOND_RECEIVED)
# Only a whole review can tell these. All others are found anew from the contact each time it is shown.
OF_REVIEW = (causes.MERGED, causes.RENAMED, causes.MOVED)


def _editable(kind: Any, name: str, string: str) -> Any:
    return kind(related=f"partner_id.{name}", string=string, readonly=False)


def _summary(group: PartyGroup, values: dict[str, str | None]) -> str:
    """Return a party's identification, name and address, a line each, in the order and codes that DIAN gets."""

    def joined(separator: str, *names: str | None) -> str:
        return separator.join(filter(None, (values.get(name or "") for name in names)))

    kind = DOCUMENT_TYPES.get(joined("", group.document_type), "")
    dane_code = joined("", group.department, group.municipality)
    lines = (
        f"{kind} {joined('-', group.number, group.check_digit)}".strip(),
        joined(
            " · ", group.company_name, group.first_surname, group.second_surname, group.first_name, group.other_names
        ),
        ", ".join(filter(None, [joined("", group.street), dane_code and f"DANE {dane_code}"])),
    )
    return "\n".join(filter(None, lines))


class PartyProblem(models.Model):
    _name = "l10n_co_exogena.party.problem"
    _description = "Third party to fix"
    _inherit = ("l10n_co_exogena.link.guard",)
    _order = "amount DESC, id"
    _rec_name = "partner_id"

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade", index=True)
    partner_id = fields.Many2one("res.partner", "Contact", required=True, readonly=True, ondelete="cascade", index=True)
    amount = Pesos(decimals=0, readonly=True, aggregator=None, help="Its largest total in any one format.")
    format_ids = fields.Many2many("l10n_co_exogena.format", string="Formats", readonly=True)
    severity = fields.Selection(SEVERITIES, "At the last review", readonly=True)
    review_problems = fields.Json(readonly=True)
    status = fields.Selection([*SEVERITIES, ("fixed", "Fixed")], compute="_compute_problems")
    message = fields.Text("What is wrong", compute="_compute_problems")
    reported_as = fields.Char("Will be reported as", compute="_compute_problems")
    suggestion = fields.Char(compute="_compute_problems")
    suggested_values = fields.Json(compute="_compute_problems")

    name = _editable(fields.Char, "name", "Name")
    is_company = _editable(fields.Boolean, "is_company", "Legal person")
    identification_type_id = _editable(fields.Many2one, "l10n_latam_identification_type_id", "Identification type")
    vat = _editable(fields.Char, "vat", "Identification")
    first_name = _editable(fields.Char, "l10n_co_exogena_first_name", "First name")
    other_names = _editable(fields.Char, "l10n_co_exogena_other_names", "Other names")
    first_surname = _editable(fields.Char, "l10n_co_exogena_first_surname", "First surname")
    second_surname = _editable(fields.Char, "l10n_co_exogena_second_surname", "Second surname")
    street = _editable(fields.Char, "street", "Address")
    city = _editable(fields.Char, "city", "City")
    municipality_id = _editable(fields.Many2one, "l10n_co_exogena_municipality_id", "Municipality")
    country_id = _editable(fields.Many2one, "country_id", "Country")

    @api.model
    def _add(self, filing: models.Model, version: models.Model, issues: Iterable[Issue]) -> None:
        by_partner: dict[int, list[Issue]] = {}
        for issue in issues:
            if issue.partner_id and issue.problem.cause not in OF_AMOUNTS:
                by_partner.setdefault(issue.partner_id, []).append(issue)
        existing = {row.partner_id.id: row for row in filing.party_problem_ids}
        new = []
        for partner_id, found in by_partner.items():
            row = existing.get(partner_id, self.browse())
            kept = {f.problem.cause.code: f.problem.values for f in found if f.problem.cause in OF_REVIEW}
            has_error = row.severity == "error" or any(issue.problem.is_error for issue in found)
            values = {
                "amount": float(max(Decimal(row.amount), *(issue.amount for issue in found))),
                "severity": "error" if has_error else "warning",
                "review_problems": (row.review_problems or {}) | kept,
            }
            if row:
                row.write(values)
            else:
                new.append({"filing_id": filing.id, "partner_id": partner_id, **values})
        self.create(new)
        # Linked row by row, the format would cost two queries for each.
        rows = self.search([("filing_id", "=", filing.id), ("partner_id", "in", list(by_partner))])
        rows.format_ids = [Command.link(version.id)]

    @api.depends(lambda self: [f"partner_id.{name}" for name in self.env["res.partner"]._l10n_co_exogena_sources()])
    @api.depends_context("lang")
    def _compute_problems(self) -> None:
        places, gazetteer = self.env["l10n_co_exogena.catalog"]._places()
        place_ids = {place.label: id_ for id_, place in places.items()}
        contacts = dict(zip(self.partner_id, self.partner_id.sudo()._l10n_co_exogena_contacts(), strict=True))
        for row in self:
            problems, row.reported_as = row._describe(contacts[row.partner_id], gazetteer)
            row.message = "\n".join(dict.fromkeys(map(self.env["l10n_co_exogena.issue"]._text, problems)))
            row.status = "error" if any(p.is_error for p in problems) else "warning" if problems else "fixed"
            suggestions = [str(problem.values["suggestion"]) for problem in problems if "suggestion" in problem.values]
            row.suggestion = "; ".join(dict.fromkeys(suggestions))
            values: dict[str, Any] = {}
            for text in suggestions:
                if text in place_ids:
                    values["l10n_co_exogena_municipality_id"] = place_ids[text]
                elif text[0].isdigit():
                    values["vat"] = text
            row.suggested_values = values

    def _describe(self, contact: Any, gazetteer: Gazetteer) -> tuple[list[Problem], str]:
        """Return the contact's problems as it stands now, and the fullest account of it in its formats."""
        settings = self.env["l10n_co_exogena.settings"]._of(self.filing_id.company_id)
        identity = identify(contact)
        if identity.abroad and not identity.number:
            identity = identity._replace(number=str(FIRST_FOREIGN_NUMBER))
        problems, fullest = [], ""
        for declaration in (version._declaration for version in self.format_ids):
            group = declaration.parties[-1]
            describer = Describer(gazetteer, settings.name_order == "surnames_first", declaration, group)
            values, found = describer.describe(contact, identity)
            problems += found
            fullest = max(fullest, _summary(group, dict(zip(describer.names, values, strict=True))), key=len)
        problems += [CAUSES[code](**values) for code, values in (self.review_problems or {}).items()]
        return problems, fullest

    def action_confirm_names(self) -> None:
        self.partner_id.action_l10n_co_exogena_confirm()
        settled = {causes.RENAMED.code, causes.MOVED.code}
        for row in self.filtered("review_problems"):
            row.review_problems = {code: values for code, values in row.review_problems.items() if code not in settled}

    def action_apply_suggestion(self) -> None:
        for row in self.filtered("suggested_values"):
            row.partner_id.write(row.suggested_values)

    def action_open_contact(self) -> dict[str, Any]:
        self.ensure_one()
        view = self.env.ref("l10n_co_exogena.res_partner_fix_form")
        options = {"res_id": self.partner_id.id, "target": "new", "context": {"l10n_co_exogena_issue": self.message}}
        return window(self.partner_id.name, "res.partner", (view.id, "form"), **options)

    def action_review_again(self) -> dict[str, Any] | None:
        """Review the year again, and compute again its reports that this leaves out of date."""
        filing = self.env["l10n_co_exogena.filing"].browse(self.env.context.get("l10n_co_exogena_filing_id"))
        filing = filing or self.filing_id
        filing._review()
        if outdated := filing.report_ids.filtered(lambda report: report.state == "computed" and report.is_outdated):
            outdated._run(generate=False)
        return filing._open() if filing.formats_to_review else None
