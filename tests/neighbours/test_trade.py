"""What Sales, Purchase, Inventory and withholding on payment post, each through its own wizard."""

from datetime import date

from freezegun import freeze_time
from odoo import Command

from ..common import LAST, MID_YEAR, SALE_VAT_19, VAT_19, YEAR
from ..entries.common import EntriesCase, M
from .common import NeighboursCase


class TradeCase(NeighboursCase, EntriesCase):
    def setUp(self):
        super().setUp()
        self.startPatcher(freeze_time(MID_YEAR))
        self.system = self.env(su=True)

    def product(self, **values):
        taxes = {"taxes_id": self.tax(SALE_VAT_19).ids, "supplier_taxes_id": self.tax(VAT_19).ids}
        return self.system["product.product"].create({"name": "Producto", "type": "service", **taxes, **values})

    def goods(self, valuation, expense=None, **values):
        category = {"name": "Mercancía", "property_valuation": valuation, "property_cost_method": "standard"}
        if expense:
            category["property_account_expense_categ_id"] = self.account(expense).id
        category_id = self.system["product.category"].create(category).id
        return self.product(type="consu", is_storable=True, categ_id=category_id, standard_price=600_000, **values)

    def sell(self, product, quantity=10):
        line = {"product_id": product.id, "product_uom_qty": quantity, "price_unit": M}
        order = self.system["sale.order"].create({"partner_id": self.customer.id, "order_line": [Command.create(line)]})
        order.action_confirm()
        return order

    def buy(self, product, quantity=10, price=600_000):
        line = {"product_id": product.id, "product_qty": quantity, "price_unit": price}
        orders = self.system["purchase.order"]
        order = orders.create({"partner_id": self.supplier.id, "order_line": [Command.create(line)]})
        order.button_confirm()
        return order

    def transfer(self, order):
        for move in order.picking_ids.move_ids:
            move.write({"quantity": move.product_uom_qty, "picked": True})
        order.picking_ids.button_validate()
        self.assertEqual(set(order.picking_ids.mapped("state")), {"done"})

    def post(self, order, day=MID_YEAR):
        draft = order.invoice_ids.filtered(lambda move: move.state == "draft")
        draft.write({"invoice_date": day, "date": day})
        if draft.is_purchase_document():
            draft.l10n_latam_document_number = str(draft.id)
        draft._post(soft=False)
        return draft.with_env(self.env)

    def invoice_order(self, order, day=MID_YEAR, **values):
        wizard = self.system["sale.advance.payment.inv"].with_context(active_model="sale.order", active_ids=order.ids)
        wizard.create(values).create_invoices()
        return self.post(order, day)

    def bill_order(self, order):
        order.action_create_invoice()
        return self.post(order)

    def accrue(self, order, code, day=LAST):
        wizard = self.system["account.accrued.orders.wizard"].with_context(
            active_model=order._name, active_ids=order.ids
        )
        values = {
            "account_id": self.account(code).id,
            "date": day,
            "reversal_date": date.fromordinal(day.toordinal() + 1),
        }
        self.post_when_due(self.system["account.move"].search(wizard.create(values).create_entries()["domain"]))


class TestSales(TradeCase):
    def test_a_down_payment_counts_once(self):
        for code in (None, "280500"):
            self.company.sudo().downpayment_account_id = code and self.account(code)
            order = self.sell(self.product())
            self.invoice_order(order, advance_payment_method="percentage", amount=30)
            self.invoice_order(order)
        self.check("1007", {("4001", self.customer): {"ibru": 20 * M}})
        self.check("1006", {self.customer: {"imp": 3_800_000}})
        self.check("1005", {})

    def test_a_down_payment_of_the_year_before_is_not_counted_again(self):
        order = self.sell(self.product())
        self.invoice_order(order, date(YEAR - 1, 12, 20), advance_payment_method="fixed", fixed_amount=3_570_000)
        self.invoice_order(order)
        self.check("1007", {("4001", self.customer): {"ibru": 7 * M}})

    def test_an_orders_discount_is_no_return(self):
        order = self.sell(self.product())
        values = {"sale_order_id": order.id, "discount_type": "so_discount", "discount_percentage": 0.1}
        self.system["sale.order.discount"].create(values).action_apply_discount()
        self.invoice_order(order)
        self.check("1007", {("4001", self.customer): {"ibru": 9 * M}})

    def test_nor_is_a_line_discount_on_an_account_of_its_own(self):
        self.company.sudo().account_discount_expense_allocation_id = self.account("417505")
        self.sale(self.customer, ("413500", 10 * M, {"discount": 10}))
        self.check("1007", {("4001", self.customer): {"ibru": 9 * M}})

    def test_accrued_revenue_goes_under_its_orders_customer(self):
        order = self.sell(self.product(invoice_policy="delivery"), 50)
        order.order_line.qty_delivered = 50
        self.accrue(order, "134500")
        self.check("1008", {("1317", self.customer): {"sal": 50 * M}})
        self.check("1007", {("4001", self.customer): {"ibru": 50 * M}})

    def test_an_accrual_that_is_reversed_within_the_year_needs_nobody(self):
        order = self.sell(self.product(invoice_policy="delivery"), 50)
        order.order_line.qty_delivered = 50
        self.accrue(order, "134500", date(YEAR, 6, 30))
        self.invoice_order(order, date(YEAR, 7, 5))
        self.check("1007", {("4001", self.customer): {"ibru": 50 * M}})


class TestStock(TradeCase):
    def assertBought(self, amount):
        self.check("1001", {("5007", self.supplier): {"pago": amount}})

    def test_cost_of_sales_on_any_account_pays_nobody(self):
        for expense in ("730000", "513500", None):
            product = self.goods("real_time", expense)
            purchase = self.buy(product)
            self.transfer(purchase)
            self.bill_order(purchase)
            self.transfer(order := self.sell(product))
            invoice = self.invoice_order(order)
            self.assertIn("cogs", invoice.line_ids.mapped("display_type"))
        reversal = self.system["account.move.reversal"].with_context(active_model=invoice._name, active_ids=invoice.ids)
        reversal.create({"journal_id": invoice.journal_id.id}).refund_moves()
        self.post(order)
        self.assertBought(18 * M)
        self.check("1007", {("4001", self.customer): {"ibru": 30 * M, "dred": 10 * M}})

    def test_a_price_difference_stays_part_of_the_purchase(self):
        product = self.goods("real_time")
        product.categ_id.property_price_difference_account_id = self.account("519500")
        self.transfer(purchase := self.buy(product, price=700_000))
        self.bill_order(purchase)
        self.assertBought(7 * M)

    def test_a_periodic_closing_of_stock_pays_nobody(self):
        self.transfer(purchase := self.buy(self.goods("periodic")))
        self.bill_order(purchase)
        action = self.company.sudo().action_close_stock_valuation(auto_post=True)
        self.assertEqual(self.env["account.move"].browse(action["res_id"]).state, "posted")
        self.assertBought(6 * M)

    def test_scrap_and_a_count_pay_nobody(self):
        product = self.goods("real_time")
        self.transfer(purchase := self.buy(product))
        self.bill_order(purchase)
        losses = self.system["stock.location"].search(
            [("usage", "=", "inventory"), ("company_id", "=", self.company.id)]
        )
        losses.valuation_account_id = self.account("519500")
        self.system["stock.scrap"].create({"product_id": product.id, "scrap_qty": 2}).do_scrap()
        quant = product.stock_quant_ids.filtered(lambda quant: quant.location_id.usage == "internal")
        quant.inventory_quantity = 9
        quant.action_apply_inventory()
        posted = self.env["account.move.line"].search([("account_id", "=", self.account("519500").id)])
        self.assertEqual(sorted(posted.mapped("balance")), [-600_000, 1_200_000])
        self.assertBought(6 * M)

    def test_accrued_purchases_go_under_their_orders_supplier(self):
        order = self.buy(self.product(purchase_method="receive", property_account_expense_id=self.account("513500").id))
        order.order_line.qty_received = 10
        self.accrue(order, "260500")
        self.paid({"5004": 6 * M})

    def test_goods_received_and_not_billed_are_not_lost_in_silence(self):
        self.transfer(order := self.buy(self.goods("real_time")))
        self.accrue(order, "260500")
        self.assertBought(6 * M)


class TestWithholdingOnPayment(TradeCase):
    def on_payment(self, use, percent, code):
        sequence = self.system["ir.sequence"].create({"name": "Certificados"})
        values = {"is_withholding_tax_on_payment": True, "withholding_sequence_id": sequence.id}
        return self.new_tax(use, percent, code, "r_ren_4", **values)

    def pay_withholding(self, invoice, base_account, amount=None):
        self.company.sudo().withholding_tax_base_account_id = self.account(base_account)
        outstanding = self.env["account.chart.template"].ref("account_journal_payment_debit_account_id")
        payment = self.pay(invoice, amount, withholding_outstanding_account_id=outstanding.id)
        self.assertEqual(len(self.item(payment.move_id, base_account)), 2)

    def test_a_sale_withheld_at_payment_counts_once(self):
        invoice = self.sale(self.customer, (None, 10 * M, SALE_VAT_19, self.on_payment("sale", -2.5, "135515")))
        self.pay_withholding(invoice, "417500")
        self.check("1007", {("4001", self.customer): {"ibru": 10 * M}})
        self.check("1003", {("1302", self.customer): {"valor": 10 * M, "ret": 250_000}})

    def test_the_base_is_the_share_paid_of_the_lines_that_bear_the_tax(self):
        tax = self.on_payment("sale", -4, "135515")
        invoice = self.sale(self.customer, ("415500", 10 * M, tax), ("413500", 6 * M))
        self.pay_withholding(invoice, "413500", 8 * M)
        self.check("1003", {("1303", self.customer): {"valor": 5 * M, "ret": 200_000}})

    def test_a_purchase_withheld_at_payment_keeps_its_concept(self):
        tax = self.on_payment("purchase", -11, "236540")
        self.pay_withholding(self.bill(self.supplier, ("511000", 10 * M, tax), ("512000", 30 * M)), "519500")
        self.paid({"5002": {"pago": 10 * M, "retp": 1_100_000}, "5005": 30 * M})
