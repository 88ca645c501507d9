"""The certificates on the year's screen: their deadline, and how many are issued, missing or out of date."""

from typing import Any

from odoo import api, fields, models

from ...certificates import deadlines
from ...certificates.pieces import INCOME
from ..reports.deferred_check import FORM, ON_SCREEN
from ..shared import window


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    certificate_deadline = fields.Date("Certificates are due on", compute="_compute_certificate_deadline")

    @api.depends("year")
    def _compute_certificate_deadline(self) -> None:
        for filing in self:
            filing.certificate_deadline = deadlines.due(INCOME, filing._period()[1])

    def _live_certificates(self) -> list[Any]:
        return [("company_id", "=", self.company_id.id), ("year", "=", self.year), ("state", "=", "issued")]

    def certificate_counts(self) -> dict[str, Any]:
        """The screen asks once it has opened. A large ledger is not read until somebody lists the certificates."""
        self.ensure_one().check_access("read")
        surveys = self.env["l10n_co_exogena.survey"].with_context(**{ON_SCREEN: FORM})
        live = self.env["l10n_co_exogena.certificate"].search(self._live_certificates())
        counts = {"issued": len(live)}
        if not surveys._covers(self.year) or (
            self._has_large_ledger() and not surveys._existing(self.company_id, self.year)
        ):
            return counts
        survey = surveys._of(self.company_id, self.year)
        if not survey._refreshed(self):
            return counts | {"is_waiting": survey.is_queued}
        outdated = (survey.differences or {}).keys() & set(map(str, live.ids))
        return counts | {"missing": sum((survey.missing or {}).values()), "outdated": len(outdated)}

    def action_issue_certificates(self) -> dict[str, Any]:
        self.ensure_one()
        return self.env["l10n_co_exogena.certificate.wizard"]._start(company_id=self.company_id.id, year=self.year)

    def action_open_certificates(self) -> dict[str, Any]:
        name = self.env._("Certificates of %s", self.ensure_one().year)
        return window(name, "l10n_co_exogena.certificate", domain=self._live_certificates()[:2])
