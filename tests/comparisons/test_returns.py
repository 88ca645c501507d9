"""The files against each period's returns: the worked cases K1 to K7, and their neighbours."""

from datetime import date

from odoo.exceptions import AccessError, UserError

from ..common import FEES_11, SALE_VAT_19, SALE_VAT_WITHHELD, SALE_WITHHELD_2_5, VAT_19, VAT_WITHHELD, YEAR, number
from ..manual.common import Importing
from ..trial_balances.common import Loading
from ..trial_balances.common import row as balance_row
from .common import ComparingCase, M, day

WITHHELD, SHARE = "income_tax_withheld", "l10n_co_exogena_share"
K1 = {3: {130: 11 * M, 68: 3 * M}, 6: {130: 18_500_000, 68: 3 * M, 129: 500_000}}


class TestWithholdings(Importing, Loading, ComparingCase):
    def k1(self):
        """`retp` 17.1M, `reta` 500,000, `vare` 6M, and 100,000 in 5028."""
        worker = self.person()
        self.withhold(3, 7_560_000)
        self.forgotten = self.bill(self.supplier, ("511000", 4 * M, FEES_11), day=day(3))
        self.withhold(6, 9_100_000)
        self.entry(("510506", 60 * M, worker), ("236505", -6 * M, worker), ("250500", -54 * M, worker), day=day(6))
        self.entry(("531520", 500_000, self.supplier), ("236515", -500_000, self.supplier), day=day(6))
        old = self.bill(self.partner("Antiguo SAS"), ("513500", 2_500_000, "l10n_co_tax_23"), day=day(11, YEAR - 1))
        self.reverse(old, day(6))
        self.entry(("135515", 6 * M), ("236575", -6 * M), day=day(6))
        self.compute("1001", "2276")

    def books(self, figure=WITHHELD):
        return {row["name"]: row["books"] for row in self.row(figure).periods if row["books"]}

    def test_k1_self_withholding_and_what_undoes_last_year_are_taken_out(self):
        self.k1()
        self.declare("350", K1)
        self.assertEqual(self.outcome(WITHHELD), (23_500_000, 23_500_000, 0, "matches"))
        self.assertEqual(self.books(), {"March": 8 * M, "June": 15_500_000})
        totals = self.opened(self.row(WITHHELD).action_open_items())
        self.assertEqual(sorted(totals.mapped("in_pairing")), [-100_000, 500_000, 6 * M, 17_100_000])
        june = self.opened(self.row(WITHHELD).action_open_period(6))
        self.assertEqual((sum(june.mapped(SHARE)), self.year().compare_state), (15_500_000, "done"))

    def test_k1_by_concept_gives_the_same_without_box_130(self):
        self.k1()
        self.declare("350", {3: {42: 8 * M, 68: 3 * M}, 6: {42: 10 * M, 93: 6 * M, 121: 3 * M, 129: 500_000}})
        self.assertEqual(self.outcome(WITHHELD), (23_500_000, 23_500_000, 0, "matches"))

    def test_k2_the_months_point_to_march_and_to_its_bill(self):
        self.k1()
        self.declare("350", K1 | {3: {130: 10_560_000, 68: 3 * M}})
        row = self.row(WITHHELD)
        self.assertEqual((row.difference, row.status, row.where), (440_000, "differs", "March"))
        self.assertIn(f"Entries of just that amount: {self.forgotten.name}.", row.findings)
        march = self.opened(row.action_open_period(3))
        self.assertEqual((sum(march.mapped(SHARE)), len(march), self.forgotten in march.move_id), (8 * M, 2, True))
        self.assertEqual((self.year().compare_state, self.year().compare_summary), ("attention", "Differences: 1"))

    def test_a_supplier_whose_year_comes_to_zero_is_still_in_its_months(self):
        self.reverse(self.bill(self.partner(), ("511000", 4 * M, FEES_11), day=day(3)), day(4))
        self.reverse(self.withhold(3, 60_000, party=self.partner()), day(4))
        for month in (3, 4, 9):
            self.withhold(month, M)
        self.compute("1001")
        self.declare("350", {3: {130: 1_500_000}, 4: {130: 500_000, 129: 500_000}, 9: {130: 900_000}})
        row = self.row(WITHHELD)
        self.assertEqual([each["books"] for each in row.periods if each["books"]], [1_500_000, 500_000, M])
        self.assertEqual((row.difference, row.where), (100_000, "September"))
        items = row.action_open_period(3)
        self.assertEqual(self.env["account.move.line"].search_count(items["domain"]), 3)

    def test_an_explanation_is_not_of_the_opposite_difference(self):
        self.withhold(3, M)
        self.compute("1001")
        self.declare("350", {3: {130: 800_000}})
        self.row(WITHHELD).write({"note": "Consorcio", "explained_amount": 200_000})
        self.assertEqual(self.row(WITHHELD).status, "explained")
        self.declare("350", {3: {130: 1_200_000}})
        self.assertEqual(self.row(WITHHELD).status, "differs")

    def test_k3_five_hundred_pesos_are_allowed_for_each_box_of_each_return(self):
        for month in range(1, 13):
            self.withhold(month, 1_000_400)
        self.compute("1001")
        self.declare("350", {month: {130: M} for month in range(1, 13)})
        self.assertRecordValues(self.row(WITHHELD), [{"difference": 4_800, "allowance": 6_000, "status": "matches"}])
        self.withhold(12, 1_300)
        self.compute("1001")
        self.assertRecordValues(self.row(WITHHELD), [{"difference": 6_100, "status": "differs", "where": "December"}])

    def test_a_total_of_several_boxes_is_allowed_the_rounding_of_each(self):
        self.withhold(3, 1_000_400)
        self.withhold(3, 2_000_400, party=self.person())
        self.compute("1001")
        self.declare("350", {3: {130: 3 * M}})
        self.assertEqual(self.outcome(WITHHELD), (3_000_800, 3 * M, 800, "matches"))

    def test_a_period_that_is_not_typed_is_named_and_is_no_difference_until_it_is_typed_as_zero(self):
        self.withhold(3, M)
        self.withhold(4, 2 * M)
        self.compute("1001")
        self.declare("350", {3: {130: M}})
        self.assertRecordValues(self.row(WITHHELD), [{"difference": 0, "status": "incomplete", "where": "April"}])
        self.assertEqual(self.year().compare_state, "todo")
        self.declare("350", {3: {130: 900_000}})
        self.assertRecordValues(self.row(WITHHELD), [{"difference": 100_000, "status": "differs", "where": "March"}])
        self.declare("350", {3: {130: M}, 4: {130: 0}})
        self.assertRecordValues(self.row(WITHHELD), [{"difference": 2 * M, "status": "differs", "where": "April"}])

    def test_a_bill_declared_a_month_late_shows_in_the_months_and_is_no_warning(self):
        self.withhold(3, M)
        self.compute("1001")
        self.declare("350", {3: {130: 0}, 4: {130: M}})
        row = self.row(WITHHELD)
        self.assertEqual([each["name"] for each in row.periods if each["differs"]], ["March", "April"])
        self.assertEqual((row.status, row.findings), ("matches", "Some periods differ, and the year does not."))

    def test_vat_withheld_and_stamp_tax_have_their_own_boxes(self):
        self.bill(self.supplier, ("511000", 10 * M, VAT_19, FEES_11, VAT_WITHHELD), day=day(5))
        self.withhold(5, 100_000, "236565")
        self.compute("1001")
        for boxes in ({134: 285_000}, {131: 300_000, 133: 15_000}):
            self.declare("350", {5: {130: 1_100_000, 135: 100_000, **boxes}})
            found = [self.outcome(figure)[::3] for figure in (WITHHELD, "vat_withheld", "stamp_tax")]
            self.assertEqual(found, [(1_100_000, "matches"), (285_000, "matches"), (100_000, "matches")])

    def test_what_has_no_month_stands_apart_and_counts_in_the_year(self):
        fees = balance_row("511035", 12 * M, 0, self.supplier), balance_row("236515", 0, 1_320_000, self.supplier)
        self.load(*fees)
        self.withhold(9, M)
        self.manual_line("1001", "5002", "retp", self.supplier, 70_000)
        self.imported("1001", "cpt;tdoc;nid;pago;retp", f"5002;31;{number(self.supplier)};500000;55000", date=day(7))
        self.compute("1001")
        self.declare("350", {month: {130: 220_000} for month in range(1, 7)} | {7: {130: 55_000}, 9: {130: M}})
        apart = {"Trial balance of another program": 1_320_000, "Imported lines": 55_000, "Manual lines": 70_000}
        self.assertEqual(self.books(), {"September": M, **apart})
        self.assertEqual(self.outcome(WITHHELD), (2_445_000, 2_375_000, 70_000, "differs"))
        self.assertEqual([each["name"] for each in self.row(WITHHELD).periods if each["differs"]], [])
        self.assertRegex(self.row(WITHHELD).findings, r"Manual lines add \$.70.000")

    def test_what_the_files_leave_out_is_offered_as_the_cause(self):
        self.withhold(3, M)
        self.withhold(3, 250_000).l10n_co_exogena_left_out = True
        self.compute("1001")
        self.declare("350", {3: {130: 1_250_000}})
        self.assertRegex(self.row(WITHHELD).findings, r"leave out \$.250.000 of 236515.*Marked as left out")

    def test_a_note_with_an_amount_explains_only_that_much(self):
        self.withhold(3, M)
        self.compute("1001")
        self.declare("350", {3: {130: 700_000}})
        self.row(WITHHELD).write({"note": "Retención de un consorcio", "explained_amount": 200_000})
        self.assertEqual(self.row(WITHHELD).status, "differs")
        self.assertRegex(self.row(WITHHELD).findings, r"Still to be explained: \$.100.000")
        self.declare("350", {3: {130: 800_000}})
        self.assertEqual(self.row(WITHHELD).status, "explained")

    def test_the_yearly_sum_and_its_note_stand_until_a_period_is_typed_and_come_back(self):
        self.withhold(3, M)
        self.compute("1001")
        self.row(WITHHELD).write({"declared": 900_000, "note": "Corrección en trámite"})
        self.declare("350", {3: {68: 50_000, 134: 0}})
        self.assertEqual(self.outcome(WITHHELD), (M, 900_000, 100_000, "explained"))
        self.declare("350", {3: {130: 800_000}})
        self.assertEqual(self.outcome(WITHHELD), (M, 800_000, 200_000, "differs"))
        self.declare("350", {})
        self.assertEqual(self.outcome(WITHHELD), (M, 900_000, 100_000, "explained"))

    def test_the_months_hold_a_filed_partial_replacement_in_place_of_its_record(self):
        self.withhold(3, M)
        self.withhold(5, 3 * M, party=self.partner("Otro SAS"))
        self.compute("1001")
        self.year().action_generate_ready()
        filed = self.year().report_ids
        filed.action_mark_filed()
        self.declare("350", {3: {130: M}, 4: {130: 2 * M}, 5: {130: 3 * M}})
        self.withhold(4, 2 * M)
        partial = filed._replacement(filed.record_ids.filtered(lambda record: record.name != "Otro SAS").ids)
        partial.action_generate()
        partial.action_mark_filed()
        self.assertEqual(self.books(), {"March": M, "April": 2 * M, "May": 3 * M})
        self.assertEqual(self.opened(self.row(WITHHELD).action_open_period(3)).mapped(SHARE), [M])

    def test_the_months_follow_a_report_that_is_computed_again(self):
        self.withhold(3, M)
        self.compute("1001")
        self.declare("350", {3: {130: M}, 4: {130: M}})
        self.withhold(4, M)
        self.year().action_compute_year()
        self.assertEqual((self.books(), self.row(WITHHELD).status), ({"March": M, "April": M}, "matches"))


class TestVat(ComparingCase):
    PARTS = ("vat_on_sales", "vat_on_purchases_returned", "vat_on_purchases", "vat_on_sales_returned")
    K4 = {67: 191_900_000, 66: 1_900_000, 77: 76 * M, 78: 3_800_000, 79: 9_500_000}

    def k4(self):
        self.sale(self.customer, ("413500", 1000 * M, SALE_VAT_19))
        self.invoice("out_refund", self.customer, ("413500", 50 * M, SALE_VAT_19))
        self.bill(self.supplier, ("513500", 420 * M, VAT_19))
        self.invoice("in_refund", self.supplier, ("513500", 10 * M, VAT_19))
        self.compute("1005", "1006")

    def test_k4_each_column_has_its_boxes(self):
        self.k4()
        self.declare("300", {3: self.K4})
        expected = [(size, size, 0, "matches") for size in (190 * M, 1_900_000, 79_800_000, 9_500_000)]
        self.assertEqual([self.outcome(figure) for figure in self.PARTS], expected)
        self.assertFalse(self.row("vat_generated") | self.row("vat_creditable"))

    def test_k5_netted_credit_notes_cancel_out_in_one_note(self):
        self.k4()
        self.declare("300", {3: self.K4 | {67: 182_400_000, 79: 0}})
        found = [self.outcome(figure)[2:] for figure in self.PARTS]
        self.assertEqual(found, [(9_500_000, "cancels"), (0, "matches"), (0, "matches"), (9_500_000, "cancels")])
        self.assertEqual((self.year().returns_remarks.count("cancel out"), self.year().compare_state), (1, "done"))

    def test_netted_purchase_returns_cancel_out_and_unequal_differences_do_not(self):
        self.k4()
        self.declare("300", {3: {67: 190 * M, 77: 77_900_000, 79: 9_500_000}})
        self.assertEqual([self.row(each).status for each in self.PARTS], ["matches", "cancels", "cancels", "matches"])
        self.declare("300", {3: self.K4 | {67: 182_400_000, 79: 500_000}})
        self.assertEqual([self.row(each).status for each in self.PARTS], ["differs", "matches", "matches", "differs"])

    def test_a_totals_sum_and_note_are_kept_beside_its_parts(self):
        self.k4()
        self.row("vat_generated").write({"declared": 180 * M, "note": "Notas crédito"})
        self.declare("300", {2: self.K4 | {67: 170 * M}}, months="4")
        total = {"declared": 180 * M, "note": "Notas crédito", "status": "guide"}
        self.assertRecordValues(self.row("vat_generated"), [total])
        self.assertEqual(
            (self.row("vat_on_sales").where, self.year().compare_summary), ("May-August", "Differences: 1")
        )

    def test_k6_vat_withheld_in_december_and_claimed_in_january(self):
        figure = "vat_withheld_from_company"
        self.sale(self.customer, ("413500", 10 * M, SALE_VAT_19, SALE_VAT_WITHHELD), day=date(YEAR - 1, 12, 20))
        for year, boxes in ((YEAR - 1, {6: {85: 0}}), (YEAR, {1: {85: 285_000}})):
            self.compute("1003", year=year)
            self.declare("300", boxes, year)
        self.assertEqual(self.outcome(figure, YEAR - 1), (285_000, 0, 285_000, "differs"))
        self.assertIn("in the next year", self.row(figure, YEAR - 1).advice)
        self.assertEqual(self.outcome(figure), (0, 285_000, -285_000, "differs"))
        self.assertIn("the two years cancel out", self.row(figure).findings)

    def test_box_78_may_not_exceed_what_was_withheld_from_non_residents(self):
        self.manual_line("1001", "5004", "ndom", self.supplier, 1_900_000)
        self.compute("1001")
        self.declare("300", {1: {78: 1_900_000}})
        self.assertFalse(self.year().returns_remarks)
        self.declare("300", {1: {78: 3_800_000}})
        self.declare("350", {month: {132: 100_000} for month in range(1, 13)})
        self.assertRegex(
            self.year().returns_remarks, r"format 1001 has only \$.1.900.000.*\n.*350 has only \$.1.200.000"
        )


class TestIncomeTax(ComparingCase):
    def test_k7_the_bridge_from_payments_to_costs(self):
        worker = self.person()
        self.bill(self.supplier, ("143500", 500 * M), ("152400", 100 * M), ("513500", 300 * M))
        self.entry(("613500", 450 * M), ("143500", -450 * M))
        self.entry(("516000", 20 * M), ("159200", -20 * M))
        self.entry(("510506", 200 * M, worker), ("110505", -200 * M))
        self.compute("1001", "2276")
        self.declare("110", {1: {67: 970 * M, 33: 200 * M}})
        self.assertEqual(self.outcome("costs"), (970 * M, 970 * M, 0, "matches"))
        self.assertRegex(self.row("costs").findings, r"900.000.000.*600.000.000.*450.000.000.*20.000.000.*200.000.000")
        self.assertEqual(self.row("pay").status, "matches")

    def test_goods_billed_straight_to_cost_of_sales_are_costs_and_a_guide_never_warns(self):
        self.bill(self.supplier, ("613500", 50 * M))
        self.compute("1001")
        self.declare("110", {1: {67: 40 * M}})
        self.assertEqual(self.outcome("costs"), (50 * M, 40 * M, 10 * M, "guide"))
        self.assertEqual(self.year().compare_state, "done")

    def test_income_withholdings_and_balances(self):
        self.sale(self.customer, ("413500", 20 * M, SALE_VAT_19, SALE_WITHHELD_2_5, SALE_VAT_WITHHELD))
        self.invoice("out_refund", self.customer, ("413500", 2 * M))
        self.bill(self.supplier, ("513500", 3 * M))
        self.entry(("519900", M), ("139900", -M, self.customer))
        self.manual_line("1003", "1314", "ret", self.customer, 90_000)
        self.manual_line("1004", "8318", "vdescsol", self.supplier, 700_000)
        self.manual_line("2275", "8001", "vrenta", self.supplier, 600_000)
        self.manual_line("1012", "1201", "val", self.supplier, 5 * M)
        self.compute("1003", "1004", "1007", "1008", "1009", "1012", "2275")
        boxes = {58: 19 * M, 80: M, 59: 2 * M, 106: 500_000, 38: 19_730_000, 45: 6_800_000, 60: 600_000, 93: 700_000}
        self.declare("110", {1: boxes | {36: 2 * M, 37: 3 * M}})
        rows = self.year().comparison_ids.filtered("is_from_grid")
        self.assertEqual({row.figure: row.difference for row in rows}, dict.fromkeys(rows.mapped("figure"), 0))
        self.assertEqual(len(rows), 8)


class TestGrid(ComparingCase):
    def test_amounts_are_read_as_people_type_them(self):
        self.declare("350", {"1": {"130": "$ 1.250.000", "134": " ", "68": "0"}, "2": {"130": None}})
        self.assertEqual(self.grid("350").boxes, {"1": {"130": 1_250_000, "68": 0}})

    def test_bad_input_names_its_cell_and_stores_nothing(self):
        self.declare("300", {6: {67: M}})
        for values, message in (
            ({"boxes": {1: {67: M, 77: "un millón"}}}, 'Box 77, January-February: "un millón" is not an amount'),
            ({"boxes": {1: {67: -M}}}, "no sign or cents"),
            ({"boxes": {1: {130: M}}}, "Box 130 of form 300 is not compared"),
            ({"boxes": [M]}, "by their numbers"),
            ({"months": "4"}, "has no period 6"),
            ({"months": "1"}, "not filed that often"),
            ({"form": "350"}, "can be changed"),
        ):
            self.assertRaisesRegex(UserError, message, self.grid("300").write, values)
        self.assertRecordValues(self.grid("300"), [{"months": "2", "boxes": {"6": {"67": M}}}])

    def test_a_paste_is_read_for_the_periods_on_screen_and_stores_nothing(self):
        pasted = self.grid("300").read_pasted("Casilla\tMayo-Agosto\n67\t190.000\n57\t5.000", "4", 1, [41])
        self.assertEqual((pasted, self.grid("300").boxes), ({"cells": [[2, 67, 190_000]], "ignored": [57]}, False))

    def test_another_company_and_a_user_without_the_group_see_nothing(self):
        self.withhold(3, M)
        self.compute("1001")
        self.declare("350", {3: {130: M}})
        row, grid = self.row(WITHHELD), self.grid("350")
        items = row.action_open_period(3)["domain"]
        stranger = self.new_user("ajena", "account.group_account_manager", self.new_company("Otra SAS"))
        for user in (stranger, self.new_user("facturas", "account.group_account_invoice")):
            env = self.env(user=user, context={})
            self.assertRaises(AccessError, grid.with_env(env).read, ["boxes"])
            self.assertRaises(AccessError, grid.with_env(env).write, {"boxes": {}})
            self.assertRaises(AccessError, grid.with_env(env).read_pasted, "1000", "1", 1, [130])
            self.assertRaises(AccessError, row.with_env(env).action_open_period, 3)
            self.assertRaises(AccessError, env["account.move.line"].search, items)
