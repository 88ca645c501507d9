"""Which debits of an entry go against which credits, where nobody outside is on the other side.

Each round pairs what the earlier ones left, the surest evidence first. Within a round, amounts are laid end to end
and paired where they overlap, so an item can be shared among several.
"""

from collections.abc import Collection
from typing import NamedTuple

from odoo.tools import SQL

from .. import chart
from ..books import Books, among
from ..chart import Kind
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


def steps(books: Books) -> list[SQL]:
    rounds = (_round(number, round_) for number, round_ in enumerate(ROUNDS, 1))
    return [_both_ways(books), OPEN, *rounds]
