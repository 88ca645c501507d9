"""Two sources as one: the posted books, and the trial balances of the months that another program kept."""

from collections.abc import Callable, Collection, Iterable, Sequence
from decimal import Decimal

from ..ledger import trace
from ..ledger.asset_sales import AssetSale
from ..ledger.opinion import Objection
from ..ledger.parts import Placement
from ..ledger.questions import EMPTY_MONTHS, MONTHS_MISSING
from ..ledger.readers import Amount
from ..ledger.readers.balances import CrossedMatch
from ..ledger.trial_balance.source import TrialAmounts
from .inputs import AmountSource

IN_THE_FILE = Placement(reason="in_trial_balance")


class Joined:
    """A balance comes from whichever of the two reaches the report's last day, never from both."""

    def __init__(self, books: AmountSource, files: TrialAmounts) -> None:
        self.books, self.files = books, files
        own, brought = books.outline, files.outline
        self._superseded = set(own.balance_accounts) if files.gives_balances else set()
        self.outline = own._replace(
            moved_accounts={*own.moved_accounts, *brought.moved_accounts},
            balance_accounts={*own.balance_accounts, *brought.balance_accounts},
        )

    def add_up(self) -> None:
        self.books.add_up()
        self.files.add_up()

    def balances(self) -> dict[int, Decimal]:
        return {**self.books.balances(), **self.files.balances()}

    def contact_ids(self, test: Callable[[Placement], object] | None = None) -> list[int]:
        return sorted({*self.books.contact_ids(test), *self.files.contact_ids(test)})

    def amounts(self, contact_ids: Iterable[int] | None = None) -> list[Amount]:
        ids = None if contact_ids is None else list(contact_ids)
        booked = (
            each._replace(placement=IN_THE_FILE) if each.account_id in self._superseded else each
            for each in self.books.amounts(ids)
        )
        return [*booked, *self.files.amounts(ids)]

    def entries(self, steps: trace.Trace) -> list[trace.EntryShare]:
        booked = [step for step in steps if not trace.is_brought(step)]
        return [*self.books.entries(booked), *self.files.entries(list(filter(trace.is_brought, steps)))]

    def patterns(self, entry_ids: Collection[int]) -> dict[int, tuple[str, Decimal]]:
        booked = self.books.patterns([id_ for id_ in entry_ids if id_ > 0])
        return {**booked, **self.files.patterns([id_ for id_ in entry_ids if id_ < 0])}

    def crossed_matches(self) -> Sequence[CrossedMatch]:
        return [] if self._superseded else self.books.crossed_matches()

    def asset_sales(self) -> Sequence[AssetSale]:
        return self.books.asset_sales()

    def objections(self, under_filer: Collection[str]) -> list[Objection]:
        # The files' own checks say which months are missing.
        settled = (MONTHS_MISSING, EMPTY_MONTHS) if len(self.files.files) > 1 else (MONTHS_MISSING,)
        booked = [each for each in self.books.objections(under_filer) if not (self.files.files and each[0] in settled)]
        return [*self.files.objections(under_filer), *booked]
