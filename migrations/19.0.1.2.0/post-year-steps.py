"""Gives accepted warnings the amounts that they have now, and tells which boxes of the comparison were typed."""

from odoo.addons.l10n_co_exogena.models.year.acceptance import FACTS, ISSUES_BY_YEAR
from odoo.sql_db import BaseCursor
from odoo.tools import SQL


def migrate(cr: BaseCursor, version: str) -> None:
    query = """
        UPDATE l10n_co_exogena_acceptance acceptance SET amounts = found.amounts
          FROM (SELECT filing_id, facts, jsonb_object_agg(code, amount) AS amounts
                  FROM (SELECT filing.id AS filing_id, %s AS facts, version.code, max(abs(issue.amount)) AS amount
                          FROM %s GROUP BY 1, 2, 3) by_format
                 GROUP BY 1, 2) found
         WHERE acceptance.amounts IS NULL AND (found.filing_id, found.facts) = (acceptance.filing_id, acceptance.facts)
    """
    cr.execute(SQL(query, FACTS, ISSUES_BY_YEAR))
    # A zero was the only way to empty a box.
    cr.execute("UPDATE l10n_co_exogena_comparison SET is_typed = TRUE WHERE declared <> 0")
