"""What each format takes from a trial balance, alone and with the books."""

from datetime import date

from ..common import FEES_11, YEAR, figures, issues, number
from ..entries.common import CASH, M
from ..reconciled import DIAN, POOL
from .common import JULY, BalanceCase, row
from .layouts import alegra

JUNE_30, TAX_OFFICE = date(YEAR, 6, 30), (DIAN, "DIAN")


class TestWithTheBooks(BalanceCase):
    def test_a_suppliers_two_halves_are_one_record_and_the_payment_to_dian_takes_nothing(self):
        fees = row("511035", 12 * M, 0, self.supplier), row("236515", 0, 1_320_000, self.supplier)
        self.load(*fees, row("236515", 1_320_000, 0, TAX_OFFICE))
        self.bill(self.supplier, ("511095", 5 * M, FEES_11), day=JULY)
        report = self.gives("1001", {("5002", self.supplier): {"pago": 17 * M, "retp": 1_870_000}})
        self.assertIn("balance_limits", issues(report))
        sources = self.dialog(report.record_ids.action_open_items("dian_pago"))
        self.assertRecordValues(sources, [{"in_files": 12 * M, "in_books": 5 * M}])
        self.assertEqual(sources.action_open_items()["res_model"], "account.move.line")
        self.assertIn("511035 CUENTA 511035 (trial balance)", report.reconciliation_ids.mapped("display_name"))

    def test_the_threshold_applies_to_the_sum(self):
        self.load(row("513505", 100_000, 0, self.supplier), row("513505", 100_000, 0, self.other))
        self.bought("513505", 100_000, day=JULY)
        self.gives("1001", {("5004", self.supplier): {"pago": 200_000}, ("5004", POOL): {"pago": 100_000}})

    def test_sales_and_returns_add_up_and_the_balance_comes_from_the_books_alone(self):
        sold = row("413505", 0, 80 * M, self.customer), row("417505", 5 * M, 0, self.customer)
        self.load(*sold, row("130505", 80 * M, 50 * M, self.customer))
        self.entry(("130505", 30 * M, self.customer), ("370505", -30 * M), day=JUNE_30)
        self.entry((CASH, 20 * M), ("413505", -20 * M, self.customer), day=JULY)
        self.entry((CASH, 10 * M), ("130505", -10 * M, self.customer), day=JULY)
        self.gives("1007", {("4001", self.customer): {"ibru": 100 * M, "dred": 5 * M}})
        self.gives("1008", {("1315", self.customer): {"sal": 20 * M}})

    def test_an_opening_entry_with_the_same_results_counts_once_and_one_that_differs_names_its_accounts(self):
        self.load(row("413505", 0, 80 * M, self.customer), row("511035", 12 * M, 0, self.supplier))
        lines = ("413505", -80 * M, self.customer), ("511035", 12 * M, self.supplier), (CASH, 68 * M)
        opening = self.entry(*lines, day=date(YEAR, 7, 1))
        self.gives("1001", {("5002", self.supplier): {"pago": 12 * M}})
        self.gives("1007", {("4001", self.customer): {"ibru": 80 * M}})
        opening.button_draft()
        self.entry(lines[0], ("511035", 11 * M), (CASH, 69 * M), day=JUNE_30, ref="Saldos iniciales")
        report = self.gives("1001", {("5002", self.supplier): {"pago": 12 * M}}, ["opening_differs"])
        self.assertIn("5110: $ 11.000.000 / $ 12.000.000", " ".join(report.issue_ids.mapped("message")))

    def test_an_opening_in_parts_counts_once_and_an_entry_that_only_may_be_one_is_pointed_out(self):
        self.load(row("413505", 0, 80 * M, self.customer), row("511035", 12 * M, 0, self.supplier))
        day, fees = date(YEAR, 7, 1), ("5002", self.supplier)
        self.bought("519595", 3 * M, day=day, ref="Evento de apertura de la sede", party=self.other)
        party = {("5016", self.other): {"pago": 3 * M}}
        self.entry(("511035", 11_999_000, self.supplier), (CASH, -11_999_000), day=day)
        self.gives("1001", party | {fees: {"pago": 23_999_000}}, ["balance_repeated"])
        self.entry(("413505", -80 * M, self.customer), (CASH, 80 * M), day=day)
        self.gives("1001", party | {fees: {"pago": 12 * M}}, ["opening_differs"])
        self.gives("1007", {("4001", self.customer): {"ibru": 80 * M}})

    def test_a_migration_has_the_files_balances_and_a_shops_opening_does_not(self):
        supplier, day = self.supplier, date(YEAR, 7, 1)
        self.load(row("152405", 30 * M, 0, supplier), row("220505", 0, 30 * M, supplier))
        self.entry(("152405", 30 * M, supplier), ("220505", -30 * M, supplier), day=day, ref="Migración Siigo")
        self.entry(("152405", 4 * M, supplier), (CASH, -4 * M), day=day, ref="Muebles para la apertura de la sede")
        self.entry(("511035", 3 * M, supplier), (CASH, -3 * M), day=day, ref="Honorarios devolución de saldos a favor")
        found = {key[0]: own["pago"] for key, own in figures(self.report("1001")).items()}
        self.assertEqual(found, {"5008": 34 * M, "5002": 3 * M})

    def test_a_month_like_the_files_only_one_is_no_opening(self):
        self.load(
            row("415505", 0, 10 * M, self.customer), row("513505", 2 * M, 0, self.supplier), last=date(YEAR, 1, 31)
        )
        for month in (2, 3, 4):
            self.entry((CASH, 10 * M), ("415505", -10 * M, self.customer), day=date(YEAR, month, 1))
            self.entry((CASH, -2 * M), ("513505", 2 * M, self.supplier), day=date(YEAR, month, 1))
        self.gives("1007", {("4001", self.customer): {"ibru": 40 * M}}, ["balance_repeated"])

    def test_a_days_sales_beside_a_whole_opening_raise_nothing(self):
        day, earned = date(YEAR, 7, 1), ("421005", -40_000, self.bank)
        self.load(row("421005", 0, 40_000, self.bank), row("513505", 20 * M, 0, self.supplier))
        self.entry(earned, ("513505", 20 * M, self.supplier), (CASH, -19_960_000), day=day, ref="Saldos iniciales")
        self.entry((CASH, M), ("413505", -M, self.customer), day=day)
        self.gives("1001", {("5004", self.supplier): {"pago": 20 * M}})

    def test_balances_brought_in_hide_no_missing_month_nor_does_a_file_that_ends_within_one(self):
        for last, brought_in in (
            (date(YEAR, 5, 31), JUNE_30),
            (date(YEAR, 5, 31), date(YEAR, 5, 31)),
            (date(YEAR, 6, 10), JUNE_30),
        ):
            with self.subTest(last=last, brought_in=brought_in), self.env.cr.savepoint() as savepoint:
                self.load(row("511035", 12 * M, 0, self.supplier), last=last, layout=alegra)
                self.entry(("130505", M, self.customer), ("370505", -M), day=brought_in, ref="Saldos iniciales")
                for month in (7, 8, 9):
                    self.bought("511035", M, day=date(YEAR, month, 1))
                self.assertIn("in 06/2026?", self.question(self.report("1001"), "months_in_neither").text)
                savepoint.rollback()
            self.env.invalidate_all(flush=False)

    def test_balances_that_odoo_did_not_take_over_are_pointed_out(self):
        self.load(row("130505", 30 * M, 0, self.customer))
        self.bought("513505", M, day=JULY)
        self.gives("1008", {}, ["opening_differs"])

    def test_a_month_in_both_is_an_error_and_one_in_neither_a_question(self):
        fees = row("511035", 12 * M, 0, self.supplier)
        balance = self.load(fees, last=date(YEAR, 7, 31))
        entry = self.bought("511035", M, day=JULY)
        error = self.error("1001", "balance_overlap")
        self.assertRegex(error.message, "07/2026 would count twice")
        self.assertEqual(error.res_ids, entry.ids)
        balance.unlink()
        self.load(fees, last=date(YEAR, 5, 31))
        report = self.gives("1001", {("5002", self.supplier): {"pago": 13 * M}}, ["months_in_neither"])
        self.assertIn("06/2026", self.question(report, "months_in_neither").text)
        part = self.run_wizard("1001", date_to=date(YEAR, 3, 31))
        self.assertEqual(issues(part, "error"), ["balance_cut"])

    def test_a_file_that_ends_the_year_gives_the_balances_and_the_books_give_none(self):
        self.whole_year(row("130505", 30 * M, 0, self.customer))
        self.entry(("130505", 30 * M, self.customer), ("370505", -30 * M), day=date(YEAR, 12, 31))
        self.gives("1008", {("1315", self.customer): {"sal": 30 * M}})


class TestAlone(BalanceCase):
    def test_a_whole_year_gives_every_format_that_it_can_and_names_the_others(self):
        supplier, customer, ana = self.supplier, self.customer, self.ana
        self.whole_year(
            *(row("143505", 40 * M, 0, supplier), row("240810", 7_600_000, 0, supplier)),
            *(row("236540", 0, M, supplier), row("220505", 30 * M, 46_600_000, supplier)),
            *(row("413505", 0, 100 * M, customer), row("240805", 0, 19 * M, customer)),
            *(row("135515", 2_500_000, 0, customer), row("135517", 2_850_000, 0, customer)),
            *(row("130505", 113_650_000, 60 * M, customer), row("613505", 35 * M, 0, customer)),
            *(row("143505", 0, 35 * M, customer), row("510506", 24 * M, 0, ana), row("310505", 0, 50 * M, ana)),
            *(row("510536", 2 * M, 0, ana), row("252005", M, 2 * M, ana), row("236505", 0, 300_000, ana)),
            *(row("510570", 2_880_000, 0, self.afp), row("238030", 3_840_000, 3_840_000, self.afp)),
            *(row("111005", 60 * M, 0, customer, "Banco del Valle corriente"), row("111005", 0, 30 * M, supplier)),
            row("530505", 500_000, 0, self.bank),
        )
        paid = {("5007", supplier): {"pago": 40 * M, "retp": M}, ("5016", self.bank): {"pago": 500_000}}
        self.gives("1001", paid | {("5012", self.afp): {"pago": 2_880_000, "pnded": 960_000}})
        withheld = {"1302": {"valor": 100 * M, "ret": 2_500_000}, "1309": {"valor": 19 * M, "ret": 2_850_000}}
        self.gives("1003", {(concept, customer): own for concept, own in withheld.items()})
        self.gives("1005", {supplier: {"vimp": 7_600_000}})
        self.gives("1006", {customer: {"imp": 19 * M}})
        self.gives("1007", {("4001", customer): {"ibru": 100 * M}})
        self.gives("1008", {("1315", customer): {"sal": 53_650_000}})
        owed = {("2201", supplier): 16_600_000, ("2204", DIAN): 12_700_000, ("2215", ana): M}
        self.gives("1009", {key: {"sal": size} for key, size in owed.items()})
        self.gives("1010", {ana: {"valnom": 50 * M}})
        self.gives("1012", {("1110", self.bank): {"val": 30 * M}})
        earned = {"pasa": 24 * M, "papre": M, "tingbtp": 25 * M, "vare": 300_000}
        self.gives("2276", {ana: earned}, ["balance_payroll", "no_contributions"])
        self.gives("1004", {}, ["balance_cannot_give"])
        self.assertFalse(self.env["account.move"].search([]))

    def test_a_withholding_goes_by_its_account_then_by_legal_rates_and_else_in_proportion(self):
        parties = self.supplier, self.other, self.customer
        bought = [row(code, 10 * M, 0, party) for party in parties for code in ("511035", "513505")]
        withheld = zip(("236515", "236595", "236595"), (1_100_000, 1_500_000, 777_000), parties, strict=True)
        self.whole_year(*bought, *(row(code, 0, size, party) for code, size, party in withheld))
        shares = zip(parties, ((1_100_000, 0), (1_100_000, 400_000), (388_500, 388_500)), strict=True)
        expected = {
            (concept, party): {"pago": 10 * M} | ({"retp": size} if size else {})
            for party, sizes in shares
            for concept, size in zip(("5002", "5004"), sizes, strict=True)
        }
        self.gives("1001", expected)

    def test_a_suppliers_debits_on_a_withholding_lower_nothing_until_they_are_said_to_be_a_return(self):
        self.whole_year(row("513505", 10 * M, M, self.supplier), row("236525", 40_000, 400_000, self.supplier))
        report = self.gives("1001", {("5004", self.supplier): {"pago": 9 * M, "retp": 400_000}}, ["other_side"])
        self.answer(report, "other_side", "undone")
        self.gives("1001", {("5004", self.supplier): {"pago": 9 * M, "retp": 360_000}})

    def test_another_chart_goes_by_its_names_the_witnesses_and_the_users_rules(self):
        fees = row("61550501", 10 * M, 0, self.supplier, "Costos de obra")
        tax = row("24850101", 0, 1_100_000, self.supplier, "Retención en la fuente honorarios")
        self.whole_year(fees, tax, row("51950101", 2 * M, 0, self.other, "Varios"))
        expected = {("5002", self.supplier): {"pago": 10 * M, "retp": 1_100_000}}
        report = self.gives("1001", expected | {("5016", self.other): {"pago": 2 * M}}, ["account_name"])
        self.answer(report, "account_name", "withheld")
        filing = self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)
        lines = self.env["l10n_co_exogena.coverage.line"].search(filing.action_open_coverage()["domain"])
        line = lines.filtered(lambda each: each.code == "51950101")
        self.assertRecordValues(line, [{"name": "Varios", "amount": 2 * M, "outcome": "$ 2.000.000 → 1001 · 5016"}])
        line.concept_id = self.concept("1001", "5004")
        self.gives("1001", expected | {("5004", self.other): {"pago": 2 * M}})

    def test_stock_that_moves_on_pays_nobody_and_accounts_closed_by_third_party_keep_their_purchases(self):
        self.whole_year(
            *(row("140505", 20 * M, 2 * M, self.supplier), row("140505", 0, 15 * M), row("710505", 15 * M, 15 * M)),
            *(row("740505", 6 * M, 6 * M, self.other), row("143005", 21 * M, 10 * M), row("612005", 10 * M)),
        )
        self.gives("1001", {("5007", self.supplier): {"pago": 18 * M}, ("5004", self.other): {"pago": 6 * M}})

    def test_branches_files_and_accounts_share_one_base_and_net_their_returns(self):
        customer, supplier = self.customer, self.supplier
        sold = row("413505", 0, 50 * M, customer), row("135515", 2 * M, 0, customer)
        bought, returned = row("143505", 10 * M, 0, supplier), row("143505", 0, 2 * M, supplier)
        apart = (
            row("413505", 0, 100 * M, customer),
            row("13551501", 2 * M, 0, customer),
            row("13551502", 2 * M, 0, customer),
        )
        for files in (
            [(*sold, *sold, bought, returned)],
            [(*sold, bought), (*sold, returned)],
            [(*apart, bought, returned)],
        ):
            balances = self.whole_year(*files[-1], first=date(YEAR, 7 if files[1:] else 1, 1))
            balances |= self.load(*files[0]) if files[1:] else balances
            self.gives("1003", {("1302", customer): {"valor": 100 * M, "ret": 4 * M}})
            self.gives("1001", {("5007", supplier): {"pago": 8 * M}})
            balances.unlink()

    def test_a_customer_that_also_supplies_is_paid_what_it_sold_and_not_its_cost_of_sales(self):
        customer, other = self.customer, self.other
        self.whole_year(
            *(row("413505", 0, 100 * M, customer), row("613505", 60 * M, 3 * M, customer), row("143505", 0, 60 * M)),
            *(row("143505", 3 * M, 0, customer), row("513505", M, 0, customer), row("233595", 0, M, customer)),
            *(row("413505", 0, M, other), row("143505", 70 * M, 0, other)),
        )
        self.gives("1001", {("5004", customer): {"pago": M}, ("5007", other): {"pago": 70 * M}})

    def test_a_supplier_with_a_discount_or_a_rounding_is_no_customer(self):
        supplier, other, customer = self.supplier, self.other, self.customer
        self.whole_year(
            *(row("620505", 100 * M, 0, supplier), row("220505", 40 * M, 40 * M, supplier)),
            *(row("421040", 0, M, supplier), row("613005", 50 * M, 0, other), row("429581", 0, 3, other)),
            *(row("413505", 0, 9 * M, customer), row("613505", 7 * M, 0, customer), row("111005", 0, 2 * M, customer)),
        )
        found = {key[1]: own["pago"] for key, own in figures(self.report("1001")).items()}
        self.assertEqual(found, {number(supplier): 100 * M, number(other): 50 * M, number(customer): 2 * M})

    def test_a_plants_depreciation_that_is_carried_to_stock_was_bought_from_nobody(self):
        self.whole_year(
            *(row("140505", 20 * M, 0, self.supplier), row("140505", 0, 20 * M), row("710505", 20 * M, 20 * M)),
            *(row("736005", 5 * M, 5 * M), row("143005", 25 * M, 25 * M), row("612005", 25 * M)),
        )
        self.gives("1001", {("5007", self.supplier): {"pago": 20 * M}})

    def test_stock_bought_from_nobody_is_not_lost_among_what_was_sold(self):
        sold = row("413505", 0, 100 * M, self.customer), row("613505", 60 * M, 0, self.customer)
        self.whole_year(*sold, row("143505", 50 * M, 60 * M), row("143505", 20 * M, 0, self.supplier))
        self.assertIn("50.000.000", self.error("1001", "no_party").message)

    def test_a_file_that_opens_with_other_expenses_than_the_year_had_says_so(self):
        self.load(row("511035", 12 * M, 0, self.supplier))
        later = row("511035", 5 * M, 0, self.supplier)._replace(opening=15 * M)
        self.whole_year(later, first=date(YEAR, 7, 1))
        report = self.gives("1001", {("5002", self.supplier): {"pago": 17 * M}}, ["balance_opens_otherwise"])
        self.assertIn("5110: $ 12.000.000 / $ 15.000.000", " ".join(report.issue_ids.mapped("message")))

    def test_an_account_in_one_bank_never_goes_under_another(self):
        lender = self.partner("Banco de Bogotá SA")
        for name in ("Davivienda cta cte Bogotá", "Bancolombia ahorros 1234", "Banco de Occidente Bogotá"):
            balance = self.whole_year(row("111005", 30 * M, 0, lender, name), row("210505", 0, 30 * M, lender))
            self.assertEqual(len(issues(self.report("1012"), "error")), 1, name)
            balance.unlink()

    def test_what_names_nobody_is_an_error_until_its_row_is_given_a_third_party(self):
        self.whole_year(row("513505", 3 * M), row("513505", M, 0, self.other))
        self.rows_of(self.error("1001", "no_party")).partner_id = self.supplier
        self.gives("1001", {("5004", self.supplier): {"pago": 3 * M}, ("5004", self.other): {"pago": M}})

    def test_a_base_that_no_rate_shows_is_asked_for(self):
        self.whole_year(row("413505", 0, 100 * M, self.customer), row("135515", 1_234_000, 0, self.customer))
        key = ("1302", self.customer)
        report = self.gives("1003", {key: {"valor": 100 * M, "ret": 1_234_000}}, ["balance_base_assumed"])
        rows = self.rows_of(report.issue_ids.filtered(lambda issue: issue.cause == "balance_base_assumed"))
        rows.account_id.rate = 2.5
        self.assertTrue(report.with_context(lang="en_US")._outdated())
        self.gives("1003", {key: {"valor": 49_360_000, "ret": 1_234_000}})

    def test_vat_takes_returns_by_their_accounts_or_rates_and_a_single_account_by_who_is_named(self):
        supplier, customer = self.supplier, self.customer
        dealt = row("143505", 10 * M, M, supplier), row("413505", 0, 20 * M, customer), row("417505", M, 0, customer)
        returned = row("24082001", 190_000, 0, customer, "IVA devolución en ventas")
        settled = row("240805", 3_800_000, 0, TAX_OFFICE)
        apart = row("240810", 1_900_000, 190_000, supplier), row("240805", 0, 3_800_000, customer), returned, settled
        one = [row("240801", 1_900_000, 190_000, supplier), row("240801", 190_000, 3_800_000, customer)]
        for rows, said in ((apart, []), (one, ["balance_mixed_vat"])):
            balance = self.whole_year(*dealt, *rows)
            self.gives("1005", {supplier: {"vimp": 1_900_000}, customer: {"ivade": 190_000}}, said)
            self.gives("1006", {supplier: {"iva": 190_000}, customer: {"imp": 3_800_000}}, said)
            balance.unlink()

    def test_a_contractors_fees_are_in_2276_alone_and_what_the_company_bears_is_assumed(self):
        fees = row("511035", 30 * M, 0, self.ana), row("236505", 0, M, self.ana)
        borne = row("511035", 5 * M, 0, self.supplier), row("531520", 550_000, 0, self.supplier)
        self.whole_year(*fees, *borne, row("236515", 0, 550_000, self.supplier))
        self.gives("1001", {("5002", self.supplier): {"pago": 5 * M, "reta": 550_000}})
        self.gives("2276", {self.ana: {"paho": 30 * M, "tingbtp": 30 * M, "vare": M}})

    def test_a_long_report_takes_it_in_batches(self):
        parties = [self.partner(f"Proveedor {place} SAS") for place in range(8)]
        self.whole_year(*(row("513505", M, 0, party) for party in parties))
        self.env["ir.config_parameter"].sudo().set_param("l10n_co_exogena.batch_size", "1")
        self.gives("1001", {("5004", party): {"pago": M} for party in parties})
