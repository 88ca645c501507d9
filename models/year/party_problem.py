"""The list of third parties to fix, grouped by kind of problem, with what is suggested for each."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any

from odoo import Command, api, fields, models
from odoo.exceptions import UserError
from odoo.tools import groupby, split_every

from ...assembly import causes
from ...assembly.result import Issue
from ...muisca import identification, identity, party_causes, places
from ...muisca.declaration import Format
from ...muisca.problems import CAUSES, Problem
from ..parties.number_guard import AS_TYPED, IN_DIALOG
from ..shared import SEVERITIES, Pesos, dialog, download, labels, notice
from .filing import listed_filing
from .party_examiner import MISSING, Examination, Examiner, in_brief
from .party_fix import MAX_CONTACTS

# In the order of the list: first what a click fixes, then what has to be found out and typed.
SUGGESTED = [
    ("cut_number", "Last digit taken for the check digit"),
    ("check_digit", "Wrong check digit"),
    ("whole_number", "Numbers that may include a check digit"),
    ("company", "Companies marked as persons"),
    ("country", "No country"),
    ("city", "Cities to confirm"),
    ("listed_name", "Another name at DIAN"),
    ("names", "Names to confirm"),
]
KINDS = [
    *SUGGESTED,
    ("missing", "Data to fill in"),
    ("number", "Numbers to check"),
    ("other", "Other problems"),
    ("repeated", "Repeated identifications"),
    ("fixed", "Already fixed"),
]
_TO_FILL_IN = {
    *MISSING,
    *(places.UNKNOWN_CITY, places.MISSPELT_CITY, places.AMBIGUOUS_CITY, places.CITY_ELSEWHERE),
    *(party_causes.STREET_SHORT, party_causes.STREET_TOO_SHORT, party_causes.NAME_INCOMPLETE),
}
_OF_NUMBERS = {
    *(identification.WRONG_CHECK_DIGIT, identification.NIT_CUT_SHORT, identification.MAY_BE_SPLIT),
    *(identification.MAY_INCLUDE_CHECK_DIGIT, identification.UNUSUAL_LENGTH),
    *(identity.NUMBER_NOT_DIGITS, identity.NUMBER_TOO_LONG, identity.NUMBER_LOSES_LETTERS),
    *(party_causes.PERSON_WITH_COMPANY_NIT, party_causes.COMPANY_WITH_PERSONAL_NAME),
}
# These are about a party's amounts. No edit of the contact fixes them.
OF_AMOUNTS = (causes.NEGATIVE, causes.NEGATIVE_WITHOUT_CONCEPT, causes.ABROAD, causes.GENERIC, causes.BEYOND_RECEIVED)
# Only a whole review can tell these. All others are found anew from the contact each time it is shown.
OF_REVIEW = (causes.MERGED, causes.RENAMED, causes.MOVED)
# Not in the view: Odoo's check of a list takes several times longer for each attribute, and with these took minutes.
LIST_OPTIONS = {
    **dict.fromkeys(("export_xlsx", "group_create", "group_edit", "group_delete"), "0"),
    "expand": "1",
    "limit": "40",
    "decoration-muted": "status == 'fixed'",
}


def kind_of(examination: Examination) -> str:
    found = {problem.cause for problem in examination.problems}
    applies = {
        **dict.fromkeys(examination.suggestions, True),
        "missing": not found.isdisjoint(_TO_FILL_IN),
        "number": not found.isdisjoint(_OF_NUMBERS),
        "other": bool(found - {causes.MERGED}),
        "repeated": bool(found),
        "fixed": True,
    }
    return next(kind for kind, _ in KINDS if applies.get(kind))


def _editable(kind: Any, name: str, string: str) -> Any:
    return kind(related=f"partner_id.{name}", string=string, readonly=False)


class PartyGroup(models.Model):
    """A record, because a list has buttons only on groups that are records."""

    _name = "l10n_co_exogena.party.group"
    _description = "Problem of third parties"
    _inherit = ("l10n_co_exogena.link.guard",)
    _order = "sequence, id"

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade", index=True)
    kind = fields.Selection(KINDS, "Problem", required=True, readonly=True)
    sequence = fields.Integer(readonly=True)
    has_suggestions = fields.Boolean(compute="_compute_display_name")

    _kind_unique = models.UniqueIndex("(filing_id, kind)")

    @api.depends("kind")
    @api.depends_context("lang")
    def _compute_display_name(self) -> None:
        for group in self:
            group.display_name = labels(self, "kind").get(group.kind, "")
            group.has_suggestions = group.kind in dict(SUGGESTED)

    @api.model
    def _of(self, filing: models.Model) -> dict[str, models.Model]:
        groups = self.search([("filing_id", "=", filing.id)]).grouped("kind")
        every = ({"filing_id": filing.id, "kind": kind, "sequence": place} for place, kind in enumerate(dict(KINDS)))
        return groups | self.create([values for values in every if values["kind"] not in groups]).grouped("kind")

    def action_preview(self) -> dict[str, Any]:
        self.ensure_one()
        rows = self.env["l10n_co_exogena.party.problem"].search([("group_id", "=", self.id)])
        return self.env["l10n_co_exogena.party.fix"]._of_suggestions(rows, self)._open()


class ResPartner(models.Model):
    _inherit = "res.partner"

    def write(self, vals: dict[str, Any]) -> bool:
        result = super().write(vals)
        if IN_DIALOG in self.env.context:
            self.env["l10n_co_exogena.party.problem"].sudo().search([("partner_id", "in", self.ids)])._regroup()
        return result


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
    group_id = fields.Many2one("l10n_co_exogena.party.group", "Problem", readonly=True, index="btree_not_null")
    status = fields.Selection([*SEVERITIES, ("fixed", "Fixed")], compute="_compute_status")
    summary = fields.Text("What is wrong", compute="_compute_problems")
    message = fields.Text("Details", compute="_compute_problems")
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
        of_contacts = (issue for issue in issues if issue.partner_id and issue.problem.cause not in OF_AMOUNTS)
        by_partner = dict(groupby(of_contacts, lambda issue: issue.partner_id))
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

    @api.model
    def _get_view(self, view_id: int | None = None, view_type: str = "form", **options: Any) -> Any:
        arch, view = super()._get_view(view_id, view_type, **options)
        if arch.get("default_group_by") == "group_id":
            arch.attrib.update(LIST_OPTIONS)
        return arch, view

    def _sources(self) -> list[str]:
        names = self.env["res.partner"]._l10n_co_exogena_sources()
        return ["review_problems", *(f"partner_id.{name}" for name in names)]

    @api.depends(_sources)
    def _compute_status(self) -> None:
        """Apart from the texts, which cost more: a year's overview counts the status of every row."""
        for filing, rows in self.grouped("filing_id").items():
            for row, found in rows._examine(Examiner(filing)):
                problems = found.problems
                row.status = "error" if any(p.is_error for p in problems) else "warning" if problems else "fixed"

    @api.depends(_sources)
    @api.depends_context("lang")
    def _compute_problems(self) -> None:
        for filing, rows in self.grouped("filing_id").items():
            examiner = Examiner(filing)
            for row, found in rows._examine(examiner):
                problems, changes = found.problems, found.suggested()
                texts = examiner.texts(found.contact, changes)
                if "number" in texts:
                    texts.pop("document_type", None)  # It follows from the number, and the preview has it.
                row.message = "\n".join(dict.fromkeys(map(self.env["l10n_co_exogena.issue"]._text, problems)))
                row.summary = in_brief(self.env, problems) or self.env._("Fixed")
                row.reported_as = found.reported_as
                row.suggestion = "\n".join(new for _, new in texts.values())
                row.suggested_values = examiner.partner_values(row.partner_id.sudo(), found.contact, changes)

    def _declarations(self) -> list[Format]:
        return [version._declaration for version in self.format_ids]

    def _examine(self, examiner: Examiner) -> Iterator[tuple[models.Model, Examination]]:
        """Yield each row with its contact's problems as it stands now."""
        partners = self.partner_id
        contacts = dict(zip(partners, partners.sudo()._l10n_co_exogena_contacts(), strict=True))
        for row in self:
            found = examiner.examine(contacts[row.partner_id], row._declarations())
            found.problems.extend(row._problems_of_review())
            yield row, found

    def _problems_of_review(self) -> list[Problem]:
        if not self.review_problems:
            return []
        partner = self.partner_id.sudo()
        is_settled = {
            causes.RENAMED.code: partner.l10n_co_exogena_edited_name in (False, partner.name),
            causes.MOVED.code: not partner.l10n_co_exogena_own_municipality_id
            or partner.l10n_co_exogena_edited_city == partner.city,
        }
        return [CAUSES[code](**values) for code, values in self.review_problems.items() if not is_settled.get(code)]

    def _readable(self) -> models.Model:
        """Leave out the contacts of a branch that the user is not working in."""
        allowed = set(self.partner_id._filtered_access("read").ids)
        return self.filtered(lambda row: row.partner_id.id in allowed)

    def _regroup(self) -> None:
        """Put each row in the group of its first problem."""
        for filing, rows in self.sudo().grouped("filing_id").items():
            groups = rows.group_id._of(filing)
            for kind, alike in groupby(rows._examine(Examiner(filing)), lambda pair: kind_of(pair[1])):
                rows.browse([row.id for row, _ in alike if row.group_id != groups[kind]]).group_id = groups[kind]

    def write(self, vals: dict[str, Any]) -> bool:
        """Hand a row's edits to its contact together. One by one, a country would meet the number before its type."""
        related = {name: field.related for name in vals if (field := self._fields.get(name)) and field.related}
        result = super().write({name: value for name, value in vals.items() if name not in related})
        if vals.get("vat") and len(self.partner_id) > 1:
            raise UserError(self.env._("Each third party has its own identification. Type them one by one."))
        if related:
            values = {path.removeprefix("partner_id."): vals[name] for name, path in related.items()}
            for partner in self.partner_id.with_context(**{AS_TYPED: True}):
                partner.write(dict(values))
            self._regroup()
        return result

    def action_confirm_names(self) -> None:
        self.partner_id.action_l10n_co_exogena_confirm()
        settled = {causes.RENAMED.code, causes.MOVED.code}
        for row in self.filtered("review_problems"):
            row.review_problems = {code: values for code, values in row.review_problems.items() if code not in settled}
        self._regroup()

    def action_apply_suggestion(self) -> None:
        for rows in self.grouped("filing_id").values():
            for batch in split_every(MAX_CONTACTS, rows.ids, rows.browse):
                for partner, reason in self.env["l10n_co_exogena.party.fix"]._of_suggestions(batch)._apply().items():
                    text = self.env._("%(name)s was not changed. %(reason)s", name=partner.name, reason=reason)
                    raise UserError(text)

    def action_preview_suggestions(self) -> dict[str, Any]:
        return self.env["l10n_co_exogena.party.fix"]._of_suggestions(self)._open()

    def action_undo(self) -> dict[str, Any]:
        domain = [("filing_id", "=", listed_filing(self).id), ("create_uid", "=", self.env.uid)]
        fix = self.env["l10n_co_exogena.party.fix"].search([*domain, ("state", "=", "applied")], limit=1)
        return fix._open() if fix else notice(self.env._("There is nothing to undo."), "info")

    def action_download(self) -> dict[str, Any]:
        return download(f"/l10n_co_exogena/third_parties/{listed_filing(self).id}")

    def action_load(self) -> dict[str, Any]:
        values = {"filing_id": listed_filing(self).id, "name": self.env._("Load the filled-in list")}
        return self.env["l10n_co_exogena.party.fix"].create(values)._open()

    def action_open_year(self) -> dict[str, Any]:
        return listed_filing(self)._back()

    def action_open_contact(self) -> dict[str, Any]:
        self.ensure_one()
        return dialog(self.partner_id, self.partner_id.name, "res_partner_fix_form", **{IN_DIALOG: self.message})

    def action_review_again(self) -> dict[str, Any] | None:
        """Review the year again, and compute again its reports that this leaves out of date."""
        filing = listed_filing(self)
        filing._review()
        filing.party_problem_ids._regroup()
        if outdated := filing.report_ids.filtered(lambda report: report.state == "computed" and report.is_outdated):
            outdated._run(generate=False)
        return filing._open() if filing.formats_to_review else None
