"""Computing a long report in batches, and again only those whose contacts changed."""

from odoo import fields, models
from odoo.tools import SQL

from ...assembly.batches import storage
from ...assembly.batches.run import Run
from ...ledger import planner
from ...ledger.books import among
from ...muisca.formats import TREATMENTS
from ..books.source_ledger import BooksCache
from ..catalogs.attributes import field_name
from ..shared import digest
from .computing import ROW_MODELS

LEDGER = "l10n_co_exogena.source.ledger"


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    batches_done = fields.Integer("Third parties done (%)", readonly=True, copy=False)

    def init(self) -> None:
        storage.create_tables(self.env.cr)
        return super().init()

    def _batch_run(self, cache: BooksCache, owner: int) -> Run | None:
        if self.format_id.source != LEDGER or not TREATMENTS[self.format_code].in_batches:
            return None
        waiting = storage.Storage(self.env.cr, owner, digest(self._fingerprint_of(cache, [])))
        inputs, manual_lines = self._source()._prepare(self.sudo(), cache, owner)
        return Run(inputs, manual_lines, waiting)

    def _compute_one(self, cache: BooksCache, until: float) -> None:
        if not (run := self._batch_run(cache, self.id)):
            return super()._compute_one(cache, until)
        source = self._source()
        if not (result := run.step(source._batch_size(), until, bool(self.batches_done), self._start_over)):
            self._set(state="queued", batches_done=run.percentage)
            return None
        source._complete(self.sudo(), run.inputs, result)
        if run.plan.batches:
            self._store_batches(run)
        else:
            self._store_records(result)
        return self._store(result, cache)

    def _store_batches(self, run: Run) -> None:
        """Put the records that wait in place of those that their batches gave before, and drop the other results."""
        cr, declaration, kept = self.env.cr, self.format_id._declaration, run.kept_numbers
        for name in set(ROW_MODELS) - {"record"}:
            self._rows_model(name)._delete(self)
        query = "DELETE FROM l10n_co_exogena_record WHERE report_id = %s AND NOT %s"
        cr.execute(SQL(query, self.id, among("batch", kept)))
        common = SQL(", ").join(map(SQL.identifier, ("batch", "position", *storage.RECORD_COLUMNS)))
        values = (
            SQL("attributes[%s]::numeric" if attribute.side else "attributes[%s]", place)
            for place, attribute in enumerate(declaration.attributes, 1)
        )
        insert = SQL(
            """
            INSERT INTO l10n_co_exogena_record (report_id, year, second_key, %s, %s)
            SELECT %s, %s, 0, %s, %s FROM (%s) record
            """,
            common,
            SQL(", ").join(SQL.identifier(field_name(name)) for name in declaration.names),
            self.id,
            str(self.date_to.year),
            common,
            SQL(", ").join(values),
            run.storage.waiting_records(in_order=not kept),
        )
        with planner.using(cr, planner.READING):
            cr.execute(insert)
            if kept:
                self._put_in_order()
        run.storage.mark_stored()
        self._set(batches_done=0)

    def _put_in_order(self) -> None:
        query = """
            UPDATE l10n_co_exogena_record record SET position = ordered.place
              FROM (SELECT * FROM (SELECT id, position, row_number() OVER (ORDER BY %s) AS place
                                     FROM l10n_co_exogena_record WHERE report_id = %s) ordered
                     WHERE position IS DISTINCT FROM place) ordered
             WHERE record.id = ordered.id AND record.report_id = %s
        """
        self.env.cr.execute(SQL(query, storage.ORDER, self.id, self.id))

    def action_mark_filed(self) -> bool:
        result: bool = super().action_mark_filed()
        storage.forget(self.env.cr, self.ids)
        return result
