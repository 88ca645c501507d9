"""Files that are out of date say so wherever they are handed out."""

import io
import zipfile

from odoo.exceptions import UserError
from odoo.tests import Form, HttpCase
from openpyxl import load_workbook

from ..common import SALE_VAT_19, ExogenaSetup, figures, number

ON_SCREEN = {"l10n_co_exogena_asks": True}


class TestOutdatedFiles(ExogenaSetup, HttpCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.supplier = cls.partner()
        cls.bill(cls.supplier, ("513500", 1_000_000))
        cls.sale(cls.partner("Cliente SAS"), ("413500", 2_000_000, SALE_VAT_19))
        cls.stale, cls.fresh = cls.reports = cls.run_wizard("1001", "1007")
        cls.manual_line("1001", "5004", "pago", cls.supplier, 500_000)
        cls.env.invalidate_all()

    def get(self, action):
        self.authenticate(self.user.login, self.user.login)
        return self.url_open(action["url"])

    def test_lists_rows_and_filters_show_it(self):
        for rows in (self.reports, self.reports.file_ids, self.reports.request_ids):
            self.assertEqual(rows.mapped("status"), ["outdated", "generated"])
        self.assertEqual(self.reports.search([("status", "=", "generated")]), self.fresh)
        self.assertEqual(self.reports.search([("status", "!=", "generated")]), self.stale)

    def test_a_script_gets_the_files_with_the_word_in_the_name_and_inside(self):
        response = self.get(self.reports.action_download())
        self.assertTrue(response.headers["Content-Disposition"].endswith("exogena_2026_DESACTUALIZADO.zip"))
        archive = zipfile.ZipFile(io.BytesIO(response.content))
        self.assertEqual(archive.read(self.stale.file_ids.name), self.stale.attachment_ids.raw)
        notice = archive.read("LEAME_DESACTUALIZADO.txt").decode()
        self.assertEqual([file.name in notice for file in self.reports.file_ids], [True, False])
        paper = self.get(self.stale.action_download_working_paper())
        self.assertTrue(paper.headers["Content-Disposition"].endswith("_DESACTUALIZADO.xlsx"))
        self.assertEqual(load_workbook(io.BytesIO(paper.content)).sheetnames[0], "DESACTUALIZADO 1001 v11 2026")

    def test_what_is_up_to_date_downloads_with_no_word(self):
        response = self.get(self.fresh.with_context(**ON_SCREEN).action_download())
        self.assertTrue(response.headers["Content-Disposition"].endswith("exogena_1007_2026.zip"))
        self.assertNotIn("LEAME_DESACTUALIZADO.txt", zipfile.ZipFile(io.BytesIO(response.content)).namelist())

    def test_every_button_first_offers_to_generate_again(self):
        filing = self.env["l10n_co_exogena.filing"].search([])
        for record, method in (
            *((each, "action_download") for each in (self.reports, self.stale.file_ids, filing)),
            *((each, "action_download_working_paper") for each in (self.stale, filing)),
        ):
            dialog = Form.from_action(self.env, getattr(record.with_context(**ON_SCREEN), method)()).save()
            self.assertRegex(dialog.notice, "^1001 v11 · 2026: Out of date.*manual lines.$")
            self.assertEqual(dialog.action_download()["url"], getattr(record, method)()["url"])
        dialog.action_generate()
        self.assertEqual(figures(self.stale), {("5004", number(self.supplier)): {"pago": 1_500_000}})
        self.assertEqual((self.stale.status, self.stale.send_numbers), ("generated", "1"))

    def test_a_control_total_says_when_it_is_not_pesos(self):
        self.assertEqual(self.stale.file_ids.control_total, "5004")
        self.assertRegex(self.stale.file_ids.control_note, "^Codes, not pesos")

    def test_a_filed_file_can_be_mailed_as_a_link(self):
        self.fresh.action_mark_filed()
        attachment = self.fresh.attachment_ids
        self.env["ir.config_parameter"].sudo().set_param("base.default_max_email_size", "0.0001")
        values = {"email_to": "revisor@example.org", "body_html": "<p>Archivo</p>", "attachment_ids": attachment.ids}
        [mail] = self.env["mail.mail"].sudo().create(values)._prepare_outgoing_list()
        self.assertIn(attachment.sudo().access_token, mail["body"])
        with self.assertRaisesRegex(UserError, "cannot be changed"):
            attachment.sudo().write({"access_token": "x", "name": "x"})
