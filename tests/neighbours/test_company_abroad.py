"""A company outside Colombia, in the same database as one that files."""

from lxml import etree
from odoo.exceptions import UserError
from odoo.tests import Form
from odoo.tools.safe_eval import safe_eval

from ..common import figures, number
from .common import NeighboursCase


class TestCompanyAbroad(NeighboursCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.settings(uses_1647=True, uses_1775=True, uses_2625=True)
        system = cls.env(su=True)
        cls.foreign = system["res.company"].create(
            {"name": "Harbor Trading Inc.", "country_id": cls.env.ref("base.us").id}
        )
        system["account.chart.template"].try_loading("generic_coa", cls.foreign, install_demo=False)
        user = cls.new_user("bookkeeper", "account.group_account_manager,base.group_partner_manager", cls.foreign)
        cls.abroad = cls.env(user=user, context={"lang": "en_US", "allowed_company_ids": cls.foreign.ids})
        cls.supplier = cls.partner()

    def foreign_bill(self):
        with Form(self.abroad["account.move"].with_context(default_move_type="in_invoice")) as form:
            form.partner_id = self.supplier.with_env(self.abroad)
            form.invoice_date = "2026-06-15"
            with form.invoice_line_ids.new() as line:
                line.name, line.price_unit = "Consulting", 500_000
        form.record.action_post()
        return form.record

    def menus(self, env):
        visible = env["ir.ui.menu"].load_menus(False).values()
        return [menu["xmlid"] for menu in visible if (menu.get("xmlid") or "").startswith("l10n_co_exogena.")]

    def shown_fields(self, record):
        """Return the addon's fields that the record's form shows, columns of its lists included."""
        form = Form(record)
        shown = set()
        for node in etree.fromstring(record.get_view(view_type="form")["arch"]).iter("field", "button"):
            if "l10n_co_exogena" not in node.get("name", ""):
                continue
            in_list = node.xpath("ancestor::field")
            conditions = [node.get("column_invisible", "False").replace("parent.", "")] if in_list else []
            outside = in_list[0] if in_list else node
            conditions += outside.xpath("ancestor-or-self::*/@invisible")
            values = form._get_eval_context()
            if not any(safe_eval(condition, values) for condition in conditions):
                shown.add(node.get("name"))
        return shown

    def test_only_the_colombian_user_has_the_menu(self):
        self.assertIn("l10n_co_exogena.menu_root", self.menus(self.env))
        self.assertEqual(self.menus(self.abroad), [])

    def test_forms_show_the_fields_only_in_colombia(self):
        bank = [("type", "=", "bank")]
        pairs = [
            (self.bill(self.supplier, ("513500", 1000)), self.foreign_bill()),
            (self.supplier, self.supplier.with_env(self.abroad)),
            (self.env["account.journal"].search(bank), self.abroad["account.journal"].search(bank)),
        ]
        for colombian, foreign in pairs:
            with self.subTest(model=foreign._name):
                self.assertTrue(self.shown_fields(colombian))
                self.assertEqual(self.shown_fields(foreign), set())

    def test_posting_and_reversing_work_and_reach_no_report(self):
        self.foreign_bill()
        bill = self.foreign_bill()
        bill._reverse_moves([{"invoice_date": bill.date, "date": bill.date}], cancel=True)
        self.assertEqual(bill.payment_state, "reversed")
        self.bill(self.supplier, ("513500", 700_000))
        self.assertEqual(figures(self.run_wizard("1001")), {("5004", number(self.supplier)): {"pago": 700_000}})
        for model in ("settings", "filing", "report"):
            self.assertFalse(self.env[f"l10n_co_exogena.{model}"].sudo().search([("company_id", "=", self.foreign.id)]))

    def test_its_contacts_gain_nobody(self):
        self.assertFalse(self.abroad["res.partner"].search([("vat", "like", "800197268")]))

    def test_wizard_refuses_it_by_name(self):
        with self.assertRaisesRegex(UserError, "Harbor Trading Inc. is not a Colombian company"):
            self.abroad["l10n_co_exogena.wizard"].create({}).action_generate()
