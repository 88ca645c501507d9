"""What a bookkeeper posts afterwards: moves across the year's end, sweeps, and credit notes that return nothing."""

from datetime import date

from ..common import FEES_11, LAST, SALE_WITHHELD_2_5, SERVICES_4, YEAR
from .common import CASH, LAST_YEAR, LATER, M, ReclassifyingCase, year

JANUARY, FEBRUARY = date(YEAR, 1, 12), date(YEAR, 2, 3)


class TestMovingAnEarlierYears(ReclassifyingCase):
    def test_it_changes_nothing_whatever_is_bought_later(self):
        self.change_account(self.lines((10 * M,), day=LAST_YEAR) | self.lines((M,), day=LAST_YEAR), "513500", JANUARY)
        self.lines((30 * M, SERVICES_4))
        self.paid({"5007": {"pago": 30 * M, "retp": 1_200_000}})

    def test_nor_whatever_was_bought_since(self):
        for source, target in (("620500", "513500"), ("152800", "519500")):
            old = self.bill(self.supplier, (source, 7 * M), day=LAST_YEAR)
            self.bill(self.supplier, (source, 30 * M))
            self.change_account(old.invoice_line_ids, target)
        self.paid({"5007": 30 * M, "5008": 30 * M})

    def test_moved_with_this_years_only_those_move(self):
        items = self.lines((10 * M,), day=LAST_YEAR) | self.lines((3 * M, SERVICES_4), day=JANUARY)
        move = self.change_account(items, "513500", FEBRUARY)
        self.lines((20 * M,))
        self.paid({"5007": 20 * M, "5004": {"pago": 3 * M, "retp": 120_000}})
        self.reverse(move, LAST)
        self.paid({"5007": {"pago": 23 * M, "retp": 120_000}})

    def test_reversing_it_changes_nothing_either(self):
        move = self.change_account(self.lines((10 * M,), day=LAST_YEAR), "513500", JANUARY)
        self.reverse(move, FEBRUARY)
        self.bill(self.supplier, ("513500", 30 * M), ("143500", 20 * M))
        self.paid({"5004": 30 * M, "5007": 20 * M})

    def test_this_years_still_move_after_it_and_win_over_an_equal_one(self):
        self.change_account(self.lines((10 * M,), day=LAST_YEAR), "513500", JANUARY)
        self.lines((4 * M,), day=LAST_YEAR)
        self.change_account(self.lines((6 * M,), (4 * M,)), "513500")
        self.change_account(self.lines((4 * M,)), "512000")
        self.paid({"5004": 10 * M, "5005": 4 * M})

    def test_this_years_credit_note_moves_to_an_account_that_only_last_year_had(self):
        self.bill(self.supplier, ("513500", 9 * M), day=LAST_YEAR)
        self.lines((20 * M,))
        self.change_account(self.invoice("in_refund", self.supplier, ("620500", M)).invoice_line_ids, "513500")
        self.bill(self.supplier, ("513500", 5 * M), day=LAST)
        self.paid({"5007": 20 * M, "5004": 4 * M})

    def test_a_months_move_that_is_dated_before_its_bills_takes_them(self):
        self.lines((9 * M,), day=LAST_YEAR)
        self.change_account(self.lines((2 * M,), (3 * M,), day=FEBRUARY), "513500", JANUARY)
        self.paid({"5004": 5 * M})

    def test_income(self):
        old = self.sale(self.customer, ("417500", 10 * M), day=LAST_YEAR)
        self.sale(self.customer, ("417500", 3 * M))
        self.change_account(old.invoice_line_ids, "423500")
        self.check("1007", {("4001", self.customer): {"ibru": 3 * M}})


class TestCutOffToTheYearBefore(ReclassifyingCase):
    def test_it_is_that_years_purchase_through_an_asset_as_through_a_liability(self):
        for through in ("170500", "261000"):
            self.cut_off(self.bill(self.supplier, ("512000", 24 * M)).invoice_line_ids, through, LAST_YEAR, 25)
        self.paid({"5005": 36 * M})
        self.check("1001_v10", {("5005", self.supplier): {"pago": 12 * M}}, **year(LAST_YEAR))


class TestChangeAccountOutOfAssets(ReclassifyingCase):
    def test_out_of_stock_it_asks_whether_the_bill_was_on_the_wrong_account(self):
        bill = self.bill(self.supplier, ("143500", 10 * M, SERVICES_4))
        move, figures = self.change_account(bill.invoice_line_ids, "152800"), {"pago": 10 * M, "retp": 400_000}
        self.answer(self.paid({"5007": figures}, ["may_be_correction"]), "may_be_correction", "move")
        self.paid({"5008": figures})
        move.l10n_co_exogena_operation = "internal"
        self.paid({"5007": figures})

    def test_and_out_of_prepaid_expenses_in_any_language(self):
        bill = self.bill(self.supplier, ("170500", 10 * M))
        self.env = self.env(context={**self.env.context, "lang": "es_CO"})
        move, amortised = (
            self.change_account(bill.invoice_line_ids, "513500"),
            {"5035": {"pnded": 10 * M}, "5019": 10 * M},
        )
        self.assertNotIn("Transfer entry", move.ref)
        self.paid(amortised, ["may_be_correction"])
        move.l10n_co_exogena_operation = "amortisation"
        self.paid(amortised)
        move.l10n_co_exogena_operation = "move"
        self.paid({"5004": 10 * M})

    def test_it_asks_nothing_of_cost_of_sales_an_earlier_year_a_reversed_change_or_a_typed_use_of_part(self):
        def stock(**values):
            return self.bill(self.supplier, ("143500", 2 * M), **values).invoice_line_ids

        self.change_account(stock(day=LAST_YEAR), "513500", JANUARY)
        self.change_account(stock(), "613500")
        self.reverse(self.change_account(stock(), "513500"), LAST)
        self.entry(("513500", M, self.supplier), ("143500", -M, self.supplier), day=LATER)
        self.paid({"5007": 4 * M})

    def test_a_typed_entry_that_takes_a_whole_purchase_out_of_stock_is_asked_about(self):
        self.bill(self.supplier, ("143500", 2 * M))
        self.entry(("152800", 2 * M, self.supplier), ("143500", -2 * M, self.supplier), day=LATER)
        self.answer(self.paid({"5007": 2 * M}, ["may_be_correction"]), "may_be_correction", "move")
        self.paid({"5008": 2 * M})

    def test_a_purchase_and_an_equal_return_in_one_entry_are_asked_about(self):
        lines = ("143500", 10 * M), ("240810", 1_900_000), ("220500", -11_900_000)
        self.entry(*((code, size * sign, self.supplier) for sign in (1, -1) for code, size in lines))
        self.answer(self.check("1005", {}, ["cancelled_or_trade"]), "cancelled_or_trade", "purchase")
        self.check("1005", {self.supplier: {"vimp": 1_900_000}})
        self.check("1006", {self.supplier: {"iva": 1_900_000}})


class TestWithholdingsAfterwards(ReclassifyingCase):
    def test_a_credit_note_can_withhold_and_a_bill_give_back(self):
        self.bill(self.supplier, ("511000", 10 * M), ("512000", 30 * M))
        note = self.invoice("in_refund", self.supplier, ("236515", 1_100_000))
        self.paid({"5002": {"pago": 10 * M, "retp": 1_100_000}, "5005": 30 * M})
        self.bill(self.supplier, ("236515", 100_000))
        self.invoice("in_refund", self.supplier, ("512000", 2 * M), ("236530", 980_000))
        self.paid({"5002": {"pago": 10 * M, "retp": M}, "5005": {"pago": 28 * M, "retp": 980_000}})
        self.reverse(note)
        self.invoice("in_refund", self.supplier, ("236515", 100_000))
        self.paid({"5002": 10 * M, "5005": {"pago": 28 * M, "retp": 980_000}})

    def test_dians_bill_for_them_and_its_credit_note_change_nothing(self):
        self.bill(self.supplier, ("511000", 10 * M, FEES_11))
        self.reverse(self.bill(self.dian, ("236515", 1_100_000)))
        self.bill(self.dian, ("236515", 1_100_000))
        self.paid({"5002": {"pago": 10 * M, "retp": 1_100_000}})

    def test_those_suffered_stay_their_customers_when_they_are_swept(self):
        sales = [self.sale(customer, ("413500", 10 * M, SALE_WITHHELD_2_5)) for customer in (self.customer, self.other)]
        self.change_account(self.item(sales[0], "135515"), "13551505")
        swept = ("13551505", -250_000, self.customer), ("135515", -250_000, self.other)
        self.entry(*swept, ("135515", 500_000, self.dian), day=LAST)
        self.entry(("135515", -500_000, self.dian), ("13551595", 500_000), day=LAST)
        figures = {"valor": 10 * M, "ret": 250_000}
        self.check("1003", {("1302", self.customer): figures, ("1302", self.other): figures})

    def test_one_that_the_bank_charges_by_itself_asks_for_its_base(self):
        line = self.statement(("135515", 70_000), partner=self.bank)
        self.error("1003", "no_base")
        self.item(line, "135515").write(
            {"l10n_co_exogena_base": M, "l10n_co_exogena_concept_id": self.concept("1003", "1306").id}
        )
        self.check("1003", {("1306", self.bank): {"valor": M, "ret": 70_000}})


class TestWriteOffs(ReclassifyingCase):
    def test_a_credit_note_that_writes_a_debt_off_pays_the_customer_nothing_and_a_commission_does(self):
        self.sale(self.customer, ("413500", 10 * M))
        self.invoice("out_refund", self.customer, ("519500", M), ("539595", 2 * M), ("519505", 3 * M))
        self.reverse(self.sale(self.customer, ("519500", 4 * M)))
        self.check("1001", {("5003", self.customer): {"pago": 3 * M}})
        self.check("1007", {("4001", self.customer): {"ibru": 10 * M}})

    def test_what_is_written_off_last_years_bill_is_a_return_of_that_year_however_it_is_paid(self):
        old = [self.bill(self.supplier, ("513500", 10 * M), day=LAST_YEAR) for _ in range(3)]
        self.pay(old[0], 9 * M, "513500")
        typed = self.entry(("220500", 10 * M, self.supplier), ("513500", -2 * M, self.supplier), (CASH, -8 * M))
        self.match(old[1] | typed, "220500")
        self.pay(old[2])
        self.pay(self.bill(self.supplier, ("513500", 5 * M)), 4 * M, "513500")
        self.paid({"5004": 4 * M, "5028": 3 * M})
