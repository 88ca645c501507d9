"""Changes to many contacts at once: shown before they are made, and kept for a week so that they can be undone."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...muisca.identity import NO_COUNTRY, identify
from ...muisca.suggestions import Changes
from ..parties.number_guard import AS_TYPED, EXACTLY
from ..shared import notice, window
from . import party_wording as wording
from .party_examiner import Examination, Examiner

KEPT_HOURS = 7 * 24
# Odoo writes contacts one by one, and gives a request 60 s.
MAX_CONTACTS = 1_000
NAMED_IN_A_NOTICE = 5
# What a suggestion is made from, and what a write can change in passing.
WATCHED = ("vat", "l10n_latam_identification_type_id", "name", "city")


class PartyFix(models.TransientModel):
    _name = "l10n_co_exogena.party.fix"
    _description = "Changes to third parties"
    _inherit = ("l10n_co_exogena.link.guard",)
    _order = "id DESC"
    _transient_max_hours = KEPT_HOURS
    _transient_max_count = 0

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade")
    name = fields.Char(readonly=True)
    state = fields.Selection(
        [("draft", "Draft"), ("preview", "Preview"), ("applied", "Applied"), ("undone", "Undone")],
        default="draft",
        readonly=True,
    )
    note = fields.Text(readonly=True)
    line_ids = fields.One2many("l10n_co_exogena.party.fix.line", "fix_id", "Changes")
    has_changes = fields.Boolean(compute="_compute_has_changes")

    @api.depends("line_ids")
    def _compute_has_changes(self) -> None:
        for fix in self:
            fix.has_changes = any(fix.line_ids.mapped("can_be_made"))

    @api.model
    def _of_suggestions(self, rows: models.Model, group: models.Model | None = None) -> models.Model:
        """Return a preview of the rows' suggestions: those of a group's kind, or all. It is empty if there is none."""
        rows.check_access("write")
        kind = group.kind if group else None
        filing = group.filing_id if group else rows.filing_id.ensure_one()
        fix = self.create({"filing_id": filing.id, "name": group.display_name if group else self.env._("Suggestions")})
        examiner = Examiner(filing)
        lines = (
            fix._line(examiner, row, examination, examination.suggested(kind))
            for row, examination in rows._readable()._examine(examiner)
            if examination.suggested(kind)
        )
        fix._show(lines, [fix._caution(kind)])
        return fix

    def _caution(self, kind: str | None) -> str:
        return {
            "cut_number": self.env._("Odoo put a hyphen before the last digit. These numbers get that digit back."),
            "check_digit": self.env._(
                "A wrong check digit often means that another digit was mistyped. Compare each number with its RUT."
            ),
            "whole_number": self.env._("These stay whole. Switch off any whose last digit is its check digit."),
        }.get(kind or "", "")

    def _line(self, examiner: Examiner, row: models.Model, found: Examination, changes: Changes) -> dict[str, Any]:
        partner, contact = row.partner_id, found.contact
        values = examiner.partner_values(partner, contact, changes)
        stored = examiner.as_stored(partner, contact, changes)
        texts = examiner.texts(contact, stored)
        after = examiner.examine(examiner.changed(contact, stored), row._declarations())
        numbers = {"old": identify(contact).number, "new": identify(after.contact).number}
        notes = [wording.in_brief(self.env, after.problems)]
        if all(numbers.values()) and numbers["old"] != numbers["new"]:
            notes.insert(0, self.env._("Reported as %(new)s instead of %(old)s.", **numbers))
        # A number with an error is no fix, least of all in the place of a good one.
        errors = [p for p in identify(after.contact).problems if p.is_error and p.cause is not NO_COUNTRY]
        return {
            "partner_id": partner.id,
            "name": partner.name,
            "is_chosen": not (errors and changes.keys() & {"number", "document_type"}),
            "can_be_made": True,
            "old_text": "\n".join(wording.labelled(self.env, name, old) for name, (old, _) in texts.items()),
            "new_text": "\n".join(wording.labelled(self.env, name, new) for name, (_, new) in texts.items()),
            "note": "\n".join(filter(None, notes)),
            "new_values": values,
            "old_values": partner._l10n_co_exogena_values({*values, *WATCHED}),
        }

    def _show(self, lines: Iterator[dict[str, Any]], notes: list[str]) -> None:
        self.line_ids.sudo().unlink()
        self.line_ids.sudo().create([line | {"fix_id": self.id} for line in islice(lines, MAX_CONTACTS)])
        if next(lines, None):
            notes = [*notes, self.env._("These are the first %s. Apply them, and repeat for the rest.", MAX_CONTACTS)]
        if not self.line_ids:
            notes = [*notes, self.env._("There is nothing to change.")]
        self.write({"state": "preview", "note": "\n".join(filter(None, notes))})

    def _open(self) -> dict[str, Any]:
        name = self.env._("Undo: %s", self.name) if self.state == "applied" else self.name
        size = "medium" if self.state == "draft" else "extra-large"
        return window(name, self._name, (False, "form"), res_id=self.id, target="new", context={"dialog_size": size})

    def _apply(self) -> dict[models.Model, str]:
        """Make the chosen changes, and return why each of those that were not made was not."""
        self.ensure_one()
        self.check_access("write")
        if self.state != "preview":
            raise UserError(self.env._("These changes were already made."))
        chosen = self.line_ids.filtered(lambda line: line.is_chosen and line.can_be_made)
        failed = {line: reason for line in chosen if (reason := line._make())}
        made = chosen.filtered(lambda line: line not in failed)
        self._regroup(made)
        reasons = {line.partner_id: reason for line, reason in failed.items()}
        (self.line_ids - made).sudo().unlink()
        self.state = "applied" if made else "undone"
        return reasons

    def _regroup(self, lines: models.Model) -> models.Model:
        domain = [("filing_id", "=", self.filing_id.id), ("partner_id", "in", lines.partner_id.ids)]
        rows = self.env["l10n_co_exogena.party.problem"].search(domain)
        rows._regroup()
        return rows

    def action_apply(self) -> dict[str, Any]:
        failed = self._apply()
        return self._notice(self.env._("Contacts changed: %s.", len(self.line_ids)), failed)

    def action_undo(self) -> dict[str, Any]:
        self.ensure_one()
        self.check_access("write")
        if self.state != "applied":
            raise UserError(self.env._("There is nothing to undo."))
        failed = {line.partner_id: reason for line in self.line_ids if (reason := line._take_back())}
        restored = self.line_ids.filtered(lambda line: line.partner_id not in failed)
        self.state = "undone"
        text = self.env._("Contacts restored: %s.", len(restored))
        if len(self._regroup(restored)) < len(restored):
            text += " " + self.env._("Recompute to see them in the list again.")
        return self._notice(text, failed)

    def _notice(self, text: str, failed: dict[models.Model, str]) -> dict[str, Any]:
        if failed:
            named = [f"{partner.name}: {reason}" for partner, reason in islice(failed.items(), NAMED_IN_A_NOTICE)]
            text = " ".join([text, self.env._("Left as they were: %s.", len(failed)), *named])
        close = {"type": "ir.actions.act_window_close"}
        return notice(text, "warning" if failed else "success", sticky=bool(failed), next=close)


class PartyFixLine(models.TransientModel):
    _name = "l10n_co_exogena.party.fix.line"
    _description = "Change to a third party"
    _transient_max_hours = KEPT_HOURS
    _transient_max_count = 0

    fix_id = fields.Many2one("l10n_co_exogena.party.fix", "Changes", required=True, ondelete="cascade", index=True)
    partner_id = fields.Many2one("res.partner", "Contact", readonly=True, ondelete="cascade")
    name = fields.Char(readonly=True)
    is_chosen = fields.Boolean("Apply")
    can_be_made = fields.Boolean(readonly=True)
    old_text = fields.Text("Before", readonly=True)
    new_text = fields.Text("After", readonly=True)
    note = fields.Text("To bear in mind", readonly=True)
    old_values = fields.Json(readonly=True)
    new_values = fields.Json(readonly=True)

    def _make(self) -> str:
        if reason := self._replace(self.old_values, self.new_values, True):
            return reason
        now = self.partner_id._l10n_co_exogena_values(self.old_values)
        names = [name for name, value in self.old_values.items() if now[name] != value]
        self.write(
            {
                "old_values": {name: self.old_values[name] for name in names},
                "new_values": {name: now[name] for name in names},
            }
        )
        return ""

    def _take_back(self) -> str:
        return self._replace(self.new_values or {}, self.old_values or {}, EXACTLY)

    def _replace(self, expected: dict[str, Any], values: dict[str, Any], how: bool | str) -> str:
        """Write the values, unless somebody has edited the contact in between. Return why not, or ""."""
        partner = self.partner_id.with_context(**{AS_TYPED: how})
        try:
            if partner._l10n_co_exogena_values(expected) != expected:
                return str(self.env._("It was edited in the meantime."))
            with self.env.cr.savepoint():
                partner.write(dict(values))
        except UserError as error:
            return str(error)
        return ""
