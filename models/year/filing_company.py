"""The year's first step: the company's data, its formats, its deadline and the reminder."""

from datetime import date
from functools import cache
from typing import Any, NamedTuple

from odoo import Command, api, fields, models
from odoo.exceptions import UserError, ValidationError
from odoo.tools import format_date

from ...muisca import clock
from ...muisca.identity import Contact, identify
from ..catalogs.catalog import read_catalog
from ..parties.number_guard import IN_DIALOG
from ..setup.settings import YEARLY
from ..shared import dialog

REMINDER = "l10n_co_exogena.activity_deadline"


class Deadline(NamedTuple):
    day: date
    # "published", or "worked_out" from the standing rule of business days.
    source: str


@cache
def deadline_of(year: int, nit: str, is_large_taxpayer: bool) -> Deadline | None:
    """Return the deadline of a NIT without its check digit. A large taxpayer goes by one digit, the others by two."""
    for row in read_catalog("deadlines") if nit.isdecimal() else ():
        first, _, last = row["last_digits"].partition("-")
        # The last range is 96-00.
        is_own = int(first) <= (int(nit[-2:]) or 100) <= (int(last) or 100) if last else nit[-1] == first
        if is_own and (int(row["tax_year"]), row["filer"] == "large") == (year, is_large_taxpayer):
            return Deadline(date.fromisoformat(row["deadline"]), row["source"])
    return None


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    company_vat = fields.Char("NIT", compute="_compute_company")
    company_address = fields.Char("Address", compute="_compute_company")
    company_problem = fields.Text("What the company lacks", compute="_compute_company")
    is_company_checked = fields.Boolean("Company confirmed", readonly=True)
    yearly_format_ids = fields.Many2many(
        "l10n_co_exogena.format",
        string="Yearly formats",
        compute="_compute_formats",
        inverse="_inverse_formats",
        domain=YEARLY,
    )
    lacking_formats = fields.Char("Formats that the addon lacks for the year", compute="_compute_company")
    can_configure = fields.Boolean("Can change the settings", compute="_compute_company")
    is_large_taxpayer = fields.Boolean("Large taxpayer", tracking=True, help="Large taxpayers have earlier deadlines.")
    own_deadline = fields.Date("Deadline set by hand", readonly=True, tracking=True)
    deadline = fields.Date(
        compute="_compute_deadline", inverse="_inverse_deadline", help="Clear it to go back to the calendar's."
    )
    deadline_source = fields.Selection(
        [
            ("published", "Published by DIAN"),
            ("worked_out", "Worked out, not published by DIAN"),
            ("own", "Set by hand"),
            ("unknown", "Not known: type it from DIAN's calendar"),
        ],
        "Source of the deadline",
        compute="_compute_days_left",
    )
    days_left = fields.Integer(compute="_compute_days_left")
    countdown = fields.Char(compute="_compute_days_left")
    responsible_id = fields.Many2one(
        "res.users",
        domain=[("share", "=", False)],
        tracking=True,
        help="Gets an activity that falls due on the deadline.",
    )
    reminder_mark = fields.Char("Last reminder", readonly=True, help="Whom it went to, and for which day.")

    @api.model_create_multi
    def create(self, vals_list: list[dict[str, Any]]) -> models.Model:
        for vals in vals_list:
            latest = self.search([("company_id", "=", vals.get("company_id"))], limit=1)
            vals.setdefault("is_large_taxpayer", latest.is_large_taxpayer)
        return super().create(vals_list)

    def write(self, vals: dict[str, Any]) -> bool:
        result = super().write(vals)
        if vals.keys() & {"deadline", "responsible_id", "is_large_taxpayer"}:
            self.invalidate_recordset(["deadline", "deadline_source", "days_left", "countdown"])
            self._remind()
        return result

    @api.depends("company_id", "year")
    @api.depends_context("lang", "uid")
    def _compute_company(self) -> None:
        self.can_configure = self.env["l10n_co_exogena.settings"].has_access("write")
        for filing in self:
            partner = filing.company_id.sudo().partner_id
            identity = identify(Contact(partner.id, "", True, partner.vat or "", "31", "CO"))
            problems = [self.env["l10n_co_exogena.issue"]._text(each) for each in identity.problems if each.is_error]
            city = partner.l10n_co_exogena_municipality_id.name or partner.city
            if not (partner.street and city):
                problems.append(self.env._("The company's address or city is missing. Enter them."))
            filing.company_vat = partner.vat
            filing.company_address = ", ".join(filter(None, [partner.street, city]))
            filing.company_problem = "\n".join(problems)
            filing.lacking_formats = ", ".join(filing._settings()._lacking(filing.year))

    @api.depends("company_id")
    def _compute_formats(self) -> None:
        for filing in self:
            filing.yearly_format_ids = filing._settings().yearly_format_ids._origin

    def _inverse_formats(self) -> None:
        for filing in self:
            settings = self.env["l10n_co_exogena.settings"]._ensure(filing.company_id).with_env(self.env)
            settings.yearly_format_ids = [Command.set(filing.yearly_format_ids.ids)]

    def _calendar_deadline(self) -> Deadline | None:
        return deadline_of(self.year, self.company_id._l10n_co_exogena_nit(), self.is_large_taxpayer)

    @api.depends("company_id", "year", "is_large_taxpayer", "own_deadline")
    def _compute_deadline(self) -> None:
        for filing in self:
            known = filing._calendar_deadline()
            filing.deadline = filing.own_deadline or (known.day if known else False)

    def _inverse_deadline(self) -> None:
        for filing in self:
            known, typed = filing._calendar_deadline(), filing.deadline
            if typed and typed.year <= filing.year:
                text = self.env._("The deadline of tax year %s falls after that year ends.", filing.year)
                raise ValidationError(text)
            filing.sudo().own_deadline = False if known and typed == known.day else typed

    @api.depends("deadline")
    @api.depends_context("lang")
    def _compute_days_left(self) -> None:
        for filing in self:
            known, day = filing._calendar_deadline(), filing.deadline
            days = (day - clock.now().date()).days if day else 0
            filing.deadline_source = known.source if known and known.day == day else "own" if day else "unknown"
            filing.days_left = days
            if days:
                filing.countdown = self.env._("Days left: %s", days) if days > 0 else self.env._("Days late: %s", -days)
            else:
                filing.countdown = day and self.env._("Due today")

    @api.constrains("responsible_id")
    def _check_responsible(self) -> None:
        for filing in self.sudo().filtered("responsible_id"):
            filing.company_id._l10n_co_exogena_check_responsible(filing.responsible_id)

    def _remind(self) -> None:
        """Keep one activity for the deadline until the year is filed. One that its user closed is not made again."""
        for filing in self.sudo():
            user = filing.company_id._l10n_co_exogena_first_user(filing.responsible_id)
            user = user or filing._settings()._due_responsible()
            is_wanted = user and filing.deadline and not filing._is_all_sent()
            mark = f"{user.id} {filing.deadline}" if is_wanted else False
            if mark == filing.reminder_mark:
                continue
            filing.reminder_mark = mark
            filing.activity_unlink([REMINDER])
            if mark:
                theirs = filing.with_context(lang=user.lang)
                summary = theirs.env._("File the exógena of %s", filing.year)
                theirs.activity_schedule(REMINDER, filing.deadline, summary, user_id=user.id)

    @api.model
    def _cron_remind(self) -> None:
        """Remind those who use the addon of last year's deadline, though nobody has opened that year."""
        today = clock.now().date()
        for settings in self.env["l10n_co_exogena.settings"].search([("company_id.active", "=", True)]):
            try:
                filing = self._of(settings.company_id, today.year - 1)
            except UserError:
                continue  # It no longer files: its country or its currency has changed.
            if filing.reminder_mark or (filing.deadline and filing.deadline >= today):
                filing._remind()

    def _company_step(self) -> tuple[str, str]:
        if self.company_problem:
            return "error", self.env._("Its NIT or address needs mending")
        formats = self.env._("Formats: %s", len(self._yearly_formats()))
        due = self.env._("Due on %s", format_date(self.env, self.deadline)) if self.deadline else ""
        is_done = self.is_company_checked or self._is_all_sent()
        return "attention" if self.lacking_formats else "done" if is_done else "todo", f"{formats}\n{due}".strip()

    def action_open_company(self) -> dict[str, Any]:
        self.check_access("write")
        if not self.responsible_id:
            candidates = self._settings().responsible_id | self.env.user.sudo()
            self.responsible_id = self.company_id._l10n_co_exogena_first_user(candidates).id
        return dialog(self, self.env._("Company"), "filing_company_form")

    def action_fix_company(self) -> dict[str, Any]:
        self.ensure_one()
        context = {IN_DIALOG: self.company_problem}
        return dialog(self.company_id.partner_id, self.company_id.name, "res_partner_fix_form", **context)

    def action_confirm_company(self) -> None:
        self.ensure_one().check_access("write")
        if self.company_problem:
            raise UserError(self.company_problem)
        self.sudo().is_company_checked = True
        self._remind()


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    def action_mark_filed(self) -> bool:
        result = super().action_mark_filed()
        for company, year in {(report.company_id, report.date_to.year) for report in self}:
            filing = self.env["l10n_co_exogena.filing"]._of(company, year)
            if filing.reminder_mark:
                filing.invalidate_recordset(["report_ids"])
                filing._remind()
        return result
