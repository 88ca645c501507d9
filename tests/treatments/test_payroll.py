"""Salaries by column, and the contributions of the employer and the workers."""

from datetime import date

from ..common import FEES_11, VAT_19, YEAR, figures, issues, number, records
from ..entries.common import CASH, EntriesCase, M

HEALTH, PENSION, NET = "237005", "238030", "250500"


class PayrollCase(EntriesCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.ana, cls.luis = cls.person(), cls.person("Luis Alberto Mora Vega")
        cls.eps, cls.afp = cls.partner("Salud del Sur EPS SA"), cls.partner("Pensiones del Norte SA")

    def balanced(self, *lines, against=NET, party=None, **values):
        return self.entry(*lines, (against, -sum(line[1] for line in lines), party), **values)

    def wage(self, worker, amount, code="510506", **values):
        """Post a salary with the worker's 4% for health and 4% for pension, each under its fund."""
        share = amount * 4 // 100
        lines = (code, amount, worker), (HEALTH, -share, self.eps), (PENSION, -share, self.afp)
        return self.balanced(*lines, party=worker, **values)

    @staticmethod
    def earned(amount, **others):
        return {"pasa": amount, "apos": amount * 4 // 100, "apof": amount * 4 // 100, **others}

    def contributed(self, amount):
        return {("5011", self.eps): {"pnded": amount}, ("5012", self.afp): {"pnded": amount}}

    def labour(self, expected, causes=(), **values):
        """Assert 2276. Its column of total income is left aside."""
        report = self.report("2276", **values)
        found = {key: {k: v for k, v in each.items() if k != "tingbtp"} for key, each in figures(report).items()}
        self.assertEqual(found, {number(worker): amounts for worker, amounts in expected.items()})
        self.assertEqual([cause for cause in issues(report) if cause != "nothing_to_report"], sorted(causes))
        return report


class TestColumns(PayrollCase):
    def test_each_subaccount_has_its_column_in_the_office_in_sales_and_in_production(self):
        columns = {"pasa": "03 12 15 24", "paco": "18", "pavia": "21", "peju": "59", "papre": "36 39 42"}
        columns["potro"] = "27 45 48 60"
        workers = {"5105": self.ana, "5205": self.luis, "7205": self.person("Marta Elena Ruiz Soto")}
        for start, worker in workers.items():
            self.wage(worker, 10 * M, start + "06")
            lines = [(start + each, int(each) * 1000, worker) for own in columns.values() for each in own.split()]
            self.balanced(*lines, party=worker)
        others = {"paco": 18_000, "pavia": 21_000, "peju": 59_000, "papre": 117_000, "potro": 180_000}
        expected = self.earned(10 * M, **others) | {"pasa": 10 * M + 54_000}
        self.labour(dict.fromkeys(workers.values(), expected))
        self.check("1001", self.contributed(1_200_000))

    def test_what_is_bought_for_the_staff_is_paid_to_the_supplier(self):
        tailor = self.person("Pedro Pablo Rojas Díaz")
        self.bill(tailor, ("510551", 3 * M))
        self.bill(self.supplier, ("520563", M, VAT_19), ("720584", 2 * M))
        self.entry(("510554", 4 * M, self.other), (CASH, -4 * M))
        expected = {("5016", tailor): {"pago": 3 * M}, ("5016", self.supplier): {"pago": 3 * M}}
        self.check("1001", expected | {("5016", self.other): {"pago": 4 * M}})
        self.labour({})

    def test_a_legal_person_on_a_payroll_account_is_no_worker(self):
        self.bill(self.supplier, ("510521", 2 * M))
        self.paid({"5016": 2 * M})
        self.labour({})

    def test_on_the_bare_account_it_may_be_a_fund_and_its_contact_says_which(self):
        for day in (date(YEAR, 3, 1), date(YEAR, 4, 1)):
            self.entry(("510500", M, self.eps), (CASH, -M), day=day)
        report = self.check("1001", {("5016", self.eps): {"pago": 2 * M}}, ["may_be_fund"])
        with self.form(report.issue_ids) as contact:
            contact.l10n_co_exogena_concept_id = self.concept("1001", "5011")
        self.assertTrue(report.is_outdated)
        self.check("1001", {("5011", self.eps): {"pago": 2 * M}})
        self.labour({})

    def test_the_single_payroll_account_is_one_warning_that_leads_to_the_import(self):
        for worker in (self.ana, self.luis):
            self.balanced(("510500", 20 * M, worker), party=worker)
        report = self.labour({self.ana: {"pasa": 20 * M}, self.luis: {"pasa": 20 * M}}, ["payroll_untold"])
        self.assertEqual(report.issue_ids.action_open()["res_model"], "l10n_co_exogena.import")

    def test_salaries_with_no_contributions_lead_to_the_import(self):
        self.balanced(("510506", 20 * M, self.ana), party=self.ana)
        report = self.labour({self.ana: {"pasa": 20 * M}}, ["no_contributions"])
        self.assertEqual(report.issue_ids.action_open()["res_model"], "l10n_co_exogena.import")

    def test_a_concept_or_a_rule_that_puts_an_item_in_one_format_takes_it_from_the_other(self):
        self.wage(self.ana, 10 * M)
        allowance = self.balanced(("510521", 2 * M, self.ana), party=self.ana)
        self.item(allowance, "510521").l10n_co_exogena_concept_id = self.concept("1001", "5055")
        self.balanced(("510548", 3 * M, self.ana), ("519595", 4 * M, self.ana), party=self.ana)
        self.rule("1001", "510548", "5016", "pago")
        self.rule("2276", "519595", column="potro")
        self.labour({self.ana: self.earned(10 * M, potro=4 * M)})
        paid = {("5055", self.ana): {"pago": 2 * M}, ("5016", self.ana): {"pago": 3 * M}}
        self.check("1001", paid | self.contributed(400_000))

    def test_the_dependant_comes_from_the_contact(self):
        self.wage(self.ana, 10 * M)
        self.wage(self.luis, 10 * M)
        report = self.report("2276")
        self.ana.write({"l10n_co_exogena_dependant_type": "11", "l10n_co_exogena_dependant_number": "1.020.304.050"})
        report.invalidate_recordset()
        self.assertTrue(report.is_outdated)
        found = {each["nitb"]: (each.get("tdocde"), each.get("nitde")) for each in records(self.report("2276"))}
        self.assertEqual(found, {number(self.ana): ("11", "1020304050"), number(self.luis): (None, None)})


class TestContributions(PayrollCase):
    def p1(self, **values):
        lines = [("720506", 24 * M, self.ana), ("720570", 2_880_000, self.afp)]
        lines += [(HEALTH, -960_000, self.eps), (PENSION, -3_840_000, self.afp)]
        return self.balanced(*lines, party=self.ana, **values)

    def assert_p1(self):
        self.labour({self.ana: self.earned(24 * M)})
        self.check("1001", self.contributed(960_000) | {("5012", self.afp): {"pago": 2_880_000, "pnded": 960_000}})

    def test_the_workers_share_is_the_credit_less_the_employers_and_paying_it_adds_nothing(self):
        self.p1()
        self.entry((HEALTH, 960_000, self.eps), (CASH, -960_000))
        self.statement((PENSION, 3_840_000), partner=self.afp)
        self.assert_p1()

    def test_a_reversed_payroll_takes_its_contributions_back(self):
        self.p1()
        self.reverse(self.p1())
        self.assert_p1()

    def test_the_employers_share_in_an_entry_of_its_own(self):
        self.wage(self.ana, 24 * M, "720506")
        self.entry(("720570", 2_880_000, self.afp), (PENSION, -2_880_000, self.afp))
        self.assert_p1()

    def test_lines_that_all_name_the_worker_take_the_funds_from_the_contact(self):
        lines = [("720506", 24 * M), ("720570", 2_880_000), (HEALTH, -960_000), (PENSION, -3_840_000)]
        self.balanced(*((*line, self.ana) for line in lines), party=self.ana)
        report = self.check("1001", {}, ["no_fund"])
        with self.form(report.issue_ids.filtered(lambda issue: issue.cause == "no_fund")) as contact:
            contact.l10n_co_exogena_health_fund_id = self.eps
            contact.l10n_co_exogena_pension_fund_id = self.afp
        self.assert_p1()

    def test_one_entry_of_several_workers_that_no_rate_explains_is_shared_by_salary_with_a_warning(self):
        lines = [("510506", 30 * M, self.ana), ("520506", 10 * M, self.luis)]
        self.balanced(*lines, (HEALTH, -1_200_000, self.eps), (PENSION, -1_200_000, self.afp), against=CASH)
        shares = {self.ana: (30 * M, 900_000), self.luis: (10 * M, 300_000)}
        earned = {who: self.earned(pay) | {"apos": size, "apof": size} for who, (pay, size) in shares.items()}
        self.labour(earned, ["shared_by_salary"])
        self.check("1001", self.contributed(1_200_000))

    def test_one_entry_whose_lines_name_each_worker_needs_no_sharing(self):
        lines = []
        for worker, salary, pension in ((self.ana, 30 * M, 1_500_000), (self.luis, 10 * M, 400_000)):
            worker.write(
                {"l10n_co_exogena_health_fund_id": self.eps.id, "l10n_co_exogena_pension_fund_id": self.afp.id}
            )
            lines += [("510506", salary, worker), (HEALTH, -salary * 4 // 100, worker), (PENSION, -pension, worker)]
        lines += [("510570", 4_800_000, self.afp), (PENSION, -4_800_000, self.afp)]
        self.balanced(*lines, against=CASH)
        self.labour({self.ana: self.earned(30 * M) | {"apof": 1_500_000}, self.luis: self.earned(10 * M)})
        pension = {"pago": 4_800_000, "pnded": 1_900_000}
        self.check("1001", {("5011", self.eps): {"pnded": 1_600_000}, ("5012", self.afp): pension})

    def test_the_employers_contributions_go_under_their_funds(self):
        self.wage(self.ana, 10 * M)
        lines = [("510569", 850_000, self.eps), (HEALTH, -850_000, self.eps), ("720568", 200_000, self.other)]
        lines += [
            ("237006", -200_000, self.other),
            ("520572", 400_000, self.supplier),
            ("720578", 200_000, self.supplier),
        ]
        self.balanced(*lines, against="237010", party=self.supplier)
        self.labour({self.ana: self.earned(10 * M)})
        expected = self.contributed(400_000) | {("5011", self.eps): {"pago": 850_000, "pnded": 400_000}}
        self.check(
            "1001", expected | {("5011", self.other): {"pago": 200_000}, ("5010", self.supplier): {"pago": 600_000}}
        )


class TestSeverance(PayrollCase):
    FEBRUARY = date(YEAR, 2, 12)

    def work(self, worker, *salaries):
        """Post salaries, each as (year, month, amount)."""
        for year, month, amount in salaries:
            self.wage(worker, amount, day=date(year, month, 28))

    def setUp(self):
        super().setUp()
        months = [(YEAR - 1, month, 9 * M if month == 6 else 2 * M if month < 10 else 3 * M) for month in range(6, 13)]
        self.work(self.ana, *months, (YEAR, 1, 4 * M), (YEAR, 12, 4 * M))
        self.balanced(("510530", 2_800_000, self.ana), against="251000", party=self.ana, day=date(YEAR - 1, 12, 31))

    def test_they_count_when_paid_with_the_average_of_the_last_six_months_of_the_year_before(self):
        self.balanced(("510530", 3 * M, self.ana), against="251000", party=self.ana)
        self.balanced(("251000", 2_800_000, self.ana), against=CASH, party=self.afp, day=self.FEBRUARY)
        self.statement(("251500", 336_000), partner=self.ana, day=date(YEAR, 1, 30))
        self.labour({self.ana: self.earned(8 * M, ceco=2_800_000, cein=336_000, vilap=2_500_000)})
        self.check("1001", self.contributed(320_000))

    def test_accruing_and_moving_a_provision_pay_nothing(self):
        self.balanced(("510530", 3 * M, self.ana), against="261005", party=self.ana)
        self.balanced(("510533", 360_000, self.ana), against="251500", party=self.ana)
        self.balanced(("261005", 3 * M, self.ana), against="251000", party=self.ana)
        self.labour({self.ana: self.earned(8 * M)})

    def test_with_no_fund_named_the_date_tells_a_deposit_and_the_companys_bank_is_no_fund(self):
        self.balanced(("251000", 2 * M, self.ana), against=self.bank_account, party=self.bank, day=date(YEAR, 2, 14))
        self.balanced(("251000", 800_000, self.ana), against=self.bank_account, party=self.bank, day=date(YEAR, 2, 15))
        # A partial withdrawal takes the six months before it.
        average = (2 * 2 * M + 3 * 3 * M + 4 * M) // 6
        self.labour({self.ana: self.earned(8 * M, ceco=2 * M, cein=800_000, vilap=average)})

    def test_a_leaver_is_paid_at_once_with_the_average_of_the_last_six_months(self):
        months = [(YEAR - 1, month, 9 * M if month == 7 else 2 * M) for month in range(7, 13)]
        self.work(self.luis, *months, (YEAR, 1, 5 * M))
        lines = ("251000", 2 * M, self.luis), ("510530", 400_000, self.luis), ("510533", 4_000, self.luis)
        self.balanced(*lines, against=CASH, day=date(YEAR, 1, 31))
        self.labour({self.ana: self.earned(8 * M), self.luis: self.earned(5 * M, cein=2_404_000, vilap=2_500_000)})

    def test_where_the_books_lack_last_year_the_average_is_this_years_with_a_warning(self):
        self.work(self.luis, (YEAR, 11, 2 * M), (YEAR, 12, 3 * M))
        self.balanced(("251000", M, self.luis), against="233595", party=self.afp, day=self.FEBRUARY)
        expected = {self.ana: self.earned(8 * M), self.luis: self.earned(5 * M, ceco=M, vilap=2_500_000)}
        self.labour(expected, ["average_estimated"])

    def test_a_deposit_that_names_no_worker_is_pointed_at(self):
        self.balanced(("251000", 2_800_000, self.afp), against=CASH, day=self.FEBRUARY)
        self.labour({self.ana: self.earned(8 * M)}, ["severance_unnamed"])

    def test_a_reversed_payment_leaves_nothing(self):
        self.reverse(self.balanced(("251000", 2_800_000, self.ana), against=CASH, party=self.afp, day=self.FEBRUARY))
        self.labour({self.ana: self.earned(8 * M)})


class TestContractors(PayrollCase):
    def test_fees_withheld_as_labour_are_labour_income(self):
        self.balanced(("511025", 60 * M, self.ana), ("236505", -2 * M, self.ana), against="233525", party=self.ana)
        self.labour({self.ana: {"paho": 60 * M, "vare": 2 * M}})
        self.check("1001", {})

    def test_it_holds_for_the_whole_year_with_their_vat_and_leaves_their_other_payments(self):
        labour, on_vat = self.new_tax("purchase", -5, "236505"), self.new_tax("purchase", -2.85, "236701")
        self.bill(self.ana, ("511025", 10 * M, labour, on_vat, self.new_tax("purchase", 19, None, "iva_19")))
        self.bill(self.ana, ("513595", 4 * M), ("519505", 3 * M), ("512010", 2 * M))
        self.invoice("in_refund", self.ana, ("513595", M))
        self.bill(self.luis, ("511025", 10 * M, FEES_11))
        earned = {"paho": 10 * M, "pase": 3 * M, "paco": 3 * M, "vare": 500_000, "rfiva": 285_000, "ivav": 1_900_000}
        self.labour({self.ana: earned})
        paid = {("5005", self.ana): {"pago": 2 * M}, ("5002", self.luis): {"pago": 10 * M, "retp": 1_100_000}}
        self.check("1001", paid)

    def test_the_contact_can_say_so_with_nothing_withheld(self):
        self.bill(self.ana, ("511025", 6 * M))
        report = self.check("1001", {("5002", self.ana): {"pago": 6 * M}})
        self.ana.l10n_co_exogena_labour = "yes"
        report.invalidate_recordset()
        self.assertTrue(report.is_outdated)
        self.labour({self.ana: {"paho": 6 * M}})
        self.check("1001", {})

    def test_a_company_withheld_on_the_salaries_account_stays_in_1001(self):
        lines = ("511025", 10 * M, self.supplier), ("236505", -M, self.supplier)
        self.balanced(*lines, against="233525", party=self.supplier)
        self.paid({"5002": {"pago": 10 * M, "retp": M}})
        self.labour({})
