"""Versions and concepts follow their tax years."""

from datetime import date

from odoo.tests import Form

from ..common import issues
from ..entries.common import CASH, EntriesCase, M, year
from ..reconciled import POOL


class TestYears(EntriesCase):
    def test_each_year_has_its_version_or_none(self):
        expected = {
            "1001": {2007: [], 2008: [7], 2010: [7], 2011: [], 2017: [], 2018: [10], 2025: [10], 2026: [11]},
            "1647": {2014: [1], 2015: [2], 2025: [2], 2026: [3]},
            "2276": {2021: [], 2022: [4]},
            "1010": {2023: [], 2024: [9]},
        }
        for code, versions in expected.items():
            found = {
                each: self.env["l10n_co_exogena.format"]._for_year([code], each).mapped("version") for each in versions
            }
            self.assertEqual(found, versions, code)

    def test_the_wizard_names_the_formats_whose_version_it_lacks(self):
        form = Form(self.env["l10n_co_exogena.wizard"])
        form.date_from = date(2015, 1, 1)
        self.assertNotIn("1001", [each.code for each in form.format_ids])
        self.assertRegex(form.notice, "2015.*1001.*1010.*2276")
        form.date_from = date(2025, 1, 1)
        self.assertIn("1001", [each.code for each in form.format_ids])
        self.assertFalse(form.notice)

    def test_v7_holds_the_payroll_and_has_its_own_minimum_in_its_own_years(self):
        ana, day = self.person(), date(2010, 5, 5)
        lines = ("510506", 9 * M, ana), ("513595", 499_999, self.other), ("170525", 500_000, self.supplier)
        self.entry(*lines, (CASH, -9_999_999), day=day)
        expected = {("5001", ana): {"pag": 9 * M}, ("5004", POOL): {"pag": 499_999}}
        self.check("1001_v7", expected | {("5009", self.supplier): {"ded": 500_000}}, **year(day))

    def test_v7_chosen_for_a_later_year_keeps_that_years_concepts(self):
        self.entry(("510506", 9 * M, self.person()), ("519520", 499_999, self.other), (CASH, -9_499_999))
        self.assertEqual(self.report("1001_v7").record_ids.mapped("concept"), ["5056"])

    def test_no_concept_is_written_outside_its_years(self):
        early = {"date": date(2024, 12, 31)}
        for code, concept, column, party in (("1001", "5102", "pago", self.supplier), ("1011", "9073", "sal", None)):
            self.manual_line(code, concept, column, party, M, **early)
            report = self.report("1001_v10" if party else code, **year(early["date"]))
            self.assertEqual(issues(report, "error"), ["concept_too_new"], code)
        self.manual_line("1001", "5001", "pago", self.supplier, M)
        self.assertEqual(issues(self.report("1001"), "error"), ["concept_gone"])

    def test_the_lists_are_shipped_with_their_names(self):
        concepts = self.env["l10n_co_exogena.concept"]
        self.assertTrue(concepts.search_count([("format_code", "=", "2275")]))
        self.assertEqual(concepts.search_count([("format_code", "=", "1001"), ("to_year", "=", 0)]), 84)
        self.assertFalse(concepts.search([("name", "=like", "Concepto %")]))
