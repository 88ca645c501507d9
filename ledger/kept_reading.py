"""What one step of a long computation has read, kept so that the next steps do not read it again.

It lasts only as long as that computation. What changes unseen meanwhile makes the finished report out of date.
"""

import json
from collections.abc import Sequence
from decimal import Decimal

from odoo.sql_db import BaseCursor
from odoo.tools import SQL

from ..reading.natures import Verdict
from ..reading.parts import Invoice
from ..reading.reclassifications import Reclassified
from ..reading.sharing import grouped
from . import bulk
from .books import Books
from .stored_parts import COLUMNS, DECLARED, StoredParts
from .verdicts import Verdicts

READINGS, PARTS = SQL.identifier("l10n_co_exogena_reading"), SQL.identifier("l10n_co_exogena_part")
NAMES = SQL(", ").join(map(SQL.identifier, COLUMNS))


def create_tables(cr: BaseCursor) -> None:
    cr.execute(SQL("CREATE TABLE IF NOT EXISTS %s (key int PRIMARY KEY, basis text, found text)", READINGS))
    cr.execute(SQL("CREATE TABLE IF NOT EXISTS %s (key int, %s)", PARTS, DECLARED))


def drop_tables(cr: BaseCursor) -> None:
    cr.execute(SQL("DROP TABLE IF EXISTS %s, %s", READINGS, PARTS))


def forget(cr: BaseCursor, keys: Sequence[int]) -> None:
    for table in (READINGS, PARTS):
        cr.execute(SQL("DELETE FROM %s WHERE key = ANY(%s::int[])", table, list(keys)))


def keep(books: Books, key: int, basis: str) -> None:
    """`basis` stands for the books that were read."""
    cr, verdicts, parts = books.env.cr, Verdicts.of(books), StoredParts.of(books)
    if books.fetch(SQL("SELECT FROM %s WHERE key = %s AND basis = %s", READINGS, key, basis)):
        return
    parts.store()
    forget(cr, [key])
    weighed = [
        [(id_, verdicts.account_ids[id_], each.number, each.party) for id_, each in own.items()]
        for own in (verdicts.spending, verdicts.income)
    ]
    # The withholdings of one payment share its very tuple of invoices.
    paid = [
        (ids, parts.invoices[ids[0]]) for ids in grouped(parts.invoices, lambda id_: id(parts.invoices[id_])).values()
    ]
    found = bulk.to_json([weighed, paid, parts.reclassified, sorted(parts.linked_ids)])
    cr.execute(SQL("INSERT INTO %s VALUES (%s, %s, %s)", READINGS, key, basis, found))
    cr.execute(SQL("INSERT INTO %s SELECT %s, %s FROM %s", PARTS, key, NAMES, parts.table))


def basis_of(cr: BaseCursor, key: int) -> str | None:
    cr.execute(SQL("SELECT basis FROM %s WHERE key = %s", READINGS, key))
    return next((basis for (basis,) in cr.fetchall()), None)


def take_up(books: Books, key: int) -> None:
    [(found,)] = books.fetch(SQL("SELECT found FROM %s WHERE key = %s", READINGS, key))
    weighed, paid, reclassified, linked_ids = json.loads(found)
    verdicts, parts = Verdicts.of(books), StoredParts.of(books)
    alike = {
        pair: Verdict.of(pair[0])._replace(party=pair[1]) for pair in {(*row[2:],) for own in weighed for row in own}
    }
    verdicts.spending, verdicts.income = (
        {id_: alike[number, party] for id_, _, number, party in own} for own in weighed
    )
    verdicts.account_ids.update((id_, account_id) for own in weighed for id_, account_id, *_ in own)
    for ids, invoices in paid:
        parts.invoices |= dict.fromkeys(ids, tuple(Invoice(*each[:2], *map(Decimal, each[2:])) for each in invoices))
    parts.reclassified = [Reclassified(origin, item, Decimal(fraction)) for origin, item, fraction in reclassified]
    parts.linked_ids = set(linked_ids)
    parts.kept = SQL("SELECT %s FROM %s WHERE key = %s", NAMES, PARTS, key)
