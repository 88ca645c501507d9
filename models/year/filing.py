"""A filer's tax year: the state of each of its six steps, and the one thing to do next."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...ledger.books import Books
from ...muisca import clock
from ..books.source_ledger import SharedBooks
from ..reports.deferred_check import FIRST_READ, ON_SCREEN
from ..reports.report import CHATTER
from ..sending.counter import SendNumbers
from ..shared import dialog, window

# The last deadlines fall in June: from July on, the year to get ready is the current one.
LAST_FILING_MONTH = 6
# What a user decides. Every other field is written by the year's own actions.
EDITABLE = {"is_large_taxpayer", "deadline", "responsible_id", "yearly_format_ids", "comparison_ids"}
STEPS = ("company", "accounts", "parties", "issues", "compare", "file")
STATES = [
    ("waiting", "Waiting"),
    ("todo", "To do"),
    ("attention", "To review"),
    ("outdated", "Out of date"),
    ("error", "Has errors"),
    ("skipped", "Skipped"),
    ("done", "Done"),
]
# Each has a primary button of its own in the form.
NEXT_ACTIONS = [
    ("wait", "Wait for the background work"),
    ("checking", "Wait while the books are checked"),
    ("company", "Confirm the company"),
    ("accounts", "Review the accounts"),
    ("review", "Review the third parties"),
    ("parties", "Fix the third parties"),
    ("compute", "Compute the reports"),
    ("recompute", "Compute again"),
    ("recheck", "Check the formats that were empty"),
    ("errors", "Fix the errors"),
    ("proposal", "Confirm format 1011"),
    ("questions", "Answer the questions"),
    ("warnings", "Review the warnings"),
    ("compare", "Compare with the tax returns"),
    ("renumber", "Renumber"),
    ("generate", "Generate files"),
    ("download", "Download files"),
    ("mark", "Mark as filed"),
    ("changed", "See what changed"),
    ("nothing", "Nothing to report"),
    ("done", "Filed"),
]


def listed_filing(rows: models.Model) -> models.Model:
    """Return the year whose step a list shows. A button in a list's header may have no row to ask."""
    filing = rows.env["l10n_co_exogena.filing"].browse(rows.env.context.get("l10n_co_exogena_filing_id")).exists()
    if not (filing := filing or rows.filing_id):
        raise UserError(rows.env._("Open this list from the year's overview."))
    filing.ensure_one().check_access("write")
    return filing


class Filing(models.Model):
    """The overview of one filer's tax year. The files beside this hold its steps."""

    _name = "l10n_co_exogena.filing"
    _description = "Exógena year"
    _inherit = ("l10n_co_exogena.link.guard", "l10n_co_exogena.deferred.check", "mail.thread", "mail.activity.mixin")
    _order = "year DESC, company_id"

    company_id = fields.Many2one("res.company", required=True, readonly=True, ondelete="cascade")
    year = fields.Integer("Tax year", required=True, readonly=True, aggregator=None)
    report_ids = fields.Many2many("l10n_co_exogena.report", string="Reports", compute="_compute_reports")
    tax_figure_ids = fields.Many2many("l10n_co_exogena.total", string="Tax return figures", compute="_compute_reports")
    file_count = fields.Integer("Files", compute="_compute_reports")
    error_count = fields.Integer("Errors", compute="_compute_reports")
    queued_count = fields.Integer("Queued", compute="_compute_reports")
    free_numbers = fields.Char("Unused send numbers", compute="_compute_reports")
    company_state = fields.Selection(STATES, "State of the company", compute="_compute_steps")
    accounts_state = fields.Selection(STATES, "State of the accounts", compute="_compute_steps")
    parties_state = fields.Selection(STATES, "State of the third parties", compute="_compute_steps")
    issues_state = fields.Selection(STATES, "State of the issues", compute="_compute_steps")
    compare_state = fields.Selection(STATES, "State of the comparison", compute="_compute_steps")
    file_state = fields.Selection(STATES, "State of the filing", compute="_compute_steps")
    company_summary = fields.Text("Summary of the company", compute="_compute_steps")
    accounts_summary = fields.Text("Summary of the accounts", compute="_compute_steps")
    parties_summary = fields.Text("Summary of the third parties", compute="_compute_steps")
    issues_summary = fields.Text("Summary of the issues", compute="_compute_steps")
    compare_summary = fields.Text("Summary of the comparison", compute="_compute_steps")
    file_summary = fields.Text("Summary of the filing", compute="_compute_steps")
    next_action = fields.Selection(NEXT_ACTIONS, "Next", compute="_compute_steps")
    next_number = fields.Integer("Next send number", compute="_compute_steps")
    is_year_open = fields.Boolean("The year has not ended", compute="_compute_steps")

    _year_unique = models.Constraint("UNIQUE (company_id, year)", "This company already has this tax year.")

    @api.depends("year")
    def _compute_display_name(self) -> None:
        for filing in self:
            filing.display_name = f"Exógena {filing.year}"

    @api.depends("company_id", "year")
    def _compute_reports(self) -> None:
        for filing in self:
            filing.report_ids = reports = filing._reports_of(filing.year)
            filing.tax_figure_ids = filing._reports_in_force().total_ids.filtered("tax_return_figure").sorted()
            filing.file_count = len(filing._to_download().file_ids)
            filing.error_count = sum((reports - reports._set_aside()).mapped("error_count"))
            filing.queued_count = len(reports.filtered(lambda report: report.state == "queued"))
            gaps = sorted(SendNumbers(filing.company_id, clock.now().year).freed)
            filing.free_numbers = ", ".join(map(str, gaps))

    def _reports_of(self, year: int) -> models.Model:
        period = [("date_from", ">=", date(year, 1, 1)), ("date_to", "<=", date(year, 12, 31))]
        domain = [("company_id", "=", self.company_id.id), *period]
        return self.env["l10n_co_exogena.report"].search(domain, order="format_id, date_to, id")

    def _reports_in_force(self, years_before: int = 0) -> models.Model:
        """Return the report that counts for each yearly format, with its filed partial replacements."""
        reports = self._reports_of(self.year - years_before)
        return reports.filtered(lambda report: report._is_whole_year())._current()._with_partials()

    def _needs_check(self) -> bool:
        # While the queue works the form keeps reloading, and each check would slow the work down.
        return not self.queue_mark

    def write(self, vals: dict[str, Any]) -> bool:
        if not self.env.su and any(name not in EDITABLE and not name.startswith(CHATTER) for name in vals):
            raise UserError(self.env._("A year's overview is filled in by its own actions."))
        return super().write(vals)

    @api.model
    def _of(self, company: models.Model, year: int) -> models.Model:
        self.browse().check_access("read")
        filer = company._l10n_co_exogena_checked_filer()
        filings = self.with_env(self.env(context={"tracking_disable": True}, su=True))
        found = filings.search([("company_id", "=", filer.id), ("year", "=", year)])
        if not found:
            self.env["l10n_co_exogena.settings"]._lock(filer)
            found = filings.create({"company_id": filer.id, "year": year})
        return found.with_env(self.env)

    @api.model
    def _due_year(self) -> int:
        today = clock.now()
        return today.year - (today.month <= LAST_FILING_MONTH)

    @api.model
    def action_open_current(self) -> dict[str, Any]:
        """Open the year to work on: the one that is due, or the one before while its files are still unsent."""
        self.browse().check_access("read")
        if not self.env.company.l10n_co_exogena_applies:
            return self.env["ir.actions.actions"]._for_xml_id("l10n_co_exogena.filing_action")
        return (self._late() or self._of(self.env.company, self._due_year()))._open()

    @api.model
    def action_open_working(self) -> dict[str, Any]:
        """Open the year that the user last opened, as the menu does. Files that are overdue come first."""
        filer = self.env.company._l10n_co_exogena_filer()
        filing = self._late() or self.env["l10n_co_exogena.working.year"]._filing(filer)
        return filing._open() if filing else self.action_open_current()

    @api.model
    def _late(self) -> models.Model:
        """Return last year, if its deadlines have passed and it has unsent files."""
        year = clock.now().year - 1
        last = self.search([("company_id", "=", self.env.company._l10n_co_exogena_filer().id), ("year", "=", year)])
        return last if year < self._due_year() and "generated" in last.report_ids.mapped("state") else self.browse()

    def action_work_on(self) -> None:
        """Make this the user's default year. The form calls it too, since a link or the pager may have opened it."""
        self.ensure_one().check_access("read")
        self.env["l10n_co_exogena.working.year"]._choose(self)

    def _period(self) -> tuple[date, date]:
        return date(self.year, 1, 1), date(self.year, 12, 31)

    def _report_values(self, version: models.Model) -> dict[str, Any]:
        first, last = self._period()
        return {"company_id": self.company_id.id, "format_id": version.id, "date_from": first, "date_to": last}

    def _settings(self) -> models.Model:
        return self.env["l10n_co_exogena.settings"]._of(self.company_id)

    def _yearly_formats(self) -> models.Model:
        return self._settings()._yearly_formats(self.year)

    def _has_large_ledger(self) -> bool:
        return self.env["l10n_co_exogena.report"]._has_large_ledger(self.company_id)

    def _books(self) -> Books:
        self.check_access("read")
        source = self.env["l10n_co_exogena.source.ledger"].sudo()
        return source._books(self.company_id.sudo(), *self._period(), SharedBooks.cache_of(self))

    def _to_download(self) -> models.Model:
        return self.report_ids.filtered(lambda report: report.state != "replaced")

    def _open(self) -> dict[str, Any]:
        self.action_work_on()
        return window(self.display_name, self._name, (False, "form"), res_id=self.id)

    def _back(self) -> dict[str, Any]:
        """Return from a step's list, and leave no trail of the steps in the breadcrumbs."""
        return self._open() | {"target": "main"}

    def _list(self, title: str, model: str, domain: list[Any] | None = None, **context: Any) -> dict[str, Any]:
        """Open a step's list: these rows, or all of the year's."""
        self.ensure_one().check_access("read")
        domain, context = domain or [("filing_id", "=", self.id)], {"l10n_co_exogena_filing_id": self.id, **context}
        return window(title, f"l10n_co_exogena.{model}", (False, "list"), domain=domain, context=context)

    def action_refresh(self) -> None:
        """Do nothing: the form reads the year again after any button."""

    def action_open_wizard(self) -> dict[str, Any]:
        self.ensure_one()
        first, last = self._period()
        context = {"default_company_id": self.company_id.id, "default_date_from": first, "default_date_to": last}
        return dialog(self.env["l10n_co_exogena.wizard"], self.env._("Generate exógena"), **context)

    def action_download(self) -> dict[str, Any]:
        self.ensure_one()
        return self._to_download().action_download()

    def action_download_working_paper(self) -> dict[str, Any]:
        self.ensure_one()
        return self._to_download().action_download_working_paper()

    @api.depends("company_id", "year")
    @api.depends_context("lang", FIRST_READ, ON_SCREEN)
    def _compute_steps(self) -> None:
        for filing in self:
            filing.next_number = SendNumbers(filing.company_id, clock.now().year).next
            filing.is_year_open = filing.year >= clock.now().year
            steps = dict.fromkeys(STEPS, ("waiting", "")) | {"company": filing._company_step()}
            if self.env.context.get(FIRST_READ):
                filing.next_action = "wait" if filing.queue_mark else "checking"
            else:
                parties, issues = filing._party_counts(), filing._issue_counts()
                steps["accounts"] = filing._accounts_step()
                steps["parties"] = filing._parties_step(parties)
                steps["issues"] = filing._issues_step(issues)
                steps["compare"] = filing._compare_step()
                steps["file"] = filing._file_step()
                filing.next_action = next(action for action, is_due in filing._agenda(parties, issues) if is_due)
            for name, (state, summary) in steps.items():
                filing.update({f"{name}_state": state, f"{name}_summary": summary})

    def _agenda(self, parties: Counter[str], issues: Counter[str]) -> Iterator[tuple[str, object]]:
        """Yield all that there is to do in a year, in order, each with whether it is due."""
        is_sent, is_computed = self._is_all_sent(), self._is_computed()
        yield "wait", self.queue_mark
        yield "company", not is_sent and (self.company_problem or not self.is_company_checked)
        yield "accounts", self._has_unseen_accounts()
        # Up-to-date reports have checked every third party that they name.
        yield "review", not (self.reviewer_id or is_computed or is_sent)
        yield "parties", parties["error"] and (issues["error"] or not (is_computed or is_sent))
        yield "recompute", "generated" in self._to_compute().mapped("state")
        yield "compute", self._missing_formats() or self._to_compute() - self._were_empty()
        yield "recheck", self._were_empty() and not self._changed_since_filing()
        yield "errors", issues["error"]
        yield "questions", issues["question"]
        yield "proposal", self._unfiled().filtered("awaits_confirmation")
        yield "warnings", issues["warning"]
        yield "compare", (not is_sent or self._compare_step()[0] == "attention") and self._awaits_comparing()
        yield "renumber", self._unfiled("renumber")
        yield "generate", self._unfiled("computed")
        yield "download", self._to_send() and self.downloaded_mark != self._files_mark()
        yield "mark", self._to_send()
        yield "changed", self._changed_since_filing()
        yield "done", is_sent
        yield "nothing", True


class WorkingYear(models.Model):
    _name = "l10n_co_exogena.working.year"
    _description = "Exógena year that a user is working on"

    user_id = fields.Many2one("res.users", required=True, ondelete="cascade", index=True)
    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, ondelete="cascade")
    # The choice lapses when another year falls due, so that last season's is no default in this one.
    due_year = fields.Integer(required=True)

    @api.model
    def _mine(self, filer: models.Model) -> models.Model:
        return self.sudo().search([("user_id", "=", self.env.uid), ("filing_id.company_id", "=", filer.id)])

    @api.model
    def _filing(self, filer: models.Model) -> models.Model:
        """Return the year that the user is working on for this filer, if any."""
        due_year = self.filing_id._due_year()
        return self._mine(filer).filtered(lambda row: row.due_year == due_year)[-1:].filing_id.with_env(self.env)

    @api.model
    def _choose(self, filing: models.Model) -> None:
        if self._filing(filing.company_id) != filing:
            self._mine(filing.company_id).unlink()
            self.sudo().create({"user_id": self.env.uid, "filing_id": filing.id, "due_year": filing._due_year()})
