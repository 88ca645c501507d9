"""From the error about the missing months to generated files, in Chromium."""

from odoo.tests import HttpCase

from ..common import YEAR, ExogenaSetup, figures, number
from ..entries.common import M
from .common import JULY, encoded, row
from .layouts import LAST


class TestTour(ExogenaSetup, HttpCase):
    def test_the_error_leads_to_the_upload_and_on_to_the_files(self):
        self.prepare_browser()
        supplier, customer = self.partner("Uno SAS"), self.partner("Dos SAS")
        opening = ("513505", 12 * M), ("413505", -20 * M), ("110505", 8 * M)
        self.entry(*opening, day=LAST, ref="Saldos iniciales").l10n_co_exogena_operation = "opening"
        self.entry(("513505", 5 * M, supplier), ("110505", -5 * M), day=JULY)
        rows = [row("513505", 12 * M, 0, supplier), row("413505", 0, 20 * M, customer)]
        file = self.env["ir.attachment"].create({"name": "balance.xlsx", "datas": encoded(rows)})
        values = {"module": "l10n_co_exogena", "name": "tour_balance", "model": file._name, "res_id": file.id}
        self.env["ir.model.data"].sudo().create(values)
        filing = self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)
        filing.action_confirm_company()
        filing.action_compute_year()
        address = f"/odoo/l10n_co_exogena.filing/{filing.id}"
        self.start_tour(address, "l10n_co_exogena_trial_balance", login=self.user.login, timeout=600)
        self.env.invalidate_all()
        by_code = filing.report_ids.grouped("format_code")
        self.assertEqual(figures(by_code["1001"]), {("5004", number(supplier)): {"pago": 17 * M}})
        self.assertEqual(figures(by_code["1007"]), {("4001", number(customer)): {"ibru": 20 * M}})
