"""What entries are reconciled with, where that changes how they are read."""

from collections.abc import Collection
from decimal import Decimal
from typing import NamedTuple

from odoo.tools import SQL

from ..reading.chart import INCOME, SPENDING, Kind
from ..reading.entry import Match
from ..reading.evidence import Item
from .books import ITEM_HASH, Books, among

# Each match, seen from both of its items.
MATCHES = SQL(
    """(SELECT debit_move_id AS item_id, credit_move_id AS other_id, amount FROM account_partial_reconcile
         UNION ALL SELECT credit_move_id, debit_move_id, amount FROM account_partial_reconcile)"""
)
# Among more invoices than this, a rate would explain one of them by chance.
MOST_INVOICES = 20


class EarlierReturn(NamedTuple):
    move_id: int
    partner_id: int
    # Of what it is reconciled with, the share that was bought in an earlier year.
    fraction: Decimal


def of_items(books: Books, item_ids: Collection[int]) -> dict[int, list[Match]]:
    """Return what some items are reconciled with. An exchange difference, or their own reversal, is no invoice."""
    query = SQL(
        """
        WITH match AS MATERIALIZED (
            SELECT item_id, amount, due.move_id, due.account_id, due.partner_id, sign(due.balance) AS side,
                   COALESCE(due.l10n_co_exogena_partner_id, due.partner_id) AS party
              FROM %(matches)s match JOIN account_move_line due ON due.id = other_id WHERE %(own)s),
        invoice AS (
            SELECT move_id FROM account_move_line line
             WHERE move_id = ANY(ARRAY(SELECT move_id FROM match)) AND (%(is_base)s OR display_type = 'payment_term')
               AND NOT EXISTS (SELECT FROM account_partial_reconcile WHERE exchange_move_id = line.move_id)),
        owed AS (
            SELECT move_id, account_id, COALESCE(partner_id, 0) AS partner, sign(balance) AS side, sum(balance),
                   (SELECT reversed_entry_id FROM account_move WHERE id = move_id) AS reversed_id
              FROM account_move_line WHERE move_id = ANY(ARRAY(SELECT move_id FROM invoice)) GROUP BY 1, 2, 3, 4)
        SELECT item_id, match.move_id, amount::text, party,
               CASE WHEN line.move_id IN (match.move_id, reversed_id) THEN 0 ELSE COALESCE(abs(owed.sum), 0) END::text
          FROM match JOIN account_move_line line ON line.id = item_id
          LEFT JOIN owed ON (owed.move_id, owed.account_id, owed.partner, owed.side)
                          = (match.move_id, match.account_id, COALESCE(match.partner_id, 0), match.side)
        """,
        matches=MATCHES,
        own=among("item_id", item_ids),
        is_base=among("line.account_id", books.of_kind(*SPENDING, *INCOME)),
    )
    found: dict[int, list[Match]] = {}
    for id_, entry_id, amount, party, invoiced in books.fetch(query) if item_ids else ():
        found.setdefault(id_, []).append(Match(entry_id, Decimal(amount), party, Decimal(invoiced)))
    return found


def withheld_later(
    books: Books, account_ids: Collection[int], withholding_ids: Collection[int]
) -> dict[int, list[tuple[Item, bool]]]:
    """Return what payments withheld from the invoices that have a line on some accounts."""
    query = SQL(
        """
        WITH withheld AS MATERIALIZED (
            SELECT id, move_id, account_id, balance FROM account_move_line line
             WHERE %(owned)s AND %(withholding)s AND date BETWEEN %(first)s AND %(last)s AND invoice_date IS NULL),
        paid AS (
            SELECT line.move_id, due.move_id AS invoice_id, due.partner_id, sum(match.amount) AS amount
              FROM account_move_line line JOIN %(matches)s match ON match.item_id = line.id
              JOIN account_move_line due ON due.id = other_id
             WHERE line.move_id = ANY(ARRAY(SELECT move_id FROM withheld)) AND %(is_paying)s GROUP BY 1, 2, 3)
        SELECT invoice_id, withheld.id, account_id, partner_id, withheld.balance::text, share::text
          FROM (SELECT *, amount / NULLIF(sum(amount) OVER (PARTITION BY move_id), 0) AS share,
                       count(*) OVER (PARTITION BY move_id) AS invoices FROM paid) paid JOIN withheld USING (move_id)
         WHERE invoices <= %(most)s AND share > 0 AND %(wanted)s
           AND EXISTS (SELECT FROM account_move_line line WHERE move_id = invoice_id AND %(accounts)s)
        """,
        owned=books.owned,
        withholding=among("line.account_id", withholding_ids),
        first=books.date_from,
        last=books.date_to,
        matches=MATCHES,
        is_paying=is_paying(books),
        most=MOST_INVOICES,
        wanted=among("paid.invoice_id", books.move_ids) if books.move_ids else SQL("TRUE"),
        accounts=among("line.account_id", account_ids),
    )
    found: dict[int, list[tuple[Item, bool]]] = {}
    for invoice_id, id_, account_id, party, balance, share in books.fetch(query) if account_ids else ():
        # Among several invoices, it is on one of them or shared by all.
        sizes = {Decimal(balance), Decimal(balance) * Decimal(share)}
        found.setdefault(invoice_id, []).extend((Item(id_, account_id, party, size), len(sizes) == 1) for size in sizes)
    return found


def is_paying(books: Books) -> SQL:
    """Return whether `line` is on the side that pays a customer's or a supplier's account off."""
    return SQL(
        "(%s AND line.balance < 0 OR %s AND line.balance > 0)",
        among("line.account_id", books.of_kind(Kind.RECEIVABLE)),
        among("line.account_id", books.of_kind(Kind.PAYABLE)),
    )


def earlier_returns(books: Books) -> list[EarlierReturn]:
    """Return the credit notes and typed returns that reverse nothing, and are set against an earlier year's bill."""
    return books.remember("earlier returns", lambda: _earlier_returns(books))


def _earlier_returns(books: Books) -> list[EarlierReturn]:
    new_year = books.date_from.replace(month=1, day=1)
    payable = among("line.account_id", [id_ for id_ in books.of_kind(Kind.PAYABLE) if not _is_accrual(books, id_)])
    spending = among("item.account_id", books.of_kind(*SPENDING))
    totals = books.period_totals
    paid_less = (id_ for id_ in totals.keys() & books.of_kind(*SPENDING) if totals[id_].has_payments)
    # Of the payments, only those that write part of the bill off to spending.
    writing_off = SQL(
        "SELECT move_id FROM account_move_line line WHERE %s AND %s AND payment_id IS NOT NULL AND balance < 0",
        books.posted(),
        among("line.account_id", paid_less),
    )
    set_against_earlier = SQL(
        """
        SELECT DISTINCT line.move_id FROM account_partial_reconcile match
          JOIN account_move_line line ON line.id = match.debit_move_id
         WHERE match.max_date >= %s AND %s AND %s AND (line.payment_id IS NULL OR line.move_id IN (%s))
           AND (SELECT date FROM account_move_line WHERE id = match.credit_move_id) < %s
        """,
        new_year,
        books.posted(),
        payable,
        writing_off,
        new_year,
    )
    fetch = books.fetch if books.move_ids else books.fetch_joined
    if not (move_ids := [id_ for (id_,) in fetch(set_against_earlier)]):
        return []
    # Each OFFSET keeps its step a lookup by key, whatever the statistics say.
    query = SQL(
        """
        SELECT line.move_id, COALESCE(line.partner_id, 0),
               (sum(match.amount) FILTER (WHERE due.date < %(new_year)s) / sum(match.amount))::text
          FROM account_move_line line,
               LATERAL (SELECT * FROM account_move WHERE id = line.move_id OFFSET 0) move,
               LATERAL (SELECT * FROM account_partial_reconcile WHERE debit_move_id = line.id OFFSET 0) match,
               LATERAL (SELECT date, move_id FROM account_move_line WHERE id = match.credit_move_id OFFSET 0) due,
               LATERAL (SELECT id, move_type FROM account_move WHERE id = due.move_id OFFSET 0) bill
         WHERE %(candidates)s AND %(payable)s AND move.reversed_entry_id IS NULL AND match.amount > 0
           AND (move.move_type = 'in_refund' OR move.move_type = 'entry' AND EXISTS (
                SELECT FROM account_move_line item WHERE item.move_id = move.id AND item.balance < 0 AND %(spending)s))
           AND (bill.move_type IN ('in_invoice', 'in_receipt') OR bill.move_type = 'entry' AND EXISTS (
                SELECT FROM account_move_line item WHERE item.move_id = bill.id AND item.balance > 0 AND %(spending)s)
                AND NOT EXISTS (SELECT FROM account_partial_reconcile WHERE exchange_move_id = bill.id))
         GROUP BY 1, 2 HAVING bool_or(due.date < %(new_year)s) ORDER BY 1, 2
        """,
        new_year=new_year,
        candidates=among("line.move_id", move_ids),
        payable=payable,
        spending=spending,
    )
    return [EarlierReturn(move, partner, Decimal(share)) for move, partner, share in books.fetch(query)]


def _is_accrual(books: Books, account_id: int) -> bool:
    return books.accounts[account_id].code.startswith("26")


def digest(books: Books) -> object:
    """Return something that changes with the matches that the reading uses. Paying a bill is not one of them."""
    withholdings = {*books.of_kind(Kind.WITHHELD, Kind.SUFFERED)} & books.period_totals.keys()
    query = SQL(
        """
        WITH used AS (
            SELECT line.id FROM account_move_line line
             WHERE %(posted)s AND line.partner_id IS NULL AND %(trade)s
             UNION
            SELECT line.id FROM account_move_line line
             WHERE %(is_paying)s AND line.display_type <> 'payment_term' AND line.move_id = ANY(ARRAY(
                   SELECT line.move_id FROM account_move_line line
                    WHERE %(posted)s AND %(withholding)s AND (line.tax_line_id IS NULL OR line.invoice_date IS NULL)))),
        match AS MATERIALIZED (SELECT match.* FROM used JOIN %(matches)s match ON match.item_id = used.id),
        -- An entry of another period lends its third party, its base or its concept. Each is a lookup by key.
        lent AS MATERIALIZED (
            SELECT concat((SELECT sum(%(item_hash)s + line.account_id::bigint * line.id) FROM account_move_line line
                            WHERE line.move_id = other.move_id),
                          (SELECT ROW(l10n_co_exogena_revision, l10n_co_exogena_left_out IS TRUE) FROM account_move
                            WHERE id = other.move_id)) AS mark,
                   ARRAY(SELECT account_id FROM account_move_line WHERE move_id = other.move_id) AS account_ids
              FROM (SELECT DISTINCT (SELECT move_id FROM account_move_line
                                      WHERE id = other_id AND date NOT BETWEEN %(first)s AND %(last)s) AS move_id
                      FROM match OFFSET 0) other
             WHERE move_id IS NOT NULL)
        SELECT ARRAY(SELECT DISTINCT unnest(account_ids) FROM lent ORDER BY 1), (SELECT sum(hashtext(mark)) FROM lent),
               (SELECT sum(hashtext(match::text)) FROM match),
               (SELECT sum(hashint4(match.exchange_move_id)) FROM account_partial_reconcile match
                  JOIN account_move move ON move.id = match.exchange_move_id
                 WHERE match.exchange_move_id IS NOT NULL AND %(dated)s)
        """,
        posted=books.posted(),
        trade=among("line.account_id", books.of_kind(Kind.RECEIVABLE, Kind.PAYABLE)),
        is_paying=is_paying(books),
        withholding=among("line.account_id", withholdings),
        matches=MATCHES,
        dated=books.dated("move"),
        item_hash=ITEM_HASH,
        first=books.date_from,
        last=books.date_to,
    )
    [(account_ids, *marks)] = books.remember("matches", lambda: books.fetch_joined(query))
    return [books.accounts.get(id_) for id_ in account_ids], marks, earlier_returns(books)
