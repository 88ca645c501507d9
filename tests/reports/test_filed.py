"""A filed report is judged by what computing it again would give, and "filed" can be taken back."""

import base64

from odoo.exceptions import AccessError, UserError

from ..common import YEAR, ExogenaCase, number, with_digit


class FiledCase(ExogenaCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.supplier, cls.other = cls.partner("Uno SAS"), cls.partner("Dos SAS")
        cls.purchase = cls.bill(cls.supplier, ("513500", 1_000_000))
        cls.bill(cls.other, ("513505", 2_000_000))
        cls.report = cls.run_wizard("1001")
        cls.report.request_ids.write({"reference": "100066", "receipt": base64.b64encode(b"Recibido")})
        cls.report.action_mark_filed()

    def status(self, report=None):
        self.env.invalidate_all()
        return (report or self.report).status

    def replacement(self, filed=None, **values):
        wizard = self.env["l10n_co_exogena.replacement.wizard"].create(
            {"report_id": (filed or self.report).id, **values}
        )
        return self.report.browse(wizard.action_create()["res_id"])

    def file(self, report):
        report.action_generate()
        report.action_mark_filed()
        return report


class TestFiledReport(FiledCase):
    def test_it_says_what_differs_and_why(self):
        item, nit = self.purchase.invoice_line_ids, number(self.supplier)
        for edit, phrases in (
            (lambda: self.supplier.write({"name": "Uno Ltda"}), ["contact (Uno Ltda)", "Uno SAS → Uno Ltda"]),
            (
                lambda: self.supplier.write({"vat": with_digit(901_999_001)}),
                [f"Removed · 5004 {nit}", "Added · 5004 901999001"],
            ),
            (lambda: item.write({"l10n_co_exogena_left_out": True}), ["the books", "$ 1.000.000 → ∅"]),
            (lambda: item.write({"l10n_co_exogena_partner_id": self.other.id}), ["$ 2.000.000 → $ 3.000.000"]),
            (lambda: self.rule("1001", "513505", "5002"), ["a rule or setting", "Added: 1. Removed: 1."]),
            (lambda: self.manual_line("1001", "5004", "retp", self.other, 9), ["the manual lines", "$ 0 → $ 9"]),
            (lambda: self.entry(("513500", 800_000), ("110505", -800_000)), ["$ 800.000 must now be reported"]),
        ):
            with self.subTest(phrases=phrases), self.env.cr.savepoint() as savepoint:
                edit()
                self.assertEqual((self.status(), self.report.is_outdated), ("moved", False))
                for text in phrases:
                    self.assertIn(text, self.report.freshness_note)
                self.env.flush_all()
                savepoint.rollback()
        self.assertEqual((self.status(), self.report.freshness_note), ("filed", ""))

    def test_it_stays_filed_while_the_records_would_be_the_same(self):
        accounts = (self.account("513500") | self.account("513505")).sudo()
        merging = self.env["account.merge.wizard"].sudo()
        merging._action_merge(accounts)
        self.rule("1001", "5135", "5004")
        self.assertEqual((len(accounts.exists()), self.status()), (1, "filed"))
        self.bill(self.other, ("513500", 70_000))
        self.assertEqual(self.status(), "moved")
        self.assertIn("moved by $ 70.000", self.report.freshness_note)
        self.assertNotIn("rule", self.report.freshness_note)

    def test_it_watches_the_contact_that_took_anothers_place(self):
        twin = self.partner("Uno SAS", self.supplier.vat)
        self.purchase.invoice_line_ids.l10n_co_exogena_partner_id = twin
        self.assertEqual(self.status(), "filed")
        twin.street = "Calle 1 # 2-33"
        self.assertEqual(self.status(), "moved")

    def test_judging_is_done_once_and_takes_nothing(self):
        abroad = self.partner("Nameless Ltd", None, country_id=self.env.ref("base.us").id)
        self.bill(abroad, ("513500", 5_000_000))
        self.assertEqual(self.status(), "moved")
        verdicts = self.report._verdicts()
        self.assertEqual((self.status(), self.report._verdicts(), len(verdicts)), ("moved", verdicts, 1))
        self.assertIn("444444001", self.report.freshness_note)
        self.assertFalse(self.env["l10n_co_exogena.foreign.number"].search([]))
        self.env.cr.execute("SELECT count(*) FROM l10n_co_exogena_trace WHERE owner < 0")
        self.assertEqual((self.env.cr.fetchone(), self.wizard("1007").next_number), ((0,), 2))

    def test_a_second_change_is_seen_by_whatever_reads_it_first(self):
        filing = self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)
        listed = self.run_wizard("1009") | self.report
        for name, read, expected in (
            ("the year", lambda: filing.next_number, 3),
            ("a list", lambda: listed.mapped("status"), ["outdated", "moved"]),
        ):
            with self.subTest(name):
                self.bill(self.other, ("513500", 70_000))
                self.assertEqual(self.status(), "moved")
                self.bill(self.other, ("513500", 80_000))
                self.env.invalidate_all()
                self.assertEqual(read(), expected)
                self.assertEqual(len(self.report._verdicts()), 1)

    def test_the_replacement_that_it_offers_shows_the_differences_and_settles_them(self):
        self.supplier.name = "Uno Ltda"
        replacement = self.report.browse(self.report.action_show_differences()["res_id"])
        self.assertEqual((replacement.state, replacement.difference_ids.mapped("name")), ("computed", ["Uno Ltda"]))
        replacement.action_generate()
        self.assertEqual(self.report.action_show_differences()["res_id"], replacement.id)
        replacement.action_mark_filed()
        self.assertEqual((self.status(), self.status(replacement)), ("replaced", "filed"))

    def test_a_partial_replacement_settles_its_own_records(self):
        (self.supplier | self.other).street = "Calle 1 # 2-33"
        self.assertIn("2 reported contacts (Uno SAS; Dos SAS)", self.status() and self.report.freshness_note)
        first = self.file(self.replacement(scope="partial", positions="1"))
        self.assertEqual((self.status(), self.status(first)), ("moved", "moved"))
        self.other.street = "Carrera 43A # 1-50"
        self.assertEqual((self.status(), self.status(first)), ("filed", "filed"))
        # The books are back as they were first filed, and DIAN holds the correction.
        self.supplier.street = "Carrera 43A # 1-50"
        self.assertEqual(self.status(), "moved")

    def as_filed_with_the_release(self):
        self.report._set(fingerprint={name: self.report.fingerprint[name] for name in ("accounts", "manual")})

    def test_an_update_that_gives_the_same_records_is_not_blamed_for_a_later_edit(self):
        self.as_filed_with_the_release()
        self.assertEqual(self.status(), "filed")
        self.supplier.name = "Uno Ltda"
        self.assertEqual(self.status(), "moved")
        self.assertNotIn("addon", self.report.freshness_note)

    def test_an_update_that_reads_the_same_books_differently_says_so(self):
        self.as_filed_with_the_release()
        query = "UPDATE l10n_co_exogena_record SET dian_pago = 900000 WHERE report_id = %s AND position = 1"
        self.env.cr.execute(query, [self.report.id])
        self.assertEqual(self.status(), "moved")
        self.assertNotIn("books have moved", self.report.freshness_note)
        self.assertRegex(self.report.freshness_note, r"(?s)reads the same books differently.*900.000 → \$ 1.000.000")

    def test_a_large_ledger_is_judged_in_the_background_for_a_screen_and_at_once_for_a_program(self):
        def shown():
            self.env.invalidate_all()
            form = self.report.with_context(l10n_co_exogena_checks=True)
            return form.web_read({"status": {}, "is_unchecked": {}})[0]["status"]

        self.env["ir.config_parameter"].sudo().set_param("l10n_co_exogena.queue_above", 1)
        self.assertEqual(shown(), "filed")
        self.supplier.name = "Uno Ltda"
        self.assertEqual((shown(), shown(), len(self.report._verdicts())), ("checking", "checking", 1))
        self.run_jobs()
        self.assertEqual(shown(), "moved")
        self.supplier.name = "Uno SA"
        self.assertEqual(shown(), "checking")
        self.report.action_check_filed()
        self.assertEqual((shown(), len(self.report._verdicts())), ("moved", 1))
        self.supplier.name = "Uno y Cía"
        self.assertEqual((shown(), self.status()), ("checking", "moved"))

    def test_with_the_scheduled_actions_off_nothing_waits_for_them(self):
        self.env["ir.config_parameter"].sudo().set_param("l10n_co_exogena.queue_above", 1)
        waiting = self.run_wizard("1009")
        self.env.ref("l10n_co_exogena.cron_queue").sudo().active = False
        self.supplier.name = "Uno Ltda"
        self.assertEqual((self.status(), waiting.state, waiting.is_queue_stopped), ("moved", "queued", True))
        waiting.action_run_now()
        self.assertEqual((waiting.state, self.run_wizard("1001", send_concept="replace").state), ("generated",) * 2)


class TestTakingBack(FiledCase):
    def test_a_manager_takes_it_back_with_a_reason_and_the_files_stay(self):
        files = self.report.file_ids
        action = self.report.action_ask_take_back()
        self.env[action["res_model"]].with_context(**action["context"]).create(
            {"reason": "<Sin subir>"}
        ).action_confirm()
        self.assertEqual((self.status(), self.report.file_ids, files.number), ("generated", files, 1))
        message = self.report.message_ids[0]
        self.assertRegex(message.body, "&lt;Sin subir&gt;.*100066")
        self.assertEqual((message.author_id, self.report.request_ids.filed_on), (self.user.partner_id, False))

    def test_the_bytes_that_were_marked_filed_are_never_lost(self):
        content = self.report.attachment_ids.raw
        for _ in range(2):
            self.report.action_take_back("Sin subir")
            self.report.action_mark_filed()
        self.report.action_take_back("Sin subir")
        self.supplier.name = "Uno Ltda"
        self.report.action_request_run()
        kept = self.report.kept_attachment_ids.sorted("id")
        self.assertNotEqual(self.report.attachment_ids.raw, content)
        self.assertEqual(kept.mapped("raw"), [content, b"Recibido"])
        for attempt in (kept.unlink, lambda: kept.write({"raw": b"x"}), self.report.unlink):
            with self.assertRaisesRegex(UserError, "once marked as filed"):
                attempt()

    def test_it_needs_a_manager_a_reason_and_a_filed_report(self):
        with self.assertRaises(AccessError):
            self.report.with_user(self.new_user("auxiliar", "l10n_co_exogena.group_user")).action_take_back("Error")
        with self.assertRaisesRegex(UserError, "Say why"):
            self.report.action_take_back("  ")
        with self.assertRaisesRegex(UserError, "is not marked"):
            self.run_wizard("1009").action_take_back("Error")

    def test_a_replacement_goes_first_and_gives_back_what_it_replaced(self):
        draft = self.replacement()
        with self.assertRaisesRegex(UserError, "Delete it first"):
            self.report.action_take_back("Error")
        total = self.file(draft)
        partial = self.file(self.replacement(total, scope="partial", positions="1"))
        last = self.file(self.replacement(partial))
        for earlier in (self.report, total, partial):
            with self.assertRaisesRegex(UserError, "not filed first"):
                earlier.action_take_back("Error")
        last.action_take_back("Error")
        self.assertEqual((self.report | total | partial).mapped("state"), ["replaced", "filed", "filed"])
