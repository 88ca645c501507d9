"""Which of a third party's concepts a year's sum of withholdings was made on."""

from collections.abc import Mapping
from decimal import Decimal
from itertools import product
from math import prod

from ...reading.fitting import RATES, USUAL_RATES, leeway_of_sum
from ...reading.sharing import apportion

# With more ways to choose the rates, one would fit by chance.
MOST_WAYS = 500


def by_rates(size: Decimal, bases: Mapping[str, Decimal]) -> dict[str, Decimal] | None:
    """Return each concept's share, if just one choice of usual rates, none included, explains the sum."""
    rates = [(0, *USUAL_RATES.get(concept, RATES)) for concept in bases] if len(bases) > 1 else [RATES] * len(bases)
    if not bases or prod(map(len, rates)) > MOST_WAYS:
        return None
    sizes, leeway = [float(base) / 100 for base in bases.values()], float(leeway_of_sum(size))
    found = [
        chosen
        for chosen in product(*rates)
        if abs(sum(base * rate for base, rate in zip(sizes, chosen, strict=True)) - float(size)) <= leeway
    ]
    if len(found) != 1:
        return None
    weights = {
        key: base * Decimal(str(rate)) for (key, base), rate in zip(bases.items(), found[0], strict=True) if rate
    }
    return dict(apportion(size, weights))
