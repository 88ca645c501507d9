"""One question for each pattern: what it shows, and how its answer is given, kept and undone."""

from datetime import date

from odoo.addons.l10n_co_exogena.muisca.text import pesos
from odoo.exceptions import AccessError, UserError

from ..common import FEES_11, YEAR, figures, issues, number
from ..entries.common import CASH, NEXT_YEAR, M, year
from .common import EvidenceCase


class TestQuestions(EvidenceCase):
    def filing(self):
        return self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)

    def answers(self):
        return self.env["l10n_co_exogena.answer"].search([])

    def test_one_question_lists_the_suppliers_and_each_can_have_its_own_answer(self):
        for party in (self.supplier, self.supplier, self.other):
            self.bill(party, ("610000", 2 * M))
        self.bill(self.partner("Tienda SAS"), ("610000", 9_000))
        small = {("5007", "222222222"): {"pago": 9_000}}
        usual = {("5007", self.supplier): {"pago": 4 * M}, ("5007", self.other): {"pago": 2 * M}}
        report = self.check("1001", usual | small, ["what_was_bought"])
        self.assertTrue(report.attachment_ids)
        question = self.question(report, "what_was_bought")
        self.assertRecordValues(question, [{"count": 3}])
        self.assertEqual(question.issue_id.amount, 6 * M)
        self.assertEqual(question.line_ids.partner_id.ids, [self.supplier.id, self.other.id])
        by_choice = question.choice_ids.grouped("choice")
        self.assertEqual(question.choice_ids.filtered("is_reported"), by_choice["goods"])
        self.assertIn("5002", by_choice["fees"].effect)
        question.line_ids[1].choice_id = by_choice["fees"]
        self.choose(question, "services")
        self.assertTrue(report.is_outdated)
        answered = {("5004", self.supplier): {"pago": 4 * M}, ("5002", self.other): {"pago": 2 * M}}
        self.check("1001", answered | {("5004", "222222222"): {"pago": 9_000}})

        self.bill(self.other, ("610000", M), day=NEXT_YEAR)
        self.env["l10n_co_exogena.uvt"].create({"year": YEAR + 1, "value": 55_000})
        self.check("1001", {("5002", self.other): {"pago": M}}, **year(NEXT_YEAR))
        self.answers().action_undo()
        self.check("1001", usual | small, ["what_was_bought"])

    def test_witnesses_that_disagree_are_asked_about(self):
        self.bill(self.supplier, (self.named("613010", "Materiales de obra"), 10 * M, FEES_11))
        report = self.paid({"5002": {"pago": 10 * M, "retp": 1_100_000}}, ["witnesses_differ"])
        question = self.question(report, "witnesses_differ")
        self.assertIn("by the account of its withholding", question.evidence)
        self.assertIn("Materiales de obra", question.evidence)
        self.choose(question, "goods")
        self.paid({"5007": {"pago": 10 * M, "retp": 1_100_000}})

    def test_the_answer_for_a_pattern_holds_for_its_later_entries_and_their_reversals(self):
        def contributed(amount):
            return self.entry(("152800", amount, self.supplier), ("310505", -amount, self.supplier))

        contributed(5 * M)
        contributed(3 * M)
        self.answer(self.paid({}, ["assets_contributed"]), "assets_contributed", "purchase")
        self.reverse(contributed(M))
        contributed(2 * M)
        self.paid({"5008": 10 * M})

    def test_the_years_button_leads_through_the_questions_largest_first_and_none_is_accepted(self):
        self.bill(self.supplier, ("610000", 2 * M))
        self.entry(("530595", 9 * M, self.other), ("120500", -9 * M, self.other))
        filing = self.filing()
        filing.action_compute_year()
        rows = filing._issues("question")
        self.assertEqual(rows.mapped("cause"), ["nobody_paid", "what_was_bought"])
        with self.assertRaisesRegex(UserError, "a question is answered"):
            rows.action_accept()
        self.assertIn("Questions: 2", filing.issues_summary)
        first = self.dialog(filing.action_ask_questions())
        second = self.dialog(self.choose(first, "internal"))
        self.assertEqual(filing._issues("answered").cause, "nobody_paid")
        self.assertEqual(self.choose(second, "goods")["res_model"], filing._name)
        self.assertFalse(filing._issues("question", "answered"))

    def test_a_warning_that_was_accepted_by_itself_stays_accepted_beside_its_pattern(self):
        def advance(party):
            self.entry(("133000", 3 * M, party), ("236515", -330_000, party), (CASH, -2_670_000))

        advance(self.supplier)
        self.report("1001")
        filing = self.filing()
        filing._accept({row.facts: row.amounts for row in filing._issues("warning")}, "Es un anticipo")
        advance(self.other)
        advance(self.customer)
        self.assertEqual(issues(self.report("1001")), ["withholding_alone"] * 2)
        self.assertEqual(filing._issues("accepted", "warning").mapped("amount"), [660_000, 330_000])

    def test_an_answer_leaves_a_filed_reports_files_as_they_are(self):
        self.bill(self.supplier, ("610000", 2 * M))
        report = self.report("1001")
        question, before = self.question(report, "what_was_bought"), report.attachment_ids.raw
        report.action_mark_filed()
        self.choose(question, "fees")
        self.assertEqual((report.attachment_ids.raw, report.status), (before, "moved"))

    def test_answers_are_their_companys_own(self):
        self.bill(self.supplier, ("610000", 2 * M))
        self.answer(self.report("1001"), "what_was_bought", "fees")
        other = self.env["res.company"].sudo().create({"name": "Otra SAS"})
        stranger = self.new_user("ajena", "l10n_co_exogena.group_manager", other)
        theirs = self.answers().with_user(stranger).with_context(allowed_company_ids=other.ids)
        self.assertFalse(theirs.search([]))
        with self.assertRaises(AccessError):
            theirs.create({"company_id": self.company.id, "topic": "account", "choice": "fees"})

    def test_the_page_of_patterns_shows_where_each_went_and_corrects_it(self):
        for month in (1, 2, 3):
            self.bill(self.supplier, ("615505", 2 * M, FEES_11), day=date(YEAR, month, 5))
            self.statement(("220500", 1_780_000), partner=self.supplier)
        self.report("1001")
        action = self.filing().action_open_patterns()
        bills, payments = self.env[action["res_model"]].search(action["domain"])
        outcome = f"{pesos(6 * M)} → 1001 · 5002\n{pesos(660_000)} → 1001 · 5002 · "
        self.assertEqual((bills.count, bills.amount, bills.outcome[: len(outcome)]), (3, 6 * M, outcome))
        self.assertIn("Professional fees, by the account of its withholding", bills.why)
        self.assertRecordValues(payments, [{"count": 3, "outcome": "In no file"}])
        self.assertEqual(self.env["account.move"].search_count(bills.action_open()["domain"]), 3)
        self.choose(self.dialog(bills.action_correct()), "commissions")
        corrected = {("5003", number(self.supplier)): {"pago": 6 * M, "retp": 660_000}}
        self.assertEqual(figures(self.report("1001")), corrected)
        bills.invalidate_recordset()
        bills.action_undo()
        self.assertFalse(self.answers())
