"""The requests in which a report's files are uploaded to MUISCA."""

from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

# The user may come by these after marking the report as filed.
RECEIPT_FIELDS = {"filed_on", "reference", "receipt", "receipt_name"}


class Request(models.Model):
    _name = "l10n_co_exogena.request"
    _description = "MUISCA request"
    _order = "report_id, id"
    _rec_name = "first_file_name"

    report_id = fields.Many2one("l10n_co_exogena.report", required=True, readonly=True, ondelete="cascade", index=True)
    first_file_name = fields.Char("First file's name", readonly=True)
    file_count = fields.Integer("Number of files", readonly=True)
    record_count = fields.Integer("Number of records", readonly=True)
    filed_on = fields.Date()
    reference = fields.Char("Request number")
    receipt = fields.Binary()
    receipt_name = fields.Char("Receipt's file name")

    def write(self, vals: dict[str, Any]) -> bool:
        self.check_access("write")
        if not vals.keys() <= RECEIPT_FIELDS:
            raise UserError(self.env._("Only a request's date, number and receipt can be entered."))
        for request in self.filtered(lambda request: request.report_id.is_filed):
            if any(request[name] for name in vals):
                raise request.report_id._filed_error()
        return super().write(vals)

    @api.ondelete(at_uninstall=True)
    def _unlink_except_filed(self) -> None:
        self.report_id._refuse_if_filed()
