"""The dialog that computes and generates a period's formats."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from dateutil.relativedelta import relativedelta
from odoo import api, fields, models
from odoo.exceptions import UserError

from ..models.sending.counter import SendNumbers
from ..models.setup.settings import OPTIONAL_FORMATS
from ..models.shared import EDITABLE_DEFAULT, default_filer
from ..muisca import clock


class Wizard(models.TransientModel):
    _name = "l10n_co_exogena.wizard"
    _description = "Generate exógena"

    company_id = fields.Many2one("res.company", required=True, default=default_filer)
    date_from = fields.Date("From", required=True, default=lambda self: date(self._default_year(), 1, 1))
    date_to = fields.Date("To", required=True, default=lambda self: date(self._default_year(), 12, 31))
    year = fields.Char("Tax year", compute="_compute_year")
    format_ids = fields.Many2many(
        "l10n_co_exogena.format", string="Formats", compute="_compute_format_ids", **EDITABLE_DEFAULT
    )
    selection = fields.Selection(
        [("yearly", "The company's yearly set"), ("chosen", "Only those that I choose")], "Offer", default="yearly"
    )
    lacking_codes = fields.Json(help="Formats that were taken off the list for want of the period's version.")
    hidden_codes = fields.Json(compute="_compute_hidden_codes")
    send_concept = fields.Selection(
        [("insert", "Insertion"), ("replace", "Replacement")],
        required=True,
        default="insert",
        help="An insertion sends a format for the first time. A replacement corrects one that DIAN already has.",
    )
    next_number = fields.Integer(
        "Next send number",
        compute="_compute_next_number",
        help="MUISCA accepts only the number that it expects. Change it if you sent files from elsewhere this year.",
        **EDITABLE_DEFAULT,
    )
    # Tells a number that the user typed from one that others have used up while the wizard was open.
    offered_number = fields.Integer(compute="_compute_next_number", **EDITABLE_DEFAULT)
    later_numbers = fields.Char(
        "Then",
        compute="_compute_later_numbers",
        help="A format with errors or nothing to report takes no number, and a large one takes several.",
    )
    notice = fields.Text(compute="_compute_notice")
    report_ids = fields.Many2many("l10n_co_exogena.report", string="Reports", readonly=True)

    def _default_year(self) -> int:
        return self.env.company._l10n_co_exogena_working_year()

    @api.depends("date_to")
    def _compute_year(self) -> None:
        for wizard in self:
            wizard.year = wizard.date_to and str(wizard.date_to.year)

    def _filer(self) -> models.Model:
        return self.company_id._l10n_co_exogena_checked_filer()

    def _settings(self) -> models.Model:
        return self.env["l10n_co_exogena.settings"]._of(self._filer())

    def _pending(self) -> dict[models.Model, models.Model]:
        """Return the formats that will be run, each with the report that it already has, if any."""
        existing = self._existing()
        reports = {version: self._reusable(existing, version) for version in self.format_ids._origin.sorted()}
        return {version: report for version, report in reports.items() if not report.is_filed}

    def _refills(self, reports: Iterable[models.Model]) -> bool:
        """Return whether the run takes freed numbers first. All its formats do, or one's error would leave a gap."""
        return any(report.state == "generated" or report.refills_numbers for report in reports)

    def _foreseen(self, typed: int = 0) -> list[int]:
        """Return the numbers that the run will write, if each format has as many files as it has now, or one."""
        if not self.company_id:
            return [1]
        year, reports = clock.now().year, list(self._pending().values())
        numbers = SendNumbers(self._filer(), year)
        numbers.free([file.number for report in reports for file in report.file_ids if file.year == year])
        if typed:
            numbers.freed, numbers.next = set(), typed
        refill = self._refills(reports)
        written: list[int] = []
        for count in [report.file_count or 1 for report in reports] or [1]:
            first = numbers.take(count, refill)
            written += range(first, first + count)
        return sorted(written)

    def _typed_number(self) -> int:
        return self.next_number if self.offered_number and self.next_number != self.offered_number else 0

    @api.depends("company_id", "format_ids", "date_from", "date_to", "send_concept")
    def _compute_next_number(self) -> None:
        for wizard in self:
            typed, offered = wizard._typed_number(), wizard._foreseen()[0]
            wizard.update({"offered_number": offered, "next_number": typed or offered})

    @api.depends("company_id", "format_ids", "date_from", "date_to", "send_concept", "next_number")
    def _compute_later_numbers(self) -> None:
        for wizard in self:
            later = wizard._foreseen(wizard._typed_number())[1:]
            firsts = [number for number in later if number - 1 not in later]
            lasts = [number for number in later if number + 1 not in later]
            runs = zip(firsts, lasts, strict=True)
            wizard.later_numbers = ", ".join(f"{first} - {last}" if first < last else str(last) for first, last in runs)

    @api.onchange("company_id")
    def _onchange_company_id(self) -> None:
        # A number that was typed for one company says nothing of another's.
        if "default_next_number" not in self.env.context:
            self.next_number = self.offered_number = self._foreseen()[0]

    @api.depends("company_id")
    def _compute_format_ids(self) -> None:
        for wizard in self:
            year = wizard.company_id and wizard.date_to and wizard.date_to.year
            wizard.format_ids = wizard._settings()._yearly_formats(year) if year else False

    @api.depends("company_id")
    def _compute_hidden_codes(self) -> None:
        for wizard in self:
            switched_on = wizard._settings()._switched_on() if wizard.company_id else []
            wizard.hidden_codes = ["", *(code for code in OPTIONAL_FORMATS if code not in switched_on)]

    @api.depends("company_id", "format_ids", "date_from", "date_to", "send_concept")
    def _compute_notice(self) -> None:
        for wizard in self:
            reports = wizard._existing() if wizard.company_id else self.report_ids.browse()
            notes = []
            if wizard.send_concept == "insert" and (filed := reports.filtered("is_filed").mapped("display_name")):
                notes.append(self.env._("These are filed and stay as they are: %s. To correct one, replace it.", filed))
            if wizard.company_id and wizard.date_to and (lacking := wizard._settings()._lacking(wizard.date_to.year)):
                text = self.env._(
                    "The addon lacks the version of these formats for tax year %(year)s, so they are not offered: "
                    "%(formats)s.",
                    year=wizard.date_to.year,
                    formats=lacking,
                )
                notes.append(text)
            wizard.notice = "\n".join(notes)

    @api.onchange("selection")
    def _onchange_selection(self) -> None:
        if self.selection == "yearly":
            self._compute_format_ids()
        else:
            self.format_ids = False

    @api.onchange("date_from")
    def _onchange_date_from(self) -> None:
        first = self.date_from
        if first and self.format_ids and all(self.format_ids.mapped("is_monthly")):
            self.date_to = first + relativedelta(day=31)
        elif first and (not self.date_to or self.date_to.year != first.year):
            self.date_to = date(first.year, 12, 31)

    @api.onchange("date_to")
    def _onchange_date_to(self) -> None:
        if self.date_to:
            codes = set(self.format_ids.mapped("code"))
            # Those that another year had no version for come back.
            if self.selection == "yearly" and self.company_id and self.send_concept == "insert" and codes:
                codes.update(self.lacking_codes or ())
            self.format_ids = self.format_ids._for_year(codes, self.date_to.year)
            self.lacking_codes = sorted(codes - set(self.format_ids.mapped("code")))

    @api.onchange("format_ids")
    def _onchange_format_ids(self) -> None:
        is_month = self.date_from and self.date_to and self.date_from.month == self.date_to.month
        if self.format_ids and all(self.format_ids.mapped("is_monthly")) and not is_month:
            self.date_from = clock.now().date() + relativedelta(months=-1, day=1)
            self.date_to = self.date_from + relativedelta(day=31)

    @api.onchange("send_concept")
    def _onchange_send_concept(self) -> None:
        if self.send_concept == "replace" and self.company_id:
            self.format_ids = self._reports_with(state="filed").format_id

    def _period_values(self) -> dict[str, Any]:
        return {"company_id": self._filer().id, "date_from": self.date_from, "date_to": self.date_to}

    def _reports_with(self, **values: Any) -> models.Model:
        domain = [(name, "=", value) for name, value in (self._period_values() | values).items()]
        return self.env["l10n_co_exogena.report"].search(domain, order="id")

    def _existing(self) -> models.Model:
        reports = self._reports_with(send_concept=self.send_concept)
        return reports.filtered(lambda report: report.format_id in self.format_ids._origin)

    def action_generate(self) -> dict[str, Any]:
        """Make a report for each format, generate those that have records and no errors, and open the result."""
        self.ensure_one().check_access("write")
        if not self.format_ids:
            raise UserError(self.env._("Choose at least one format."))
        if question := self.report_ids.browse().union(*self._pending().values())._ask_if_sent(self, "action_generate"):
            return question
        filer = self._filer()
        wizard = self.with_company(filer)
        with self.env.cr.savepoint():
            self.env["l10n_co_exogena.settings"]._lock(filer)
            reports = wizard.report_ids.browse().union(*map(wizard._report_for, self.format_ids.sorted()))
            pending = reports.filtered(lambda report: not report.is_filed)
            if self.next_number != self.offered_number:
                pending.filtered(lambda report: report.state == "generated").action_discard()
                SendNumbers(filer, clock.now().year).set_next(self.next_number)
                self.offered_number = self.next_number
            elif self._refills(pending):
                pending._set(refills_numbers=True)
            pending._run(generate=True)
            wizard.report_ids = reports
            filing = wizard.env["l10n_co_exogena.filing"]._of(filer, self.date_to.year)
        return reports.action_open() if len(reports) == 1 else filing._open()

    def _reusable(self, existing: models.Model, version: models.Model) -> models.Model:
        """Return the period's filed insertion, or else its report that can be run again."""
        own = existing.filtered(lambda report: report.format_id == version)
        if self.send_concept == "insert" and (filed := own.filtered("is_filed")):
            return filed[-1]
        return own.filtered(lambda report: not report.is_filed).sorted(lambda report: report.state == "generated")[-1:]

    def _report_for(self, version: models.Model) -> models.Model:
        existing = self._existing()
        values = self._period_values() | {"format_id": version.id, "send_concept": self.send_concept}
        report = self._reusable(existing, version) or existing.create(values)
        if report._is_partial():
            # A total replacement takes the place of the partial one that was being prepared.
            if report.file_ids:
                report._discard(refill=True)
            report._redefine_replacement()
        if self.send_concept == "replace":
            report._set(replaces_id=report._filed_before()[-1:].id)
        return report
