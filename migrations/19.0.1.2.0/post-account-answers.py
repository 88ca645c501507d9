"""Gives what an account was said to hold to each root company that has the account."""

from odoo.sql_db import BaseCursor
from odoo.tools import SQL
from odoo.tools.sql import column_exists

MOVE = """
    UPDATE account_account account SET %(new)s = (
           SELECT jsonb_object_agg(split_part(company.parent_path, '/', 1), account.%(old)s)
             FROM account_account_res_company_rel link JOIN res_company company ON company.id = link.res_company_id
            WHERE link.account_account_id = account.id)
     WHERE %(old)s IS NOT NULL;
    ALTER TABLE account_account DROP %(old)s
"""


def migrate(cr: BaseCursor, version: str) -> None:
    for column in ("l10n_co_exogena_vat_use", "l10n_co_exogena_transaction_tax"):
        if column_exists(cr, "account_account", column):
            cr.execute(SQL(MOVE, old=SQL.identifier(column), new=SQL.identifier(f"{column}_store")))
