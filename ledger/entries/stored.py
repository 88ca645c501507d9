"""The period's reading, kept for the length of a transaction, with the links that it finds between entries."""

from collections.abc import Mapping
from uuid import uuid4

from odoo.tools import SQL

from .. import chart, planner
from ..books import Books, among
from . import later_moves, legs, moves, netted_moves, reading, reconciled
from .words import sql

# Fewer are read before a second worker would have started.
ENTRIES_TO_SHARE = 5000


class StoredReading:
    """Temporary tables that all the formats of one run share."""

    def __init__(self, books: Books) -> None:
        self.books = books
        self._name = f"l10n_co_exogena_{uuid4().hex}"
        self.parts, self.paid, self.pieces = (SQL.identifier(f"{self._name}_{n}") for n in ("part", "paid", "piece"))
        self.has_paid = self.has_links = False

    @classmethod
    def of(cls, books: Books) -> "StoredReading":
        return books.helper("reading", cls)

    def store(self) -> None:
        """Fill the tables, unless they are there. A commit, or a savepoint rolled back, takes them away."""
        if not self.books.fetch(SQL("SELECT to_regclass(%s)", f"pg_temp.{self._name}_part"))[0][0]:
            self._store()

    def _store(self) -> None:
        self._read()
        at_payment = sql("SELECT FROM %s WHERE operation = @WITHHELD_AT_PAYMENT LIMIT 1", self.parts)
        # With none, the query is only for its columns.
        limit = None if self.books.fetch(at_payment) else 0
        paid = self._create(self.paid, SQL("%s LIMIT %s", self._paid(), limit))
        with planner.using(self.books.env.cr, planner.READING):
            has_pieces = self._follow_moves()
        self.has_paid, self.has_links = bool(paid), bool(paid) or has_pieces

    def _read(self) -> None:
        def keep(parts: SQL, settings: Mapping[str, str]) -> None:
            self._create(self.parts, SQL("SELECT *, %s FROM (%s) part", moves.NOTHING_CHOSEN, parts), settings)

        books, ids = self.books, legs.entries_to_read(self.books)
        if len(ids) < ENTRIES_TO_SHARE:
            keep(reading.query(books, ids), planner.READING)
            return
        halves = [reading.query(books, half) for half in (ids[: len(ids) // 2], ids[len(ids) // 2 :])]
        with planner.side_by_side(books.env.cr, reading.COLUMNS, halves) as parts:
            keep(parts, planner.SIDE_BY_SIDE)

    def _follow_moves(self) -> bool:
        """Find what each move took, the surest evidence first, and carry it over. Return whether any took anything."""
        books, parts, pieces = self.books, self.parts, self.pieces
        if books.fetch(SQL("%s LIMIT 1", moves.crossed(parts))):
            self._run(moves.uncross(books, parts))
        of_one = SQL("SELECT *, %s FROM (%s) piece", later_moves.MARKS, moves.of_one_item(books, parts))
        count = self._create(pieces, of_one)
        if books.fetch(SQL("SELECT FROM (%s) side WHERE %s LIMIT 1", moves.takers(parts), moves.is_not_in(pieces))):
            for find in (netted_moves.of_invoices_and_returns, moves.of_several_items):
                count += self._run(SQL("INSERT INTO %s %s", pieces, find(books, parts, pieces)))
        if not count:
            return False
        self._run(later_moves.mark_changes_of_party(pieces))
        while self._run(later_moves.pass_on(pieces)):
            pass
        self._run(later_moves.doubt_the_rest(pieces))
        self._run(moves.carry_over(parts, pieces))
        return True

    def _run(self, statement: SQL) -> int:
        self.books.env.cr.execute(statement)
        return int(self.books.env.cr.rowcount)

    def _create(self, table: SQL, rows: SQL, settings: Mapping[str, str] = planner.READING) -> int:
        cr = self.books.env.cr
        count = planner.store(cr, table, rows, settings)
        if count:
            with planner.using(cr, planner.SAMPLING):
                cr.execute(SQL("ANALYZE %s", table))
        return count

    @property
    def linked_entries(self) -> SQL:
        """Return the entries that lend a base or a concept to a withholding in another."""
        return SQL("SELECT invoice_id FROM %s UNION SELECT move_id FROM %s", self.paid, self.pieces)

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
                       AND NOT EXISTS (SELECT FROM account_partial_reconcile WHERE exchange_move_id = due.move_id)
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
