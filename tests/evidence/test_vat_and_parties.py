"""VAT that goes to cost, and third parties that the books do not name on the item itself."""

from datetime import date

from ..common import VAT_19, YEAR, figures, issues, number
from ..entries.common import CASH, LATER, M
from ..reconciled import FILER, POOL
from .common import EvidenceCase


class TestVatEvidence(EvidenceCase):
    def test_vat_typed_or_billed_on_its_expense_account_goes_with_its_base(self):
        party = self.supplier
        self.entry(("513500", 6 * M, party), ("511570", 1_140_000, party), ("220500", -7_140_000, party))
        self.bill(self.other, ("513500", 6 * M), (self.named("519598", "IVA mayor valor del gasto"), 1_140_000))
        self.check("1001", {("5004", each): {"pago": 6 * M, "ided": 1_140_000} for each in (party, self.other)})

    def test_vat_prorated_in_one_sum_is_shared_among_its_suppliers(self):
        self.bill(self.supplier, ("513500", 5 * M, VAT_19))
        self.bill(self.other, ("143500", 10 * M, VAT_19))
        self.entry(("511570", 855_000, self.dian), ("240810", -855_000, self.dian), day=date(YEAR, 6, 30))
        # The next period's proration is part of its settlement, and is of that period's VAT alone.
        self.bill(self.other, ("143500", 10 * M, VAT_19), day=date(YEAR, 8, 1))
        settlement = ("240805", 5 * M), ("511570", 190_000), ("240810", -1_900_000), (CASH, -3_290_000)
        self.entry(*settlement, day=date(YEAR, 8, 31))
        self.check("1005", {self.supplier: {"vimp": 665_000}, self.other: {"vimp": 1_330_000 + 1_710_000}})
        expected = {
            ("5004", self.supplier): {"pago": 5 * M, "ided": 285_000},
            ("5007", self.other): {"pago": 20 * M, "ided": 570_000 + 190_000},
        }
        self.check("1001", expected)

    def test_vat_that_waits_on_a_transitory_account_is_split_by_its_later_entry(self):
        party = self.supplier
        self.entry(("513500", 5 * M, party), ("240815", 950_000, party), ("220500", -5_950_000, party))
        self.entry(("240810", 665_000, party), ("511570", 285_000, party), ("240815", -950_000, party), day=LATER)
        self.check("1005", {party: {"vimp": 665_000}})
        self.paid({"5004": {"pago": 5 * M, "ided": 285_000}})

    def test_an_accounts_name_tells_consumption_tax_that_no_tax_posts_to(self):
        self.entry((CASH, 5_400_000), ("414015", -5 * M), (self.named("249505", "Impuesto al consumo"), -400_000))
        self.check("1006", {POOL: {"icon": 400_000}})

    def test_stock_taken_for_own_use_bears_vat_under_the_company(self):
        self.entry(("519595", M), ("511570", 190_000), ("143500", -M), ("240805", -190_000))
        self.check("1006", {FILER: {"imp": 190_000}})
        self.check("1001", {})


class TestPartyEvidence(EvidenceCase):
    def test_ica_is_owed_to_the_municipality_that_its_line_names(self):
        cali, buga = self.partner("Municipio de Santiago de Cali"), self.partner("Alcaldía de Buga")
        self.entry(("511505", 2 * M, cali), ("241200", -2 * M, cali))
        self.entry(("511505", M, buga), ("241200", -M, buga))
        self.entry(("513500", 6 * M, self.supplier), ("236800", -6 * M, self.supplier))
        self.entry(("236800", M, buga), (CASH, -M))
        self.check("1009", {("2204", cali): {"sal": 2 * M}, ("2204", buga): {"sal": 6 * M}})

    def test_a_third_party_set_on_all_of_a_sales_items_is_not_owed_its_vat(self):
        sale = self.entry((self.bank_account, 11_900_000), ("413500", -10 * M), ("240805", -1_900_000))
        sale.line_ids.l10n_co_exogena_partner_id = self.customer
        self.statement(("240805", 1_900_000), day=LATER)
        self.check("1006", {self.customer: {"imp": 1_900_000}})
        self.check("1007", {("4001", self.customer): {"ibru": 10 * M}})
        self.check("1009", {})
        self.check("1012", {("1110", self.bank): {"val": 10 * M}})

    def test_sales_through_an_app_are_one_question(self):
        app = self.partner("Domicilios Ya SAS")
        for month in range(1, 13):
            self.entry(("138000", 1_190_000, app), ("414000", -M), ("240805", -190_000), day=date(YEAR, month, 28))
        reports = self.run_wizard("1006", "1007")
        self.assertEqual([figures(each) for each in reports.sorted("format_code")], self.sold_to(POOL))
        self.assertEqual(len(set(reports.issue_ids.mapped("message"))), 1)
        question = self.question(reports[0], "final_consumers")
        self.assertEqual((question.count, len(question.filing_id._issues("question"))), (12, 1))
        question.party_id = app
        self.choose(question, "party")
        reports = self.run_wizard("1006", "1007")
        self.assertEqual([figures(each) for each in reports.sorted("format_code")], self.sold_to(number(app)))
        self.assertFalse(reports.issue_ids)

    def sold_to(self, nit):
        return [{nit: {"imp": 2_280_000}}, {("4001", nit): {"ibru": 12 * M}}]

    def test_rounding_goes_under_whoever_the_entry_pays(self):
        self.entry(("236525", 1_999_600, self.supplier), ("539595", 400), (CASH, -2 * M))
        self.statement(("240805", 3_000_300), ("429581", -300))
        self.entry(("237005", 499_950, self.eps), ("519595", 50), (CASH, -500_000))
        self.check("1001", {("5016", POOL): {"pago": 50, "pnded": 400}})
        self.check("1007", {("4002", self.dian): {"ibru": 300}})


class TestPeriodEvidence(EvidenceCase):
    def opening(self):
        lines = (CASH, 30 * M), ("513500", 20 * M), ("413500", -45 * M), ("310505", -5 * M, self.ana)
        opening = self.entry(*lines, day=date(YEAR, 6, 30))
        self.sale(self.customer, ("413500", 2 * M), day=LATER)
        return opening

    def test_an_opening_entry_with_half_a_year_in_it_is_an_error_until_those_months_are_in(self):
        self.opening()
        issue = self.error("1007", "months_missing")
        self.assertIn("6 months of the year are missing", issue.message)
        self.choose(self.dialog(issue.action_open()), "imported")
        self.check("1007", {("4001", self.customer): {"ibru": 2 * M}})

    def test_so_is_odoos_own_opening_entry(self):
        self.entry((CASH, M), ("310505", -M, self.ana), day=date(YEAR, 6, 1))
        self.company.sudo().account_opening_move_id = self.opening()
        self.error("1001", "months_missing")

    def test_a_month_with_nothing_between_busy_ones_is_a_warning(self):
        for month in (1, 2, 3, 5, 6, 7):
            lines = ("513500", M, self.supplier), ("413500", -2 * M, self.customer), (CASH, M)
            self.entry(*lines, day=date(YEAR, month, 9))
        report = self.report("1007")
        self.assertEqual(issues(report), ["empty_months"])
        self.assertIn(f"04/{YEAR}", report.issue_ids.message)
