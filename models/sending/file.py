"""A report's numbered XML files. Their attachments stay unchanged, and tell when they are downloaded."""

import re
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.http import Stream

from ..shared import download
from .counter import SendNumbers

# The only changes that a file takes. They are compared by identity, which no remote call can have.
FREED = {"active": False, "attachment_id": False, "report_id": False}
DOWNLOADED = {"is_downloaded": True}
FILE_NAME = re.compile(r"Dmuisca_[0-9]{9}(?P<year>[0-9]{4})(?P<number>[0-9]{8})\.xml")
# Moving a file between the database and the filestore rewrites these with the same content.
STORAGE_FIELDS = {"raw", "mimetype"}
REPORT, REQUEST, FILING = "l10n_co_exogena.report", "l10n_co_exogena.request", "l10n_co_exogena.filing"
UNINDEXED = "l10n_co_exogena_unindexed"


class File(models.Model):
    """A numbered XML file. A discarded one stays archived for as long as its number is a gap.

    A live one with no report is from before the addon was last uninstalled, and only keeps its number taken.
    """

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
    generated_on = fields.Date()
    is_downloaded = fields.Boolean("Downloaded", help="Its content has left the server, so it may have been sent.")
    status = fields.Selection(related="report_id.status", related_sudo=False)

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
        if vals is not FREED and vals is not DOWNLOADED:
            raise UserError(self.env._("A numbered file cannot be changed."))
        return super().write(vals)

    @api.ondelete(at_uninstall=True)
    def _unlink_except_live(self) -> None:
        if any(self.mapped("active")):
            raise UserError(self.env._("A numbered file cannot be deleted. Discard its report's files instead."))

    def _free(self) -> models.Model:
        """Give up the numbers. Return the attachments that were ever downloaded, and delete the others."""
        attachments = self.attachment_id
        kept = self.filtered("is_downloaded").attachment_id
        self.write(FREED)
        self.flush_recordset()
        (attachments - kept).unlink()
        return kept

    @api.model
    def _note_download(self, attachments: models.Model) -> None:
        files = self.sudo().search([("attachment_id", "in", attachments.ids), ("is_downloaded", "=", False)])
        files.write(DOWNLOADED)
        # On a read-only replica this fails before any content is read, and Odoo asks the main database instead.
        files.flush_recordset()

    def _send_numbers(self) -> str:
        return " - ".join(dict.fromkeys(str(file.number) for file in self[:1] + self[-1:]))

    def action_download(self) -> dict[str, Any]:
        self.ensure_one().check_access("read")
        return self.report_id._offer_files(download(f"/web/content/{self.attachment_id.id}?download=true"))

    @api.model
    def _leave_to_companies(self) -> None:
        """Before uninstalling: give each company its files that may have been sent, its receipts and its copies."""
        self.search([("active", "=", True)])._free()
        with_copies = [("kept_attachment_ids", "!=", False)]
        self.env[REPORT].search(with_copies)._set(kept_attachment_ids=False)
        self.env[FILING].search(with_copies).kept_attachment_ids = False
        own = [("res_model", "in", (REPORT, REQUEST, FILING)), ("res_field", "in", (False, "receipt"))]
        for attachment in self.env["ir.attachment"].search(own):
            record = self.env[attachment.res_model].browse(attachment.res_id).exists()
            owner = record.report_id if record._name == REQUEST else record
            values = {
                "name": (attachment.res_field and record.receipt_name) or attachment.name,
                "description": f"Información exógena: {owner.display_name or ''}",
                "company_id": (owner.company_id or attachment.company_id).id,
            }
            # Every user reads what is attached to a company's record. With no record, only administrators do.
            attachment.write(values | {"res_model": "res.company", "res_id": False, "res_field": False})

    @api.model
    def _take_up_numbers(self) -> None:
        """After installing again: count as used the numbers of the files that uninstalling left."""
        left = [("res_model", "=", "res.company"), ("name", "=like", "Dmuisca%"), ("company_id", "!=", False)]
        names = {
            (attachment.company_id, int(found["year"]), int(found["number"])): attachment.name
            for attachment in self.env["ir.attachment"].search(left)
            if (found := FILE_NAME.fullmatch(attachment.name))
        }
        for (filer, year, number), name in names.items():
            self.create({"company_id": filer.id, "name": name, "year": year, "number": number})
        for filer, year in {key[:2] for key in names}:
            numbers = SendNumbers(filer, year)
            numbers.next = max(numbers.live) + 1
            numbers.save()


class IrAttachment(models.Model):
    _inherit = "ir.attachment"

    @api.model
    def _index(self, *arguments: Any, **options: Any) -> Any:
        # The search index would be a second copy of each numbered file, in the database.
        return None if self.env.context.get(UNINDEXED) else super()._index(*arguments, **options)

    def _compute_raw(self) -> None:
        # The zip, mails, exports and remote calls all read the content here.
        self._l10n_co_exogena_hand_out()
        return super()._compute_raw()

    def _to_http_stream(self) -> Stream:
        self._l10n_co_exogena_hand_out()
        return super()._to_http_stream()

    def _l10n_co_exogena_own(self) -> models.Model:
        return self.sudo().filtered(lambda attachment: attachment.res_model in (REPORT, REQUEST, FILING))

    def _l10n_co_exogena_hand_out(self) -> None:
        if ours := self._l10n_co_exogena_own():
            ours._l10n_co_exogena_refuse_if_lost()
            self.env["l10n_co_exogena.file"]._note_download(ours)

    def _l10n_co_exogena_refuse_if_lost(self) -> None:
        """Odoo reads as empty a file that is missing from the filestore."""
        for attachment in self.sudo().filtered("store_fname"):
            if not attachment._file_read(attachment.store_fname, 1):
                text = self.env._(
                    "The content of %s is missing from the server. Ask your administrator to restore the database's "
                    "filestore. Files that were never sent can be discarded and generated again.",
                    attachment.name,
                )
                raise UserError(text)

    def _l10n_co_exogena_refuse_changes(self, operation: str) -> None:
        ours = self.exists()._l10n_co_exogena_own()
        if not ours:
            return
        # Access comes first, since the refusals name the file.
        ours.with_env(self.env).check_access(operation)
        if file := ours.env["l10n_co_exogena.file"].search([("attachment_id", "in", ours.ids)], limit=1):
            text = self.env._("%s is an exógena report's numbered file. It cannot be changed or deleted.", file.name)
            raise UserError(text)
        kept = [("kept_attachment_ids", "in", ours.ids)]
        if ours.env[FILING].search_count(kept, limit=1):
            raise UserError(self.env._("This file may have been sent to DIAN. It cannot be changed or deleted."))
        if ours.env[REPORT].search_count(kept, limit=1):
            text = self.env._("This is the copy of what was once marked as filed. It cannot be changed or deleted.")
            raise UserError(text)
        receipts = ours.filtered(lambda attachment: attachment.res_model == REQUEST and attachment.res_field)
        # Without its files a report is on its way out with the addon.
        ours.env[REQUEST].browse(receipts.mapped("res_id")).exists().report_id.filtered("file_ids")._refuse_if_filed()

    def _l10n_co_exogena_is_only_moved(self, vals: dict[str, Any]) -> bool:
        if not (vals.keys() == STORAGE_FIELDS and len(self) == 1 and self.env.is_admin()):
            return False
        checksum = isinstance(vals["raw"], bytes) and self._compute_checksum(vals["raw"])
        return bool(checksum) and (checksum, vals["mimetype"]) == (self.checksum, self.mimetype)

    def write(self, vals: dict[str, Any]) -> bool:
        # Odoo sends as a link an attachment that is too large for a mail.
        is_only_linked = self.env.su and vals.keys() == {"access_token"}
        if not (is_only_linked or self._l10n_co_exogena_is_only_moved(vals)):
            self._l10n_co_exogena_refuse_changes("write")
        return super().write(vals)

    def unlink(self) -> bool:
        self._l10n_co_exogena_refuse_changes("unlink")
        return super().unlink()
