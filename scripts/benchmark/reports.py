"""The floor, the baseline and the reports, timed inside Odoo."""

import resource
import secrets
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from functools import partial
from statistics import median
from typing import Any
from unittest.mock import patch

from odoo.api import Environment
from odoo.models import BaseModel

from devenv import postgres

from . import profiling, results, screens
from .company import as_accountant, summary
from .plan import FIRST_DAY, YEAR

LAST_DAY = date(YEAR, 12, 31)
PERIOD = {"date_from": FIRST_DAY, "date_to": LAST_DAY}
REPORT = "l10n_co_exogena.report"
QUEUE_ABOVE = "l10n_co_exogena.queue_above"
FLOOR = """SELECT partner_id, account_id, sum(balance) FROM account_move_line
    WHERE company_id = %s AND parent_state = 'posted' AND date BETWEEN %s AND %s GROUP BY partner_id, account_id"""
ERRORS_SHOWN = 3


def timed(env: Environment, work: Callable[[], object]) -> float:
    """Time the work as one request: from an empty record cache to its commit."""
    env.invalidate_all()
    started = time.perf_counter()
    work()
    env.cr.commit()
    return time.perf_counter() - started


def floor(env: Environment, rounds: int) -> float:
    company_id = summary(env)["company_id"]

    def fetch() -> None:
        env.cr.execute(FLOOR, [company_id, FIRST_DAY, LAST_DAY])
        env.cr.fetchall()

    fetch()  # Brings the table into memory.
    return median(timed(env, fetch) for _ in range(rounds))


def baseline(env: Environment) -> float:
    """Time the least that a version on the ORM does: it applies no rule, checks nothing and writes nothing."""
    env = as_accountant(env)
    domain = [("parent_state", "=", "posted"), ("date", ">=", FIRST_DAY), ("date", "<=", LAST_DAY)]

    def read() -> object:
        groups = env["account.move.line"]._read_group(domain, ["partner_id", "account_id"], ["balance:sum"])
        return [
            (account.code, partner.vat, partner.name, partner.street, partner.city, partner.country_id.code, balance)
            for partner, account, balance in groups
        ]

    return median(timed(env, read) for _ in range(3))


def payments(env: Environment, rounds: int, profile: bool) -> dict[str, Any]:
    """Compute and generate format 1001. Return the median round, and leave the last one's report."""
    user_env = as_accountant(env)
    version = user_env["l10n_co_exogena.format"]._for_year(["1001"], YEAR)

    def new_report() -> BaseModel:
        _start_over(env)
        return user_env[REPORT].create({"format_id": version.id, **PERIOD})

    def generate(report: BaseModel) -> object:
        return report.error_count or report.action_generate()

    times = []
    for _ in range(rounds):
        report = new_report()
        times.append([timed(env, report.action_compute), timed(env, partial(generate, report))])
    answer = {
        "seconds": sorted(times, key=sum)[rounds // 2],
        "peak_megabytes": peak_megabytes(),
        "records": report.record_count,
        "faults": list(_faults(report)),
    }
    if profile:
        report = new_report()
        answer["profile"] = profiling.profile(env, "1001", report.action_compute, partial(generate, report))
    return answer


def review(env: Environment, profile: bool) -> dict[str, Any]:
    """Review the year's third parties, within the one request."""
    _start_over(env, queue_above=2**31 - 1)
    user_env = as_accountant(env)
    filing = user_env["l10n_co_exogena.filing"]._of(user_env.company, YEAR)
    # One contact in twenty is without its address for the length of it.
    swap = "UPDATE res_partner SET street = ref, ref = street WHERE id % 20 = 0 AND create_uid = 1"
    env.cr.execute(swap)
    seconds = timed(env, filing.action_review_parties)
    rows = len(filing.party_problem_ids)
    answer = {"seconds": seconds, "rows": rows, "faults": [] if rows else ["The review found nothing to fix"]}
    if profile:
        answer["profile"] = profiling.profile(env, "review", filing.action_review_parties)
    filing.party_problem_ids.sudo().unlink()
    env.cr.execute(swap)
    return answer


def yearly(env: Environment, rounds: int, profile: bool) -> dict[str, Any]:
    """Run the wizard on the company's yearly set, within the one request. Return the median round."""
    wizards, times = as_accountant(env)["l10n_co_exogena.wizard"], []
    for _ in range(rounds):
        _start_over(env, queue_above=2**31 - 1)
        wizard = wizards.create(PERIOD)
        with _time_by_format(env, "_compute_results") as computing, _time_by_format(env, "_generate") as generating:
            times.append((timed(env, partial(_generate_all, wizard)), computing, generating))
    seconds, computing, generating = sorted(times, key=lambda each: each[0])[rounds // 2]
    env["ir.config_parameter"].set_param(QUEUE_ABOVE, None)  # The screens must know that the ledger is large.
    reports = wizard.report_ids.sorted("format_code")
    codes = reports.mapped("format_code")
    peak = peak_megabytes()
    drill_down, faults = screens.longest_drill_down(reports)
    faults += [*results.missing_formats(summary(env), codes), *(f for report in reports for f in _faults(report))]
    answer = {
        "seconds": seconds,
        "peak_megabytes": peak,
        "formats": [
            (code, report.record_count, computing[code], generating[code])
            for code, report in zip(codes, reports, strict=True)
        ],
        "overview": screens.opening_seconds(wizard.env, reports[0].action_open_filing),
        "drill_down": drill_down,
        "faults": faults,
    }
    if profile:
        _start_over(env, queue_above=2**31 - 1)
        answer["profile"] = profiling.profile(env, "yearly", wizards.create(PERIOD).action_generate)
    return answer


def _generate_all(wizard: BaseModel) -> None:
    wizard.action_generate()
    proposed = wizard.report_ids.filtered("awaits_confirmation")
    proposed.action_confirm_proposal()
    proposed.action_generate()


def prepare_server(env: Environment, keep_reports: bool = False) -> tuple[str, str]:
    """Have a ledger of any size queued, and return the accountant's login and password."""
    if not keep_reports:
        _start_over(env)
    env["ir.config_parameter"].set_param(QUEUE_ABOVE, 1)
    env["ir.cron"].search([("model_id.model", "not like", "l10n_co_exogena")]).active = False
    user, password = as_accountant(env).user, secrets.token_urlsafe()
    user.sudo().password = password
    return user.login, password


def file_and_correct(env: Environment) -> int:
    """Mark the report that is there as filed, and change one of its contacts."""
    report = as_accountant(env)[REPORT].search([("format_code", "=", "1001")]).ensure_one()
    report.action_mark_filed()
    _ordinary_contact(report).sudo().street = "Calle 8 # 8-08"
    return int(report.id)


def _ordinary_contact(report: BaseModel) -> BaseModel:
    named = [("report_id", "=", report.id), ("dian_tdoc", "=", "31")]
    return report.env["l10n_co_exogena.record"].search(named, report.record_count // 7, 1).partner_id


def _start_over(env: Environment, queue_above: int | None = None) -> None:
    """Delete the reports, so that no round pays for the rows of an earlier one."""
    env[REPORT].search([]).unlink()
    env["ir.config_parameter"].set_param(QUEUE_ABOVE, queue_above)
    env.cr.execute("SELECT string_agg(tablename, ', ') FROM pg_tables WHERE starts_with(tablename, 'l10n_co_exogena')")
    [tables] = env.cr.fetchone()
    env.cr.commit()
    postgres.query(f"VACUUM {tables}", env.cr.dbname)


@contextmanager
def _time_by_format(env: Environment, method: str) -> Iterator[dict[str, float]]:
    seconds: dict[str, float] = defaultdict(float)
    original = getattr(env.registry[REPORT], method)

    def measured(report: BaseModel, *arguments: object, **options: object) -> object:
        started = time.perf_counter()
        result = original(report, *arguments, **options)
        seconds[report.format_code] += time.perf_counter() - started
        return result

    with patch.object(env.registry[REPORT], method, measured):
        yield seconds


def peak_megabytes() -> float:
    """Return this process's peak resident memory, Odoo itself included."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def _faults(report: BaseModel) -> Iterator[str]:
    code = report.format_code
    errors = report.issue_ids.search([("report_id", "=", report.id), ("severity", "=", "error")], limit=ERRORS_SHOWN)
    for message in errors.mapped("message"):
        yield f"{code}: one of {report.error_count:,} errors: {message}"
    for line in report.reconciliation_ids.filtered("difference"):
        yield f"{code}: account {line.code} does not reconcile, by {line.difference:,}"
    if report.record_count and report.state != "generated":
        yield f"{code}: it has records and no files"
    else:
        yield from results.file_faults(summary(report.env), code, (file.raw for file in report.attachment_ids))
