"""What the checks look at: a report's amounts, those of the format beside it, and the items behind both."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property

from odoo.tools import SQL

from ...ledger import planner, trace
from ...ledger.books import among
from ...ledger.parts import Placement
from ...ledger.readers import Amount
from ...muisca.problems import Cause
from ..drafts import Drafts
from ..inputs import Inputs
from ..parties import Parties
from ..result import Issue, pesos

PARTY = SQL("COALESCE(line.l10n_co_exogena_partner_id, line.partner_id)")
# The other format's groups are kept from this position on, for as long as the checks run.
BORROWED = 1_000_000_000
# What the user, or the calendar, takes out of every format of movements.
SET_ASIDE = frozenset({"opening", "closing", "marked", "not_due", "cancelled_in_entry"})


def _by_account_and_placement(amounts: Iterable[Amount]) -> dict[tuple[int, Placement], list[Amount]]:
    # A reader shares each placement among its amounts, and its identity is much quicker to hash than its fields.
    groups = defaultdict(list)
    for amount in amounts:
        groups[amount.account_id, id(amount.placement)].append(amount)
    alike: dict[tuple[int, Placement], list[Amount]] = {}
    for (account_id, _), group in groups.items():
        if account_id and not group[0].placement.is_basis:
            alike.setdefault((account_id, group[0].placement), []).extend(group)
    return alike


class Evidence:
    def __init__(self, inputs: Inputs, amounts: Sequence[Amount], parties: Parties, drafts: Drafts) -> None:
        self.inputs, self.parties, self.drafts = inputs, parties, drafts
        self.books = inputs.reader.books
        # Most checks tell by an amount's account and placement whether it is worth a look.
        self.alike = _by_account_and_placement(amounts)
        # Entries that some check has pointed at: one issue is enough.
        self.pointed_at: set[int] = set()

    def where(self, test: Callable[[int, Placement], object]) -> list[Amount]:
        return [amount for key, amounts in self.alike.items() if test(*key) for amount in amounts]

    def reported(self, columns: Collection[str]) -> list[Amount]:
        return self.where(lambda _, placement: not placement.reason and placement.column in columns)

    @cached_property
    def beside(self) -> list[Amount]:
        """Return the amounts of the format that shares this one's accounts."""
        reader = self.inputs.reader_beside
        if reader is None:
            return []
        own, other = self.inputs.reader.scope, reader.scope
        basis = other.basis_accounts | (own.basis_accounts & other.accounts)
        reader.scope = replace(other, accounts=other.accounts & own.accounts, basis_accounts=basis)
        amounts = reader.amounts(self.inputs.owner, BORROWED)
        reader.keep_trace()
        return amounts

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
            trace.forget(self.books.env.cr, [self.inputs.owner], BORROWED)

    def items(self, amounts: Iterable[Amount]) -> SQL:
        """Return a query of (id, share, position)."""
        return trace.items_at(self.inputs.owner, (amount.position for amount in amounts))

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
        for party, name, amount, move_ids, first in planner.fetch(self.books.env.cr, query):
            if cause.severity == "error" or not self.pointed_at.issuperset(move_ids):
                self.pointed_at.update(move_ids)
                subject = name or self.books.env["account.move"].browse(first).name
                size = Decimal(amount)
                yield Issue(cause(amount=pesos(size)), subject, "account.move", move_ids, party, size)
