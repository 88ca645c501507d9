"""What each pair of a debit and a credit is: a move, stock used, wear, amortisation."""

import json

from odoo.tools import SQL

from .. import chart
from ..books import Books, among
from . import earlier_share
from .pairing import ROUNDS
from .words import sql

# What a pair is, by its two sides. The first row that fits decides.
PAIR = """
    CASE WHEN $SELF_WITHHELD IN (debit.kind, credit.kind) THEN @SELF_WITHHOLDING
         WHEN credit.kind = $VAT THEN @VAT_TO_COST
         WHEN debit.kind IN ($INCOMES) OR debit.choice = 'move' THEN @MOVE
         WHEN credit.kind = $PREPAID AND debit.kind IN ($COSTS) AND %(cut_off_backwards)s THEN @PURCHASE
         WHEN debit.kind = $PREPAID AND credit.kind IN ($COSTS) AND %(cut_off_backwards)s THEN @PURCHASE_RETURN
         WHEN credit.kind = $PREPAID AND debit.kind IN ($COSTS) AND %(cut_off_this_year)s THEN @MOVE
         WHEN debit.kind = $AMORTISATION AND credit.kind IN ($WEARS, $ASSET, $PREPAID)
           OR credit.kind = $PREPAID AND debit.kind IN ($EXPENSE, $COST_OF_SALES, $PRODUCTIONS) THEN @AMORTISATION
         WHEN debit.account_id = credit.account_id AND debit.party <> credit.party
              AND debit.kind NOT IN ($WEARS) THEN @MOVE
         WHEN credit.kind = $STOCK OR debit.kind = $STOCK AND %(by_inventory)s THEN @STOCK_USE
         WHEN debit.kind IN ($WEARS, $WEAR_CHARGE, $DISPOSAL_LOSS)
           OR credit.kind IN ($WEARS, $WEAR_CHARGE, $DISPOSAL_LOSS) THEN @WEAR
         WHEN credit.kind IN ($COST_OF_SALES, $PRODUCTIONS) AND debit.kind IN ($STOCK, $COST_OF_SALES) THEN @STOCK_USE
         WHEN credit.kind IN ($PRODUCTIONS) AND debit.kind IN ($PRODUCTIONS)
              AND COALESCE(debit.party, credit.party) IS NULL THEN @STOCK_USE
         ELSE @MOVE END
"""
# Odoo's Cut-off takes an expense out through 17 and brings it back. Within one year, nothing was prepaid.
CUT_OFF_THIS_YEAR = SQL(
    """EXISTS (SELECT FROM adjusting_entries__account_move link
                 JOIN account_move origin ON origin.id = link.adjusting_entry_move_id
                WHERE link.move_id = debit.move_id AND date_trunc('year', origin.date) = date_trunc('year', debit.date))
    """
)
# To the year before its bill, nothing was prepaid either: 17 then holds an accrual, as a liability would.
CUT_OFF_BACKWARDS = SQL(
    """(SELECT min((SELECT date FROM account_move WHERE id = sibling.move_id))
               < date_trunc('year', min((SELECT date FROM account_move WHERE id = sibling.adjusting_entry_move_id)))
          FROM adjusting_entries__account_move sibling
         WHERE sibling.adjusting_entry_move_id = ANY(ARRAY(
               SELECT adjusting_entry_move_id FROM adjusting_entries__account_move
                WHERE move_id = COALESCE(debit.undone_id, debit.move_id))))
    """
)


def _by_change_account(books: Books) -> SQL:
    """Return whether a pair that is not reversed was posted by Change Account. Nothing links that to its bill, but
    in any language it names the new account in the entry's reference and in the other item's label."""
    ids = books.of_kind(*chart.SPENDING)
    return SQL(
        """EXISTS (SELECT FROM account_move_line line, btrim(%s::jsonb ->> debit.account_id::text) code
                    WHERE line.id = credit.id AND code <> ''
                      AND strpos(line.name, ' ' || code || ' ') > 0 AND strpos(line.ref, ' ' || code || ' ') > 0
                      AND NOT EXISTS (SELECT FROM account_move WHERE reversed_entry_id = line.move_id
                                         AND state = 'posted' OFFSET 0) OFFSET 0)""",
        json.dumps({id_: books.accounts[id_].code for id_ in ids if id_ in books.period_totals}),
    )


def step(books: Books) -> SQL:
    """Return both sides of each pair. In a move, a third party that one side names stands for both."""
    rounds = (SQL("SELECT * FROM %s", SQL.identifier(f"paired_{number}")) for number in range(1, len(ROUNDS) + 1))
    return sql(
        """
        paired AS MATERIALIZED (
            SELECT debit_id, credit_id, size, debit.party AS debit_party, credit.party AS credit_party,
                   debit.left_out OR credit.left_out AS left_out, %(pair)s AS operation,
                   debit.choice IS NOT NULL AS is_chosen, debit.move_id, debit.undone_id,
                   source.account_id AS source_account_id, -sign(source.amount) AS side, abs(source.amount) AS whole,
                   COALESCE(source.party, debit.party, credit.party) AS source_party,
                   CASE WHEN source.id = debit_id THEN credit.account_id ELSE debit.account_id END AS target_account_id,
                   NOT both_ways.is_sure AND debit.party = credit.party AS may_be_trade,
                   CASE WHEN credit.kind IN ($STOCK, $PREPAID) AND debit.choice IS NULL AND debit.party = credit.party
                             AND debit.undone_id IS NULL
                             AND (credit.kind = $PREPAID OR debit.kind IN ($ASSET, $PREPAID, $EXPENSE))
                        THEN %(by_change_account)s ELSE FALSE END AS may_correct
              FROM (%(rounds)s) paired
              JOIN leg debit ON debit.id = debit_id JOIN leg credit ON credit.id = credit_id
              -- A move takes income away by its debit, and spending by its credit.
              JOIN leg source ON source.id = CASE WHEN debit.kind IN ($INCOMES) THEN debit_id ELSE credit_id END
              LEFT JOIN both_ways ON (both_ways.move_id, both_ways.party) = (debit.move_id, debit.party)
             WHERE debit.kind NOT IN ($OUTSIDES, $WITHHELD) AND credit.kind NOT IN ($OUTSIDES, $WITHHELD)),
        pair AS MATERIALIZED (
            SELECT debit_id, credit_id, debit_party, credit_party, share AS size,
                   CASE WHEN operation = @STOCK_USE AND may_be_trade THEN @UNTOLD_STOCK
                        WHEN operation = @STOCK_USE AND may_correct AND NOT is_earlier THEN @UNTOLD_USE
                        WHEN operation = @AMORTISATION AND may_correct AND NOT is_earlier THEN @UNTOLD_AMORTISATION
                        WHEN operation NOT IN (@MOVE, @VAT_TO_COST) THEN operation
                        WHEN left_out THEN @MARKED_MOVE
                        WHEN source_party IS NULL THEN @UNNAMED_MOVE
                        WHEN is_earlier THEN @EARLIER_MOVE ELSE operation END AS outcome
              FROM (SELECT *, unnest(ARRAY[size - earlier, earlier]) AS share, unnest(ARRAY[FALSE, TRUE]) AS is_earlier
                      FROM (SELECT *, COALESCE(CASE WHEN may_correct OR operation = @MOVE AND NOT is_chosen
                                                    THEN round(size * %(earlier)s, 2) END, 0) AS earlier
                              FROM paired pair OFFSET 0) pair) pair
             WHERE share > 0),
        inside AS MATERIALIZED (
            SELECT debit_id AS id, size AS amount,
                   CASE WHEN outcome = @PURCHASE_RETURN THEN @ADJUSTMENT ELSE outcome END AS operation,
                   CASE WHEN outcome IN (@MOVE, @VAT_TO_COST) THEN credit_party END AS lent_party,
                   credit_id AS other_id
              FROM pair
             UNION ALL
            SELECT credit_id, -size,
                   CASE WHEN outcome IN (@AMORTISATION, @UNTOLD_AMORTISATION) THEN @AMORTISED
                        WHEN outcome = @PURCHASE THEN @ADJUSTMENT ELSE outcome END,
                   CASE WHEN outcome IN (@MOVE, @VAT_TO_COST) THEN debit_party END, debit_id
              FROM pair)
        """,
        pair=sql(
            PAIR,
            cut_off_this_year=CUT_OFF_THIS_YEAR,
            cut_off_backwards=CUT_OFF_BACKWARDS,
            by_inventory=among("debit.journal_id", books.stock_journal_ids),
        ),
        by_change_account=_by_change_account(books),
        earlier=earlier_share.of_pair(books),
        rounds=SQL(" UNION ALL ").join(rounds),
    )
