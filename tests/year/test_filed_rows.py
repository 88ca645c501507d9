"""A filed report's rows keep their accounts and third parties as they were."""

from .common import YearCase


class TestFiledRows(YearCase):
    def setUp(self):
        super().setUp()
        self.kept, self.gone = self.account("513500").sudo(), self.account("513525").sudo()
        self.kept.name, self.gone.name = "Servicios", "Acueducto"
        self.supplier = self.partner("Aguas SAS")
        self.bills = self.bill(self.supplier, ("513500", 1_000_000), ("513525", 300_000))
        self.bills |= self.bill(self.supplier, ("513525", 50_000), l10n_co_exogena_left_out=True)
        self.manual_line("1001", "5004", "pago", self.partner(), 700_000)
        self.report = self.run_wizard("1001")
        self.report.action_mark_filed()

    def assert_named(self, name):
        self.env.invalidate_all()
        lines = {line.display_name: line.named for line in self.report.reconciliation_ids}
        self.assertEqual(lines, {"513500 Servicios": 1_000_000, f"513525 {name}": 300_000, "Manual lines": 700_000})
        left_out = self.env["l10n_co_exogena.left.out"].search([("report_id", "=", self.report.id)])
        self.assertEqual(left_out.mapped("display_name"), [f"513525 {name}"])

    def delete_the_account(self):
        self.bills.button_draft()
        self.bills.sudo().with_context(force_delete=True).unlink()
        self.gone.unlink()

    def forget_the_names(self):
        for table in ("reconciliation_line", "left_out"):
            self.env.cr.execute(f"UPDATE l10n_co_exogena_{table} SET account_name = NULL")

    def test_a_merged_account_keeps_its_name_and_its_items(self):
        self.env["account.merge.wizard"].sudo()._action_merge(self.kept | self.gone)
        self.assert_named("Acueducto")
        line = self.report.reconciliation_ids.filtered(lambda line: line.code == "513525")
        self.assertEqual(self.opened(line.action_open_items("named")).balance, 300_000)

    def test_a_renamed_and_deleted_account_keeps_its_name(self):
        self.gone.write({"name": "Otra", "code": "513599"})
        self.assert_named("Acueducto")
        self.delete_the_account()
        self.assert_named("Acueducto")

    def test_rows_of_the_last_release_get_their_names(self):
        self.forget_the_names()
        self.migrate("account_names")
        self.delete_the_account()
        self.assert_named("Acueducto")

    def test_an_account_deleted_before_the_update_is_not_taken_for_the_manual_lines(self):
        self.delete_the_account()
        self.forget_the_names()
        self.migrate("account_names")
        self.assert_named("Deleted account")

    def test_a_merged_contact_keeps_its_name_and_number(self):
        before = self.report.record_ids.read(["name", "number", "total", "display_name"])
        other = self.partner("Otra SAS")
        self.env["base.partner.merge.automatic.wizard"].sudo()._merge((other | self.supplier).ids, other, False)
        self.env.invalidate_all()
        self.assertFalse(self.supplier.exists())
        self.assertEqual(self.report.record_ids.read(["name", "number", "total", "display_name"]), before)
