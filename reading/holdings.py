"""What a third party holds on an account, and which of it a reclassification that names no item can have taken."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import count
from typing import NamedTuple

from .by_withholding import HELD_ON
from .entry import NOTHING_CHOSEN, Choices
from .natures import Verdict
from .operations import Operation
from .sharing import ZERO, summed, total

# Among more lots than this, some would add up to any amount by chance.
MOST_TO_COMBINE = 10
NO_TAXES = (0.0, ())
_arrivals = count()


class Traits(NamedTuple):
    """All about an amount that a reclassification takes along. Lots with the same traits are alike."""

    operation: Operation = Operation.RECLASSIFICATION
    choices: Choices = NOTHING_CHOSEN
    is_sale_return: bool = False
    # The rate of its withholdings and of its VAT carried as cost, and its groups of taxes.
    taxes: tuple[float, tuple[int, ...]] = NO_TAXES
    verdict: Verdict | None = None


EARLIER = Traits(Operation.EARLIER_RECLASSIFICATION)


@dataclass(eq=False, slots=True)
class Lot:
    """What is left on an account of an item, or of what a reclassification brought."""

    holding: "Holding"
    item_id: int
    partner: int | None
    day: date
    amount: Decimal
    traits: Traits
    is_return: bool = False
    # The item that it was first booked on, whose taxes follow it.
    origin_id: int | None = None


# Some lots, each with the amount taken from it. No lot stands for an amount that the books do not show.
Taken = list[tuple[Lot | None, Decimal]]
# A set that keeps its order, oldest first.
Lots = dict[Lot, None]


def _whole(lots: Iterable[Lot]) -> Taken:
    return [(lot, lot.amount) for lot in lots]


def _oldest(lots: Iterable[Lot], amount: Decimal) -> Taken:
    taken: Taken = []
    for lot in lots:
        if not amount:
            break
        taken.append((lot, min(lot.amount, amount, key=abs)))
        amount -= taken[-1][1]
    return [*taken, (None, amount)] if amount else taken


def outcome(taken: Taken) -> frozenset[tuple[Traits | None, Decimal]]:
    """Return what taking them would do to the files."""
    sizes = summed((lot.traits if lot else None, size) for lot, size in taken)
    return frozenset((traits, size) for traits, size in sizes.items() if size)


class Holding:
    def __init__(self) -> None:
        # The period's lots, until a reclassification's date reaches theirs.
        self._coming: list[tuple[date, Decimal, int, Lot]] = []
        self._coming_sizes: Counter[Decimal] = Counter()
        self._coming_total = ZERO
        # Those that it has reached, by side and traits, and by amount.
        self._held: Lots = {}
        self._alike: dict[tuple[bool, Traits], Lots] = defaultdict(dict)
        self._totals: dict[tuple[bool, Traits], Decimal] = defaultdict(Decimal)
        self._equal: dict[Decimal, dict[Traits, Lots]] = defaultdict(lambda: defaultdict(dict))
        # Those of earlier periods count only by their amounts.
        self._last_year: Counter[Decimal] = Counter()
        self._last_year_returns: set[Decimal] = set()
        self._earlier_sides: set[bool] = set()

    def add(self, lot: Lot) -> None:
        heapq.heappush(self._coming, (lot.day, abs(lot.amount), next(_arrivals), lot))
        self._expect(lot.amount, 1)

    def add_earlier(self, lot: Lot, is_last_year: bool) -> None:
        self._earlier_sides.add(lot.amount > 0)
        if is_last_year and lot.is_return:
            self._last_year_returns.add(lot.amount)
        if is_last_year:
            self._last_year[lot.amount] += 1

    def _expect(self, amount: Decimal, times: int) -> None:
        self._coming_sizes[amount] += times
        self._coming_total += amount * times

    def _reach(self, day: date) -> None:
        while self._coming and self._coming[0][0] <= day:
            lot = heapq.heappop(self._coming)[-1]
            self._expect(lot.amount, -1)
            if lot.amount:
                self._held[lot] = self._alike[lot.amount > 0, lot.traits][lot] = None
                self._equal[lot.amount][lot.traits][lot] = None
                self._totals[lot.amount > 0, lot.traits] += lot.amount

    def take(self, lot: Lot, amount: Decimal, is_of_period: bool) -> None:
        key, before = (lot.amount > 0, lot.traits), lot.amount
        lot.amount -= amount
        if not is_of_period:
            self._last_year[before] -= 1
        elif lot not in self._held:
            self._expect(before, -1)
            self._expect(lot.amount, 1)
        else:
            del self._equal[before][lot.traits][lot]
            self._totals[key] -= amount
            if lot.amount:
                self._equal[lot.amount][lot.traits][lot] = None
            else:
                del self._held[lot], self._alike[key][lot]

    def _side(self, amount: Decimal) -> dict[Traits, Decimal]:
        """Return what is held on an amount's side, by traits."""
        return {traits: size for (side, traits), size in self._totals.items() if size and side == (amount > 0)}

    def covers(self, amount: Decimal, day: date) -> bool:
        self._reach(day)
        return total(self._side(amount).values()) / amount >= 1

    def _combinations(self, amount: Decimal) -> Iterator[Collection[Lot]]:
        sums: list[tuple[Decimal, tuple[Lot, ...]]] = [(ZERO, ())]
        for lot in self._held:
            sums += [(size + lot.amount, (*lots, lot)) for size, lots in sums]
        return (lots for size, lots in sums if size == amount)

    def matches(self, amount: Decimal, day: date) -> list[Taken]:
        """Return the whole lots that come to an amount: one way for each different outcome."""
        self._reach(day)
        if total(self._totals.values()) == amount:
            return [_whole(self._held)]
        found: list[Collection[Lot]] = [[next(iter(lots))] for lots in self._equal[amount].values() if lots]
        found += (self._alike[key] for key, size in self._totals.items() if size == amount)
        if len(self._held) <= MOST_TO_COMBINE and sum(map(bool, self._totals.values())) > 1:
            found += self._combinations(amount)
        return list({outcome(taken): taken for taken in map(_whole, reversed(found))}.values())

    def matches_last_year(self, amount: Decimal, returns_only: bool = False) -> bool:
        """An item that an equal one on the other side took away is no longer there."""
        is_there = self._last_year[amount] > max(self._last_year[-amount], 0)
        if amount in self._last_year_returns:
            return self._last_year[amount] > 0
        return is_there and not returns_only

    def _of_period(self, amount: Decimal, day: date) -> Taken | None:
        matches, side = self.matches(amount, day), self._side(amount)
        # Part of lots that are all alike is the same whichever it is.
        part = _oldest(self._alike[amount > 0, next(iter(side))] if side else (), amount) if len(side) < 2 else None
        if len(matches) != 1:
            return None if matches else part
        [match] = matches
        # An invoice less a credit note can be a part of the invoices by chance, unless it empties the account.
        is_net = any(size * amount < 0 for _, size in match) and len(match) < len(self._held)
        if is_net and self.covers(amount, day) and (part is None or outcome(part) != outcome(match)):
            return None
        return match

    def choose(self, amount: Decimal, day: date, may_be_earlier: bool) -> Taken | None:
        """Return what a reclassification takes, or None where it could be several things with different outcomes."""
        is_last_years = may_be_earlier and self.matches_last_year(amount)
        if self.covers(amount, day) or self.matches(amount, day):
            return None if is_last_years else self._of_period(amount, day)
        if not (may_be_earlier and (amount > 0) in self._earlier_sides):
            # It is dated before what it takes.
            while not self.covers(amount, day) and self._coming:
                day = self._coming[0][0]
            return self._of_period(amount, day)
        held = total(self._totals.values())
        if self._coming_sizes[amount] or held + self._coming_total == amount:
            return None
        if is_last_years or not self._side(amount):
            return [(Lot(self, 0, None, date.min, amount, EARLIER), amount)]
        rest = amount - held
        if self.matches_last_year(rest):
            return [*_whole(self._held), (Lot(self, 0, None, date.min, rest, EARLIER), rest)]
        return None

    def likeliest(self, amount: Decimal, choices: Choices, target_code: str) -> Taken:
        """Return what a reclassification in doubt is reported as taking: lots with what was chosen on its own line.

        Those that belong on the account that it goes to come first, then those that hold what their own account says.
        """
        side = self._side(amount)

        def rank(traits: Traits) -> tuple[object, ...]:
            verdict = traits.verdict or Verdict()
            belongs = target_code.startswith(HELD_ON.get(verdict.nature, ()))
            return not belongs, bool(traits.verdict), -abs(side[traits]), verdict.number, traits.taxes, traits.operation

        kinds = sorted((traits for traits in side if traits.choices == choices), key=rank)
        return _oldest((lot for traits in kinds for lot in self._alike[amount > 0, traits]), amount)
