"""The reading put together: one row for each part of an item that its document alone does not explain."""

from collections.abc import Sequence
from typing import NamedTuple

from odoo.tools import SQL

from ..books import Books
from . import legs, pairing, pairs, reconciled, tax_items, trade
from .operations import MEANINGS, Grounds, Operation, PartySource
from .words import lookup, numbers, sql


class Part(NamedTuple):
    """How one part of an item was read, for showing it."""

    operation: Operation
    grounds: Grounds
    party_source: PartySource
    is_reversal: bool


COLUMNS = SQL(
    """item_id int, place int, move_id int, amount numeric, operation int, party int, source int, other_id int,
       is_turned bool, grounds int, document int, subject int, is_taken_away bool, is_whole bool, account_id int,
       date date"""
)
TOLD = sql(
    """
    told (id, amount, operation, party, source, other_id) AS (
        SELECT id, inside.amount, operation, COALESCE(party, lent_party),
               CASE WHEN party IS NULL AND lent_party IS NOT NULL THEN $PartySource.ENTRY ELSE $PartySource.ITEM END,
               CASE WHEN operation = @MOVE THEN other_id END
          FROM inside JOIN leg USING (id)
         UNION ALL
        SELECT id, amount - earlier, operation, party, source, NULL FROM returned
         UNION ALL
        SELECT id, earlier, @EARLIER_RETURN, party, source, NULL FROM returned
         UNION ALL
        SELECT id, amount, operation, party,
               CASE WHEN is_of_several THEN $PartySource.NEEDED WHEN is_named THEN $PartySource.ITEM
                    WHEN source IN ($PartySource.BANK, $PartySource.NEEDED) THEN source
                    WHEN party IS NOT NULL THEN $PartySource.ENTRY ELSE $PartySource.ITEM END,
               CASE WHEN operation = @WITHHELD_AT_PAYMENT THEN payer END
          FROM taxed WHERE id NOT IN (SELECT id FROM shared_vat)
         UNION ALL
        SELECT id, shared_vat.amount, operation, shared_vat.party,
               CASE WHEN shared_vat.party IS NULL THEN shared_vat.source ELSE $PartySource.ENTRY END, NULL
          FROM shared_vat JOIN taxed USING (id))
    """
)


def _returned(books: Books) -> SQL:
    """Set apart the share of a return that is for an earlier year's bill."""
    returns = reconciled.earlier_returns(books)
    return sql(
        """
        returned AS MATERIALIZED (
            SELECT traded.*, COALESCE(CASE WHEN operation = @PURCHASE_RETURN AND leg.choice IS NULL
                                           THEN round(traded.amount * earlier.fraction, 2) END, 0) AS earlier
              FROM traded JOIN leg USING (id)
              LEFT JOIN unnest(%s, %s, %s::numeric[]) earlier (move_id, party, fraction)
                ON earlier.move_id = leg.move_id AND earlier.party = COALESCE(leg.partner_id, traded.party, 0))
        """,
        numbers(found.move_id for found in returns),
        numbers(found.partner_id for found in returns),
        [found.fraction for found in returns],
    )


def query(books: Books, move_ids: Sequence[int]) -> SQL:
    """Return some entries' parts. `other_id` is a move's other side, or whose invoices a withholding goes with."""
    steps = [*legs.steps(books, move_ids), *pairing.steps(books), pairs.step(books), *trade.steps(books)]
    steps += [*tax_items.steps(books), _returned(books), TOLD]
    documents = {operation: meaning.document for operation, meaning in MEANINGS.items() if meaning.document}
    return sql(
        """
        WITH %(steps)s
        SELECT id AS item_id, (row_number() OVER (PARTITION BY id ORDER BY operation, told.party, other_id) - 1)::int
                   AS place,
               move_id, told.amount * turn AS amount, operation, told.party, source, other_id, turn < 0 AS is_turned,
               CASE WHEN operation = settled AND choice IS NOT NULL AND operation NOT IN (@CANCELLED, by_document)
                      OR choice = 'move' AND operation = @MOVE OR choice = 'vat_to_cost' AND operation = @VAT_TO_COST
                    THEN $Grounds.USER
                    WHEN operation = by_document THEN $Grounds.DOCUMENT ELSE $Grounds.LINES END AS grounds,
               CASE WHEN operation = by_document THEN document
                    WHEN operation IN (@MOVE, @UNNAMED_MOVE, @CANCELLED) AND kind IN ($SPENDING, $INCOMES, $VAT)
                    THEN CASE WHEN kind IN ($INCOMES) OR kind = $VAT AND use = $Use.OUTPUT THEN $Document.SALE
                              ELSE $Document.PURCHASE END
                    ELSE COALESCE(%(document)s, document) END AS document,
               CASE WHEN operation IN (@EXCHANGE, @REVALUATION) THEN $Subject.EXCHANGE
                    WHEN operation IN (@AMORTISATION, @UNTOLD_AMORTISATION) AND kind <> $AMORTISATION
                    THEN $Subject.AMORTISATION
                    WHEN operation = @BANK_CHARGE THEN $Subject.BANK_CHARGE ELSE subject END AS subject,
               (told.amount > 0) = (kind IN ($INCOMES)) AS is_taken_away,
               told.amount = leg.amount AS is_whole, account_id, date
          FROM told JOIN leg USING (id) WHERE told.amount <> 0
        """,
        steps=SQL(", ").join(steps),
        document=lookup(SQL("operation"), documents),
    )


def parts_by_item(books: Books) -> dict[int, list[Part]]:
    """Return how each item of a few entries is read. It stores nothing, so it works in a read-only transaction."""
    rows = books.fetch(
        sql(
            """
            SELECT line.id, COALESCE(part.operation, %(by_document)s), COALESCE(part.grounds, CASE
                       WHEN move.move_type = 'entry' THEN $Grounds.LINES ELSE $Grounds.DOCUMENT END),
                   COALESCE(part.source, $PartySource.ITEM), move.move_type = 'entry' AND part.is_turned IS TRUE
              FROM account_move_line line JOIN account_move move ON move.id = line.move_id %(joins)s
              LEFT JOIN (%(parts)s) part ON part.item_id = line.id
             WHERE %(posted)s AND line.balance <> 0 ORDER BY line.id, part.place
            """,
            by_document=legs.by_document(books),
            joins=legs.joins(books),
            parts=query(books, legs.entries_to_read(books)),
            posted=books.posted(),
        )
    )
    found: dict[int, list[Part]] = {}
    for id_, operation, grounds, source, is_reversal in rows:
        found.setdefault(id_, []).append(Part(Operation(operation), Grounds(grounds), PartySource(source), is_reversal))
    return found
