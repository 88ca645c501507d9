"""Gives each dependant, which all companies shared, to those that may be the worker's employer."""

from odoo import SUPERUSER_ID, api, models
from odoo.sql_db import BaseCursor
from odoo.tools.sql import column_exists

PAYERS = """
    SELECT line.company_id FROM account_move_line line JOIN account_account account ON account.id = line.account_id
      JOIN account_move move ON move.id = line.move_id AND move.move_type NOT LIKE 'out%%'
     WHERE (line.partner_id = %(id)s OR line.l10n_co_exogena_partner_id = %(id)s)
       AND account.account_type ~ '^(expense|liability)'
     UNION SELECT company_id FROM l10n_co_exogena_manual_line WHERE partner_id = %(id)s AND format_code = '2276'
"""


def _employers(worker: models.Model) -> models.Model:
    companies = worker.env["res.company"]
    worker.env.cr.execute(PAYERS, {"id": worker.id})
    payers = companies.browse(id_ for (id_,) in worker.env.cr.fetchall())
    return (worker.company_id | worker.parent_id.ref_company_ids | payers) or worker.write_uid.company_ids


def migrate(cr: BaseCursor, version: str) -> None:
    if not column_exists(cr, "res_partner", "l10n_co_exogena_dependant_number_old"):
        return
    env = api.Environment(cr, SUPERUSER_ID, {"active_test": False})
    cr.execute(
        """SELECT id, l10n_co_exogena_dependant_type_old, l10n_co_exogena_dependant_number_old FROM res_partner
            WHERE l10n_co_exogena_dependant_type_old IS NOT NULL"""
    )
    for id_, kind, number in cr.fetchall():
        worker = env["res.partner"].browse(id_)
        for company in _employers(worker) or env.company:
            values = {"l10n_co_exogena_dependant_type": kind, "l10n_co_exogena_dependant_number": number}
            worker.with_company(company).write(values)
    cr.execute(
        "ALTER TABLE res_partner DROP l10n_co_exogena_dependant_type_old, DROP l10n_co_exogena_dependant_number_old"
    )
