"""Drops the unfinished work of long reports, which is now kept in another shape. A queued report starts over."""

from odoo.sql_db import BaseCursor


def migrate(cr: BaseCursor, version: str) -> None:
    cr.execute("DROP TABLE IF EXISTS l10n_co_exogena_batch, l10n_co_exogena_batch_record")
    # Only a check of a filed report that is under way has a trace under a negative key.
    cr.execute("DELETE FROM l10n_co_exogena_trace WHERE owner < 0")
