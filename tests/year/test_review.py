"""Reviewing a year: third parties to fix, items with no party, coverage, totals and records."""

from datetime import date
from unittest.mock import patch

from lxml import etree

from ..common import (
    FEES_11,
    SALE_VAT_19,
    SALE_WITHHELD_2_5,
    VAT_19,
    VAT_WITHHELD,
    YEAR,
    ExogenaCase,
    figures,
    issues,
    number,
)


class TestReview(ExogenaCase):
    def opened(self, action):
        return self.env[action["res_model"]].with_context(**action.get("context", {})).search(action["domain"])

    def review(self):
        return self.env["l10n_co_exogena.review.wizard"].create({"year": YEAR})

    def filing(self):
        return self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)

    def test_parties_of_all_formats_are_listed_largest_first_before_any_report(self):
        wrong, guessed = self.partner("Dígito SAS", "901555101-2"), self.person("Luis Alfonso Mora")
        self.bill(wrong, ("513500", 2_000_000))
        self.sale(guessed, ("413500", 9_000_000))
        self.bill(self.partner("Bien SAS"), ("513500", 5_000_000))
        self.bill(self.partner("Pequeño SAS", street=False), ("513500", 5_000))
        rows = self.opened(self.review().action_review_parties())
        self.assertEqual(
            [(r.partner_id, r.amount, r.status) for r in rows], [(guessed, 9e6, "warning"), (wrong, 2e6, "error")]
        )
        self.assertEqual((rows[1].format_ids.mapped("code"), rows[1].suggestion), (["1001", "1009"], "901555101-6"))
        self.assertIn("Mora · Luis · Alfonso", rows[0].reported_as)
        self.assertFalse(self.env["l10n_co_exogena.report"].search([]))
        rows.action_apply_suggestion()
        rows.action_confirm_names()
        self.assertEqual((rows.mapped("status"), wrong.vat), (["fixed", "fixed"], "901555101-6"))
        rows.action_review_again()
        self.assertFalse(self.filing().party_problem_ids)

    def test_many_parties_are_edited_at_once_and_their_reports_computed_again(self):
        for name in "AB":
            self.bill(self.partner(f"{name} SAS", city="La Unión"), ("513500", 1_000_000))
        report = self.run_wizard("1001")
        rows = self.opened(self.review().action_review_parties())
        rows.write({"municipality_id": self.env.ref("l10n_co_exogena.municipality_76400").id})
        self.env.invalidate_all()
        rows.action_review_again()
        self.assertEqual((report.state, issues(report)), ("computed", []))
        self.assertEqual(report.record_ids.mapped("dian_mun"), ["400", "400"])

    def test_items_with_no_party_get_one_in_bulk_in_a_locked_period(self):
        for amount in (900_000, 100_000):
            self.entry(("519500", amount), ("110505", -amount), day=date(YEAR, 2, 1))
        self.entry(("516000", 50_000), ("159200", -50_000), day=date(YEAR, 2, 1))
        self.company.sudo().hard_lock_date = date(YEAR, 2, 28)
        items = self.opened(self.review().action_open_orphan_items())
        self.assertEqual(sorted(items.mapped("balance")), [100_000, 900_000])
        items.l10n_co_exogena_partner_id = shop = self.partner()
        self.assertEqual(figures(self.run_wizard("1001")), {("5016", number(shop)): {"pago": 1_000_000}})
        self.assertFalse(items.partner_id)
        news = self.review().action_open_orphan_items()["params"]
        self.assertEqual(news["type"], "success")
        self.assertIn("has its third party", news["message"])

    def test_coverage_says_where_each_account_goes_or_why_not(self):
        self.bill(self.partner(), ("513500", 1_000_000), ("527000", 450_000))
        self.entry(("516000", 50_000), ("159200", -50_000))
        lines = self.opened(self.filing().action_open_coverage())
        self.assertEqual(
            [(line.code, line.status, line.amount, line.outcome or "") for line in lines],
            [
                ("527000", "uncovered", 450_000, ""),
                ("220500", "reported", 1_450_000, "$ 1.450.000 → 1009 · 2201"),
                ("513500", "reported", 1_000_000, "$ 1.000.000 → 1001 · 5004"),
                ("159200", "excused", -50_000, "Not a payment to a third party"),
                ("516000", "excused", 50_000, "Not a payment to a third party\n$ 50.000 → 1011 · 8283"),
            ],
        )
        self.assertEqual(self.filing().uncovered_count, 1)
        self.assertEqual(self.opened(lines[0].action_open_items()).balance, 450_000)
        rules = self.env["l10n_co_exogena.rule"].with_context(**lines[0].action_add_rule()["context"])
        rules.create({"concept_id": self.concept("1001", "5016").id})
        self.env.invalidate_all()
        self.assertEqual(self.filing().uncovered_count, 0)

    def test_the_stock_chart_is_covered_but_for_a_few_accounts(self):
        accounts = self.env["account.account"].search([])
        books = self.filing()._books()
        outcomes = self.env["l10n_co_exogena.coverage.line"]._outcomes(self.company, books, accounts.ids)
        uncovered = sorted(account.code for account in accounts if not outcomes[account.id])
        self.assertEqual(uncovered, ["112500", "290500", "291000", "291500", "292000", "292500", "527000"])

    def test_each_read_of_the_overview_sees_the_books_as_they_are(self):
        supplier = self.partner()
        self.bill(supplier, ("513500", 1_000_000))
        self.run_wizard("1001")

        def overview():
            self.env.invalidate_all()
            [read] = self.filing().web_read({"uncovered_count": {}, "report_ids": {"fields": {"status": {}}}})
            return read["uncovered_count"], [report["status"] for report in read["report_ids"]]

        self.assertEqual(overview(), (0, ["generated"]))
        supplier.street = "Calle 10 # 20-30"
        self.assertEqual(overview(), (0, ["outdated"]))
        self.entry(("527000", 500_000), ("110505", -500_000))
        self.assertEqual(overview(), (1, ["outdated"]))

    def test_a_form_lists_the_most_serious_issues_and_links_to_all(self):
        for amount in (1_000_000, 3_000_000, 2_000_000):
            self.bill(self.partner(street=False), ("513500", amount))
        self.bill(self.person("Luis Alfonso Mora"), ("513500", 9_000_000))
        report = self.run_wizard("1001")
        self.assertEqual((len(report.listed_issue_ids), report.has_more_issues), (4, False))
        report.invalidate_recordset()
        with patch("odoo.addons.l10n_co_exogena.models.reports.report.LISTED_ISSUES", 2):
            self.assertEqual(report.listed_issue_ids.mapped("amount"), [3_000_000, 2_000_000])
            self.assertTrue(report.has_more_issues)
        self.assertEqual(len(self.opened(report.action_open_issues())), 4)

    def test_a_long_drill_down_opens_in_the_order_of_entry(self):
        supplier = self.partner()
        for month in (3, 9, 6):
            self.bill(supplier, ("513500", 1_000_000), day=date(YEAR, month, 1))
        record = self.run_wizard("1001").record_ids

        def months():
            action = record.action_open_items()
            items = self.opened(action)
            order = etree.fromstring(items.get_view(*action["views"][0])["arch"]).get("default_order")
            return [item.date.month for item in items.search(action["domain"], order=order)]

        self.assertEqual(months(), [9, 6, 3])
        with patch("odoo.addons.l10n_co_exogena.models.results.report_row.LONG_DRILL_DOWN", 2):
            self.assertEqual(months(), [3, 9, 6])

    def test_figures_to_compare_with_the_tax_returns(self):
        self.bill(self.partner(), ("511000", 1_000_000, VAT_19, FEES_11, VAT_WITHHELD))
        self.sale(self.partner("Cliente SAS"), ("413500", 2_000_000, SALE_VAT_19, SALE_WITHHELD_2_5))
        self.run_wizard()
        self.run_wizard("1001_v10")
        self.assertEqual(
            sorted((total.tax_return_figure, total.total) for total in self.filing().tax_figure_ids),
            [
                ("gross_income", 2_000_000),
                ("income_tax_withheld", 110_000),
                ("vat_creditable", 190_000),
                ("vat_generated", 380_000),
                ("vat_withheld", 28_500),
                ("withheld_from_company", 50_000),
            ],
        )

    def test_last_years_figure_stands_beside_this_years(self):
        supplier = self.partner()
        self.bill(supplier, ("513500", 700_000), day=date(2025, 5, 5))
        self.bill(self.partner("Solo 2025 SAS"), ("513500", 200_000), day=date(2025, 5, 5))
        self.bill(supplier, ("513500", 1_000_000), ("511000", 300_000))
        report = self.run_wizard("1001")
        self.run_wizard("1001_v10", date_from=date(2025, 1, 1), date_to=date(2025, 12, 31))
        self.assertEqual(
            [(r.concept, r.total, r.previous_total) for r in report.record_ids], [("5002", 3e5, 0), ("5004", 1e6, 7e5)]
        )
        self.assertEqual([(t.concept, t.previous_total) for t in report.total_ids], [("5002", 0), ("5004", 900_000)])
        groups = report.record_ids._read_group(report.action_compare_years()["domain"], ["year"], ["total:sum"])
        self.assertEqual(groups, [("2025", 900_000), ("2026", 1_300_000)])

    def test_each_formats_list_has_its_own_columns_under_dians_titles(self):
        records = self.env["l10n_co_exogena.record"]
        titles = {}
        for version in self.env["l10n_co_exogena.format"].search([]):
            views = [(False, kind) for kind in ("list", "form", "pivot", "graph")]
            arch = records.with_context(**records._view_context(version)).get_views(views)["views"]["list"]["arch"]
            nodes = etree.fromstring(arch).xpath("//field[starts-with(@name, 'dian_')]")
            titles[version.code, version.version] = {node.get("name")[5:]: node.get("string") for node in nodes}
        self.assertEqual(list(titles["1011", 6]), ["cpt", "sal"])
        self.assertEqual(list(titles["1001", 7])[-2:], ["pag", "ded"])
        self.assertEqual(titles["1001", 11]["cpt"], "Concepto")
