"""The two things that are matched: a document that DIAN holds, and what an entry books for one third party."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ..muisca.identification import POOLED_NUMBER
from ..reading.sharing import ZERO

# As the list's column `Grupo` has them.
ISSUED, RECEIVED = "issued", "received"
SALE, SALE_RETURN, PURCHASE, PURCHASE_RETURN = TRADE = ("sale", "sale_return", "purchase", "purchase_return")
# Kept and shown, but not matched.
UNKNOWN = "unknown"
SALES, RETURNS = (SALE, SALE_RETURN), (SALE_RETURN, PURCHASE_RETURN)
# Pesos. Invoices round each line's tax, and tills their total.
ROUNDING = Decimal(100)
# DIAN and the books may take another day's exchange rate.
EXCHANGE_MARGIN = Decimal("0.02")
# Among more candidates than this nothing is sure, and looking at them all would take quadratic time.
MOST_CANDIDATES = 50
BY_HAND, BY_CODE, BY_NUMBER, BY_AMOUNT, IN_TOTAL = "hand", "code", "number", "amount", "total"
# A group, and a month's first day.
Covered = tuple[str, date]


class Document(NamedTuple):
    code: str
    kind: str
    group: str
    day: date
    prefix: str
    folio: str
    # The other party's number, with no check digit. Every final consumer has POOLED_NUMBER.
    party: str
    party_name: str
    # Positive in a return too.
    total: Decimal
    vat: Decimal = ZERO
    other_taxes: Decimal = ZERO
    currency: str = ""  # empty for pesos
    title: str = ""  # its type, as the list spells it

    @property
    def number(self) -> str:
        return "-".join(filter(None, (self.prefix, self.folio)))


@dataclass(eq=False, slots=True)
class Booking:
    entry_id: int
    kind: str
    # The entry's date, which decides its year, and the date that it gives its document.
    day: date
    issued: date
    party: str
    # Before withholdings, and positive in a return too.
    total: Decimal
    vat: Decimal = ZERO
    other_taxes: Decimal = ZERO
    # Where a document's code or number may have been typed.
    texts: tuple[str, ...] = ()
    # The entry's own number, which is the document's only if the company issued that.
    name: str = ""
    # The groups of the list in which its document could be. With none, it needs no document.
    expected_in: tuple[str, ...] = ()
    # What of an invoice's total is neither spending nor income, such as an advance that it takes off.
    aside: Decimal = ZERO
    foreign_total: Decimal = ZERO
    is_abroad: bool = False
    contact_id: int | None = None
    party_name: str = ""
    reversed_id: int | None = None
    # What of its total nobody invoices, such as a bank's fee or a withholding that the company bears.
    uninvoiced: Decimal = ZERO
    is_typed: bool = False
    is_left_out: bool = False
    # What of `aside` is an accrual, an advance or deferred income, which typed entries book before or after.
    deferred: Decimal = ZERO

    @property
    def own_vat(self) -> Decimal:
        """Return the VAT that the company may have worked out itself, on a purchase from abroad."""
        return self.vat if self.is_abroad and self.kind not in SALES else ZERO

    @property
    def totals(self) -> set[Decimal]:
        return _totals(self.total, self.aside, self.uninvoiced, self.own_vat)


class Group(NamedTuple):
    """Documents and bookings that go together. One of the two lists may be empty."""

    documents: list[Document]
    bookings: list[Booking]
    way: str = ""


def _totals(total: Decimal, *optional: Decimal) -> set[Decimal]:
    """Return what a document's total can be, with or without each of some amounts."""
    totals = {total}
    for amount in filter(None, optional):
        totals |= {each - amount for each in totals}
    return totals


def is_till(each: Document | Booking) -> bool:
    return each.kind in SALES and each.party in (POOLED_NUMBER, "")


class Sums(NamedTuple):
    """Returns count against the rest."""

    total: Decimal
    vat: Decimal
    other_taxes: Decimal
    aside: Decimal
    uninvoiced: Decimal
    foreign_total: Decimal

    @classmethod
    def of(cls, things: Iterable[Document | Booking]) -> "Sums":
        total = vat = other_taxes = aside = uninvoiced = foreign_total = ZERO
        for each in things:
            sign = -1 if each.kind in RETURNS else 1
            total += sign * each.total
            vat += sign * each.vat
            other_taxes += sign * each.other_taxes
            if isinstance(each, Booking):
                aside += sign * each.aside
                # One that holds nothing else is there for that amount.
                uninvoiced += sign * each.uninvoiced * (each.uninvoiced != each.total)
                foreign_total += sign * each.foreign_total
        return cls(total, vat, other_taxes, aside, uninvoiced, foreign_total)

    @property
    def base(self) -> Decimal:
        return self.total - self.vat - self.other_taxes - self.aside

    def nearest(self, listed: "Sums") -> Decimal:
        """Return the total, with or without what a document may not hold, that is nearest to the documents'."""
        totals = _totals(self.total, self.aside, self.uninvoiced)
        return min(totals, key=lambda total: (abs(total - listed.total), total))


def same_total(document: Document, booking: Booking) -> bool:
    if document.currency:
        return _same_in_currency(document.total, booking)
    return any(abs(document.total - total) <= ROUNDING for total in booking.totals)


def _same_in_currency(total: Decimal, booked: Booking | Sums) -> bool:
    """The list does not say whether such a document's amounts are in its currency."""
    return abs(total - booked.foreign_total) < 1 or abs(total - booked.total) <= abs(booked.total) * EXCHANGE_MARGIN


def taxes_in_income(documents: list[Document], bookings: list[Booking]) -> Decimal:
    """Return the consumption tax and the like that the company charged, and its books hold as income."""
    if documents[0].kind not in SALES or not any(each.other_taxes for each in documents):
        return ZERO
    listed, booked = Sums.of(documents).other_taxes, Sums.of(bookings)
    sign = -1 if listed < 0 else 1
    return sign * max(sign * (listed - booked.other_taxes) - max(sign * booked.aside, ZERO), ZERO)


def agree(documents: list[Document], bookings: list[Booking]) -> bool:
    """Compare the total and the VAT, and so the base. Buyers book other taxes with the base, so they count there."""
    margin = ROUNDING + len(documents)
    if all(each.currency for each in documents):
        return _same_in_currency(Sums.of(documents).total, Sums.of(bookings))
    if abs(taxes_in_income(documents, bookings)) > margin:
        return False
    if len(documents) == len(bookings) == 1 and documents[0].kind == bookings[0].kind:
        [document], [booking] = documents, bookings
        vat_gap = min(abs(document.vat - vat) for vat in (booking.vat, booking.vat - booking.own_vat))
        return same_total(document, booking) and vat_gap <= ROUNDING
    listed, booked = Sums.of(documents), Sums.of(bookings)
    return abs(listed.total - booked.nearest(listed)) <= margin and abs(listed.vat - booked.vat) <= margin
