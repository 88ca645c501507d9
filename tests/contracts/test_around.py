"""Contracts in manual lines, imports, replacements, certificates and statements; and the rarer formats."""

import base64

from odoo.exceptions import ValidationError
from odoo.tools import html2plaintext

from ..certificates.common import Certifying
from ..common import LAST, YEAR, figures, issues, number, records
from ..entries.common import CASH, M
from .common import FIELD, ContractCase


class Importing:
    def preview(self, name, *rows, mode="add"):
        text = "\n".join(";".join(map(str, row)) for row in rows)
        values = {"file": base64.b64encode(text.encode()), "file_name": "filas.csv", "reason": "Otro programa"}
        upload = self.env["l10n_co_exogena.import"].create(
            values | {"format_id": self.version(name).id, "date": LAST, "mode": mode}
        )
        upload.action_preview()
        return upload

    def said(self, upload):
        return sorted(
            self.env["l10n_co_exogena.import.problem"].search([("import_id", "=", upload.id)]).mapped("cause")
        )


class TestAround(Importing, Certifying, ContractCase):
    def typed(self, column, amount, contract, **values):
        line = {
            "format_code": "5247",
            "date": LAST,
            "reason": "Ajuste",
            "partner_id": self.supplier.id,
            "amount": amount,
        }
        line |= {"concept_id": self.concept("1001", "5004").id, "contract_id": contract and contract.id}
        column_id = self.env.ref(f"l10n_co_exogena.column_5247_{column}").id
        return self.env["l10n_co_exogena.manual.line"].create(line | {"column_id": column_id} | values)

    def test_a_manual_line_is_shared_or_one_participants_and_certificates_hold_it_all(self):
        contract = self.contract()
        self.bought("513595", 10 * M, ("236525", 400_000), **{FIELD: contract.id})
        self.bought("513595", 5 * M, ("236525", 200_000))
        with self.assertRaisesRegex(ValidationError, "needs a contract"), self.env.cr.savepoint():
            self.typed("pago", M, False)
        self.typed("pago", M, contract)
        self.typed("reprar", 40_000, contract, participant_id=contract.participant_ids[1].id, base=M)
        paid = {self.first: {"pago": 6_600_000, "reprar": 240_000}, self.second: {"pago": 4_400_000, "reprar": 200_000}}
        self.shared("5247", {("5004", self.supplier, who): own for who, own in paid.items()})
        self.assertEqual(self.drafted(), [(16 * M, 16 * M, 4, 640_000)])

    def test_the_comparison_with_the_returns_adds_what_was_withheld_under_it(self):
        self.bought("513595", 10 * M, ("236525", 400_000), **{FIELD: self.contract().id})
        self.bought("513595", 5 * M, ("236525", 200_000))
        filing = self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)
        filing.action_compute_year()
        self.dialog(filing.action_open_return("350")).boxes = {6: {130: 600_000}}
        row = filing.comparison_ids.filtered(lambda each: each.figure == "income_tax_withheld")
        self.assertRecordValues(row, [{"reported": 600_000, "status": "matches", "formats": "1001, 2276, 5247"}])
        self.assertEqual([(each["name"], each["books"]) for each in row.periods if each["books"]], [("June", 600_000)])

    def test_the_comparison_with_the_returns_adds_its_vat_and_says_so(self):
        self.bought("513595", 10 * M, ("240810", -1_900_000), **{FIELD: self.contract().id})
        self.bought("513595", 5 * M, ("240810", -950_000))
        filing = self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)
        filing.action_compute_year()
        self.dialog(filing.action_open_return("300")).boxes = {3: {77: 2_850_000}}
        row = filing.comparison_ids.filtered(lambda each: each.figure == "vat_on_purchases")
        self.assertRecordValues(row, [{"reported": 2_850_000, "status": "matches", "formats": "1005, 5249"}])
        self.assertIn("1.900.000 under collaboration contracts", row.findings)

    def test_an_imported_row_names_its_contract_and_participant(self):
        contract = self.contract()
        self.bought("513595", 10 * M, **{FIELD: contract.id})
        titles = ("tcon", "cpt", "tdoc", "nid", "pago", "tdopa", "nidpa", "ncon")
        row = (2, 5004, 31, self.supplier_nit, 3 * M, 31, self.second.vat, "c-1")
        self.assertEqual(self.said(self.preview("5247", titles, (*row[:-1], "C-9"))), ["import_unknown_participant"])
        upload = self.preview("5247", titles, row)
        self.assertEqual(self.said(upload), ["import_adds_to_books"])
        upload.action_import()
        paid = {self.first: 6 * M, self.second: 7 * M}
        self.shared("5247", {("5004", self.supplier, who): {"pago": size} for who, size in paid.items()})

    def test_a_row_that_replaces_takes_its_own_participants_share_whatever_was_deductible(self):
        entry = self.bought("513595", 10 * M, **{FIELD: self.contract().id})
        entry.line_ids.filtered("debit").l10n_co_exogena_non_deductible = True
        titles = ("tcon", "cpt", "tdoc", "nid", "pago", "tdopa", "nidpa", "ncon")
        row = (2, 5004, 31, self.supplier_nit, 3 * M, 31, self.second.vat, "C-1")
        self.preview("5247", titles, row, mode="replace").action_import()
        paid = {self.first: 6 * M, self.second: 3 * M}
        self.shared("5247", {("5004", self.supplier, who): {"pago": size} for who, size in paid.items()})

    def test_a_filed_report_is_replaced_in_part_and_its_files_pass_the_check(self):
        own = {FIELD: self.contract().id}
        self.bought("513595", 10 * M, **own)
        self.bought("513595", M, party=self.other, **own)
        filed = self.report("5247")
        check = self.env["l10n_co_exogena.file.check"].create(
            {"attachment_ids": filed.attachment_ids.copy({"res_model": False, "res_id": False}).ids}
        )
        check.action_check()
        self.assertEqual(check.problem_ids.mapped("message"), [])
        filed.action_mark_filed()
        self.bought("513595", 5 * M, **own)
        picked = filed.record_ids.filtered(
            lambda each: (each.number, each.second_number) == (self.supplier_nit, number(self.second))
        )
        replacement = filed._replacement(picked.ids)
        self.assertRecordValues(replacement.record_ids, [{"second_name": "Socia Dos SAS", "total": 6 * M}])

    def test_a_participants_statement_has_its_share_alone_and_what_its_own_formats_take(self):
        contract = self.contract()
        self.bought("513595", 10 * M, **{FIELD: contract.id})
        self.bought("513595", 7 * M, **{FIELD: self.contract().id})
        self.sale(self.customer, ("413500", 50 * M), **{FIELD: contract.id})
        filing = self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)
        filing.action_work_on()
        filing.action_compute_year()
        statement = self.env["l10n_co_exogena.statement"].browse(
            contract.participant_ids[1].action_open_statement()["res_id"]
        )
        text = " ".join(html2plaintext(statement.page).split())
        self.assertRegex(
            text, r"Socia Dos SAS.* 40 %.*5004.*4\.000\.000.*4010.*20\.000\.000.*1001 · 5103.*4\.000\.000.*1007 · 4005"
        )
        self.assertNotRegex(text, r"6\.000\.000|6\.800\.000|Not computed")


class TestRarer(Importing, ContractCase):
    def test_donations_come_from_the_accounts_named_and_each_donor_is_there_once(self):
        self.rule("2575", "429509", "1", "mondon")
        self.rule("2575", "429511", "4", "mondon")
        for code, size, donor in (("429509", 3, self.ana), ("429509", 2, self.other), ("429511", 5, self.other)):
            self.entry((CASH, size * M), (code, -size * M, donor))
        report = self.report("2575")
        found = [(each["formdon"], each["mondon"], each["tipopers"], each["nid"]) for each in records(report)]
        self.assertEqual(found, [("1", "3000000", "1", number(self.ana)), ("4", "7000000", "2", number(self.other))])
        self.assertEqual(issues(report), ["layout_on_one_source", "several_forms"])

    def test_a_trusts_payments_and_the_groups_statements_are_imported(self):
        titles = ("tfide", "sfide", "cpt", "tdoc", "nid", "pago", "prac", "idfide")
        rows = [(3, 301, 5004, 31, self.supplier_nit, size * M, 40_000, trust) for size, trust in ((1, 77), (2, 78))]
        self.assertEqual(self.said(self.preview("1014", titles, (2, *rows[0][1:]))), ["import_no_trust"])
        self.preview("1014", titles, *rows).action_import()
        found = [tuple(each[name] for name in titles) for each in records(self.report("1014"))]
        self.assertEqual(found, [tuple(map(str, row)) for row in rows])
        self.preview("1034", ("Concepto", "Valor"), (1020, 9 * M), (3022, M)).action_import()
        self.assertEqual(figures(self.report("1034")), {"1020": {"val": 9 * M}, "3022": {"val": M}})
