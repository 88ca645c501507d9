"""Files that were ever downloaded are kept, and a button asks whether they were sent before reusing their numbers."""

import base64
from datetime import date, datetime
from unittest.mock import patch

from lxml import etree
from odoo.exceptions import UserError, ValidationError
from odoo.tests import Form, HttpCase
from odoo.tools import mute_logger
from odoo.tools.safe_eval import safe_eval

from ...muisca import clock
from ..common import YEAR, ExogenaSetup, figures, number

ON_SCREEN = {"l10n_co_exogena_asks": True}
QUESTION = "l10n_co_exogena.sent.wizard"


class FilesCase(ExogenaSetup, HttpCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.today = cls.startClassPatcher(patch.object(clock, "now", return_value=datetime(YEAR + 1, 4, 20, 10)))
        cls.supplier = cls.partner()
        cls.bill(cls.supplier, ("513500", 1_000_000))
        cls.settings(yearly_format_ids=[(6, 0, cls.version("1001").ids)])
        cls.report = cls.run_wizard("1001")
        cls.filing = cls.env["l10n_co_exogena.filing"]._of(cls.company, YEAR)

    def setUp(self):
        super().setUp()
        self.on(YEAR + 1, 4, 20)

    def on(self, *day):
        self.today.return_value = datetime(*day, 10)
        self.env.invalidate_all()

    def get(self, url):
        self.authenticate(self.user.login, self.user.login)
        # The test's requests start read-only, as on a replica, and Odoo logs that it runs them again.
        with mute_logger("odoo.sql_db", "odoo.http"):
            response = self.url_open(url)
        self.env.invalidate_all()
        return response

    def download(self):
        return self.get(self.report.file_ids.action_download()["url"]).content

    def correct_a_bill(self):
        self.bill(self.supplier, ("513500", 500_000))
        self.env.invalidate_all()

    def press(self, records, method):
        return getattr(records.with_context(**ON_SCREEN), method)()

    def opened(self, action):
        return self.env[action["res_model"]].browse(action["res_id"])

    def kept(self):
        self.env.invalidate_all()
        return self.filing.kept_attachment_ids.sorted("id").mapped("raw")

    def each(self, ways):
        """Yield each way, and undo what it did."""
        for way in ways:
            with self.env.cr.savepoint() as savepoint:
                yield way
                self.env.flush_all()
                savepoint.rollback()


class TestDownloadedFiles(FilesCase):
    def test_every_route_counts_as_a_download(self):
        attachment = self.report.attachment_ids
        for route in self.each(
            [
                lambda: self.get(self.report.action_download()["url"]),
                lambda: self.get(f"/web/content/{attachment.id}"),
                lambda: self.get(f"/web/content/ir.attachment/{attachment.id}/datas"),
                lambda: attachment.read(["datas"]),
                lambda: attachment.sudo().export_data(["datas"]),
            ]
        ):
            self.env.invalidate_all()
            self.assertFalse(self.report.file_ids.is_downloaded)
            route()
            self.assertTrue(self.report.file_ids.is_downloaded)

    def test_the_reports_primary_button_leads_on_once_its_files_are_downloaded(self):
        def primary():
            arch = etree.fromstring(self.report.get_view()["arch"])
            buttons = arch.xpath("//header/button[@class='btn-primary']")
            values = self.report.read(
                list({field.get("name") for field in arch.xpath("//field[not(ancestor::field)]")})
            )
            return [button.get("name") for button in buttons if not safe_eval(button.get("invisible"), values[0])]

        self.assertEqual(primary(), ["action_download"])
        self.download()
        self.assertEqual(primary(), ["action_open_filing"])

    def test_files_that_never_left_go_with_no_question_and_no_copy(self):
        attachment = self.report.attachment_ids
        attachment.read(["name", "file_size"])
        self.assertIs(self.press(self.report, "action_discard"), True)
        self.assertEqual((attachment.exists().ids, self.kept()), ([], []))

    def test_every_button_asks_first_and_goes_on_when_they_were_not_sent(self):
        content, attachment = self.download(), self.report.attachment_ids
        self.correct_a_bill()
        outdated = Form.from_action(self.env, self.press(self.report, "action_download")).save()
        for records, method in self.each(
            [
                *((self.report, f"action_{name}") for name in ("discard", "delete", "request_run", "run_outdated")),
                (self.report, "action_request_compute"),
                *((self.filing, name) for name in ("action_compute_year", "action_run_pending")),
                *((dialog, "action_generate") for dialog in (self.wizard("1001"), outdated)),
                (self.wizard("1001", next_number=9), "action_generate"),
            ]
        ):
            action = self.press(records, method)
            self.assertEqual((action["res_model"], self.report.attachment_ids), (QUESTION, attachment), method)
            self.opened(action).action_not_sent()
            self.assertEqual(self.kept(), [content], method)
            self.assertNotIn(attachment, self.report.exists().attachment_ids, method)

    def test_renumbering_asks_too(self):
        content = self.download()
        self.on(YEAR + 2, 1, 2)
        for records, method in self.each([(self.report, "action_renumber"), (self.filing, "action_generate_ready")]):
            self.opened(self.press(records, method)).action_not_sent()
            self.assertEqual((self.kept(), self.report.file_ids.year), ([content], YEAR + 2))

    def test_files_that_were_sent_are_marked_as_filed_and_keep_their_numbers(self):
        content = self.download()
        self.correct_a_bill()
        question = self.opened(self.press(self.filing, "action_compute_year"))
        self.opened(question.action_sent()).action_mark_filed()
        self.env.invalidate_all()
        self.assertEqual((self.report.status, self.report.attachment_ids.raw), ("moved", content))
        self.assertEqual(self.run_wizard("1001", send_concept="replace").send_numbers, "2")

    def test_an_answer_is_not_taken_for_files_made_after_the_question(self):
        self.download()
        question = self.opened(self.press(self.report, "action_discard"))
        self.run_wizard("1001")
        self.download()
        self.assertEqual(question.action_not_sent()["res_model"], QUESTION)

    def test_cancelling_goes_back_to_what_was_typed(self):
        self.download()
        wizard = self.wizard("1001", next_number=9)
        self.assertEqual(self.opened(self.opened(self.press(wizard, "action_generate")).action_back()), wizard)

    def test_a_script_is_asked_nothing_and_loses_nothing(self):
        content = self.download()
        self.report.request_ids.write({"receipt": base64.b64encode(b"Recibido"), "receipt_name": "acuse.pdf"})
        self.correct_a_bill()
        for call in self.each([self.report.action_compute, self.report.action_discard, self.report.unlink]):
            call()
            self.assertEqual(self.kept(), [content, b"Recibido"])
        self.run_wizard("1001")
        self.assertEqual(figures(self.report), {("5004", number(self.supplier)): {"pago": 1_500_000}})
        kept = self.filing.kept_attachment_ids.sorted("id")
        self.assertEqual(
            kept.mapped("name"), ["copia_2027-04-20_Dmuisca_010100111202700000001.xml", "copia_2027-04-20_acuse.pdf"]
        )
        for attempt in (kept.unlink, lambda: kept.write({"raw": b"x"})):
            self.assertRaisesRegex(UserError, "may have been sent", attempt)

    def test_files_from_before_the_update_count_as_downloaded_and_have_their_day(self):
        self.env.flush_all()
        self.env.cr.execute(
            "UPDATE l10n_co_exogena_file SET is_downloaded = NULL, generated_on = NULL, create_date = %s",
            [datetime(2027, 4, 2, 3)],
        )
        self.migrate("files")
        self.assertEqual(self.report.file_ids.generated_on, date(2027, 4, 1))
        self.assertEqual(self.press(self.report, "action_discard")["res_model"], QUESTION)

    def test_the_chatter_offers_no_way_round_the_buttons(self):
        own = {"name": "nota.txt", "raw": b"Nota", "res_model": self.report._name, "res_id": self.report.id}
        note = self.env["ir.attachment"].create(own)
        self.assertEqual(self.report._get_mail_thread_data_attachments(), note)


class TestDates(FilesCase):
    def test_last_years_numbers_are_renumbered_before_downloading(self):
        self.on(YEAR + 2, 1, 2)
        name = self.get(self.report.action_download()["url"]).headers["Content-Disposition"]
        self.assertIn("DESACTUALIZADO", name)
        for records in (self.report, self.report.file_ids, self.filing):
            dialog = Form.from_action(self.env, self.press(records, "action_download")).save()
            self.assertEqual((dialog.only_renumbers, "another year" in dialog.notice), (True, True))
        dialog.action_generate()
        self.assertEqual(self.report.attachment_ids.name, "Dmuisca_010100111202800000001.xml")

    def test_last_years_numbers_were_filed_that_year_or_not_at_all(self):
        self.on(YEAR + 2, 1, 2)
        dialog = self.opened(self.report.action_ask_filed())
        dialog.line_ids.is_accepted = True
        for records in (self.report, dialog):
            with self.assertRaises(ValidationError) as refusal:
                self.press(records, "action_mark_filed")
            self.assertIn("Renumber them first", str(refusal.exception))
        dialog.filed_on = date(YEAR + 1, 12, 31)
        self.press(dialog, "action_mark_filed")
        self.assertEqual(self.report.state, "filed")

    def test_a_script_marks_last_years_files_with_no_invented_date(self):
        self.on(YEAR + 2, 1, 2)
        self.report.action_mark_filed()
        self.assertEqual((self.report.state, self.report.request_ids.filed_on), ("filed", False))

    def test_the_date_of_filing_is_between_the_files_making_and_today(self):
        self.on(YEAR + 1, 4, 22)
        for day, text in (("2020-01-01", "were made on"), ("2027-04-19", "were made on"), ("2027-04-23", "future")):
            with self.assertRaises(ValidationError) as refusal:
                self.report.request_ids.filed_on = day
            self.assertIn(text, str(refusal.exception))
        self.report.request_ids.filed_on = "2027-04-20"
        self.report.action_mark_filed()
        self.assertEqual(self.report.request_ids.filed_on, date(2027, 4, 20))


class TestLostFilestore(FilesCase):
    def lose_the_file(self):
        attachment = self.report.attachment_ids.sudo()
        self.env.flush_all()
        self.env.cr.execute("UPDATE ir_attachment SET store_fname = '00/not_restored' WHERE id = %s", [attachment.id])
        self.env.invalidate_all()

    def test_nothing_hands_out_or_copies_an_empty_file(self):
        self.report.action_mark_filed()
        self.lose_the_file()
        for attempt in (
            *(self.report.action_download, self.report.file_ids.action_download, self.report._zip),
            lambda: self.report.attachment_ids.read(["datas"]),
            lambda: self.report.action_take_back("Sin subir"),
        ):
            self.assertRaisesRegex(UserError, "Dmuisca.* is missing from the server", attempt)
        self.assertEqual((self.report.state, self.report.kept_attachment_ids.ids), ("filed", []))

    def test_unsent_files_can_be_made_again(self):
        self.download()
        self.lose_the_file()
        self.assertEqual(figures(self.run_wizard("1001")), {("5004", number(self.supplier)): {"pago": 1_000_000}})
