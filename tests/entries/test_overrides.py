"""The reading is shown and can be corrected, and what a company decided before still holds."""

from datetime import date

from odoo.tests import Form

from ..common import FIRST, LAST, SERVICES_4, VAT_19
from ..reconciled import FILER
from .common import CASH, EntriesCase, M

BY_NUMBER = "Its concept, by its account's number"


class TestShownAndCorrected(EntriesCase):
    def use_parts(self, **values):
        self.bill(self.supplier, ("145500", 10 * M), **values)
        return self.entry(("514500", 4 * M, self.supplier), ("145500", -4 * M, self.supplier), **values)

    def test_the_entry_says_each_thing_that_it_holds_and_why(self):
        move = self.entry(("130500", 10 * M, self.customer), ("413500", -10 * M), ("613500", 6 * M), ("143500", -6 * M))
        self.assertEqual(
            move.l10n_co_exogena_reading.splitlines(),
            [f"Sale: income that is earned. {BY_NUMBER}", "Use of stock or cost of sales: it pays nobody"],
        )
        self.assertIn("the rest of the entry names", self.item(move, "413500").l10n_co_exogena_reading)
        self.assertIn("Sale (reversed)", self.reverse(move).l10n_co_exogena_reading)
        bill = self.bill(self.supplier, ("513500", M, VAT_19, SERVICES_4))
        self.assertEqual(bill.l10n_co_exogena_reading, f"Purchase: its document says so. {BY_NUMBER}")
        self.assertEqual(
            self.pay(bill).move_id.l10n_co_exogena_reading, "Payment or balance: nothing is bought or sold"
        )
        self.assertFalse(bill.copy().l10n_co_exogena_reading)
        self.assertFalse(Form(self.env["account.move"]).l10n_co_exogena_reading)

    def test_the_drill_down_says_how_each_item_was_read(self):
        self.change_account(self.bill(self.supplier, (None, 10 * M)).invoice_line_ids, "513500")
        action = self.report("1001").record_ids.action_open_items()
        [item] = self.env["account.move.line"].with_context(**action["context"]).search(action["domain"])
        self.assertRegex(item.l10n_co_exogena_reading, "^Reclassification: .*nobody is paid")

    def test_an_override_works_in_a_locked_period_and_is_kept_in_the_chatter(self):
        move = self.use_parts(day=date(2026, 3, 1))
        self.company.sudo().write({"fiscalyear_lock_date": date(2026, 3, 31), "hard_lock_date": date(2026, 3, 31)})
        report = self.paid({"5007": 10 * M})
        self.env.cr.flush()
        self.env.cr.precommit.data.clear()
        self.env["account.move"].with_context(tracking_disable=False).browse(move.id).l10n_co_exogena_operation = "move"
        self.env.cr.flush()
        self.env.invalidate_all()
        self.assertIn("Reclassification", move.sudo().message_ids.tracking_value_ids.mapped("new_value_char"))
        self.assertEqual(move.l10n_co_exogena_reading, "Reclassification: chosen on the entry")
        self.assertTrue(report.is_outdated)
        self.paid({"5007": 6 * M, "5004": 4 * M})
        self.assertFalse(move.copy().l10n_co_exogena_operation)
        self.reverse(move, LAST)
        self.paid({"5007": 10 * M})

    def test_the_entry_shows_the_choice_by_the_name_that_was_chosen(self):
        move = self.use_parts()
        names = dict(move._fields["l10n_co_exogena_operation"].selection)
        for choice in ("purchase", "earlier_return", "move", "internal", "amortisation", "opening", "closing"):
            move.l10n_co_exogena_operation = choice
            said = move.l10n_co_exogena_reading.removesuffix(f". {BY_NUMBER}")
            self.assertEqual(said, f"{names[choice].split(':')[0]}: chosen on the entry")

    def test_each_choice_gives_its_figures(self):
        self.bill(self.supplier, ("513500", 10 * M, VAT_19), day=FIRST)
        move = self.entry(("530505", M, self.supplier), ("240810", 190_000, self.supplier), (CASH, -1_190_000))
        for choice, expected, vat in (
            ("purchase", {("5016", self.supplier): {"pago": M}}, 2_090_000),
            ("exchange", {("5088", FILER): {"pago": M}}, 2_090_000),
            ("amortisation", {("5019", self.supplier): {"pago": M}}, 2_090_000),
            ("vat_settlement", {("5016", self.supplier): {"pago": M}}, 1_900_000),
            ("internal", {}, 1_900_000),
            ("opening", {}, 1_900_000),
            ("closing", {}, 1_900_000),
        ):
            with self.subTest(choice):
                move.l10n_co_exogena_operation = choice
                self.check("1001", {("5004", self.supplier): {"pago": 10 * M}, **expected})
                self.check("1005", {self.supplier: {"vimp": vat}})

    def test_a_document_can_be_overridden_too(self):
        self.bill(self.supplier, ("513500", 10 * M))
        note = self.invoice("in_refund", self.supplier, ("513500", M, SERVICES_4))
        note.l10n_co_exogena_operation = "earlier_return"
        self.paid({"5004": 10 * M, "5028": {"pago": M, "retp": 40_000}})
        self.sale(self.customer, ("413500", 5 * M))
        self.invoice("out_refund", self.customer, ("413500", M)).l10n_co_exogena_operation = "sale"
        self.entry(("413500", M, self.customer), (CASH, -M)).l10n_co_exogena_operation = "sale_return"
        self.check("1007", {("4001", self.customer): {"ibru": 4 * M, "dred": M}})

    def test_an_entry_taken_for_a_closing_can_be_a_purchase(self):
        move = self.entry(("513500", M, self.supplier), ("370500", -M))
        self.paid({})
        move.l10n_co_exogena_operation = "purchase"
        self.paid({"5004": M})

    def test_a_concept_on_the_item_wins_over_the_reading(self):
        self.item(self.use_parts(), "514500").l10n_co_exogena_concept_id = self.concept("1001", "5016")
        self.paid({"5007": 10 * M, "5016": 4 * M})


class TestOwnRules(EntriesCase):
    def test_a_short_rule_keeps_the_accounts_that_it_took(self):
        self.rule("1010", "31", column="valnom")
        self.entry(("310515", 30 * M, self.customer), ("310510", -40 * M, self.customer), (CASH, 10 * M))
        self.check("1010", {self.customer: {"valnom": 10 * M}})

    def test_a_rule_for_a_vat_account_wins_and_one_for_all_of_2408_takes_only_what_it_took(self):
        self.rule("1005", "2408", is_reported=False, reason="not_required")
        self.bill(self.supplier, ("513500", M, VAT_19), ("513500", 2 * M, self.new_tax("purchase", 19, "240815")))
        self.check("1005", {self.supplier: {"vimp": 190_000}})

    def test_a_rule_for_bills_takes_typed_purchases_unless_one_for_entries_does(self):
        self.rule("1001", "1435", "5016", document_kind="purchase_document")
        self.entry(("143500", M, self.supplier), (CASH, -M))
        self.paid({"5016": M})
        self.rule("1001", "1435", "5004", document_kind="entry")
        self.paid({"5004": M})

    def test_a_rule_can_report_depreciation(self):
        self.rule("1001", "5160", "5019", party_mode="filer")
        self.entry(("516000", M), ("159200", -M))
        self.check("1001", {("5019", FILER): {"pago": M}})


class TestOldManualLines(EntriesCase):
    def old_line(self, *target):
        line = self.manual_line(*target)
        line.predates_reading = True
        return line

    def test_one_that_the_books_now_give_is_offered_for_removal(self):
        self.statement(("240810", 1_900_000), partner=self.supplier)
        line = self.old_line("1005", None, "vimp", self.supplier, 1_900_000)
        issue = self.check("1005", {self.supplier: {"vimp": 3_800_000}}, ["old_manual_line"]).issue_ids
        self.assertEqual(issue.action_open()["res_id"], line.id)
        line.action_remove()
        self.check("1005", {self.supplier: {"vimp": 1_900_000}})

    def test_one_that_took_a_double_off_is_too_and_can_be_kept(self):
        self.sale(self.customer, ("413500", 10 * M))
        line = self.old_line("1007", "4001", "ibru", self.customer, -3 * M)
        expected = {("4001", self.customer): {"ibru": 7 * M}}
        report = self.check("1007", expected, ["old_manual_line"])
        line.action_keep()
        report.invalidate_recordset()
        self.assertTrue(report.is_outdated)
        self.check("1007", expected)

    def test_one_under_another_name_is_told_by_its_amount(self):
        self.statement(("240810", 1_900_000), partner=self.dian)
        self.old_line("1005", None, "vimp", self.supplier, 1_900_000)
        self.check("1005", {self.supplier: {"vimp": 1_900_000}, self.dian: {"vimp": 1_900_000}}, ["old_manual_line"])
