"""Proof by account: what moved on the tax and payroll accounts and is in no file must have a reason in its own entry.

A debit to 2365 against a bank was paid to DIAN. The same debit against an income account has no reason.
"""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple

from . import chart
from . import payroll_chart as payroll
from .chart import Kind
from .outline import ROUNDING
from .roles import Role
from .sharing import ZERO, total

# Taxes owed, the year's income tax, and earlier years' results.
TAX_ACCOUNTS = ("24", "2615", "54", "36", "37")


class Moved(NamedTuple):
    code: str
    kind: Kind
    role: Role
    # Debit less credit, turned round in a reversal; and how much of that is on the accounts to prove, and in no file.
    amount: Decimal
    unreported: Decimal


def _left(entry: Sequence[Moved], is_reason: Callable[[Moved], object]) -> Decimal:
    """Return what is unreported, less the lines on the other side that give it a reason. Moves among them net out."""
    rest = total(line.unreported for line in entry)
    reasons = (line.amount - line.unreported for line in entry if line.amount * rest < 0 and is_reason(line))
    left = abs(rest) - abs(total(reasons))
    return left if left >= ROUNDING else ZERO


def _settles(line: Moved) -> bool:
    """Tell a line that pays DIAN, owes it, or offsets another tax."""
    if line.kind == Kind.PAYABLE:
        return line.role in (Role.DIAN, Role.NOBODY)
    return line.kind in (Kind.CASH, Kind.DEBT, *chart.TAX) or line.code.startswith(TAX_ACCOUNTS)


def withheld(entry: Sequence[Moved]) -> Decimal:
    """What was withheld leaves by being paid to DIAN. What comes in and is in no file can only be a move."""
    if total(line.unreported for line in entry) > 0:
        return _left(entry, lambda line: _settles(line) or line.kind == Kind.PAYABLE)
    return _left(entry, lambda line: line.kind in chart.TAX or line.code.startswith(TAX_ACCOUNTS))


def suffered(entry: Sequence[Moved]) -> Decimal:
    """It leaves in many ways: offset, refunded, written off. Beside a sale, only self-withholding stays out."""
    sells = any(line.amount < 0 and line.kind in (*chart.INCOME, Kind.RECEIVABLE) for line in entry)
    is_debit = total(line.unreported for line in entry) > 0
    return _left(entry, lambda line: line.kind in (Kind.SELF_WITHHELD, Kind.SUFFERED)) if sells and is_debit else ZERO


def vat(entry: Sequence[Moved]) -> Decimal:
    return _left(entry, _settles)


def pay(entry: Sequence[Moved]) -> Decimal:
    """What comes to be owed to workers was an expense, an advance or another debt to them."""
    if total(line.unreported for line in entry) > 0:
        return ZERO
    reasons = (*chart.COSTS, *chart.OUTSIDE, *chart.TAX, Kind.STOCK, Kind.ASSET)
    return _left(entry, lambda line: line.kind in reasons)


def contributions(entry: Sequence[Moved]) -> Decimal:
    """Beside pay, what is owed to a fund is the employer's expense, the workers' share, or a deduction for someone."""
    if not any(line.amount > 0 and payroll.is_pay(line.code) for line in entry):
        return ZERO
    owed = [line for line in entry if line.unreported and line.role not in (Role.BANK, Role.COOPERATIVE)]
    left = -total(line.unreported for line in owed if not line.code.startswith(payroll.FOR_OTHERS))
    left -= total(line.amount for line in entry if line.code.startswith(payroll.EMPLOYERS))
    is_unknown = any(not line.code.startswith(payroll.PLACED) for line in owed)
    return left if is_unknown and left >= ROUNDING else ZERO
