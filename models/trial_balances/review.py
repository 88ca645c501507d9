"""The review of the third parties that are no contact, such as those that only a trial balance names."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from odoo import api, fields, models

from ...assembly.result import Issue
from ...muisca.problems import Problem
from ..parties.other_party import REPORTED_FIELDS
from ..year.filing import listed_filing
from ..year.party_examiner import Examiner, in_brief
from ..year.party_problem import OF_AMOUNTS

PARTY = "l10n_co_exogena.party"


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    other_parties = fields.Json(
        readonly=True, prefetch=False, help="By format, those with a problem at the last review."
    )

    def _review(self) -> None:
        self.check_access("write")
        self.sudo().other_parties = False
        return super()._review()

    def _note_review(self, version: models.Model, issues: Sequence[Issue]) -> None:
        own = (issue for issue in issues if issue.model == PARTY and issue.problem.cause not in OF_AMOUNTS)
        self.other_parties = (self.other_parties or {}) | {str(version.id): sorted({issue.ids[0] for issue in own})}
        return super()._note_review(version, issues)

    def _other_problems(self, only: models.Model | None = None) -> Iterator[tuple[int, list[Problem]]]:
        """Yield each reviewed party's problems as it stands now."""
        by_version = {
            self.env["l10n_co_exogena.format"].browse(int(id_))._declaration: set(ids)
            for id_, ids in (self.sudo().other_parties or {}).items()
        }
        parties = (
            only if only is not None else self.env[PARTY].sudo().browse(set().union(*by_version.values())).exists()
        )
        examiner = Examiner(self)
        for key, contact in parties._contacts().items() if parties else ():
            declarations = [declaration for declaration, ids in by_version.items() if -key in ids]
            yield -key, examiner.examine(contact, declarations).problems

    def _other_counts(self) -> Counter[str]:
        found = (problems for _, problems in self._other_problems() if problems)
        return Counter("error" if any(each.is_error for each in problems) else "warning" for problems in found)

    def _party_counts(self) -> Counter[str]:
        counts: Counter[str] = super()._party_counts()
        return counts + self._other_counts()

    def action_check_parties(self) -> dict[str, Any] | None:
        return super().action_check_parties() or (self._open_others() if self._other_counts() else None)

    def action_open_parties(self) -> dict[str, Any]:
        """Contacts come first, and these once no contact has anything worse."""
        own, others = set(self.sudo().party_problem_ids.mapped("status")), self._other_counts()
        is_next = "error" not in own and (others["error"] or (others["warning"] and "warning" not in own))
        return self._open_others() if is_next else super().action_open_parties()

    def _open_others(self) -> dict[str, Any]:
        ids = [id_ for id_, problems in self._other_problems() if problems]
        action: dict[str, Any] = self._list(
            self.env._("Third parties to fix, %s", self.year), "party", [("id", "in", ids)]
        )
        return action | {"views": [[self.env.ref("l10n_co_exogena.party_review_list").id, "list"]]}


class OtherParty(models.Model):
    _inherit = PARTY

    summary = fields.Text("What is wrong", compute="_compute_summary")

    @api.depends(*REPORTED_FIELDS)
    @api.depends_context("lang", "l10n_co_exogena_filing_id")
    def _compute_summary(self) -> None:
        filing = self.env["l10n_co_exogena.filing"].browse(self.env.context.get("l10n_co_exogena_filing_id")).exists()
        filing.check_access("read")
        problems = dict(filing._other_problems(self._origin)) if filing else {}
        for party in self:
            party.summary = in_brief(self.env, problems.get(party._origin.id, ())) or self.env._("Fixed")

    def action_open_year(self) -> dict[str, Any]:
        return listed_filing(self.env["l10n_co_exogena.party.problem"])._back()

    def action_open_balances(self) -> dict[str, Any]:
        return self.env["ir.actions.actions"]._for_xml_id("l10n_co_exogena.trial_balance_action")
