"""Form 220: its boxes, its period and what is said before it is issued."""

from datetime import date

from ..common import YEAR
from ..entries.common import CASH, M
from .common import CertificateCase, pages, rows, text

FIRST_HALF = date(YEAR, 1, 1), date(YEAR, 6, 30)
PAY = {"pasa": 48 * M, "papre": 6 * M, "cein": 456_000, "ceco": 3_800_000, "vilap": 3_800_000}
PAY |= {"apos": 1_920_000, "apof": 1_920_000}


def boxes(certificate):
    return {box: amount for box, amount in certificate.content["boxes"].items() if amount}


class TestForm220(CertificateCase):
    def typed(self, **columns):
        for column, amount in columns.items():
            self.manual_line("2276", None, column, self.ana, amount)

    def test_a_worker_with_nothing_withheld_gets_every_box_on_one_page(self):
        self.typed(**PAY)
        dependant = {"type": "11", "number": "1020304050", "name": "Torres Mora Juan", "kinship": "Hijo"}
        self.ana.write({f"l10n_co_exogena_dependant_{name}": value for name, value in dependant.items()})
        certificate = self.issue("labour")
        self.assertEqual(rows(certificate), [(58_256_000, 58_256_000, 0, 0)])
        [page] = pages(certificate.attachment_id.raw)
        for words in (
            *("salarios 36 48.000.000", "sociales 42 6.000.000", "empleado 47 456.000", "cesantías 49 3.800.000"),
            *("48 0", "52 58.256.000", "53 1.920.000", "54 1.920.000", "59 3.800.000", "60 0"),
            *("Primer apellido Torres", "Segundo apellido Pinzón", "Primer nombre Ana", "Otros nombres Lucía"),
            *("(NIT) 901555000", "Razón social Comercial Andina SAS", "Dpto. 11", "Municipio 001", self.ana.vat),
            *(f"De {YEAR}-01-01", f"A {YEAR}-12-31", "1020304050", "Torres Mora Juan", "Hijo", "4.500 UVT"),
        ):
            self.assertIn(words, page)

    def test_emoluments_join_fees_and_the_total_is_of_the_rounded_boxes(self):
        self.typed(paho=1_000_400, paec=300, auce=700_400, vapo=400, vare=10_600)
        self.settings(rounds_form_220=True)
        self.assertEqual(boxes(self.issue("labour")), {"39": 1_001_000, "48": 700_000, "52": 1_701_000, "60": 11_000})

    def test_it_comes_from_the_payslips_and_other_dates_say_what_they_leave_out(self):
        for month in (5, 6, 7):
            self.payslip("510506", 5 * M, ("236505", -100_000, self.ana), day=date(YEAR, month, 28))
        self.assertEqual(self.drafted("labour", party=self.ana), [(15 * M, 15 * M, 0, 300_000)])
        wizard = self.listed("labour", FIRST_HALF)
        self.assertIn("$ 5.000.000 was paid outside these dates", wizard.draft_ids.note)
        wizard.action_issue()
        expected = {"36": 10 * M, "52": 10 * M, "53": 400_000, "54": 400_000, "60": 200_000}
        self.assertEqual(boxes(wizard.certificate_ids), expected)
        self.assertIn(f"A {YEAR}-06-30", text(wizard.certificate_ids))

    def test_a_worker_has_one_a_year_and_an_imported_payroll_fits_any_dates(self):
        self.typed(**PAY)
        first = self.issue("labour", FIRST_HALF)
        self.assertEqual((first.total, self.issue("labour")), (58_256_000, first))
        second = self.issue("labour", replaces_outdated=True)
        self.assertRecordValues(first, [{"state": "annulled", "replaced_by_id": second.id}])

    def test_the_warnings_of_2276_come_first_and_a_single_name_stops_only_that_worker(self):
        self.entry(("510500", 9 * M, self.ana), (CASH, -9 * M))
        self.entry(("510500", 3 * M, self.person("Madonna")), (CASH, -3 * M))
        wizard = self.listed("labour")
        self.assertRegex(wizard.general_note, r"\$ 12.000.000")
        self.assertEqual(wizard.action_open_general()["res_model"], "l10n_co_exogena.import")
        self.assertRecordValues(
            wizard.draft_ids, [{"state": "stopped", "name": "Madonna"}, {"state": "ready", "name": self.ana.name}]
        )
        wizard.action_issue()
        self.assertEqual(wizard.certificate_ids.partner_id, self.ana)

    def test_a_year_of_the_earlier_form_is_stopped(self):
        self.manual_line("2276", None, "pasa", self.ana, 9 * M, date=date(2022, 12, 31))
        self.drafted("labour", (date(2022, 1, 1), date(2022, 12, 31)), self.ana, ["too_old"])
