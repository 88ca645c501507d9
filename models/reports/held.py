"""What DIAN holds of some filed reports, and how other records differ from it. PostgreSQL compares, at any size."""

from collections.abc import Iterator
from itertools import repeat

from odoo import models
from odoo.tools import SQL

from ...assembly import differences
from ...ledger import planner
from ...ledger.books import among
from ..catalogs.attributes import columns

DIFFERENCES_A_READ = 10_000


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    def _keyed(self, records: SQL) -> SQL:
        """Return a query of (key, head, attributes), from one of records with their attributes as an array."""
        declaration = self.format_id._declaration
        key = SQL(", ").join(SQL("attributes[%s]", declaration.positions[name] + 1) for name in declaration.key)
        return SQL(
            """SELECT ROW(%s)::text AS key, ARRAY[concept, name, number, total::text]::text[] AS head, attributes
                 FROM (%s) record""",
            key,
            records,
        )

    def _stored(self, condition: SQL) -> SQL:
        query = """SELECT concept, name, number, total, ARRAY[%s] AS attributes
                     FROM l10n_co_exogena_record record WHERE %s OFFSET 0"""
        return self._keyed(SQL(query, columns(self.format_id._declaration.names), condition))

    def _own_records(self) -> SQL:
        return self._stored(SQL("report_id = %s", self.id))

    def _picked_records(self) -> SQL:
        return self._stored(among("record.id", self.picked_record_ids.ids))

    def _overlaid(self) -> SQL:
        """Return what DIAN holds of these filed reports: the whole one, with each partial one laid over it."""
        held = self[0]._own_records()
        for report in self[1:]:
            held = SQL(
                """SELECT * FROM (%(held)s) held
                    WHERE NOT EXISTS (SELECT FROM (%(picked)s UNION ALL %(own)s) later WHERE later.key = held.key)
                    UNION ALL %(own)s""",
                held=held,
                picked=report._picked_records(),
                own=report._own_records(),
            )
        return held

    def _differences(self, filed: SQL, new: SQL) -> Iterator[list[differences.Difference]]:
        """Yield how two queries of `_keyed` differ, some at a time."""
        query = SQL(
            """SELECT filed.head || filed.attributes, new.head || new.attributes
                 FROM (%s) filed FULL JOIN (%s) new USING (key)
                WHERE filed.attributes IS DISTINCT FROM new.attributes""",
            filed,
            new,
        )
        declaration = self.format_id._declaration
        for pairs in planner.stream(self.env.cr, query, repeat(DIFFERENCES_A_READ), planner.READING):
            yield [differences.between(declaration, *pair) for pair in pairs]
