"""What the lists of records and the reconciliation put in sight."""

from lxml import etree

from ..common import FEES_11, LAST
from ..reconciled import ReconciledCase


class TestScreens(ReconciledCase):
    def shown(self, report):
        action = report.action_open_records()
        view = self.env[action["res_model"]].with_context(**action["context"]).get_view(view_type="list")
        columns = etree.fromstring(view["arch"]).findall("field")
        return [c.get("name") for c in columns if c.get("optional") != "hide" and not c.get("column_invisible")]

    def test_records_start_with_the_columns_that_have_figures(self):
        self.bill(self.supplier, ("511025", 4_000_000, FEES_11))
        self.assertEqual(
            self.shown(self.report("1001")), ["concept", "number", "name", "total", "dian_pago", "dian_retp"]
        )

    def test_a_crowded_payroll_starts_with_what_its_total_does_not_tell(self):
        worker = self.person()
        for column in ("pasa", "paho", "pase", "paco", "papre", "apos", "apof", "vare"):
            self.manual_line("2276", None, column, worker, 1_000_000)
        self.assertEqual(
            self.shown(self.run_wizard("2276"))[:6], ["number", "name", "total", "dian_apos", "dian_apof", "dian_vare"]
        )

    def test_closed_books_reconcile_with_the_trial_balance_before_closing(self):
        self.bill(self.supplier, ("513500", 27_100_000))
        self.bill(self.supplier, ("513500", 900_000)).l10n_co_exogena_left_out = True
        self.entry(("590505", 28_000_000), ("513500", -28_000_000), day=LAST)
        report = self.report("1001")
        line = report.reconciliation_ids.filtered(lambda line: line.code == "513500")
        expected = {"ledger_before_closing": 28_000_000, "named": 27_100_000, "left_out_before_closing": 900_000}
        self.assertEqual({name: line[name] for name in expected}, expected)
        self.assertEqual({name: self.opened(line, name) for name in expected}, expected)
        self.assertEqual(report.left_out_before_closing_ids.mapped("reason"), ["marked"])
