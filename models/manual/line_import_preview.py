"""What an import shows before anything is added: its rows, totals and problems."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Any

from odoo import api, fields, models
from odoo.tools import SQL

from ...muisca.formats import TREATMENTS
from ...muisca.identification import DOCUMENT_TYPES
from ...muisca.problems import CAUSES
from ...sheets.entries import Entry, line_amounts
from ...sheets.manual_lines import Finding
from ..shared import Pesos, window
from . import bulk


class LineImport(models.Model):
    _inherit = "l10n_co_exogena.import"

    problem_ids = fields.One2many("l10n_co_exogena.import.problem", "import_id", "Problems", readonly=True)
    total_ids = fields.One2many("l10n_co_exogena.import.total", "import_id", "Totals", readonly=True)
    row_ids = fields.One2many("l10n_co_exogena.import.row", "import_id", "Row list", readonly=True)
    row_count = fields.Integer("Rows", readonly=True, copy=False)
    error_count = fields.Integer("Errors", readonly=True, copy=False)
    warning_count = fields.Integer("Warnings", readonly=True, copy=False)
    matched_count = fields.Integer("Third parties that are contacts", readonly=True, copy=False)
    unmatched_count = fields.Integer("Other third parties", readonly=True, copy=False)

    def _part(self, name: str) -> models.Model:
        return self.env[f"l10n_co_exogena.import.{name}"]

    def _clear_parts(self, *names: str) -> None:
        self.env.flush_all()
        for name in names:
            table = SQL.identifier(self._part(name)._table)
            self.env.cr.execute(SQL("DELETE FROM %s WHERE import_id = ANY(%s)", table, self.ids))
        self.env.invalidate_all()

    def _store_findings(self, findings: Iterable[Finding]) -> None:
        problems = self._part("problem")
        problems._insert(
            self,
            ("row_number", "column_title", "severity", "cause", "values"),
            ((row or 0, column, p.cause.severity, p.cause.code, json.dumps(p.values)) for row, column, p in findings),
        )
        counts = dict(problems._read_group([("import_id", "=", self.id)], ["severity"], ["__count"]))
        self._set(error_count=counts.get("error", 0), warning_count=counts.get("warning", 0))

    def _store_preview(self, entries: Sequence[Entry], findings: Sequence[Finding]) -> None:
        """Store all but the comparison with the books, which stays as it is."""
        compared = [Finding(None, "", CAUSES[each.cause](**each.values)) for each in self._comparison_problems()]
        self._clear_parts("problem", "total", "row")
        self._store_findings([*findings, *compared])
        self._part("total")._insert(self, ("concept", "column_title", "total"), self._totals(entries))
        names = ("row_number", "concept", "total", "document_type", "number")
        party_names = ("name", "contact", "second_name", "second_contact")
        self._part("row")._insert(self, names + party_names, self._rows(entries))
        parties = (party for entry in entries for party in entry.parties)
        matched = {party.identity.number or party.name: bool(party.match) for party in parties}
        self._set(
            state="preview",
            row_count=len(entries),
            matched_count=sum(matched.values()),
            unmatched_count=len(matched) - sum(matched.values()),
        )

    def _totals(self, entries: Sequence[Entry]) -> Iterator[tuple[str | None, str, Decimal]]:
        """Each column's total with no concept, then its totals by concept."""
        totals: dict[str, dict[str, Decimal]] = defaultdict(lambda: defaultdict(Decimal))
        for entry in entries:
            for name, amount in entry.row.amounts.items():
                totals[name][entry.concept] += amount
        for attribute in self.format_id._declaration.amounts:
            if by_concept := totals[attribute.name]:
                yield None, attribute.title, sum(by_concept.values(), Decimal(0))
                yield from ((code, attribute.title, total) for code, total in sorted(by_concept.items()) if code)

    def _rows(self, entries: Sequence[Entry]) -> Iterator[list[Any]]:
        declaration, totalled = self.format_id._declaration, TREATMENTS[self.format_code].totalled
        for entry in entries:
            amounts = line_amounts(declaration, entry.row)
            identity = entry.parties[0].stored_identity if entry.parties else None
            names = [name for party in entry.parties for name in (party.name, party.match and party.match.name)]
            yield [
                entry.row.number,
                entry.concept,
                sum(amounts.get(name, 0) for name in totalled),
                *((DOCUMENT_TYPES.get(identity.document_type), identity.number) if identity else (None, None)),
                *(names + [None] * 4)[:4],
            ]

    def action_open_problems(self) -> dict[str, Any]:
        self.ensure_one()
        model = self._part("problem")._name
        return window(self.env._("Problems"), model, (False, "list"), domain=[("import_id", "=", self.id)])


class PreviewPart(models.AbstractModel):
    _name = "l10n_co_exogena.import.part"
    _description = "Part of an import's preview"

    import_id = fields.Many2one("l10n_co_exogena.import", required=True, readonly=True, ondelete="cascade", index=True)

    @api.model
    def _insert(self, owner: models.Model, names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
        id_ = owner.id
        bulk.insert(self, ["import_id", *names], ((id_, *row) for row in rows))
        owner.invalidate_recordset([name for name, field in owner._fields.items() if field.comodel_name == self._name])


class PreviewProblem(models.Model):
    _name = "l10n_co_exogena.import.problem"
    _description = "Problem in a file to import"
    _inherit = ("l10n_co_exogena.import.part", "l10n_co_exogena.upload.problem")
    _order = "severity, row_number, id"
    _log_access = False

    row_number = fields.Integer("Row", readonly=True, aggregator=None)
    column_title = fields.Char("Column", readonly=True)


class PreviewTotal(models.Model):
    _name = "l10n_co_exogena.import.total"
    _description = "Total of a file to import"
    _inherit = ("l10n_co_exogena.import.part",)
    _rec_name = "column_title"
    _log_access = False

    column_title = fields.Char("Column", readonly=True)
    concept = fields.Char(readonly=True)
    total = Pesos(readonly=True)


class PreviewRow(models.Model):
    _name = "l10n_co_exogena.import.row"
    _description = "Row of a file to import"
    _inherit = ("l10n_co_exogena.import.part",)
    _log_access = False

    row_number = fields.Integer("Row", readonly=True, aggregator=None)
    concept = fields.Char(readonly=True)
    document_type = fields.Char("Document type", readonly=True)
    number = fields.Char("Identification", readonly=True)
    name = fields.Char("Third party", readonly=True)
    contact = fields.Char("Merges with the contact", readonly=True)
    second_name = fields.Char("Beneficiary", readonly=True)
    second_contact = fields.Char("Beneficiary's contact", readonly=True)
    total = Pesos(readonly=True, help="The columns that make a record's total in this format.")
