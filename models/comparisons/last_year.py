"""Last year beside this one, from the reports that were made here or from another program's files."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...comparing import last_year
from ...comparing.earlier_files import SAME_NUMBER, EarlierFile, figures_of, repeated_keys
from ...comparing.last_year import Figures
from ...muisca.formats import FORMATS
from ..shared import Pesos

SOURCES = [("filed", "Filed from here"), ("computed", "Computed here, not filed"), ("files", "Files that you loaded")]
Values = dict[str, Any]


class EarlierFileRecord(models.Model):
    _name = "l10n_co_exogena.earlier.file"
    _description = "Last year's XML file, from any program"
    _order = "format_code, sent_in, send_number"

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade", index=True)
    name = fields.Char("File", readonly=True)
    format_code = fields.Char("Format", readonly=True)
    version = fields.Integer(readonly=True)
    is_replacement = fields.Boolean("Replacement", readonly=True)
    sent_in = fields.Integer("Year of sending", readonly=True)
    send_number = fields.Integer(readonly=True)
    record_count = fields.Integer("Records", readonly=True)
    records = fields.Json("Figures of the records", readonly=True, prefetch=False)

    def action_remove(self) -> None:
        filings = self.filing_id
        self.unlink()
        filings._list_changes()


class Change(models.AbstractModel):
    _name = "l10n_co_exogena.change"
    _description = "Figure of two years"

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade", index=True)
    format_code = fields.Char("Format", readonly=True)
    before = Pesos("Last year", 0, readonly=True)
    now = Pesos("This year", 0, readonly=True)
    change = Pesos("Variation", 0, readonly=True)


class TotalChange(models.Model):
    _name = "l10n_co_exogena.total.change"
    _description = "Exógena total beside last year's"
    _inherit = ("l10n_co_exogena.change",)

    concept = fields.Char(readonly=True)
    column_name = fields.Char("Column", readonly=True)
    percent = fields.Char("Change (%)", readonly=True)
    source = fields.Selection(SOURCES, "Last year's source", readonly=True)


class PartyChange(models.Model):
    _name = "l10n_co_exogena.party.change"
    _description = "Large third party that came, went or changed concept"
    _inherit = ("l10n_co_exogena.change",)

    kind = fields.Selection(
        [("came", "New this year"), ("went", "No longer there"), ("moved", "Changed concept")],
        "What changed",
        readonly=True,
    )
    number = fields.Char("Identification", readonly=True)
    name = fields.Char("Third party", readonly=True)
    concepts_before = fields.Char("Last year's concepts", readonly=True)
    concepts_now = fields.Char("This year's concepts", readonly=True)


def _figures(reports: models.Model) -> Figures:
    figures = Figures()
    figures.totals.update(
        {(concept or "", column): size for (concept, column), size in reports._totals_in_force().items()}
    )
    records = reports.env["l10n_co_exogena.record"]
    for concept, number, name, total in records._read_group(
        reports._records_in_force(), ["concept", "number"], ["name:max", "total:sum"]
    ):
        figures.add_party(concept or "", number or "", name or "", round(total))
    return figures


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    earlier_file_ids = fields.One2many("l10n_co_exogena.earlier.file", "filing_id", "Last year's files", readonly=True)
    total_change_ids = fields.One2many("l10n_co_exogena.total.change", "filing_id", "Totals", readonly=True)
    party_change_ids = fields.One2many(
        "l10n_co_exogena.party.change", "filing_id", "Large third parties", readonly=True
    )
    last_year_summary = fields.Text("Summary of last year", compute="_compute_last_year")
    last_year_remarks = fields.Text("Remarks on last year", compute="_compute_last_year_remarks")

    def _last_year_sources(self) -> dict[str, models.Model]:
        """Return, by format, the files that were loaded, or else the reports in force that have records."""
        reports = self._reports_in_force(years_before=1).grouped("format_code")
        made = {code: own for code, own in reports.items() if own.total_ids and own[0].format_id._declaration.treatment}
        return dict(sorted((made | self.earlier_file_ids.grouped("format_code")).items()))

    def _source_of(self, earlier: models.Model) -> str:
        return (
            "files" if earlier._name == self.earlier_file_ids._name else "filed" if earlier[0].is_filed else "computed"
        )

    @api.depends("earlier_file_ids")
    @api.depends_context("lang")
    def _compute_last_year(self) -> None:
        for filing in self:
            sources = filing._origin._last_year_sources() if filing._origin else {}
            summary = self.env._("Formats of %(year)s: %(formats)s", year=filing.year - 1, formats=list(sources))
            filing.last_year_summary = summary if sources else self.env._("Nothing of %s is here yet", filing.year - 1)

    @api.depends("earlier_file_ids")
    @api.depends_context("lang")
    def _compute_last_year_remarks(self) -> None:
        for filing in self:
            sources = filing._origin._last_year_sources() if filing._origin else {}
            filing.last_year_remarks = "\n".join(filing._origin._last_year_remarks(sources)) if sources else ""

    def _last_year_remarks(self, sources: dict[str, models.Model]) -> Iterator[str]:
        now = self._reports_in_force()
        if gone := [code for code in sources if code not in now.mapped("format_code")]:
            yield self.env._("Last year had these formats, and this year they are not computed: %s.", gone)
        if new := sorted(set(now.filtered("total_ids").mapped("format_code")) - set(sources)):
            yield self.env._("There is nothing of last year to compare these formats with: %s.", new)
        if unfiled := [code for code, own in sources.items() if self._source_of(own) == "computed"]:
            yield self.env._(
                "Last year's figures of these formats were computed here, and are not marked as filed: %s.", unfiled
            )
        for code, files in self.earlier_file_ids.grouped("format_code").items():
            insertions = files.filtered(lambda file: not file.is_replacement)
            if len(insertions) > 1 and (count := repeated_keys(insertions.mapped("records"))):
                yield self.env._(
                    "Records of format %(format)s that are in several files: %(count)s. Only the last of each counts.",
                    format=code,
                    count=count,
                )
            if not insertions:
                yield self.env._("Format %s has only a replacement. If it was partial, load the first files too.", code)
            elif insertions != files:
                yield self.env._(
                    "Format %s has a replacement, which is read as partial. "
                    "If it was total, remove the files that it replaced.",
                    code,
                )

    def _changes(self) -> tuple[list[Values], list[Values]]:
        """Return the rows of the totals and of the large third parties, for the formats that both years have."""
        totals, parties, now = [], [], self._reports_in_force().grouped("format_code")
        sources = {code: own for code, own in self._last_year_sources().items() if code in now}
        concepts = self.env["l10n_co_exogena.concept"].search([("format_code", "in", list(sources))])
        names = {(concept.format_code, concept.code): concept.display_name for concept in concepts}
        titles = {(each.code, amount.name): amount.title for each in FORMATS.values() for amount in each.amounts}
        for code, earlier in sources.items():
            source, own = self._source_of(earlier), {"filing_id": self.id, "format_code": code}
            years = (
                figures_of(earlier.mapped("records")) if source == "files" else _figures(earlier),
                _figures(now[code]),
            )
            for concept, column, old, new in last_year.totals(*years):
                place = {"concept": names.get((code, concept), concept), "column_name": titles[code, column]}
                percent = f"{round(100 * (new - old) / old):+} %" if old > 0 else ""
                amounts = {"before": old, "now": new, "change": new - old, "percent": percent}
                totals.append(own | place | amounts | {"source": source})
            parties += [own | move._asdict() | {"change": move.now - move.before} for move in last_year.moves(*years)]
        return totals, parties

    def _list_changes(self) -> None:
        self.ensure_one().check_access("write")
        for rows, values in zip((self.total_change_ids, self.party_change_ids), self._changes(), strict=True):
            rows.sudo().unlink()
            rows.sudo().create(values)

    def _keep_earlier_files(self, files: Iterable[EarlierFile]) -> None:
        """A file is known by its format and send number, so loading it twice changes nothing."""
        self.ensure_one().check_access("write")
        kept = {(each.format_code, each.sent_in, each.send_number): each for each in self.earlier_file_ids.sudo()}
        for file in files:
            key, values = (file.format_code, file.sent_in, file.send_number), file._asdict()
            values |= {"filing_id": self.id, "record_count": len(file.records)}
            if key not in kept:
                kept[key] = self.earlier_file_ids.sudo().create(values)
            elif (kept[key].records or []) != json.loads(json.dumps(file.records)):
                raise UserError(self.env["l10n_co_exogena.issue"]._text(SAME_NUMBER(other=kept[key].name), file.name))
        self.invalidate_recordset()
        self._list_changes()

    def action_open_last_year(self) -> dict[str, Any]:
        self._list_changes()
        title = self.env._("%(year)s beside %(last)s", year=self.year, last=self.year - 1)
        return dict(self._screen(title, "filing_last_year_form"))
