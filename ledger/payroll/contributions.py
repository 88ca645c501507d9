"""The workers' share of health and pensions, and the fund that each contribution goes to."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from ...reading import contribution_rates
from ...reading import payroll_chart as accounts
from ...reading.answers import About
from ...reading.chart import Kind
from ...reading.contribution_rates import Earned
from ...reading.payroll_chart import Contribution
from ...reading.sharing import ZERO, apportion, end_to_end, grouped, lay_over
from .. import questions
from ..books import Books, real
from ..parts import Flag
from ..people import People
from ..whole_entries import Entry, Line, absorb, credited, debited, sizes, total, turned

# A credit this far below the employer's expense does not hold it.
NEARLY = Decimal("0.9")
# Only the largest lines are tried as the voluntary one.
MOST_TRIED = 20
SAVINGS = ("afc", "voluntary_pension")


class Withheld(NamedTuple):
    """What one item owes a fund for one worker."""

    item_id: int
    worker: int | None
    fund: int | None
    balance: Decimal
    flags: int
    is_mandatory: bool = True


class PayrollEntry:
    def __init__(self, entry: Entry, books: Books, people: People) -> None:
        self.books, self.people, self.year = books, people, entry[0].day.year
        # A correction typed the other way round reads as a reversal.
        self.lines = turned(entry) if total(line for line in entry if accounts.is_pay(line.code)) < 0 else entry
        pay = [line for line in self.lines if accounts.is_pay(line.code) and not people[line.party].is_legal]
        self.pay = self._by_worker(pay) or self._by_worker(debited(self.lines, accounts.NET_PAY, *accounts.BENEFITS))
        # Holidays that are taken bear contributions, and those that are accrued do not.
        earning = [*pay, *(line for line in self.lines if line.code.startswith(accounts.HOLIDAYS[-2:]))]
        self.earned = {
            worker: Earned.of([(line.code, line.amount) for line in own])
            for worker, own in grouped(earning, lambda line: line.party).items()
            if worker in self.pay
        }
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
            savings = {
                line: abs(line.balance) for line in credited(self.lines, kind.withheld) if self._is_savings(line)
            }
            beyond = self._beyond_the_rate(rests) if kind is accounts.PENSION else {}
            rests = {line: rest - beyond.get(line, ZERO) for line, rest in rests.items() if rest != beyond.get(line)}
            fund_of_entry = self._sole_fund(debited(self.lines, *kind.expense) + credited(self.lines, *kind.owed))
            for line, worker, share, flags in self._by_whom(kind, rests, is_by_rate=True):
                chosen = getattr(self.people[worker].choices, kind.choice)
                fund = line.party if self.people[line.party].is_legal else chosen or fund_of_entry
                yield Withheld(line.id, worker, fund, share, flags)
            for line, worker, share, flags in self._by_whom(kind, savings | beyond if self.pay else {}):
                is_afc = self._answer(line) == "afc"
                voluntary = Flag.VOLUNTARY | (Flag.AFC if is_afc else 0) if line in beyond else 0
                if line in savings or self._answer(line) != "deduction":
                    yield Withheld(line.id, worker, None, share, flags | voluntary, is_mandatory=False)

    def _is_savings(self, line: Line) -> bool:
        return self.books.accounts[line.account_id].verdict.nature in SAVINGS

    def _answer(self, line: Line) -> str | None:
        return self.books.answers.choice(About(questions.BEYOND_RATE.code, real(line.account_id)))

    def _beyond_the_rate(self, rests: dict[Line, Decimal]) -> dict[Line, Decimal]:
        """Return what is deducted for a pension beyond the mandatory rate: whole lines, if the rest then comes out."""
        beyond: dict[Line, Decimal] = {}
        is_named = all(line.party in self.earned for line in rests)
        for worker, lines in grouped(rests, lambda line: line.party if is_named else None).items():
            earned = {worker: self.earned[worker]} if is_named else self.earned
            owed, most = (
                sum(map(rests.__getitem__, lines), ZERO),
                contribution_rates.most_for_pension(earned, self.year),
            )
            if not earned or owed <= most + contribution_rates.ROUNDING * 10 * len(earned):
                continue
            groups = (*grouped(lines, lambda line: line.account_id).values(), *([line] for line in lines[-MOST_TRIED:]))
            extras = ({line: rests[line] for line in own} for own in groups)
            exact = (
                each for each in extras if contribution_rates.exact(earned, owed - sum(each.values()), self.year, True)
            )
            largest = end_to_end(((line, rests[line]) for line in reversed(lines)), [(None, owed - most)])
            beyond |= next(exact, {line: size for line, _, size in largest})
        return {line: size for line, size in beyond.items() if self._answer(line) != "pension_owed"}

    def _by_whom(
        self, kind: Contribution, rests: dict[Line, Decimal], is_by_rate: bool = False
    ) -> Iterator[tuple[Line, int | None, Decimal, int]]:
        """Yield each line's shares by worker: by its third party, by the legal rate, or else by salary."""
        named = {line.party for line in rests if self.people[line.party].is_person} if is_by_rate else set()
        unnamed = {line: rest for line, rest in rests.items() if not self.people[line.party].is_person}
        earned = {worker: own for worker, own in self.earned.items() if worker not in named}
        owed = sum(unnamed.values(), ZERO)
        may_be_exact = is_by_rate and len(earned) > 1 and owed
        if may_be_exact and (exact := contribution_rates.exact(earned, owed, self.year, kind is accounts.PENSION)):
            shares = lay_over(list(unnamed.items()), apportion(owed, exact))
            yield from ((line, worker, -share * line.turn, 0) for line, worker, share in shares)
            rests = {line: rest for line, rest in rests.items() if line not in unnamed}
        # One fund's lines are shared as one, or each line would have a share for each worker.
        for party, lines in grouped(rests, lambda line: line.party).items():
            workers, sizes_ = self._workers(kind, party, named), {line: -rests[line] * line.turn for line in lines}
            flags = Flag.DOUBTFUL if len(workers) > 1 else 0
            for line, worker, share in end_to_end(sizes_.items(), apportion(sum(sizes_.values(), ZERO), workers)):
                yield line, worker, share, flags

    def _workers_share(self, kind: Contribution) -> dict[Line, Decimal]:
        """Return what the entry credits to a fund, less the employer's own expense."""
        lines = self.lines
        owed = sizes(line for line in credited(lines, kind.withheld) if not self._is_savings(line))
        if not (owed and self.pay):
            return {}
        expense = sizes(debited(lines, *kind.expense))
        if kind is accounts.HEALTH and not credited(lines, *accounts.RISKS.owed):
            risks = sizes(debited(lines, *accounts.RISKS.expense))
            absorb(risks, sizes(self._owed_elsewhere()), "amount")
            expense |= risks
        absorb(expense, sizes(self._owed_elsewhere()), "party amount")
        absorb(
            expense,
            sizes(line for line in credited(lines, *kind.owed) if not line.code.startswith(kind.withheld)),
            "amount",
            "",
        )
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
