"""The ways to share an amount, and to set debits against credits. Each is exact to the cent, and takes linear time."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import TypeVar

ZERO, CENT = Decimal(0), Decimal("0.01")
T = TypeVar("T")
U = TypeVar("U")
K = TypeVar("K", bound=Hashable)


def total(amounts: Iterable[Decimal]) -> Decimal:
    return sum(amounts, ZERO)


def grouped(things: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    groups: dict[K, list[T]] = {}
    for thing in things:
        groups.setdefault(key(thing), []).append(thing)
    return groups


def summed(amounts: Iterable[tuple[K, Decimal]]) -> dict[K, Decimal]:
    """Return the total of each key. One that is missing reads as zero."""
    totals: dict[K, Decimal] = defaultdict(Decimal)
    for key, amount in amounts:
        totals[key] += amount
    return totals


def apportion(amount: Decimal, weights: Mapping[T, Decimal]) -> Iterator[tuple[T, Decimal]]:
    """Share an amount by weights. Shares are rounded as running totals, so they add up exactly."""
    whole, running, given = total(weights.values()), ZERO, ZERO
    for key, weight in weights.items() if whole else ():
        running += weight
        share = (amount if running == whole else (amount * running / whole).quantize(CENT)) - given
        given += share
        yield key, share


def end_to_end(left: Iterable[tuple[T, Decimal]], right: Iterable[tuple[U, Decimal]]) -> Iterator[tuple[T, U, Decimal]]:
    """Lay two rows of amounts of one sign side by side, and yield where they overlap.

    3 and 2 against 4 and 1 give 3, 1 and 1: fewer pieces than there are amounts, where each with each would square.
    """
    others = ((other, size) for other, size in right if size)
    current = next(others, None)
    room = current[1] if current else ZERO
    for thing, size in left:
        rest = size
        while rest and current:
            piece = min(rest, room, key=abs)
            yield thing, current[0], piece
            rest, room = rest - piece, room - piece
            if not room and (current := next(others, None)):
                room = current[1]


def lay_over(
    rooms: Sequence[tuple[T, Decimal]], amounts: Iterable[tuple[U, Decimal]]
) -> Iterator[tuple[T, U, Decimal]]:
    """Yield how much of each amount falls in each room. An amount goes whole to a room of just its size."""
    if len(rooms) == 1:
        yield from ((rooms[0][0], thing, amount) for thing, amount in amounts if amount)
        return
    space, left = [size for _, size in rooms], []
    free = grouped(range(len(space)), space.__getitem__)
    for thing, amount in amounts:
        if free.get(amount):
            place = free[amount].pop()
        elif amount * rooms[0][1] < 0:  # Such as a credit note among invoices. It makes more room in the first.
            place = 0
            free.pop(rooms[0][1], None)
        else:
            left.append((thing, amount))
            continue
        space[place] -= amount
        yield rooms[place][0], thing, amount
    yield from end_to_end(((room, size) for (room, _), size in zip(rooms, space, strict=True)), left)


def pair(
    debits: dict[T, Decimal], credits_: dict[T, Decimal], key: Callable[[T, Decimal], Hashable | None]
) -> list[tuple[T, T, Decimal]]:
    """Set the sizes that have one key against each other, and leave in each side what found no match.

    A key of None sits out. Where one side is larger, each of its members gives its proportion.
    """
    groups: dict[Hashable, tuple[dict[T, Decimal], dict[T, Decimal]]] = {}
    for place, side in enumerate((debits, credits_)):
        for thing, rest in side.items():
            if rest > 0 and (own := key(thing, rest)) is not None:
                groups.setdefault(own, ({}, {}))[place][thing] = rest
    pairs: list[tuple[T, T, Decimal]] = []
    for left, right in groups.values():
        if left and right:
            size = min(total(left.values()), total(right.values()))
            pairs += end_to_end(apportion(size, left), apportion(size, right))
    for debit, credit, size in pairs:
        debits[debit] -= size
        credits_[credit] -= size
    return pairs
