"""Which of a third party's lines a typed withholding is on, by its rate and their concepts."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple

from .sharing import ZERO, grouped, summed, total

# The usual rates of withholding, on income tax and on VAT, as percentages of the payment.
RATES = (0.1, 0.5, 0.75, 1, 1.5, 2, 2.5, 2.85, 3, 3.5, 4, 5, 6, 7, 10, 11, 15, 19, 20)
# Those that are usual for goods, services, fees and commissions, interest and rent, by their concepts in 1001 and 1003.
USUAL_RATES = {
    **dict.fromkeys(("5007", "5008", "1302"), (0.1, 0.5, 1, 1.5, 2.5, 3.5)),
    **dict.fromkeys(("5004", "1303"), (1, 2, 3.5, 4, 6)),
    **dict.fromkeys(("5002", "5003", "1304", "1305"), (10, 11)),
    **dict.fromkeys(("5006", "1306"), (4, 7)),
    **dict.fromkeys(("5005", "1307"), (3.5, 4)),
}
# 15% and 100% of a VAT of 5% or 19%.
ON_VAT_RATES = (0.75, 2.85, 5, 19)
# A withholding's account that gives one of these says nothing of its base.
OTHER_CONCEPTS = ("5016", "1308")
# What speaks for a line. Each outweighs all that follow it.
AT_A_RATE, OF_ITS_CONCEPT, AT_USUAL_RATE, OF_OTHER_CONCEPT = 8, 4, 2, 1


class Withholding(NamedTuple):
    size: Decimal
    # By its item or its account.
    concept: str
    is_concept_chosen: bool
    # Its base is reported beside it, so it matters which lines of one concept that is.
    needs_base: bool
    is_on_vat: bool


class Lines(NamedTuple):
    """Equal lines of one concept or, with no size, all the lines of that concept."""

    concept: str
    size: Decimal = ZERO


class Fit(NamedTuple):
    lines: frozenset[Lines]
    # How many of them, when it is not all.
    most: int | None = None
    is_unclear: bool = False


def is_legal_rate(size: Decimal, base: Decimal, rates: Collection[float] = RATES) -> bool:
    """Tell a withholding that is just one of these percentages of a base, to the peso."""
    return any(abs(base * Decimal(str(rate)) / 100 - size) <= 1 for rate in rates)


def leeway_of_sum(size: Decimal) -> Decimal:
    """Return how far the rounding of each can take a sum of many withholdings."""
    return 2 + size * Decimal("0.00002")


def is_legal_sum(size: Decimal, base: Decimal, rates: Collection[float]) -> bool:
    return any(abs(base * Decimal(str(rate)) / 100 - size) <= leeway_of_sum(size) for rate in rates)


def _rate(size: Decimal, base: Decimal) -> float:
    return round(float(size) * 100 / float(base), 2) if base else 0


class Fitter:
    """Fits one third party's withholdings of one tax to its lines in an entry, each given with how many there are."""

    def __init__(self, withholdings: Mapping[Withholding, int], lines: Mapping[Lines, int]) -> None:
        self.withholdings, self.lines = withholdings, lines
        self.totals = summed((each.concept, each.size * count) for each, count in lines.items())
        self.all = frozenset(map(Lines, self.totals))
        self._sizes = {concept: sorted(each.size for each in own) for concept, own in grouped(lines, _concept).items()}
        self._equal = Counter[Decimal]()
        for each, count in withholdings.items():
            self._equal[each.size] += count

    def _by_concept(self, withholding: Withholding, concept: str) -> int:
        if withholding.concept != concept:
            return 0
        return OF_OTHER_CONCEPT if concept in OTHER_CONCEPTS and not withholding.is_concept_chosen else OF_ITS_CONCEPT

    def _score(self, withholding: Withholding, concept: str, rate: float) -> int:
        return (
            AT_A_RATE + AT_USUAL_RATE * (rate in USUAL_RATES.get(concept, ())) + self._by_concept(withholding, concept)
        )

    def _at_a_rate(self, withholding: Withholding) -> Iterator[tuple[Lines, int]]:
        """Yield, for each rate and concept, the line that comes nearest, if the rate explains it."""
        for concept, sizes in self._sizes.items():
            for rate in RATES:
                wanted = withholding.size * 100 / Decimal(str(rate))
                place = bisect_left(sizes, wanted)
                _, size = min((abs(size - wanted), size) for size in sizes[max(place - 1, 0) : place + 1])
                if _rate(withholding.size, size) == rate:
                    yield Lines(concept, size), self._score(withholding, concept, rate)

    def _unexplained(self, withholding: Withholding, together: Decimal) -> Fit:
        """No single line explains it. All the lines of a concept may, or explain it together with others like it."""
        for size in (withholding.size, together):
            if _rate(size, total(self.totals.values())) in RATES:
                return Fit(self.all)
            rates = {concept: _rate(size, base) for concept, base in self.totals.items()}
            if scores := {c: self._score(withholding, c, rate) for c, rate in rates.items() if rate in RATES}:
                break
        else:
            scores = {concept: self._by_concept(withholding, concept) for concept in self.totals}
        best = max(scores.values())
        return Fit(frozenset(Lines(concept) for concept, score in scores.items() if score == best))

    def _count(self, lines: Mapping[Lines, int] | frozenset[Lines]) -> int:
        return sum(self.lines[each] for each in lines)

    def _best(self, withholding: Withholding, scores: dict[Lines, int]) -> dict[Lines, int]:
        """Return the lines that fit best, or none where it goes with all of them."""
        # A rate explains it by all the lines, unless it is one of several that each have a line of their own.
        has_own_line = len(self._equal) > 1 and max(scores.values()) >= AT_A_RATE + AT_USUAL_RATE
        if _rate(withholding.size, total(self.totals.values())) in RATES and not has_own_line:
            return {}
        # Equal withholdings take a line each.
        if max(self._count(scores), 2) == self._equal[withholding.size]:
            return dict.fromkeys(scores, AT_A_RATE)
        best = max(scores.values())
        return {lines: score for lines, score in scores.items() if score == best}

    def _is_one_rate_on_all(self) -> bool:
        """Tell lines of one concept that each have their withholding, at one rate."""
        withheld = total(each.size * count for each, count in self.withholdings.items())
        is_one_each = len(self.totals) == 1 and sum(self.withholdings.values()) >= self._count(self.lines)
        return is_one_each and _rate(withheld, total(self.totals.values())) in RATES

    def fits(self) -> dict[Withholding, Fit]:
        if self._count(self.lines) == 1 or self._is_one_rate_on_all():
            return dict.fromkeys(self.withholdings, Fit(self.all))
        scores = {each: dict(self._at_a_rate(each)) for each in self.withholdings}
        best = {each: found for each, own in scores.items() if own and (found := self._best(each, own))}
        # A line that is some withholding's only one is no other's, unless that leaves it none.
        claimed = {lines for own in best.values() if self._count(own) == 1 for lines in own}
        kept = {each: frozenset(own.keys() - claimed or own) for each, own in best.items()}
        rivals: dict[Lines, Counter[Decimal]] = defaultdict(Counter)
        for each, own in kept.items():
            for lines in own:
                rivals[lines][each.size] += self.withholdings[each]
        rest = summed((each[1:], each.size * self.withholdings[each]) for each, own in scores.items() if not own)
        fits = {each: Fit(self.all) if own else self._unexplained(each, rest[each[1:]]) for each, own in scores.items()}
        for each, own in kept.items():
            fits[each] = self._fit(each, own, scores[each], max(best[each].values()), [rivals[lines] for lines in own])
        return fits

    def _fit(
        self,
        withholding: Withholding,
        kept: frozenset[Lines],
        at_a_rate: Mapping[Lines, int],
        score: int,
        rivals: list[Counter[Decimal]],
    ) -> Fit:
        count, fewest = self._count(kept), min(each.total() for each in rivals)
        has_one_concept = len(set(map(_concept, kept))) == 1
        if withholding.needs_base and has_one_concept and len(kept) == 1 and fewest < count:
            return Fit(kept, fewest)
        fits_several = len(set(map(_concept, at_a_rate)) - {""}) > 1 and not withholding.is_on_vat
        take_one_each = all(each.total() == count and len(each) == 1 for each in rivals)
        lacks_concept = fits_several and not score & OF_ITS_CONCEPT and not take_one_each
        return Fit(kept, None, lacks_concept or (withholding.needs_base and has_one_concept and fewest < count))


def _concept(lines: Lines) -> str:
    return lines.concept
