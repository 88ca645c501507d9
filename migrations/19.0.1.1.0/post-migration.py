"""Marks the manual lines stored before entries were read whole: some make up for what the books now give."""

from odoo.sql_db import BaseCursor


def migrate(cr: BaseCursor, version: str) -> None:
    cr.execute("UPDATE l10n_co_exogena_manual_line SET predates_reading = TRUE")
    # In closed books PostgreSQL would go on guessing how many entries have the new column set.
    cr.execute("ANALYZE account_move (l10n_co_exogena_operation)")
