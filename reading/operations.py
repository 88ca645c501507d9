"""What a part of an entry can be, and what follows from each answer."""

from enum import IntEnum, auto
from typing import NamedTuple

from ..muisca.problems import _lt
from . import chart
from .chart import Kind


class Document(IntEnum):
    """What Odoo says that an item belongs to. Expenses and till sessions count as bills and invoices."""

    ENTRY = 0
    SALE = 1
    SALE_REFUND = 2
    PURCHASE = 3
    PURCHASE_REFUND = 4


class Operation(IntEnum):
    """Stored sums hold these numbers, so new ones go last."""

    PAYMENT = 0
    PURCHASE = auto()
    PURCHASE_RETURN = auto()
    EARLIER_RETURN = auto()
    BANK_CHARGE = auto()
    SALE = auto()
    SALE_RETURN = auto()
    LOWER_INCOME = auto()
    RECLASSIFICATION = auto()
    UNNAMED_RECLASSIFICATION = auto()
    LEFT_OUT_RECLASSIFICATION = auto()
    EARLIER_RECLASSIFICATION = auto()
    STOCK_USE = auto()
    DEPRECIATION = auto()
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
    UNKNOWN_VAT = auto()
    NOT_DUE = auto()
    WITHHOLDING = auto()
    WITHHELD_AT_PAYMENT = auto()
    SELF_WITHHOLDING = auto()
    TAX_PAYMENT = auto()
    WRITE_OFF = auto()
    VAT_FROM_COST = auto()
    UNCLEAR_RECLASSIFICATION = auto()
    STOCK_USE_OR_TRADE = auto()
    STOCK_USE_OR_CORRECTION = auto()
    AMORTISATION_OR_CORRECTION = auto()
    INTERNAL = auto()
    UNREPORTED_RECLASSIFICATION = auto()
    GIVEN_BACK = auto()
    EARLIER_GIVEN_BACK = auto()
    TAX_PAYMENT_OR_REFUND = auto()
    WRITTEN_OFF_IN_DOUBT = auto()
    UNPAID_PURCHASE = auto()
    UNNAMED_INCOME = auto()
    CANCELLED_OR_TRADE = auto()
    CARRIED_TO_COST = auto()


class Grounds(IntEnum):
    """What an operation was read from."""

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
    # It has none, and somebody who only collects owes for it.
    CONSUMERS = auto()
    FILER = auto()
    # It has none, and is only rounding.
    MINOR = auto()


class Meaning(NamedTuple):
    name: str
    # How the entry's lines show it.
    why: str
    # The document whose rules take it, where that is not its own.
    document: Document | None = None
    # Why it is in no record.
    reason: str = ""


_PURCHASE, _SALE, _OPENING = _lt("Purchase"), _lt("Sale"), _lt("Opening or contribution")
_RECLASSIFICATION, _AMORTISATION = _lt("Reclassification"), _lt("Amortisation")
_REVALUATION, _UNCLEAR, _WITHHOLDING = _lt("Revaluation"), _lt("VAT, unclear"), _lt("Withholding")
_TO_EQUITY = _lt("it credits equity, with no income or expense")
_NOBODY_IS_PAID = _lt("the amount changes account or third party, and nobody is paid")
_STOCK_USE, _GIVEN_BACK = _lt("Use of stock or cost of sales"), _lt("Withholding given back or written off")
_CANCELLED = Meaning(_lt("Nothing"), _lt("lines of one account and third party cancel out"), None, "cancelled_in_entry")
_TAX_PAYMENT = Meaning(_lt("Tax paid or offset"), _lt("it undoes no purchase or sale"))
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
    Operation.RECLASSIFICATION: Meaning(_RECLASSIFICATION, _NOBODY_IS_PAID),
    Operation.UNNAMED_RECLASSIFICATION: Meaning(
        _RECLASSIFICATION, _lt("it names no third party, so nothing moves"), None, "unnamed_move"
    ),
    Operation.UNCLEAR_RECLASSIFICATION: Meaning(_RECLASSIFICATION, _lt("nothing says which items it takes")),
    Operation.LEFT_OUT_RECLASSIFICATION: Meaning(
        _RECLASSIFICATION, _lt("one of its sides is left out, so nothing moves"), None, "marked"
    ),
    Operation.EARLIER_RECLASSIFICATION: Meaning(
        _RECLASSIFICATION, _lt("what it takes was booked in another period"), None, "earlier_move"
    ),
    Operation.UNREPORTED_RECLASSIFICATION: Meaning(
        _RECLASSIFICATION, _lt("what it takes was no purchase or sale, so nothing moves"), None, "not_a_payment"
    ),
    Operation.STOCK_USE: Meaning(_STOCK_USE, _lt("it pays nobody"), None, "stock"),
    Operation.STOCK_USE_OR_TRADE: Meaning(_STOCK_USE, _lt("it pays nobody"), None, "stock"),
    Operation.STOCK_USE_OR_CORRECTION: Meaning(_STOCK_USE, _lt("it pays nobody"), Document.PURCHASE, "stock"),
    Operation.DEPRECIATION: Meaning(_lt("Depreciation or provision"), _lt("it pays nobody"), None, "not_a_payment"),
    Operation.AMORTISATION: Meaning(_AMORTISATION, _lt("an asset is charged to expense"), Document.PURCHASE),
    Operation.AMORTISATION_OR_CORRECTION: Meaning(
        _AMORTISATION, _lt("an asset is charged to expense"), Document.PURCHASE
    ),
    Operation.AMORTISED: Meaning(_AMORTISATION, _lt("an asset is charged to expense"), None, "not_a_payment"),
    Operation.DISPOSAL: Meaning(
        _lt("Asset sold or written off"), _lt("it does not go back to a supplier"), None, "not_a_payment"
    ),
    Operation.ADJUSTMENT: Meaning(_lt("Adjustment"), _lt("nothing is paid or owed for it"), None, "not_a_payment"),
    Operation.INTERNAL: Meaning(_lt("Internal"), _lt("it pays nobody"), None, "not_a_payment"),
    Operation.WRITE_OFF: Meaning(_lt("Debt written off"), _lt("the customer is paid nothing"), None, "not_a_payment"),
    **dict.fromkeys((Operation.CANCELLED, Operation.CANCELLED_OR_TRADE), _CANCELLED),
    Operation.OPENING: Meaning(_OPENING, _lt("it is the company's opening entry"), None, "opening"),
    Operation.CONTRIBUTION: Meaning(_OPENING, _TO_EQUITY, None, "opening"),
    Operation.ASSETS_CONTRIBUTED: Meaning(
        _OPENING, _lt("assets come in against capital"), Document.PURCHASE, "opening"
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
    Operation.UNCLEAR_VAT: Meaning(_UNCLEAR, _lt("it has no base, and may be no settlement"), None, "unread"),
    Operation.UNKNOWN_VAT: Meaning(
        _UNCLEAR, _lt("no tax says whether its account is for purchases or sales"), None, "unread"
    ),
    Operation.NOT_DUE: Meaning(_lt("Tax not yet due"), _lt("it counts when it is paid"), None, "not_due"),
    Operation.WITHHOLDING: Meaning(_WITHHOLDING, _lt("it goes with its third party's payment or sale")),
    Operation.WITHHELD_AT_PAYMENT: Meaning(_WITHHOLDING, _lt("it goes with the invoices that this entry pays")),
    Operation.SELF_WITHHOLDING: Meaning(
        _lt("Self-withholding"), _lt("the company owes it itself"), None, "self_withholding"
    ),
    **dict.fromkeys((Operation.TAX_PAYMENT, Operation.TAX_PAYMENT_OR_REFUND), _TAX_PAYMENT),
    Operation.GIVEN_BACK: Meaning(_GIVEN_BACK, _lt("it lowers one of this year")),
    Operation.WRITTEN_OFF_IN_DOUBT: Meaning(_GIVEN_BACK, _lt("it lowers one of this year")),
    Operation.EARLIER_GIVEN_BACK: Meaning(_GIVEN_BACK, _lt("it undoes one of an earlier year")),
    Operation.UNPAID_PURCHASE: Meaning(_PURCHASE, _lt("nothing is paid or owed for it"), Document.PURCHASE),
    Operation.UNNAMED_INCOME: Meaning(
        _lt("Adjustment"), _lt("it names nobody, and nothing is collected for it"), Document.SALE, "not_a_payment"
    ),
    Operation.CARRIED_TO_COST: Meaning(
        _lt("Carried to cost"), _lt("it stays what it was where it was first booked"), None, "stock"
    ),
}
PAYING_TAX = (Operation.TAX_PAYMENT, Operation.TAX_PAYMENT_OR_REFUND)
GIVING_BACK = (Operation.GIVEN_BACK, Operation.EARLIER_GIVEN_BACK, Operation.WRITTEN_OFF_IN_DOUBT)
BY_DOCUMENT = {
    Document.ENTRY: Operation.PAYMENT,
    Document.SALE: Operation.SALE,
    Document.SALE_REFUND: Operation.SALE_RETURN,
    Document.PURCHASE: Operation.PURCHASE,
    Document.PURCHASE_REFUND: Operation.PURCHASE_RETURN,
}
# What the user can say that an entry is, and the items that it then holds for. The others are read as usual.
# A reclassification and VAT carried to cost take none outright: they change how the items pair up.
CHOICES = {
    "purchase": (Operation.PURCHASE, {*chart.SPENDING, Kind.VAT}),
    "purchase_return": (Operation.PURCHASE_RETURN, {*chart.SPENDING, Kind.VAT}),
    "earlier_return": (Operation.EARLIER_RETURN, {*chart.SPENDING, Kind.VAT}),
    "sale": (Operation.SALE, {*chart.INCOME, Kind.VAT}),
    "sale_return": (Operation.SALE_RETURN, {*chart.INCOME, Kind.VAT}),
    "move": (Operation.RECLASSIFICATION, set()),
    "internal": (Operation.INTERNAL, {*chart.SPENDING, *chart.INCOME, Kind.VAT}),
    "amortisation": (Operation.AMORTISATION, set(chart.SPENDING)),
    "exchange": (Operation.EXCHANGE, {Kind.EXPENSE, Kind.INCOME}),
    "vat_settlement": (Operation.VAT_SETTLEMENT, {Kind.VAT}),
    "import_vat": (Operation.IMPORT_VAT, {Kind.VAT}),
    "vat_to_cost": (Operation.VAT_TO_COST, set()),
    "tax_payment": (Operation.TAX_PAYMENT, {Kind.WITHHELD, Kind.SUFFERED}),
    "given_back": (Operation.GIVEN_BACK, {Kind.WITHHELD, Kind.SUFFERED}),
    "earlier_given_back": (Operation.EARLIER_GIVEN_BACK, {Kind.WITHHELD, Kind.SUFFERED}),
    "opening": (Operation.OPENING, set(Kind)),
    "closing": (Operation.CLOSING, set(Kind)),
}
