"""Cesantías, bonuses and holiday pay count when they are paid or deposited in a fund, not when accrued (E.T. 27)."""

from collections.abc import Callable, Collection, Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ...reading import payroll_chart as accounts
from ...reading.chart import OUTSIDE, Kind
from ...reading.sharing import ZERO, apportion
from ..books import Books
from ..people import People
from ..whole_entries import Entry, Line, absorb, credited, debited, sizes, total, turned

DEFERRED = (*accounts.SEVERANCE, *accounts.BENEFITS, accounts.PROVISIONS)
EXPENSE = (*accounts.SEVERANCE_EXPENSE, *accounts.BENEFITS_EXPENSE)
GROUPS = (accounts.PRINCIPAL, accounts.INTEREST, accounts.BONUS, accounts.HOLIDAYS, accounts.EXTRA)
CONTRIBUTIONS_OWED = ("2370", "238030")


class Paid(NamedTuple):
    line: Line
    amount: Decimal
    is_deposit: bool


def deposit_deadline(day: date) -> date:
    return day.replace(month=2, day=14)


def is_shared(line: Line) -> bool:
    """Tell an account of labour debts that does not say which benefit it holds."""
    return line.code.startswith(("25", "26")) and not line.code.startswith((*sum(GROUPS, ()), accounts.NET_PAY))


class BenefitsEntry:
    def __init__(self, entry: Entry, books: Books, people: People) -> None:
        self.books, self.people = books, people
        # A correction typed the other way round reads as a reversal.
        is_correction = credited(entry, *EXPENSE) and not debited(entry, *DEFERRED)
        self.lines = turned(entry) if is_correction else entry
        self.rests = sizes(debited(self.lines, *DEFERRED))
        self._drop_accruals()
        # What is accrued to an account that may hold other things too.
        before = dict(self.rests)
        self.shared_accruals = sizes(line for line in credited(self.lines) if is_shared(line))
        left = dict(self.shared_accruals)
        for own in (accounts.BENEFITS_EXPENSE, accounts.SEVERANCE_EXPENSE, DEFERRED):
            debits = {line: rest for line, rest in self.rests.items() if line.code.startswith(own)}
            absorb(debits, left, "party amount", "party", "")
            self.rests |= debits
        self.mixed = {line: before[line] - rest for line, rest in self.rests.items() if rest != before[line]}

    def _drop_accruals(self) -> None:
        """Set debits against credits on the same accounts: an accrual, or a provision moved to 2510, pays nothing."""
        accrued = sizes(line for line in credited(self.lines, *DEFERRED) if not is_shared(line))
        for rounds in (("party amount", "party"), ("",)):
            for group in (*GROUPS, accounts.SEVERANCE, DEFERRED):
                right = {line: rest for line, rest in accrued.items() if line.code.startswith(group)}
                for own in (EXPENSE, group) if any(right.values()) else ():
                    left = {k: v for k, v in self.rests.items() if k.code.startswith(group) and k.code.startswith(own)}
                    absorb(left, right, *rounds)
                    self.rests |= left
                accrued |= right

    @property
    def mixed_account_ids(self) -> set[int]:
        """Return the shared accounts that it accrues cesantías to."""
        has_severance = any(line.code.startswith(accounts.SEVERANCE_EXPENSE) for line in self.mixed)
        return {line.account_id for line in self.shared_accruals} if has_severance else set()

    def _paying(self) -> list[Line]:
        """Wages that turn out to have been a benefit have paid it too."""
        return [
            line
            for line in credited(self.lines)
            if (line.kind in (*OUTSIDE, Kind.WITHHELD) or accounts.is_pay(line.code))
            and not (line.code.startswith(DEFERRED) or is_shared(line))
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

    def paid(self, stays: Callable[[int | None, date], bool], mixed_ids: Collection[int]) -> Iterator[Paid]:
        """`stays` tells whether somebody is on the payroll after a day.

        What leaves an account of `mixed_ids` cannot be told from cesantías, so its benefits count when accrued.
        """
        if any(line.account_id in mixed_ids for line in self.shared_accruals):
            accrued = (pair for pair in self.mixed.items() if pair[0].code.startswith(accounts.BENEFITS_EXPENSE))
            yield from (Paid(line, amount, False) for line, amount in accrued)
        rests = {line: rest for line, rest in self.rests.items() if line.account_id not in mixed_ids}
        paid = dict(apportion(min(sum(rests.values(), ZERO), -total(self._paying())), rests))
        direct = {line: amount for line, amount in paid.items() if line.code.startswith(accounts.PRINCIPAL)}
        funds = self._to_funds() if direct else []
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
