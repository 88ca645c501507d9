"""What some workers earned, month by month and beyond the period: who stays, and their average pay."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from odoo.tools import SQL

from ...reading import chart
from ...reading import payroll_chart as accounts
from ...reading.sharing import CENT, ZERO, apportion
from ..books import Books, among, read_as, real
from ..parts import Flag
from ..people import People
from ..verdicts import Verdicts
from ..whole_entries import Share

MONTHS = 6


class Earned(NamedTuple):
    item_id: int
    account_id: int
    balance: Decimal
    day: date


def _month(day: date) -> int:
    return day.year * 12 + day.month - 1


class History:
    def __init__(self, books: Books, people: People, workers: Collection[int], salary_accounts: set[int]) -> None:
        self.books, self.people, self.salary_accounts = books, people, salary_accounts
        self._earned: dict[tuple[str, str], list[Earned]] = defaultdict(list)
        own = {id_ for id_ in books.starting_with(*accounts.EXPENSES) if accounts.is_pay(books.accounts[id_].code)}
        own.update(books.starting_with(*accounts.SEVERANCE_EXPENSE))
        year, verdicts = books.date_to.year, Verdicts.of(books).spending if workers else {}
        # Wages on a catch-all are known by their entries, last year's too.
        if workers and any(id_ != real(id_) for id_ in salary_accounts):
            before = books.of_year_before()
            verdicts = Verdicts.of(before).spending | verdicts
        query = SQL(
            """
            SELECT COALESCE(line.l10n_co_exogena_partner_id, line.partner_id), line.id, line.account_id,
                   line.balance::text, line.date
              FROM account_move_line line
             WHERE %(owned)s AND %(accounts)s AND line.date BETWEEN %(first)s AND %(last)s AND line.balance <> 0
               AND COALESCE(line.l10n_co_exogena_partner_id, line.partner_id) = ANY(%(workers)s)
               AND line.l10n_co_exogena_left_out IS NOT TRUE AND NOT %(in_left_out_journal)s
               AND (SELECT l10n_co_exogena_left_out IS NOT TRUE FROM account_move WHERE id = line.move_id)
               AND line.move_id NOT IN (SELECT move_id FROM account_move_line other WHERE %(closes)s)
               -- Wages that are carried to cost were earned all the same.
               AND (line.balance > 0 OR NOT EXISTS (SELECT FROM account_move_line other
                                                     WHERE move_id = line.move_id AND balance > 0 AND %(carries)s))
             ORDER BY line.date, line.id
            """,
            owned=books.owned,
            accounts=among("line.account_id", own | set(map(real, salary_accounts))),
            first=date(year - 1, 1, 1),
            # Later months would move a filed year.
            last=date(year, 12, 31),
            workers=people.with_twins(workers),
            in_left_out_journal=among("line.journal_id", books.left_out_journal_ids),
            closes=among("other.account_id", books.starting_with("3", "59")),
            carries=among("other.account_id", set(books.of_kind(*chart.SPENDING)) - own),
        )
        for party, id_, account_id, balance, day in books.fetch(query) if workers else ():
            if account_id in own or account_id in salary_accounts or id_ in verdicts:
                earned = Earned(id_, read_as(account_id, verdicts.get(id_)), Decimal(balance), day)
                self._earned[people[party].key].append(earned)

    def stays(self, worker: int | None, after: date) -> bool:
        return any(each.day > after and each.balance > 0 for each in self._earned[self.people[worker].key])

    def average(self, worker: int, withdrawn_on: date | None, last_payroll: date) -> Iterator[Share]:
        """Return the items of a worker's average monthly pay, each for its share (Concepto 4443 of 2025)."""
        earned = [each for each in self._earned[self.people[worker].key] if each.account_id in self.salary_accounts]
        by_month: dict[int, Decimal] = defaultdict(Decimal)
        for each in earned:
            by_month[_month(each.day)] += each.balance
        worked = [month for month, amount in by_month.items() if amount > 0]
        if not worked:
            return
        last, december = max(worked), self.books.date_to.year * 12 - 1
        if withdrawn_on and last > _month(withdrawn_on):
            end = _month(withdrawn_on) - 1
        else:
            end = last if withdrawn_on or last < _month(last_payroll) else december
        flags = 0
        if not any(end - MONTHS < month <= end for month in worked):
            end, flags = last, Flag.DOUBTFUL
        months = {month for month in worked if end - MONTHS < month <= end}
        items = {each.item_id: each.balance for each in earned if _month(each.day) in months}
        average = (sum(items.values(), ZERO) / len(months)).quantize(CENT)
        yield from (Share(id_, worker, share, flags) for id_, share in apportion(average, items))
