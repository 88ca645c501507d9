"""A withholding that goes back: paid to DIAN, given back to its third party, or written off, and of which year.

6% was withheld on 5M, where 4% was due. A statement line that names the supplier takes 100,000 off 2365. What is left
is just 4%, so it is a refund. Any other debit against a bank is the payment to DIAN, whoever is named on it.
"""

from collections.abc import Iterable
from decimal import Decimal
from itertools import pairwise

from .chart import Kind
from .entry import Withheld
from .fitting import is_legal_rate
from .operations import Operation
from .outline import ROUNDING, Outline
from .parts import Leg
from .sharing import total
from .taxes import Subject

REPORTED = (Subject.INCOME_TAX_WITHHELD, Subject.VAT_WITHHELD, Subject.INCOME_TAX_SUFFERED, Subject.VAT_SUFFERED)


def _leaves_legal_rate(size: Decimal, withheld: Iterable[Withheld]) -> bool:
    return any(each.size > size and is_legal_rate(each.size - size, each.base) for each in withheld)


def _fits(size: Decimal, withheld: list[Withheld]) -> bool:
    sizes = [each.size for each in withheld]
    return size in sizes or size == total(sizes) or _leaves_legal_rate(size, withheld)


def _is_whole_months(outline: Outline, leg: Leg) -> bool:
    months = outline.company.withheld_by_month(leg.line.account_id)
    return any(abs(size - leg.rest) < ROUNDING for size in (*months, *map(total, pairwise(months))))


def _against_cash(outline: Outline, leg: Leg, now: list[Withheld], before: list[Withheld]) -> Operation | None:
    paid = {other.party for other in outline.legs if other.kind == Kind.CASH} - outline.company.bank_ids - {None}
    if paid - {leg.party} or _is_whole_months(outline, leg):
        return None
    exact = next((own for own in (now, before) if _leaves_legal_rate(leg.rest, own)), None)
    if paid and exact:
        return Operation.GIVEN_BACK if exact is now else Operation.EARLIER_GIVEN_BACK
    return Operation.TAX_PAYMENT_OR_REFUND if (paid and (now or before)) or exact else None


def _written_off(size: Decimal, now: list[Withheld], before: list[Withheld]) -> Operation:
    if total(each.size for each in now) < size or (_fits(size, before) and not _fits(size, now)):
        return Operation.TAX_PAYMENT
    is_clear = not before or (_fits(size, now) and not _fits(size, before))
    return Operation.GIVEN_BACK if is_clear else Operation.WRITTEN_OFF_IN_DOUBT


def read(outline: Outline, leg: Leg, is_against_party: bool) -> Operation | None:
    """Return what a third party's withholding is that goes back with no base, if its history tells."""
    entry, size = outline.entry, abs(leg.rest)
    is_written_off = leg.kind == Kind.SUFFERED and outline.writes_off_withholding
    # The payment to DIAN lists many third parties.
    is_alone = leg.kind == Kind.WITHHELD and len(outline.withheld_from) == 1
    if not leg.party or leg.line.subject not in REPORTED or not (is_written_off or is_alone):
        return None
    day = entry.original_day or entry.day
    history = [each for each in outline.company.withheld(leg.party, leg.line.subject) if each.day <= day]
    now, before = ([each for each in history if (each.day.year == day.year) == is_now] for is_now in (True, False))
    if is_written_off:
        return _written_off(size, now, before)
    if is_against_party:
        is_earlier = before and (not now or (_fits(size, before) and not _fits(size, now)))
        return Operation.EARLIER_GIVEN_BACK if is_earlier else None
    return _against_cash(outline, leg, now, before) if outline.credited == {Kind.CASH} else None
