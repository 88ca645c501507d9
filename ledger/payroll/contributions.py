"""The workers' share of health and pensions, and the fund that each contribution goes to."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from ..chart import Kind
from ..parts import Flag
from ..people import People
from ..whole_entries import ZERO, Entry, Line, absorb, apportion, credited, debited, sizes, total, turned
from . import accounts
from .accounts import Contribution

# A credit this far below the employer's expense does not hold it.
NEARLY = Decimal("0.9")


class Withheld(NamedTuple):
    """What one item owes a fund for one worker."""

    item_id: int
    worker: int | None
    fund: int | None
    balance: Decimal
    flags: int


class PayrollEntry:
    def __init__(self, entry: Entry, people: People) -> None:
        self.people = people
        # A correction typed the other way round reads as a reversal.
        self.lines = turned(entry) if total(line for line in entry if accounts.is_pay(line.code)) < 0 else entry
        pay = [line for line in self.lines if accounts.is_pay(line.code) and not people[line.party].is_legal]
        self.pay = self._by_worker(pay) or self._by_worker(debited(self.lines, accounts.NET_PAY))
        salaries = self._by_worker(line for line in pay if line.code.startswith(accounts.SALARY))
        self.salaries = salaries or self.pay

    @staticmethod
    def _by_worker(lines: Iterable[Line]) -> dict[int | None, Decimal]:
        totals: dict[int | None, Decimal] = defaultdict(Decimal)
        for line in lines:
            totals[line.party] += line.amount
        return {worker: amount for worker, amount in totals.items() if amount > 0}

    def withheld(self) -> Iterator[Withheld]:
        for kind in (accounts.HEALTH, accounts.PENSION):
            rests = {line: rest for line, rest in self._workers_share(kind).items() if rest > 0}
            named = {line.party for line in rests if self.people[line.party].is_person}
            for line, rest in rests.items():
                workers = self._workers(kind, line, named)
                flags = Flag.DOUBTFUL if len(workers) > 1 else 0
                for worker, share in apportion(-rest * line.turn, workers):
                    yield Withheld(line.id, worker, self._fund(kind, line, worker), share, flags)

    def _workers_share(self, kind: Contribution) -> dict[Line, Decimal]:
        """Return what the entry credits to a fund, less the employer's own expense."""
        lines = self.lines
        owed = sizes(credited(lines, kind.withheld))
        if not (owed and self.pay):
            return {}
        expense = sizes(debited(lines, *kind.expense))
        if kind is accounts.HEALTH and not credited(lines, *accounts.RISKS.owed):
            risks = sizes(debited(lines, *accounts.RISKS.expense))
            absorb(risks, sizes(self._owed_elsewhere()), "amount")
            expense |= risks
        absorb(expense, sizes(self._owed_elsewhere()), "party amount")
        absorb(expense, sizes(line for line in credited(lines, *kind.owed) if line not in owed), "amount", "")
        absorb(expense, owed, "party amount", "amount")
        if sum(owed.values()) >= NEARLY * sum(expense.values(), ZERO):
            # Lines that name the workers come last: the employer's share is usually on the fund's.
            absorb(expense, owed, "party")
            unnamed = {line: rest for line, rest in owed.items() if not self.people[line.party].is_person}
            absorb(expense, unnamed, "")
            owed |= unnamed
            absorb(expense, owed, "")
        # A debit that the entry's cash covers pays the fund. Any other corrects the credit.
        corrections = debited(lines, kind.withheld)
        if -total(line for line in lines if line.kind in (Kind.CASH, Kind.PAYABLE)) < total(corrections):
            absorb(sizes(corrections), owed, "party", "")
        return owed

    def _owed_elsewhere(self) -> list[Line]:
        others = (line for line in credited(self.lines) if not line.code.startswith(accounts.WITHHELD))
        return [line for line in others if line.kind in (Kind.CASH, Kind.PAYABLE, Kind.DEBT)]

    def _workers(self, kind: Contribution, line: Line, named: set[int | None]) -> dict[int | None, Decimal]:
        """Return whose a credit can be, each with their salary."""
        if self.people[line.party].is_person:
            return {line.party: Decimal(1)}
        workers = {worker: pay for worker, pay in self.salaries.items() if worker not in named} or self.salaries
        fund = self.people[line.party].key
        funds = {worker: getattr(self.people[worker].choices, kind.choice) for worker in workers}
        fitting = {w: pay for w, pay in workers.items() if not funds[w] or self.people[funds[w]].key == fund}
        return fitting if line.party and fitting else workers

    def _fund(self, kind: Contribution, line: Line, worker: int | None) -> int | None:
        if self.people[line.party].is_legal:
            return line.party
        chosen: int | None = getattr(self.people[worker].choices, kind.choice)
        return chosen or self._sole_fund(debited(self.lines, *kind.expense) + credited(self.lines, *kind.owed))

    def _sole_fund(self, lines: Iterable[Line]) -> int | None:
        funds = {line.party for line in lines if self.people[line.party].is_legal}
        return funds.pop() if len(funds) == 1 else None

    def employers_funds(self) -> Iterator[tuple[Line, int | None, Contribution]]:
        """Return each of the employer's contributions that names a worker or nobody, with its fund if that is known."""
        for kind in accounts.CONTRIBUTIONS:
            owed = [line for line in self.lines if line.code.startswith(kind.owed)]
            for line in self.lines:
                standing = self.people[line.party]
                if line.code.startswith(kind.expense) and (standing.is_person or not line.party):
                    equal = (other for other in owed if other.balance == -line.balance)
                    worker = line.party or (next(iter(self.pay)) if len(self.pay) == 1 else None)
                    chosen = getattr(self.people[worker].choices, kind.choice, None)
                    yield line, self._sole_fund(equal) or chosen or self._sole_fund(owed), kind
