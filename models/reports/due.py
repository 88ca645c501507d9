"""The scheduled action that prepares the reports that are due."""

import logging
from collections.abc import Iterator
from datetime import date

from dateutil.relativedelta import relativedelta
from odoo import api, fields, models
from odoo.exceptions import UserError

from ...muisca import clock
from ..shared import USER_GROUP

_logger = logging.getLogger(__name__)


class Report(models.Model):
    _inherit = "l10n_co_exogena.report"

    awaits_activity = fields.Boolean(
        readonly=True, copy=False, help="Prepared on schedule: the responsible user gets an activity once it is ready."
    )

    @api.model
    def _cron_prepare_due(self) -> None:
        """Queue last month's and last year's reports where there are none, for the companies that ask for it."""
        for settings in self.env["l10n_co_exogena.settings"].search([("prepares_due", "=", True)]):
            if not (user := self._responsible(settings)):
                _logger.warning("Exógena of %s was not prepared: it has no exógena user", settings.company_id.name)
                continue
            reports = self.with_user(user).with_company(settings.company_id).with_context(lang=user.lang)
            try:
                with self.env.cr.savepoint():
                    reports._prepare_due(settings)
            except UserError as error:
                _logger.warning("Exógena of %s was not prepared: %s", settings.company_id.name, error)

    def _responsible(self, settings: models.Model) -> models.Model:
        """Return the responsible user or, if they have left, an exógena manager: a deadline must reach someone."""
        users = settings.responsible_id | self.env.ref("l10n_co_exogena.group_manager").all_user_ids.sorted("id")
        return users.filtered(
            lambda user: user.active and user.has_group(USER_GROUP) and settings.company_id in user.company_ids
        )[:1]

    def _due(self, settings: models.Model) -> Iterator[tuple[models.Model, date, date]]:
        today = clock.now().date()
        year = today.year - 1
        for version in settings._yearly_formats(year):
            yield version, date(year, 1, 1), date(year, 12, 31)
        first = today + relativedelta(months=-1, day=1)
        for version in self.format_id._for_year(settings._switched_on(), first.year).filtered("is_monthly"):
            yield version, first, first + relativedelta(day=31)

    def _prepare_due(self, settings: models.Model) -> None:
        filer = settings.company_id
        settings._lock(filer)
        reports = self.browse()
        for version, first, last in self._due(settings):
            period = [("company_id", "=", filer.id), ("date_from", "<=", last), ("date_to", ">=", first)]
            if existing := self.search([*period, ("format_id.code", "=", version.code)]):
                reports |= existing._early_trial(version, first, last)
            else:
                values = {"company_id": filer.id, "format_id": version.id, "date_from": first, "date_to": last}
                reports |= self.create(values)
        if reports:
            reports._set(awaits_activity=True)
            reports._run(generate=settings.generates_due, queue=True)

    def _early_trial(self, version: models.Model, first: date, last: date) -> models.Model:
        """Return the period's only report if it was computed before the period ended, and so is not the one due."""
        if len(self) > 1 or self.state != "computed" or self.failure or self.send_concept != "insert":
            return self.browse()
        is_same = (self.format_id, self.date_from, self.date_to) == (version, first, last)
        return self if is_same and clock.to_bogota(self.computed_on).date() <= last else self.browse()

    def _announce(self, text: str, kind: str) -> None:
        if self.awaits_activity:
            self._set(awaits_activity=False)
            summary = self.env._(
                "Review %(report)s. Errors: %(errors)s", report=self.display_name, errors=self.error_count
            )
            self.activity_schedule(
                "l10n_co_exogena.activity_review",
                summary=text if self.failure else summary,
                user_id=self.requested_by_id.id,
            )
        return super()._announce(text, kind)
