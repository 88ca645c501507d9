"""Loading, explaining and matching by hand; the working paper; DIAN's names; branches and who may read."""

import io
from datetime import date, datetime, timedelta

import openpyxl
from freezegun import freeze_time
from odoo.addons.l10n_co_exogena.sheets.workbook import write_workbook
from odoo.exceptions import AccessError, UserError
from odoo.tests import Form

from ..common import VAT_19, YEAR, number, with_digit
from ..entries.common import CASH, LATER, M
from ..trial_balances import common as balances
from .common import UPLOAD, DocumentsCase
from .lists import as_csv, issued, listing, received, table, whole_year, zipped

DOCUMENT = "l10n_co_exogena.document"
MODELS = ("", ".upload", ".check", ".match", ".note")


class ScreenCase(DocumentsCase):
    def row(self, number_="FE-1", base=M, party=None, **values):
        return received(number(party or self.supplier), number_, base * 119 // 100, base * 19 // 100, **values)

    def services(self, ref="FE-1", base=M, partner=None, **values):
        return self.bill(partner or self.supplier, ("513500", base, VAT_19), ref=ref, **values)

    def screen(self):
        return self.dialog(self.filing().action_open_documents())


class TestLoading(ScreenCase):
    def test_loading_twice_changes_nothing(self):
        bill, row = self.services(), self.row()
        self.upload(listing(row))
        self.found(("matched", row, bill))
        summary = self.filing().documents_summary
        again = self.upload(zipped({"lista.xlsx": listing(row)}))
        again.action_load()
        self.assertEqual(again.summary, "Received by the company: Jun 2026. Documents: 1, of which 0 were new.")
        self.assertEqual([summary, self.filing().documents_summary], ["Jun 2026. No differences left"] * 2)
        self.found(("matched", row, bill))

    def test_a_removed_file_takes_only_what_no_other_has(self):
        rows = [self.row(f"FE-{place}") for place in (1, 2, 3)]
        first = self.upload(listing(*rows[:2]))
        self.upload(listing(*rows[1:]))
        first.with_context(**self.screen().env.context).action_remove()
        self.assertEqual(self.filing().document_match_ids.mapped("number"), ["FE-2", "FE-3"])

    def test_a_bad_file_says_where_and_stores_nothing(self):
        content = zipped({"a.xlsx": listing(self.row()), "b.xlsx": listing(self.row("FE-2", Total="=A1"))})
        upload = self.env[UPLOAD].create({"file_name": "DIAN.zip"})
        with self.assertRaisesRegex(UserError, "DIAN.zip: The file is empty"):
            upload.action_load()
        with self.assertRaisesRegex(UserError, r"lista.xlsx, b.xlsx, row 2: The cell has a formula"):
            self.upload(content)
        self.assertEqual(
            (self.env[DOCUMENT].search_count([]), self.filing().documents_summary), (0, "No list is loaded")
        )

    def test_a_file_that_was_never_loaded_is_cleared_away(self):
        loaded = self.load()
        self.env[UPLOAD].create({"file": b"eA=="})
        with freeze_time(datetime.now() + timedelta(days=2)):
            self.env[UPLOAD].sudo()._gc_refused()
        self.assertEqual(self.env[UPLOAD].search([]), loaded)

    def test_months_of_a_trial_balance_are_not_checked(self):
        period = {"date_from": date(YEAR, 1, 1), "date_to": date(YEAR, 6, 30)}
        file = balances.encoded([balances.row("51359501", M, party=self.supplier)], *period.values())
        self.env[balances.BALANCE].create({"file": file, **period}).action_load()
        self.load(self.row(), later := self.row("FE-2", day=LATER))
        self.found(("not_in_books", later))
        self.assertIn("From 01/01/2026 to 30/06/2026", self.screen().caution)

    def test_a_loaded_file_cannot_be_changed(self):
        with self.assertRaisesRegex(UserError, "cannot change"):
            self.load().file = b"eA=="
        with self.assertRaisesRegex(UserError, "cannot change"):
            self.env[UPLOAD].create({"is_loaded": True})

    def test_the_screen_says_what_is_covered_and_what_is_not_matched(self):
        self.upload(listing(self.row(day=date(YEAR, 1, 5)), self.row("FE-2", day=date(YEAR, 3, 5))))
        upload = self.upload(
            listing(self.row("T-1", title="Tiquete de cine"), self.row("A-1", title="Application response"))
        )
        self.assertEqual(self.filing().documents_summary, "Jan-Mar 2026, Jun 2026: not matched yet")
        screen = self.screen()
        covered = "Received by the company: Jan-Mar 2026, Jun 2026\nIssued by the company: no list is loaded"
        self.assertEqual((screen.coverage, screen.open_count), (covered, 2))
        self.assertIn("skipped: 1. Of an unknown type, and not matched: Tiquete de cine (1).", upload.summary)
        self.assertEqual(self.env[DOCUMENT].search(screen.action_open_unknown()["domain"]).prefix, "T")

    def test_the_screen_follows_the_books(self):
        self.load(self.row())
        screen = self.screen()
        bill = self.services()
        screen.invalidate_recordset()
        self.assertEqual((screen.is_outdated, screen.open_count), (True, 1))
        self.assertEqual(self.screen().open_count, 0)
        self.pay(bill)
        screen.invalidate_recordset()
        self.assertFalse(screen.is_outdated)


class TestDifferences(ScreenCase):
    def by_hand(self, match, move):
        with Form.from_action(self.env, match.action_match_by_hand()) as form:
            form.move_ids.add(move)
        form.record.action_confirm()

    def test_they_come_by_third_party_largest_first(self):
        self.load(
            self.row("A-1", 3 * M),
            self.row("B-1", 4 * M, self.other),
            self.row("A-2", 2 * M),
            self.row("C-1", M, self.bank),
        )
        self.assertEqual(self.screen().difference_ids.mapped("number"), ["A-1", "A-2", "B-1", "C-1"])

    def test_an_explanation_sticks_until_the_difference_changes(self):
        bill = self.services(base=2 * M)
        self.load(self.row())
        self.assertEqual(self.matches().action_open_entries()["res_id"], bill.id)
        self.matches().note = "El proveedor enviará una nota débito"
        self.load(self.row())
        self.assertEqual(
            (self.matches().note, self.filing()._documents_open_count()), ("El proveedor enviará una nota débito", 0)
        )
        bill.button_draft()
        bill.invoice_line_ids.price_unit = 20 * M
        bill._post(soft=False)
        self.assertEqual(
            (self.matches().note, self.filing().documents_summary), (False, "Jan-Dec 2026. Differences left: 1")
        )
        with self.assertRaisesRegex(UserError, "Only the explanation"):
            self.matches().result = "matched"

    def test_a_match_by_hand_sticks_until_it_is_undone(self):
        bill = self.services("", day=LATER)
        self.load(row := self.row())
        self.by_hand(self.found(("not_in_books", row), ("not_at_dian", None, bill)).filtered("code"), bill)
        self.found(("matched", row, bill)).action_unmatch()
        self.found(("not_in_books", row), ("not_at_dian", None, bill))

    def test_an_entry_that_buys_nothing_cannot_be_matched_by_hand(self):
        advance = self.entry(("133005", 1_190_000, self.supplier), (CASH, -1_190_000))
        self.load(row := self.row())
        with self.assertRaisesRegex(UserError, "Explain the difference instead"):
            self.by_hand(self.matches(), advance)
        self.found(("not_in_books", row))

    def test_the_working_paper_has_the_lists_and_each_difference_as_text(self):
        self.assertEqual(self.filing()._documents_sheets(), [])
        self.services()
        row = self.row("FE-2", 5 * M, name="=1+1")
        self.upload(as_csv(table([*whole_year(), self.row(), row])))
        self.assertIn(["The list has not been matched with the books."], self.filing()._documents_sheets()[0].rows)
        self.matches().filtered("key").note = "=No es nuestra"
        self.services("FE-3")
        situation, differences = openpyxl.load_workbook(io.BytesIO(write_workbook(self.filing()._documents_sheets())))
        lines = [line for (line,) in situation.values]
        self.assertIn("Received by the company: Jan-Dec 2026", lines)
        self.assertEqual(lines[-1], "The books or the lists have changed since they were matched.")
        [cells] = differences.iter_rows(min_row=2)
        listed = ["=1+1", self.supplier_nit, "Not in the books", "Purchase", "FE-2", "2026-06-15", 5_950_000, 950_000]
        effect = "1001 may lack $ 5.000.000.\n1005 may lack $ 950.000."
        self.assertEqual(
            [cell.value for cell in cells], [*listed, None, None, 0, 0, effect, "=No es nuestra", row["CUFE/CUDE"]]
        )
        self.assertNotIn("f", [cell.data_type for cell in cells])


class TestNames(ScreenCase):
    def setUp(self):
        super().setUp()
        self.services()
        self.services(partner=self.other)
        self.sale(self.customer, ("413500", M))
        typed_by_us = issued(self.customer_nit, "V-1", M, name="El de la esquina")
        self.load(self.row(name="INVERSIONES GÓMEZ SAS"), self.row(party=self.other, name="OTRO S.A.S."), typed_by_us)

    def reviewed(self):
        self.filing().action_review_parties()
        return self.filing().party_problem_ids

    def test_the_review_offers_dians_name(self):
        row = self.reviewed()
        self.assertEqual((row.partner_id, row.status, row.group_id.kind), (self.supplier, "warning", "listed_name"))
        self.assertEqual((row.suggestion, self.supplier.name), ("INVERSIONES GÓMEZ SAS", "Proveedor SAS"))
        row.action_apply_suggestion()
        self.assertEqual((self.supplier.name, row.status), ("INVERSIONES GÓMEZ SAS", "fixed"))
        self.assertFalse(self.reviewed())

    def test_a_name_that_was_confirmed_is_not_asked_about_again(self):
        self.reviewed().action_confirm_names()
        self.assertEqual((self.supplier.name, len(self.reviewed())), ("Proveedor SAS", 0))


class TestCompanies(ScreenCase):
    def test_a_branch_that_files_with_its_parent_shares_its_list(self):
        branch = self.new_company("Sucursal", parent_id=self.company.id)
        apart = self.new_company("Filial", with_digit(901_555_777), parent_id=self.company.id)
        self.allow(branch, apart)
        bill = self.services(company=branch)
        self.services("FE-2", company=apart)
        self.assertEqual(self.upload(listing(row := self.row()), branch).company_id, self.company)
        match = self.matches()
        self.assertEqual((match.result, match.code, match.sudo().move_ids.ids), ("matched", row["CUFE/CUDE"], bill.ids))
        with self.assertRaisesRegex(UserError, "the company's is 901555777"):
            self.env[UPLOAD].with_company(apart).create({"file": self.env[UPLOAD].search([]).file}).action_load()

    def test_only_the_companys_exogena_users_read_or_match(self):
        upload = self.load(self.row())
        match = self.matches()
        match.note = "No es nuestra"
        stranger = self.new_user(
            "ajena", "account.group_account_manager", self.new_company("Otra SAS", with_digit(901_555_888))
        )
        clerk = self.new_user("auxiliar", "account.group_account_invoice")
        for user in (stranger, clerk):
            env = self.env(user=user, context={})
            for name in MODELS:
                with self.subTest(user=user.login, model=name), self.assertRaises(AccessError):
                    self.env[DOCUMENT + name].search([]).ensure_one().with_env(env).read()
            calls = (
                *(self.filing().with_env(env).action_match_documents, self.screen().with_env(env).action_match),
                *(upload.with_env(env).action_load, upload.with_env(env).action_remove),
                *(match.with_env(env).action_unmatch, match.with_env(env).action_open_entries),
            )
            for call in calls:
                with self.subTest(user=user.login, call=call.__name__), self.assertRaises(AccessError):
                    call()
