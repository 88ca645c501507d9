"""All that assembling needs to know beside the amounts."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from ..ledger.contacts import Contacts
from ..ledger.readers import Amount, Reader
from ..muisca.declaration import Format
from ..muisca.places import Gazetteer
from ..muisca.treatment import Treatment
from .result import Pick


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
    # "add" or "replace". With neither chosen, it adds.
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
    reader: Reader
    # The owner of the trace that the amounts point to.
    owner: int
    filer_id: int
    dian_id: int | None
    read_contacts: Callable[[Iterable[int]], Contacts]
    # Gives the parties abroad that have no identification their numbers for the year.
    number_foreigners: Callable[[Sequence[int]], Mapping[int, int]]
    gazetteer: Gazetteer
    surnames_first: bool
    concepts: Mapping[str, Concept]
    account_names: Callable[[int], str]
    banks: Banks
    units: Mapping[int, Unit]
    # Attributes that are the same in every record.
    constants: Mapping[str, str]
    # In pesos; None where the format has none, or the company does not use it.
    threshold: Decimal | None
    has_pool: bool
    picks: Sequence[Pick] | None = None
    # That of the format which the second opinion compares with this one.
    reader_beside: Reader | None = None
    wants_opinion: bool = True
    # Manual lines from before entries were read whole, each with the name of its import, if any.
    old_lines: Mapping[int, str] = field(default_factory=dict)
    # By manual line.
    imports: Mapping[int, Imported] = field(default_factory=dict)
    # The document type and number of a dependant, by contact and by manual line.
    dependants: Mapping[int, tuple[str, str]] = field(default_factory=dict)
    typed_dependants: Mapping[int, tuple[str, str]] = field(default_factory=dict)
