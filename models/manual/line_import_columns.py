"""How each column of an import's file is read. What its title says is shown, and the user can choose otherwise."""

from collections.abc import Sequence
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError, ValidationError

from ...sheets.headers import Columns
from ...sheets.layout import ColumnKey, FileColumn, column_keys
from ...sheets.payroll import GROSS_PAY, LEFT_OUT, SUBTOTAL


class LineImport(models.Model):
    _inherit = "l10n_co_exogena.import"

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

    def _assigned(self) -> dict[ColumnKey, str]:
        """A choice holds for a corrected file too, while the column keeps its title."""
        keys = column_keys((column.position, column.title or "") for column in self.column_ids)
        columns = zip(keys, self.column_ids, strict=True)
        return {key: column.target_id.attribute or LEFT_OUT for key, column in columns if column._is_assigned()}

    def _store_columns(self, columns: Sequence[FileColumn]) -> None:
        if not columns:
            return  # A file that cannot be read leaves the choices for the next one.
        assigned, keys = self._assigned(), column_keys((column.position, column.title) for column in columns)
        self._clear_parts("column", "target")
        titles = {"": self.env._("Do not import")} | Columns(self.format_id._declaration).titles
        self._part("target")._insert(self, ("attribute", "name"), titles.items())
        targets = {t.attribute or LEFT_OUT: t.id for t in self._part("target").search([("import_id", "=", self.id)])}
        rows = ((*c, targets.get(assigned.get(key, c.recognised))) for c, key in zip(columns, keys, strict=True))
        self._part("column")._insert(self, (*FileColumn._fields, "target_id"), rows)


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
