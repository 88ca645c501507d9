"""The requests in which a report's files are uploaded to MUISCA, and the sheet that says what to type for each."""

from collections.abc import Iterator
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError, ValidationError
from odoo.tools import format_date

from ...muisca import clock
from ..shared import labels

# The user may come by these after marking the report as filed.
RECEIPT_FIELDS = {"filed_on", "reference", "receipt", "receipt_name"}


class Request(models.Model):
    _name = "l10n_co_exogena.request"
    _description = "MUISCA request"
    _order = "report_id, id"
    _rec_name = "first_file_name"

    report_id = fields.Many2one("l10n_co_exogena.report", required=True, readonly=True, ondelete="cascade", index=True)
    first_file_name = fields.Char("First file's name", readonly=True)
    file_count = fields.Integer("Number of files", readonly=True)
    record_count = fields.Integer("Number of records", readonly=True)
    filed_on = fields.Date()
    reference = fields.Char("Request number")
    receipt = fields.Binary()
    receipt_name = fields.Char("Receipt's file name")
    format_label = fields.Char("Format", compute="_compute_sheet")
    send_numbers = fields.Char(compute="_compute_sheet")
    send_concept = fields.Selection(
        [("insert", "Insertion"), ("total", "Total replacement"), ("partial", "Partial replacement")],
        compute="_compute_sheet",
    )
    replaced_requests = fields.Char("Replaces", compute="_compute_sheet")
    status = fields.Selection(related="report_id.status", related_sudo=False)
    report_status = fields.Selection(related="report_id.status", compute_sudo=False)

    @api.depends("report_id", "first_file_name")
    def _compute_sheet(self) -> None:
        for request in self:
            report = request.report_id
            request.format_label = f"{report.format_id.code} v{report.format_id.version}"
            request.send_numbers = request._files()._send_numbers()
            request.send_concept = report.replacement_scope if report.send_concept == "replace" else "insert"
            replaced = request._replaced()
            request.replaced_requests = ", ".join(each.reference or each.first_file_name for each in replaced)

    def _replaced(self) -> models.Model:
        """Return the filed requests that MUISCA will ask to choose from for this replacement."""
        report = self.report_id
        if not report._is_partial():
            is_pending = report.send_concept == "replace" and not report.is_filed
            return report._filed_before().request_ids if is_pending else self.browse()

        def has_pick(request: models.Model) -> bool:
            first = request._files()[0].first_position
            picked = report.picked_record_ids.filtered(lambda record: record.report_id == request.report_id)
            return any(first <= record.position < first + request.record_count for record in picked)

        return report.picked_record_ids.report_id.request_ids.filtered(has_pick)

    @api.constrains("filed_on")
    def _check_filed_on(self) -> None:
        for request in self.filtered("filed_on"):
            file = request._files()[0]
            values = {"report": request.report_id.display_name, "day": format_date(self.env, file.generated_on)}
            if request.filed_on > clock.now().date():
                raise ValidationError(self.env._("The date of filing cannot be in the future."))
            if request.filed_on < file.generated_on:
                text = self.env._("The files of %(report)s were made on %(day)s, so were not filed before.", **values)
                raise ValidationError(text)
            if request.filed_on.year != file.year:
                text = self.env._(
                    "The files of %(report)s were numbered on %(day)s, and MUISCA takes them only in that year. "
                    "Renumber them first or, if you sent them that year, type that date.",
                    **values,
                )
                raise ValidationError(text)

    def write(self, vals: dict[str, Any]) -> bool:
        self.check_access("write")
        if not vals.keys() <= RECEIPT_FIELDS:
            raise UserError(self.env._("Only a request's date, number and receipt can be entered."))
        for request in self.filtered(lambda request: request.report_id.is_filed):
            if any(request[name] for name in vals):
                raise request.report_id._filed_error()
        return super().write(vals)

    @api.ondelete(at_uninstall=True)
    def _unlink_except_filed(self) -> None:
        self.report_id._refuse_if_filed()

    def _files(self) -> models.Model:
        files = self.report_id.file_ids
        first = files.mapped("name").index(self.first_file_name)
        return files[first : first + self.file_count]

    def _in_upload_order(self) -> models.Model:
        return self.sorted(lambda request: (request._files()[0].year, request._files()[0].number))

    def action_open(self) -> dict[str, Any]:
        return self.report_id.action_open()

    def _sheet_lines(self, place: int) -> Iterator[str]:
        report = self.report_id

        def line(record: models.Model, name: str) -> str:
            field, value = record._fields[name], record[name]
            shown = labels(record, name)[value] if field.type == "selection" else value
            return f"   {field._description_string(self.env)}: {shown}"

        yield f"{place}. {report.format_id.display_name}"
        if report.is_filed:
            yield "   " + self.env._("ALREADY FILED. Do not upload it again.")
        elif report.status != "generated":
            yield "   " + self.env._("DO NOT UPLOAD IT. Generate its files anew first.")
        if report.status not in ("generated", "filed"):
            yield line(report, "status")
        names = ("send_concept", "replaced_requests", "send_numbers", "first_file_name", "file_count", "record_count")
        yield from (line(self, name) for name in names if self[name])
        if self.file_count > 1:
            yield from (f"      {file.name}" for file in self._files())
        yield ""

    def _upload_sheet(self) -> str:
        lines = [
            *(f"{company.name} · NIT {company.vat or ''}" for company in self.report_id.company_id),
            self.env._("Make one request in MUISCA for each entry below, in this order. Do not upload this sheet."),
            "",
        ]
        for place, request in enumerate(self._in_upload_order(), 1):
            lines += request._sheet_lines(place)
        return "\n".join(lines)

    def _receipts(self) -> dict[models.Model, str]:
        """Return the receipts' attachments, with the names that they were uploaded under."""
        own = [("res_model", "=", self._name), ("res_field", "=", "receipt"), ("res_id", "in", self.ids)]
        receipts = self.env["ir.attachment"].sudo().search(own)
        return {receipt: self.browse(receipt.res_id).receipt_name or receipt.name for receipt in receipts}
