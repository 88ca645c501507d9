"""The sheet that says in which order to upload the requests and what to type for each, on screen and in the zip."""

import io
import zipfile
from collections.abc import Iterator
from typing import Any

from odoo import api, fields, models

SHEET_NAME = "LEAME_MUISCA.txt"


class Request(models.Model):
    _inherit = "l10n_co_exogena.request"

    format_label = fields.Char("Format", compute="_compute_sheet")
    send_numbers = fields.Char(compute="_compute_sheet")
    send_concept = fields.Selection(related="report_id.send_concept")
    report_status = fields.Selection(related="report_id.status", compute_sudo=False)

    def _files(self) -> models.Model:
        files = self.report_id.file_ids
        first = files.mapped("name").index(self.first_file_name)
        return files[first : first + self.file_count]

    def _in_upload_order(self) -> models.Model:
        return self.sorted(lambda request: (request._files()[0].year, request._files()[0].number))

    @api.depends("report_id", "first_file_name")
    def _compute_sheet(self) -> None:
        for request in self:
            version, files = request.report_id.format_id, request._files()
            request.format_label = f"{version.code} v{version.version}"
            request.send_numbers = " - ".join(dict.fromkeys(str(file.number) for file in files[:1] + files[-1:]))

    def action_open(self) -> dict[str, Any]:
        return self.report_id.action_open()

    def _sheet_lines(self, place: int) -> Iterator[str]:
        report = self.report_id

        def line(record: models.Model, name: str) -> str:
            field, value = record._fields[name], record[name]
            shown = dict(field._description_selection(self.env))[value] if field.type == "selection" else value
            return f"   {field._description_string(self.env)}: {shown}"

        yield f"{place}. {report.format_id.display_name}"
        if report.is_filed:
            yield "   " + self.env._("ALREADY FILED. Do not upload it again.")
        elif report.status != "generated":
            yield "   " + self.env._("DO NOT UPLOAD IT. Generate its files anew first.")
        if report.status not in ("generated", "filed"):
            yield line(report, "status")
        yield from (
            line(self, name)
            for name in ("send_concept", "send_numbers", "first_file_name", "file_count", "record_count")
        )
        if self.file_count > 1:
            yield from (f"      {file.name}" for file in self._files())
        yield ""


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    def _upload_sheet(self) -> str:
        lines = [
            *(f"{company.name} · NIT {company.vat or ''}" for company in self.company_id),
            self.env._("Make one request in MUISCA for each entry below, in this order. Do not upload this sheet."),
            "",
        ]
        for place, request in enumerate(self.request_ids._in_upload_order(), 1):
            lines += request._sheet_lines(place)
        return "\r\n".join(lines)

    def _zip(self, *args: Any, **kwargs: Any) -> bytes:
        content = io.BytesIO(super()._zip(*args, **kwargs))
        with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED) as archive:
            # With the mark, Windows' Notepad shows the accents.
            archive.writestr(SHEET_NAME, self._upload_sheet().encode("utf-8-sig"))
        return content.getvalue()

    def action_ask_filed(self) -> dict[str, Any]:
        """Ask which of these reports MUISCA accepted, to mark them all at once."""
        return self.env["l10n_co_exogena.filed.wizard"]._ask(self)
