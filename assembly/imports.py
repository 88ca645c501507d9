"""Imported amounts beside the books' own: they replace them, or add to them."""

from collections import defaultdict

from .drafts import Sorter
from .parties import ThirdParty

AVERAGE = "vilap"


class Replacer:
    """An import replaces the books' figures for all its third parties, in all its concepts and columns."""

    def __init__(self, sorter: Sorter) -> None:
        inputs, drafts = sorter.inputs, sorter.drafts
        self.drafts, self.missing, self.leave_out = drafts, sorter.missing, sorter.reconciliation.leave_out
        self._imported = inputs.imports if AVERAGE in inputs.declaration.by_name else {}
        self.line_ids = {id_ for id_, imported in inputs.imports.items() if imported.mode == "replace"}
        self._imports: dict[tuple[ThirdParty, ThirdParty], set[int]] = defaultdict(set)
        self._concepts: dict[int, set[str]] = defaultdict(set)
        self._columns: dict[int, set[str]] = defaultdict(set)
        for (concept, party, second), columns in drafts.items() if self.line_ids else ():
            for column, amounts in columns.items():
                for id_ in {inputs.imports[a.manual_line_id].id for a in amounts if a.manual_line_id in self.line_ids}:
                    self._imports[party, second].add(id_)
                    self._concepts[id_].add(concept)
                    self._columns[id_].add(column)

    def replace(self) -> None:
        for (concept, party, second), columns in self.drafts.items() if self._imports else ():
            for id_ in self._imports.get((party, second), ()):
                for column in self._columns[id_] & columns.keys() if concept in self._concepts[id_] else ():
                    self.leave_out((amount for amount in columns[column] if amount.position), "replaced")
                    columns[column] = [amount for amount in columns[column] if not amount.position]
        for columns in self.drafts.values() if self._imported else ():
            # Two averages never add up, so an imported one takes the place of the estimate in either mode.
            averages = columns.get(AVERAGE, [])
            if any(amount.manual_line_id in self._imported and amount.balance > 0 for amount in averages):
                estimates = [amount for amount in averages if amount.position and not amount.placement.is_own_rule]
                self.leave_out(estimates, "replaced")
                columns[AVERAGE] = [amount for amount in averages if amount not in estimates]

    def replace_unnamed(self) -> None:
        """Payroll that is booked in a lump names no worker. An import that replaces its column is that same payroll."""
        columns = {column for own in self._columns.values() for column in own}
        for key in [key for key in self.missing if key[2] in columns]:
            self.leave_out(self.missing.pop(key), "replaced")
