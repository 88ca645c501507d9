"""VAT and consumption tax in 1005 and 1006: by the tax, the document and the base, on any numbering of 2408."""

from datetime import date

from ..common import LAST, SALE_VAT_19, VAT_19
from .common import CASH, LAST_YEAR, LATER, EntriesCase, M, year


class TestVat(EntriesCase):
    def vat(self, creditable, generated, causes=((), ())):
        return self.check("1005", creditable, causes[0]), self.check("1006", generated, causes[1])

    def test_paying_the_return_with_interest(self):
        for partner in (self.dian, None):
            self.statement(("240805", 19 * M), ("240810", -9 * M), ("530520", 50_000, self.dian), partner=partner)
        self.statement(("240805", 100_000), ("539520", 500_000), partner=self.dian)
        self.bill(self.dian, ("240805", 5 * M), ("240810", -2 * M))
        self.vat({}, {})
        self.check("1001", {("5006", self.dian): {"pnded": 100_000}, ("5016", self.dian): {"pnded": 500_000}})

    def test_a_settlement_through_an_account_of_its_own_is_paid_in_the_next_year(self):
        self.entry(("240805", 19 * M), ("240810", -9 * M), ("240895", -10 * M), day=date(2025, 12, 31))
        self.statement(("240895", 10 * M), day=date(2026, 1, 20))
        self.vat({}, {})

    def test_returns_on_accounts_of_their_own(self):
        sold = self.new_tax("sale", 19, "24080501", "iva_19", refund_code="24082001")
        bought = self.new_tax("purchase", 19, "24081001", "iva_19", refund_code="24080503")
        self.invoice("out_refund", self.customer, ("417500", M, sold))
        self.invoice("in_refund", self.supplier, ("143500", 2 * M, bought))
        self.vat({self.customer: {"ivade": 190_000}}, {self.supplier: {"iva": 380_000}})
        self.entry(("417500", M, self.customer), ("24082001", 190_000, self.customer), (CASH, -1_190_000))
        self.entry(("143500", -2 * M, self.supplier), ("24080503", -380_000, self.supplier),
                   ("220500", 2_380_000, self.supplier))  # fmt: skip
        self.vat({self.customer: {"ivade": 380_000}}, {self.supplier: {"iva": 760_000}})

    def test_the_stock_numbers_can_mean_the_opposite(self):
        self.sale(self.customer, ("413500", 10 * M, self.new_tax("sale", 19, "240810")))
        self.bill(self.supplier, ("513500", M, self.new_tax("purchase", 19, "240805")))
        self.entry(("240815", 19_000, self.supplier), ("513500", 100_000, self.supplier), (CASH, -119_000))
        self.vat({self.supplier: {"vimp": 209_000}}, {self.customer: {"imp": 1_900_000}})

    def test_vat_carried_to_cost(self):
        self.bill(self.supplier, ("513500", 10 * M, VAT_19), day=LAST_YEAR)
        self.entry(("511500", 700_000, self.supplier), ("240810", -700_000, self.supplier), day=LAST_YEAR)
        self.entry(("511500", 60_000), ("240810", -60_000, self.supplier), day=LAST_YEAR)
        period = year(LAST_YEAR)
        self.check("1005_v8", {self.supplier: {"vimp": 1_140_000, "ivavcg": 760_000}}, **period)
        self.check("1006", {}, **period)
        self.check("1001_v10", {("5004", self.supplier): {"pago": 10 * M, "ided": 760_000}}, **period)

    def test_change_account_carries_vat_to_cost_too_and_with_no_third_party_it_is_shared(self):
        bill = self.bill(self.supplier, ("513500", 10 * M, VAT_19), ("511000", 2 * M, self.tax("l10n_co_tax_0")))
        self.change_account(self.item(bill, "240810").filtered(lambda item: item.balance < M), "531500")
        self.vat({self.supplier: {"vimp": 1_900_000}}, {})
        self.paid({"5004": {"pago": 10 * M, "inded": 100_000}, "5002": 2 * M})
        self.entry(("511500", 500_000), ("240810", -500_000))
        self.vat({self.supplier: {"vimp": 1_400_000}}, {})
        self.entry(("511500", 3 * M), ("240810", -3 * M), day=LAST)
        self.vat({self.supplier: {"vimp": 1_400_000}}, {}, (["unnamed_move"], ()))

    def test_vat_taken_out_of_cost_lowers_what_was_carried_there_and_then_the_payment(self):
        def take_out(code, size):
            return self.entry(("240810", size, self.supplier), (code, -size, self.supplier))

        self.bill(self.supplier, ("513500", 10 * M, VAT_19))
        self.entry(("513500", 700_000, self.supplier), ("240810", -700_000, self.supplier))
        entry = take_out("513500", 500_000)
        self.assertIn("VAT taken out of cost", entry.l10n_co_exogena_reading)
        self.paid({"5004": {"pago": 10 * M, "ided": 200_000}})
        self.vat({self.supplier: {"vimp": 1_700_000}}, {})
        self.reverse(entry)
        self.paid({"5004": {"pago": 10 * M, "ided": 700_000}})
        take_out("513500", 700_000)
        self.bill(self.supplier, ("143500", 1_190_000))
        take_out("143500", 190_000)
        self.paid({"5004": 10 * M, "5007": M})
        self.vat({self.supplier: {"vimp": 2_090_000}}, {})

    def test_a_settlement_can_share_its_entry_with_sales_and_with_vat_carried_to_cost(self):
        self.bill(self.supplier, ("513500", 10 * M, VAT_19))
        settlement = ("240805", 3_800_000), ("240810", -1_900_000, self.supplier), ("511500", 760_000, self.supplier)
        self.entry(*settlement, (CASH, -2_660_000))
        self.entry(("413500", -30 * M), ("240805", -5_700_000), (CASH, 35_700_000), ("240805", 3 * M), ("240810", -M),
                   (self.bank_account, -2 * M))  # fmt: skip
        self.vat({self.supplier: {"vimp": 1_140_000}}, {"222222222": {"imp": 5_700_000}})
        self.paid({"5004": {"pago": 10 * M, "ided": 760_000}})

    def test_a_customs_agents_entry_keeps_the_import_vat_apart(self):
        fees = ("513500", 5 * M, self.supplier), ("240810", 950_000, self.supplier)
        self.entry(*fees, ("240810", 4 * M, self.dian), ("220500", -9_950_000, self.supplier))
        self.vat({self.supplier: {"vimp": 950_000}, self.dian: {"vimp": 4 * M}}, {})

    def test_cash_basis_vat_counts_once(self):
        self.company.sudo().tax_exigibility = True
        for code in ("240890", "280595"):
            self.account(code).reconcile = True
            values = {"tax_exigibility": "on_payment", "cash_basis_transition_account_id": self.account(code).id}
            invoice = self.sale(self.customer, ("413500", M, self.new_tax("sale", 19, "240805", "iva_19", **values)))
            payment = self.pay(invoice)
            payment.action_draft()
            payment.action_cancel()
            self.pay(invoice)
        self.vat({}, {self.customer: {"imp": 380_000}})
        self.check("1007", {("4001", self.customer): {"ibru": 2 * M}})

    def test_vat_withheld_from_a_supplier_abroad_in_a_later_entry(self):
        abroad = self.partner("Cloud Inc", "987650001", country_id=self.env.ref("base.us").id)
        self.bill(abroad, ("513500", 20 * M))
        self.entry(("240810", 3_800_000, abroad), ("236700", -3_800_000, abroad), day=LATER)
        self.vat({abroad: {"vimp": 3_800_000}}, {})
        self.check("1001", {("5004", abroad): {"pago": 20 * M, "ndom": 3_800_000}}, ["services_abroad"])

    def test_vat_on_an_import_with_and_without_duty(self):
        self.statement(("240810", 1_900_000), partner=self.supplier)
        self.entry(("240810", 3 * M, self.dian), ("146500", M, self.dian), (CASH, -4 * M))
        self.entry(("240810", M, self.dian), ("146500", 2 * M, self.dian), (CASH, -3 * M))
        self.bill(self.other, ("240810", 5 * M), ("513500", 400_000, VAT_19))
        expected = {self.supplier: 1_900_000, self.dian: 4 * M, self.other: 5_076_000}
        self.vat({partner: {"vimp": amount} for partner, amount in expected.items()}, {})
        self.check("1001", {("5007", self.dian): {"pago": 3 * M}, ("5004", self.other): {"pago": 400_000}})

    def test_vat_charged_with_no_base_is_a_warning_that_opens_the_entry(self):
        move = self.entry(("240805", -380_000, self.customer), ("130500", 380_000, self.customer))
        issue = self.vat({}, {}, ((), ["vat_alone"]))[1].issue_ids.filtered("res_ids")
        self.assertEqual((issue.res_model, issue.res_ids), ("account.move", move.ids))
        self.choose(self.dialog(issue.action_open()), "sale")
        self.vat({}, {self.customer: {"imp": 380_000}})

    def test_one_account_for_both_ways(self):
        self.sale(self.customer, ("413500", 10 * M, self.new_tax("sale", 19, "240800", "iva_19")))
        self.bill(self.supplier, ("513500", M, self.new_tax("purchase", 19, "240800", "iva_19")))
        move = self.statement(("240800", 1_710_000), partner=self.dian)
        figures = {self.supplier: {"vimp": 190_000}}, {self.customer: {"imp": 1_900_000}}
        self.vat(*figures, (["vat_alone"], ()))
        move.l10n_co_exogena_operation = "vat_settlement"
        self.vat(*figures)

    def test_an_account_that_no_tax_tells_is_asked_about_once(self):
        for amount in (M, 2 * M):
            self.statement(("24081005", amount), partner=self.supplier)
        with self.form(self.check("1005", {}, ["untold_vat"]).issue_ids.filtered("res_ids")) as form:
            form.l10n_co_exogena_vat_use = "input"
        self.check("1005", {self.supplier: {"vimp": 3 * M}})

    def test_a_reversed_entry_takes_its_vat_back(self):
        self.sale(self.customer, ("413500", M, SALE_VAT_19))
        self.reverse(self.entry(("413500", -M, self.customer), ("240805", -190_000, self.customer), (CASH, 1_190_000)))
        self.reverse(self.entry(("240810", M, self.supplier), (CASH, -M)))
        self.vat({}, {self.customer: {"imp": 190_000}})

    def test_one_vat_item_for_several_customers_is_shared_when_one_rate_explains_it(self):
        sales = ("413500", -M, self.customer), ("413500", -3 * M, self.other)
        self.entry(*sales, ("240805", -760_000), (CASH, 4_760_000))
        self.vat({}, {self.customer: {"imp": 190_000}, self.other: {"imp": 570_000}})
        self.entry(*sales, ("240805", -570_000), (CASH, 4_570_000))
        self.assertEqual(self.error("1006", "no_party").amount, 570_000)

    def test_consumption_tax_is_told_by_its_group(self):
        tax = self.new_tax("sale", 8, "249500", "inc_8")
        self.sale(self.customer, ("414000", 5 * M, tax))
        self.vat({}, {self.customer: {"icon": 400_000}})
        self.invoice("out_refund", self.customer, ("414000", M, tax))
        self.entry(("414000", -2 * M, self.customer), ("249500", -160_000, self.customer), (CASH, 2_160_000))
        self.bill(self.supplier, ("519500", M, self.new_tax("purchase", 8, "240810", "inc_8")))
        self.statement(("249500", 480_000), partner=self.dian)
        self.vat({}, {self.customer: {"icon": 480_000}})
