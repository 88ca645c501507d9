"""Payroll is known by whom its entry owes, on any account, and benefits count when they are paid."""

from datetime import date

from ..common import YEAR, figures, issues, number
from ..entries.common import CASH, LAST_YEAR, M
from .common import EvidenceCase


class TestPayrollEvidence(EvidenceCase):
    def earned(self, expected, causes=()):
        report = self.report("2276")
        found = {key: {k: v for k, v in own.items() if k != "tingbtp"} for key, own in figures(report).items()}
        self.assertEqual(found, {number(worker): own for worker, own in expected.items()})
        self.assertEqual(issues(report), sorted(causes))
        return report

    def test_wages_and_contributions_on_a_catch_all_are_payroll(self):
        self.payslip("141000", 3 * M, ("141000", 249_095, self.ana))
        employers = ("615505", 360_000, self.afp), ("238030", -360_000, self.afp)
        accrued = ("615505", 250_000, self.luis), ("251000", -250_000, self.luis)
        self.payslip("615505", 3 * M, *employers, *accrued, worker=self.luis)
        slip = {"pasa": 3 * M, "apos": 120_000, "apof": 120_000}
        self.earned({self.ana: slip | {"potro": 249_095}, self.luis: slip})
        funds = {("5011", self.eps): {"pnded": 240_000}, ("5012", self.afp): {"pago": 360_000, "pnded": 240_000}}
        self.check("1001", funds)

    def test_a_reversal_takes_wages_on_a_catch_all_back(self):
        self.payslip("730505", 2 * M)
        self.reverse(self.payslip("730505", 3 * M))
        self.earned({self.ana: {"pasa": 2 * M, "apos": 80_000, "apof": 80_000}})

    def test_benefits_count_when_their_debt_or_provision_is_paid(self):
        ana = self.ana
        self.entry(("510539", 1_200_000, ana), ("252500", -1_200_000, ana), day=LAST_YEAR)
        self.entry(("510539", 1_800_000, ana), ("252500", -1_800_000, ana))
        self.statement(("252500", 1_200_000), partner=ana, day=date(YEAR, 1, 15))
        self.entry(("510536", 2 * M, ana), ("261000", -2 * M, ana))
        self.entry(("261000", 2 * M, ana), (CASH, -2 * M))
        self.entry(("510536", 900_000, self.luis), ("261020", -900_000, self.luis))
        self.entry(("261020", 900_000, self.luis), ("252000", -900_000, self.luis))
        self.entry(("510539", 400_000, self.luis), ("250500", -400_000, self.luis))
        self.earned({ana: {"papre": 3_200_000}, self.luis: {"papre": 400_000}})

    def test_a_funds_role_tells_what_any_subaccount_holds(self):
        for worker, health, pension in ((self.ana, "237000", "237045"), (self.luis, "237095", "238095")):
            lines = ("510506", 3 * M, worker), (health, -120_000, self.eps), (pension, -120_000, self.afp)
            self.entry(*lines, ("250500", -2_760_000, worker))
        self.earned({worker: {"pasa": 3 * M, "apos": 120_000, "apof": 120_000} for worker in (self.ana, self.luis)})
        self.check("1001", {("5011", self.eps): {"pnded": 240_000}, ("5012", self.afp): {"pnded": 240_000}})

    def test_funds_on_other_numbers_work_after_a_question_each(self):
        for _ in range(2):
            lines = ("510506", 3 * M, self.ana), ("233590", -120_000, self.eps), ("233591", -120_000, self.afp)
            self.entry(*lines, ("250500", -2_760_000, self.ana))
        earned = {self.ana: {"pasa": 6 * M, "apos": 240_000, "apof": 240_000}}
        for issue in self.earned(earned, ["which_fund"] * 2).issue_ids:
            self.dialog(issue.action_open()).choice_ids.filtered("is_reported").action_choose()
        self.earned(earned)

    def test_the_legal_rates_tell_each_workers_share(self):
        boss = self.person("Marta Elena Ruiz Soto")
        pay = ("510506", 2 * M, self.ana), ("510527", 249_095, self.ana), ("510506", 8 * M, self.luis)
        # 4% of 2M, of 8M and of 70% of 30M. The last two also give 1% to the solidarity fund.
        funds = ("237005", -1_240_000, self.eps), ("238030", -1_530_000, self.afp)
        self.entry(*pay, ("510503", 30 * M, boss), *funds, ("250500", -37_479_095))
        expected = {
            self.ana: {"pasa": 2 * M, "potro": 249_095, "apos": 80_000, "apof": 80_000},
            self.luis: {"pasa": 8 * M, "apos": 320_000, "apof": 400_000},
            boss: {"pasa": 30 * M, "apos": 840_000, "apof": 1_050_000},
        }
        self.earned(expected)

    def test_savings_beyond_the_mandatory_rate_are_asked_about_once(self):
        for _ in range(2):
            self.payslip("510506", 5 * M, ("237045", -600_000, self.bank), ("237030", -50_000, self.bank))
            self.payslip("510506", 5 * M, ("237045", -600_000, self.afp), worker=self.luis)
        slip = {"pasa": 10 * M, "apos": 400_000, "apof": 400_000}
        expected = {self.ana: slip | {"apafc": 1_200_000}, self.luis: slip | {"apov": 1_200_000}}
        report = self.earned(expected, ["beyond_rate", "savings"])
        self.check("1001", {("5011", self.eps): {"pnded": 800_000}, ("5012", self.afp): {"pnded": 800_000}})
        self.answer(report, "savings", "deduction")
        self.answer(report, "beyond_rate", "voluntary_pension")
        self.earned(expected | {self.ana: slip})

    def test_wages_carried_to_cost_count_as_if_they_had_stayed(self):
        for month in (10, 11, 12):
            day = date(YEAR - 1, month, 28)
            self.payslip("720506", 2 * M, day=day)
            self.entry(("614005", 2 * M), ("720506", -2 * M, self.ana), day=day)
        self.payslip("720506", 3 * M)
        self.entry(("614005", 3 * M), ("720506", -3 * M, self.ana))
        self.payslip("510506", M)
        self.entry(("730595", M, self.ana), ("510506", -M, self.ana))
        self.entry(("251500", 60_000, self.ana), (CASH, -60_000), day=date(YEAR, 1, 20))
        self.earned({self.ana: {"pasa": 4 * M, "apos": 160_000, "apof": 160_000, "cein": 60_000, "vilap": 2 * M}})

    def test_a_workers_medical_plan_goes_under_the_insurer_until_it_is_answered(self):
        self.entry(("510584", 4 * M, self.ana), ("233500", -4 * M, self.supplier))
        self.entry(("510551", M, self.ana), ("220500", -M, self.other))
        clothes = {("5016", self.other): {"pago": M}}
        report = self.check("1001", clothes | {("5016", self.supplier): {"pago": 4 * M}}, ["income_in_kind"])
        self.answer(report, "income_in_kind", "other_pay")
        self.check("1001", clothes)
        self.earned({self.ana: {"potro": 4 * M}})

    def test_a_subaccounts_name_beats_its_number(self):
        sena = self.partner("Servicio Nacional de Aprendizaje")
        self.entry((self.named("510568", "Aportes SENA"), M, sena), ("237010", -M, sena))
        self.check("1001", {("5010", sena): {"pago": M}})

    def test_a_deduction_that_nothing_explains_is_a_question_on_its_account(self):
        self.payslip("510506", 5 * M, ("238095", -700_000, self.other))
        slip = {"pasa": 5 * M, "apos": 200_000, "apof": 200_000}
        self.answer(self.earned({self.ana: slip}, ["left_over"]), "left_over", "afc")
        self.earned({self.ana: slip | {"apafc": 700_000}})

    def test_wages_that_were_paid_and_never_booked_are_a_question(self):
        self.payslip("510506", M)
        self.statement(("250500", 3 * M), partner=self.ana)
        self.earned({self.ana: {"pasa": M, "apos": 40_000, "apof": 40_000}}, ["left_over"])
