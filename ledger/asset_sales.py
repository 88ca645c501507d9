"""Sales of fixed assets. DIAN asks for the price, and the income accounts hold only the gain."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple

from ..reading import chart
from ..reading.answers import About
from ..reading.chart import Kind
from ..reading.natures import Verdict
from ..reading.sharing import ZERO, grouped
from .books import Books
from .parts import VERDICT_SHIFT
from .whole_entries import Entry, Share, credited, debited, entries_with, total

GAINS = "4245"
# The topic of the question that asks which to report.
ASSET_SOLD = About("asset_sold")


class AssetSale(NamedTuple):
    buyer_id: int | None
    price: Decimal
    gain: Decimal
    # The item of its gain, or of its loss.
    item_id: int = 0


def _price(entry: Entry) -> Decimal:
    """Return what is received or owed for an asset: all that comes in, less taxes and other income."""
    received = (line for line in debited(entry) if line.kind in (*chart.OUTSIDE, Kind.SUFFERED))
    others = (line for line in credited(entry) if line.kind in (Kind.VAT, Kind.SELF_WITHHELD, Kind.INCOME))
    return total(received) + total(others)


def _sales(books: Books) -> Iterator[AssetSale]:
    for entry in entries_with(books, [*books.starting_with(GAINS), *books.of_kind(Kind.DISPOSAL_LOSS)]):
        gains = [line for line in entry if line.code.startswith(GAINS)]
        # An asset that goes back to its supplier, or is lost, is not sold.
        buyers = [line.party for line in debited(entry) if line.kind in (Kind.CASH, Kind.RECEIVABLE, Kind.DEBT)]
        if gains or (buyers and any(line.kind == Kind.ASSET for line in credited(entry))):
            buyer, turn = next(filter(None, [*(line.party for line in gains), *buyers]), None), entry[0].turn
            result = gains or [line for line in entry if line.kind == Kind.DISPOSAL_LOSS]
            yield AssetSale(buyer, max(_price(entry), ZERO) * turn, -total(gains) * turn, result[0].id)


def by_buyer(books: Books) -> list[AssetSale]:
    sales = grouped(_sales(books), lambda sale: sale.buyer_id).items()
    return [
        AssetSale(buyer, sum((each.price for each in own), ZERO), sum((each.gain for each in own), ZERO))
        for buyer, own in sales
    ]


def book_values(books: Books, verdicts: Mapping[int, Verdict]) -> Iterator[Share]:
    """Return what each gain falls short of its price, once the user has chosen to report prices."""
    for sale in _sales(books) if books.answers.choice(ASSET_SOLD) == "price" else ():
        nature = Verdict(verdicts[sale.item_id].nature if sale.item_id in verdicts else "")
        yield Share(sale.item_id, sale.buyer_id, sale.gain - sale.price, nature.number << VERDICT_SHIFT)
