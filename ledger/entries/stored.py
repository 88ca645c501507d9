"""The period's reading, kept for the length of a transaction, with the links that it finds between entries."""

from uuid import uuid4

from odoo.tools import SQL

from .. import chart, planner
from ..books import Books, among
from . import reading, reconciled
from .words import sql

# What the user chose on an item holds for the move that takes it elsewhere.
NOTHING_CHOSEN = SQL("NULL::int AS own_party, NULL::int AS concept, FALSE AS non_deductible, FALSE AS left_out")


class StoredReading:
    """Temporary tables that all the formats of one run share."""

    def __init__(self, books: Books) -> None:
        self.books = books
        self._name = f"l10n_co_exogena_{uuid4().hex}"
        self.parts, self.paid, self.moved = (SQL.identifier(f"{self._name}_{n}") for n in ("part", "paid", "moved"))
        self.has_paid = self.has_links = False

    @classmethod
    def of(cls, books: Books) -> "StoredReading":
        return books.helper("reading", cls)

    def store(self) -> None:
        """Fill the tables, unless they are there. A commit, or a savepoint rolled back, takes them away."""
        if not self.books.fetch(SQL("SELECT to_regclass(%s)", f"pg_temp.{self._name}_part"))[0][0]:
            self._store()

    def _store(self) -> None:
        parts = SQL("SELECT *, %s FROM (%s) part", NOTHING_CHOSEN, reading.query(self.books))
        self._create(self.parts, parts)
        at_payment = sql("SELECT FROM %s WHERE operation = @WITHHELD_AT_PAYMENT LIMIT 1", self.parts)
        # With none, the query is only for its columns.
        limit = None if self.books.fetch(at_payment) else 0
        paid = self._create(self.paid, SQL("%s LIMIT %s", self._paid(), limit))
        moved = self._create(self.moved, self._moved())
        self.has_paid, self.has_links = bool(paid), bool(paid or moved)
        if moved:
            with planner.using(self.books.env.cr, planner.READING):
                self.books.env.cr.execute(self._carry_over())

    def _create(self, table: SQL, rows: SQL) -> int:
        cr = self.books.env.cr
        count = planner.store(cr, table, rows, planner.READING)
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

    def _moved(self) -> SQL:
        """Return the items that a later entry moved whole to another account, told by their third party and amount.

        A move usually takes a purchase or a sale away. Read the other way round, it takes a credit note.
        """
        return sql(
            """
            WITH source AS MATERIALIZED (
                SELECT item_id, move_id, other_id, is_taken_away, account_id, party, -amount AS balance,
                       row_number() OVER (PARTITION BY account_id, party, amount ORDER BY date, item_id) AS turn
                  FROM %(parts)s part
                 WHERE operation = @MOVE AND other_id IS NOT NULL AND is_whole AND NOT is_turned AND NOT EXISTS (
                       SELECT FROM account_move WHERE reversed_entry_id = part.move_id AND state = 'posted' OFFSET 0))
            SELECT DISTINCT ON (LEAST(item_id, other_id), GREATEST(item_id, other_id))
                   origin.id AS origin_id, source.item_id AS source_id, source.other_id AS target_id, source.move_id,
                   own_party, concept, non_deductible, left_out, is_refund, is_earlier
              FROM source JOIN (
                   SELECT line.id, line.account_id, line.partner_id AS party, line.balance,
                          row_number() OVER (PARTITION BY line.account_id, line.partner_id, line.balance
                                             ORDER BY line.date, line.id) AS turn,
                          line.l10n_co_exogena_partner_id AS own_party, line.l10n_co_exogena_concept_id AS concept,
                          line.l10n_co_exogena_non_deductible IS TRUE AS non_deductible,
                          line.l10n_co_exogena_left_out IS TRUE AS left_out,
                          (SELECT move_type IN ('in_refund', 'out_refund') FROM account_move WHERE id = line.move_id)
                              AS is_refund,
                          %(late)s OR line.id IN (SELECT item_id FROM %(parts)s WHERE operation = @EARLIER_RETURN)
                              AS is_earlier
                     FROM account_move_line line
                    WHERE %(posted)s AND line.account_id = ANY(ARRAY(SELECT DISTINCT account_id FROM source))
                      AND (line.account_id, line.partner_id, line.balance)
                          IN (SELECT account_id, party, balance FROM source)
                   ) origin USING (account_id, party, balance, turn)
             WHERE is_taken_away OR is_refund
             ORDER BY LEAST(item_id, other_id), GREATEST(item_id, other_id), is_taken_away DESC
            """,
            late=among("line.move_id", self.books.late_refund_move_ids),
            parts=self.parts,
            posted=self.books.posted(),
        )

    def _carry_over(self) -> SQL:
        """Give both sides of a move what its item was read as, and what the user chose on it.

        An item that was left out is not taken away a second time.
        """
        return sql(
            """
            UPDATE %(parts)s part
               SET own_party = origin.own_party, concept = origin.concept, non_deductible = origin.non_deductible,
                   left_out = origin.left_out AND part.item_id = origin.source_id,
                   document = CASE WHEN origin.is_refund AND part.document = $Document.SALE THEN $Document.SALE_REFUND
                                   ELSE part.document END,
                   operation = CASE WHEN origin.is_earlier THEN @EARLIER_RETURN ELSE part.operation END
              FROM (SELECT *, unnest(ARRAY[source_id, target_id]) AS item_id,
                           unnest(ARRAY[target_id, source_id]) AS other_id FROM %(moved)s) origin
             WHERE (part.item_id, part.other_id) = (origin.item_id, origin.other_id) AND part.operation = @MOVE
            """,
            parts=self.parts,
            moved=self.moved,
        )
