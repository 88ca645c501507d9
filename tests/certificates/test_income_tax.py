"""The certificate of income tax withheld: its rows, their bases and rates, and returns."""

from datetime import date

from ..common import FEES_11, PURCHASES_2_5, SERVICES_4, VAT_19, YEAR
from ..entries.common import CASH, LAST_YEAR, LATER, M
from .common import APRIL, MARCH, MARCH_APRIL, MAY_JUNE, YEAR_BEFORE, CertificateCase, rows, text


class TestIncomeTax(CertificateCase):
    def credit_note(self, bill, *lines, day=LATER, **values):
        return self.invoice("in_refund", self.supplier, *lines, day=day, reversed_entry_id=bill and bill.id, **values)

    def test_it_has_a_row_for_each_concept_and_all_that_the_law_asks_for(self):
        self.bill(self.supplier, ("511095", 10 * M, FEES_11, VAT_19), ("513595", 5 * M, SERVICES_4, VAT_19))
        certificate = self.issue()
        self.assertEqual(rows(certificate), [(10 * M, 10 * M, 11, 1_100_000), (5 * M, 5 * M, 4, 200_000)])
        self.assertRecordValues(certificate, [{"partner_id": self.supplier.id, "state": "issued", "number": "000001"}])
        for words in (
            *("Certificado de retención en la fuente", f"Año gravable {YEAR}", "Ciudad donde se consignó Bogotá"),
            *(
                "Comercial Andina SAS",
                f"NIT {self.company.vat}",
                "Calle 72 # 10-07",
                self.supplier.name,
                self.supplier.vat,
            ),
            *("Honorarios 10.000.000 10.000.000 11 % 1.100.000", "Servicios 5.000.000 5.000.000 4 % 200.000"),
            *("Total 15.000.000 15.000.000 1.300.000", "No requiere firma autógrafa"),
        ):
            self.assertIn(words, text(certificate))

    def test_a_credit_note_lowers_it_and_the_payment_to_dian_does_not(self):
        bill = self.bill(self.supplier, ("143500", 20 * M, PURCHASES_2_5))
        self.credit_note(bill, ("143500", 4 * M, PURCHASES_2_5), day=bill.date)
        self.entry(("236540", 400_000, self.supplier), (self.bank_account, -400_000), day=date(YEAR, 10, 12))
        self.assertEqual(self.drafted(), [(16 * M, 16 * M, 2.5, 400_000)])

    def test_the_total_adds_the_bills_of_its_concept_that_bore_none_and_those_alone_give_no_certificate(self):
        self.bill(self.supplier, ("513595", 3 * M, SERVICES_4))
        self.bill(self.supplier, ("513595", 80_000), ("519530", 500_000))
        self.bill(self.other, ("513595", 80_000))
        certificate = self.issue()
        self.assertEqual((certificate.partner_id, rows(certificate)), (self.supplier, [(3_080_000, 3 * M, 4, 120_000)]))

    def test_a_return_in_a_later_year_outdates_the_year_of_its_bill_and_leaves_its_own_whole(self):
        bill = self.bill(self.supplier, ("513595", 10 * M, SERVICES_4), day=LAST_YEAR)
        old = self.issue(period=YEAR_BEFORE)
        self.credit_note(bill, ("513595", 2_500_000, SERVICES_4), day=APRIL)
        self.bill(self.supplier, ("513595", 6 * M, SERVICES_4), day=APRIL)
        self.assertTrue(self.anew(old).is_outdated)
        self.assertRegex(
            old.difference, r"Withheld: it says \$ 400.000, and the books \$ 300.000.\n.*written statement"
        )
        old.action_replace()
        self.assertEqual(rows(old.replaced_by_id), [(7_500_000, 7_500_000, 4, 300_000)])
        self.assertEqual(self.drafted(), [(6 * M, 6 * M, 4, 240_000)])

    def test_so_does_one_that_is_only_reconciled_with_it_or_typed_or_given_back(self):
        bill = self.bill(self.supplier, ("513595", 10 * M, SERVICES_4), day=LAST_YEAR)
        note = self.credit_note(None, ("513595", M, SERVICES_4), day=APRIL)
        typed = self.entry(
            ("220500", 1_920_000, self.supplier), ("236525", 80_000, self.supplier), ("513595", -2 * M, self.supplier)
        )
        self.match(bill | note | typed, "220500")
        self.assertEqual(self.drafted(period=YEAR_BEFORE), [(7 * M, 7 * M, 4, 280_000)])
        self.entry(
            ("236525", 140_000, self.supplier),
            ("220500", -140_000, self.supplier),
            l10n_co_exogena_operation="earlier_given_back",
        )
        self.assertEqual(self.drafted(period=YEAR_BEFORE), [(7 * M, 7 * M, 2, 140_000)])
        self.assertEqual(self.drafted(), [])

    def test_a_return_that_is_reversed_takes_nothing(self):
        bill = self.bill(self.supplier, ("513595", 10 * M, SERVICES_4), day=MARCH)
        self.reverse(self.credit_note(bill, ("513595", M, SERVICES_4), day=date(YEAR, 5, 5)), LATER)
        self.assertEqual(self.drafted(period=MARCH_APRIL), [(10 * M, 10 * M, 4, 400_000)])
        self.assertEqual(self.drafted(period=(MAY_JUNE[0], date(YEAR, 12, 31))), [])

    def test_a_return_that_names_no_bill_lowers_the_latest_and_says_so_where_that_matters(self):
        for day in (date(YEAR, 1, 20), MARCH):
            self.bill(self.supplier, ("513595", 10 * M, SERVICES_4), day=day)
        self.credit_note(None, ("513595", M, SERVICES_4))
        self.assertEqual(self.drafted(period=MARCH_APRIL, said=["which_bill"]), [(9 * M, 9 * M, 4, 360_000)])
        self.assertEqual(self.drafted(), [(19 * M, 19 * M, 4, 760_000)])

    def test_an_excess_given_back_lowers_the_bill_that_it_leaves_at_a_usual_rate(self):
        self.entry(*self.sides(5 * M, 300_000), day=date(YEAR, 1, 20))
        self.services(day=MARCH)
        self.entry(("236525", 100_000, self.supplier), ("220500", -100_000, self.supplier), day=APRIL)
        self.assertEqual(self.drafted(), [(15 * M, 15 * M, 4, 600_000)])

    def test_one_that_fits_two_bills_and_changes_the_rows_says_so_in_the_yearly_one_too(self):
        self.entry(*self.sides(5 * M, 300_000), day=MARCH)
        self.entry(*self.sides(2_500_000, 150_000), day=MARCH)
        self.entry(("236525", 100_000, self.supplier), ("220500", -100_000, self.supplier), day=APRIL)
        self.assertEqual(sum(row[3] for row in self.drafted(said=["which_bill"])), 350_000)

    def sides(self, size, withheld):
        lines = (("513595", size), ("236525", -withheld), ("220500", withheld - size))
        return [(*line, self.supplier) for line in lines]

    def test_a_withholding_with_no_entry_takes_the_bills_that_give_a_usual_rate_and_asks_among_several(self):
        for _ in range(2):
            self.bill(self.supplier, ("513595", 5 * M))
        line = self.manual_line("1001", "5004", "retp", self.supplier, 400_000)
        self.assertEqual(self.drafted(), [(10 * M, 10 * M, 4, 400_000)])
        line.amount = 200_000
        self.assertEqual(self.drafted(said=["unclear_base"]), [(10 * M, 5 * M, 4, 200_000)])

    def test_what_the_company_bears_is_certified_in_the_same_entry_or_in_another(self):
        self.entry(
            ("511095", 5 * M, self.supplier),
            ("531520", 550_000, self.supplier),
            ("236515", -550_000, self.supplier),
            (CASH, -5 * M),
        )
        self.bill(self.other, ("511095", 5 * M))
        self.entry(("531520", 550_000, self.other), ("236515", -550_000, self.other))
        for party in (self.supplier, self.other):
            self.assertEqual(self.drafted(party=party), [(5 * M, 5 * M, 11, 550_000)])

    def test_self_withholding_and_stamp_tax_are_on_no_certificate(self):
        self.entry(
            ("130500", 100 * M, self.customer),
            ("413500", -100 * M, self.customer),
            ("135515", 1_100_000, self.customer),
            ("236575", -1_100_000, self.customer),
        )
        self.bought("513595", 10 * M, ("236565", 100_000))
        self.assertFalse(self.listed().draft_ids)

    def test_the_concept_is_the_withholdings_whatever_its_account_or_becomes_of_the_cost(self):
        bill = self.bill(self.supplier, ("513595", 10 * M, self.new_tax("purchase", -4, "236905", "r_ren_4")))
        self.change_account(bill.invoice_line_ids, "152800")
        self.paid({"5008": {"pago": 10 * M, "retp": 400_000}})
        certificate = self.issue()
        self.assertEqual((certificate.line_ids.name, rows(certificate)), ("Servicios", [(10 * M, 10 * M, 4, 400_000)]))

    def test_goods_and_an_asset_share_a_row_and_two_rates_do_not(self):
        self.bill(self.supplier, ("143500", 8 * M, PURCHASES_2_5), ("152800", 2 * M, PURCHASES_2_5))
        self.bought("143500", 4 * M, ("236540", 140_000))
        self.assertEqual(self.drafted(), [(4 * M, 4 * M, 3.5, 140_000), (10 * M, 10 * M, 2.5, 250_000)])

    def test_a_row_is_rounded_once_from_what_the_books_withheld(self):
        for _ in range(3):
            self.bill(self.supplier, ("143500", 1_234_567, PURCHASES_2_5))
        self.assertEqual(self.drafted(), [(3_703_701, 3_703_701, 2.5, 92_593)])

    def test_one_made_at_payment_is_of_that_year_and_says_when_it_was_due(self):
        bill = self.bill(self.supplier, ("513595", 10 * M), day=LAST_YEAR)
        self.pay(bill, 9_600_000, "236525", day=date(YEAR, 1, 15))
        self.bill(self.supplier, ("513595", 80_000))
        self.assertEqual(self.drafted(said=["withheld_late"]), [(10_080_000, 10 * M, 4, 400_000)])
        self.assertEqual(self.drafted(period=YEAR_BEFORE), [])

    def test_a_legal_rate_shows_the_base_of_an_advance_and_of_a_line_that_holds_its_vat(self):
        self.entry(
            ("133005", 10 * M, self.supplier), ("236525", -400_000, self.supplier), (CASH, -9_600_000), day=MARCH
        )
        self.bill(self.supplier, ("513595", 10 * M))
        self.bought("511095", 11_900_000, ("236515", 1_100_000), party=self.other)
        self.assertEqual(self.drafted(), [(10 * M, 10 * M, 4, 400_000)])
        self.assertEqual(self.drafted(party=self.other), [(10 * M, 10 * M, 11, 1_100_000)])

    def test_an_odd_rate_is_pointed_out_until_the_base_is_typed(self):
        entry = self.bought("513595", 50 * M, ("236525", 130_000))
        self.assertEqual(self.drafted(said=["odd_rate"]), [(50 * M, 50 * M, 0.26, 130_000)])
        self.item(entry, "236525").l10n_co_exogena_base = 6_500_000
        self.assertEqual(self.drafted(), [(50 * M, 6_500_000, 2, 130_000)])

    def test_a_dividend_is_the_base_of_its_withholding(self):
        holder = self.person("Marta Elena Ruiz Soto")
        self.entry(("370505", 80 * M), ("236005", -76_570_000, holder), ("236510", -3_430_000, holder))
        self.assertEqual(self.drafted(party=holder), [(80 * M, 80 * M, 4.29, 3_430_000)])

    def test_contacts_with_one_number_share_a_certificate(self):
        twin = self.partner("Proveedor (antiguo)", self.supplier.vat)
        for party in (self.supplier, twin):
            self.bill(party, ("513595", M, SERVICES_4))
        self.assertEqual(self.drafted(party=twin, said=["several_contacts"]), [(2 * M, 2 * M, 4, 80_000)])

    def test_manual_lines_count_with_their_own_payments_or_the_books(self):
        self.manual_line("1001", "5002", "pago", self.supplier, 10 * M)
        self.manual_line("1001", "5002", "retp", self.supplier, 1_100_000)
        self.bill(self.supplier, ("513595", 5 * M))
        self.manual_line("1001", "5004", "retp", self.supplier, 200_000)
        self.bill(self.supplier, ("143500", 4 * M, PURCHASES_2_5))
        self.manual_line("1001", "5007", "retp", self.supplier, 3)
        expected = [(10 * M, 10 * M, 11, 1_100_000), (4 * M, 4 * M, 2.5, 100_003), (5 * M, 5 * M, 4, 200_000)]
        self.assertEqual(self.drafted(), expected)

    def test_a_manual_withholding_that_nothing_explains_waits_for_its_base(self):
        self.bill(self.supplier, ("513595", 5 * M))
        line = self.manual_line("1001", "5004", "retp", self.supplier, 130_000)
        self.drafted(said=["no_base"])
        line.base = 3_250_000
        self.assertEqual(self.drafted(), [(5 * M, 3_250_000, 4, 130_000)])

    def test_one_bill_can_have_a_certificate_of_its_own(self):
        first, second = (self.bill(self.supplier, ("513595", size * M)) for size in (3, 7))
        self.pay(first | second, 9_600_000, "236525")
        self.issue()
        self.assertEqual(self.drafted(move_id=second.id, said=["overlaps"]), [(7 * M, 7 * M, 4, 280_000)])

    def test_what_the_user_leaves_out_or_gives_to_another_follows_1001(self):
        left_out, given = (self.bill(self.supplier, ("513595", size * M, SERVICES_4)) for size in (3, 7))
        left_out.l10n_co_exogena_left_out = True
        given.invoice_line_ids.l10n_co_exogena_partner_id = self.other
        self.assertEqual((self.drafted(), self.drafted(party=self.other)), ([], [(7 * M, 7 * M, 4, 280_000)]))
