"""Computing a long report in batches, and again only those whose contacts changed."""

from odoo import fields, models
from odoo.tools import SQL

from ...assembly.batches import packing, storage
from ...assembly.batches.run import Run
from ...ledger import bulk, planner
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
        for name in set(ROW_MODELS) - {"record"}:
            self._rows_model(name)._delete(self)
        query = "DELETE FROM l10n_co_exogena_record WHERE report_id = %s AND NOT %s"
        self.env.cr.execute(SQL(query, self.id, among("batch", run.kept_numbers)))
        names = [*packing.COLUMNS, *map(field_name, self.format_id._declaration.names), "position"]
        constants = {"report_id": self.id, "year": self.date_to.year, "second_key": 0}
        if run.held:
            lines = packing.in_order(run.held, *constants.values())
            bulk.copy_lines(self.env.cr, "l10n_co_exogena_record", [*names, *constants], lines)
        else:
            self._store_waiting(run, names, constants)
        run.storage.mark_stored()
        self._set(batches_done=0)

    def _store_waiting(self, run: Run, names: list[str], constants: dict[str, int]) -> None:
        attributes = (
            SQL("attributes[%s]::numeric" if attribute.side else "attributes[%s]", place)
            for place, attribute in enumerate(self.format_id._declaration.attributes, 1)
        )
        values = [*map(SQL.identifier, packing.COLUMNS), *attributes, SQL("position"), *constants.values()]
        insert = SQL(
            "INSERT INTO l10n_co_exogena_record (%s) SELECT %s FROM (%s) record",
            SQL(", ").join(map(SQL.identifier, [*names, *constants])),
            SQL(", ").join(values),
            run.storage.waiting_records(in_order=not run.kept_numbers),
        )
        with planner.using(self.env.cr, planner.READING):
            self.env.cr.execute(insert)
            if run.kept_numbers:
                self._put_in_order()

    def _put_in_order(self) -> None:
        query = """
            UPDATE l10n_co_exogena_record record SET position = ordered.place
              FROM (SELECT * FROM (SELECT id, position, row_number() OVER (ORDER BY %s) AS place
                                     FROM l10n_co_exogena_record WHERE report_id = %s) ordered
                     WHERE position IS DISTINCT FROM place) ordered
             WHERE record.id = ordered.id AND record.report_id = %s
        """
        self.env.cr.execute(SQL(query, packing.ORDER, self.id, self.id))

    def action_mark_filed(self) -> bool:
        result: bool = super().action_mark_filed()
        storage.forget(self.env.cr, self.ids)
        return result
