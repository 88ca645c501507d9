"""What the checks look at: a report's amounts, those of the format beside it, and the items behind both."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import cached_property

from odoo.tools import SQL

from ...ledger import planner, trace
from ...ledger.books import among
from ...ledger.parts import Placement
from ...ledger.readers import Amount
from ...muisca.problems import Cause
from ..inputs import Inputs
from ..result import Issue, pesos

PARTY = SQL("COALESCE(line.l10n_co_exogena_partner_id, line.partner_id)")
# What the user, or the calendar, takes out of every format of movements.
SET_ASIDE = frozenset({"opening", "closing", "marked", "not_due", "cancelled_in_entry"})


Test = Callable[[int, Placement], object]


class Evidence:
    def __init__(self, inputs: Inputs) -> None:
        self.inputs, self.books = inputs, inputs.reader.books
        # Entries that some check has pointed at: one issue is enough.
        self.pointed_at: set[int] = set()

    def _kinds(self, test: Test) -> list[trace.Groups]:
        reported = ((kind, place) for kind, place in self.inputs.reader.kinds.items() if not place.is_basis)
        return [kind for kind, place in reported if kind.account_id and test(kind.account_id, place)]

    def where(self, test: Test, item_ids: Iterable[int] | None = None) -> list[Amount]:
        """Fetch the amounts that are worth a look. Most checks tell them by their account and placement."""
        if not (kinds := self._kinds(test)):
            return []
        return self.inputs.reader.amounts(None if item_ids is None else trace.with_items(item_ids), kinds)

    def accounts(self, test: Test) -> set[int]:
        return {kind.account_id or 0 for kind in self._kinds(test)}

    def contacts(self, test: Test) -> list[int]:
        return trace.parties_of(self._kinds(test))

    @cached_property
    def beside(self) -> list[Amount]:
        """Return the amounts of the format that shares this one's accounts."""
        reader = self.inputs.reader_beside
        if reader is None:
            return []
        own, other = self.inputs.reader.scope, reader.scope
        basis = other.basis_accounts | (own.basis_accounts & other.accounts)
        shared = other.accounts & own.accounts
        reader.scope = replace(other, accounts=shared, basis_accounts=basis, entry_ids=self.books.entries_on(shared))
        reader.add_up(self.inputs.owner, trace.BORROWED)
        reader.keep_trace()
        return reader.amounts()

    @property
    def set_aside(self) -> SQL:
        """Return whether `line` is out of every format of movements, by the user's word or as an opening."""
        books = self.books
        internal = [id_ for id_, operation in books.chosen.items() if operation == "internal"]
        entries = [*books.opening_move_ids, *books.closing_move_ids, *books.left_out_move_ids, *internal]
        return SQL(
            "(line.l10n_co_exogena_left_out IS TRUE OR %s OR %s)",
            among("line.move_id", entries),
            among("line.journal_id", books.left_out_journal_ids),
        )

    def close(self) -> None:
        if "beside" in vars(self):
            trace.forget(self.books.env.cr, [self.inputs.owner], trace.BORROWED)

    def items(self, amounts: Iterable[Amount]) -> SQL:
        """Return a query of (id, share, position)."""
        return trace.items_at(self.inputs.owner, {amount.position for amount in amounts})

    def issues(self, cause: Cause, found: SQL) -> Iterator[Issue]:
        """Make an issue for each third party in a query of (move_id, party, amount), unless its amounts cancel out."""
        query = SQL(
            """
            SELECT party, (SELECT complete_name FROM res_partner WHERE id = party), abs(sum(amount))::text,
                   array_agg(DISTINCT move_id), min(move_id)
              FROM (%s) found (move_id, party, amount) GROUP BY party HAVING abs(sum(amount)) >= 1 ORDER BY party
            """,
            found,
        )
        # With little memory PostgreSQL would not hash a long NOT IN, and would walk it for every row.
        for party, name, amount, move_ids, first in planner.fetch(self.books.env.cr, query, planner.SORTING):
            if cause.severity == "error" or not self.pointed_at.issuperset(move_ids):
                self.pointed_at.update(move_ids)
                subject = name or self.books.env["account.move"].browse(first).name
                size = Decimal(amount)
                yield Issue(cause(amount=pesos(size)), subject, "account.move", move_ids, party, size)


def reported_in(columns: Collection[str]) -> Test:
    return lambda _, placement: not placement.reason and placement.column in columns
