"""Dates the stored files, and takes them as downloaded: nothing recorded whether they were."""

from odoo.sql_db import BaseCursor


def migrate(cr: BaseCursor, version: str) -> None:
    cr.execute(
        """UPDATE l10n_co_exogena_file
              SET is_downloaded = TRUE, generated_on = create_date AT TIME ZONE 'UTC' AT TIME ZONE 'America/Bogota'"""
    )
