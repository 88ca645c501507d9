"""Expenses, approved and posted by hr_expense itself."""

from datetime import date

from freezegun import freeze_time
from odoo import Command

from ..common import MID_YEAR, VAT_19, figures, issues, number
from ..documents import lists
from ..documents.common import results_with
from .common import NeighboursCase


class TestExpenses(NeighboursCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.shop = cls.partner("Ferretería La Esquina SAS")
        cls.worker = cls.person()
        banks = cls.env["account.journal"].search([("type", "=", "bank"), ("company_id", "=", cls.company.id)])
        banks.l10n_co_exogena_partner_id = cls.bank = cls.partner("Banco del Valle SA")
        system = cls.env(su=True)
        # With Sales installed, reversing an expense's entry writes on the expense.
        cls.user.sudo().group_ids |= system.ref("hr_expense.group_hr_expense_manager")
        cls.employee = system["hr.employee"].create({"name": cls.worker.name, "work_contact_id": cls.worker.id})
        # A claim is no numbered document of electronic invoicing.
        journal = {"name": "Gastos", "type": "purchase", "code": "GAS", "l10n_latam_use_documents": False}
        cls.company.sudo().expense_journal_id = system["account.journal"].create(journal)
        cls.product = system["product.product"].create({"name": "Gastos", "type": "service", "can_be_expensed": True})

    def setUp(self):
        super().setUp()
        # Expenses and their payments take today's date.
        self.startPatcher(freeze_time(MID_YEAR))

    def expense(self, total, vendor=None, taxes=(), account="519500", **values):
        expense = self.env(su=True)["hr.expense"].create(
            {
                "name": f"Compra de {total}",
                "employee_id": self.employee.id,
                "product_id": self.product.id,
                "account_id": self.account(account).id,
                "total_amount_currency": total,
                "tax_ids": [Command.set([self.tax(tax).id for tax in taxes])],
                "vendor_id": vendor and vendor.id,
                **values,
            }
        )
        expense.action_submit()
        self.assertEqual(expense.state, "approved")
        return expense

    def post(self, expenses):
        if action := expenses.action_post():
            expenses.env[action["res_model"]].with_context(**action["context"]).browse(
                action["res_id"]
            ).action_post_entry()
        self.assertEqual(expenses.account_move_id.state, "posted")
        return expenses.account_move_id.with_env(self.env)

    def reported(self, code):
        return figures(self.run_wizard(code))

    def hang_under_company(self):
        self.worker.sudo().write({"parent_id": self.company.partner_id.id})
        self.assertEqual(self.worker.commercial_partner_id, self.company.partner_id)

    def test_shop_is_paid_and_employee_is_owed(self):
        self.post(self.expense(833_000, self.shop, [VAT_19]))
        payments = self.run_wizard("1001")
        self.assertEqual(figures(payments), {("5016", number(self.shop)): {"pago": 700_000}})
        self.assertNotIn("under_employee", issues(payments))
        self.assertEqual(self.reported("1005"), {number(self.shop): {"vimp": 133_000}})
        self.assertEqual(self.reported("1009"), {("2201", number(self.worker)): {"sal": 833_000}})

    def test_each_shop_of_one_claim_keeps_its_own_vat(self):
        other = self.partner("Papelería Central SAS")
        self.post(self.expense(833_000, self.shop, [VAT_19]) | self.expense(238_000, other, [VAT_19]))
        self.assertEqual(
            self.reported("1001"),
            {("5016", number(self.shop)): {"pago": 700_000}, ("5016", number(other)): {"pago": 200_000}},
        )
        self.assertEqual(self.reported("1005"), {number(self.shop): {"vimp": 133_000}, number(other): {"vimp": 38_000}})

    def test_with_no_vendor_it_goes_under_the_employee_with_a_warning(self):
        self.post(self.expense(833_000, taxes=[VAT_19]))
        payments, vat = self.run_wizard("1001"), self.run_wizard("1005")
        self.assertEqual(figures(payments), {("5016", number(self.worker)): {"pago": 700_000}})
        self.assertEqual(figures(vat), {number(self.worker): {"vimp": 133_000}})
        self.assertIn("under_employee", issues(payments, "warning"))
        self.assertIn("under_employee", issues(vat, "warning"))

    def test_reported_party_names_the_shop_and_takes_the_vat_along(self):
        for vendor in (None, self.partner("Tienda Equivocada SAS")):
            move = self.post(self.expense(833_000, vendor, [VAT_19]))
            move.invoice_line_ids.l10n_co_exogena_partner_id = self.shop
        payments, vat = self.run_wizard("1001"), self.run_wizard("1005")
        self.assertEqual(figures(payments), {("5016", number(self.shop)): {"pago": 1_400_000}})
        self.assertEqual(figures(vat), {number(self.shop): {"vimp": 266_000}})
        self.assertNotIn("under_employee", issues(payments) + issues(vat))
        self.assertEqual(self.reported("1009"), {("2201", number(self.worker)): {"sal": 1_666_000}})

    def test_changing_the_vendor_outdates_the_report(self):
        expense = self.expense(700_000)
        self.post(expense)
        report = self.run_wizard("1001")
        self.assertFalse(report.is_outdated)
        expense.vendor_id = self.shop
        self.env.invalidate_all()
        self.assertTrue(report.is_outdated)

    def test_goods_paid_by_the_company_are_a_purchase(self):
        move = self.post(self.expense(833_000, self.shop, [VAT_19], "143500", payment_mode="company_account"))
        self.assertEqual(move.move_type, "entry")
        self.assertEqual(self.reported("1001"), {("5007", number(self.shop)): {"pago": 700_000}})
        self.assertEqual(self.reported("1005"), {number(self.shop): {"vimp": 133_000}})
        self.assertEqual(self.reported("1009"), {("2203", number(self.bank)): {"sal": 833_000}})

    def test_paid_by_the_company_with_no_vendor_is_an_error(self):
        self.post(self.expense(700_000, payment_mode="company_account"))
        self.assertEqual(issues(self.run_wizard("1001"), "error"), ["no_party"])

    def check_reversal(self, **values):
        self.post(self.expense(833_000, self.shop, [VAT_19], "143500", **values))
        self.reverse(self.post(self.expense(238_000, self.shop, [VAT_19], "143500", **values)))
        self.assertEqual(self.reported("1001"), {("5007", number(self.shop)): {"pago": 700_000}})
        self.assertEqual(self.reported("1005"), {number(self.shop): {"vimp": 171_000}})
        self.assertEqual(self.reported("1006"), {number(self.shop): {"iva": 38_000}})

    def test_reversed_claim_nets_against_the_shop(self):
        self.check_reversal()
        self.assertEqual(self.reported("1009"), {("2201", number(self.worker)): {"sal": 833_000}})

    def test_reversed_company_payment_nets_against_the_shop(self):
        self.check_reversal(payment_mode="company_account")

    def test_reversing_a_reversed_company_payment_is_a_purchase_again(self):
        self.reverse(
            self.reverse(self.post(self.expense(238_000, self.shop, [VAT_19], payment_mode="company_account")))
        )
        self.assertEqual(self.reported("1001"), {("5016", number(self.shop)): {"pago": 200_000}})
        self.assertEqual(self.reported("1005"), {number(self.shop): {"vimp": 76_000}})
        self.assertEqual(self.reported("1006"), {number(self.shop): {"iva": 38_000}})

    def test_employee_under_the_company_never_goes_under_its_nit(self):
        self.hang_under_company()
        self.assertEqual(self.worker.vat, self.company.vat)
        self.post(self.expense(700_000, self.shop))
        errors = self.run_wizard("1009").issue_ids.filtered(lambda issue: issue.severity == "error")
        self.assertEqual(errors.partner_id, self.worker)

    def test_employee_under_the_company_is_still_the_one_owed(self):
        cedula = number(self.worker)
        self.hang_under_company()
        self.employee.identification_id = cedula
        self.post(self.expense(700_000, self.shop))
        self.reverse(self.post(self.expense(900_000, self.shop)))
        repaid = self.post(self.expense(800_000, self.shop))
        paying = self.env["account.payment.register"].with_context(active_model=repaid._name, active_ids=repaid.ids)
        paying.create({}).action_create_payments()
        self.assertEqual(self.reported("1001"), {("5016", number(self.shop)): {"pago": 1_500_000}})
        owed = {("2201", cedula): {"sal": 700_000}, ("2203", number(self.bank)): {"sal": 800_000}}
        self.assertEqual(self.reported("1009"), owed)
        self.assertEqual(self.reported("1008"), {})

    def test_dians_list_finds_each_expense_under_its_shop_and_a_bill_by_its_number_or_code(self):
        bought_on, garage = date(2026, 5, 20), self.partner("Taller SAS")
        claimed = self.expense(833_000, self.shop, [VAT_19], date=bought_on)
        self.post(claimed | self.expense(119_000, garage, [VAT_19], name="Aceite, FE-77"))
        self.post(self.expense(238_000, self.shop, [VAT_19], payment_mode="company_account"))
        bill = self.bill(garage, ("514500", 500_000))
        coded = lists.received(number(garage), "T-900000", 600_000, day=bought_on)
        self.bill(garage, ("514500", 600_000), l10n_co_edi_cufe_cude_ref=coded["CUFE/CUDE"])
        rows = (
            lists.received(number(self.shop), "FE-501", 833_000, 133_000, bought_on),
            lists.received(number(self.shop), "FE-502", 238_000, 38_000),
            lists.received(number(garage), "FE-77", 119_000, 19_000, bought_on),
            lists.received(number(garage), f"T-{bill.l10n_latam_document_number}", 500_000, day=bought_on),
        )
        ways = ("amount", "amount", "code", "number", "number")
        self.assertEqual(results_with(self, coded, *rows), [("matched", way) for way in ways])
