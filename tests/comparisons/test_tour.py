"""The comparison step in Chromium."""

from odoo.tests import HttpCase

from ..common import FEES_11, SALE_VAT_19, YEAR, ExogenaSetup
from .common import M, day, payment, xml


class TestComparisonTour(ExogenaSetup, HttpCase):
    def test_from_a_pasted_return_to_its_month_and_on_to_last_year(self):
        self.prepare_browser()
        supplier = self.partner()
        for month, size in ((2, 10 * M), (3, 10 * M), (3, 4 * M)):
            self.bill(supplier, ("511000", size, FEES_11), day=day(month))
        self.sale(self.partner("Cliente SAS"), ("413500", M, SALE_VAT_19))
        self.settings(yearly_format_ids=[(6, 0, [self.version(code).id for code in ("1001", "1006")])])
        year = self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)
        year.action_compute_year()
        # The tour fetches it, to upload it as a user would.
        file = self.env["ir.attachment"].create(
            {"name": "a", "raw": xml(payment(5002, 900373115, "Antiguo SAS", 12 * M))}
        )
        name = {"module": "l10n_co_exogena", "name": "tour_file", "model": file._name, "res_id": file.id}
        self.env["ir.model.data"].sudo().create(name)
        self.start_tour(f"/odoo/exogena/{year.id}", "l10n_co_exogena_comparison", login=self.user.login, timeout=600)
        self.env.invalidate_all()
        self.assertEqual(
            {each.form: each.boxes for each in year.tax_return_ids.filtered("boxes")},
            {
                "350": {"2": {"130": 1_100_000}, "3": {"130": 1_100_000}, "4": {"130": 0}},
                "300": {"1": {"67": 0}, "2": {"67": 190_000}, "3": {"67": 0}},
            },
        )
