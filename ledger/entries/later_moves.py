"""Moves that take what an earlier move brought. Its pieces go on with the later one, which `is_passed_on` marks."""

from odoo.tools import SQL

MARKS = SQL("NULL::bool AS changes_party, NULL::bool AS is_passed_on")


def _of_item(column: str, item_id: str) -> SQL:
    return SQL("(SELECT %s FROM account_move_line WHERE id = %s)", SQL(column), SQL(item_id))


def mark_changes_of_party(pieces: SQL) -> SQL:
    party = "COALESCE(l10n_co_exogena_partner_id, partner_id)"
    sides = (_of_item(party, side) for side in ("source_id", "target_id"))
    return SQL("UPDATE %s SET changes_party = TRUE WHERE %s <> %s", pieces, *sides)


def pass_on(pieces: SQL) -> SQL:
    """Put pieces in place of the item that they filled, where a later move took that whole. Repeat it until no row.

    What was chosen on the item itself wins. A reported third party and a withholding stay with their third party.
    """
    return SQL(
        """
        WITH taking AS MATERIALIZED (
            SELECT * FROM (SELECT ctid AS later_row, *, unnest(origin_ids) AS taken_id FROM %(pieces)s) later
             WHERE taken_id IN (SELECT target_id FROM %(pieces)s WHERE is_passed_on IS NULL)),
        link AS MATERIALIZED (
            SELECT later_row, earlier.ctid AS earlier_row, taken_id, later.source_id, later.target_id, later.move_id,
                   COALESCE(CASE WHEN earlier.changes_party IS NULL THEN earlier.origin_ids END, '{}') AS origin_ids,
                   earlier.balance, COALESCE(later.own_party, CASE WHEN earlier.changes_party IS NULL
                                             AND NOT earlier.is_untold THEN earlier.own_party END) AS own_party,
                   COALESCE(later.concept, CASE WHEN NOT earlier.is_untold THEN earlier.concept END) AS concept,
                   later.non_deductible OR earlier.non_deductible AND NOT earlier.is_untold AS non_deductible,
                   later.left_out, earlier.is_sale_return, earlier.is_earlier, later.changes_party
              FROM taking later JOIN %(pieces)s earlier ON earlier.target_id = taken_id
             WHERE NOT later.is_untold AND taken_id NOT IN (SELECT target_id FROM taking)
               AND later.balance = (SELECT sum(balance) FROM account_move_line WHERE id = ANY(later.origin_ids))),
        passed AS (
            UPDATE %(pieces)s piece
               SET is_passed_on = TRUE, origin_ids = CASE WHEN link.changes_party THEN piece.origin_ids ELSE '{}' END
              FROM link WHERE piece.ctid = earlier_row),
        rest AS (
            UPDATE %(pieces)s piece
               SET balance = balance - size, origin_ids = ARRAY(SELECT unnest(origin_ids) EXCEPT SELECT unnest(ids))
              FROM (SELECT later_row, sum(balance) AS size, array_agg(taken_id) AS ids FROM link GROUP BY 1) link
             WHERE piece.ctid = later_row)
        INSERT INTO %(pieces)s
        SELECT origin_ids, source_id, target_id, move_id, balance, own_party, concept, non_deductible, left_out,
               is_sale_return, is_earlier, FALSE, changes_party FROM link
        """,
        pieces=pieces,
    )


def doubt_the_rest(pieces: SQL) -> SQL:
    """A move that takes part of an account, to which an earlier one brought a choice, may or may not take that."""
    where = "ARRAY[account_id, partner_id]"
    return SQL(
        """
        UPDATE %(pieces)s later SET is_untold = TRUE, is_sale_return = FALSE, is_earlier = FALSE
          FROM (SELECT target_id, %(target)s AS place FROM %(pieces)s
                 WHERE (COALESCE(own_party, concept) IS NOT NULL OR non_deductible) AND NOT is_untold
                   AND is_passed_on IS NULL) earlier
         WHERE earlier.place = %(source)s AND earlier.target_id < later.source_id
           AND (later.origin_ids IS NULL OR earlier.target_id = ANY(later.origin_ids))
        """,
        pieces=pieces,
        target=_of_item(where, "target_id"),
        source=_of_item(where, "later.source_id"),
    )
