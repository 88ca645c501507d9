"""Formats 1008, 1009, 1010 and 1012: balances at the end date."""

from datetime import date
from fractions import Fraction

from ..common import FEES_11, ICA, LAST, MID_YEAR, SALE_VAT_19, number, records
from ..reconciled import DIAN, POOL, ReconciledCase, left_out

CASH, MILLION = "110505", 1_000_000
BEFORE, AFTER = date(2025, 12, 31), date(2027, 1, 15)


class TestBalances(ReconciledCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.bank = cls.partner("Banco del Valle SA")
        cls.journal = cls.env["account.journal"].search([("type", "=", "bank"), ("company_id", "=", cls.company.id)])

    def hold(self, partner, balances, **values):
        lines = [(code, amount, partner) for code, amount in balances.items()]
        return self.entry(*lines, (CASH, -sum(balances.values())), **values)

    def assertBalances(self, name, expected, causes=()):
        column = "val" if name == "1012" else "sal"
        return self.assertReport(name, {key: {column: amount} for key, amount in expected.items()}, causes)

    def pay(self, amount, partner, journal=None):
        kind = ("inbound", "customer") if amount > 0 else ("outbound", "supplier")
        values = {"amount": abs(amount), "partner_id": partner.id, "journal_id": (journal or self.journal).id}
        values |= {"payment_type": kind[0], "partner_type": kind[1], "date": MID_YEAR}
        self.env["account.payment"].create(values).action_post()

    def new_journal(self, kind, code, **values):
        return self.env["account.journal"].create({"name": code, "code": code, "type": kind, **values})

    def test_1008_is_the_balance_at_the_end_date_whenever_it_is_run(self):
        opening = self.hold(self.customer, {"130500": 2 * MILLION}, day=BEFORE)
        self.company.sudo().account_opening_move_id = opening
        first = self.hold(self.customer, {"130500": -500_000}, l10n_co_exogena_left_out=True)
        self.assertBalances("1008", {("1315", self.customer_nit): 1_500_000})
        rest = self.hold(self.customer, {"130500": -1_500_000}, day=AFTER)
        self.item(opening | first | rest, "130500").reconcile()
        self.assertBalances("1008", {("1315", self.customer_nit): 1_500_000})

    def test_1008_concepts_by_account(self):
        balances = {"130500": 9 * MILLION, "131500": 10, "132500": 20, "139900": -400, "133000": 5, "131000": 1}
        self.hold(self.customer, balances | {"135515": 77})
        expected = {"1315": 9 * MILLION, "1316": 30, "1318": 400, "1317": 6}
        self.assertBalances("1008", {(code, self.customer_nit): amount for code, amount in expected.items()})

    def test_1009_concepts_by_account(self):
        accounts = {
            "2201": ("220500", "221000", "233500"),
            "2202": ("222000", "222500", "231000", "231500", "235500", "235700", "236000"),
            "2203": ("210500",),
            "2214": ("237000", "251000"),
            "2215": ("250500", "252500"),
            "2206": ("238000", "270500", "280500", "281500"),
        }
        self.hold(self.supplier, {code: -MILLION for codes in (*accounts.values(), ["260500"]) for code in codes})
        expected = {(concept, self.supplier_nit): MILLION * len(codes) for concept, codes in accounts.items()}
        self.assertBalances("1009", expected)
        self.assertBalances("1008", {})

    def test_a_customer_in_credit_and_a_supplier_in_debit_change_format(self):
        self.hold(self.customer, {"130500": -3 * MILLION, "130507": MILLION})
        self.hold(self.supplier, {"220500": 5 * MILLION, "233500": -MILLION})
        self.assertBalances("1008", {("1317", self.supplier_nit): 4 * MILLION})
        self.assertBalances("1009", {("2206", self.customer_nit): 2 * MILLION})

    def test_one_party_as_customer_and_supplier_is_not_netted(self):
        self.hold(self.customer, {"130500": 3 * MILLION, "220500": -MILLION})
        self.assertBalances("1008", {("1315", self.customer_nit): 3 * MILLION})
        self.assertBalances("1009", {("2201", self.customer_nit): MILLION})

    def test_a_balance_with_no_party_is_an_error_only_in_its_own_format(self):
        self.hold(None, {"220500": -MILLION})
        self.assertEqual(self.error("1009", "no_party").amount, MILLION)
        self.assertBalances("1008", {})
        self.hold(None, {"133000": MILLION})
        self.assertEqual(self.error("1008", "no_party").amount, MILLION)

    def test_items_with_no_party_that_cancel_out_need_none(self):
        self.hold(None, {"130507": MILLION})
        self.hold(None, {"130507": -MILLION})
        self.assertBalances("1008", {})

    def test_balances_under_12_uvt_are_pooled(self):
        for name, first, second, sign in (("1008", "130500", "133000", 1), ("1009", "220500", "238000", -1)):
            self.hold(self.customer, {first: sign * 627_512, second: sign * 488})
            self.hold(self.supplier, {first: sign * 627_999})
            self.hold(self.partner("Sin dirección SAS", street=False), {first: sign * 13})
            main, other = ("1315", "1317") if name == "1008" else ("2201", "2206")
            named = {(main, self.customer_nit): 627_512, (other, self.customer_nit): 488}
            self.assertBalances(name, named | {(main, POOL): 628_012})

    def test_national_taxes_are_owed_to_dian(self):
        self.bill(self.supplier, ("511000", 10 * MILLION, FEES_11))
        self.sale(self.customer, ("413500", 10 * MILLION, SALE_VAT_19))
        self.hold(None, {"240400": -500_000, "236700": -100_000, "236515": 600_000})
        self.assertBalances("1009", {("2204", DIAN): 3 * MILLION, ("2201", self.supplier_nit): 8_900_000})

    def test_a_local_tax_authority_is_asked_for_once(self):
        city = self.partner("Municipio de Medellín")
        self.bill(self.supplier, ("513500", 100 * MILLION, ICA))
        with self.form(self.error("1009", "no_named_party")) as form:
            form.party_id = city
        self.bill(self.supplier, ("513500", 100 * MILLION, ICA))
        self.assertBalances("1009", {("2204", number(city)): 1_932_000, ("2201", self.supplier_nit): 198_068_000})

    def test_a_fund_is_asked_for_only_where_the_items_name_none(self):
        fund = self.partner("Fondo de Pensiones SA")
        self.hold(None, {"237000": -MILLION})
        self.hold(self.supplier, {"237000": -2 * MILLION})
        with self.form(self.error("1009", "no_named_party")) as form:
            form.party_id = fund
        self.assertBalances("1009", {("2214", number(fund)): MILLION, ("2214", self.supplier_nit): 2 * MILLION})

    def test_1010_shares_add_up_to_100(self):
        holders = [self.customer, self.supplier, self.person()]
        for holder in holders:
            self.hold(holder, {"310500": -10 * MILLION}, day=BEFORE)
        self.hold(self.customer, {"320500": -50 * MILLION, "330500": -MILLION})
        expected = {number(holder): {"valnom": 10 * MILLION} for holder in holders}
        expected[self.customer_nit]["valprm"] = 50 * MILLION
        rows = records(self.assertReport("1010", expected))
        shares = sorted(Fraction(int(row["por"]), 10 ** int(row["dec"])) for row in rows)
        self.assertEqual(shares, [Fraction("33.33"), Fraction("33.33"), Fraction("33.34")])

    def test_1010_a_holder_who_sold_is_gone(self):
        self.hold(self.customer, {"311500": -MILLION}, day=BEFORE)
        self.entry(("311500", MILLION, self.customer), ("311500", -MILLION, self.supplier))
        [row] = records(self.assertReport("1010", {self.supplier_nit: {"valnom": MILLION}}))
        self.assertEqual(int(row["por"]), 100 * 10 ** int(row["dec"]))

    def test_1012_payments_go_under_the_bank_which_is_asked_for_once(self):
        self.pay(5 * MILLION, self.customer)
        self.pay(-2 * MILLION, self.supplier)
        with self.form(self.error("1012", "no_bank")) as form:
            form.l10n_co_exogena_partner_id = self.bank
        self.assertBalances("1012", {("1110", number(self.bank)): 3 * MILLION})

    def test_1012_knows_the_bank_from_the_journals_account(self):
        bank = self.env["res.bank"].sudo().create({"name": "BANCO DEL VALLE SA"})
        values = {"acc_number": "001-234", "bank_id": bank.id, "partner_id": self.company.partner_id.id}
        self.journal.sudo().bank_account_id = self.env["res.partner.bank"].sudo().create(values)
        self.hold(self.customer, {self.journal.default_account_id.code: MILLION}, day=BEFORE)
        self.assertBalances("1012", {("1110", number(self.bank)): MILLION})

    def test_1012_tells_banks_and_cash_apart_on_the_outstanding_accounts(self):
        abroad = self.partner("First Bank", "98-7650001", country_id=self.env.ref("base.us").id)
        self.journal.l10n_co_exogena_partner_id = self.bank
        self.pay(MILLION, self.customer)
        self.pay(2 * MILLION, self.customer, self.new_journal("bank", "USA", l10n_co_exogena_partner_id=abroad.id))
        self.pay(4 * MILLION, self.customer, self.new_journal("cash", "CAJA"))
        report = self.assertBalances("1012", {("1110", number(self.bank)): MILLION, ("1115", "987650001"): 2 * MILLION})
        self.assertEqual(left_out(report), {"cash": 4 * MILLION})

    def test_1012_leaves_out_the_suspense_account_with_a_warning(self):
        self.journal.l10n_co_exogena_partner_id = self.bank
        values = {"journal_id": self.journal.id, "amount": MILLION, "date": LAST, "payment_ref": "Consignación"}
        self.env["account.bank.statement.line"].sudo().create(values | {"partner_id": self.customer.id})
        report = self.assertBalances("1012", {("1110", number(self.bank)): MILLION}, ["suspense"])
        self.assertEqual(left_out(report), {"suspense": -MILLION})

    def test_1012_a_savings_account_with_no_journal_asks_for_its_bank(self):
        self.hold(self.customer, {"112000": MILLION})
        with self.form(self.error("1012", "no_named_party")) as form:
            form.party_id = self.bank
        self.assertBalances("1012", {("1110", number(self.bank)): MILLION})

    def test_an_overdraft_is_a_debt_to_the_bank(self):
        self.journal.l10n_co_exogena_partner_id = self.bank
        self.pay(-MILLION, self.supplier)
        self.assertBalances("1012", {})
        self.assertBalances("1009", {("2203", number(self.bank)): MILLION})

    def test_1012_investments_go_under_the_issuer(self):
        balances = {"121500": 1, "122500": 2, "123500": 4, "124500": 8, "120500": 16, "121000": 32, "129500": 64}
        self.hold(self.supplier, balances)
        expected = {"1200": 1, "1201": 2, "1202": 4, "1203": 8, "1205": 48, "1204": 64}
        self.assertBalances("1012", {(code, self.supplier_nit): amount for code, amount in expected.items()})
