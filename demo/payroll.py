"""Three employees, with their contributions and benefits."""

from datetime import date

from dateutil.relativedelta import relativedelta

from .bookkeeper import BANK, Bookkeeper, Item

# Monthly salary, and income tax withheld.
EMPLOYEES = {"manager": (9_500_000, 412_000), "seller": (3_400_000, 0), "storekeeper": (2_200_000, 0)}
# The employer's share: expense, liability, fund, and rate per 100,000.
CONTRIBUTIONS = (
    ("510570", "237045", "pension", 12_000),
    ("510572", "237010", "welfare", 4_000),
    ("510568", "237006", "risks", 1_044),
)
HEALTH_DEDUCTED, PENSION_DEDUCTED = "237005", "238030"


def month(books: Bookkeeper, first: date, months_worked: int) -> None:
    last = first + relativedelta(day=31)
    earned: list[Item] = []
    owed: list[Item] = []
    for employee, (salary, withheld) in EMPLOYEES.items():
        earned += [Item("510506", salary, employee), Item("236505", -withheld, employee)]
        owed += [Item(account, -salary * 4 // 100, employee) for account in (HEALTH_DEDUCTED, PENSION_DEDUCTED)]
        if first.month in (6, 12):
            earned.append(Item("510536", salary * min(months_worked, 6) // 12, employee))
        if first.month == 12:
            severance = salary * months_worked // 12
            interest = severance * months_worked // 100
            earned += [Item("510530", severance, employee), Item("251000", -severance, employee)]
            earned += [Item("510533", interest, employee), Item("251500", -interest, employee)]
    salaries = sum(salary for salary, _ in EMPLOYEES.values())
    for expense, liability, fund, rate in CONTRIBUTIONS:
        amount = salaries * rate // 100_000
        earned.append(Item(expense, amount, fund))
        owed.append(Item(liability, -amount, fund))
    books.entry(last, "Nómina del mes", *earned, *owed, against=BANK)
    books.entry(last, "Planilla de aportes", *(item._replace(balance=-item.balance) for item in owed), against=BANK)


def pay_severance(books: Bookkeeper, day: date, months_worked: int) -> None:
    items = []
    for employee, (salary, _) in EMPLOYEES.items():
        severance = salary * months_worked // 12
        items += [Item("251000", severance, employee), Item("251500", severance * months_worked // 100, employee)]
    books.entry(day, "Cesantías e intereses del año anterior", *items, against=BANK)
