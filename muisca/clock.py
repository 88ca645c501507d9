"""Bogotá time, which dates every file whatever the server's or the user's zone."""

from datetime import datetime, timedelta, timezone

# Colombia has kept this offset all year round since 1993.
_OFFSET = timedelta(hours=-5)


def to_bogota(utc: datetime) -> datetime:
    return utc + _OFFSET


def from_bogota(bogota: datetime) -> datetime:
    return bogota - _OFFSET


def now() -> datetime:
    return to_bogota(datetime.now(timezone.utc).replace(tzinfo=None, microsecond=0))
