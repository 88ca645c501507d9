"""The overview of a filer's tax year."""

from datetime import date
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...ledger.books import Books
from ...muisca import clock
from ..books.source_ledger import SHARED_BOOKS, SharedBooks
from ..shared import window


class Filing(models.Model):
    """The overview of one filer's tax year."""

    _name = "l10n_co_exogena.filing"
    _description = "Exógena year"
    _inherit = ("l10n_co_exogena.link.guard",)
    _order = "year DESC, company_id"

    company_id = fields.Many2one("res.company", required=True, readonly=True, ondelete="cascade")
    year = fields.Integer("Tax year", required=True, readonly=True, aggregator=None)
    report_ids = fields.Many2many("l10n_co_exogena.report", string="Reports", compute="_compute_reports")
    tax_figure_ids = fields.Many2many("l10n_co_exogena.total", string="Tax return figures", compute="_compute_reports")
    file_count = fields.Integer("Files", compute="_compute_reports")
    error_count = fields.Integer("Errors", compute="_compute_reports")
    queued_count = fields.Integer("Queued", compute="_compute_reports")
    free_numbers = fields.Char("Unused send numbers", compute="_compute_reports")
    uncovered_count = fields.Integer("Accounts with no rule", compute="_compute_uncovered_count")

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
            filing.tax_figure_ids = whole_year._current().total_ids.filtered("tax_return_figure").sorted()
            filing.file_count = len(filing._to_download().file_ids)
            filing.error_count = sum(reports.mapped("error_count"))
            filing.queued_count = len(reports.filtered(lambda report: report.state == "queued"))
            gaps = self.env["l10n_co_exogena.counter"]._gaps(filing.company_id, clock.now().year)
            filing.free_numbers = ", ".join(map(str, gaps))

    @api.depends("company_id", "year")
    def _compute_uncovered_count(self) -> None:
        for filing in self:
            lines = self.env["l10n_co_exogena.coverage.line"]._values(filing)
            filing.uncovered_count = sum(line["status"] == "uncovered" and bool(line["amount"]) for line in lines)

    @api.readonly
    def web_read(self, specification: dict[str, Any]) -> list[dict[str, Any]]:
        return super(Filing, self.with_context(**{SHARED_BOOKS: SharedBooks()})).web_read(specification)

    def write(self, vals: dict[str, Any]) -> bool:
        if not self.env.su:
            raise UserError(self.env._("A year's overview is filled in by its own actions."))
        return super().write(vals)

    @api.model
    def _of(self, company: models.Model, year: int) -> models.Model:
        self.browse().check_access("read")
        filer = company._l10n_co_exogena_checked_filer()
        filings = self.with_env(self.env(context={}, su=True))
        found = filings.search([("company_id", "=", filer.id), ("year", "=", year)])
        if not found:
            self.env["l10n_co_exogena.settings"]._lock(filer)
            found = filings.create({"company_id": filer.id, "year": year})
        return found.with_env(self.env)

    def _period(self) -> tuple[date, date]:
        return date(self.year, 1, 1), date(self.year, 12, 31)

    def _books(self) -> Books:
        self.check_access("read")
        source = self.env["l10n_co_exogena.source.ledger"].sudo()
        return source._books(self.company_id.sudo(), *self._period(), SharedBooks.cache_of(self))

    def _to_download(self) -> models.Model:
        return self.report_ids.filtered(lambda report: report.state != "replaced")

    def _open(self) -> dict[str, Any]:
        return window(self.display_name, self._name, (False, "form"), res_id=self.id)

    def action_refresh(self) -> None:
        """Do nothing: the form reads the year again after any button."""

    def action_run_pending(self) -> None:
        """Compute the reports that are not filed, and generate those with no errors."""
        self.ensure_one()
        pending = self.report_ids.filtered(lambda report: report.state in ("draft", "computed") or report.is_outdated)
        if not pending:
            raise UserError(self.env._("All reports of this year are up to date."))
        pending.sorted()._run(generate=True)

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

    def action_open_issues(self) -> dict[str, Any]:
        self.ensure_one()
        unfiled = self.report_ids.filtered(lambda report: not report.is_filed)
        return window(
            self.env._("Issues of %s", self.display_name),
            "l10n_co_exogena.issue",
            (False, "list"),
            domain=[("report_id", "in", unfiled.ids)],
            context={"l10n_co_exogena_many_reports": True},
        )

    def action_open_coverage(self) -> dict[str, Any]:
        self.ensure_one()
        lines = self.env["l10n_co_exogena.coverage.line"]
        lines = lines.sudo().create(lines._values(self))
        name = self.env._("Coverage of %s", self.year)
        return window(name, lines._name, (False, "list"), domain=[("id", "in", lines.ids)])
