"""What Odoo's own buttons post: a down payment, Change Account, Cut-off, statement lines and a write-off."""

from datetime import date
from typing import Any

from odoo import Command, models

from .bookkeeper import BANK, Bookkeeper, Item, Line
from .company import YEAR, on
from .trade import SOLD


def _adjust(items: models.Model, **values: Any) -> None:
    env = items.env
    journal = env["account.journal"].search([("company_id", "=", env.company.id), ("type", "=", "general")], limit=1)
    wizard = env["account.automatic.entry.wizard"].with_context(active_model=items._name, active_ids=items.ids)
    wizard.create({"journal_id": journal.id, **values}).do_action()


def _statement_line(books: Bookkeeper, day: date, label: str, *items: Item) -> models.Model:
    """Post a line of the bank's statement, with these items in place of its suspense item."""
    values = {"journal_id": books.bank.id, "date": day, "payment_ref": label}
    line = books.env["account.bank.statement.line"].create(values | {"amount": -sum(item.balance for item in items)})
    suspense = line.line_ids.filtered(lambda item: item.account_id == books.bank.suspense_account_id)
    commands = [Command.delete(suspense.id), *(books.item(label, item) for item in items)]
    line.move_id.with_context(skip_readonly_check=True, force_delete=True).write({"line_ids": commands})
    return line.move_id


def post(books: Bookkeeper) -> None:
    _down_payment(books)
    _change_account_and_cut_off(books)
    _bank_statement(books)
    used = Item("514500", 1_150_000, "paint")
    books.entry(on(9, 2), "Pintura del inventario, usada en la bodega", used, against="143500", contact="paint")
    books.entry(on(10, 21), "IVA de una importación", Item("240810", 2_470_000, "dian"), against=BANK)
    _doubts(books)
    books.post()


def _doubts(books: Bookkeeper) -> None:
    """Book what the addon has to ask about, beside a cost that its withholding explains."""
    books.bill(on(8, 3), "builder", Line("Montaje de una cubierta", "610000", 6_400_000, ("vat", "services_4")))
    for month, contact, label, amount in (
        (4, "tools", "Anclajes para una instalación", 1_850_000),
        (7, "electrician", "Acometida en la obra de un cliente", 980_000),
        (10, "tools", "Anclajes para una instalación", 720_000),
    ):
        books.bill(on(month, 12), contact, Line(label, "610000", amount))
    for month in (10, 11, 12):
        sold = Item("413500", -2_000_000), Item("240805", -380_000)
        books.entry(on(month, 25), "Ventas por la tienda virtual", *sold, against="138000", contact="bank")


def _down_payment(books: Bookkeeper) -> None:
    advance = Line("Anticipo del 30 %", "417500", 3_000_000, SOLD)
    books.sale(on(5, 4), "hotel", advance)
    order = Line("Cubierta del restaurante", "413500", 10_000_000, SOLD)
    books.sale(on(6, 9), "hotel", order, advance._replace(amount=-advance.amount))
    books.pay(books.post(), until=on(12, 31))


def _change_account_and_cut_off(books: Bookkeeper) -> None:
    books.bill(on(7, 14), "auditor", Line("Estudio de precios", "610000", 2_800_000, ("vat", "fees_11")))
    books.bill(on(7, 20), "insurer", Line("Póliza de transporte, un año", "513000", 4_800_000, ("vat",)))
    fees, policy = bills = books.post()
    books.pay(bills, until=on(12, 31))
    target = books.accounts["511000"].id
    _adjust(fees.invoice_line_ids, action="change_account", date=on(7, 31), destination_account_id=target)
    prepaid = {"expense_accrual_account": books.accounts["170500"].id, "percentage": 50}
    _adjust(policy.invoice_line_ids, action="change_period", date=date(YEAR + 1, 1, 1), **prepaid)


def _bank_statement(books: Bookkeeper) -> None:
    for month in (3, 6, 9):
        _statement_line(books, on(month, 28), "Cuota de manejo", Item("530505", 95_000), Item("240810", 18_050))
    _statement_line(books, on(8, 19), "Impresora de etiquetas", Item("152800", 1_690_000, "computers"))
    books.sale(on(10, 6), "coast", Line("Pedido de temporada", "413500", 12_000_000, ("sale_vat",)))
    invoice = books.post()
    withheld = Item("135515", 300_000, "coast")
    paid = _statement_line(books, on(11, 5), "Pago, menos retención", Item("130500", -14_280_000), withheld)
    (invoice | paid).line_ids.filtered(lambda item: item.account_id == books.accounts["130500"]).reconcile()
