"""The posted books as a source of amounts: one format's reader, behind `assembly.inputs.AmountSource`."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from ..muisca.declaration import Treatment
from ..reading.answers import Answers
from ..reading.chart import Account, Kind
from . import asset_sales, opinion, trace
from .opinion.evidence import Evidence
from .parts import Placement
from .readers import Amount, BalanceReader, Reader
from .readers.balances import CrossedMatch
from .rules import Rule


class Outline(NamedTuple):
    """What a source knows before it sums anything."""

    year: int
    accounts: Mapping[int, Account]
    rules: Sequence[Rule] = ()
    # Those with a movement in the period; those that give their balance; those whose every item should have a rule.
    moved_accounts: Collection[int] = ()
    balance_accounts: Collection[int] = ()
    ruled_accounts: Collection[int] = ()
    # Depreciation and the like, which a proposal of tax values does not take off its assets.
    depreciation_accounts: Collection[int] = ()
    # Columns that follow a payment: withholdings, and VAT carried as cost. Then the columns of their bases.
    withholding_columns: Sequence[str] = ()
    carried_columns: Sequence[str] = ()
    basis_columns: Sequence[str] = ()
    # Whether it goes by what each operation is, and not by the accounts alone.
    reads_entries: bool = False
    answers: Answers = Answers({})


class LedgerAmounts:
    """Its sums are kept in the trace under `key`. `beside` reads the format that shares this one's accounts."""

    def __init__(self, reader: Reader, key: int, treatment: Treatment, beside: Reader | None = None) -> None:
        self.reader, self.key, self.treatment, self.beside = reader, key, treatment, beside
        self.books = books = reader.books
        self.outline = Outline(
            year=books.date_to.year,
            accounts=books.accounts,
            rules=reader.setup.rules,
            moved_accounts=books.period_totals.keys(),
            balance_accounts=reader.scope.balance_accounts,
            ruled_accounts=reader.ruled_accounts,
            depreciation_accounts=set(books.of_kind(Kind.ALLOWANCE)) if reader.proposes else (),
            withholding_columns=reader.withholding_columns,
            carried_columns=reader.carried_columns,
            basis_columns=reader.basis_columns,
            reads_entries=reader.reads_entries,
            answers=books.answers,
        )
        reader.take_up(key)

    def add_up(self) -> None:
        self.reader.add_up(self.key)

    def balances(self) -> dict[int, Decimal]:
        return {id_: self.reader.totals[id_].balance for id_ in self.reader.scope.accounts}

    def contact_ids(self, test: Callable[[Placement], object] | None = None) -> list[int]:
        return trace.parties_of(kind for kind, placement in self.reader.kinds.items() if not test or test(placement))

    def amounts(self, contact_ids: Iterable[int] | None = None) -> list[Amount]:
        return self.reader.amounts(None if contact_ids is None else trace.of_parties(contact_ids))

    def entries(self, steps: trace.Trace) -> list[trace.EntryShare]:
        return trace.by_entry(self.books.env.cr, self.key, steps) if steps else []

    def patterns(self, entry_ids: Collection[int]) -> dict[int, tuple[str, Decimal]]:
        return self.books.patterns(entry_ids) if entry_ids else {}

    def crossed_matches(self) -> list[CrossedMatch]:
        return self.reader.crossed_matches() if isinstance(self.reader, BalanceReader) else []

    def asset_sales(self) -> list[asset_sales.AssetSale]:
        return asset_sales.by_buyer(self.books)

    def objections(self, under_filer: Collection[str]) -> list[opinion.Objection]:
        return opinion.objections(Evidence(self.reader, self.key, self.treatment, under_filer, self.beside))
