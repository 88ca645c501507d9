"""Changes to many contacts, suggested or loaded from a sheet: shown first, and kept for a week to be undone."""

import base64
from collections.abc import Iterator
from itertools import islice
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...muisca.identity import NO_COUNTRY, identify
from ...muisca.problems import Problem, ProblemError, _lt
from ...muisca.suggestions import Changes
from ...sheets import contact_list
from ...sheets.cells import tidy
from ..parties.number_guard import AS_TYPED, EXACTLY
from ..shared import dialog, notice
from .party_examiner import Examination, Examiner, in_brief, labelled

KEPT_HOURS = 7 * 24
# Odoo writes contacts one by one, and gives a request 60 s.
MAX_CONTACTS = 1_000
NAMED_IN_A_NOTICE = 5
# What a suggestion is made from, and what a write can change in passing.
WATCHED = ("vat", "l10n_latam_identification_type_id", "name", "city")
CAUTIONS = {
    "cut_number": _lt("Odoo put a hyphen before the last digit. These numbers get that digit back."),
    "check_digit": _lt(
        "A wrong check digit often means that another digit was mistyped. Compare each number with its RUT."
    ),
    "whole_number": _lt("These stay whole. Switch off any whose last digit is its check digit."),
}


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
    file = fields.Binary(attachment=False)
    file_name = fields.Char()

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
        fix._show(lines, [self.env._(CAUTIONS[kind])] if kind in CAUTIONS else [])
        return fix

    def _line(self, examiner: Examiner, row: models.Model, found: Examination, changes: Changes) -> dict[str, Any]:
        partner, contact = row.partner_id, found.contact
        values = examiner.partner_values(partner, contact, changes)
        stored = examiner.as_stored(partner, contact, changes)
        texts = examiner.texts(contact, stored)
        after = examiner.examine(examiner.changed(contact, stored), row._declarations())
        numbers = {"old": identify(contact).number, "new": identify(after.contact).number}
        notes = [in_brief(self.env, after.problems)]
        if all(numbers.values()) and numbers["old"] != numbers["new"]:
            notes.insert(0, self.env._("Reported as %(new)s instead of %(old)s.", **numbers))
        # A number with an error is no fix, least of all in the place of a good one.
        errors = [p for p in identify(after.contact).problems if p.is_error and p.cause is not NO_COUNTRY]
        return {
            "partner_id": partner.id,
            "name": partner.name,
            "is_chosen": not (errors and changes.keys() & {"number", "document_type"}),
            "can_be_made": True,
            "old_text": "\n".join(labelled(self.env, name, old) for name, (old, _) in texts.items()),
            "new_text": "\n".join(labelled(self.env, name, new) for name, (_, new) in texts.items()),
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
        return dialog(self, name, dialog_size="medium" if self.state == "draft" else "extra-large")

    def _apply(self) -> dict[models.Model, str]:
        """Make the chosen changes, and return why each of those that were not made was not."""
        self.ensure_one().check_access("write")
        if self.state != "preview":
            raise UserError(self.env._("These changes were already made."))
        chosen = self.line_ids.filtered(lambda line: line.is_chosen and line.can_be_made)
        failed = {line: reason for line in chosen if (reason := line._make())}
        made = chosen.filtered(lambda line: line not in failed)
        self._rows(made.partner_id.ids)._regroup()
        reasons = {line.partner_id: reason for line, reason in failed.items()}
        (self.line_ids - made).sudo().unlink()
        self.state = "applied" if made else "undone"
        return reasons

    def _rows(self, partner_ids: list[int]) -> models.Model:
        domain = [("filing_id", "=", self.filing_id.id), ("partner_id", "in", partner_ids)]
        return self.env["l10n_co_exogena.party.problem"].search(domain)

    def action_apply(self) -> dict[str, Any]:
        failed = self._apply()
        return self._notice(self.env._("Contacts changed: %s.", len(self.line_ids)), failed)

    def action_undo(self) -> dict[str, Any]:
        self.ensure_one().check_access("write")
        if self.state != "applied":
            raise UserError(self.env._("There is nothing to undo."))
        failed = {line.partner_id: reason for line in self.line_ids if (reason := line._take_back())}
        restored = self.line_ids.filtered(lambda line: line.partner_id not in failed)
        self.state = "undone"
        text = self.env._("Contacts restored: %s.", len(restored))
        rows = self._rows(restored.partner_id.ids)
        rows._regroup()
        if len(rows) < len(restored):
            text += " " + self.env._("Recompute to see them in the list again.")
        return self._notice(text, failed)

    def _notice(self, text: str, failed: dict[models.Model, str]) -> dict[str, Any]:
        if failed:
            named = [f"{partner.name}: {reason}" for partner, reason in islice(failed.items(), NAMED_IN_A_NOTICE)]
            text = " ".join([text, self.env._("Left as they were: %s.", len(failed)), *named])
        close = {"type": "ir.actions.act_window_close"}
        return notice(text, "warning" if failed else "success", sticky=bool(failed), next=close)

    def action_preview(self) -> dict[str, Any]:
        self.ensure_one().check_access("write")
        if self.state != "draft" or not self.file:
            raise UserError(self.env._("Choose the file to load."))
        try:
            content = base64.b64decode(self.with_context(bin_size=False).file)
            reading = contact_list.read_list(content, self.filing_id.year)
        except ProblemError as error:
            raise UserError(self.env["l10n_co_exogena.issue"]._text(error.problem, self.file_name)) from error
        notes = []
        if reading.unknown_titles:
            notes.append(self.env._("These columns are not read: %s.", ", ".join(reading.unknown_titles)))
        if reading.other_sheets:
            notes.append(self.env._("These sheets are not read: %s.", ", ".join(reading.other_sheets)))
        # What can be applied goes first, so that repeating a long load always gets further.
        lines = sorted(self._loaded_lines(reading.rows), key=lambda line: not line.get("is_chosen"))
        if left := sum(not line.get("is_chosen") for line in lines):
            notes.append(self.env._("Rows that are left out: %s. They are at the end, each with its reason.", left))
        self._show(iter(lines), notes)
        self.write({"file": False, "name": self.file_name or self.name})
        return self._open()

    def _loaded_lines(self, sheet_rows: list[contact_list.Row]) -> Iterator[dict[str, Any]]:
        rows = self._rows([sheet_row.contact_id for sheet_row in sheet_rows])._readable()
        examiner = Examiner(self.filing_id)
        listed = {row.partner_id.id: (row, found) for row, found in rows._examine(examiner)}
        names = {tidy(found.contact.name) for _, found in listed.values()}
        for sheet_row in sheet_rows:
            if sheet_row.contact_id not in listed:
                gone = self.env._("It is no longer in the list. Edit the contact itself.")
                yield self._refused(sheet_row, self._reasons(sheet_row.problems) or gone)
                continue
            row, found = listed[sheet_row.contact_id]
            edit = examiner.cells.edit(found.contact, sheet_row)
            if edit.changes.get("name") in names:
                mixed_up = self.env._(
                    "It has the name of another contact of the list. Were some columns sorted without the others?"
                )
                yield self._refused(sheet_row, mixed_up)
            elif edit.problems:
                yield self._refused(sheet_row, self._reasons(edit.problems))
            elif examiner.partner_values(row.partner_id, found.contact, edit.changes):
                line = self._line(examiner, row, found, edit.changes)
                if edit.overtaken:
                    note = self.env._("Also changed here since the download: %s.", ", ".join(edit.overtaken))
                    line |= {"is_chosen": False, "note": f"{note}\n{line['note']}".strip()}
                yield line

    def _reasons(self, problems: list[tuple[str, Problem]]) -> str:
        return "\n".join(self.env["l10n_co_exogena.issue"]._text(problem, title) for title, problem in problems)

    def _refused(self, row: contact_list.Row, reason: str) -> dict[str, Any]:
        return {"name": self.env._("Row %(row)s: %(name)s", row=row.number, name=row.name), "note": reason}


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
        old, new = ({name: values[name] for name in names} for values in (self.old_values, now))
        self.write({"old_values": old, "new_values": new})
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
