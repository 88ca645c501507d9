"""Moves that took some of an account's invoices together with some of its credit notes, and show only their net."""

from odoo.tools import SQL

from ..books import Books
from . import moves

# Among more lines than this, some would add up to any amount by chance.
MOST_LINES = 200


def of_invoices_and_returns(books: Books, parts: SQL, pieces: SQL) -> SQL:
    """Return the pieces of the moves whose amount is that of two lines, or of consecutive ones, with a return in them.

    All the lines that have that amount so must hold the same in returns.
    """
    return SQL(
        """
        WITH source AS MATERIALIZED (
            SELECT * FROM (%(sources)s) source WHERE party IN (%(returning)s) AND %(is_new)s),
        line AS MATERIALIZED (
            SELECT *, row_number() OVER ordered AS place, sum(balance) OVER ordered AS upto,
                   sum(returned) OVER ordered AS returned_upto, count(*) OVER (PARTITION BY account_id, party) AS lines
              FROM (SELECT *, CASE WHEN %(is_refund)s THEN balance ELSE 0 END AS returned FROM (%(origins)s) origin
                     WHERE NOT EXISTS (SELECT FROM (%(told)s UNION ALL SELECT item_id FROM source) told (id)
                                        WHERE told.id = origin.id)) origin
            WINDOW ordered AS (PARTITION BY account_id, party ORDER BY date, id)),
        offer AS (
            SELECT source.*, head.place AS head, tail.place AS tail, head.balance + tail.balance <> whole AS is_run,
                   head.returned + CASE WHEN head.balance + tail.balance = whole THEN tail.returned
                                        ELSE tail.returned_upto - head.returned_upto END AS returned
              FROM source JOIN line head USING (account_id, party) JOIN line tail USING (account_id, party)
             WHERE head.lines <= %(most)s AND tail.lines <= %(most)s AND head.place < tail.place
               AND GREATEST(head.id, tail.id) < item_id
               AND whole IN (head.balance + tail.balance, head.balance + tail.upto - head.upto)),
        taken AS (
            SELECT DISTINCT ON (item_id, other_id) *, min(returned) OVER pair = max(returned) OVER pair AS is_sure
              FROM offer WINDOW pair AS (PARTITION BY item_id, other_id) ORDER BY item_id, other_id, head, tail)
        SELECT array_agg(id), item_id, other_id, move_id, sum(line.balance), %(chosen)s,
               %(is_sale_return)s AS is_sale_return, is_earlier, FALSE
          FROM (SELECT item_id, other_id, move_id, account_id, party, head, tail, is_run
                  FROM taken WHERE is_sure AND returned <> 0) taken JOIN line USING (account_id, party)
         WHERE place IN (head, tail) OR is_run AND place BETWEEN head AND tail
         GROUP BY item_id, other_id, move_id, %(chosen)s, is_sale_return, is_earlier
        """,
        sources=moves.sources(parts, SQL("is_whole AND is_taken_away")),
        returning=moves.with_returns(parts, SQL("is_whole AND is_taken_away")),
        is_new=moves.is_not_in(pieces),
        origins=moves.origins(books, parts, moves.OF_SAME_PARTY),
        told=moves.told(pieces),
        is_refund=moves.IS_REFUND,
        is_sale_return=moves.IS_SALE_RETURN,
        chosen=moves.CHOSEN,
        most=MOST_LINES,
    )
