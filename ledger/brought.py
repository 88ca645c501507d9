"""What a filer has brought from another program for a year: its trial balances, and their accounts."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import NamedTuple

# The ids of a trial balance's accounts start here, so that they and Odoo's can be in one chart.
FIRST_ACCOUNT = 1 << 23


def is_brought(account_id: int | None) -> bool:
    return (account_id or 0) >= FIRST_ACCOUNT


class File(NamedTuple):
    id: int
    name: str
    first: date
    last: date
    # It changes when its rows do.
    mark: str
    # Debit less credit, by account: what moved, and the closing balance.
    moved: Mapping[int, Decimal]
    closing: Mapping[int, Decimal]

    def lies_in(self, first: date, last: date) -> bool:
        return first <= self.first and self.last <= last

    def meets(self, first: date, last: date) -> bool:
        return first <= self.last and self.first <= last
