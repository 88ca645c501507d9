"""Choosing a kind of certificate and a period, and seeing who gets one and what stops any."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from odoo import Command, api, fields, models
from odoo.exceptions import ValidationError
from odoo.tools import format_date

from ...certificates import content, deadlines
from ...certificates.dealings import Scope
from ...certificates.pieces import ICA, INCOME, LABOUR, VAT, Period
from ...muisca import clock
from ...muisca.problems import CAUSES
from ...muisca.text import pesos
from ..books.source_ledger import BooksCache, SharedBooks
from ..reports.computing import has_ended
from ..shared import EDITABLE_DEFAULT, Pesos, default_filer, dialog, digest, labels, window
from .certificate import KINDS
from .roll import Draft, Party, Remark, Roll, slot

# Its first and last months.
PERIODS = [
    ("1-12", "The whole year"),
    ("1-2", "January and February"),
    ("3-4", "March and April"),
    ("5-6", "May and June"),
    ("7-8", "July and August"),
    ("9-10", "September and October"),
    ("11-12", "November and December"),
    ("1-4", "January to April"),
    ("5-8", "May to August"),
    ("9-12", "September to December"),
    ("other", "Other dates"),
]
# In the order in which they are listed.
STATES = [
    ("stopped", "Stopped"),
    ("doubt", "To review"),
    ("outdated", "Out of date"),
    ("ready", "Ready"),
    ("issued", "Issued"),
]
FORMS = {"account.tax": "ica_tax_form", "account.account": "ica_account_form"}


class Wizard(models.TransientModel):
    _name = "l10n_co_exogena.certificate.wizard"
    _description = "Issue withholding certificates"
    _inherit = ("l10n_co_exogena.link.guard",)
    _transient_max_hours = 48

    company_id = fields.Many2one("res.company", required=True, default=default_filer, ondelete="cascade")
    kind = fields.Selection(KINDS, "Certificate", required=True, default=INCOME)
    year = fields.Integer("Tax year", default=lambda self: self.env.company._l10n_co_exogena_working_year())
    period = fields.Selection(PERIODS, compute="_compute_period", **EDITABLE_DEFAULT)
    date_from = fields.Date("From", required=True, compute="_compute_dates", **EDITABLE_DEFAULT)
    date_to = fields.Date("To", required=True, compute="_compute_dates", **EDITABLE_DEFAULT)
    partner_ids = fields.Many2many("res.partner", string="Only these third parties", context={"active_test": False})
    move_id = fields.Many2one("account.move", "Only this bill", ondelete="cascade")
    city = fields.Char("City where it was paid in", help="When empty, the company's.")
    declared_on = fields.Date("Declared and paid on", help="Printed only if it is filled in.")
    replaces_outdated = fields.Boolean("Replace those that are out of date")
    draft_ids = fields.One2many("l10n_co_exogena.certificate.draft", "wizard_id", "Who gets one", readonly=True)
    certificate_ids = fields.Many2many(
        "l10n_co_exogena.certificate", "l10n_co_exogena_listed", string="Certificates", readonly=True
    )
    general_remarks = fields.Json(readonly=True)
    listed_mark = fields.Char(readonly=True)
    is_listed = fields.Boolean(compute="_compute_is_listed")
    summary = fields.Text(compute="_compute_summary")
    general_note = fields.Text(compute="_compute_summary")
    deadline_note = fields.Text(compute="_compute_summary")
    pending_count = fields.Integer(compute="_compute_summary")
    outdated_count = fields.Integer(compute="_compute_summary")
    issued_count = fields.Integer(compute="_compute_summary")

    def _compute_display_name(self) -> None:
        self.display_name = self.env._("Issue certificates")

    @api.depends("kind", "year")
    def _compute_period(self) -> None:
        today = clock.now()
        for wizard in self:
            last = 12 if wizard.year < today.year else max((today.month - 1) // 2 * 2, 2)
            wizard.period = f"{last - 1}-{last}" if wizard.kind == VAT else "1-12"

    @api.depends("year", "period")
    def _compute_dates(self) -> None:
        for wizard in self:
            if wizard.period not in (False, "other") and 1000 < wizard.year < 9999:
                wizard.date_from, wizard.date_to = Period.of_months(wizard.year, *map(int, wizard.period.split("-")))

    @api.constrains("date_from", "date_to")
    def _check_period(self) -> None:
        if any(each.date_from > each.date_to or each.date_from.year != each.date_to.year for each in self):
            raise ValidationError(self.env._("The period must start and end within one year, in that order."))

    @api.model_create_multi
    def create(self, vals_list: list[dict[str, Any]]) -> models.Model:
        def dated(vals: dict[str, Any]) -> dict[str, Any]:
            last = fields.Date.to_date(vals.get("date_to"))
            return {"year": last.year, "period": "other"} | vals if last and vals.get("date_from") else vals

        return super().create(list(map(dated, vals_list)))

    def write(self, vals: dict[str, Any]) -> bool:
        # Dates that were given stay as they are when the kind changes.
        keeps_dates = "kind" in vals and "period" not in vals and set(self.mapped("period")) == {"other"}
        dates = (
            {"period": "other", "date_from": self.date_from, "date_to": self.date_to}
            if keeps_dates and len(self) == 1
            else {}
        )
        return super().write(dates | vals)

    @property
    def _scope(self) -> Scope:
        return Scope(
            self.kind,
            Period(self.date_from, self.date_to),
            "",
            0 if self.kind == LABOUR else self.move_id._origin.id or 0,
        )

    def _survey(self) -> models.Model:
        self.ensure_one().check_access("write")
        return self.env["l10n_co_exogena.survey"]._of(self.company_id, self.date_to.year)

    def _mark(self, survey: models.Model) -> str:
        last = (
            self.env["l10n_co_exogena.certificate"]
            .sudo()
            .search_count([("company_id", "=", survey.company_id.id), ("state", "=", "annulled")])
        )
        return digest(survey.id, survey.mark, self._scope, sorted(self.partner_ids.ids), last)

    def _is_listed(self, cache: BooksCache) -> bool:
        if not (self.listed_mark and self.date_from and self.date_to and self.company_id):
            return False
        survey = self.env["l10n_co_exogena.survey"]._existing(
            self.company_id._origin._l10n_co_exogena_filer(), self.date_to.year
        )
        return self.listed_mark == self._mark(survey) and survey._is_current(cache)

    @api.depends("company_id", "kind", "date_from", "date_to", "partner_ids", "move_id", "listed_mark")
    def _compute_is_listed(self) -> None:
        for wizard in self:
            wizard.is_listed = wizard._is_listed(SharedBooks.cache_of(self))

    @api.depends("listed_mark", "draft_ids.state", "replaces_outdated")
    @api.depends_context("lang")
    def _compute_summary(self) -> None:
        drafts = self.env["l10n_co_exogena.certificate.draft"]
        for wizard in self:
            groups = drafts._read_group([("wizard_id", "=", wizard._origin.id)], ["state"], ["__count", "total:sum"])
            counts, totals = ({group[0]: group[place] for group in groups} for place in (1, 2))
            said = [f"{title}: {counts[state]}" for state, title in labels(drafts, "state").items() if state in counts]
            wizard.summary = " · ".join(said)
            wizard.general_note = drafts._text(wizard.general_remarks or (), [])
            wizard.pending_count = sum(counts.get(state, 0) for state in wizard._pending_states())
            wizard.outdated_count = counts.get("outdated", 0)
            wizard.issued_count = len(wizard.certificate_ids)
            unissued = sum(totals.get(state, 0) for state in ("stopped", "doubt", "ready"))
            wizard.deadline_note = wizard.listed_mark and wizard._deadline_note(round(unissued))

    def _pending_states(self) -> list[str]:
        return ["ready", "doubt", *(["outdated"] if self.replaces_outdated else [])]

    def _deadline_note(self, unissued: int) -> str:
        if not (self.date_to and unissued):
            return ""
        if not has_ended(self.date_to):
            return self.env._("The period has not ended, so these figures are not final.")
        due = deadlines.due(self.kind, self.date_to)
        if self.kind == ICA:
            return self.env._(
                "Each municipality sets its own deadline. The national one is %s.", format_date(self.env, due)
            )
        if clock.now().date() <= due:
            return self.env._("They are due on %s.", format_date(self.env, due))
        uvt = self.env["l10n_co_exogena.uvt"].search([("year", "<=", clock.now().year)], limit=1).value
        full, reduced = map(pesos, deadlines.fines(unissued, uvt))
        return self.env._(
            "They were due on %(day)s. The fine for those not issued could be %(full)s, and falls to %(reduced)s if "
            "they are issued before DIAN notifies it (E.T. 667).",
            day=format_date(self.env, due),
            full=full,
            reduced=reduced,
        )

    def _roll(self, survey: models.Model, cache: BooksCache) -> Roll:
        return Roll(survey, survey._books(cache), self.partner_ids.ids or None)

    def _list(self, survey: models.Model, cache: BooksCache) -> None:
        """The survey must be up to date."""
        roll, wizard = self._roll(survey, cache), self.sudo()
        rows = [self._row(roll, *each) for each in roll.drafts(self._scope)]
        order = {state: place for place, (state, _) in enumerate(STATES)}
        rows.sort(key=lambda row: (order[row["state"]], row["name"].casefold()))
        wizard.draft_ids.unlink()
        wizard.draft_ids.create([row | {"wizard_id": self.id} for row in rows])
        general = [roll.issues[number] for number in roll.general(self.kind)]
        live = [row["certificate_id"] for row in rows if row["certificate_id"]]
        values = {"general_remarks": general, "certificate_ids": [Command.set(live)]}
        wizard.write(values | {"listed_mark": self._mark(survey)})

    def _row(self, roll: Roll, party: Party, scope: Scope, draft: Draft | None) -> dict[str, Any]:
        live = [each for each in party.certificates if slot(each._scope) == slot(scope)]
        made = draft.content if draft else live[0].content | {"rows": []}
        stops, remarks = (draft.stops, draft.remarks) if draft else ([], [])
        if len(live) == 1 and live[0]._scope == scope and not content.differences(live[0].content, draft and made):
            state, stops, remarks = "issued", [], []
        else:
            state = "stopped" if stops else "outdated" if live else "doubt" if remarks else "ready"
        return {
            "state": state,
            "name": made["party"]["name"] or self.env._("No third party"),
            "number": made["party"]["number"],
            "municipality": made["municipality"],
            "place": scope.place,
            "contact_key": draft.contact_key if draft else live[0].contact_key,
            "total": sum(row["total"] for row in made["rows"]),
            "withheld": sum(row["withheld"] for row in made["rows"]),
            "remarks": [*stops, *remarks],
            "certificate_id": live[0].id if live else False,
        }

    def _open(self) -> dict[str, Any]:
        return window(self.display_name, self._name, (False, "form"), res_id=self.id)

    @api.model
    def _start(self, **values: Any) -> dict[str, Any]:
        wizard = self.create(values)
        if self.env["l10n_co_exogena.survey"]._covers(wizard.date_to.year):
            wizard.action_list()
        return wizard._open()

    @api.model
    def action_start(self) -> dict[str, Any]:
        return self._start()

    def action_open_general(self) -> dict[str, Any]:
        return self.draft_ids._open_remark(self.ensure_one(), self.general_remarks[0])

    def action_open_certificates(self) -> dict[str, Any]:
        return self.ensure_one().certificate_ids._open()


class DraftRow(models.TransientModel):
    _name = "l10n_co_exogena.certificate.draft"
    _description = "Third party that gets a withholding certificate"
    _order = "id"
    _transient_max_hours = 48

    wizard_id = fields.Many2one("l10n_co_exogena.certificate.wizard", required=True, ondelete="cascade", index=True)
    state = fields.Selection(STATES, "Situation")
    name = fields.Char("Third party")
    number = fields.Char("Identification")
    municipality = fields.Char()
    place = fields.Char("Municipality code")
    contact_key = fields.Integer()
    total = Pesos(decimals=0)
    withheld = Pesos(decimals=0)
    remarks = fields.Json()
    note = fields.Text("What to know", compute="_compute_note")
    certificate_id = fields.Many2one("l10n_co_exogena.certificate", ondelete="cascade")

    @api.depends("remarks", "state")
    @api.depends_context("lang")
    def _compute_note(self) -> None:
        for wizard, rows in self.grouped("wizard_id").items():
            issues = wizard._origin._survey().issues or [] if any(rows.mapped("remarks")) else []
            for row in rows:
                row.note = self._text(row.remarks or (), issues)

    @staticmethod
    def _resolved(remarks: Iterable[Remark], issues: Sequence[Remark]) -> Iterator[Remark]:
        """A row only points at the survey's issues, since one of those can bear on thousands."""
        return (
            issues[each["issue"]] if "issue" in each else each
            for each in remarks
            if each.get("issue", -1) < len(issues)
        )

    @api.model
    def _text(self, remarks: Iterable[Remark], issues: Sequence[Remark]) -> str:
        said = self.env["l10n_co_exogena.issue"]._text
        found = self._resolved(remarks, issues)
        return "\n".join(said(CAUSES[each["cause"]](**each["values"]), each.get("subject", "")) for each in found)

    def action_open(self) -> dict[str, Any]:
        """Open where the first thing that is said of it is put right, or else its certificate."""
        wizard = self.ensure_one().wizard_id
        remarks = self._resolved(self.remarks or (), wizard._survey().issues or [])
        if placed := next((each for each in remarks if each["res_model"] or each.get("question")), None):
            return self._open_remark(wizard, placed)
        return self.certificate_id._open() if self.certificate_id else wizard._open()

    @api.model
    def _open_remark(self, wizard: models.Model, remark: Remark) -> dict[str, Any]:
        survey, text = wizard._survey(), self._text([remark], [])
        if question := remark.get("question"):
            filing = self.env["l10n_co_exogena.filing"]._of(survey.company_id.with_env(self.env), survey.year)
            return self.env["l10n_co_exogena.question"]._ask(
                filing, question | {"count": 0}, self.env._("Question"), text=text
            )
        if remark["res_model"] in FORMS and remark["cause"].startswith("certificate_"):
            record = self.env[remark["res_model"]].browse(remark["res_ids"])
            return dialog(record, record.display_name, FORMS[record._name], l10n_co_exogena_issue=text)
        if not remark["res_model"]:
            return wizard._open()
        issues = self.env["l10n_co_exogena.issue"]
        report = survey._reports()[remark.get("format", "1001")].with_env(self.env)
        known = {name: value for name, value in remark.items() if name in issues._fields}
        return issues.new(known | {"report_id": report})._open_place()


class ResPartner(models.Model):
    _inherit = "res.partner"

    def action_l10n_co_exogena_certificates(self) -> dict[str, Any]:
        """A worker's start with form 220."""
        wizards = self.env["l10n_co_exogena.certificate.wizard"]
        action = wizards._start(partner_ids=[Command.set(self.ids)])
        wizard = wizards.browse(action["res_id"])
        for kind in (LABOUR, ICA, VAT, INCOME) if wizard.is_listed else ():
            if not wizard.draft_ids:
                wizard.write({"kind": kind, "period": "1-12"})
                wizard.action_list()
        return action


class AccountMove(models.Model):
    _inherit = "account.move"

    def action_l10n_co_exogena_certificate(self) -> dict[str, Any]:
        filer = self.ensure_one().company_id._l10n_co_exogena_filer()
        return self.env["l10n_co_exogena.certificate.wizard"]._start(
            company_id=filer.id, year=self.date.year, move_id=self.id
        )
