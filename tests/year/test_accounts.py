"""The year's accounts: a change in a row reaches the files, and nothing else moves."""

from datetime import date

from odoo.exceptions import AccessError, UserError
from odoo.tests import Form

from ..common import FEES_11, YEAR, figures, number
from .common import YearCase


class TestAccounts(YearCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.supplier = cls.partner()
        cls.nit = number(cls.supplier)

    def rows(self, year=YEAR):
        return self.opened(self.year(year).action_open_coverage())

    def row(self, code, year=YEAR):
        return self.rows(year).filtered(lambda row: row.code == code)

    def column(self, code, attribute):
        return self.env.ref(f"l10n_co_exogena.column_{code}_{attribute}")

    def paid(self):
        return {concept: amounts for (concept, _), amounts in figures(self.run_wizard("1001")).items()}

    def transaction_tax(self):
        self.account("530595").name = "GMF 4x1000"
        self.bill(self.supplier, ("530595", 400_000))
        return self.row("530595")

    def test_uncovered_accounts_and_guesses_come_first_with_their_names(self):
        self.bill(self.supplier, ("513500", 1_000_000), ("527000", 450_000))
        self.transaction_tax()
        rows = self.rows()
        self.assertEqual(
            [(row.code, row.situation, row.format_code, row.concept_id.code, row.column_id.attribute) for row in rows],
            [
                ("527000", "uncovered", False, False, False),
                ("530595", "guess", "1001", "5101", "pago"),
                ("220500", "reported", "1009", "2201", "sal"),
                ("513500", "reported", "1001", "5004", "pago"),
            ],
        )
        self.assertEqual((rows[1].name, rows[1].amount, rows[1].deductible_percent), ("GMF 4x1000", 400_000, 50))

    def test_a_change_reaches_the_file_spares_longer_codes_and_can_be_undone(self):
        self.bill(self.supplier, ("513525", 1_000_000), ("51352501", 300_000))
        row = self.row("513525")
        row.concept_id = self.concept("1001", "5002")
        row.column_id = self.column("1001", "pnded")
        self.assertEqual(self.paid(), {"5002": {"pnded": 1_000_000}, "5004": {"pago": 300_000}})
        self.assertEqual(self.env["l10n_co_exogena.rule"].search_count([("company_id", "!=", False)]), 1)
        self.row("513525").action_reset()
        self.assertEqual(self.paid(), {"5004": {"pago": 1_300_000}})

    def test_a_change_leaves_other_years_as_they_were(self):
        for year in (YEAR - 1, YEAR):
            self.bill(self.supplier, ("513500", 1_000_000), day=date(year, 5, 5))
        self.row("513500").concept_id = self.concept("1001", "5002")
        self.assertEqual(self.row("513500", YEAR - 1).concept_id.code, "5004")
        self.row("513500", YEAR - 1).concept_id = self.concept("1001", "5005")
        self.assertEqual([self.row("513500", year).concept_id.code for year in (YEAR - 1, YEAR)], ["5005", "5002"])

    def test_returns_keep_their_column_when_an_income_changes_concept(self):
        self.sale(self.supplier, ("413500", 9_000_000))
        self.invoice("out_refund", self.supplier, ("413500", 1_000_000))
        self.entry(("413500", 500_000, self.supplier), ("130500", -500_000, self.supplier))
        [before] = figures(self.run_wizard("1007")).values()
        self.assertGreaterEqual(before["dred"], 1_000_000)
        self.row("413500").concept_id = self.concept("1007", "4002")
        self.assertEqual(figures(self.run_wizard("1007")), {("4002", self.nit): before})

    def test_stock_keeps_counting_purchases_alone(self):
        self.bill(self.supplier, ("143500", 2_000_000))
        self.entry(("143500", 1_000_000, self.supplier), ("220500", -1_000_000, self.supplier))
        self.entry(("613500", 700_000), ("143500", -700_000))
        self.row("143500").concept_id = self.concept("1001", "5008")
        self.assertEqual(self.paid(), {"5008": {"pago": 3_000_000}})

    def test_an_account_moves_to_another_format_and_back(self):
        worker = self.person()
        self.bill(worker, ("519595", 2_000_000))
        self.row("519595").write({"format_code": "2276", "column_id": self.column("2276", "potro").id})
        self.assertEqual(self.paid(), {})
        self.assertEqual(figures(self.run_wizard("2276"))[number(worker)]["potro"], 2_000_000)
        self.row("519595").write({"format_code": "1001", "concept_id": self.concept("1001", "5004").id})
        self.assertEqual((self.paid(), figures(self.run_wizard("2276"))), ({"5004": {"pago": 2_000_000}}, {}))

    def test_accounts_are_left_out_or_covered_together(self):
        self.bill(self.supplier, ("513500", 1_000_000), ("527000", 450_000))
        rows = self.rows().filtered(lambda row: row.code.startswith("5"))
        rows.reason = "not_a_payment"
        self.assertEqual((rows.mapped("situation"), self.paid()), (["excused", "excused"], {}))
        rows.concept_id = self.concept("1001", "5016")
        self.assertEqual((self.year().uncovered_count, self.paid()), (0, {"5016": {"pago": 1_450_000}}))

    def test_the_guess_of_the_4_x_1000_is_answered_and_the_answer_sticks(self):
        self.transaction_tax().action_confirm_guess()
        self.account("530595").name = "Otros"
        self.assertEqual((self.row("530595").situation, self.year().guess_count), ("reported", 0))
        self.assertEqual(self.paid(), {"5101": {"pago": 200_000, "pnded": 200_000}})
        self.account("530595").name = "GMF"
        self.row("530595").action_reset()
        self.row("530595").action_refuse_guess()
        self.assertEqual((self.row("530595").situation, self.paid()), ("reported", {"5016": {"pago": 400_000}}))

    def test_another_concept_for_the_guess_is_wholly_deductible(self):
        self.transaction_tax().concept_id = self.concept("1001", "5006")
        self.assertEqual(self.account("530595").l10n_co_exogena_transaction_tax, "no")
        self.assertEqual(self.paid(), {"5006": {"pago": 400_000}})

    def test_an_account_sent_to_1011_leaves_the_proposal_on(self):
        self.bill(self.supplier, ("513500", 1_000_000))
        self.row("513500").concept_id = self.concept("1011", "8233")
        self.assertTrue(self.settings()._proposes_1011())
        self.assertEqual(self.paid(), {"5004": {"pago": 1_000_000}})

    def test_a_wrong_change_names_the_account_and_writes_nothing(self):
        self.bill(self.supplier, ("511000", 1_000_000, FEES_11))
        for code, values in (
            ("511000", {"format_code": "1007"}),
            ("511000", {"format_code": False}),
            ("511000", {"format_code": "1647"}),
            ("511000", {"column_id": self.column("1007", "ibru").id}),
            ("236515", {"concept_id": self.concept("1001", "5004").id}),
        ):
            with self.subTest(values=values), self.assertRaisesRegex(UserError, code):
                self.row(code).write(values)
        plain = self.new_user("auxiliar", "l10n_co_exogena.group_user")
        self.assertRaises(AccessError, self.row("511000").with_user(plain).write, {"reason": "other"})
        self.assertFalse(self.env["l10n_co_exogena.rule"].search([("company_id", "!=", False)]))

    def test_a_rule_is_found_by_an_account_that_it_covers(self):
        self.account("513525").name = "Acueducto"
        rules = self.env["l10n_co_exogena.rule"]
        for typed in ("513525", "acueducto"):
            found = rules.search([("account_names", "ilike", typed), ("format_code", "=", "1001")])
            self.assertEqual([(rule.account_prefix, rule.concept_id.code) for rule in found], [("5135", "5004")])
        self.assertEqual(found.account_names, "Services")
        self.assertEqual(rules.fields_get(["format_title"])["format_title"]["falsy_value_label"], "In no format")

    def test_the_error_for_a_bank_asks_for_the_bank_alone(self):
        self.entry(("112000", 1_000_000), ("310500", -1_000_000, self.supplier))
        action = self.run_wizard("1012").issue_ids.filtered(lambda issue: issue.cause == "no_named_party").action_open()
        with Form.from_action(self.env, action) as form:
            shown = form._view["tree"].xpath("//field[not(@invisible)]/@name")
            self.assertEqual(shown, ["party_id"])
            form.party_id = self.supplier
        self.assertEqual(figures(self.run_wizard("1012")), {("1110", self.nit): {"val": 1_000_000}})
