"""What the law names in format 1001."""

from datetime import date

from odoo.tests import Form

from ..common import FEES_11, SALE_VAT_19, YEAR
from ..entries.common import CASH, LATER, EntriesCase, M, year
from ..reconciled import FILER, POOL

PAYABLE = "220505"


class TestTransactionTax(EntriesCase):
    def named(self, code, name):
        account = self.account(code)
        account.name = name
        return account

    def test_half_is_deductible_under_the_bank_however_the_account_is_named(self):
        names = {"511595": "GMF", "530595": "Gravamen 4 x 1.000", "539595": "4x1000", "521595": "Cuatro por mil"}
        names["530596"] = "Gravamen a los movimientos financieros"
        for code, name in names.items():
            self.assertTrue(self.named(code, name).l10n_co_exogena_is_transaction_tax, name)
            self.statement((code, 200_000))
        self.check("1001", {("5101", self.bank): {"pago": 500_000, "pnded": 500_000}})

    def test_it_is_5015_before_2025_and_a_refund_lowers_both_halves(self):
        self.named("511595", "GMF")
        for day, concept in ((date(2024, 5, 5), "5015"), (date(2025, 5, 5), "5101")):
            self.entry(("511595", M, self.bank), (self.bank_account, -M), day=day)
            self.statement(("511595", -200_000), day=day)
            self.check("1001_v10", {(concept, self.bank): {"pago": 400_000, "pnded": 400_000}}, **year(day))

    def test_the_guess_can_be_changed_either_way_and_outlives_a_new_name(self):
        guessed, missed = self.named("511595", "GMF y otros impuestos"), self.named("530595", "Gravamen")
        self.entry(("511595", M, self.bank), ("530595", 2 * M, self.bank), (CASH, -3 * M))
        report = self.report("1001")
        guessed.l10n_co_exogena_transaction_tax, missed.l10n_co_exogena_transaction_tax = "no", "yes"
        guessed.name, missed.name = "GMF", "Otros"
        report.invalidate_recordset()
        self.assertTrue(report.is_outdated)
        self.check("1001", {("5015", self.bank): {"pago": M}, ("5101", self.bank): {"pago": M, "pnded": M}})

    def test_a_rule_has_a_deductible_percentage(self):
        self.rule("1001", "519595", "5016", "pago", deductible_percent=30)
        self.bill(self.supplier, ("519595", 10 * M))
        self.paid({"5016": {"pago": 3 * M, "pnded": 7 * M}})


class TestAssumedWithholding(EntriesCase):
    def fees(self, assumed, code="531520"):
        lines = ("511025", 10 * M), (code, assumed), ("236515", -1_100_000), (PAYABLE, -8_900_000 - assumed)
        return self.entry(*((*line, self.supplier) for line in lines))

    def test_it_is_reta_on_the_payments_record(self):
        self.fees(1_100_000)
        self.reverse(self.fees(1_100_000))
        self.paid({"5002": {"pago": 10 * M, "reta": 1_100_000}})

    def test_another_5315_account_counts_when_it_equals_the_withholding(self):
        self.fees(1_100_000, "531595")
        self.fees(300_000, "531595")
        self.paid({"5002": {"pago": 20 * M, "reta": 1_100_000, "retp": 1_100_000}, "5016": {"pnded": 300_000}})

    def test_a_part_is_assumed(self):
        self.fees(400_000)
        self.paid({"5002": {"pago": 10 * M, "reta": 400_000, "retp": 700_000}})

    def test_what_exceeds_the_withholding_is_a_payment(self):
        self.fees(1_500_000)
        self.paid({"5002": {"pago": 10 * M, "reta": 1_100_000}, "5016": {"pnded": 400_000}})

    def test_on_a_bill_and_in_a_later_entry(self):
        self.bill(self.supplier, ("511025", 10 * M, FEES_11), ("531520", 1_100_000))
        self.bill(self.supplier, ("511025", 5 * M))
        self.entry(("531520", 550_000, self.supplier), ("236515", -550_000, self.supplier), day=LATER)
        self.paid({"5002": {"pago": 15 * M, "reta": 1_650_000}})


class TestCapital(EntriesCase):
    def test_a_dividend_is_reported_gross_when_decreed(self):
        ana = self.person()
        lines = [("236005", -54 * M, ana), ("236510", -6 * M, ana), ("236005", -40 * M, self.supplier)]
        self.entry(("370505", 100 * M), *lines)
        self.entry(("236005", 54 * M, ana), (CASH, -54 * M))
        self.statement(("236005", 40 * M), partner=self.supplier)
        expected = {("5071", ana): {"pnded": 60 * M, "retp": 6 * M}, ("5071", self.supplier): {"pnded": 40 * M}}
        report = self.check("1001", expected, ["dividend"])
        self.answer(report, "dividend", "5070")
        self.check("1001", {("5070", key[1]): amounts for key, amounts in expected.items()})

    def test_a_dividend_withheld_on_when_paid(self):
        self.entry(("360505", 50 * M), ("236005", -50 * M, self.supplier))
        self.entry(("236005", 50 * M, self.supplier), ("236510", -5 * M, self.supplier), (CASH, -45 * M), day=LATER)
        self.paid({"5071": {"pnded": 50 * M, "retp": 5 * M}}, ["dividend"])

    def test_moving_profits_to_reserves_is_no_dividend(self):
        self.entry(("360505", 50 * M), ("330505", -50 * M))
        self.paid({})

    def test_shares_go_under_the_seller_and_not_the_issuer(self):
        self.entry(("120505", 30 * M, self.other), (PAYABLE, -30 * M, self.supplier))
        self.statement(("121005", 5 * M), partner=self.supplier)
        self.entry(("120505", 9 * M, self.other), ("421805", -9 * M, self.other))
        self.paid({"5089": {"pnded": 35 * M}}, ["shares_bought"] * 2)

    def test_listed_shares_are_left_out_on_the_item(self):
        bill = self.bill(self.supplier, ("120505", 30 * M))
        self.paid({"5089": {"pnded": 30 * M}}, ["shares_bought"])
        self.item(bill, "120505").l10n_co_exogena_left_out = True
        self.paid({})


class TestConcepts(EntriesCase):
    def test_prepaid_expenses(self):
        concepts = {"170505": "5034", "170510": "5030", "170515": "5031", "170525": "5033", "170540": "5032"}
        concepts |= {"170520": "5035"}
        self.bill(self.supplier, *((code, int(concept) * 1000) for code, concept in concepts.items()))
        self.entry(("170525", M, self.supplier), (CASH, -M))
        expected = {concept: {"pnded": int(concept) * 1000} for concept in concepts.values()}
        self.paid(expected | {"5033": {"pnded": 6_033_000}})

    def test_donations_representation_and_stamp_tax(self):
        self.statement(("539525", 2 * M), partner=self.supplier)
        self.bill(self.supplier, ("519520", M), ("529520", M))
        lines = ("513595", 300 * M), ("236565", -3 * M), ("236525", -12 * M), (PAYABLE, -285 * M)
        self.entry(*((*line, self.supplier) for line in lines))
        expected = {"5013": {"pnded": 2 * M}, "5056": 2 * M, "5053": {"retp": 3 * M}}
        report = self.paid(expected | {"5004": {"pago": 300 * M, "retp": 12 * M}})
        # Stamp tax has its own box in the withholding return.
        withheld = report.total_ids.filtered(lambda total: total.tax_return_figure == "income_tax_withheld")
        self.assertEqual(withheld.mapped("total"), [12 * M])

    def test_services_abroad_ask_once_for_each_supplier(self):
        abroad = self.partner("Cloud Inc", "US123456", country_id=self.env.ref("base.us").id)
        self.bill(abroad, ("511025", 10 * M))
        self.bill(abroad, ("513520", 5 * M), ("143505", 2 * M))
        goods = {("5007", abroad): {"pago": 2 * M}}
        expected = {("5002", abroad): {"pago": 10 * M}, ("5004", abroad): {"pago": 5 * M}}
        report = self.check("1001", expected | goods, ["services_abroad"])
        with self.form(report.issue_ids) as contact:
            contact.l10n_co_exogena_concept_id = self.concept("1001", "5027")
        self.check("1001", {("5027", abroad): {"pago": 15 * M}} | goods)

    def test_deferred_tax_is_in_no_format(self):
        self.entry(("171076", 5 * M, self.dian), ("540505", -2 * M, self.dian), ("272505", -3 * M, self.dian))
        self.entry(("120505", 9 * M, self.other), ("421805", -9 * M, self.other))
        for name in ("1001", "1007", "1009"):
            self.check(name, {})

    def test_the_threshold_is_the_lower_of_the_exact_and_the_rounded(self):
        # 3 UVT are 157,122 in 2026, and 141,195 in 2024: both round down. 149,397 of 2025 does too.
        for day, limit in ((date(YEAR, 5, 5), 157_000), (date(2025, 5, 5), 149_000)):
            self.bill(self.supplier, ("513595", limit), day=day)
            self.bill(self.other, ("513595", limit - 1), day=day)
            expected = {("5004", self.supplier): {"pago": limit}, ("5004", POOL): {"pago": limit - 1}}
            self.check("1001" if day.year == YEAR else "1001_v10", expected, **year(day))
        # 12 UVT are 597,588 in 2025, which rounds up.
        self.sale(self.customer, (None, 597_588), day=date(2025, 5, 5))
        self.check("1008", {("1315", self.customer): {"sal": 597_588}}, **year(date(2025, 5, 5)))

    def test_the_setting_says_who_may_not_pool(self):
        view = self.env["l10n_co_exogena.settings"].get_view(view_type="form")["arch"]
        self.assertRegex(" ".join(view.split()), "only because (it|they) withholds? may not pool")

    def test_switching_1775_on_says_that_its_basis_was_repealed(self):
        with self.assertLogs("odoo.tests.form.onchange", "WARNING") as logs, Form(self.settings()) as form:
            form.uses_1775 = True
        self.assertIn("repealed", logs.output[0])
        self.assertTrue(self.settings().uses_1775)


class TestOtherTaxes(EntriesCase):
    def test_consumption_tax_is_5066_on_whichever_account(self):
        for code in (None, "511595", "249595"):
            self.bill(self.supplier, ("519560", 10 * M, self.new_tax("purchase", 8, code, "inc_8")))
        self.invoice("in_refund", self.supplier, ("519560", 5 * M, self.new_tax("purchase", 8, None, "inc_8")))
        self.paid({"5016": 25 * M, "5066": 2 * M})

    def test_it_lowers_no_debt_to_dian(self):
        self.sale(self.customer, (None, 100 * M, SALE_VAT_19))
        self.bill(self.supplier, ("519560", 10 * M, self.new_tax("purchase", 8, "240825", "inc_8")))
        self.paid({"5016": 10 * M, "5066": 800_000})
        self.check("1009", {("2204", self.dian): {"sal": 19 * M}, ("2201", self.supplier): {"sal": 10_800_000}})

    def test_only_vat_is_ided(self):
        levy = self.env["account.tax.group"].create({"name": "Estampilla"})
        in_line, in_taxes = (self.new_tax("purchase", 2, code, tax_group_id=levy.id) for code in (None, "511595"))
        self.bill(self.supplier, ("513595", 10 * M, in_line, self.new_tax("purchase", 19, None, "iva_19")))
        self.bill(self.supplier, ("512010", 20 * M, in_taxes))
        self.paid({"5004": {"pago": 10_200_000, "ided": 1_900_000}, "5005": 20 * M, "5015": 400_000})

    def test_revaluing_is_not_realised_and_its_reversal_changes_nothing(self):
        dollars = self.env.ref("base.USD").sudo()
        dollars.active = True
        restated = {"currency_id": dollars.id, "amount_currency": 0}
        self.entry(("530525", M, self.supplier), (CASH, -M))
        loss = self.entry(("530525", 3 * M), (PAYABLE, -3 * M, self.supplier, restated), day=date(YEAR, 12, 31))
        self.entry(("130505", 2 * M, self.customer, restated), ("421020", -2 * M), day=date(YEAR, 12, 31))
        self.reverse(loss, date(YEAR + 1, 1, 1))
        self.reverse(self.entry(("530525", 7 * M), (PAYABLE, -7 * M, self.supplier, restated)), LATER)
        self.check("1001", {("5088", FILER): {"pago": M, "pnded": 3 * M}})
        self.check("1007", {})
