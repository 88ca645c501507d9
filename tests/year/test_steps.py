"""The year's steps in order: what comes next, comparing, the sheet, and never green over a wrong file."""

import io
import zipfile
from datetime import date, datetime
from unittest.mock import patch

from lxml import etree
from odoo.exceptions import UserError

from ...ledger.books import Books
from ...models.year.filing import NEXT_ACTIONS
from ..common import FEES_11, SALE_VAT_19, SALE_VAT_WITHHELD, SALE_WITHHELD_2_5, YEAR, figures, number, with_digit
from .common import STEPS, YearCase


class StepsCase(YearCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.supplier, cls.customer = cls.partner(), cls.partner("Cliente SAS")
        cls.bill(cls.supplier, ("511000", 1_000_000, FEES_11))
        cls.sale(cls.customer, ("413500", 2_000_000, SALE_VAT_19, SALE_WITHHELD_2_5, SALE_VAT_WITHHELD))

    def setUp(self):
        super().setUp()
        self.files("1001", "1007")

    def primary_buttons(self):
        arch = etree.fromstring(self.env["l10n_co_exogena.filing"].get_view()["arch"])
        return [(node.get("invisible"), node.get("name")) for node in arch.xpath("//button[@class='btn-primary']")]

    def press(self):
        """Press the primary button, and then that of whatever it opens."""
        year = self.year()
        step = year.next_action
        action = getattr(year, dict(self.primary_buttons())[f"next_action != '{step}'"])()
        follow = {
            "company": "action_confirm_company",
            "accounts": "action_continue",
            "proposal": "action_confirm_proposal",
            "compare": "action_confirm_comparison",
            "mark": "action_mark_filed",
        }
        if step in follow:
            getattr(self.opened(action), follow[step])()
        return step

    def press_until(self, last):
        pressed = []
        while self.year().next_action != last:
            pressed.append(self.press())
            self.assertEqual(len(pressed), len(set(pressed)), pressed)
        return pressed


class TestSteps(StepsCase):
    def test_each_next_action_has_exactly_one_primary_button(self):
        self.assertEqual(
            [when for when, _ in self.primary_buttons()], [f"next_action != '{key}'" for key, _ in NEXT_ACTIONS]
        )

    def test_from_nothing_to_filed_through_the_proposal(self):
        self.files("1001", "1004", "1007", "1011")
        self.entry(("110505", 5_000_000), ("310500", -5_000_000, self.supplier))
        self.assertNotIn("done", self.states().values())
        self.assertEqual(
            self.press_until("done"),
            ["company", "accounts", "review", "compute", "proposal", "compare", "generate", "download", "mark"],
        )
        year = self.year()
        self.assertEqual(
            [(report.status, report.send_numbers) for report in year.report_ids],
            [("filed", "1"), ("empty", ""), ("filed", "2"), ("filed", "3")],
        )
        # The receivable and the payable go to formats that this company has taken off its list.
        self.assertEqual(self.states(), dict.fromkeys(STEPS, "done") | {"accounts": "attention", "compare": "skipped"})
        self.assertFalse(year.activity_ids)

    def test_never_green_over_errors_stale_files_or_a_filed_report_that_moved(self):
        def shown():
            year = self.year()
            return year.next_action, year.issues_state, year.file_state

        self.press_until("download")
        self.supplier.street = False
        self.assertEqual(shown(), ("recompute", "outdated", "outdated"))
        self.press()
        self.assertEqual((shown(), self.year().parties_state), (("errors", "error", "waiting"), "error"))
        self.assertEqual(self.opened(self.year().action_show_parties()).partner_id, self.supplier)
        self.assertEqual(self.year().next_action, "parties")
        self.supplier.street = "Calle 10 # 20-30"
        self.assertEqual(self.press_until("done"), ["compute", "generate", "download", "mark"])
        self.bill(self.supplier, ("511000", 500_000))
        self.assertEqual((self.year().next_action, self.year().file_state), ("changed", "attention"))
        self.assertEqual(self.opened(self.year().action_open_changed()).format_code, "1001")

    def test_a_new_account_with_no_rule_and_a_new_format_reopen_a_filed_year(self):
        self.press_until("done")
        self.entry(("290500", -100_000, self.supplier), ("110505", 100_000))
        self.assertEqual((self.year().next_action, self.year().accounts_state), ("accounts", "attention"))
        self.press()
        self.files("1001", "1007", "1009")
        self.assertEqual(self.year().next_action, "compute")
        self.assertNotEqual(self.year().file_state, "done")

    def test_files_of_another_year_are_renumbered_first(self):
        self.today.return_value = datetime(YEAR, 12, 31)
        self.press_until("mark")
        self.assertTrue(self.year().is_year_open)
        self.today.return_value = datetime(YEAR + 1, 4, 20)
        self.assertEqual(self.press_until("mark"), ["renumber", "download"])

    def test_a_company_that_enters_1011_by_hand_is_offered_the_proposal(self):
        self.files("1011")
        self.settings(proposal_1011="no")
        self.entry(("110505", 5_000_000), ("310500", -5_000_000, self.supplier))
        self.press_until("nothing")
        self.assertTrue(self.year().can_propose)
        self.year().action_propose()
        self.assertEqual((self.year().can_propose, self.year().next_action), (False, "proposal"))

    def test_the_screen_sums_the_years_items_once(self):
        self.press_until("download")
        names = ["next_action", "uncovered_count", *(f"{step}_state" for step in STEPS)]
        lists = {"report_ids": {"fields": {"status": {}}}, "request_ids": {"fields": {"report_status": {}}}}
        year = self.year()
        with patch.object(Books, "_totals", autospec=True, side_effect=Books._totals) as scan:
            year.web_read({name: {} for name in names} | lists)
        self.assertEqual(scan.call_count, 1)

    def test_boxes_are_kept_and_differences_stand_out_until_explained(self):
        def boxes():
            return {line.figure: line for line in self.year().comparison_ids}

        self.files("1001", "1003", "1007")
        self.press_until("generate")
        self.assertEqual(
            {figure: line.reported for figure, line in boxes().items() if line.reported},
            {
                "gross_income": 2_000_000,
                "withheld_from_company": 50_000,
                "vat_withheld_from_company": 57_000,
                "income_tax_withheld": 110_000,
            },
        )
        for figure, declared in (
            *(("gross_income", 2_300_000), ("withheld_from_company", 50_000)),
            *(("vat_withheld_from_company", 57_000), ("income_tax_withheld", 111_000)),
        ):
            boxes()[figure].declared = declared
        income = boxes()["gross_income"]
        self.assertEqual(
            (income.difference, income.status, boxes()["income_tax_withheld"].status), (-300_000, "differs", "matches")
        )
        self.assertEqual((self.year().compare_state, self.year().next_action), ("attention", "compare"))
        self.assertEqual(self.opened(income.action_open_items()).total, 2_000_000)
        income.note = "Ingreso solo fiscal"
        self.assertEqual((self.year().compare_state, self.year().next_action), ("done", "generate"))
        self.sale(self.customer, ("413500", 100_000))
        self.assertEqual(self.year().compare_state, "waiting")
        self.press()
        self.assertEqual((self.year().next_action, income.declared, income.status), ("compare", 2_300_000, "differs"))

    def test_the_sheet_goes_by_send_number_on_screen_and_in_the_zip(self):
        self.run_wizard("1007")
        self.run_wizard("1001")
        self.supplier.street = "Calle 10 # 20-30"
        requests = self.year().request_ids
        self.assertEqual(
            [(each.format_label, each.send_numbers) for each in requests], [("1007 v9", "1"), ("1001 v11", "2")]
        )
        sheet = zipfile.ZipFile(io.BytesIO(self.year().report_ids._zip())).read("LEAME_MUISCA.txt").decode("utf-8-sig")
        _, first, second = sheet.split("\r\n\r\n")
        self.assertRegex(first, "(?s)^1. 1007 v9.*Dmuisca_010100709202700000001.xml.*files: 1.*records: 1")
        self.assertEqual(["DO NOT UPLOAD" in part for part in (first, second)], [False, True])

    def test_marking_several_leaves_stale_ones_unticked_and_keeps_the_receipts(self):
        reports = self.run_wizard("1001", "1007")
        self.supplier.street = "Calle 10 # 20-30"
        wizard = self.opened(self.year().action_ask_filed())
        self.assertEqual(wizard.line_ids.mapped("is_accepted"), [False, True])
        self.today.return_value = datetime(YEAR + 1, 4, 22)
        wizard.filed_on = date(YEAR + 1, 4, 23)
        self.assertRaisesRegex(UserError, "future", wizard.action_mark_filed)
        wizard.filed_on = date(YEAR + 1, 4, 21)
        wizard.line_ids[1].write({"reference": "100066", "receipt": b"QWN1c2U="})
        wizard.action_mark_filed()
        request = reports[1].request_ids
        self.assertEqual(reports.mapped("state"), ["generated", "filed"])
        self.assertEqual(
            (request.filed_on, request.reference, request.receipt), (date(YEAR + 1, 4, 21), "100066", b"QWN1c2U=")
        )

    def test_files_made_anew_behind_the_dialog_are_not_marked(self):
        wizard = self.opened(self.run_wizard("1001").action_ask_filed())
        self.run_wizard("1001")
        self.env.invalidate_all()
        self.assertRaisesRegex(UserError, "generated anew", wizard.action_mark_filed)


class TestAfterFiling(StepsCase):
    def report(self, code):
        return self.year().report_ids.filtered(lambda report: report.format_code == code)

    def replace_in_part(self, filed, **values):
        values = {"report_id": filed.id, "scope": "partial", "record_ids": filed.record_ids.ids, **values}
        return self.opened(self.env["l10n_co_exogena.replacement.wizard"].create(values).action_create())

    def box(self, figure):
        return self.year().comparison_ids.filtered(lambda line: line.figure == figure)

    def test_correcting_a_nit_and_a_bill_and_replacing_in_part(self):
        other = self.partner("Otro SAS")
        self.bill(other, ("511000", 2_000_000, FEES_11))
        self.files("1001", "1004", "1007")
        self.press_until("done")
        self.box("income_tax_withheld").declared = 330_000
        filed = self.report("1001")
        self.supplier.vat = with_digit(901_999_001)
        self.bill(other, ("511000", 1_000_000, FEES_11))
        self.assertEqual((self.year().next_action, self.year().file_state), ("changed", "attention"))
        self.assertEqual(self.opened(self.year().action_open_changed()), filed)
        filed.action_show_differences()

        # The bill alone is replaced, so DIAN still has the wrong NIT.
        self.replace_in_part(filed, record_ids=filed.record_ids.filtered(lambda r: r.name == "Otro SAS").ids)
        self.assertEqual(self.press_until("changed"), ["generate", "download", "mark"])
        self.assertEqual((self.report("1001").mapped("status"), self.year().file_state), (["moved"] * 2, "attention"))

        # A partial replacement takes no number while it would leave DIAN with both NITs.
        partial = self.replace_in_part(filed, record_ids=filed.record_ids.filtered(lambda r: r.name != "Otro SAS").ids)
        self.assertEqual((self.year().next_action, self.year().issues_state), ("errors", "error"))
        partial.action_confirm_rejected()
        self.assertEqual(self.press_until("done"), ["compare", "generate", "download", "mark"])
        self.assertEqual(figures(partial), {("5002", "901999001"): {"pago": 1_000_000, "retp": 110_000}})
        box = self.box("income_tax_withheld")
        self.assertEqual((box.reported, box.status, self.year().compare_state), (440_000, "differs", "attention"))
        self.assertEqual(self.report("1001").mapped("status"), ["filed"] * 3)

    def test_a_partial_replacement_that_no_longer_matches_the_returns_is_pointed_out(self):
        self.press_until("done")
        self.box("income_tax_withheld").declared = 110_000
        self.bill(self.supplier, ("511000", 1_000_000, FEES_11))
        self.replace_in_part(self.report("1001"))
        self.assertEqual(self.press_until("done"), ["generate", "download", "mark", "compare"])
        totals = self.opened(self.box("income_tax_withheld").action_open_items())
        self.assertEqual(sorted(totals.mapped("total_in_force")), [0, 220_000])

    def test_a_filed_format_that_the_books_leave_empty_is_withdrawn(self):
        self.files("1008")
        self.press_until("done")
        filed, owed = self.report("1008"), self.report("1008").total
        self.entry(("130500", -owed, self.customer), ("110505", owed))
        empty = self.opened(self.opened(self.year().action_open_changed()).action_show_differences())
        self.assertEqual((self.year().next_action, self.opened(self.year().action_open_changed())), ("changed", empty))
        self.assertRaises(UserError, filed.action_mark_withdrawn)
        empty.action_mark_withdrawn()
        self.assertEqual((self.year().next_action, filed.state, empty.file_count), ("done", "replaced", 0))
        empty.action_take_back("La DIAN no lo anuló")
        self.assertEqual((self.year().next_action, filed.state, empty.state), ("changed", "filed", "computed"))

    def test_a_replacement_that_would_change_nothing_is_not_asked_for(self):
        self.press_until("done")
        street, self.supplier.street = self.supplier.street, "Calle 10 # 20-30"
        self.report("1001").action_show_differences()
        self.supplier.street = street
        self.assertEqual((self.press_until("done"), self.year().file_state), (["compute"], "done"))

    def test_formats_that_were_empty_are_checked_and_not_computed(self):
        self.files("1001", "1004")
        self.press_until("done")
        self.sale(self.customer, ("413500", 100_000))
        self.assertEqual(self.press_until("done"), ["recheck"])
        self.manual_line("1004", "8303", "vdesc", self.supplier, 100_000)
        self.assertEqual(self.press_until("done"), ["recheck", "generate", "download", "mark"])


class TestPartOfTheYear(StepsCase):
    def setUp(self):
        super().setUp()
        self.bill(self.supplier, ("511000", 500_000), day=date(YEAR, 9, 1))
        self.half = self.run_wizard("1001", date_to=date(YEAR, 6, 30))

    def whole(self):
        return self.year().report_ids.filtered(lambda report: report.format_code == "1001") - self.half

    def test_once_its_files_are_discarded_the_year_goes_on_without_it(self):
        self.press_until("errors")
        self.assertEqual(
            (self.half | self.whole()).mapped("display_name"), ["1001 v11 · 01/01 - 30/06/2026", "1001 v11 · 2026"]
        )
        self.half.action_discard()
        self.assertEqual(self.press_until("done"), ["compute", "compare", "generate", "download", "mark"])
        self.assertEqual((self.half.state, self.whole().state, self.whole().total), ("computed", "filed", 1_500_000))

    def test_files_made_for_it_later_hold_up_only_their_own_format(self):
        self.half.action_discard()
        self.press_until("generate")
        self.half.action_generate()
        self.year().action_generate_ready()
        statuses = {report.display_name: report.status for report in self.year().report_ids - self.half}
        self.assertEqual(statuses, {"1001 v11 · 2026": "errors", "1007 v9 · 2026": "generated"})

    def test_once_it_is_filed_the_whole_year_replaces_it(self):
        self.press_until("errors")
        self.half.action_mark_filed()
        self.press_until("done")
        self.assertEqual((self.half.state, self.whole().replaces_id), ("replaced", self.half))
        self.assertEqual(figures(self.whole()), {("5002", number(self.supplier)): {"pago": 1_500_000, "retp": 110_000}})
