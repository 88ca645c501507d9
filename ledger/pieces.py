"""Where the pieces of a year's certificates are kept, and how a format's figures become them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from odoo.sql_db import BaseCursor
from odoo.tools import SQL

from ..certificates.pieces import INCOME, LABOUR, PAID, VAT, Period, Piece
from . import bulk, planner, trace
from .books import among, int_array

NAME = "l10n_co_exogena_piece"
TABLE = SQL.identifier(NAME)
AMOUNTS = ("amount", "base", "borne", "vat", "rate")
# In 1001: what undoes an earlier year, which is reported as a positive figure; and other taxes than these.
EARLIER_YEAR, OTHER_TAXES = "5028", ("5053", "5054", "5086")
# Not kinds of certificate: an issue of 1001 or of 2276 that bears on a third party. Its place is the number.
DOUBTS = {"1001": "doubt", "2276": "labour_doubt"}


def create_table(cr: BaseCursor) -> None:
    cr.execute(
        """
        CREATE TABLE IF NOT EXISTS l10n_co_exogena_piece (
            survey_id int NOT NULL REFERENCES l10n_co_exogena_survey ON DELETE CASCADE,
            kind text NOT NULL, contact int NOT NULL, day date NOT NULL, amount numeric NOT NULL, place text,
            entry_id int, item_id int, manual_line_id int, since date, is_late bool, base numeric, borne numeric,
            vat numeric, rate numeric, concept text, bill_id int, bill_day date, undone_ids int[], doubt text);
        CREATE INDEX IF NOT EXISTS l10n_co_exogena_piece_contact ON l10n_co_exogena_piece (survey_id, contact)
        """
    )


def drop_table(cr: BaseCursor) -> None:
    cr.execute(SQL("DROP TABLE IF EXISTS %s", TABLE))


class Store:
    def __init__(self, cr: BaseCursor, survey_id: int) -> None:
        self.cr, self.survey_id = cr, survey_id
        self._own = SQL("survey_id = %s", survey_id)

    def clear(self) -> None:
        self.cr.execute(SQL("DELETE FROM %s WHERE %s", TABLE, self._own))

    def add(self, pieces: Sequence[Piece]) -> None:
        rows = ((self.survey_id, *piece[:-2], int_array(piece.undone_ids), piece.doubt) for piece in pieces)
        bulk.copy(self.cr, NAME, ("survey_id", *Piece._fields), rows)

    def _columns(self) -> SQL:
        return SQL(", ").join(
            SQL("%s::text" if name in AMOUNTS else "%s", SQL.identifier(name)) for name in Piece._fields
        )

    def of(self, contact_ids: Iterable[int] | None = None) -> list[Piece]:
        whose = SQL("TRUE") if contact_ids is None else among("contact", contact_ids)
        query = "SELECT %s FROM %s piece WHERE %s AND %s ORDER BY day, entry_id, item_id, manual_line_id, place, amount"
        return list(map(_piece, planner.fetch(self.cr, SQL(query, self._columns(), TABLE, self._own, whose))))

    def contact_ids(self) -> list[int]:
        query = SQL(
            "SELECT DISTINCT contact FROM %s WHERE %s AND kind <> ALL(%s)", TABLE, self._own, [*DOUBTS.values()]
        )
        return [id_ for (id_,) in planner.fetch(self.cr, query)]

    @property
    def _is_withheld(self) -> SQL:
        return SQL("%s AND kind IN %s AND item_id > 0", self._own, (INCOME, VAT))

    def withholding_entry_ids(self) -> list[int]:
        query = SQL("SELECT DISTINCT entry_id FROM %s WHERE %s", TABLE, self._is_withheld)
        return [id_ for (id_,) in planner.fetch(self.cr, query)]

    def take_withholdings(self, entry_ids: Collection[int]) -> list[Piece]:
        """Remove and return what the formats report as withheld in some entries, to be stored again with its bases."""
        own = SQL("%s AND %s", self._is_withheld, among("entry_id", entry_ids))
        self.cr.execute(SQL("DELETE FROM %s WHERE %s RETURNING %s", TABLE, own, self._columns()))
        return list(map(_piece, self.cr.fetchall()))

    def add_figures(self, records: SQL, key: int, kinds: Mapping[str, str], year: Period) -> None:
        """Lay some columns of a trial's records out by item, row and manual line. `kinds` says what each column is.

        An imported line sums up the time since the import before it, and a trial balance's row that of its file.
        """
        query = SQL(
            """
            WITH figure AS MATERIALIZED (
                SELECT row_number() OVER () AS id, wanted.kind, contact_key AS contact, trace -> wanted.name AS steps,
                       CASE WHEN wanted.kind = %(labour)s THEN wanted.name ELSE COALESCE(concept, '') END AS place,
                       COALESCE(trace -> 'manual' -> wanted.name, '[]') AS manual,
                       concept IS NOT DISTINCT FROM %(earlier)s AS is_late
                  FROM (%(records)s) record, unnest(%(names)s::text[], %(kinds)s::text[]) wanted (name, kind)
                 WHERE trace ? wanted.name AND COALESCE(concept, '') <> ALL(%(other_taxes)s)),
            wanted AS MATERIALIZED (
                SELECT * FROM figure WHERE kind <> %(paid)s
                    OR NOT is_late AND contact IN (SELECT contact FROM figure WHERE kind <> %(paid)s)),
            item AS MATERIALIZED (SELECT wanted.id AS figure_id, item.* FROM wanted, LATERAL (%(items)s) item),
            share AS MATERIALIZED (
                SELECT wanted.id, line.date AS day, sum(item.share) AS amount, line.move_id AS entry_id,
                       CASE WHEN wanted.kind NOT IN (%(paid)s, %(labour)s) THEN line.id END AS item_id,
                       NULL::int AS manual_line_id, NULL::numeric AS base, NULL::bool AS is_imported,
                       NULL::date AS begun
                  FROM item JOIN wanted ON wanted.id = item.figure_id,
                       LATERAL (SELECT id, date, move_id FROM account_move_line WHERE id = item.id OFFSET 0) line
                 GROUP BY 1, 2, 4, 5
                 UNION ALL
                SELECT wanted.id, file.date_to, sum(item.share), NULL,
                       CASE WHEN wanted.kind NOT IN (%(paid)s, %(labour)s) THEN -own.id END, NULL,
                       sum(item.share * COALESCE(
                           NULLIF(own.base, 0) / NULLIF(own.credit, 0),
                           CASE WHEN wanted.kind = %(income)s THEN 100 / NULLIF(account.rate, 0) END)),
                       NULL, file.date_from
                  FROM item JOIN wanted ON wanted.id = item.figure_id
                  JOIN l10n_co_exogena_trial_row own ON own.id = -item.id
                  JOIN l10n_co_exogena_trial_account account ON account.id = own.account_id
                  JOIN l10n_co_exogena_trial_balance file ON file.id = own.balance_id
                 GROUP BY 1, 2, 5, 9
                 UNION ALL
                SELECT wanted.id, line.date, (pair ->> 1)::numeric, NULL, NULL, line.id,
                       CASE WHEN wanted.kind NOT IN (%(paid)s, %(labour)s)
                            THEN abs(line.base) * (pair ->> 1)::numeric / NULLIF(abs(line.amount), 0) END,
                       line.import_id IS NOT NULL, NULL
                  FROM wanted, jsonb_array_elements(manual) pair
                  JOIN l10n_co_exogena_manual_line line ON line.id = (pair ->> 0)::int),
            imported AS (
                SELECT day, is_imported, COALESCE(lag(day) OVER (ORDER BY day) + 1, %(first)s) AS since
                  FROM share WHERE is_imported GROUP BY day, is_imported),
            laid AS (
                SELECT id, day, amount, entry_id, item_id, manual_line_id, base, COALESCE(begun, since) AS since
                  FROM share LEFT JOIN imported USING (day, is_imported))
            INSERT INTO %(table)s (survey_id, kind, contact, place, is_late, day, since, entry_id, item_id,
                                   manual_line_id, amount, base)
            SELECT %(survey_id)s, kind, contact, place, is_late, day, since, entry_id, item_id, manual_line_id,
                   round(amount, 6) * turn, base * turn
              FROM laid JOIN (SELECT *, CASE WHEN is_late THEN -1 ELSE 1 END AS turn FROM wanted) wanted USING (id)
             WHERE amount <> 0
            """,
            records=records,
            names=list(kinds),
            kinds=list(kinds.values()),
            income=INCOME,
            items=trace.item_shares(trace.groups(key, SQL("wanted.steps"))),
            labour=LABOUR,
            paid=PAID,
            earlier=EARLIER_YEAR,
            other_taxes=list(OTHER_TAXES),
            first=year.first,
            table=TABLE,
            survey_id=self.survey_id,
        )
        with planner.using(self.cr, planner.READING | {"enable_nestloop": "on"}):
            self.cr.execute(query)


def _piece(row: Sequence[Any]) -> Piece:
    given: dict[str, Any] = {name: value for name, value in zip(Piece._fields, row, strict=True) if value is not None}
    given |= {name: Decimal(given[name]) for name in AMOUNTS if name in given}
    given["undone_ids"] = tuple(given.get("undone_ids", ()))
    return Piece(**given)
