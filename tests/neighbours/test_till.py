"""Point of sale sessions, opened and closed by point_of_sale itself."""

from datetime import date

from freezegun import freeze_time
from odoo import Command

from ..common import MID_YEAR, SALE_VAT_19, YEAR, figures, issues, number
from ..documents import lists
from ..documents.common import results_with
from .common import NeighboursCase

MINOR = "222222222"


class TestTill(NeighboursCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.customer = cls.partner("Cliente Fiel SAS")
        cashier = cls.new_user("cajero", "point_of_sale.group_pos_manager,account.group_account_manager")
        cls.till = cls.env(user=cashier, su=True)
        journal = cls.till["account.journal"].create({"name": "Caja", "type": "cash", "code": "CAJA"})
        cls.cash = cls.till["pos.payment.method"].create({"name": "Efectivo", "journal_id": journal.id})
        cls.config = cls.till["pos.config"].create({"name": "Mostrador", "payment_method_ids": cls.cash.ids})
        # The chart's default income account is that of returns, which has rules of its own.
        cls.on_default_account, cls.on_trade_account = cls.till["product.product"].create(
            [
                {"name": "Tornillos", "type": "service", "property_account_income_id": account_id}
                for account_id in (False, cls.account("413500").id)
            ]
        )

    def setUp(self):
        super().setUp()
        self.clock = self.startPatcher(freeze_time(MID_YEAR))
        self.config.open_ui()
        self.session = self.config.current_session_id
        self.session.set_opening_control(0, "")

    def order(self, amount, partner=None, product=None, invoiced=False):
        """Sell for cash with 19% VAT. A negative amount is a refund."""
        total = amount * 119 // 100
        line = {
            "product_id": (product or self.on_default_account).id,
            "qty": 1 if amount > 0 else -1,
            "price_unit": abs(amount),
            "price_subtotal": amount,
            "price_subtotal_incl": total,
            "tax_ids": [Command.set(self.tax(SALE_VAT_19).ids)],
        }
        order = self.till["pos.order"].create(
            {
                "session_id": self.session.id,
                "partner_id": partner and partner.id,
                "is_refund": amount < 0,
                "lines": [Command.create(line)],
                "amount_tax": total - amount,
                "amount_total": total,
                "amount_paid": 0,
                "amount_return": 0,
            }
        )
        order.add_payment({"pos_order_id": order.id, "amount": total, "payment_method_id": self.cash.id})
        order.action_pos_order_paid()
        if invoiced:
            self.invoice_order(order, partner)
        return order

    def invoice_order(self, order, partner):
        order.partner_id = partner
        order.with_context(generate_pdf=False).action_pos_order_invoice()
        self.assertEqual(order.account_move.state, "posted")

    def close(self):
        self.session.post_closing_cash_details(sum(self.session.order_ids.mapped("amount_total")))
        self.session.close_session_from_ui()
        self.assertEqual((self.session.state, self.session.move_id.state), ("closed", "posted"))

    def reported(self, code):
        report = self.run_wizard(code)
        self.assertFalse({"negative", "negative_without_concept", "no_rule"}.intersection(issues(report)))
        return figures(report)

    def assert_only_vat_is_owed(self, amount):
        self.assertEqual(self.reported("1008"), {})
        self.assertEqual([row["sal"] for row in self.reported("1009").values()], [amount])

    def test_closed_session(self):
        consumer = self.person("Consumidor Final", "222222222222")
        self.order(1_000_000)
        self.order(2_000_000, product=self.on_trade_account)
        self.order(200_000, consumer, invoiced=True)
        self.order(20_000, self.customer, invoiced=True)
        self.order(-50_000)
        self.order(-30_000, product=self.on_trade_account)
        self.close()
        self.assertEqual(
            self.reported("1007"),
            {("4001", MINOR): {"ibru": 3_200_000, "dred": 80_000}, ("4001", number(self.customer)): {"ibru": 20_000}},
        )
        self.assertEqual(self.reported("1006"), {MINOR: {"imp": 608_000}, number(self.customer): {"imp": 3_800}})
        self.assertEqual(self.reported("1005"), {MINOR: {"ivade": 15_200}})
        self.assert_only_vat_is_owed(608_000 + 3_800 - 15_200)

    def test_order_invoiced_after_closing_counts_once_under_its_customer(self):
        self.order(1_000_000)
        late = self.order(300_000) | self.order(400_000, self.customer, self.on_trade_account)
        self.close()
        for order in late:
            self.invoice_order(order, self.customer)
        self.assertEqual(len(late.reversed_move_ids), 2)
        self.assertEqual(
            self.reported("1007"),
            {("4001", MINOR): {"ibru": 1_000_000}, ("4001", number(self.customer)): {"ibru": 700_000}},
        )
        self.assertEqual(self.reported("1006"), {MINOR: {"imp": 190_000}, number(self.customer): {"imp": 133_000}})
        self.assertEqual(self.reported("1005"), {})
        self.assert_only_vat_is_owed(190_000 + 133_000)

    def test_refund_invoiced_after_closing_counts_once_under_its_customer(self):
        self.order(1_000_000)
        refund = self.order(-300_000)
        self.close()
        self.invoice_order(refund, self.customer)
        self.assertEqual(
            self.reported("1007"),
            {("4001", MINOR): {"ibru": 1_000_000}, ("4001", number(self.customer)): {"dred": 300_000}},
        )
        self.assertEqual(self.reported("1006"), {MINOR: {"imp": 190_000}})
        self.assertEqual(self.reported("1005"), {number(self.customer): {"ivade": 57_000}})

    def test_reversing_the_late_entry_gives_the_sale_back_to_the_till(self):
        order = self.order(300_000)
        self.close()
        self.invoice_order(order, self.customer)
        self.reverse(order.reversed_move_ids)
        self.assertEqual(
            self.reported("1007"),
            {("4001", MINOR): {"ibru": 300_000}, ("4001", number(self.customer)): {"ibru": 300_000}},
        )

    def test_order_invoiced_next_year_stays_in_this_year_as_a_till_sale(self):
        order = self.order(300_000)
        self.close()
        self.clock.move_to(date(YEAR + 1, 1, 10))
        self.invoice_order(order, self.customer)
        self.assertEqual(self.reported("1007"), {("4001", MINOR): {"ibru": 300_000}})

    def test_expense_with_no_party_is_still_an_error(self):
        self.order(3_000_000)
        self.close()
        entry = self.entry(("513500", 900_000), ("112000", -900_000))
        error = self.run_wizard("1001").issue_ids.filtered(lambda issue: issue.severity == "error")
        self.assertEqual((error.cause, error.res_model), ("no_party", "account.move.line"))
        self.assertEqual(error.res_ids, entry.line_ids.filtered("debit").ids)

    def test_dians_list_matches_the_session_in_total_and_an_invoice_by_itself(self):
        for amount in (100_000, 200_000, -50_000):
            self.order(amount)
        self.order(700_000, self.customer, invoiced=True)
        self.close()
        rows = (
            lists.issued(lists.CONSUMER, "POS-901", 119_000, 19_000, title=lists.TILL),
            lists.issued(lists.CONSUMER, "POS-902", 238_000, 38_000, title=lists.TILL),
            lists.issued(lists.CONSUMER, "NC-903", 59_500, 9_500, title=lists.CREDIT_NOTE),
            lists.issued(number(self.customer), "FV-904", 833_000, 133_000),
        )
        self.assertEqual(results_with(self, *rows), [("matched", "amount"), ("matched", "total")])
