"""Listing, issuing, going out of date and replacing; in the request and in the background."""

import io
import zipfile
from datetime import date, datetime
from unittest.mock import patch

from odoo.addons.l10n_co_exogena.certificates import deadlines
from odoo.addons.l10n_co_exogena.models.certificates import issuing, survey
from odoo.addons.l10n_co_exogena.muisca import clock
from odoo.exceptions import AccessError, UserError
from odoo.tests import Form

from ..common import FEES_11, VAT_19, VAT_WITHHELD, YEAR, with_digit
from ..entries.common import CASH, M
from .common import MARCH, MARCH_APRIL, WIZARD, CertificateCase, pages, rows, text

ON_SCREEN = {"is_unchecked": {}, "status": {}}


def test_they_are_due_on_the_last_business_day_of_march_or_15_days_after_two_months():
    found = [deadlines.due("income", date(year, 12, 31)) for year in (2023, 2025, 2026, 2028)]
    assert found == [date(2024, 3, 27), date(2026, 3, 31), date(2027, 3, 31), date(2029, 3, 28)]
    assert deadlines.due("vat", date(2026, 4, 30)) == date(2026, 5, 15)


def test_the_fine_is_of_the_payments_and_has_a_floor():
    assert (deadlines.fines(200 * M, 50_000), deadlines.fines(M, 50_000)) == ((10 * M, 3 * M), (500_000, 500_000))


class TestIssuing(CertificateCase):
    def counts(self):
        return self.anew(self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)).certificate_counts()

    def test_each_that_is_stopped_says_why_and_stops_no_other(self):
        unnumbered, wrong = self.partner("Sin NIT SAS", False), self.partner("Mal Dígito SAS", "901555101-2")
        for party in (self.supplier, unnumbered, wrong, self.partner("Consumidor final", "222222222222")):
            self.services(party)
        baseless = self.entry(("220500", 123_456, self.other), ("236525", -123_456, self.other))
        wizard = self.certifier()
        wizard.action_issue()
        self.assertEqual(wizard.certificate_ids.partner_id, self.supplier)
        stopped = {row.name: row for row in wizard.draft_ids if row.state == "stopped"}
        reasons = {
            "Sin NIT SAS": "number is missing",
            "Mal Dígito SAS": "check digit",
            "No third party": "under no third party",
        }
        for name, reason in (reasons | {"Otro SAS": "what $ 123.456 was withheld on"}).items():
            self.assertIn(reason, stopped[name].note)
        self.assertEqual(self.dialog(stopped["Sin NIT SAS"].action_open()), unnumbered)
        item = self.dialog(stopped["Otro SAS"].action_open())
        self.assertEqual(item.move_id, baseless)
        item.l10n_co_exogena_base = 3_086_400
        self.assertFalse(self.anew(wizard).is_listed)
        wizard.action_issue()
        self.assertEqual(wizard.certificate_ids.sorted("id").mapped("number"), ["000001", "000002"])

    def test_the_companys_address_and_missing_months_stop_those_that_need_them(self):
        self.entry(("413500", -90 * M), ("513595", 50 * M), ("310505", -M), (CASH, 41 * M), day=date(YEAR, 2, 28))
        self.services(day=MARCH)
        self.drafted(said=["months_missing"])
        self.drafted(period=MARCH_APRIL)
        self.company.sudo().street = False
        self.drafted(period=MARCH_APRIL, said=["agent"])

    def test_a_question_is_shown_on_its_third_party_and_answered_from_there(self):
        self.bill(self.supplier, ("615505", 5 * M, self.new_tax("purchase", -4, "236595", "r_ren_4")))
        self.services(self.other)
        wizard = self.listed()
        self.assertRecordValues(
            wizard.draft_ids, [{"state": "doubt", "name": "Proveedor SAS"}, {"state": "ready", "name": "Otro SAS"}]
        )
        self.choose(self.dialog(wizard.draft_ids[0].action_open()), "rent")
        notice = wizard.with_context(**{issuing.AS_LISTED: True}).action_issue()
        self.assertIn("nothing was issued yet", notice["params"]["message"])
        self.assertEqual((wizard.draft_ids.mapped("state"), wizard.issued_count), (["ready", "ready"], 0))
        wizard.action_issue()
        self.assertEqual(wizard.certificate_ids.line_ids.sorted("name").mapped("name"), ["Arrendamientos", "Servicios"])

    def test_issuing_again_makes_none_and_nobody_changes_or_deletes_one(self):
        self.services()
        certificate = self.issue()
        self.assertEqual(self.issue(), certificate)
        for change in (
            lambda own: own.write({"withheld": 1}),
            lambda own: own.unlink(),
            lambda own: own.attachment_id.write({"raw": b"x"}),
            lambda own: own.attachment_id.write({"public": True}),
            lambda own: own.attachment_id.unlink(),
        ):
            for own in (certificate, certificate.sudo()):
                with self.assertRaises(UserError):
                    change(own)
        with self.assertRaises(AccessError):
            certificate.line_ids.withheld = 1

    def test_when_the_books_move_it_says_how_and_the_annulled_one_is_kept_and_marked(self):
        bill = self.services()
        self.services(self.other)
        untouched, old = self.issue()
        document = old.attachment_id.raw
        self.pay(bill)
        self.supplier.street = "Calle 1 # 2-33"
        self.assertFalse(self.anew(old).is_outdated)
        self.services(size=5)
        self.supplier.name = "Proveedora SAS"
        self.assertEqual(self.anew(old).search([("is_outdated", "=", True)]), old)
        self.assertIn("Name: it says Proveedor SAS, and the books Proveedora SAS.", old.difference)
        self.assertIn(
            "Servicios 4\N{NO-BREAK SPACE}% · Withheld: it says $ 400.000, and the books $ 600.000.", old.difference
        )
        self.assertEqual(self.counts(), {"issued": 2, "missing": 0, "outdated": 1})
        new = old.browse(old.action_replace()["res_id"])
        self.assertEqual((new.number, rows(new), new.is_outdated), ("000003", [(15 * M, 15 * M, 4, 600_000)], False))
        self.assertIn("Anula y reemplaza al n.º 000002", text(new))
        self.assertEqual((old.state, old.attachment_id.raw, rows(old)[0][3]), ("annulled", document, 400_000))
        archive = zipfile.ZipFile(io.BytesIO((untouched | old | new)._zip()))
        marked = [("ANULADO" in name, "ANULADO" in pages(archive.read(name))[0]) for name in archive.namelist()]
        self.assertEqual(marked, [(False, False), (True, True), (False, False)])
        with self.assertRaisesRegex(UserError, "000002 is annulled"):
            old.action_replace()

    def test_a_corrected_nit_outdates_it_and_a_bill_undone_leaves_nothing_to_replace_it_with(self):
        bill = self.services()
        old = self.issue()
        self.supplier.vat = with_digit(901_999_111)
        self.assertIn("Identification: it says", self.anew(old).difference)
        self.assertEqual(self.listed().draft_ids.state, "outdated")
        old.action_replace()
        self.assertEqual(old.replaced_by_id.party_number, "901999111")
        self.reverse(bill)
        self.assertTrue(self.anew(old.replaced_by_id).is_outdated)
        self.assertIn("only annulled", old.replaced_by_id.action_replace()["params"]["message"])
        self.assertEqual(self.counts(), {"issued": 0, "missing": 0, "outdated": 0})

    def test_merging_its_contact_leaves_it_up_to_date(self):
        self.services()
        certificate, twin = self.issue(), self.partner("Proveedor SAS", self.supplier.vat)
        self.env["base.partner.merge.automatic.wizard"].sudo()._merge((twin | self.supplier).ids, twin)
        self.assertRecordValues(
            self.anew(certificate), [{"partner_id": twin.id, "reader_ids": twin.ids, "is_outdated": False}]
        )

    def test_the_year_counts_what_is_owed_and_lateness_is_told_with_its_fine(self):
        for day in (MARCH, date(YEAR, 8, 1)):
            self.bill(self.supplier, ("511095", 100 * M, FEES_11, VAT_19, VAT_WITHHELD), day=day)
        self.payslip("510506", 5 * M)
        self.assertEqual(self.counts(), {"issued": 0, "missing": 4, "outdated": 0})
        self.issue("vat", MARCH_APRIL)
        self.assertEqual(self.counts(), {"issued": 1, "missing": 3, "outdated": 0})
        self.assertEqual(
            self.env["l10n_co_exogena.filing"]._of(self.company, YEAR).certificate_deadline, date(YEAR + 1, 3, 31)
        )
        with patch.object(clock, "now", return_value=datetime(YEAR + 1, 4, 1)):
            self.assertRegex(self.listed().deadline_note, r"could be \$ 10.000.000, and falls to \$ 3.000.000")

    def test_the_form_chooses_the_dates_and_a_worker_starts_with_form_220(self):
        form = Form(self.env[WIZARD])
        form.year, form.kind = YEAR - 1, "vat"
        self.assertEqual((form.date_from, form.date_to), (date(YEAR - 1, 11, 1), date(YEAR - 1, 12, 31)))
        form.period = "3-4"
        self.assertRecordValues(form.save(), [{"date_from": date(YEAR - 1, 3, 1), "date_to": date(YEAR - 1, 4, 30)}])
        self.payslip("510506", 5 * M)
        self.services()
        self.env["l10n_co_exogena.filing"]._of(self.company, YEAR).action_work_on()
        wizard = self.env[WIZARD].browse(self.ana.action_l10n_co_exogena_certificates()["res_id"])
        self.assertEqual((wizard.kind, wizard.draft_ids.mapped("name")), ("labour", [self.ana.name]))

    def test_only_the_companys_exogena_users_read_or_issue_any(self):
        self.payslip("510506", 5 * M)
        wizard = self.certifier("labour")
        wizard.action_issue()
        certificate = wizard.certificate_ids
        neighbour = self.new_user(
            "vecina", "account.group_account_manager", self.new_company("Otra SAS", with_digit(901_556_000))
        )
        clerk = self.new_user("facturadora", "account.group_account_invoice,base.group_partner_manager")
        for user in (neighbour, clerk):
            env = self.env(user=user, context={})
            for record in (
                certificate,
                certificate.line_ids,
                certificate.attachment_id,
                wizard.draft_ids,
                wizard._survey(),
            ):
                with self.assertRaises(AccessError):
                    self.anew(record).with_env(env).read()
            for action in (certificate.with_env(env).action_replace, certificate.with_env(env).action_send):
                self.assertRaises(AccessError, action)
            with self.assertRaises(AccessError):
                env[WIZARD].create({"company_id": self.company.id, "year": YEAR}).action_issue()

    def test_a_large_ledger_is_read_and_issued_in_steps_with_progress_and_checked_in_the_background(self):
        parties = [self.partner(f"Proveedor {place} SAS") for place in range(5)]
        for party in parties:
            self.services(party)
        for name, value in (("queue_above", 1), ("step_seconds", 0), ("batch_size", 1)):
            self.env["ir.config_parameter"].sudo().set_param(f"l10n_co_exogena.{name}", str(value))
        self.assertEqual(self.counts(), {"issued": 0})
        self.patch(issuing, "AT_ONCE", 2)
        self.patch(survey, "ENTRIES_AT_ONCE", 2)
        wizard, seen = self.certifier(), []
        wizard.action_issue()
        while wizard.queue_step and len(seen) < 40:
            seen.append(wizard.progress)
            self.run_pass()
        self.assertEqual(sorted(set(seen)), [0, 40, 80])
        certificates = wizard.certificate_ids.sorted("id")
        self.assertEqual(certificates.mapped("number"), [f"00000{number}" for number in range(1, 6)])
        self.assertEqual([rows(each) for each in certificates], [[(10 * M, 10 * M, 4, 400_000)]] * 5)
        self.services(parties[0])

        def listed():
            return [
                row["status"] for row in self.anew(certificates).web_search_read([], ON_SCREEN, order="id")["records"]
            ]

        self.assertEqual((listed(), self.counts()), (["checking"] * 5, {"issued": 5, "is_waiting": True}))
        self.run_jobs()
        self.assertEqual(listed(), ["outdated", *["issued"] * 4])
