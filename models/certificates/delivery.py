"""Handing certificates over: as files, through Odoo's mail queue, and on the portal."""

import io
import zipfile
from typing import Any

from markupsafe import Markup
from odoo import Command, api, fields, models
from odoo.exceptions import UserError
from odoo.tools import email_normalize_all

from ...certificates import content
from ...certificates.pieces import LABOUR
from ..shared import dialog, download
from .printing import stamped

MARKS = {"annulled": "ANULADO", "outdated": "DESACTUALIZADO"}
BODY = Markup(
    "<p>Buen día, %(name)s:</p><p>%(company)s le envía adjunto:</p><ul>%(listed)s</ul>"
    "<p>Cordialmente,<br/>%(company)s</p>"
)


class Certificate(models.Model):
    _inherit = "l10n_co_exogena.certificate"

    mail_id = fields.Many2one("mail.mail", ondelete="set null", readonly=True, copy=False, groups="base.group_system")
    mailed_to = fields.Char(readonly=True, copy=False)
    mail_state = fields.Selection(
        [("outgoing", "In the mail queue"), ("sent", "Sent"), ("failed", "Failed")],
        "Email",
        compute="_compute_mail_state",
    )

    @api.depends("mailed_to")
    def _compute_mail_state(self) -> None:
        states = {"outgoing": "outgoing", "exception": "failed", "cancel": "failed"}
        for each in self:
            each.mail_state = each.mailed_to and states.get(each._origin.sudo().mail_id.state, "sent")

    def _title(self) -> str:
        period = f"del {content.day_in_words(self.date_from)} al {content.day_in_words(self.date_to)}"
        return ", ".join(filter(None, [f"{content.KINDS[self.kind]} n.º {self.number}", self.municipality, period]))

    def _file(self, status: str) -> tuple[str, bytes]:
        """Return its name and content. An annulled one is stamped, while the stored PDF stays as it was issued."""
        attachment = self.sudo().attachment_id
        attachment._l10n_co_exogena_refuse_if_lost()
        name, document, mark = attachment.name, attachment.raw, MARKS.get(status, "")
        if self.state == "annulled":
            document = stamped(document, mark)
        return name.replace(".pdf", f"_{mark}.pdf") if mark else name, document

    def _zip(self) -> bytes:
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for each in self.sorted("id"):
                archive.writestr(*each._file(each.status))
                each.sudo().attachment_id.invalidate_recordset(["raw"])
        return buffer.getvalue()

    def _delivery(self) -> models.Model:
        self.check_access("read")
        if not self:
            raise UserError(self.env._("No certificate is issued yet."))
        return self.env["l10n_co_exogena.certificate.delivery"].create({"certificate_ids": [Command.set(self.ids)]})

    def action_download(self) -> dict[str, Any]:
        return download(f"/l10n_co_exogena/certificates/{self._delivery().id}")

    def action_send(self) -> dict[str, Any]:
        return dialog(self._delivery(), self.env._("Send by email"))

    def _address(self) -> str:
        own = self.partner_id or self.party_id
        contacts = (own,) if email_normalize_all(own.sudo().email) else self._readers(self.reader_ids.sorted("id"))
        return next((", ".join(found) for each in contacts if (found := email_normalize_all(each.sudo().email))), "")

    def _annul(self, replacement: models.Model | None = None) -> None:
        # Any others in the same mail are then to be sent again.
        self.sudo().mail_id.filtered(lambda mail: mail.state in ("outgoing", "exception")).cancel()
        return super()._annul(replacement)


class Delivery(models.TransientModel):
    _name = "l10n_co_exogena.certificate.delivery"
    _description = "Delivery of withholding certificates"

    certificate_ids = fields.Many2many(
        "l10n_co_exogena.certificate", "l10n_co_exogena_delivered", string="Certificates"
    )
    to_send_count = fields.Integer("To send", compute="_compute_groups")
    sent_count = fields.Integer("Already sent", compute="_compute_groups")
    unfit_count = fields.Integer("Annulled or out of date, and not sent", compute="_compute_groups")
    unaddressed_ids = fields.Many2many(
        "l10n_co_exogena.certificate", string="With no email address", compute="_compute_groups"
    )
    has_form_220 = fields.Boolean(compute="_compute_groups")

    def _groups(self) -> dict[str, models.Model]:
        def group(certificate: models.Model) -> str:
            if certificate.mail_state in ("outgoing", "sent"):
                return "sent"
            return "unfit" if certificate.status != "issued" else "to_send" if certificate._address() else "unaddressed"

        certificates = self.certificate_ids._origin
        return dict.fromkeys(("sent", "unfit", "to_send", "unaddressed"), certificates.browse()) | certificates.grouped(
            group
        )

    @api.depends("certificate_ids")
    def _compute_groups(self) -> None:
        for delivery in self:
            groups = delivery._groups()
            delivery.update({f"{name}_count": len(groups[name]) for name in ("to_send", "sent", "unfit")})
            delivery.unaddressed_ids = groups["unaddressed"]
            delivery.has_form_220 = LABOUR in groups["to_send"].mapped("kind")

    def action_send(self) -> None:
        """One mail for each third party. It belongs to no record, so that no chatter shows it."""
        self.ensure_one().check_access("write")
        self.env.invalidate_all()
        by_party = self._groups()["to_send"].grouped(lambda each: (each.company_id, each.party_key, each._address()))
        mails = self.env["mail.mail"].sudo().with_context({})  # pylint: disable=context-overridden
        for own in by_party.values():
            own.sudo().attachment_id._l10n_co_exogena_refuse_if_lost()
            own.sudo().mail_id.filtered(lambda mail: mail.state == "exception").cancel()
        created = mails.create([self._mail_values(own.sorted("id"), key[2]) for key, own in by_party.items()])
        for mail, (key, own) in zip(created, by_party.items(), strict=True):
            own._set(mail_id=mail.id, mailed_to=key[2])
        self.env.ref("mail.ir_cron_mail_scheduler_action").sudo()._trigger()
        self.invalidate_recordset()

    def _mail_values(self, certificates: models.Model, address: str) -> dict[str, Any]:
        company = certificates.company_id.sudo()
        if not (sender := company.email_formatted or self.env.user.email_formatted):
            raise UserError(self.env._("Give %s an email address to send from.", company.name))
        listed = Markup().join(Markup("<li>%s</li>") % each._title() for each in certificates)
        title = content.KINDS[certificates[0].kind] if len(certificates) == 1 else "Certificados de retención"
        return {
            "subject": f"{title} · {company.name}",
            "body_html": BODY % {"name": certificates[0].party_name, "company": company.name, "listed": listed},
            "email_from": sender,
            "reply_to": sender,
            "email_to": address,
            "attachment_ids": [Command.set(certificates.sudo().attachment_id.ids)],
            "record_company_id": company.id,
        }


class Wizard(models.TransientModel):
    _inherit = "l10n_co_exogena.certificate.wizard"

    def action_download(self) -> dict[str, Any]:
        return self.ensure_one().certificate_ids.action_download()

    def action_send(self) -> dict[str, Any]:
        return self.ensure_one().certificate_ids.action_send()
