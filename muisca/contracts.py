"""The kinds of collaboration contract, and the codes that each has in the formats."""

from typing import NamedTuple

from .problems import _lt

# In a participant's own formats: its share of the payments, and of the assets.
OWN_PAYMENTS, OWN_ASSETS = "5103", "1528"


class Kind(NamedTuple):
    title: str
    # Its concepts in 5248, 5251 and 5252, and in a participant's own 1007.
    income: str
    receivable: str
    payable: str
    own_income: str
    # 2276's `entinfo`.
    payer: str
    # It has no legal personality, so DIAN knows it by a number of its own.
    needs_entity_number: bool = False

    def concept_in(self, format_code: str) -> str:
        """Return its concept in a contract's format, or nothing where each amount keeps its own."""
        return {"5248": self.income, "5251": self.receivable, "5252": self.payable}.get(format_code, "")

    def own_concept_in(self, format_code: str) -> str:
        """Return the concept of a participant's share in one of its own formats, if that has one."""
        return {"1001": OWN_PAYMENTS, "1007": self.own_income, "1011": OWN_ASSETS}.get(format_code, "")


# By `tcon`.
KINDS = {
    "1": Kind(_lt("Mandate or delegated administration"), "4040", "1340", "2240", "4006", "3"),
    "2": Kind(_lt("Consortium or temporary union"), "4010", "1370", "2270", "4005", "4"),
    "3": Kind(_lt("Oil, gas or minerals"), "4050", "1350", "2250", "4007", "5", True),
    "4": Kind(_lt("Joint venture"), "4060", "1360", "2260", "4011", "6", True),
    "5": Kind(_lt("Accounts in participation"), "4030", "1330", "2230", "4012", "7", True),
    "6": Kind(_lt("Agreement with a public body"), "4080", "1380", "2280", "4013", "8"),
}
