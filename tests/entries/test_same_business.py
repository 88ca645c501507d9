"""A year of business is drawn and then booked in several ways. Every way must give the figures that were drawn."""

import random
from collections import Counter, defaultdict
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ..common import YEAR, figures, issues, number
from .common import CASH, EntriesCase

SEED, PURCHASES, SALES = 11, 9, 8
VAT = Decimal("0.19")
# Account, concept, and the rate withheld.
BOUGHT = [
    ("511000", "5002", 11),
    ("513500", "5004", 4),
    ("512000", "5005", 4),
    ("143500", "5007", 2),
    ("152800", "5008", 2),
]
# Account, its concepts in 1007 and 1003, and the rate withheld.
SOLD = [("413500", "4001", "1302", 2), ("415500", "4001", "1303", 4), ("422000", "4002", "1307", 4)]


class Chart(NamedTuple):
    input_vat: str
    output_vat: str
    purchase_returns_vat: str
    sales_returns_vat: str
    withheld: str
    suffered: str


STOCK = Chart("240810", "240805", "240810", "240805", "236540", "135515")
RENUMBERED = Chart("24080502", "24081001", "24081090", "24080590", "236905", "135505")


class Deal(NamedTuple):
    party: object
    kind: tuple
    amount: int
    has_vat: bool
    is_withheld: bool
    returned: int
    day: date

    def vat(self, amount):
        return int(amount * VAT) * self.has_vat

    def withheld(self, amount):
        return amount * self.kind[-1] // 100 * self.is_withheld


class Bookkeeper:
    """Books each deal in a way of its own choosing."""

    def __init__(self, case, chart, seed):
        self.case, self.chart, self.random, self.used = case, chart, random.Random(seed), set()
        new = case.new_tax
        self.vat = {
            1: new("purchase", 19, chart.input_vat, "iva_19", chart.purchase_returns_vat),
            -1: new("sale", 19, chart.output_vat, "iva_19", chart.sales_returns_vat),
        }
        self.withholding = {
            (sign, rate): new(use, -rate, code, "r_ren_4")
            for sign, use, code in ((1, "purchase", chart.withheld), (-1, "sale", chart.suffered))
            for rate in (2, 4, 11)
        }

    def pick(self, *ways):
        self.used.add(way := self.random.choice(ways))
        return way

    def taxes(self, deal, sign, withholds=True):
        return [self.vat[sign]] * deal.has_vat + [self.withholding[sign, deal.kind[-1]]] * (
            deal.is_withheld and withholds
        )

    def lines(self, deal, sign, account, amount, is_return=False, withholds=True):
        """Return the typed lines of a purchase (sign 1) or a sale (-1), all but the one that balances them."""
        chart, turn = self.chart, -sign if is_return else sign
        vat = {1: (chart.input_vat, chart.purchase_returns_vat), -1: (chart.output_vat, chart.sales_returns_vat)}[sign]
        amounts = [(account, amount), (vat[is_return], deal.vat(amount))]
        amounts.append((chart.withheld if sign > 0 else chart.suffered, -deal.withheld(amount) * withholds))
        return [(code, turn * size, deal.party) for code, size in amounts if size]

    def typed(self, deal, sign, lines):
        owed = ("220500" if sign > 0 else "130500", -sum(line[1] for line in lines), deal.party)
        return self.case.entry(*lines, owed, day=deal.day)

    def book(self, deal, sign):
        case, day, account = self.case, deal.day, deal.kind[0]
        way = self.pick("document", "typed entry", "statement line")
        by_default = self.pick("straight", "by the default account") != "straight"
        first = ("610000" if sign > 0 else "417500") if by_default else account
        # What is withheld at payment cannot be given back by a credit note that came before it.
        may_wait = way != "statement line" and deal.is_withheld and not deal.returned
        at_payment = may_wait and self.pick("withheld at once", "withheld at payment") == "withheld at payment"
        taxes = self.taxes(deal, sign, not at_payment)
        kind = "in_invoice" if sign > 0 else "out_invoice"
        if way == "document":
            lines = [(first, deal.amount, *taxes)]
            if not at_payment and self.pick("in one go", "with a down payment") != "in one go":
                advance = (
                    self.pick("133000", "610000") if sign > 0 else self.pick("280500", "417500"),
                    deal.amount // 4,
                )
                case.invoice(kind, deal.party, (*advance, *taxes), day=day)
                lines.append((advance[0], -advance[1], *taxes))
            move = case.invoice(kind, deal.party, *lines, day=day)
        else:
            lines = self.lines(deal, sign, first, deal.amount, withholds=not at_payment)
            is_typed = way == "typed entry"
            move = self.typed(deal, sign, lines) if is_typed else case.statement(*lines, partner=deal.party, day=day)
        if by_default:
            case.change_account(case.item(move, first).filtered(lambda item: item.balance * sign > 0), account, day)
        if at_payment:
            owed, total = "220500" if sign > 0 else "130500", deal.amount + deal.vat(deal.amount)
            withholding = (self.chart.withheld if sign > 0 else self.chart.suffered, -sign * deal.withheld(deal.amount))
            case.match(move | case.statement((owed, sign * total), withholding, partner=deal.party, day=day), owed)
        if deal.returned:
            self.give_back(deal, sign)
        if account == "143500":
            used = self.pick("613500", "514500", "730000")
            case.entry((used, deal.amount // 2, self.random.choice((None, deal.party))), (account, -deal.amount // 2))

    def give_back(self, deal, sign):
        # The PUC has an account for returns of operating income, and another for the rest.
        account = deal.kind[0] if sign > 0 else "417500" if deal.kind[1] == "4001" else "427500"
        if self.pick("credit note", "typed return") == "credit note":
            line = (account, deal.returned, *self.taxes(deal, sign))
            self.case.invoice("in_refund" if sign > 0 else "out_refund", deal.party, line, day=deal.day)
        else:
            self.typed(deal, sign, self.lines(deal, sign, account, deal.returned, is_return=True))

    def settle_vat(self):
        codes = sorted(set(self.chart[:4]))
        balances = [(code, -self.case.account(code).current_balance, self.case.dian) for code in codes]
        balances = [line for line in balances if line[1]]
        self.case.entry(*balances, (CASH, -sum(line[1] for line in balances)), day=date(YEAR, 12, 31))


class TestSameBusiness(EntriesCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        draw = random.Random(SEED)
        suppliers = [cls.partner(f"Proveedor {n} SAS") for n in range(4)]

        def deal(party, kinds):
            amount = 40_000 * draw.randint(50, 900)
            returned = amount // 10 * (draw.random() < 0.35)
            day = date(YEAR, draw.randint(1, 12), draw.randint(1, 28))
            return Deal(party, draw.choice(kinds), amount, draw.random() < 0.7, draw.random() < 0.7, returned, day)

        cls.purchases = [deal(draw.choice(suppliers), BOUGHT) for _ in range(PURCHASES)]
        # A return on 4175 does not say which sale it is of, so each customer has one.
        cls.sales = [deal(cls.partner(f"Cliente {n} SAS"), SOLD) for n in range(SALES)]

    def drawn(self):
        expected = defaultdict(lambda: defaultdict(Counter))
        for deal in self.purchases:
            nit, net = number(deal.party), deal.amount - deal.returned
            expected["1001"][deal.kind[1], nit].update(pago=net, retp=deal.withheld(net))
            expected["1005"][nit].update(vimp=deal.vat(deal.amount))
            expected["1006"][nit].update(iva=deal.vat(deal.returned))
        for deal in self.sales:
            nit, net = number(deal.party), deal.amount - deal.returned
            expected["1007"][deal.kind[1], nit].update(ibru=deal.amount, dred=deal.returned)
            expected["1003"][deal.kind[2], nit].update(valor=net * deal.is_withheld, ret=deal.withheld(net))
            expected["1006"][nit].update(imp=deal.vat(deal.amount))
            expected["1005"][nit].update(ivade=deal.vat(deal.returned))
        return {name: {key: dict(+row) for key, row in rows.items() if +row} for name, rows in expected.items()}

    def test_every_way_of_booking_gives_what_was_drawn(self):
        used = set()
        for seed, chart in enumerate([STOCK, RENUMBERED] * 2):
            with self.subTest(seed=seed), self.env.cr.savepoint() as savepoint:
                bookkeeper = Bookkeeper(self, chart, seed)
                for deals, sign in ((self.purchases, 1), (self.sales, -1)):
                    for deal in deals:
                        bookkeeper.book(deal, sign)
                bookkeeper.settle_vat()
                used |= bookkeeper.used
                reports = self.run_wizard(*self.drawn())
                self.assertEqual({report.format_code: figures(report) for report in reports}, self.drawn())
                # What is left on Odoo's default account is rightly asked about.
                self.assertLessEqual({cause for report in reports for cause in issues(report)}, {"what_was_bought"})
                savepoint.rollback()
        ways = {"document", "typed entry", "statement line", "straight", "by the default account", "credit note"}
        self.assertLessEqual(ways | {"with a down payment", "withheld at payment", "typed return"}, used)
