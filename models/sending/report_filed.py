"""Marking a report as filed, and taking that back after a wrong click."""

from typing import Any

from markupsafe import Markup
from odoo import Command, api, fields, models
from odoo.exceptions import AccessError, UserError

from ...assembly.batches import storage
from ...muisca import clock
from ..shared import MANAGER_GROUP, dialog
from .report_files import ASKS


def copy_name(name: str) -> str:
    """Return a name that MUISCA does not take."""
    return f"copia_{clock.now():%Y-%m-%d}_{name}"


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    kept_attachment_ids = fields.Many2many(
        "ir.attachment",
        "l10n_co_exogena_report_kept_rel",
        string="Once marked as filed",
        readonly=True,
        copy=False,
        help="Copies of the files and receipts as they were when the report was marked as filed.",
    )

    def action_ask_filed(self) -> dict[str, Any]:
        """Ask which of these reports MUISCA accepted, to mark them all at once."""
        return self.env["l10n_co_exogena.filed.wizard"]._ask(self)

    def action_ask_filing_details(self) -> dict[str, Any]:
        self.ensure_one()._begin("generated")
        return dialog(self, self.env._("Mark as filed"), "report_mark_filed_form")

    def action_mark_filed(self) -> bool:
        self._begin("generated")
        for report in self:
            # Last year's files were not filed today. A user is asked for the day, and a script may add it later.
            if self.env.context.get(ASKS) or not report.needs_renumbering:
                report.request_ids.filtered(lambda request: not request.filed_on).filed_on = clock.now().date()
            report._mark_filed()
        return True

    def action_mark_withdrawn(self) -> None:
        """Close a total replacement that has no records. DIAN takes no empty file, so the user settles it with DIAN."""
        self.ensure_one()._begin("computed")
        self._refuse_if_outdated()
        if not self.withdraws_all:
            raise UserError(self.env._("Only a total replacement that leaves no record can be marked as withdrawn."))
        self._mark_filed()
        self.message_post(body=self.env._("Marked as withdrawn: DIAN has annulled what was filed."))

    def _is_total_replacement(self) -> bool:
        return self.send_concept == "replace" and not self._is_partial()

    def _mark_filed(self) -> None:
        self.env["l10n_co_exogena.settings"]._lock(self.company_id)
        self._set(state="filed")
        self.file_ids._note_download(self.attachment_ids)
        if self._is_total_replacement():
            self._filed_before()._set(state="replaced")
        self._reset_dependents()
        storage.forget(self.env.cr, self.ids)
        self.sudo().activity_unlink(["l10n_co_exogena.activity_review"])

    def action_ask_take_back(self) -> dict[str, Any]:
        self._check_take_back()
        wizard = self.env["l10n_co_exogena.take.back.wizard"]
        return dialog(wizard, self.env._("Mark as not filed"), default_report_id=self.id)

    def action_take_back(self, reason: str) -> bool:
        """Return a filed report to `generated`. Its files and their numbers stay."""
        self._check_take_back()
        if not (isinstance(reason, str) and reason.strip()):
            raise UserError(self.env._("Say why %s is not filed after all.", self.display_name))
        self._claim()
        self.env["l10n_co_exogena.settings"]._lock(self.company_id)
        copies = self._keep_copies()
        before = self.env._(
            "It was marked as filed on %(dates)s, with send numbers %(numbers)s. Request numbers: %(requests)s.",
            dates=sorted({str(request.filed_on) for request in self.request_ids if request.filed_on}),
            numbers=self.send_numbers,
            requests=self.request_ids.filtered("reference").mapped("reference") or "-",
        )
        body = Markup("<p>%s</p><p>%s</p>") % (self.env._("Marked as not filed. Reason: %s", reason.strip()), before)
        self._replaced_by_it()._set(state="filed")
        self._set(state="generated" if self.file_ids else "computed")
        self.request_ids.filed_on = False
        self._verdicts().unlink()
        self.message_post(body=body, attachment_ids=copies.ids)
        return True

    def _check_take_back(self) -> None:
        self.ensure_one().check_access("write")
        if not (self.env.su or self.env.user.has_group(MANAGER_GROUP)):
            raise AccessError(self.env._("Only an exógena manager can mark a report as not filed."))
        if not self.is_filed:
            raise UserError(self.env._("%s is not marked as filed.", self.display_name))
        if later := self._dependent_replacements()[-1:]:
            values = {"report": self.display_name, "replacement": later.display_name}
            if later.is_filed:
                text = self.env._("%(replacement)s corrects %(report)s. Mark that one as not filed first.", **values)
            else:
                text = self.env._("%(replacement)s is being prepared to correct %(report)s. Delete it first.", **values)
            raise UserError(text)

    def _dependent_replacements(self) -> models.Model:
        def depends(other: models.Model) -> bool:
            return bool(other.replaces_id == self or self in other.picked_record_ids.report_id or other._is_after(self))

        return self._overlapping().filtered(lambda other: other.send_concept == "replace" and depends(other))

    def _replaced_by_it(self) -> models.Model:
        """Return the reports that counted until this one was marked as filed."""
        if not self._is_total_replacement():
            return self.browse()
        replaced = self._overlapping().filtered(lambda other: other.state == "replaced" and self._covers(other))
        totals = [place for place, each in enumerate(replaced) if each._is_total_replacement()]
        return replaced[max(totals, default=0) :]

    def _keep_copies(self) -> models.Model:
        """Copy the files and receipts, which can now be discarded."""
        names = {file.attachment_id: file.name for file in self.sudo().file_ids} | self.request_ids._receipts()
        kept = set(self.sudo().kept_attachment_ids.mapped("checksum"))
        copies = self.env["ir.attachment"].sudo()
        for attachment, name in names.items():
            if attachment.checksum not in kept:
                copies |= self._attach(copy_name(name), attachment.raw)
        self._set(kept_attachment_ids=[Command.link(id_) for id_ in copies.ids])
        return copies

    @api.ondelete(at_uninstall=False)
    def _unlink_except_once_filed(self) -> None:
        for report in self.sudo().filtered("kept_attachment_ids"):
            name = report.display_name
            text = self.env._("%s was once marked as filed and keeps those files, so it cannot be deleted.", name)
            raise UserError(text)
