"""The dialog that starts a replacement of a filed report."""

import re
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ..models.reports.replacement import SCOPES

OF_REPORT = "[('report_id', '=', report_id)]"
RANGE = re.compile(r"([0-9]{1,6})(?:-([0-9]{1,6}))?")


class ReplacementWizard(models.TransientModel):
    _name = "l10n_co_exogena.replacement.wizard"
    _description = "Replace a filed exógena report"

    report_id = fields.Many2one("l10n_co_exogena.report", required=True, readonly=True, ondelete="cascade")
    scope = fields.Selection(SCOPES, "Kind of replacement", default="total", required=True)
    record_ids = fields.Many2many(
        "l10n_co_exogena.record", "l10n_co_exogena_replacement_wizard_record_rel", string="Records", domain=OF_REPORT
    )
    file_id = fields.Many2one(
        "l10n_co_exogena.file", "Sent file", compute="_compute_file_id", domain=OF_REPORT, store=True, readonly=False
    )
    positions = fields.Char("Positions in the file", help="As MUISCA lists the rejected records: 3, 17, 40-45")
    were_rejected = fields.Boolean(
        "MUISCA rejected these records",
        compute="_compute_were_rejected",
        store=True,
        readonly=False,
        help="DIAN does not have a rejected record. One that it accepted is withdrawn only by a total replacement.",
    )

    @api.depends("positions")
    def _compute_were_rejected(self) -> None:
        for wizard in self:
            wizard.were_rejected = wizard.were_rejected or bool(wizard.positions)

    @api.depends("report_id")
    def _compute_file_id(self) -> None:
        for wizard in self:
            wizard.file_id = wizard.report_id.file_ids[:1]

    def _records_at_positions(self) -> models.Model:
        file = self.file_id
        wanted: set[int] = set()
        for text in filter(None, re.split(r"[,;\s]+", re.sub(r"\s*-\s*", "-", self.positions or ""))):
            if file.report_id != self.report_id:
                raise UserError(self.env._("Choose the sent file that the positions are in."))
            found = RANGE.fullmatch(text)
            first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
            if not 1 <= first <= last <= file.record_count:
                names = {"text": text, "file": file.name, "count": file.record_count}
                raise UserError(
                    self.env._('"%(text)s" is no position in %(file)s, whose records go from 1 to %(count)s.', **names)
                )
            wanted.update(range(file.first_position + first - 1, file.first_position + last))
        return self.record_ids.search([("report_id", "=", self.report_id.id), ("position", "in", list(wanted))])

    def action_add_positions(self) -> dict[str, Any]:
        """Add the positions' records to the picked ones, so that those of another file can be typed."""
        picked = self.record_ids | self._records_at_positions()
        self.write({"record_ids": picked.ids, "positions": False, "were_rejected": self.were_rejected})
        return self._get_records_action(name=self.env._("Replace"), target="new")

    def action_create(self) -> dict[str, Any]:
        """Compute the replacement, so that the user sees what differs before any number is taken."""
        self.ensure_one().report_id._refuse_unless_replaceable()
        picked = self.record_ids | self._records_at_positions() if self.scope == "partial" else self.record_ids.browse()
        if self.scope == "partial" and not picked:
            raise UserError(self.env._("Pick the records to replace, or type their positions in the file."))
        return self.report_id._replacement(picked.ids, self.were_rejected).action_open()
