"""The certificates of VAT and of ICA withheld, and the ICA worksheet."""

import io
from datetime import date

import openpyxl

from ..common import FEES_11, ICA, VAT_19, VAT_WITHHELD, YEAR
from ..entries.common import CASH, M
from ..manual.common import Importing
from .common import APRIL, MARCH, MARCH_APRIL, MAY_JUNE, CertificateCase, rows, text


class TestVat(Importing, CertificateCase):
    def march_and_april(self):
        bill = self.bill(self.supplier, ("143500", 10 * M, VAT_19, VAT_WITHHELD), ("143500", M), day=MARCH)
        at_5 = self.new_tax("purchase", 5, "240810", "iva_5"), self.new_tax("purchase", -0.75, "236700", "r_iva_075")
        self.bill(self.supplier, ("143500", 2 * M, *at_5), day=APRIL)
        return bill

    def test_the_percentage_is_of_the_vat_of_the_lines_that_bear_it(self):
        self.march_and_april()
        certificate = self.issue("vat", MARCH_APRIL)
        self.assertEqual(rows(certificate), [(12 * M, 2 * M, 15, 300_000)])
        self.assertIn("Marzo a abril Bienes gravados 12.000.000 2.000.000 15 % 300.000", text(certificate))
        self.assertIn(
            f"Del 1 de marzo de {YEAR} al 30 de abril de {YEAR} Ciudad donde se practicó Bogotá", text(certificate)
        )

    def test_a_later_credit_note_replaces_the_two_months_of_its_bill(self):
        bill = self.march_and_april()
        old = self.issue("vat", MARCH_APRIL)
        self.invoice("in_refund", self.supplier, ("143500", 2 * M, VAT_19, VAT_WITHHELD), reversed_entry_id=bill.id)
        self.assertIn("written statement", self.anew(old).difference)
        old.action_replace()
        self.assertEqual((old.state, rows(old.replaced_by_id)), ("annulled", [(10 * M, 1_620_000, 15, 243_000)]))
        self.assertFalse(self.issue("vat", MAY_JUNE))

    def test_a_yearly_one_has_a_row_for_each_two_months(self):
        for day in (MARCH, APRIL, date(YEAR, 11, 3)):
            self.bill(self.supplier, ("511095", M, VAT_19, VAT_WITHHELD), day=day)
        self.assertEqual(self.drafted("vat"), [(2 * M, 380_000, 15, 57_000), (M, 190_000, 15, 28_500)])

    def test_a_service_from_abroad_has_all_its_vat_withheld(self):
        abroad = self.partner("Cloud Inc", "12-3456789", country_id=self.env.ref("base.us").id)
        self.entry(
            *(
                (code, size, abroad)
                for code, size in (
                    ("513595", 20 * M),
                    ("240810", 3_800_000),
                    ("236700", -3_800_000),
                    ("236550", -4 * M),
                    ("221000", -16 * M),
                )
            )
        )
        self.assertEqual(self.drafted(party=abroad), [(20 * M, 20 * M, 20, 4 * M)])
        self.assertEqual(self.drafted("vat", party=abroad), [(20 * M, 3_800_000, 100, 3_800_000)])

    def test_it_is_found_when_typed_at_payment_carried_as_cost_or_apart_from_its_bill(self):
        parties = [self.partner(f"Proveedor {place} SAS") for place in range(4)]
        self.entry(
            *(
                (code, size, parties[0])
                for code, size in (
                    ("513595", 10 * M),
                    ("519530", 700_000),
                    ("240810", 1_900_000),
                    ("236700", -285_000),
                    ("220500", -12_315_000),
                )
            )
        )
        self.pay(self.bill(parties[1], ("513595", 10 * M, VAT_19)), 11_615_000, "236700")
        self.bill(parties[2], ("513595", 10 * M, self.new_tax("purchase", 19, False, "iva_19"), VAT_WITHHELD))
        self.bill(parties[3], ("513595", 10 * M, VAT_19))
        self.manual_line("1001", "5004", "comun", parties[3], 285_000)
        for party in parties:
            self.assertEqual(self.drafted("vat", party=party), [(10 * M, 1_900_000, 15, 285_000)], party.name)

    def test_lines_that_cancel_each_other_bear_none(self):
        taxes = (VAT_19, VAT_WITHHELD)
        self.bill(self.supplier, ("143500", 10 * M, *taxes), ("513595", 100_000, *taxes), ("513595", -100_000, *taxes))
        self.assertEqual(self.drafted("vat"), [(10 * M, 1_900_000, 15, 285_000)])

    def test_a_return_that_names_no_bill_lowers_no_later_period(self):
        self.invoice("in_refund", self.supplier, ("143500", 2 * M, VAT_19, VAT_WITHHELD), day=date(YEAR, 1, 20))
        self.bill(self.supplier, ("143500", 10 * M, VAT_19, VAT_WITHHELD), day=MARCH)
        self.assertEqual(self.drafted("vat", MARCH_APRIL, said=["return_first"]), [(10 * M, 1_900_000, 15, 285_000)])

    def test_an_imported_year_is_of_no_two_months(self):
        row = f"5007;31;{self.supplier.vat[:9]};{self.supplier.name};60000000;1710000"
        self.imported("1001_v11", "cpt;tdoc;nid;raz;pago;comun", row)
        self.assertEqual(self.drafted("vat", (date(YEAR, 11, 1), date(YEAR, 12, 31)), said=["undated"]), [])
        self.assertEqual(self.drafted("vat"), [(60 * M, 11_400_000, 15, 1_710_000)])

    def test_a_contractor_gets_form_220_and_one_of_vat_but_none_of_income_tax(self):
        self.bill(self.luis, ("511095", 60 * M, VAT_19, VAT_WITHHELD), ("236505", -2 * M))
        boxes = {box: amount for box, amount in self.issue("labour").content["boxes"].items() if amount}
        self.assertEqual(boxes, {"39": 60 * M, "52": 60 * M, "60": 2 * M})
        self.assertEqual(self.drafted("vat", party=self.luis), [(60 * M, 11_400_000, 15, 1_710_000)])
        self.assertFalse(self.issue("income"))


class TestIca(CertificateCase):
    def ica(self, percent, code="236800", **values):
        return self.new_tax("purchase", percent, code, "r_ica_0414", **values)

    def municipality(self, name):
        return self.env["l10n_co_exogena.municipality"].search([("name", "=", name)], limit=1)

    def test_each_municipality_has_its_own_with_a_row_for_each_rate_per_thousand(self):
        elsewhere = self.ica(-0.7, l10n_co_exogena_municipality_id=self.municipality("Itagüí").id)
        self.bill(self.supplier, ("513595", 10 * M, self.ica(-0.966)), ("143500", 5 * M, self.ica(-0.414)))
        self.bill(self.supplier, ("513595", 8 * M, elsewhere))
        self.settings(
            ica_footer_ids=[(0, 0, {"municipality_id": self.municipality("Itagüí").id, "text": "Acuerdo 23"})]
        )
        wizard = self.listed("ica")
        self.assertEqual(wizard.draft_ids.mapped("state"), ["doubt", "ready"])
        self.assertIn("taken to be the company's: Bogotá", wizard.draft_ids[0].note)
        bogota, itagui = self.issue("ica")
        self.assertEqual(rows(bogota), [(10 * M, 10 * M, 9.66, 96_600), (5 * M, 5 * M, 4.14, 20_700)])
        self.assertEqual(rows(itagui), [(8 * M, 8 * M, 7, 56_000)])
        self.assertRegex(text(bogota), "Municipio de la retención Bogotá.*9,66 ‰ 96.600.*Total 15.000.000 117.300")
        self.assertRegex(text(itagui), r"Itagüí \(Antioquia\).*7 ‰ 56.000.*Acuerdo 23")
        self.assertNotRegex(text(bogota), "381|1625|Acuerdo")

    def test_a_name_tells_the_municipality_and_one_that_several_have_asks(self):
        self.bought("513595", M, (self.named("236805", "ReteICA Medellín 7 x mil"), 7000))
        self.bought("513595", M, (self.named("236810", "Retención de ICA - Villanueva"), 5000))
        town = self.partner("Municipio de Envigado")
        self.entry(("513595", M, self.supplier), ("236800", -6000, town), ("220500", -994_000, self.supplier))
        drafts = self.listed("ica").draft_ids
        expected = [("stopped", False), ("ready", "Medellín (Antioquia)"), ("ready", "Envigado (Antioquia)")]
        self.assertEqual([(row.state, row.municipality or False) for row in drafts], expected)
        self.assertEqual(self.dialog(drafts[0].action_open()), self.account("236810"))

    def test_what_the_company_withholds_from_itself_on_a_sale_is_on_no_certificate(self):
        lines = (("130505", 10 * M), ("413500", -10 * M), ("135518", 96_600), ("236800", -96_600))
        customer = self.partner("Cliente SAS")
        self.entry(*((*line, customer) for line in lines))
        self.assertFalse(self.listed("ica").draft_ids)

    def test_a_known_rate_shows_the_base_of_a_line_that_holds_its_vat(self):
        lines = (("513595", 11_900_000), ("236800", -96_600), ("220500", -11_803_400))
        self.entry(*((*line, self.supplier) for line in lines))
        self.assertEqual(self.drafted("ica", said=["assumed_municipality"]), [(10 * M, 10 * M, 9.66, 96_600)])

    def test_paying_the_town_or_gathering_it_there_changes_nothing(self):
        town = self.partner("Secretaría Distrital de Hacienda")
        self.bill(self.supplier, ("511095", 10 * M, self.ica(-0.966), FEES_11))
        self.entry(("236800", 50_000, self.supplier), (CASH, -50_000))
        self.entry(("236800", 46_600, self.supplier), ("236800", -46_600, town))
        self.bill(town, ("236800", 46_600))
        self.assertEqual(self.listed("ica").draft_ids.mapped("withheld"), [96_600])

    def test_the_worksheet_has_what_was_withheld_and_suffered_by_rate_and_is_no_citys_file(self):
        high, neighbour = self.ica(-0.966), self.partner("=Vivero SAS", city="Chía", phone="3105550101")
        bill = self.bill(self.supplier, ("513595", 10 * M, high), ("143500", 5 * M, self.ica(-0.414)))
        self.invoice("in_refund", self.supplier, ("513595", 2 * M, high), reversed_entry_id=bill.id)
        self.bill(neighbour, ("513595", M, ICA))
        self.sold("413500", 10 * M, 96_600, on="135518")
        book = openpyxl.load_workbook(io.BytesIO(self.certifier("ica")._worksheet()))
        notice, withheld, suffered = (list(sheet.values) for sheet in book)
        self.assertEqual(book.sheetnames, ["Léame", "Practicado Bogotá, D.C.", "Sufrido Bogotá, D.C."])
        self.assertIn("No es el archivo que pide ningún municipio", notice[0][0])
        self.assertEqual(sorted(row[9:12] for row in withheld[2:]), [(5 * M, 4.14, 20_700), (8 * M, 9.66, 77_280)])
        self.assertEqual(
            withheld[1][:2] + withheld[1][3:9],
            (str(YEAR), "NIT", "=Vivero SAS", "Carrera 43A # 1-50", "3105550101", None, "25175", "25"),
        )
        self.assertEqual([row[9:12] for row in suffered[1:]], [(10 * M, 9.66, 96_600)])
