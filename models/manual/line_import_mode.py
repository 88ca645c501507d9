"""Choosing, for a file that is already imported, whether it adds to the books' figures or replaces them."""

from odoo import models
from odoo.exceptions import UserError

from ...muisca.identification import parse_digits
from ...sheets.entries import Entry, read_entries
from ...sheets.manual_lines import LineRow
from ..shared import without_collector


class LineImport(models.Model):
    _inherit = "l10n_co_exogena.import"

    def action_add_to_books(self) -> None:
        self._choose_mode("add")

    def action_replace_books(self) -> None:
        self._choose_mode("replace")

    def _choose_mode(self, mode: str) -> None:
        self._begin()
        if self.state != "done":
            raise UserError(
                self.env._('"%s" is not imported. Choose what the file does in its form.', self.display_name)
            )
        # With no mode it has been adding, so saying so changes no figure.
        if mode != (self.mode or "add"):
            if report := self._filed_with_it():
                raise UserError(
                    self.env._(
                        "%s was filed with these amounts. Open that report and press Replace; "
                        "then you can change what the file does.",
                        report.display_name,
                    )
                )
            self._remove_lines(only_zeros=True)
            if mode == "replace":
                self._create_lines(self._zero_entries())
        self._set(mode=mode)
        self._clear_comparison()
        self._compare_soon()

    @without_collector()
    def _zero_entries(self) -> list[Entry]:
        """Return the file's zeros, which were not imported because they add nothing."""
        declaration, reading = self.format_id._declaration, self._read(replaces=True)
        zeros = {row.number: {name: a for name, a in row.amounts.items() if not a} for row in reading.rows}

        def numbers(row: LineRow) -> set[str]:
            typed = [row.texts.get(group.number, "") for group in declaration.parties]
            return {(parse_digits(text) or [text])[0] for text in typed}

        # A third party's details may be on any of its rows.
        wanted = {number for row in reading.rows if zeros[row.number] for number in numbers(row)}
        rows = [row for row in reading.rows if zeros[row.number] or numbers(row) & wanted]
        entries, findings = read_entries(declaration, rows, self._known())
        for row, _column, problem in [*reading.findings, *(each for each in findings if zeros.get(each.row or 0))]:
            if problem.is_error:
                text = self.env["l10n_co_exogena.issue"]._text(problem, self.env._("Row %s", row) if row else "")
                advice = self.env._("To have this file replace, undo the import, correct the file and import it again.")
                raise UserError(f"{text}\n{advice}")  # pylint: disable=translation-required
        return [e._replace(row=e.row._replace(amounts=own)) for e in entries if (own := zeros[e.row.number])]
