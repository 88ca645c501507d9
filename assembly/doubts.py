"""What the books cannot tell a format, though they hold the amount: each is asked where it can be answered."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ..ledger.asset_sales import ASSET_SOLD
from ..ledger.books import read_as
from ..ledger.questions import Question
from ..ledger.readers import Amount
from ..muisca.text import pesos
from ..reading import payroll_chart as accounts
from ..reading.answers import AS_READ
from . import causes
from .drafts import Drafts, Sorter, value
from .item_issues import IMPORT, MANUAL_LINE
from .parties import ThirdParty
from .result import ACCOUNT, Issue, sized

SERVICES = ("5002", "5004")
CONTRIBUTIONS, SEVERANCE = ("apos", "apof"), ("cein", "ceco")
OTHER_INCOME = "4002"
NAMED = 5


def _in(drafts: Drafts, columns: Iterable[str]) -> list[Amount]:
    return [amount for own in drafts.values() for column in columns for amount in own.get(column, ())]


def services_abroad(sorter: Sorter) -> Iterator[Issue]:
    totals: dict[ThirdParty, list[Amount]] = defaultdict(list)
    for (concept, party, _), columns in sorter.drafts.items():
        if party.abroad and concept in SERVICES:
            paid = (amount for name in ("pago", "pnded") for amount in columns.get(name, ()))
            totals[party] += [amount for amount in paid if amount.position and not amount.placement.is_by_contact]
    for party, amounts in totals.items():
        if (size := value(amounts)) > 0:
            yield party.issue(causes.SERVICES_ABROAD(amount=pesos(size)), size)._replace(partner_id=None)


def assets_sold(sorter: Sorter) -> Iterator[Issue]:
    inputs, by_contact = sorter.inputs, sorter.parties.by_contact
    adjusted = {key[1] for key, own in sorter.drafts.items() if any(a.manual_line_id for a in own.get("ibru", ()))}
    for buyer, price, gain, _ in inputs.source.asset_sales():
        if price - gain >= 1 and by_contact.get(buyer or 0) not in adjusted:
            name = inputs.name_of("res.partner", buyer)
            question = Question(ASSET_SOLD, ("price", AS_READ), reported=AS_READ).as_json()
            defaults = {"partner_id": buyer, "amount": float(price - gain), "concept": OTHER_INCOME}
            problem = causes.ASSET_SOLD(price=pesos(price), gain=pesos(gain))
            yield Issue(problem, name, MANUAL_LINE, amount=price, defaults=defaults, question=question)


def payroll(sorter: Sorter) -> Iterator[Issue]:
    """Say once that the books do not hold the payroll in enough detail."""
    chart = sorter.inputs.outline.accounts
    unnamed = [amount for key, amounts in sorter.missing.items() if key[2] == "pasa" for amount in amounts]
    salaries = [amount for amount in (*_in(sorter.drafts, ["pasa"]), *unnamed) if amount.account_id]
    by_default = (amount for amount in salaries if not amount.placement.is_own_rule)
    lumped = [
        each
        for each in by_default
        if not chart[read_as(each.account_id or 0, each.placement.verdict)].code.startswith(accounts.SALARY)
    ]
    has_contributions = value(_in(sorter.drafts, CONTRIBUTIONS))
    if (size := value(lumped)) > 0:
        yield sized(causes.PAYROLL_UNTOLD, size, "", IMPORT)
    elif (size := value(salaries)) > 0 and not has_contributions:
        yield sized(causes.NO_CONTRIBUTIONS, size, "", IMPORT)


def average_pay(sorter: Sorter) -> Iterator[Issue]:
    names = sorted(
        key[1].name
        for key, columns in sorter.drafts.items()
        if any(value(columns.get(column, ())) > 0 for column in SEVERANCE) and not value(columns.get("vilap", ()))
    )
    if names:
        yield Issue(causes.NO_AVERAGE(names="; ".join(names[:NAMED]) + ("…" if names[NAMED:] else "")), "", IMPORT)


def gross_assets(sorter: Sorter) -> Iterator[Issue]:
    inputs = sorter.inputs
    is_adjusted = any(amount.manual_line_id and amount.balance < 0 for amount in _in(sorter.drafts, ["sal"]))
    for account_id, line in sorter.reconciliation.lines.items() if not is_adjusted else ():
        if account_id in inputs.outline.depreciation_accounts and line.left_out_total:
            yield sized(causes.GROSS_ASSETS, abs(line.left_out_total), inputs.name_of(ACCOUNT, account_id), MANUAL_LINE)


DOUBTS = {each.__name__: each for each in (services_abroad, assets_sold, payroll, average_pay, gross_assets)}


def doubts(sorter: Sorter, of_batch: bool = False) -> Iterator[Issue]:
    """A batch raises only those that are about one of its third parties alone."""
    for name in sorter.inputs.treatment.doubts:
        if not of_batch or DOUBTS[name] is services_abroad:
            yield from DOUBTS[name](sorter)
