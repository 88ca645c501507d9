"""What the law names in income, withholdings suffered and balances."""

from datetime import date

from ..common import SALE_VAT_19, SALE_WITHHELD_2_5, YEAR, issues, with_digit
from ..entries.common import CASH, EntriesCase, M, year
from ..reconciled import FILER

RECEIVABLE = "130505"


class TestIncome(EntriesCase):
    def test_pension_funds_owed_and_the_early_payment_gain(self):
        self.entry(("510570", 2 * M, self.other), ("238030", -2 * M, self.other))
        self.entry((CASH, M), ("421040", -M, self.supplier))
        self.check("1009", {("2214", self.other): {"sal": 2 * M}})
        self.check("1007", {("4002", self.supplier): {"ibru": M}})

    def test_an_asset_sold_is_a_warning_with_the_price_and_the_gain(self):
        self.bill(self.supplier, ("154005", 50 * M))
        lines = ("159235", 30 * M), ("154005", -50 * M), ("424540", -6 * M, self.customer)
        self.entry((RECEIVABLE, 26 * M, self.customer), *lines)
        report = self.check("1007", {("4002", self.customer): {"ibru": 6 * M}}, ["asset_sold"])
        self.assertRegex(report.issue_ids.message, r"26.000.000.*6.000.000")
        self.manual_line("1007", "4002", "ibru", self.customer, 20 * M)
        self.check("1007", {("4002", self.customer): {"ibru": 26 * M}})

    def test_an_asset_sold_at_a_loss_is_pointed_at_too(self):
        self.entry((RECEIVABLE, 15 * M, self.customer), ("531015", 5 * M), ("159235", 30 * M), ("154005", -50 * M))
        self.check("1007", {}, ["asset_sold"])

    def test_from_2026_a_beneficiary_abroad_belongs_in_another_format(self):
        self.settings(uses_1647=True)
        owner = self.partner("Owner Inc", "US998877", country_id=self.env.ref("base.us").id)
        for day in (date(2025, 5, 5), date(YEAR, 5, 5)):
            marks = {"l10n_co_exogena_beneficiary_id": owner.id}
            self.entry((CASH, 9 * M), ("281505", -9 * M, self.customer, marks), day=day)
        self.assertIn("2854", self.check("1647", {}, ["beneficiary_abroad"]).issue_ids.mapped("message")[0])
        self.check("1647_v2", {("4070", self.customer, owner): {"vtotal": 9 * M}}, **year(date(2025, 5, 5)))


class TestWithheld(EntriesCase):
    def dividend(self):
        self.entry((CASH, 9 * M), ("135515", M, self.customer), ("421505", -10 * M, self.customer))

    def test_a_company_is_withheld_on_dividends_in_1320(self):
        self.dividend()
        self.check("1003", {("1320", self.customer): {"valor": 10 * M, "ret": M}})

    def test_a_natural_person_in_1310(self):
        self.company.sudo().vat = with_digit(79_456_123)
        self.dividend()
        self.check("1003", {("1310", self.customer): {"valor": 10 * M, "ret": M}})

    def test_the_bank_withholds_on_the_sales_that_it_settles(self):
        self.sale(self.customer, (None, 10 * M, SALE_VAT_19))
        lines = (RECEIVABLE, -11_900_000, self.customer), ("530515", 300_000, self.bank), ("135515", 150_000, self.bank)
        self.statement(*lines)
        self.check("1003", {("1312", self.bank): {"valor": 10 * M, "ret": 150_000}})

    def test_so_does_an_acquirer_that_charges_its_fee_in_the_entry(self):
        lines = ("530515", 300_000, self.other), ("135515", 150_000, self.other), ("413595", -10 * M)
        self.entry((self.bank_account, 9_550_000), *lines)
        self.check("1003", {("1312", self.other): {"valor": 10 * M, "ret": 150_000}})

    def test_the_banks_withholding_on_interest_and_as_a_customer_is_not_on_cards(self):
        self.statement(("421005", -10 * M), ("135515", 700_000), partner=self.bank)
        self.sale(self.bank, ("413595", 20 * M, SALE_WITHHELD_2_5))
        expected = {("1306", self.bank): {"valor": 10 * M, "ret": 700_000}}
        self.check("1003", expected | {("1302", self.bank): {"valor": 20 * M, "ret": 500_000}})

    def test_a_rate_below_any_legal_one_asks_for_the_base(self):
        sale = self.sale(self.customer, ("415595", 100 * M, self.new_tax("sale", -0.2, "135515")))
        self.check("1003", {("1303", self.customer): {"valor": 100 * M, "ret": 200_000}}, ["low_rate"])
        self.item(sale, "135515").l10n_co_exogena_base = 10 * M
        self.check("1003", {("1303", self.customer): {"valor": 10 * M, "ret": 200_000}})

    def test_so_does_vat_of_under_five_percent_and_a_legal_low_rate_does_not(self):
        taxes = self.new_tax("sale", 1.9, "240805", "iva_19"), self.new_tax("sale", -2, "135515")
        self.sale(self.customer, ("415595", 100 * M, *taxes))
        self.sale(self.other, ("413595", 100 * M, SALE_VAT_19, self.new_tax("sale", -0.1, "135515")))
        report = self.report("1003")
        self.assertEqual((issues(report), report.issue_ids.amount), (["low_rate"], 2 * M))


class TestBadDebts(EntriesCase):
    def test_a_doubtful_debt_is_a_customers_and_writing_it_off_pays_nobody(self):
        invoice = self.sale(self.customer, (None, 10 * M))
        receivable = invoice.line_ids.filtered(lambda line: line.display_type == "payment_term").account_id.code
        self.entry(("139005", 6 * M, self.customer), (receivable, -6 * M, self.customer))
        self.entry(("539595", M, self.customer), ("139005", -M, self.customer))
        self.entry(("519595", 2 * M, self.customer), (receivable, -2 * M, self.customer))
        self.entry(("519910", 3 * M, self.customer), ("139905", -3 * M, self.customer))
        self.check("1008", {("1315", self.customer): {"sal": 7 * M}, ("1318", self.customer): {"sal": 3 * M}})
        self.check("1001", {})

    def test_a_provision_under_the_filer_is_a_warning(self):
        self.entry(("519910", 3 * M), ("139905", -3 * M, self.company.partner_id))
        report = self.report("1008")
        self.assertEqual((report.record_ids.mapped("number"), len(issues(report, "warning"))), ([FILER], 1))
