"""How a format is made from the books, in all its versions. Each is declared beside its layout, in `formats`."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Treatment:
    # The columns that make a record's total, and a third party's total against the threshold.
    totalled: tuple[str, ...]
    # Its key in `ledger.readers.READERS`.
    reader: str = "movements"
    # The figure of the tax returns that each column is compared with.
    tax_returns: Mapping[str, str] = field(default_factory=dict)
    # Concepts that those figures do not hold.
    outside_tax_returns: tuple[str, ...] = ()
    # Concepts and columns that a third party abroad has in place of another.
    abroad: Mapping[str, str] = field(default_factory=dict)
    leaves_out_abroad: bool = False
    # The last tax year in which it takes beneficiaries abroad, if there is one.
    beneficiaries_abroad_until: int = 0
    # Columns known by beneficiary alone and shared among the payers; True caps one at what they paid.
    shared: Mapping[str, bool] = field(default_factory=dict)
    by_unit: bool = False
    # The column that gives each record its percentage of the whole.
    percentage_of: str = ""
    # An account that no rule covers is a warning in the format that takes its neighbours.
    neighbours: tuple[str, ...] = ()
    # A negative figure is first taken from the third party's other concepts, these aside.
    nets_concepts: bool = False
    never_netted: tuple[str, ...] = ()
    # Its keys in `ledger.opinion.CHECKS`, and the format whose items they compare with this one's.
    checks: tuple[str, ...] = ()
    beside: str = ""
    # Each third party's records depend on no other's, so a long report is assembled a batch at a time.
    in_batches: bool = False
    # Its keys in `assembly.doubts.DOUBTS`.
    doubts: tuple[str, ...] = ()

    def tax_return_figure(self, concept: str | None, column: str) -> str | None:
        return None if concept in self.outside_tax_returns else self.tax_returns.get(column)
