"""What the rest of the books say about a tax that goes back or is prorated. Few entries ask."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from odoo.tools import SQL

from ..reading import chart
from ..reading.entry import Withheld
from ..reading.taxes import SUBJECT_KINDS, Subject
from . import documents
from .books import Books, among

PARTY = SQL("COALESCE(line.l10n_co_exogena_partner_id, line.partner_id)")


def withheld(books: Books, party: int, subject: Subject) -> list[Withheld]:
    """Return what was withheld from a third party, or by it, since the start of last year."""
    is_suffered = SUBJECT_KINDS[subject] == chart.Kind.SUFFERED
    query = SQL(
        """
        SELECT line.date, abs(line.balance)::text, abs(COALESCE(NULLIF(line.tax_base_amount, 0), (
               SELECT sum(balance) FROM account_move_line base
                WHERE base.move_id = line.move_id AND %(is_base)s
                  AND COALESCE(base.partner_id, %(id)s) = %(id)s), 0))::text
          FROM account_move_line line JOIN account_move move ON move.id = line.move_id
         WHERE %(owned)s AND (line.partner_id = %(id)s OR line.l10n_co_exogena_partner_id = %(id)s)
           AND %(party)s = %(id)s AND %(accounts)s AND line.date >= %(since)s
           AND (line.balance > 0) = %(is_suffered)s AND NOT %(is_turned)s
        """,
        is_base=among("base.account_id", books.of_kind(*(chart.INCOME if is_suffered else chart.SPENDING))),
        id=party,
        owned=books.owned,
        party=PARTY,
        accounts=among("line.account_id", books.taxes.accounts_of(subject)),
        since=date(books.date_from.year - 1, 1, 1),
        is_suffered=is_suffered,
        is_turned=documents.is_turned(books),
    )
    return [Withheld(day, Decimal(size), Decimal(base)) for day, size, base in books.fetch(query)]


def withheld_by_month(books: Books, account_id: int) -> list[Decimal]:
    """Return them net of credit notes, as they are paid."""
    query = """SELECT (-sum(balance))::text FROM account_move_line line
                WHERE %s AND account_id = %s AND date >= %s AND (credit > 0 OR tax_line_id IS NOT NULL)
                GROUP BY date_trunc('month', date) ORDER BY date_trunc('month', date)"""
    since = date(books.date_from.year - 1, 1, 1)
    return [Decimal(size) for (size,) in books.fetch(SQL(query, books.owned, account_id, since))]


def vat_by_supplier(books: Books, account_id: int, day: date) -> Mapping[int, Decimal]:
    """Return the VAT on an account up to a day, since the year began or it was last carried to cost in one sum."""
    query = SQL(
        """
        WITH own AS (SELECT date, move_id, balance, CASE WHEN %(party)s <> ALL(%(nobody)s) THEN %(party)s END AS party
                       FROM account_move_line line
                      WHERE %(owned)s AND account_id = %(account)s AND date BETWEEN %(new_year)s AND %(day)s)
        SELECT party, sum(balance)::text FROM own
         WHERE party IS NOT NULL AND date > COALESCE((
               SELECT max(date) FROM own WHERE party IS NULL AND balance < 0 AND date < %(day)s AND EXISTS (
                      SELECT FROM account_move_line cost WHERE cost.move_id = own.move_id AND %(is_cost)s)),
               '-infinity')
         GROUP BY party HAVING sum(balance) > 0 ORDER BY sum(balance), (SELECT vat FROM res_partner WHERE id = party)
        """,
        party=PARTY,
        nobody=[*books.dian_ids, *books.own_partner_ids],
        owned=books.owned,
        account=account_id,
        new_year=day.replace(month=1, day=1),
        day=day,
        is_cost=among("cost.account_id", books.of_kind(chart.Kind.VAT_IN_COST)),
    )
    return {party: Decimal(size) for party, size in books.fetch(query)}
