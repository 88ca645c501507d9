"""Preparing the reports that are due: a daily job for each company that asks for it."""

import logging
from collections.abc import Iterator
from datetime import date
from typing import Any

from dateutil.relativedelta import relativedelta
from odoo import fields, models
from odoo.exceptions import UserError

from ...muisca import clock
from ..shared import MANAGER_GROUP, USER_GROUP

_logger = logging.getLogger(__name__)


class Settings(models.Model):
    _name = "l10n_co_exogena.settings"
    _inherit = ("l10n_co_exogena.settings", "l10n_co_exogena.job")

    due_prepared_on = fields.Date("Last prepared on schedule", readonly=True, copy=False)
    queue_attempts = fields.Integer("Attempts at this step", readonly=True, copy=False)

    def _waiting_domain(self) -> list[Any]:
        return [("prepares_due", "=", True), ("due_prepared_on", "!=", clock.now().date())]

    def _do_step(self, until: float) -> None:
        """Queue last month's and last year's reports where there are none."""
        if not (user := self._due_responsible()):
            raise UserError(self.env._("It has no exógena user."))
        filer = self.company_id
        self._lock(filer)
        reports = self.env["l10n_co_exogena.report"].with_user(user).with_company(filer).with_context(lang=user.lang)
        for version, first, last in self._due():
            period = [("company_id", "=", filer.id), ("date_from", "<=", last), ("date_to", ">=", first)]
            if existing := reports.search([*period, ("format_id.code", "=", version.code)]):
                if _is_early_trial(existing, version, first, last):
                    reports |= existing
            else:
                values = {"company_id": filer.id, "format_id": version.id, "date_from": first, "date_to": last}
                reports |= reports.create(values)
        if reports:
            reports._set(awaits_activity=True)
            reports._run(generate=self.generates_due, queue=True)
        self.due_prepared_on = clock.now().date()

    def _give_up(self, reason: str) -> None:
        _logger.warning("Exógena of %s was not prepared: %s", self.company_id.name, reason)
        self._set(due_prepared_on=clock.now().date(), queue_attempts=0)

    def _due_responsible(self) -> models.Model:
        """Return the responsible user or, if they have left, an exógena manager: a deadline must reach someone."""
        users = self.responsible_id | self.env.ref(MANAGER_GROUP).all_user_ids.sorted("id")
        return users.filtered(lambda u: u.active and u.has_group(USER_GROUP) and self.company_id in u.company_ids)[:1]

    def _due(self) -> Iterator[tuple[models.Model, date, date]]:
        today = clock.now().date()
        year = today.year - 1
        for version in self._yearly_formats(year):
            yield version, date(year, 1, 1), date(year, 12, 31)
        first = today + relativedelta(months=-1, day=1)
        versions = self.env["l10n_co_exogena.format"]._for_year(self._switched_on(), first.year)
        for version in versions.filtered("is_monthly"):
            yield version, first, first + relativedelta(day=31)


def _is_early_trial(reports: models.Model, version: models.Model, first: date, last: date) -> bool:
    """Tell that the period's only report was computed before the period ended, and so is not the one due."""
    if len(reports) > 1 or reports.state != "computed" or reports.failure or reports.send_concept != "insert":
        return False
    is_same = (reports.format_id, reports.date_from, reports.date_to) == (version, first, last)
    return is_same and clock.to_bogota(reports.computed_on).date() <= last
