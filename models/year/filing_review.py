"""The year's third step: reviewing its third parties. It reads the books as the reports would, and needs none."""

import time
from collections import Counter
from collections.abc import Sequence
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...assembly import causes
from ...assembly.result import Issue
from ...sheets import contact_list
from ..books.source_ledger import BooksCache
from ..shared import notice
from .party_examiner import Examiner, in_brief
from .party_problem import KINDS

# With more rows than this, opening the list does not look again at contacts that were edited somewhere else.
REGROUPED_ON_OPENING = 2_000


class Filing(models.Model):
    _name = "l10n_co_exogena.filing"
    _inherit = ("l10n_co_exogena.filing", "l10n_co_exogena.job")
    _attempts_field = "review_attempts"

    party_problem_ids = fields.One2many("l10n_co_exogena.party.problem", "filing_id", "Third parties to fix")
    orphan_item_ids = fields.Json("Items with no third party", readonly=True, prefetch=False)
    formats_to_review = fields.Char("Formats left to review", readonly=True)
    unreviewed_formats = fields.Char("Formats that could not be reviewed", readonly=True)
    review_attempts = fields.Integer(readonly=True)
    reviewer_id = fields.Many2one("res.users", readonly=True)
    queue_mark = fields.Char(compute="_compute_queue_mark")

    @api.depends("company_id", "year", "formats_to_review")
    def _compute_queue_mark(self) -> None:
        for filing in self:
            steps = [f"{report.id}:{report.queue_mark}" for report in filing.report_ids if report.queue_mark]
            filing.queue_mark = " ".join(filter(None, [*steps, filing.formats_to_review])) or False

    def _review(self) -> None:
        """Find the third parties with problems: now or, on a large ledger, in the background."""
        self.ensure_one().check_access("write")
        filing = self.sudo()
        codes = self._yearly_formats().mapped("code")
        filing.party_problem_ids.unlink()
        filing.write(dict.fromkeys(("orphan_item_ids", "formats_to_review", "unreviewed_formats"), False))
        filing.write({"reviewer_id": self.env.uid, "review_attempts": 0})
        if self._has_large_ledger():
            filing.formats_to_review = " ".join(codes)
            self._runner()._trigger()
            return
        cache: BooksCache = {}
        for code in codes:
            filing._review_format(code, cache)

    def _review_format(self, code: str, cache: BooksCache) -> None:
        version = self.env["l10n_co_exogena.format"]._for_year([code], self.year)
        report = self.env["l10n_co_exogena.report"].new(self._report_values(version))
        issues = report._source()._review(report, cache, self._yearly_formats() | version)
        self._note_review(version, issues)

    def _note_review(self, version: models.Model, issues: Sequence[Issue]) -> None:
        unnamed = (issue for issue in issues if issue.problem.cause in (causes.NO_PARTY, causes.NO_BENEFICIARY))
        orphans = {id_ for issue in unnamed if issue.model == "account.move.line" for id_ in issue.ids}
        self.orphan_item_ids = sorted(orphans.union(self.orphan_item_ids or ()))
        self.env["l10n_co_exogena.party.problem"]._add(self, version, issues)

    def _waiting_domain(self) -> list[Any]:
        return [("formats_to_review", "!=", False)]

    def _as_requester(self) -> models.BaseModel:
        return self.with_company(self.company_id).with_context(lang=self.reviewer_id.lang)

    def _do_step(self, until: float) -> None:
        # With many contacts, most of the work is done once for all formats. A second attempt takes only the first.
        goes_on = self.review_attempts == 1 and self.env["l10n_co_exogena.source.ledger"]._has_many_contacts()
        codes, cache = self.formats_to_review.split(), BooksCache()
        self._review_format(codes.pop(0), cache)
        while codes and goes_on and time.monotonic() < until:
            self._review_format(codes.pop(0), cache)
        self._leave_to_review(codes)

    def _give_up(self, reason: str) -> None:
        """Only on one format. The others are still reviewed."""
        code, *rest = self.formats_to_review.split()
        self.unreviewed_formats = ", ".join(filter(None, [self.unreviewed_formats, code]))
        self._leave_to_review(rest)

    def _leave_to_review(self, codes: list[str]) -> None:
        self.write({"formats_to_review": " ".join(codes) or False, "review_attempts": 0})
        if not codes and self.unreviewed_formats:
            self._notify(self.reviewer_id, self._incomplete_review(), "danger")
        elif not codes:
            text = self.env._("The third parties of %s are reviewed.", self.year)
            self._notify(self.reviewer_id, text, "success", sticky=True)

    def _incomplete_review(self) -> str:
        return self.env._(
            "The review of %(year)s is incomplete: these formats could not be read: %(formats)s.",
            year=self.year,
            formats=self.unreviewed_formats,
        )

    def _party_counts(self) -> Counter[str]:
        """Count the reviewed third parties by status. The reports may know of errors that came up since."""
        rows = self.sudo().party_problem_ids
        fresh = self._unfiled().filtered(lambda report: report.error_count and not report.is_outdated)
        errors = [("report_id", "in", fresh.ids), ("severity", "=", "error")]
        errors.append(("partner_id", "not in", [False, *rows.partner_id.ids]))
        [(unlisted,)] = self.env["l10n_co_exogena.issue"]._read_group(errors, [], ["partner_id:count_distinct"])
        return Counter(rows.mapped("status")) + Counter(unlisted=unlisted)

    def _parties_step(self, counts: Counter[str]) -> tuple[str, str]:
        if self.formats_to_review:
            return "waiting", self.env._("In progress")
        lines = self._count_lines(counts["error"] + counts["unlisted"], counts["warning"])
        if counts["error"] or counts["unlisted"]:
            return "error", "\n".join(lines)
        if self.unreviewed_formats and not self._is_computed():
            return "attention", self.env._("The review is incomplete")
        if self.reviewer_id or self._is_computed():
            return "done", "\n".join(lines) or self.env._("No errors")
        return "todo", self.env._("Not reviewed yet")

    def _party_workbook(self) -> bytes:
        rows = self.env["l10n_co_exogena.party.problem"].search([("filing_id", "=", self.id)])._readable()
        examiner = Examiner(self)
        contacts = (
            (row.partner_id.id, in_brief(self.env, found.problems, " "), examiner.cells.texts(found.contact))
            for row, found in rows._examine(examiner)
            if found.problems
        )
        return contact_list.write_list(self.year, contacts)

    def action_check_parties(self) -> dict[str, Any] | None:
        """Review the third parties, and open them only if there is something to see."""
        action = self.action_review_parties()
        return action if self.party_problem_ids else None

    def action_show_parties(self) -> dict[str, Any]:
        """Open the last review, or make one if it is missing or the reports know better."""
        self.ensure_one()
        is_current = self.reviewer_id and not self.unreviewed_formats and not self._party_counts()["unlisted"]
        return self.action_open_parties() if is_current else self.action_review_parties()

    def action_review_parties(self) -> dict[str, Any]:
        self._review()
        return self._open() if self.formats_to_review else self.action_open_parties()

    def action_open_parties(self) -> dict[str, Any]:
        title = self.env._("Third parties to fix, %s", self.year)
        action = self._list(title, "party.problem", max_number_opened_groups=len(KINDS))
        rows = self.sudo().party_problem_ids
        (rows if len(rows) <= REGROUPED_ON_OPENING else rows.filtered(lambda row: not row.group_id))._regroup()
        return action | {"help": self.env["ir.qweb"]._render("l10n_co_exogena.party_problem_help")}

    def action_open_orphan_items(self) -> dict[str, Any]:
        self.ensure_one()
        if not self.reviewer_id or not self._has_large_ledger():
            self._review()
        if self.formats_to_review:
            return self._open()
        if not self.orphan_item_ids and self.unreviewed_formats:
            raise UserError(self._incomplete_review())
        if not self.orphan_item_ids:
            return notice(self.env._("Every item that must be reported in %s has its third party.", self.year))
        items = self.env["account.move.line"].with_company(self.company_id)
        name = self.env._("Items with no third party, %s", self.year)
        return items._l10n_co_exogena_action(name, [("id", "in", self.orphan_item_ids)])
