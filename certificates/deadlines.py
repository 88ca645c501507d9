"""When a certificate is due, and what it costs to be late (E.T. 667)."""

from datetime import date, timedelta
from decimal import Decimal

from dateutil.easter import easter

from .pieces import VAT, whole

VAT_DAYS = 15
FINE, REDUCED_TO, LEAST_FINE_UVT = Decimal("0.05"), Decimal("0.3"), 10


def due(kind: str, last_day: date) -> date:
    """Return 15 days after the period for VAT, and else the last business day of March."""
    if kind == VAT:
        return last_day + timedelta(VAT_DAYS)
    day = date(last_day.year + 1, 3, 31)
    # Only Holy Thursday and Good Friday can fall this late in March.
    holidays = {easter(day.year) - timedelta(days) for days in (2, 3)}
    while day.weekday() > 4 or day in holidays:
        day -= timedelta(1)
    return day


def fines(payments: int, uvt: int) -> tuple[int, int]:
    """Return the fine for the certificates of some payments, and what it falls to if they are issued in time."""
    least = LEAST_FINE_UVT * uvt
    return max(whole(payments * FINE), least), max(whole(payments * FINE * REDUCED_TO), least)
