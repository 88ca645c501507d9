"""Step 6: which of an entry's deals a tax is on, and which invoices the entry pays while it withholds."""

from collections.abc import Iterable
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from . import chart
from .chart import Kind
from .operations import PartySource
from .outline import Outline
from .parts import Invoice, Leg
from .sharing import ZERO, grouped, summed, total
from .taxes import HIGHEST_VAT, Use
from .trade import Deal, Flow


class Base(NamedTuple):
    flow: Flow
    amount: Decimal
    # For a tax that names nobody: the flow's only third party, and where that comes from.
    party: int | None
    party_source: PartySource
    # It names nobody, and is too large to be on what names nobody.
    is_of_several: bool


class Bases:
    """The deals of each flow, summed by third party. What is paid to DIAN bears no tax."""

    def __init__(self, outline: Outline, deals: Iterable[Deal], taxes: list[Leg]) -> None:
        self._dian = outline.company.dian_ids
        self.amounts: dict[Flow, dict[int | None, Decimal]] = {flow: {} for flow in Flow}
        self.sources: dict[tuple[Flow, int | None], PartySource] = {}
        for flow, amount, party, source in deals:
            if party not in self._dian:
                self.amounts[flow][party] = self.amounts[flow].get(party, ZERO) + abs(amount)
                self.sources[flow, party] = max(source, self.sources.get((flow, party), source))
        self.totals = {flow: total(amounts.values()) for flow, amounts in self.amounts.items() if amounts}
        self.parties = {party for _, party in self.sources}
        self._alike = summed(((leg.party, leg.line.subject, leg.rest > 0), abs(leg.rest)) for leg in taxes)

    def is_named(self, leg: Leg) -> bool:
        return bool(leg.party) and leg.party not in self._dian

    def of(self, leg: Leg) -> Base | None:
        is_debit = leg.rest > 0
        if leg.kind == Kind.SUFFERED:
            return self._in(leg, Flow.SOLD if is_debit else Flow.TAKEN_BACK, True)
        if leg.kind != Kind.VAT:
            return self._in(leg, Flow.RETURNED if is_debit else Flow.BOUGHT, True)
        spending, income = (Flow.BOUGHT, Flow.TAKEN_BACK) if is_debit else (Flow.RETURNED, Flow.SOLD)
        fits = {spending: leg.use != Use.OUTPUT, income: leg.use != Use.INPUT}
        found = (self._in(leg, flow, goes_its_way) for flow, goes_its_way in fits.items())
        return max(filter(None, found), key=lambda base: (fits[base.flow], base.amount), default=None)

    def _in(self, leg: Leg, flow: Flow, goes_its_way: bool) -> Base | None:
        """A tax's base is its own third party's, or else what names nobody. One that names nobody, or DIAN, can take
        the whole flow's, unless its account goes the other way."""
        amounts, is_named = self.amounts[flow], self.is_named(leg)
        if not amounts:
            return None
        own, size = amounts.get(leg.party, ZERO), self._alike[leg.party, leg.line.subject, leg.rest > 0]
        may_take_all = goes_its_way and (not leg.party or flow in (Flow.BOUGHT, Flow.SOLD))
        amount = own or (amounts.get(None, ZERO) if is_named else self.totals[flow] if may_take_all else ZERO)
        # VAT that may well be a settlement or an import must fit 19%.
        is_unlikely = leg.kind == Kind.VAT and not is_named and (leg.party or not goes_its_way)
        if amount * (HIGHEST_VAT if is_unlikely else 1) <= size:
            return None
        if len(amounts) == 1:
            [party] = amounts
            return Base(flow, amount, None if is_named else party, self.sources[flow, party], False)
        is_of_several = not is_named and size > own * HIGHEST_VAT
        return Base(flow, amount, None, self.sources.get((flow, leg.party), PartySource.ITEM), is_of_several)


class Settlement:
    """What an entry does to one side of a customer's or a supplier's account."""

    def __init__(self, outline: Outline, party: int, legs: list[Leg]) -> None:
        self.outline, self.party, self.is_debit = outline, party, legs[0].amount > 0
        entry, pays_off = outline.entry, self.is_debit == (legs[0].kind == Kind.PAYABLE)
        lines = (line for leg in legs for line in leg.lines) if pays_off and entry.turn > 0 else ()
        self._matches = [match for line in lines for match in entry.matches.get(line.id, ()) if match.invoiced]
        self.paid = total(match.amount for match in self._matches)

    @cached_property
    def invoices(self) -> tuple[Invoice, ...]:
        """An entry that holds the withholding alone pays little, and stands for the whole invoice."""
        outline = self.outline
        pays = outline.credits(*chart.OUTSIDE) if self.is_debit else outline.debits(*chart.OUTSIDE)
        paid = summed((match._replace(amount=ZERO), match.amount) for match in self._matches)
        shares = ((match.entry_id, amount / match.invoiced) for match, amount in paid.items() if amount)
        whole = Decimal(1)
        return tuple(Invoice(id_, self.party, share, min(share, whole) if pays else whole) for id_, share in shares)


def settlements_of(outline: Outline) -> dict[tuple[Kind, bool], dict[int | None, Settlement]]:
    """Return them by kind of account and side, and then by third party."""
    legs = (leg for leg in outline.legs if leg.kind in chart.TRADE and not (leg.settled or leg.line.document))
    settlements: dict[tuple[Kind, bool], dict[int | None, Settlement]] = {}
    for side, alike in grouped(legs, lambda leg: (leg.kind, leg.amount > 0)).items():
        by_party = grouped(alike, lambda leg: leg.party)
        settlements[side] = {party: Settlement(outline, party, own) for party, own in by_party.items() if party}
    return settlements
