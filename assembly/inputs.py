"""All that assembling needs to know beside the amounts."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from ..ledger.contacts import Contacts
from ..ledger.readers import Amount
from ..ledger.source import Outline
from ..muisca.declaration import Format, Treatment
from ..muisca.identity import Identity
from ..muisca.places import Gazetteer
from .result import Pick
from .source import AmountSource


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
        return own or (amount.second_id if self.is_outstanding(amount) else None)

    def is_outstanding(self, amount: Amount) -> bool:
        return amount.account_id in self.outstanding_accounts


@dataclass
class Inputs:
    declaration: Format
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
    picks: Sequence[Pick] | None = None
    wants_opinion: bool = True
    # Manual lines that an update marked as possibly counting twice, each with the name of its import, if any.
    old_lines: Mapping[int, str] = field(default_factory=dict)
    # By manual line.
    imports: Mapping[int, Imported] = field(default_factory=dict)
    # The document type and number of a dependant, by contact and by manual line.
    dependants: Mapping[int, tuple[str, str]] = field(default_factory=dict)
    typed_dependants: Mapping[int, tuple[str, str]] = field(default_factory=dict)
    # By contact. The formats of one run share them.
    identities: dict[int, Identity] = field(default_factory=dict)

    @property
    def outline(self) -> Outline:
        return self.source.outline

    @cached_property
    def under_filer(self) -> set[str]:
        """Return the concepts whose records name the filer."""
        return {code for code, concept in self.concepts.items() if concept.under_filer}
