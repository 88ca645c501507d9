"""All that assembling knows of where amounts come from."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Protocol

from ..ledger.asset_sales import AssetSale
from ..ledger.opinion import Objection
from ..ledger.parts import Placement
from ..ledger.readers import Amount
from ..ledger.readers.balances import CrossedMatch
from ..ledger.source import Outline
from ..ledger.trace import EntryShare, Trace


class AmountSource(Protocol):
    """One format's amounts for one period. A source with no entries answers the last four with nothing."""

    outline: Outline

    def add_up(self) -> None:
        """Sum the amounts and keep them, so that a later transaction can read them without summing again."""

    def balances(self) -> Mapping[int, Decimal]:
        """Return debit less credit of each account that the amounts must add up to, found with no rule."""

    def contact_ids(self, test: Callable[[Placement], object] | None = None) -> Sequence[int]:
        """Return the contacts that the amounts name: all, or those of the amounts whose placement passes a test."""

    def amounts(self, contact_ids: Iterable[int] | None = None) -> Sequence[Amount]:
        """Return all the amounts, or those of some contacts. Contact 0 stands for the amounts that name nobody."""

    def entries(self, steps: Trace) -> Sequence[EntryShare]:
        """Return the entries behind some amounts, for an issue to open."""

    def crossed_matches(self) -> Sequence[CrossedMatch]:
        """Return where the items of two contacts are reconciled with each other."""

    def asset_sales(self) -> Sequence[AssetSale]:
        """Return what each buyer paid for fixed assets, of which the income accounts hold only the gain."""

    def objections(self, under_filer: Collection[str]) -> Sequence[Objection]:
        """Check the amounts against the entries, with no rule. `under_filer` are the concepts that name the filer."""
