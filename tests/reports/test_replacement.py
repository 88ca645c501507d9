"""Correcting a filed report."""

from odoo.exceptions import UserError

from ..common import ExogenaCase, figures, header, issues, number, roots, with_digit


class TestReplacement(ExogenaCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.a, cls.b, cls.c = (cls.partner(f"{name} SAS") for name in "ABC")
        cls.bills = [cls.bill(partner, ("513500", 1_000_000)) for partner in (cls.a, cls.b, cls.c)]
        cls.filed = cls.run_wizard("1001")
        cls.filed.action_mark_filed()

    def replace(self, report=None, **values):
        action = (report or self.filed).action_replace()
        wizard = self.env[action["res_model"]].with_context(**action["context"]).create(values)
        return self.filed.browse(wizard.action_create()["res_id"])

    def differences(self, report):
        return [(d.kind, d.name, d.filed_total, d.total) for d in report.difference_ids]

    def test_a_total_replacement_holds_everything_and_shows_what_differs(self):
        self.bill(self.a, ("513500", 500_000))
        self.reverse(self.bills[1])
        self.bill(self.partner("D SAS"), ("513500", 300_000))
        report = self.run_wizard("1001", send_concept="replace")
        self.assertEqual((report.replaces_id, self.filed.state, len(figures(report))), (self.filed, "filed", 3))
        self.assertRegex(report.attachment_ids.name, r"^Dmuisca_020100111\d{4}00000002")
        self.assertEqual(header(roots(report)[0])["CodCpt"], "2")
        self.assertEqual(
            self.differences(report),
            [
                ("added", "D SAS", 0, 300_000),
                ("changed", "A SAS", 1_000_000, 1_500_000),
                ("removed", "B SAS", 1_000_000, 0),
            ],
        )
        self.assertIn("1000000 → 1500000", report.difference_ids[1].detail)
        report.action_mark_filed()
        self.assertEqual(self.filed.state, "replaced")
        with self.assertRaises(UserError):
            self.filed.unlink()
        self.assertEqual(self.run_wizard("1001", send_concept="replace").replaces_id, report)

    def test_a_record_that_held_only_a_withholding_says_so_when_it_goes(self):
        line = self.manual_line("1001", "5002", "retp", self.partner("E SAS"), 400_000)
        self.run_wizard("1001", send_concept="replace").action_mark_filed()
        line.unlink()
        [row] = self.run_wizard("1001", send_concept="replace").difference_ids
        title = self.filed.format_id._declaration.by_name["retp"].title
        self.assertEqual((row.kind, row.description), ("removed", f"{title}: $ 400.000 → ∅"))

    def test_a_replacement_is_shown_before_it_takes_a_number(self):
        report = self.replace()
        self.assertEqual(
            (report.state, report.replacement_scope, issues(report)), ("computed", "total", ["no_difference"])
        )

    def test_a_partial_replacement_follows_a_record_whose_nit_was_corrected(self):
        self.b.vat = with_digit(901_999_001)
        report = self.replace(scope="partial", positions="2")
        report.action_generate()
        self.assertEqual(figures(report), {("5004", "901999001"): {"pago": 1_000_000}})
        self.assertEqual(
            {line.reason: line.total for line in report.left_out_before_closing_ids}, {"not_picked": 2_000_000}
        )
        self.assertEqual([kind for kind, *_ in self.differences(report)], ["added", "rejected"])
        report.action_mark_filed()
        self.assertEqual(self.filed.state, "filed")
        # DIAN now has the first report with the partial one laid over it.
        self.assertEqual(self.differences(self.replace(report)), [])

    def test_records_can_be_picked_by_hand_and_by_position_together(self):
        report = self.replace(scope="partial", positions="1 - 1", record_ids=self.filed.record_ids[2].ids)
        report.action_generate()
        self.assertEqual(set(figures(report)), {("5004", number(self.a)), ("5004", number(self.c))})

    def test_a_picked_record_that_is_gone_is_pointed_out(self):
        self.reverse(self.bills[0])
        self.assertEqual(issues(self.replace(scope="partial", positions="1-2")), ["pick_gone"])

    def test_a_position_that_is_not_in_the_file_is_named(self):
        for text in ("4", "0", "3-1", "uno"):
            with self.assertRaisesRegex(UserError, f'"{text}" is no position'):
                self.replace(scope="partial", positions=f"1, {text}")
        with self.assertRaisesRegex(UserError, "Pick the records"):
            self.replace(scope="partial")

    def test_replacing_what_was_filed_elsewhere_is_a_warning(self):
        report = self.run_wizard("1009", send_concept="replace")
        self.assertEqual((report.state, issues(report)), ("generated", ["nothing_filed"]))

    def test_a_partial_replacement_does_not_pretend_to_withdraw_an_accepted_record(self):
        old = number(self.b)
        self.b.vat = with_digit(901_999_001)
        report = self.replace(scope="partial", record_ids=self.filed.record_ids[1].ids)
        self.assertEqual([(d.kind, d.number) for d in report.difference_ids], [("added", "901999001"), ("stays", old)])
        self.assertEqual((issues(report, "error"), report.needs_total), (["not_withdrawn"], True))
        self.assertIn(old, report.issue_ids.message)
        report.action_make_total()
        self.assertEqual(([d.kind for d in report.difference_ids], report.record_count), (["added", "removed"], 3))

    def test_a_record_that_was_rejected_needs_no_withdrawing(self):
        self.b.vat = with_digit(901_999_001)
        report = self.replace(scope="partial", record_ids=self.filed.record_ids[1].ids)
        report.action_confirm_rejected()
        self.assertEqual((report.status, report.record_count, report.needs_total), ("computed", 1, False))

    def test_positions_stay_rejected_once_they_are_added_to_the_list(self):
        values = {"report_id": self.filed.id, "scope": "partial", "positions": "2"}
        wizard = self.env["l10n_co_exogena.replacement.wizard"].create(values)
        wizard.action_add_positions()
        self.assertEqual((wizard.record_ids.name, wizard.were_rejected), ("B SAS", True))

    def test_only_one_replacement_is_prepared_at_a_time(self):
        self.bill(self.a, ("513500", 500_000))
        total = self.filed.browse(self.filed.action_show_differences()["res_id"])
        partial = self.replace(scope="partial", positions="1")
        self.assertEqual((partial, partial.display_name), (total, "1001 v11 · 2026 · partial replacement"))
        self.assertEqual((self.filed.action_show_differences()["res_id"], partial.record_count), (partial.id, 1))
        partial.action_generate()
        self.assertRaisesRegex(UserError, "under way", self.replace)
        self.assertEqual(self.run_wizard("1001", send_concept="replace"), partial)
        self.assertEqual((total.replacement_scope, total.record_count, total.send_numbers), ("total", 3, "2"))

    def test_the_sheet_says_the_kind_of_replacement_and_the_request_that_it_replaces(self):
        self.filed.request_ids.reference = "100066"
        report = self.replace(scope="partial", positions="1")
        report.action_generate()
        self.assertRegex(report.request_ids._upload_sheet(), "Partial replacement\n +Replaces: 100066")
        report = self.run_wizard("1001", send_concept="replace")
        self.assertRegex(report.request_ids._upload_sheet(), "Total replacement\n +Replaces: 100066")

    def test_totals_and_differences_start_from_what_the_last_partial_replacement_left(self):
        for filed, total in ((1_000_000, 1_500_000), (1_500_000, 2_000_000)):
            self.bill(self.a, ("513500", 500_000))
            report = self.replace(scope="partial", positions="1")
            self.assertEqual(self.differences(report), [("changed", "A SAS", filed, total)])
            report.action_generate()
            report.action_mark_filed()
        reports = self.filed._with_partials()
        self.assertEqual(+reports._totals_in_force(), {("5004", "pago"): 4_000_000})
        records = self.filed.record_ids.search(reports._records_in_force())
        self.assertEqual(sorted(records.mapped("total")), [1_000_000, 1_000_000, 2_000_000])
