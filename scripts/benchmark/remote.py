"""The wizard on a real server, called as the web client calls it. Standard library only."""

import base64
import json
import time
from contextlib import closing
from http.client import HTTPConnection
from typing import Any, NamedTuple

from devenv.base import say
from devenv.server import HOST, Server

from . import results

REPORT, WIZARD = "l10n_co_exogena.report", "l10n_co_exogena.wizard"
WATCHED = [
    "format_code",
    "state",
    "queue_step",
    "progress",
    "failure",
    "record_count",
    "error_count",
    "awaits_confirmation",
]
FORMAT = "l10n_co_exogena.format"
POLL_SECONDS = 1
# Each look at a filed report reads the books.
CHECK_SECONDS = 60
# Far more than Odoo's limits allow the attempts at one step.
STALLED_SECONDS = 1200


class Outcome(NamedTuple):
    request_seconds: float
    seconds: float
    steps_seen: int
    unfinished: list[str]
    faults: list[str]
    report_ids: list[int]


class Client:
    def __init__(self, server: Server, login: str, password: str) -> None:
        self._server = server
        self._headers = {"Content-Type": "application/json"}
        self._post("/web/session/authenticate", db=server.database, login=login, password=password)

    def call(self, model: str, method: str, *arguments: object, **options: object) -> Any:
        return self._post("/web/dataset/call_kw", model=model, method=method, args=arguments, kwargs=options)

    def _post(self, path: str, **parameters: object) -> Any:
        with closing(HTTPConnection(HOST, self._server.port, timeout=STALLED_SECONDS)) as connection:
            connection.request("POST", path, json.dumps({"params": parameters}), self._headers)
            response = connection.getresponse()
            answer = json.load(response)
        for cookie in response.headers.get_all("Set-Cookie", []):
            if cookie.startswith("session_id="):
                self._headers["Cookie"] = cookie.partition(";")[0]
        if "error" in answer:
            raise self._server.failure(f"Odoo refused a call: {answer['error']['data']['message']}")
        return answer.get("result")


def run_wizard(client: Client, summary: dict[str, Any], only: str | None) -> Outcome:
    """Ask for one format or for the yearly set, and follow it until the scheduled action has no more to do."""
    year = summary["year"]
    values = {"date_from": f"{year}-01-01", "date_to": f"{year}-12-31"}
    if only:
        values["format_ids"] = client.call(FORMAT, "search", [("code", "=", only), ("is_latest", "=", True)])
    wizard = client.call(WIZARD, "create", values)
    started = time.perf_counter()
    client.call(WIZARD, "action_generate", [wizard])
    request_seconds = time.perf_counter() - started
    ids = client.call(WIZARD, "read", [wizard], ["report_ids"])[0]["report_ids"]
    reports, steps_seen = _follow(client, ids)
    if proposed := [report["id"] for report in reports if report["awaits_confirmation"]]:
        client.call(REPORT, "action_confirm_proposal", proposed)
        client.call(REPORT, "action_generate", proposed)
        reports = client.call(REPORT, "read", ids, WATCHED)
    seconds = time.perf_counter() - started
    say("Checking the files")
    unfinished, faults = (
        [],
        [] if only else results.missing_formats(summary, (report["format_code"] for report in reports)),
    )
    for report in reports:
        code = report["format_code"]
        if report["state"] == "queued" or report["failure"]:
            unfinished.append(f"{code}: {report['failure'] or 'stalled'}")
        elif report["error_count"] or (report["record_count"] and report["state"] != "generated"):
            faults.append(f"{code}: it has {report['error_count']:,} errors and no files")
        else:
            own = client.call(REPORT, "read", [report["id"]], ["attachment_ids"])[0]["attachment_ids"]
            files = (
                base64.b64decode(client.call("ir.attachment", "read", [id_], ["datas"])[0]["datas"]) for id_ in own
            )
            faults += results.file_faults(summary, code, files)
    return Outcome(request_seconds, seconds, steps_seen, unfinished, faults, ids)


def working_paper(client: Client, report_ids: list[int]) -> tuple[float, str, int] | None:
    """Return the seconds, the outcome and the workbooks of a paper that is long enough for the background."""
    started, action = time.perf_counter(), client.call(REPORT, "action_download_working_paper", report_ids)
    while "res_id" in action:
        [paper] = client.call(action["res_model"], "read", [action["res_id"]], ["state", "part_count"])
        if paper["state"] != "queued":
            return time.perf_counter() - started, paper["state"], paper["part_count"]
        time.sleep(POLL_SECONDS)
    return None


def filed_check(client: Client, report_id: int) -> tuple[float, str]:
    """Open a filed report that has changed, and return how long its check takes, and its note then."""

    def shown() -> dict[str, Any]:
        fields: dict[str, Any] = {"status": {}, "freshness_note": {}, "is_unchecked": {}}
        return dict(client.call(REPORT, "web_read", [report_id], fields, context={"l10n_co_exogena_checks": True})[0])

    started = time.perf_counter()
    while (report := shown())["status"] == "checking" and time.perf_counter() - started < STALLED_SECONDS:
        time.sleep(CHECK_SECONDS)
    return time.perf_counter() - started, report["freshness_note"] or ""


def _follow(client: Client, ids: list[int]) -> tuple[list[dict[str, Any]], int]:
    """Print each change in the reports. Return them as they ended, and how many steps were seen under way."""
    shown: dict[int, str] = {}
    steps_seen, changed_at = 0, time.monotonic()
    while True:
        reports = client.call(REPORT, "read", ids, WATCHED)
        for report in reports:
            step = f"{report['queue_step'] or report['state']}, {report['progress']}%"
            if shown.get(report["id"], "waiting, 0%") != step:
                say(f"  {report['format_code']}: {step}")
                shown[report["id"]], changed_at = step, time.monotonic()
                steps_seen += report["state"] == "queued"
        if all(report["state"] != "queued" for report in reports) or time.monotonic() - changed_at > STALLED_SECONDS:
            return reports, steps_seen
        time.sleep(POLL_SECONDS)
