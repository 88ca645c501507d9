"""Sets the dependants' columns aside: Odoo would empty them on making them company-dependent."""

from odoo.sql_db import BaseCursor
from odoo.tools.sql import column_exists, drop_index, make_index_name, rename_column


def migrate(cr: BaseCursor, version: str) -> None:
    for column in ("l10n_co_exogena_dependant_type", "l10n_co_exogena_dependant_number"):
        if column_exists(cr, "res_partner", column):
            drop_index(cr, make_index_name("res_partner", column), "res_partner")
            rename_column(cr, "res_partner", column, f"{column}_old")
