"""Last year beside this one, filed from here or with another program; and both checks in the working paper."""

import io
import zipfile

import openpyxl
from odoo.exceptions import AccessError, UserError

from ..common import FEES_11, YEAR, number
from .common import ComparingCase, M, day, payment, xml

PAID = "Pago o abono en cuenta deducible"


class LastYearCase(ComparingCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.new, cls.gone, cls.moved = (cls.partner(f"{name} SAS") for name in ("Nuevo", "Antiguo", "=Cambiado"))
        cls.bill(cls.supplier, ("511000", 60 * M, FEES_11))
        cls.bill(cls.new, ("513500", 30 * M))
        cls.bill(cls.moved, ("512000", 10 * M))
        cls.bill(cls.partner("Pequeño SAS"), ("513500", 900_000))

    def setUp(self):
        super().setUp()
        self.compute("1001")

    def earlier(self):
        return [
            payment(5002, number(self.supplier), "PROVEEDOR S.A.S.", 40 * M, retp=4_400_000),
            payment(5004, number(self.gone), "Antiguo SAS", 20 * M),
            payment(5004, number(self.moved), "=Cambiado SAS", 8 * M),
        ]

    def load(self, *contents):
        check = self.env["l10n_co_exogena.file.check"].with_context(**self.year().action_ask_earlier_files()["context"])
        uploads = [{"name": f"{n}.xml", "raw": raw, "res_model": check._name} for n, raw in enumerate(contents)]
        check.create({"attachment_ids": self.env["ir.attachment"].create(uploads).ids}).action_load_last_year()

    def paid(self):
        self.year().action_open_last_year()
        rows = self.year().total_change_ids.filtered(lambda row: row.column_name == PAID)
        return {row.concept[:4]: (row.before, row.now, row.change, row.percent or "") for row in rows}

    def assertBothYears(self, source):
        expected = {"5002": (40 * M, 60 * M, 20 * M, "+50 %"), "5004": (28 * M, 30_900_000, 2_900_000, "+10 %")}
        self.assertEqual(self.paid(), expected | {"5005": (0, 10 * M, 10 * M, "")})
        self.assertEqual(set(self.year().total_change_ids.mapped("source")), {source})
        self.assertEqual(
            [(r.kind, r.number, r.concepts_before or "", r.before, r.now) for r in self.year().party_change_ids],
            [
                ("came", number(self.new), "", 0, 30 * M),
                ("went", number(self.gone), "5004", 20 * M, 0),
                ("moved", number(self.moved), "5004", 8 * M, 10 * M),
            ],
        )


class TestLastYear(LastYearCase):
    def test_filed_from_here(self):
        self.bill(self.supplier, ("511000", 40 * M, FEES_11), day=day(5, YEAR - 1))
        self.bill(self.gone, ("513500", 20 * M), day=day(5, YEAR - 1))
        self.bill(self.moved, ("513500", 8 * M), day=day(5, YEAR - 1))
        self.compute("1001", year=YEAR - 1)
        self.assertBothYears("computed")
        self.assertIn("not marked as filed: 1001", self.year().last_year_remarks)
        self.year(YEAR - 1).action_generate_ready()
        self.year(YEAR - 1).report_ids.action_mark_filed()
        self.bill(self.gone, ("513500", 5 * M), day=day(6, YEAR - 1))
        self.assertBothYears("filed")
        self.assertFalse(self.year().last_year_remarks)

    def test_another_programs_files_in_several_uploads_in_a_zip_and_twice(self):
        first, *rest = self.earlier()
        self.assertEqual((self.paid(), self.year().last_year_summary), ({}, f"Nothing of {YEAR - 1} is here yet"))
        self.load(xml(first))
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w") as zipped:
            zipped.writestr("2025/a.XML", xml(first))
            zipped.writestr("2025/b.xml", xml(*rest, number=2).decode("latin-1").encode("utf-8-sig"))
        self.load(archive.getvalue())
        self.assertBothYears("files")
        self.assertEqual(self.year().earlier_file_ids.mapped("record_count"), [1, 2])
        self.assertFalse(self.env["ir.attachment"].sudo().search([("res_model", "=", "l10n_co_exogena.file.check")]))

    def test_a_replacement_stands_in_for_its_records_until_it_is_removed(self):
        self.load(xml(payment(5002, number(self.supplier), "Proveedor", 45 * M), number=7, concept=2))
        self.load(xml(*self.earlier()))
        self.assertEqual([each[0] for each in self.paid().values()], [45 * M, 28 * M, 0])
        self.assertIn("read as partial", self.year().last_year_remarks)
        self.year().earlier_file_ids.filtered("is_replacement").action_remove()
        self.assertBothYears("files")

    def test_no_record_is_lost_unsaid(self):
        first, *rest = self.earlier()
        self.assertRaisesRegex(UserError, "1.xml: Another file, 0.xml, has", self.load, xml(first), xml(*rest))
        self.load(xml(first, number=7, concept=2))
        self.assertIn("only a replacement", self.year().last_year_remarks)
        self.load(xml(*rest), xml(rest[0], number=2))
        self.assertIn("in several files: 1.", self.year().last_year_remarks)

    def test_minor_amounts_and_a_renumbered_foreigner_neither_come_nor_go(self):
        abroad = self.partner("Cloud Inc", None, country_id=self.env.ref("base.us").id)
        self.bill(abroad, ("513500", 9 * M))
        self.compute("1001")
        others = payment(5004, 222222222, "CUANTIAS MENORES", 9 * M), payment(5004, 444444007, "CLOUD INC.", 9 * M)
        self.load(xml(*self.earlier(), *others))
        self.assertEqual(self.year().party_change_ids.mapped("name"), ["Nuevo SAS", "Antiguo SAS", "=Cambiado SAS"])

    def test_a_format_that_only_one_year_has_is_named_and_not_shown_as_a_change(self):
        income = {"cpt": 4001, "tdoc": 31, "nid": 900, "raz": "Cliente", "ibru": M}
        self.load(xml(income, code="1007", version=9, element="ingresos"))
        self.assertFalse(self.year().total_change_ids)
        self.assertRegex(self.year().last_year_remarks, "not computed: 1007.*\n.*formats with: 1001")

    def test_one_bad_file_is_named_and_none_is_kept(self):
        good = self.earlier()[0]
        for content, message in (
            (xml(good, year=YEAR, version=11), f"tax year {YEAR}, and last year is {YEAR - 1}"),
            (xml(good)[:-9], "not well-formed"),
            (xml(good, code="9999"), "9999"),
            (xml(good | {"pago": "40.000.000"}), 'Record 1 has "40.000.000"'),
            (xml(good, count=2), "counts 2 records, and 1 were found"),
            (xml(good).replace(b"FecFinal", b"Fin"), "FecFinal"),
            (b"", "empty"),
        ):
            self.assertRaisesRegex(UserError, f"1.xml: .*{message}", self.load, xml(good, number=2), content)
        self.assertFalse(self.year().earlier_file_ids)

    def test_another_company_reads_and_loads_nothing(self):
        self.load(xml(*self.earlier()))
        stranger = self.new_user("ajena", "account.group_account_manager", self.new_company("Otra SAS"))
        env, year = self.env(user=stranger, context={}), self.year()
        for rows in (year.earlier_file_ids, year.total_change_ids, year.party_change_ids):
            self.assertEqual((bool(rows), env[rows._name].search_count([])), (True, 0))
        self.assertRaises(AccessError, year.with_env(env).action_open_last_year)
        self.assertRaises(AccessError, year.earlier_file_ids.with_env(env).action_remove)
        self.assertRaises(
            AccessError, env["l10n_co_exogena.file.check"].create({"filing_id": year.id}).action_load_last_year
        )


class TestWorkingPaper(LastYearCase):
    def sheets(self, reports):
        book = openpyxl.load_workbook(io.BytesIO(reports._working_paper()))
        return {sheet.title: list(sheet.iter_rows(min_row=2)) for sheet in book}

    def test_it_holds_the_checks_that_were_made(self):
        self.compute("1001", "1007")
        plain = self.sheets(self.year().report_ids).keys()
        self.load(xml(*self.earlier()))
        self.declare("350", {6: {130: 6 * M}})
        self.row("income_tax_withheld").note = "=Corregida en julio"
        sheets = self.sheets(self.year().report_ids)
        values = {name: [[cell.value for cell in row] for row in sheets[name]] for name in sheets.keys() - plain}
        self.assertEqual(
            values["Against the returns"][0][4:10], [6_600_000, 6 * M, 600_000, 500, "Explained", "=Corregida en julio"]
        )
        self.assertEqual(values["By period"][5][2:6], ["June", 6_600_000, 6 * M, 600_000])
        self.assertEqual(
            values["Returns as filed"], [["350", "June", "130", "Total retenciones renta y complementario", 6 * M]]
        )
        self.assertEqual(values["Last year"][0][2:], [PAID, 40 * M, 60 * M, 20 * M, "+50 %", "Files that you loaded"])
        self.assertEqual(
            [row[1] for row in values["Large third parties"]], ["New this year", "No longer there", "Changed concept"]
        )
        self.assertNotIn("f", {cell.data_type for rows in sheets.values() for row in rows for cell in row})
        self.assertFalse(self.sheets(self.year().report_ids[0]).keys() - plain)
