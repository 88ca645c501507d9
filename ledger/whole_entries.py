"""Some entries with all their lines, for the few treatments that are worked out one entry at a time."""

from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from functools import partial
from operator import attrgetter
from types import MappingProxyType
from typing import NamedTuple

from odoo.tools import SQL, groupby

from ..reading.chart import Kind
from ..reading.natures import Verdict
from ..reading.sharing import ZERO, pair
from . import documents
from .books import Books, among, read_as


class Line(NamedTuple):
    id: int
    move_id: int
    # The account that it is read as.
    account_id: int
    code: str
    kind: Kind
    party: int | None
    balance: Decimal
    # -1 in a reversal or a credit note.
    turn: int
    day: date
    journal_id: int
    # The user's own, if any.
    concept_id: int | None

    @property
    def amount(self) -> Decimal:
        """Return debit less credit, turned round in a reversal so that it reads as what it undoes."""
        return self.balance * self.turn


Entry = list[Line]


class Share(NamedTuple):
    """A part of an item's balance that its entry gives a meaning of its own."""

    item_id: int
    party: int | None
    balance: Decimal
    flags: int = 0


class Inference(NamedTuple):
    """What an entry tells of an item, in the fields that a user could have set on it. The user's own win."""

    item_id: int
    party: int | None = None
    concept_id: int | None = None
    base: Decimal | None = None


def entries_with(
    books: Books,
    account_ids: Iterable[int],
    condition: SQL | None = None,
    verdicts: Mapping[int, Verdict] = MappingProxyType({}),
) -> list[Entry]:
    """Return the period's entries that have an item, as `line`, on these accounts. None is an opening or a closing."""
    if not (moved := books.period_totals.keys() & set(account_ids)):
        return []
    wanted = SQL("%s AND %s AND %s", books.posted(), among("line.account_id", moved), condition or SQL("TRUE"))
    found = {id_ for (id_,) in books.fetch(SQL("SELECT DISTINCT move_id FROM account_move_line line WHERE %s", wanted))}
    move_ids = found.difference(books.opening_move_ids, books.closing_move_ids, books.left_out_move_ids)
    query = SQL(
        """
        SELECT line.id, line.move_id, line.account_id, %(party)s, line.balance::text, %(is_turned)s, line.date,
               line.journal_id, line.l10n_co_exogena_concept_id
          FROM account_move_line line JOIN account_move move ON move.id = line.move_id
         WHERE %(lines)s AND %(moves)s AND line.balance <> 0 ORDER BY line.move_id, abs(line.balance), line.id
        """,
        party=documents.reported_party(books),
        is_turned=documents.is_turned(books),
        lines=among("line.move_id", move_ids),
        moves=among("move.id", move_ids),
    )
    lines = []
    for id_, move_id, own_id, party, balance, turned, *rest in books.fetch(query) if move_ids else ():
        verdict = verdicts.get(id_)
        account_id = read_as(own_id, verdict)
        what = account_id, books.accounts[account_id].code, books.kinds[own_id], (verdict and verdict.party) or party
        lines.append(Line(id_, move_id, *what, Decimal(balance), -1 if turned else 1, *rest))
    return [entry for _, entry in groupby(lines, attrgetter("move_id"))]


def total(lines: Iterable[Line]) -> Decimal:
    return sum((line.amount for line in lines), ZERO)


def debited(lines: Iterable[Line], *prefixes: str) -> list[Line]:
    return [line for line in lines if line.amount > 0 and line.code.startswith(prefixes or "")]


def credited(lines: Iterable[Line], *prefixes: str) -> list[Line]:
    return [line for line in lines if line.amount < 0 and line.code.startswith(prefixes or "")]


def turned(entry: Entry) -> Entry:
    return [line._replace(turn=-line.turn) for line in entry]


def absorb(left: dict[Line, Decimal], right: dict[Line, Decimal], *rounds: str) -> None:
    """Set two sides against each other, and leave in each what found no match.

    A round pairs only lines with the same "party", the same "amount", both ("party amount"), or any ("").
    """

    def key(same: str, line: Line, rest: Decimal) -> object:
        return "party" in same and line.party, "amount" in same and rest

    for same in rounds:
        pair(left, right, partial(key, same))


def sizes(lines: Iterable[Line]) -> dict[Line, Decimal]:
    return {line: abs(line.balance) for line in lines}
