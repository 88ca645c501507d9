"""What an entry buys from, or sells to, each third party, and whether DIAN should hold a document for that."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from ..reading import chart, payroll_chart
from ..reading.chart import Account, Kind
from ..reading.roles import Role
from ..reading.sharing import ZERO, apportion, grouped, summed, total
from ..reading.taxes import Subject
from .values import ISSUED, PURCHASE, PURCHASE_RETURN, RECEIVED, SALE, SALE_RETURN, Booking

# Nobody invoices pay, taxes, interest, fines or gifts.
NOT_INVOICED = (*payroll_chart.EXPENSES, "5115", "5215", "53")
# Sales, rents, commissions, fees and services. Other income is invoiced only where it bears VAT.
INVOICED_INCOME = ("41", "4205", "4220", "4225", "4230", "4235", "4275")
# Provisions, deferred income, and advances from customers.
DEFERRING = ("26", "27", "2805")
# Banks, the state and social security need not invoice, and a worker's expenses are other people's invoices.
# A person either invoices or gets a support document, which the company issues.
LISTED_IN = {Role.COMPANY: (RECEIVED,), Role.COOPERATIVE: (RECEIVED,), Role.PERSON: (RECEIVED, ISSUED)}


class Holds(Enum):
    INVOICED = auto()
    UNINVOICED = auto()
    ASIDE = auto()
    DEFERRED = auto()
    VAT = auto()
    OTHER_TAX = auto()


_CHARGED = {Subject.VAT: Holds.VAT, Subject.CONSUMPTION_TAX: Holds.OTHER_TAX, Subject.OTHER_TAX: Holds.OTHER_TAX}
_NO_TAX = (Subject.NONE, Subject.BANK_CHARGE)


class Piece(NamedTuple):
    """Some of an entry's items that are alike."""

    is_sale: bool
    contact_id: int | None
    holds: Holds
    # Debit less credit.
    amount: Decimal
    foreign_amount: Decimal = ZERO
    labels: tuple[str, ...] = ()
    bears_tax: bool = False
    # Of an expense, which is claimed some time after.
    issued: date | None = None


class Head(NamedTuple):
    """What an entry says of all its items."""

    id: int
    day: date
    issued: date
    name: str
    texts: tuple[str, ...]
    reversed_id: int | None
    is_invoice: bool
    is_left_out: bool


class Party(NamedTuple):
    number: str = ""
    name: str = ""
    role: Role = Role.NOBODY
    is_abroad: bool = False
    contact_id: int | None = None


@cache
def what_it_holds(account: Account, subject: Subject, is_sale: bool, is_invoice: bool) -> Holds | None:
    """Return None for what is no part of a document's total, such as a withholding."""
    if subject not in _NO_TAX:
        return _CHARGED.get(subject)
    kind = account.kind
    if kind == Kind.VAT_IN_COST:
        return Holds.VAT
    if is_sale and kind in chart.INCOME:
        return Holds.INVOICED if is_invoice or account.code.startswith(INVOICED_INCOME) else Holds.UNINVOICED
    if not is_sale and kind in chart.SPENDING:
        is_exempt = account.code.startswith(NOT_INVOICED) or account.is_banks_own or kind in chart.CHARGES
        return Holds.UNINVOICED if is_exempt or subject == Subject.BANK_CHARGE else Holds.INVOICED
    if not is_invoice or kind in chart.TAX:
        return None
    return Holds.DEFERRED if kind == Kind.PAYABLE or account.code.startswith(DEFERRING) else Holds.ASIDE


def _with_their_taxes(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """An invoice's taxes name its own contact, even where its lines were given to others. They follow the lines."""
    lines = [each for each in pieces if each.holds not in (Holds.VAT, Holds.OTHER_TAX)]
    taxed = summed((each.contact_id, each.amount) for each in lines if each.bears_tax)
    yield from lines
    for tax in (each for each in pieces if each.holds in (Holds.VAT, Holds.OTHER_TAX)):
        if tax.contact_id in taxed or not total(taxed.values()):
            yield tax
        else:
            yield from (Piece(tax.is_sale, id_, tax.holds, share) for id_, share in apportion(tax.amount, taxed))


def _expected_in(is_sale: bool, party: Party, holds: set[Holds]) -> tuple[str, ...]:
    if holds.isdisjoint((Holds.INVOICED, Holds.VAT)):
        return ()
    if is_sale:
        return (ISSUED,)
    return () if party.is_abroad else LISTED_IN.get(party.role, ())


def bookings_of(head: Head, pieces: Sequence[Piece], party_of: Callable[[int | None], Party]) -> Iterator[Booking]:
    def whose(piece: Piece) -> tuple[bool, object]:
        party = party_of(piece.contact_id)
        return piece.is_sale, party.number or party.contact_id

    for (is_sale, _), own in grouped(_with_their_taxes(pieces) if head.is_invoice else pieces, whose).items():
        sums = summed((each.holds, each.amount) for each in own)
        aside = sums[Holds.ASIDE] + sums[Holds.DEFERRED]
        # An invoice that an advance pays whole still has a document.
        if not (lead := total(sums.values()) or -aside):
            continue
        sign, party = (1 if lead > 0 else -1), party_of(own[0].contact_id)
        is_return = (lead > 0) == is_sale
        holds = set() if head.is_left_out else {name for name, amount in sums.items() if amount}
        yield Booking(
            head.id,
            (SALE_RETURN if is_return else SALE) if is_sale else (PURCHASE_RETURN if is_return else PURCHASE),
            head.day,
            min((each.issued for each in own if each.issued), default=head.issued),
            party.number,
            sign * total(sums.values()),
            sign * sums[Holds.VAT],
            sign * sums[Holds.OTHER_TAX],
            tuple(dict.fromkeys((*head.texts, *(label for each in own for label in each.labels)))),
            head.name,
            _expected_in(is_sale, party, holds),
            sign * aside,
            sign * total(each.foreign_amount for each in own),
            party.is_abroad,
            party.contact_id,
            party.name,
            head.reversed_id,
            uninvoiced=sign * sums[Holds.UNINVOICED],
            is_typed=not head.is_invoice,
            is_left_out=head.is_left_out,
            deferred=sign * sums[Holds.DEFERRED],
        )
