"""Which bookings go with which documents. Each step takes what the surer steps before it left."""

from bisect import bisect_left
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from datetime import timedelta
from functools import cache
from itertools import islice

from ..muisca.identification import FOREIGN_SEQUENCE
from ..muisca.text import fold
from ..reading.sharing import grouped
from . import references
from .amending import amended
from .references import ANY, Mark
from .values import (
    BY_AMOUNT,
    BY_CODE,
    BY_HAND,
    BY_NUMBER,
    IN_TOTAL,
    ISSUED,
    MOST_CANDIDATES,
    RETURNS,
    ROUNDING,
    SALES,
    Booking,
    Document,
    Group,
    agree,
    is_till,
    same_total,
)

A_FEW_DAYS, TWO_MONTHS, A_YEAR = timedelta(5), timedelta(62), timedelta(366)
Keys = Iterable[Hashable]


def groups_of(
    documents: Iterable[Document], bookings: Iterable[Booking], by_hand: Mapping[str, Collection[int]], year: int
) -> list[Group]:
    """Put every document, and every booking that could need one, in one group, as the year's files have them.

    `by_hand` has the entries that the user chose, by the document's code.
    """
    work = _Matching(documents, bookings, year)
    steps = (
        *(work.by_reference, work.by_digits, work.by_amount),
        *(work.under_another_party, work.by_digits_alone, work.abroad),
    )
    # Of a bill that was reversed and booked again, the document is the second's, whoever chose the first.
    undone_ids = {each.entry_id for each in work.undone}
    work.by_hand({code: ids for code, ids in by_hand.items() if not undone_ids.issuperset(ids)})
    for step in steps:
        step([each for each in work.bookings if each not in work.undone and each not in work.unlikely])
    work.by_hand(by_hand)
    for step in steps:
        step([each for each in work.bookings if each not in work.undone and each in work.unlikely])
        step([each for each in work.bookings if each in work.undone])
    work.drop_undone()
    work.in_total()
    return [*amended(work.groups, work.bookings), *(Group([each], []) for each in work.documents.values())]


def _undone(bookings: Collection[Booking]) -> dict[Booking, Booking]:
    """Pair, both ways, each booking with the reversal that takes all of it back."""
    pairs: dict[Booking, Booking] = {}
    known = {(each.entry_id, each.party, each.kind in SALES): each for each in bookings}
    for each in bookings:
        first = known.get((each.reversed_id or 0, each.party, each.kind in SALES))
        is_opposite = first and first.total == each.total and (first.kind in RETURNS) != (each.kind in RETURNS)
        if first and is_opposite and first not in pairs and each not in pairs:
            pairs[first], pairs[each] = each, first
    return pairs


def _stands(booking: Booking, reversal: Booking, year: int) -> bool:
    """A later year's reversal leaves it in this year's files. An accrual has no document, and is meant to be undone."""
    return booking.day.year <= year < reversal.day.year and bool(booking.vat or not booking.is_typed)


def _unlikely(bookings: Collection[Booking], standing: Collection[Booking], year: int) -> Iterator[Booking]:
    """Yield those that get a document only if no other takes it, such as a standing one that was booked again."""
    marks = {mark for each in standing for mark in (each.party, each.total)}
    for each in bookings:
        is_again = each.day.year > year and not marks.isdisjoint((each.party, each.total))
        if is_again or each.is_left_out:
            yield each


def _in_order(document: Document) -> tuple[object, ...]:
    return document.day, document.prefix, len(document.folio), document.folio, document.code


def _sizes(booking: Booking) -> set[int]:
    """Return the steps of ROUNDING in which its document's total can be."""
    totals = {*booking.totals, booking.foreign_total or booking.total}
    return {int(total // ROUNDING) + step for total in totals for step in (-1, 0, 1)}


class _Index:
    """Documents by some keys, in order of date."""

    def __init__(self, documents: Iterable[Document], keys: Callable[[Document], Keys]) -> None:
        self._lists: dict[Hashable, list[Document]] = {}
        for document in documents:
            for key in keys(document):
                self._lists.setdefault(key, []).append(document)

    def near(self, keys: Keys, booking: Booking, span: timedelta) -> Iterator[Document]:
        first, last = booking.issued - span, booking.issued + span
        for key in keys:
            own = self._lists.get(key, ())
            for place in range(bisect_left(own, first, key=lambda document: document.day), len(own)):
                if own[place].day > last:
                    break
                yield own[place]


class _Matching:
    def __init__(self, documents: Iterable[Document], bookings: Iterable[Booking], year: int) -> None:
        # Those that are in no group yet.
        self.documents = {each.code: each for each in sorted(documents, key=_in_order)}
        self.bookings = dict.fromkeys(sorted(bookings, key=lambda each: (each.day, each.entry_id, each.party)))
        pairs = _undone(self.bookings)
        standing = {each for each, other in pairs.items() if _stands(each, other, year)}
        self.undone = {each: other for each, other in pairs.items() if standing.isdisjoint((each, other))}
        self.unlikely = set(_unlikely(self.bookings, standing, year))
        self.groups: list[Group] = []
        self._marks_in = cache(lambda text: tuple(references.marks_in(text)))

    def _take(self, documents: list[Document], bookings: list[Booking], way: str) -> None:
        for document in documents:
            del self.documents[document.code]
        for booking in bookings:
            del self.bookings[booking]
        self.groups.append(Group(documents, bookings, way))

    def _take_linked(self, links: Mapping[Booking, Sequence[Document]], way: Callable[[Booking], str]) -> None:
        """Make one group of all that the links join, directly or through others."""
        users = grouped(((each.code, booking) for booking, own in links.items() for each in own), lambda pair: pair[0])
        for start in links:
            if start not in self.bookings:
                continue
            bookings, seen, documents = [start], {start}, []
            for booking in bookings:
                for document in links[booking]:
                    if pairs := users.pop(document.code, None):
                        documents.append(document)
                        bookings += (new := [other for _, other in pairs if other not in seen])
                        seen.update(new)
            self._take(documents, bookings, way(start))

    def by_hand(self, chosen: Mapping[str, Collection[int]]) -> None:
        by_entry = grouped(self.bookings, lambda each: each.entry_id)
        links: dict[Booking, list[Document]] = {}
        for document in (self.documents[code] for code in sorted(chosen) if code in self.documents):
            for entry_id in sorted(chosen[document.code]):
                own = [each for each in by_entry.get(entry_id, ()) if (each.kind in SALES) == (document.kind in SALES)]
                # Of an entry with several third parties, only the document's.
                likely = [each for each in own if each.party == document.party]
                for booking in likely or [each for each in own if same_total(document, each)][:1] or own:
                    links.setdefault(booking, []).append(document)
        self._take_linked(links, lambda _: BY_HAND)

    def _marks(self, booking: Booking) -> Iterator[tuple[bool, Mark]]:
        """Yield its numbers, each with whether it can be of a document that the company issued, or received."""
        for text in booking.texts:
            yield from ((is_issued, mark) for mark in self._marks_in(text) for is_issued in (False, True))
        yield from ((True, mark) for mark in self._marks_in(booking.name))

    def by_reference(self, bookings: list[Booking]) -> None:
        """By the code, or else by third party and number. Several bookings may name one document."""
        if not bookings:
            return
        index = _Index(
            self.documents.values(),
            lambda each: ((each.kind, each.party, each.group == ISSUED, mark) for mark in references.marks_of(each)),
        )
        links, coded = {}, set()
        for booking in bookings:
            codes = dict.fromkeys(code for text in booking.texts for code in references.codes_in(text))
            # A credit note may quote the code of its invoice.
            named = [each for each in map(self.documents.get, codes) if each and each.kind == booking.kind]
            if named:
                coded.add(booking)
            if named := named or self._numbered(booking, index):
                links[booking] = named
        self._take_linked(links, lambda booking: BY_CODE if booking in coded else BY_NUMBER)

    def _numbered(self, booking: Booking, index: _Index) -> list[Document]:
        def unlikeness(each: Document) -> tuple[bool, timedelta, str]:
            return not same_total(each, booking), abs(each.day - booking.issued), each.code

        found: dict[str, Document] = {}
        marks = dict.fromkeys(self._marks(booking))
        for is_issued, mark in marks:
            key = booking.kind, booking.party, is_issued, mark
            # A person numbers a "cuenta de cobro", and the company its support document: they agree by chance.
            is_chance = is_issued and mark[0] == ANY and booking.kind not in SALES
            if alike := list(islice(index.near([key], booking, A_FEW_DAYS if is_chance else A_YEAR), MOST_CANDIDATES)):
                best = min(alike, key=unlikeness)
                found[best.code] = best
        named = sorted(found.values(), key=unlikeness)
        if named and same_total(named[0], booking):
            return named[:1]
        # A till's entry may name the first and the last of its documents, and interest the bill that it is on.
        if is_till(booking) or (booking.is_typed and booking.total == booking.uninvoiced):
            return []
        # Some start their numbers again each year.
        day = booking.issued
        return [each for each in named if each.day.year == day.year or abs(each.day - day) <= TWO_MONTHS]

    def _pair(
        self,
        bookings: list[Booking],
        keys: tuple[Callable[[Document], Keys], Callable[[Booking], Keys]],
        span: timedelta,
        way: str,
        fits: Callable[[Document, Booking], bool] = same_total,
    ) -> None:
        """Pair those that share a key, where only one fits on either side."""
        if not bookings:
            return
        index = _Index(self.documents.values(), keys[0])
        fitting: dict[Booking, list[Document]] = {}
        for booking in bookings:
            near = list(islice(index.near(set(keys[1](booking)), booking, span), MOST_CANDIDATES))
            if len(near) < MOST_CANDIDATES:
                fitting[booking] = list({each.code: each for each in near if fits(each, booking)}.values())
        wanted = grouped((each.code for own in fitting.values() for each in own), str)
        for booking, own in fitting.items():
            if len(own) == 1 and len(wanted[own[0].code]) == 1:
                self._take(own, [booking], way)

    def _by_digits(self, bookings: list[Booking], fits: Callable[[Document, Booking], bool]) -> None:
        def of_document(each: Document) -> Keys:
            return {(each.kind, each.party, each.group == ISSUED, mark[1]) for mark in references.marks_of(each)}

        def of_booking(each: Booking) -> Keys:
            return ((each.kind, each.party, is_issued, mark[1]) for is_issued, mark in self._marks(each))

        named = [each for each in bookings if not is_till(each)]
        self._pair(named, (of_document, of_booking), A_FEW_DAYS, BY_NUMBER, fits)

    def by_digits(self, bookings: list[Booking]) -> None:
        """The number under another prefix, as when Odoo's journal has a code of its own."""
        self._by_digits(bookings, same_total)

    def by_digits_alone(self, bookings: list[Booking]) -> None:
        self._by_digits(bookings, lambda document, booking: document.day == booking.issued)

    def by_amount(self, bookings: list[Booking]) -> None:
        def of_document(each: Document) -> Keys:
            return [(each.kind, each.party, int(each.total // ROUNDING))]

        def of_booking(each: Booking) -> Keys:
            return ((each.kind, each.party, size) for size in _sizes(each))

        self._pair([each for each in bookings if not is_till(each)], (of_document, of_booking), A_FEW_DAYS, BY_AMOUNT)

    def under_another_party(self, bookings: list[Booking]) -> None:
        def of_document(each: Document) -> Keys:
            size = int(each.total // ROUNDING)
            return {(each.kind, each.group == ISSUED, mark[1], size) for mark in references.marks_of(each)}

        def of_booking(each: Booking) -> Keys:
            sizes = _sizes(each)
            return ((each.kind, is_issued, mark[1], size) for is_issued, mark in self._marks(each) for size in sizes)

        def fits(document: Document, booking: Booking) -> bool:
            is_whole = not references.marks_of(document).isdisjoint(mark for _, mark in self._marks(booking))
            is_likely = is_whole or document.day == booking.issued
            return is_likely and same_total(document, booking) and not (is_till(document) and is_till(booking))

        self._pair(bookings, (of_document, of_booking), TWO_MONTHS, BY_NUMBER, fits)

    def abroad(self, bookings: list[Booking]) -> None:
        """The company issues the document of somebody abroad, under its name and any number."""

        def fits(document: Document, booking: Booking) -> bool:
            is_theirs = document.party == booking.party or bool(FOREIGN_SEQUENCE.fullmatch(document.party))
            is_named = fold(document.party_name).split()[:1] == fold(booking.party_name).split()[:1]
            return (is_theirs or is_named) and same_total(document, booking)

        def of_document(each: Document) -> Keys:
            return [(each.kind, int(each.total // ROUNDING))] if each.group == ISSUED and not is_till(each) else []

        def of_booking(each: Booking) -> Keys:
            return ((each.kind, size) for size in _sizes(each))

        foreign = [each for each in bookings if each.is_abroad]
        self._pair(foreign, (of_document, of_booking), A_FEW_DAYS, BY_AMOUNT, fits)

    def drop_undone(self) -> None:
        for booking in [each for each in self.bookings if self.undone.get(each) in self.bookings]:
            # A till's refund is one more amount of its month.
            if not is_till(booking):
                del self.bookings[booking]

    def in_total(self) -> None:
        """A month's sales to the public go together. So do a third party's documents, where they add up."""

        def key(each: Document | Booking) -> Hashable:
            day = each.issued if isinstance(each, Booking) else each.day
            return each.kind in SALES, is_till(each) or each.party, day.year, day.month

        listed = grouped(self.documents.values(), key)
        booked = grouped(
            (each for each in self.bookings if each.expected_in or not (is_till(each) or each.is_left_out)), key
        )
        for month in listed | booked:
            documents, bookings = listed.get(month, []), booked.get(month, [])
            if is_till((documents or bookings)[0]) or (len(documents) > 1 and bookings and agree(documents, bookings)):
                self._take(documents, bookings, IN_TOTAL)
