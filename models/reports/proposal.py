"""Format 1011 as proposed from the books: it takes no send number until a user confirms its values."""

from collections.abc import Iterator
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError

from ...assembly.result import Issue, Result
from ...muisca.problems import Cause, _lt
from ..books.source_ledger import BooksCache
from ..shared import digest

PROPOSED = Cause.warning(
    "proposed",
    _lt("These are book values, and DIAN asks for those of the tax return. Adjust them if need be, and confirm them."),
)


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    proposed_digest = fields.Char(readonly=True, copy=False, help="Set while it holds values proposed from the books.")
    confirmed_digest = fields.Char(readonly=True, copy=False, help="That of the values which a user last confirmed.")
    awaits_confirmation = fields.Boolean(compute="_compute_awaits_confirmation")

    @api.depends("proposed_digest", "confirmed_digest", "computed_on")
    def _compute_awaits_confirmation(self) -> None:
        for report in self:
            is_confirmed = report.proposed_digest in (False, report.confirmed_digest)
            report.awaits_confirmation = bool(report.computed_on) and not is_confirmed

    def _store(self, result: Result, cache: BooksCache) -> None:
        rows = [record.row for record in result.records] if result.is_proposal else ()
        self._set(proposed_digest=digest(rows) if rows else False)
        return super()._store(result, cache)

    def _own_issues(self, result: Result) -> Iterator[Issue]:
        yield from super()._own_issues(result)
        if self.proposed_digest not in (False, self.confirmed_digest):
            yield Issue(PROPOSED())

    def _keep_proposing(self) -> None:
        """A manual line would otherwise tell that the company enters the format by hand."""
        settings = self.env["l10n_co_exogena.settings"]._ensure(self.company_id)
        if not settings.proposal_1011:
            settings.proposal_1011 = "yes"

    def action_open_manual_lines(self) -> dict[str, Any]:
        action = super().action_open_manual_lines()
        if self.proposed_digest and self.has_access("write"):
            self._keep_proposing()
        return action

    def action_propose(self) -> None:
        """Ask for the proposal in a company that entered the format by hand."""
        self._begin("draft", "computed", "generated")
        self.env["l10n_co_exogena.settings"]._ensure(self.company_id).with_env(self.env).proposal_1011 = "yes"
        self._run(generate=False)

    def action_confirm_proposal(self) -> None:
        """Take the values as those of the tax return. They stay confirmed for as long as they stay the same."""
        self._begin("computed")
        for report in self.filtered("awaits_confirmation"):
            report._refuse_if_outdated()
            report._keep_proposing()
            report._rows_model("issue")._delete(report, cause=PROPOSED.code)
            report._forget_rows()
            report._set(confirmed_digest=report.proposed_digest, warning_count=report.warning_count - 1)
            report.message_post(body=self.env._("The proposed values were confirmed as those of the tax return."))

    def _refuse_if_unconfirmed(self) -> None:
        if self.awaits_confirmation:
            raise UserError(self.env._("%s holds book values. Confirm them first.", self.display_name))
