"""The period's payroll, read once for both of the formats that it goes to."""

from collections.abc import Iterator
from datetime import date
from functools import cached_property

from odoo.tools import SQL

from ...reading import payroll_chart as accounts
from ...reading.natures import NATURES
from ..books import Books, among
from ..parts import Flag
from ..people import People
from ..verdicts import Verdicts
from ..whole_entries import Inference, Line, Share, credited, debited, entries_with
from .benefits import DEFERRED, EXPENSE, BenefitsEntry, Paid
from .contributions import PayrollEntry, Withheld
from .history import History


class Payroll:
    def __init__(self, books: Books, salary_accounts: set[int]) -> None:
        """`salary_accounts` are those that make the average pay."""
        self.books, self.salary_accounts, self.people = books, salary_accounts, People.of(books)
        prefixes, verdicts = (*accounts.EXPENSES, *DEFERRED, *accounts.WITHHELD), Verdicts.of(books).spending
        found = (id_ for id_, verdict in verdicts.items() if NATURES[verdict.nature].code.startswith(prefixes))
        on_payroll = SQL("(%s OR %s)", among("account_id", books.starting_with(*prefixes)), among("line.id", found))
        self.entries = entries_with(books, books.accounts, on_payroll, verdicts)
        self.parties = sorted({line.party for entry in self.entries for line in entry if line.party})
        self.people.meet(self.parties)

    @cached_property
    def _with_contributions(self) -> list[PayrollEntry]:
        prefixes = (*accounts.WITHHELD, *accounts.EMPLOYERS)
        wanted = (entry for entry in self.entries if any(line.code.startswith(prefixes) for line in entry))
        return [PayrollEntry(entry, self.books, self.people) for entry in wanted]

    @cached_property
    def _withheld(self) -> list[Withheld]:
        return [each for entry in self._with_contributions for each in entry.withheld()]

    def contributions_by_worker(self) -> list[Share]:
        return [Share(each.item_id, each.worker, each.balance, each.flags) for each in self._withheld]

    def contributions_by_fund(self) -> list[Share]:
        return [
            Share(each.item_id, each.fund or each.worker, each.balance, 0 if each.fund else Flag.UNNAMED)
            for each in self._withheld
            if each.is_mandatory
        ]

    def employers_contributions(self, account_ids: set[int]) -> Iterator[Share | Inference]:
        """Put under its fund what names a worker or nobody. A worker's, with no fund known, is set apart."""
        for entry in self._with_contributions:
            for line, fund, kind in entry.employers_funds():
                if line.account_id not in account_ids:
                    continue
                if fund:
                    yield Inference(line.id, fund)
                elif line.party:
                    yield Share(line.id, line.party, line.balance, Flag.UNNAMED | (0 if kind.choice else Flag.DOUBTFUL))

    @cached_property
    def _with_benefits(self) -> list[BenefitsEntry]:
        wanted = (entry for entry in self.entries if debited(entry, *DEFERRED) or credited(entry, *EXPENSE))
        return [BenefitsEntry(entry, self.books, self.people) for entry in wanted]

    @cached_property
    def _history(self) -> History:
        paid = (line for entry in self._with_benefits for line, rest in entry.rests.items() if rest)
        workers = {line.party or 0 for line in paid if _is_severance(line) and self.people[line.party].is_person}
        return History(self.books, self.people, workers, self.salary_accounts)

    @cached_property
    def _paid(self) -> list[Paid]:
        mixed_ids = {id_ for entry in self._with_benefits for id_ in entry.mixed_account_ids}
        return [paid for entry in self._with_benefits for paid in entry.paid(self._history.stays, mixed_ids)]

    def benefits(self, with_severance: bool = True, with_others: bool = True) -> Iterator[Share]:
        """Return the cesantías and other benefits that were paid. One owed to a legal person is no worker's."""
        for line, amount, is_deposit in self._paid:
            if with_severance if _is_severance(line) else with_others and not self.people[line.party].is_legal:
                unnamed = 0 if self.people[line.party].is_person else Flag.UNNAMED
                yield Share(line.id, line.party, amount * line.turn, unnamed | (Flag.DEPOSITED if is_deposit else 0))
        for entry in self._with_benefits if with_severance else ():
            for line, amount in entry.mixed.items():
                if line.code.startswith(accounts.SEVERANCE_EXPENSE):
                    yield Share(line.id, line.party, amount * line.turn, Flag.UNNAMED | Flag.DOUBTFUL)

    def averages(self) -> Iterator[Share]:
        """Return the average pay of those who were paid cesantías."""
        by_worker: dict[tuple[str, str], list[Paid]] = {}
        for paid in self._paid:
            if _is_severance(paid.line) and self.people[paid.line.party].is_person:
                by_worker.setdefault(self.people[paid.line.party].key, []).append(paid)
        salaries = (line for entry in self.entries for line in entry if line.account_id in self.salary_accounts)
        last_payroll = max((line.day for line in salaries if line.balance > 0), default=date.min)
        for own in by_worker.values():
            direct = [paid for paid in own if not paid.is_deposit and paid.line.code.startswith(accounts.PRINCIPAL)]
            withdrawn_on = max(paid.line.day for paid in direct) if _is_left(direct) else None
            if _is_left(own):
                yield from self._history.average(own[0].line.party or 0, withdrawn_on, last_payroll)


def _is_severance(line: Line) -> bool:
    return line.code.startswith(accounts.SEVERANCE)


def _is_left(payments: list[Paid]) -> bool:
    """Tell whether something is left of some payments once their reversals are taken off."""
    return sum(paid.amount * paid.line.turn for paid in payments) > 0
