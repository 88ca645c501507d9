"""The worked cases N1 to N11, each with its siblings, on real entries."""

from datetime import date

from odoo import Command

from ..common import (
    ICA,
    MID_YEAR,
    SALE_INC_8,
    SALE_VAT_19,
    SALE_WITHHELD_2_5,
    SERVICES_4,
    VAT_19,
    VAT_WITHHELD,
    YEAR,
    number,
)
from ..entries.common import CASH, LATER, M
from .common import DocumentsCase
from .lists import CONSUMER, CREDIT_NOTE, SUPPORT, TILL, issued, listing, received


class TestCases(DocumentsCase):
    def services(self, amount=10 * M, ref="FE-1234", *taxes, partner=None, **values):
        return self.bill(partner or self.supplier, ("513500", amount, VAT_19, *taxes), ref=ref, **values)

    def listed(self, number_="FE-1234", base=10 * M, **values):
        return received(self.supplier_nit, number_, base * 119 // 100, base * 19 // 100, **values)

    def test_n1_a_bill_matches_before_its_withholdings(self):
        bill = self.services(10 * M, "FE-01234", SERVICES_4, VAT_WITHHELD, ICA)
        self.pay(bill)
        self.load(row := self.listed())
        match = self.found(("matched", row, bill))
        self.assertEqual((match.way, match.booked_total, match.booked_vat), ("number", 11_900_000, 1_900_000))

    def test_n1_by_a_code_in_the_reference_or_the_notes(self):
        rows = self.listed("FE-1"), self.listed("FE-2")
        first = self.services(ref=rows[0]["CUFE/CUDE"].upper(), day=LATER)
        second = self.services(ref="", narration=f"<p>CUFE: {rows[1]['CUFE/CUDE']}</p>", day=LATER)
        self.load(*rows)
        self.assertEqual(
            set(self.found(("matched", rows[0], first), ("matched", rows[1], second)).mapped("way")), {"code"}
        )

    def test_n1_as_a_typed_entry_and_as_a_statement_line(self):
        owed = ("220500", -11_500_000, self.supplier, {"name": "Factura FE 77"})
        typed = self.entry(("513500", 10 * M), ("240810", 1_900_000), ("236525", -400_000, self.dian), owed, day=LATER)
        line = self.statement(("513500", M), ("240810", 190_000), partner=self.supplier)
        self.load(*(rows := (self.listed("FE-77"), self.listed("FE-78", M, day=date(YEAR, 6, 12)))))
        self.found(("matched", rows[0], typed), ("matched", rows[1], line))

    def test_n1_with_its_vat_carried_to_cost(self):
        in_cost = self.new_tax("purchase", 19, None, "iva_19")
        by_tax = self.bill(self.supplier, ("513500", 10 * M, in_cost), ref="FE-1")
        by_line = self.bill(self.supplier, ("513500", 10 * M), ("511570", 1_900_000), ref="FE-2")
        self.load(*(rows := (self.listed("FE-1"), self.listed("FE-2"))))
        self.found(("matched", rows[0], by_tax), ("matched", rows[1], by_line))

    def test_n1_with_consumption_tax_an_advance_or_rounding(self):
        meal = self.bill(self.supplier, ("519500", 108_000), ref="R-1")
        sale = self.sale(self.customer, ("413500", M, SALE_INC_8))
        advanced = self.bill(self.supplier, ("513500", 10 * M, VAT_19), ("133005", -3 * M), ref="FE-2")
        rounded = self.services(1_000_003, "FE-3")
        rows = (
            received(self.supplier_nit, "R-1", 108_000, INC=8_000),
            issued(self.customer_nit, "V-900", 1_080_000, INC=80_000),
            *(self.listed("FE-2"), self.listed("FE-3", M)),
        )
        self.load(*rows)
        self.found(*(("matched", *pair) for pair in zip(rows, (meal, sale, advanced, rounded), strict=True)))

    def test_n1_stays_matched_when_its_amount_is_moved_or_cut_off(self):
        moved, deferred = self.services(ref="FE-1"), self.services(ref="FE-2")
        self.change_account(moved.invoice_line_ids, "511000")
        self.cut_off(deferred.invoice_line_ids, "233595", LATER, 50)
        self.load(*(rows := (self.listed("FE-1"), self.listed("FE-2"))))
        self.found(("matched", rows[0], moved), ("matched", rows[1], deferred))

    def test_n1_in_dollars_whichever_currency_the_list_uses(self):
        dollar = self.env.ref("base.USD").sudo()
        dollar.write(
            {
                "active": True,
                "rate_ids": [
                    Command.create({"name": date(YEAR, 1, 1), "rate": 1 / 4000, "company_id": self.company.id})
                ],
            }
        )
        bills = [self.services(1000, f"FE-{place}", currency_id=dollar.id) for place in (1, 2)]
        rows = [self.listed(f"FE-{place}", base, Divisa="USD") for place, base in ((1, 1000), (2, 4_020_000), (3, 500))]
        self.load(*rows)
        matches = self.found(("matched", rows[0], bills[0]), ("matched", rows[1], bills[1]), ("not_in_books", rows[2]))
        self.assertEqual(matches[0].effect, "The document is in USD: compare the amounts yourself.")

    def test_n2_what_was_never_booked_says_what_the_files_lack(self):
        draft = self.services(5 * M, "FE-9")
        draft.button_draft()
        rows = (
            self.listed("FE-9", 5 * M),
            self.listed("NC-1", M, title=CREDIT_NOTE),
            issued(self.customer_nit, "V-1", 3_570_000, 570_000),
            issued(self.customer_nit, "NC-1", 2_380_000, 380_000, title=CREDIT_NOTE),
        )
        self.load(*rows)
        self.assertEqual(
            self.found(*(("not_in_books", row) for row in rows)).mapped("effect"),
            [
                "1001 may lack $ 5.000.000.\n1005 may lack $ 950.000.",
                "1001 may have $ 1.000.000 too much.\n1006 may lack $ 190.000.",
                "1007 may lack $ 3.000.000.\n1006 may lack $ 570.000.",
                "1007 (returns) may lack $ 2.000.000.\n1005 may lack $ 380.000.",
            ],
        )

    def test_n3_what_dian_does_not_hold(self):
        bill, sale = self.services(8 * M), self.sale(self.customer, ("413500", M, SALE_VAT_19))
        fees = self.entry(("511000", 700_000, self.person()), (CASH, -700_000))
        self.load()
        matches = self.found(("not_at_dian", None, bill), ("not_at_dian", None, sale), ("not_at_dian", None, fees))
        self.assertEqual(["771-2" in effect for effect in matches.mapped("effect")], [True, False, True])
        self.assertIn("$ 8.000.000 in 1001; $ 1.520.000 in 1005", matches[0].effect)

    def test_n4_the_amounts_differ(self):
        bill, all_in_cost = self.services(), self.bill(self.supplier, ("513500", 1_190_000), ref="FE-2")
        self.load(*(rows := (self.listed(base=M), self.listed("FE-2", M))))
        self.assertEqual(
            self.found(("amount", rows[0], bill), ("amount", rows[1], all_in_cost)).mapped("effect"),
            [
                "1001 may have $ 9.000.000 too much.\n1005 may have $ 1.710.000 too much.",
                "1001 may have $ 190.000 too much.\n1005 may lack $ 190.000.",
            ],
        )

    def test_n5_another_third_party(self):
        bill = self.services(partner=self.other)
        self.load(row := self.listed())
        match = self.found(("party", row, bill))
        self.assertEqual(match.effect, f"The books report it under Otro SAS {number(self.other)}.")

    def test_n5_two_contacts_with_one_nit_and_a_line_given_to_its_supplier_are_no_other(self):
        twin = self.services(ref="FE-1", partner=self.partner("Proveedor, sede norte", self.supplier_nit))
        given = ("513500", 10 * M, VAT_19, {"l10n_co_exogena_partner_id": self.supplier.id})
        refunded = self.bill(self.person(), given, ref="FE-2")
        self.load(*(rows := (self.listed("FE-1"), self.listed("FE-2"))))
        self.found(("matched", rows[0], twin), ("matched", rows[1], refunded))

    def test_n6_booked_in_another_year_shows_in_both(self):
        bill = self.services(day=date(YEAR + 1, 1, 3))
        self.load(row := self.listed(day=date(YEAR, 12, 29)))
        self.assertIn("03/01/2027.\n1001 may lack $ 10.000.000.", self.found(("year", row, bill)).effect)
        self.assertIn("1001 may have $ 10.000.000 too much.", self.found(("year", row, bill), year=YEAR + 1).effect)

    def test_n6_last_decembers_invoice_needs_last_years_list(self):
        self.services(day=date(YEAR, 1, 3), invoice_date=date(YEAR - 1, 12, 29))
        self.load()
        self.found()

    def test_n7_credit_notes_and_their_invoices(self):
        sale = self.sale(self.customer, ("413500", 2 * M, SALE_VAT_19, SALE_WITHHELD_2_5))
        note, bill = self.reverse(sale), self.services()
        returned = self.invoice("in_refund", self.supplier, ("513500", M, VAT_19), ref="NC 55")
        rows = (
            issued(self.customer_nit, "V-500", 2_380_000, 380_000),
            issued(self.customer_nit, "NC-70", 2_380_000, 380_000, title=CREDIT_NOTE),
            *(self.listed(), self.listed("NC-55", M, title=CREDIT_NOTE)),
        )
        self.load(*rows)
        self.found(*(("matched", *pair) for pair in zip(rows, (sale, note, bill, returned), strict=True)))

    def test_n7_a_sale_undone_only_in_the_books(self):
        note = self.reverse(sale := self.sale(self.customer, ("413500", 2 * M, SALE_VAT_19)))
        self.load(row := issued(self.customer_nit, "V-500", 2_380_000, 380_000))
        self.found(("matched", row, sale), ("not_at_dian", None, note))

    def test_n8_a_support_document_is_a_purchase_and_its_note_a_return(self):
        person = self.person()
        bought = self.entry(("513500", 700_000, person), (CASH, -700_000))
        returned = self.invoice("in_refund", person, ("513500", 200_000))
        note = issued(number(person), "NA-40", 200_000, title="Nota de ajuste del documento soporte")
        self.load(row := issued(number(person), "DS-80", 700_000, title=SUPPORT), note)
        matches = self.found(("matched", row, bought), ("matched", note, returned))
        self.assertCountEqual(matches.mapped("kind"), ["purchase", "purchase_return"])

    def test_n9_the_till_is_compared_by_month(self):
        rows, entries = [], []
        for month in range(1, 13):
            days = [date(YEAR, month, day) for day in range(1, 26)]
            rows += [issued(CONSUMER, f"POS-{month}{day:%d}", 119_000, 19_000, day, TILL) for day in days]
            sold = 2_400_000 if month == 7 else 2_500_000
            lines = ("413500", -sold), ("240805", -sold * 19 // 100), (CASH, sold * 119 // 100)
            entries.append(self.entry(*lines, day=date(YEAR, month, 28), ref=f"Ventas POS {month}01 a {month}25"))
        self.load(*rows)
        matches = self.found(*(("amount" if each.date.month == 7 else "matched", None, each) for each in entries))
        self.assertEqual(set(matches.mapped("document_count")), {25})
        self.assertEqual(
            (matches[0].party, matches[0].effect),
            ("Sales to the public", "1007 may lack $ 100.000.\n1006 may lack $ 19.000."),
        )

    def test_n9_invoices_to_the_final_consumer_count_with_the_till(self):
        sale = self.sale(self.person("Consumidor final", CONSUMER), ("413500", M, SALE_VAT_19))
        till = self.entry(("413500", -M), ("240805", -190_000), (CASH, 1_190_000))
        self.load(*(issued(CONSUMER, f"POS-{900 + place}", 595_000, 95_000, title=TILL) for place in range(4)))
        self.found(("matched", None, sale, till))

    def test_n10_booked_twice(self):
        bills = self.services(), self.services(ref="fe 1234", day=LATER)
        self.load(row := self.listed())
        match = self.found(("twice", row, *bills))
        self.assertEqual(match.effect, "1001 may have $ 10.000.000 too much.\n1005 may have $ 1.900.000 too much.")

    def test_n10_a_bill_in_two_parts_or_reversed_and_booked_again_is_there_once(self):
        parts = self.services(4 * M, "FE-1"), self.services(6 * M, "FE-1")
        self.reverse(self.services(ref="FE-2"))
        again = self.services(ref="FE-2")
        self.load(*(rows := (self.listed("FE-1"), self.listed("FE-2"))))
        self.found(("matched", rows[0], *parts), ("matched", rows[1], again))

    def test_n11_what_nobody_invoices(self):
        worker, city = self.person(), self.partner("Municipio de Envigado")
        abroad = self.partner("Acme Inc", "98-7650001", country_id=self.env.ref("base.us").id)
        self.statement(("530505", 95_000), ("240810", 18_050))
        self.statement(("421005", -12_000))
        self.bill(self.bank, ("519500", 300_000, VAT_19))
        self.bill(city, ("511500", 2 * M))
        self.bill(abroad, ("513500", 9 * M))
        self.bill(self.partner("EPS Sura"), ("510569", 400_000))
        self.entry(("510506", 3 * M, worker), ("250505", -3 * M, worker))
        self.entry(("530520", M, self.other), (CASH, -M))
        self.entry(("516000", M), ("159200", -M))
        self.entry(("613500", M), ("143500", -M))
        self.entry(("240810", M, self.dian), (CASH, -M))
        accrual = self.entry(("513500", M, self.supplier), ("233595", -M, self.supplier), day=date(YEAR, 12, 31))
        self.reverse(accrual, date(YEAR + 1, 1, 1))
        self.load(issued(number(worker), "NE-1", 3 * M, title="Nomina Individual"))
        self.found()

    def test_n11_a_month_or_a_group_that_no_file_covers(self):
        bill = self.services()
        self.services(ref="FE-2", day=LATER)
        self.sale(self.customer, ("413500", M, SALE_VAT_19), day=MID_YEAR)
        self.upload(listing(row := self.listed()))
        self.found(("matched", row, bill))
