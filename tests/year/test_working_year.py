"""The year that a user last opened is the default of their other screens."""

from datetime import datetime

from ..common import YEAR
from .common import YearCase


class TestWorkingYear(YearCase):
    def menu_year(self):
        return self.opened(self.env.ref("l10n_co_exogena.current_filing_action").run()).year

    def test_it_is_last_year_until_a_year_is_opened(self):
        self.year(YEAR + 1)
        self.assertEqual(self.company._l10n_co_exogena_working_year(), YEAR)

    def test_the_year_last_opened_is_the_default_of_the_menu_and_the_review(self):
        for year in (YEAR + 1, YEAR - 1):
            self.env["l10n_co_exogena.review.wizard"].create({"year": year}).action_open_year()
            self.assertEqual(self.company._l10n_co_exogena_working_year(), year)
            self.assertEqual(self.env["l10n_co_exogena.review.wizard"].create({}).year, year)
            self.assertEqual(self.menu_year(), year)

    def test_programs_still_open_the_year_that_is_due(self):
        self.year(YEAR - 1).action_work_on()
        self.assertEqual(self.opened(self.env["l10n_co_exogena.filing"].action_open_current()).year, YEAR)

    def test_each_user_and_filer_has_its_own(self):
        self.year(YEAR + 1).action_work_on()
        self.assertEqual(self.company.with_user(self.env.ref("base.user_admin"))._l10n_co_exogena_working_year(), YEAR)
        companies = self.env["res.company"].sudo()
        branch = companies.create({"name": "Sucursal", "parent_id": self.company.id})
        self.assertEqual(branch._l10n_co_exogena_working_year(), YEAR + 1)
        self.assertEqual(companies.create({"name": "Otra"})._l10n_co_exogena_working_year(), YEAR)

    def test_last_season_s_choice_is_forgotten(self):
        self.year().action_work_on()
        self.today.return_value = datetime(YEAR + 2, 3, 1)
        self.assertEqual((self.company._l10n_co_exogena_working_year(), self.menu_year()), (YEAR + 1, YEAR + 1))
