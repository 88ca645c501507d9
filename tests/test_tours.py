"""The screens in Chromium, as a new accounting administrator."""

import io
import zipfile
from datetime import date, datetime
from unittest.mock import patch

from odoo.addons.l10n_co_exogena.muisca import clock
from odoo.tests import HttpCase

from .common import FEES_10, SALE_VAT_19, ExogenaSetup, figures, number

START = "/odoo/exogena"
DAY = date(2025, 6, 15)


class TestTours(ExogenaSetup, HttpCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.prepare_browser()
        cls.bill(cls.partner("Papelería Central Ltda", "901555101-2"), ("519500", 900_000), day=DAY)

    def tour(self, name):
        # The wizard opens on last year. Only the addon's clock is set: the browser keeps its own.
        with patch.object(clock, "now", return_value=datetime(2026, 4, 20, 10)):
            self.start_tour(START, name, login=self.user.login, timeout=600)
        self.env.invalidate_all()
        return self.env["l10n_co_exogena.report"].search([("format_id.code", "=", "1001")], order="id")

    def test_from_the_menu_through_an_error_to_the_download(self):
        report = self.tour("l10n_co_exogena_error_to_download")
        self.assertEqual(figures(report), {("5016", "901555101"): {"pago": 900_000}})
        self.authenticate(self.user.login, self.user.login)
        file = report.file_ids
        single = self.url_open(file.action_download()["url"])
        self.assertEqual(single.content, file.attachment_id.raw)
        self.assertTrue(single.headers["Content-Disposition"].endswith(file.name))
        archive = zipfile.ZipFile(io.BytesIO(self.url_open(report.action_download()["url"]).content))
        self.assertEqual(archive.read(file.name), single.content)

    def test_an_edit_in_a_drill_down_is_announced_until_the_files_are_generated_again(self):
        supplier = self.partner("Uno SAS")
        self.bill(supplier, ("513500", 1_000_000))
        report = self.run_wizard("1001")
        self.start_tour("/odoo/exogena-reports", "l10n_co_exogena_out_of_date", login=self.user.login, timeout=600)
        self.env.invalidate_all()
        self.assertEqual(figures(report), {("5004", number(supplier)): {"pnded": 1_000_000}})

    def test_what_is_typed_is_kept_or_asked_about_however_a_screen_is_left(self):
        self.env["res.partner"].search([("vat", "=", "901555101-2")]).vat = "901555101-6"
        fixed = self.partner("Sin Calle SAS", street=False)
        self.bill(fixed, ("513500", 2_000_000), day=DAY)
        self.bill(self.partner("Otra Sin Dirección SAS", street=False), ("513500", 1_000_000), day=DAY)
        self.sale(self.partner("Almacenes del Sur SAS"), ("413500", 9_000_000, SALE_VAT_19), day=DAY)
        self.env["l10n_co_exogena.filing"]._of(self.company, DAY.year).action_compute_year()
        self.env.flush_all()
        self.env.cr.execute("UPDATE res_partner SET write_date = write_date - interval '1 hour'")
        self.tour("l10n_co_exogena_unsaved_changes")
        self.assertEqual(fixed.street, "Calle 10 # 20-30")
        boxes = self.env["l10n_co_exogena.comparison"].search([("is_typed", "=", True)])
        self.assertEqual(
            {box.figure: box.declared for box in boxes}, {"vat_generated": 1_710_000, "vat_creditable": 123}
        )

    def test_open_forms_follow_the_queue(self):
        self.env["ir.config_parameter"].sudo().set_param("l10n_co_exogena.queue_above", 1)
        self.assertEqual(self.tour("l10n_co_exogena_follow_queue").state, "draft")

    def test_a_year_from_untidy_books_to_a_replacement(self):
        shop, adviser = self.partner("Ferretería La Unión SAS", city="La Unión"), self.person("Luis Mora Vega Gil")
        self.bill(shop, ("514500", 2_500_000), day=DAY)
        self.bill(adviser, ("511000", 4_000_000, FEES_10), day=DAY)
        self.entry(("519500", 300_000), ("519500", 200_000), ("110505", -500_000), day=DAY)
        self.sale(self.partner("Almacenes del Sur SAS"), ("413500", 9_000_000, SALE_VAT_19), day=DAY)
        self.company.sudo().fiscalyear_lock_date = date(2025, 12, 31)
        filed, replacement = self.tour("l10n_co_exogena_whole_year")
        self.assertEqual((filed.state, filed.request_ids.reference), ("filed", "100066543210"))
        self.assertEqual(
            figures(replacement),
            {
                ("5002", number(adviser)): {"pago": 4_500_000, "retp": 400_000},
                ("5004", number(shop)): {"pago": 2_500_000},
                ("5016", number(shop)): {"pago": 500_000},
                ("5016", "901555101"): {"pago": 900_000},
            },
        )

    def test_from_a_fresh_install_to_a_filed_year_by_the_primary_button(self):
        self.env["res.partner"].search([("vat", "=", "901555101-2")]).vat = "901555101-6"
        bank = self.partner("Banco del Valle SA")
        self.account("530595").name = "GMF"
        self.bill(bank, ("530595", 400_000), ("513500", 1_000_000), day=DAY)
        abroad = self.partner("Cloud Inc", "98-7650001", country_id=self.env.ref("base.us").id)
        self.bill(abroad, ("511000", 3_000_000), day=DAY)
        self.sale(self.partner("Almacenes del Sur SAS"), ("413500", 9_000_000, SALE_VAT_19), day=DAY)
        report = self.tour("l10n_co_exogena_primary_button")
        self.assertEqual(figures(report)["5005", number(bank)], {"pago": 1_000_000})
        reports = report.search([("record_count", ">", 0)])
        self.assertEqual(
            [(each.format_code, each.status) for each in reports],
            [(code, "filed") for code in ("1001", "1006", "1007", "1008", "1009", "1011")],
        )
