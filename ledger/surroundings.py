"""What a period's reading depends on that its items' own columns do not show."""

from odoo.tools import SQL

from .books import Books, among

ENTRY_HASH = SQL(
    """hashint8(move.id * 2654435761 + (move.date - DATE '2000-01-01') * 15485863::bigint
                + COALESCE(move.l10n_co_exogena_revision, 0))"""
)


def digest(books: Books, reads_entries: bool) -> object:
    """Return something that changes with it. None of it scans the period's items."""
    query = SQL(
        """
        SELECT (SELECT sum(%(hash)s) FROM account_move move
                 WHERE move.l10n_co_exogena_revision IS NOT NULL AND state = 'posted' AND %(dated)s),
               -- An earlier entry tells whether a return, a reversal or a move is of an earlier year.
               (SELECT sum(%(hash)s) FROM account_move move WHERE %(owned)s AND date < %(first)s AND state = 'posted'),
               ARRAY(SELECT id FROM account_journal journal WHERE type = 'purchase' AND (
                     -- In an index's order: EXISTS would read every entry for a journal that has none.
                     SELECT TRUE FROM account_move move WHERE journal_id = journal.id AND state = 'posted' AND %(dated)s
                      ORDER BY company_id, date LIMIT 1) ORDER BY id)
        """,
        hash=ENTRY_HASH,
        dated=books.dated("move"),
        owned=among("move.company_id", books.company_ids),
        first=books.date_from,
    )
    [(revised, *others)] = books.remember("surroundings", lambda: books.fetch(query))
    return (revised, *others) if reads_entries else revised
