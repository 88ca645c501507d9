"""Each check of the second opinion fails on a wrong rule or wrong books, and names the third party and the entries."""

from ..common import ICA, SALE_VAT_19, SALE_WITHHELD_2_5, SERVICES_4, VAT_19, issues
from .common import CASH, EntriesCase, M


class TestSecondOpinion(EntriesCase):
    def assertFinds(self, name, cause, partner, moves, amount, **rule):
        """Assert that a report is silent until the rule exists, and then points at the entries."""
        if rule:
            self.assertNotIn(cause, issues(self.report(name)))
            wrong = self.rule(**{"format_code": name, **rule})
        issue = self.report(name).issue_ids.filtered(lambda issue: issue.cause == cause)
        self.assertEqual((issue.partner_id, issue.res_ids, issue.amount), (partner, sorted(moves.ids), amount))
        self.assertIn(partner.name, issue.message)
        self.assertEqual(issue.action_open()["res_model"], "account.move")
        if rule:
            wrong.active = False
        return issue

    def test_an_item_in_both_1001_and_2276_is_an_error_in_both(self):
        worker = self.person()
        move = self.entry(("510506", 5 * M, worker), ("236505", -100_000, worker), (CASH, -4_900_000))
        self.rule("2276", "510506", column="pasa")
        for name in ("1001", "2276"):
            rule = {"format_code": "1001", "prefix": "510506", "concept": "5016"}
            self.assertEqual(self.assertFinds(name, "counted_twice", worker, move, 5 * M, **rule).severity, "error")
        self.item(move, "510506").l10n_co_exogena_concept_id = self.concept("1001", "5016")
        self.assertNotIn("counted_twice", issues(self.report("1001")))

    def test_what_is_reported_as_withheld_is_what_the_entries_withheld(self):
        bill = self.bill(self.supplier, ("513500", 10 * M, SERVICES_4, ICA))
        self.statement(("236525", 400_000), partner=self.dian)
        found = ("1001", "withheld_differs", self.supplier, bill)
        self.assertFinds(*found, 400_000, prefix="236525", is_reported=False, reason="not_required")
        self.assertFinds(*found, 400_000, prefix="236525", concept="5004", column="comun")
        self.assertFinds(*found, 400_000, prefix="5135", concept="5004", party_mode="named", party_id=self.other.id)
        self.assertFinds(*found, 96_600, prefix="2368", concept="5004", column="retp")
        invoice = self.sale(self.customer, ("413500", 10 * M, SALE_WITHHELD_2_5))
        found = ("1003", "withheld_differs", self.customer, invoice, 250_000)
        self.assertFinds(*found, prefix="135515", is_reported=False, reason="self_withholding")

    def test_vat_goes_with_a_payment_or_with_income(self):
        bill = self.bill(self.supplier, ("513500", 10 * M, VAT_19))
        invoice = self.sale(self.customer, ("413500", 10 * M, SALE_VAT_19))
        self.bill(self.other, ("133000", M, VAT_19))
        self.sale(self.other, ("280500", M, SALE_VAT_19))
        unreported = {"is_reported": False, "reason": "not_required"}
        self.assertFinds("1001", "vat_without_payment", self.supplier, bill, 1_900_000, prefix="5135", **unreported)
        self.assertFinds("1007", "vat_without_income", self.customer, invoice, 1_900_000, prefix="4135", **unreported)

    def test_the_vat_of_an_opening_goes_with_none(self):
        self.entry(("143500", 40 * M), ("240810", 2 * M, self.supplier), ("310500", -42 * M))
        self.check("1001", {}, ["assets_contributed"])

    def test_a_withholding_goes_with_a_payment(self):
        self.bill(self.supplier, ("513500", 10 * M, SERVICES_4))
        self.rule("1001", "5135", is_reported=False, reason="not_required")
        self.paid({"5004": {"retp": 400_000}}, ["withholding_alone"])

    def test_a_tax_is_in_proportion_to_its_base(self):
        bill = self.bill(self.supplier, ("513500", 10 * M, VAT_19, SERVICES_4))
        self.assertFinds("1005", "vat_too_high", self.supplier, bill, 10 * M, prefix="5135", column="vimp")
        typed = self.entry(("413500", -M, self.customer), ("240805", -250_000, self.customer), (CASH, 1_250_000))
        self.assertFinds("1006", "vat_too_high", self.customer, typed, 250_000)
        self.bill(self.other, ("511000", M))
        swapped = self.entry(("511000", 100_000, self.other), ("236515", -M, self.other), (CASH, 900_000))
        self.assertFinds("1001", "withholding_too_high", self.other, swapped, M)

    def test_dian_and_the_filer_appear_only_where_they_belong(self):
        bill = self.bill(self.supplier, ("513500", 10 * M))
        self.statement(("530520", M), ("539520", M), ("511500", M), partner=self.dian)
        rule = {"prefix": "5135", "concept": "5004"}
        self.assertFinds("1001", "under_dian", self.dian, bill, 10 * M, party_mode="dian", **rule)
        self.assertFinds("1001", "under_filer", self.company.partner_id, bill, 10 * M, party_mode="filer", **rule)
        self.assertFinds("1009", "under_dian", self.dian, bill, 10 * M, prefix="22", concept="2201", party_mode="dian")
        own = self.sale(self.company.partner_id, ("413500", 2 * M))
        self.assertFinds("1007", "under_filer", self.company.partner_id, own, 2 * M)

    def test_spending_that_is_paid_is_in_some_format(self):
        bills = self.bill(self.supplier, ("513500", 10 * M)) | self.statement(("513500", M), partner=self.supplier)
        found = ("1001", "spending_unreported")
        self.assertFinds(*found, self.supplier, bills, 11 * M, prefix="5135", is_reported=False, reason="payroll")
        on_depreciation = self.bill(self.other, ("516000", 2 * M))
        self.assertFinds(*found, self.other, on_depreciation, 2 * M)
        on_depreciation.l10n_co_exogena_left_out = True
        provided = self.statement(("263500", 3 * M), partner=self.other)
        self.assertFinds(*found, self.other, provided, 3 * M)
        self.item(provided, "263500").l10n_co_exogena_concept_id = self.concept("1001", "5016")
        self.rule("1001", "5135", is_reported=False, reason="other", note="Se informa en el consorcio")
        self.check("1001", {("5016", self.other): {"pago": 3 * M}})

    def test_the_public_sectors_chart_is_not_the_puc(self):
        self.bill(self.supplier, ("512000", M), ("511100", M))
        self.assertNotIn("not_puc", issues(self.report("1001")))
        self.account("240101").account_type = "liability_payable"
        self.entry(("512001", 5 * M, self.other), ("240101", -5 * M, self.other))
        issue = self.report("1001").issue_ids.filtered(lambda issue: issue.cause == "not_puc")
        self.assertIn("240101, 511100", issue.message)
