"""Prepares the tables whose shape changes."""

from odoo.sql_db import BaseCursor
from odoo.tools.sql import column_exists, drop_index, make_index_name, rename_column


def migrate(cr: BaseCursor, version: str) -> None:
    # Drop the unfinished work of long reports, which is now kept in another shape. A queued report starts over.
    cr.execute("DROP TABLE IF EXISTS l10n_co_exogena_batch, l10n_co_exogena_batch_record")
    # Only a check of a filed report that is under way has a trace under a negative key.
    cr.execute("DELETE FROM l10n_co_exogena_trace WHERE owner < 0")
    # Set the dependants' columns aside: Odoo would empty them on making them company-dependent.
    for column in ("l10n_co_exogena_dependant_type", "l10n_co_exogena_dependant_number"):
        if column_exists(cr, "res_partner", column):
            drop_index(cr, make_index_name("res_partner", column), "res_partner")
            rename_column(cr, "res_partner", column, f"{column}_old")
