"""Which items a move between accounts took. What they were read as, and what the user chose on them, goes along.

A piece is the share of a move that took items alike in all that. Its `balance` has their sign.
"""

from odoo.tools import SQL

from ..books import Books, among
from .words import sql

CHOSEN = SQL("own_party, concept, non_deductible, left_out")
# Nothing is chosen on a part until its move is found to have taken such an item.
NOTHING_CHOSEN = SQL("NULL::int AS own_party, NULL::int AS concept, FALSE AS non_deductible, FALSE AS left_out")
# The pieces of a part take places this far apart, so that those of its item's other parts stay free.
PIECE_STEP = 1 << 16


def _sources(parts: SQL) -> SQL:
    """Return the sides of moves that may be the one that takes an amount away."""
    return sql(
        """
        SELECT item_id, move_id, other_id, is_taken_away, account_id, party, date, -amount AS balance
          FROM %s part
         WHERE operation = @MOVE AND other_id IS NOT NULL AND is_whole AND NOT is_turned AND NOT EXISTS (
               SELECT FROM account_move WHERE reversed_entry_id = part.move_id AND state = 'posted' OFFSET 0)
        """,
        parts,
    )


def _origins(books: Books, parts: SQL, condition: SQL) -> SQL:
    """Return the items on the accounts of `source` that meet a condition."""
    return sql(
        """
        SELECT line.id, line.account_id, line.partner_id AS party, line.balance, line.date,
               line.l10n_co_exogena_partner_id AS own_party, line.l10n_co_exogena_concept_id AS concept,
               line.l10n_co_exogena_non_deductible IS TRUE AS non_deductible,
               line.l10n_co_exogena_left_out IS TRUE AS left_out,
               (SELECT move_type FROM account_move WHERE id = line.move_id) AS move_type,
               line.id IN (SELECT item_id FROM %(parts)s WHERE operation = @SALE_RETURN) AS is_typed_return,
               %(late)s OR line.id IN (SELECT item_id FROM %(parts)s WHERE operation = @EARLIER_RETURN) AS is_earlier
          FROM account_move_line line
         WHERE %(posted)s AND line.account_id = ANY(ARRAY(SELECT DISTINCT account_id FROM source)) AND %(condition)s
        """,
        late=among("line.move_id", books.late_refund_move_ids),
        parts=parts,
        posted=books.posted(),
        condition=condition,
    )


def of_one_item(books: Books, parts: SQL) -> SQL:
    """Return the pieces of the moves that took one item whole, told by its third party and amount.

    A move usually takes a purchase or a sale away. Read the other way round, it takes a credit note.
    """
    same = SQL("(line.account_id, line.partner_id, line.balance) IN (SELECT account_id, party, balance FROM source)")
    return SQL(
        """
        WITH source AS MATERIALIZED (
            SELECT *, row_number() OVER (PARTITION BY account_id, party, balance ORDER BY date, item_id) AS turn
              FROM (%(sources)s) source)
        SELECT DISTINCT ON (LEAST(item_id, other_id), GREATEST(item_id, other_id))
               ARRAY[origin.id] AS origin_ids, item_id AS source_id, other_id AS target_id, move_id, balance,
               %(chosen)s, move_type = 'out_refund' OR is_typed_return AS is_sale_return, is_earlier
          FROM source JOIN (
               SELECT *, row_number() OVER (PARTITION BY account_id, party, balance ORDER BY date, id) AS turn
                 FROM (%(origins)s) origin) origin USING (account_id, party, balance, turn)
         WHERE is_taken_away OR move_type IN ('in_refund', 'out_refund') OR is_typed_return
         ORDER BY LEAST(item_id, other_id), GREATEST(item_id, other_id), is_taken_away DESC
        """,
        sources=_sources(parts),
        origins=_origins(books, parts, same),
        chosen=CHOSEN,
    )


def of_several_items(books: Books, parts: SQL, pieces: SQL) -> SQL:
    """Return the pieces of the other moves, where the books leave no doubt.

    A stretch is a third party's items on an account, up to where they sum to zero. The move that ends one took all of
    them. One that takes less can only have taken items that are alike, if all of them are.
    """
    told = SQL("SELECT unnest(origin_ids || source_id) FROM %s", pieces)
    same = SQL("(line.account_id, line.partner_id) IN (SELECT account_id, party FROM source)")
    return SQL(
        """
        WITH source AS MATERIALIZED (
            SELECT * FROM (%(sources)s) source
             WHERE NOT EXISTS (SELECT FROM %(pieces)s WHERE (source_id, target_id) = (item_id, other_id))
               AND NOT EXISTS (SELECT FROM %(pieces)s WHERE (target_id, source_id) = (item_id, other_id))),
        line AS MATERIALIZED (
            SELECT *, count(*) FILTER (WHERE empties) OVER (
                          PARTITION BY account_id, party ORDER BY date, id) - empties::int AS stretch
              FROM (SELECT *, sum(balance) OVER (PARTITION BY account_id, party ORDER BY date, id) = 0 AS empties
                      FROM (%(origins)s) origin
                     WHERE NOT EXISTS (SELECT FROM (%(told)s) told (id) WHERE told.id = origin.id)) line),
        taking AS MATERIALIZED (
            SELECT source.*, line.stretch, line.empties FROM source JOIN line ON line.id = source.item_id
             WHERE is_taken_away OR empties),
        alike AS (
            SELECT *, count(*) OVER stretch AS kinds, sum(balance) OVER stretch AS total,
                   bool_or(has_refund) OVER stretch AS any_refund
              FROM (SELECT account_id, party, stretch, %(chosen)s, is_earlier,
                           move_type = 'out_refund' OR is_typed_return AS is_sale_return,
                           bool_or(move_type IN ('in_refund', 'out_refund') OR is_typed_return) AS has_refund,
                           array_agg(id) AS ids, sum(balance) AS balance
                      FROM line WHERE NOT EXISTS (SELECT FROM taking WHERE item_id = line.id)
                     GROUP BY account_id, party, stretch, %(chosen)s, is_earlier, is_sale_return) alike
            WINDOW stretch AS (PARTITION BY account_id, party, stretch))
        SELECT origin_ids, item_id, other_id, move_id, balance, %(chosen)s, is_sale_return, is_earlier
          FROM (SELECT CASE WHEN empties AND total = taking.balance THEN ids END AS origin_ids, item_id, other_id,
                       move_id, CASE WHEN kinds = 1 THEN taking.balance ELSE alike.balance END AS balance,
                       %(chosen)s, is_sale_return, is_earlier,
                       rank() OVER (PARTITION BY LEAST(item_id, other_id), GREATEST(item_id, other_id)
                                    ORDER BY empties DESC, is_taken_away DESC, item_id) AS choice
                  FROM taking JOIN alike USING (account_id, party, stretch)
                 WHERE (is_taken_away OR any_refund) AND (
                       empties AND total = taking.balance OR kinds = 1 AND total / taking.balance >= 1)) piece
         WHERE choice = 1
        """,
        sources=_sources(parts),
        origins=_origins(books, parts, same),
        pieces=pieces,
        told=told,
        chosen=CHOSEN,
    )


def carry_over(parts: SQL, pieces: SQL) -> SQL:
    """Put a move's pieces in place of both of its sides. An item that was left out is not taken away a second time."""
    return sql(
        """
        WITH side AS MATERIALIZED (
            SELECT *, unnest(ARRAY[source_id, target_id]) AS item_id, unnest(ARRAY[target_id, source_id]) AS other_id
              FROM (SELECT *, (row_number() OVER move - 1)::int AS number FROM %(pieces)s
                     WHERE source_id IN (
                           SELECT source_id FROM %(pieces)s
                            WHERE COALESCE(own_party, concept) IS NOT NULL OR non_deductible OR left_out
                               OR is_sale_return OR is_earlier)
                    WINDOW move AS (PARTITION BY source_id ORDER BY %(chosen)s, is_sale_return, is_earlier)) piece),
        whole AS (
            DELETE FROM %(parts)s part
             WHERE operation = @MOVE AND (item_id, other_id) IN (SELECT item_id, other_id FROM side) RETURNING *)
        INSERT INTO %(parts)s (item_id, other_id, move_id, place, amount, operation, document, party, source, subject,
                               %(chosen)s)
        SELECT item_id, other_id, whole.move_id, place + number * %(step)s,
               CASE WHEN item_id = source_id THEN -balance ELSE balance END,
               CASE WHEN is_earlier THEN @EARLIER_RETURN ELSE operation END,
               CASE WHEN is_sale_return AND document = $Document.SALE THEN $Document.SALE_REFUND ELSE document END,
               party, source, subject, side.own_party, side.concept, side.non_deductible,
               side.left_out AND item_id = source_id
          FROM whole JOIN side USING (item_id, other_id)
        """,
        parts=parts,
        pieces=pieces,
        chosen=CHOSEN,
        step=PIECE_STEP,
    )
