"""Amounts sorted into draft records: one for each concept and party."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from ..ledger.parts import Flag
from ..ledger.readers import Amount
from .inputs import Inputs
from .parties import Parties, ThirdParty
from .reconciliation import Reconciliation
from .result import ZERO

# Stands in a record that has no party, or no second one.
NOBODY = ThirdParty()
# The payer of money passed on to a beneficiary, until it is shared among the real ones.
ANY_PAYER = ThirdParty()
Key = tuple[str, ThirdParty, ThirdParty]
Columns = dict[str, list[Amount]]
Drafts = dict[Key, Columns]


class Missing(NamedTuple):
    """A party that is needed and not known: of an item, a beneficiary, a unit, a journal's bank, an account."""

    kind: str
    id: int = 0


def value(amounts: Iterable[Amount]) -> Decimal:
    total = ZERO
    for amount in amounts:
        # Multiplying a Decimal by an int is several times slower.
        total = total + amount.balance if amount.placement.sign > 0 else total - amount.balance
    return total


def other_side(balance_group: str) -> str:
    """Return why a group's total is left out when it is not on the format's side."""
    return "other_format" if balance_group in ("customers", "suppliers", "banks") else "in_favour"


class Sorter:
    """The amounts in their drafts, and those that lack a party. `other_ids` are more contacts to read."""

    def __init__(self, inputs: Inputs, amounts: Sequence[Amount], other_ids: Iterable[int | None] = ()) -> None:
        ids = {*other_ids, *(amount.contact_id for amount in amounts)}
        if len(inputs.declaration.parties) > 1:
            ids.update(amount.second_id for amount in amounts)
        self.inputs, self.parties = inputs, Parties(inputs, filter(None, ids))
        self.reconciliation = Reconciliation(inputs, amounts)
        self.takes_pool = inputs.has_pool or any(rule.party_mode == "consumer" for rule in inputs.outline.rules)
        self.drafts: Drafts = {}
        self.missing: dict[tuple[Missing, str, str, object], list[Amount]] = {}
        self.generic: dict[ThirdParty, list[Amount]] = {}
        # Those who have something under a contract. They are named, whatever is left of them.
        self.contracted: set[ThirdParty | None] = set()
        self.doubtful: list[tuple[Amount, Key | None]] = []
        self._sort(amounts)

    def _sort(self, amounts: Iterable[Amount]) -> None:
        inputs, drafts, by_contact = self.inputs, self.drafts, self.parties.by_contact
        folds, abroad = inputs.folds, inputs.treatment.abroad
        party_count = len(inputs.declaration.parties)
        has_second = party_count > 1 or inputs.treatment.by_unit or inputs.layout.qualifiers
        for amount in amounts:
            placement = amount.placement
            concept, column = placement.concept, placement.column
            if placement.contract:
                self.contracted.add(by_contact.get(amount.contact_id or 0))
            if placement.reason:
                self.reconciliation.leave_out([amount], placement.reason)
                if placement.cause:
                    self.doubtful.append((amount, None))
                continue
            party: ThirdParty | Missing | None
            if concept in inputs.under_filer:
                party = self.parties.filer
            elif placement.party_mode == "item" and amount.contact_id and party_count:
                party = by_contact[amount.contact_id]
            else:
                party = self._party(amount) if party_count else NOBODY
            second = self._second(amount) if has_second else NOBODY
            if isinstance(party, ThirdParty) and party.is_generic:
                party = self._generic(party, amount)
            if party is None:
                self.reconciliation.leave_out([amount], "cash")
            elif isinstance(party, Missing) or isinstance(second, Missing):
                self._note_missing(amount, party, second)
            else:
                if party.abroad:
                    concept, column = abroad.get(concept, concept), abroad.get(column, column)
                key = (concept, party, second)
                drafts.setdefault(key, {}).setdefault(folds.get(column, column), []).append(amount)
                if placement.cause:
                    self.doubtful.append((amount, key))

    @cached_property
    def typed_columns(self) -> set[str]:
        """Return the columns that manual lines add to."""
        columns = (pair for own in self.drafts.values() for pair in own.items())
        return {column for column, amounts in columns if any(amount.manual_line_id for amount in amounts)}

    def _note_missing(self, amount: Amount, party: ThirdParty | Missing, second: ThirdParty | Missing) -> None:
        concept, column = amount.placement.concept, amount.placement.column
        if isinstance(party, Missing):
            self.missing.setdefault((party, concept, column, second), []).append(amount)
            # As a basis, it raises a second issue without entering the reconciliation twice.
            amount = amount._replace(placement=amount.placement._replace(is_basis=True))
        if isinstance(second, Missing) and second != party:
            self.missing.setdefault((second, concept, column, party), []).append(amount)

    def _party(self, amount: Amount) -> ThirdParty | Missing | None:
        placement, by_contact = amount.placement, self.parties.by_contact
        mode = placement.party_mode
        if mode == "bank":
            return self._bank(amount)
        if mode == "filer":
            return self.parties.filer
        if amount.contact_id and mode not in ("dian", "named"):
            return by_contact[amount.contact_id]
        if mode in ("dian", "named", "item_or_named"):
            contact_id = self.inputs.dian_id if mode == "dian" else placement.party_id
            return by_contact[contact_id] if contact_id else Missing("account", amount.account_id or 0)
        if placement.column in self.inputs.treatment.shared:
            return ANY_PAYER
        if placement.flags & Flag.OF_BANK and amount.second_id and mode != "item_or_filer":
            return Missing("charging_journal", amount.second_id)
        return {"item_or_filer": self.parties.filer, "consumer": self.parties.pooled}.get(mode) or Missing("item")

    def _bank(self, amount: Amount) -> ThirdParty | Missing | None:
        banks = self.inputs.banks
        journal_id = banks.journal_of(amount)
        if journal_id in banks.cash_journals:
            return None
        if journal_id is None or journal_id not in banks.contact_by_journal:
            is_outstanding = amount.account_id in banks.outstanding_accounts
            return Missing("item") if is_outstanding else Missing("account", amount.account_id or 0)
        contact_id = banks.contact_by_journal[journal_id]
        return self.parties.by_contact[contact_id] if contact_id else Missing("journal", journal_id)

    def _second(self, amount: Amount) -> ThirdParty | Missing:
        if trust := amount.placement.trust:
            return self.parties.qualified(trust)
        if self.inputs.layout.qualifiers:
            return self.parties.contracts.get(amount.placement.contract, NOBODY)
        if self.inputs.treatment.by_unit:
            return self.parties.units.get(amount.second_id or 0) or Missing("unit")
        second = self.parties.by_contact.get(amount.second_id or 0)
        if second is None or second.is_generic:
            return Missing("item" if amount.placement.column in self.inputs.treatment.shared else "beneficiary")
        return second

    def _generic(self, party: ThirdParty, amount: Amount) -> ThirdParty | Missing:
        """Place an amount that the books hold under the final consumer, or under minor amounts."""
        if amount.placement.party_mode == "consumer":
            return self.parties.pooled
        if not (self.takes_pool or amount.manual_line_id):
            return Missing("item")
        if not amount.manual_line_id:
            self.generic.setdefault(party, []).append(amount)
        return self.parties.pooled
