"""A test case in which every report must agree with the ledger, and every figure with the items that it opens."""

from odoo.tests import Form

from .common import ExogenaCase, figures, issues, left_out_rows, number

SHARE = "l10n_co_exogena_share"
POOL, DIAN, FILER = "222222222", "800197268", "901555000"
HALF_A_PESO, A_CENT = 0.5001, 0.011


def left_out(report):
    totals = {}
    for row in left_out_rows(report):
        totals[row.reason] = totals.get(row.reason, 0) + row.total
    return totals


class ReconciledCase(ExogenaCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.customer, cls.supplier = cls.partner("Cliente SAS"), cls.partner("Proveedor SAS")
        cls.customer_nit, cls.supplier_nit = number(cls.customer), number(cls.supplier)

    def report(self, name, **values):
        report = self.run_wizard(name, **values)
        self.assertReconciled(report)
        return report

    def assertReport(self, name, expected, causes=(), **values):
        report = self.report(name, **values)
        self.assertEqual(figures(report), expected)
        self.assertEqual(issues(report), sorted([*causes, *([] if expected else ["nothing_to_report"])]))
        return report

    def error(self, name, cause):
        """Return the report's only error, which must have this cause and must have kept it from having files."""
        report = self.report(name)
        self.assertEqual(issues(report, "error"), [cause])
        self.assertFalse(report.attachment_ids)
        return report.issue_ids.filtered(lambda issue: issue.cause == cause)

    def form(self, issue):
        return Form.from_action(self.env, issue.action_open())

    def item(self, move, code):
        return move.line_ids.filtered(lambda line: line.account_id.code == code)

    def opened(self, row, figure):
        """Return the sum of the journal items that a figure opens: the same in the list and in its groups."""
        action = row.action_open_items(figure)
        if action["res_model"] != "account.move.line":
            return 0
        items = self.env["account.move.line"].with_context(**action["context"])
        listed = sum(items.search(action["domain"]).mapped(SHARE))
        groups = items._read_group(action["domain"], ["account_id"], [f"{SHARE}:sum"])
        self.assertAlmostEqual(sum(total for _, total in groups), listed, delta=5 * A_CENT)
        return listed

    def assertReconciled(self, report):
        self.assertNotIn("unreconciled", issues(report))
        for line in report.reconciliation_ids:
            self._assert_account(report, line)
        for row in left_out_rows(report).filtered("account_id"):
            self.assertAlmostEqual(self.opened(row, "total"), row.total, delta=A_CENT, msg=row.reason)
        for record in report.record_ids:
            self._assert_record(record)
        manual = self.env["l10n_co_exogena.manual.line"].search([("format_code", "=", report.format_code)])
        for row in self.env["l10n_co_exogena.pooled.party"].search([("report_id", "=", report.id)]):
            own = manual.filtered(lambda line, row=row: line.party_name == row.name)
            typed = sum(line.amount for line in own if line.concept_id.code == row.concept)
            self.assertAlmostEqual(self.opened(row, "total") + typed, row.total, delta=A_CENT, msg=row.name)

    def _assert_account(self, report, line):
        explained = line.named + line.pooled + line.left_out + line.rounding
        self.assertAlmostEqual(line.ledger + line.manual, explained, delta=A_CENT, msg=line.code)
        self.assertEqual(line.difference, 0)
        rows = left_out_rows(report).filtered(lambda row: row.account_id == line.account_id)
        self.assertAlmostEqual(sum(rows.mapped("total")), line.left_out, delta=A_CENT)
        if line.account_id:
            self.assertAlmostEqual(self.opened(line, "ledger"), line.ledger, delta=A_CENT, msg=line.code)
            self.assertAlmostEqual(self.opened(line, "left_out"), line.left_out, delta=A_CENT, msg=line.code)
            reported = self.opened(line, "named") + self.opened(line, "pooled")
            self.assertAlmostEqual(reported, line.named + line.pooled + line.rounding, delta=A_CENT, msg=line.code)

    def _assert_record(self, record):
        declaration = record.report_id.format_id._declaration
        manual = {name: sum(float(a) for _, a in lines) for name, lines in record.trace.get("manual", {}).items()}
        written = [attribute.name for attribute in declaration.amounts if record[f"dian_{attribute.name}"]]
        for name in written:
            summed = [part for part in declaration.sums.get(name, (name,)) if part in written]
            exact = self.opened(record, f"dian_{name}") + sum(manual.get(part, 0) for part in summed)
            self.assertAlmostEqual(exact, record[f"dian_{name}"], delta=HALF_A_PESO * len(summed), msg=name)
        exact = self.opened(record, "total") + record.manual_total
        self.assertAlmostEqual(exact, record.total, delta=HALF_A_PESO * len(written))
