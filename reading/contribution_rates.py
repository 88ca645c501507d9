"""What the law takes from a worker's pay for health and pension (Ley 100 of 1993, articles 18, 20, 27 and 204)."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import product
from typing import NamedTuple, TypeVar

from . import payroll_chart
from .sharing import ZERO, total

T = TypeVar("T")
# The monthly minimum wage and the transport allowance.
MINIMUMS = {
    2022: (1_000_000, 117_172),
    2023: (1_160_000, 140_606),
    2024: (1_300_000, 162_000),
    2025: (1_423_500, 200_000),
    2026: (1_750_905, 249_095),
}
RATE, INTEGRAL_SHARE = Decimal("0.04"), Decimal("0.7")
# In minimum wages.
CEILING, LEAST_INTEGRAL = 25, 13
SOLIDARITY = {20: "0.02", 19: "0.018", 18: "0.016", 17: "0.014", 16: "0.012", 4: "0.01"}
# Each contribution is rounded up to a hundred pesos.
ROUNDING = 100
INTEGRAL = payroll_chart.subaccounts("03")


def minimums(year: int) -> tuple[int, int]:
    """A year that is not known yet takes the nearest. The arithmetic then has to come out exact all the same."""
    return MINIMUMS[min(max(year, min(MINIMUMS)), max(MINIMUMS))]


class Earned(NamedTuple):
    """What an entry pays a worker. The transport allowance is in none of these."""

    salary: Decimal
    integral: Decimal
    holidays: Decimal
    # Bonuses and the like, which may or may not count.
    other: Decimal

    @classmethod
    def of(cls, amounts: Sequence[tuple[str, Decimal]]) -> "Earned":
        def on(*prefixes: str) -> Decimal:
            return total(amount for code, amount in amounts if code.startswith(prefixes))

        pay = total(amount for code, amount in amounts if payroll_chart.is_pay(code))
        salary = on(*payroll_chart.SALARY) + total(size for code, size in amounts if payroll_chart.is_bare(code))
        apart = on(*payroll_chart.subaccounts("27"), *payroll_chart.BENEFITS_EXPENSE)
        return cls(salary - on(*INTEGRAL), on(*INTEGRAL), on(*payroll_chart.HOLIDAYS), pay - salary - apart)


def _solidarity(monthly: Decimal, minimum: int) -> Decimal:
    return Decimal(next((rate for wages, rate in SOLIDARITY.items() if monthly >= wages * minimum), 0))


def ways(earned: Mapping[T, Earned], year: int, is_pension: bool) -> Iterator[dict[T, Decimal]]:
    """Yield each worker's contribution, for each way in which a payroll may have worked it out."""
    minimum = minimums(year)[0]
    solidarities = (True, False) if is_pension else (False,)
    options = product((1, 2), (False, True), (False, True), (True, False), solidarities)
    for times_a_month, with_other, by_size, with_holidays, with_solidarity in options:
        shares = {}
        for worker, own in earned.items():
            is_integral = by_size and own.salary * times_a_month >= LEAST_INTEGRAL * minimum
            base = own.salary * (INTEGRAL_SHARE if is_integral else 1) + own.integral * INTEGRAL_SHARE
            base += own.holidays * with_holidays + own.other * with_other
            base = min(base, Decimal(CEILING * minimum) / times_a_month)
            shares[worker] = base * (RATE + _solidarity(base * times_a_month, minimum) * with_solidarity)
        yield shares


def exact(earned: Mapping[T, Earned], owed: Decimal, year: int, is_pension: bool) -> dict[T, Decimal] | None:
    """Return each worker's share of what is owed, if some way of working it out adds up to just that."""
    slack = ROUNDING * len(earned) * (1 + is_pension)
    return next((way for way in ways(earned, year, is_pension) if abs(total(way.values()) - owed) <= slack), None)


def most_for_pension(earned: Mapping[T, Earned], year: int) -> Decimal:
    """Return the largest mandatory contribution that these workers can owe. One entry may hold many months."""
    pay = (total(own) for own in earned.values())
    return total(size * (RATE + _solidarity(size, minimums(year)[0])) for size in pay) if earned else ZERO
