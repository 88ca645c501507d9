"""Which collaboration contract each item is under, and for how much of it.

A bill has a line of 6M with a contract's analytic account and one of 4M with none. Its VAT and its withholding follow
the lines that bear them, what is owed follows all the rest, and the payment follows what it is reconciled with.
"""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from enum import IntEnum
from typing import NamedTuple

from .sharing import grouped, summed, total

WHOLE = Decimal(1)
# The fraction of an item that is under each contract. The rest is the company's own.
Shares = Mapping[int, Decimal]


class Role(IntEnum):
    BASE = 0
    TAX = 1
    DEBT = 2
    CASH = 3


class Item(NamedTuple):
    id: int
    entry_id: int
    role: Role
    partner: int | None
    balance: Decimal
    # The contract that the user chose on it, and those of its analytic accounts.
    chosen: int | None = None
    analytic: Shares = {}


class Entry(NamedTuple):
    id: int
    items: Sequence[Item]
    chosen: int | None = None
    of_journal: int | None = None
    # The entry that it reverses, and the items that it reclassifies.
    origin_id: int | None = None
    taken_ids: Sequence[int] = ()
    # A credit note, or else a payment or an exchange difference: it is about whatever it is reconciled with.
    is_refund: bool = False
    settles: bool = False

    def marked(self, item: Item) -> Shares | None:
        """Return what is said of the item itself. What its analytic accounts leave goes by the journal."""
        if item.chosen or self.chosen or not item.analytic or item.role == Role.TAX:
            return {item.chosen: WHOLE} if item.chosen else None
        rest = [(self.of_journal, WHOLE - total(item.analytic.values()))] if self.of_journal else []
        return {id_: share for id_, share in summed([*item.analytic.items(), *rest]).items() if share}

    @property
    def usual(self) -> Shares:
        return {id_: WHOLE} if (id_ := self.chosen or self.of_journal) else {}

    @property
    def is_marked(self) -> bool:
        return bool(self.chosen) or any(self.marked(item) for item in self.items)


def blend(weighted: Iterable[tuple[Shares, Decimal]]) -> Shares:
    pairs = list(weighted)
    if not (whole := total(weight for _, weight in pairs)):
        return {}
    sums = summed((id_, share * weight) for shares, weight in pairs for id_, share in shares.items())
    return {id_: size / whole for id_, size in sums.items() if size}


class Division:
    """`matches` has each item's counterparts, and `bearers` each tax's bases, with pesos. Entries come by date."""

    def __init__(
        self,
        entries: Sequence[Entry],
        matches: Mapping[int, Sequence[tuple[int, Decimal]]],
        bearers: Mapping[int, Sequence[tuple[int, Decimal]]],
    ) -> None:
        self.entries, self.matches, self.bearers = {entry.id: entry for entry in entries}, matches, bearers
        self.items = {item.id: item for entry in entries for item in entry.items}
        self.found: dict[int, Shares] = {}
        # How sure each entry's are. Of two items that are reconciled, the less sure follows the other.
        self.sureness: dict[int, int] = {}
        self._sole: dict[int, Shares | None] = {}
        # For an item that is split among other third parties, as a fund's is among workers: each one's shares.
        self.by_party: dict[int, Mapping[int | None, Shares]] = {}

    def shares(self) -> dict[int, Shares]:
        entries = self.entries.values()
        for entry in sorted(entries, key=lambda entry: not (entry.is_marked or self._goes_by_journal(entry))):
            self._divide(entry)
        followed = {item.id: self._as_settled(item) for item in self.items.values() if item.id in self.matches}
        return {id_: shares for id_, shares in (self.found | followed).items() if shares}

    def _goes_by_journal(self, entry: Entry) -> bool:
        return bool(entry.of_journal) and entry.origin_id not in self.entries

    def _mirrored(self, entry: Entry) -> dict[int, Shares]:
        """Return the shares of a whole reversal's items, each that of the item which it takes back."""
        origin = self.entries.get(entry.origin_id or 0)
        if entry.is_marked or not origin or origin.id not in self.sureness:
            return {}
        theirs = sorted(origin.items, key=lambda item: (item.role, -item.balance, item.id))
        own = sorted(entry.items, key=lambda item: (item.role, item.balance, item.id))
        if [(item.role, -item.balance) for item in theirs] != [(item.role, item.balance) for item in own]:
            return {}
        return {item.id: self._of(other.id) for item, other in zip(own, theirs, strict=True)}

    def _of(self, item_id: int) -> Shares:
        return self.found.get(item_id, {})

    def _inherited(self, entry: Entry) -> Shares:
        """A credit note of a bill that is only partly a contract's has its own marks, or is of the other part."""
        if entry.taken_ids:
            taken = (self.items[id_] for id_ in entry.taken_ids if id_ in self.items)
            return blend((self._of(item.id), abs(item.balance)) for item in taken)
        if entry.origin_id:
            return self._sole.get(entry.origin_id) or {}
        others = [pair for item in entry.items for pair in self.matches.get(item.id, ())]
        if entry.is_refund:
            return blend((self._sole.get(self.items[id_].entry_id) or {}, size) for id_, size in others)
        return blend((self._of(id_), size) for id_, size in others) if entry.settles else {}

    def _divide(self, entry: Entry) -> None:
        usual = entry.usual or ({} if entry.is_marked else self._inherited(entry))
        if not entry.is_marked and (of_origin := self._sole.get(entry.origin_id or 0)) is not None:
            usual = of_origin
        marks = {item.id: shares for item in entry.items if (shares := entry.marked(item)) is not None}
        self.found |= {item.id: marks.get(item.id, usual) for item in entry.items}
        bases = [item for item in entry.items if item.role == Role.BASE or item.id in marks]
        is_even = all(self.found[item.id] == usual for item in bases)
        rest = [item for item in entry.items if item.id not in marks]
        taxes = [item for item in rest if item.role == Role.TAX]
        for tax in (tax for tax in taxes if tax.id in self.bearers and not entry.chosen and not bases):
            self.found[tax.id] = blend((self._of(id_), size) for id_, size in self.bearers[tax.id]) or usual
        if not is_even:
            self._follow(taxes, bases)
            self._follow([item for item in rest if item.role == Role.DEBT], [*bases, *taxes])
        self.found |= (mirrored := self._mirrored(entry))
        is_said = entry.is_marked or any(mirrored.values()) or (usual and bases and not entry.settles)
        self.sureness[entry.id] = 2 if is_said else int(bool(entry.of_journal))
        own = [self.found[item.id] for item in bases or entry.items]
        self._sole[entry.id] = own[0] if own and all(each == own[0] for each in own) else None

    def _follow(self, items: Sequence[Item], leaders: Sequence[Item]) -> None:
        """Each goes with those that bear it, or else with its third party's. Paying another debt is no part of them."""

        def of(own: Iterable[Item]) -> Shares:
            return blend((self.found[item.id], item.balance) for item in own)

        by_partner = {partner: of(own) for partner, own in grouped(leaders, lambda item: item.partner).items()}
        of_all, net = of(leaders), total(item.balance for item in leaders)
        for item in items:
            if self.bearers.get(item.id):
                self.found[item.id] = blend((self._of(id_), size) for id_, size in self.bearers[item.id])
            elif item.role == Role.TAX or item.partner in by_partner or item.balance * net < 0:
                self.found[item.id], self.by_party[item.id] = by_partner.get(item.partner, of_all), by_partner

    def for_party(self, item_id: int, party: int | None) -> Shares | None:
        """Return the shares of an item's part that is reported under a third party, if they are not the item's."""
        is_others = party and item_id in self.by_party and party != self.items[item_id].partner
        return self.by_party[item_id].get(party) if is_others else None

    def _as_settled(self, item: Item) -> Shares:
        own = self.sureness[item.entry_id]
        surer = [pair for pair in self.matches[item.id] if self.sureness[self.items[pair[0]].entry_id] > own]
        rest = abs(item.balance) - total(size for _, size in surer)
        # A payment's own shares may have come from these same matches, which must not count twice.
        entry = self.entries[item.entry_id]
        unmatched = entry.usual if entry.settles and own < 2 else self._of(item.id)
        return blend([*((self._of(id_), size) for id_, size in surer), (unmatched, rest)])


def split(amount: Decimal, shares: Shares) -> dict[int, Decimal]:
    """Return an amount's part under each contract, and under 0 the rest. A part that is not all is whole pesos."""
    parts, running, given = {}, Decimal(0), Decimal(0)
    for id_, share in sorted(shares.items()):
        running += share
        upto = amount if round(running, 12) == WHOLE else (amount * running).quantize(WHOLE)
        parts[id_], given = upto - given, upto
    return {id_: part for id_, part in (parts | {0: amount - given}).items() if part}
