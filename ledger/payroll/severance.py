"""Cesantías count when they are paid to the worker or deposited in a fund, not when accrued (E.T. 27)."""

from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ...reading.chart import OUTSIDE, Kind
from ...reading.sharing import ZERO, apportion
from ..books import Books
from ..people import People
from ..whole_entries import Entry, Line, absorb, credited, debited, sizes, total
from . import accounts

# Other benefits and provisions, where a short chart accrues cesantías too.
ACCRUALS = ("25", "26")
CONTRIBUTIONS_OWED = ("2370", "238030")


class Paid(NamedTuple):
    line: Line
    amount: Decimal
    is_deposit: bool


def deposit_deadline(day: date) -> date:
    return day.replace(month=2, day=14)


class SeveranceEntry:
    def __init__(self, entry: Entry, books: Books, people: People) -> None:
        self.lines, self.books, self.people = entry, books, people
        self.rests = sizes(debited(entry, *accounts.SEVERANCE))
        self._drop_accruals()
        # What was accrued to an account that holds other things too. Its payment cannot be known.
        before = dict(self.rests)
        expenses = {line: rest for line, rest in before.items() if line.code.startswith(accounts.SEVERANCE_EXPENSE)}
        absorb(expenses, self._other_accruals(), "party amount", "party", "")
        self.rests |= expenses
        self.mixed = {line: before[line] - rest for line, rest in expenses.items() if rest != before[line]}

    def _drop_accruals(self) -> None:
        """Set debits against credits on the same accounts: an accrual, or a provision moved to 2510, pays nothing."""
        accrued = sizes(credited(self.lines, *accounts.SEVERANCE))
        for rounds in (("party amount", "party"), ("",)):
            for group in (accounts.PRINCIPAL, accounts.INTEREST, accounts.SEVERANCE):
                for own in (accounts.SEVERANCE_EXPENSE, group):
                    left = {k: v for k, v in self.rests.items() if k.code.startswith(group) and k.code.startswith(own)}
                    right = {line: rest for line, rest in accrued.items() if line.code.startswith(group)}
                    absorb(left, right, *rounds)
                    self.rests |= left
                    accrued |= right

    def _other_accruals(self) -> dict[Line, Decimal]:
        known = (*accounts.SEVERANCE, accounts.NET_PAY)
        accrued = sizes(line for line in credited(self.lines, *ACCRUALS) if not line.code.startswith(known))
        absorb(sizes(debited(self.lines, *accounts.BENEFITS)), accrued, "party amount", "party", "")
        return accrued

    def _paying(self) -> list[Line]:
        return [
            line
            for line in credited(self.lines)
            if line.kind in (*OUTSIDE, Kind.WITHHELD) and not line.code.startswith(accounts.SEVERANCE)
        ]

    def _to_funds(self) -> list[Line]:
        banks = {self.people[id_].key for id_ in self.books.bank_contacts.values() if id_}
        # Beside salaries, what is owed to a fund is their contributions.
        has_pay = any(line.code.startswith(accounts.EMPLOYERS) or accounts.is_pay(line.code) for line in self.lines)
        return [
            line
            for line in self._paying()
            if self.people[line.party].is_legal
            and self.people[line.party].key not in banks
            and (
                line.kind in (Kind.CASH, Kind.PAYABLE)
                or line.code.startswith(("2335", accounts.NET_PAY))
                or (line.kind == Kind.DEBT and not has_pay)
            )
            and not (has_pay and line.code.startswith(CONTRIBUTIONS_OWED))
        ]

    def paid(self, stays: Callable[[int | None, date], bool]) -> Iterator[Paid]:
        """`stays` tells whether somebody is on the payroll after a day."""
        size = min(sum(self.rests.values(), ZERO), -total(self._paying()))
        paid = dict(apportion(size, self.rests))
        direct = {line: amount for line, amount in paid.items() if line.code.startswith(accounts.PRINCIPAL)}
        funds = self._to_funds()
        absorb(direct, sizes(funds), "amount", "")
        for line, amount in paid.items():
            to_worker = direct.get(line, amount)
            is_owed = line in direct and not line.code.startswith(accounts.SEVERANCE_EXPENSE)
            deadline = deposit_deadline(line.day)
            if is_owed and not funds and line.day <= deadline and stays(line.party, deadline):
                to_worker = ZERO
            if to_worker:
                yield Paid(line, to_worker, False)
            if to_worker != amount:
                yield Paid(line, amount - to_worker, True)
