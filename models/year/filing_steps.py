"""The state of each of the year's six steps, and the one thing to do next."""

from collections import Counter
from collections.abc import Iterable, Iterator

from odoo import api, fields, models

from ...muisca import clock
from ..reports.deferred_check import FIRST_READ, ON_SCREEN

STEPS = ("company", "accounts", "parties", "issues", "compare", "file")
STATES = [
    ("waiting", "Waiting"),
    ("todo", "To do"),
    ("attention", "To review"),
    ("outdated", "Out of date"),
    ("error", "Has errors"),
    ("skipped", "Skipped"),
    ("done", "Done"),
]
# Each has a primary button of its own in the form.
NEXT_ACTIONS = [
    ("wait", "Wait for the background work"),
    ("checking", "Wait while the books are checked"),
    ("company", "Confirm the company"),
    ("accounts", "Review the accounts"),
    ("review", "Review the third parties"),
    ("parties", "Fix the third parties"),
    ("compute", "Compute the reports"),
    ("recompute", "Compute again"),
    ("recheck", "Check the formats that were empty"),
    ("errors", "Fix the errors"),
    ("proposal", "Confirm format 1011"),
    ("warnings", "Review the warnings"),
    ("compare", "Compare with the tax returns"),
    ("renumber", "Renumber"),
    ("generate", "Generate files"),
    ("download", "Download files"),
    ("mark", "Mark as filed"),
    ("changed", "See what changed"),
    ("nothing", "Nothing to report"),
    ("done", "Filed"),
]


def _state(string: str) -> fields.Selection:
    return fields.Selection(STATES, string, compute="_compute_steps")


def _summary(string: str) -> fields.Text:
    return fields.Text(string, compute="_compute_steps")


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    company_state = _state("State of the company")
    accounts_state = _state("State of the accounts")
    parties_state = _state("State of the third parties")
    issues_state = _state("State of the issues")
    compare_state = _state("State of the comparison")
    file_state = _state("State of the filing")
    company_summary = _summary("Summary of the company")
    accounts_summary = _summary("Summary of the accounts")
    parties_summary = _summary("Summary of the third parties")
    issues_summary = _summary("Summary of the issues")
    compare_summary = _summary("Summary of the comparison")
    file_summary = _summary("Summary of the filing")
    next_action = fields.Selection(NEXT_ACTIONS, "Next", compute="_compute_steps")
    next_number = fields.Integer("Next send number", compute="_compute_steps")
    is_year_open = fields.Boolean("The year has not ended", compute="_compute_steps")

    @api.depends("company_id", "year")
    @api.depends_context("lang", FIRST_READ, ON_SCREEN)
    def _compute_steps(self) -> None:
        for filing in self:
            filing.next_number = self.env["l10n_co_exogena.counter"]._next(filing.company_id, clock.now().year)
            filing.is_year_open = filing.year >= clock.now().year
            if self.env.context.get(FIRST_READ):
                filing._show_steps([filing._company_step(), *[("waiting", "")] * (len(STEPS) - 1)])
                filing.next_action = "wait" if filing.queue_mark else "checking"
                continue
            parties, issues = filing._party_counts(), filing._issue_counts()
            steps = (
                filing._company_step(),
                filing._accounts_step(),
                filing._parties_step(parties),
                filing._issues_step(issues),
                filing._compare_step(),
                filing._file_step(),
            )
            filing._show_steps(steps)
            filing.next_action = next(action for action, is_due in filing._agenda(parties, issues) if is_due)

    def _show_steps(self, steps: Iterable[tuple[str, str]]) -> None:
        for name, (state, summary) in zip(STEPS, steps, strict=True):
            self.update({f"{name}_state": state, f"{name}_summary": summary})

    def _agenda(self, parties: Counter[str], issues: Counter[str]) -> Iterator[tuple[str, object]]:
        """Yield all that there is to do in a year, in order, each with whether it is due."""
        is_sent, is_computed = self._is_all_sent(), self._is_computed()
        yield "wait", self.queue_mark
        yield "company", not is_sent and (self.company_problem or not self.is_company_checked)
        yield "accounts", self._has_unseen_accounts()
        # Up-to-date reports have checked every third party that they name.
        yield "review", not (self.reviewer_id or is_computed or is_sent)
        yield "parties", parties["error"] and (issues["error"] or not (is_computed or is_sent))
        yield "recompute", "generated" in self._to_compute().mapped("state")
        yield "compute", self._missing_formats() or self._to_compute() - self._were_empty()
        yield "recheck", self._were_empty() and not self._changed_since_filing()
        yield "errors", issues["error"]
        yield "proposal", self._unfiled().filtered("awaits_confirmation")
        yield "warnings", issues["warning"]
        yield "compare", (not is_sent or self.compare_state == "attention") and self._awaits_comparing()
        yield "renumber", self._unfiled("renumber")
        yield "generate", self._unfiled("computed")
        yield "download", self._to_send() and self.downloaded_mark != self._files_mark()
        yield "mark", self._to_send()
        yield "changed", self._changed_since_filing()
        yield "done", is_sent
        yield "nothing", True
