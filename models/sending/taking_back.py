"""Taking back "filed" after a wrong click."""

from typing import Any

from markupsafe import Markup
from odoo import Command, api, fields, models
from odoo.exceptions import AccessError, UserError

from ...muisca import clock
from ..shared import MANAGER_GROUP, window
from .ir_attachment import REQUEST, UNINDEXED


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

    def action_ask_take_back(self) -> dict[str, Any]:
        self._check_take_back()
        model, context = "l10n_co_exogena.take.back.wizard", {"default_report_id": self.id}
        return window(self.env._("Mark as not filed"), model, (False, "form"), target="new", context=context)

    def action_take_back(self, reason: str) -> bool:
        """Return a filed report to `generated`. Its files and their numbers stay."""
        self._check_take_back()
        if not (isinstance(reason, str) and reason.strip()):
            raise UserError(self.env._("Say why %s is not filed after all.", self.display_name))
        self._claim()
        self.env["l10n_co_exogena.settings"]._lock(self.company_id)
        copies = self._keep_copies()
        body = Markup("<p>%s</p><p>%s</p>") % (
            self.env._("Marked as not filed. Reason: %s", reason.strip()),
            self.env._(
                "It was marked as filed on %(dates)s, with send numbers %(numbers)s. Request numbers: %(requests)s.",
                dates=sorted({str(request.filed_on) for request in self.request_ids if request.filed_on}),
                numbers=self.send_numbers,
                requests=self.request_ids.filtered("reference").mapped("reference") or "-",
            ),
        )
        self._replaced_by_it()._set(state="filed")
        self._set(state="generated")
        self.request_ids.filed_on = False
        self._verdicts().unlink()
        self.message_post(body=body, attachment_ids=copies.ids)
        return True

    def _check_take_back(self) -> None:
        self.ensure_one()
        self.check_access("write")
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

    def _same_filing(self) -> models.Model:
        same = [(name, "=", self[name]) for name in ("date_from", "date_to")]
        return self.search(
            [*self._same_period_domain(), *same, ("format_id", "=", self.format_id.id)], order="computed_on, id"
        )

    def _dependent_replacements(self) -> models.Model:
        def depends(other: models.Model) -> bool:
            is_later = other.computed_on and (other.computed_on, other.id) > (self.computed_on, self.id)
            return bool(other.replaces_id == self or self in other.picked_record_ids.report_id or is_later)

        return self._same_filing().filtered(lambda other: other.send_concept == "replace" and depends(other))

    def _replaced_by_it(self) -> models.Model:
        """Return the reports that counted until this one was marked as filed."""
        if self.send_concept != "replace" or self._is_partial():
            return self.browse()
        replaced = self._same_filing().filtered(lambda other: other.state == "replaced")
        totals = [
            place for place, each in enumerate(replaced) if each.send_concept == "replace" and not each._is_partial()
        ]
        return replaced[max(totals, default=0) :]

    def _keep_copies(self) -> models.Model:
        """Copy the files and receipts, which can now be discarded. A copy's name is not one that MUISCA takes."""
        attachments = self.env["ir.attachment"].sudo().with_context(**{UNINDEXED: True})
        named = {file.attachment_id: file.name for file in self.sudo().file_ids}
        own = [("res_model", "=", REQUEST), ("res_field", "=", "receipt"), ("res_id", "in", self.request_ids.ids)]
        for receipt in attachments.search(own):
            named[receipt] = self.request_ids.browse(receipt.res_id).receipt_name or receipt.name
        kept, prefix = set(self.sudo().kept_attachment_ids.mapped("checksum")), f"copia_{clock.now():%Y-%m-%d}_"
        place = {"res_model": self._name, "res_id": self.id, "company_id": self.company_id.id, "public": False}
        copies = attachments.create(
            [
                {"name": prefix + name, "raw": each.raw, **place}
                for each, name in named.items()
                if each.checksum not in kept
            ]
        )
        self._set(kept_attachment_ids=[Command.link(id_) for id_ in copies.ids])
        return copies

    @api.ondelete(at_uninstall=False)
    def _unlink_except_once_filed(self) -> None:
        for report in self.sudo().filtered("kept_attachment_ids"):
            raise UserError(
                self.env._(
                    "%s was once marked as filed and keeps those files, so it cannot be deleted.", report.display_name
                )
            )
