"""An import adds to the books' figures or replaces them, and its preview says what the report will."""

from odoo.exceptions import UserError
from odoo.tests import Form

from ..common import FEES_10, SALE_VAT_19, figures, issues, number, records
from ..reconciled import ReconciledCase, left_out
from ..sheets.saving import xlsx
from .common import Importing

CASH, MILLION = "110505", 1_000_000
PAYMENTS, PAYROLL = "cpt;tdoc;nid;pago;retp", "tdocb;nitb;pasa;apos"


def compared(upload):
    return [(row.concept or "", row.books, row.file, row.result, row.effect) for row in upload.figure_ids]


class TestAddOrReplace(Importing, ReconciledCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.ana, cls.luis = cls.person(), cls.person("Luis Carlos Mora Vega")
        cls.entry(("510506", 30 * MILLION, cls.ana), ("510506", 20 * MILLION, cls.luis), (CASH, -50 * MILLION))
        cls.bill(cls.supplier, ("511000", 4 * MILLION, FEES_10), ("513500", MILLION))
        cls.sale(cls.customer, ("413500", 10 * MILLION, SALE_VAT_19))
        cls.pay = f"13;{number(cls.ana)};32.000.000;1.280.000"

    def causes(self, upload):
        return upload.problem_ids.mapped("cause")

    def test_payroll_replaces_its_own_workers_and_columns(self):
        self.entry(("510536", 2 * MILLION, self.ana), (CASH, -2 * MILLION))
        upload = self.imported("2276", PAYROLL, self.pay, mode="replace")
        self.assertEqual(
            compared(upload),
            [
                ("", 30 * MILLION, 32 * MILLION, 32 * MILLION, "replaced"),
                ("", 2 * MILLION, 0, 2 * MILLION, "stays"),
                ("", 0, 1_280_000, 1_280_000, "new"),
            ],
        )
        self.assertEqual(self.causes(upload), [])
        expected = {
            number(self.ana): {"pasa": 32 * MILLION, "papre": 2 * MILLION, "tingbtp": 34 * MILLION, "apos": 1_280_000},
            number(self.luis): {"pasa": 20 * MILLION, "tingbtp": 20 * MILLION},
        }
        self.assertEqual(left_out(self.assertReport("2276", expected))["replaced"], 30 * MILLION)
        upload.action_undo()
        self.assertEqual(figures(self.report("2276"))[number(self.ana)]["pasa"], 30 * MILLION)

    def test_adding_to_what_the_books_hold_is_warned_of_once(self):
        upload = self.preview("2276", PAYROLL, self.pay, mode="add")
        self.assertEqual(compared(upload)[0], ("", 30 * MILLION, 32 * MILLION, 62 * MILLION, "added"))
        self.assertRegex(upload.problem_ids.message, "32.000.000 .* count twice .*Ana Lucía")
        self.assertEqual((self.count("manual.line"), self.count("report")), (0, 0))
        upload.action_import()
        report = self.report("2276")
        self.assertEqual((figures(report)[number(self.ana)]["pasa"], issues(report)), (62 * MILLION, []))

    def test_the_choice_can_be_changed_until_the_report_is_filed(self):
        upload = self.imported("2276", PAYROLL, self.pay, f"13;{number(self.luis)};0;0")
        report = self.report("2276")
        self.assertEqual((figures(report)[number(self.ana)]["pasa"], issues(report)), (62 * MILLION, []))
        upload.action_replace_books()
        self.assertTrue(report.is_outdated)
        self.assertEqual(compared(upload)[0], ("", 30 * MILLION, 32 * MILLION, 32 * MILLION, "replaced"))
        self.assertReport(
            "2276", {number(self.ana): {"pasa": 32 * MILLION, "tingbtp": 32 * MILLION, "apos": 1_280_000}}
        )
        upload.action_add_to_books()
        report = self.report("2276")
        self.assertEqual([each["pasa"] for each in figures(report).values()], [62 * MILLION, 20 * MILLION])
        report.action_mark_filed()
        with self.assertRaisesRegex(UserError, "press Replace"):
            upload.action_replace_books()

    def test_a_zero_replaces_and_other_concepts_stay(self):
        upload = self.imported("1001", PAYMENTS, f"5002;31;{self.supplier_nit};3.000.000;0", mode="replace")
        self.assertEqual(
            compared(upload),
            [
                ("5002", 4 * MILLION, 3 * MILLION, 3 * MILLION, "replaced"),
                ("5002", 400_000, 0, 0, "emptied"),
                ("5004", MILLION, 0, MILLION, "other_concept"),
            ],
        )
        self.assertEqual(self.causes(upload), ["import_empties_books", "import_keeps_other_concepts"])
        report = self.report("1001")
        self.assertEqual(
            figures(report),
            {("5002", self.supplier_nit): {"pago": 3 * MILLION}, ("5004", self.supplier_nit): {"pago": MILLION}},
        )
        replaced = report.left_out_before_closing_ids.filtered(lambda row: row.reason == "replaced")
        self.assertEqual(sorted(replaced.mapped("total")), [400_000, 4 * MILLION])

    def test_an_empty_column_is_left_alone_and_a_typed_line_still_counts(self):
        self.manual_line("1001", "5002", "pago", self.supplier, 50_000)
        upload = self.imported("1001", PAYMENTS, f"5002;31;{self.supplier_nit};3.000.000;", mode="replace")
        self.assertEqual((upload.figure_ids[0].others, upload.figure_ids[0].result), (50_000, 3_050_000))
        self.assertEqual(figures(self.report("1001"))["5002", self.supplier_nit], {"pago": 3_050_000, "retp": 400_000})

    def test_minor_amounts_do_not_replace_the_books_small_third_parties_and_the_preview_says_so(self):
        self.bill(self.partner("Menudo SAS"), ("513500", 90_000))
        upload = self.imported("1001", PAYMENTS, "5004;43;222222222;500.000;", mode="replace")
        self.assertRegex(upload.problem_ids.message, r"minor amounts .* 90.000 .*\(Menudo SAS, 5004\)")
        self.assertEqual(figures(self.report("1001"))["5004", "222222222"], {"pago": 590_000})
        self.assertNotIn("import_adds_to_pool", self.causes(self.preview("1001", PAYMENTS, "5002;43;222222222;7;")))

    def test_income_vat_and_balances(self):
        for code, header, concept, books in (
            ("1007", "cpt;tdoc;nid;ibru", "4001", 10 * MILLION),
            ("1006", "tdoc;nid;imp", "", 1_900_000),
            ("1008", "cpt;tdoc;nid;sal", "1315", 11_900_000),
        ):
            row = f"{concept};31;{self.customer_nit};7.000.000".lstrip(";")
            upload = self.imported(code, header, row, mode="replace")
            self.assertEqual(compared(upload), [(concept, books, 7 * MILLION, 7 * MILLION, "replaced")])
            report = self.report(code)
            self.assertEqual((report.total, left_out(report)["replaced"]), (7 * MILLION, books))

    def test_a_file_with_a_contacts_details_replaces_that_contact(self):
        header = "cpt;tdoc;nid;raz;pais;ibru"
        upload = self.imported(
            "1007", header, f"4001;31;{self.customer_nit};CLIENTE S.A.S.;169;9000000", mode="replace"
        )
        self.assertEqual(compared(upload), [("4001", 10 * MILLION, 9 * MILLION, 9 * MILLION, "replaced")])
        self.assertReport("1007", {("4001", self.customer_nit): {"ibru": 9 * MILLION}})

    def test_1011_replaces_a_proposed_value_or_says_that_the_proposal_ends(self):
        self.entry((CASH, 58 * MILLION), ("310505", -58 * MILLION, self.ana))
        self.assertTrue(self.report("1011").proposed_digest)
        upload = self.preview("1011", "cpt;sal", "1105;7.500.000", mode="replace")
        self.assertEqual((self.causes(upload), compared(upload)), (["import_ends_proposal"], []))
        self.settings(proposal_1011="yes")
        upload.action_preview()
        self.assertEqual((self.causes(upload), compared(upload)), ([], [("1105", 8e6, 7.5e6, 7.5e6, "replaced")]))

    def test_an_imported_average_is_never_added_to_the_estimate(self):
        self.entry(("510530", MILLION, self.ana), (CASH, -MILLION))
        self.assertIn("vilap", figures(self.report("2276"))[number(self.ana)])
        upload = self.imported("2276", "tdocb;nitb;vilap", f"13;{number(self.ana)};2.600.000", mode="add")
        self.assertEqual((upload.figure_ids.effect, self.causes(upload)), ("replaced", []))
        self.assertEqual(figures(self.report("2276"))[number(self.ana)]["vilap"], 2_600_000)

    def test_the_dependant_comes_with_the_payroll(self):
        rows = f"{self.pay};T.I.;1.011.121.314", f"13;{number(self.luis)};20.000.000;800.000;0;0"
        upload = self.imported("2276", f"{PAYROLL};tdocde;nitde", *rows, mode="replace")
        self.assertEqual(self.causes(upload), [])
        found = [(record.get("tdocde"), record.get("nitde")) for record in records(self.report("2276"))]
        self.assertEqual(found, [("12", "1011121314"), (None, None)])

    def test_nothing_is_previewed_without_the_choice(self):
        with self.assertRaisesRegex(UserError, "adds to the books' figures or replaces"):
            self.preview("2276", PAYROLL, self.pay, mode=False)

    def test_an_update_says_of_an_import_with_no_choice_that_it_adds(self):
        done, undone = (self.imported("2276", PAYROLL, row) for row in (self.pay, f"{self.pay},50"))
        undone.action_undo()
        (done + undone)._set(mode=False)
        self.migrate("imports")
        self.assertEqual((done.mode, undone.mode), ("add", False))
        self.assertEqual(figures(self.report("2276"))[number(self.ana)]["pasa"], 62 * MILLION)

    def test_another_choice_needs_a_new_preview(self):
        form = Form(self.preview("2276", PAYROLL, self.pay))
        form.mode = "replace"
        self.assertEqual((form.state, form.save().state), ("draft", "draft"))

    def test_a_bookkeepers_payroll_replaces_the_books_with_no_mapping(self):
        foreigner = self.person("Pedro José Silva Díaz", "654321", l10n_co_exogena_own_document_type="22")
        rows = [
            ["NÓMINA 2026"],
            ["Cédula", "Empleado", "Sueldo básico", "Días", "Salarios", "Horas extras", "Total devengado", "Salud"],
            [int(number(self.ana)), "ANA LUCÍA", 2_500_000, 360, 30 * MILLION, MILLION, 31 * MILLION, 1_240_000],
            [654321, "SILVA PEDRO", MILLION, 30, MILLION, None, MILLION, 40_000],
            [None, "TOTALES", None, None, 31 * MILLION, MILLION, 32 * MILLION, 1_280_000],
        ]
        upload = self.imported("2276", content=xlsx(Nómina=rows), mode="replace")
        self.assertEqual(self.causes(upload), [])
        self.assertEqual(
            upload.columns_note.splitlines(),
            [
                "Salarios + Horas extras → Pagos por Salarios",
                "Salud → Aportes obligatorios por salud a cargo del trabajador",
                "Not imported: Sueldo básico, Días, Total devengado.",
            ],
        )
        self.assertEqual(upload.row_ids.mapped("name"), [self.ana.name, foreigner.name])
        self.assertEqual(upload.row_ids[1].document_type, "Cédula de extranjería")
        found = {(r["tdocb"], r["nitb"]): (r["pasa"], r["apos"]) for r in records(self.report("2276"))}
        self.assertEqual(found["13", number(self.ana)], ("31000000", "1240000"))
        self.assertEqual(found["22", "654321"], ("1000000", "40000"))
