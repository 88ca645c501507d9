"""What an item or an account can turn out to hold, whatever its number, and who says so.

A bill on 615505 with 11% withheld on 236515 holds *fees*, by its withholding. The rules then take it as they take 5110.
"""

from enum import IntEnum, auto
from typing import NamedTuple

from ..muisca.problems import _lt


class Nature(NamedTuple):
    title: str
    # Where the PUC has it. With none, the account keeps its own place, and a rule names the nature itself.
    code: str
    # Where the shipped rules then put it: a format, and a concept or column.
    goes: str = ""


NATURES = {
    "": Nature(_lt("What its number says"), ""),
    "goods": Nature(_lt("Goods or materials"), "620505", "1001 5007"),
    "services": Nature(_lt("Services"), "513595", "1001 5004"),
    "fees": Nature(_lt("Professional fees"), "511095", "1001 5002"),
    "commissions": Nature(_lt("Commissions"), "519505", "1001 5003"),
    "rent": Nature(_lt("Rent"), "512095", "1001 5005"),
    "interest": Nature(_lt("Interest"), "530520", "1001 5006"),
    "fixed_asset": Nature(_lt("A fixed asset"), "152095", "1001 5008"),
    "taxes": Nature(_lt("Taxes"), "511595", "1001 5015"),
    "travel": Nature(_lt("Travel"), "515595", "1001 5016"),
    "other_cost": Nature(_lt("Another cost or expense"), "519595", "1001 5016"),
    "vat_in_cost": Nature(_lt("VAT carried as cost"), "511570", "1001 ided"),
    "per_diem": Nature(_lt("A worker's per diems"), "", "1001 5055"),
    "public_dues": Nature(_lt("Dues to a public body"), "", "1001 5058"),
    "income_in_kind": Nature(_lt("Income in kind"), "", "1001 5092"),
    "tax_interest": Nature(_lt("Interest on taxes"), "", "1001 pnded"),
    "wages": Nature(_lt("Wages"), "510506", "2276 pasa"),
    "integral_salary": Nature(_lt("Integral salary"), "510503", "2276 pasa"),
    "workers_commissions": Nature(_lt("A worker's commissions"), "510518", "2276 paco"),
    "transport": Nature(_lt("Transport allowance"), "510527", "2276 potro"),
    "other_pay": Nature(_lt("Other pay to a worker"), "510545", "2276 potro"),
    "lumped_pay": Nature(_lt("Pay of several kinds"), "510500", "2276 pasa"),
    "supplies": Nature(_lt("Supplies for workers"), "510551", "1001 5016"),
    "severance": Nature(_lt("Cesantías"), "510530", "2276 cein"),
    "severance_interest": Nature(_lt("Interest on cesantías"), "510533", "2276 cein"),
    "bonus": Nature(_lt("Service bonus"), "510536", "2276 papre"),
    "holidays": Nature(_lt("Holiday pay"), "510539", "2276 papre"),
    "risks": Nature(_lt("The employer's occupational risk insurance"), "510568", "1001 5011"),
    "health": Nature(_lt("The employer's health contribution"), "510569", "1001 5011"),
    "pension": Nature(_lt("The employer's pension contribution"), "510570", "1001 5012"),
    "welfare": Nature(_lt("Contribution to a family welfare fund"), "510572", "1001 5010"),
    "icbf": Nature(_lt("Contribution to ICBF"), "510575", "1001 5010"),
    "sena": Nature(_lt("Contribution to SENA"), "510578", "1001 5010"),
    "pay_owed": Nature(_lt("Wages owed"), "250505"),
    "severance_owed": Nature(_lt("Cesantías owed"), "251010", "2276 cein"),
    "interest_owed": Nature(_lt("Interest on cesantías owed"), "251505", "2276 cein"),
    "bonus_owed": Nature(_lt("Service bonus owed"), "252005", "2276 papre"),
    "holidays_owed": Nature(_lt("Holiday pay owed"), "252505", "2276 papre"),
    "severance_provided": Nature(_lt("Provision for cesantías"), "261005", "2276 cein"),
    "interest_provided": Nature(_lt("Provision for interest on cesantías"), "261010", "2276 cein"),
    "holidays_provided": Nature(_lt("Provision for holiday pay"), "261015", "2276 papre"),
    "bonus_provided": Nature(_lt("Provision for the service bonus"), "261020", "2276 papre"),
    "health_owed": Nature(_lt("Mandatory health contributions"), "237005", "2276 apos"),
    "pension_owed": Nature(_lt("Mandatory pension contributions"), "238030", "2276 apof"),
    "risks_owed": Nature(_lt("Occupational risk insurance owed"), "237006"),
    "levies_owed": Nature(_lt("Payroll levies owed"), "237010"),
    "afc": Nature(_lt("Savings in an AFC account"), "238030", "2276 apafc"),
    "voluntary_pension": Nature(_lt("Voluntary pension savings"), "238030", "2276 apov"),
    "deduction": Nature(_lt("A deduction for someone else"), "237030"),
    "withheld": Nature(_lt("Income tax withheld by the company"), "236595", "1001 retp"),
    "withheld_on_pay": Nature(_lt("Income tax withheld from workers"), "236505", "2276 vare"),
    "withheld_vat": Nature(_lt("VAT withheld by the company"), "236705", "1001 comun"),
    "withheld_ica": Nature(_lt("ICA withheld by the company"), "236805"),
    "self_withholding": Nature(_lt("Self-withholding"), "236575"),
    "suffered": Nature(_lt("Income tax withheld by customers"), "135515", "1003 ret"),
    "suffered_vat": Nature(_lt("VAT withheld by customers"), "135517", "1003 1309"),
    "suffered_ica": Nature(_lt("ICA withheld by customers"), "135518"),
    "tax_advance": Nature(_lt("Tax paid in advance or in the company's favour"), "135505"),
    "input_vat": Nature(_lt("VAT on purchases"), "240810", "1005 vimp"),
    "output_vat": Nature(_lt("VAT on sales"), "240805", "1006 imp"),
    "goods_sold": Nature(_lt("Goods sold"), "", "1003 1302"),
    "services_sold": Nature(_lt("Services sold"), "", "1003 1303"),
    "fees_earned": Nature(_lt("Fees earned"), "", "1003 1304"),
    "commissions_earned": Nature(_lt("Commissions earned"), "", "1003 1305"),
    "interest_earned": Nature(_lt("Interest earned"), "", "1003 1306"),
    "rent_earned": Nature(_lt("Rent earned"), "", "1003 1307"),
    "occasional_gain": Nature(_lt("Sale of an asset held two years or more"), "", "1007 4019"),
    "ordinary_gain": Nature(_lt("Sale of an asset held under two years"), "", "1007 4002"),
}
NAMES = list(NATURES)
NUMBERS = {name: number for number, name in enumerate(NAMES)}
# The same thing, as its seller has it.
EARNED = {
    "goods": "goods_sold",
    "services": "services_sold",
    **{name: f"{name}_earned" for name in ("fees", "commissions", "interest", "rent")},
}


class Witness(IntEnum):
    NUMBER = 0
    USER = auto()
    PRODUCT = auto()
    ORDER = auto()
    WITHHOLDING = auto()
    RATE = auto()
    PAYROLL = auto()
    ENTRY = auto()
    NAME = auto()
    ROLE = auto()
    HISTORY = auto()
    USUAL = auto()


SAYS = {
    Witness.NUMBER: _lt("by its account's number"),
    Witness.USER: _lt("by your answer"),
    Witness.PRODUCT: _lt("by its product's type"),
    Witness.ORDER: _lt("by its order"),
    Witness.WITHHOLDING: _lt("by the account of its withholding"),
    Witness.RATE: _lt("by the rate of its withholding"),
    Witness.PAYROLL: _lt("by the payroll in its entry"),
    Witness.ENTRY: _lt("by whom its entry pays"),
    Witness.NAME: _lt("by its account's name"),
    Witness.ROLE: _lt("by who its third party is"),
    Witness.HISTORY: _lt("by the account's earlier items"),
    Witness.USUAL: _lt("as is usual on such an account"),
}


class Doubt(IntEnum):
    """Why the accountant is asked. Its name is stored in the answers."""

    NONE = 0
    BOUGHT = auto()  # only a default is left
    NAME = auto()  # the account's name and its number disagree
    CONFLICT = auto()  # the withholding and a weaker witness disagree
    WORKER = auto()
    PER_DIEM = auto()
    IN_KIND = auto()
    FUND = auto()
    SAVINGS = auto()
    HOLDING = auto()
    DUES = auto()


class Verdict(NamedTuple):
    nature: str = ""
    witness: Witness = Witness.NUMBER
    doubt: Doubt = Doubt.NONE
    # Whom it goes under, where that is not the item's own contact.
    party: int | None = None

    @property
    def number(self) -> int:
        """Return all but the party in 16 bits, which is how SQL carries it."""
        return NUMBERS[self.nature] | self.witness << 7 | self.doubt << 11

    @classmethod
    def of(cls, number: int) -> "Verdict":
        return cls(NAMES[number & 127], Witness(number >> 7 & 15), Doubt(number >> 11 & 31))
