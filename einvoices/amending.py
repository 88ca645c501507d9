"""Typed entries that are no document of their own: they pay a bill, correct one, or come before or after it."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from decimal import Decimal

from ..reading.sharing import grouped, total
from .values import BY_HAND, IN_TOTAL, MOST_CANDIDATES, RETURNS, SALES, Booking, Document, Group, agree, is_till

# The most that a payment adds to its bill, on any account and on those that nobody invoices.
WRITE_OFF, INTEREST = Decimal("0.02"), Decimal("0.3")


def _side(each: Document | Booking) -> Hashable:
    return each.kind in SALES, each.party


def _without_payments(group: Group) -> Group:
    """A payment quotes its bill's number, and may write off some pesos or add interest."""
    documents, bookings, way = group
    if len(bookings) < 2 or way in (BY_HAND, IN_TOTAL) or agree(documents, bookings):
        return group
    largest = max(each.total for each in bookings)

    def only_pays(each: Booking) -> bool:
        is_small = each.total - each.uninvoiced <= largest * WRITE_OFF and each.total <= largest * INTEREST
        return each.is_typed and is_small and not each.vat

    return group._replace(bookings=[each for each in bookings if not only_pays(each)] or bookings)


def _corrected(group: Group, typed: list[Booking]) -> Group:
    """Join the one entry, or else all of them, with which the group comes to its documents."""
    if not typed or len(typed) > MOST_CANDIDATES or group.way == BY_HAND or agree(group.documents, group.bookings):
        return group
    for chosen in (*([each] for each in typed), typed):
        if agree(group.documents, bookings := [*group.bookings, *chosen]):
            typed[:] = [each for each in typed if each not in chosen]
            return group._replace(bookings=bookings)
    return group


def _not_invoiced_aside(typed: Iterable[Booking], aside: Decimal) -> Iterator[Booking]:
    """An invoice that is booked against an accrual, an advance or deferred income is their document."""
    for each in typed:
        if each.kind not in RETURNS and not each.vat and each.total <= aside:
            aside -= each.total
        else:
            yield each


def amended(groups: Iterable[Group], left: Iterable[Booking]) -> Iterator[Group]:
    """Yield the groups, and one for each booking that is still left."""
    typed = grouped(left, lambda each: each.is_typed and not is_till(each) and _side(each))
    others, aside = typed.pop(False, []), defaultdict[Hashable, Decimal](Decimal)
    for group in map(_without_payments, groups):
        if group.documents:
            side = _side(group.documents[0])
            aside[side] += total(
                each.deferred for each in group.bookings if each.deferred > 0 and each.kind not in RETURNS
            )
            yield _corrected(group, typed.get(side, []))
        else:
            yield group
    for side, own in typed.items():
        others += _not_invoiced_aside(own, aside[side])
    yield from (Group([], [each]) for each in others)
