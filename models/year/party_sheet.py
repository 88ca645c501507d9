"""Downloading the list of third parties to fix, and loading it back."""

import base64
from collections.abc import Iterator
from typing import Any

from odoo import fields, models
from odoo.exceptions import UserError

from ...muisca.problems import Problem, ProblemError
from ...sheets import contact_list
from ...sheets.cells import tidy
from . import party_wording as wording
from .party_examiner import Examiner


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    def _party_workbook(self) -> bytes:
        rows = self.env["l10n_co_exogena.party.problem"].search([("filing_id", "=", self.id)])._readable()
        examiner = Examiner(self)
        contacts = (
            (row.partner_id.id, wording.in_brief(self.env, found.problems, " "), examiner.cells.texts(found.contact))
            for row, found in rows._examine(examiner)
            if found.problems
        )
        return contact_list.write_list(self.year, contacts)


class PartyFix(models.TransientModel):
    _inherit = "l10n_co_exogena.party.fix"

    file = fields.Binary(attachment=False)
    file_name = fields.Char()

    def action_preview(self) -> dict[str, Any]:
        self.ensure_one()
        self.check_access("write")
        if self.state != "draft" or not self.file:
            raise UserError(self.env._("Choose the file to load."))
        issues = self.env["l10n_co_exogena.issue"]
        try:
            content = base64.b64decode(self.with_context(bin_size=False).file)
            reading = contact_list.read_list(content, self.filing_id.year)
        except ProblemError as error:
            raise UserError(issues._text(error.problem, self.file_name)) from error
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
        domain = [("filing_id", "=", self.filing_id.id), ("partner_id", "in", [r.contact_id for r in sheet_rows])]
        rows = self.env["l10n_co_exogena.party.problem"].search(domain)._readable()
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
