"""An import's figures beside the books', and beside what a report makes of both."""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from ..ledger.readers import Amount
from ..muisca.identification import POOLED_NUMBER
from .drafts import Sorter, value
from .inputs import Inputs
from .replacing import AVERAGE
from .result import MANUAL, ZERO, Record

# A record's two parties, each by its identification or, with none, by its key.
_Pair = tuple[str | int, str | int]
# Records are in whole pesos, and a file need not be.
_ROUNDING = 2


@dataclass
class Sides:
    books: Decimal = ZERO
    # Other manual lines and imports.
    others: Decimal = ZERO
    file: Decimal = ZERO
    result: Decimal = ZERO

    @property
    def is_sum(self) -> bool:
        return abs(self.books + self.others + self.file - self.result) < _ROUNDING


class Compared(NamedTuple):
    concept: str
    number: str
    name: str
    column: str
    sides: Sides
    # "added", "replaced", "emptied", "other_concept", "stays" or "new".
    effect: str


class Comparison:
    """`inputs` are those that the result was assembled with, and `own` the import's amounts among them."""

    def __init__(self, inputs: Inputs, own: Sequence[Amount], books: list[Record], result: list[Record]) -> None:
        self.declaration = inputs.layout
        renames = inputs.layout.treatment.renames if inputs.layout.treatment else {}
        self.columns = [each.name for each in self.declaration.amounts if each.name not in self.declaration.sums]
        self.names: dict[_Pair, tuple[str, str]] = {}
        self.figures: dict[_Pair, dict[tuple[str, str], Sides]] = defaultdict(lambda: defaultdict(Sides))
        # For a party abroad, a report may put an amount in another concept or column.
        for (concept, party, second), columns in Sorter(inputs, own).drafts.items():
            pair = self._pair(party.number or party.key, second.number or second.key)
            self.names[pair] = party.number, " → ".join(filter(None, [party.name, second.name]))
            for column, amounts in columns.items():
                if (written := renames.get(column, column)) in self.columns:
                    self.figures[pair][concept, written].file += value(amounts)
        self.file_concepts = {concept for figures in self.figures.values() for concept, _ in figures}
        self.file_columns = {column for figures in self.figures.values() for _, column in figures}
        own_ids = {amount.manual_line_id for amount in own}
        for _record, _column, sides, amount in self._amounts(books):
            sides.books += amount
        for record, column, sides, amount in self._amounts(result):
            sides.result += amount
            lines = (record.trace or {}).get(MANUAL, {}).get(column, ())
            sides.others += sum(Decimal(share) for id_, share in lines if id_ not in own_ids)

    def _pair(self, party: str | int, second: str | int) -> _Pair:
        """A third party's figures are compared for all contracts and participants together."""
        return party, 0 if self.declaration.qualifiers else second

    def _amounts(self, records: list[Record]) -> Iterator[tuple[Record, str, Sides, int]]:
        for record in records:
            pair = self._pair(record.number or record.contact_key, record.second_number or record.second_key)
            for column in self.columns if pair in self.names else ():
                if amount := int(record.row[self.declaration.positions[column]] or 0):
                    yield record, column, self.figures[pair][record.concept, column], amount

    def rows(self, replaces: bool) -> Iterator[Compared]:
        """The figures of the file's third parties that the books have too. For the others, the file says it all."""
        for pair in sorted(self.figures, key=lambda pair: self.names[pair][::-1]):
            figures = self.figures[pair]
            if any(sides.books or not sides.is_sum for sides in figures.values()):
                for concept, column in sorted(figures, key=lambda key: (key[0], self.columns.index(key[1]))):
                    sides = figures[concept, column]
                    if sides.file or not sides.is_sum or (replaces and sides.books):
                        effect = self._effect(concept, column, sides, replaces)
                        if effect != "other_concept" or self.declaration.parties:
                            yield Compared(concept, *self.names[pair], column, sides, effect)

    def _effect(self, concept: str, column: str, sides: Sides, replaces: bool) -> str:
        if not sides.books:
            return "new"
        if not replaces and column == AVERAGE and not sides.is_sum:
            return "replaced"
        if not replaces:
            return "added" if sides.file else "stays"
        if concept not in self.file_concepts:
            return "other_concept"
        if column not in self.file_columns:
            return "stays"
        return "replaced" if sides.file else "emptied"


def pooled_concepts(records: Sequence[Record], line_ids: Container[int]) -> set[str]:
    """The concepts in which these manual lines are minor amounts."""
    return {
        record.concept
        for record in records
        if record.number == POOLED_NUMBER
        for lines in (record.trace or {}).get(MANUAL, {}).values()
        if any(id_ in line_ids for id_, _share in lines)
    }
