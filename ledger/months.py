"""A column of some stored records, laid out by the month of each item behind it."""

from decimal import Decimal

from odoo.sql_db import BaseCursor
from odoo.tools import SQL

from ..comparing.outcome import ENTRY, IMPORT, MANUAL, TRIAL_BALANCE
from . import planner, trace

# The concept, whether it is of natural persons, the source, its first and last month, and the amount as text.
Row = tuple[str, bool, str, int, int, str]


def groups(key: int, records: SQL, column: str, sign: int = 1) -> SQL:
    """Return the groups of items behind a column of some records, as `trace.groups` does for one figure."""
    query = """SELECT item_ids, shares, own.position, facts, factor * %s AS factor, concept, is_person
                 FROM (%s) record, LATERAL (%s) own"""
    return SQL(query, sign, records, trace.groups(key, SQL("record.trace -> %s", column)))


def by_month(cr: BaseCursor, key: int, records: SQL, column: str, year: int) -> list[Row]:
    """`records` is a query of (concept, is_person, trace). An import sums up the year until its date."""
    query = SQL(
        """
        WITH item AS MATERIALIZED (
            SELECT concept, is_person, unnest(item_ids) AS id, unnest(shares) * factor AS share FROM (%(groups)s) own),
        dated AS (
            SELECT concept, is_person, %(entry)s AS source, line.date AS first, line.date AS last, share
              FROM item, LATERAL (SELECT date FROM account_move_line WHERE id = item.id OFFSET 0) line
             WHERE line.date BETWEEN %(first)s::date AND %(last)s::date
             UNION ALL
            SELECT concept, is_person, %(trial)s, GREATEST(file.date_from, %(first)s::date), file.date_to, share
              FROM item JOIN l10n_co_exogena_trial_row own ON own.id = -item.id
              JOIN l10n_co_exogena_trial_balance file ON file.id = own.balance_id
             WHERE item.id < 0
             UNION ALL
            SELECT record.concept, is_person, CASE WHEN import_id IS NULL THEN %(manual)s ELSE %(imported)s END,
                   CASE WHEN import_id IS NULL THEN line.date ELSE %(first)s::date END, line.date, (pair ->> 1)::numeric
              FROM (%(records)s) record, jsonb_array_elements(trace -> 'manual' -> %(column)s) pair
              JOIN l10n_co_exogena_manual_line line ON line.id = (pair ->> 0)::int)
        SELECT COALESCE(concept, ''), is_person, source, extract(month FROM first)::int, extract(month FROM last)::int,
               round(sum(share), 2)::text
          FROM dated GROUP BY 1, 2, 3, 4, 5
        """,
        groups=groups(key, records, column),
        records=records,
        column=column,
        first=f"{year:04}-01-01",
        last=f"{year:04}-12-31",
        entry=ENTRY,
        trial=TRIAL_BALANCE,
        manual=MANUAL,
        imported=IMPORT,
    )
    return planner.fetch(cr, query, planner.READING | {"enable_nestloop": "on"})


def entries_of_size(cr: BaseCursor, shares: SQL, days: SQL, amount: int, allowance: int) -> list[str]:
    """Return the names of a few entries whose items' `shares` add up to about this amount."""
    query = """SELECT min(line.move_name)
                 FROM (%s) item, LATERAL (SELECT move_id, move_name, date FROM account_move_line
                                           WHERE id = item.id OFFSET 0) line
                WHERE %s GROUP BY line.move_id HAVING abs(sum(share) - %s) <= %s ORDER BY 1 LIMIT 4"""
    return [name for (name,) in planner.fetch(cr, SQL(query, shares, days, Decimal(amount), allowance))]
