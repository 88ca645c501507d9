"""Post the same bills in a database with the addon and in one without. It runs inside Odoo."""

import math
import time
from statistics import median
from typing import Any

from odoo import Command, api
from odoo.api import Environment
from odoo.modules.registry import Registry

from . import shapes
from .company import as_accountant
from .plan import FIRST_DAY

WARM_UP, PAIRS = 5, 150
LINES = (shapes.FEES, shapes.SERVICES, shapes.TRAVEL)


def compare(env: Environment, bare_database: str) -> dict[str, Any]:
    """One process takes turns bill by bill, so that whatever else slows the machine slows both sides."""
    with Registry(bare_database).cursor() as cursor:
        sides = [as_accountant(env), as_accountant(api.Environment(cursor, api.SUPERUSER_ID, {}))]
        seconds: list[list[float]] = [[], []]
        queries: list[list[int]] = [[], []]
        for turn in range(WARM_UP + PAIRS):
            for side in (0, 1) if turn % 2 else (1, 0):
                taken, count = _post_bill(sides[side])
                if turn >= WARM_UP:
                    seconds[side].append(taken)
                    queries[side].append(count)
    ratios = sorted(ours / bare for ours, bare in zip(*seconds, strict=True))
    # The ranks between which a median lies, 95 times in 100.
    margin = math.ceil(0.98 * math.sqrt(PAIRS))
    return {
        "pairs": PAIRS,
        "ratio": median(ratios),
        "interval": [ratios[PAIRS // 2 - margin], ratios[PAIRS // 2 + margin]],
        "seconds": [median(side) for side in seconds],
        "queries": [median(side) for side in queries],
    }


def _post_bill(env: Environment) -> tuple[float, int]:
    """Return the seconds and the queries that it takes to create, post and commit a bill."""
    lines = [
        {
            "name": line.account,
            "account_id": env["account.account"].search([("code", "=", line.account)]).id,
            "price_unit": line.pesos * 100,
            "tax_ids": [Command.set([env["account.chart.template"].ref(tax.xmlid).id for tax in line.taxes])],
        }
        for line in LINES
    ]
    values = {
        "move_type": "in_invoice",
        "partner_id": env["account.move"].search([("move_type", "=", "in_invoice")], 0, 1, "id").partner_id.id,
        "invoice_date": FIRST_DAY,
        "date": FIRST_DAY,
        "invoice_line_ids": [Command.create(line) for line in lines],
    }
    env.invalidate_all()
    started, queries = time.perf_counter(), env.cr.sql_log_count
    bill = env["account.move"].create(values)
    bill.action_post()
    env.cr.commit()
    measured = time.perf_counter() - started, env.cr.sql_log_count - queries
    if bill.state != "posted":
        raise ValueError(f"the bill is {bill.state} after posting")
    return measured
