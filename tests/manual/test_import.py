"""Importing manual lines, from the upload to the XML files and back out."""

import base64
import io
from datetime import date

import openpyxl
from odoo.exceptions import AccessError, UserError
from odoo.tests import Form

from ...sheets import limits
from ..common import LAST, ExogenaCase, figures, number, records, with_digit
from .common import Importing

HEADER = "cpt;tdoc;nid;raz;dir;dpto;mun;pais;pago;retp"
SUPPLIER = "5004;31;900373115;Aseo Total SAS;Calle 10 # 20-30;05;001;169"
PAYMENT = f"{SUPPLIER};2.000.000;80.000"


class TestImport(Importing, ExogenaCase):
    def test_preview_shows_totals_and_matches_and_adds_nothing(self):
        known = self.partner("Papelería Central SAS")
        upload = self.preview("1001", HEADER, PAYMENT, f"5002;31;{number(known)};;;;;;500000,50;")
        self.assertEqual((upload.row_count, upload.matched_count, upload.unmatched_count), (2, 1, 1))
        self.assertEqual(upload.row_ids.mapped("contact"), [False, "Papelería Central SAS"])
        self.assertEqual(
            [(total.concept, total.total) for total in upload.total_ids],
            [(False, 2_500_000.5), ("5002", 500_000.5), ("5004", 2_000_000), (False, 80_000), ("5004", 80_000)],
        )
        self.assertEqual((self.problems(upload), self.count("manual.line"), self.count("party")), ([], 0, 0))

    def test_party_that_is_no_contact_is_reported_with_the_files_data(self):
        self.imported("1001", HEADER, PAYMENT, "5002;31;900.373.115-3;;;;;;700000;")
        report = self.run_wizard("1001")
        self.assertEqual(
            figures(report),
            {("5004", "900373115"): {"pago": 2_000_000, "retp": 80_000}, ("5002", "900373115"): {"pago": 700_000}},
        )
        party = {(r["raz"], r["dir"], int(r["dpto"]), int(r["mun"]), r["pais"]) for r in records(report)}
        self.assertEqual(party, {("Aseo Total SAS", "Calle 10 # 20-30", 5, 1, "169")})

    def test_amounts_merge_with_the_books_before_the_threshold_and_survive_recomputing(self):
        # 3 UVT of 2026 are 157,122 pesos: each half is under them, and their sum is not.
        company, person = self.partner("Aseo Total SAS", with_digit(900373115)), self.person()
        self.rule("1001", "513595", "5004")
        for partner in (company, person):
            self.bill(partner, ("513595", 100_000))
        self.imported("1001", HEADER, f"{SUPPLIER};100000;", f"5004;31;{with_digit(person.vat)};;;;;;100000;")
        expected = {("5004", "900373115"): {"pago": 200_000}, ("5004", person.vat): {"pago": 200_000}}
        report = self.run_wizard("1001")
        self.assertEqual(figures(report), expected)
        report.action_discard()
        self.assertEqual(figures(self.run_wizard("1001")), expected)

    def test_every_problem_has_its_row_and_column_and_nothing_is_imported(self):
        upload = self.preview(
            "1001",
            HEADER,
            PAYMENT,
            PAYMENT.replace("5004", "5999"),
            PAYMENT.replace(";31;", ";77;"),
            PAYMENT.replace(";001;", ";999;"),
            PAYMENT.replace(";169", ";9876"),
            PAYMENT.replace("900373115", "900373115-9"),
            "5004;31;800197269;;;;;;1000;",
            PAYMENT.replace("900373115", "9,00373E+08"),
        )
        found = self.problems(upload)
        self.assertEqual(
            found[:-1],
            [
                (3, "Concepto", "unknown_concept"),
                (4, "Tipo de documento", "unknown_document_type"),
                (5, "Código del municipio", "unknown_municipality_code"),
                (6, "País de residencia o domicilio", "unknown_country_code"),
                (7, "Número de identificación", "wrong_check_digit"),
                (8, "Número de identificación", "import_nobody_has_it"),
            ],
        )
        self.assertEqual(found[-1][:2], (9, "nid"))
        self.assertIn("900373115-3", upload.problem_ids[4].message)
        upload.action_import()
        self.assertEqual((upload.state, self.count("manual.line"), self.count("party")), ("preview", 0, 0))

    def test_check_digit_column_is_checked(self):
        upload = self.preview("1005", "tdoc;nid;dv;raz;vimp", "31;900373115;4;Aseo Total SAS;19000")
        self.assertEqual(self.problems(upload), [(2, "DV", "wrong_check_digit")])

    def test_number_of_a_contact_with_another_name_is_a_warning(self):
        self.partner("Ferretería Norte SAS", with_digit(900373115))
        upload = self.preview("1001", HEADER, PAYMENT)
        self.assertEqual(self.problems(upload), [(2, "Número de identificación", "import_other_name")])

    def test_format_with_no_country_column(self):
        self.imported("1005", "tdoc;nid;raz;vimp", "31;900373115;Aseo Total SAS;19000", "42;DE811;Werk GmbH;38000")
        report = self.run_wizard("1005")
        self.assertEqual(figures(report), {"900373115": {"vimp": 19_000}, "DE811": {"vimp": 38_000}})

    def test_minor_amounts_join_the_pool(self):
        self.imported("1001", HEADER, "5004;43;222222222;;;;;;900000;", f"{SUPPLIER};1000;")
        self.assertEqual(figures(self.run_wizard("1001")), {("5004", "222222222"): {"pago": 901_000}})

    def test_unidentified_party_abroad_does_not_take_anothers_number(self):
        abroad = self.partner("Cloud Inc", None, country_id=self.env.ref("base.us").id)
        self.manual_line("1001", "5004", "pago", abroad, 3_000_000)
        self.imported("1001", HEADER, "5004;43;444444001;Hosting LLC;;;;249;900000;")
        found = records(self.run_wizard("1001"))
        self.assertEqual({r["raz"]: r["pago"] for r in found}, {"Cloud Inc": "3000000", "Hosting LLC": "900000"})
        self.assertEqual({r["nid"] for r in found}, {"444444001", "444444002"})

    def test_old_versions_columns(self):
        self.imported("1001_v7", HEADER.replace("pago;retp", "pag;ded"), PAYMENT)
        key = ("5004", "900373115")
        self.assertEqual(figures(self.run_wizard("1001_v7")), {key: {"pag": 2_000_000, "ded": 80_000}})

    def test_both_parties_of_1647(self):
        owner = self.partner("Mandante SAS")
        row = f"4070;31;900373115;Aseo Total SAS;169;5000000;31;{number(owner)}"
        self.imported("1647_v1", "con;tdoc;nid;raz;pais;ing;tdoc2;nid2", row)
        self.assertEqual(
            figures(self.run_wizard("1647")), {("4070", "900373115", number(owner)): {"vtotal": 5_000_000}}
        )
        pooled = self.preview("1647", "con;tdoc;nid;raz;pais;vtotal;tdoc2;nid2i", row[:-12] + "43;222222222")
        self.assertIn("import_pooled_beneficiary", pooled.problem_ids.mapped("cause"))

    def test_payroll(self):
        header = "tdocb;nitb;pap;pno;dir;dpto;mun;pasa;vilap;nitde"
        row = "13;52123456;Rojas;Marta;Calle 10 # 20-30;11;001;30000000;2500000;"
        twice = self.preview("2276", header, row + "1020304050", row)
        self.assertEqual(twice.problem_ids.mapped("cause"), ["import_average_added", "import_half_a_dependant"])
        self.imported("2276", header, row)
        expected = {"52123456": {"pasa": 30_000_000, "tingbtp": 30_000_000, "vilap": 2_500_000}}
        self.assertEqual(figures(self.run_wizard("2276")), expected)

    def test_amounts_keep_every_digit(self):
        self.imported("1001", HEADER, f"{SUPPLIER};123456789012345677,49;")
        self.assertEqual(figures(self.run_wizard("1001")), {("5004", "900373115"): {"pago": 123456789012345677}})

    def test_concessions_need_their_concept_and_unit_first(self):
        upload = self.preview("2625", "codp;idufi;cpto;valcto", "P1;UF1;7;9000000")
        self.assertEqual(upload.problem_ids.mapped("cause"), ["import_concept_not_entered", "import_unknown_unit"])
        self.concept("2625", "7")
        project = self.env["l10n_co_exogena.project"].create({"code": "P1", "name": "Vía al mar"})
        self.env["l10n_co_exogena.project.unit"].create({"project_id": project.id, "code": "UF-1", "name": "Túnel"})
        upload.action_import()
        self.assertEqual([(r["idufi"], r["valcto"]) for r in records(self.run_wizard("2625"))], [("UF1", "9000000")])

    def test_same_data_is_imported_once_a_year(self):
        resaved = f"{HEADER}\n{SUPPLIER};2000000;80000".replace(";", "\t").encode("utf-16")
        second = self.preview("1001_v10", content=resaved)
        first = self.imported("1001", HEADER, PAYMENT)
        second.action_import()
        self.assertEqual((second.problem_ids[0].cause, self.count("manual.line")), ("import_repeated", 2))
        # What a second user meets when the first has not committed yet, so that no search finds the twin.
        with self.assertRaisesRegex(UserError, "just imported the same data"):
            second._mark_imported()
        with self.assertRaisesRegex(UserError, "already imported"):
            first.action_import()
        self.imported("1001_v10", HEADER, PAYMENT, date=date(2025, 12, 31))
        first.action_undo()
        second.action_import()
        self.assertEqual(second.line_count, 2)

    def test_undo_keeps_parties_that_other_lines_use(self):
        upload = self.imported("1001", HEADER, PAYMENT, PAYMENT.replace("900373115;Aseo", "800197269;Otro"))
        kept = upload.line_ids[0].party_id
        self.manual_line("1001", "5002", "pago", None, 5, party_id=kept.id)
        upload.action_undo()
        self.assertEqual((upload.state, self.count("manual.line"), self.count("party")), ("undone", 1, 1))
        self.assertTrue(kept.exists())

    def test_undo_waits_for_a_replacement_only_if_the_filed_report_holds_the_lines(self):
        held = self.imported("1001", HEADER, PAYMENT)
        report = self.run_wizard("1001")
        report.action_mark_filed()
        late = self.imported("1001", HEADER, f"{SUPPLIER};1;")
        self.assertEqual(late.problem_ids.mapped("cause"), ["import_beside_another", "import_already_filed"])
        late.action_undo()
        with self.assertRaisesRegex(UserError, "press Replace"):
            held.action_undo()
        same = {"format_id": report.format_id.id, "date_from": report.date_from, "date_to": LAST}
        report.create(same | {"send_concept": "replace", "replaces_id": report.id})
        held.action_undo()
        self.assertEqual(self.count("manual.line"), 0)
        self.assertEqual(figures(report), {("5004", "900373115"): {"pago": 2_000_000, "retp": 80_000}})

    def test_new_file_needs_a_new_preview(self):
        upload = self.preview("1001", HEADER, PAYMENT)
        upload.file = base64.b64encode(f"{HEADER}\n{SUPPLIER};7;".encode())
        with self.assertRaisesRegex(UserError, "preview"):
            upload.action_import()
        upload.action_preview()
        upload.action_import()
        self.assertEqual(upload.line_ids.mapped("amount"), [7])

    def test_filled_in_template_is_imported(self):
        with Form(self.env["l10n_co_exogena.import"]) as form:
            form.format_id, form.reason = self.version("1007"), "Ventas de enero"
        self.assertEqual((form.record.date.month, form.record.date.day, form.template_url[-7:]), (12, 31, "/1007/9"))
        book = openpyxl.load_workbook(io.BytesIO(form.record._template(self.version("1007"))))
        self.assertTrue(any((cell.value or "").startswith("4001 - ") for cell in book["Help"]["A"]))
        book["1007"].append([4001, 13, 52123456, "Rojas", None, "Marta", None, None, 169, 800000, None, "Enero"])
        book.save(content := io.BytesIO())
        self.assertEqual(self.imported("1007", content=content.getvalue()).line_ids.reason, "Enero")
        self.assertEqual(figures(self.run_wizard("1007")), {("4001", "52123456"): {"ibru": 800_000}})

    def test_refusals(self):
        with self.assertRaisesRegex(UserError, "larger than 25 MB"):
            self.preview("1001", content=b"x" * (limits.MAX_UPLOAD_BYTES + 9))
        with self.assertRaisesRegex(UserError, "1775 has no amounts"):
            self.preview("1775_v1", HEADER)
        too_long = self.preview("1001", HEADER, *[PAYMENT] * (limits.MAX_ROWS + 1))
        self.assertEqual(self.problems(too_long), [(0, "", "upload_too_many_rows")])
        upload = self.imported("1001", HEADER, PAYMENT)
        for change in (upload.unlink, lambda: upload.write({"date": date(2020, 1, 1)})):
            with self.assertRaisesRegex(UserError, "Undo it first"):
                change()
        with self.assertRaisesRegex(UserError, "cannot be written"):
            too_long.state = "done"

    def test_other_companies_see_and_lend_nothing(self):
        other = self.new_company("Otra SAS", with_digit(901_555_111))
        self.env["res.partner"].sudo().create(
            {"name": "Ajena SAS", "vat": with_digit(800197269), "company_id": other.id}
        )
        upload = self.preview("1001", HEADER, "5004;31;800197269;;;;;;1000;")
        self.assertEqual(upload.problem_ids.mapped("cause"), ["import_nobody_has_it"])
        outsider = self.new_user("ajena", "account.group_account_manager", other)
        for user in (outsider, self.new_user("facturas", "account.group_account_invoice")):
            env = self.env(user=user, context={})
            for found in (upload, upload.problem_ids, upload.row_ids, upload.total_ids):
                with self.assertRaises(AccessError):
                    found.with_env(env).read(["display_name"])
            for action in ("action_preview", "action_import", "action_undo"):
                with self.assertRaises(AccessError):
                    getattr(upload.with_env(env), action)()

    def test_words_and_everyday_titles_reach_the_file_as_codes(self):
        self.imported(
            "1001",
            "Concepto;Tipo de documento;NIT/CC;Nombre completo;Dirección;Ciudad;Departamento;País;pago",
            "5002;C.C.;52.123.456;Marta Lucía Rojas Vega;Calle 10 # 20-30;Itagüí;Antioquia;Colombia;$ 640.000",
            "5004;NIT;900.373.115-3;Aseo Total SAS;Calle 10 # 20-30;Bogotá D.C.;;;$ 900.000",
            "5016;Documento extranjero;DE811;Werk GmbH;;Berlín;;Alemania;$ 700.000",
        )
        names = ("tdoc", "nid", "apl1", "nom1", "raz", "dpto", "mun", "pais", "pago")
        self.assertEqual(
            [tuple(map(record.get, names)) for record in records(self.run_wizard("1001"))],
            [
                ("13", "52123456", "Rojas", "Marta", None, "05", "360", "169", "640000"),
                ("31", "900373115", None, None, "Aseo Total SAS", "11", "001", "169", "900000"),
                ("42", "DE811", None, None, "Werk GmbH", None, None, "023", "700000"),
            ],
        )

    def test_a_column_that_is_not_recognised_is_assigned_in_the_preview(self):
        upload = self.preview("1001", HEADER.replace("retp", "Lo retenido"), PAYMENT, mode="add")
        self.assertEqual(self.problems(upload), [(1, "Lo retenido", "sheet_unknown_column")])
        target = self.env["l10n_co_exogena.import.target"].search([("attribute", "=", "retp")])
        with Form(upload) as form, form.column_ids.edit(9) as column:
            self.assertEqual((column.letter, column.sample), ("J", "80.000"))
            column.target_id = target
        upload.action_preview()
        upload.action_import()
        self.assertEqual(self.problems(upload), [])
        self.assertEqual(figures(self.run_wizard("1001")), {("5004", "900373115"): {"pago": 2_000_000, "retp": 80_000}})

    def test_an_assignment_outlasts_an_unreadable_file_and_an_inserted_column(self):
        upload = self.preview("1001", f"{HEADER};Otro pago", f"{PAYMENT};500.000")
        upload.column_ids[10].target_id = upload.column_ids[8].target_id
        for content in ("%PDF", f"Motivo;{HEADER};Otro pago\nEnero;{PAYMENT};500.000"):
            upload.file = base64.b64encode(content.encode())
            upload.action_preview()
        upload.action_import()
        self.assertEqual((self.problems(upload), upload.line_ids.mapped("amount")), ([], [2_500_000, 80_000]))

    def test_a_row_abroad_keeps_its_own_words(self):
        header = "cpt;Tipo de documento;nid;Razón social;Ciudad;Departamento;País;pago"
        self.imported("1001", header, "5016;EIN;12-3456789;Cloud Inc;Miami;Florida;USA;900000")
        (record,) = records(self.run_wizard("1001"))
        self.assertEqual(
            [record.get(name) for name in ("tdoc", "nid", "dpto", "pais")], ["42", "123456789", None, "249"]
        )

    def test_with_no_type_column_the_number_tells_its_document(self):
        numbers = ("900.373.115-3", "52.123.456", "CE 412345", "512345")
        upload = self.preview("1007", "cpt;NIT/CC;Tercero;ibru", *(f"4001;{each};Marta Rojas;9" for each in numbers))
        citizen, foreigner = "Cédula de ciudadanía", "Cédula de extranjería"
        self.assertEqual(upload.row_ids.mapped("document_type"), ["NIT", citizen, foreigner, citizen])
        self.assertEqual(upload.row_ids.mapped("number"), ["900373115", "52123456", "412345", "512345"])
        self.assertEqual([row for row, _, cause in self.problems(upload) if cause == "import_type_assumed"], [5])

    def test_imports_and_lines_start_in_the_year_that_the_user_works_on(self):
        for year in (2026, 2024):
            self.env["l10n_co_exogena.filing"]._of(self.company, year).with_env(self.env).action_work_on()
            for model in ("import", "manual.line"):
                form = Form(self.env[f"l10n_co_exogena.{model}"])
                self.assertEqual((form.date, form.tax_year), (date(year, 12, 31), str(year)))

    def test_an_import_from_a_reports_lines_takes_its_date_and_format(self):
        context = self.run_wizard("1001").action_open_manual_lines()["context"]
        action = self.env["l10n_co_exogena.manual.line"].with_context(**context).action_new_import()
        form = Form(self.env[action["res_model"]].with_context(**action["context"]))
        self.assertEqual((form.date, form.format_id), (LAST, self.version("1001")))

    def test_a_file_that_names_another_year_is_warned_of(self):
        for heading, name, warned in (("Pagos 2025", "a.csv", 1), ("Pagos", "a_2025.csv", 1), ("2025 y 2026", "a", 0)):
            upload = self.preview("1001", heading, HEADER, PAYMENT, file_name=name)
            self.assertEqual(upload.problem_ids.mapped("cause"), ["sheet_names_other_year"] * warned)

    def test_a_lines_format_has_its_name_and_its_creation_is_a_whole_sentence(self):
        line = self.manual_line("1001", "5004", "pago", self.partner("Aseo SAS"), 5)
        choices = dict(line.fields_get(["format_code"])["format_code"]["selection"])
        self.assertEqual((choices["1001"], "1775" in choices), (f"1001 {self.version('1001').name}", False))
        self.assertEqual(line._creation_message(), "Manual line created")

    def test_a_concept_must_exist_in_the_year(self):
        rows = [PAYMENT.replace("5004", code) for code in ("5001", "5101", "5103")]
        for version, year, refused in (("1001", 2026, [2]), ("1001_v10", 2025, [2, 4]), ("1001_v7", 2010, [3, 4])):
            header = HEADER.replace("pago;retp", "pag;ded") if year == 2010 else HEADER
            upload = self.preview(version, header, *rows, date=date(year, 12, 31))
            self.assertEqual(self.problems(upload), [(row, "Concepto", "file_concept_other_year") for row in refused])

    def test_the_template_lists_the_concepts_of_its_version(self):
        def listed(version):
            lines = self.env["l10n_co_exogena.import"]._help_lines(self.version(version))
            return {line[:4] for line in lines} & {"5001", "5002", "5101", "5103"}

        self.assertEqual(listed("1001_v7"), {"5001", "5002"})
        self.assertEqual(listed("1001_v10"), {"5002", "5101"})
        self.assertEqual(listed("1001_v11"), {"5002", "5101", "5103"})
