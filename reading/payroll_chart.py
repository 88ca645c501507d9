"""Where the PUC has payroll."""

from typing import NamedTuple

CLASSES = ("5105", "5205", "7205")


def subaccounts(numbers: str) -> tuple[str, ...]:
    return tuple(start + number for start in CLASSES for number in numbers.split())


class Contribution(NamedTuple):
    # The employer's expense, and where it is owed.
    expense: tuple[str, ...]
    owed: tuple[str, ...]
    # Where the worker's share is owed, and the choice on a contact that names its fund.
    withheld: str = ""
    choice: str = ""


HEALTH = Contribution(subaccounts("69"), ("237005",), "237005", "health_fund")
PENSION = Contribution(subaccounts("70"), ("238030", "237045"), "238030", "pension_fund")
RISKS = Contribution(subaccounts("68"), ("237006",))
LEVIES = Contribution(subaccounts("72 75 78"), ("237010",))
CONTRIBUTIONS = (HEALTH, PENSION, RISKS, LEVIES)

EXPENSES = ("5105", "5205", "72")
EMPLOYERS = tuple(prefix for each in CONTRIBUTIONS for prefix in each.expense)
SUPPLIED = subaccounts("51 54 63 66 84")
SALARY = subaccounts("03 06 12 15 18 24")
NET_PAY = "2505"
LABOUR_WITHHOLDING = "236505"
WITHHELD = (HEALTH.withheld, PENSION.withheld)
FUNDS = ("2370", "2380")
# Garnishments, loans, unions and co-operatives.
FOR_OTHERS = ("237025", "237030", "237035", "237040")
# The subaccounts of 2370 and 2380 that say what they hold.
PLACED = (*WITHHELD, *RISKS.owed, *LEVIES.owed, *FOR_OTHERS)
OWED = ("2505", "2510", "2515", "2520", "2525", "2530", "2610")

# What counts when it is paid, not when it is accrued. Each has its expense, its debt and its provision.
PRINCIPAL = (*subaccounts("30"), "2510", "261005")
INTEREST = (*subaccounts("33"), "2515", "261010")
BONUS = (*subaccounts("36"), "2520", "261020")
HOLIDAYS = (*subaccounts("39"), "2525", "261015")
EXTRA = (*subaccounts("42"), "2530", "261025")
SEVERANCE, SEVERANCE_EXPENSE = (*PRINCIPAL, *INTEREST), subaccounts("30 33")
BENEFITS, BENEFITS_EXPENSE = (*BONUS, *HOLIDAYS, *EXTRA), subaccounts("36 39 42")
# Its other subaccounts hold whatever is accrued to them.
PROVISIONS = "2610"


def is_pay(code: str) -> bool:
    """Tell an expense that is the worker's income, the cesantías aside."""
    return code.startswith(EXPENSES) and not code.startswith((*EMPLOYERS, *SUPPLIED, *SEVERANCE_EXPENSE))


def is_bare(code: str) -> bool:
    return code.startswith(EXPENSES) and not code[4:6].strip("0")
