"""A reading in a few words, for the entry's form and the drill-down."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass

from ..muisca.problems import _lt
from . import payroll_chart
from .chart import INCOME, SPENDING, Account
from .natures import NATURES, SAYS, Verdict
from .operations import MEANINGS, Grounds, Operation, PartySource
from .parts import Part
from .sharing import grouped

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
PAYROLL, REVERSAL, ASKED = _lt("Payroll"), _lt("reversed"), _lt("in doubt")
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

    def _holds(self, part: Part) -> tuple[str, str] | None:
        """Return what a part was found to hold, and by which witness."""
        account, say = self.accounts[part.line.id], self.translate
        verdict, meaning = part.verdict or account.verdict, MEANINGS[part.operation]
        has_concept = account.kind in SPENDING | INCOME and meaning.document and not part.line.tax_id
        if meaning.reason or not (verdict != Verdict() or has_concept):
            return None
        if part.line.choices.concept or part.carried.concept:
            return say(CONCEPT), say(CHOSEN)
        title = NATURES[verdict.nature].title if verdict.nature else CONCEPT
        return say(title), say(SAYS[verdict.witness]) + (f" ({say(ASKED)})" if verdict.doubt else "")

    def _is(self, part: Part) -> str:
        meaning, say, account = MEANINGS[part.operation], self.translate, self.accounts[part.line.id]
        is_explained = part.grounds == Grounds.DOCUMENT and part.operation in EXPLAINED
        why = meaning.why if is_explained else WHY.get(part.grounds, meaning.why)
        is_pay = account.read_as(part.verdict or account.verdict).code.startswith(payroll_chart.EXPENSES)
        name = say(PAYROLL if is_pay and part.operation == Operation.PURCHASE else meaning.name)
        name = f"{name} ({say(REVERSAL)})" if part.line.id in self.reversing_ids else name
        return f"{name}: {', '.join(map(say, filter(None, [why, PARTIES.get(part.party_source)])))}"

    def _sentences(self, parts: Iterable[Part]) -> Iterator[str]:
        """Yield each thing that the parts are, with all that each witness says they hold."""
        for start, own in grouped(parts, self._is).items():
            said = grouped(dict.fromkeys(filter(None, map(self._holds, own))), lambda pair: pair[1])
            yield ". ".join([start, *(", ".join([*(title for title, _ in pairs), by]) for by, pairs in said.items())])

    def of_item(self, item_id: int) -> str:
        return "; ".join(self._sentences(self.parts.get(item_id, ())))

    def of_entry(self, item_ids: Iterable[int]) -> str:
        """Return a line for each thing that the entry is. Its cash and balances go without saying."""
        parts = [part for id_ in item_ids for part in self.parts.get(id_, ())]
        shown = [part for part in parts if part.operation != Operation.PAYMENT] or parts
        if any(part.grounds == Grounds.USER for part in shown):
            shown = [part for part in shown if part.grounds != Grounds.DOCUMENT]
        return "\n".join(self._sentences(part._replace(party_source=PartySource.ITEM) for part in shown))
