"""A third party's statement."""

from odoo.tools import html2plaintext

from ..common import FEES_11, VAT_19, YEAR, with_digit
from ..entries.common import M
from .common import CertificateCase, pages


class TestStatement(CertificateCase):
    def statement_of(self, partner):
        self.env["l10n_co_exogena.filing"]._of(self.company, YEAR).action_work_on()
        return self.env["l10n_co_exogena.statement"].browse(partner.action_l10n_co_exogena_statement()["res_id"])

    def test_it_prints_what_each_format_and_certificate_says_of_that_third_party_alone(self):
        self.bill(self.supplier, ("511095", 10 * M, FEES_11, VAT_19))
        self.bill(self.other, ("511095", 7 * M, FEES_11))
        self.run_wizard("1001", "1005", "1009")
        self.issue()
        [page] = pages(self.statement_of(self.supplier)._pdf())
        for words in (
            *(self.supplier.vat, "Pago o abono en cuenta deducible 10.000.000", "renta 1.100.000", "1.900.000"),
            *("10.800.000", "000002 · Income tax", "Honorarios 10.000.000 10.000.000 11 % 1.100.000"),
            "Not computed yet, so not shown: 1003",
        ):
            self.assertIn(words, page)
        self.assertNotIn("7.000.000", page)

    def test_it_says_what_went_under_minor_amounts_or_under_a_number_since_corrected(self):
        self.bill(self.other, ("519595", 50_000))
        self.bill(self.supplier, ("519595", 5 * M))
        self.run_wizard("1001").action_mark_filed()
        self.supplier.write({"vat": with_digit(901_999_111), "name": "<i>Nuevo</i> SAS"})
        self.assertRegex(
            html2plaintext(self.statement_of(self.other).page), r"Within minor amounts, not under its name\s*50.000"
        )
        page = self.statement_of(self.supplier).page
        for words in (f"(reported under {self.supplier_nit})", "Filed; now differs", "&lt;i&gt;Nuevo"):
            self.assertIn(words, page)
