"""Where a long report's progress is kept between steps, and where records wait until their report is whole."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cache
from itertools import count, repeat, starmap
from operator import attrgetter
from typing import Any

from odoo.sql_db import BaseCursor
from odoo.tools import SQL

from ...ledger import bulk, kept_reading
from ...ledger.parts import Placement
from ...ledger.readers import Amount
from ...muisca.problems import CAUSES, Problem
from ..result import AccountLine, Figure, Issue, PooledParty, Record, Result

# No attribute holds a control character.
SEPARATOR = "\x1f"
# A waiting record has these, and then all its attributes as one text.
COLUMNS = Record._fields[1:]
# The order of the records in the files. Only those that came all at once have a place.
ORDER = SQL('place, concept COLLATE "C" NULLS FIRST, number COLLATE "C" NULLS FIRST, contact_key::text COLLATE "C"')
TABLES = ("l10n_co_exogena_batch", "l10n_co_exogena_batch_record")
# All that is still needed of a placement once its batch is assembled.
_PLACE = attrgetter("concept", "column", "sign", "is_basis")


def create_tables(cr: BaseCursor) -> None:
    kept_reading.create_tables(cr)
    cr.execute(
        """
        CREATE TABLE IF NOT EXISTS l10n_co_exogena_batch (key int PRIMARY KEY, basis text NOT NULL, progress text);
        CREATE TABLE IF NOT EXISTS l10n_co_exogena_batch_record (
            key int NOT NULL, place int, concept text, name text, number text, second_name text, second_number text,
            contact_key int, second_key int, total numeric, manual_total numeric, is_pooled bool, trace jsonb,
            attributes text)
        """
    )


def drop_tables(cr: BaseCursor) -> None:
    kept_reading.drop_tables(cr)
    cr.execute(SQL("DROP TABLE IF EXISTS %s", SQL(", ").join(map(SQL.identifier, TABLES))))


def paused_trials(cr: BaseCursor) -> list[int]:
    paused = "SELECT key FROM %s WHERE key < 0"
    cr.execute(SQL("%s UNION %s", SQL(paused, SQL.identifier(TABLES[0])), SQL(paused, kept_reading.READINGS)))
    return [key for (key,) in cr.fetchall()]


def forget(cr: BaseCursor, keys: Sequence[int]) -> None:
    kept_reading.forget(cr, keys)
    for table in TABLES:
        cr.execute(SQL("DELETE FROM %s WHERE key = ANY(%s::int[])", SQL.identifier(table), list(keys)))


class Storage:
    """`key` is that of the computation's trace. `basis` stands for all that it depends on but its contacts."""

    def __init__(self, cr: BaseCursor, key: int, basis: str = "") -> None:
        self.cr, self.key, self.basis = cr, key, basis

    def load(self) -> Any:
        query = "SELECT progress FROM l10n_co_exogena_batch WHERE key = %s AND basis = %s"
        self.cr.execute(SQL(query, self.key, self.basis))
        return (row := self.cr.fetchone()) and json.loads(row[0])

    def save(self, progress: object) -> None:
        query = """INSERT INTO l10n_co_exogena_batch VALUES (%s, %s, %s)
                   ON CONFLICT (key) DO UPDATE SET (basis, progress) = (EXCLUDED.basis, EXCLUDED.progress)"""
        self.cr.execute(SQL(query, self.key, self.basis, bulk.to_json(progress)))

    def keep_records(self, records: Iterable[Record], in_order: bool = False) -> None:
        places = count(1) if in_order else repeat(None)
        rows = (
            (self.key, place, *each[1:-1], bulk.to_json(each.trace), SEPARATOR.join([text or "" for text in each.row]))
            for each, place in zip(records, places, strict=False)
        )
        bulk.copy(self.cr, "l10n_co_exogena_batch_record", ("key", "place", *COLUMNS, "attributes"), rows)

    def forget_records(self) -> None:
        self.cr.execute(SQL("DELETE FROM l10n_co_exogena_batch_record WHERE key = %s", self.key))

    def waiting_records(self) -> SQL:
        """Return a query of the records that wait, with their attributes as an array, and their position."""
        query = """
            SELECT %s, string_to_array(attributes, %s, '') AS attributes, row_number() OVER (ORDER BY %s) AS position
              FROM l10n_co_exogena_batch_record WHERE key = %s OFFSET 0
        """
        return SQL(query, SQL(", ").join(map(SQL.identifier, COLUMNS)), SEPARATOR, ORDER, self.key)


def pack(batches: Result) -> dict[str, Any]:
    """Return what batches have left as JSON can hold it, with decimals as text."""
    packed: dict[str, Any] = {**vars(batches), "concepts": sorted(batches.concepts), "accounts": []}
    for id_, line in batches.accounts.items():
        figures = [(each.amount, each.trace) for each in (line.named, line.pooled, *line.left_out.values())]
        packed["accounts"].append((id_, line.sign, line.rounding, line.destinations, list(line.left_out), figures))
    for name in ("issues", "objections"):
        packed[name] = [(each.problem.cause.code, each.problem.values, *each[1:]) for each in packed[name]]
    for name in ("pool", "withheld_alone"):
        packed[name] = [(a.position, a.account_id, a.balance, a.fraction, *_PLACE(a.placement)) for a in packed[name]]
    return packed


def unpack(packed: dict[str, Any]) -> Result:
    batches = replace(Result(**packed), concepts=set(packed["concepts"]), accounts={})
    for id_, sign, rounding, destinations, reasons, figures in packed["accounts"]:
        line = batches.accounts[id_] = AccountLine(sign, rounding=Decimal(rounding))
        line.named, line.pooled, *left_out = (Figure(Decimal(size), trace) for size, trace in figures)
        line.left_out = dict(zip(reasons, left_out, strict=True))
        line.destinations = {place: Decimal(size) for place, size in destinations.items()}
    batches.pooled = [PooledParty._make([*party, Decimal(size), trace]) for *party, size, trace in packed["pooled"]]
    batches.issues, batches.objections = (list(starmap(_issue, packed[name])) for name in ("issues", "objections"))
    batches.pool, batches.withheld_alone = (list(starmap(_amount, packed[name])) for name in ("pool", "withheld_alone"))
    return batches


def _issue(code: str, values: dict[str, Any], *rest: Any) -> Issue:
    issue = Issue(Problem(CAUSES[code], values), *rest)
    return issue._replace(amount=Decimal(issue.amount))


def _amount(position: int, account_id: int, balance: str, fraction: str | None, *place: Any) -> Amount:
    share = None if fraction is None else Decimal(fraction)
    return Amount(position, account_id, None, None, Decimal(balance), _placement(*place), 0, share)


@cache
def _placement(concept: str, column: str, sign: int, is_basis: bool) -> Placement:
    return Placement(concept, column, sign, is_basis=is_basis)
