"""A reading in a few words, for the entry's form and the drill-down."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass

from ..muisca.problems import _lt
from .operations import MEANINGS, Grounds, Operation, PartySource
from .parts import Part

WHY = {Grounds.DOCUMENT: _lt("its document says so"), Grounds.USER: _lt("chosen on the entry")}
# Odoo's type of document does not say these by itself.
EXPLAINED = (Operation.EARLIER_RETURN, Operation.STOCK_USE, Operation.NOT_DUE)
PARTIES = {
    PartySource.ENTRY: _lt("under the third party that the rest of the entry names"),
    PartySource.BANK: _lt("under the journal's bank"),
    PartySource.NEEDED: _lt("it needs a third party"),
}
REVERSAL = _lt("reversed")


@dataclass
class Readings:
    # By item.
    parts: Mapping[int, list[Part]]
    # The items of reversals.
    reversing_ids: Collection[int]
    translate: Callable[[str], str]

    def _say(self, part: Part) -> str:
        meaning, say = MEANINGS[part.operation], self.translate
        is_explained = part.grounds == Grounds.DOCUMENT and part.operation in EXPLAINED
        why = meaning.why if is_explained else WHY.get(part.grounds, meaning.why)
        name = f"{say(meaning.name)} ({say(REVERSAL)})" if part.line.id in self.reversing_ids else say(meaning.name)
        return f"{name}: " + ", ".join(map(say, filter(None, [why, PARTIES.get(part.party_source)])))

    def of_item(self, item_id: int) -> str:
        return "; ".join(dict.fromkeys(map(self._say, self.parts.get(item_id, ()))))

    def of_entry(self, item_ids: Iterable[int]) -> str:
        """Return a line for each thing that the entry holds. Its cash and balances go without saying."""
        parts = [part for id_ in item_ids for part in self.parts.get(id_, ())]
        shown = [part for part in parts if part.operation != Operation.PAYMENT] or parts
        if any(part.grounds == Grounds.USER for part in shown):
            shown = [part for part in shown if part.grounds != Grounds.DOCUMENT]
        first = {part.operation: part._replace(party_source=PartySource.ITEM) for part in reversed(shown)}
        return "\n".join(dict.fromkeys(self._say(first[part.operation]) for part in shown))
