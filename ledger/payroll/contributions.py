"""The workers' share of health and pensions, and the fund that each contribution goes to."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from ...reading.chart import Kind
from ...reading.sharing import ZERO, apportion, end_to_end, grouped
from ..parts import Flag
from ..people import People
from ..whole_entries import Entry, Line, absorb, credited, debited, sizes, total, turned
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
            fund_of_entry = self._sole_fund(debited(self.lines, *kind.expense) + credited(self.lines, *kind.owed))
            # One fund's lines are shared as one, or each line would have a share for each worker.
            for party, lines in grouped(rests, lambda line: line.party).items():
                workers, owed = self._workers(kind, party, named), {line: -rests[line] * line.turn for line in lines}
                flags = Flag.DOUBTFUL if len(workers) > 1 else 0
                for line, worker, share in end_to_end(owed.items(), apportion(sum(owed.values(), ZERO), workers)):
                    chosen = getattr(self.people[worker].choices, kind.choice)
                    fund = party if self.people[party].is_legal else chosen or fund_of_entry
                    yield Withheld(line.id, worker, fund, share, flags)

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

    def _workers(self, kind: Contribution, party: int | None, named: set[int | None]) -> dict[int | None, Decimal]:
        """Return whose a credit can be, each with their salary."""
        if self.people[party].is_person:
            return {party: Decimal(1)}
        workers = {worker: pay for worker, pay in self.salaries.items() if worker not in named} or self.salaries
        fund = self.people[party].key
        funds = {worker: getattr(self.people[worker].choices, kind.choice) for worker in workers}
        fitting = {w: pay for w, pay in workers.items() if not funds[w] or self.people[funds[w]].key == fund}
        return fitting if party and fitting else workers

    def _sole_fund(self, lines: Iterable[Line]) -> int | None:
        funds = {line.party for line in lines if self.people[line.party].is_legal}
        return funds.pop() if len(funds) == 1 else None

    def employers_funds(self) -> Iterator[tuple[Line, int | None, Contribution]]:
        """Return each of the employer's contributions that names a worker or nobody, with its fund if that is known."""
        for kind in accounts.CONTRIBUTIONS:
            owed = [line for line in self.lines if line.code.startswith(kind.owed)]
            by_size = {
                size: self._sole_fund(lines) for size, lines in grouped(owed, lambda line: -line.balance).items()
            }
            fund_of_entry = self._sole_fund(owed)
            for line in self.lines:
                standing = self.people[line.party]
                if line.code.startswith(kind.expense) and (standing.is_person or not line.party):
                    worker = line.party or (next(iter(self.pay)) if len(self.pay) == 1 else None)
                    chosen = getattr(self.people[worker].choices, kind.choice, None)
                    yield line, by_size.get(line.balance) or chosen or fund_of_entry, kind
