"""What each row of a trial balance bought or sold, by its account and by the same third party's other rows."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from ...reading import by_role, by_withholding, chart
from ...reading import payroll_chart as payroll
from ...reading.chart import Account, Kind, Says
from ...reading.evidence import Case, Item, Knowledge
from ...reading.natures import Verdict
from ...reading.roles import Role
from ...reading.sharing import ZERO, grouped, summed, total
from ...reading.taxes import Subject
from ...reading.witnesses import weigh
from ..books import Books, read_as
from .rows import NOBODY, Row, Who, added_up

INCOME_TAX = (Subject.INCOME_TAX_WITHHELD, Subject.INCOME_TAX_SUFFERED)
CARRIED = frozenset({Kind.STOCK, Kind.COST_OF_SALES, *chart.PRODUCTION})
TRADE_COST, PLANT_DEPRECIATION = ("6135", "6120"), "7360"
CREDITORS, SALES, PURCHASES = "2380", "41", "62"
BY_ROLE = (*by_role.DUES, *by_role.TRAVEL, *by_role.FINANCE, *payroll.SUPPLIED)
# A year of returns, each rounded to thousands.
ROUNDINGS = 12_000


class Deal(NamedTuple):
    """The share of a row that was bought or sold."""

    row: Row
    # Debit less credit.
    amount: Decimal
    verdict: Verdict | None = None

    @property
    def account_id(self) -> int:
        return read_as(self.row.account_id, self.verdict)


def beside(row: Row, deals: Sequence[Deal]) -> Sequence[Deal]:
    """Return the deals that a tax was most likely on: those of its own file, if it has any."""
    return [deal for deal in deals if deal.row.file_id == row.file_id] or deals


class Dealings:
    def __init__(self, books: Books, rows: Sequence[Row]) -> None:
        self.books, self.rows = books, list(added_up(row for row in rows if not row.is_left_out))
        self.by_party = grouped(self.rows, lambda row: row.who)
        self.by_account = grouped(self.rows, lambda row: row.account_id)

    def account(self, row: Row) -> Account:
        return self.books.accounts[row.account_id]

    def subject(self, row: Row) -> Subject:
        return self.books.taxes.account_subjects[row.account_id]

    def on(self, test: Callable[[int], object]) -> list[Row]:
        return [row for id_, own in self.by_account.items() if test(id_) for row in own]

    def starting_with(self, *prefixes: str) -> list[Row]:
        return self.on(lambda id_: self.books.accounts[id_].code.startswith(prefixes))

    def about(self, *subjects: Subject) -> list[Row]:
        return self.on(lambda id_: self.books.taxes.account_subjects[id_] in subjects)

    def of_kind(self, rows: Iterable[Row], *kinds: Kind) -> list[Row]:
        return [row for row in rows if self.books.kinds[row.account_id] in kinds]

    @cached_property
    def _emptied_ids(self) -> set[int]:
        """Return the accounts of production and purchases that are closed into stock, third party by third party."""
        closed = grouped(self.starting_with("7", "62"), lambda row: row.account_id)
        return {id_ for id_, own in closed.items() if abs(total(row.net for row in own)) <= 1}

    def _is_on(self, row: Row, prefix: str) -> bool:
        return self.account(row).code.startswith(prefix)

    def _owed_for_costs(self, rows: list[Row]) -> Decimal:
        """Return what a third party was owed or paid, beyond its VAT and all that it sold on other accounts."""
        debts = [row for row in rows if self.books.kinds[row.account_id] == Kind.PAYABLE or self._is_on(row, CREDITORS)]
        paid_at_once = total(row.credit for row in self.of_kind(rows, Kind.CASH)) - total(row.debit for row in debts)
        if not (owed := total(row.credit for row in debts) + max(paid_at_once, ZERO)):
            return ZERO
        withheld = (row.credit for row in self.of_kind(rows, Kind.WITHHELD))
        others = self.of_kind(rows, Kind.VAT, *(chart.SPENDING - {Kind.COST_OF_SALES}))
        return max(owed + total(withheld) - total(row.debit for row in others), ZERO)

    def _spent_in_one_file(self, rows: list[Row]) -> Iterator[Deal]:
        """Programs move the goods sold from stock to their cost under the customer, and back when they are returned."""
        stock, costs, income = (
            self.of_kind(rows, *kinds) for kinds in ([Kind.STOCK], [Kind.COST_OF_SALES], chart.INCOME)
        )
        is_supplier = any(row.credit for row in self.of_kind(rows, Kind.PAYABLE, Kind.WITHHELD))
        sold = returned = ZERO
        if income:
            sold = min(total(row.credit for row in stock), total(row.debit for row in costs))
            undone = total(row.credit for row in costs) or (ZERO if is_supplier else total(row.debit for row in income))
            returned = min(total(row.debit for row in stock), undone)
        left = {Kind.STOCK: [returned, sold], Kind.COST_OF_SALES: [sold, returned]}
        # A supplier has income too: a discount, or a rounding.
        is_customer = any(self._is_on(row, SALES) for row in income)
        owed = self._owed_for_costs(rows) if is_customer and costs else ZERO
        for row in self.of_kind(rows, *chart.SPENDING):
            kind, number, amount = self.books.kinds[row.account_id], self.account(row).number, row.net
            if row.account_id in self._emptied_ids:
                amount = row.debit
            elif kind in left:
                debit, credit = min(row.debit, left[kind][0]), min(row.credit, left[kind][1])
                left[kind] = [left[kind][0] - debit, left[kind][1] - credit]
                amount += credit - debit
                if kind == Kind.COST_OF_SALES and is_customer and not self._is_on(row, PURCHASES):
                    amount = min(max(amount, ZERO), owed)
                    owed -= amount
                elif kind == Kind.COST_OF_SALES and number.startswith(TRADE_COST) and not is_supplier:
                    amount = ZERO
            if amount and not number.startswith(PLANT_DEPRECIATION):
                yield Deal(row, amount)

    def _bought_by(self, who: Who, rows: list[Row]) -> Iterator[Deal]:
        """An asset's credits lower what was bought on it, in any file, and no further."""
        is_gathered = not who.is_named and who.role != Role.DIAN
        deals = (
            deal for own in grouped(rows, lambda row: row.file_id).values() for deal in self._spent_in_one_file(own)
        )
        for account_id, own in grouped(deals, lambda deal: deal.row.account_id).items():
            kind = self.books.kinds[account_id]
            if kind not in chart.ASSETS | CARRIED or (
                total(deal.amount for deal in own) > 0 and not (is_gathered and kind in CARRIED)
            ):
                yield from own

    def _bought_from_nobody(self, named: Iterable[Deal]) -> Iterator[Deal]:
        """Yield what stock and costs gained in all beyond the named purchases and what other accounts gave."""
        carried = [
            row
            for row in self.of_kind(self.rows, *CARRIED)
            if not self.account(row).number.startswith(PLANT_DEPRECIATION)
        ]
        rest = total(row.net for row in carried)
        rest -= total(deal.amount for deal in named if self.books.kinds[deal.row.account_id] in CARRIED)
        rest -= total(row.credit for row in self.starting_with("42", "5") if not row.who.is_named)
        rest -= total(row.credit for row in self.starting_with(PLANT_DEPRECIATION))
        unnamed = (row for row in carried if row.debit and not row.who.is_named and row.who.role != Role.DIAN)
        for row in sorted(unnamed, key=lambda row: (self.books.kinds[row.account_id] != Kind.STOCK, -row.debit)):
            if rest > 1:
                yield Deal(row, min(row.debit, rest))
            rest -= row.debit

    def _weighed(self, who: Who, deals: list[Deal], is_sale: bool) -> list[Deal]:
        """Let the witnesses read all that one third party dealt in as if it were one entry."""
        accounts, rows = self.books.accounts, self.by_party[who]
        own = [self.account(deal.row) for deal in deals]
        if who is NOBODY or not any(each.says == Says.WHERE or each.code.startswith(BY_ROLE) for each in own):
            return deals
        party = who.contact_id or who.key
        items = [Item(deal.row.id, deal.row.account_id, party, deal.amount) for deal in deals]
        withheld = [row for row in rows if self.subject(row) == INCOME_TAX[is_sale]]
        items += [Item(row.id, row.account_id, party, row.debit if is_sale else -row.credit) for row in withheld]
        items += [Item(row.id, row.account_id, party, -row.credit) for row in self.of_kind(rows, *chart.OUTSIDE)]
        is_paid = any(self.account(row).code.startswith((*payroll.SALARY, payroll.NET_PAY)) for row in rows)
        role = Role.WORKER if who.is_person and is_paid else who.role
        known = Knowledge(accounts, frozenset(row.account_id for row in withheld), self.books.answers, lambda _: role)
        witnesses = (by_withholding.sold,) if is_sale else (by_withholding.bought, by_role.paid)
        verdicts = weigh(Case(self.books.date_to, [item for item in items if item.amount]), known, witnesses)
        return [deal._replace(verdict=verdicts.get(deal.row.id)) for deal in deals]

    @cached_property
    def bought(self) -> dict[Who, list[Deal]]:
        named = [deal for who, rows in self.by_party.items() for deal in self._bought_by(who, rows)]
        found = grouped([*named, *self._bought_from_nobody(named)], lambda deal: deal.row.who)
        return {who: self._weighed(who, deals, is_sale=False) for who, deals in found.items()}

    @cached_property
    def sold(self) -> dict[Who, list[Deal]]:
        earned = grouped((row for row in self.of_kind(self.rows, *chart.INCOME) if row.net), lambda row: row.who)
        return {who: self._weighed(who, [Deal(row, row.net) for row in own], True) for who, own in earned.items()}

    def gathered(self, rows: Sequence[Row], side: str) -> set[int]:
        """Return the rows of some withholdings that only gather, under DIAN or nobody, what the other rows hold.

        `side` is the one on which they are made.
        """
        other = "credit" if side == "debit" else "debit"
        undone = summed((row.account_id, getattr(row, other)) for row in rows)
        by_name = total(getattr(row, other) for row in rows if row.who.is_named)
        found: set[int] = set()
        for account_id, own in grouped(rows, lambda row: row.account_id).items():
            unnamed = [row for row in own if not row.who.is_named]
            is_only_unnamed = not any(getattr(row, side) for row in own if row.who.is_named)
            room = total(undone.values()) - undone[account_id] if is_only_unnamed else by_name
            if total(getattr(row, side) for row in unnamed) <= room + ROUNDINGS:
                found.update(row.id for row in unnamed)
        return found
