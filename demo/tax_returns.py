"""The year's returns, as the accountant filed them. March's form 350 left out a bill, for the comparison to find."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from odoo import models
from odoo.api import Environment

from .company import YEAR

SETTLEMENTS = ("Pago de retenciones", "Liquidación del IVA", "Pago del IVA y del ICA retenido", f"Cierre de {YEAR}")
FORGOTTEN_IN = 3


def _items(env: Environment, prefix: str) -> models.Model:
    year = [("date", ">=", f"{YEAR}-01-01"), ("date", "<=", f"{YEAR}-12-31"), ("parent_state", "=", "posted")]
    own = [("account_id.code", "=like", f"{prefix}%"), ("move_id.ref", "not in", SETTLEMENTS)]
    return env["account.move.line"].search([*year, *own])


def _returns(months: int, boxes: Iterable[tuple[int, models.Model, int]]) -> dict[int, dict[int, int]]:
    """Each box comes with its items, and with 1 if it counts debits or -1 if credits."""
    sums: dict[int, Counter[int]] = defaultdict(Counter)
    for box, items, side in boxes:
        for item in items:
            sums[(item.date.month - 1) // months + 1][box] += round(side * item.balance)
    return {period: {box: round(size, -3) for box, size in own.items()} for period, own in sums.items()}


def type_returns(env: Environment) -> None:
    withheld, sold, bought = (_items(env, prefix) for prefix in ("2365", "240805", "240810"))
    bills = withheld.filtered(lambda item: item.date.month == FORGOTTEN_IN and item.move_id.move_type == "in_invoice")
    withheld -= bills.sorted("balance")[:1]
    returned, recovered = sold.filtered("debit"), bought.filtered("credit")
    vat = [(67, (sold - returned) | recovered, -1), (66, recovered, -1), (77, bought - recovered, 1), (79, returned, 1)]
    boxes = {
        "350": _returns(1, [(130, withheld, -1), (134, _items(env, "2367"), -1)]),
        "300": _returns(2, [*vat, (85, _items(env, "135517"), 1)]),
        "110": _returns(12, [(106, _items(env, "135515"), 1)]),
    }
    filing = env["l10n_co_exogena.filing"]._of(env.company, YEAR)
    filing.action_open_comparison()
    for own in filing.tax_return_ids:
        own.boxes = boxes[own.form]
