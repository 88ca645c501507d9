"""A short way from sums to packed records, for the third parties that nothing in `assemble_batch` would change.

Most are such: one sound contact in Colombia, over the threshold, whose amounts all add to their figures. The rest are
left to `assemble_batch`, and a test holds both ways to the records of a report that is assembled whole.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import chain
from typing import Any

from ...ledger import bulk
from ...ledger.entries.operations import Operation
from ...ledger.readers import Amount
from ...muisca.party import Contact, Values
from ...muisca.values import check_values
from ..adjustments import withholding_columns
from ..descriptions import Descriptions
from ..inputs import Inputs
from ..netting import Netter
from ..reconciliation import Reconciliation
from ..records import Layout, whole_pesos
from ..result import Figure
from ..tally import Tally
from . import packing

# A sum outside these may round to nothing, or not fit its column.
LEAST, MOST = 1, 10**13
# One of `trace.Sums.rows`. There are too many to make each an `Amount`, and whole pesos come as quick integers.
Sum = tuple[int, int | None, int, int | None, int | Decimal, str]
# A concept, a column and a sign.
Target = tuple[str, str, int]
# By concept and column: the figure, its trace as JSON with no brackets, and its sums.
Figures = dict[str, dict[str, tuple[int | Decimal, str, tuple[Sum, ...]]]]


class PlainBatch:
    def __init__(self, inputs: Inputs, descriptions: Descriptions, number: int) -> None:
        self.inputs, self.descriptions, self.number = inputs, descriptions, number
        self.layout, self.reconciliation = Layout(inputs, descriptions.describers), Reconciliation(inputs, ())
        netter = Netter(inputs, {})
        # A record with none of these has only what follows a payment, which then looks for one.
        self._paid = netter.paid if netter.following else set(self.layout.amount_places)
        self._withheld = withholding_columns(inputs) if inputs.has_pool else set()
        self._no_amounts = [text or "" for text in self.layout.no_amounts]
        self.lines: list[str] = []
        self.tally = Tally(accounts=self.reconciliation.lines)

    def take(self, columns: Sequence[Sequence[Any]]) -> list[Amount]:
        """Pack the records of the plain third parties in the columns of some sums, and return the others' amounts."""
        if self.inputs.picks is not None:  # A partial replacement takes none of a batch's records.
            return self.inputs.reader.amounts_of(columns)
        by_contact: dict[int, list[Sum]] = defaultdict(list)
        for each in zip(*columns, strict=True):
            by_contact[each[2]].append(each)
        targets = {facts: self._target(facts) for facts in set(columns[-1] if columns else ())}
        taken: list[Sum] = []
        for contact, number, values in self._sound_contacts(by_contact):
            if figures := self._figures(by_contact[contact.id], targets):
                self._pack(contact, number, values, figures)
                taken += by_contact.pop(contact.id)
        self._reconcile(taken)
        return self._amounts(chain.from_iterable(by_contact.values()))

    def _amounts(self, sums: Iterable[Sum]) -> list[Amount]:
        return self.inputs.reader.amounts_of(list(zip(*sums, strict=True)))

    def _target(self, facts: str) -> Target | None:
        """Return where sums with these facts go, if they simply add to a figure."""
        declaration, placement = self.inputs.declaration, self.inputs.reader.placement(facts)
        column = declaration.folds.get(placement.column, placement.column)
        if placement.reason or placement.deductible != 100 or placement.operation == Operation.VAT_FROM_COST:
            return None
        if declaration.concept and check_values(declaration.by_name[declaration.concept], [placement.concept]):
            return None
        return (placement.concept, column, placement.sign) if column in declaration.by_name else None

    def _sound_contacts(self, ids: Iterable[int]) -> Iterator[tuple[Contact, str, Values]]:
        """Yield those that are a third party by themselves, with nothing to say about them."""
        descriptions, found = self.descriptions, self.inputs.read_contacts(ids)
        descriptions.prepare(found.by_id.values())
        identities = {id_: descriptions.identity(contact) for id_, contact in found.by_id.items()}
        members = Counter(identities[id_].key for id_ in found.reported_as.values())
        for id_, contact in found.by_id.items():
            identity = identities[id_]
            is_alone = members[identity.key] == 1 and id_ in found.reported_as
            if is_alone and not (identity.abroad or id_ in found.renamed or id_ in found.moved):
                description = descriptions.prepared(contact, identity)
                if description and not description[1]:
                    yield contact, identity.number, description[0]

    def _figures(self, sums: list[Sum], targets: dict[str, Target | None]) -> Figures | None:
        """Add up one third party's sums, unless they may need adjusting."""
        figures: Figures = defaultdict(dict)
        total: int | Decimal = 0
        totalled = self.layout.totalled
        for each in sums:
            if not (target := targets[each[5]]):
                return None
            concept, column, sign = target
            size, step, columns = each[4] * sign, each[0] * sign, figures[concept]
            if not LEAST <= size < MOST:
                return None
            if column in totalled:
                total += size
            if column in columns:
                before, steps, others = columns[column]
                columns[column] = before + size, f"{steps},{step}", (*others, each)
            else:
                columns[column] = size, str(step), (each,)
        is_named = total >= (self.inputs.threshold or 0) or not all(map(self._withheld.isdisjoint, figures.values()))
        return figures if is_named and not any(map(self._paid.isdisjoint, figures.values())) else None

    def _pack(self, contact: Contact, number: str, values: Values, figures: Figures) -> None:
        layout, tally = self.layout, self.tally
        places, totalled = layout.amount_places, layout.totalled
        name, *party = bulk.escaped((contact.name, *values))
        for concept, columns in figures.items():
            texts, traces, total = self._no_amounts.copy(), [], 0
            for column, (exact, steps, sums) in columns.items():
                whole = exact if isinstance(exact, int) else self._rounded(exact, sums)
                texts[places[column]] = str(whole)
                traces.append(f'"{column}":[{steps}]')
                if column in totalled:
                    total += whole
            row = layout.arrange((concept, *party, *texts, ""))
            self.lines.append(packing.line(self.number, concept, number, contact.id, name, total, traces, row))
            tally.total += total
        tally.record_count += len(figures)
        tally.concepts.update(figures)
        tally.contact_ids.append(contact.id)

    def _rounded(self, exact: Decimal, sums: Iterable[Sum]) -> int:
        whole = whole_pesos(exact)
        self.reconciliation.round(self._amounts(sums), False, whole - exact)
        return whole

    def _reconcile(self, sums: Iterable[Sum]) -> None:
        by_account: dict[int | None, list[Sum]] = defaultdict(list)
        for each in sums:
            by_account[each[1]].append(each)
        # A basis has no account.
        by_account.pop(None, None)
        for account_id, own in by_account.items():
            line = self.reconciliation.lines[account_id]
            total = Decimal(sum(each[4] for each in own))
            line.named.add(Figure(total * line.sign, [each[0] * line.sign for each in own]))
