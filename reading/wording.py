"""A reading in a few words, for the entry's form and the drill-down."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass

from ..muisca.problems import _lt
from .chart import INCOME, SPENDING, Account
from .natures import NATURES, SAYS, Verdict
from .operations import MEANINGS, Grounds, Operation, PartySource
from .parts import Part

WHY = {Grounds.DOCUMENT: _lt("its document says so"), Grounds.USER: _lt("chosen on the entry")}
# Odoo's type of document does not say these by itself.
EXPLAINED = (Operation.EARLIER_RETURN, Operation.STOCK_USE, Operation.NOT_DUE)
PARTIES = {
    PartySource.ENTRY: _lt("under the third party that the rest of the entry names"),
    PartySource.BANK: _lt("under the journal's bank"),
    PartySource.NEEDED: _lt("it needs a third party"),
    PartySource.CONSUMERS: _lt("under final consumers, since who owes for it only collects"),
    PartySource.MINOR: _lt("under minor amounts, since it is only rounding"),
    PartySource.FILER: _lt("under the company, which took its own stock"),
}
REVERSAL, ASKED = _lt("reversed"), _lt("in doubt")
CONCEPT, CHOSEN = _lt("Its concept"), _lt("by what you chose on the item")


@dataclass
class Readings:
    # By item.
    parts: Mapping[int, list[Part]]
    # The items of reversals.
    reversing_ids: Collection[int]
    translate: Callable[[str], str]
    # By item.
    accounts: Mapping[int, Account]

    def _holds(self, part: Part) -> str:
        """Say what a part was found to hold, and by which witness."""
        account, say = self.accounts[part.line.id], self.translate
        verdict, meaning = part.verdict or account.verdict, MEANINGS[part.operation]
        has_concept = account.kind in SPENDING | INCOME and meaning.document and not part.line.tax_id
        if meaning.reason or not (verdict != Verdict() or has_concept):
            return ""
        if part.line.choices.concept or part.carried.concept:
            return f". {say(CONCEPT)}, {say(CHOSEN)}"
        title = NATURES[verdict.nature].title if verdict.nature else CONCEPT
        return f". {say(title)}, {say(SAYS[verdict.witness])}" + (f" ({say(ASKED)})" if verdict.doubt else "")

    def _say(self, part: Part) -> str:
        meaning, say = MEANINGS[part.operation], self.translate
        is_explained = part.grounds == Grounds.DOCUMENT and part.operation in EXPLAINED
        why = meaning.why if is_explained else WHY.get(part.grounds, meaning.why)
        name = f"{say(meaning.name)} ({say(REVERSAL)})" if part.line.id in self.reversing_ids else say(meaning.name)
        reasons = map(say, filter(None, [why, PARTIES.get(part.party_source)]))
        return f"{name}: {', '.join(reasons)}{self._holds(part)}"

    def of_item(self, item_id: int) -> str:
        return "; ".join(dict.fromkeys(map(self._say, self.parts.get(item_id, ()))))

    def of_entry(self, item_ids: Iterable[int]) -> str:
        """Return a line for each thing that the entry holds. Its cash and balances go without saying."""
        parts = [part for id_ in item_ids for part in self.parts.get(id_, ())]
        shown = [part for part in parts if part.operation != Operation.PAYMENT] or parts
        if any(part.grounds == Grounds.USER for part in shown):
            shown = [part for part in shown if part.grounds != Grounds.DOCUMENT]
        texts = dict.fromkeys(self._say(part._replace(party_source=PartySource.ITEM)) for part in shown)
        # A tax line says no more than its base's line does.
        return "\n".join(text for text in texts if not any(other.startswith(f"{text}. ") for other in texts))
