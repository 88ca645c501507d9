"""What sets one format apart from the others, in all its versions."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..ledger import readers


@dataclass(frozen=True)
class Treatment:
    reader: type[readers.Reader] = readers.Reader
    # The columns that make a record's total, and a party's total against the threshold.
    totalled: tuple[str, ...] = ()
    # Concepts and columns that a party abroad has in place of another.
    abroad: Mapping[str, str] = field(default_factory=dict)
    leaves_out_abroad: bool = False
    # Columns known by beneficiary alone and shared among the payers; True caps one at what they paid.
    shared: Mapping[str, bool] = field(default_factory=dict)
    by_unit: bool = False
    # The column that gives each record its percentage of the whole.
    percentage_of: str = ""
    # An account that no rule covers is a warning in the format that takes its neighbours.
    neighbours: tuple[str, ...] = ()


LABOUR_INCOME = (
    *("pasa", "paec", "pabop", "vaex", "paho", "pase", "paco", "papre", "pavia", "paga", "patra", "vapo"),
    *("potro", "cein", "ceco", "auce", "peju"),
)
TREATMENTS = {
    "1001": Treatment(
        readers.PaymentsReader, ("pago", "pnded", "ided", "inded"), abroad={"comun": "ndom"}, neighbours=("",)
    ),
    "1003": Treatment(readers.WithheldReader, ("ret",), leaves_out_abroad=True),
    "1004": Treatment(totalled=("vdesc",)),
    "1005": Treatment(readers.VatReader, ("vimp", "ivade")),
    "1006": Treatment(readers.VatReader, ("imp", "iva", "icon")),
    "1007": Treatment(readers.IncomeReader, ("ibru",), neighbours=("4",)),
    "1008": Treatment(readers.BalanceReader, ("sal",), neighbours=("13",)),
    "1009": Treatment(readers.BalanceReader, ("sal",), neighbours=("2",)),
    "1010": Treatment(readers.BalanceReader, ("valnom", "valprm"), percentage_of="valnom", neighbours=("3",)),
    "1011": Treatment(readers.TaxReturnReader, ("sal",)),
    "1012": Treatment(readers.BalanceReader, ("val",), abroad={"1110": "1115"}, neighbours=("11", "12")),
    "1647": Treatment(readers.ThirdPartyIncomeReader, ("vtotal",), shared={"ving": True, "vret": False}),
    "2275": Treatment(totalled=("vrenta",)),
    "2276": Treatment(readers.PayrollReader, LABOUR_INCOME),
    "2625": Treatment(readers.ConcessionsReader, ("valcto",), by_unit=True),
}


def nearest_format(account_code: str) -> str:
    """Return the format whose accounts are most like this one."""
    return max(
        (len(prefix), code)
        for code, treatment in TREATMENTS.items()
        for prefix in treatment.neighbours
        if account_code.startswith(prefix)
    )[1]
