"""How much of a move takes what was booked before the period. That was reported in its own year, and moves nothing."""

from odoo.tools import SQL

from ..books import Books


def _items(books: Books, account: str) -> SQL:
    """Return the items of the move's third party on one of its accounts, with a `size` that is positive in those that
    a move takes away. The move's own, and its reversal's, are none of them."""
    return SQL(
        """
        SELECT date, invoice_date, balance * pair.side AS size, date < %s AS is_earlier,
               date > own.date OR date = own.date AND move_id > own.id AND balance * pair.side < 0 AS is_later
          FROM account_move_line line
         WHERE account_id = %s AND partner_id = pair.source_party AND %s AND date <= %s
           AND move_id <> ALL(own.ids || pair.move_id)
        """,
        books.date_from,
        SQL.identifier("pair", account),
        books.owned,
        books.date_to,
    )


def of_pair(books: Books) -> SQL:
    """Return that fraction of the item by which `pair` takes its amount away.

    The period's own items go first, unless the amount is just that of one of last year's. A reversal is measured as of
    the entry that it undoes, so that the two cancel out.
    """
    return SQL(
        """
        (SELECT (SELECT CASE
                    WHEN bool_or(is_earlier AND size > 0) IS NOT TRUE OR bool_or(is_held AND size = pair.whole) THEN 0
                    -- Read the other way round, it takes one of the period's credit notes.
                    WHEN EXISTS (SELECT FROM (%(targets)s OFFSET 0) line
                                  WHERE size = -pair.whole AND invoice_date IS NOT NULL AND NOT is_earlier) THEN 0
                    WHEN sum(size) FILTER (WHERE is_held) IS DISTINCT FROM pair.whole AND 0 < sum(sign(size)) FILTER (
                         WHERE abs(size) = pair.whole AND date >= %(last_year)s AND NOT is_later) THEN 1
                    -- It can be dated before the item that it takes, or before all that it empties the account of.
                    WHEN bool_or(is_later AND size = pair.whole)
                      OR sum(size) FILTER (WHERE NOT is_earlier) = pair.whole THEN 0
                    ELSE GREATEST(1 - COALESCE(sum(size) FILTER (WHERE is_held), 0) / pair.whole, 0) END
                   FROM (SELECT *, size > 0 AND NOT (is_earlier OR is_later) AS is_held FROM (%(sources)s) line) line)
           FROM (SELECT id, date, id || ARRAY(SELECT id FROM account_move WHERE reversed_entry_id = own.id) AS ids
                   FROM account_move own WHERE id = COALESCE(pair.undone_id, pair.move_id) OFFSET 0) own)
        """,
        sources=_items(books, "source_account_id"),
        targets=_items(books, "target_account_id"),
        last_year=books.date_from.replace(year=books.date_from.year - 1, month=1, day=1),
    )
