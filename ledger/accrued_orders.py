"""Whose the lines of Odoo's accrued revenue and expense entries are. They name no contact, but do name their order."""

from odoo.tools import SQL

from .books import Books


def _named(books: Books, condition: SQL) -> SQL | None:
    """Return a query of the items that name an order, with that order's customer or supplier."""
    tables = [model.replace(".", "_") for model in ("sale.order", "purchase.order") if model in books.env]
    orders = SQL(" UNION ALL ").join(
        SQL("SELECT name, company_id, partner_id FROM %s", SQL.identifier(table)) for table in tables
    )
    query = """
        SELECT line.id, line.move_id, line.account_id, line.balance, partner.commercial_partner_id AS party
          FROM account_move_line line
          JOIN (%s) own ON own.name = split_part(line.name, ' - ', 1) AND own.company_id = line.company_id
          JOIN res_partner partner ON partner.id = own.partner_id
         WHERE %s AND line.partner_id IS NULL AND line.invoice_date IS NULL AND line.name LIKE '%% - %%'"""
    return SQL(query, orders, condition) if tables else None


def lines(books: Books) -> list[tuple[int, int, int]]:
    """Return the period's (item, account, third party)."""
    if not (named := _named(books, books.posted())):
        return []
    return books.remember("accrued", lambda: books.fetch(SQL("SELECT id, account_id, party FROM (%s) line", named)))


def totals(books: Books, unnamed: SQL) -> SQL | None:
    """Return a query of (item, its balance, third party, amount) that shares each entry's total among its orders."""
    if not (named := _named(books, books.owned)):
        return None
    query = """
        SELECT id, balance, party, amount FROM (
            SELECT line.id, line.balance, named.party, -sum(named.balance) AS amount,
                   -sum(sum(named.balance)) OVER (PARTITION BY line.id) AS total
              FROM account_move_line line JOIN (%s) named ON named.move_id = line.move_id AND named.id <> line.id
             WHERE %s GROUP BY 1, 2, 3) own WHERE total = balance"""
    return SQL(query, named, unnamed)
