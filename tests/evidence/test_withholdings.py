"""A withholding goes with what it was worked out on, and one that goes back is told by its history."""

from datetime import date

from ..common import YEAR
from ..entries.common import CASH, LAST_YEAR, LATER, M
from .common import EvidenceCase


class TestWithholdingEvidence(EvidenceCase):
    def settle(self, bills, *withheld):
        owed, party = sum(bills.mapped("amount_total")), bills.partner_id
        lines = [("220500", owed, party), *((code, -size, party) for code, size in withheld)]
        self.match(bills | self.entry(*lines, (CASH, -sum(line[1] for line in lines)), day=LATER), "220500")

    def test_one_payment_gives_each_bill_its_own_withholding(self):
        both = self.bill(self.supplier, ("511000", 6 * M)) | self.bill(self.supplier, ("513500", 8 * M))
        self.settle(both, ("236515", 660_000), ("236525", 320_000))
        both = self.bill(self.other, ("511000", 6 * M)) | self.bill(self.other, ("143500", 200_000))
        self.settle(both, ("236500", 660_000))
        expected = {
            ("5002", self.supplier): {"pago": 6 * M, "retp": 660_000},
            ("5004", self.supplier): {"pago": 8 * M, "retp": 320_000},
            ("5002", self.other): {"pago": 6 * M, "retp": 660_000},
            ("5007", self.other): {"pago": 200_000},
        }
        self.check("1001", expected)

    def test_the_last_part_of_a_payment_can_bear_the_whole_withholding(self):
        sale = self.sale(self.customer, ("413500", 20 * M))
        self.pay(sale, 10 * M)
        self.pay(sale, 9_500_000, write_off="135515")
        self.check("1003", {("1302", self.customer): {"valor": 20 * M, "ret": 500_000}})

    def test_a_debit_against_a_bank_is_a_refund_only_when_it_leaves_a_legal_rate(self):
        paid, doubtful = self.partner("Pagada SAS"), self.partner("Dudosa SAS")
        self.bought("513500", 5 * M, ("236525", 300_000))
        self.statement(("236525", 100_000), partner=self.supplier, day=LATER)
        self.bought("512000", 10 * M, ("236530", 350_000), party=paid)
        self.statement(("236530", 350_000), partner=paid, day=LATER)
        self.bought("513500", 9 * M, ("236525", 360_000), party=doubtful)
        self.statement(("236525", 171_000), partner=doubtful, day=LATER)
        expected = {
            ("5004", self.supplier): {"pago": 5 * M, "retp": 200_000},
            ("5005", paid): {"pago": 10 * M, "retp": 350_000},
            ("5004", doubtful): {"pago": 9 * M, "retp": 360_000},
        }
        self.answer(self.check("1001", expected, ["payment_or_refund"]), "payment_or_refund", "given_back")
        self.check("1001", expected | {("5004", doubtful): {"pago": 9 * M, "retp": 189_000}})

    def test_what_is_given_back_the_next_year_lowers_no_new_withholding(self):
        for party in (self.supplier, self.other):
            self.bought("513500", 5 * M, ("236525", 300_000), party=party, day=LAST_YEAR)
            self.bought("513500", 7 * M, ("236525", 280_000), party=party)
        self.statement(("236525", 100_000), partner=self.supplier, day=LATER)
        self.entry(("236525", 100_000, self.other), ("220500", -100_000, self.other), day=LATER)
        own = {"5004": {"pago": 7 * M, "retp": 280_000}, "5028": {"retp": 100_000}}
        self.check("1001", {(code, party): each for code, each in own.items() for party in (self.supplier, self.other)})

    def test_writing_off_what_a_customer_did_not_withhold_pays_nobody(self):
        self.sold("413500", 10 * M, 400_000)
        self.entry(("531595", 150_000, self.customer), ("135515", -150_000, self.customer), day=LATER)
        self.sold("413500", 8 * M, 280_000, self.other, day=LAST_YEAR)
        self.sold("413500", 20 * M, 500_000, self.other)
        self.entry(("519595", 280_000, self.other), ("135515", -280_000, self.other), day=LATER)
        expected = {
            ("1302", self.customer): {"valor": 10 * M, "ret": 250_000},
            ("1302", self.other): {"valor": 20 * M, "ret": 500_000},
        }
        self.check("1003", expected)
        self.check("1001", {})

    def test_what_is_withheld_on_an_advance_does_not_join_the_goods(self):
        self.entry(("133000", 3 * M, self.supplier), ("236515", -330_000, self.supplier), (CASH, -2_670_000))
        self.bill(self.supplier, ("143500", 2 * M))
        self.paid({"5002": {"retp": 330_000}, "5007": 2 * M}, ["withholding_alone"])

    def test_what_a_customer_withholds_on_an_advance_takes_its_invoices_concept(self):
        for party, code in ((self.customer, "280500"), (self.other, "130500")):
            advance = self.entry((CASH, 4_800_000), ("135515", 200_000, party), (code, -5 * M, party))
            sale = self.sale(party, ("414500", 5 * M), day=LATER)
            if code == "280500":
                advance = self.entry((code, 5 * M, party), ("130500", -5 * M, party), day=LATER)
            self.match(advance | sale, "130500")
        self.check("1003", {("1303", party): {"valor": 5 * M, "ret": 200_000} for party in (self.customer, self.other)})

    def test_what_is_withheld_on_collecting_accrued_interest_has_all_of_it_as_its_base(self):
        self.entry(("134510", 7 * M, self.other), ("421010", -7 * M, self.other))
        self.statement(("134510", -7 * M), ("421010", -2 * M), ("135515", 360_000), partner=self.other, day=LATER)
        self.check("1003", {("1306", self.other): {"valor": 9 * M, "ret": 360_000}})

    def test_an_assumed_withholding_that_is_recovered_is_an_ordinary_one(self):
        party = self.supplier
        lines = ("513500", 6 * M, party), ("531520", 240_000, party), ("236525", -240_000, party)
        self.entry(*lines, ("220500", -6 * M, party))
        self.statement(("531520", -240_000), partner=party, day=LATER)
        self.paid({"5004": {"pago": 6 * M, "retp": 240_000}})

    def test_a_card_settlements_base_has_no_taxes_or_tips(self):
        sales = ("414000", -40 * M), ("240825", -3_200_000), ("281505", -3 * M)
        self.statement(*sales, ("135515", 600_000))
        self.entry(("138000", 11_900_000), ("413500", -10 * M), ("240805", -1_900_000))
        self.statement(("138000", -11_900_000), ("135515", 150_000), day=LATER)
        self.check("1003", {("1312", self.bank): {"valor": 50 * M, "ret": 750_000}})

    def test_an_account_named_as_a_withholding_far_from_its_number_is_one_question(self):
        code = self.named("170515", "Retención en la fuente 4%")
        self.sold("414500", 10 * M, 400_000, on=code)
        self.sold("414500", 5 * M, 200_000, on=code)
        expected = {("1303", self.customer): {"valor": 15 * M, "ret": 600_000}}
        report = self.check("1003", expected, ["account_name"])
        self.check("1001", {})
        self.answer(report, "account_name", "suffered")
        self.check("1003", expected)

    def test_what_moves_on_a_tax_account_with_no_reason_is_a_question(self):
        self.bought("513500", 5 * M, ("236525", 200_000))
        self.entry(("236525", 120_000, self.dian), ("429595", -120_000, self.dian), day=LATER)
        self.entry(("236525", 80_000, self.dian), (CASH, -80_000), day=LATER)
        own = {"5004": {"pago": 5 * M, "retp": 200_000}}
        self.answer(self.paid(own, ["left_over"]), "left_over", "as_read")
        self.paid(own)
        self.sold("413500", 10 * M, 250_000, on="135595")
        self.entry(("135505", 3 * M, self.dian), (CASH, -3 * M), day=date(YEAR, 4, 20))
        self.answer(self.check("1003", {}, ["left_over"]), "left_over", "suffered")
        self.check("1003", {("1302", self.customer): {"valor": 10 * M, "ret": 250_000}})
