"""Who may change what is reported, and the trace that each change leaves."""

from odoo import SUPERUSER_ID, Command
from odoo.exceptions import AccessError

from ..common import ExogenaCase

PREFIX = "l10n_co_exogena_"


class TestRights(ExogenaCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.supplier = cls.partner()
        cls.purchase = cls.bill(cls.supplier, ("513500", 1_000_000), ("513500", 500_000))
        cls.clerk = cls.new_user("facturadora", "account.group_account_invoice")

    def changes(self, record):
        """Return who changed which field, as the chatter has it."""
        self.env.cr.flush()
        self.env.invalidate_all()
        values = record.sudo().message_ids.tracking_value_ids
        return sorted((value.mail_message_id.author_id, value.field_id.name) for value in values)

    def test_a_billing_user_overrides_nothing_that_was_posted(self):
        bill = self.purchase.with_user(self.clerk)
        item, concept = bill.invoice_line_ids[0], self.concept("1001", "5002").id
        overrides = [
            *((bill, "left_out", True), (bill, "operation", "internal"), (item, "left_out", True)),
            *((item, "partner_id", self.supplier.id), (item, "beneficiary_id", self.supplier.id)),
            *((item, "concept_id", concept), (item, "non_deductible", True), (item, "base", 1)),
        ]
        for step in (lambda: None, bill.button_draft):
            step()
            for record, name, value in overrides:
                with self.subTest(name=name), self.assertRaisesRegex(AccessError, "only an exógena user"):
                    record.write({PREFIX + name: value})
        with self.assertRaises(AccessError):
            bill.line_ids = [Command.update(item.id, {f"{PREFIX}left_out": True})]

    def test_a_billing_user_still_bills_and_reverses(self):
        self.purchase.l10n_co_exogena_left_out = self.purchase.invoice_line_ids.l10n_co_exogena_left_out = True
        bill = self.purchase.with_user(self.clerk)
        bill.write({f"{PREFIX}left_out": True, "ref": "F-1"})
        draft = bill.copy({"invoice_date": bill.invoice_date})
        draft.invoice_line_ids.l10n_co_exogena_concept_id = self.concept("1001", "5002")
        draft.action_post()
        reversal = self.reverse(bill)
        self.assertEqual((draft.state, reversal.state, reversal.l10n_co_exogena_left_out), ("posted", "posted", True))

    def test_each_override_leaves_a_trace_even_when_tracking_is_turned_off(self):
        self.env.cr.flush()
        items, author = self.purchase.invoice_line_ids, self.user.partner_id
        items[1].l10n_co_exogena_non_deductible = True
        items.write({f"{PREFIX}non_deductible": True})
        self.purchase.l10n_co_exogena_left_out = True
        ours = [change for change in self.changes(self.purchase) if change[1].startswith(PREFIX)]
        self.assertEqual(ours, [(author, f"{PREFIX}left_out"), *[(author, f"{PREFIX}non_deductible")] * 2])
        bodies = "".join(self.purchase.message_ids.mapped("body"))
        self.assertEqual([bodies.count(f"#{item.id}<") for item in items], [1, 1])

    def test_rules_manual_lines_and_settings_leave_a_trace(self):
        rule, settings = self.rule("1001", "5135", "5002"), self.settings()
        line = self.manual_line("1001", "5004", "pago", self.supplier, 400_000, reason="<Caja>")
        self.env.cr.flush()
        for record, name, value in (
            (rule, "active", False),
            (line, "amount", 9),
            (settings, "all_non_deductible", True),
        ):
            record[name] = value
            self.assertEqual(self.changes(record), [(self.user.partner_id, name)])
        rule.unlink()
        line.unlink()
        self.env.invalidate_all()
        of_line, of_rule = settings.message_ids[:2]
        self.assertRegex(of_rule.body, "Deleted.*1001: 5135 · 5002")
        self.assertRegex(of_line.body, r"Deleted.*Proveedor SAS.*\$ 9 · &lt;Caja&gt;")
        self.assertEqual((of_line | of_rule).author_id, self.user.partner_id)

    def test_many_lines_at_once_leave_one_note(self):
        line = self.manual_line("1001", "5004", "pago", self.supplier, 1)
        lines = line.with_context(tracking_disable=False).create(line.copy_data() * 201)
        self.env.cr.flush()
        lines.write({"amount": 2})
        self.assertEqual((self.changes(lines), lines.message_ids.ids), ([], []))
        self.assertRegex(self.settings().message_ids.body, r"Changed at once \(Amount\).*and 181 more")

    def test_shared_catalogs_are_for_those_who_manage_every_colombian_company(self):
        ref, companies = self.env.ref, self.env["res.company"].with_user(SUPERUSER_ID)
        edits = [
            (ref("l10n_co_exogena.uvt_2026"), {"value": 1}),
            (ref("l10n_co_exogena.concept_1001_5002"), {"under_filer": True}),
            (ref("l10n_co_exogena.municipality_05001"), {"other_names": "Medallo"}),
            (ref("l10n_co_exogena.country_249"), {"name": "EE. UU."}),
            (ref("l10n_co_exogena.format_1001_v11"), {"threshold_uvt": 5}),
            (ref("l10n_co.id_card"), {f"{PREFIX}document_type": "13"}),
        ]
        companies.create({"name": "Abroad Inc", "country_id": ref("base.us").id})
        companies.create({"name": "Sucursal", "parent_id": self.company.id})
        neighbour = companies.create({"name": "Otra SAS", "country_id": ref("base.co").id})
        uvt = edits[0][0]
        for attempt in (uvt.unlink, lambda: uvt.create({"year": 2040, "value": 1})):
            self.assertRaisesRegex(AccessError, "share this list", attempt)
        for record, values in edits:
            self.assertRaisesRegex(AccessError, "share this list", record.write, values)
        self.assertIn('edit="False"', uvt.get_view(view_type="list")["arch"])
        admin = self.new_user("sistemas", "base.group_system,account.group_account_manager")
        self.allow(neighbour)
        for user in (self.user, admin):
            for record, values in edits:
                self.assertTrue(record.with_user(user).write(values))
