"""Formats 1003, 1005, 1006 and 1007: withholdings suffered, VAT and income."""

from datetime import date

from odoo import Command

from ..common import LAST, SALE_INC_8, SALE_VAT_19, SALE_VAT_WITHHELD, SALE_WITHHELD_2_5, VAT_19, number
from ..reconciled import FILER, POOL, ReconciledCase, left_out

SALE_WITHHELD_3_5, SALE_ICA = "l10n_co_tax_54", "l10n_co_tax_58"
BANK = "112000"


class TestSales(ReconciledCase):
    def assertWithheld(self, expected, causes=()):
        by_key = {(code, self.customer_nit): {"valor": base, "ret": ret} for code, (base, ret) in expected.items()}
        return self.assertReport("1003", by_key, causes)

    def refund(self, partner, *lines):
        return self.invoice("out_refund", partner, *lines)

    def self_withholding(self, percent, **values):
        """Return a tax that debits 135515 and credits 236575, as accountants set one up."""

        def lines():
            sides = ((-100, "135515"), (100, "236575"))
            taxes = [{"factor_percent": -factor, "account_id": self.account(code).id} for factor, code in sides]
            return [Command.create(line) for line in ({"repartition_type": "base"}, *taxes)]

        values |= {"invoice_repartition_line_ids": lines(), "refund_repartition_line_ids": lines()}
        return self.env["account.tax"].create({"name": f"Autorretención {percent}", "amount": -percent, **values})

    def test_1003_takes_its_concept_from_the_base_line(self):
        codes = ("410500", "413500", "417500", "423500", "423000", "422500", "421000", "422000", "429500")
        self.sale(self.customer, *((code, 1_000_000, SALE_WITHHELD_2_5) for code in codes), ("413500", 7_000_000))
        one = (1_000_000, 25_000)
        self.assertWithheld(
            {"1302": (3_000_000, 75_000)} | dict.fromkeys(("1303", "1304", "1305", "1306", "1307", "1308"), one)
        )

    def test_1003_a_base_outside_income_is_another_withholding(self):
        self.sale(self.customer, ("280500", 1_000_000, SALE_WITHHELD_2_5))
        self.assertWithheld({"1308": (1_000_000, 25_000)})

    def test_1003_a_rule_on_the_tax_wins(self):
        self.rule("1003", False, "1304", "ret", tax_id=self.tax(SALE_WITHHELD_3_5).id)
        self.sale(self.customer, ("413500", 1_000_000, SALE_WITHHELD_2_5), ("413500", 2_000_000, SALE_WITHHELD_3_5))
        self.assertWithheld({"1302": (1_000_000, 25_000), "1304": (2_000_000, 70_000)})

    def test_1003_a_sale_with_two_withholdings_is_the_base_once(self):
        self.sale(self.customer, ("413500", 1_000_000, SALE_WITHHELD_2_5, SALE_WITHHELD_3_5, SALE_ICA))
        self.assertWithheld({"1302": (1_000_000, 60_000)})

    def test_1003_the_base_of_vat_withheld_is_the_vat_and_refunds_are_netted(self):
        taxes = (SALE_VAT_19, SALE_VAT_WITHHELD, SALE_WITHHELD_2_5)
        self.sale(self.customer, ("413500", 1_000_000, *taxes), ("413500", 5_000_000, SALE_VAT_19))
        self.refund(self.customer, ("413500", 200_000, *taxes))
        self.assertWithheld({"1302": (800_000, 20_000), "1309": (152_000, 22_800)})

    def test_1003_a_manual_entry_gives_each_customer_its_own_base(self):
        other = self.partner("Otro SAS")
        self.entry(
            *(("415500", -1_000_000, self.customer), ("240805", -190_000, self.customer)),
            *(("135515", 40_000, self.customer), ("135517", 28_500, self.customer)),
            *(("422000", -2_000_000, other), ("135515", 70_000, other), (BANK, 3_051_500)),
        )
        self.assertReport(
            "1003",
            {
                ("1303", self.customer_nit): {"valor": 1_000_000, "ret": 40_000},
                ("1309", self.customer_nit): {"valor": 190_000, "ret": 28_500},
                ("1307", number(other)): {"valor": 2_000_000, "ret": 70_000},
            },
        )

    def test_1003_a_withholding_at_collection_needs_its_base_and_a_reversal_undoes_both(self):
        lines = ("135515", 25_000, self.customer), (BANK, 975_000), ("130500", -1_000_000, self.customer)
        move = self.entry(*lines)
        with self.form(self.error("1003", "no_base")) as form:
            form.l10n_co_exogena_base = 1_000_000
        self.assertWithheld({"1308": (1_000_000, 25_000)})
        self.reverse(move)
        self.assertWithheld({})

    def test_1003_a_manual_line_can_supply_the_base(self):
        self.entry(("135515", 25_000, self.customer), ("130500", -25_000, self.customer))
        self.manual_line("1003", "1308", "valor", self.customer, 1_000_000)
        self.assertWithheld({"1308": (1_000_000, 25_000)})

    def test_1003_leaves_out_self_withholding_beside_a_customers(self):
        self.sale(self.customer, ("413500", 1_000_000, SALE_WITHHELD_2_5, self.self_withholding(0.8)))
        self.entry(("135515", 5_000), ("135515", 6_000), ("236575", -11_000))
        self.entry(
            *(("413500", -2_000_000, self.customer), ("135515", 50_000, self.customer), (BANK, 1_950_000)),
            *(("135515", 16_000, self.customer), ("236575", -16_000, self.customer)),
        )
        report = self.assertWithheld({"1302": (3_000_000, 75_000)})
        self.assertEqual(left_out(report), {"self_withholding": 35_000})

    def test_1003_tells_self_withholding_from_a_customers_of_the_same_amount(self):
        self.sale(self.customer, ("413500", 1_000_000, SALE_WITHHELD_2_5, self.self_withholding(2.5)))
        self.sale(self.customer, ("415500", 1_000_000, self.self_withholding(3.5, sequence=0), SALE_WITHHELD_3_5))
        self.assertWithheld({"1302": (1_000_000, 25_000), "1303": (1_000_000, 35_000)})

    def test_1003_leaves_out_offsets_against_tax_due(self):
        self.sale(self.customer, ("413500", 1_000_000, SALE_VAT_19, SALE_VAT_WITHHELD, SALE_WITHHELD_2_5))
        self.entry(("135515", -25_000, self.customer), ("240400", 25_000), day=LAST)
        self.entry(("135517", -28_500, self.customer), ("240805", 190_000, self.customer), (BANK, -161_500), day=LAST)
        report = self.assertWithheld({"1302": (1_000_000, 25_000), "1309": (190_000, 28_500)})
        self.assertEqual(left_out(report), {"offset": -53_500})

    def test_1003_a_withholding_moved_to_another_customer_leaves_the_first(self):
        other = self.partner("Otro SAS")
        base = {"l10n_co_exogena_base": 1_000_000}
        self.entry(("135515", 25_000, other, base), ("130500", -25_000, other))
        self.entry(("135515", -25_000, other, base), ("135515", 25_000, self.customer, base))
        self.assertWithheld({"1308": (1_000_000, 25_000)})

    def test_1003_leaves_out_a_party_abroad(self):
        abroad = self.partner("Acme Inc", "98-7650001", country_id=self.env.ref("base.us").id)
        self.sale(abroad, ("413500", 1_000_000, SALE_WITHHELD_2_5))
        self.assertEqual(left_out(self.assertWithheld({}, ["left_out_abroad"])), {"abroad": 25_000})

    def test_1003_refuses_a_short_address(self):
        self.customer.street = "Cl 1 2"
        self.sale(self.customer, ("413500", 1_000_000, SALE_WITHHELD_2_5))
        self.assertEqual(self.error("1003", "street_too_short").partner_id, self.customer)

    def trade(self, day=LAST):
        self.sale(self.customer, ("413500", 1_000_000, SALE_VAT_19), day=day)
        self.invoice("out_refund", self.customer, ("413500", 200_000, SALE_VAT_19), day=day)
        self.bill(self.supplier, ("513500", 500_000, VAT_19), day=day)
        self.invoice("in_refund", self.supplier, ("513500", 100_000, VAT_19), day=day)

    def test_vat_refunds_cross_to_the_other_format_and_the_settlement_is_left_out(self):
        self.trade()
        self.entry(("240805", 152_000), ("240810", -76_000), ("240895", -76_400), ("539500", 400), day=LAST)
        self.entry(("240895", 76_400), (BANK, -76_400), day=LAST)
        self.assertReport("1006", {self.customer_nit: {"imp": 190_000}, self.supplier_nit: {"iva": 19_000}})
        report = self.assertReport("1005", {self.supplier_nit: {"vimp": 95_000}, self.customer_nit: {"ivade": 38_000}})
        self.assertEqual(left_out(report), {"other_format": 209_000, "vat_settlement": -76_000})

    def test_1005_version_8_takes_vat_as_cost_from_manual_lines(self):
        last = date(2025, 12, 31)
        self.trade(last)
        self.manual_line("1005", None, "ivavcg", self.supplier, 7_000, date=last)
        expected = {self.supplier_nit: {"vimp": 95_000, "ivavcg": 7_000}, self.customer_nit: {"ivade": 38_000}}
        self.assertReport("1005_v8", expected, date_from=date(2025, 1, 1), date_to=last)

    def test_vat_in_manual_entries_is_told_by_its_base(self):
        for vat, base, amount, partner in (
            ("240805", "413500", -190_000, self.customer),
            ("240805", "417500", 19_000, self.customer),
            ("240810", "143500", 95_000, self.supplier),
            ("240820", "513500", 5_000, self.supplier),
            ("240820", "513500", -2_000, self.supplier),
        ):
            self.entry((vat, amount, partner), (base, amount * 6, partner), (BANK, -amount * 7))
        self.assertReport("1005", {self.supplier_nit: {"vimp": 100_000}, self.customer_nit: {"ivade": 19_000}})
        self.assertReport("1006", {self.customer_nit: {"imp": 190_000}, self.supplier_nit: {"iva": 2_000}})

    def test_1005_takes_only_the_deductible_share(self):
        self.bill(self.supplier, ("513500", 1_000_000, VAT_19, {"deductible_amount": 60}))
        self.assertReport("1005", {self.supplier_nit: {"vimp": 114_000}})

    def test_1005_vat_follows_its_base_to_the_reported_party(self):
        shop = self.partner("Tienda SAS")
        moved = {"l10n_co_exogena_partner_id": shop.id}
        self.bill(self.supplier, ("513500", 100_000, VAT_19, moved), ("519500", 300_000, VAT_19))
        self.assertReport("1005", {self.supplier_nit: {"vimp": 57_000}, number(shop): {"vimp": 19_000}})

    def test_1005_a_purchase_with_no_party_is_an_error(self):
        move = self.entry(("240810", 19_000), ("513500", 100_000), (BANK, -119_000))
        self.assertEqual(self.error("1005", "no_party").action_open()["res_id"], self.item(move, "240810").id)

    def test_1006_consumption_tax_is_net(self):
        self.sale(self.customer, ("414000", 1_000_000, SALE_INC_8))
        self.refund(self.customer, ("414000", 250_000, SALE_INC_8))
        self.assertReport("1006", {self.customer_nit: {"icon": 60_000}})
        self.assertReport("1005", {})

    def test_sales_to_nobody_and_to_the_final_consumer_are_minor_amounts(self):
        self.entry(("413500", -3_000_000), ("240805", -570_000), ("110505", 3_570_000))
        consumer = self.partner("Consumidor Final", "222222222222")
        self.sale(consumer, ("413500", 200_000, SALE_VAT_19))
        self.refund(consumer, ("413500", 100_000, SALE_VAT_19))
        self.sale(self.customer, ("413500", 20_000))
        expense = self.entry(("513500", 900_000), ("110505", -900_000))
        self.assertReport(
            "1007",
            {("4001", POOL): {"ibru": 3_200_000, "dred": 100_000}, ("4001", self.customer_nit): {"ibru": 20_000}},
        )
        self.assertReport("1006", {POOL: {"imp": 608_000}})
        self.assertReport("1005", {POOL: {"ivade": 19_000}})
        self.assertEqual(self.error("1001", "no_party").action_open()["res_id"], self.item(expense, "513500").id)

    def test_1007_a_refund_beyond_the_sale_on_the_default_account(self):
        self.sale(self.customer, (None, 500_000))
        self.refund(self.customer, (None, 700_000))
        self.assertReport("1007", {("4001", self.customer_nit): {"ibru": 500_000, "dred": 700_000}})

    def test_1007_concepts_and_columns_by_account(self):
        amounts = {"413500": -900, "415500": 100, "417500": 30, "421000": -50, "422000": -70, "427500": 7}
        amounts |= {"421020": -24}
        self.entry(
            *((code, amount, self.customer) for code, amount in amounts.items()),
            (BANK, 937),
            (BANK, -30, self.customer),
        )
        self.refund(self.customer, ("421000", 5), ("422000", 2))
        self.assertReport(
            "1007",
            {
                ("4001", self.customer_nit): {"ibru": 800, "dred": 30},
                ("4002", self.customer_nit): {"ibru": 70, "dred": 9},
                ("4003", self.customer_nit): {"ibru": 50, "dred": 5},
                ("4018", FILER): {"ibru": 24},
            },
        )

    def test_1007_leaves_out_the_closing_entry(self):
        self.sale(self.customer, (None, 500_000))
        self.entry(("417500", 500_000, self.customer), ("590500", -500_000), day=LAST)
        self.assertReport("1007", {("4001", self.customer_nit): {"ibru": 500_000}})

    def test_1007_interest_from_nobody_is_an_error(self):
        self.entry(("421000", -50_000), ("420500", -9_000), (BANK, 59_000))
        self.assertEqual(self.error("1007", "no_party").amount, 50_000)
