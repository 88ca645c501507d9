"""Income received for third parties (1647), and concessions (2625)."""

from datetime import date

from odoo.exceptions import ValidationError

from ..common import LAST, MID_YEAR, header, issues, number, records, roots
from ..reconciled import ReconciledCase, left_out

HELD, CASH, MILLION = "281500", "110505", 1_000_000
RENT_3_5 = "l10n_co_tax_30"


def year(value):
    return {"date_from": date(value, 1, 1), "date_to": date(value, 12, 31)}


class TestSpecialFormats(ReconciledCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.settings(uses_1647=True, uses_2625=True)
        cls.owner = cls.person()
        cls.for_owner = {"l10n_co_exogena_beneficiary_id": cls.owner.id}
        cls.pair = ("4070", cls.customer_nit, number(cls.owner))
        cls.plan, cls.other_plan = cls.env["account.analytic.plan"].sudo().create([{"name": "UF"}, {"name": "Área"}])
        cls.project = cls.new_project("APP-01")
        cls.north, cls.south = cls.new_unit("UF.1"), cls.new_unit("UF 2")
        cls.rule("2625", "5135", "1")
        cls.rule("2625", "41", "2", nature="credit")

    @classmethod
    def new_project(cls, code):
        return cls.env["l10n_co_exogena.project"].create({"code": code, "name": "Vía al Mar"})

    @classmethod
    def new_unit(cls, code, project=None, plan=None):
        analytic = cls.env["account.analytic.account"].sudo().create({"name": code, "plan_id": (plan or cls.plan).id})
        values = {"code": code, "name": f"Tramo {code}", "analytic_account_id": analytic.id}
        return cls.env["l10n_co_exogena.project.unit"].create(values | {"project_id": (project or cls.project).id})

    def collect(self, amount, payer=None, **values):
        return self.sale(payer or self.customer, (HELD, amount, self.for_owner), **values)

    def pass_on(self, amount, **values):
        return self.entry((HELD, amount, self.owner), (CASH, -amount), **values)

    def test_1647_rent_collected_and_partly_passed_on(self):
        self.sale(self.customer, (HELD, 12 * MILLION, self.for_owner), ("415500", MILLION))
        self.pass_on(9 * MILLION)
        report = self.assertReport("1647_v3", {self.pair: {"vtotal": 12 * MILLION, "ving": 9 * MILLION}})
        self.assertEqual(header(roots(report)[0])["ValorTotal"], "12000000")
        self.assertReport("1009", {("2206", number(self.owner)): {"sal": 3 * MILLION}})
        report = self.assertReport(
            "1647_v1", {self.pair: {"ing": 12 * MILLION}}, ["other_version_due", "other_version_live"]
        )
        payer = {"con": "4070", "tdoc": "31", "nid": self.customer_nit, "dv": self.customer.vat[-1], "pais": "169"}
        names = {"raz": "Cliente SAS", "apl1i": "Torres", "apl2i": "Pinzón", "nom1i": "Ana", "nom2i": "Lucía"}
        owner = {"tdoc2": "13", "nid2": self.owner.vat, "dir": "Carrera 43A # 1-50", "cdpt": "05", "cmcp": "001"}
        self.assertEqual(records(report), [payer | names | owner | {"paist": "169", "ing": "12000000"}])

    def test_1647_threshold_is_per_beneficiary_and_starts_in_2024(self):
        other = self.partner("Otro SAS")
        for value in (2023, 2024):
            self.collect(1_000, day=date(value, 6, 1))
        self.assertReport("1647_v2", {self.pair: {"vtotal": 1_000}}, **year(2023))
        self.assertEqual(left_out(self.assertReport("1647_v2", {}, **year(2024))), {"minor": 1_000})
        self.collect(1_256_975)
        self.assertReport("1647", {})
        self.collect(1, other)
        second = ("4070", number(other), number(self.owner))
        self.assertReport("1647", {self.pair: {"vtotal": 1_256_975}, second: {"vtotal": 1}})

    def test_1647_only_the_beneficiary_needs_an_address_and_only_in_colombia(self):
        self.customer.street = self.owner.street = False
        self.collect(2 * MILLION)
        self.collect(2 * MILLION, day=date(2025, 6, 1))
        self.assertEqual(self.error("1647", "no_street").partner_id, self.owner)
        self.owner.write({"country_id": self.env.ref("base.us").id, "vat": False})
        [record] = records(self.report("1647_v2", **year(2025)))
        self.assertEqual((record["tdoc2"], record["nid2i"], record["paist"]), ("43", "444444001", "249"))
        self.assertFalse(record.keys() & {"dir", "cdpt", "cmcp"})

    def test_1647_money_with_no_beneficiary_opens_the_item(self):
        self.sale(self.customer, (HELD, 2 * MILLION))
        with self.form(self.error("1647", "no_beneficiary")) as form:
            form.l10n_co_exogena_beneficiary_id = self.owner
        self.assertReport("1647", {self.pair: {"vtotal": 2 * MILLION}})

    def test_1647_beneficiary_is_set_on_many_items_in_a_locked_period(self):
        moves = self.sale(self.customer, (HELD, MILLION)) | self.entry((HELD, -MILLION, self.customer), (CASH, MILLION))
        self.company.sudo().write({"fiscalyear_lock_date": LAST, "tax_lock_date": LAST, "hard_lock_date": LAST})
        self.item(moves, HELD).write(self.for_owner)
        self.assertReport("1647", {self.pair: {"vtotal": 2 * MILLION}})

    def test_1647_credit_notes_and_reversals_keep_the_beneficiary(self):
        self.collect(5 * MILLION)
        self.pass_on(MILLION)
        self.reverse(self.collect(2 * MILLION))
        self.reverse(self.entry((HELD, -700_000, self.customer, self.for_owner), (CASH, 700_000)))
        self.reverse(self.pass_on(300_000))
        self.reverse(self.bill(self.owner, (HELD, 400_000, RENT_3_5)))
        self.assertReport("1647", {self.pair: {"vtotal": 5 * MILLION, "ving": MILLION}})

    def test_1647_reversing_a_reversal_brings_the_entry_back(self):
        self.reverse(self.reverse(self.entry((HELD, -5 * MILLION, self.customer, self.for_owner), (CASH, 5 * MILLION))))
        self.reverse(self.reverse(self.pass_on(MILLION)))
        self.assertReport("1647", {self.pair: {"vtotal": 5 * MILLION, "ving": MILLION}})

    def test_1647_what_is_passed_on_and_withheld_is_shared_among_payers(self):
        other = self.partner("Otro SAS")
        self.collect(6 * MILLION)
        self.collect(3 * MILLION, other)
        self.bill(self.owner, (HELD, 3 * MILLION, RENT_3_5), ("512000", MILLION, RENT_3_5))
        self.entry((HELD, MILLION, self.owner), ("236530", -35_000, self.owner), (CASH, -965_000))
        self.bill(self.supplier, (HELD, MILLION, self.for_owner))
        self.entry(("236530", 175_000), (CASH, -175_000))
        self.assertReport(
            "1647",
            {
                self.pair: {"vtotal": 6 * MILLION, "ving": 3_333_333, "vret": 93_333},
                ("4070", number(other), number(self.owner)): {"vtotal": 3 * MILLION, "ving": 1_666_667, "vret": 46_667},
            },
        )

    def test_1647_what_is_passed_on_is_capped(self):
        self.collect(9 * MILLION, day=date(2025, 12, 1))
        self.collect(2 * MILLION)
        self.pass_on(5 * MILLION)
        report = self.assertReport(
            "1647", {self.pair: {"vtotal": 2 * MILLION, "ving": 2 * MILLION}}, ["beyond_received"]
        )
        self.assertEqual(left_out(report), {"beyond_received": -3 * MILLION})

    def test_1647_manual_lines_count_toward_the_threshold(self):
        self.collect(MILLION)
        self.manual_line("1647", "4070", "vtotal", self.customer, MILLION, beneficiary_id=self.owner.id)
        self.manual_line("1647", "4070", "ving", None, 500_000, beneficiary_id=self.owner.id)
        self.assertReport("1647", {self.pair: {"vtotal": 2 * MILLION, "ving": 500_000}})

    def shared(self, *shares):
        """Each share is (percent, *units or analytic accounts)."""
        distribution = {}
        for percent, *targets in shares:
            accounts = [getattr(target, "analytic_account_id", target) for target in targets]
            distribution[",".join(str(account.id) for account in accounts)] = percent
        return {"analytic_distribution": distribution}

    def assertUnits(self, expected, causes=()):
        report = self.report("2625")
        self.assertEqual(issues(report), sorted(causes))
        self.assertEqual({(row["idufi"], row["cpto"]): int(row["valcto"]) for row in records(report)}, expected)
        return report

    def test_2625_totals_its_concepts_and_drops_punctuation(self):
        self.bill(self.supplier, ("513500", 5 * MILLION, self.shared((100, self.north))))
        self.sale(self.customer, ("413000", 8 * MILLION, self.shared((100, self.north))))
        report = self.assertUnits({("UF1", "1"): 5 * MILLION, ("UF1", "2"): 8 * MILLION})
        self.assertEqual(header(roots(report)[0])["ValorTotal"], "3")
        texts = {"codp": "APP01", "desp": "Vía al Mar", "idufi": "UF1", "desufi": "Tramo UF.1"}
        self.assertEqual(records(report)[0], texts | {"cpto": "1", "valcto": "5000000"})

    def test_2625_takes_percentages_across_plans(self):
        area = self.env["account.analytic.account"].sudo().create({"name": "Obra", "plan_id": self.other_plan.id})
        self.bill(self.supplier, ("513500", MILLION, self.shared((33.33, self.north, area), (50, self.south))))
        self.bill(self.supplier, ("513500", MILLION, self.shared((100, area), (10, self.north))), ("513500", 7))
        self.invoice("in_refund", self.supplier, ("513500", 100_000, self.shared((100, self.south))))
        report = self.assertUnits({("UF1", "1"): 433_300, ("UF2", "1"): 400_000})
        self.assertEqual(left_out(report), {"no_unit": 1_066_707})

    def test_2625_warns_of_an_item_assigned_twice(self):
        milestone = self.new_unit("H1", plan=self.other_plan)
        self.bill(self.supplier, ("513500", MILLION, self.shared((100, self.north, milestone))))
        self.assertUnits({("UF1", "1"): MILLION, ("H1", "1"): MILLION}, ["over_allocated"])

    def test_2625_adds_manual_amounts(self):
        self.bill(self.supplier, ("513500", MILLION, self.shared((100, self.north))))
        self.manual_line("2625", "1", "valcto", None, -250_000, unit_id=self.north.id)
        self.manual_line("2625", "7", "valcto", None, 90, unit_id=self.south.id, date=MID_YEAR)
        self.assertUnits({("UF1", "1"): 750_000, ("UF2", "7"): 90})

    def test_2625_an_assigned_item_with_no_rule_asks_for_one(self):
        self.bill(self.supplier, ("511000", MILLION, self.shared((40, self.north))), ("512000", MILLION))
        report = self.assertUnits({}, ["no_rule", "nothing_to_report"])
        issue = report.issue_ids.filtered(lambda issue: issue.cause == "no_rule")
        self.assertEqual(issue.amount, 400_000)
        with self.form(issue) as form:
            form.concept_id = self.concept("2625", "3")
        self.assertUnits({("UF1", "3"): 400_000})

    def test_2625_codes_that_become_the_same_are_an_error(self):
        twin = self.new_unit("UF-1")
        self.bill(self.supplier, ("513500", MILLION, self.shared((50, self.north), (50, twin))))
        self.assertEqual(self.error("2625", "same_code").action_open()["res_id"], twin.id)
        twin.project_id = self.new_project("APP.01")
        self.assertEqual(self.error("2625", "same_code").action_open()["res_id"], twin.project_id.id)
        twin.project_id.code = "APP-02"
        self.assertEqual([row["codp"] for row in records(self.report("2625"))], ["APP01", "APP02"])

    def test_2625_codes_and_descriptions_keep_to_their_lengths(self):
        self.bill(self.supplier, ("513500", MILLION, self.shared((100, self.north))))
        for code in ("--", "U" * 21):
            self.north.code = code
            self.error("2625", "bad_code")
        self.north.write({"code": "U" * 20, "name": "x" * 451})
        report = self.assertUnits({("U" * 20, "1"): MILLION}, ["description_cut"])
        self.assertEqual(records(report)[0]["desufi"], "x" * 450)

    def test_2625_a_negative_unit_is_zero_and_opens_the_unit(self):
        self.invoice("in_refund", self.supplier, ("513500", MILLION, self.shared((100, self.north))))
        report = self.assertUnits({}, ["negative", "nothing_to_report"])
        issue = report.issue_ids.filtered(lambda issue: issue.cause == "negative")
        self.assertEqual(issue.action_open()["res_id"], self.north.id)

    def test_2625_an_analytic_account_belongs_to_one_unit(self):
        with self.assertRaisesRegex(ValidationError, "already belongs to APP-01 / UF.1"):
            self.south.analytic_account_id = self.north.analytic_account_id
