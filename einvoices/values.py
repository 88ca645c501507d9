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


def is_till(each: Document | Booking) -> bool:
    return each.kind in SALES and each.party in (POOLED_NUMBER, "")


class Sums(NamedTuple):
    """Returns count against the rest."""

    total: Decimal
    vat: Decimal
    other_taxes: Decimal

    @classmethod
    def of(cls, things: Iterable[Document | Booking]) -> "Sums":
        total = vat = other_taxes = ZERO
        for each in things:
            sign = -1 if each.kind in RETURNS else 1
            total += sign * each.total
            vat += sign * each.vat
            other_taxes += sign * each.other_taxes
        return cls(total, vat, other_taxes)

    @property
    def base(self) -> Decimal:
        return self.total - self.vat - self.other_taxes


def same_total(document: Document, booking: Booking) -> bool:
    gap = document.total - booking.total
    if document.currency:
        # The list does not say whether such a document's amounts are in its currency.
        return abs(document.total - booking.foreign_total) < 1 or abs(gap) <= booking.total * EXCHANGE_MARGIN
    return abs(gap) <= ROUNDING or abs(gap + booking.aside) <= ROUNDING


def agree(documents: list[Document], bookings: list[Booking]) -> bool:
    """Compare the total and the VAT, and so the base. Other taxes count with the base, since buyers book them there."""
    if len(documents) == len(bookings) == 1 and documents[0].kind == bookings[0].kind:
        [document], [booking] = documents, bookings
        return same_total(document, booking) and bool(document.currency or abs(document.vat - booking.vat) <= ROUNDING)
    listed, booked, margin = Sums.of(documents), Sums.of(bookings), ROUNDING + len(documents)
    return abs(listed.total - booked.total) <= margin and abs(listed.vat - booked.vat) <= margin
