"""Reads entries, and with a reclassification whatever it may take from. The formats and the forms all come here."""

from collections.abc import Collection, Iterable, Iterator

from odoo.tools import SQL, split_every

from ..reading import reclassifications, steps
from ..reading.reclassifications import Reclassified
from ..reading.steps import Reading
from ..reading.transfers import Place
from . import choosing, loading
from .books import Books, among, numbers

ENTRIES_AT_ONCE = 5000


class EntryReader:
    def __init__(self, books: Books) -> None:
        self.books, self.company = books, loading.company(books)
        # Known once `readings` has yielded everything.
        self.reclassified: list[Reclassified] = []
        self.reclassifying_ids: list[int] = []

    def _each(self, books: Books, entry_ids: Iterable[int]) -> Iterator[Reading]:
        to_read = choosing.entries_to_read(books)
        for ids in split_every(ENTRIES_AT_ONCE, entry_ids):
            for entry in loading.entries(books, ids):
                is_read = entry.id in to_read and entry.day >= books.date_from
                yield (steps.read if is_read else steps.as_posted)(entry, self.company)

    def readings(self, entry_ids: Iterable[int]) -> Iterator[Reading]:
        """Yield each entry once its parts are whole. Reclassifications come last."""
        waiting = []
        for reading in self._each(self.books, entry_ids):
            if reading.transfers:
                waiting.append(reading)
            else:
                yield reading
        if waiting:
            books, known = self.books, self._with_history(waiting)
            self.reclassified = reclassifications.follow(known, self.company, books.date_from, books.date_to)
            self.reclassifying_ids = [reading.entry.id for reading in known if reading.transfers]
            yield from waiting

    def _with_history(self, new: list[Reading]) -> list[Reading]:
        """Add what is on the same accounts and third parties. Another reclassification among it brings its own."""
        whole = {reading.entry.id: reading for reading in new}
        items: dict[int, int] = {}
        seen: set[Place] = set()
        while new:
            places = {place for reading in new for place in reading.places()} - seen
            seen |= places
            found = self._items(places, {id_ for reading in new for id_ in reading.entry.named_ids})
            items |= {item_id: entry_id for item_id, entry_id, _ in found}
            ids = {entry_id for _, entry_id, is_of_period in found if is_of_period} - whole.keys()
            books = self.books.about(ids)
            read = list(self._each(books, ids & choosing.entries_to_read(books))) if ids else []
            whole |= {reading.entry.id: reading for reading in read}
            new = [reading for reading in read if reading.transfers]
        # Of a document, or an entry of another period, only these lines matter.
        rest = {item_id: entry_id for item_id, entry_id in items.items() if entry_id not in whole}
        entries = loading.entries(self.books.about(set(rest.values())), (), rest) if rest else []
        return [*whole.values(), *(steps.as_posted(entry, self.company) for entry in entries)]

    def _items(self, places: Collection[Place], named_ids: Collection[int]) -> list[tuple[int, int, bool]]:
        """Return (item, entry, whether it is of the period) for all that can be on some places, and for named items."""
        books, parties = self.books, {party for _, party in places}
        names_party = SQL("(%s OR %s)", among("partner_id", parties), among("l10n_co_exogena_partner_id", parties))
        query = SQL(
            """
            WITH found AS (
                SELECT id FROM account_move_line line
                 WHERE %(accounts)s AND %(names_party)s AND date <= %(last)s
                   AND (account_id, COALESCE(partner_id, l10n_co_exogena_partner_id))
                       IN (SELECT * FROM unnest(%(places)s))
                 UNION  -- One that names nobody can take its third party from its entry, or from its bank.
                SELECT id FROM account_move_line line
                 WHERE %(accounts)s AND partner_id IS NULL AND date BETWEEN %(first)s AND %(last)s AND (
                       %(in_bank)s OR move_id IN (SELECT move_id FROM account_move_line
                                                   WHERE %(names_party)s AND invoice_date IS NULL))
                 UNION
                SELECT unnest(%(named_ids)s))
            SELECT id, move_id, date BETWEEN %(first)s AND %(last)s FROM account_move_line line
             WHERE %(owned)s AND id = ANY(ARRAY(
                   SELECT id FROM found
                    UNION ALL
                   SELECT min(id) FROM account_move_line WHERE move_id IN (
                          SELECT entry_id FROM %(named)s WHERE item_id IN (SELECT id FROM found)) GROUP BY move_id))
            """,
            accounts=among("account_id", {account_id for account_id, _ in places}),
            names_party=names_party,
            places=SQL("%s, %s", numbers(each[0] for each in places), numbers(each[1] for each in places)),
            in_bank=among("journal_id", (id_ for id_, bank in books.bank_contacts.items() if bank in parties)),
            named_ids=numbers(named_ids),
            named=loading.NAMED,
            first=books.date_from,
            last=books.date_to,
            owned=books.owned,
        )
        return books.fetch(query)
