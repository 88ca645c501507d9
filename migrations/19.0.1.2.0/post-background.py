"""Leaves one scheduled action for all background work. What is queued is on its own records, so it goes on."""

from odoo import SUPERUSER_ID, api
from odoo.sql_db import BaseCursor


def migrate(cr: BaseCursor, version: str) -> None:
    env = api.Environment(cr, SUPERUSER_ID, {})
    runner = env.ref("l10n_co_exogena.cron_queue")
    names = ("check_filed", "papers", "imports", "prepare_due")
    found = (env.ref(f"l10n_co_exogena.cron_{name}", raise_if_not_found=False) for name in names)
    retired = runner.browse().union(*filter(None, found))
    # It stays off only where all were, as in a neutralized database.
    is_active = any((runner | retired).mapped("active"))
    actions = retired.ir_actions_server_id
    retired.unlink()
    actions.exists().unlink()
    model = env["ir.model"]._get("l10n_co_exogena.job")
    runner.write({"model_id": model.id, "code": "model._cron_run()", "priority": 0, "active": is_active})
    # With no other language left, the update then loads the new name's translations.
    query = "UPDATE ir_act_server SET name = jsonb_build_object('en_US', %s::text) WHERE id = %s"
    cr.execute(query, ["Exógena: background work", runner.ir_actions_server_id.id])
    cr.execute("UPDATE ir_cron SET cron_name = %s WHERE id = %s", ["Exógena: background work", runner.id])
    runner._trigger()
