"""All that assembling knows: where the amounts come from, and the company's setup."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple, Protocol

from ..ledger.asset_sales import AssetSale
from ..ledger.contacts import Contacts
from ..ledger.contracts import Contract
from ..ledger.opinion import Objection
from ..ledger.parts import Placement
from ..ledger.readers import Amount
from ..ledger.readers.balances import CrossedMatch
from ..ledger.source import Outline
from ..ledger.trace import EntryShare, Trace
from ..muisca.declaration import Format, Treatment
from ..muisca.identity import Contact, Identity, identify
from ..muisca.places import Gazetteer
from .result import Issue, Record

IDENTITIES_KEPT = 80_000


class AmountSource(Protocol):
    """One format's amounts for one period. A source with no entries answers the last four with nothing."""

    @property
    def outline(self) -> Outline: ...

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

    def patterns(self, entry_ids: Collection[int]) -> Mapping[int, tuple[str, Decimal]]:
        """Return each entry's pattern and pesos. Those of one pattern are asked about once."""

    def crossed_matches(self) -> Sequence[CrossedMatch]:
        """Return where the items of two contacts are reconciled with each other."""

    def asset_sales(self) -> Sequence[AssetSale]:
        """Return what each buyer paid for fixed assets, of which the income accounts hold only the gain."""

    def objections(self, under_filer: Collection[str]) -> Sequence[Objection]:
        """Check the amounts against the entries, with no rule. `under_filer` are the concepts that name the filer."""


class Concept(NamedTuple):
    under_filer: bool
    from_year: int
    to_year: int = 0


class Unit(NamedTuple):
    project_id: int
    project_code: str
    project_name: str
    code: str
    name: str


class Imported(NamedTuple):
    id: int
    name: str
    # "add" or "replace".
    mode: str


class Banks(NamedTuple):
    # The journal that owns a bank account.
    journal_by_account: Mapping[int, int]
    # Accounts that all journals share, where the item's own journal tells the bank.
    outstanding_accounts: Collection[int]
    contact_by_journal: Mapping[int, int | None]
    cash_journals: Collection[int]
    journal_names: Mapping[int, str]

    def journal_of(self, amount: Amount) -> int | None:
        own = self.journal_by_account.get(amount.account_id or 0)
        return own or (amount.second_id if amount.account_id in self.outstanding_accounts else None)


@dataclass
class Inputs:
    # The format that is read, and the one that is written. They differ for a collaboration contract's.
    declaration: Format
    layout: Format
    treatment: Treatment
    source: AmountSource
    filer_id: int
    dian_id: int | None
    read_contacts: Callable[[Iterable[int]], Contacts]
    # It changes when anything that is reported of these contacts does.
    contacts_digest: Callable[[Sequence[int]], str]
    # Gives the parties abroad that have no identification their numbers for the year.
    number_foreigners: Callable[[Sequence[int]], Mapping[int, int]]
    gazetteer: Gazetteer
    surnames_first: bool
    concepts: Mapping[str, Concept]
    # A record's name for an issue, by its model and id.
    name_of: Callable[[str, int | None], str]
    banks: Banks
    units: Mapping[int, Unit]
    # Attributes that are the same in every record.
    constants: Mapping[str, str]
    # In pesos; None where the format has none, or the company does not use it.
    threshold: Decimal | None
    has_pool: bool
    # The filed records that a partial replacement wants again. Only who and what they are of is given.
    picks: Sequence[Record] | None = None
    wants_opinion: bool = True
    # In pesos. A third party's doubts that move less than this, and no withholding, are not asked.
    least_asked: Decimal = Decimal(0)
    # Gives the places of the issues that the user has accepted.
    accepted: Callable[[Sequence[Issue]], Collection[int]] = lambda _issues: ()
    # Manual lines that an update marked as possibly counting twice, each with the name of its import, if any.
    old_lines: Mapping[int, str] = field(default_factory=dict)
    # By manual line.
    imports: Mapping[int, Imported] = field(default_factory=dict)
    # The document type and number of a dependant, by contact and by manual line.
    dependants: Mapping[int, tuple[str, str]] = field(default_factory=dict)
    typed_dependants: Mapping[int, tuple[str, str]] = field(default_factory=dict)
    # Given where each record names a contract's participant.
    contracts: Mapping[int, Contract] = field(default_factory=dict)
    # By contact. The formats of one run share them.
    identities: dict[int, Identity] = field(default_factory=dict)

    @property
    def outline(self) -> Outline:
        return self.source.outline

    @cached_property
    def under_filer(self) -> set[str]:
        """Return the concepts whose records name the filer."""
        return {code for code, concept in self.concepts.items() if concept.under_filer}

    @cached_property
    def folds(self) -> Mapping[str, str]:
        """Return the columns that are written as part of another."""
        if (written := self.layout.treatment) and written.base:
            return {column: written.base_column(name) for column, name in written.renames.items()}
        return self.declaration.folds

    @cached_property
    def totalled(self) -> set[str]:
        """Return this version's columns that make a record's total."""
        return {self.declaration.folds.get(column, column) for column in self.treatment.totalled}

    def identity(self, contact: Contact) -> Identity:
        if len(self.identities) > IDENTITIES_KEPT:
            self.identities.clear()
        return self.identities.get(contact.id) or self.identities.setdefault(contact.id, identify(contact))
