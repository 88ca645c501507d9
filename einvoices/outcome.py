"""What a group of documents and bookings comes to in one tax year, and what that would change in its files."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ..reading.sharing import ZERO
from .values import (
    BY_HAND,
    IN_TOTAL,
    RETURNS,
    Booking,
    Covered,
    Document,
    Group,
    Sums,
    agree,
    is_till,
    taxes_in_income,
)

MATCHED, NOT_IN_BOOKS, NOT_AT_DIAN = "matched", "not_in_books", "not_at_dian"
AMOUNT, PARTY, YEAR, TWICE = "amount", "party", "year", "twice"


class Outcome(NamedTuple):
    result: str
    group: Group
    # What the year's books would gain if they followed DIAN. A return counts against its sales or purchases.
    base: Decimal = ZERO
    vat: Decimal = ZERO

    @property
    def first(self) -> Document | Booking:
        return self.group.documents[0] if self.group.documents else self.group.bookings[0]

    @property
    def kind(self) -> str:
        """A month of sales is no return because it starts with one."""
        kinds = [each.kind for each in self.group.documents] + [each.kind for each in self.group.bookings]
        return next((kind for kind in kinds if kind not in RETURNS), self.first.kind)

    @property
    def size(self) -> Decimal:
        """Return the pesos at stake. Under another third party, that is all of it."""
        if self.result == MATCHED:
            return ZERO
        at_stake = abs(self.base) + abs(self.vat)
        if self.result == PARTY or not at_stake:
            return abs(Sums.of(self.group.bookings or self.group.documents).total)
        return at_stake


def _is_elsewhere(documents: Sequence[Document], booking: Booking) -> bool:
    # Those abroad have no NIT, so an invoice gives them any number.
    return not booking.is_abroad and any(
        each.party != booking.party and not (is_till(each) and is_till(booking)) for each in documents
    )


def _result(group: Group) -> str:
    documents, bookings, way = group
    if not (documents and bookings):
        return NOT_IN_BOOKS if documents else NOT_AT_DIAN
    if all(each.is_left_out for each in bookings):
        return AMOUNT
    is_same = agree(documents, bookings)
    if not is_same and len(bookings) > len(documents) and way not in (IN_TOTAL, BY_HAND):
        return TWICE
    one_of_each_party = list({each.party: each for each in documents}.values())
    if any(_is_elsewhere(one_of_each_party, each) for each in bookings):
        return PARTY
    if not is_same:
        return AMOUNT
    return MATCHED if len({each.day.year for each in documents} | {each.day.year for each in bookings}) == 1 else YEAR


def _is_missed(booking: Booking, covered: Collection[Covered]) -> bool:
    month = booking.issued.replace(day=1)
    return bool(booking.expected_in) and all((group, month) in covered for group in booking.expected_in)


def outcomes(
    groups: Iterable[Group], year: int, covered: Collection[Covered], elsewhere: Collection[tuple[date, date]] = ()
) -> Iterator[Outcome]:
    """Yield those that bear on the year. `elsewhere` has the periods whose entries another program keeps."""
    for group in groups:
        documents = [each for each in group.documents if each.day.year == year]
        bookings = [each for each in group.bookings if each.day.year == year and not each.is_left_out]
        if not group.bookings:
            documents = [each for each in documents if not any(first <= each.day <= last for first, last in elsewhere)]
            group = group._replace(documents=documents)  # noqa: PLW2901
        if not (documents or (bookings and (group.documents or any(_is_missed(each, covered) for each in bookings)))):
            continue
        result = _result(group)
        # An amount that may be in another currency is no figure for a file.
        if result == MATCHED or any(each.currency for each in documents):
            yield Outcome(result, group)
            continue
        listed, booked = Sums.of(documents), Sums.of(bookings)
        vat = listed.vat - booked.vat
        if documents and bookings:
            base = listed.total - booked.nearest(listed) - vat - taxes_in_income(documents, bookings)
        else:
            base = listed.base - booked.base
        yield Outcome(result, group, base, vat)
