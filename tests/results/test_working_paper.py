"""The working paper and the import template, as a browser gets them."""

import io
import zipfile

import openpyxl
from odoo.exceptions import UserError
from odoo.tests import HttpCase, tagged

from ..common import YEAR, ExogenaSetup, left_out_rows, number, with_digit

TEMPLATE = "/l10n_co_exogena/template/1001/11"


@tagged("post_install", "-at_install")
class TestWorkingPaper(ExogenaSetup, HttpCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        # A download is in the user's language only where that language is active.
        cls.env["res.lang"].sudo()._activate_lang("en_US")
        cls.supplier = cls.partner("=1+1 SAS")
        cls.rule("1001", "513595", "5004")
        cls.bill(cls.supplier, ("513595", 2_000_000))
        cls.entry(("513595", -300_000, cls.partner("Devuelto SAS")), ("110505", 300_000))
        cls.manual_line("1007", "4001", "ibru", cls.supplier, 900_000)
        cls.reports = cls.run_wizard("1007", "1001")
        cls.payments = cls.reports.filtered(lambda report: report.format_code == "1001")

    def get(self, url, user=None):
        self.authenticate((user or self.user).login, (user or self.user).login.ljust(8, "x"))
        return self.url_open(url, timeout=60)

    def book(self, url):
        response = self.get(url)
        self.assertEqual(response.status_code, 200)
        return openpyxl.load_workbook(io.BytesIO(response.content))

    def long_paper(self):
        self.env["ir.config_parameter"].sudo().set_param("l10n_co_exogena.paper_limit", 1)
        self.env["ir.config_parameter"].sudo().set_param("l10n_co_exogena.step_seconds", "0.0")
        action = self.reports.action_download_working_paper()
        return self.env[action["res_model"]].browse(action["res_id"])

    def test_more_than_a_request_can_write_comes_in_parts_from_the_background(self):
        whole = self.book(self.reports.action_download_working_paper()["url"])
        paper, progress = self.long_paper(), []
        with self.assertRaisesRegex(UserError, "unfinished"):
            paper.action_download()
        while paper.state == "queued" and len(progress) < 20:
            self.run_pass()
            progress.append(paper.progress)
        self.assertEqual((paper.state, self.long_paper()), ("done", paper))
        self.assertEqual((len(set(progress)), progress[-1]), (paper.part_count, 100))
        sheets = {}
        with zipfile.ZipFile(io.BytesIO(self.get(paper.action_download()["url"]).content)) as archive:
            self.assertGreater(len(archive.namelist()), 2)
            for name in archive.namelist():
                for sheet in openpyxl.load_workbook(io.BytesIO(archive.read(name))):
                    sheets.setdefault(sheet.title, []).extend(list(sheet.values)[1:])
        expected = {sheet.title: list(sheet.values)[1:] for sheet in whole}
        self.assertEqual(
            *({name: sorted(rows, key=str) for name, rows in each.items() if rows} for each in (sheets, expected))
        )

    def test_a_long_paper_is_never_made_of_two_computations(self):
        paper = self.long_paper()
        self.run_pass()
        self.bill(self.supplier, ("513500", 7_000_000))
        self.payments.action_compute()
        self.run_pass()
        self.assertEqual(paper.state, "failed")
        self.assertNotEqual(paper.action_restart()["res_id"], paper.id)

    def test_one_report(self):
        book = self.book(self.payments.action_download_working_paper()["url"])
        titles, record = book["1001 v11 2026"].values
        self.assertEqual(titles[:3], ("Concepto", "Tipo de documento", "Número identificación"))
        self.assertEqual(
            record[:13],
            (
                "5004",
                "31",
                number(self.supplier),
                *[None] * 4,
                "=1+1 SAS",
                "Carrera 43A # 1-50",
                "05",
                "001",
                "169",
                2e6,
            ),
        )
        self.assertEqual(book["1001 v11 2026"]["H2"].data_type, "s")
        reconciled = {row[1]: row[3:] for row in book["Reconciliation"].values}
        self.assertEqual(reconciled["513595"], (1_700_000, 0, 2_000_000, 0, -300_000, 0, 0))
        self.assertIn(
            ("Negative result, reported as zero", -300_000), [r[3:] for r in book["Left out, by reason"].values]
        )
        self.assertTrue(any(row[1] == "Warning" and "Devuelto SAS" in row[2] for row in book["Issues"].values))

    def test_year_says_which_reports_are_out_of_date(self):
        self.manual_line("1007", "4001", "ibru", self.supplier, 1)
        filing = self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)
        book = self.book(filing.action_download_working_paper()["url"])
        self.assertEqual(
            book.sheetnames[:5],
            ["1001 v11 2026", "DESACTUALIZADO 1007 v9 2026", "Reconciliation", "Left out, by reason", "Issues"],
        )
        self.assertEqual([row[5] for row in book["Reports"].values][1:], ["Ready to send", "Out of date"])

    def test_closed_books_are_shown_before_closing(self):
        def ledger():
            self.payments.action_compute()
            book = self.book(self.payments.action_download_working_paper()["url"])
            return list(book["Reconciliation"].values), list(book["Left out, by reason"].values)

        before = ledger()
        self.entry(("513595", -1_700_000), ("360505", 1_700_000), day=f"{YEAR}-12-31")
        self.assertEqual(ledger(), before)
        self.assertIn("closing", left_out_rows(self.payments).mapped("reason"))

    def test_year_with_nothing_computed(self):
        with self.assertRaisesRegex(UserError, "no working paper"):
            self.env["l10n_co_exogena.filing"]._of(self.company, 2020).action_download_working_paper()

    def test_template(self):
        self.assertEqual(self.book(TEMPLATE).sheetnames, ["1001", "Help"])
        for url in ("template/1775/1", "template/1001/99", "working_paper", "working_paper?reports=x"):
            self.assertEqual(self.get(f"/l10n_co_exogena/{url}").status_code, 404)

    def test_others_get_nothing(self):
        url = self.payments.action_download_working_paper()["url"]
        other = self.new_company("Otra SAS", with_digit(901_555_111))
        self.assertEqual(self.get(url, self.new_user("ajena", "account.group_account_manager", other)).status_code, 404)
        for login, group in (("facturas", "account.group_account_invoice"), ("cliente", "base.group_portal")):
            user = self.new_user(login, group)
            self.assertEqual([self.get(each, user).status_code for each in (url, TEMPLATE)], [404, 404])
        self.authenticate(None, None)
        self.assertIn("/web/login", self.url_open(url, allow_redirects=False).headers["Location"])
