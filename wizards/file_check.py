"""Checking Dmuisca files from any program."""

from collections import Counter
from datetime import timedelta
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.tools import formatLang

from ..models.catalogs.concept import WITHOUT_CONCEPT_LIST
from ..models.shared import window
from ..muisca.inspection import inspect_files
from ..muisca.inspection_rules import Catalogs
from ..muisca.problems import ProblemError
from ..reading.sharing import grouped
from ..sheets import limits

# One slip repeated in every record must not bury the other problems.
LISTED_OF_EACH_KIND = 1_000
# What a Dmuisca file opens besides its records: the declaration, the root, the header and its ten fields.
TAGS_BESIDE_RECORDS = 13
ABANDONED_AFTER = timedelta(hours=1)


class FileCheck(models.TransientModel):
    _name = "l10n_co_exogena.file.check"
    _description = "Check of Dmuisca files"

    attachment_ids = fields.Many2many("ir.attachment", string="Add files")
    limits_note = fields.Char("Limits", compute="_compute_limits_note")
    file_count = fields.Integer("Files checked", readonly=True)
    file_names = fields.Text("File names", readonly=True)
    error_count = fields.Integer("Errors", readonly=True)
    warning_count = fields.Integer("Warnings", readonly=True)
    cap_note = fields.Char("Not all are listed", readonly=True)
    problem_ids = fields.One2many("l10n_co_exogena.file.check.problem", "check_id", "Problems", readonly=True)

    def _compute_display_name(self) -> None:
        self.display_name = self.env._("Result of the check")

    @api.depends("attachment_ids")
    def _compute_limits_note(self) -> None:
        self.limits_note = self.env._(
            "Up to %(size)s MB for each upload. In one check, up to %(files)s files, %(records)s records "
            "and %(unpacked)s MB once unpacked.",
            size=limits.MAX_UPLOAD_BYTES // limits.MEGABYTE,
            files=formatLang(self.env, limits.MAX_ZIP_ENTRIES, digits=0),
            records=formatLang(self.env, limits.MAX_CHECKED_RECORDS, digits=0),
            unpacked=limits.MAX_CHECKED_BYTES // limits.MEGABYTE,
        )

    def action_check(self) -> dict[str, Any]:
        self.ensure_one().check_access("write")
        files = self._files()
        counts: Counter[str] = Counter()
        kinds: Counter[str] = Counter()
        listed = []
        for name, position, problem in inspect_files(files, self._catalogs(), whole=True):
            cause = problem.cause
            counts[cause.severity] += 1
            kinds[cause.code] += 1
            if kinds[cause.code] <= LISTED_OF_EACH_KIND:
                place = {"check_id": self.id, "file_name": name, "position": position or 0}
                listed.append(place | {"severity": cause.severity, "cause": cause.code, "values": problem.values})
        self.problem_ids.sudo().unlink()
        self.problem_ids.sudo().create(listed)
        self._drop_uploads()
        self.file_count, self.file_names = len(files), "\n".join(name for name, _ in files)
        self.error_count, self.warning_count = counts["error"], counts["warning"]
        self.cap_note = len(listed) < counts.total() and self._cap_note(len(listed), counts.total())
        view = self.env.ref("l10n_co_exogena.file_check_result_form")
        return window(self.display_name, self._name, (view.id, "form"), res_id=self.id)

    def _drop_uploads(self) -> None:
        # The field could be pointed at any attachment, such as an invoice's.
        self.attachment_ids.filtered(lambda upload: upload.res_model == self._name).unlink()
        self.attachment_ids = False

    def _cap_note(self, listed: int, found: int) -> str:
        counts = {"listed": listed, "found": found, "limit": LISTED_OF_EACH_KIND}
        texts = {name: formatLang(self.env, count, digits=0) for name, count in counts.items()}
        return self.env._("%(listed)s of the %(found)s problems are listed: the first %(limit)s of each kind.", **texts)

    def _files(self) -> list[tuple[str, bytes]]:
        if not self.attachment_ids:
            raise UserError(self.env._("Add the XML files to check, or a zip that holds them."))
        files, records, size = [], 0, 0
        for upload in self.attachment_ids.sorted("name"):
            try:
                for name, xml in limits.unpack(upload.name, upload.raw or b""):
                    files.append((name, xml))
                    records += max(xml.count(b"<") - xml.count(b"</") - TAGS_BESIDE_RECORDS, 0)
                    size += len(xml)
                    limits.check_batch(len(files), records, size)
            except ProblemError as error:
                raise UserError(self.env["l10n_co_exogena.issue"]._text(error.problem, upload.name)) from error
        return files

    def _catalogs(self) -> Catalogs:
        # The few codes that a user has entered for a format are not DIAN's list.
        concepts = self.env["l10n_co_exogena.concept"].search([("format_code", "not in", WITHOUT_CONCEPT_LIST)])
        taken = concepts._by_format()
        return Catalogs(
            {code: {own for _, own in keys} for code, keys in grouped(taken, lambda key: key[0]).items()},
            {country.code.zfill(3) for country in self.env["l10n_co_exogena.country"].search([])},
            self.env["l10n_co_exogena.catalog"]._places()[1].by_code,
            {key: (concept.from_year, concept.to_year) for key, concept in taken.items()},
            {key for key, concept in taken.items() if concept.under_filer},
        )

    def action_open_problems(self) -> dict[str, Any]:
        self.ensure_one()
        name = self.cap_note or self.env._("Problems in the files")
        return window(name, self.problem_ids._name, (False, "list"), domain=[("check_id", "=", self.id)])

    @api.autovacuum
    def _gc_abandoned_uploads(self) -> None:
        """Delete what was uploaded and never checked."""
        old = [("res_model", "=", self._name), ("create_date", "<", fields.Datetime.now() - ABANDONED_AFTER)]
        self.env["ir.attachment"].sudo().search(old).unlink()


class FileCheckProblem(models.TransientModel):
    _name = "l10n_co_exogena.file.check.problem"
    _description = "Problem in a Dmuisca file"
    _inherit = ("l10n_co_exogena.upload.problem",)
    _order = "severity, file_name, position, id"

    check_id = fields.Many2one("l10n_co_exogena.file.check", required=True, ondelete="cascade", index=True)
    file_name = fields.Char("File", readonly=True)
    position = fields.Integer(
        "Record", readonly=True, aggregator=None, help="Counted from 1. Empty for a problem of the whole file."
    )
