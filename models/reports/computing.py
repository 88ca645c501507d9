"""Computing a report, and storing what its source gives. What 1011 proposes from the books waits for a user."""

import math
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.sql_db import BaseCursor
from odoo.tools import SQL

from ...assembly.batches import storage
from ...assembly.batches.run import READ, Run
from ...assembly.result import ZERO, Issue, Result
from ...ledger import bulk, kept_reading, planner, trace
from ...ledger.bulk import to_json
from ...muisca import clock
from ...muisca.formats import TREATMENTS
from ...muisca.problems import Cause, _lt
from ..books.source_ledger import BooksCache
from ..catalogs.attributes import field_name
from ..shared import account_link, accounts_of, digest, without_collector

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
PROPOSED = Cause.warning(
    "proposed",
    _lt("These are book values, and DIAN asks for those of the tax return. Adjust them if need be, and confirm them."),
)
ONE_SOURCE = {
    "total": Cause.warning(
        "total_on_one_source",
        _lt("This format's control total is known from one other program alone. Try the file in DIAN's prevalidador."),
    ),
    "layout": Cause.warning(
        "layout_on_one_source",
        _lt(
            "This format's layout and control total are known from one other program alone. Try the file in DIAN's "
            "prevalidador."
        ),
    ),
}
LEDGER = "l10n_co_exogena.source.ledger"
ROW_MODELS = ("record", "issue", "total", "pooled.party", "reconciliation.line", "left.out", "difference")


def has_ended(last_day: date) -> bool:
    return last_day < clock.now().date()


def forget_work(cr: BaseCursor, keys: list[int]) -> None:
    """Delete the traces and the waiting records of these reports or trials."""
    trace.forget(cr, keys)
    storage.forget(cr, keys)


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    cancelled = fields.Json("Records that came to zero", readonly=True, copy=False, prefetch=False)

    batches_done = fields.Integer("Third parties done (%)", readonly=True, copy=False)
    proposed_digest = fields.Char(readonly=True, copy=False, help="Set while it holds values proposed from the books.")
    confirmed_digest = fields.Char(readonly=True, copy=False, help="That of the values which a user last confirmed.")
    awaits_confirmation = fields.Boolean(compute="_compute_awaits_confirmation")

    @api.depends("proposed_digest", "confirmed_digest", "computed_on")
    def _compute_awaits_confirmation(self) -> None:
        for report in self:
            is_confirmed = report.proposed_digest in (False, report.confirmed_digest)
            report.awaits_confirmation = bool(report.computed_on) and not is_confirmed

    def action_compute(self) -> bool:
        """Store the records and issues. Generated files are discarded first."""
        self._begin("draft", "queued", "computed", "generated")
        self._compute_results({})
        return True

    def action_propose(self) -> None:
        """Ask for the proposal in a company that entered the format by hand."""
        self._begin("draft", "computed", "generated")
        self.env["l10n_co_exogena.settings"]._ensure(self.company_id).with_env(self.env).proposal_1011 = "yes"
        self._run(generate=False)

    def action_confirm_proposal(self) -> None:
        """Take the values as those of the tax return. They stay confirmed for as long as they stay the same."""
        self._begin("computed")
        for report in self.filtered("awaits_confirmation"):
            report._refuse_if_outdated()
            report._keep_proposing()
            query = "DELETE FROM l10n_co_exogena_issue WHERE report_id = %s AND cause = %s"
            self.env.cr.execute(SQL(query, report.id, PROPOSED.code))
            report._forget_rows()
            report._set(confirmed_digest=report.proposed_digest, warning_count=report.warning_count - 1)
            report.message_post(body=self.env._("The proposed values were confirmed as those of the tax return."))

    def _keep_proposing(self) -> None:
        """A manual line would otherwise tell that the company enters the format by hand."""
        settings = self.env["l10n_co_exogena.settings"]._ensure(self.company_id)
        if not settings.proposal_1011:
            settings.proposal_1011 = "yes"

    def _refuse_if_unconfirmed(self) -> None:
        if self.awaits_confirmation:
            raise UserError(self.env._("%s holds book values. Confirm them first.", self.display_name))

    def _source(self) -> models.AbstractModel:
        return self.env[self.format_id.source].sudo()

    def _rows_model(self, name: str) -> models.Model:
        return self.env[f"l10n_co_exogena.{name}"]

    def _clear(self) -> None:
        for name in ROW_MODELS:
            table = SQL.identifier(self._rows_model(name)._table)
            self.env.cr.execute(SQL("DELETE FROM %s WHERE report_id = ANY(%s)", table, self.ids))
        forget_work(self.env.cr, self.ids)
        self._forget_rows()
        counts = dict.fromkeys(("record_count", "error_count", "warning_count", "total", "manual_total"), 0)
        self._set(state="draft", fingerprint=False, contact_keys=False, cancelled=False, computed_on=False, **counts)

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
                outcome = report._assemble(cache, report.id, until, report._start_over)
                if isinstance(outcome, Result):
                    report._store(outcome, cache)
                else:
                    report._set(state="queued", batches_done=outcome)

    def _assemble(self, cache: BooksCache, key: int, until: float, start_over: Callable[[], None]) -> Result | int:
        """Return the result, whose records are left waiting under the key, or else the percentage that is done."""
        source, report, cr = self._source(), self.sudo(), self.env.cr
        if self.format_id.source != LEDGER:
            return self._assemble_whole(cache, key, start_over)
        basis, is_read = self._resume_reading(cache, key)
        reader, waiting = source._reader(report, cache), storage.Storage(cr, key, basis)
        reads_entries = reader.reads_entries and reader.scope.accounts
        if reads_entries and not waiting.load():
            reader.scope.parts.store()
            if not is_read and time.monotonic() > until:
                start_over()
                kept_reading.keep(reader.books, key, basis)
                return READ
        if not TREATMENTS[self.format_code].in_batches:
            return self._assemble_whole(cache, key, start_over)
        inputs, manual_lines = source._prepare(report, reader, cache, key)
        run = Run(inputs, manual_lines, waiting, source._batch_size())
        if result := run.step(until, start_over):
            return source._complete(report, reader, inputs, result)
        if reads_entries:
            kept_reading.keep(reader.books, key, basis)
        return run.percentage

    def _assemble_whole(self, cache: BooksCache, key: int, start_over: Callable[[], None]) -> Result:
        start_over()
        whole: Result = self._source()._read_report(self.sudo(), cache, key)
        storage.Storage(self.env.cr, key).keep_records(whole.records, in_order=True)
        return whole

    def _resume_reading(self, cache: BooksCache, key: int) -> tuple[str, bool]:
        """Return what stands for the books, and whether an earlier step has read these very ones."""
        if kept := kept_reading.basis_of(self.env.cr, key):
            resumed = BooksCache()
            kept_reading.take_up(
                self._source()._books(self.company_id.sudo(), self.date_from, self.date_to, resumed), key
            )
            if digest(self._fingerprint_of(resumed, [])) == kept:
                cache.update(resumed)
                return kept, True
        return digest(self._fingerprint_of(cache, [])), False

    def _start_over(self) -> None:
        # Writing the report first keeps a second run on it waiting, and then makes that run start over.
        self._clear()
        self.flush_recordset()

    def _store(self, result: Result, cache: BooksCache) -> None:
        proposed = [record.row for record in result.records] if result.is_proposal else ()
        self._set(proposed_digest=digest(proposed) if proposed else False)
        self._store_records()
        pooled = ((p.concept, p.name, p.number, p.total, to_json({"total": p.trace})) for p in result.pooled)
        self._store_rows("pooled.party", ("concept", "name", "number", "total", "trace"), pooled)
        self._store_totals()
        self._store_reconciliation(result)
        self._store_differences()
        severities = self._store_issues([*result.issues, *self._own_issues(result)])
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
            cancelled=result.cancelled,
            fingerprint=self._fingerprint_of(cache, result.contact_ids),
            failure=False,
            batches_done=0,
        )

    def _store_rows(self, model: str, names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
        id_ = self.id
        bulk.copy(self.env.cr, self._rows_model(model)._table, ("report_id", *names), ((id_, *row) for row in rows))

    def _store_records(self) -> None:
        values = {name: SQL.identifier(name) for name in (*storage.COLUMNS, "position")}
        values |= {"report_id": self.id, "year": self.date_to.year}
        for place, each in enumerate(self.format_id._declaration.attributes, 1):
            values[field_name(each.name)] = SQL("attributes[%s]::numeric" if each.side else "attributes[%s]", place)
        names, selected = SQL(", ").join(map(SQL.identifier, values)), SQL(", ").join(values.values())
        waiting = storage.Storage(self.env.cr, self.id).waiting_records()
        insert = SQL("INSERT INTO l10n_co_exogena_record (%s) SELECT %s FROM (%s) record", names, selected, waiting)
        with planner.using(self.env.cr, planner.SORTING):
            self.env.cr.execute(insert)
        storage.forget(self.env.cr, self.ids)

    def _store_totals(self) -> None:
        names = [attribute.name for attribute in self.format_id._declaration.amounts]
        if not names:
            return
        sums = SQL(", ").join(SQL("NULLIF(sum(%s), 0)::text", SQL.identifier(field_name(name))) for name in names)
        query = "SELECT concept, %s FROM l10n_co_exogena_record WHERE report_id = %s GROUP BY concept ORDER BY concept"
        rows = [
            (concept, name, total, TREATMENTS[self.format_code].tax_return_figure(concept, name))
            for concept, *totals in self.env.execute_query(SQL(query, sums, self.id))
            for name, total in zip(names, totals, strict=True)
            if total
        ]
        self._store_rows("total", ("concept", "attribute", "total", "tax_return_figure"), rows)

    def _store_reconciliation(self, result: Result) -> None:
        accounts = accounts_of(self.with_company(self.company_id).env, filter(None, result.accounts))
        codes = {account.id: account.code for account in accounts}
        lines: list[tuple[Any, ...]] = []
        left_out: list[tuple[Any, ...]] = []
        for account_id, line in result.accounts.items():
            account = (*account_link(account_id).values(), codes.get(account_id) or None)
            steps = [step for figure in line.left_out.values() for step in figure.trace]
            traces = to_json({"named": line.named.trace, "pooled": line.pooled.trace, "left_out": steps})
            figures = (line.named.amount, line.pooled.amount, line.left_out_total, line.rounding, line.difference)
            lines.append((*account, line.ledger, line.manual, *figures, traces, to_json(line.destinations)))
            left_out += [
                (*account, reason, figure.amount, to_json({"total": figure.trace}))
                for reason, figure in line.left_out.items()
                if figure.amount
            ]
        names = ("ledger", "manual", "named", "pooled", "left_out", "rounding", "difference", "trace", "destinations")
        self._store_rows("reconciliation.line", (*account_link(None), "code", *names), lines)
        self._store_rows("left.out", (*account_link(None), "code", "reason", "total", "trace"), left_out)
        for name in ("reconciliation.line", "left.out"):
            self._rows_model(name)._copy_names(self)

    def _store_issues(self, issues: list[Issue]) -> Counter[str]:
        # A party in both places of a record, or a project with several units, is found at fault more than once.
        rows = {}
        for (cause, values), subject, model, ids, partner_id, amount, defaults, question, *_ in issues:
            key = (cause.severity, cause.code, to_json(values), subject, model, to_json(list(ids)))
            rows[key] = (
                *key,
                partner_id,
                round(amount),
                defaults and to_json(defaults),
                question and to_json(question),
            )
        names = ("severity", "cause", "values", "subject", "res_model", "res_ids", "partner_id", "amount", "defaults")
        self._store_rows("issue", (*names, "question"), rows.values())
        return Counter(key[0] for key in rows)

    def _own_issues(self, result: Result) -> Iterator[Issue]:
        version, year = self.format_id, self.date_to.year
        if not result.record_count and not any(issue.problem.is_error for issue in result.issues):
            yield Issue(NOTHING())
        if not self._is_due_version():
            due = version._for_year([version.code], year)
            yield Issue(OTHER_VERSION_DUE(year=year, version=due.version) if due else NO_VERSION(year=year))
        if result.record_count and version._declaration.one_source:
            yield Issue(ONE_SOURCE[version._declaration.one_source]())
        if not version.is_monthly and not self._is_whole_year():
            yield Issue(PART_OF_YEAR())
        if not has_ended(self.date_to):
            yield Issue(NOT_ENDED(day=f"{self.date_to:%d/%m/%Y}"))
        for other in self._live_neighbours().filtered(lambda other: other.format_id != version):
            yield Issue(OTHER_VERSION_LIVE(), other.display_name, self._name, other.ids)
        yield from self._repeated_keys()
        yield from self._replacement_issues()
        if self.proposed_digest not in (False, self.confirmed_digest):
            yield Issue(PROPOSED())

    def _live_neighbours(self) -> models.Model:
        return self.sudo()._neighbours(("state", "in", ("generated", "filed", "replaced")))

    def _repeated_keys(self) -> Iterator[Issue]:
        """Find the keys that DIAN has, or is about to get, from another report of the same version and period."""
        key = SQL(", ").join(SQL.identifier(field_name(name)) for name in self.format_id._declaration.key)
        keys = "SELECT %s FROM l10n_co_exogena_record WHERE report_id = %s"
        for other in self._live_neighbours() if self.send_concept == "insert" else ():
            if other.format_id == self.format_id and other.state != "replaced":
                both = SQL("%s INTERSECT %s", SQL(keys, key, self.id), SQL(keys, key, other.id))
                if count := self.env.execute_query(SQL("SELECT count(*) FROM (%s) repeated", both))[0][0]:
                    yield Issue(KEYS_LIVE(count=count), other.display_name, self._name, other.ids)
