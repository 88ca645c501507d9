"""The money that a company holds for a contract's participants, on 2815: which items only hand it over to them."""

from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from odoo.tools import SQL

from ..reading import chart
from ..reading.sharing import grouped, summed, total
from .books import Books, among

PRINCIPALS = "2815"


class _Item(NamedTuple):
    id: int
    entry_id: int
    account_id: int
    partner: int | None
    # Debit less credit, turned round in a reversal.
    balance: Decimal
    turn: int


class Principals:
    def __init__(self, books: Books) -> None:
        self._held, self._own = set(books.starting_with(PRINCIPALS)), books.own_partner_ids
        self._results = set(books.of_kind(*chart.INCOME, *chart.SPENDING))
        query = """
            SELECT line.id, move_id, account_id, COALESCE(l10n_co_exogena_partner_id, line.partner_id),
                   move_type = 'entry', balance::text, CASE WHEN %s THEN -1 ELSE 1 END
              FROM account_move_line line JOIN account_move move ON move.id = move_id
             WHERE move_id IN (SELECT move_id FROM account_move_line line WHERE %s AND line.date <= %s AND %s)
               AND (move_type = 'entry' OR %s)
        """
        held = among("line.account_id", self._held)
        rows = books.fetch(SQL(query, books.reverses, books.owned, books.date_to, held, held))
        items = [(_Item._make([*head, Decimal(size) * turn, turn]), is_typed) for *head, is_typed, size, turn in rows]
        self.items = [item for item, _ in items if item.account_id in self._held]
        self._typed = grouped((item for item, is_typed in items if is_typed), lambda item: item.entry_id).values()

    def net(self, item_ids: Collection[int]) -> dict[int | None, Decimal]:
        """Return what each third party got on some items, less what it paid in."""
        return summed((item.partner, item.balance * item.turn) for item in self.items if item.id in item_ids)

    def handed_over(self, under_contracts: Collection[int], others: Collection[int]) -> set[int]:
        """Return the items that are neither income nor a payment. `others` are the participants but the filer."""
        payers = {item.partner for item in self.items if item.balance < 0 and item.id in under_contracts}
        found = {item.id for own in self._typed for item in self._passed_on(own, payers, others)}
        found.intersection_update(under_contracts)
        if payers:
            found.update(item.id for own in self._typed for item in self._own_share(own))
        return found

    def _passed_on(
        self, items: Sequence[_Item], payers: Collection[int | None], others: Collection[int]
    ) -> Iterator[_Item]:
        """The tenant's rent is cleared against the owner: the tenant gets nothing back."""
        credited = {item.partner for item in items if item.balance < 0 and item.partner}
        for item in items if credited and credited.issubset(others) else ():
            if item.account_id in self._held and (
                item.partner in others or (item.balance > 0 and item.partner in payers)
            ):
                yield item

    def _own_share(self, items: Sequence[_Item]) -> list[_Item]:
        """The filer takes its share to its income or spending. The contract's items have given it already."""
        own = total(item.balance for item in items if item.account_id in self._held and item.partner in self._own)
        results = [item for item in items if item.account_id in self._results]
        return results if own and not own + total(item.balance for item in results) else []
