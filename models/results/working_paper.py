"""The working paper: reports' records, reconciliation and issues, as a workbook."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from odoo import fields, models
from odoo.exceptions import UserError
from odoo.tools import SQL

from ...sheets.headers import workbook_titles
from ...sheets.workbook import Sheet, Value, write_workbook
from ..shared import download
from .reconciliation_line import BEFORE_CLOSING

# The rows that a worker can safely write within Odoo's default limit of CPU time.
MAX_RECORDS = 120_000
RECONCILED = ("ledger", "manual", "named", "pooled", "left_out", "rounding", "difference")
Rows = Iterator[list[Value]]


def _title(model: models.Model, name: str) -> str:
    return model._fields[name]._description_string(model.env)


def _label(record: models.Model, name: str) -> str:
    return dict(record._fields[name]._description_selection(record.env)).get(record[name], "")


def _exact(rows: models.Model, *names: str) -> dict[int, list[Decimal]]:
    """Return amounts by row id with all their digits, which the ORM's floats would lose."""
    amounts = SQL(", ").join(SQL("COALESCE(%s, 0)::text", SQL.identifier(name)) for name in names)
    query = SQL("SELECT id, %s FROM %s WHERE id = ANY(%s)", amounts, SQL.identifier(rows._table), rows.ids)
    return {id_: [Decimal(text) for text in texts] for id_, *texts in rows.env.execute_query(query)}


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    def action_download_working_paper(self) -> dict[str, Any]:
        self.check_access("read")
        if not (computed := self.filtered("computed_on")):
            raise UserError(self.env._("No report has been computed yet, so there is no working paper."))
        if computed._has_long_paper():
            return self.env["l10n_co_exogena.paper"]._of(computed)._open()
        return download(f"/l10n_co_exogena/working_paper?reports={','.join(map(str, computed.ids))}")

    def _paper_limit(self) -> int:
        limit = self.env["ir.config_parameter"].sudo().get_param("l10n_co_exogena.paper_limit", MAX_RECORDS)
        return max(int(limit), 1)

    def _has_long_paper(self) -> bool:
        return bool(sum(r.record_count + r.error_count + r.warning_count for r in self) > self._paper_limit())

    def _in_paper_order(self) -> models.Model:
        return self.sorted(lambda report: (report.format_code, report.date_to, report.id))

    def _working_paper(self) -> bytes:
        self.check_access("read")
        if self._has_long_paper():
            raise UserError(self.env._('This working paper is long. Ask for it with the "Working paper" button.'))
        self.env.flush_all()
        reports = self._in_paper_order()
        return write_workbook(
            [
                *(report._records_sheet() for report in reports),
                reports._reconciliation_sheet(),
                reports._left_out_sheet(),
                reports._issues_sheet(reports.issue_ids),
                reports._situation_sheet(),
            ]
        )

    def _records_sheet(self) -> Sheet:
        return self._sheet_of_records(0, self.record_count)

    def _sheet_of_records(self, start: int, count: int) -> Sheet:
        declaration = self.format_id._declaration
        attributes, titles = declaration.attributes, list(workbook_titles(declaration).values())

        def rows() -> Rows:
            for row in self.env["l10n_co_exogena.record"]._rows(self, start, count):
                yield [
                    Decimal(text) if text and each.side else text for each, text in zip(attributes, row, strict=True)
                ]

        return Sheet(self.display_name.replace(" · ", " "), titles, rows())

    def _account_cells(self, line: models.Model) -> list[Value]:
        name = line.display_name.removeprefix(line.code or "").strip()
        return [line.report_id.display_name, line.code or "", name]

    def _account_titles(self) -> list[str]:
        return [self.env._("Report"), self.env._("Account"), self.env._("Account name")]

    def _reconciliation_sheet(self) -> Sheet:
        lines = self.reconciliation_ids
        amounts = _exact(lines, *RECONCILED)
        # As on the screen, and in a trial balance.
        closing = lines._closing_rows()
        sizes = _exact(closing, "total")
        closed = {(row.report_id, row.code, row.account_id): sizes[row.id][0] for row in closing}
        for line in lines:
            for name in BEFORE_CLOSING.values():
                amounts[line.id][RECONCILED.index(name)] -= closed.get((line.report_id, line.code, line.account_id), 0)
        return Sheet(
            self.env._("Reconciliation"),
            [*self._account_titles(), *(_title(lines, name) for name in RECONCILED)],
            ([*self._account_cells(line), *amounts[line.id]] for line in lines),
        )

    def _left_out_sheet(self) -> Sheet:
        lines = self.left_out_before_closing_ids
        amounts = _exact(lines, "total")
        return Sheet(
            self.env._("Left out, by reason"),
            [*self._account_titles(), _title(lines, "reason"), _title(lines, "total")],
            ([*self._account_cells(line), _label(line, "reason"), *amounts[line.id]] for line in lines),
        )

    def _issues_sheet(self, issues: models.Model) -> Sheet:
        amounts = _exact(issues, "amount")
        return Sheet(
            self.env._("Issues"),
            [self.env._("Report"), *(_title(issues, name) for name in ("severity", "message", "amount"))],
            ([i.report_id.display_name, _label(i, "severity"), i.message, amounts[i.id][0] or None] for i in issues),
        )

    def _situation_sheet(self) -> Sheet:
        """On paper, nothing else would tell figures that are out of date from filed ones."""
        names = ("company_id", "date_from", "date_to", "computed_on", "status", "record_count", "freshness_note")
        rows: Rows = (
            [
                report.display_name,
                report.company_id.sudo().name,
                str(report.date_from),
                str(report.date_to),
                f"{fields.Datetime.context_timestamp(self, report.computed_on):%Y-%m-%d %H:%M}",
                _label(report, "status"),
                report.record_count,
                report.freshness_note or "",
            ]
            for report in self
        )
        return Sheet(self.env._("Reports"), [self.env._("Report"), *(_title(self, name) for name in names)], rows)
