"""What is a payment in 1001: purchases however booked, moves between accounts, stock, wear and returns."""

from datetime import date

from odoo import Command

from ..common import FEES_11, LAST, MID_YEAR, PURCHASES_2_5, SERVICES_4, VAT_19, figures, number
from ..reconciled import FILER
from .common import CASH, LAST_YEAR, LATER, NEXT_YEAR, EntriesCase, M, year


class TestReclassifications(EntriesCase):
    def test_change_account_moves_the_payment_and_its_withholding(self):
        bill = self.bill(self.supplier, (None, 10 * M, SERVICES_4))
        self.change_account(bill.invoice_line_ids, "513500")
        self.paid({"5004": {"pago": 10 * M, "retp": 400_000}})

    def test_an_expense_moved_to_an_asset(self):
        bill = self.bill(self.supplier, ("513500", 10 * M, SERVICES_4))
        move = self.change_account(bill.invoice_line_ids, "152800")
        self.paid({"5008": {"pago": 10 * M, "retp": 400_000}})
        self.reverse(move, LATER)
        self.paid({"5004": {"pago": 10 * M, "retp": 400_000}})

    def test_each_moved_bill_keeps_its_own_withholding(self):
        self.bill(self.supplier, ("512000", 20 * M), ("620500", 2 * M, PURCHASES_2_5))
        for amount, tax, code in ((10 * M, FEES_11, "511000"), (5 * M, SERVICES_4, "513500")):
            self.change_account(self.bill(self.supplier, (None, amount, tax)).invoice_line_ids, code)
        self.paid(
            {
                "5002": {"pago": 10 * M, "retp": 1_100_000},
                "5004": {"pago": 5 * M, "retp": 200_000},
                "5005": 20 * M,
                "5007": {"pago": 2 * M, "retp": 50_000},
            }
        )

    def test_several_bills_moved_at_once_take_their_withholding_along(self):
        self.bill(self.supplier, ("512000", 20 * M))
        bills = self.bill(self.supplier, ("620500", 3 * M, SERVICES_4))
        bills |= self.bill(self.supplier, ("620500", M, SERVICES_4))
        self.change_account(bills.invoice_line_ids, "523500")
        self.paid({"5004": {"pago": 4 * M, "retp": 160_000}, "5005": 20 * M})

    def test_a_third_party_on_one_side_stands_for_both(self):
        self.bill(self.supplier, ("513500", 10 * M))
        self.entry(("511000", 3 * M, self.supplier), ("513500", -3 * M))
        self.entry(("531500", M), ("512000", M), ("513500", -2 * M, self.supplier))
        self.paid({"5004": 5 * M, "5002": 3 * M, "5005": M, "5016": {"pnded": M}})

    def test_a_move_to_another_third_party_takes_its_taxes_along(self):
        self.bill(self.supplier, ("143500", 10 * M, VAT_19, PURCHASES_2_5))
        lines = [("143500", 10 * M), ("240810", 1_900_000), ("236540", -250_000), ("220500", -11_650_000)]
        self.entry(*((code, n, self.other) for code, n in lines), *((code, -n, self.supplier) for code, n in lines))
        self.check("1001", {("5007", self.other): {"pago": 10 * M, "retp": 250_000}})
        self.check("1005", {self.other: {"vimp": 1_900_000}})
        self.check("1006", {})

    def test_a_move_with_no_third_party_moves_nothing_and_warns_where_it_would_have(self):
        self.bill(self.supplier, ("513500", 10 * M))
        self.entry(("523500", 2 * M), ("513500", -2 * M))
        move = self.entry(("531500", 8 * M), ("513500", -8 * M))
        issue = self.paid({"5004": 10 * M}, ["unnamed_move"]).issue_ids
        action = self.dialog(issue.action_open()).action_open_entries()
        self.assertEqual((action["res_model"], action["res_id"], issue.amount), ("account.move", move.id, 8 * M))
        self.item(move, "531500").l10n_co_exogena_partner_id = self.supplier
        self.paid({"5004": 2 * M, "5016": {"pnded": 8 * M}})

    def test_a_move_with_one_side_left_out_moves_nothing(self):
        move = self.change_account(self.bill(self.supplier, (None, 10 * M)).invoice_line_ids, "513500")
        self.item(move, "513500").l10n_co_exogena_left_out = True
        self.paid({"5007": 10 * M}, ["what_was_bought"])

    def test_what_was_chosen_on_a_line_holds_when_it_is_moved(self):
        self.bill(self.supplier, ("143500", 20 * M))
        for amount, chosen in (
            (M, {"l10n_co_exogena_non_deductible": True}),
            (2 * M, {"l10n_co_exogena_concept_id": self.concept("1001", "5002").id}),
            (3 * M, {"l10n_co_exogena_partner_id": self.other.id}),
            (4 * M, {"l10n_co_exogena_left_out": True}),
        ):
            self.change_account(self.bill(self.supplier, ("620500", amount, chosen)).invoice_line_ids, "513500")
        expected = {"5007": {"pago": 20 * M}, "5002": {"pago": 2 * M}, "5004": {"pnded": M, "pago": 4 * M}}
        own = {(code, self.supplier): amounts for code, amounts in expected.items()}
        self.check("1001", {**own, ("5004", self.other): {"pago": 3 * M}})

    def test_it_holds_for_each_of_several_lines_that_are_moved_at_once(self):
        self.bill(self.supplier, ("143500", 20 * M))
        self.change_account(self.bill(self.supplier, ("620500", 7 * M)).invoice_line_ids, "512010", MID_YEAR)
        chosen = (
            (M, {"l10n_co_exogena_non_deductible": True}),
            (2 * M, {"l10n_co_exogena_concept_id": self.concept("1001", "5002").id}),
            (3 * M, {"l10n_co_exogena_partner_id": self.other.id}),
            (5 * M, SERVICES_4),
            (6 * M, SERVICES_4),
        )
        bills = self.env["account.move"].union(*(self.bill(self.supplier, ("620500", *each)) for each in chosen))
        self.change_account(bills.invoice_line_ids, "513500")
        services = {"pnded": M, "pago": 11 * M, "retp": 440_000}
        expected = {"5007": {"pago": 20 * M}, "5005": {"pago": 7 * M}, "5002": {"pago": 2 * M}, "5004": services}
        own = {(code, self.supplier): amounts for code, amounts in expected.items()}
        self.check("1001", {**own, ("5004", self.other): {"pago": 3 * M}})

    def test_it_holds_for_parts_of_a_line(self):
        self.bill(self.supplier, ("143500", 20 * M))
        self.bill(self.supplier, ("620500", 10 * M, {"l10n_co_exogena_non_deductible": True}))
        self.entry(("513500", 4 * M, self.supplier), ("620500", -4 * M, self.supplier), day=LATER)
        self.paid({"5007": {"pago": 20 * M, "pnded": 6 * M}, "5004": {"pnded": 4 * M}})
        self.entry(("512010", 6 * M, self.supplier), ("620500", -6 * M, self.supplier), day=LATER)
        self.paid({"5007": 20 * M, "5004": {"pnded": 4 * M}, "5005": {"pnded": 6 * M}})

    def test_moving_last_years_bill_or_its_credit_note_changes_nothing_of_this_year(self):
        self.bill(self.supplier, ("143500", 5 * M), ("513500", 30 * M))
        self.change_account(self.bill(self.supplier, ("620500", 2 * M), day=LAST_YEAR).invoice_line_ids, "513500")
        note = self.reverse(self.bill(self.supplier, ("620500", 10 * M), day=LAST_YEAR))
        self.change_account(note.invoice_line_ids, "513500")
        self.paid({"5007": 5 * M, "5004": 30 * M, "5028": 10 * M})

    def test_a_move_out_of_payroll_changes_format(self):
        worker = self.person()
        self.entry(("510506", 5 * M, worker), (CASH, -5 * M))
        self.entry(("511000", 2 * M), ("510506", -2 * M, worker))
        self.entry(("720506", 3 * M), ("510506", -3 * M))
        self.entry(("141000", 3 * M), ("720506", -3 * M))
        self.check("1001", {("5002", worker): {"pago": 2 * M}})
        self.check("2276", {worker: {"pasa": 3 * M, "tingbtp": 3 * M}}, ["no_contributions"])

    def test_a_cut_off_makes_part_of_the_rent_prepaid(self):
        bill = self.bill(self.supplier, ("512000", 24 * M))
        self.cut_off(bill.invoice_line_ids, "170500", NEXT_YEAR, 50)
        self.paid({"5005": 12 * M, "5035": {"pnded": 12 * M}})
        self.settings(pools_minor_amounts=False)
        self.paid({"5019": 12 * M}, **year(NEXT_YEAR))

    def test_a_cut_off_within_the_year_changes_nothing(self):
        self.cut_off(self.bill(self.supplier, ("512000", 24 * M)).invoice_line_ids, "170500", LAST, 50)
        self.paid({"5005": 24 * M})


class TestPurchases(EntriesCase):
    def test_using_stock_pays_nobody(self):
        self.bill(self.supplier, ("145500", 10 * M))
        self.entry(("514500", 4 * M, self.supplier), ("145500", -4 * M, self.supplier))
        self.entry(("730000", M, self.other), ("513500", M), ("145500", -2 * M))
        self.reverse(self.entry(("152800", M, self.supplier), ("145500", -M, self.supplier)))
        self.paid({"5007": 10 * M})

    def test_production_depreciation_and_provisions_pay_nobody(self):
        self.bill(self.supplier, ("710000", 6 * M), ("730000", 2 * M))
        for debit, credit in (
            ("141000", "710000"), ("141000", "730000"), ("143000", "141000"), ("612000", "143000"),
            ("612000", "730000"), ("736000", "159200"), ("519500", "263500"), ("519900", "139900"),
        ):  # fmt: skip
            self.entry((debit, M, self.supplier), (credit, -M))
        self.paid({"5007": 6 * M, "5016": 2 * M}, ["what_was_bought"])

    def test_stock_and_assets_are_bought_in_entries_and_statement_lines(self):
        self.entry(*((code, n, self.supplier) for code, n in (("143500", 10 * M), ("240810", 1_900_000))),
                   ("220500", -11_900_000, self.supplier))  # fmt: skip
        self.statement(("152800", 7 * M), partner=self.supplier)
        self.entry(("170520", 3 * M, self.supplier), ("620500", 2 * M, self.supplier), (CASH, -5 * M))
        self.paid({"5007": 12 * M, "5008": 7 * M, "5035": {"pnded": 3 * M}})
        self.check("1005", {self.supplier: {"vimp": 1_900_000}})

    def test_the_only_supplier_that_an_entry_owes_is_its_third_party(self):
        self.entry(("143500", 10 * M), ("240810", 1_900_000), ("236540", -250_000, self.dian),
                   ("220500", -11_650_000, self.supplier))  # fmt: skip
        self.paid({"5007": {"pago": 10 * M, "retp": 250_000}})
        self.check("1005", {self.supplier: {"vimp": 1_900_000}})
        self.entry(("143500", 2 * M), ("220500", -M, self.supplier), (CASH, -M))
        self.assertEqual(self.error("1001", "no_party").amount, 2 * M)

    def test_the_employee_who_accounts_for_an_advance_is_not_who_was_paid(self):
        self.entry(("515500", M), ("133015", -M, self.person()))
        self.assertEqual(self.error("1001", "no_party").amount, M)

    def test_a_typed_return_lowers_the_purchase_and_selling_an_asset_does_not(self):
        self.bill(self.supplier, ("143500", 10 * M), ("152800", 8 * M))
        self.entry(("220500", M, self.supplier), ("143500", -M, self.supplier))
        self.statement(("152800", -M), partner=self.supplier)
        self.statement(("152800", -M), partner=self.customer)
        for buyer in (self.customer, self.supplier):
            self.entry(("130500", 3 * M, buyer), ("159200", M), ("519500", 200_000, self.other), (CASH, -200_000),
                       ("152800", -3 * M, buyer), ("424500", -M, buyer))  # fmt: skip
        self.entry(("159200", M), ("531000", M), ("152800", -2 * M, self.supplier))
        expected = {("5007", self.supplier): 9 * M, ("5008", self.supplier): 7 * M, ("5016", self.other): 400_000}
        self.check("1001", {key: {"pago": amount} for key, amount in expected.items()})

    def test_only_what_goes_back_to_a_supplier_is_a_return(self):
        self.bill(self.supplier, ("143500", 10 * M), ("152800", 8 * M))
        for partner in (self.supplier, None):
            self.entry(("136500", M, self.person()), ("143500", -M, partner))
        self.entry((CASH, M, self.customer), ("143500", -M, self.supplier))
        self.entry(("220500", 3 * M, self.supplier), ("152800", -3 * M, self.supplier), ("159200", M), ("516000", -M))
        self.entry(("151600", 9 * M), ("380500", -9 * M))
        self.paid({"5007": 10 * M, "5008": 5 * M})

    def test_stock_pairs_with_its_own_amount_before_its_own_third_party(self):
        bought = ("513500", 3 * M, self.supplier), ("512000", 2 * M, self.other), (CASH, -5 * M)
        self.entry(*bought, ("519500", M, self.customer), ("145500", -M, self.supplier))
        self.check("1001", {("5004", self.supplier): {"pago": 3 * M}, ("5005", self.other): {"pago": 2 * M}})

    def test_a_month_in_one_entry_is_read_part_by_part(self):
        supplier, other, customer = self.supplier, self.other, self.customer
        self.bill(other, ("143500", 5 * M))
        self.entry(
            *(("143500", 10 * M, supplier), ("240810", 1_900_000, supplier), ("236540", -250_000, supplier)),
            *(("220500", -11_650_000, supplier), ("220500", 2 * M, other), ("143500", -2 * M, other)),
            *(("413500", -20 * M, customer), ("240805", -3_800_000, customer), ("130500", 23_800_000, customer)),
            *(("613500", 7 * M, customer), ("143500", -4 * M), ("143000", -3 * M)),
            *(("516000", 900_000), ("159200", -900_000), ("513500", 600_000, other), (CASH, -600_000)),
            *(("236540", 90_000, supplier), ("240805", 700_000, self.dian), (self.bank_account, -790_000)),
        )
        self.check(
            "1001",
            {
                ("5007", supplier): {"pago": 10 * M, "retp": 250_000},
                ("5007", other): {"pago": 3 * M},
                ("5004", other): {"pago": 600_000},
            },
        )
        self.check("1005", {supplier: {"vimp": 1_900_000}})
        self.check("1006", {customer: {"imp": 3_800_000}})
        self.check("1007", {("4001", customer): {"ibru": 20 * M}})

    def test_a_contribution_is_no_purchase_and_asks_once_to_confirm_its_assets(self):
        self.entry((CASH, 9 * M), ("236525", -M, self.other), ("240805", -M), ("310500", -7 * M, self.customer))
        move = self.entry(("143500", 4 * M, self.supplier), ("152800", 2 * M, self.supplier),
                          ("220500", -M, self.supplier), ("370500", -5 * M))  # fmt: skip
        self.answer(self.paid({}, ["assets_contributed"]), "assets_contributed", "opening")
        self.paid({})
        self.check("1006", {})
        move.l10n_co_exogena_operation = "purchase"
        self.paid({"5007": 4 * M, "5008": 2 * M})

    def test_amortisation_goes_under_its_third_party_or_the_filer(self):
        self.bill(self.supplier, ("170520", 12 * M))
        self.entry(("513000", 3 * M, self.supplier), ("170520", -3 * M, self.supplier))
        self.entry(("523000", 2 * M), ("170520", -2 * M))
        self.entry(("516500", M), ("169800", -M))
        expected = {("5019", party): {"pago": 3 * M} for party in (self.supplier, FILER)}
        self.check("1001", expected | {("5035", self.supplier): {"pnded": 12 * M}})

    def test_a_negative_is_netted_against_the_other_concepts_largest_first(self):
        self.bill(self.supplier, ("513500", 10 * M, SERVICES_4), ("620500", -M, SERVICES_4))
        self.paid({"5004": {"pago": 9 * M, "retp": 360_000}})
        self.bill(self.supplier, ("511000", 4 * M))
        self.invoice("in_refund", self.supplier, ("512000", 10 * M))
        self.paid({"5002": {"pago": 3 * M, "retp": 360_000}})
        self.invoice("in_refund", self.supplier, ("512000", 5 * M))
        report = self.paid({"5004": {"retp": 360_000}}, ["negative", "negative", "withholding_alone"])
        self.assertEqual(sum(issue.amount for issue in report.issue_ids if issue.cause == "negative"), 2 * M)

    def test_an_advance_that_a_later_bill_deducts(self):
        self.bill(self.supplier, ("133000", 3 * M, FEES_11), day=LAST_YEAR)
        self.bill(self.supplier, ("513500", 10 * M, FEES_11), ("133000", -3 * M, FEES_11))
        self.paid({"5004": {"pago": 10 * M, "retp": 770_000}})

    def test_stamp_tax_stays_on_its_own_record(self):
        self.bill(self.supplier, ("513500", 10 * M))
        self.entry(("220500", 100_000, self.supplier), ("236565", -100_000, self.supplier))
        self.paid({"5004": 10 * M, "5053": {"retp": 100_000}})


class TestEarlierYear(EntriesCase):
    def test_a_credit_note_is_for_the_bill_that_it_is_reconciled_with(self):
        old = self.bill(self.supplier, ("513500", 5 * M, SERVICES_4), day=LAST_YEAR)
        note = self.invoice("in_refund", self.supplier, ("513500", M, SERVICES_4))
        self.bill(self.supplier, ("513500", 4 * M, SERVICES_4))
        before = self.paid({"5004": {"pago": 3 * M, "retp": 120_000}})
        self.match(old | note, "220500")
        before.invalidate_recordset()
        self.assertTrue(before.is_outdated)
        self.paid({"5004": {"pago": 4 * M, "retp": 160_000}, "5028": {"pago": M, "retp": 40_000}})

    def test_one_reconciled_with_bills_of_both_years_is_shared(self):
        old = self.bill(self.supplier, ("513500", M), day=LAST_YEAR)
        new = self.bill(self.supplier, ("513500", 9 * M))
        note = self.invoice("in_refund", self.supplier, ("513500", 4 * M))
        self.match(old | note, "220500")
        self.match(new | note, "220500")
        self.paid({"5004": 6 * M, "5028": M})

    def test_a_typed_return_is_too_and_paying_an_old_bill_is_not(self):
        old = self.bill(self.supplier, ("143500", 5 * M), day=LAST_YEAR)
        self.bill(self.supplier, ("143500", 4 * M))
        typed = self.entry(("220500", 1_165_000, self.supplier), ("143500", -M, self.supplier),
                           ("240810", -190_000, self.supplier), ("236540", 25_000, self.supplier))  # fmt: skip
        self.match(old | typed, "220500")
        self.pay(old)
        self.paid({"5007": 4 * M, "5028": {"pago": M, "retp": 25_000}})
        self.check("1006", {self.supplier: {"iva": 190_000}})

    def test_reversing_last_years_typed_purchase_is_too_and_undoing_an_accrual_is_not(self):
        lines = [("513500", 3 * M), ("240810", 570_000), ("236525", -120_000), ("220500", -3_450_000)]
        self.reverse(self.entry(*((*line, self.supplier) for line in lines), day=LAST_YEAR))
        self.reverse(self.entry(("513500", M, self.supplier), ("260500", -M, self.supplier), day=LAST_YEAR))
        self.bill(self.supplier, ("513500", 4 * M))
        self.paid({"5004": 3 * M, "5028": {"pago": 3 * M, "retp": 120_000}})
        self.check("1006", {self.supplier: {"iva": 570_000}})


class TestBanksAndCurrencies(EntriesCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.usd = cls.env.ref("base.USD").sudo()
        rates = [(date(2025, 1, 1), 4000), (date(2026, 9, 1), 4100)]
        commands = [
            Command.create({"name": day, "rate": 1 / rate, "company_id": cls.company.id}) for day, rate in rates
        ]
        cls.usd.write({"active": True, "rate_ids": commands})

    def test_charges_and_interest_on_the_exchange_accounts_go_under_the_bank(self):
        self.statement(("530505", 2 * M))
        self.statement(("421005", -5 * M), ("135515", 350_000))
        self.check("1001", {("5016", self.bank): {"pago": 2 * M}})
        self.check("1007", {("4003", self.bank): {"ibru": 5 * M}})
        self.check("1003", {("1306", self.bank): {"valor": 5 * M, "ret": 350_000}})

    def test_so_do_a_fees_vat_the_transaction_tax_and_odoos_bank_fees_model(self):
        self.account("511595").name = "Gravamen 4 x 1.000"
        self.statement(("530515", M), ("240810", 190_000))
        self.statement(("511595", 400_000))
        self.statement(("146501", 300_000))
        expected = {"5003": {"pago": M}, "5101": {"pago": 200_000, "pnded": 200_000}, "5016": {"pago": 300_000}}
        self.check("1001", {(code, self.bank): amounts for code, amounts in expected.items()})
        self.check("1005", {self.bank: {"vimp": 190_000}})

    def test_an_unknown_bank_is_asked_for_once(self):
        self.journal.l10n_co_exogena_partner_id = False
        for amount in (M, 2 * M):
            self.statement(("530505", amount))
        with self.form(self.error("1001", "no_charging_bank")) as form:
            form.l10n_co_exogena_partner_id = self.bank
        self.check("1001", {("5016", self.bank): {"pago": 3 * M}})

    def test_odoos_own_exchange_entries_are_exchange_differences(self):
        self.pay(self.bill(self.supplier, ("513500", 1000), currency_id=self.usd.id), currency_id=self.usd.id)
        self.pay(self.sale(self.customer, ("413500", 2000), currency_id=self.usd.id), currency_id=self.usd.id)
        self.check("1001", {("5004", self.supplier): {"pago": 4 * M}, ("5088", FILER): {"pago": 100_000}})
        self.check("1007", {("4001", self.customer): {"ibru": 8 * M}, ("4018", FILER): {"ibru": 200_000}})

    def test_neither_late_interest_nor_a_withholdings_base_is_an_exchange_difference(self):
        invoice = self.sale(self.customer, ("413500", 1000), currency_id=self.usd.id)
        self.pay(invoice, 975, "135515", currency_id=self.usd.id)
        self.entry(("130500", 500_000, self.customer), ("421005", -500_000, self.customer))
        self.check("1003", {("1302", self.customer): {"valor": 4 * M, "ret": 102_500}})
        self.assertEqual(figures(self.report("1007"))["4003", number(self.customer)], {"ibru": 500_000})

    def test_a_revaluation_is_not_realised(self):
        def revalue(code, amount, against, day):
            restated = {"currency_id": self.usd.id, "amount_currency": 0}
            return self.entry((code, amount), (against, -amount, self.supplier, restated), day=day)

        self.reverse(revalue("530505", 70_000, "220500", date(2025, 12, 31)), MID_YEAR)
        revalue("530505", 300_000, "220500", LAST)
        revalue("421005", -200_000, "130500", LAST)
        self.check("1001", {("5088", FILER): {"pnded": 300_000}})
        self.check("1007", {})

    def test_a_rule_of_the_companys_for_the_exchange_account_takes_only_its_charges(self):
        self.rule("1001", "5305", "5003")
        self.statement(("530505", 2 * M))
        self.pay(self.bill(self.supplier, ("513500", 1000), currency_id=self.usd.id), currency_id=self.usd.id)
        found = figures(self.report("1001"))
        self.assertEqual((found["5003", number(self.bank)], found["5088", FILER]), ({"pago": 2 * M}, {"pago": 100_000}))
