"""An account's row says where its pesos really go."""

from ..common import FEES_11, SALE_WITHHELD_2_5, figures, number
from .common import YearCase


class TestAccountShares(YearCase):
    def setUp(self):
        super().setUp()
        self.files("1001", "1003", "1007")

    def rows(self):
        return {row.code: row for row in self.opened(self.year().action_open_coverage())}

    def make_the_ledger_large(self):
        self.env["ir.config_parameter"].sudo().set_param("l10n_co_exogena.queue_above", 1)

    def test_a_withholding_shows_the_concept_of_its_sale_before_any_report(self):
        self.sale(self.partner("Cliente SAS"), ("413500", 2_000_000, SALE_WITHHELD_2_5))
        [withheld] = [row for code, row in self.rows().items() if code.startswith("1355")]
        self.assertEqual((withheld.format_code, withheld.outcome), ("1003", "$ 50.000 → 1003 · 1302"))
        self.assertNotIn("1308", withheld.note)
        self.assertFalse(self.year().report_ids)

    def test_half_a_peso_goes_up_as_in_the_file(self):
        self.bill(self.partner(), ("513500", 1_000_000.50))
        self.assertEqual(self.rows()["513500"].outcome, "$ 1.000.001 → 1001 · 5004")

    def test_each_destination_has_its_pesos_and_the_row_shows_the_largest(self):
        adviser = self.partner("Asesor SAS", l10n_co_exogena_concept_id=self.concept("1001", "5002").id)
        self.bill(adviser, ("519500", 3_000_000))
        self.bill(self.partner(), ("519500", 1_000_000))
        self.entry(("519500", 200_000), ("110505", -200_000))
        row = self.rows()["519500"]
        self.assertEqual(
            row.outcome.splitlines(),
            ["$ 3.000.000 → 1001 · 5002", "$ 1.000.000 → 1001 · 5016", "$ 200.000 → Third party missing (1001)"],
        )
        self.assertEqual(row.concept_id.code, "5002")
        self.assertIn("Its rule says 5016", row.note)

    def test_a_change_moves_the_pesos_of_the_withholding_that_follows_the_account(self):
        supplier = self.partner()
        self.bill(supplier, ("511000", 1_000_000, FEES_11))
        rows = self.rows()
        self.assertEqual(rows["236515"].outcome, "$ 110.000 → 1001 · 5002")
        rows["511000"].concept_id = self.concept("1001", "5004")
        self.assertEqual(
            (rows["511000"].outcome, rows["236515"].outcome), ("$ 1.000.000 → 1001 · 5004", "$ 110.000 → 1001 · 5004")
        )
        self.assertEqual(
            figures(self.run_wizard("1001")), {("5004", number(supplier)): {"pago": 1_000_000, "retp": 110_000}}
        )

    def test_an_account_that_its_rule_leaves_out_is_reported_when_an_item_has_its_own_concept(self):
        entry = self.entry(("516000", 3_000_000, self.partner()), ("159200", -3_000_000))
        self.assertEqual(self.rows()["516000"].situation, "excused")
        entry.line_ids.filtered("debit").l10n_co_exogena_concept_id = self.concept("1001", "5016")
        row = self.rows()["516000"]
        self.assertEqual((row.situation, row.outcome), ("reported", "$ 3.000.000 → 1001 · 5016"))

    def test_an_account_whose_pesos_are_all_left_out_does_not_say_that_it_is_reported(self):
        self.entry(("613500", 3_000_000), ("143500", -3_000_000))
        self.assertEqual(self.rows()["613500"].situation, "excused")
        self.bill(self.partner(), ("613500", 1_000_000))
        self.assertEqual(self.rows()["613500"].situation, "reported")

    def test_pesos_that_two_formats_leave_out_are_listed_once(self):
        self.files("1005", "1006")
        self.entry(("240805", -190_000, self.partner()), ("413500", -1_000_000), ("130500", 1_190_000))
        self.entry(("240805", 190_000), ("112000", -190_000))
        self.assertEqual(
            self.rows()["240805"].outcome.splitlines()[1:], ["$ -190.000 → Entry that settles VAT (1005, 1006)"]
        )

    def test_looking_at_the_accounts_numbers_nobody_abroad(self):
        self.bill(self.partner("Cloud Inc", False, country_id=self.env.ref("base.us").id), ("513500", 9_000_000))
        self.assertIn("$ 9.000.000", self.rows()["513500"].outcome)
        self.assertFalse(self.env["l10n_co_exogena.foreign.number"].sudo().search([]))

    def test_a_large_ledger_takes_them_from_reports_that_are_up_to_date(self):
        supplier = self.partner()
        self.bill(supplier, ("513500", 1_000_000))
        self.entry(("513500", 200_000), ("110505", -200_000))
        self.make_the_ledger_large()
        unknown = "Known once the reports are computed."
        self.assertEqual(self.rows()["513500"].outcome, unknown)
        self.rows()["513500"].action_compute()
        self.year().report_ids.action_run_now()
        self.assertEqual(
            self.rows()["513500"].outcome, "$ 1.000.000 → 1001 · 5004\n$ 200.000 → Third party missing (1001)"
        )
        self.bill(supplier, ("513500", 500_000))
        self.assertEqual(self.rows()["513500"].outcome, unknown)
