"""Balances that the account alone puts in the wrong format, or under the wrong third party."""

from fractions import Fraction

from ..common import records
from ..reconciled import left_out
from .common import CASH, NEXT_YEAR, EntriesCase, M


class TestBalances(EntriesCase):
    def owed(self, name, expected, causes=()):
        column = "val" if name == "1012" else "sal"
        return self.check(name, {key: {column: amount} for key, amount in expected.items()}, causes)

    def new_journal(self, kind, code, **values):
        values |= {"name": code, "code": code, "type": kind, "l10n_co_exogena_partner_id": self.bank.id}
        return self.env["account.journal"].create(values)

    def test_a_cards_debt_and_an_overdraft_never_lower_the_bank_balance(self):
        self.entry((self.bank_account, 20 * M), (CASH, -20 * M))
        self.statement(("513500", 8 * M), partner=self.supplier, journal=self.new_journal("credit", "TC"))
        self.owed("1012", {("1110", self.bank): 20 * M})
        self.owed("1009", {("2203", self.bank): 8 * M})
        self.statement(("513500", 3 * M), partner=self.supplier, journal=self.new_journal("bank", "CTE"))
        card = self.account("210510")
        card.account_type = "liability_credit_card"
        journal = self.new_journal("credit", "TC2", default_account_id=card.id)
        self.statement(("513500", M), partner=self.supplier, journal=journal)
        self.owed("1012", {("1110", self.bank): 20 * M})
        self.owed("1009", {("2203", self.bank): 12 * M})

    def test_a_tax_in_the_companys_favour_lowers_no_other(self):
        self.entry(("236525", -1_500_000), ("236700", -35_000), ("240810", 456_000), (CASH, 1_079_000))
        self.assertEqual(left_out(self.owed("1009", {("2204", self.dian): 1_535_000})), {"in_favour": -456_000})
        self.entry(("240805", -2 * M), ("240400", 700_000), (CASH, 1_300_000))
        self.owed("1009", {("2204", self.dian): 3_079_000})

    def test_vat_is_owed_to_dian_on_whichever_account(self):
        self.sale(self.customer, ("413500", 40 * M, self.new_tax("sale", 19, "249505", "iva_19")))
        self.pay(self.bill(self.supplier, ("513500", 10 * M, self.new_tax("purchase", 19, "135595", "iva_19"))))
        self.entry((self.bank_account, 11_900_000), (CASH, -11_900_000))
        self.owed("1009", {("2204", self.dian): 5_700_000})

    def test_an_item_with_no_third_party_takes_those_that_it_is_reconciled_with(self):
        invoice = self.sale(self.customer, ("413500", 10 * M))
        line = self.statement(("130500", -10 * M))
        report = self.report("1008")
        self.match(invoice | line, "130500")
        report.invalidate_recordset()
        self.assertTrue(report.is_outdated)
        self.owed("1008", {})
        bills = self.bill(self.supplier, ("513500", 3 * M)), self.bill(self.other, ("513500", 5 * M))
        line = self.statement(("220500", 7 * M))
        for bill in bills:
            self.match(bill | line, "220500")
        self.owed("1009", {("2201", self.other): M})
        self.match(bills[1] | self.statement(("220500", M), day=NEXT_YEAR), "220500")
        self.owed("1009", {("2201", self.other): M})

    def test_two_third_parties_reconciled_with_each_other_are_a_warning(self):
        line = self.statement(("130500", -10 * M), partner=self.other)
        self.match(self.sale(self.customer, ("413500", 10 * M)) | line, "130500")
        self.owed("1008", {("1315", self.customer): 10 * M}, ["crossed_match"])
        self.item(line, "130500").l10n_co_exogena_partner_id = self.customer
        self.owed("1008", {})
        self.owed("1009", {})

    def test_shares_count_as_subscribed(self):
        self.entry(("310510", 100 * M), ("310505", -100 * M))
        self.entry(("310515", 40 * M, self.customer), ("310510", -40 * M, self.customer))
        self.entry(("310515", 30 * M, self.supplier), ("310515", 10 * M, self.other), ("310510", -40 * M))
        self.entry((CASH, 50 * M), ("310515", -40 * M, self.customer), ("310515", -10 * M, self.supplier))
        held = {self.customer: 40 * M, self.supplier: 30 * M, self.other: 10 * M}
        rows = records(self.check("1010", {holder: {"valnom": amount} for holder, amount in held.items()}))
        shares = sorted(Fraction(int(row["por"]), 10 ** int(row["dec"])) for row in rows)
        self.assertEqual(shares, [Fraction("12.5"), Fraction("37.5"), 50])

    def test_a_holder_who_sold_out_is_not_named(self):
        paid_in = self.entry((CASH, 15 * M), ("310500", -10 * M, self.customer), ("320500", -5 * M, self.customer))
        self.entry(("310500", 10 * M, self.customer), ("310500", -10 * M, self.other))
        issue = self.check("1010", {self.other: {"valnom": 10 * M}}, ["premium_without_shares"]).issue_ids
        self.assertEqual(issue.res_ids, self.item(paid_in, "320500").ids)
        with self.form(issue) as form:
            form.l10n_co_exogena_partner_id = self.other
        self.check("1010", {self.other: {"valnom": 10 * M, "valprm": 5 * M}})
