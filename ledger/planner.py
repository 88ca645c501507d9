"""PostgreSQL's settings for the addon's large statements. They last for a statement or a block."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any
from uuid import uuid4

from odoo.sql_db import BaseCursor
from odoo.tools import SQL

# Compiling these statements takes longer than it saves.
SCANNING = {"jit": "off"}
SORTING = {**SCANNING, "work_mem": "32MB"}
READING = {
    **SORTING,
    # The tables are in memory by now, so looking some entries up beats reading them all.
    "random_page_cost": "1.1",
    "parallel_tuple_cost": "0.001",
    # A shared hash table of this size would not fit in a container's default shared memory.
    "enable_parallel_hash": "off",
    # Each worker then hashes all the entries for itself, so a second one costs more than it saves.
    "max_parallel_workers_per_gather": "1",
    "enable_incremental_sort": "off",
    # The planner cannot estimate joins between a reader's steps, and a nested loop there is quadratic.
    "enable_nestloop": "off",
    "enable_mergejoin": "off",
}
# Hashing holds the arrays of every group at once, and spills them to disk. And merging the workers' hashes of half a
# million contacts can take minutes, where sorting takes seconds.
SUMMING = {**READING, "enable_hashagg": "off"}
# For the different values of a column. With workers it takes longer, either way.
HASHING = {**SORTING, "max_parallel_workers_per_gather": "0"}
SWAP = """SELECT name, before, set_config(name, value, TRUE)
            FROM (SELECT *, current_setting(name) AS before FROM unnest(%s, %s) setting (name, value) OFFSET 0) own"""


def _swap(cr: BaseCursor, settings: Mapping[str, str]) -> dict[str, str]:
    """Change settings, and return what they were."""
    cr.execute(SWAP, [list(settings), list(settings.values())])
    return {name: before for name, before, _ in cr.fetchall()}


@contextmanager
def using(cr: BaseCursor, settings: Mapping[str, str]) -> Iterator[None]:
    before = _swap(cr, settings)
    yield
    # After an error the transaction or savepoint is rolled back, which undoes the settings too.
    _swap(cr, before)


def store(cr: BaseCursor, table: SQL, rows: SQL, settings: Mapping[str, str] = SCANNING) -> int:
    """Keep rows in a table that ends with the transaction, and count them. Unlike INSERT, this can use workers."""
    with using(cr, settings):
        cr.execute(SQL("CREATE TEMPORARY TABLE %s ON COMMIT DROP AS %s", table, rows))
        return cr.rowcount


def fetch(cr: BaseCursor, query: SQL, settings: Mapping[str, str] = SCANNING) -> list[Any]:
    with using(cr, settings):
        cr.execute(query)
        return cr.fetchall()


def stream(cr: BaseCursor, query: SQL, sizes: Iterable[int], settings: Mapping[str, str]) -> Iterator[list[Any]]:
    """Yield a query's rows, so many at a time. The connection is free in between."""
    name = SQL.identifier(f"exogena_{uuid4().hex}")
    with using(cr, {**settings, "cursor_tuple_fraction": "1"}):
        cr.execute(SQL("DECLARE %s NO SCROLL CURSOR FOR %s", name, query))
    for size in sizes:
        if not (rows := fetch(cr, SQL("FETCH %s FROM %s", size, name), settings)):
            break
        yield rows
    cr.execute(SQL("CLOSE %s", name))
