"""What some items are by who is paid: a public body, a tax office, a worker. And how long an asset was held."""

from collections.abc import Iterator
from datetime import date

from . import chart
from . import payroll_chart as payroll
from .by_payroll import PAID_TO
from .chart import Kind, Says
from .evidence import Case, Item, Knowledge
from .natures import Doubt, Verdict, Witness
from .roles import AUTHORITIES, PEOPLE, Role

DUES, TRAVEL, FINANCE = ("5125", "5225"), ("5155", "5255"), ("5305",)
INTEREST, ASSET_GAINS = "530520", "4245"
# What is owed to a worker, or advanced to one.
WORKERS_ACCOUNTS = ("2505", "1365", "133015")
# Insurance and medical plans, which benefit the worker that they name.
IN_KIND = payroll.subaccounts("54 84")
YEARS_HELD = 2


def _creditor(case: Case, known: Knowledge) -> int | None:
    """Return the only legal person that an entry owes as a supplier."""
    owed = (item for item in case.items if item.amount < 0 and known.accounts[item.account_id].kind == Kind.PAYABLE)
    parties = {item.party for item in owed}
    return party if len(parties) == 1 and known.role_of(party := parties.pop()) not in (*PEOPLE, Role.NOBODY) else None


def _for_a_worker(case: Case, known: Knowledge, item: Item, creditor: int | None) -> Verdict | None:
    code, role = known.code(item), known.role_of(item.party)
    if role not in PEOPLE:
        return None
    if creditor:
        doubt = Doubt.IN_KIND if code.startswith(IN_KIND) else Doubt.NONE
        return Verdict("supplies" if code.startswith(payroll.SUPPLIED) else "travel", Witness.ENTRY, doubt, creditor)
    if not code.startswith(TRAVEL) or (case.is_invoice and role != Role.WORKER):
        return None
    is_known = role == Role.WORKER or any(known.code(other).startswith(WORKERS_ACCOUNTS) for other in case.items)
    return Verdict("per_diem", Witness.ROLE, Doubt.NONE if is_known else Doubt.PER_DIEM)


def _is_interest_on_taxes(known: Knowledge, item: Item, pays_taxes: bool) -> bool:
    account = known.accounts[item.account_id]
    if known.role_of(item.party) in AUTHORITIES:
        return not account.is_transaction_tax
    return pays_taxes and not item.party and account.code.startswith(INTEREST)


def _on_catch_all(known: Knowledge, item: Item) -> Verdict | None:
    role = known.role_of(item.party)
    if role in PAID_TO:
        return Verdict(PAID_TO[role], Witness.ROLE)
    return Verdict("wages", Witness.ROLE, Doubt.WORKER) if role == Role.WORKER else None


def paid(case: Case, known: Knowledge) -> Iterator[tuple[Item, Verdict]]:
    creditor = None if case.is_invoice else _creditor(case, known)
    pays_taxes = any(item.amount > 0 and known.code(item).startswith(chart.TAXES_OWED) for item in case.items)
    # Stock that is used, or a cost that is carried on, pays nobody whoever it names.
    pays = case.is_invoice or any(known.accounts[item.account_id].kind in chart.OUTSIDE for item in case.items)
    for item in (item for item in case.items if pays and not item.tax_id):
        account, verdict = known.accounts[item.account_id], None
        if account.code.startswith(DUES) and known.role_of(item.party) == Role.PUBLIC_BODY:
            verdict = Verdict("public_dues", Witness.ROLE)
        elif account.code.startswith(DUES) and known.role_of(item.party) == Role.FEDERATION:
            verdict = None if account.verdict.nature else Verdict("other_cost", Witness.ROLE, Doubt.DUES)
        elif account.code.startswith(FINANCE) and _is_interest_on_taxes(known, item, pays_taxes):
            verdict = Verdict("tax_interest", Witness.ROLE)
        elif account.code.startswith((*TRAVEL, *payroll.SUPPLIED)):
            verdict = _for_a_worker(case, known, item, creditor)
        elif account.says == Says.WHERE and account.verdict.witness != Witness.NAME and not case.is_invoice:
            verdict = _on_catch_all(known, item) if account.kind in chart.SPENDING else None
        if verdict:
            yield item, verdict


def _is_old(bought: date, sold: date) -> bool:
    return (sold.year - YEARS_HELD, sold.month, sold.day) >= (bought.year, bought.month, bought.day)


def assets_sold(case: Case, known: Knowledge) -> Iterator[tuple[Item, Verdict]]:
    """Selling a fixed asset held for two years is an occasional gain (E.T. 300)."""
    ages: set[bool | None] = set()
    for item in case.items:
        if item.amount < 0 and known.accounts[item.account_id].kind == Kind.ASSET:
            debits = [(day, size) for day, size in known.acquired(item.account_id) if not day or day <= case.day]
            days = [day for day, size in debits if size == -item.amount] or [day for day, _ in debits] or [None]
            ages.update(_is_old(day, case.day) if day else None for day in days)
    nature = "occasional_gain" if True in ages and False not in ages else "ordinary_gain"
    doubt = Doubt.HOLDING if len(ages) > 1 or None in ages else Doubt.NONE
    for item in case.items:
        if ages and known.code(item).startswith(ASSET_GAINS):
            yield item, Verdict(nature, Witness.USUAL if doubt else Witness.HISTORY, doubt)
