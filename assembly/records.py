"""Draft records made final: rounded, described, checked and put in order."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal
from operator import itemgetter
from typing import Any

from ..ledger.readers import Amount
from ..muisca.checks import check_rows
from ..muisca.shares import percentages
from . import causes
from .drafts import NOBODY, Columns, Key, Sorter, value
from .parties import UNIT_NAMES, ThirdParty, describe_units
from .result import MANUAL, ZERO, Issue, Record, Result, steps
from .stakes import Stakes

PERCENTAGE, DEPENDANT = ("por", "dec"), ("tdocde", "nitde")


def whole_pesos(exact: Decimal) -> int:
    return int(exact.to_integral_value(ROUND_HALF_UP))


def _place_in_file(key: Key) -> tuple[str, str, str, str, int]:
    """Ties go by the contact's id as text, as they do in `batches.storage.ORDER`."""
    concept, party, second = key
    return concept, party.number, second.number, str(party.key), second.key


def _is_picked(key: Key, pick: Record) -> bool:
    """Match by contact too: a wrong identification is the usual reason for a rejected record."""
    places = (key[1], pick.number, pick.contact_key), (key[2], pick.second_number, pick.second_key)
    return all(
        party is NOBODY
        or (party.number and party.number == number)
        or id_ in (party.key, *(contact.id for contact, _ in party.members))
        for party, number, id_ in places
    )


class RecordBuilder:
    def __init__(self, sorter: Sorter) -> None:
        inputs, parties, declaration = sorter.inputs, sorter.parties, sorter.inputs.layout
        self.inputs, self.parties, self.drafts, self.stakes = inputs, parties, sorter.drafts, Stakes(sorter)
        renames = declaration.treatment.renames if declaration.treatment else {}
        self.reconciliation = sorter.reconciliation
        self.totalled = {renames.get(name, name) for name in inputs.totalled}
        self.unqualified = tuple(map(inputs.constants.get, declaration.qualifiers))
        self.amount_places = {attribute.name: place for place, attribute in enumerate(declaration.amounts)}
        self.no_amounts = ["0" if attribute.required else None for attribute in declaration.amounts]
        self.has_dependant = DEPENDANT[0] in declaration.by_name
        # A row is picked, in the declared order, out of these pieces laid end to end, and a last one for the absent.
        pieces = [
            declaration.concept,
            *(name for describer in parties.describers for name in describer.names),
            *(UNIT_NAMES if inputs.treatment.by_unit else declaration.qualifiers),
            *self.amount_places,
            *(PERCENTAGE if inputs.treatment.percentage_of else ()),
            *(DEPENDANT if self.has_dependant else ()),
            *filter(None, [declaration.person_kind]),
            *inputs.constants,
        ]
        self.arrange = itemgetter(*(pieces.index(name) if name in pieces else -1 for name in declaration.names))
        self.issues: list[Issue] = []
        self._cancelled: list[tuple[str, dict[str, Any]]] = []
        # The amounts that records took, by whether they are minor amounts, and by concept and column.
        self._reported: dict[tuple[bool, str], list[Amount]] = defaultdict(list)
        self.sums, self.by_unit = list(declaration.sums.items()), inputs.treatment.by_unit
        self.ending = (*inputs.constants.values(), None)

    def build(self) -> Result:
        if self.inputs.contracts:
            self.drafts = self.stakes.drafts()
            self.issues += self.stakes.issues
        keys = list(self._reportable())
        self.parties.number_foreigners(party for key in keys for party in key[1:])
        keys.sort(key=_place_in_file)
        shares = self._percentages(keys)
        if self.inputs.picks is not None:
            keys = self._picked(keys)
        self._describe(keys)
        # In the drafts' own order their amounts lie together in memory, which is much quicker to walk.
        wanted = set(keys)
        made = {key: self._record(key, own, shares.get(key, ())) for key, own in self.drafts.items() if key in wanted}
        for (is_pooled, destination), amounts in self._reported.items():
            self.reconciliation.report(amounts, is_pooled, destination)
        records = [made[key] for key in keys]
        total, concepts = sum(record.total for record in records), {record.concept for record in records}
        issues = [*self.issues, *self._check(keys, records)]
        accounts, contact_ids = self.reconciliation.lines, self.parties.contact_ids
        return Result(records, len(keys), total, concepts, issues, accounts, contact_ids, cancelled=self._cancelled)

    def _reportable(self) -> Iterator[Key]:
        for key, columns in self.drafts.items():
            if any(map(whole_pesos, map(value, columns.values()))):
                yield key
                continue
            is_pooled = key[1] is self.parties.pooled
            if not self.inputs.outline.balance_accounts:
                self._cancelled.append((key[0], {column: steps(amounts) for column, amounts in columns.items()}))
            for amounts in columns.values():
                self._reported[is_pooled, ""] += amounts
                self.reconciliation.round(amounts, is_pooled, -value(amounts))

    def _percentages(self, keys: list[Key]) -> dict[Key, tuple[str, ...]]:
        if not (column := self.inputs.treatment.percentage_of):
            return {}
        values = [whole_pesos(value(self.drafts[key].get(column, ()))) for key in keys]
        return dict(zip(keys, percentages(values) if any(values) else [("0", "0")] * len(keys), strict=True))

    def _picked(self, keys: list[Key]) -> list[Key]:
        index: dict[tuple[str, object], list[Key]] = {}
        for key in keys:
            party = key[1]
            for mark in {party.number, party.key, *(contact.id for contact, _ in party.members)}:
                index.setdefault((key[0], mark), []).append(key)
        picked: set[Key] = set()
        for pick in self.inputs.picks or ():
            near = [*index.get((pick.concept, pick.number), ()), *index.get((pick.concept, pick.contact_key), ())]
            matches = [key for key in near or index.get((pick.concept, ""), []) if _is_picked(key, pick)]
            picked.update(matches)
            if not matches:
                self.issues.append(Issue(causes.PICK_GONE(), f"{pick.concept} {pick.number} {pick.name}".strip()))
        for key in keys:
            if key not in picked:
                for amounts in self.drafts[key].values():
                    self.reconciliation.leave_out(amounts, "not_picked")
        return [key for key in keys if key in picked]

    def _describe(self, keys: list[Key]) -> None:
        for place in range(len(self.parties.describers)):
            for party in dict.fromkeys(key[2] if place else key[1] for key in keys):
                self.issues += self.parties.describe(party, place)
        if self.inputs.treatment.by_unit:
            self.issues += describe_units(self.inputs, dict.fromkeys(key[2] for key in keys))

    def _record(self, key: Key, columns: Columns, share: tuple[str | None, ...]) -> Record:
        concept, party, second = key
        is_pooled = party is self.parties.pooled
        texts, places = self.no_amounts.copy(), self.amount_places
        trace: dict[str, Any] = {}
        total, manual_total = 0, ZERO
        for column, amounts in columns.items():
            exact = value(amounts)
            if exact != (whole := int(exact)):
                whole = whole_pesos(exact)
                self.reconciliation.round(amounts, is_pooled, whole - exact)
            texts[places[column]] = str(whole)
            self._reported[is_pooled, f"{concept} {column}"] += amounts
            trace[column] = own = steps(amounts)
            if len(own) < len(amounts):
                manual = [amount for amount in amounts if amount.manual_line_id]
                trace.setdefault(MANUAL, {})[column] = [[each.manual_line_id, str(each.balance)] for each in manual]
                manual_total += value(manual) if column in self.totalled else 0
            if column in self.totalled:
                total += whole
        for column, summed in self.sums:
            texts[places[column]] = str(sum(int(texts[places[name]] or 0) for name in summed))
        if self.has_dependant:
            share = self._dependant(party, columns)
        if self.inputs.layout.person_kind:
            share = ("2" if party.values[0][-1] else "1",)  # Its last attribute is the company's name.
        parties = (*party.values.get(0, ()), *second.values.get(1, self.unqualified))
        row = self.arrange((concept, *parties, *texts, *share, *self.ending))
        first = second if self.by_unit else party
        names = (first.name, party.number, "" if first is second else second.name)
        return Record(row, concept, *names, second.number, party.key, second.key, total, manual_total, is_pooled, trace)

    def _dependant(self, party: ThirdParty, columns: Columns) -> tuple[str | None, ...]:
        lines = sorted(amount.manual_line_id for amounts in columns.values() for amount in amounts)
        typed = map(self.inputs.typed_dependants.get, reversed(lines))
        known = (self.inputs.dependants.get(contact.id) for contact, _ in party.members)
        return next(filter(None, (*typed, *known)), (None, None))

    def _check(self, keys: list[Key], records: list[Record]) -> Iterator[Issue]:
        """Check the records as DIAN would, leaving alone those whose party already has an error."""
        sound = [place for place, key in enumerate(keys) if not (key[1].has_error or key[2].has_error)]
        for index, problem in check_rows(self.inputs.layout, [records[place].row for place in sound]):
            party, record = keys[sound[index]][1], records[sound[index]]
            yield party.issue(problem, Decimal(record.total))._replace(subject=record.name or record.concept)

    def check_concepts(self, codes: set[str]) -> Iterator[Issue]:
        year, declaration = self.inputs.outline.year, self.inputs.declaration
        for code in sorted(codes & self.inputs.concepts.keys()):
            concept = self.inputs.concepts[code]
            if concept.from_year > year:
                yield Issue(causes.CONCEPT_TOO_NEW(concept=code, year=concept.from_year))
            elif not declaration.takes(code, year, concept.to_year):
                yield Issue(causes.CONCEPT_GONE(concept=code, year=year))
