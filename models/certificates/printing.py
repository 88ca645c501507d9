"""PDFs from the addon's QWeb reports, on any build of wkhtmltopdf.

Debian's build prints no header or footer, and one document to a run. So each page draws the letterhead itself, needs
nothing from the web server, and many certificates are printed as one document that is then cut.
"""

import io
from collections.abc import Iterable
from datetime import date
from itertools import accumulate
from typing import Any

from odoo import api, models
from odoo.exceptions import UserError
from odoo.tools import pdf
from reportlab.lib.pagesizes import LETTER
from reportlab.pdfgen.canvas import Canvas

from ...certificates import concepts, content, form_220
from ...certificates.pieces import LABOUR

REPORT = "l10n_co_exogena.certificate_report"
ROWS_A_PAGE = 16


def refuse_without_printer(env: api.Environment) -> None:
    # A single worker only troubles the reports that call the server back.
    if env["ir.actions.report"].get_wkhtmltopdf_state() not in ("ok", "workers"):
        text = env._(
            "The server lacks wkhtmltopdf, which Odoo prints PDFs with. Ask your administrator to install it and "
            "restart Odoo. Nothing was issued."
        )
        raise UserError(text)


def printed(records: models.Model, xml_id: str) -> bytes:
    refuse_without_printer(records.env)
    reports = records.env["ir.actions.report"].with_context(webp_as_jpg=True)
    html = reports._render_qweb_html(xml_id, records.ids)[0].decode()
    if not (document := reports._run_wkhtmltopdf([html], report_ref=xml_id)).startswith(b"%PDF"):
        raise UserError(
            records.env._("wkhtmltopdf could not print the PDF. The server's log says why. Nothing was issued.")
        )
    return bytes(document)


def _written(reader: Any, numbers: Iterable[int], over: Any = None) -> bytes:
    # Odoo gives these names to every version of the library.
    writer, document = pdf.PdfFileWriter(), io.BytesIO()
    for place, number in enumerate(numbers):
        writer.addPage(reader.getPage(number))
        if over:
            writer.getPage(place).mergePage(over)
    writer.write(document)
    return document.getvalue()


def stamped(document: bytes, word: str) -> bytes:
    stamp = io.BytesIO()
    canvas = Canvas(stamp, LETTER)
    canvas.translate(LETTER[0] / 2, LETTER[1] * 2 / 3)
    canvas.rotate(30)
    canvas.setFillColorRGB(0.8, 0, 0, alpha=0.4)
    canvas.setFont("Helvetica-Bold", 100)
    canvas.drawCentredString(0, 0, word)
    canvas.save()
    reader = pdf.PdfFileReader(io.BytesIO(document))
    return _written(reader, range(reader.getNumPages()), pdf.PdfFileReader(stamp).getPage(0))


class Certificate(models.Model):
    _inherit = "l10n_co_exogena.certificate"

    def _pages(self) -> list[list[dict[str, Any]]]:
        rows = self.content["rows"]
        return [rows[start : start + ROWS_A_PAGE] for start in range(0, len(rows), ROWS_A_PAGE)]

    def _pdfs(self) -> list[bytes]:
        whole = printed(self, REPORT)
        if len(self) == 1:
            return [whole]
        reader = pdf.PdfFileReader(io.BytesIO(whole))
        ends = list(accumulate(len(each._pages()) for each in self))
        # Each page starts a sheet. Should one overflow, a cut would hand a third party part of another's.
        if reader.getNumPages() != ends[-1]:
            half = len(self) // 2
            return [*self[:half]._pdfs(), *self[half:]._pdfs()]
        return [_written(reader, range(start, end)) for start, end in zip([0, *ends], ends, strict=False)]


class CertificateReport(models.AbstractModel):
    _name = "report.l10n_co_exogena.certificate_document"
    _description = "Printed withholding certificate"

    @api.model
    def _get_report_values(self, docids: list[int], data: dict[str, Any] | None = None) -> dict[str, Any]:
        certificates = self.env["l10n_co_exogena.certificate"].browse(docids)
        certificates.check_access("read")
        words = {
            name: getattr(content, name) for name in ("figure", "rate", "months", "identification", "day_in_words")
        }
        return words | {
            "docs": certificates,
            "company": certificates[:1].company_id.sudo(),
            "kinds": content.KINDS,
            "titles": concepts.TITLES,
            "income_boxes": form_220.INCOME,
            "contribution_boxes": form_220.CONTRIBUTIONS,
            "withheld_title": form_220.BOXES[form_220.WITHHELD][1],
            "labour": LABOUR,
            "to_date": date.fromisoformat,
        }
