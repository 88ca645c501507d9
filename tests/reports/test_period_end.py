"""A period that has not ended in Bogotá gives a warning, until the report is computed again after its end."""

from datetime import date

from freezegun import freeze_time

from ..common import ExogenaCase, issues


class TestPeriodEnd(ExogenaCase):
    minds_period_end = True

    def test_a_year_is_generated_with_a_warning_until_its_last_day_is_over(self):
        self.bill(self.partner(), ("513500", 1_000_000))
        with freeze_time("2027-01-01 04:59:59"):
            report = self.run_wizard("1001")
        self.assertEqual((report.state, issues(report, "warning")), ("generated", ["period_not_ended"]))
        self.assertIn("31/12/2026", report.issue_ids.message)
        with freeze_time("2027-01-01 05:00:00"):
            report.action_compute()
        self.assertEqual(issues(report), [])

    def test_a_month_ends_on_its_own_last_day(self):
        self.settings(uses_1775=True)
        period = {"date_from": date(2026, 3, 1), "date_to": date(2026, 3, 31)}
        report = self.env["l10n_co_exogena.report"].create({"format_id": self.version("1775").id, **period})
        for moment, is_warned in (("2026-04-01 04:59:59", True), ("2026-04-01 05:00:00", False)):
            with freeze_time(moment):
                report.action_compute()
            self.assertEqual("period_not_ended" in issues(report), is_warned)
