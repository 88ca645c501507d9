"""Which entries need reading. An invoice, a bill or a payment that says no more than its type explains itself."""

from odoo.tools import SQL

from ..reading.chart import OUTSIDE, Kind
from . import matches
from .books import Books, among


def entries_to_read(books: Books) -> frozenset[int]:
    return books.remember("entries to read", lambda: _entries_to_read(books))


def wanted_entries(books: Books) -> list[int]:
    found, wanted = entries_to_read(books), books.wanted_move_ids
    return books.remember("wanted entries", lambda: sorted(found if wanted is None else found & wanted))


def _entries_to_read(books: Books) -> frozenset[int]:
    totals = books.period_totals
    outside, vat = set(books.of_kind(*OUTSIDE)), set(books.of_kind(Kind.VAT))
    query = SQL(
        """
        SELECT id FROM account_move move
         WHERE move_type = 'entry' AND origin_payment_id IS NULL AND state = 'posted' AND %(in_period)s
         UNION ALL
        SELECT id FROM account_move move
         WHERE move_type = 'out_refund' AND state = 'posted' AND %(in_period)s AND EXISTS (
               SELECT FROM account_move_line line WHERE line.move_id = move.id AND %(write_off)s OFFSET 0)
         UNION ALL
        SELECT line.move_id FROM account_move_line line
         WHERE %(posted)s AND (%(in_payments)s AND line.payment_id IS NOT NULL OR %(vat)s AND line.tax_line_id IS NULL
                               OR %(self_withheld)s AND NOT COALESCE(%(has_both_sides)s, FALSE))
        """,
        posted=books.posted(),
        in_period=books.dated("move"),
        write_off=among("line.account_id", (id_ for id_ in totals if books.accounts[id_].is_write_off)),
        in_payments=among("line.account_id", (id_ for id_ in totals.keys() - outside if totals[id_].has_payments)),
        vat=among("line.account_id", (id_ for id_ in totals.keys() & vat if totals[id_].has_invoice_lines)),
        self_withheld=among("line.account_id", totals.keys() & books.of_kind(Kind.SELF_WITHHELD)),
        has_both_sides=among("line.tax_line_id", books.taxes.whole_self_withholdings),
    )
    found = (id_ for (id_,) in books.fetch(query))
    return frozenset(
        {*found, *books.chosen, *books.answered, *(each.move_id for each in matches.earlier_returns(books))}
    )


def beyond_payments(books: Books, entry_ids: list[int]) -> list[int]:
    """Drop the entries that only move cash and balances, as most statement lines do."""
    query = SQL(
        """SELECT DISTINCT move_id FROM account_move_line line
            WHERE %s AND (line.tax_line_id IS NOT NULL OR NOT %s) ORDER BY 1""",
        among("line.move_id", entry_ids),
        among("line.account_id", books.of_kind(*OUTSIDE)),
    )
    return [id_ for (id_,) in books.fetch(query)]
