"""Withholdings made and suffered: on any account, on the invoice or at payment."""

from odoo import Command

from ..common import FEES_11, MID_YEAR, SALE_VAT_19, SALE_WITHHELD_2_5, SERVICES_4, VAT_19
from .common import CASH, LAST_YEAR, EntriesCase, M

SALE_WITHHELD_3_5 = "l10n_co_tax_54"


class TestWithholdings(EntriesCase):
    def suffered(self, expected, causes=()):
        amounts = {(code, self.customer): {"valor": base, "ret": ret} for code, (base, ret) in expected.items()}
        return self.check("1003", amounts, causes)

    def test_a_withholding_is_read_on_any_account(self):
        self.sale(self.customer, ("413500", 10 * M, self.new_tax("sale", -2.5, "135505", "r_ren_25")))
        self.bill(self.supplier, ("513500", 40 * M, self.new_tax("purchase", -2.5, "236905", "r_ren_25")))
        self.suffered({"1302": (10 * M, 250_000)})
        self.paid({"5004": {"pago": 40 * M, "retp": M}})
        self.check("1009", {("2204", self.dian): {"sal": M}, ("2201", self.supplier): {"sal": 39 * M}})
        self.entry(("511000", M, self.supplier), ("236905", -110_000, self.supplier), (CASH, -890_000))
        self.statement(("236905", 1_110_000), ("135505", 3 * M), partner=self.dian)
        self.paid({"5004": {"pago": 40 * M, "retp": M}, "5002": {"pago": M, "retp": 110_000}})
        self.suffered({"1302": (10 * M, 250_000)})

    def test_its_group_says_more_than_its_account(self):
        on_vat, local = (
            self.new_tax("purchase", -2.85, "236540", "r_iva_285"),
            self.new_tax("purchase", -1, "236540", "r_ica_0966"),
        )
        self.bill(self.supplier, ("513500", 10 * M, VAT_19, on_vat, local, self.new_tax("purchase", -4, "236595")))
        self.paid({"5004": {"pago": 10 * M, "retp": 400_000, "comun": 285_000}})
        taxes = self.new_tax("sale", -2.85, "135515", "r_iva_285"), self.new_tax("sale", -1, "135515", "r_ica_0966")
        self.sale(self.customer, ("413500", 10 * M, self.new_tax("sale", 19, "24080101", "iva_19"), *taxes))
        self.suffered({"1309": (1_900_000, 285_000)})

    def test_a_tax_that_neither_tells_is_asked_about_once(self):
        made, suffered = self.new_tax("purchase", -2, "238095"), self.new_tax("sale", -2, "138095")
        for _ in range(2):
            self.bill(self.supplier, ("513500", 10 * M, made))
            self.sale(self.customer, ("413500", 10 * M, suffered))
        for report in (self.paid({"5004": 20 * M}, ["untold_tax"]), self.suffered({}, ["untold_tax"])):
            with self.form(report.issue_ids.filtered("res_ids")) as form:
                form.l10n_co_exogena_kind = "income_withholding"
            report.invalidate_recordset()
            self.assertTrue(report.is_outdated)
        self.paid({"5004": {"pago": 20 * M, "retp": 400_000}})
        self.suffered({"1302": (20 * M, 400_000)})

    def test_typed_withholdings_go_with_the_lines_that_their_rates_explain(self):
        lines = [("511000", 10 * M), ("513500", 5 * M), ("236515", -1_100_000), ("236525", -200_000)]
        self.entry(*((*line, self.supplier) for line in [*lines, ("220500", -13_700_000)]))
        self.paid({"5002": {"pago": 10 * M, "retp": 1_100_000}, "5004": {"pago": 5 * M, "retp": 200_000}})
        lines = [("413500", -10 * M), ("422000", -3 * M), ("135515", 250_000), ("135515", 105_000), (CASH, 12_645_000)]
        self.entry(*((*line, self.customer) for line in lines))
        self.suffered({"1302": (10 * M, 250_000), "1307": (3 * M, 105_000)})

    def test_a_write_off_takes_its_base_from_the_invoice(self):
        self.pay(self.sale(self.customer, ("413500", M)), 975_000, "135515")
        self.suffered({"1302": (M, 25_000)})
        self.pay(self.sale(self.customer, ("415500", 2 * M, SALE_VAT_19), day=LAST_YEAR), 2_323_000, "135517")
        self.suffered({"1302": (M, 25_000), "1309": (380_000, 57_000)})

    def test_a_part_payment_takes_its_share_of_each_invoice(self):
        first = self.sale(self.customer, ("413500", 3 * M, SALE_VAT_19), ("422000", M, SALE_VAT_19))
        second = self.sale(self.customer, ("415500", 4 * M))
        line = self.statement(("130500", -6_760_000), ("135515", 180_000), ("530515", 9_000))
        self.match(first | line, "130500")
        self.match(second | line, "130500")
        self.suffered({"1302": (3 * M, 90_000), "1307": (M, 30_000), "1303": (2 * M, 60_000)})

    def test_an_entry_with_the_withholding_alone_stands_for_the_whole_invoice(self):
        invoice = self.sale(self.customer, ("413500", 10 * M))
        for amount in (150_000, 100_000):
            self.match(
                invoice | self.entry(("135515", amount, self.customer), ("130500", -amount, self.customer)), "130500"
            )
        self.suffered({"1302": (10 * M, 250_000)})

    def test_one_made_at_payment_takes_the_concept_of_the_bill(self):
        self.bill(self.supplier, ("512000", 50 * M))
        self.pay(self.bill(self.supplier, ("511000", 3 * M), ("513500", M)), 3_600_000, "236540")
        self.paid({"5005": 50 * M, "5002": {"pago": 3 * M, "retp": 300_000}, "5004": {"pago": M, "retp": 100_000}})

    def test_reconciling_a_write_off_outdates_the_report_and_paying_a_bill_does_not(self):
        invoice, bill = self.sale(self.customer, ("413500", M)), self.bill(self.supplier, ("513500", M, SERVICES_4))
        typed = self.entry(("135515", 25_000, self.customer), (CASH, 975_000), ("130500", -M, self.customer))
        payment = self.entry(("220500", 960_000, self.supplier), (CASH, -960_000))
        report = self.error("1003", "no_base").report_id
        for moves, code, is_outdated in ((bill | payment, "220500", False), (invoice | typed, "130500", True)):
            self.match(moves, code)
            report.invalidate_recordset()
            self.assertEqual(report.is_outdated, is_outdated)

    def test_a_withholding_given_back_to_the_supplier_is_no_payment_to_dian(self):
        self.bill(self.supplier, ("511000", 10 * M, FEES_11))
        self.entry(("236515", 100_000, self.supplier), ("220500", -100_000, self.supplier))
        self.paid({"5002": {"pago": 10 * M, "retp": M}})

    def test_cash_basis_withholdings_count_when_paid(self):
        self.company.sudo().tax_exigibility = True
        self.account("238090").reconcile = True
        values = {"tax_exigibility": "on_payment", "cash_basis_transition_account_id": self.account("238090").id}
        bill = self.bill(self.supplier, ("511000", 10 * M, self.new_tax("purchase", -4, "236540", "r_ren_4", **values)))
        self.bill(self.supplier, ("512000", 20 * M))
        self.pay(bill, 4_800_000)
        self.paid({"5002": {"pago": 10 * M, "retp": 200_000}, "5005": 20 * M})

    def test_a_credit_note_on_another_account_is_netted(self):
        self.sale(self.customer, ("415500", 10 * M, SALE_WITHHELD_3_5))
        self.invoice("out_refund", self.customer, ("417500", 4 * M, SALE_WITHHELD_3_5))
        self.suffered({"1303": (6 * M, 210_000)})

    def test_an_early_payment_discount_lowers_the_withholding(self):
        values = {"early_discount": True, "discount_percentage": 10, "discount_days": 10}
        values |= {"early_pay_discount_computation": "included", "line_ids": [Command.create({"value_amount": 100})]}
        term = {"invoice_payment_term_id": self.env["account.payment.term"].create({"name": "10%", **values}).id}
        self.pay(self.sale(self.customer, ("413500", 10 * M, SALE_WITHHELD_2_5), **term), day=MID_YEAR)
        self.suffered({"1302": (9 * M, 225_000)})
        self.pay(self.bill(self.supplier, ("511000", 10 * M, SERVICES_4, VAT_19), **term), day=MID_YEAR)
        expected = {("5002", self.supplier): {"pago": 10 * M, "retp": 360_000}, ("5016", self.customer): {"pago": M}}
        self.check("1001", expected)
        self.check("1006", {self.supplier: {"iva": 190_000}})

    def test_self_withholding_is_taken_out_of_a_shared_item(self):
        def sale(*lines):
            taxes = [(code, amount, self.customer) for code, amount in lines]
            self.entry(("413500", -10 * M, self.customer), *taxes, (CASH, 10 * M - sum(n for _, n in lines)))

        sale(("135515", 360_000), ("236575", -110_000))
        self.suffered({"1302": (10 * M, 250_000)})
        sale(("135515", 250_000), ("135595", 110_000), ("236575", -110_000))
        sale(("135515", 250_000), ("540500", 110_000), ("236575", -110_000))
        self.suffered({"1302": (30 * M, 750_000)})
        self.check("1001", {})

    def test_self_withholding_as_two_taxes_on_the_invoice(self):
        taxes = self.new_tax("sale", -1.1, "135515"), self.new_tax("sale", 1.1, "236575"), SALE_WITHHELD_2_5
        self.sale(self.customer, ("413500", 10 * M, *taxes))
        self.invoice("out_refund", self.customer, ("413500", 2 * M, *taxes))
        self.suffered({"1302": (8 * M, 200_000)})
