"""Printing many certificates at once, cutting them apart, and stamping the annulled."""

from unittest.mock import patch

from odoo.exceptions import UserError

from ..entries.common import M
from .common import CertificateCase, pages, text


class TestPdfs(CertificateCase):
    def test_without_wkhtmltopdf_or_when_it_fails_nothing_is_issued_and_no_number_is_taken(self):
        self.services()
        reports = self.registry["ir.actions.report"]
        for name, result in (("get_wkhtmltopdf_state", "install"), ("_run_wkhtmltopdf", b"")):
            with (
                patch.object(reports, name, return_value=result),
                self.assertRaisesRegex(UserError, "wkhtmltopdf.*Nothing was issued"),
            ):
                self.issue()
        self.assertEqual(self.issue().number, "000001")

    def test_many_printed_at_once_are_cut_so_that_each_holds_its_own_pages_alone(self):
        long = self.partner("Compañía <b>Internacional</b> & " + "Servicios Integrales " * 12 + "SAS")
        for tenths in range(10, 40):
            self.bought("513595", 900_000 * M, ("236525", 900 * M * tenths), party=long)
        self.services()
        self.services(self.other)
        found = {each.partner_id: pages(each.attachment_id.raw) for each in self.issue()}
        self.assertEqual({party: len(own) for party, own in found.items()}, {long: 2, self.supplier: 1, self.other: 1})
        for party, own in found.items():
            self.assertEqual({each for each in found for page in own if each.vat in page}, {party})
        self.assertIn("<b>Internacional</b> &", found[long][1])
        self.assertIn("27.000.000.000.000", found[long][1])

    def test_a_letterhead_that_overflows_hands_nobody_anothers_page(self):
        self.company.sudo().report_footer = "<p>Una línea</p>" * 60
        self.services()
        self.services(self.other)
        first, second = self.issue()
        self.assertEqual([second.party_name in text(each) for each in (first, second)], [False, True])

    def test_an_annulled_one_is_stamped_over_all_that_it_said(self):
        self.services()
        certificate = self.issue()
        certificate.action_annul()
        [page] = pages(certificate._file(certificate.state)[1])
        self.assertEqual(page.replace("ANULADO", "").strip(), text(certificate))
        self.assertIn("ANULADO", page)
