"""The year's issues: each once, the worst first, and warnings that stay accepted while their facts do."""

from odoo.exceptions import UserError

from ..common import VAT_19
from .common import YearCase


class TestIssues(YearCase):
    def setUp(self):
        super().setUp()
        self.files("1001", "1009")

    def issues(self):
        self.year().action_compute_year()
        return self.opened(self.year().action_open_year_issues())

    def accept(self, rows, note="Revisado"):
        wizard = self.opened(rows.action_accept())
        wizard.note = note
        wizard.action_accept()

    def test_each_once_with_its_reports_and_the_largest_cause_first(self):
        for amount in (2_000_000, 3_000_000):
            self.bill(self.partner(street=False), ("513500", amount))
        self.bill(self.partner(vat="901555101-2"), ("513500", 8_000_000, VAT_19))
        self.entry(("527000", 90_000_000), ("110505", -90_000_000))
        rows = self.issues().filtered(lambda row: row.cause != "spending_unreported")
        self.assertEqual(
            [(row.cause, row.amount, row.formats) for row in rows],
            [
                ("wrong_check_digit", 9_520_000, "1001, 1009"),
                ("no_street", 3_000_000, "1001, 1009"),
                ("no_street", 2_000_000, "1001, 1009"),
                ("uncovered", 90_000_000, "1001"),
            ],
        )
        groups = rows.web_read_group(
            [("id", "in", rows.ids)], ["cause"], ["rank:min", "amount:sum"], order="rank, amount desc"
        )
        self.assertEqual(
            [group["cause"] for group in groups["groups"]], ["wrong_check_digit", "no_street", "uncovered"]
        )
        self.assertEqual(rows.search([("message", "ilike", "address")]), rows[1:3])
        self.assertEqual(rows[1].action_open()["res_id"], rows[1].partner_id.id)
        self.assertRaisesRegex(UserError, "An error is put right", rows[:3].action_accept)

    def test_an_acceptance_outlives_computing_and_not_a_change_of_its_facts(self):
        def statuses():
            return sorted((row.amount, row.status) for row in self.issues() if row.cause == "uncovered")

        for code, amount in (("527000", 100_000), ("528000", 200_000)):
            self.entry((code, amount), ("110505", -amount))
        self.assertRaisesRegex(UserError, "Say why", self.accept, self.issues(), " ")
        self.accept(self.issues(), "<b>No</b> es un pago")
        self.assertIn("&lt;b&gt;No&lt;/b&gt; es un pago", self.year().message_ids[0].body)
        self.bill(self.partner(), ("513500", 1_000_000))
        self.year().with_context(lang="es_CO").action_compute_year()
        self.assertEqual(
            (statuses(), self.year().issues_state), ([(100_000, "accepted"), (200_000, "accepted")], "done")
        )
        issue = self.year().report_ids.issue_ids.filtered(lambda issue: issue.cause == "uncovered")[0]
        self.assertRegex(issue.acceptance_note, "^contadora.*es un pago$")
        self.entry(("527000", 50_000), ("110505", -50_000))
        self.year().report_ids.action_compute()
        self.assertEqual(
            (statuses(), self.year().issues_state), ([(150_000, "warning"), (200_000, "accepted")], "attention")
        )
        self.issues().action_reopen()
        self.assertEqual(statuses(), [(150_000, "warning"), (200_000, "warning")])

    def test_a_warning_that_changes_behind_the_dialog_is_not_accepted(self):
        self.entry(("527000", 100_000), ("110505", -100_000))
        wizard = self.opened(self.issues().action_accept())
        self.entry(("527000", 900_000), ("110505", -900_000))
        self.year().report_ids.action_compute()
        wizard.note = "Es poco"
        wizard.action_accept()
        self.assertEqual(set(self.issues().mapped("status")), {"warning"})

    def shared_nit(self):
        return self.issues().filtered(lambda row: row.cause == "merged")

    def twins(self, amount):
        first = self.partner("Uno SAS")
        self.bill(first, ("513500", amount))
        self.bill(self.partner("Uno Bis SAS", first.vat), ("513500", 1_000_000))
        return first

    def test_an_acceptance_lapses_when_the_amount_grows_and_not_when_it_shrinks(self):
        first = self.twins(4_000_000)
        self.accept(self.shared_nit())
        self.invoice("in_refund", first, ("513500", 500_000))
        self.assertEqual(self.shared_nit().status, "accepted")
        self.bill(first, ("513500", 89_500_000))
        self.assertEqual((self.shared_nit().amount, self.shared_nit().status), (94_000_000, "warning"))
        self.assertFalse(any(self.year().report_ids.issue_ids.mapped("acceptance_note")))
        self.accept(self.shared_nit(), "Es la misma empresa")
        self.assertRegex(self.shared_nit().acceptance_note, "Es la misma empresa$")

    def test_growth_in_one_format_is_not_hidden_by_a_larger_amount_in_another(self):
        first = self.twins(4_000_000)
        self.entry(("110505", 80_000_000), ("220500", -80_000_000, first))
        self.accept(self.shared_nit())
        self.entry(("513500", 30_000_000, first), ("110505", -30_000_000))
        self.assertEqual((self.shared_nit().amount, self.shared_nit().status), (85_000_000, "warning"))

    def test_an_amount_that_grows_behind_the_dialog_is_not_accepted(self):
        first = self.twins(4_000_000)
        wizard = self.opened(self.shared_nit().action_accept())
        self.bill(first, ("513500", 9_000_000))
        self.year().report_ids.action_compute()
        wizard.note = "Es poco"
        wizard.action_accept()
        self.assertEqual(self.shared_nit().status, "warning")

    def test_an_acceptance_of_the_last_release_holds_for_the_amounts_that_it_had(self):
        first = self.twins(4_000_000)
        self.accept(self.shared_nit())
        self.env.flush_all()
        self.env.cr.execute("UPDATE l10n_co_exogena_acceptance SET amounts = NULL")
        self.migrate("year_steps")
        self.assertEqual(self.shared_nit().status, "accepted")
        self.bill(first, ("513500", 1_000_000))
        self.assertEqual(self.shared_nit().status, "warning")

    def test_an_error_reads_as_edited_once_its_contact_is_saved_and_no_other_does(self):
        fixed, other = self.partner(street=False), self.partner(street=False)
        self.bill(fixed, ("513500", 2_000_000))
        self.bill(other, ("513500", 1_000_000))
        rows = self.issues()
        self.assertEqual((rows.mapped("is_edited"), self.year().get_list_notice()), ([False, False], None))
        fixed.street = "Calle 10 # 20-30"
        self.env.flush_all()
        # Every write of one transaction has the time at which it began.
        shift = "UPDATE res_partner SET write_date = write_date + %s * interval '1 hour' WHERE id = %s"
        self.env.cr.executemany(shift, [(1, fixed.id), (-1, other.id)])
        self.assertIn("out of date", self.year().get_list_notice()["text"])
        self.assertEqual(rows.mapped("is_edited"), [True, False])

    def test_continuing_computes_what_was_corrected(self):
        supplier = self.partner(street=False)
        self.bill(supplier, ("513500", 1_000_000))
        header = self.issues().browse()
        self.assertIn("Errors left: 1", header.action_continue()["params"]["message"])
        supplier.street = "Calle 10 # 20-30"
        self.env.invalidate_all()
        self.assertEqual(self.opened(header.action_continue()), self.year())
        self.assertEqual(self.year().report_ids.mapped("status"), ["computed", "computed"])
