"""A trial balance of many rows, loaded and reported. It runs inside Odoo."""

import base64
import io
from collections import Counter
from typing import Any

import xlsxwriter
from odoo.api import Environment

from . import reports
from .company import as_accountant
from .plan import YEAR

TITLES = (
    *("Nivel", "Transaccional", "Código cuenta contable", "Nombre cuenta contable", "Identificación"),
    *("Nombre tercero", "Saldo inicial", "Movimiento débito", "Movimiento crédito", "Saldo final"),
)
# What each supplier has on each account, in hundredths of what it billed.
ACCOUNTS = (
    ("22050501", "Proveedores nacionales", 0, 115),
    ("23652501", "Retención servicios", 0, 4),
    ("24081001", "IVA descontable", 19, 0),
    ("51359501", "Otros servicios", 100, 0),
)


def _hundredth(place: int) -> int:
    return 2000 + place % 977


def _workbook(suppliers: int) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, TITLES)
        for block, (code, name, debit, credit) in enumerate(ACCOUNTS):
            for place in range(suppliers):
                party, size = (str(900_100_000 + 7 * place), f"Proveedor {place} SAS"), _hundredth(place)
                figures = 0, debit * size, credit * size, (debit - credit) * size
                sheet.write_row(1 + block * suppliers + place, 0, ("Auxiliar", "Sí", code, name, *party, *figures))
    return content.getvalue()


def upload(env: Environment, rows: int) -> int:
    values = {"file": base64.b64encode(_workbook(rows // len(ACCOUNTS))), "file_name": "balance.xlsx", **reports.PERIOD}
    return int(as_accountant(env)["l10n_co_exogena.trial.balance"].create(values).id)


def measure(env: Environment, balance_id: int, rows: int) -> dict[str, Any]:
    env = as_accountant(env)
    loading = reports.timed(env, env["l10n_co_exogena.trial.balance"].browse(balance_id).action_load)
    megabytes = reports.peak_megabytes()
    version = env["l10n_co_exogena.format"]._for_year(["1001"], YEAR)
    report = env[reports.REPORT].create({"format_id": version.id, **reports.PERIOD})
    computing = reports.timed(env, report.action_compute)
    found: Counter[str] = Counter()
    for row in report.total_ids:
        found[row.attribute] += round(row.total)
    billed = sum(map(_hundredth, range(rows // len(ACCOUNTS))))
    expected = {"pago": 100 * billed, "retp": 4 * billed}
    faults = [] if found == expected else [f"A trial balance gives {dict(found)} in 1001, not {expected}"]
    return {"seconds": loading, "megabytes": megabytes, "computing": computing, "faults": faults}
