"""How each column of an import's file is read. What its title says is shown, and the user can choose otherwise."""

from collections.abc import Sequence
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError, ValidationError

from ...sheets.headers import Columns
from ...sheets.manual_lines import FileColumn


class LineImport(models.Model):
    _inherit = "l10n_co_exogena.import"

    column_ids = fields.One2many("l10n_co_exogena.import.column", "import_id", "Columns", copy=False)

    def _assigned(self) -> dict[tuple[int, str], str]:
        """A choice holds for a corrected file too, while the column keeps its place and its title."""
        chosen = self.column_ids.filtered(lambda column: column._is_assigned())
        return {(column.position, column.title or ""): column.target_id.attribute or "" for column in chosen}

    def _store_columns(self, columns: Sequence[FileColumn]) -> None:
        assigned = self._assigned()
        self._clear_parts("column", "target")
        titles = {"": self.env._("Do not import")} | Columns(self.format_id._declaration).titles
        self._part("target")._insert(self, ("attribute", "name"), titles.items())
        targets = {t.attribute or "": t.id for t in self._part("target").search([("import_id", "=", self.id)])}
        self._part("column")._insert(
            self,
            (*FileColumn._fields, "target_id"),
            ((*c, targets.get(assigned.get((c.position, c.title), c.recognised or None))) for c in columns),
        )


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
        return self.target_id.attribute != self.recognised if self.recognised else bool(self.target_id)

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
