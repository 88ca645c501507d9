"""One format in two years: its totals side by side, and the large third parties that came, went or changed concept."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..muisca.identification import FOREIGN_SEQUENCE, POOLED_NUMBER
from ..muisca.text import fold

# A third party is large with this percentage of its format's total, in either year.
LARGE_PERCENT = 1


@dataclass
class Figures:
    """What one year's files of a format hold."""

    totals: Counter[tuple[str, str]] = field(default_factory=Counter)  # by concept and column
    parties: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))  # each one's, by concept
    names: dict[str, tuple[str, str]] = field(default_factory=dict)  # each one's number and name
    whole: int = 0

    def add_party(self, concept: str, number: str, name: str, amount: int) -> None:
        self.whole += amount
        if amount and number and number != POOLED_NUMBER:
            # Those abroad with no identification may have another number each year.
            key = fold(name) if FOREIGN_SEQUENCE.fullmatch(number) else number.lstrip("0").upper()
            self.parties[key][concept] += amount
            self.names[key] = number, name

    def large(self) -> set[str]:
        return {key for key, own in self.parties.items() if 100 * own.total() >= LARGE_PERCENT * self.whole}


class Move(NamedTuple):
    kind: str  # came, went or moved
    number: str
    name: str
    concepts_before: str
    concepts_now: str
    before: int
    now: int


def totals(before: Figures, now: Figures) -> Iterator[tuple[str, str, int, int]]:
    """Yield each concept and column with both years' amounts."""
    for place in sorted(before.totals.keys() | now.totals.keys()):
        if before.totals[place] or now.totals[place]:
            yield *place, before.totals[place], now.totals[place]


def moves(before: Figures, now: Figures) -> list[Move]:
    found = []
    for key in before.large() | now.large():
        old, new = before.parties.get(key, Counter()), now.parties.get(key, Counter())
        if kind := "came" if not old else "went" if not new else "moved" if _has_moved(old, new) else "":
            concepts = (", ".join(concept for concept, _ in own.most_common()) for own in (old, new))
            found.append(Move._make([kind, *(now if new else before).names[key], *concepts, old.total(), new.total()]))
    return sorted(found, key=lambda move: (-max(move.before, move.now), move.number))


def _has_moved(old: Counter[str], new: Counter[str]) -> bool:
    """Its main concept is another, and not just because two that it has in both years have changed places."""
    was, is_now = old.most_common(1)[0][0], new.most_common(1)[0][0]
    return was not in new or is_now not in old
