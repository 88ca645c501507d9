"""Computing a report, and storing what its source gives."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from datetime import date
from typing import Any

from odoo import fields, models
from odoo.tools import SQL

from ...assembly.batches import storage
from ...assembly.batches.run import Run
from ...assembly.result import ZERO, Issue, Result
from ...ledger import planner, trace
from ...ledger.bulk import to_json
from ...muisca import clock
from ...muisca.formats import TREATMENTS
from ...muisca.problems import Cause, _lt
from ..books.source_ledger import BooksCache
from ..catalogs.attributes import field_name
from ..shared import digest, without_collector

NOTHING = Cause.warning("nothing_to_report", _lt("There is nothing to report in this period, so no file is written."))
OTHER_VERSION_DUE = Cause.warning(
    "other_version_due", _lt("Tax year %(year)s is filed in version %(version)s of this format, not this one.")
)
NO_VERSION = Cause.warning(
    "no_version_for_year",
    _lt("The addon lacks the version of this format that tax year %(year)s is filed in. DIAN may refuse this one."),
)
OTHER_VERSION_LIVE = Cause.warning(
    "other_version_live", _lt("Another version of this format has files for the period. Send only one.")
)
PART_OF_YEAR = Cause.warning("part_of_year", _lt("This is a yearly format, and the period is not the whole year."))
NOT_ENDED = Cause.warning(
    "period_not_ended",
    _lt("The period ends on %(day)s, so these figures are not final. Compute it again after that day."),
)
KEYS_LIVE = Cause.error(
    "keys_live",
    _lt(
        "It already has files with %(count)s of these records, and DIAN refuses an insertion that repeats one. "
        "Discard its files or, if it is filed, send a replacement."
    ),
)
LEDGER = "l10n_co_exogena.source.ledger"
ROW_MODELS = ("record", "issue", "total", "pooled.party", "reconciliation.line", "left.out", "difference")


def has_ended(last_day: date) -> bool:
    return last_day < clock.now().date()


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    batches_done = fields.Integer("Third parties done (%)", readonly=True, copy=False)

    def init(self) -> None:
        storage.create_tables(self.env.cr)
        return super().init()

    def action_compute(self) -> bool:
        """Store the records and issues. Generated files are discarded first."""
        self._begin("draft", "queued", "computed", "generated")
        self._compute_results({})
        return True

    def _source(self) -> models.AbstractModel:
        return self.env[self.format_id.source].sudo()

    def _rows_model(self, name: str) -> models.Model:
        return self.env[f"l10n_co_exogena.{name}"]

    def _clear(self) -> None:
        for name in ROW_MODELS:
            self._rows_model(name)._delete(self)
        trace.forget(self.env.cr, self.ids)
        storage.forget(self.env.cr, self.ids)
        self._forget_rows()
        counts = dict.fromkeys(("record_count", "error_count", "warning_count", "total", "manual_total"), 0)
        self._set(state="draft", fingerprint=False, contact_keys=False, computed_on=False, **counts)

    def _forget_rows(self) -> None:
        for name in ROW_MODELS:
            self._rows_model(name).invalidate_model()
        self.invalidate_recordset()

    def _compute_results(self, cache: BooksCache, until: float = math.inf) -> None:
        """Past `until`, on the monotonic clock, a long report stops and stays queued. Another call goes on."""
        for report in self:
            report.company_id._l10n_co_exogena_checked_filer()
            with without_collector(), self.env.cr.savepoint(), planner.using(self.env.cr, planner.SCANNING):
                if report.state == "generated":
                    report._discard(refill=True)
                report._compute_one(cache, until)

    def _compute_one(self, cache: BooksCache, until: float) -> None:
        if not self._goes_in_batches():
            self._start_over()
            result = self._source()._read_report(self.sudo(), cache, self.id)
            self._store_records(result)
            self._store(result, cache)
            return
        outcome = self._step_in_batches(cache, self.id, until, self._start_over)
        if isinstance(outcome, Result):
            self._store_waiting_records()
            self._store(outcome, cache)
        else:
            self._set(state="queued", batches_done=outcome)

    def _goes_in_batches(self) -> bool:
        return self.format_id.source == LEDGER and TREATMENTS[self.format_code].in_batches

    def _step_in_batches(
        self, cache: BooksCache, key: int, until: float, start_over: Callable[[], None]
    ) -> Result | int:
        """Return the result, whose records are left waiting in the storage, or else the percentage that is done."""
        source, report = self._source(), self.sudo()
        waiting = storage.Storage(self.env.cr, key, digest(self._fingerprint_of(cache, [])))
        reader = source._reader(report, cache)
        inputs, manual_lines = source._prepare(report, reader, cache, key)
        run = Run(inputs, manual_lines, waiting, source._batch_size())
        result = run.step(until, start_over)
        return source._complete(report, reader, inputs, result) if result else run.percentage

    def _store_waiting_records(self) -> None:
        declaration = self.format_id._declaration
        values = {name: SQL.identifier(name) for name in (*storage.COLUMNS, "position")}
        values |= {"report_id": self.id, "year": self.date_to.year, "second_key": 0}
        for place, each in enumerate(declaration.attributes, 1):
            values[field_name(each.name)] = SQL("attributes[%s]::numeric" if each.side else "attributes[%s]", place)
        insert = SQL(
            "INSERT INTO l10n_co_exogena_record (%s) SELECT %s FROM (%s) record",
            SQL(", ").join(map(SQL.identifier, values)),
            SQL(", ").join(values.values()),
            storage.Storage(self.env.cr, self.id).waiting_records(),
        )
        with planner.using(self.env.cr, planner.SORTING):
            self.env.cr.execute(insert)
        storage.forget(self.env.cr, self.ids)

    def _start_over(self) -> None:
        # Writing the report first keeps a second run on it waiting, and then makes that run start over.
        self._clear()
        self.flush_recordset()

    def _store(self, result: Result, cache: BooksCache) -> None:
        """Store all but the records, which are there already."""
        self._rows_model("pooled.party")._insert(
            ("report_id", "concept", "name", "number", "total", "trace"),
            ((self.id, p.concept, p.name, p.number, p.total, to_json({"total": p.trace})) for p in result.pooled),
        )
        self._store_totals()
        self._store_reconciliation(result)
        self._store_differences()
        issues = [*result.issues, *self._own_issues(result)]
        severities = self._store_issues(issues)
        self._forget_rows()
        self._set(
            state="computed",
            record_count=result.record_count,
            error_count=severities["error"],
            warning_count=severities["warning"],
            total=result.total,
            manual_total=float(sum((record.manual_total for record in result.records), ZERO)),
            computed_on=fields.Datetime.now(),
            contact_keys=result.contact_ids,
            fingerprint=self._fingerprint_of(cache, result.contact_ids),
            failure=False,
            batches_done=0,
        )

    def _store_records(self, result: Result) -> None:
        id_, year = self.id, str(self.date_to.year)
        names = ("concept", "name", "number", "second_name", "second_number", "contact_key", "second_key", "total")
        self._rows_model("record")._insert(
            (
                *("report_id", "position", "year", *names, "manual_total", "is_pooled", "trace"),
                *map(field_name, self.format_id._declaration.names),
            ),
            (
                (id_, position, year, *record[1:11], to_json(record.trace), *record.row)
                for position, record in enumerate(result.records, 1)
            ),
        )

    def _store_totals(self) -> None:
        names = [attribute.name for attribute in self.format_id._declaration.amounts]
        if not names:
            return
        sums = SQL(", ").join(SQL("NULLIF(sum(%s), 0)::text", SQL.identifier(field_name(name))) for name in names)
        query = "SELECT concept, %s FROM l10n_co_exogena_record WHERE report_id = %s GROUP BY concept ORDER BY concept"
        treatment = TREATMENTS[self.format_code]
        self._rows_model("total")._insert(
            ("report_id", "concept", "attribute", "total", "tax_return_figure"),
            [
                (self.id, concept, name, total, treatment.tax_return_figure(concept, name))
                for concept, *totals in self.env.execute_query(SQL(query, sums, self.id))
                for name, total in zip(names, totals, strict=True)
                if total
            ],
        )

    def _store_reconciliation(self, result: Result) -> None:
        accounts = self.env["account.account"].sudo().with_company(self.company_id)
        codes = {account.id: account.code for account in accounts.browse(filter(None, result.accounts))}
        lines: list[tuple[Any, ...]] = []
        left_out: list[tuple[Any, ...]] = []
        for account_id, line in result.accounts.items():
            account = (self.id, account_id, codes.get(account_id) or None)
            steps = [step for figure in line.left_out.values() for step in figure.trace]
            traces = to_json({"named": line.named.trace, "pooled": line.pooled.trace, "left_out": steps})
            figures = (line.named.amount, line.pooled.amount, line.left_out_total, line.rounding, line.difference)
            lines.append((*account, line.ledger, line.manual, *figures, traces, to_json(line.destinations)))
            left_out += [
                (*account, reason, figure.amount, to_json({"total": figure.trace}))
                for reason, figure in line.left_out.items()
                if figure.amount
            ]
        head = ("report_id", "account_id", "code")
        names = ("ledger", "manual", "named", "pooled", "left_out", "rounding", "difference", "trace")
        self._rows_model("reconciliation.line")._insert((*head, *names, "destinations"), lines)
        self._rows_model("left.out")._insert((*head, "reason", "total", "trace"), left_out)
        for name in ("reconciliation.line", "left.out"):
            self._rows_model(name)._copy_names(self)

    def _store_issues(self, issues: list[Issue]) -> Counter[str]:
        # A party in both places of a record, or a project with several units, is found at fault more than once.
        rows = {}
        for problem, subject, model, ids, partner_id, amount, defaults in issues:
            key = (
                problem.cause.severity,
                problem.cause.code,
                to_json(problem.values),
                subject,
                model,
                to_json(list(ids)),
            )
            rows[key] = (self.id, *key, partner_id, round(amount), defaults and to_json(defaults))
        names = ("severity", "cause", "values", "subject", "res_model", "res_ids", "partner_id", "amount", "defaults")
        self._rows_model("issue")._insert(("report_id", *names), rows.values())
        return Counter(key[0] for key in rows)

    def _own_issues(self, result: Result) -> Iterator[Issue]:
        version, year = self.format_id, self.date_to.year
        if not result.record_count and not any(issue.problem.is_error for issue in result.issues):
            yield Issue(NOTHING())
        if not version._declaration.covers(year):
            due = version._for_year([version.code], year)
            yield Issue(OTHER_VERSION_DUE(year=year, version=due.version) if due else NO_VERSION(year=year))
        if not version.is_monthly and not self._is_whole_year():
            yield Issue(PART_OF_YEAR())
        if not has_ended(self.date_to):
            yield Issue(NOT_ENDED(day=self.date_to.isoformat()))
        for other in self._live_neighbours().filtered(lambda other: other.format_id != version):
            yield Issue(OTHER_VERSION_LIVE(), other.display_name, self._name, other.ids)
        yield from self._repeated_keys()
        yield from self._replacement_issues()

    def _live_neighbours(self) -> models.Model:
        live = [("format_id.code", "=", self.format_code), ("state", "in", ("generated", "filed", "replaced"))]
        return self.sudo().search([*self._same_period_domain(), *live])

    def _repeated_keys(self) -> Iterator[Issue]:
        """Find the keys that DIAN has, or is about to get, from another report of the same version and period."""
        key = SQL(", ").join(SQL.identifier(field_name(name)) for name in self.format_id._declaration.key)
        keys = "SELECT %s FROM l10n_co_exogena_record WHERE report_id = %s"
        for other in self._live_neighbours() if self.send_concept == "insert" else ():
            if other.format_id == self.format_id and other.state != "replaced":
                both = SQL("%s INTERSECT %s", SQL(keys, key, self.id), SQL(keys, key, other.id))
                if count := self.env.execute_query(SQL("SELECT count(*) FROM (%s) repeated", both))[0][0]:
                    yield Issue(KEYS_LIVE(count=count), other.display_name, self._name, other.ids)
