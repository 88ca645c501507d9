"""A reclassification takes the items that Odoo's wizards recorded or the user named, and asks when it cannot know."""

from datetime import date

from odoo import Command
from odoo.exceptions import AccessError

from ..common import FEES_11, LAST, SALE_WITHHELD_2_5, SERVICES_4, YEAR
from .common import CASH, LAST_YEAR, LATER, NEXT_YEAR, NON_DEDUCTIBLE, M, ReclassifyingCase

NAMED = "l10n_co_exogena_reclassified_ids"


class TestRecorded(ReclassifyingCase):
    def test_change_account_takes_its_own_items_whatever_else_has_their_amount(self):
        self.lines((3 * M,), day=LAST_YEAR)
        lines = self.lines((3 * M, FEES_11), (20 * M,), *((size * M, SERVICES_4, NON_DEDUCTIBLE) for size in (1, 2, 4)))
        entry = self.change_account(lines[2:4], "513500")
        self.assertEqual(entry[NAMED], lines[2:4])
        left = {"pago": 23 * M, "pnded": 4 * M, "retp": 490_000}
        self.paid({"5007": left, "5004": {"pnded": 3 * M, "retp": 120_000}})
        self.assertFalse(entry.copy()[NAMED])
        self.reverse(self.reverse(entry, LATER), LAST)
        self.paid({"5007": left, "5004": {"pnded": 3 * M, "retp": 120_000}})

    def test_any_invoices_with_any_credit_notes(self):
        def sold(size):
            values = ("out_invoice", size, SALE_WITHHELD_2_5) if size > 0 else ("out_refund", -size)
            return self.invoice(values[0], self.customer, ("413500", *values[1:])).invoice_line_ids

        lines = [sold(size * M) for size in (10, 40, -5, 20, -3, 8, -2)]
        self.change_account(lines[0] | lines[3] | lines[6], "422000")
        expected = {"4001": {"ibru": 48 * M, "dred": 8 * M}, "4002": {"ibru": 30 * M, "dred": 2 * M}}
        self.check("1007", {(code, self.customer): each for code, each in expected.items()})

    def test_an_earlier_years_bill_or_credit_note_changes_nothing_however_often_it_goes(self):
        self.bill(self.supplier, ("620500", 9 * M), ("513500", 30 * M), ("512000", 20 * M))
        self.moved(self.lines((4 * M,), day=LAST_YEAR), "513500", "512000", "511000")
        self.moved(self.invoice("in_refund", self.supplier, ("620500", M), day=LAST_YEAR).invoice_line_ids, "513500")
        self.paid({"5007": 9 * M, "5004": 30 * M, "5005": 20 * M})

    def test_a_charge_that_names_nobody_stays_the_banks(self):
        self.change_account(self.item(self.statement(("530505", 2 * M)), "530505"), "530515")
        self.check("1001", {("5003", self.bank): {"pago": 2 * M}})

    def test_a_cut_off_takes_its_share_of_what_was_chosen_and_withheld(self):
        self.bill(self.supplier, ("512000", 24 * M))
        rent = self.bill(self.supplier, ("512000", 24 * M, SERVICES_4, NON_DEDUCTIBLE)).invoice_line_ids
        self.cut_off(rent, "170500", LAST, 25)
        self.paid({"5005": {"pago": 24 * M, "pnded": 24 * M, "retp": 960_000}})
        self.cut_off(rent, "170500", NEXT_YEAR, 50)
        prepaid = {"pnded": 12 * M, "retp": 480_000}
        self.paid({"5005": {"pago": 24 * M, **prepaid}, "5035": prepaid})


class TestNamedByTheUser(ReclassifyingCase):
    def test_the_question_is_answered_by_naming_the_items_in_a_locked_period(self):
        old, new = self.lines((4 * M,), day=LAST_YEAR), self.lines((20 * M, FEES_11))
        entry = self.entry(("511000", 4 * M, self.supplier), ("620500", -4 * M, self.supplier), day=LATER)
        self.company.sudo().write({"fiscalyear_lock_date": LATER, "hard_lock_date": LATER})
        report = self.paid({"5007": {"pago": 16 * M, "retp": 2_200_000}, "5002": 4 * M}, ["untold_move"])
        offered = self.env["account.move.line"].search(entry.l10n_co_exogena_reclassified_domain)
        self.assertEqual(offered, old | new)
        with self.form(report.issue_ids) as form:
            form[NAMED].add(old)
        self.assertIn(old.move_id.name, entry.message_ids[0].body)
        report.invalidate_recordset()
        self.assertTrue(report.is_outdated)
        self.paid({"5007": {"pago": 20 * M, "retp": 2_200_000}})
        self.assertIn("another period", entry.l10n_co_exogena_reading)
        entry[NAMED] = new
        self.paid({"5007": {"pago": 16 * M, "retp": 1_760_000}, "5002": {"pago": 4 * M, "retp": 440_000}})

    def test_an_amount_in_doubt_leaves_a_concept_that_its_accounts_items_were_reported_in(self):
        self.bill(self.supplier, ("610000", 10 * M, FEES_11), ("610000", 7 * M, SERVICES_4))
        fees, services = {"pago": 10 * M, "retp": 1_100_000}, {"pago": 7 * M, "retp": 280_000}
        entry = self.entry(("513500", 2 * M, self.supplier), ("610000", -2 * M, self.supplier), day=LATER)
        self.paid({"5002": fees, "5004": services}, ["untold_move"])
        entry.l10n_co_exogena_operation = "move"
        self.paid({"5002": fees, "5004": services})
        self.entry(("512000", M, self.supplier), ("610000", -M, self.supplier), day=LAST)
        self.paid({"5002": fees | {"pago": 9 * M}, "5004": services, "5005": M}, ["untold_move"])

    def test_only_the_addons_users_name_them_on_a_posted_entry(self):
        item = self.lines((M,))
        entry = self.entry(("511000", M, self.supplier), ("620500", -M, self.supplier))
        clerk = self.new_user("auxiliar", "account.group_account_user")
        with self.assertRaisesRegex(AccessError, "only an exógena user"):
            entry.with_user(clerk).write({NAMED: [Command.link(item.id)]})

    def test_part_of_a_sale_takes_its_part_of_the_base_and_of_the_withholding(self):
        self.sale(self.customer, ("413500", 10 * M, SALE_WITHHELD_2_5))
        self.entry(("413500", 5 * M, self.customer), ("422000", -5 * M, self.customer), day=LATER)
        half = {"valor": 5 * M, "ret": 125_000}
        self.check("1003", {("1302", self.customer): half, ("1307", self.customer): half})

    def test_the_entrys_tab_follows_earlier_reclassifications_as_the_formats_do(self):
        self.entry(("620500", 10 * M, None, NON_DEDUCTIBLE), (CASH, -10 * M, None), day=date(YEAR, 1, 5))
        self.entry(("620500", 6 * M, None, NON_DEDUCTIBLE), ("220500", -6 * M, self.supplier))
        self.entry(("513500", 6 * M), ("620500", -6 * M, self.supplier), day=LATER)
        self.bill(self.supplier, ("513500", 30 * M))
        last = self.entry(("512000", M, self.supplier), ("513500", -M, self.supplier), day=LAST)
        self.assertEqual(last.l10n_co_exogena_reading, "Reclassification: nothing says which items it takes")
        asked = self.report("1001").issue_ids.filtered(lambda issue: issue.cause == "untold_move")
        self.assertEqual(asked.res_ids, last.ids)
