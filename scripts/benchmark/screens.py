"""What the web client asks for when it opens a screen, timed inside Odoo. The views decide which fields are read."""

import json
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from lxml import etree
from odoo.api import Environment
from odoo.models import BaseModel

from .company import as_accountant

Action = dict[str, Any]
# What was opened, the seconds, and a note.
Timing = tuple[str, float, str]
# The web client's defaults.
PAGE, EMBEDDED_PAGE, COUNT_LIMIT = 80, 40, 10_001


def opening(env: Environment) -> dict[str, Any]:
    """Open the screens of the report that is there, and its largest records."""
    env = as_accountant(env)
    report = env["l10n_co_exogena.report"].search([("format_code", "=", "1001")]).ensure_one()
    records, own = env["l10n_co_exogena.record"], ("report_id", "=", report.id)
    named, pooled = (records.search([own, ("is_pooled", "=", flag)], 0, 1, "total DESC") for flag in (False, True))
    openers = {
        "a report": report.action_open,
        "the year's screen": report.action_open_filing,
        "a report's records": report.action_open_records,
        "a report's issues": report.action_open_issues,
    }
    times = [(f"Opening {name}", opening_seconds(env, opener), "") for name, opener in openers.items()]
    checked = env(context={**env.context, "l10n_co_exogena_checks": True})
    check = opening_seconds(checked, report.action_open)
    drilled = [
        _drill_down("the largest named record", named, "total"),
        _drill_down("the largest pooled record", pooled, "total"),
    ]
    faults = [fault for _, own in drilled for fault in own]
    return {"times": [*times, *(row for row, _ in drilled)], "check": check, "faults": faults}


def longest_drill_down(reports: BaseModel) -> tuple[Timing, list[str]]:
    """Open the reconciliation's figure that has the most journal items, in any of these reports."""
    lines = reports.reconciliation_ids
    counts = dict(reports.env["account.move.line"]._read_group([], ["account_id"], ["__count"]))
    line = max(lines, key=lambda line: counts.get(line.account_id, 0))
    return _drill_down(f"the busiest account, {line.code}", line, "ledger")


def _drill_down(name: str, row: BaseModel, figure: str) -> tuple[Timing, list[str]]:
    seconds = opening_seconds(row.env, partial(row.action_open_items, figure))
    action = row.action_open_items(figure)
    items = row.env[action["res_model"]].with_context(**action["context"])
    [(count, total)] = items._read_group(action["domain"], [], ["__count", "l10n_co_exogena_share:sum"])
    fault = f"The items of {name} add up to {total:,}, and the figure is {row[figure]:,}"
    return (f"Drill-down of {name}", seconds, f"{count:,} items"), [fault] if round(total) != round(row[figure]) else []


def opening_seconds(env: Environment, opener: Callable[[], Action]) -> float:
    """Return the slowest of three: the button's call, the views and the first page of data."""
    times = []
    for _ in range(3):
        env.invalidate_all()
        started = time.perf_counter()
        action = opener()
        env.invalidate_all()
        json.dumps(_load(env, action), default=str)
        env.cr.commit()
        times.append(time.perf_counter() - started)
    return max(times)


def _load(env: Environment, action: Action) -> object:
    model = env[action["res_model"]].with_context(bin_size=True, **action.get("context", {}))
    kind = action["views"][0][1]
    arch = model.get_views([*action["views"], (False, "search")], {"toolbar": True})["views"][kind]["arch"]
    view = etree.fromstring(arch)
    fields = _specification(model, view)
    if kind == "form":
        return model.browse(action["res_id"]).web_read(fields)
    limit = int(view.get("limit", PAGE))
    return model.web_search_read(action["domain"], fields, 0, limit, view.get("default_order"), COUNT_LIMIT)


def _specification(model: BaseModel, view: etree._Element) -> dict[str, Any]:
    fields: dict[str, Any] = {"display_name": {}} if view.tag == "form" else {}
    for node in view.xpath(".//field[count(ancestor::field) = $depth]", depth=view.xpath("count(ancestor::field)")):
        field = model._fields[node.get("name")]
        wanted = fields.setdefault(field.name, {})
        if not field.relational or {node.get("invisible"), node.get("column_invisible")} & {"1", "True"}:
            continue
        embedded = next(node.iterchildren("list", "kanban"), None)
        if embedded is None:
            wanted["fields"] = {"display_name": {}}
            continue
        wanted["fields"] = _specification(model.env[field.comodel_name], embedded)
        wanted["limit"] = int(embedded.get("limit", EMBEDDED_PAGE))
        if order := embedded.get("default_order"):
            wanted["order"] = order
    return fields
