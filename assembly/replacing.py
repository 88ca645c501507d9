"""What an import that replaces the books' figures takes out of the drafts."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from ..ledger.contracts import Contract, Participant
from ..ledger.readers import Amount
from ..reading.sharing import apportion
from .drafts import NOBODY, Key, Sorter, value
from .parties import ThirdParty

AVERAGE = "vilap"


class Replacer:
    """An import replaces the books' figures for all its third parties, in all its concepts and columns."""

    def __init__(self, sorter: Sorter) -> None:
        inputs, drafts = sorter.inputs, sorter.drafts
        self.drafts, self.missing, self.leave_out = drafts, sorter.missing, sorter.reconciliation.leave_out
        self._imported = inputs.imports if AVERAGE in inputs.declaration.by_name else {}
        self.line_ids = {id_ for id_, imported in inputs.imports.items() if imported.mode == "replace"}
        self._contracts = {second: inputs.contracts[id_] for id_, second in sorter.parties.contracts.items()}
        self._has_number = not {"ncon", "identfc"}.isdisjoint(inputs.layout.qualifiers)
        # By a record's third party and its second one, or its contract and participant as they are written.
        self._imports: dict[tuple[ThirdParty, object], set[int]] = defaultdict(set)
        self._by_participant: set[tuple[ThirdParty, int]] = set()
        self._concepts: dict[int, set[str]] = defaultdict(set)
        self._columns: dict[int, set[str]] = defaultdict(set)
        for (concept, party, second), columns in drafts.items() if self.line_ids else ():
            for column, amounts in columns.items():
                for line in (amount for amount in amounts if amount.manual_line_id in self.line_ids):
                    id_ = inputs.imports[line.manual_line_id].id
                    self._note(id_, party, second, line.placement.participant)
                    self._concepts[id_].add(concept)
                    self._columns[id_].add(column)

    def _written(self, contract: Contract, participant: Participant) -> object:
        return contract.id if self._has_number else contract.code, participant.contact_id

    def _note(self, import_id: int, party: ThirdParty, second: ThirdParty, participant_id: int) -> None:
        if not (contract := self._contracts.get(second)):
            self._imports[party, second].add(import_id)
            return
        self._by_participant.add((party, import_id))
        for each in (each for each in contract.participants if participant_id in (0, each.id)):
            self._imports[party, self._written(contract, each)].add(import_id)

    def _is_replaced(self, key: Key, column: str, participant: Participant | None = None) -> bool:
        concept, party, second = key
        ids = self._imports.get((party, second), set())
        if participant:
            # A payroll that names no contract is all that the worker was paid.
            whole = {id_ for id_ in self._imports.get((party, NOBODY), ()) if (party, id_) not in self._by_participant}
            ids = whole | self._imports.get((party, self._written(self._contracts[second], participant)), set())
        return any(concept in self._concepts[id_] and column in self._columns[id_] for id_ in ids)

    def _left_of(self, key: Key, column: str) -> Iterator[Amount]:
        """Yield what stays of a figure: its manual lines, and the shares of participants that have no row."""
        contract = self._contracts.get(key[2])
        weights = {each: each.percent for each in contract.participants} if contract else {}
        gone = {each for each in weights or [None] if self._is_replaced(key, column, each)}
        for amount in self.drafts[key][column]:
            if not (gone and amount.position):
                yield amount
            elif not weights:
                self.leave_out([amount], "replaced")
            else:
                for each, size in apportion(amount.balance, weights):
                    share = amount.share(size)._replace(placement=amount.placement._replace(participant=each.id))
                    if each in gone:
                        self.leave_out([share], "replaced")
                    else:
                        yield share

    def replace(self) -> None:
        for key, columns in self.drafts.items() if self._imports else ():
            for column in columns:
                columns[column] = list(self._left_of(key, column))
        for columns in self.drafts.values() if self._imported else ():
            # Two averages never add up, so an imported one takes the place of the estimate in either mode.
            averages = columns.get(AVERAGE, [])
            if any(amount.manual_line_id in self._imported and amount.balance > 0 for amount in averages):
                estimates = [amount for amount in averages if amount.position and not amount.placement.is_own_rule]
                self.leave_out(estimates, "replaced")
                columns[AVERAGE] = [amount for amount in averages if amount not in estimates]

    def added(self, key: Key, column: str) -> Decimal:
        return value(a for a in self.drafts[key].get(column, ()) if a.manual_line_id not in self.line_ids)

    def replace_unnamed(self) -> None:
        """Payroll that is booked in a lump names no worker. An import that replaces its column is that same payroll."""
        columns = {column for own in self._columns.values() for column in own}
        for key in [key for key in self.missing if key[2] in columns]:
            self.leave_out(self.missing.pop(key), "replaced")
