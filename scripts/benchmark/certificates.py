"""Listing the year's certificates of income tax on a real server, and issuing some thousands. Standard library only."""

import time
from typing import Any, NamedTuple

from devenv.base import say

from .remote import POLL_SECONDS, STALLED_SECONDS, Client

WIZARD, DRAFT = "l10n_co_exogena.certificate.wizard", "l10n_co_exogena.certificate.draft"
CERTIFICATE = "l10n_co_exogena.certificate"


class Outcome(NamedTuple):
    listing: float
    listed: int
    issuing: float
    issued: int
    faults: list[str]


def _follow(client: Client, wizard: int, button: str, faults: list[str]) -> float:
    started, shown = time.perf_counter(), None
    client.call(WIZARD, button, [wizard])
    while time.perf_counter() - started < STALLED_SECONDS:
        [now] = client.call(WIZARD, "read", [wizard], ["queue_step", "progress", "failure"])
        if not now["queue_step"]:
            faults += [f"Certificates: {now['failure']}"] if now["failure"] else []
            break
        if shown != (step := f"  {now['queue_step']}, {now['progress']}%"):
            say(shown := step)
        time.sleep(POLL_SECONDS)
    return time.perf_counter() - started


def issue(client: Client, summary: dict[str, Any], most: int) -> Outcome:
    values, faults = {"kind": "income", "year": summary["year"]}, list[str]()
    everyone = client.call(WIZARD, "create", values)
    listing = _follow(client, everyone, "action_list", faults)
    rows = client.call(DRAFT, "search_read", [("wizard_id", "=", everyone)], ["state", "contact_key", "withheld"])
    if (withheld := round(sum(row["withheld"] for row in rows))) != summary["totals"]["1001"]["retp"]:
        faults.append(f"Certificates: they withhold {withheld:,}, and the ledger {summary['totals']['1001']['retp']:,}")
    chosen = [row["contact_key"] for row in rows if row["state"] != "stopped"][:most]
    issuing = _follow(client, client.call(WIZARD, "create", values | {"partner_ids": chosen}), "action_issue", faults)
    issued = client.call(CERTIFICATE, "search_read", [("attachment_id", "!=", False)], ["number"], order="id")
    if [int(each["number"]) for each in issued] != list(range(1, len(chosen) + 1)):
        faults.append(f"Certificates: {len(issued):,} are issued of {len(chosen):,}, or their numbers have a gap")
    return Outcome(listing, len(rows), issuing, len(issued), faults)
