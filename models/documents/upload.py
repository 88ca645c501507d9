"""One upload of DIAN's list: a workbook, or a zip of them. A file that fails stores nothing."""

import base64
from collections import Counter
from collections.abc import Collection, Sequence
from datetime import date
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.tools import format_date, groupby

from ...einvoices import list_cells, list_file
from ...einvoices.list_file import Listing, PlacedError
from ...einvoices.values import UNKNOWN, Covered
from ...muisca.problems import ProblemError
from ..shared import default_filer, labels, notice, without_collector

DOCUMENT, CHECK = "l10n_co_exogena.document", "l10n_co_exogena.document.check"
EDITABLE = {"company_id", "file", "file_name"}
# In the context of the dialog that a year's screen opens.
FOR_CHECK = "l10n_co_exogena_document_check_id"
NAMED_TYPES = 5


def months_text(env: api.Environment, months: Collection[date]) -> str:
    """Return them in runs: "Jan-Mar 2026, May 2026"."""
    runs = groupby(enumerate(sorted(months)), lambda pair: (pair[1].year, pair[1].month - pair[0]))
    texts = []
    for (year, _), pairs in runs:
        names = [format_date(env, month, date_format="MMM").rstrip(".") for _, month in pairs]
        texts.append(f"{'-'.join(dict.fromkeys((names[0], names[-1])))} {year}")
    return ", ".join(texts)


class DocumentUpload(models.Model):
    _name = "l10n_co_exogena.document.upload"
    _description = "File of DIAN's list of electronic documents"
    _rec_name = "file_name"

    company_id = fields.Many2one("res.company", required=True, ondelete="cascade", default=default_filer)
    file = fields.Binary(copy=False)
    file_name = fields.Char()
    is_loaded = fields.Boolean("Loaded", readonly=True, copy=False)
    covered = fields.Json(readonly=True, copy=False, help="Each group of the list, with each month that it covers.")
    counts = fields.Json(readonly=True, copy=False)
    summary = fields.Text("What it holds", compute="_compute_summary")

    @api.depends("counts", "covered")
    @api.depends_context("lang")
    def _compute_summary(self) -> None:
        for upload in self:
            upload.summary = upload.is_loaded and " ".join(upload._summary_lines(upload.counts))

    def _summary_lines(self, counts: dict[str, Any]) -> list[str]:
        covered = self._covered()
        names = labels(self.env[DOCUMENT], "direction")
        groups = " / ".join(name for group, name in names.items() if any(group == each for each, _ in covered))
        lines = [f"{groups}: {months_text(self.env, {month for _, month in covered})}."] if covered else []
        lines.append(self.env._("Documents: %(all)s, of which %(new)s were new.", all=counts["all"], new=counts["new"]))
        if count := counts.get(list_cells.PAYROLL):
            lines.append(self.env._("Payroll, which is not matched: %s.", count))
        if count := counts.get(list_cells.ACKNOWLEDGEMENT):
            lines.append(self.env._("Acknowledgements, skipped: %s.", count))
        if count := counts.get(list_cells.REJECTED):
            lines.append(self.env._("Rejected by DIAN, skipped: %s.", count))
        if counts["unknown"]:
            types = ", ".join(f"{title} ({count})" for title, count in counts["unknown"])
            lines.append(self.env._("Of an unknown type, and not matched: %s.", types))
        return lines

    def _covered(self) -> set[Covered]:
        return {(group, date.fromisoformat(month)) for upload in self for group, month in upload.covered or ()}

    @api.model
    def _loaded(self, filer: models.Model) -> models.Model:
        return self.sudo().search([("company_id", "=", filer.id), ("is_loaded", "=", True)])

    def _check_editable(self, vals: dict[str, Any]) -> None:
        if not self.env.su and (not vals.keys() <= EDITABLE or any(self.mapped("is_loaded"))):
            raise UserError(self.env._("A list that is loaded cannot change. Remove it, and load another."))

    @api.model_create_multi
    def create(self, vals_list: Sequence[dict[str, Any]]) -> models.Model:
        for vals in vals_list:
            self.browse()._check_editable(vals)
        return super().create(vals_list)

    def write(self, vals: dict[str, Any]) -> bool:
        self._check_editable(vals)
        return super().write(vals)

    def unlink(self) -> bool:
        """A document stays while another file has it."""
        filers = self.filtered("is_loaded").company_id
        result = super().unlink()
        self.env[DOCUMENT]._drop_unlisted(filers)
        return result

    @api.autovacuum
    def _gc_refused(self) -> None:
        """The dialog saves its file before the file is read."""
        yesterday = fields.Datetime.subtract(fields.Datetime.now(), days=1)
        self.search([("is_loaded", "=", False), ("write_date", "<", yesterday)]).unlink()

    def _listing(self, filer: models.Model) -> Listing:
        if not (nit := filer._l10n_co_exogena_nit()):
            raise UserError(self.env._("Type the NIT of %s first: the list is checked against it.", filer.name))
        try:
            return list_file.read(base64.b64decode(self.with_context(bin_size=False).file or b""), nit)
        except ProblemError as error:
            name, row = (error.name, error.row) if isinstance(error, PlacedError) else ("", 0)
            where = ", ".join(filter(None, [self.file_name, name, self.env._("row %s", row) if row else ""]))
            raise UserError(self.env["l10n_co_exogena.issue"]._text(error.problem, where)) from None

    def action_load(self) -> None:
        """Store the file's documents that are not known yet. It changes neither the books nor any report."""
        self.check_access("write")
        for upload in self.filtered(lambda each: not each.is_loaded):
            filer = upload.company_id._l10n_co_exogena_checked_filer()
            with without_collector():
                listing = upload._listing(filer)
                self.env["l10n_co_exogena.settings"]._lock(filer)
                upload.sudo().company_id = filer
                new = self.env[DOCUMENT]._store(upload.sudo(), listing.documents)
            unknown = Counter(each.title for each in listing.documents.values() if each.kind == UNKNOWN)
            counts = {"all": len(listing.documents), "new": new, "unknown": unknown.most_common(NAMED_TYPES)}
            covered = sorted((group, month.isoformat()) for group, month in listing.covered)
            upload.sudo().write({"is_loaded": True, "covered": covered, "counts": counts | listing.skipped})

    def _check(self) -> models.Model:
        return self.env[CHECK].browse(self.env.context.get(FOR_CHECK)).exists()

    def action_load_and_match(self) -> dict[str, Any] | None:
        """From a year's screen. A long list waits to be matched in a request of its own."""
        check = self.ensure_one()._check()
        self.action_load()
        check._match_if_quick()
        if not check or self in check.upload_ids:
            return None
        months = months_text(self.env, {month for _, month in self._covered()})
        text = self.env._(
            "The list is loaded, but it is of %(months)s, not of %(year)s.", months=months, year=check.year
        )
        return notice(text, "warning", sticky=True, next={"type": "ir.actions.act_window_close"})

    def action_remove(self) -> None:
        check = self._check()
        self.unlink()
        check._match_if_quick()
