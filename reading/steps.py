"""The steps in their order. An entry is read alone, but for its reclassifications, which need the items they take."""

from typing import NamedTuple

from .entry import Company, Entry
from .legs import gather
from .outline import Outline
from .pairing import pairs_of
from .parts import Leg, Part, parts_of
from .tax_lines import read_taxes
from .trade import deals_of
from .transfers import Transfer, transfers_of


class Reading(NamedTuple):
    entry: Entry
    legs: list[Leg]
    # Its parts are whole once `reclassifications.follow` has recorded these.
    transfers: list[Transfer]

    def places(self) -> set[tuple[int, int]]:
        """Return the accounts and third parties that its transfers are between."""
        return {place for transfer in self.transfers for place in transfer.places if place[1]}

    def parts(self) -> list[Part]:
        return [part for leg in self.legs for part in parts_of(self.entry, leg)]


def read(entry: Entry, company: Company) -> Reading:
    legs = gather(entry, company)
    outline = Outline(entry, legs, company)
    transfers = transfers_of(outline, pairs_of(outline))
    read_taxes(outline, deals_of(outline), transfers)
    return Reading(entry, legs, transfers)


def as_posted(entry: Entry, company: Company) -> Reading:
    """Read an invoice, a bill or a payment that explains itself."""
    return Reading(entry, gather(entry, company), [])
