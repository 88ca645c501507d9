"""The kinds of document in the benchmark's ledger. Each document is a multiple of one of them."""

from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

# Every reported tax gives whole pesos on this amount, so the expected totals need no rounding.
UNIT = 2000


class Tax(NamedTuple):
    xmlid: str
    percent: Decimal
    role: str


def _tax(number: int, percent: str, role: str) -> Tax:
    return Tax(f"l10n_co_tax_{number}", Decimal(percent), role)


VAT, LOW_VAT = _tax(1, "19", "vat"), _tax(0, "5", "vat")
ON_FEES, ON_COMMISSIONS = _tax(40, "-11", "income"), _tax(36, "-11", "income")
ON_SERVICES, ON_RENT, ON_GOODS = _tax(23, "-4", "income"), _tax(30, "-3.5", "income"), _tax(19, "-2.5", "income")
ON_VAT, ICA = _tax(12, "-2.85", "on_vat"), _tax(48, "-0.966", "ica")
SALES_VAT, ON_SALES, ON_SALES_VAT = _tax(8, "19", "vat"), _tax(53, "-2.5", "income"), _tax(56, "-2.85", "on_vat")


class Line(NamedTuple):
    account: str
    pesos: int
    taxes: tuple[Tax, ...] = ()
    # Its concept in format 1001, if it has one.
    concept: int | None = None
    # What a line of an entry adds to other columns: a format, a column and a sign.
    gives: tuple[str, str, int] | None = None


@dataclass(frozen=True, eq=False)
class Shape:
    """`kind` is a move type or a payment type. An entry's lines are debits, and credits when negative."""

    kind: str
    lines: tuple[Line, ...]

    @property
    def items(self) -> int:
        if self.kind == "entry":
            return len(self.lines)
        return len(self.lines) + len({tax for line in self.lines for tax in line.taxes}) + 1

    @property
    def untaxed(self) -> int:
        return sum(line.pesos for line in self.lines)

    def tax(self, *roles: str) -> Decimal:
        """Return the sum of the taxes with these roles, withholdings being negative."""
        amounts = (line.pesos * tax.percent / 100 for line in self.lines for tax in line.taxes if tax.role in roles)
        return sum(amounts, Decimal(0))

    @property
    def total(self) -> Decimal:
        return self.untaxed + self.tax("vat", "income", "on_vat", "ica")


def _bill(*lines: Line) -> Shape:
    return Shape("in_invoice", lines)


def _invoice(*lines: Line) -> Shape:
    return Shape("out_invoice", lines)


FEES = Line("511000", 4 * UNIT, (VAT, ON_FEES, ON_VAT), 5002)
COMMISSIONS = Line("519505", UNIT, (VAT, ON_COMMISSIONS), 5003)
SERVICES = Line("513500", 2 * UNIT, (VAT, ON_SERVICES), 5004)
REPAIRS = Line("524500", UNIT, (VAT, ON_SERVICES, ICA), 5004)
RENT = Line("512000", 3 * UNIT, (VAT, ON_RENT), 5005)
GOODS = Line("143500", 5 * UNIT, (VAT, ON_GOODS), 5007)
PRODUCE = Line("610000", 2 * UNIT, (LOW_VAT, ON_GOODS), 5007)
EQUIPMENT = Line("152800", 6 * UNIT, (VAT, ON_GOODS), 5008)
INSURANCE = Line("513000", UNIT, (VAT,), 5016)
TRAVEL = Line("515500", UNIT, (), 5016)
SUNDRIES = Line("519500", UNIT, (VAT,), 5016)
# The stock chart has no account for commissions.
EXTRA_ACCOUNTS = {"519505": "Comisiones"}

BILLS = (
    *(_bill(line) for line in (FEES, COMMISSIONS, SERVICES, RENT, GOODS, EQUIPMENT, INSURANCE)),
    _bill(FEES, TRAVEL),
    _bill(GOODS, SERVICES),
    _bill(GOODS, PRODUCE),
    _bill(RENT, REPAIRS),
    _bill(COMMISSIONS, SUNDRIES),
    _bill(EQUIPMENT, REPAIRS, INSURANCE),
    _bill(FEES, SERVICES, TRAVEL),
    _bill(PRODUCE, COMMISSIONS, RENT),
    _bill(GOODS, EQUIPMENT, SERVICES),
)
SMALL_BILLS = (_bill(SUNDRIES), _bill(TRAVEL))
FOREIGN_BILL = _bill(SERVICES._replace(taxes=()))
INVOICES = (
    _invoice(Line("413500", 6 * UNIT, (SALES_VAT,))),
    _invoice(Line("417500", 4 * UNIT, (SALES_VAT,))),
    _invoice(Line("413500", 8 * UNIT, (SALES_VAT,)), Line("423500", UNIT, (SALES_VAT,))),
    _invoice(Line("413500", 9 * UNIT, (SALES_VAT, ON_SALES))),
    _invoice(
        Line("413500", 9 * UNIT, (SALES_VAT, ON_SALES, ON_SALES_VAT)), Line("415500", UNIT, (SALES_VAT, ON_SALES))
    ),
)
EXPORT = _invoice(Line("413500", 9 * UNIT))
REFUNDS = {
    shape: replace(shape, kind=shape.kind.replace("invoice", "refund"))
    for shape in (*BILLS, FOREIGN_BILL, *INVOICES, EXPORT)
}
# One peso each, to be multiplied by the total of the document that they pay.
PAYMENTS = {"in_invoice": Shape("outbound", (Line("", 1),)), "out_invoice": Shape("inbound", (Line("", 1),))}

WITHHELD, INPUT_VAT = ("1001", "retp", -1), ("1005", "vimp", 1)
INCOME, OUTPUT_VAT = ("1007", "ibru", -1), ("1006", "imp", -1)


def _entry(*lines: Line) -> Shape:
    return Shape("entry", lines)


ACCRUAL = _entry(Line("513500", 2000, concept=5004), Line("236525", -80, gives=WITHHELD), Line("233500", -1920))
TYPED_PURCHASE = _entry(
    *(Line("143500", 10_000, concept=5007), Line("240810", 1900, gives=INPUT_VAT)),
    *(Line("236540", -250, gives=WITHHELD), Line("220500", -11_650)),
)
CASH_PURCHASE = _entry(Line("152800", 6000, concept=5008), Line("112000", -6000))
SALE_WITH_COST = _entry(
    *(Line("130500", 11_900), Line("413500", -10_000, gives=INCOME), Line("240805", -1900, gives=OUTPUT_VAT)),
    *(Line("613500", 6000), Line("143500", -6000)),
)
# A bill on Odoo's default account, and what Change Account posts for it.
DEFAULT_BILL = _bill(Line("610000", 2 * UNIT, (VAT, ON_SERVICES), 5007))
CHANGE_OF_ACCOUNT = _entry(Line("513500", 2 * UNIT, concept=5004), Line("610000", -2 * UNIT, concept=5007))
USE_OF_STOCK = _entry(Line("514500", 3000), Line("145500", -3000))
PAYROLL = _entry(Line("510500", 5000), Line("236505", -100), Line("250500", -4900))
DEPRECIATION = _entry(Line("516000", 2000), Line("159200", -2000))
COST_OF_SALES = _entry(Line("613500", 8000), Line("143500", -8000))
