"""The overview of a filer's tax year."""

from datetime import date
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...ledger.books import Books
from ...muisca import clock
from ..books.source_ledger import SharedBooks
from ..reports.report import CHATTER
from ..shared import window

# The last deadlines fall in June: from July on, the year to get ready is the current one.
LAST_FILING_MONTH = 6
# What a user decides. Every other field is written by the year's own actions.
EDITABLE = {"is_large_taxpayer", "deadline", "responsible_id", "yearly_format_ids", "comparison_ids"}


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

    _year_unique = models.Constraint("UNIQUE (company_id, year)", "This company already has this tax year.")

    @api.depends("year")
    def _compute_display_name(self) -> None:
        for filing in self:
            filing.display_name = f"Exógena {filing.year}"

    @api.depends("company_id", "year")
    def _compute_reports(self) -> None:
        for filing in self:
            first, last = filing._period()
            domain = [("company_id", "=", filing.company_id.id), ("date_from", ">=", first), ("date_to", "<=", last)]
            reports = self.env["l10n_co_exogena.report"].search(domain, order="format_id, date_to, id")
            whole_year = reports.filtered(
                lambda report, period=(first, last): (report.date_from, report.date_to) == period
            )
            filing.report_ids = reports
            filing.tax_figure_ids = (
                whole_year._current()._with_partials().total_ids.filtered("tax_return_figure").sorted()
            )
            filing.file_count = len(filing._to_download().file_ids)
            filing.error_count = sum((reports - reports._set_aside()).mapped("error_count"))
            filing.queued_count = len(reports.filtered(lambda report: report.state == "queued"))
            gaps = self.env["l10n_co_exogena.counter"]._gaps(filing.company_id, clock.now().year)
            filing.free_numbers = ", ".join(map(str, gaps))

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
        self.ensure_one()
        self.check_access("read")
        self.env["l10n_co_exogena.working.year"]._choose(self)

    def _period(self) -> tuple[date, date]:
        return date(self.year, 1, 1), date(self.year, 12, 31)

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

    def _dialog(self, name: str, view: str) -> dict[str, Any]:
        self.ensure_one()
        view_id = self.env.ref(f"l10n_co_exogena.{view}").id
        return window(name, self._name, (view_id, "form"), res_id=self.id, target="new")

    @api.model
    def _of_list(self) -> models.Model:
        """Return the year whose step a list shows. A button in a list's header may have no row to ask."""
        filing = self.browse(self.env.context.get("l10n_co_exogena_filing_id")).exists()
        if not filing:
            raise UserError(self.env._("Open this list from the year's overview."))
        filing.check_access("write")
        return filing

    def action_refresh(self) -> None:
        """Do nothing: the form reads the year again after any button."""

    def action_open_wizard(self) -> dict[str, Any]:
        self.ensure_one()
        first, last = self._period()
        context = {"default_company_id": self.company_id.id, "default_date_from": first, "default_date_to": last}
        return window(
            self.env._("Generate exógena"), "l10n_co_exogena.wizard", (False, "form"), target="new", context=context
        )

    def action_download(self) -> dict[str, Any]:
        self.ensure_one()
        return self._to_download().action_download()

    def action_download_working_paper(self) -> dict[str, Any]:
        self.ensure_one()
        return self._to_download().action_download_working_paper()
