"""Checks that the chart of accounts is the one that the shipped rules are written for."""

from collections.abc import Iterator

from ...ledger.chart import Account
from ..result import Issue
from . import causes
from .evidence import Evidence

# Where the PUC has each of Odoo's types. Odoo's own chart has an expense account among stock.
CLASSES = {
    "asset_receivable": ("13", "28"),
    "liability_payable": ("2", "13"),
    "income": ("4",),
    "income_other": ("4",),
    "expense": ("5", "6", "7", "14", "8", "9"),
    "expense_direct_cost": ("5", "6", "7", "14"),
}
# The PUC numbers the accounts of these groups in steps. The public sector's chart does not.
STEPS = {"24": 4, "51": 5, "52": 5}
SUNDRY = (0, 95, 99)
NAMED = 5
SHARE_OF_MOVED, SHARE_OF_CHART = 0.2, 0.1


def _is_foreign(account: Account) -> bool:
    code = account.code
    if not code.startswith(CLASSES.get(account.type, "")):
        return True
    group, number = code[:2], code[2:4]
    return group in STEPS and number.isdigit() and int(number) not in SUNDRY and int(number) % STEPS[group] > 0


def follows_puc(evidence: Evidence) -> Iterator[Issue]:
    accounts, moved = evidence.books.accounts, evidence.books.period_totals.keys()
    foreign = {id_ for id_, account in accounts.items() if account.code and _is_foreign(account)}
    seen = foreign & moved
    # One odd account is a company's own addition, unless it is where every supplier or customer goes.
    is_telling = len(seen) > 1 or any(accounts[id_].type in ("asset_receivable", "liability_payable") for id_ in seen)
    if (is_telling and len(seen) >= SHARE_OF_MOVED * len(moved)) or (
        moved and len(foreign) >= SHARE_OF_CHART * len(accounts)
    ):
        ids = sorted(seen or foreign, key=lambda id_: accounts[id_].code)
        codes = ", ".join(accounts[id_].code for id_ in ids[:NAMED])
        yield Issue(causes.NOT_PUC(accounts=codes), "", "account.account", ids)
