"""An issued certificate: it has a number and never changes. When the books move it says how, and can be replaced."""

from collections.abc import Iterator, Sequence
from typing import Any

from odoo import Command, api, fields, models
from odoo.exceptions import UserError
from odoo.tools import SQL

from ...certificates import content
from ...certificates.dealings import Scope
from ...certificates.pieces import ICA, INCOME, LABOUR, VAT, Period
from ...muisca import clock
from ...muisca.text import pesos
from ..books.source_ledger import BooksCache
from ..reports.deferred_check import FIRST_READ, ON_SCREEN
from ..shared import Pesos, labels, notice, window
from .roll import Draft, Roll, slot

KINDS = [(INCOME, "Income tax"), (VAT, "VAT"), (ICA, "ICA"), (LABOUR, "Form 220")]
FILE_PREFIX = "certificado_"
FILE_KINDS = {INCOME: "renta", VAT: "iva", ICA: "ica", LABOUR: "220"}
DIGITS = 6
# More than this at once are issued in the background, so many to a transaction.
AT_ONCE = 100
FIXED = {"readonly": True, "copy": False}


class Certificate(models.Model):
    """It has no chatter: form 220 holds a salary."""

    _name = "l10n_co_exogena.certificate"
    _description = "Withholding certificate"
    _inherit = ("l10n_co_exogena.link.guard", "l10n_co_exogena.deferred.check")
    _order = "id DESC"
    _rec_names_search = ("number", "party_name")

    company_id = fields.Many2one("res.company", required=True, index=True, **FIXED)
    number = fields.Char(required=True, **FIXED)
    kind = fields.Selection(KINDS, required=True, **FIXED)
    state = fields.Selection([("issued", "Issued"), ("annulled", "Annulled")], required=True, **FIXED)
    partner_id = fields.Many2one("res.partner", "Contact", ondelete="restrict", index="btree_not_null", **FIXED)
    party_id = fields.Many2one("l10n_co_exogena.party", "Other third party", index="btree_not_null", **FIXED)
    contact_key = fields.Integer(compute="_compute_contact_key")
    reader_ids = fields.Many2many("res.partner", string="Who can read it on the portal", **FIXED)
    party_key = fields.Char(**FIXED)
    party_name = fields.Char("Third party", **FIXED)
    party_number = fields.Char("Identification", **FIXED)
    year = fields.Integer("Tax year", aggregator=None, **FIXED)
    date_from = fields.Date("From", required=True, **FIXED)
    date_to = fields.Date("To", required=True, **FIXED)
    place = fields.Char("Municipality code", **FIXED)
    municipality = fields.Char(**FIXED)
    move_id = fields.Many2one("account.move", "Only this bill", ondelete="restrict", index="btree_not_null", **FIXED)
    issued_on = fields.Date(**FIXED)
    content = fields.Json(**FIXED)
    line_ids = fields.One2many("l10n_co_exogena.certificate.line", "certificate_id", "Rows", readonly=True)
    total = Pesos(decimals=0, **FIXED)
    withheld = Pesos(decimals=0, **FIXED)
    attachment_id = fields.Many2one("ir.attachment", "PDF", ondelete="restrict", **FIXED)
    create_uid = fields.Many2one("res.users", "Issued by", readonly=True)
    annulled_on = fields.Date(**FIXED)
    annulled_by_id = fields.Many2one("res.users", **FIXED)
    replaced_by_id = fields.Many2one("l10n_co_exogena.certificate", **FIXED)
    is_outdated = fields.Boolean("Out of date", compute="_compute_status", search="_search_is_outdated")
    difference = fields.Text("What differs", compute="_compute_status")
    status = fields.Selection(
        [("issued", "Issued"), ("checking", "Being checked"), ("outdated", "Out of date"), ("annulled", "Annulled")],
        "Situation",
        compute="_compute_status",
    )

    _number_unique = models.Constraint("UNIQUE (company_id, number)", "This number is already in use.")

    @api.depends("number", "kind", "party_name")
    @api.depends_context("lang")
    def _compute_display_name(self) -> None:
        kinds = labels(self, "kind")
        for each in self:
            each.display_name = f"{each.number} · {kinds.get(each.kind)} · {each.party_name}"

    @api.depends("partner_id", "party_id")
    def _compute_contact_key(self) -> None:
        for each in self:
            each.contact_key = each.partner_id.id or -each.party_id.id

    @property
    def _scope(self) -> Scope:
        return Scope(self.kind, Period(self.date_from, self.date_to), self.place or "", self.move_id.id or 0)

    def _needs_check(self) -> bool:
        return self.state == "issued"

    def _by_survey(self) -> Iterator[tuple[models.Model, models.Model]]:
        for (filer, year), own in self.grouped(lambda each: (each.company_id, each.year)).items():
            yield self.env["l10n_co_exogena.survey"]._of(filer, year), own

    @api.depends("state")
    @api.depends_context("lang", FIRST_READ, ON_SCREEN)
    def _compute_status(self) -> None:
        self._origin.check_access("read")
        live = self.filtered(lambda each: each.id and each.state == "issued")
        (self - live).update({"status": "annulled", "is_outdated": False, "difference": False})
        for survey, own in live._by_survey():
            is_known = not self.env.context.get(FIRST_READ) and survey._refreshed(self)
            differences = (survey.differences or {}) if is_known else {}
            for each in own:
                found = differences.get(str(each.id))
                each.is_outdated = bool(found)
                each.status = "outdated" if found else "issued" if is_known else "checking"
                each.difference = "\n".join(each._difference_lines(found)) if found else survey.failure

    def _search_is_outdated(self, operator: str, value: Any) -> Any:
        if operator != "in" or set(value) != {True}:
            return NotImplemented
        live = self.search([("state", "=", "issued")])
        return [("id", "in", live.filtered(lambda each: each.status != "issued").ids)]

    def _difference_lines(self, differences: Sequence[Sequence[Any]]) -> Iterator[str]:
        names = {name: self.line_ids._fields[name]._description_string(self.env) for name in content.AMOUNTS}
        names |= {
            "name": self.env._("Name"),
            "names": self.env._("Name"),
            "identification": self.env._("Identification"),
            "box": self.env._("Box"),
        }
        names |= {"agent": self.env._("The company's NIT"), "dependant": self.env._("Dependant")}
        for what, row, rate, *values in differences:
            label = f"{row} {content.rate(self.kind, rate)} · {names[what]}" if rate else f"{names[what]} {row}".strip()
            before, now = (pesos(value) if isinstance(value, int) else value or "—" for value in values)
            yield self.env._("%(what)s: it says %(before)s, and the books %(now)s.", what=label, before=before, now=now)
        lowered = sum(before - now for what, *_, before, now in differences if what == "withheld") > 0
        if self.kind == LABOUR or (lowered and (self.kind == VAT or clock.now().year > self.year)):
            yield self.env._(
                "Keep the third party's written statement that it has not used this certificate, and will not."
            )

    def write(self, vals: dict[str, Any]) -> bool:
        # Merging contacts, and Odoo's own bookkeeping, write as superuser.
        if not self.env.su or not vals.keys() <= {"partner_id", "reader_ids", "write_uid", "write_date"}:
            raise UserError(self.env._("An issued certificate cannot be changed or deleted. Annul it, or replace it."))
        return super().write(vals)

    def _set(self, **values: Any) -> bool:
        return super(Certificate, self.sudo()).write(values)  # pylint: disable=super-method-mismatch

    @api.ondelete(at_uninstall=False)
    def _unlink_never(self) -> None:
        if self:
            raise UserError(self.env._("An issued certificate cannot be changed or deleted. Annul it, or replace it."))

    @api.model
    def _last_number(self, filer: models.Model) -> int:
        """Those that were issued before the addon was once uninstalled count too."""
        if last := self.sudo().search([("company_id", "=", filer.id)], order="id DESC", limit=1):
            return int(last.number)
        query = """SELECT max(substring(name FROM %s)::int) FROM ir_attachment
                    WHERE res_model = 'res.company' AND company_id = %s AND name LIKE %s"""
        pattern = f"^{FILE_PREFIX}([0-9]{{{DIGITS}}})_"
        return self.env.execute_query(SQL(query, pattern, filer.id, f"{FILE_PREFIX}%"))[0][0] or 0

    @api.model
    def _issue(
        self, filer: models.Model, drafts: Sequence[tuple[Draft, models.Model]], extra: dict[str, Any]
    ) -> models.Model:
        """Issue each draft in place of the certificates beside it. The caller holds the filer's lock.

        Numbers and PDFs are stored in one transaction, so that a failure takes no number.
        """
        settings, first = self.env["l10n_co_exogena.settings"]._of(filer), self._last_number(filer) + 1
        footers = {
            each.municipality_id.department_code + each.municipality_id.code: each.text
            for each in settings.ica_footer_ids
        }
        values = []
        for number, (draft, old) in enumerate(drafts, first):
            more = {"footer": footers.get(draft.scope.place, ""), "replaces": old.mapped("number")}
            values.append(self._values(draft, draft.content | extra | more) | {"number": f"{number:0{DIGITS}}"})
        with self.env.cr.savepoint():
            own = self.sudo().with_context({"lang": self.env.lang})  # pylint: disable=context-overridden
            issued = own.create([each | {"company_id": filer.id} for each in values])
            files = [each._file_values(pdf) for each, pdf in zip(issued, issued._pdfs(), strict=True)]
            attachments = own.env["ir.attachment"].create(files)
            for each, attachment, (_, old) in zip(issued, attachments, drafts, strict=True):
                each._set(attachment_id=attachment.id)
                old._annul(each)
        return issued.with_env(self.env)

    def _values(self, draft: Draft, printed: dict[str, Any]) -> dict[str, Any]:
        scope, rows = draft.scope, printed["rows"]
        lines = [
            {name: row[name] for name in content.AMOUNTS} | {"name": content.title(row), "rate": float(row["rate"])}
            for row in rows
        ]
        return {
            "state": "issued",
            "kind": scope.kind,
            "partner_id": max(draft.contact_key, 0) or False,
            "party_id": max(-draft.contact_key, 0) or False,
            "reader_ids": [Command.set(draft.contact_ids)],
            "party_key": draft.key,
            "party_name": printed["party"]["name"],
            "party_number": printed["party"]["number"],
            "year": scope.period.last.year,
            "date_from": scope.period.first,
            "date_to": scope.period.last,
            "place": scope.place,
            "municipality": printed["municipality"],
            "move_id": scope.bill_id or False,
            "issued_on": clock.now().date(),
            "content": printed,
            "line_ids": [Command.create(line) for line in lines],
            "total": sum(row["total"] for row in rows),
            "withheld": sum(row["withheld"] for row in rows),
        }

    def _file_values(self, pdf: bytes) -> dict[str, Any]:
        parts = [self.number, FILE_KINDS[self.kind], str(self.year), self.party_number]
        name = f"{FILE_PREFIX}{'_'.join(filter(None, parts))}.pdf"
        owner = {"res_model": self._name, "res_id": self.id, "company_id": self.company_id.id}
        return owner | {"name": name, "raw": pdf, "mimetype": "application/pdf"}

    def _annul(self, replacement: models.Model | None = None) -> None:
        who = {"annulled_on": clock.now().date(), "annulled_by_id": self.env.uid}
        self._set(state="annulled", replaced_by_id=replacement and replacement.id, **who)

    def _rolls(self) -> Iterator[tuple[Roll, models.Model]]:
        """Take the filers' locks, and yield the live ones among these with their third parties as they are now."""
        self.check_access("read")
        self.env["l10n_co_exogena.certificate.wizard"].check_access("create")
        if annulled := self.filtered(lambda each: each.state != "issued"):
            raise UserError(self.env._("Certificate %s is annulled.", annulled[0].number))
        for survey, own in self._by_survey():
            self.env["l10n_co_exogena.settings"]._lock(survey.company_id)
            survey._advance(cache := BooksCache())
            keys = set(own.mapped("contact_key")) - {0}
            keys.update(id_ for key in own.mapped("party_key") for id_ in (survey.parties or {}).get(key, ()))
            yield Roll(survey, survey._books(cache), keys), own
            survey._review(Roll(survey, survey._books(cache), keys))
        self.invalidate_model(["status", "is_outdated", "difference"])

    def action_annul(self) -> None:
        for _, own in self._rolls():
            own._annul()

    def action_replace(self) -> dict[str, Any]:
        """Annul each, and issue it again from the books. One that they no longer give is only annulled."""
        if len(self) > AT_ONCE:
            text = self.env._(
                "Replace up to %s here. For more, use Issue certificates, which works in the background.", AT_ONCE
            )
            raise UserError(text)
        issued = self.browse()
        for roll, own in self._rolls():
            for party in roll.parties.values():
                for alike in self.browse().union(*party.certificates).grouped(lambda each: slot(each._scope)).values():
                    issued |= (
                        alike._replace(roll, roll.draft(party, (alike & own)[0]._scope)) if alike & own else issued
                    )
        if not issued:
            text = self.env._("The books no longer hold anything to certify, so it was only annulled.")
            return notice(text, "warning", next={"type": "ir.actions.client", "tag": "soft_reload"})
        return issued._open()

    def _replace(self, roll: Roll, draft: Draft | None) -> models.Model:
        if not draft:
            self._annul()
            return self.browse()
        if draft.stops:
            why = self.env["l10n_co_exogena.certificate.draft"]._text(draft.stops, roll.issues)
            raise UserError(self.env._("%(name)s cannot be replaced yet. %(why)s", name=self[0].display_name, why=why))
        extra = {name: self[0].content.get(name, "") for name in ("city", "declared_on")}
        return self._issue(roll.filer, [(draft, self)], extra)

    def _open(self) -> dict[str, Any]:
        name = self.env._("Certificates")
        if len(self) == 1:
            return window(name, self._name, (False, "form"), res_id=self.id)
        return window(name, self._name, domain=[("id", "in", self.ids)])

    def action_open(self) -> dict[str, Any]:
        return self.ensure_one()._open()

    @api.model
    def _leave_to_companies(self) -> None:
        """Before uninstalling. With no record, only administrators and whoever issued them can read the PDFs."""
        self.env.flush_all()
        query = """
            UPDATE ir_attachment file SET res_model = 'res.company', res_id = NULL, description = party_name,
                   name = replace(file.name, '.pdf', CASE state WHEN 'annulled' THEN '_ANULADO.pdf' ELSE '.pdf' END)
              FROM l10n_co_exogena_certificate WHERE attachment_id = file.id
        """
        self.env.cr.execute(query)
        self.env["ir.attachment"].invalidate_model()


class CertificateLine(models.Model):
    _name = "l10n_co_exogena.certificate.line"
    _description = "Row of a withholding certificate"
    _order = "id"
    _log_access = False

    certificate_id = fields.Many2one(
        "l10n_co_exogena.certificate", required=True, ondelete="cascade", index=True, **FIXED
    )
    name = fields.Char("Concept", **FIXED)
    total = Pesos(decimals=0, **FIXED)
    base = Pesos(decimals=0, **FIXED)
    vat = Pesos("VAT", 0, **FIXED)
    rate = fields.Float(aggregator=None, help="A percentage of the base or of the VAT. For ICA, per thousand.", **FIXED)
    withheld = Pesos(decimals=0, **FIXED)


class IrAttachment(models.Model):
    _inherit = "ir.attachment"

    def _l10n_co_exogena_refuse_changes(self, operation: str) -> None:
        if ours := self.exists().sudo().filtered(lambda attachment: attachment.res_model == Certificate._name):
            ours.with_env(self.env).check_access(operation)
            raise UserError(self.env._("An issued certificate cannot be changed or deleted. Annul it, or replace it."))
        return super()._l10n_co_exogena_refuse_changes(operation)
