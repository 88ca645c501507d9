"""How one pairing comes out: the year's difference, and the books beside each period."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import NamedTuple

from .forms import Filed, months_of, periods
from .pairings import Pairing

# Every box is rounded to the nearest thousand (E.T. 577).
PER_BOX = 500
# A sum of the year's returns does not say how many boxes it holds: a thousand is allowed for each period.
PER_YEAR = {"110": 1_000, "300": 6_000, "310": 6_000, "350": 12_000}
# Where an amount comes from. Only an entry has a month of its own.
ENTRY, TRIAL_BALANCE, IMPORT, MANUAL, REST = "entry", "trial_balance", "import", "manual", "rest"


class Share(NamedTuple):
    """A part of a figure of the files, and the months that it is of."""

    format_code: str
    concept: str
    column: str
    is_person: bool
    source: str
    first: int
    last: int
    amount: Decimal


class Period(NamedTuple):
    number: int
    books: int
    declared: int | None
    allowance: int
    # A trial balance or an import covers it, so its entries are not all of it.
    is_covered: bool

    @property
    def difference(self) -> int | None:
        return None if self.declared is None or self.is_covered else self.books - self.declared

    @property
    def differs(self) -> bool:
        return abs(self.difference or 0) > self.allowance

    @property
    def is_missing(self) -> bool:
        """No return is due for a month with nothing withheld."""
        return self.declared is None and (self.is_covered or abs(self.books) > self.allowance)


class Outcome(NamedTuple):
    declared: int
    difference: int
    allowance: int
    periods: tuple[Period, ...] = ()

    @property
    def differs(self) -> bool:
        return abs(self.difference) > self.allowance

    @property
    def missing(self) -> list[Period]:
        return [period for period in self.periods if period.is_missing]

    @property
    def at_fault(self) -> list[Period]:
        return [period for period in self.periods if period.differs]

    def is_near(self, amount: int) -> bool:
        return abs(self.difference - amount) <= self.allowance

    def cancels(self, other: "Outcome", sign: int = 1) -> bool:
        """Tell that both are off by the same amount or, with a sign of -1, by opposite ones."""
        gap = abs(self.difference - sign * other.difference)
        return self.differs and other.differs and gap <= self.allowance + other.allowance


def _signed(pairing: Pairing, shares: Iterable[Share]) -> list[Share]:
    return [each._replace(amount=each.amount * sign) for each in shares if (sign := pairing.sign(*each[:3]))]


def lay_out(pairing: Pairing, shares: Iterable[Share], filed: Filed, length: int) -> tuple[Period, ...]:
    own, found = _signed(pairing, shares), []
    for number in periods(length):
        months = months_of(number, length)
        within = [each for each in own if each.amount and each.first <= months[-1] and months[0] <= each.last]
        books = round(sum(each.amount for each in within if each.source == ENTRY))
        # Form 350 has a box for each concept and kind of person.
        in_books = len({(each.format_code, each.concept, each.is_person) for each in within})
        filled = filed.get(number, {})
        allowance = PER_BOX * pairing.rounded_boxes(filled, in_books)
        is_covered = any(each.source in (TRIAL_BALANCE, IMPORT) for each in within)
        found.append(Period(number, books, pairing.declared(filled) if filled else None, allowance, is_covered))
    return tuple(found)


def apart(pairing: Pairing, shares: Iterable[Share], reported: int) -> dict[str, int]:
    """Return what has no month, by source. With the entries it adds up to the files' figure."""
    sums: dict[str, Decimal] = defaultdict(Decimal)
    for share in _signed(pairing, shares):
        sums[share.source] += share.amount
    sums[REST] = reported - sum(sums.values(), Decimal(0))
    return {source: whole for source in (TRIAL_BALANCE, IMPORT, MANUAL, REST) if (whole := round(sums[source]))}


def of_periods(reported: int, laid_out: tuple[Period, ...]) -> Outcome:
    """While periods are missing, only those that are typed can be compared."""
    typed = [period for period in laid_out if period.declared is not None]
    declared = sum(period.declared or 0 for period in typed)
    if any(period.is_missing for period in laid_out):
        difference = sum(period.difference or 0 for period in typed)
        return Outcome(declared, difference, sum(period.allowance for period in typed), laid_out)
    allowance = sum(period.allowance for period in laid_out if period in typed or period.books)
    return Outcome(declared, reported - declared, allowance, laid_out)


def of_one_return(pairing: Pairing, reported: int, filled: Mapping[int, int]) -> Outcome:
    declared = pairing.declared(filled)
    return Outcome(declared, reported - declared, PER_BOX * pairing.rounded_boxes(filled, 0))


def of_yearly_sum(pairing: Pairing, reported: int, declared: int) -> Outcome:
    return Outcome(declared, reported - declared, PER_YEAR[pairing.form])
