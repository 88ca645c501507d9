"""What the checks look at: a report's amounts, those of the format beside it, and the items behind both."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from odoo.tools import SQL

from ...muisca.declaration import Treatment
from ...muisca.problems import Cause, Value
from .. import planner, trace
from ..books import among
from ..parts import Placement
from ..questions import Question
from ..readers import Amount, Reader

PARTY = SQL("COALESCE(line.l10n_co_exogena_partner_id, line.partner_id)")
# What the user, or the calendar, takes out of every format of movements.
SET_ASIDE = frozenset({"opening", "closing", "marked", "not_due", "cancelled_in_entry"})


Test = Callable[[int, Placement], object]


class Objection(NamedTuple):
    """Entries of one third party that do not agree with what is reported."""

    cause: Cause
    subject: str
    move_ids: list[int]
    contact_id: int | None
    amount: Decimal
    question: Question | None = None
    # Those of its cause, where they are not its amount.
    values: Mapping[str, Value] | None = None


class Evidence:
    def __init__(
        self, reader: Reader, key: int, treatment: Treatment, under_filer: Collection[str], beside: Reader | None
    ) -> None:
        self.reader, self.books, self.key = reader, reader.books, key
        self.treatment, self.under_filer, self._reader_beside = treatment, under_filer, beside

    def _kinds(self, test: Test) -> list[trace.Groups]:
        reported = ((kind, place) for kind, place in self.reader.kinds.items() if not place.is_basis)
        return [kind for kind, place in reported if kind.account_id and test(kind.account_id, place)]

    def where(self, test: Test, item_ids: Iterable[int] | None = None) -> list[Amount]:
        """Fetch the amounts that are worth a look. Most checks tell them by their account and placement."""
        if not (kinds := self._kinds(test)):
            return []
        return self.reader.amounts(None if item_ids is None else trace.with_items(item_ids), kinds)

    def name_of(self, account_id: int) -> str:
        name = self.books.env["account.account"].browse(account_id).name
        return f"{self.books.accounts[account_id].number} {name}"

    def accounts(self, test: Test) -> set[int]:
        return {kind.account_id or 0 for kind in self._kinds(test)}

    def contacts(self, test: Test) -> list[int]:
        return trace.parties_of(self._kinds(test))

    @cached_property
    def beside(self) -> list[Amount]:
        """Return the amounts of the format that shares this one's accounts."""
        reader = self._reader_beside
        if reader is None:
            return []
        own, other = self.reader.scope, reader.scope
        basis = other.basis_accounts | (own.basis_accounts & other.accounts)
        shared = other.accounts & own.accounts
        reader.scope = replace(other, accounts=shared, basis_accounts=basis, entry_ids=self.books.entries_on(shared))
        reader.add_up(self.key, trace.BESIDE)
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

    def items(self, amounts: Iterable[Amount]) -> SQL:
        """Return a query of (id, share, position)."""
        return trace.items_at(self.key, {amount.position for amount in amounts})

    def objections(self, cause: Cause, found: SQL) -> Iterator[Objection]:
        """Make one for each third party in a query of (move_id, party, amount), unless its amounts cancel out."""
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
            subject = name or self.books.env["account.move"].browse(first).name
            yield Objection(cause, subject, move_ids, party, Decimal(amount))


def reported_in(columns: Collection[str]) -> Test:
    return lambda _, placement: not placement.reason and placement.column in columns
