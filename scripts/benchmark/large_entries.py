"""Entries of thousands of lines, whose cost must grow with their size and not its square. It runs inside Odoo."""

import json
from collections import Counter
from collections.abc import Callable, Iterator
from datetime import date
from typing import Any, NamedTuple

from odoo import Command
from odoo.api import Environment
from odoo.models import BaseModel

from . import ledger, memory, reports
from .cache import SUMMARY_PARAMETER
from .company import as_accountant, set_up
from .parties import with_check_digit
from .plan import YEAR

FORMATS = ["1001", "1003", "1005", "1007", "1008", "1009", "2276"]
ACCOUNT_TYPES = {"1": "asset_current", "2": "liability_current", "5": "expense", "6": "expense"}
LINES_A_WORKER, LINES_A_CARD_SALE, FUNDS = 8, 5, 10


class Line(NamedTuple):
    account: str
    balance: int
    party: int | None
    # The format and column that the tax rules give its amount to, if it is checked.
    reported: str = ""


Entries = Iterator[list[Line]]


def _parties(env: Environment, count: int, is_company: bool) -> list[int]:
    first = 900_100_000 + env["res.partner"].search_count([])
    common = {
        "is_company": is_company,
        "l10n_latam_identification_type_id": env.ref(f"l10n_co.{'rut' if is_company else 'national_citizen_id'}").id,
        "country_id": env.ref("base.co").id,
        "street": "Carrera 7 # 24-89",
        "city": "Bogotá",
    }
    values = [
        {"name": f"Empresa {number} SAS", "vat": with_check_digit(number)}
        if is_company
        else {"name": "Ana Lucía Torres Pinzón", "vat": str(number + 120_000_000)}
        for number in range(first, first + count)
    ]
    return list(env["res.partner"].create([common | each for each in values]).ids)


def _payroll(env: Environment, workers: int, months: int) -> Entries:
    funds, lines = _parties(env, 2 * FUNDS, True), []
    for place, worker in enumerate(_parties(env, workers, False)):
        percent, health, pension = 20_000 + 10 * place, funds[place % FUNDS], funds[FUNDS + place % FUNDS]
        lines += [
            *(Line("510506", 100 * percent, worker, "2276 pasa"), Line("250500", -92 * percent, worker)),
            *(Line("237005", -4 * percent, health), Line("238030", -4 * percent, pension)),
            *(Line("510569", 8 * percent, health), Line("237005", -8 * percent, health)),
            *(Line("510570", 12 * percent, pension), Line("238030", -12 * percent, pension)),
        ]
    return iter([lines] * months)


def _reclassification(env: Environment, size: int) -> Entries:
    [supplier], amounts = _parties(env, 1, True), range(100_000, 100_000 + size // 2)
    yield [*(Line("610000", each, supplier, "1001 pago") for each in amounts), Line("220500", -sum(amounts), supplier)]
    yield [line for each in amounts for line in (Line("513500", each, supplier), Line("610000", -each, supplier))]


def _withholdings(env: Environment, size: int) -> Entries:
    [supplier], lines = _parties(env, 1, True), []
    for percent in range(10_000, 10_000 + size // 3):
        expense, withheld, rate = ("513500", "236525", 4) if percent % 2 else ("511000", "236515", 11)
        lines += [
            *(Line(expense, 100 * percent, supplier, "1001 pago"), Line("233500", (rate - 100) * percent, supplier)),
            Line(withheld, -rate * percent, supplier, "1001 retp"),
        ]
    yield lines


def _card_settlement(env: Environment, size: int) -> Entries:
    [bank], lines = _parties(env, 1, True), []
    for mille, customer in enumerate(_parties(env, size // LINES_A_CARD_SALE, False), 1000):
        lines += [
            *(Line("130500", -1000 * mille, customer), Line("111005", 936 * mille, None)),
            Line("530515", 25 * mille, bank, "1001 pago"),
            *(Line("135515", 15 * mille, bank, "1003 ret"), Line("135517", 24 * mille, bank, "1003 ret")),
        ]
    yield lines


SHAPES: dict[str, Callable[[Environment, int], Entries]] = {
    "payroll_year": lambda env, size: _payroll(env, size, 12),
    "payroll_entry": lambda env, size: _payroll(env, size // LINES_A_WORKER, 1),
    "reclassification": _reclassification,
    "withholdings": _withholdings,
    "card_settlement": _card_settlement,
}


def create_company(env: Environment) -> None:
    env["ir.config_parameter"].set_param(SUMMARY_PARAMETER, json.dumps({"company_id": ledger.create_company(env).id}))
    set_up(env)


def build(env: Environment, shape: str, size: int) -> dict[str, int]:
    """Post a shape, and return what its reports must add up to, by format and column."""
    env = as_accountant(env)(su=True)
    expected: Counter[str] = Counter()
    for month, lines in enumerate(SHAPES[shape](env, size), 1):
        _post(env, date(YEAR, month, 28), lines)
        for line in lines:
            expected[line.reported] += abs(line.balance)
    env.cr.execute("ANALYZE account_move, account_move_line, res_partner")
    return {place: total for place, total in expected.items() if place}


def _account(env: Environment, code: str) -> BaseModel:
    accounts = env["account.account"]
    found = accounts.search([("code", "=", code), ("company_ids", "in", env.company.id)])
    return found or accounts.create({"code": code, "name": code, "account_type": ACCOUNT_TYPES[code[0]]})


def _post(env: Environment, day: date, lines: list[Line]) -> None:
    """Odoo posts an entry of two lines, and copies of one take their place: posting thousands would take minutes."""
    accounts = {code: _account(env, code).id for code in {line.account for line in lines}}
    pair = [Command.create({"account_id": _account(env, "513500").id, "balance": each}) for each in (1, -1)]
    move = env["account.move"].create({"date": day, "line_ids": pair})
    move._post(soft=False)
    env.flush_all()
    rows = ((move.line_ids[0].id, accounts[line.account], line.balance, line.party) for line in lines)
    ledger.load(env, "item", "sample_id int, account_id int, balance numeric, partner_id int", rows)
    changes = {
        "id": "nextval('account_move_line_id_seq')",
        **{name: f"item.{name}" for name in ("account_id", "partner_id", "balance")},
        "amount_currency": "item.balance",
        "debit": "GREATEST(item.balance, 0)",
        "credit": "GREATEST(-item.balance, 0)",
    }
    ledger.clone(env, "account_move_line", "item JOIN account_move_line sample ON sample.id = item.sample_id", changes)
    env.cr.execute("DELETE FROM account_move_line WHERE id = ANY(%s); DROP TABLE item", [move.line_ids.ids])
    env.invalidate_all()


def measure(env: Environment, expected: dict[str, int]) -> dict[str, Any]:
    """Compute the formats that such entries reach, in a process that has done nothing else."""
    env = as_accountant(env)
    versions = env["l10n_co_exogena.format"]._for_year(FORMATS, YEAR)
    computed = env[reports.REPORT].create([{"format_id": version.id, **reports.PERIOD} for version in versions])
    env.cr.execute("SELECT pg_backend_pid()")
    with memory.watching_postgres(env.cr.fetchone()[0]) as peak:
        seconds = reports.timed(env, computed.action_compute)
    found: Counter[str] = Counter()
    for row in computed.total_ids:
        found[f"{row.report_id.format_code} {row.attribute}"] += round(row.total)
    faults = [
        f"{place} is {found[place]:,}, not {total:,}" for place, total in expected.items() if found[place] != total
    ]
    faults += [f"account {line.code} does not reconcile" for line in computed.reconciliation_ids if line.difference]
    return {"seconds": seconds, "python": reports.peak_megabytes(), "postgres": peak.megabytes, "faults": faults}
