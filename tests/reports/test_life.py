"""A report's states, its files and their send numbers, and running the wizard again."""

import io
import zipfile
from datetime import date
from unittest.mock import patch

from freezegun import freeze_time
from odoo.addons.l10n_co_exogena.muisca import files
from odoo.exceptions import UserError, ValidationError
from odoo.tests import Form
from odoo.tools import mute_logger
from psycopg2 import IntegrityError

from ..common import FIRST, LAST, SALE_VAT_19, VAT_19, ExogenaCase, figures, header, issues, number, roots

APRIL_2027 = "2027-04-20 15:00:00"


def numbers(reports):
    return [file.number for report in reports for file in report.file_ids]


class TestReportLife(ExogenaCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.supplier, cls.customer = cls.partner(), cls.partner("Cliente SAS")
        cls.purchase = cls.bill(cls.supplier, ("513500", 1_000_000, VAT_19))
        cls.sale(cls.customer, ("413500", 2_000_000, SALE_VAT_19))

    def next_number(self):
        """Return the number that a format with no report would take."""
        return self.wizard("1010", send_concept="replace").next_number

    def new_report(self, name="1001", **values):
        values = {"format_id": self.version(name).id, "date_from": FIRST, "date_to": LAST, **values}
        return self.env["l10n_co_exogena.report"].create(values)

    @freeze_time(APRIL_2027)
    def test_the_file_has_dians_name_and_header(self):
        report = self.run_wizard("1001")
        self.assertEqual((report.state, report.attachment_ids.name), ("generated", "Dmuisca_010100111202700000001.xml"))
        self.assertEqual(
            header(roots(report)[0]),
            {
                "Ano": "2027",
                "CodCpt": "1",
                "Formato": "1001",
                "Version": "11",
                "NumEnvio": "1",
                "FecEnvio": "2027-04-20T10:00:00",
                "FecInicial": "2026-01-01",
                "FecFinal": "2026-12-31",
                "ValorTotal": "5004",
                "CantReg": "1",
            },
        )
        archive = zipfile.ZipFile(io.BytesIO(report._zip()))
        self.assertEqual(archive.read(report.attachment_ids.name), report.attachment_ids.raw)

    def test_a_files_text_is_not_copied_into_the_search_index(self):
        file = self.run_wizard("1001").attachment_ids
        note = file.sudo().create({"name": "nota.txt", "raw": b"Revisar el 1001"})
        self.assertEqual((file.index_content, note.index_content), (False, "Revisar el 1001"))

    @freeze_time(APRIL_2027)
    def test_the_wizard_offers_last_year_in_its_own_versions(self):
        form = Form(self.env["l10n_co_exogena.wizard"])
        self.assertEqual((form.date_from, form.date_to, form.next_number), (FIRST, LAST, 1))
        offered = {(version.code, version.version) for version in form.format_ids}
        codes = [str(code) for code in (1001, *range(1003, 1013), 2275, 2276)]
        self.assertEqual(sorted(code for code, _ in offered), codes)
        self.assertLessEqual({("1001", 11), ("1005", 9)}, offered)
        form.date_from = date(2025, 1, 1)
        self.assertEqual(form.date_to, date(2025, 12, 31))
        self.assertLessEqual({("1001", 10), ("1005", 8)}, {(v.code, v.version) for v in form.format_ids})

    def test_the_wizard_offers_the_year_that_the_user_is_working_on(self):
        self.env["l10n_co_exogena.filing"]._of(self.company, 2024).action_work_on()
        form = Form(self.env["l10n_co_exogena.wizard"])
        self.assertEqual((form.year, form.date_from, form.date_to), ("2024", date(2024, 1, 1), date(2024, 12, 31)))

    def test_another_version_can_be_chosen_with_a_warning(self):
        self.run_wizard("1001")
        report = self.run_wizard("1001_v10")
        self.assertEqual((report.state, issues(report)), ("generated", ["other_version_due", "other_version_live"]))

    def test_a_period_is_within_one_year(self):
        with self.assertRaises(ValidationError):
            self.run_wizard("1001", date_from=date(2025, 7, 1))
        self.assertEqual(issues(self.run_wizard("1001", date_to=date(2026, 6, 30))), ["part_of_year"])

    def test_a_period_with_nothing_says_so_and_takes_no_number(self):
        report = self.run_wizard("1001_v10", date_from=date(2025, 1, 1), date_to=date(2025, 12, 31))
        self.assertEqual((report.state, issues(report), numbers(report)), ("computed", ["nothing_to_report"], []))
        with self.assertRaisesRegex(UserError, "nothing to report"):
            report.action_generate()
        self.assertEqual(self.next_number(), 1)

    def test_formats_with_errors_wait_and_the_others_are_consecutive(self):
        self.supplier.street = False
        reports = self.run_wizard()
        generated = reports.filtered(lambda report: report.state == "generated")
        self.assertEqual(
            (generated.mapped("format_code"), numbers(generated)), (["1005", "1006", "1007", "1008"], [1, 2, 3, 4])
        )
        waiting = reports.filtered("error_count")
        self.assertEqual(waiting.mapped("format_code"), ["1001", "1009"])
        with self.assertRaisesRegex(UserError, "has errors"):
            waiting[0].action_generate()
        self.supplier.street = "Calle 10 # 5-20"
        filing = self.env["l10n_co_exogena.filing"].search([])
        filing.action_run_pending()
        self.env.invalidate_all()
        self.assertEqual(sorted(numbers(filing.report_ids)), [1, 2, 3, 4, 5, 6])
        self.assertEqual(len(zipfile.ZipFile(io.BytesIO(filing._to_download()._zip())).namelist()), 6 + 1)

    def test_the_user_can_set_the_next_number(self):
        self.assertEqual(numbers(self.run_wizard("1001", "1007", next_number=41)), [41, 42])
        self.assertEqual(self.next_number(), 43)
        for wrong in (42, 0, 100_000_000):
            with self.assertRaises(UserError):
                self.run_wizard("1005", next_number=wrong)

    def test_the_wizard_offers_the_numbers_that_it_then_writes(self):
        self.run_wizard("1005", "1006", "1007")
        self.run_wizard("1009").action_mark_filed()
        # 1005 and 1007 give up 1 and 3, 1006 keeps 2, and 1009 is filed with 4.
        wizard = self.wizard("1001", "1005", "1007", "1008", "1009")
        self.assertEqual((wizard.next_number, wizard.later_numbers), (1, "3, 5 - 6"))
        wizard.action_generate()
        self.assertEqual(sorted(numbers(wizard.report_ids)), [1, 3, 4, 5, 6])

    def test_the_offered_number_is_written_even_if_its_format_now_has_errors(self):
        self.run_wizard("1001", "1006")
        self.supplier.street = False
        wizard = self.wizard("1001", "1007")
        wizard.action_generate()
        self.assertEqual((wizard.next_number, numbers(wizard.report_ids)), (1, [1]))

    def test_the_offer_follows_the_formats_and_a_typed_number_stays(self):
        self.run_wizard("1001", "1007")
        form = Form(self.env["l10n_co_exogena.wizard"].with_context(default_date_from=FIRST, default_date_to=LAST))
        self.assertEqual(form.next_number, 1)
        form.selection = "chosen"
        self.assertEqual(form.next_number, 3)
        form.format_ids.add(self.version("1001"))
        self.assertEqual(form.next_number, 1)
        form.next_number = 41
        form.format_ids.add(self.version("1005"))
        self.assertEqual((form.next_number, form.later_numbers), (41, "42"))
        wizard = form.save()
        wizard.action_generate()
        self.assertEqual(numbers(wizard.report_ids), [41, 42])

    def test_a_wizard_left_open_does_not_turn_the_counter_back(self):
        earlier = self.wizard("1001")
        self.run_wizard("1007")
        earlier.action_generate()
        self.assertEqual(numbers(earlier.report_ids), [2])

    def test_discarding_frees_numbers_and_steps_back_over_the_last(self):
        first, second, third = self.run_wizard("1001", "1005", "1007")
        attachment = second.attachment_ids
        second.action_discard()
        self.assertEqual((second.state, second.attachment_ids.ids, attachment.exists().ids), ("computed", [], []))
        self.assertEqual((self.next_number(), self.env["l10n_co_exogena.filing"].search([]).free_numbers), (4, "2"))
        third.action_discard()
        self.assertEqual(self.next_number(), 2)
        first.unlink()
        self.assertEqual(self.next_number(), 1)

    def test_a_freed_number_can_be_used_and_the_counter_passes_live_ones(self):
        first, _ = self.run_wizard("1001", "1005")
        first.action_discard()
        self.assertEqual(numbers(self.run_wizard("1006", "1007", next_number=1)), [1, 3])

    def test_the_database_refuses_a_repeated_number(self):
        file = self.run_wizard("1001").file_ids
        with self.assertRaises(IntegrityError), mute_logger("odoo.sql_db"):
            file.sudo().create({"company_id": self.company.id, "name": "x", "year": file.year, "number": file.number})

    def test_a_run_that_fails_takes_no_number(self):
        report = self.new_report()
        report.action_compute()
        self.env.flush_all()
        self.env.cr.execute("UPDATE l10n_co_exogena_record SET dian_pais = 'x' WHERE report_id = %s", [report.id])
        try:
            report.action_generate()
        except UserError as error:  # assertRaises would roll back by itself
            self.assertIn(report.display_name, str(error))
        self.assertEqual((report.state, self.next_number(), report.attachment_ids.ids), ("computed", 1, []))

    def test_each_year_of_sending_starts_at_one_in_bogota_time(self):
        self.user.tz = "Asia/Tokyo"
        with freeze_time("2027-01-01 01:00:00"):
            late = self.run_wizard("1001", next_number=7)
            self.assertFalse(late.needs_renumbering)
        self.assertEqual([header(roots(late)[0])[tag] for tag in ("Ano", "FecEnvio")], ["2026", "2026-12-31T20:00:00"])
        self.env.invalidate_all()
        with freeze_time("2027-01-01 13:00:00"):
            morning = self.run_wizard("1007")
            self.assertEqual([header(roots(morning)[0])[tag] for tag in ("Ano", "NumEnvio")], ["2027", "1"])
            self.assertTrue(late.needs_renumbering)
            record = late.record_ids
            late.action_renumber()
            self.assertEqual(late.attachment_ids.name, "Dmuisca_010100111202700000002.xml")
            self.assertEqual((late.record_ids, late.needs_renumbering), (record, False))

    def test_a_request_holds_ten_files_at_most(self):
        partners = [self.partner(f"Proveedor {n} SAS") for n in range(20)]
        self.entry(*(("513500", 200_000, partner) for partner in partners), ("110505", -4_000_000))
        with patch.object(files, "MAX_RECORDS", 2):
            report = self.run_wizard("1001")
        requests = [(r.first_file_name[-6:], r.file_count, r.record_count) for r in report.request_ids]
        self.assertEqual(requests, [("01.xml", 10, 20), ("11.xml", 1, 1)])

    def test_running_again_makes_the_same_report_anew_with_its_number(self):
        report, _ = self.run_wizard("1001", "1007")
        self.bill(self.supplier, ("513500", 500_000))
        self.assertEqual(self.run_wizard("1001"), report)
        self.assertEqual(
            (figures(report), numbers(report)), ({("5004", number(self.supplier)): {"pago": 1_500_000}}, [1])
        )
        self.assertEqual(self.next_number(), 3)

    def test_running_again_leaves_a_filed_insertion_alone(self):
        report = self.run_wizard("1001")
        report.action_mark_filed()
        wizard = self.wizard("1001")
        self.assertIn("stay as they are", wizard.notice)
        wizard.action_generate()
        self.assertEqual((wizard.report_ids, report.state, self.next_number()), (report, "filed", 2))

    def test_a_second_insertion_with_the_same_keys_is_refused(self):
        early, late = self.new_report(), self.new_report()
        (early | late).action_compute()
        early.action_generate()
        with self.assertRaisesRegex(UserError, "repeats"):
            late.action_generate()
        late.action_compute()
        self.assertEqual(issues(late), ["keys_live"])

    def test_only_a_generated_report_can_be_filed_and_then_never_changes(self):
        report = self.new_report()
        with self.assertRaises(UserError):
            report.action_mark_filed()
        report.action_generate()
        report.request_ids.reference = "100066543210"
        report.action_mark_filed()
        self.assertEqual((report.request_ids.reference, bool(report.request_ids.filed_on)), ("100066543210", True))
        for attempt in (report.action_compute, report.action_generate, report.action_discard, report.unlink):
            with self.assertRaisesRegex(UserError, "is filed"):
                attempt()

    def test_a_report_goes_out_of_date_with_what_it_was_made_from(self):
        line = self.purchase.invoice_line_ids
        changes = {
            "the books": [
                lambda: self.bill(self.supplier, ("513500", 1)),
                lambda: line.write({"l10n_co_exogena_non_deductible": True}),
                lambda: line.write({"l10n_co_exogena_partner_id": self.customer.id}),
                lambda: self.purchase.write({"l10n_co_exogena_left_out": True}),
                self.purchase.button_draft,
            ],
            "a reported contact": [lambda: self.supplier.write({"street": "Calle 1 # 2-33"})],
            "the manual lines": [lambda: self.manual_line("1001", "5004", "pago", self.supplier, 1)],
            "a rule or setting": [
                lambda: self.rule("1001", "5135", "5002"),
                lambda: self.settings(all_non_deductible=True),
                lambda: self.env.ref("l10n_co_exogena.uvt_2026").write({"value": 60_000}),
            ],
        }
        report = self.new_report()
        for what, edits in changes.items():
            for edit in edits:
                report.action_compute()
                self.assertFalse(report.is_outdated)
                edit()
                self.env.invalidate_all()
                self.assertTrue(report.is_outdated, what)
                with self.assertRaisesRegex(UserError, what):
                    report.action_generate()

    def test_what_changes_nothing_reported_leaves_it_up_to_date(self):
        report = self.new_report("1009")
        report.action_compute()
        register = self.env["account.payment.register"].with_context(
            active_model="account.move", active_ids=self.purchase.ids
        )
        register.create({"payment_date": date(2027, 1, 15)})._create_payments()
        self.supplier.phone = "3001234567"
        self.partner("Nuevo SAS")
        self.account("51359501")
        self.env.invalidate_all()
        self.assertFalse(report.is_outdated, report.freshness_note)

    def test_a_filed_report_says_by_how_much_the_books_moved(self):
        report = self.run_wizard("1001")
        report.action_mark_filed()
        self.sale(self.customer, ("413500", 70_000))
        self.env.invalidate_all()
        self.assertFalse(report.freshness_note)
        self.bill(self.supplier, ("513500", 250_000))
        self.env.invalidate_all()
        self.assertEqual((report.is_outdated, report.status), (False, "moved"))
        self.assertIn("513500: $ 250.000", report.freshness_note)

    def test_a_company_must_keep_pesos(self):
        other = self.new_company("Dólares SAS")
        other.currency_id = self.env.ref("base.USD")
        self.allow(other)
        with self.assertRaisesRegex(UserError, "COP"):
            self.run_wizard("1001", company_id=other.id)
