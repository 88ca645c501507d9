"""The period's reading, kept for the length of a transaction, with the links that it finds between entries."""

from collections.abc import Mapping
from uuid import uuid4

from odoo.tools import SQL

from .. import chart, planner
from ..books import Books, among
from . import reading, reconciled
from .words import sql


class StoredReading:
    """Temporary tables that all the formats of one run share."""

    def __init__(self, books: Books) -> None:
        self.books = books
        self._name = f"l10n_co_exogena_{uuid4().hex}"
        self.parts, self.paid, self.moved = (SQL.identifier(f"{self._name}_{n}") for n in ("part", "paid", "moved"))
        self.has_links = False

    @classmethod
    def of(cls, books: Books) -> "StoredReading":
        stored = books.remember("reading", lambda: cls(books))
        # A commit, or a savepoint rolled back, takes the tables away.
        if not books.fetch(SQL("SELECT to_regclass(%s)", f"pg_temp.{stored._name}_part"))[0][0]:
            stored._store()
        return stored

    def _store(self) -> None:
        self._create(self.parts, reading.query(self.books), planner.READING)
        self.has_links = bool(self._create(self.paid, self._paid()) + self._create(self.moved, self._moved()))

    def _create(self, table: SQL, rows: SQL, settings: Mapping[str, str] = planner.SCANNING) -> int:
        cr = self.books.env.cr
        count = planner.store(cr, table, rows, settings)
        if count:
            cr.execute(SQL("ANALYZE %s", table))
        return count

    @property
    def linked_entries(self) -> SQL:
        """Return the entries that lend a base or a concept to a withholding in another."""
        return SQL("SELECT invoice_id FROM %s UNION SELECT move_id FROM %s", self.paid, self.moved)

    def _paid(self) -> SQL:
        """Return the invoices of each withholding made at payment, and the share of each that its entry pays.

        An entry that holds the withholding alone pays little, and stands for the whole invoice.
        """
        return sql(
            """
            SELECT item_id, invoice_id, party, paid / total AS weight,
                   CASE WHEN bool_or(pays) THEN LEAST(paid / total, 1) ELSE 1 END AS fraction
              FROM (SELECT part.item_id, due.move_id AS invoice_id, part.other_id AS party, sum(match.amount) AS paid,
                           bool_or(EXISTS (SELECT FROM account_move_line other WHERE other.move_id = line.move_id
                                              AND other.balance * line.balance < 0 AND %(outside)s OFFSET 0)) AS pays,
                           (SELECT abs(sum(balance)) FROM account_move_line own
                             WHERE own.move_id = due.move_id AND own.account_id = due.account_id
                               AND own.partner_id IS NOT DISTINCT FROM due.partner_id
                               AND sign(own.balance) = sign(part.amount)) AS total
                      FROM %(parts)s part
                      JOIN account_move_line line ON line.move_id = part.move_id AND line.balance * part.amount < 0
                      JOIN %(matches)s match ON match.item_id = line.id
                      JOIN account_move_line due ON due.id = match.other_id
                     WHERE part.operation = @WITHHELD_AT_PAYMENT AND %(is_paying)s AND due.move_id <> line.move_id
                       AND COALESCE(line.l10n_co_exogena_partner_id, line.partner_id, due.partner_id) = part.other_id
                     GROUP BY part.item_id, part.other_id, part.amount, due.move_id, due.account_id, due.partner_id
                   ) paid
             WHERE total > 0 AND paid > 0 GROUP BY item_id, invoice_id, party, paid, total
            """,
            parts=self.parts,
            matches=reconciled.MATCHES,
            is_paying=reconciled.is_paying(self.books),
            outside=among("other.account_id", self.books.of_kind(*chart.OUTSIDE)),
        )

    def _moved(self) -> SQL:
        """Return the items that a later entry moved whole to another account, told by their third party and amount."""
        return sql(
            """
            WITH source AS MATERIALIZED (
                SELECT part.move_id, part.other_id, line.account_id, part.party, -line.balance AS balance,
                       row_number() OVER (PARTITION BY line.account_id, part.party, line.balance
                                          ORDER BY line.date, line.id) AS turn
                  FROM %(parts)s part JOIN account_move_line line ON line.id = part.item_id
                 WHERE part.operation = @MOVE AND part.other_id IS NOT NULL AND NOT part.is_turned AND NOT EXISTS (
                       SELECT FROM account_move WHERE reversed_entry_id = part.move_id AND state = 'posted'))
            SELECT origin.id AS origin_id, source.other_id AS target_id, source.move_id
              FROM source JOIN (
                   SELECT line.id, line.account_id, line.partner_id AS party, line.balance,
                          row_number() OVER (PARTITION BY line.account_id, line.partner_id, line.balance
                                             ORDER BY line.date, line.id) AS turn
                     FROM account_move_line line
                    WHERE %(posted)s AND line.account_id = ANY(ARRAY(SELECT DISTINCT account_id FROM source))
                      AND (line.account_id, line.partner_id, line.balance)
                          IN (SELECT account_id, party, balance FROM source)
                   ) origin USING (account_id, party, balance, turn)
            """,
            parts=self.parts,
            posted=self.books.posted(),
        )
