"""Books that were corrected, or hold more than their documents do. The matching follows what the files have."""

import io
from datetime import date

import openpyxl
from odoo import Command
from odoo.exceptions import UserError

from ..common import SALE_VAT_19, SERVICES_4, VAT_19, YEAR, number
from ..entries.common import CASH, LATER, M
from .common import DocumentsCase
from .lists import CONSUMER, CREDIT_NOTE, SUPPORT, TILL, issued, listing, received, table

DECEMBER, JANUARY = date(YEAR, 12, 20), date(YEAR + 1, 1, 10)


class CorrectionsCase(DocumentsCase):
    def services(self, amount=10 * M, ref="FE-1234", partner=None, **values):
        return self.bill(partner or self.supplier, ("513500", amount, VAT_19), ref=ref, **values)

    def listed(self, number_="FE-1234", base=10 * M, **values):
        return received(self.supplier_nit, number_, base * 119 // 100, base * 19 // 100, **values)

    def results(self, *rows):
        self.load(*rows)
        return sorted((each.result, each.base, each.vat) for each in self.matches())


class TestNextYearsReversal(CorrectionsCase):
    def test_it_leaves_a_duplicate_in_this_year(self):
        self.services()
        self.reverse(self.services(day=LATER), JANUARY)
        self.assertEqual(self.results(self.listed()), [("twice", -10 * M, -1_900_000)])

    def test_it_leaves_a_bill_with_no_document_and_not_an_accrual(self):
        self.reverse(self.services(), JANUARY)
        self.reverse(self.entry(("513500", M, self.other), ("233595", -M, self.other), day=DECEMBER), JANUARY)
        self.assertEqual(self.results(), [("not_at_dian", -10 * M, -1_900_000)])

    def test_a_bill_that_is_booked_again_next_year_is_still_this_years(self):
        rows = self.listed(day=DECEMBER), self.listed("FE-7", 3 * M, day=DECEMBER)
        right, wrong = self.services(day=DECEMBER), self.services(3 * M, "FE-7", self.other, day=DECEMBER)
        for bill, amount in ((right, 10 * M), (wrong, 3 * M)):
            self.reverse(bill, JANUARY)
            self.services(amount, bill.ref, day=JANUARY, invoice_date=DECEMBER)
        self.load(*rows)
        self.found(("matched", rows[0], right), ("party", rows[1], wrong))


class TestMoreThanTheDocument(CorrectionsCase):
    def test_a_payments_write_off_or_interest_is_no_second_booking(self):
        self.pay(self.services(M, "FE-1"), 1_190_400, "519595")
        self.pay(self.services(2 * M, "FE-2"), 2_385_000, "530505")
        self.services()
        paid = ("220500", 11_900_000, self.supplier), ("530520", 900_000, self.supplier), (CASH, -12_800_000)
        self.entry(*paid, ref="Pago FE-1234", day=LATER)
        found = self.results(self.listed("FE-1", M), self.listed("FE-2", 2 * M), self.listed())
        self.assertEqual(found, [("matched", 0, 0)] * 3)

    def test_what_only_looks_like_one_still_shows(self):
        self.bill(self.supplier, ("510563", 8 * M), ref="FE-1234")
        self.entry(("510563", 8 * M, self.supplier), (CASH, -8 * M), ref="FE-1234", day=LATER)
        self.sale(self.customer, ("281505", 12 * M), ("415505", M, SALE_VAT_19), ref="V-1")
        self.entry(("413505", -9 * M, self.customer), (CASH, 9 * M), day=LATER)
        self.bill(self.other, ("510551", 10 * M, VAT_19))
        self.bill(self.partner("Acme Inc", None, country_id=self.env.ref("base.us").id), ("513500", 2 * M))
        rows = received(self.supplier_nit, "FE-1234", 8 * M), issued(self.customer_nit, "V-1", 13_190_000, 190_000)
        found = self.results(*rows, issued(number(self.person()), "DS-9", 2 * M, title=SUPPORT))
        missing = ("not_at_dian", -10 * M, -1_900_000), ("not_at_dian", -9 * M, 0), ("not_in_books", 2 * M, 0)
        self.assertEqual(found, [("matched", 0, 0), *missing, ("twice", -8 * M, 0)])

    def test_a_withholding_that_the_company_bears_and_a_banks_fee_are_on_no_document(self):
        person = self.person()
        borne = ("531520", 42_000, person), ("236525", -42_000, person)
        self.entry(("513500", 700_000, person), *borne, (CASH, -700_000), ref="DS-80")
        self.bill(self.supplier, ("513500", 10 * M, VAT_19, SERVICES_4), ("531520", 400_000), ref="FE-1234")
        self.statement(("513500", M), ("240810", 190_000), ("530505", 7_000), partner=self.supplier)
        rows = issued(number(person), "DS-80", 700_000, title=SUPPORT), self.listed(), self.listed("FE-1", M)
        self.assertEqual(self.results(*rows), [("matched", 0, 0)] * 3)

    def test_an_advance_that_a_bill_takes_off_is_no_part_of_its_difference(self):
        for party, ref in ((self.supplier, "FE-1"), (self.other, "X-2")):
            self.bill(party, ("513500", 10 * M, VAT_19), ("133005", -3 * M), ref=ref)
        expected = [("amount", M, 190_000), ("not_at_dian", -10 * M, -1_900_000)]
        self.assertEqual(self.results(self.listed("FE-1", 11 * M)), expected)

    def test_consumption_tax_that_is_booked_as_income_shows(self):
        self.sale(self.customer, ("413500", 108 * M), ref="V-1")
        self.assertEqual(self.results(issued(self.customer_nit, "V-1", 108 * M, INC=8 * M)), [("amount", -8 * M, 0)])

    def test_an_invoice_against_an_accrual_or_deferred_income_is_their_document(self):
        self.entry(("513500", 10 * M, self.supplier), ("233595", -10 * M, self.supplier), day=date(YEAR, 5, 31))
        self.bill(self.supplier, ("233595", 10 * M, VAT_19), ref="FE-1234")
        self.sale(self.customer, ("270500", 3 * M, SALE_VAT_19), ref="V-1")
        for _ in range(2):
            self.entry(("270500", 2 * M, self.customer), ("415500", -2 * M, self.customer), day=LATER)
        found = self.results(self.listed(), issued(self.customer_nit, "V-1", 3_570_000, 570_000))
        self.assertEqual(found, [("matched", 0, 0), ("matched", 0, 0), ("not_at_dian", -2 * M, 0)])


class TestCorrected(CorrectionsCase):
    def test_a_typed_entry_brings_a_bill_to_its_document(self):
        bill, party = self.services(), self.supplier
        lines = ("513500", -9 * M, party), ("240810", -1_710_000, party), ("220500", 10_710_000, party)
        entry = self.entry(*lines, day=LATER)
        self.load(row := self.listed(base=M))
        self.found(("matched", row, bill, entry))

    def test_what_is_left_out_is_not_in_the_files(self):
        bill, copy = self.services(), self.services(day=LATER)
        self.load(row := self.listed())
        copy.l10n_co_exogena_left_out = True
        self.found(("matched", row, bill))
        bill.l10n_co_exogena_left_out = True
        effect = self.found(("amount", row, bill, copy)).effect
        self.assertRegex(effect, r"left out of the exógena.*\n1001 may lack \$ 10.000.000")

    def test_a_choice_by_hand_gives_way_when_its_entry_is_reversed_and_booked_again(self):
        first = self.services(ref="", day=LATER)
        self.load(row := self.listed())
        link = self.dialog(self.matches().filtered("code").action_match_by_hand())
        link.move_ids = first
        link.action_confirm()
        self.reverse(first, LATER)
        self.found(("matched", row, self.services(day=LATER)))

    def test_the_screen_notices_each_way_of_correcting_a_difference(self):
        entry, bill = self.entry(("513500", M, self.other), (CASH, -M)), self.services()
        self.load(row := self.listed())
        for record, values in (
            (self.other, {"vat": "900123456-8"}),
            (self.item(entry, "513500"), {"l10n_co_exogena_partner_id": self.customer.id}),
            (bill, {"narration": row["CUFE/CUDE"]}),
            (bill, {"l10n_co_exogena_left_out": True}),
        ):
            self.matches()
            self.assertFalse(self.env["l10n_co_exogena.document.check"]._existing(self.filing()).is_outdated)
            record.write(values)
            self.assertTrue(self.env["l10n_co_exogena.document.check"]._existing(self.filing()).is_outdated, values)


class TestOtherNumbers(CorrectionsCase):
    def test_a_month_of_sales_may_start_with_a_credit_note(self):
        rows = [issued(CONSUMER, "NC-1", 119_000, 19_000, date(YEAR, 6, 1), CREDIT_NOTE)]
        rows += [issued(CONSUMER, f"POS-{day}", 1_190_000, 190_000, date(YEAR, 6, day), TILL) for day in range(2, 12)]
        self.entry(("413500", -8_900_000), ("240805", -1_691_000), (CASH, 10_591_000), day=date(YEAR, 6, 30))
        self.load(*rows)
        self.assertEqual(self.matches().effect, "1007 may lack $ 1.000.000.\n1006 may lack $ 190.000.")

    def test_somebody_abroad_has_any_number_on_the_companys_document(self):
        abroad = {"country_id": self.env.ref("base.us").id}
        acme, beta, gamma = (self.partner(name, None, **abroad) for name in ("Acme Inc", "Beta LLC", "Gamma LLC"))
        self.bill(acme, ("513500", 9 * M), ref="INV-77812")
        own_vat = ("240810", 950_000, beta), ("236700", -950_000, beta)
        self.entry(("513500", 5 * M, beta), *own_vat, ("220500", -5 * M, beta))
        self.sale(gamma, ("413500", 20 * M))
        rows = (issued(f"44444400{n}", f"DS-{n}", size * M, title=SUPPORT) for n, size in ((1, 9), (2, 5)))
        self.assertEqual(self.results(*rows, issued("444444003", "EXP-540", 20 * M)), [("matched", 0, 0)] * 3)

    def test_a_persons_own_number_is_not_that_of_the_support_document(self):
        person, expected = self.person(), []
        for month in (1, 2, 3):
            day = date(YEAR, month, 15)
            bill = self.bill(person, ("511000", 2 * M), ref=f"Cuenta de cobro No. {month}", day=day)
            expected.append(("matched", issued(number(person), f"DS-{month + 1}", 2 * M, day=day, title=SUPPORT), bill))
        self.load(*(row for _, row, _ in expected))
        self.found(*expected)

    def test_an_invoice_that_is_booked_many_months_late_is_of_another_year(self):
        day = date(YEAR - 1, 5, 20)
        self.services(day=date(YEAR, 2, 3), invoice_date=day)
        self.upload(listing(self.listed(day=day)))
        self.assertEqual(self.results(), [("year", -10 * M, -1_900_000)])

    def test_dollars_in_a_typed_entry_and_in_two_bills(self):
        dollar = self.env.ref("base.USD").sudo()
        rate = {"name": date(YEAR, 1, 1), "rate": 1 / 4000, "company_id": self.company.id}
        dollar.write({"active": True, "rate_ids": [Command.create(rate)]})
        lines = (("513500", 1), ("220500", -1))
        self.entry(
            *((c, s * 4 * M, self.supplier, {"currency_id": dollar.id, "amount_currency": s * 1000}) for c, s in lines),
            ref="FE-1",
        )
        for amount in (400, 600):
            self.services(amount, "FE-2", currency_id=dollar.id)
        rows = received(self.supplier_nit, "FE-1", 1000, Divisa="USD"), self.listed("FE-2", 1000, Divisa="USD")
        self.assertEqual(self.results(*rows), [("matched", 0, 0)] * 2)

    def test_two_lists_in_one_workbook_are_refused_with_the_cause(self):
        book, content = openpyxl.Workbook(), io.BytesIO()
        for name in ("Rp_Doc_1", "Rp_Doc_2"):
            sheet = book.create_sheet(name)
            for line in table([self.listed(name)]):
                sheet.append(line)
        book.save(content)
        self.assertRaisesRegex(UserError, "Several sheets hold a list", self.upload, content.getvalue())
