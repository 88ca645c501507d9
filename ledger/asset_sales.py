"""Sales of fixed assets. DIAN asks for the price, and the income accounts hold only the gain."""

from collections import defaultdict
from decimal import Decimal
from typing import NamedTuple

from ..reading import chart
from ..reading.chart import Kind
from ..reading.sharing import ZERO
from .books import Books
from .whole_entries import Entry, credited, debited, entries_with, total

GAINS = "4245"


class AssetSale(NamedTuple):
    buyer_id: int | None
    price: Decimal
    gain: Decimal


def _price(entry: Entry) -> Decimal:
    """Return what is received or owed for an asset: all that comes in, less taxes and other income."""
    received = (line for line in debited(entry) if line.kind in (*chart.OUTSIDE, Kind.SUFFERED))
    others = (line for line in credited(entry) if line.kind in (Kind.VAT, Kind.SELF_WITHHELD, Kind.INCOME))
    return total(received) + total(others)


def by_buyer(books: Books) -> list[AssetSale]:
    sales: dict[int | None, list[Decimal]] = defaultdict(lambda: [ZERO, ZERO])
    for entry in entries_with(books, [*books.starting_with(GAINS), *books.of_kind(Kind.DISPOSAL_LOSS)]):
        gains = [line for line in entry if line.code.startswith(GAINS)]
        # An asset that goes back to its supplier, or is lost, is not sold.
        buyers = [line.party for line in debited(entry) if line.kind in (Kind.CASH, Kind.RECEIVABLE, Kind.DEBT)]
        if gains or (buyers and any(line.kind == Kind.ASSET for line in credited(entry))):
            buyer = next(filter(None, [*(line.party for line in gains), *buyers]), None)
            sales[buyer][0] += max(_price(entry), ZERO) * entry[0].turn
            sales[buyer][1] -= total(gains) * entry[0].turn
    return [AssetSale(buyer, price, gain) for buyer, (price, gain) in sales.items()]
