"""An item is read as it was posted, whatever is done to its tax or to the settings afterwards."""

from datetime import date

from odoo import Command

from ..common import VAT_19, YEAR
from .common import CASH, EntriesCase, M


class TestAsPosted(EntriesCase):
    def point(self, tax, code):
        tax.repartition_line_ids.filtered(lambda line: line.repartition_type == "tax").account_id = (
            code and self.account(code)
        )

    def due_on_payment(self, code="240890"):
        self.company.sudo().tax_exigibility = True
        self.account(code).reconcile = True
        return {"tax_exigibility": "on_payment", "cash_basis_transition_account_id": self.account(code).id}

    def test_vat_stays_creditable_when_its_tax_goes_to_cost_or_loses_its_account(self):
        self.bill(self.supplier, ("513500", 10 * M, VAT_19))
        self.point(self.tax(VAT_19), "511570")
        self.bill(self.supplier, ("513500", M, VAT_19))
        for _ in range(2):
            self.check("1005", {self.supplier: {"vimp": 1_900_000}})
            self.paid({"5004": {"pago": 11 * M, "ided": 190_000}})
            self.point(self.tax(VAT_19), "511575")

    def test_vat_in_cost_stays_there_when_its_tax_gets_a_vat_account(self):
        tax = self.new_tax("purchase", 19, None, "iva_19")
        self.bill(self.supplier, ("513500", 10 * M, tax))
        self.point(tax, "240810")
        self.bill(self.supplier, ("513500", M, tax))
        self.point(tax, None)
        self.check("1005", {self.supplier: {"vimp": 190_000}})
        self.paid({"5004": {"pago": 11 * M, "ided": 1_900_000}})

    def test_an_account_that_a_withholding_left_still_holds_it_and_a_rate_of_zero_undoes_nothing(self):
        tax = self.new_tax("purchase", -4, "236905", "r_ren_4")
        self.bill(self.supplier, ("513500", 10 * M, tax))
        self.entry(("511000", M, self.supplier), ("236905", -110_000, self.supplier), (CASH, -890_000))
        self.point(tax, "236525")
        tax.amount = 0
        self.paid({"5004": {"pago": 10 * M, "retp": 400_000}, "5002": {"pago": M, "retp": 110_000}})

    def test_vat_that_was_due_on_payment_counts_once(self):
        tax = self.new_tax("purchase", 19, "240810", "iva_19", **self.due_on_payment())
        self.pay(self.bill(self.supplier, ("513500", 10 * M, tax)))
        self.bill(self.supplier, ("513500", M, tax))
        for values in ({"tax_exigibility": "on_invoice"}, {"cash_basis_transition_account_id": False}):
            tax.write(values)
            self.check("1005", {self.supplier: {"vimp": 1_900_000}})

    def test_and_so_does_vat_that_is_paid_after_it_became_so(self):
        tax = self.new_tax("purchase", 19, "240810", "iva_19")
        bill = self.bill(self.supplier, ("513500", 10 * M, tax))
        tax.write(self.due_on_payment())
        self.pay(bill)
        self.check("1005", {self.supplier: {"vimp": 1_900_000}})

    def test_an_exchange_difference_stays_one_when_the_settings_name_other_accounts(self):
        usd = self.env.ref("base.USD").sudo()
        rates = ((date(YEAR, 1, 1), 4000), (date(YEAR, 9, 1), 4100))
        commands = [
            Command.create({"name": day, "rate": 1 / rate, "company_id": self.company.id}) for day, rate in rates
        ]
        usd.write({"active": True, "rate_ids": commands})
        self.pay(self.bill(self.supplier, ("513500", 1000), currency_id=usd.id), currency_id=usd.id)
        self.company.sudo().expense_currency_exchange_account_id = self.account("530525")
        self.check("1001", {("5004", self.supplier): {"pago": 4 * M}, ("5088", "901555000"): {"pago": 100_000}})
