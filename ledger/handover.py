"""Which of the entries typed on a trial balance's last day, or the next, only bring its figures into Odoo."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from itertools import starmap
from operator import attrgetter
from typing import Any, NamedTuple

from ..muisca.text import fold
from ..reading.chart import Account
from ..reading.sharing import ZERO, summed, total
from .brought import File

SAYS_SO = re.compile(
    r"saldos? inicial|saldos (a|al|de apertura)\b(?! (favor|cargo|pagar|cobrar))"
    r"|(asiento|balance|comprobante) de apertura|migracion de saldos"
    r"|opening (balance|entry)|^(apertura|opening|migracion)( \d+)?$"
)
# A shop's opening, or a server's migration, is also called so.
HINTS = "saldos? inicial|apertura|opening|migraci"
NEAR = Decimal("0.15")
# An ordinary month's entry can be as large as all of a shorter file.
ENOUGH_MONTHS = 3


def _is_near(own: Decimal, whole: Decimal) -> bool:
    return bool(whole) and abs(own / whole - 1) <= NEAR


def _results(groups: Mapping[str, Decimal]) -> tuple[Decimal | None, Decimal | None]:
    """Return the income and the costs among some groups of accounts, or None where there is no such group."""

    def of(*classes: str) -> Decimal | None:
        own = [size for group, size in groups.items() if group.startswith(classes)]
        return total(own) if own else None

    return of("4"), of("5", "6", "7")


class Typed(NamedTuple):
    id: int
    day: date
    reference: str
    has_capital: bool
    # Debit less credit. None where it has no such line.
    income_lines: Decimal | None
    cost_lines: Decimal | None
    # Some of its accounts have about the file's closing balance.
    has_its_balances: bool

    @property
    def income(self) -> Decimal:
        return self.income_lines or Decimal(0)

    @property
    def costs(self) -> Decimal:
        return self.cost_lines or Decimal(0)


class Handover(NamedTuple):
    entries: Sequence[Typed] = ()
    # The file's last day, and its closing income and costs.
    last: date = date.min
    income: Decimal = Decimal(0)
    costs: Decimal = Decimal(0)

    @classmethod
    def of(
        cls, file: File, rows: Iterable[Sequence[Any]], accounts: Mapping[int, Account], capital_ids: Collection[int]
    ) -> "Handover":
        """A row has an entry's id, date and reference, and its items' accounts and balances."""

        def by_group(sizes: Iterable[tuple[int, Decimal]]) -> dict[str, Decimal]:
            return summed((accounts[id_].code[:4], size) for id_, size in sizes if id_ in accounts)

        closing, entries = by_group(file.closing.items()), []
        for id_, day, reference, account_ids, sizes in rows:
            own = by_group(zip(account_ids, map(Decimal, sizes), strict=True))
            has_capital = any(each in capital_ids for each in account_ids)
            is_like = any(_is_near(size, closing.get(group, ZERO)) for group, size in own.items())
            entries.append(Typed(id_, day, reference, has_capital, *_results(own), is_like))
        income, costs = _results(closing)
        return cls(entries, file.last, income or ZERO, costs or ZERO)

    @property
    def _plain(self) -> list[Typed]:
        return [each for each in self.entries if self._is_plain(each)]

    @property
    def large(self) -> list[Typed]:
        """Return those that hold half or more of the file's income, or of its costs, unless plain ones have it all."""
        plain, sides = self._plain, (attrgetter("income"), attrgetter("costs"))
        open_sides = [side for side in sides if side(self) and total(map(side, plain)) / side(self) < 1 - NEAR]
        return [each for each in self.entries if any(side(each) / side(self) * 2 >= 1 for side in open_sides)]

    def _is_plain(self, entry: Typed) -> bool:
        words, results = fold(entry.reference), (entry.income_lines, entry.cost_lines)
        if entry.has_capital or SAYS_SO.search(words) or (entry.day == self.last and results == (None, None)):
            return True
        is_like = (entry.income and entry.costs) or (entry.has_its_balances and results == (None, None))
        return bool(is_like and re.search(HINTS, words))

    @property
    def opening_ids(self) -> list[int]:
        """Beyond those that say so, the large ones count if between them they have about its income and its costs."""
        plain = self._plain
        found = {*plain, *self.large}
        pairs = (total(each.income for each in found), self.income), (total(each.costs for each in found), self.costs)
        is_whole = all(starmap(_is_near, pairs))
        return sorted(each.id for each in (found if is_whole and self.last.month >= ENOUGH_MONTHS else plain))
