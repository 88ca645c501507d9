"""Which debits of an entry go against which credits, where nobody outside is on the other side.

Each round pairs what the earlier ones left, the surest evidence first. Within a round, amounts are laid end to end
and paired where they overlap, so an item can be shared among several.
"""

import json
from collections.abc import Collection
from typing import NamedTuple

from odoo.tools import SQL

from .. import chart
from ..books import Books, among
from ..chart import Kind
from . import earlier_share
from .words import numbers, sql

# The kinds of the debits, and of the credits.
Lane = tuple[Collection[Kind], Collection[Kind]]


class Round(NamedTuple):
    lanes: tuple[Lane, ...]
    same_party: bool = False
    same_amount: bool = False
    same_account: bool = False
    named_only: bool = False


INSIDE = chart.SPENDING | chart.WEAR
SELF_WITHHOLDING: tuple[Lane, ...] = (({Kind.SUFFERED}, {Kind.SELF_WITHHELD}), ({Kind.SELF_WITHHELD}, {Kind.SUFFERED}))
ANY: tuple[Lane, ...] = ((INSIDE, {*INSIDE, Kind.VAT}), (chart.INCOME, chart.INCOME), *SELF_WITHHOLDING)
USUAL: tuple[Lane, ...] = (
    ({Kind.WEAR_CHARGE, Kind.AMORTISATION}, {*chart.WEAR, Kind.PREPAID}),
    ({Kind.COST_OF_SALES, *chart.PRODUCTION}, {Kind.STOCK}),
    ({Kind.STOCK}, {Kind.COST_OF_SALES, *chart.PRODUCTION}),
)
# A pair with the outside is no operation of its own. It only keeps its spending out of the later rounds.
WITH_SUPPLIER: tuple[Lane, ...] = (
    (chart.SPENDING, {Kind.PAYABLE, Kind.WITHHELD, Kind.CASH}),
    ({Kind.PAYABLE, Kind.WITHHELD}, chart.SPENDING),
)
WITH_OUTSIDE: tuple[Lane, ...] = ((chart.SPENDING, {*chart.OUTSIDE, Kind.VAT}), (chart.OUTSIDE, chart.SPENDING))
ROUNDS = (
    Round(ANY, same_party=True, same_amount=True),
    Round(
        ((chart.SPENDING, chart.SPENDING), (chart.INCOME, chart.INCOME)),
        same_account=True,
        same_amount=True,
        named_only=True,
    ),
    Round(USUAL, same_party=True),
    Round(WITH_SUPPLIER, same_party=True, named_only=True),
    Round(USUAL),
    Round((*WITH_OUTSIDE, *SELF_WITHHOLDING), same_amount=True),
    Round(((INSIDE, INSIDE),), same_amount=True, named_only=True),
    Round(ANY, same_party=True),
    Round(ANY),
)


def _both_ways(books: Books) -> SQL:
    """Find whom an entry both buys from and returns to, or sells to and takes a return from.

    What is paid or owed each way must be just what that way's lines come to. Equal amounts with cash on one side alone
    could as well be a payment beside a move.
    """
    return sql(
        """
        trader AS MATERIALIZED (
            SELECT move_id, party, bool_or(kind IN ($INCOMES)) AS is_customer,
                   count(*) OVER (PARTITION BY move_id) = 1 AS is_alone
              FROM leg JOIN entry USING (move_id)
             WHERE may_pair AND NOT (is_disposal OR is_contribution) AND document = $Document.ENTRY
               AND choice IS NULL AND party IS NOT NULL AND kind IN ($SPENDING, $INCOMES, %(money)s)
             GROUP BY move_id, party
            HAVING bool_or(kind IN (%(money)s) AND amount > 0) AND bool_or(kind IN (%(money)s) AND amount < 0)
               AND COALESCE(bool_or(kind = $SALES_RETURNS AND amount > 0) FILTER (WHERE kind IN ($INCOMES)),
                            bool_or(kind IN ($SPENDING) AND amount < 0))),
        both_ways AS MATERIALIZED (
            SELECT move_id, party, is_customer,
                   is_customer OR sum(amount) FILTER (WHERE kind IN ($SPENDING)) <> 0
                       OR bool_or(kind = $CASH AND amount > 0) = bool_or(kind = $CASH AND amount < 0) AS is_sure
              FROM (SELECT *, unnest(ARRAY[party, CASE WHEN is_alone THEN 0 END]) AS key FROM trader) trader
              JOIN (SELECT move_id, kind, amount, (amount > 0) = (kind IN ($SPENDING, $INCOMES, $VAT)) AS way,
                           CASE WHEN kind IN ($TAXES) AND (party IS NULL OR %(dian)s) THEN 0 ELSE party END AS key
                      FROM leg) leg USING (move_id, key)
             WHERE NOT (is_customer AND kind IN ($SPENDING)) GROUP BY move_id, party, is_customer
            HAVING sum(amount) FILTER (WHERE way) = 0 AND sum(amount) FILTER (WHERE NOT way) = 0
                OR sum(amount) FILTER (WHERE way AND key > 0) = 0
                   AND sum(amount) FILTER (WHERE NOT way AND key > 0) = 0)
        """,
        money=sql("$CASH, $PAYABLE, $RECEIVABLE"),
        dian=among("party", books.dian_ids),
    )


# How far a leg goes for a pair: 0 only to its own amount, 1 also to its own third party, 2 anywhere.
OPEN = sql(
    """
    open_0 AS MATERIALIZED (
        SELECT id, move_id, account_id, party, kind, amount > 0 AS is_debit, abs(amount) AS rest,
               CASE WHEN kind = $ASSET AND amount < 0 AND is_disposal THEN 0
                    WHEN kind NOT IN ($INCOMES, $VAT) OR is_internal OR choice IS NOT NULL THEN 2
                    WHEN kind = $VAT AND party IS NOT NULL AND NOT party_settles THEN 1 ELSE 0 END AS reach
          FROM (SELECT leg.*, entry.is_internal, entry.is_disposal, entry.earns,
                       bool_or(kind IN ($CASH, $RECEIVABLE) AND amount < 0) OVER party AS refunds_party,
                       bool_or(kind IN ($OUTSIDES) OR kind = $VAT AND amount > 0) OVER party AS party_settles,
                       bool_or(kind IN ($SPENDING, $OTHER)) OVER (PARTITION BY move_id, abs(amount)) AS equals_expense
                  FROM leg JOIN entry USING (move_id)
                 WHERE entry.may_pair AND NOT entry.is_contribution AND leg.settled IS NULL AND NOT EXISTS (
                       SELECT FROM both_ways
                        WHERE (move_id, party) = (leg.move_id, leg.party) AND is_sure
                          AND NOT (is_customer AND leg.kind IN ($SPENDING)))
                WINDOW party AS (PARTITION BY move_id, party)) leg
         WHERE CASE WHEN kind = $VAT THEN amount < 0 AND use = $Use.INPUT AND subject = $Subject.VAT AND NOT earns
                                          AND document = $Document.ENTRY AND (tax_id IS NULL OR choice IS NOT NULL)
                    WHEN kind = $SUFFERED THEN subject NOT IN ($Subject.VAT_SUFFERED, $Subject.LOCAL_SUFFERED)
                    WHEN kind = $SELF_WITHHELD THEN NOT equals_expense
                    WHEN kind IN ($INCOMES) THEN document = $Document.ENTRY AND NOT (
                         kind = $SALES_RETURNS AND amount > 0 AND refunds_party AND choice IS NULL)
                    -- A till's session holds its cost of sales too. A bill holds no pair.
                    ELSE document = $Document.ENTRY OR kind IN ($STOCK, $COSTS) AND by_document IN (@SALE, @SALE_RETURN)
                    END)
    """
)


def _round(number: int, round_: Round) -> SQL:
    lanes = (
        SQL("WHEN kind = ANY(CASE WHEN is_debit THEN %s ELSE %s END) THEN %s", *map(numbers, sides), lane)
        for lane, sides in enumerate(round_.lanes)
    )
    return SQL(
        """
        %(laid)s AS MATERIALIZED (
            SELECT *, sum(rest) OVER (PARTITION BY move_id, lane, key, amount_key, is_debit
                                      ORDER BY party NULLS FIRST, id) AS upto
              FROM (SELECT *, CASE %(lanes)s END AS lane, %(key)s AS key, %(amount)s AS amount_key
                      FROM %(before)s WHERE %(may_pair)s) open
             WHERE lane IS NOT NULL),
        %(paired)s AS MATERIALIZED (
            SELECT debit.id AS debit_id, credit.id AS credit_id,
                   LEAST(debit.upto, credit.upto) - GREATEST(debit.upto - debit.rest, credit.upto - credit.rest) AS size
              FROM %(laid)s debit JOIN %(laid)s credit USING (move_id, lane, key, amount_key)
             WHERE debit.is_debit AND NOT credit.is_debit
               AND debit.upto - debit.rest < credit.upto AND credit.upto - credit.rest < debit.upto),
        %(after)s AS MATERIALIZED (
            SELECT id, move_id, account_id, party, kind, is_debit, rest - COALESCE(taken, 0) AS rest, reach
              FROM %(before)s LEFT JOIN (
                   SELECT id, sum(size) AS taken
                     FROM (SELECT unnest(ARRAY[debit_id, credit_id]) AS id, size FROM %(paired)s) side GROUP BY id
                   ) taken USING (id)
             WHERE rest > COALESCE(taken, 0))
        """,
        before=SQL.identifier(f"open_{number - 1}"),
        after=SQL.identifier(f"open_{number}"),
        laid=SQL.identifier(f"laid_{number}"),
        paired=SQL.identifier(f"paired_{number}"),
        lanes=SQL(" ").join(lanes),
        key=SQL("COALESCE(party, 0)" if round_.same_party else "account_id" if round_.same_account else "0"),
        amount=SQL("rest" if round_.same_amount else "0"),
        may_pair=SQL(
            "%s AND %s",
            SQL("reach >= %s", 0 if round_.same_amount else 1 if round_.same_party else 2),
            SQL("party IS NOT NULL" if round_.named_only else "TRUE"),
        ),
    )


# What a pair is, by its two sides. The first row that fits decides.
PAIR = """
    CASE WHEN $SELF_WITHHELD IN (debit.kind, credit.kind) THEN @SELF_WITHHOLDING
         WHEN credit.kind = $VAT THEN @VAT_TO_COST
         WHEN debit.kind IN ($INCOMES) OR debit.choice = 'move' THEN @MOVE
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


def _pairs(books: Books) -> SQL:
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
            SELECT debit_id AS id, size AS amount, outcome AS operation,
                   CASE WHEN outcome IN (@MOVE, @VAT_TO_COST) THEN credit_party END AS lent_party,
                   credit_id AS other_id
              FROM pair
             UNION ALL
            SELECT credit_id, -size,
                   CASE WHEN outcome IN (@AMORTISATION, @UNTOLD_AMORTISATION) THEN @AMORTISED ELSE outcome END,
                   CASE WHEN outcome IN (@MOVE, @VAT_TO_COST) THEN debit_party END, debit_id
              FROM pair)
        """,
        pair=sql(
            PAIR, cut_off_this_year=CUT_OFF_THIS_YEAR, by_inventory=among("debit.journal_id", books.stock_journal_ids)
        ),
        by_change_account=_by_change_account(books),
        earlier=earlier_share.of_pair(books),
        rounds=SQL(" UNION ALL ").join(rounds),
    )


def steps(books: Books) -> list[SQL]:
    rounds = (_round(number, round_) for number, round_ in enumerate(ROUNDS, 1))
    return [_both_ways(books), OPEN, *rounds, _pairs(books)]
