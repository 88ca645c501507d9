"""Marks the manual lines that may make up for what the books now give, and corrects some shipped concepts."""

from odoo.sql_db import BaseCursor

FROM_2025 = ("concept_1001_5101", "concept_1001_5102", "concept_1004_8340", "concept_1011_9073")
NAMES = {
    "5104": "Proveedores del exterior: bienes enajenados a usuarios colombianos (E.T. art. 20-3, inciso 1)",
    "5105": "Proveedores del exterior: servicios prestados a usuarios colombianos (E.T. art. 20-3, inciso 2)",
}


def migrate(cr: BaseCursor, version: str) -> None:
    cr.execute("UPDATE l10n_co_exogena_manual_line SET predates_reading = TRUE")
    # In closed books PostgreSQL would go on guessing how many entries have the new columns set.
    cr.execute("ANALYZE account_move (l10n_co_exogena_operation, l10n_co_exogena_revision)")
    # What a user changed in a concept stays.
    cr.execute(
        """UPDATE l10n_co_exogena_concept SET from_year = 2025 WHERE COALESCE(from_year, 0) = 0 AND id IN (
           SELECT res_id FROM ir_model_data WHERE module = 'l10n_co_exogena' AND name IN %s)""",
        [FROM_2025],
    )
    for code, name in NAMES.items():
        cr.execute(
            "UPDATE l10n_co_exogena_concept SET name = %s WHERE format_code = '1001' AND code = %s AND name = %s",
            [name, code, f"Concepto {code}"],
        )
