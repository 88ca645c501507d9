"""The year's company step: the deadline, the reminder, and where the menu opens."""

from datetime import date, datetime

from odoo.exceptions import AccessError, UserError

from ...models.year.filing_company import deadline_of
from ..common import YEAR
from .common import YearCase


class TestCompany(YearCase):
    def reminders(self):
        return [(activity.user_id, activity.date_deadline) for activity in self.year().activity_ids]

    def test_the_calendar(self):
        for year, nit, is_large, expected in (
            (2025, "900123401", False, (date(2026, 5, 14), "published")),
            (2025, "900123401", True, (date(2026, 5, 14), "published")),
            (2025, "900123410", True, (date(2026, 5, 13), "published")),
            (2026, "900123406", False, (date(2027, 5, 17), "worked_out")),
            (2026, "900123496", False, (date(2027, 6, 14), "worked_out")),
            (2026, "900123400", False, (date(2027, 6, 14), "worked_out")),
            (2020, "900123400", False, None),
            (2026, "", False, None),
        ):
            self.assertEqual(deadline_of(year, nit, is_large), expected, nit)
        self.assertTrue(
            all(deadline_of(y, str(n), large) for y in (2025, 2026) for n in range(100, 200) for large in (False, True))
        )

    def test_the_deadline_says_its_source_and_the_reminder_follows_it(self):
        def shown():
            year = self.year()
            return year.deadline, year.deadline_source, year.days_left

        self.year().action_open_company()
        self.assertEqual(shown(), (date(2027, 6, 14), "worked_out", 55))
        self.assertEqual(self.reminders(), [(self.user, date(2027, 6, 14))])
        colleague = self.new_user("auxiliar", "l10n_co_exogena.group_user")
        self.year().write({"deadline": date(2027, 4, 18), "responsible_id": colleague.id})
        self.assertEqual((shown(), self.year().countdown), ((date(2027, 4, 18), "own", -2), "Days late: 2"))
        self.assertEqual(self.reminders(), [(colleague, date(2027, 4, 18))])
        self.year().write({"deadline": False, "is_large_taxpayer": True})
        self.assertEqual(shown(), (date(2027, 5, 13), "worked_out", 23))
        self.assertEqual(self.reminders(), [(colleague, date(2027, 5, 13))])
        self.assertEqual(
            (self.year(YEAR + 1).is_large_taxpayer, self.year(YEAR + 1).deadline_source), (True, "unknown")
        )

    def test_the_schedule_reminds_once_of_a_year_that_nobody_opened(self):
        self.settings(responsible_id=self.user.id)
        self.env["l10n_co_exogena.filing"].sudo()._cron_remind()
        self.assertEqual(self.reminders(), [(self.user, date(2027, 6, 14))])
        self.year().activity_ids.action_done()
        self.env["l10n_co_exogena.filing"].sudo()._cron_remind()
        self.assertEqual(self.reminders(), [])

    def test_what_cannot_be_set(self):
        clerk = self.new_user("facturadora", "account.group_account_invoice")
        for values in ({"deadline": date(YEAR, 6, 1)}, {"responsible_id": clerk.id}, {"year": 2020}):
            self.assertRaises(UserError, self.year().write, values)
        plain = self.new_user("auxiliar", "l10n_co_exogena.group_user")
        self.assertRaises(AccessError, self.year().with_user(plain).write, {"yearly_format_ids": [(5,)]})
        self.year().yearly_format_ids = self.version("1001")
        self.assertEqual(self.settings()._codes(), ["1001"])

    def test_a_company_with_no_address_is_not_confirmed(self):
        self.company.partner_id.sudo().street = False
        self.assertEqual(self.year().company_state, "error")
        self.assertRaisesRegex(UserError, "address", self.year().action_confirm_company)
        self.opened(self.year().action_fix_company()).street = "Calle 72 # 10-07"
        self.year().action_confirm_company()
        self.assertEqual(self.year().company_state, "done")

    def test_the_menu_opens_the_year_that_is_due_or_still_unsent(self):
        def year():
            self.env.invalidate_all()
            first = self.env.ref("l10n_co_exogena.menu_root").child_id[0]
            return self.opened(first.sudo().action.with_env(self.env).run()).year

        self.assertEqual(year(), YEAR)
        self.today.return_value = datetime(YEAR + 1, 8, 1)
        self.assertEqual(year(), YEAR + 1)
        self.bill(self.partner(), ("513500", 1_000_000))
        self.run_wizard("1001")
        self.assertEqual(year(), YEAR)

    def test_the_menu_follows_odoos_own_to_another_app_and_back(self):
        env = self.env(su=True)
        ours, app = env.ref("l10n_co_exogena.menu_root"), env["ir.ui.menu"].create({"name": "Accounting"})
        env.ref("account.menu_finance_payables").parent_id = app
        self.assertEqual(ours.parent_id, app)
        app.unlink()
        self.assertEqual(ours.parent_id, env.ref("account.menu_finance"))
