"""Keeping the attachments of numbered files unchanged, and noticing when they are downloaded."""

from typing import Any

from odoo import api, models
from odoo.exceptions import UserError
from odoo.http import Stream

# Moving a file between the database and the filestore rewrites these with the same content.
STORAGE_FIELDS = {"raw", "mimetype"}
REPORT, REQUEST, FILING = "l10n_co_exogena.report", "l10n_co_exogena.request", "l10n_co_exogena.filing"
UNINDEXED = "l10n_co_exogena_unindexed"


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
            raise UserError(
                self.env._("%s is an exógena report's numbered file. It cannot be changed or deleted.", file.name)
            )
        kept = [("kept_attachment_ids", "in", ours.ids)]
        if ours.env[FILING].search_count(kept, limit=1):
            raise UserError(self.env._("This file may have been sent to DIAN. It cannot be changed or deleted."))
        if ours.env[REPORT].search_count(kept, limit=1):
            raise UserError(
                self.env._("This is the copy of what was once marked as filed. It cannot be changed or deleted.")
            )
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
