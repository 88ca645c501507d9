"""The one table of what each account is to an entry: by its place in the PUC, and by Odoo's type for it."""

import re
from enum import IntEnum, auto
from functools import cache
from typing import NamedTuple

from ..muisca.text import fold
from .natures import NATURES, Verdict


class Kind(IntEnum):
    OTHER = 0
    CASH = auto()
    RECEIVABLE = auto()
    PAYABLE = auto()
    DEBT = auto()  # anything else that is owed, by the company or to it
    STOCK = auto()
    ASSET = auto()
    PREPAID = auto()
    EXPENSE = auto()
    AMORTISATION = auto()
    DEPRECIATION = auto()  # the expense of depreciation, allowances and provisions
    DISPOSAL_LOSS = auto()
    COST_OF_SALES = auto()
    MATERIALS = auto()
    PRODUCTION = auto()
    ALLOWANCE = auto()  # accumulated depreciation too
    PROVISION = auto()
    CAPITAL = auto()
    INVESTMENT = auto()
    INCOME = auto()
    SALES_RETURNS = auto()
    DISPOSAL_GAIN = auto()
    VAT = auto()  # consumption tax too
    WITHHELD = auto()  # by the company
    SUFFERED = auto()  # withheld from it
    SELF_WITHHELD = auto()
    VAT_IN_COST = auto()


class Says(IntEnum):
    """A specific account says what it holds. A catch-all says only where a cost or an income is carried."""

    WHAT = 0
    WHERE = 1


# The longest prefix wins.
PREFIXES = {
    Kind.CASH: "11",
    Kind.RECEIVABLE: "1305 1390",
    Kind.PAYABLE: "22 2335 1330 2605",
    Kind.DEBT: "13 2 2610 2615",
    Kind.STOCK: "14",
    Kind.ASSET: "15 16",
    Kind.PREPAID: "17",
    Kind.EXPENSE: "5",
    Kind.AMORTISATION: "5165 5265 7365",
    Kind.DEPRECIATION: "5160 5260 5199 5299",
    Kind.DISPOSAL_LOSS: "5310",
    Kind.VAT_IN_COST: "511570",
    Kind.COST_OF_SALES: "6",
    Kind.MATERIALS: "71",
    Kind.PRODUCTION: "7",
    Kind.ALLOWANCE: "1399 1499 1592 1593 1594 1595 1596 1597 1598 1599 1698 1699 1798",
    Kind.PROVISION: "26",
    Kind.CAPITAL: "3",
    Kind.INVESTMENT: "12",
    Kind.INCOME: "4",
    Kind.SALES_RETURNS: "4175 4275",
    Kind.DISPOSAL_GAIN: "4245 4248",
    Kind.VAT: "2408",
    Kind.WITHHELD: "2365 2366 2367 2368",
    Kind.SUFFERED: "1355",
    Kind.SELF_WITHHELD: "236575",
    Kind.OTHER: "38 54 59 171076",
}

# The sides of an entry.
OUTSIDE = frozenset({Kind.CASH, Kind.RECEIVABLE, Kind.PAYABLE, Kind.DEBT})
ASSETS = frozenset({Kind.STOCK, Kind.ASSET, Kind.PREPAID})
PRODUCTION = frozenset({Kind.MATERIALS, Kind.PRODUCTION})
CHARGES = frozenset({Kind.AMORTISATION, Kind.DEPRECIATION, Kind.DISPOSAL_LOSS})
COSTS = frozenset({Kind.EXPENSE, Kind.VAT_IN_COST, Kind.COST_OF_SALES, *PRODUCTION, *CHARGES})
SPENDING = ASSETS | COSTS
ALLOWANCES = frozenset({Kind.ALLOWANCE, Kind.PROVISION})
INCOME = frozenset({Kind.INCOME, Kind.SALES_RETURNS, Kind.DISPOSAL_GAIN})
TAX = frozenset({Kind.VAT, Kind.WITHHELD, Kind.SUFFERED, Kind.SELF_WITHHELD})
# A customer's or a supplier's account.
TRADE = frozenset({Kind.RECEIVABLE, Kind.PAYABLE})

# Odoo's type says more than a code that only tells the side, or that tells nothing.
OUTSIDE_TYPES = {
    "asset_cash": Kind.CASH,
    "liability_credit_card": Kind.CASH,
    "asset_receivable": Kind.RECEIVABLE,
    "liability_payable": Kind.PAYABLE,
}
OTHER_TYPES = {
    **OUTSIDE_TYPES,
    **dict.fromkeys(("equity", "equity_unaffected"), Kind.CAPITAL),
    **dict.fromkeys(("income", "income_other"), Kind.INCOME),
    **dict.fromkeys(("expense", "expense_other"), Kind.EXPENSE),
    "expense_direct_cost": Kind.COST_OF_SALES,
    "expense_depreciation": Kind.DEPRECIATION,
}
NATIONAL_TAXES = ("2365", "2367", "2404", "2408")
TAXES_OWED = ("2365", "2367", "2368", "24")
ROUNDING_ACCOUNTS = ("42", "5115", "5215", "5195", "5295", "53")
# What a late return adds: interest and fines.
LATE_CHARGES = ("530520", "5315", "5395")
# Costs and work in progress.
CATCH_ALLS = ("61", "71", "73", "74", "1410", "1415", "1417", "1420", "1425", "1428")
# Income that does not say what was sold. Nor do the services of 41, which construction is among.
OTHER_INCOME, CONSTRUCTION = ("4205", "4250", "4255", "4265", "4295"), "4130"
# Those whose usual concept needs no confirming.
PLAIN_CATCH_ALLS = ("6135", "71", "74")
# Income that can come from the public at large.
COUNTER_SALES = ("41", "4205", "4275", "4280")
# Who owes here only collects what others paid.
COLLECTORS = ("1380",)
# What a bank charges or credits by itself.
BANK_PREFIXES = ("5305", "4210")
# The PUC has no account for the tax on financial transactions.
TRANSACTION_TAX = re.compile(r"\bgmf\b|\b4 ?(x|por)? ?(1 ?000|mil)\b|cuatro por mil|movimientos? financieros?")
# Against a customer's account, with nothing bought, these write a debt off.
WRITE_OFFS = ("5195", "5295", "5199", "5299", "5305", "5310", "5315", "5395")
# Among them, what a customer can earn: commissions, interest, discounts and donations.
PAID_FOR = ("519505", "529505", "530515", "530520", "530535", "539525")
EXCHANGE_PREFIXES = ("530525", "421020")
# Odoo posts exchange differences here, where the PUC has bank charges and interest.
SHARED_EXCHANGE_PREFIXES = ("530505", "421005")
_KINDS = {prefix: kind for kind, prefixes in PREFIXES.items() for prefix in prefixes.split()}
_LONGEST = max(map(len, _KINDS))


def _by_code(code: str) -> Kind | None:
    return next((_KINDS[code[:size]] for size in range(_LONGEST, 0, -1) if code[:size] in _KINDS), None)


@cache
def _kind(code: str, number: str, type_: str) -> Kind:
    kind, own = _by_code(code), _by_code(number)
    # Fees or wages on a cost account are still carried as cost.
    if own in SPENDING and kind in SPENDING and kind != Kind.VAT_IN_COST:
        kind = Kind.EXPENSE if own == Kind.VAT_IN_COST else own
    if kind is None:
        return OTHER_TYPES.get(type_, Kind.OTHER)
    return OUTSIDE_TYPES.get(type_, kind) if kind in OUTSIDE else kind


class Account(NamedTuple):
    # Where the PUC has what it holds: its own number, unless a witness says otherwise.
    code: str
    type: str
    is_transaction_tax: bool = False
    # What the user answered about a VAT account, if anything.
    vat_use: str = ""
    own_number: str = ""
    verdict: Verdict = Verdict()
    says: Says = Says.WHAT
    # These go by its name.
    is_non_deductible: bool = False
    is_bad_debt: bool = False
    is_consumption_tax: bool = False
    # Of an account of income tax withheld: on what.
    withheld_on: str = ""
    # Of an account of costs payable: for what.
    owed_for: str = ""

    @property
    def number(self) -> str:
        """Return its code in the company's chart."""
        return self.own_number or self.code

    def read_as(self, verdict: Verdict) -> "Account":
        account = self._replace(verdict=verdict, own_number=self.number, code=NATURES[verdict.nature].code or self.code)
        return account._replace(is_non_deductible=True) if verdict.nature == "tax_interest" else account

    @property
    def kind(self) -> Kind:
        return _kind(self.code, self.own_number or self.code, self.type)

    @property
    def is_suppliers(self) -> bool:
        return self.kind == Kind.PAYABLE and (self.code.startswith("22") or self.type == "liability_payable")

    @property
    def is_write_off(self) -> bool:
        """Tell an account that writes a debt off when it stands against a customer's."""
        return self.code.startswith(WRITE_OFFS) and not (self.code.startswith(PAID_FOR) or self.is_transaction_tax)

    @property
    def says_bad_debt(self) -> bool:
        return self.is_bad_debt or self.code.startswith(("5199", "5299", "5310"))

    @property
    def is_expense_among_stock(self) -> bool:
        """Odoo's stock variation account, at which its model for bank fees points."""
        return self.kind == Kind.STOCK and self.type == "expense"

    @property
    def is_banks_own(self) -> bool:
        return self.number.startswith(BANK_PREFIXES) or self.is_transaction_tax or self.is_expense_among_stock


def names_transaction_tax(name: str) -> bool:
    return bool(TRANSACTION_TAX.search(fold(name)))
