"""What a part of an entry can be, and what follows from each answer."""

from enum import IntEnum, auto
from typing import NamedTuple

from odoo.tools import SQL

from ...muisca.problems import Cause, _lt
from .. import causes, chart
from ..chart import Kind
from ..documents import Document


class Operation(IntEnum):
    PAYMENT = 0
    PURCHASE = auto()
    PURCHASE_RETURN = auto()
    EARLIER_RETURN = auto()
    BANK_CHARGE = auto()
    SALE = auto()
    SALE_RETURN = auto()
    LOWER_INCOME = auto()
    MOVE = auto()
    UNNAMED_MOVE = auto()
    MARKED_MOVE = auto()
    EARLIER_MOVE = auto()
    STOCK_USE = auto()
    WEAR = auto()
    AMORTISATION = auto()
    AMORTISED = auto()
    DISPOSAL = auto()
    ADJUSTMENT = auto()
    CANCELLED = auto()
    OPENING = auto()
    CONTRIBUTION = auto()
    ASSETS_CONTRIBUTED = auto()
    CLOSING = auto()
    EXCHANGE = auto()
    REVALUATION = auto()
    EARLIER_REVALUATION = auto()
    VAT_SETTLEMENT = auto()
    IMPORT_VAT = auto()
    VAT_TO_COST = auto()
    UNCLEAR_VAT = auto()
    UNTOLD_VAT = auto()
    NOT_DUE = auto()
    WITHHOLDING = auto()
    WITHHELD_AT_PAYMENT = auto()
    SELF_WITHHOLDING = auto()
    TAX_PAYMENT = auto()
    WRITE_OFF = auto()
    VAT_FROM_COST = auto()
    UNTOLD_MOVE = auto()
    UNTOLD_STOCK = auto()
    UNTOLD_USE = auto()
    UNTOLD_AMORTISATION = auto()

    @property
    def sql(self) -> SQL:
        return SQL(str(self.value))

    def of(self, alias: str) -> SQL:
        return SQL("%s = %s", SQL.identifier(alias, "operation"), self.value)


class Grounds(IntEnum):
    """What an operation was told by."""

    LINES = 0
    DOCUMENT = auto()
    USER = auto()


class PartySource(IntEnum):
    """Where a part's third party comes from."""

    ITEM = 0
    ENTRY = auto()
    BANK = auto()
    # It has none, and cannot go under minor amounts for want of one.
    NEEDED = auto()


class Meaning(NamedTuple):
    name: str
    # How the entry's lines tell it.
    why: str
    # The document whose rules take it, where that is not its own.
    document: Document | None = None
    # Why it is in no record, and what to ask.
    reason: str = ""
    cause: Cause | None = None


_PURCHASE, _SALE, _OPENING = _lt("Purchase"), _lt("Sale"), _lt("Opening or contribution")
_MOVE, _AMORTISATION = _lt("Move between accounts"), _lt("Amortisation")
_REVALUATION, _UNCLEAR, _WITHHOLDING = _lt("Revaluation"), _lt("VAT, unclear"), _lt("Withholding")
_TO_EQUITY = _lt("it credits equity, with no income or expense")
_MOVED = _lt("the amount changes account or third party, and nobody is paid")
_STOCK_USE = _lt("Use of stock or cost of sales")
MEANINGS = {
    Operation.PAYMENT: Meaning(_lt("Payment or balance"), _lt("nothing is bought or sold")),
    Operation.PURCHASE: Meaning(_PURCHASE, _lt("spending that is paid or owed"), Document.PURCHASE),
    Operation.PURCHASE_RETURN: Meaning(
        _lt("Purchase return"), _lt("spending taken back from a supplier"), Document.PURCHASE_REFUND
    ),
    Operation.EARLIER_RETURN: Meaning(
        _lt("Return of an earlier year's purchase"),
        _lt("it reverses, or is reconciled with, a bill of an earlier year"),
        Document.PURCHASE_REFUND,
    ),
    Operation.BANK_CHARGE: Meaning(
        _lt("Bank charge"), _lt("a bank journal charges it to the stock variation account"), Document.PURCHASE
    ),
    Operation.SALE: Meaning(_SALE, _lt("income that is earned"), Document.SALE),
    Operation.SALE_RETURN: Meaning(_lt("Sales return"), _lt("income given back to a customer"), Document.SALE_REFUND),
    Operation.LOWER_INCOME: Meaning(_lt("Less income"), _lt("a debit to income that is no return"), Document.SALE),
    Operation.MOVE: Meaning(_MOVE, _MOVED),
    Operation.UNNAMED_MOVE: Meaning(
        _MOVE, _lt("it names no third party, so nothing moves"), None, "unnamed_move", causes.UNNAMED_MOVE
    ),
    Operation.UNTOLD_MOVE: Meaning(_MOVE, _MOVED, cause=causes.UNTOLD_MOVE),
    Operation.MARKED_MOVE: Meaning(_MOVE, _lt("one of its sides is left out, so nothing moves"), None, "marked"),
    Operation.EARLIER_MOVE: Meaning(_MOVE, _lt("what it moves was booked before the period"), None, "earlier_move"),
    Operation.STOCK_USE: Meaning(_STOCK_USE, _lt("it pays nobody"), None, "stock"),
    Operation.UNTOLD_STOCK: Meaning(_STOCK_USE, _lt("it pays nobody"), None, "stock", causes.UNTOLD_STOCK),
    Operation.UNTOLD_USE: Meaning(
        _STOCK_USE, _lt("it pays nobody"), Document.PURCHASE, "stock", causes.MAY_BE_CORRECTION
    ),
    Operation.WEAR: Meaning(_lt("Depreciation or provision"), _lt("it pays nobody"), None, "not_a_payment"),
    Operation.AMORTISATION: Meaning(_AMORTISATION, _lt("an asset is charged to expense"), Document.PURCHASE),
    Operation.UNTOLD_AMORTISATION: Meaning(
        _AMORTISATION, _lt("an asset is charged to expense"), Document.PURCHASE, cause=causes.MAY_BE_CORRECTION
    ),
    Operation.AMORTISED: Meaning(_AMORTISATION, _lt("an asset is charged to expense"), None, "not_a_payment"),
    Operation.DISPOSAL: Meaning(
        _lt("Asset sold or written off"), _lt("it does not go back to a supplier"), None, "not_a_payment"
    ),
    Operation.ADJUSTMENT: Meaning(_lt("Adjustment"), _lt("nothing is paid or owed for it"), None, "not_a_payment"),
    Operation.WRITE_OFF: Meaning(_lt("Debt written off"), _lt("the customer is paid nothing"), None, "not_a_payment"),
    Operation.CANCELLED: Meaning(
        _lt("Nothing"), _lt("lines of one account and third party cancel out"), None, "cancelled_in_entry"
    ),
    Operation.OPENING: Meaning(_OPENING, _lt("it is the company's opening entry"), None, "opening"),
    Operation.CONTRIBUTION: Meaning(_OPENING, _TO_EQUITY, None, "opening"),
    Operation.ASSETS_CONTRIBUTED: Meaning(
        _OPENING, _lt("assets come in against capital"), Document.PURCHASE, "opening", causes.ASSETS_CONTRIBUTED
    ),
    Operation.CLOSING: Meaning(_lt("Closing"), _lt("income and expenses go to the year's result"), None, "closing"),
    Operation.EXCHANGE: Meaning(_lt("Exchange difference"), _lt("it settles a balance in a foreign currency")),
    Operation.REVALUATION: Meaning(_REVALUATION, _lt("it restates a balance in a foreign currency")),
    Operation.EARLIER_REVALUATION: Meaning(_REVALUATION, _lt("it undoes one of an earlier year"), None, "unrealised"),
    Operation.VAT_SETTLEMENT: Meaning(_lt("VAT settlement"), _lt("it empties VAT accounts"), None, "vat_settlement"),
    Operation.IMPORT_VAT: Meaning(
        _lt("VAT on an import"), _lt("input VAT is paid or owed apart from its base"), Document.PURCHASE
    ),
    Operation.VAT_TO_COST: Meaning(_lt("VAT carried to cost"), _lt("input VAT moves to spending"), Document.PURCHASE),
    Operation.VAT_FROM_COST: Meaning(
        _lt("VAT taken out of cost"), _lt("input VAT comes back from spending"), Document.PURCHASE
    ),
    Operation.UNCLEAR_VAT: Meaning(
        _UNCLEAR, _lt("it has no base, and may be no settlement"), None, "unread", causes.VAT_ALONE
    ),
    Operation.UNTOLD_VAT: Meaning(
        _UNCLEAR, _lt("no tax says whether its account is for purchases or sales"), None, "unread", causes.UNTOLD_VAT
    ),
    Operation.NOT_DUE: Meaning(_lt("Tax not yet due"), _lt("it counts when it is paid"), None, "not_due"),
    Operation.WITHHOLDING: Meaning(_WITHHOLDING, _lt("it goes with its third party's payment or sale")),
    Operation.WITHHELD_AT_PAYMENT: Meaning(_WITHHOLDING, _lt("it goes with the invoices that this entry pays")),
    Operation.SELF_WITHHOLDING: Meaning(
        _lt("Self-withholding"), _lt("the company owes it itself"), None, "self_withholding"
    ),
    Operation.TAX_PAYMENT: Meaning(_lt("Tax paid or offset"), _lt("it undoes no purchase or sale")),
}
BY_DOCUMENT = {
    Document.ENTRY: Operation.PAYMENT,
    Document.SALE: Operation.SALE,
    Document.SALE_REFUND: Operation.SALE_RETURN,
    Document.PURCHASE: Operation.PURCHASE,
    Document.PURCHASE_REFUND: Operation.PURCHASE_RETURN,
}
# What the user can say that an entry is, and the items that it then holds for. The others are read as usual.
# A move and VAT carried to cost take none outright: they change how the items pair up.
CHOICES = {
    "purchase": (Operation.PURCHASE, {*chart.SPENDING, Kind.VAT}),
    "purchase_return": (Operation.PURCHASE_RETURN, {*chart.SPENDING, Kind.VAT}),
    "earlier_return": (Operation.EARLIER_RETURN, {*chart.SPENDING, Kind.VAT}),
    "sale": (Operation.SALE, {*chart.INCOME, Kind.VAT}),
    "sale_return": (Operation.SALE_RETURN, {*chart.INCOME, Kind.VAT}),
    "move": (Operation.MOVE, set()),
    "internal": (Operation.ADJUSTMENT, {*chart.SPENDING, *chart.INCOME, Kind.VAT}),
    "amortisation": (Operation.AMORTISATION, set(chart.SPENDING)),
    "exchange": (Operation.EXCHANGE, {Kind.EXPENSE, Kind.INCOME}),
    "vat_settlement": (Operation.VAT_SETTLEMENT, {Kind.VAT}),
    "import_vat": (Operation.IMPORT_VAT, {Kind.VAT}),
    "vat_to_cost": (Operation.VAT_TO_COST, set()),
    "opening": (Operation.OPENING, set(Kind)),
    "closing": (Operation.CLOSING, set(Kind)),
}
