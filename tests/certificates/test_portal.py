"""In Chromium: the accountant issues certificates, and each third party finds its own on the portal."""

import io
import zipfile

from odoo.tests import HttpCase, new_test_user

from ..common import SERVICES_4, YEAR, ExogenaSetup
from .common import Certifying, pages


class TestPortal(Certifying, ExogenaSetup, HttpCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.prepare_browser()
        cls.uno, cls.dos = cls.partner("Uno SAS"), cls.partner("Dos SAS")
        cls.ana = cls.person(parent_id=cls.company.partner_id.id)
        for party in (cls.uno, cls.dos):
            cls.bill(party, ("513595", 10_000_000, SERVICES_4))
        cls.manual_line("2276", None, "pasa", cls.ana, 48_000_000)

    def reader(self, login, partner, groups="base.group_portal"):
        own = {"company_id": self.company.id, "company_ids": self.company.ids, "lang": "en_US"}
        return new_test_user(
            self.env(su=True, context={}), login, groups, partner_id=partner.id, name=partner.name, **own
        )

    def readable(self, user, certificates):
        self.authenticate(user.login, user.login)
        listed = self.url_open("/my/certificates").text
        found = certificates.filtered(lambda each: self.url_open(f"/my/certificates/{each.id}").ok)
        self.assertEqual(certificates.filtered(lambda each: each.number in listed), found)
        self.assertFalse([each for each in certificates.attachment_id if self.url_open(f"/web/content/{each.id}").ok])
        return found

    def test_the_accountant_issues_them_from_the_year_and_downloads_one_zip(self):
        filing = self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)
        self.start_tour(
            f"/odoo/exogena/{filing.id}", "l10n_co_exogena_certificates", login=self.user.login, timeout=600
        )
        certificates = self.anew(self.env["l10n_co_exogena.certificate"]).search([])
        url = certificates.action_download()["url"]
        self.authenticate(self.user.login, self.user.login)
        archive = zipfile.ZipFile(io.BytesIO(self.url_open(url).content))
        self.assertEqual(
            {archive.read(name) for name in archive.namelist()}, set(certificates.attachment_id.mapped("raw"))
        )
        self.assertEqual(len(certificates), 2)

    def test_two_third_parties_each_find_their_own_and_only_the_worker_form_220(self):
        dos, uno = self.issue()
        salary = self.issue("labour")
        everything = uno | dos | salary
        clerk = self.reader("clerkuno", self.partner("Marta", False, is_company=False, parent_id=self.uno.id))
        for user, own in ((clerk, uno), (self.reader("owneddos", self.dos), dos)):
            self.start_tour(f"/my?number={own.number}", "l10n_co_exogena_portal", login=user.login, timeout=600)
            self.assertEqual(self.readable(user, everything), own)
        colleague = self.reader(
            "colleague", self.person("Luis Mora Vega", parent_id=self.company.partner_id.id), "base.group_user"
        )
        impostor = self.reader("impostor", self.person("Ana Torres", self.ana.vat))
        for user in (colleague, impostor):
            self.assertFalse(self.readable(user, everything))
        self.assertEqual(self.readable(self.reader("anatorres", self.ana), everything), salary)
        salary.action_annul()
        self.assertIn("ANULADO", pages(self.url_open(f"/my/certificates/{salary.id}").content)[0])

    def test_a_contact_that_had_anothers_number_is_named_and_stops_reading_once_that_is_corrected(self):
        own_number, self.dos.vat, self.dos.name = self.dos.vat, self.uno.vat, self.uno.name
        user = self.reader("owneddos", self.dos)
        self.drafted(party=self.uno, said=["several_contacts"])
        certificate = self.issue()
        self.assertEqual(self.readable(user, certificate), certificate)
        self.dos.write({"vat": own_number, "email": "dos@example.com"})
        self.assertFalse(self.readable(user, certificate))
        self.assertFalse(certificate._address())

    def test_a_supplier_cannot_change_its_own_number_once_it_is_in_the_books(self):
        self.assertEqual([each.can_edit_vat() for each in (self.uno, self.partner("Tres SAS"))], [False, True])

    def test_annulling_one_takes_it_out_of_the_mail_queue(self):
        self.uno.email = self.company.sudo().email = "uno@example.com"
        certificate = self.issue(partner_ids=self.uno.ids)
        certificate._delivery().action_send()
        self.assertEqual(certificate.sudo().mail_id.state, "outgoing")
        certificate.action_annul()
        self.assertEqual(certificate.sudo().mail_id.state, "cancel")
