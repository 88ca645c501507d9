"""What the year's screen and its working paper take from DIAN's list of electronic documents."""

from collections.abc import Iterator
from typing import Any

from odoo import api, fields, models
from odoo.tools import split_every

from ...einvoices.outcome import MATCHED
from ...sheets.workbook import Sheet, Value
from ..shared import labels
from .check import MATCH
from .upload import CHECK, months_text

IN_THE_PAPER = (
    *("party", "party_number", "result", "kind", "number", "date", "listed_total", "listed_vat", "entry_names"),
    *("booked_on", "booked_total", "booked_vat", "effect", "note", "code"),
)
ROWS_AT_ONCE = 1000


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    document_match_ids = fields.One2many(MATCH, "filing_id", "Matches with DIAN's list", readonly=True)
    documents_summary = fields.Char("Electronic documents", compute="_compute_documents_summary")

    def _documents_domain(self) -> list[Any]:
        first, last = self._period()
        return [("company_id", "=", self.company_id.id), ("date", ">=", first), ("date", "<=", last)]

    @api.depends("company_id", "year")
    @api.depends_context("lang")
    def _compute_documents_summary(self) -> None:
        for filing in self:
            check = self.env[CHECK]._existing(filing)
            if not (months := filing._months_with_documents()):
                filing.documents_summary = self.env._("No list is loaded")
            elif not check or check.lists_mark != check._lists_mark():
                filing.documents_summary = self.env._("%s: not matched yet", months)
            elif count := filing._documents_open_count():
                text = self.env._("%(months)s. Differences left: %(count)s", months=months, count=count)
                filing.documents_summary = text
            else:
                filing.documents_summary = self.env._("%s. No differences left", months)

    def _months_with_documents(self) -> str:
        covered = self.env["l10n_co_exogena.document.upload"]._loaded(self.company_id)._covered()
        return months_text(self.env, {month for _, month in covered if month.year == self.year})

    def _documents_open_count(self) -> int:
        domain = [("filing_id", "=", self.id), ("result", "!=", MATCHED), ("note", "=", False)]
        return int(self.env[MATCH].search_count(domain)) if self._months_with_documents() else 0

    def _differences(self) -> list[tuple[str, float]]:
        """Every matching stores its rows anew, so they are told apart by their place alone."""
        return [*super()._differences(), *(("document", place) for place in range(self._documents_open_count()))]

    def action_match_documents(self) -> None:
        """Match the lists that are loaded with the books as they stand. Neither of them changes."""
        for filing in self:
            self.env[CHECK]._of(filing).action_match()

    def action_open_documents(self) -> dict[str, Any]:
        check = self.env[CHECK]._of(self)
        if check.upload_ids and check.is_outdated:
            check._match_if_quick()
        return check._open()

    def _comparison_sheets(self) -> list[Sheet]:
        return [*self._documents_sheets(), *super()._comparison_sheets()]

    def _documents_sheets(self) -> list[Sheet]:
        """Return the lists that were used and every difference, explained or not. With no list, nothing."""
        self.ensure_one().check_access("read")
        if not self._months_with_documents():
            return []
        check, matches = self.env[CHECK]._existing(self), self.env[MATCH]
        check = check or check.new({"filing_id": self.id})
        described = matches.fields_get(IN_THE_PAPER, ["string"])
        titles = [described[name]["string"] for name in IN_THE_PAPER]
        return [
            Sheet(self.env._("DIAN's list"), [check.display_name], [[line] for line in check._situation()]),
            Sheet(self.env._("Differences with DIAN's list"), titles, self._difference_rows(check)),
        ]

    def _difference_rows(self, check: models.Model) -> Iterator[list[Value]]:
        matches = self.env[MATCH].search(check._differences_domain())
        names = {name: labels(matches, name) for name in ("result", "kind")}

        def cell(name: str, value: Any) -> Value:
            if isinstance(value, float):
                return round(value)
            return str(names.get(name, {}).get(value, value)) if value else None

        for batch in split_every(ROWS_AT_ONCE, matches.ids, matches.browse):
            yield from ([cell(name, match[name]) for name in IN_THE_PAPER] for match in batch)
            batch.invalidate_recordset()
