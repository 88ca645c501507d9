"""The report: what defines it, its states, and the screens that it opens."""

from typing import Any

import psycopg2.errors
from dateutil.relativedelta import relativedelta
from odoo import api, fields, models
from odoo.exceptions import UserError, ValidationError
from odoo.tools import SQL
from odoo.tools.misc import clean_context

from ...assembly.batches import storage
from ...ledger import trace
from ...muisca.formats import TREATMENTS
from ..books.source_ledger import WITHOUT_CONTRACTS
from ..shared import Pesos, default_filer, labels, window

# What a user decides. Every other field is written by the report's own methods, through `_set`.
DEFINITION = {
    *("company_id", "format_id", "date_from", "date_to"),
    *("send_concept", "replaces_id", "replacement_scope", "picked_record_ids", "picks_were_rejected"),
}
# A form loads all the rows of its lists, whatever the size of their pages.
LISTED_ISSUES = 1000
NOT_CLOSING = [("reason", "!=", "closing")]
CHATTER = ("message_", "activity_", "website_message_", "rating_")


class Report(models.Model):
    """One company, format version, period and send concept. The files beside this hold the steps of its life."""

    _name = "l10n_co_exogena.report"
    _description = "Exógena report"
    _inherit = ("l10n_co_exogena.link.guard", "l10n_co_exogena.deferred.check", "mail.thread", "mail.activity.mixin")
    _order = "date_to DESC, format_id, id DESC"
    _rec_names_search = ("format_id",)

    company_id = fields.Many2one("res.company", required=True, index=True, default=default_filer)
    format_id = fields.Many2one("l10n_co_exogena.format", required=True, ondelete="restrict")
    format_code = fields.Selection(related="format_id.code", string="Format code")
    date_from = fields.Date("From", required=True)
    date_to = fields.Date("To", required=True)
    send_concept = fields.Selection(
        [("insert", "Insertion"), ("replace", "Replacement")], required=True, default="insert"
    )
    state = fields.Selection(
        [
            ("draft", "Draft"),
            ("queued", "Queued"),
            ("computed", "Computed"),
            ("generated", "Generated"),
            ("filed", "Filed"),
            ("replaced", "Replaced"),
        ],
        default="draft",
        required=True,
        readonly=True,
        copy=False,
        tracking=True,
    )
    scope_name = fields.Char("Scope", compute="_compute_display_name", help="The period, and the kind of replacement.")
    is_filed = fields.Boolean("Is filed", compute="_compute_is_filed")
    record_ids = fields.One2many("l10n_co_exogena.record", "report_id", "Record list", readonly=True)
    issue_ids = fields.One2many("l10n_co_exogena.issue", "report_id", "Issues", readonly=True)
    listed_issue_ids = fields.Many2many(
        "l10n_co_exogena.issue", string="First issues", compute="_compute_listed_issues"
    )
    has_more_issues = fields.Boolean(compute="_compute_listed_issues")
    total_ids = fields.One2many("l10n_co_exogena.total", "report_id", "Totals by concept", readonly=True)
    reconciliation_ids = fields.One2many("l10n_co_exogena.reconciliation.line", "report_id", readonly=True)
    left_out_before_closing_ids = fields.One2many(
        "l10n_co_exogena.left.out", "report_id", "Left out before closing", readonly=True, domain=NOT_CLOSING
    )
    record_count = fields.Integer("Records", readonly=True, copy=False)
    error_count = fields.Integer("Errors", readonly=True, copy=False)
    warning_count = fields.Integer("Warnings", readonly=True, copy=False)
    total = Pesos(decimals=0, readonly=True, copy=False, aggregator=None)
    manual_total = Pesos("Of which manual lines", readonly=True, copy=False, aggregator=None)
    computed_on = fields.Datetime(readonly=True, copy=False)

    def init(self) -> None:
        trace.create_table(self.env.cr)
        storage.create_tables(self.env.cr)

    @api.depends("format_id", "date_from", "date_to", "send_concept", "replacement_scope")
    @api.depends_context("lang")
    def _compute_display_name(self) -> None:
        for report in self:
            version = report.format_id
            kind = self.env._("partial replacement") if report._is_partial() else self.env._("replacement")
            scope = " · ".join(filter(None, [report._period_name(), report.send_concept == "replace" and kind]))
            report.update({"scope_name": scope, "display_name": f"{version.code} v{version.version} · {scope}"})

    def _period_name(self) -> str:
        first, last = self.date_from, self.date_to
        if not (first and last):
            return ""
        if self.format_id.is_monthly:
            return f"{last:%Y-%m}"
        return str(last.year) if self._is_whole_year() else f"{first:%d/%m} - {last:%d/%m/%Y}"

    def _is_due_version(self) -> bool:
        return bool(self.format_id._declaration.covers(self.date_to.year))

    def _is_whole_year(self) -> bool:
        return f"{self.date_from:%m%d} {self.date_to:%m%d}" == "0101 1231"

    @api.depends("state")
    def _compute_is_filed(self) -> None:
        for report in self:
            report.is_filed = report.state in ("filed", "replaced")

    @api.depends("error_count", "warning_count")
    def _compute_listed_issues(self) -> None:
        for report in self:
            own = [("report_id", "=", report._origin.id)]
            report.listed_issue_ids = self.env["l10n_co_exogena.issue"].search(own, limit=LISTED_ISSUES)
            report.has_more_issues = report.error_count + report.warning_count > LISTED_ISSUES

    @api.constrains("format_id", "date_from", "date_to")
    def _check_period(self) -> None:
        for report in self:
            first, last, code = report.date_from, report.date_to, report.format_code
            if first > last or first.year != last.year:
                raise ValidationError(self.env._("The period must start and end within one year, in that order."))
            if report.format_id.is_monthly and (first.day != 1 or last != first + relativedelta(day=31)):
                text = self.env._("Format %s covers one calendar month, from its first day to its last.", code)
                raise ValidationError(text)

    @api.model_create_multi
    def create(self, vals_list: list[dict[str, Any]]) -> models.Model:
        vals_list = [{"company_id": self.env.company.id} | vals for vals in vals_list]
        for vals in vals_list:
            self._check_definition({name: value for name, value in vals.items() if (name, value) != ("state", "draft")})
            vals.update(company_id=self._filer_id(vals), state="draft")
        # A default in the context could otherwise set any field.
        reports = super(Report, self.with_env(self.env(context=clean_context(self.env.context)))).create(vals_list)
        for report in reports:
            self.env["l10n_co_exogena.filing"]._of(report.company_id, report.date_to.year)
        return reports.with_env(self.env)

    def write(self, vals: dict[str, Any]) -> bool:
        if all(name.startswith(CHATTER) or name == "request_ids" for name in vals):
            return super().write(vals)
        self.check_access("write")
        self._refuse_if_filed()
        self._check_definition(vals)
        if busy := self.filtered(lambda report: report.state in ("queued", "generated")):
            raise UserError(self.env._("%s is queued or has files, so it cannot be redefined.", busy[0].display_name))
        self._clear()
        return super().write(vals | ({"company_id": self._filer_id(vals)} if "company_id" in vals else {}))

    def _set(self, **values: Any) -> bool:
        return super(Report, self.sudo()).write(values)  # pylint: disable=super-method-mismatch

    def _filer_id(self, vals: dict[str, Any]) -> int:
        return self.env["res.company"].browse(vals["company_id"])._l10n_co_exogena_checked_filer().id

    def _check_definition(self, vals: dict[str, Any]) -> None:
        if refused := [name for name in vals if name not in DEFINITION and not name.startswith(CHATTER)]:
            raise UserError(self.env._("A report's own actions set %s; it cannot be written.", ", ".join(refused)))

    def unlink(self) -> bool:
        self.check_access("unlink")
        self._claim()
        self._refuse_if_filed()
        for report in self.filtered("file_ids"):
            report._discard(refill=False)
        self._clear()
        return super().unlink()

    def _filed_error(self) -> UserError:
        text = self.env._("%s is filed, so it cannot be changed or deleted. Send a replacement.", self.display_name)
        return UserError(text)

    def _refuse_if_filed(self) -> None:
        for report in self.filtered("is_filed"):
            raise report._filed_error()

    def _begin(self, *states: str) -> None:
        """Check that the user may act on these reports, and that each is in one of the states."""
        self.check_access("write")
        self._claim()
        self._refuse_if_filed()
        for report in self.filtered(lambda report: report.state not in states):
            values = {"report": report.display_name, "state": labels(self, "state")[report.state]}
            raise UserError(self.env._('That cannot be done while %(report)s is "%(state)s".', **values))

    def _claim(self) -> None:
        """Lock these reports, or say that someone else has. Waiting could outlast the request, or deadlock."""
        for report in self:
            try:
                with self.env.cr.savepoint(flush=False):
                    report._lock_row()
            except (psycopg2.errors.LockNotAvailable, psycopg2.errors.SerializationFailure) as error:
                if report.state == "queued" and isinstance(error, psycopg2.errors.LockNotAvailable):
                    text = self.env._("%s is being worked on. Try again when it has finished.", report.display_name)
                    raise UserError(text) from error
                raise self.env["l10n_co_exogena.settings"]._busy(report.company_id) from error

    def _lock_row(self) -> None:
        query = SQL("SELECT FROM l10n_co_exogena_report WHERE id = %s FOR NO KEY UPDATE NOWAIT", self.id)
        self.env.cr.execute(query, log_exceptions=False)

    def _neighbours(self, *domain: Any, years_before: int = 0) -> models.Model:
        """Return the company's other reports of this format that share a day with it, or with its period back then."""
        first, last = (day - relativedelta(years=years_before) for day in (self.date_from, self.date_to))
        own = [("company_id", "=", self.company_id.id), ("format_id.code", "=", self.format_code)]
        return self.search([*own, ("date_from", "<=", last), ("date_to", ">=", first), *domain]) - self._origin

    def _manual_line_domain(self) -> list[Any]:
        members = self.company_id._l10n_co_exogena_members()
        period = [("date", ">=", self.date_from), ("date", "<=", self.date_to)]
        codes = [self.format_code]
        if self.env.context.get(WITHOUT_CONTRACTS):
            codes += [code for code, treatment in TREATMENTS.items() if treatment.base == self.format_code]
        return [("company_id", "in", members.ids), ("format_code", "in", codes), *period]

    def _manual_line_defaults(self) -> dict[str, Any]:
        return {"company_id": self.company_id.id, "format_code": self.format_code, "date": str(self.date_to)}

    def _last_year(self) -> models.Model:
        """Return the report that speaks for the same format a year earlier, whatever its version."""
        return self._neighbours(years_before=1)._current()[:1]

    def _current(self) -> models.Model:
        """Return, for each format and period, the whole report that counts: filed if any is, else the furthest on."""
        rank = {"filed": 3, "generated": 2, "computed": 1}
        best = {}
        for report in self.sorted(lambda report: (rank.get(report.state, 0), report._is_due_version(), report.id)):
            if report.state in rank and not report._is_partial():
                best[report.company_id, report.format_code, report.date_from, report.date_to] = report
        return self.browse().union(*best.values())

    def _set_aside(self) -> models.Model:
        """Return those of these reports that have no files and need none.

        That is a trial of half a year beside the whole year's report, or a replacement that would change nothing.
        """

        def rank(report: models.Model) -> tuple[Any, ...]:
            has_files = report.is_filed or report.state == "generated"
            return report.date_to - report.date_from, has_files, report._is_due_version(), report._origin.id

        def gives_way(report: models.Model, other: models.Model) -> bool:
            is_same = (other.company_id, other.format_code) == (report.company_id, report.format_code)
            overlaps = is_same and other.date_from <= report.date_to and report.date_from <= other.date_to
            corrects = report.send_concept == "replace" and other.is_filed
            return bool(overlaps and not corrects and rank(other) > rank(report))

        unsent = self.filtered(lambda report: report.state in ("draft", "computed"))
        return unsent.filtered(lambda report: report._changes_nothing() or any(gives_way(report, o) for o in self))

    def action_open(self) -> dict[str, Any]:
        self.ensure_one()
        return window(self.display_name, self._name, (False, "form"), res_id=self.id)

    def action_open_records(self) -> dict[str, Any]:
        self.ensure_one()
        return self._records_action([("report_id", "=", self.id)])

    def _records_action(self, domain: list[Any], *kinds: str) -> dict[str, Any]:
        self.check_access("read")
        records = self.env["l10n_co_exogena.record"]
        name = self.env._("Records of %s", self.display_name)
        views = ((False, kind) for kind in kinds or ("list", "pivot", "graph", "form"))
        context = records._view_context(self.format_id) | records._report_context(self)
        return window(name, records._name, *views, domain=domain, context=context)

    def action_compare_years(self) -> dict[str, Any]:
        self.ensure_one()
        domain = (self | self._last_year())._with_partials()._records_in_force()
        return self._records_action(domain, "pivot", "graph", "list", "form")

    def action_open_issues(self) -> dict[str, Any]:
        self.ensure_one().check_access("read")
        name = self.env._("Issues of %s", self.display_name)
        options = {"domain": [("report_id", "=", self.id)], "context": {"l10n_co_exogena_report_id": self.id}}
        return window(name, "l10n_co_exogena.issue", (False, "list"), **options)

    def action_open_manual_lines(self) -> dict[str, Any]:
        self.ensure_one().check_access("read")
        if self.proposed_digest and self.has_access("write"):
            self._keep_proposing()
        name = self.env._("Manual lines of %s", self.display_name)
        context = {f"default_{field}": value for field, value in self._manual_line_defaults().items()}
        return window(name, "l10n_co_exogena.manual.line", domain=self._manual_line_domain(), context=context)

    def action_open_filing(self) -> dict[str, Any]:
        self.ensure_one().check_access("read")
        return self.env["l10n_co_exogena.filing"]._of(self.company_id, self.date_to.year)._open()
