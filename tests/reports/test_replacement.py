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
        self.assertEqual({line.reason: line.total for line in report.left_out_ids}, {"not_picked": 2_000_000})
        report.action_mark_filed()
        self.assertEqual(self.filed.state, "filed")
        # DIAN now holds the first report with the partial one laid over it.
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
