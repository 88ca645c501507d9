"""Replacements, total or partial, and what DIAN has once they are filed. PostgreSQL compares, at any size."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import repeat, starmap
from typing import Any

from odoo import Command, api, fields, models
from odoo.exceptions import UserError, ValidationError
from odoo.tools import SQL

from ...assembly import differences
from ...assembly.result import Issue, Record
from ...ledger import planner
from ...ledger.books import among
from ...muisca.problems import Cause, _lt
from ..catalogs.attributes import columns, field_name
from ..shared import dialog

DIFFERENCES_A_READ = 10_000
SCOPES = [("total", "Total: all records, corrected"), ("partial", "Partial: only the picked records")]
NOTHING_FILED = Cause.warning(
    "nothing_filed",
    _lt("No report of this version and period is filed here. Send this only to replace one that was filed elsewhere."),
)
NOTHING_PICKED = Cause.error("nothing_picked", _lt("A partial replacement needs at least one picked record."))
NO_DIFFERENCE = Cause.warning("no_difference", _lt("Nothing differs from what was filed."))
NOT_WITHDRAWN = Cause.error(
    "not_withdrawn",
    _lt(
        "A partial replacement cannot withdraw this record, so DIAN would keep it. Make the replacement total, "
        "unless MUISCA rejected the record."
    ),
)


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    replaces_id = fields.Many2one("l10n_co_exogena.report", ondelete="restrict", index="btree_not_null")
    replacement_scope = fields.Selection(SCOPES, "Kind of replacement", default="total", required=True)
    picked_record_ids = fields.Many2many("l10n_co_exogena.record", string="Picked records")
    picks_were_rejected = fields.Boolean("MUISCA rejected these records")
    difference_ids = fields.One2many("l10n_co_exogena.difference", "report_id", "Differences", readonly=True)
    needs_total = fields.Boolean("Needs to be total", compute="_compute_withdrawal")
    withdraws_all = fields.Boolean("Withdraws every record", compute="_compute_withdrawal")

    @api.depends("state", "computed_on")
    def _compute_withdrawal(self) -> None:
        for report in self:
            is_ready = report.state == "computed" and report.send_concept == "replace"
            is_empty = is_ready and not (report.record_count or report.error_count)
            is_partial = is_ready and report._is_partial()
            report.needs_total = is_partial and (is_empty or report._has_differences("stays"))
            report.withdraws_all = is_empty and not is_partial and report._has_differences()

    @api.constrains("company_id", "format_id", "date_from", "date_to", "send_concept", "replaces_id")
    def _check_replaces(self) -> None:
        for report in self.filtered("replaces_id"):
            if report.send_concept != "replace" or report.replaces_id not in report._filed_before():
                text = self.env._(
                    "Only a replacement replaces, and only a filed report of its company, version and period."
                )
                raise ValidationError(text)

    @api.constrains("picked_record_ids", "replaces_id")
    def _check_picks(self) -> None:
        for report in self:
            if report.picked_record_ids.report_id - report._filed_before():
                raise ValidationError(self.env._("Pick records only from the filed reports that this one corrects."))

    def _is_partial(self) -> bool:
        return (self.send_concept, self.replacement_scope) == ("replace", "partial")

    def _overlapping(self) -> models.Model:
        """Return the other reports of this version that share a day with it, oldest first."""
        return self._neighbours(("format_id", "=", self.format_id.id)).sorted("computed_on, id")

    def _covers(self, other: models.Model) -> bool:
        """Tell that the other is of this period. A total replacement also covers what was filed for a part of it."""
        if self.send_concept == "replace" and not self._is_partial():
            return bool(self.date_from <= other.date_from and other.date_to <= self.date_to)
        return (self.date_from, self.date_to) == (other.date_from, other.date_to)

    def _is_after(self, other: models.Model) -> bool:
        return bool(self.computed_on) and (self.computed_on, self.id) > (other.computed_on, other.id)

    def _filed_before(self) -> models.Model:
        """Return the filed reports of this version and period that still count, oldest first."""
        return self._overlapping().filtered(lambda other: other.state == "filed" and self._covers(other))

    def _picks(self) -> list[Record] | None:
        if not self._is_partial():
            return None
        texts = ("concept", "name", "number", "second_name", "second_number")
        rows = ([(), *(r[name] or "" for name in texts), r.contact_key, r.second_key] for r in self.picked_record_ids)
        return list(starmap(Record, rows))

    def _has_differences(self, kind: str = "") -> bool:
        domain = [("report_id", "=", self._origin.id), ("kind", "=?", kind)]
        return bool(self._rows_model("difference").sudo().search_count(domain, limit=1))

    def _changes_nothing(self) -> bool:
        is_sound = self.state == "computed" and self.replaces_id and not self.error_count
        return bool(is_sound and not self._has_differences())

    def _replacement_issues(self) -> Iterator[Issue]:
        if self.send_concept != "replace":
            return
        if self._is_partial() and not self.picked_record_ids:
            yield Issue(NOTHING_PICKED())
        elif not self._filed_before():
            yield Issue(NOTHING_FILED())
        elif not self._has_differences():
            yield Issue(NO_DIFFERENCE())
        for row in self._rows_model("difference").sudo().search([("report_id", "=", self.id), ("kind", "=", "stays")]):
            yield Issue(NOT_WITHDRAWN(), " ".join(filter(None, [row.concept, row.number, row.name])))

    def _store_differences(self) -> None:
        if self.send_concept != "replace" or not (before := self._filed_before()):
            return
        filed, missing = before._overlaid(), "removed"
        if self._is_partial():
            named = self._stored(self._named_records())
            filed = SQL("SELECT * FROM (%s) filed WHERE key IN (SELECT key FROM (%s) named)", filed, named)
            # A file has no way to name a record that is to go.
            missing = "rejected" if self.picks_were_rejected else "stays"
        for found in self._differences(filed, self._own_records()):
            rows = ((missing if kind == "removed" else kind, *rest) for kind, *rest in found)
            self._store_rows("difference", differences.Difference._fields, rows)

    def _refuse_unless_replaceable(self) -> None:
        self.ensure_one().check_access("write")
        if self.state != "filed":
            raise UserError(self.env._("Only a filed report can be replaced."))

    def action_replace(self) -> dict[str, Any]:
        self._refuse_unless_replaceable()
        return dialog(self.env["l10n_co_exogena.replacement.wizard"], self.env._("Replace"), default_report_id=self.id)

    def action_show_differences(self) -> dict[str, Any]:
        """Open the replacement that is being prepared, or compute a total one, which lists them all."""
        self._refuse_unless_replaceable()
        pending = self._pending_replacement()
        if pending._is_partial() and not pending._changes_nothing():
            return pending.action_open()
        last = self._filed_before().filtered(lambda other: other._is_after(self))[-1:] or self
        return last._replacement().action_open()

    def action_make_total(self) -> None:
        self._begin("computed")
        self._redefine_replacement()
        self._run(generate=False)

    def action_confirm_rejected(self) -> None:
        self._begin("computed")
        self.picks_were_rejected = True
        self._run(generate=False)

    def _pending_replacement(self) -> models.Model:
        """Return the replacement that is being prepared for this filed report's period."""
        unfiled = self._overlapping().filtered(lambda other: not other.is_filed and other.send_concept == "replace")
        return unfiled.filtered(self._covers).sorted(lambda other: (other.state == "generated", other.id))[-1:]

    def _redefine_replacement(self, picked_ids: Sequence[int] = (), were_rejected: bool = False) -> None:
        """With no picked records it is total."""
        picks = {"picked_record_ids": [Command.set(picked_ids)], "picks_were_rejected": were_rejected}
        self.write({"replacement_scope": "partial" if picked_ids else "total", **picks})

    def _replacement(self, picked_ids: Sequence[int] = (), were_rejected: bool = False) -> models.Model:
        """Compute a replacement of this report, so that the user sees what differs before any number is taken."""
        # There is only one at a time: a second beside it could be sent by mistake.
        report = self._pending_replacement()
        if report.state in ("queued", "generated"):
            if not (picked_ids or report._is_partial()):
                return report
            text = self.env._("%s is under way. Mark it as filed, or discard its files, first.", report.display_name)
            raise UserError(text)
        values = self._convert_to_write({n: self[n] for n in ("company_id", "format_id", "date_from", "date_to")})
        values |= {"send_concept": "replace", "replaces_id": self.id}
        report.write(values)
        report = report or self.create(values)
        report._redefine_replacement(picked_ids, were_rejected)
        report._run(generate=False)
        return report

    def _later_partials(self) -> models.Model:
        filed = self._filed_before() if self.state == "filed" else self.browse()
        return filed.filtered(lambda other: other._is_partial() and other._is_after(self))

    def _with_partials(self) -> models.Model:
        """Return these reports, and the filed partial replacements that correct them."""
        return self.union(*(report._later_partials() for report in self))

    def _replaced_records(self) -> models.Model:
        """Return the records of these reports that a later, filed partial replacement stands in for."""
        query = """SELECT id FROM l10n_co_exogena_record record
                    WHERE report_id = %(id)s
                      AND %(key)s IN (SELECT %(key)s FROM l10n_co_exogena_record record WHERE %(named)s)"""
        ids = []
        for report in self:
            if later := report._later_partials():
                key = SQL("ROW(%s)::text", columns(report.format_id._declaration.key))
                found = self.env.execute_query(SQL(query, id=report.id, key=key, named=later._named_records()))
                ids += [id_ for (id_,) in found]
        return self._rows_model("record").browse(ids)

    def _records_in_force(self) -> list[Any]:
        """Return the domain of these reports' records that no partial replacement has replaced."""
        return [("report_id", "in", self.ids), ("id", "not in", self._replaced_records().ids)]

    def _totals_in_force(self) -> Counter[tuple[str, str]]:
        """Return the totals of those records, by concept and attribute."""
        totals: Counter[tuple[str, str]] = Counter()
        for total in self.total_ids:
            totals[total.concept, total.attribute] += round(total.total)
        for record in self._replaced_records():
            for attribute in record.report_id.format_id._declaration.amounts:
                totals[record.concept, attribute.name] -= round(record[field_name(attribute.name)])
        return totals

    def _keyed(self, records: SQL) -> SQL:
        """Return a query of (key, head, attributes), from one of records with their attributes as an array."""
        declaration = self.format_id._declaration
        key = SQL(", ").join(SQL("attributes[%s]", declaration.positions[name] + 1) for name in declaration.key)
        query = """SELECT ROW(%s)::text AS key, ARRAY[concept, name, number, total::text]::text[] AS head, attributes
                     FROM (%s) record"""
        return SQL(query, key, records)

    def _stored(self, condition: SQL) -> SQL:
        query = """SELECT concept, name, number, total, ARRAY[%s] AS attributes
                     FROM l10n_co_exogena_record record WHERE %s OFFSET 0"""
        return self._keyed(SQL(query, columns(self.format_id._declaration.names), condition))

    def _own_records(self) -> SQL:
        return self._stored(SQL("report_id = %s", self.id))

    def _named_records(self) -> SQL:
        """Return the condition on the records whose keys these partial replacements stand in for."""
        return SQL("(%s OR %s)", among("report_id", self.ids), among("record.id", self.picked_record_ids.ids))

    def _overlaid(self) -> SQL:
        """Return what DIAN has of these filed reports: the whole one, with each partial one laid over it."""
        query = """SELECT * FROM (%s) filed WHERE NOT EXISTS (SELECT FROM (%s) later WHERE later.key = filed.key)
                   UNION ALL %s"""
        filed = self[0]._own_records()
        for report in self[1:]:
            filed = SQL(query, filed, report._stored(report._named_records()), report._own_records())
        return filed

    def _differences(self, filed: SQL, new: SQL) -> Iterator[list[differences.Difference]]:
        """Yield how two queries of `_keyed` differ, some at a time."""
        query = """SELECT filed.head || filed.attributes, new.head || new.attributes
                     FROM (%s) filed FULL JOIN (%s) new USING (key)
                    WHERE filed.attributes IS DISTINCT FROM new.attributes"""
        declaration = self.format_id._declaration
        for pairs in planner.stream(self.env.cr, SQL(query, filed, new), repeat(DIFFERENCES_A_READ), planner.READING):
            yield [differences.between(declaration, *pair) for pair in pairs]
