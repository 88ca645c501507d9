"""A filer's collaboration contracts in its books: the items under each, and the sums divided by them."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from functools import cached_property
from itertools import count
from typing import Any, NamedTuple

from odoo.tools import SQL

from ..muisca.contracts import KINDS, Kind
from ..reading import chart
from ..reading.contracts import Division, Entry, Item, Role, Shares, split
from ..reading.facts import links_of
from ..reading.sharing import grouped, summed, total
from . import bulk, facts, matches, trace
from .books import Books, among, int_array
from .principals import Principals

REFUNDS = ("in_refund", "out_refund")


class Participant(NamedTuple):
    id: int
    contact_id: int
    percent: Decimal
    is_filer: bool


class Contract(NamedTuple):
    id: int
    name: str
    # Its `tcon`.
    code: str
    number: str
    entity_number: str
    trust_number: str
    first: date
    last: date
    analytic_id: int
    journal_ids: tuple[int, ...]
    # All that the company does is under it.
    is_whole: bool
    # Its income has the concepts of 1007, and not that of its kind.
    keeps_concepts: bool
    participants: tuple[Participant, ...]

    @property
    def kind(self) -> Kind:
        return KINDS[self.code]

    @property
    def own_fraction(self) -> Decimal:
        return total(each.percent for each in self.participants if each.is_filer) / 100


class Contracts:
    def __init__(self, books: Books, contracts: Sequence[Contract]) -> None:
        self.books, self.by_id = books, {contract.id: contract for contract in contracts}
        self.whole_id = next((contract.id for contract in contracts if contract.is_whole), 0)
        self._by_analytic = {str(each.analytic_id): each.id for each in contracts if each.analytic_id}
        self._by_journal = grouped(((id_, each) for each in contracts for id_ in each.journal_ids), lambda p: p[0])

    def _ids(self, query: str, *arguments: Any) -> set[int]:
        return {id_ for (id_,) in self.books.fetch_joined(SQL(query, *arguments))}

    def _marked_ids(self) -> set[int]:
        books = self.books
        query = """
            SELECT move_id FROM account_move_line line
             WHERE %s AND line.date <= %s AND (l10n_co_exogena_contract_id IS NOT NULL OR %s OR %s)
             UNION
            SELECT id FROM account_move
             WHERE l10n_co_exogena_contract_id IS NOT NULL AND state = 'posted' AND %s AND date <= %s
        """
        # A key lists one analytic account for each plan: "7,12".
        analytic = """jsonb_typeof(analytic_distribution) = 'object' AND EXISTS (
                      SELECT FROM jsonb_object_keys(analytic_distribution) key
                       WHERE string_to_array(key, ',') && %s::text[])"""
        names_one = SQL(analytic, list(self._by_analytic)) if self._by_analytic else SQL("FALSE")
        marks = among("journal_id", self._by_journal), names_one
        return self._ids(
            query, books.owned, books.date_to, *marks, among("company_id", books.company_ids), books.date_to
        )

    def _following(self, entry_ids: Collection[int]) -> set[int]:
        """Return the entries that reverse or reclassify these, or are reconciled with them."""
        query = """
            SELECT id FROM account_move move WHERE state = 'posted' AND date <= %s AND id IN (
                SELECT id FROM account_move WHERE %s OR %s
                 UNION ALL
                SELECT entry_id FROM l10n_co_exogena_reclassified_item taken
                  JOIN account_move_line line ON line.id = taken.item_id WHERE %s
                 UNION ALL
                SELECT other.move_id FROM account_move_line line JOIN %s match ON match.item_id = line.id
                  JOIN account_move_line other ON other.id = match.other_id WHERE %s)
        """
        origins = among("reversed_entry_id", entry_ids), among("tax_cash_basis_origin_move_id", entry_ids)
        own = among("line.move_id", entry_ids)
        return self._ids(query, self.books.date_to, *origins, own, matches.MATCHES, own)

    def _analytic(self, distribution: Any) -> Shares:
        pairs = distribution.items() if isinstance(distribution, dict) else ()
        named = ((self._by_analytic.get(id_), size) for key, size in pairs for id_ in key.split(","))
        shares = summed((id_, Decimal(str(size)) / 100) for id_, size in named if id_ and size > 0)
        # Odoo lets a distribution add up to more than 100.
        return {id_: share / max(total(shares.values()), Decimal(1)) for id_, share in shares.items()}

    def _role(self, account_id: int, is_tax: bool, is_invoiced: bool) -> Role:
        kind = self.books.kinds.get(account_id)
        if is_tax or kind in chart.TAX:
            return Role.TAX
        if is_invoiced or kind not in chart.OUTSIDE:
            return Role.BASE
        return Role.CASH if kind == chart.Kind.CASH else Role.DEBT

    def _entries(self, entry_ids: Collection[int]) -> Iterator[tuple[date, Entry]]:
        query = """SELECT id, move_id, account_id, tax_line_id IS NOT NULL,
                          display_type = 'product' AND invoice_date IS NOT NULL, partner_id, balance::text,
                          l10n_co_exogena_contract_id, analytic_distribution
                     FROM account_move_line WHERE %s AND balance <> 0 ORDER BY id"""
        rows = self.books.fetch(SQL(query, among("move_id", entry_ids)))
        found = (
            Item(id_, entry_id, self._role(*role), partner, Decimal(size), chosen, self._analytic(analytic))
            for id_, entry_id, *role, partner, size, chosen, analytic in rows
        )
        items = grouped(found, lambda item: item.entry_id)
        query = """SELECT id, date, journal_id, move_type, origin_payment_id, l10n_co_exogena_contract_id,
                          COALESCE(reversed_entry_id, tax_cash_basis_origin_move_id),
                          ARRAY(SELECT item_id FROM l10n_co_exogena_reclassified_item WHERE entry_id = move.id)
                     FROM account_move move WHERE %s"""
        for id_, day, journal_id, kind, payment_id, chosen, origin_id, taken in self.books.fetch(
            SQL(query, among("id", entry_ids))
        ):
            dated = (each.id for _, each in self._by_journal.get(journal_id, ()) if each.first <= day <= each.last)
            settles = bool(payment_id) or journal_id in self.books.exchange_journal_ids
            own = items.get(id_, [])
            yield day, Entry(id_, own, chosen, next(dated, None), origin_id, taken, kind in REFUNDS, settles)

    def _matches(self, entries: Iterable[Entry]) -> dict[int, list[tuple[int, Decimal]]]:
        item_ids = {item.id for entry in entries for item in entry.items if item.role == Role.DEBT}
        query = SQL(
            "SELECT item_id, other_id, amount::text FROM %s match WHERE %s", matches.MATCHES, among("item_id", item_ids)
        )
        found: dict[int, list[tuple[int, Decimal]]] = {}
        for id_, other_id, size in sorted(self.books.fetch_joined(query)):
            if other_id in item_ids:
                found.setdefault(id_, []).append((other_id, Decimal(size)))
        return found

    def _bearers(self, dated: Iterable[tuple[date, Entry]]) -> dict[int, list[tuple[int, Decimal]]]:
        """Read the taxes' bases only where they can differ from the rest of their entry."""

        def is_uneven(entry: Entry) -> bool:
            roles = {item.role for item in entry.items}
            return Role.TAX in roles and (Role.BASE not in roles or any(map(entry.marked, entry.items)))

        found: dict[int, list[tuple[int, Decimal]]] = {}
        for year, own in grouped((pair for pair in dated if is_uneven(pair[1])), lambda pair: pair[0].year).items():
            ids, period = tuple(entry.id for _, entry in own), (date(year, 1, 1), date(year, 12, 31))
            books = self.books.of_entries(ids, *period)
            for entry_facts, invoices in facts.with_invoices(books, ids):
                for link in links_of(entry_facts, invoices, lambda _: ""):
                    bases = [(fact.part.line.id, size) for fact, size in link.bearers]
                    found.setdefault(link.tax.part.line.id, []).extend(bases)
        return found

    @cached_property
    def _division(self) -> Division:
        dated: list[tuple[date, Entry]] = []
        seen = leading = new = self._marked_ids()
        while new:
            loaded = list(self._entries(new))
            dated += loaded
            follows = (
                each.id for _, each in loaded if each.origin_id or each.taken_ids or each.is_refund or each.settles
            )
            new = self._following({*leading, *follows}) - seen
            seen, leading = seen | new, set()
        dated.sort(key=lambda pair: (pair[0], pair[1].settles, pair[1].id))
        # An advance is dated before the bill that it pays.
        entries = sorted((entry for _, entry in dated), key=lambda entry: entry.settles)
        return Division(entries, self._matches(entries) if entries else {}, self._bearers(dated))

    @cached_property
    def _shares(self) -> dict[int, Shares]:
        return self._division.shares()

    @cached_property
    def entry_ids(self) -> set[int]:
        return {self._division.items[id_].entry_id for id_ in self._shares}

    @cached_property
    def _principals(self) -> Principals:
        return Principals(self.books)

    @cached_property
    def _held_ids(self) -> set[int]:
        return {item.id for item in self._principals.items if self.whole_id or item.id in self._shares}

    @property
    def hold_money(self) -> bool:
        """Tell whether anything under a contract is booked on 2815."""
        return bool(self.whole_id or self._held_ids)

    @cached_property
    def handed_over(self) -> set[int]:
        others = {each.contact_id for own in self.by_id.values() for each in own.participants if not each.is_filer}
        return self._principals.handed_over(self._held_ids, others)

    @cached_property
    def got_of_held(self) -> dict[int | None, Decimal]:
        """A format's own sums cannot tell this: they name nobody on the documents that it does not take."""
        return self._principals.net(self._held_ids - self.handed_over)

    def _parted(
        self, party: int | None, whole: str, items: Iterable[tuple[int, Decimal]], left_out: Collection[int]
    ) -> dict[str, list[tuple[int, Decimal]]]:
        """Return a group's items by their facts, which end in their contract."""
        found: dict[str, list[tuple[int, Decimal]]] = {}
        rule, anchor, concept, excluded, flags = whole.split(" ")
        for item_id, size in items:
            # The user's own concept wins.
            reason = excluded or ("handed_over" if item_id in left_out and not concept else "")
            text = f"{rule} {anchor} {concept} {reason} {flags}"
            own = self._division.for_party(item_id, party)
            for id_, part in split(size, self._shares.get(item_id, {}) if own is None else own).items():
                found.setdefault(f"{text} {id_}" if id_ else text, []).append((item_id, part))
        return found

    def digest(self) -> object:
        marks = sum(hash((id_, *sorted(shares.items()))) for id_, shares in self._shares.items())
        return list(self.by_id.values()), marks, sorted(self.handed_over)

    def divide(self, key: int, kept_accounts: Collection[int], left_out: Collection[int]) -> None:
        """Make a group of its own for what each of a trace's groups has under a contract, or is to leave out."""
        cr, divided = self.books.env.cr, {*self._shares, *left_out}
        own = SQL("owner = %s AND position <= %s", key, trace.BROUGHT)
        [(last,)] = self.books.fetch(SQL("SELECT COALESCE(max(position), 0) FROM l10n_co_exogena_trace WHERE %s", own))
        query = """DELETE FROM l10n_co_exogena_trace WHERE %s AND %s AND (%s) IS NOT TRUE
                   RETURNING position, account_id, party, second, facts, item_ids, shares::text[]"""
        cr.execute(SQL(query, own, trace.with_items(divided), among("account_id", kept_accounts)))
        positions = count(last + 1)
        rows = [
            (key, next(positions), *sums, text, *_as_columns(parts))
            for _, *sums, whole, item_ids, sizes in sorted(cr.fetchall())
            for text, parts in self._parted(
                sums[1], whole, zip(item_ids, map(Decimal, sizes), strict=True), left_out
            ).items()
        ]
        names = ("owner", "position", "account_id", "party", "second", "facts", "amount", "item_ids", "shares")
        bulk.copy(cr, "l10n_co_exogena_trace", names, rows)


def _as_columns(parts: Sequence[tuple[int, Decimal]]) -> tuple[str, str, str]:
    sizes = ",".join(f"{size:f}" for _, size in parts)
    return f"{total(size for _, size in parts):f}", int_array(id_ for id_, _ in parts), f"{{{sizes}}}"
