"""What the books cannot tell a format, though they hold the amount: each is asked where it can be answered."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal

from ..ledger import chart
from ..ledger.chart import Kind
from ..ledger.payroll import accounts
from ..ledger.readers import Amount
from ..ledger.whole_entries import Entry, credited, debited, entries_with, total
from ..muisca.problems import Problem
from . import causes
from .drafts import Drafts, Sorter, value
from .item_issues import IMPORT, MANUAL_LINE
from .parties import ThirdParty
from .result import ZERO, Issue, pesos

SERVICES = ("5002", "5004")
CONTRIBUTIONS, SEVERANCE = ("apos", "apof"), ("cein", "ceco")
ASSET_SALES, OTHER_INCOME = "4245", "4002"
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


def _price(entry: Entry) -> Decimal:
    """Return what is received or owed for an asset: all that comes in, less taxes and other income."""
    received = (line for line in debited(entry) if line.kind in (*chart.OUTSIDE, Kind.SUFFERED))
    others = (line for line in credited(entry) if line.kind in (Kind.VAT, Kind.SELF_WITHHELD, Kind.INCOME))
    return total(received) + total(others)


def assets_sold(sorter: Sorter) -> Iterator[Issue]:
    books, by_contact = sorter.inputs.reader.books, sorter.parties.by_contact
    sales: dict[int | None, list[Decimal]] = defaultdict(lambda: [ZERO, ZERO])
    for entry in entries_with(books, [*books.starting_with(ASSET_SALES), *books.of_kind(Kind.DISPOSAL_LOSS)]):
        gains = [line for line in entry if line.code.startswith(ASSET_SALES)]
        # An asset that goes back to its supplier, or is lost, is not sold.
        buyers = [line.party for line in debited(entry) if line.kind in (Kind.CASH, Kind.RECEIVABLE, Kind.DEBT)]
        if gains or (buyers and any(line.kind == Kind.ASSET for line in credited(entry))):
            buyer = next(filter(None, [*(line.party for line in gains), *buyers]), None)
            sales[buyer][0] += max(_price(entry), ZERO) * entry[0].turn
            sales[buyer][1] -= total(gains) * entry[0].turn
    adjusted = {
        key[1] for key, columns in sorter.drafts.items() if any(a.manual_line_id for a in columns.get("ibru", ()))
    }
    for buyer, (price, gain) in sales.items():
        if price - gain >= 1 and by_contact.get(buyer or 0) not in adjusted:
            name = books.env["res.partner"].browse(buyer).name or ""
            defaults = {"partner_id": buyer, "amount": float(price - gain), "concept": OTHER_INCOME}
            problem = causes.ASSET_SOLD(price=pesos(price), gain=pesos(gain))
            yield Issue(problem, name, MANUAL_LINE, amount=price, defaults=defaults)


def _to_import(problem: Problem, amount: Decimal = ZERO) -> Issue:
    return Issue(problem, "", IMPORT, amount=amount)


def payroll(sorter: Sorter) -> Iterator[Issue]:
    """Say once that the books do not hold the payroll in enough detail."""
    books = sorter.inputs.reader.books
    unnamed = [amount for key, amounts in sorter.missing.items() if key[2] == "pasa" for amount in amounts]
    salaries = [amount for amount in (*_in(sorter.drafts, ["pasa"]), *unnamed) if amount.account_id]
    untold = [
        amount
        for amount in salaries
        if not (amount.placement.is_own_rule or books.accounts[amount.account_id or 0].code.startswith(accounts.SALARY))
    ]
    has_contributions = value(_in(sorter.drafts, CONTRIBUTIONS))
    if (size := value(untold)) > 0:
        yield _to_import(causes.PAYROLL_UNTOLD(amount=pesos(size)), size)
    elif (size := value(salaries)) > 0 and not has_contributions:
        yield _to_import(causes.NO_CONTRIBUTIONS(amount=pesos(size)), size)


def average_pay(sorter: Sorter) -> Iterator[Issue]:
    names = sorted(
        key[1].name
        for key, columns in sorter.drafts.items()
        if any(value(columns.get(column, ())) > 0 for column in SEVERANCE) and not value(columns.get("vilap", ()))
    )
    if names:
        yield _to_import(causes.NO_AVERAGE(names="; ".join(names[:NAMED]) + ("…" if names[NAMED:] else "")))


def gross_assets(sorter: Sorter) -> Iterator[Issue]:
    inputs = sorter.inputs
    is_adjusted = any(amount.manual_line_id and amount.balance < 0 for amount in _in(sorter.drafts, ["sal"]))
    for account_id, line in sorter.reconciliation.lines.items() if inputs.reader.proposes and not is_adjusted else ():
        if account_id and inputs.reader.books.kinds[account_id] == Kind.WEAR and line.left_out_total:
            size = abs(line.left_out_total)
            problem = causes.GROSS_ASSETS(amount=pesos(size))
            yield Issue(problem, inputs.account_names(account_id), MANUAL_LINE, amount=size)


DOUBTS = {each.__name__: each for each in (services_abroad, assets_sold, payroll, average_pay, gross_assets)}


def doubts(sorter: Sorter) -> Iterator[Issue]:
    for name in sorter.inputs.treatment.doubts:
        yield from DOUBTS[name](sorter)
