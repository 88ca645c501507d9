"""Saying that files are out of date, wherever they are handed out."""

import io
import zipfile
from typing import Any

from odoo import fields, models

from ...sheets.workbook import Sheet
from ..shared import window

# In a button's context. A script gets its link as ever, and finds the word in the file's name.
ASKS = "l10n_co_exogena_asks"
# Like the rest of a file's name, these are for a Colombian reader, whatever the user's language.
OUTDATED, NOTICE = "DESACTUALIZADO", "LEAME_DESACTUALIZADO.txt"


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    def action_download(self) -> dict[str, Any]:
        return self.filtered("file_ids")._unless_outdated(super().action_download())

    def action_download_working_paper(self) -> dict[str, Any]:
        return self._unless_outdated(super().action_download_working_paper())

    def _unless_outdated(self, download: dict[str, Any]) -> dict[str, Any]:
        """Return the download or, on a screen, first the offer to generate again what is out of date."""
        if not (self.env.context.get(ASKS) and "url" in download and (notes := self._outdated())):
            return download
        context = {
            ASKS: False,
            "default_report_ids": [report.id for report in notes],
            "default_notice": _listed(notes),
            "default_url": download["url"],
        }
        model = "l10n_co_exogena.outdated.wizard"
        return window(self.env._("Out of date"), model, (False, "form"), target="new", context=context)

    def _records_sheet(self) -> Sheet:
        sheet = super()._records_sheet()
        return sheet._replace(name=f"{OUTDATED} {sheet.name}") if not self.is_filed and self.is_outdated else sheet

    def _zip(self) -> bytes:
        content = io.BytesIO(super()._zip())
        if outdated := self.filtered(lambda report: report.state == "generated").filtered("is_outdated"):
            lines = [
                self.env._("Do not send these files to DIAN. Generate them again first."),
                *(
                    "\n".join(["", _listed({report: report.freshness_note}), *report.file_ids.mapped("name")])
                    for report in outdated
                ),
            ]
            with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED) as archive:
                archive.writestr(NOTICE, "\n".join(lines).replace("\n", "\r\n").encode("utf-8-sig"))
        return content.getvalue()


def _listed(notes: dict[models.Model, str]) -> str:
    return "\n".join(f"{report.display_name}: {note}" for report, note in notes.items())


class File(models.Model):
    _inherit = "l10n_co_exogena.file"

    is_outdated = fields.Boolean(related="report_id.is_outdated", related_sudo=False)
    status = fields.Selection(related="report_id.status", related_sudo=False)

    def action_download(self) -> dict[str, Any]:
        download = super().action_download()
        return self.report_id._unless_outdated(download)


class Request(models.Model):
    _inherit = "l10n_co_exogena.request"

    is_outdated = fields.Boolean(related="report_id.is_outdated", related_sudo=False)
    status = fields.Selection(related="report_id.status", related_sudo=False)
