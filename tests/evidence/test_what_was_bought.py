"""What was bought or sold goes by the strongest witness, and is asked where only a default is left."""

from datetime import date

from ..common import FEES_11, PURCHASES_2_5, SERVICES_4, VAT_19, YEAR, issues
from ..entries.common import CASH, M
from .common import EvidenceCase


class TestWhatWasBought(EvidenceCase):
    def test_a_catch_all_yields_to_its_withholding(self):
        billed, typed, by_rate, at_payment, mixed = (self.partner(f"Firma {n} SAS") for n in "ABCDE")
        self.bill(billed, ("615505", 20 * M, VAT_19, FEES_11))
        self.invoice("in_refund", billed, ("615505", 2 * M, VAT_19, FEES_11))
        self.bought("710505", 5 * M, ("236525", 200_000), party=typed)
        self.bought("141500", 4 * M, ("236500", 400_000), party=by_rate)
        self.pay(self.bill(at_payment, ("613505", 10 * M)), 9_650_000, write_off="236530")
        lines = ("613000", 6 * M, mixed), ("613000", 8 * M, mixed), ("236515", -660_000, mixed)
        self.entry(*lines, ("236525", -320_000, mixed), ("220500", -13_020_000, mixed))
        expected = {
            ("5002", billed): {"pago": 18 * M, "retp": 1_980_000},
            ("5004", typed): {"pago": 5 * M, "retp": 200_000},
            ("5002", by_rate): {"pago": 4 * M, "retp": 400_000},
            ("5005", at_payment): {"pago": 10 * M, "retp": 350_000},
            ("5002", mixed): {"pago": 6 * M, "retp": 660_000},
            ("5004", mixed): {"pago": 8 * M, "retp": 320_000},
        }
        self.check("1001", expected)

    def test_a_specific_account_outranks_the_withholding(self):
        self.bill(
            self.supplier, ("151600", 9 * M, SERVICES_4), ("519500", 2 * M, FEES_11), ("732005", M, PURCHASES_2_5)
        )
        self.bought("731005", 3 * M, ("236525", 120_000))
        self.paid(
            {
                "5008": {"pago": 9 * M, "retp": 360_000},
                "5016": {"pago": 2 * M, "retp": 220_000},
                "5005": {"pago": M, "retp": 25_000},
                "5002": {"pago": 3 * M, "retp": 120_000},
            }
        )

    def test_the_product_and_the_name_tell_where_nothing_was_withheld(self):
        service, goods = (
            self.env["product.product"].sudo().create({"name": t, "type": t}) for t in ("service", "consu")
        )
        self.bill(self.supplier, ("610000", 2 * M, {"product_id": service.id}), ("610000", M, {"product_id": goods.id}))
        self.bought(self.named("61650501", "Honorarios médicos"), 3 * M)
        self.bought("613505", 4 * M)
        self.bought(self.named("519596", "Gastos no deducibles"), 5 * M)
        self.paid({"5004": 2 * M, "5007": 5 * M, "5002": 3 * M, "5016": {"pnded": 5 * M}})

    def test_a_companys_rule_wins_over_every_witness(self):
        self.rule("1001", "61", "5016", "pago")
        self.bill(self.supplier, ("615505", 18 * M, FEES_11), (self.named("616505", "Honorarios"), M), ("610000", M))
        self.paid({"5016": {"pago": 20 * M, "retp": 1_980_000}})

    def test_what_the_witnesses_said_goes_along_with_a_reclassification(self):
        bill = self.bill(self.supplier, ("610000", 10 * M, FEES_11))
        self.change_account(bill.invoice_line_ids, "151600")
        self.bought("512000", 3 * M)
        self.entry(("615505", 3 * M, self.supplier), ("512000", -3 * M, self.supplier))
        self.paid({"5008": {"pago": 10 * M, "retp": 1_100_000}, "5005": 3 * M})

    def test_what_is_withheld_as_labour_income_is_that_on_any_account(self):
        self.bought("731000", 7 * M, ("236505", 260_000), party=self.ana)
        self.bought("616505", 9 * M, ("236505", 410_000), party=self.luis)
        earned = {self.ana: (7 * M, 260_000), self.luis: (9 * M, 410_000)}
        self.check("2276", {who: {"paho": fees, "vare": tax, "tingbtp": fees} for who, (fees, tax) in earned.items()})
        self.check("1001", {})

    def test_a_sale_of_services_goes_by_its_rate_unless_its_account_says(self):
        agent, landlord = self.partner("Aseguradora SA"), self.partner("Inquilino SAS")
        self.sold("415595", 20 * M, 2_200_000)
        self.sold(self.named("415596", "Comisiones"), 10 * M, 1_100_000, agent)
        self.sold("415505", 4 * M, 140_000, landlord)
        expected = {
            ("1304", self.customer): {"valor": 20 * M, "ret": 2_200_000},
            ("1305", agent): {"valor": 10 * M, "ret": 1_100_000},
            ("1307", landlord): {"valor": 4 * M, "ret": 140_000},
        }
        self.check("1003", expected)
        incomes = {self.customer: 20 * M, agent: 10 * M, landlord: 4 * M}
        self.check("1007", {("4001", party): {"ibru": size} for party, size in incomes.items()})

    def test_a_builders_sales_go_by_their_withholding_also_when_last_years_invoice_is_paid(self):
        self.sold("413015", 50 * M, M)
        self.pay(self.sale(self.other, ("413095", 30 * M), day=date(YEAR - 1, 12, 29)), 26_700_000, write_off="135515")
        expected = {
            ("1303", self.customer): {"valor": 50 * M, "ret": M},
            ("1304", self.other): {"valor": 30 * M, "ret": 3_300_000},
        }
        self.check("1003", expected)

    def test_who_is_paid_tells_dues_interest_on_taxes_and_per_diems(self):
        chamber, guild = self.partner("Cámara de Comercio de Cali"), self.partner("Asociación de Ganaderos")
        self.bill(chamber, ("512505", 1_500_000))
        self.bill(guild, ("512505", M))
        self.entry(("530520", 250_000, self.dian), ("236515", M, self.dian), (CASH, -1_250_000))
        self.statement(("530520", 300_000), ("240805", 2 * M))
        self.entry(("510506", M, self.ana), (CASH, -M))
        self.entry(("515595", 800_000, self.ana), (CASH, -800_000))
        self.bill(self.supplier, ("515505", 900_000))
        expected = {
            ("5058", chamber): {"pago": 1_500_000},
            ("5016", guild): {"pago": M},
            ("5006", self.dian): {"pnded": 550_000},
            ("5055", self.ana): {"pago": 800_000},
            ("5016", self.supplier): {"pago": 900_000},
        }
        self.check("1001", expected)

    def test_a_levy_is_told_by_its_account_and_asked_about_when_only_a_federation_tells(self):
        federation = self.partner("Federación Nacional de Cafeteros")
        self.bill(self.supplier, (self.named("511595", "Cuota de fomento ganadero"), 900_000))
        self.bill(federation, ("512505", 2 * M))
        expected = {("5058", self.supplier): {"pago": 900_000}, ("5016", federation): {"pago": 2 * M}}
        self.check("1001", expected, ["dues_or_levy"])

    def test_a_levy_taken_off_a_payment_is_no_income_tax_withheld(self):
        self.bought(
            "143505", 10 * M, ("236540", 150_000), (self.named("236570", "Cuota de fomento cerealista"), 75_000)
        )
        report = self.paid({"5007": {"pago": 10 * M, "retp": 150_000}}, ["levy_or_withholding"])
        self.answer(report, "levy_or_withholding", "deduction")
        self.paid({"5007": {"pago": 10 * M, "retp": 150_000}})

    def test_interest_paid_is_added_only_once_that_is_answered(self):
        self.statement(("530520", 3 * M), partner=self.bank)
        self.entry(("530520", 2 * M, self.bank), ("233505", -2 * M, self.bank))
        self.statement(("233505", 1_500_000), partner=self.bank)
        caused = {("5006", self.bank): {"pago": 5 * M}}
        self.answer(self.check("1001", caused, ["interest_paid"]), "interest_paid", "interest_paid")
        self.check("1001", caused | {("5063", self.bank): {"pnded": 4_500_000}})

    def test_an_asset_held_two_years_is_an_occasional_gain_and_its_price_one_click_away(self):
        self.bought("154005", 40 * M, day=date(YEAR - 3, 3, 1))
        self.bought("152805", 5 * M, day=date(YEAR - 1, 3, 1))
        self.entry(("130500", 46 * M, self.customer), ("154005", -40 * M), ("424505", -6 * M, self.customer))
        self.entry(("130500", 6 * M, self.other), ("152805", -5 * M), ("424505", -M, self.other))
        gains = {("4019", self.customer): {"ibru": 6 * M}, ("4002", self.other): {"ibru": M}}
        report = self.check("1007", gains, ["asset_sold"] * 2)
        self.choose(self.dialog(report.issue_ids[0].action_open()), "price")
        self.check("1007", {("4019", self.customer): {"ibru": 46 * M}, ("4002", self.other): {"ibru": 6 * M}})

    def test_an_asset_that_came_with_the_opening_balance_is_asked_about(self):
        self.entry(("154005", 40 * M), ("310505", -40 * M, self.ana), day=date(YEAR - 1, 1, 1))
        self.entry(("130500", 46 * M, self.customer), ("154005", -40 * M), ("424505", -6 * M, self.customer))
        report = self.report("1007")
        self.assertEqual(issues(report), ["asset_sold", "years_held"])
        self.answer(report, "years_held", "occasional_gain")
        self.check("1007", {("4019", self.customer): {"ibru": 6 * M}}, ["asset_sold"])

    def test_an_expense_in_an_entry_that_collects_money_is_a_payment_unless_it_is_a_bad_debt(self):
        self.entry((CASH, 9 * M), ("519595", M, self.customer), ("130500", -10 * M, self.customer))
        bad_debt = self.named("519597", "Castigo de cartera")
        self.entry((CASH, 8 * M), (bad_debt, 2 * M, self.other), ("130500", -10 * M, self.other))
        self.check("1001", {("5016", self.customer): {"pago": M}})

    def test_the_entry_and_its_item_name_the_witness(self):
        bill = self.bill(self.supplier, ("615505", 18 * M, FEES_11), ("512000", M), ("610000", M))
        self.assertEqual(
            bill.invoice_line_ids.mapped("l10n_co_exogena_reading"),
            [
                "Purchase: its document says so. Professional fees, by the account of its withholding",
                "Purchase: its document says so. Its concept, by its account's number",
                "Purchase: its document says so. Its concept, as is usual on such an account (in doubt)",
            ],
        )
        self.assertIn("Professional fees, by the account of its withholding", bill.l10n_co_exogena_reading)
