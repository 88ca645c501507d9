"""An import that says neither to add nor to replace has always added, and now says so."""

from odoo.sql_db import BaseCursor


def migrate(cr: BaseCursor, version: str) -> None:
    # The others ask for the choice at their next preview.
    cr.execute(
        """UPDATE l10n_co_exogena_import SET mode = 'add'
            WHERE mode IS NULL AND (state IN ('preview', 'done') OR queue_step IS NOT NULL)"""
    )
