"""Payroll, the formats made by hand or by the company's rules, manual lines, and the reconciliation's own check."""

from datetime import date
from unittest.mock import patch

from odoo.addons.l10n_co_exogena.ledger.readers import READERS, IncomeReader
from odoo.tools import SQL

from ..common import LAST, figures, issues, number, records, with_digit
from ..reconciled import POOL, ReconciledCase, left_out

CASH, MILLION = "110505", 1_000_000


class ForgetfulReader(IncomeReader):
    def parts(self):
        return SQL("SELECT * FROM (%s) part (a, b, c, d, e, f, g, h, i, amount) WHERE amount <> -300", super().parts())


class TestManual(ReconciledCase):
    def test_2276_by_employee(self):
        ana, luis = self.person(), self.person("Luis Carlos Mora Vega")
        amounts = {"510506": 5_000, "520506": 600, "720000": 70, "510536": 400, "520539": 30, "510530": 200}
        amounts |= {"520533": 24, "236505": -310}
        self.entry(
            *((code, amount, ana) for code, amount in amounts.items()),
            *(("510506", 2_000, luis), ("510570", 240, self.supplier), ("520568", 9, self.supplier), (CASH, -8_263)),
        )
        self.entry(("236505", 310), (CASH, -310))
        self.entry(("236505", -15, luis), ("250500", 15, luis))
        report = self.assertReport(
            "2276",
            {
                number(ana): {"pasa": 5_670, "papre": 430, "cein": 224, "tingbtp": 6_324, "vare": 310, "vilap": 5_670},
                number(luis): {"pasa": 2_000, "tingbtp": 2_000, "vare": 15},
            },
            ["payroll_untold"],
        )
        self.assertEqual(left_out(report), {"other_format": 249, "paid_to_dian": -310})
        self.assertEqual({record["entinfo"] for record in records(report)}, {"1"})

    def test_2276_other_columns_by_rule_or_by_hand(self):
        ana = self.person()
        self.rule("2276", "510521", column="pavia")
        self.entry(("510506", 5_000, ana), ("510521", 800, ana), (CASH, -5_800))
        self.manual_line("2276", None, "apos", ana, 200)
        self.manual_line("2276", None, "potro", ana, 50)
        expected = {"pasa": 5_000, "pavia": 800, "potro": 50, "tingbtp": 5_850, "apos": 200}
        self.assertReport("2276", {number(ana): expected})

    def test_2276_refuses_a_company_and_an_unidentified_person(self):
        self.rule("2276", "510506", column="pasa")
        move = self.entry(("510506", 5_000, self.supplier), (CASH, -5_000))
        self.error("2276", "needs_natural_person")
        abroad = self.person("John Paul Smith Jones", False, country_id=self.env.ref("base.us").id)
        self.item(move, "510506").l10n_co_exogena_partner_id = abroad
        self.error("2276", "unidentified_refused")

    def test_1004_and_2275_by_rule_and_by_hand(self):
        self.bill(self.supplier, ("539525", 4 * MILLION))
        self.sale(self.customer, ("421500", 3 * MILLION))
        self.assertReport("1004", {})
        self.rule("1004", "539525", "8316")
        self.manual_line("1004", "8316", "vdescsol", self.supplier, MILLION)
        self.assertReport("1004", {("8316", self.supplier_nit): {"vdesc": 4 * MILLION, "vdescsol": MILLION}})
        self.rule("2275", "4215", "8001")
        self.manual_line("2275", "8001", "vrenta", self.customer, -MILLION)
        self.assertReport("2275", {("8001", self.customer_nit): {"vrenta": 2 * MILLION}})

    def test_1011_takes_balances_of_assets_and_the_movement_of_income(self):
        for day in (date(2025, 6, 1), LAST):
            self.entry((CASH, MILLION), ("421500", -MILLION), day=day)
        self.entry(("421500", MILLION), ("590500", -MILLION), day=LAST)
        self.rule("1011", "1105", "1105")
        self.rule("1011", "4215", "8104", nature="credit")
        self.manual_line("1011", "1502", "sal", None, 70)
        self.assertReport("1011", {"1105": {"sal": 2 * MILLION}, "8104": {"sal": MILLION}, "1502": {"sal": 70}})

    def test_manual_lines_add_take_off_survive_and_show_apart(self):
        self.bill(self.supplier, ("513500", MILLION))
        lines = self.manual_line("1001", "5004", "pago", self.supplier, 300_000)
        lines |= self.manual_line("1001", "5004", "pago", self.supplier, -50_000.5)
        self.manual_line("1001", "5004", "pago", self.supplier, 999, date=date(2025, 12, 31))
        report = self.assertReport("1001", {("5004", self.supplier_nit): {"pago": 1_250_000}})
        report.action_compute()
        self.assertReconciled(report)
        record = report.record_ids
        self.assertEqual((record.total, record.manual_total, report.manual_total), (1_250_000, 249_999.5, 249_999.5))
        self.assertEqual(lines.search(record.action_open_items("manual_total")["domain"]), lines)
        self.assertEqual(lines.create_uid, self.user)
        by_code = {line.code: (line.ledger, line.manual) for line in report.reconciliation_ids}
        self.assertEqual(by_code, {"513500": (MILLION, 0), False: (0, 249_999.5)})

    def test_manual_lines_are_merged_before_the_threshold(self):
        self.bill(self.supplier, ("513500", 100_000))
        self.bill(self.customer, ("513500", 200_000))
        self.manual_line("1001", "5005", "pago", self.supplier, 60_000)
        self.manual_line("1001", "5004", "pago", self.customer, -50_000)
        expected = {("5004", self.supplier_nit): 100_000, ("5005", self.supplier_nit): 60_000, ("5004", POOL): 150_000}
        self.assertReport("1001", {key: {"pago": amount} for key, amount in expected.items()})

    def test_a_manual_line_cannot_take_a_figure_below_zero(self):
        self.sale(self.customer, ("413500", 100))
        self.manual_line("1007", "4001", "ibru", self.customer, -150)
        self.assertReport("1007", {}, ["negative"])

    def test_a_party_that_is_no_contact_is_named_and_merged_by_its_number(self):
        values = {"is_company": True, "document_type": "31", "street": "Calle 10 # 20-30", "city": "Cali"}
        new, known = self.env["l10n_co_exogena.party"].create(
            [values | {"name": "Nueva SAS", "number": "901555101"}, values | {"name": "P", "number": self.supplier_nit}]
        )
        self.bill(self.supplier, ("513500", 100_000))
        self.manual_line("1001", "5004", "pago", None, MILLION, party_id=new.id)
        self.manual_line("1001", "5004", "pago", None, 100_000, party_id=known.id)
        expected = {("5004", "901555101"): {"pago": MILLION}, ("5004", self.supplier_nit): {"pago": 200_000}}
        report = self.assertReport("1001", expected)
        self.assertEqual(
            [(r["raz"], r["dpto"]) for r in records(report)], [("Nueva SAS", "76"), ("Proveedor SAS", "05")]
        )

    def test_rounding_is_shown_by_account(self):
        self.sale(self.customer, ("413500", 100.25), ("413500", 100.25))
        self.sale(self.supplier, ("413500", 0.4))
        report = self.assertReport("1007", {("4001", self.customer_nit): {"ibru": 201}})
        line = report.reconciliation_ids
        self.assertEqual((line.ledger, line.named, line.rounding), (200.9, 201, -0.1))

    def test_the_reconciliation_catches_a_reader_that_loses_items(self):
        self.sale(self.customer, ("413500", 1_000), ("413500", 300))
        with patch.dict(READERS, income=ForgetfulReader):
            report = self.run_wizard("1007")
        self.assertEqual(issues(report), ["unreconciled"])
        self.assertEqual((report.reconciliation_ids.difference, report.error_count), (300, 1))
        self.assertFalse(report.attachment_ids)
        self.assertEqual(figures(self.report("1007")), {("4001", self.customer_nit): {"ibru": 1_300}})

    def test_a_user_of_the_parent_alone_sees_a_branchs_line_that_counts(self):
        branch = self.new_company("Sede Norte", parent_id=self.company.id)
        apart = self.new_company("Filial", with_digit(901_555_111), parent_id=self.company.id)
        own = self.env["res.partner"].sudo().browse(self.partner("Del Norte SAS").id)
        own.company_id = branch
        values = self._target("1001", "5004", "pago") | {"amount": MILLION, "date": LAST, "reason": "Ajuste"}
        lines = self.env["l10n_co_exogena.manual.line"]
        counted, hidden = lines.sudo().create(
            [
                values | {"company_id": branch.id, "partner_id": own.id},
                values | {"company_id": apart.id, "partner_id": self.supplier.id},
            ]
        )
        report = self.run_wizard("1001")
        self.env.invalidate_all()
        listed = lines.search(report.action_open_manual_lines()["domain"])
        self.assertEqual((listed.ids, listed.party_name, report.total), (counted.ids, "Del Norte SAS", MILLION))
        self.assertEqual((listed.has_access("write"), lines.browse(hidden.id).has_access("read")), (False, False))
