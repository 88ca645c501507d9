"""What an import shows before anything is added: its rows, totals and problems, and how its columns are read."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError, ValidationError
from odoo.fields import Domain
from odoo.tools import SQL

from ...ledger import bulk
from ...muisca.formats import TREATMENTS
from ...muisca.identification import DOCUMENT_TYPES
from ...muisca.problems import CAUSES
from ...sheets.entries import Entry, line_amounts
from ...sheets.headers import Columns
from ...sheets.layout import ColumnKey, FileColumn, column_keys
from ...sheets.manual_lines import Finding
from ...sheets.payroll import GROSS_PAY, LEFT_OUT, SUBTOTAL
from ..shared import SEVERITIES, Pesos, window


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
    column_ids = fields.One2many("l10n_co_exogena.import.column", "import_id", "Columns", copy=False)
    columns_note = fields.Text("How its columns are read", compute="_compute_columns_note")

    @api.depends("column_ids.target_id")
    @api.depends_context("lang")
    def _compute_columns_note(self) -> None:
        """Name the columns that add up, that go to an amount with another title, or that are not imported."""
        for each in self:
            amounts = [amount.name for amount in each.format_id._declaration.amounts] if each.format_id else []
            filled, notes = each.column_ids.filtered("sample"), []
            for target, columns in filled.grouped("target_id").items():
                titles = " + ".join(column.title or column.letter for column in columns)
                if target.attribute in amounts and titles != target.name:
                    notes.append(f"{titles} → {target.name}")
            if unused := filled.filtered(lambda column: column.target_id.attribute in (False, GROSS_PAY, SUBTOTAL)):
                notes.append(self.env._("Not imported: %s.", ", ".join(c.title or c.letter for c in unused)))
            each.columns_note = "\n".join(notes)

    def _part(self, name: str) -> models.Model:
        return self.env[f"l10n_co_exogena.import.{name}"]

    def _add_parts(self, part: str, names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
        id_, model = self.id, self._part(part)
        bulk.insert(model, ["import_id", *names], ((id_, *row) for row in rows))
        self.invalidate_recordset([name for name, field in self._fields.items() if field.comodel_name == model._name])

    def _clear_parts(self, *names: str) -> None:
        self.env.flush_all()
        for name in names:
            table = SQL.identifier(self._part(name)._table)
            self.env.cr.execute(SQL("DELETE FROM %s WHERE import_id = ANY(%s)", table, self.ids))
        self.env.invalidate_all()

    def _store_findings(self, findings: Iterable[Finding]) -> None:
        rows = ((row or 0, column, p.cause.severity, p.cause.code, json.dumps(p.values)) for row, column, p in findings)
        self._add_parts("problem", ("row_number", "column_title", "severity", "cause", "values"), rows)
        counts = dict(self._part("problem")._read_group([("import_id", "=", self.id)], ["severity"], ["__count"]))
        self._set(error_count=counts.get("error", 0), warning_count=counts.get("warning", 0))

    def _store_preview(self, entries: Sequence[Entry], findings: Sequence[Finding]) -> None:
        """Store all but the comparison with the books, which stays as it is."""
        compared = [Finding(None, "", CAUSES[each.cause](**each.values)) for each in self._comparison_problems()]
        self._clear_parts("problem", "total", "row")
        self._store_findings([*findings, *compared])
        self._add_parts("total", ("concept", "column_title", "total"), self._totals(entries))
        names = ("row_number", "concept", "total", "document_type", "number")
        party_names = ("name", "contact", "second_name", "second_contact")
        self._add_parts("row", names + party_names, self._rows(entries))
        parties = (party for entry in entries for party in entry.parties)
        matched = {party.identity.number or party.name: bool(party.match) for party in parties}
        known = sum(matched.values())
        self._set(state="preview", row_count=len(entries), matched_count=known, unmatched_count=len(matched) - known)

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
            document = (DOCUMENT_TYPES.get(identity.document_type), identity.number) if identity else (None, None)
            total = sum(amounts.get(name, 0) for name in totalled)
            yield [entry.row.number, entry.concept, total, *document, *(names + [None] * 4)[:4]]

    def _assigned(self) -> dict[ColumnKey, str]:
        """A choice holds for a corrected file too, while the column keeps its title."""
        keys = column_keys({column.position: column.title or "" for column in self.column_ids})
        return {keys[c.position]: c.target_id.attribute or LEFT_OUT for c in self.column_ids if c._is_assigned()}

    def _store_columns(self, columns: Sequence[FileColumn]) -> None:
        if not columns:
            return  # A file that cannot be read leaves the choices for the next one.
        assigned, keys = self._assigned(), column_keys({column.position: column.title for column in columns})
        self._clear_parts("column", "target")
        titles = {"": self.env._("Do not import")} | Columns(self.format_id._declaration).titles
        self._add_parts("target", ("attribute", "name"), titles.items())
        targets = {t.attribute or LEFT_OUT: t.id for t in self._part("target").search([("import_id", "=", self.id)])}
        rows = ((*c, targets.get(assigned.get(keys[c.position], c.recognised))) for c in columns)
        self._add_parts("column", (*FileColumn._fields, "target_id"), rows)

    def action_open_problems(self) -> dict[str, Any]:
        self.ensure_one()
        model = self._part("problem")._name
        return window(self.env._("Problems"), model, (False, "list"), domain=[("import_id", "=", self.id)])


class PreviewPart(models.AbstractModel):
    _name = "l10n_co_exogena.import.part"
    _description = "Part of an import's preview"

    import_id = fields.Many2one("l10n_co_exogena.import", required=True, readonly=True, ondelete="cascade", index=True)


class UploadProblem(models.AbstractModel):
    """Something wrong in an uploaded file, kept as a cause so that each reader gets their own language."""

    _name = "l10n_co_exogena.upload.problem"
    _description = "Problem in an uploaded file"
    _rec_name = "message"

    severity = fields.Selection(SEVERITIES, readonly=True)
    cause = fields.Char(readonly=True)
    values = fields.Json(readonly=True)
    message = fields.Text("Problem", compute="_compute_message", search="_search_message")

    @api.depends("cause", "values")
    @api.depends_context("lang")
    def _compute_message(self) -> None:
        for problem in self:
            problem.message = self.env["l10n_co_exogena.issue"]._text(CAUSES[problem.cause](**(problem.values or {})))

    def _search_message(self, operator: str, value: Any) -> Any:
        if operator not in ("like", "ilike"):
            return NotImplemented
        wanted = str(value).casefold()
        codes = [code for code, cause in CAUSES.items() if wanted in self.env._(cause.template).casefold()]
        return Domain("cause", "in", codes) | Domain("values", operator, value)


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


class Target(models.Model):
    _name = "l10n_co_exogena.import.target"
    _description = "What a column of a file to import can be read as"
    _inherit = ("l10n_co_exogena.import.part",)
    _log_access = False

    name = fields.Char(readonly=True)
    # Empty on the one that leaves a column out.
    attribute = fields.Char(readonly=True)


class ImportColumn(models.Model):
    _name = "l10n_co_exogena.import.column"
    _description = "Column of a file to import"
    _inherit = ("l10n_co_exogena.import.part",)
    _order = "position"
    _rec_name = "letter"
    _log_access = False

    position = fields.Integer(readonly=True, aggregator=None)
    letter = fields.Char("Column", readonly=True)
    title = fields.Char("Title in the file", readonly=True)
    sample = fields.Char("First values", readonly=True)
    recognised = fields.Char("Recognised as", readonly=True)
    target_id = fields.Many2one(
        "l10n_co_exogena.import.target", "Is read as", ondelete="cascade", domain="[('import_id', '=', import_id)]"
    )

    def _is_assigned(self) -> bool:
        return (self.target_id.attribute or LEFT_OUT) != self.recognised if self.recognised else bool(self.target_id)

    @api.constrains("target_id")
    def _check_target(self) -> None:
        for column in self.filtered(lambda column: column.target_id.import_id - column.import_id):
            raise ValidationError(self.env._("Choose one of the format's columns for column %s.", column.letter))

    def write(self, vals: dict[str, Any]) -> bool:
        self.check_access("write")
        if refused := vals.keys() - {"target_id"}:
            raise UserError(self.env._("An import's own actions set %s; it cannot be written.", ", ".join(refused)))
        self.import_id._refuse_if_imported()
        self.import_id._start_over()
        return super().write(vals)
