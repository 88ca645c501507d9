"""The neighbouring addons are really installed."""

from odoo.tests import TransactionCase, tagged

MODULES = ["hr_expense", "l10n_co_electronic_invoice", "l10n_co_exogena", "partner_firstname", "point_of_sale"]


@tagged("post_install", "-at_install")
class TestInstall(TransactionCase):
    def test_addon_installs_beside_its_neighbours(self):
        modules = self.env["ir.module.module"].search([("name", "in", MODULES)])
        self.assertEqual({module.name: module.state for module in modules}, dict.fromkeys(MODULES, "installed"))

    def test_shared_forms_still_open(self):
        # Each addon extends these, and one that moves another's anchor breaks the whole view.
        for model, field in (("res.partner", "firstname"), ("account.move", "line_ids"), ("hr.expense", "vendor_id")):
            with self.subTest(model=model):
                self.assertIn(field, self.env[model].get_view(view_type="form")["models"][model])
