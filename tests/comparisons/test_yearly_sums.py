"""The boxes of the tax returns beside the reports' totals."""

from ..common import SALE_VAT_19
from ..year.common import YearCase


class TestComparison(YearCase):
    def setUp(self):
        super().setUp()
        self.files("1006", "1007")
        self.customer = self.partner("Cliente SAS")
        self.sale(self.customer, ("413500", 2_000_000, SALE_VAT_19))
        self.year().action_compute_year()
        self.year().action_open_comparison()

    def box(self, figure):
        return self.year().comparison_ids.filtered(lambda box: box.figure == figure)

    def test_zero_is_a_value_and_false_empties_the_box(self):
        self.assertEqual((self.box("gross_income").status, self.box("returns").status), ("untyped", "empty"))
        self.box("gross_income").declared = 0
        self.box("returns").write({"declared": 0})
        income = self.box("gross_income")
        self.assertEqual((income.status, income.difference, self.box("returns").status), ("differs", 2e6, "matches"))
        self.assertEqual(self.year().compare_state, "attention")
        income.write({"declared": False})
        self.assertEqual((self.box("gross_income").status, self.box("gross_income").difference), ("untyped", 0))

    def test_boxes_of_the_last_release_stay_typed_or_empty(self):
        self.box("gross_income").declared = 2_000_000
        self.box("vat_generated").declared = 0
        self.env.flush_all()
        self.env.cr.execute("UPDATE l10n_co_exogena_comparison SET is_typed = NULL")
        self.migrate("year_steps")
        self.assertEqual((self.box("gross_income").status, self.box("vat_generated").status), ("matches", "untyped"))

    def test_the_drill_down_says_that_it_is_out_of_date_and_follows_computing_again(self):
        action = self.box("gross_income").action_open_items()
        year = self.year().browse(action["context"]["l10n_co_exogena_filing_id"])
        self.assertIsNone(year.get_list_notice())
        self.sale(self.customer, ("413500", 500_000, SALE_VAT_19))
        self.assertRegex(self.year().get_list_notice()["text"], "out of date.*1006.*1007")
        self.year().action_compute_from_list()
        self.assertEqual((self.opened(action).total, self.year().get_list_notice()), (2_500_000, None))

    def test_computing_from_a_list_never_discards_files(self):
        self.year().action_generate_ready()
        files = self.year().report_ids.file_ids
        self.sale(self.customer, ("413500", 500_000))
        self.assertEqual(self.opened(self.year().action_compute_from_list()), self.year())
        self.assertEqual((len(files.exists()), self.year().report_ids.file_ids), (2, files))
