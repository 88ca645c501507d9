"""The preview's books, file and result side by side. The result is a report's own, from a trial that is rolled back."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple
from datetime import date
from decimal import Decimal
from typing import Any

from odoo import api, fields, models

from ...assembly.assemble import assemble
from ...assembly.comparison import Compared, Comparison, pooled_concepts
from ...assembly.inputs import Inputs
from ...assembly.result import PooledParty, Record
from ...ledger import trace
from ...muisca.problems import Cause, Problem, _lt
from ...muisca.text import pesos
from ...sheets import limits
from ...sheets.entries import Entry
from ...sheets.manual_lines import Finding
from ..books.source_ledger import BooksCache
from ..shared import Pesos, window

ADDS_TO_BOOKS = Cause.warning(
    "import_adds_to_books",
    _lt(
        "%(amount)s of the file is added to figures that the books hold too, so it may count twice (%(names)s). "
        "If the books already include it, have the file replace them."
    ),
)
EMPTIES_BOOKS = Cause.warning(
    "import_empties_books",
    _lt(
        "%(amount)s of the books is replaced with zero, because the file has no amount there (%(names)s). "
        "Check it under Books and file."
    ),
)
KEEPS_OTHER_CONCEPTS = Cause.warning(
    "import_keeps_other_concepts",
    _lt(
        "The file's third parties keep %(amount)s from the books in concepts that the file does not have "
        "(%(names)s). If the file already includes that, add a row of zeros with that concept."
    ),
)
ADDS_TO_POOL = Cause.warning(
    "import_adds_to_pool",
    _lt(
        "The file has minor amounts (222222222), and %(amount)s of the books' third parties under the threshold is "
        "added to them (%(names)s). If the file already includes those, delete its rows of minor amounts."
    ),
)
COMPARISON_CAUSES = (ADDS_TO_BOOKS.code, EMPTIES_BOOKS.code, KEEPS_OTHER_CONCEPTS.code, ADDS_TO_POOL.code)
NAMED_EXAMPLES = 3
FIGURE_FIELDS = ("concept", "number", "name", "column_title", "books", "others", "file", "result", "effect")


class LineImport(models.Model):
    _inherit = "l10n_co_exogena.import"

    figure_ids = fields.One2many("l10n_co_exogena.import.figure", "import_id", "Books and file", readonly=True)
    is_compared = fields.Boolean("Compared with the books", readonly=True, copy=False)
    has_other_lines = fields.Boolean("Other manual lines", compute="_compute_has_other_lines")

    @api.depends("is_compared")
    def _compute_has_other_lines(self) -> None:
        for each in self:
            domain = [("import_id", "=", each._origin.id), ("others", "!=", 0)]
            each.has_other_lines = bool(self._part("figure").search_count(domain, limit=1))

    def _compare_soon(self, entries: Sequence[Entry] | None = None) -> None:
        is_long = self.row_count > limits.ROWS_AT_ONCE
        if self._has_queue() and (is_long or self.env["l10n_co_exogena.report"]._has_large_ledger(self.company_id)):
            self._enqueue("comparing")
        else:
            self._compare(entries)

    def _compare(self, entries: Sequence[Entry] | None = None) -> None:
        if entries is None and self.state != "done":
            entries, findings = self._entries()
            if any(finding.problem.is_error for finding in findings):
                self._store_preview(entries, findings)
                return
        # Nothing of the trial stays: neither its lines nor the trace that reading the books writes.
        with self.env.cr.savepoint() as trial:
            rows, pooled = self._try(entries or ())
            trial.rollback()
        self._clear_comparison()
        titles = self.format_id._declaration.by_name
        figures = ((*row[:3], titles[row.column].title, *astuple(row.sides), row.effect) for row in rows)
        self._add_parts("figure", FIGURE_FIELDS, figures)
        self._store_findings([Finding(None, "", problem) for problem in _warnings(rows, pooled)])
        self._set(is_compared=True)

    def _comparison_problems(self) -> models.Model:
        return self._part("problem").sudo().search([("import_id", "=", self.id), ("cause", "in", COMPARISON_CAUSES)])

    def _clear_comparison(self) -> None:
        self._comparison_problems().unlink()
        self._clear_parts("figure")
        self._set(is_compared=False)

    def _try(self, entries: Sequence[Entry]) -> tuple[list[Compared], list[PooledParty]]:
        """Return the compared figures, and the books' third parties that would join the file's minor amounts."""
        period = {"date_from": date(self.date.year, 1, 1), "date_to": date(self.date.year, 12, 31)}
        values = {"company_id": self.company_id.id, "format_id": self.format_id.id, **period}
        report, cache = self.env["l10n_co_exogena.report"].sudo().new(values), BooksCache()
        if not self.format_id._declaration.parties:
            # What the books give may depend on there being lines: they end the proposal of 1011.
            self._create_lines(entries)
            entries = ()
        books = assemble(self._trial_inputs(report, cache), [])
        if not (books.accounts or books.records):
            return [], []
        self._create_lines(self._that_matter(entries, books.records))
        lines = self.env["l10n_co_exogena.manual.line"]._of(report)
        inputs, amounts = self._trial_inputs(report, cache), lines._amounts()
        inputs.imports = lines._imports()
        result = assemble(inputs, amounts)
        own_ids = {id_ for id_, imported in inputs.imports.items() if imported.id == self.id}
        own = [amount for amount in amounts if amount.manual_line_id in own_ids]
        rows = list(Comparison(inputs, own, books.records, result.records).rows(self.mode == "replace"))
        if not (inputs.has_pool and (concepts := pooled_concepts(result.records, own_ids))):
            return rows, []
        pooling = self._trial_inputs(report, cache)
        pooling.imports, pooling.threshold = inputs.imports, report._source()._threshold(report)
        return rows, [each for each in assemble(pooling, amounts).pooled if each.trace and each.concept in concepts]

    def _trial_inputs(self, report: models.Model, cache: BooksCache) -> Inputs:
        source = report._source()
        inputs: Inputs = source._inputs(report, source._reader(report, cache), trace.trial_key(self.env.cr))
        inputs.threshold, inputs.wants_opinion = None, False
        inputs.number_foreigners = lambda _keys: {}
        return inputs

    def _that_matter(self, entries: Sequence[Entry], books: list[Record]) -> list[Entry]:
        """Of those that the books cannot have, keep only enough to show which concepts and columns the file has."""
        numbers = {number for record in books for number in (record.number, record.second_number)} - {""}
        under_filer = self._concepts(self.format_id).filtered("under_filer").mapped("code")
        kept, seen = [], set[tuple[str, str, bool]]()
        for entry in entries:
            parties = entry.parties
            places = {(entry.concept, name, any(p.identity.abroad for p in parties[:1])) for name in entry.row.amounts}
            is_known = any(p.match or p.identity.is_generic or p.identity.number in numbers for p in parties)
            if is_known or entry.concept in under_filer or not places <= seen:
                kept.append(entry)
                seen |= places
        return kept

    def action_open_figures(self) -> dict[str, Any]:
        self.ensure_one()
        name = self._fields["figure_ids"]._description_string(self.env)
        return window(name, self._part("figure")._name, (False, "list"), domain=[("import_id", "=", self.id)])


def _warnings(rows: Sequence[Compared], pooled: Sequence[PooledParty]) -> Iterator[Problem]:
    # A negative amount is meant to be taken from the books' figure.
    by_cause: dict[Cause, Sequence[tuple[Decimal, Compared | PooledParty]]] = {
        ADDS_TO_POOL: [(party.total, party) for party in pooled],
        ADDS_TO_BOOKS: [(row.sides.file, row) for row in rows if row.effect == "added" and row.sides.file > 0],
        EMPTIES_BOOKS: [(row.sides.books, row) for row in rows if row.effect == "emptied"],
        KEEPS_OTHER_CONCEPTS: [(row.sides.books, row) for row in rows if row.effect == "other_concept"],
    }
    for cause, found in by_cause.items():
        if found:
            largest = sorted(found, key=lambda each: -each[0])
            names = list(dict.fromkeys(", ".join(filter(None, [row.name, row.concept])) for _, row in largest))
            listed = "; ".join(names[:NAMED_EXAMPLES]) + ("…" if len(names) > NAMED_EXAMPLES else "")
            yield cause(amount=pesos(sum((amount for amount, _ in found), Decimal(0))), names=listed)


class ComparedFigure(models.Model):
    _name = "l10n_co_exogena.import.figure"
    _description = "Figure of a file to import, beside the books'"
    _inherit = ("l10n_co_exogena.import.part",)
    _log_access = False

    concept = fields.Char(readonly=True)
    number = fields.Char("Identification", readonly=True)
    name = fields.Char("Third party", readonly=True)
    column_title = fields.Char("Column", readonly=True)
    books = Pesos("Ledger", decimals=0, readonly=True, aggregator=None)
    others = Pesos("Other manual lines", decimals=0, readonly=True, aggregator=None)
    file = Pesos(decimals=0, readonly=True, aggregator=None)
    result = Pesos(decimals=0, readonly=True, aggregator=None, help="The report's figure, before any threshold.")
    effect = fields.Selection(
        [
            ("added", "Added up"),
            ("replaced", "Replaced figure"),
            ("emptied", "Goes to zero"),
            ("other_concept", "Other concept"),
            ("stays", "Stays"),
            ("new", "New figure"),
        ],
        readonly=True,
    )
