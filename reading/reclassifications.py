"""Step 8: which items each reclassification takes. What they were, and what was chosen on them, goes along.

A bill's line of 10M is marked non-deductible, and Change Account takes it to 5135: 5004 gets 10M, non-deductible, and
the bill's withholding. An entry that names no item takes the only possible match, or asks.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from .entry import Choices, Company
from .holdings import NO_TAXES, Holding, Lot, Taken, Traits
from .lots import Holdings
from .operations import Operation
from .parts import Leg, Share
from .sharing import ZERO, apportion, grouped, lay_over, summed, total
from .steps import Reading
from .transfers import OR_CORRECTION, Transfer, is_change_of_account, place_of

# A key for the named items of any third party. No contact has this id.
ANYBODY = 0
IN_DOUBT = {doubt: plain for plain, doubt in OR_CORRECTION.items()}


class Reclassified(NamedTuple):
    """The fraction of an item that ends on another item's account. Its taxes follow it there."""

    origin_id: int
    item_id: int
    fraction: Decimal


class Reclassification:
    """One entry's transfers."""

    def __init__(self, reading: Reading, holdings: Holdings, borne: dict[Lot, Decimal]) -> None:
        self.entry, self.holdings, self.borne = reading.entry, holdings, borne
        self.brought: dict[Leg, list[tuple[Lot, Decimal]]] = defaultdict(list)
        self._named: dict[tuple[int, int | None], list[Lot]] = defaultdict(list)
        named = (each for id_ in self.entry.named_ids for each in holdings.of_item.get(id_, ()))
        for account_id, lot in sorted(named, key=lambda each: (each[1].day, each[1].amount)):
            for party in {lot.partner, lot.traits.choices.party or lot.partner, ANYBODY}:
                self._named[account_id, party].append(lot)

    def _holding(self, leg: Leg, party: int | None) -> Holding:
        return self.holdings.on[place_of(leg, party)]

    def _named_on(self, leg: Leg, party: int | None, amount: Decimal) -> list[Lot]:
        """Return the named lots that a leg can take an amount from."""
        account_id, own = leg.line.account_id, leg.line.partner or leg.party
        keys = (own,) if own else (party, None) if party else (None, ANYBODY)
        lots = [
            lot for lot in next(filter(None, (self._named.get((account_id, key)) for key in keys)), ()) if lot.amount
        ]
        # Change Account gives invoices and credit notes a line each when their analytic accounts differ.
        one_side = [lot for lot in lots if lot.amount * amount > 0]
        net = total(lot.amount for lot in lots)
        return one_side if net != amount == total(lot.amount for lot in one_side) else lots if net * amount > 0 else []

    def _choose(self, leg: Leg, party: int | None, amount: Decimal) -> Taken | None:
        if not (lots := self._named_on(leg, party, amount)):
            if not party:
                return [(None, amount)]
            return self._holding(leg, party).choose(amount, self.entry.day, self.entry.choice != "move")
        sizes: dict[Lot | None, Decimal] = {lot: lot.amount for lot in lots}
        return list(apportion(amount, sizes)) if total(sizes.values()) / amount >= 1 else None

    def _takes_whole(self, leg: Leg, party: int | None, amount: Decimal, returns: bool = False) -> bool:
        if self.entry.named_ids or not party:
            return bool(self._named_on(leg, party, amount))
        holding = self._holding(leg, party)
        matches = holding.matches(amount, self.entry.day)
        if any(not returns or any(lot and lot.is_return for lot, _ in match) for match in matches):
            return True
        return self.entry.choice != "move" and holding.matches_last_year(amount, returns)

    def _turned(self, transfers: list[Transfer], party: int | None) -> list[Transfer] | None:
        """Return the transfers the right way round, or None where that is not known.

        A debit to 5135 against 6100 takes a purchase to 5135, or a credit note to 6100. Invoices from one account and
        credit notes from another both go to the third, which takes nothing.
        """
        sources = {transfer.source for transfer in transfers}
        takes = summed(side for each in transfers for side in ((each.source, each.amount), (each.target, -each.amount)))
        returning = {leg for leg in takes if leg not in sources and self._takes_whole(leg, party, takes[leg], True)}
        if not returning:
            return transfers
        rest = [leg for leg in takes if leg not in returning]
        rest = [leg for leg in rest if leg not in sources or not self._takes_whole(leg, party, takes[leg])]
        if len(rest) != 1:
            return None
        [target], day = rest, self.entry.day
        # An earlier year's credit note has its amount, but so has a part of this period's purchases.
        is_earlier = not all(self._holding(leg, party).matches(takes[leg], day) for leg in returning)
        if is_earlier and not self.entry.named_ids and self._holding(target, party).covers(takes[target], day):
            return None
        return [Transfer(leg, target, size, Operation.RECLASSIFICATION) for leg, size in takes.items() if leg != target]

    def _is_plain_use(self, transfer: Transfer, party: int | None) -> bool:
        """Record a typed use of stock or prepaid expenses, unless it is just what was bought, as a correction is."""
        if is_change_of_account(self.entry, transfer.target) or self._takes_whole(
            transfer.source, party, transfer.amount
        ):
            return False
        self._record_use(transfer, party, IN_DOUBT[transfer.operation], transfer.amount)
        return True

    def _record_use(self, transfer: Transfer, party: int | None, operation: Operation, amount: Decimal) -> None:
        transfer.record_as(operation, amount)
        target, traits = transfer.target, Traits(Operation.UNREPORTED_RECLASSIFICATION)
        lot = Lot(self._holding(target, party), 0, target.line.partner, self.entry.day, amount, traits)
        self.brought[target].append((lot, amount))

    def follow(self, transfers: list[Transfer]) -> None:
        groups = grouped(transfers, lambda each: (each.source.party or each.target.party, each.operation))
        for (party, operation), own in groups.items():
            if operation in IN_DOUBT and not (own := [each for each in own if not self._is_plain_use(each, party)]):
                continue
            turned = own if operation in IN_DOUBT else self._turned(own, party)
            for source, from_source in grouped(turned or own, lambda each: each.source).items():
                if turned:
                    self._take(source, party, from_source)
                else:
                    self._doubt(from_source, party)
        self._bring()

    def _take(self, source: Leg, party: int | None, transfers: list[Transfer]) -> None:
        by_target = summed((each._replace(amount=ZERO), each.amount) for each in transfers)
        transfers = [each._replace(amount=amount) for each, amount in by_target.items()]
        are_apart = len(transfers) > 1 and not self.entry.named_ids
        if are_apart and all(self._takes_whole(source, party, each.amount) for each in transfers):
            for each in transfers:
                self._take(source, party, [each])
            return
        taken = self._choose(source, party, total(by_target.values()))
        if taken is None or not (len(transfers) == 1 or _is_clear_where(taken, transfers)):
            self._doubt(transfers, party)
            return
        for transfer, lot, amount in lay_over([(each, each.amount) for each in transfers], taken):
            self._record(transfer, party, lot, amount)
            if lot:
                self.holdings.take(lot, amount)

    def _doubt(self, transfers: list[Transfer], party: int | None) -> None:
        """Nothing goes along. It asks until the user names the items, or chooses something on its line or entry."""
        for transfer in transfers:
            source = transfer.source
            is_answered = self.entry.choice == "move" or any(source.line.choices)
            operation = transfer.operation
            if operation == Operation.RECLASSIFICATION and not is_answered:
                operation = Operation.UNCLEAR_RECLASSIFICATION
            chosen, target_code = _chosen(source, Choices(party)), transfer.target.account.code
            for lot, amount in self._holding(source, party).likeliest(transfer.amount, chosen, target_code):
                # It still has to leave the concept that those lots were reported in.
                bare = lot and Lot(lot.holding, 0, None, lot.day, amount, Traits(verdict=lot.traits.verdict))
                self._record(transfer._replace(operation=operation), party, bare, amount)
                if lot:
                    self.holdings.take(lot, amount)

    def _record(self, transfer: Transfer, party: int | None, lot: Lot | None, amount: Decimal) -> None:
        source, target, _, operation = transfer
        traits = lot.traits if lot else Traits()
        if operation in IN_DOUBT:
            # What an earlier period bought can only be used up.
            is_earlier = traits.operation == Operation.EARLIER_RECLASSIFICATION
            self._record_use(transfer, party, IN_DOUBT[operation] if is_earlier else operation, amount)
            return
        if traits.operation != Operation.RECLASSIFICATION:
            operation = traits.operation
        elif not (party or traits.choices.party):
            operation = Operation.UNNAMED_RECLASSIFICATION
        # A reported third party and a withholding stay behind when the amount goes to somebody else.
        keeps_party = not (source.party and target.party) or source.party == target.party
        carried = traits.choices._replace(party=None) if traits.choices.party == party else traits.choices
        arriving = carried._replace(party=carried.party if keeps_party else None, left_out=False)
        share = Share(amount, operation, None, carried=carried, is_sale_return=traits.is_sale_return)
        transfer.record(share._replace(taken_verdict=traits.verdict), share._replace(carried=arriving))
        if operation == Operation.UNNAMED_RECLASSIFICATION:
            traits = Traits(Operation.UNREPORTED_RECLASSIFICATION)
        elif operation != Operation.EARLIER_RECLASSIFICATION:
            chosen = _chosen(target, arriving._replace(party=arriving.party or target.party or party))
            taxes = traits.taxes if keeps_party else NO_TAXES
            traits = traits._replace(choices=chosen, taxes=taxes, verdict=target.line.verdict)
        origin_id = lot.origin_id if lot and keeps_party else None
        if origin_id and lot in self.borne:
            self.borne[lot] -= amount
        holding = self._holding(target, party)
        new = Lot(
            holding, 0, target.line.partner, self.entry.day, amount, traits, bool(lot and lot.is_return), origin_id
        )
        self.brought[target].append((new, amount))

    def _bring(self) -> None:
        """Put the new lots on their accounts, each under the item that a later entry can name."""
        for leg, lots in self.brought.items():
            for line, lot, amount in lay_over(leg.sizes(self.entry), lots):
                new = replace(lot, item_id=line.id, amount=amount)
                self.holdings.add(line.account_id, new)
                if new.origin_id:
                    self.borne[new] = amount


def _chosen(leg: Leg, carried: Choices) -> Choices:
    """What was chosen on the reclassification's own line wins."""
    own = leg.line.choices
    return Choices(
        own.party or carried.party, own.concept or carried.concept, own.non_deductible or carried.non_deductible
    )


def _is_clear_where(taken: Taken, transfers: list[Transfer]) -> bool:
    """Tell whether it is known which of several accounts each lot goes to: all are alike, or their amounts say."""
    if len({lot and lot.traits for lot, _ in taken}) == 1:
        return True
    sizes = [size for _, size in taken]
    return len(set(sizes)) == len(sizes) and sorted(sizes) == sorted(each.amount for each in transfers)


def _in_order(readings: list[Reading]) -> Iterator[Reading]:
    """Yield each reclassification after those that bring what it may take. Those that name their items go first."""
    by_item = {line.id: reading for reading in readings for line in reading.entry.lines}

    def rank(reading: Reading) -> tuple[object, ...]:
        entry = reading.entry
        names_only_bills = bool(entry.named_ids) and by_item.keys().isdisjoint(entry.named_ids)
        return (
            not names_only_bills,
            entry.day,
            [(leg.account.code, leg.line.party_name, leg.amount) for leg in reading.legs],
        )

    readings = sorted(readings, key=rank)
    bringing = defaultdict(list)
    for reading in readings:
        for transfer in reading.transfers:
            bringing[reading.entry.day, transfer.places[1]].append(reading)
    started: set[int] = set()

    def visit(reading: Reading) -> Iterator[Reading]:
        if reading.entry.id in started:
            return
        started.add(reading.entry.id)
        before = [by_item[id_] for id_ in reading.entry.named_ids if id_ in by_item]
        if not reading.entry.named_ids:
            sources = ((reading.entry.day, transfer.places[0]) for transfer in reading.transfers)
            before = [other for source in sources for other in bringing.pop(source, ())]
        for other in before:
            yield from visit(other)
        yield reading

    for reading in readings:
        yield from visit(reading)


def _is_settled(reading: Reading, first_day: date) -> bool:
    """Record the transfers of an entry that takes nothing: a reversal, or one that was reversed."""
    entry = reading.entry
    is_earlier = entry.original_day is not None and entry.original_day < first_day and entry.choice != "move"
    if not (is_earlier or entry.turn < 0 or entry.is_reversed):
        return False
    for transfer in reading.transfers:
        transfer.record_as(Operation.EARLIER_RECLASSIFICATION if is_earlier else transfer.operation)
    return True


def follow(readings: Iterable[Reading], company: Company, first_day: date, last_day: date) -> list[Reclassified]:
    """Record the transfers of some entries. The others hold what those may take, whole or just those lines."""
    holdings, taking = Holdings(company, first_day, last_day), []
    for reading in readings:
        if reading.transfers and not _is_settled(reading, first_day):
            taking.append(reading)
        holdings.add_entry(reading)
    borne: dict[Lot, Decimal] = {}
    for reading in _in_order(taking):
        Reclassification(reading, holdings, borne).follow(reading.transfers)
    found = summed(((lot.origin_id or 0, lot.item_id), amount) for lot, amount in borne.items())
    return [
        Reclassified(origin_id, item_id, amount / holdings.sizes[origin_id])
        for (origin_id, item_id), amount in found.items()
        if amount and holdings.sizes[origin_id]
    ]
