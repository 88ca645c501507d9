"""Naming the columns of a layout that the addon does not know, once for each company."""

import base64
from typing import Any

from odoo import Command, api, fields, models
from odoo.exceptions import UserError

from ...sheets.cells import excerpt
from ...sheets.texts import text_of
from ...sheets.trial_balance import columns, file
from ...sheets.trial_balance.columns import Columns
from ..shared import labels

ROLES = [
    ("code", "Account code"),
    ("account", "Account name"),
    ("number", "Third party's identification"),
    ("digit", "Check digit"),
    ("name", "Third party's name"),
    ("opening", "Opening balance"),
    ("opening_credit", "Opening balance, credit side"),
    ("debit", "Debits"),
    ("credit", "Credits"),
    ("closing", "Closing balance"),
    ("closing_credit", "Closing balance, credit side"),
    ("level", "Level"),
    ("is_posted_to", "Whether it takes entries"),
]
ROWS_SAMPLED, SAMPLES = 200, 3


class Layout(models.Model):
    _name = "l10n_co_exogena.trial.layout"
    _description = "Named columns of a trial balance"

    company_id = fields.Many2one("res.company", required=True, ondelete="cascade")
    signature = fields.Char(required=True)
    columns = fields.Json()

    _signature_unique = models.UniqueIndex("(company_id, md5(signature))")


class Column(models.Model):
    _name = "l10n_co_exogena.trial.column"
    _description = "Column of a trial balance"
    _order = "place"

    balance_id = fields.Many2one("l10n_co_exogena.trial.balance", required=True, readonly=True, ondelete="cascade")
    place = fields.Integer(readonly=True)
    title = fields.Char("Title in the file", readonly=True)
    samples = fields.Char("First values", readonly=True)
    role = fields.Selection(ROLES, "What it holds")


class TrialBalance(models.Model):
    _inherit = "l10n_co_exogena.trial.balance"

    column_ids = fields.One2many(Column._name, "balance_id", "Columns", copy=False)
    signature = fields.Char(readonly=True, copy=False, help="That of the titles whose columns are being named.")

    def _content(self, name: str = "file") -> bytes:
        return base64.b64decode(self.with_context(bin_size=False)[name] or b"")

    def _layouts(self) -> models.Model:
        return self.env[Layout._name].sudo().search([("company_id", "=", self.company_id.id)])

    def _named_now(self) -> dict[str, Columns]:
        if not self.column_ids:
            return {}
        named, roles = self.column_ids.filtered("role").grouped("role"), labels(self.column_ids, "role")
        if lacking := [roles[role] for role in columns.NEEDED if role not in named]:
            raise UserError(self.env._("Say which column holds: %s.", ", ".join(lacking)))
        if repeated := [roles[role] for role, own in named.items() if len(own) > 1]:
            raise UserError(self.env._("Only one column can hold: %s.", ", ".join(repeated)))
        return {self.signature: {role: column.place for role, column in named.items()}}

    def _remembered(self) -> dict[str, Columns]:
        return {layout.signature: layout.columns for layout in self._layouts()}

    def _remember(self) -> None:
        for signature, named in self._named_now().items():
            self._layouts().filtered(lambda layout, own=signature: layout.signature == own).unlink()
            self._layouts().create({"company_id": self.company_id.id, "signature": signature, "columns": named})
        self.sudo().column_ids.unlink()

    @api.onchange("file")
    def _onchange_file(self) -> None:
        self.column_ids = [Command.clear()]

    def action_name_columns(self) -> None:
        """Show each column with its first values, and what its title suggests."""
        self.ensure_one().check_access("write")
        with self._refusing():
            table = file.find(self._content(), self._remembered())
            lines = [line for line, _ in zip(table.source.lines(), range(ROWS_SAMPLED), strict=False)]
        roles = {place: role for role, place in columns.of(table.header.cells, self._remembered()).items()}
        values: list[Any] = [Command.clear()]
        for place in range(max(len(line.cells) for line in lines)):
            cells = [table.header.at(place), *(line.at(place) for line in lines if line.number > table.header.number)]
            title, *texts = (text if isinstance(text := text_of(cell), str) else "" for cell in cells)
            samples = " · ".join(map(excerpt, list(dict.fromkeys(filter(None, texts)))[:SAMPLES]))
            role = roles.get(place) if roles.get(place) in dict(ROLES) else False
            if title or samples:
                values.append(Command.create({"place": place, "title": title, "samples": samples, "role": role}))
        self.sudo().write({"column_ids": values, "signature": columns.signature(table.header.cells)})
