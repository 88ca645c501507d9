"""DIAN's deadlines, by tax year and by the NIT's last digits."""

import csv
from datetime import date
from functools import cache
from typing import NamedTuple

from odoo.tools import file_open


class Deadline(NamedTuple):
    day: date
    # "published", or "worked_out" from the standing rule of business days.
    source: str


@cache
def _table() -> dict[tuple[int, bool, int], Deadline]:
    table: dict[tuple[int, bool, int], Deadline] = {}
    with file_open("l10n_co_exogena/data/catalogs/deadlines.csv") as file:
        for row in csv.DictReader(file):
            first, _, last = row["last_digits"].partition("-")
            # The last range is 96-00.
            endings = range(int(first), (int(last) or 100) + 1) if last else [int(first)]
            deadline = Deadline(date.fromisoformat(row["deadline"]), row["source"])
            table |= {(int(row["tax_year"]), row["filer"] == "large", ending % 100): deadline for ending in endings}
    return table


def deadline_of(year: int, nit: str, is_large_taxpayer: bool) -> Deadline | None:
    """Return the deadline of a NIT without its check digit. A large taxpayer goes by one digit, the others by two."""
    if not nit.isdecimal():
        return None
    return _table().get((year, is_large_taxpayer, int(nit[-1 if is_large_taxpayer else -2 :])))
