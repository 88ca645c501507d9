"""The few entries that a review of some third parties has to read."""

from collections.abc import Iterable

from odoo.tools import SQL

from . import documents, planner
from .books import Books, among


def entries_of(books: Books, contact_ids: set[int], account_ids: Iterable[int]) -> list[int]:
    """Return the entries that can give an amount to these contacts or to nobody, and those on some accounts."""
    query = SQL(
        """
        SELECT move_id FROM account_move_line line
         WHERE %s AND line.date <= %s AND line.account_id IS NOT NULL
           AND (line.partner_id IS NULL OR %s OR %s OR %s
                OR COALESCE(line.l10n_co_exogena_partner_id, line.l10n_co_exogena_beneficiary_id) IS NOT NULL)
        """,
        books.owned,
        books.date_to,
        among("line.partner_id", contact_ids),
        among("line.account_id", account_ids),
        SQL("line.expense_id IS NOT NULL" if documents.has_expenses(books) else "FALSE"),
    )
    return sorted({id_ for (id_,) in planner.fetch(books.env.cr, query, planner.SUMMING)})


def by_account(books: Books, entry_ids: list[int]) -> dict[int, list[int]]:
    query = "SELECT account_id, array_agg(move_id) FROM account_move_line line WHERE %s GROUP BY account_id"
    return dict(planner.fetch(books.env.cr, SQL(query, among("line.move_id", entry_ids)), planner.READING))
