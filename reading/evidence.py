"""What the witnesses look at: an entry's items as they were posted, and what is known beyond it."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from .answers import Answers
from .chart import Account
from .roles import Role


class Item(NamedTuple):
    id: int
    account_id: int
    party: int | None
    # Debit less credit, turned round in a reversal or a credit note.
    amount: Decimal
    # Of a tax line, the tax or group that its bases bear; and of a base, its taxes.
    tax_id: int | None = None
    tax_ids: Sequence[int] = ()
    # "goods" or "services", by its product's type.
    product: str = ""


class Case(NamedTuple):
    day: date
    items: Sequence[Item]
    is_invoice: bool = False
    # What was withheld from it when it was paid, each with whether that payment was for nothing else.
    withheld_later: Sequence[tuple[Item, bool]] = ()


class Knowledge(NamedTuple):
    accounts: Mapping[int, Account]
    # Those that hold income tax, withheld by the company or from it.
    withholding_ids: frozenset[int]
    answers: Answers
    role_of: Callable[[int | None], Role]
    # When each debit to an asset's account was made, with its amount; no day if it came with an opening balance.
    acquired: Callable[[int], Sequence[tuple[date | None, Decimal]]] = lambda _account_id: ()
    dian_ids: frozenset[int] = frozenset()

    def code(self, item: Item) -> str:
        return self.accounts[item.account_id].code
