"""The benchmark's ledger is written by SQL, so it is held against what Odoo's own posting gives."""

from odoo.tests import TransactionCase, tagged
from odoo.tools import SQL

from benchmark import ledger
from benchmark.plan import Plan

ITEMS, PARTNERS = 3000, 150
# What differs between any two postings of one document.
OWN_COLUMNS = {
    *("id", "create_date", "write_date", "move_id", "payment_id", "origin_payment_id", "reversed_entry_id"),
    *("sequence_number", "made_sequence_gap"),
}


@tagged("post_install", "-at_install")
class TestBenchmarkLedger(TransactionCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.summary = ledger.build(cls.env, ITEMS, PARTNERS)
        cls.company = cls.env["res.company"].browse(cls.summary["company_id"])
        cls.env = cls.company.with_company(cls.company).env
        cls.moves = cls.env["account.move"].search([("company_id", "=", cls.company.id)], order="id")

    def rows(self, records, number):
        self.env.flush_all()
        query = SQL("SELECT * FROM %s WHERE id IN %s ORDER BY id", SQL.identifier(records._table), tuple(records.ids))
        return [
            {
                column: value.replace(number, "") if isinstance(value, str) else value
                for column, value in row.items()
                if column not in OWN_COLUMNS
            }
            for row in self.env.execute_query_dict(query)
        ]

    def test_each_kind_of_document_equals_a_posted_one(self):
        self.maxDiff = None
        pairs = zip(Plan(ITEMS, PARTNERS).documents, self.moves, strict=True)
        for document, copy in {document.shape: (document, copy) for document, copy in pairs}.values():
            with self.subTest(shape=document.shape):
                posted = ledger.post(document.shape, copy.line_ids.partner_id, float(document.scale), document.date)
                self.assertEqual(self.rows(copy, copy.name), self.rows(posted, posted.name))
                self.assertCountEqual(self.rows(copy.line_ids, copy.name), self.rows(posted.line_ids, posted.name))
                self.assertCountEqual(
                    [(line.account_id, line.tax_ids) for line in copy.line_ids],
                    [(line.account_id, line.tax_ids) for line in posted.line_ids],
                )

    def test_expected_totals_are_in_the_books(self):
        items = self.moves.line_ids

        def balance(*prefixes, kinds=None):
            chosen = (item for item in items if item.account_id.code.startswith(prefixes))
            return round(sum(item.balance for item in chosen if not kinds or item.move_type in kinds))

        # Using stock and depreciation move an amount between these accounts, and so add nothing to their sum.
        spent = balance("14", "15", "51", "52", "61") - balance("5105")
        bought, sold = ("in_invoice", "entry"), ("out_invoice", "entry")
        self.assertEqual(len(items), ITEMS)
        self.assertEqual(
            self.summary["totals"],
            {
                "1001": {
                    "pago": spent,
                    "retp": balance("236505") - balance("2365"),
                    "comun": -balance("2367"),
                },
                "1003": {"ret": balance("135515", "135517")},
                "1005": {"vimp": balance("240810", kinds=bought), "ivade": balance("240805", kinds=["out_refund"])},
                "1006": {"imp": -balance("240805", kinds=sold), "iva": -balance("240810", kinds=["in_refund"])},
                "1007": {"ibru": -balance("4", kinds=sold), "dred": balance("4", kinds=["out_refund"])},
            },
        )
