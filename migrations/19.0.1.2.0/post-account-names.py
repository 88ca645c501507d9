"""Copies each account's name into the rows of the reports that are already computed."""

from odoo.sql_db import BaseCursor
from odoo.tools import SQL


def migrate(cr: BaseCursor, version: str) -> None:
    # A row that has lost its account takes the name of the one that now has its code in that company.
    query = """
        UPDATE %s own SET account_name = COALESCE(
                 (SELECT name FROM account_account WHERE id = own.account_id),
                 (SELECT name FROM account_account
                   WHERE code_store ->> split_part(company.parent_path, '/', 1) = own.code LIMIT 1))
          FROM l10n_co_exogena_report report JOIN res_company company ON company.id = report.company_id
         WHERE report.id = own.report_id AND own.account_name IS NULL
    """
    for table in ("l10n_co_exogena_reconciliation_line", "l10n_co_exogena_left_out"):
        cr.execute(SQL(query, SQL.identifier(table)))
