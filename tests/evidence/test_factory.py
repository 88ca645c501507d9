"""Flows of a factory, whose accounts' names say more than their numbers."""

from datetime import date

from ..common import YEAR, figures, number
from ..entries.common import M
from .common import EvidenceCase


class TestFactory(EvidenceCase):
    def test_wages_on_an_account_so_named_stay_wages_when_tax_is_withheld_from_them(self):
        for code, worker in (("730506", self.ana), ("615506", self.luis)):
            self.payslip(self.named(code, "Sueldos de planta"), 12 * M, ("236505", -610_000, worker), worker=worker)
        earned = {"pasa": 12 * M, "tingbtp": 12 * M, "apos": 480_000, "apof": 480_000, "vare": 610_000}
        self.assertEqual(figures(self.report("2276")), {number(self.ana): earned, number(self.luis): earned})

    def test_vat_on_an_assets_own_subaccount_is_vat_as_cost_and_still_part_of_the_asset(self):
        vat = self.named("152095", "IVA mayor valor maquinaria")
        self.bought("152005", 80 * M, ("236540", 2 * M), (vat, -15_200_000))
        self.paid({"5008": {"pago": 80 * M, "ided": 15_200_000, "retp": 2 * M}})
        self.assertEqual(self.run_wizard("1011").record_ids.mapped("total"), [95_200_000])

    def test_an_asset_that_is_put_in_use_under_the_company_itself_stays_with_its_suppliers(self):
        self.bought("151205", 300 * M, party=self.other)
        self.bought("151205", 25 * M, ("236525", M))
        taken = ("151205", -300 * M, self.other), ("151205", -25 * M, self.supplier)
        self.entry(("152005", 325 * M, self.company.partner_id), *taken, day=date(YEAR, 9, 1))
        paid = {("5008", self.other): {"pago": 300 * M}, ("5008", self.supplier): {"pago": 25 * M, "retp": M}}
        self.check("1001", paid)

    def test_vat_on_own_use_may_name_the_company(self):
        own = self.company.partner_id
        self.entry(("152405", 9_520_000, own), ("143005", -8 * M, own), ("240805", -1_520_000, own))
        self.check("1006", {own: {"imp": 1_520_000}})
