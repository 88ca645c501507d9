"""What is income in 1007, what is a return, and whose."""

from ..common import LAST, SALE_VAT_19, SALE_WITHHELD_2_5
from ..reconciled import POOL
from .common import CASH, NEXT_YEAR, EntriesCase, M, year


class TestIncome(EntriesCase):
    def earned(self, expected, causes=(), **values):
        return self.check("1007", {(code, self.customer): each for code, each in expected.items()}, causes, **values)

    def test_a_down_payment_deducted_and_a_discount_line_lower_the_income(self):
        self.sale(self.customer, (None, 3 * M, SALE_VAT_19))
        self.sale(self.customer, ("413500", 11 * M, SALE_VAT_19), (None, -3 * M, SALE_VAT_19), (None, -M, SALE_VAT_19))
        self.earned({"4001": {"ibru": 10 * M}})
        self.check("1006", {self.customer: {"imp": 1_900_000}})

    def test_moving_income_off_the_default_account_is_no_return(self):
        self.change_account(self.sale(self.customer, (None, 10 * M)).invoice_line_ids, "413500")
        self.sale(self.customer, (None, 4 * M))
        self.entry(("417500", 4 * M), ("413500", -4 * M))
        self.earned({"4001": {"ibru": 14 * M}})

    def test_a_move_changes_the_concept_of_the_income_and_of_its_withholding(self):
        self.change_account(self.sale(self.customer, (None, 10 * M, SALE_WITHHELD_2_5)).invoice_line_ids, "422000")
        self.earned({"4002": {"ibru": 10 * M}})
        self.check("1003", {("1307", self.customer): {"valor": 10 * M, "ret": 250_000}})
        self.entry(("422000", M), ("413500", -M))
        self.earned({"4002": {"ibru": 10 * M}}, ["unnamed_move"])

    def test_a_credit_note_that_is_moved_stays_a_return(self):
        self.sale(self.customer, ("422000", 10 * M))
        self.change_account(self.invoice("out_refund", self.customer, ("417500", 2 * M)).invoice_line_ids, "422000")
        self.earned({"4002": {"ibru": 10 * M, "dred": 2 * M}})

    def test_invoices_and_credit_notes_that_are_moved_together_stay_what_they_were(self):
        self.sale(self.customer, ("413500", 30 * M))
        sales = self.sale(self.customer, ("417500", 10 * M)) | self.sale(self.customer, ("417500", 4 * M))
        self.change_account((sales | self.refunds(3 * M)).invoice_line_ids, "422000")
        self.earned({"4001": {"ibru": 30 * M}, "4002": {"ibru": 14 * M, "dred": 3 * M}})
        self.change_account(self.refunds(M, 4 * M, day=LAST).invoice_line_ids, "422000", LAST)
        self.earned({"4001": {"ibru": 30 * M}, "4002": {"ibru": 14 * M, "dred": 8 * M}})

    def refunds(self, *sizes, **values):
        notes = (self.invoice("out_refund", self.customer, ("417500", size), **values) for size in sizes)
        return self.env["account.move"].union(*notes)

    def test_another_customers_cash_does_not_pay_a_sale_on_credit(self):
        self.entry(
            ("413500", -10 * M), ("130500", 10 * M, self.customer), ("413500", -20 * M, self.other), (CASH, 20 * M)
        )
        self.assertEqual(self.error("1007", "no_party").amount, 10 * M)

    def test_a_cut_off_is_no_return(self):
        self.cut_off(self.sale(self.customer, (None, 10 * M)).invoice_line_ids, "270500", LAST)
        self.cut_off(self.sale(self.customer, (None, 6 * M)).invoice_line_ids, "270500", NEXT_YEAR, 50)
        self.earned({"4001": {"ibru": 13 * M}})
        self.earned({"4001": {"ibru": 3 * M}}, **year(NEXT_YEAR))

    def test_a_typed_return_credits_the_customer_or_cash_and_reverses_nothing(self):
        customer = self.customer
        self.sale(customer, ("413500", 20 * M), ("422000", 5 * M))
        self.entry(("417500", M, customer), ("130500", -M, customer))
        self.statement(("417500", 2 * M), partner=customer)
        self.entry(("427500", M), ("130500", -M, customer))
        self.entry(("413500", 3 * M, customer), ("130500", -3 * M, customer))
        self.entry(("417500", 4 * M, customer), ("280500", -4 * M, customer))
        self.reverse(self.entry(("417500", -7 * M, customer), ("130500", 7 * M, customer)))
        self.reverse(self.entry(("417500", 6 * M, customer), (CASH, -6 * M)))
        self.earned({"4001": {"ibru": 13 * M, "dred": 3 * M}, "4002": {"ibru": 5 * M, "dred": M}})

    def test_a_typed_sale_with_its_cost_and_its_return_pay_the_customer_nothing(self):
        lines = [("130500", 11_900_000), ("413500", -10 * M), ("240805", -1_900_000), ("730000", 6 * M)]
        self.entry(*((code, amount, self.customer) for code, amount in [*lines, ("143500", -6 * M)]))
        lines = [(CASH, -1_190_000), ("417500", M), ("240805", 190_000), ("613500", -400_000), ("730000", -200_000)]
        self.entry(*((code, amount, self.customer) for code, amount in [*lines, ("143500", 600_000)]))
        self.earned({"4001": {"ibru": 10 * M, "dred": M}})
        self.check("1005", {self.customer: {"ivade": 190_000}})
        self.check("1001", {})

    def test_a_negative_is_netted_against_the_customers_other_income(self):
        self.sale(self.customer, ("422000", 10 * M), (None, -M))
        self.earned({"4002": {"ibru": 9 * M}})

    def test_only_a_sale_paid_at_once_goes_under_minor_amounts(self):
        self.entry(("413500", -10 * M), (CASH, 9_700_000), ("530515", 300_000, self.bank))
        self.entry(("417500", M), (CASH, -M))
        self.entry(("413500", -5 * M), ("130500", 5 * M, self.customer))
        expected = {("4001", POOL): {"ibru": 10 * M, "dred": M}, ("4001", self.customer): {"ibru": 5 * M}}
        self.check("1007", expected)
        accrual = self.entry(("413500", -50 * M), ("134500", 50 * M))
        self.assertEqual(self.error("1007", "no_party").action_open()["res_id"], self.item(accrual, "413500").id)
        self.reverse(accrual, LAST)
        self.check("1007", expected)

    def test_a_sale_that_is_only_partly_paid_at_once_needs_its_customer(self):
        self.entry(("413500", -10 * M), ("240805", -1_900_000), (CASH, 2 * M), ("130500", 9_900_000))
        self.assertEqual(self.error("1007", "no_party").amount, 10 * M)
        self.assertEqual(self.error("1006", "no_party").amount, 1_900_000)
