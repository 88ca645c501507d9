"""The payroll of the office, the shop and the workshop. One worker joins during the year, and one leaves."""

from datetime import date
from typing import NamedTuple

from dateutil.relativedelta import relativedelta

from .bookkeeper import BANK, Bookkeeper, Item
from .company import YEAR

BOOKS_START = date(YEAR - 1, 10, 1)


class Worker(NamedTuple):
    accounts: str
    salary: int
    withheld: int = 0
    commission: int = 0
    transport: int = 0
    # The first days of their first and last months.
    joins: date = BOOKS_START
    leaves: date = date.max


WORKERS = {
    "manager": Worker("5105", 9_600_000, withheld=412_000),
    "seller": Worker("5205", 2_400_000, commission=1_200_000),
    "storekeeper": Worker("7205", 2_400_000, transport=240_000, leaves=date(YEAR, 6, 1)),
    "cutter": Worker("7205", 1_800_000, transport=240_000, joins=date(YEAR, 7, 1)),
}
# The employer's share: subaccount, liability, fund, and rate per 100,000.
CONTRIBUTIONS = (
    ("70", "238030", "pension", 12_000),
    ("72", "237010", "welfare", 4_000),
    ("68", "237006", "risks", 1_044),
)
HEALTH, PENSION = "237005", "238030"


def _monthly_benefit(worker: Worker) -> int:
    """A month earns a twelfth of its pay as cesantías, and as much again as prima."""
    return (worker.salary + worker.commission + worker.transport) // 12


def _months(worker: Worker, since: date, until: date) -> int:
    span = relativedelta(min(until, worker.leaves), max(since, worker.joins))
    return max(span.years * 12 + span.months + 1, 0)


def _severance(name: str, year: int) -> list[Item]:
    worker = WORKERS[name]
    accrued = _monthly_benefit(worker) * _months(worker, date(year, 1, 1), date(year, 12, 1))
    return [Item("251000", accrued, name), Item("251500", accrued * 12 // 100, name)]


def month(books: Bookkeeper, first: date) -> None:
    last = first + relativedelta(day=31)
    owed: list[Item] = []
    for name, worker in WORKERS.items():
        if not worker.joins <= first <= worker.leaves:
            continue
        base, benefit, own = worker.salary + worker.commission, _monthly_benefit(worker), worker.accounts
        pay = {"06": worker.salary, "18": worker.commission, "27": worker.transport, "30": benefit}
        pay["33"] = benefit * 12 // 100
        if first.month in (6, 12):
            pay["36"] = benefit * _months(worker, first - relativedelta(months=5), first)
        items = [Item(own + number, amount, name) for number, amount in pay.items()]
        items += [Item("251000", -pay["30"], name), Item("251500", -pay["33"], name)]
        items.append(Item("236505", -worker.withheld, name))
        debts = [Item(HEALTH, -base * 4 // 100, "health"), Item(PENSION, -base * 4 // 100, "pension")]
        for number, liability, fund, rate in CONTRIBUTIONS:
            items.append(Item(own + number, base * rate // 100_000, fund))
            debts.append(Item(liability, -(base * rate // 100_000), fund))
        books.entry(last, "Nómina del mes", *items, *debts, against=BANK)
        owed += debts
        if first == worker.leaves:
            books.entry(last, "Liquidación del contrato", *_severance(name, YEAR), against=BANK)
    books.entry(last, "Planilla de aportes", *(item._replace(balance=-item.balance) for item in owed), against=BANK)


def pay_severance(books: Bookkeeper) -> None:
    """Pay last year's interest to the workers, and deposit its cesantías in the fund."""
    principal, interest = zip(*(_severance(name, YEAR - 1) for name in WORKERS), strict=True)
    books.entry(date(YEAR, 1, 30), "Intereses sobre cesantías", *interest, against=BANK)
    books.entry(date(YEAR, 2, 13), "Consignación de cesantías", *principal, against=BANK, contact="pension")
