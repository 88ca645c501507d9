"""Which items a move between accounts took. What they were read as, and what the user chose on them, goes along.

A piece is the share of a move that took items alike in all that. Its `balance` has their sign. Where the books
cannot tell which of some items that differ were taken, the move is one piece that `is_untold`.
"""

from odoo.tools import SQL

from ..books import Books, among
from .words import sql

CHOSEN = SQL("own_party, concept, non_deductible, left_out")
CHOICES = SQL("ROW(%s)::text", CHOSEN)
RETURNS = sql("operation IN (@SALE_RETURN, @PURCHASE_RETURN, @EARLIER_RETURN)")
IS_SALE_RETURN = SQL("(move_type = 'out_refund' OR is_typed_return AND balance > 0)")
IS_REFUND = SQL("(move_type IN ('in_refund', 'out_refund') OR is_typed_return)")
# For `origins`, when `source` has few third parties: their items are looked up by index.
OF_SAME_PARTY = SQL(
    """line.partner_id = ANY(ARRAY(SELECT DISTINCT party FROM source))
       AND (line.account_id, line.partner_id) IN (SELECT account_id, party FROM source)"""
)
# Nothing is chosen on a part until its move is found to have taken such an item.
NOTHING_CHOSEN = SQL("NULL::int AS own_party, NULL::int AS concept, FALSE AS non_deductible, FALSE AS left_out")
# The pieces of a part take places this far apart, so that those of its item's other parts stay free.
PIECE_STEP = 1 << 16


def sources(parts: SQL, condition: SQL) -> SQL:
    """Return the sides of moves, each with the `whole` that its item moves. An entry that was reversed took nothing."""
    return sql(
        """
        SELECT item_id, move_id, other_id, is_taken_away, is_whole, account_id, party, date, -amount AS balance,
               -sum(amount) OVER (PARTITION BY item_id, party) AS whole, source = $PartySource.ENTRY AS is_lent,
               document
          FROM %s part
         WHERE operation = @MOVE AND other_id IS NOT NULL AND %s AND NOT is_turned AND NOT EXISTS (
               SELECT FROM account_move WHERE reversed_entry_id = part.move_id AND state = 'posted' OFFSET 0)
        """,
        parts,
        condition,
    )


def takers(parts: SQL) -> SQL:
    """Return the sides of moves that may be the one that takes an amount away."""
    return sources(parts, SQL("(is_whole OR is_taken_away)"))


def origins(books: Books, parts: SQL, condition: SQL) -> SQL:
    """Return the items on the accounts of `source` that meet a condition."""
    return sql(
        """
        SELECT line.id, line.account_id, line.partner_id AS party, line.balance, line.date,
               line.l10n_co_exogena_partner_id AS own_party, line.l10n_co_exogena_concept_id AS concept,
               line.l10n_co_exogena_non_deductible IS TRUE AS non_deductible,
               line.l10n_co_exogena_left_out IS TRUE AS left_out,
               (SELECT move_type FROM account_move WHERE id = line.move_id) AS move_type,
               line.id IN (SELECT item_id FROM %(parts)s WHERE %(returns)s) AS is_typed_return,
               %(late)s OR line.id IN (SELECT item_id FROM %(parts)s WHERE operation = @EARLIER_RETURN) AS is_earlier
          FROM account_move_line line
         WHERE %(posted)s AND line.account_id = ANY(ARRAY(SELECT DISTINCT account_id FROM source)) AND %(condition)s
        """,
        returns=RETURNS,
        late=among("line.move_id", books.late_refund_move_ids),
        parts=parts,
        posted=books.posted(),
        condition=condition,
    )


def with_returns(parts: SQL, condition: SQL) -> SQL:
    """Return the third parties that have a return, among those of some sides of moves."""
    return sql(
        """
        SELECT commercial_partner_id FROM account_move
         WHERE move_type IN ('in_refund', 'out_refund') AND commercial_partner_id = ANY(ARRAY(
               SELECT party FROM %(parts)s WHERE operation = @MOVE AND %(condition)s))
         UNION ALL
        SELECT party FROM %(parts)s WHERE %(returns)s
        """,
        returns=RETURNS,
        parts=parts,
        condition=condition,
    )


def told(pieces: SQL) -> SQL:
    """Return the items that are known to have been taken, and the sides of moves that took them."""
    return SQL("SELECT unnest(origin_ids || source_id) FROM %s", pieces)


def is_not_in(pieces: SQL) -> SQL:
    """Return whether a side of a move has no piece yet, either way round."""
    return SQL(
        """NOT EXISTS (SELECT FROM %(pieces)s WHERE (source_id, target_id) = (item_id, other_id))
           AND NOT EXISTS (SELECT FROM %(pieces)s WHERE (target_id, source_id) = (item_id, other_id))""",
        pieces=pieces,
    )


def crossed(parts: SQL) -> SQL:
    """Return the moves in which three or more accounts meet, of a third party that has a return."""
    return sql(
        "SELECT move_id, party FROM %s WHERE operation = @MOVE AND NOT is_whole AND party IN (%s)",
        parts,
        with_returns(parts, SQL("NOT is_whole")),
    )


def uncross(books: Books, parts: SQL) -> SQL:
    """Pair anew the moves that take invoices from one account and credit notes from another, to a third.

    Their debits and credits say that the first two go against each other. Both go to the one that takes nothing.
    """
    return sql(
        """
        WITH source AS MATERIALIZED (
            SELECT DISTINCT item_id, move_id, party, document, account_id, date, whole, is_taken_away
              FROM (%(sources)s) source),
        line AS MATERIALIZED (
            SELECT *, sum(balance) OVER earlier - balance AS before, bool_or(is_refund) OVER earlier AS after_refund
              FROM (SELECT *, %(is_refund)s AS is_refund FROM (%(origins)s) origin) origin
            WINDOW earlier AS (PARTITION BY account_id, party ORDER BY date, id)),
        side AS MATERIALIZED (
            SELECT source.*, COALESCE(CASE WHEN is_taken_away THEN equal.party IS NOT NULL OR before = whole
                                           ELSE equal.is_refund OR after_refund AND before / whole >= 1 END,
                                      FALSE) AS takes
              FROM source LEFT JOIN line ON line.id = item_id
              LEFT JOIN (SELECT account_id, party, balance, bool_or(is_refund) AS is_refund
                           FROM line GROUP BY account_id, party, balance) equal
                ON (equal.account_id, equal.party, equal.balance) = (source.account_id, source.party, whole)),
        hub AS MATERIALIZED (
            SELECT move_id, party, document, ids[1] AS hub_id
              FROM (SELECT move_id, party, document,
                           COALESCE(array_agg(item_id) FILTER (WHERE NOT takes AND NOT is_taken_away),
                                    array_agg(item_id) FILTER (WHERE NOT takes)) AS ids
                      FROM side GROUP BY move_id, party, document
                    HAVING bool_or(takes AND NOT is_taken_away) AND count(*) > 2 AND sum(whole) = 0) hub
             WHERE cardinality(ids) = 1),
        spoke AS MATERIALIZED (
            SELECT item_id AS spoke_id, hub_id, party, whole FROM side JOIN hub USING (move_id, party, document)
             WHERE item_id <> hub_id),
        old AS (
            DELETE FROM %(parts)s
             WHERE operation = @MOVE AND other_id IS NOT NULL
               AND (item_id, party) IN (SELECT unnest(ARRAY[spoke_id, hub_id]), party FROM spoke) RETURNING *)
        INSERT INTO %(parts)s (item_id, other_id, move_id, place, amount, operation, document, party, source, subject,
                               grounds, account_id, date, is_turned, is_taken_away, is_whole)
        SELECT item_id, new.other_id, move_id, free + row_number() OVER (PARTITION BY item_id ORDER BY new.other_id),
               new.amount, operation, document, party, source, subject, grounds, account_id, date, FALSE, takes, takes
          FROM (SELECT spoke_id AS item_id, hub_id AS other_id, party, -whole AS amount, TRUE AS takes FROM spoke
                 UNION ALL
                SELECT hub_id, spoke_id, party, whole, FALSE FROM spoke) new
          JOIN (SELECT DISTINCT ON (item_id, party) * FROM old) old USING (item_id, party)
          JOIN (SELECT item_id, max(place) AS free FROM %(parts)s
                 WHERE move_id IN (SELECT move_id FROM hub) GROUP BY item_id) places USING (item_id)
        """,
        sources=sources(parts, SQL("(move_id, party) IN (%s)", crossed(parts))),
        origins=origins(books, parts, OF_SAME_PARTY),
        is_refund=IS_REFUND,
        parts=parts,
    )


def of_one_item(books: Books, parts: SQL) -> SQL:
    """Return the pieces of the moves that took one item whole, told by its third party and amount.

    A move usually takes a purchase or a sale away. Read the other way round, it takes a credit note. Equal items go
    in their order, which is a guess when they differ in what was chosen and some of them stay.
    """
    same = SQL("(line.account_id, line.partner_id, line.balance) IN (SELECT account_id, party, whole FROM source)")
    return SQL(
        """
        WITH source AS MATERIALIZED (
            SELECT *, max(turn) OVER (PARTITION BY account_id, party, whole) AS turns
              FROM (SELECT *, dense_rank() OVER equal AS turn,
                           is_whole OR 1 = row_number() OVER (
                               PARTITION BY item_id, party ORDER BY abs(balance) DESC, other_id) AS is_largest
                      FROM (%(sources)s) source
                    WINDOW equal AS (PARTITION BY account_id, party, whole ORDER BY date, item_id)) source),
        origin AS (
            SELECT id, account_id, party, balance AS whole, %(chosen)s, move_type, is_typed_return, is_earlier,
                   %(is_sale_return)s AS is_sale_return,
                   row_number() OVER equal AS turn, count(*) OVER (PARTITION BY account_id, party, balance) AS equals,
                   min(date) FILTER (WHERE differs) OVER (
                       PARTITION BY account_id, party, balance ORDER BY date DESC, id DESC
                       ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS next_change
              FROM (SELECT *, %(choices)s <> lag(%(choices)s) OVER equal AS differs FROM (%(origins)s) origin
                    WINDOW equal AS (PARTITION BY account_id, party, balance ORDER BY date, id)) origin
            WINDOW equal AS (PARTITION BY account_id, party, balance ORDER BY date, id))
        SELECT DISTINCT ON (LEAST(item_id, other_id), GREATEST(item_id, other_id))
               CASE WHEN is_largest THEN ARRAY[origin.id] END AS origin_ids, item_id AS source_id,
               other_id AS target_id, move_id, balance, %(chosen)s,
               is_sale_return, is_earlier, COALESCE(equals > turns AND next_change <= date, FALSE) AS is_untold
          FROM source JOIN origin USING (account_id, party, whole, turn)
         WHERE is_taken_away OR %(is_refund)s
         ORDER BY LEAST(item_id, other_id), GREATEST(item_id, other_id), is_whole DESC, is_taken_away DESC
        """,
        sources=takers(parts),
        origins=origins(books, parts, same),
        chosen=CHOSEN,
        choices=CHOICES,
        is_sale_return=IS_SALE_RETURN,
        is_refund=IS_REFUND,
    )


def of_several_items(books: Books, parts: SQL, pieces: SQL) -> SQL:
    """Return the pieces of the other moves.

    A stretch is a third party's items on an account, up to where they sum to zero. The move that ends one took all of
    them. One that takes less took those that are alike and have its sum, or else a share of what was booked before it.
    """
    same = SQL("(line.account_id, line.partner_id) IN (SELECT account_id, party FROM source)")
    return SQL(
        """
        WITH source AS MATERIALIZED (SELECT * FROM (%(sources)s) source WHERE %(is_new)s),
        line AS MATERIALIZED (
            SELECT *, count(*) FILTER (WHERE empties) OVER (
                          PARTITION BY account_id, party ORDER BY date, id) - empties::int AS stretch
              FROM (SELECT *, sum(balance) OVER (PARTITION BY account_id, party ORDER BY date, id) = 0 AS empties
                      FROM (%(origins)s
                             UNION ALL  -- A side that names nobody is its other side's third party's.
                            SELECT item_id, account_id, party, -sum(balance), date, %(nothing)s, 'entry', FALSE, FALSE
                              FROM source WHERE is_lent GROUP BY item_id, account_id, party, date) origin
                     WHERE NOT EXISTS (SELECT FROM (%(told)s) told (id) WHERE told.id = origin.id)) line),
        taking AS MATERIALIZED (
            SELECT source.*, line.stretch, line.empties,
                   count(*) OVER (PARTITION BY line.account_id, line.party, line.stretch) AS takings
              FROM source JOIN line ON (line.id, line.party) = (source.item_id, source.party)
             WHERE is_taken_away OR empties),
        alike AS (
            SELECT *, sum(balance) OVER stretch AS total, bool_or(has_refund) OVER stretch AS any_refund,
                   min(since) OVER stretch AS start
              FROM (SELECT account_id, party, stretch, %(chosen)s, is_earlier,
                           %(is_sale_return)s AS is_sale_return,
                           bool_or(%(is_refund)s) AS has_refund, array_agg(id) AS ids, sum(balance) AS balance,
                           min(date) AS since
                      FROM line WHERE NOT EXISTS (SELECT FROM taking WHERE item_id = line.id)
                     GROUP BY account_id, party, stretch, %(chosen)s, is_earlier, is_sale_return) alike
            WINDOW stretch AS (PARTITION BY account_id, party, stretch)),
        offer AS (
            SELECT item_id, other_id, move_id, empties, is_whole, is_taken_away, ids, %(chosen)s, is_sale_return,
                   is_earlier, alike.balance, taking.balance AS moved, empties AND total = taking.balance AS takes_all,
                   takings = 1 AND alike.balance = taking.balance AS has_its_sum,
                   alike.balance * taking.balance > 0 AS has_its_sign
              FROM taking JOIN alike USING (account_id, party, stretch)
             WHERE (is_taken_away OR any_refund) AND (
                   empties AND total = taking.balance OR alike.balance <> 0 AND since <= GREATEST(date, start))),
        weighed AS (
            SELECT *, row_number() OVER pair AS number, bool_or(has_its_sign) OVER pair AS may_take,
                   CASE WHEN takes_all THEN TRUE
                        WHEN count(*) FILTER (WHERE has_its_sum) OVER pair = 1 THEN has_its_sum
                        WHEN min(%(choices)s) OVER pair = max(%(choices)s) OVER pair
                        THEN balance / moved >= 1 AND count(*) FILTER (WHERE has_its_sign) OVER pair = 1 END AS is_taken
              FROM offer WINDOW pair AS (PARTITION BY item_id, other_id))
        SELECT CASE WHEN is_exact THEN ids END, item_id, other_id, move_id,
               CASE WHEN is_exact THEN balance ELSE moved END, %(chosen)s, is_sale_return AND NOT is_untold,
               is_earlier AND NOT is_untold, is_untold
          FROM (SELECT *, is_taken IS NULL AS is_untold, is_taken AND (takes_all OR has_its_sum) AS is_exact,
                       rank() OVER (PARTITION BY LEAST(item_id, other_id), GREATEST(item_id, other_id)
                                    ORDER BY is_taken IS NULL, empties DESC, is_whole DESC, is_taken_away DESC, item_id
                                    ) AS choice
                  FROM weighed WHERE COALESCE(is_taken, number = 1 AND is_taken_away AND may_take)) piece
         WHERE choice = 1
        """,
        sources=takers(parts),
        origins=origins(books, parts, same),
        is_new=is_not_in(pieces),
        told=told(pieces),
        chosen=CHOSEN,
        choices=CHOICES,
        nothing=NOTHING_CHOSEN,
        is_sale_return=IS_SALE_RETURN,
        is_refund=IS_REFUND,
    )


def carry_over(parts: SQL, pieces: SQL) -> SQL:
    """Put a move's pieces in place of both of its sides. An item that was left out is not taken away a second time.

    An untold piece carries nothing over. It is a doubt until the user chooses something on its item or its entry.
    """
    return sql(
        """
        WITH side AS MATERIALIZED (
            SELECT *, unnest(ARRAY[source_id, target_id]) AS item_id, unnest(ARRAY[target_id, source_id]) AS other_id
              FROM (SELECT *, (row_number() OVER move - 1)::int AS number,
                           is_untold AND NOT EXISTS (
                               SELECT FROM account_move_line
                                WHERE id = source_id AND (l10n_co_exogena_non_deductible OR COALESCE(
                                      l10n_co_exogena_partner_id, l10n_co_exogena_concept_id) IS NOT NULL)
                               OFFSET 0) AS is_doubt
                      FROM %(pieces)s
                     WHERE source_id IN (
                           SELECT source_id FROM %(pieces)s
                            WHERE COALESCE(own_party, concept) IS NOT NULL OR non_deductible OR left_out
                               OR is_sale_return OR is_earlier OR is_untold)
                    WINDOW move AS (PARTITION BY source_id, target_id ORDER BY %(chosen)s, is_sale_return, is_earlier)
                   ) piece),
        whole AS (
            DELETE FROM %(parts)s part
             WHERE operation = @MOVE AND (item_id, other_id) IN (SELECT item_id, other_id FROM side) RETURNING *)
        INSERT INTO %(parts)s (item_id, other_id, move_id, place, amount, operation, document, party, source, subject,
                               %(chosen)s)
        SELECT item_id, other_id, whole.move_id, place + number * %(step)s,
               CASE WHEN item_id = source_id THEN -balance ELSE balance END,
               CASE WHEN is_doubt AND grounds <> $Grounds.USER THEN @UNTOLD_MOVE
                    WHEN is_earlier THEN @EARLIER_RETURN ELSE operation END,
               CASE WHEN is_sale_return AND document = $Document.SALE THEN $Document.SALE_REFUND ELSE document END,
               party, source, subject,
               CASE WHEN NOT is_untold AND (changes_party IS NULL OR item_id = source_id) THEN side.own_party END,
               CASE WHEN NOT is_untold THEN side.concept END, side.non_deductible AND NOT is_untold,
               side.left_out AND NOT is_untold AND item_id = source_id
          FROM whole JOIN side USING (item_id, other_id)
        """,
        parts=parts,
        pieces=pieces,
        chosen=CHOSEN,
        step=PIECE_STEP,
    )
