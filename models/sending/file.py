"""A numbered XML file of a report."""

from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ..shared import download

# The one change that a file takes. It is told by identity, which no remote call can have.
FREED = {"active": False, "attachment_id": False, "report_id": False}


class File(models.Model):
    """A numbered XML file. A discarded one stays archived for as long as its number is a gap."""

    _name = "l10n_co_exogena.file"
    _description = "Exógena file"
    _order = "year, number"

    active = fields.Boolean(default=True)
    company_id = fields.Many2one("res.company", required=True, ondelete="restrict")
    report_id = fields.Many2one("l10n_co_exogena.report", ondelete="restrict", index=True)
    name = fields.Char("File", required=True)
    year = fields.Integer("Year of sending", required=True, aggregator=None)
    number = fields.Integer("Send number", required=True, aggregator=None)
    first_position = fields.Integer(help="Its first record's place in the whole report.", aggregator=None)
    record_count = fields.Integer("Records")
    control_total = fields.Char(help="ValorTotal. In many formats it adds up codes, not pesos.")
    control_note = fields.Char("It adds up", compute="_compute_control_note")
    attachment_id = fields.Many2one("ir.attachment", ondelete="restrict", index="btree_not_null")

    _number_unique = models.UniqueIndex(
        "(company_id, year, number) WHERE active", "Another file of this company and year has this send number."
    )

    @api.depends_context("lang")
    def _compute_control_note(self) -> None:
        for file in self:
            declaration = file.report_id and file.report_id.format_id._declaration
            summed = declaration and declaration.by_name[declaration.control_total]
            if not summed or summed.side:
                file.control_note = summed.title if summed else False
            else:
                file.control_note = self.env._("Codes, not pesos: %s", summed.title)

    def write(self, vals: dict[str, Any]) -> bool:
        if vals is not FREED:
            raise UserError(self.env._("A numbered file cannot be changed."))
        return super().write(vals)

    @api.ondelete(at_uninstall=True)
    def _unlink_except_live(self) -> None:
        if any(self.mapped("active")):
            raise UserError(self.env._("A numbered file cannot be deleted. Discard its report's files instead."))

    def _free(self) -> None:
        attachments = self.attachment_id
        self.write(FREED)
        self.flush_recordset()
        attachments.unlink()

    def action_download(self) -> dict[str, Any]:
        self.ensure_one()
        self.check_access("read")
        return download(f"/web/content/{self.attachment_id.id}?download=true")
