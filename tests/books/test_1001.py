"""Format 1001: which concept and column each posted amount ends in."""

from datetime import date
from decimal import Decimal

from odoo import Command

from ..common import (
    FEES_10,
    FEES_11,
    ICA,
    LAST,
    PURCHASES_2_5,
    SERVICES_4,
    VAT_19,
    VAT_WITHHELD,
    ExogenaCase,
    figures,
    issues,
    left_out_rows,
    number,
    records,
    with_digit,
)


class TestAmounts(ExogenaCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.supplier = cls.partner()
        cls.nit = number(cls.supplier)

    def report(self, name="1001", **values):
        return self.run_wizard(name, **values)

    def assertFigures(self, expected, causes=()):
        report = self.report()
        self.assertEqual(figures(report), {(concept, self.nit): amounts for concept, amounts in expected.items()})
        self.assertEqual(issues(report), sorted(causes))
        return report

    def vat_as_cost(self):
        return self.env["account.tax"].create({"name": "IVA mayor valor", "type_tax_use": "purchase", "amount": 19})

    def test_each_withholding_lands_on_the_payment_that_caused_it(self):
        lines = ("511000", 1_000_000, FEES_11), ("513500", 2_000_000, SERVICES_4), ("519500", 1_000_000, PURCHASES_2_5)
        self.bill(self.supplier, *lines)
        self.assertFigures(
            {
                "5002": {"pago": 1_000_000, "retp": 110_000},
                "5004": {"pago": 2_000_000, "retp": 80_000},
                "5016": {"pago": 1_000_000, "retp": 25_000},
            }
        )

    def test_one_tax_line_is_shared_among_its_bases(self):
        self.bill(
            self.supplier, ("513500", 1_000_000, SERVICES_4), ("512000", 3_000_000, SERVICES_4), ("511000", 500_000)
        )
        self.assertFigures(
            {
                "5002": {"pago": 500_000},
                "5004": {"pago": 1_000_000, "retp": 40_000},
                "5005": {"pago": 3_000_000, "retp": 120_000},
            }
        )

    def test_a_small_payment_with_a_withholding_is_named(self):
        self.bill(self.supplier, ("511000", 100_000, FEES_10))
        self.assertFigures({"5002": {"pago": 100_000, "retp": 10_000}})

    def test_paying_dian_self_withholding_and_ica_are_not_reported(self):
        self.bill(self.supplier, ("513500", 2_000_000, SERVICES_4, ICA))
        self.entry(("236525", 80_000, self.supplier), ("110505", -80_000))
        self.entry(("135515", 55_000), ("236575", -55_000))
        report = self.assertFigures({"5004": {"pago": 2_000_000, "retp": 80_000}})
        left_out = {line.reason: line.total for line in left_out_rows(report)}
        self.assertEqual(left_out, {"paid_to_dian": -80_000, "self_withholding": 55_000, "local_tax": 19_320})

    def test_paying_dian_with_interest_and_rounding_takes_nothing_back(self):
        dian = self.env.ref("l10n_co_exogena.partner_dian")
        self.bill(self.supplier, ("513500", 2_007_500, SERVICES_4))
        self.entry(("236525", 80_300, dian), ("530520", 200_300, dian), ("530520", -300, dian), ("110505", -280_300))
        report = self.report()
        self.assertEqual(figures(report)["5006", "800197268"], {"pnded": 200_000})
        self.assertEqual(issues(report), [])

    def test_sweeping_withholdings_into_one_account_adds_nothing(self):
        self.bill(self.supplier, ("513500", 2_000_000, SERVICES_4))
        self.entry(("236525", 80_000, self.supplier), ("236595", -80_000, self.env.ref("l10n_co_exogena.partner_dian")))
        self.assertFigures({"5004": {"pago": 2_000_000, "retp": 80_000}})

    def test_a_manual_withholding_is_shared_among_its_own_partys_lines(self):
        other = self.partner("Otro SAS")
        self.entry(
            ("511000", 1_000_000, self.supplier),
            ("513500", 3_000_000, self.supplier),
            ("512000", 5_000_000, other),
            ("236540", -200_000, self.supplier),
            ("110505", -8_800_000),
        )
        self.assertEqual(
            figures(self.report()),
            {
                ("5002", self.nit): {"pago": 1_000_000, "retp": 50_000},
                ("5004", self.nit): {"pago": 3_000_000, "retp": 150_000},
                ("5005", number(other)): {"pago": 5_000_000},
            },
        )

    def test_a_reversed_manual_entry_takes_its_withholding_back(self):
        lines = ("511000", 1_000_000, self.supplier), ("236515", -100_000, self.supplier), ("110505", -900_000)
        self.entry(*lines)
        self.reverse(self.entry(*lines))
        self.assertFigures({"5002": {"pago": 1_000_000, "retp": 100_000}})

    def test_reversals_of_reversals_take_turns(self):
        self.bill(self.supplier, ("511000", 2_000_000, FEES_10))
        move = self.entry(
            ("511000", 1_000_000, self.supplier), ("236515", -70_000, self.supplier), ("110505", -930_000)
        )
        for stands in (False, True, False, True):
            move = self.reverse(move)
            expected = {"pago": 3_000_000, "retp": 270_000} if stands else {"pago": 2_000_000, "retp": 200_000}
            self.assertFigures({"5002": expected})

    def test_a_withholding_alone_stands_again_when_its_reversal_is_reversed(self):
        self.reverse(self.reverse(self.entry(("220500", 70_000, self.supplier), ("236530", -70_000, self.supplier))))
        report = self.report()
        self.assertEqual(figures(report), {("5005", self.nit): {"retp": 70_000}})

    def test_a_withholding_with_no_payment_takes_its_accounts_concept(self):
        self.entry(("220500", 70_000, self.supplier), ("236530", -70_000, self.supplier))
        self.assertFigures({"5005": {"retp": 70_000}}, ["withholding_alone"])

    def test_the_share_withheld_on_an_advance_joins_the_payment_and_does_not_inflate_it(self):
        self.bill(self.supplier, ("511000", 1_000_000, SERVICES_4), ("133000", 3_000_000, SERVICES_4))
        self.assertFigures({"5002": {"pago": 1_000_000, "retp": 160_000}})

    def test_vat_withheld_goes_by_where_the_party_is(self):
        abroad = self.partner("Cloud Inc", "98-7650001", country_id=self.env.ref("base.us").id)
        for partner in (self.supplier, abroad):
            self.bill(partner, ("513500", 1_000_000, VAT_19, VAT_WITHHELD))
        self.assertEqual(
            figures(self.report()),
            {
                ("5004", self.nit): {"pago": 1_000_000, "comun": 28_500},
                ("5004", "987650001"): {"pago": 1_000_000, "ndom": 28_500},
            },
        )

    def test_credit_notes_net_and_a_negative_result_is_a_warning(self):
        other = self.partner("Solo Nota SAS")
        self.bill(self.supplier, ("513500", 1_000_000))
        self.invoice("in_refund", self.supplier, ("513500", 300_000))
        self.invoice("in_refund", other, ("513500", 400_000))
        report = self.assertFigures({"5004": {"pago": 700_000}}, ["negative"])
        self.assertEqual(report.issue_ids.partner_id, other)

    def test_a_credit_note_of_last_years_bill_is_a_refund(self):
        self.reverse(self.bill(self.supplier, ("513500", 1_000_000, SERVICES_4), day=date(2025, 11, 5)))
        self.assertFigures({"5028": {"pago": 1_000_000, "retp": 40_000}})

    def test_reversing_that_credit_note_takes_the_refund_back(self):
        self.bill(self.supplier, ("513500", 300_000))
        credit_note = self.reverse(self.bill(self.supplier, ("513500", 1_000_000, SERVICES_4), day=date(2025, 11, 5)))
        reversal = self.reverse(credit_note)
        self.assertFigures({"5004": {"pago": 300_000}})
        self.reverse(reversal)
        self.assertFigures({"5004": {"pago": 300_000}, "5028": {"pago": 1_000_000, "retp": 40_000}})

    def test_reversing_last_years_credit_note_is_a_payment_of_this_year(self):
        bill = self.bill(self.supplier, ("513500", 1_000_000, SERVICES_4), day=date(2025, 11, 5))
        self.reverse(self.reverse(bill, day=date(2025, 12, 1)))
        self.assertFigures({"5004": {"pago": 1_000_000, "retp": 40_000}})

    def test_the_closing_entry_is_left_out(self):
        self.bill(self.supplier, ("513500", 5_000_000))
        self.entry(("513500", -5_000_000, self.supplier), ("590500", 5_000_000), day=LAST)
        self.assertFigures({"5004": {"pago": 5_000_000}})

    def test_an_entry_that_also_corrects_retained_earnings_is_no_closing(self):
        self.entry(("513500", 500_000, self.supplier), ("370500", 200_000), ("110505", -700_000))
        self.assertFigures({"5004": {"pago": 500_000}})

    def test_only_purchases_of_stock_and_assets_are_payments(self):
        self.bill(self.supplier, ("143500", 10_000_000))
        self.entry(("613500", 6_000_000, self.partner("Cliente SAS")), ("143500", -6_000_000))
        self.entry(("143500", 4_000_000), ("311500", -4_000_000))
        self.entry(("516000", 900_000), ("159200", -900_000))
        self.assertFigures({"5007": {"pago": 10_000_000}}, ["assets_contributed"])

    def test_a_bill_on_the_default_account_is_a_purchase(self):
        self.bill(self.supplier, (None, 800_000))
        self.assertFigures({"5007": {"pago": 800_000}}, ["what_was_bought"])

    def test_a_partly_deductible_line_keeps_its_own_concept(self):
        self.bill(self.supplier, ("513500", 1_000_000, VAT_19, {"deductible_amount": 60}))
        self.assertFigures({"5004": {"pago": 600_000, "pnded": 400_000, "inded": 76_000}})
        self.assertEqual(figures(self.report("1005")), {self.nit: {"vimp": 114_000}})
        self.assertEqual(figures(self.report("1001_v7")), {("5004", self.nit): {"pag": 600_000, "ded": 476_000}})

    def test_a_partly_deductible_line_with_a_withholding_warns(self):
        self.bill(self.supplier, ("513500", 1_000_000, VAT_19, SERVICES_4, {"deductible_amount": 60}))
        self.assertEqual(issues(self.report()), ["netted_withholding"])

    def test_vat_with_no_account_is_cost_and_not_payment(self):
        vat = self.vat_as_cost()
        self.bill(
            self.supplier,
            ("513500", 1_000_000, vat),
            ("511000", 2_000_000, vat, {"l10n_co_exogena_non_deductible": True}),
            ("539500", 100_000, vat),
        )
        self.assertFigures(
            {
                "5002": {"pnded": 2_000_000, "inded": 380_000},
                "5004": {"pago": 1_000_000, "ided": 190_000},
                "5016": {"pnded": 100_000, "inded": 19_000},
            }
        )

    def test_vat_on_an_expense_account_of_its_own_follows_its_base(self):
        vat = self.vat_as_cost()
        vat.repartition_line_ids.filtered(lambda line: line.repartition_type == "tax").account_id = self.account(
            "511570"
        )
        self.bill(self.supplier, ("513500", 1_000_000, vat))
        self.assertFigures({"5004": {"pago": 1_000_000, "ided": 190_000}})

    def test_a_group_of_taxes_is_followed_to_its_bases(self):
        children = self.tax(VAT_19) | self.tax(SERVICES_4)
        values = {
            "name": "Servicios",
            "type_tax_use": "purchase",
            "amount_type": "group",
            "children_tax_ids": children.ids,
        }
        self.bill(self.supplier, ("512000", 1_000_000, self.env["account.tax"].create(values)))
        self.assertFigures({"5005": {"pago": 1_000_000, "retp": 40_000}})

    def test_the_simple_regime_reports_everything_as_non_deductible(self):
        self.settings(all_non_deductible=True)
        self.bill(self.supplier, ("513500", 1_000_000, self.vat_as_cost()))
        self.assertFigures({"5004": {"pnded": 1_000_000, "inded": 190_000}})

    def test_foreign_currency_is_reported_in_pesos(self):
        usd = self.env.ref("base.USD").sudo()
        usd.write(
            {
                "active": True,
                "rate_ids": [Command.create({"name": "2026-01-01", "rate": 1 / 4000, "company_id": self.company.id})],
            }
        )
        self.bill(
            self.supplier, ("513500", 1000, SERVICES_4), ("511000", 500, {"deductible_amount": 60}), currency_id=usd.id
        )
        self.assertFigures(
            {"5002": {"pago": 1_200_000, "pnded": 800_000}, "5004": {"pago": 4_000_000, "retp": 160_000}}
        )

    def test_exchange_losses_and_amortisation_go_under_the_filer(self):
        self.entry(("530525", 50_000, self.supplier), ("516500", 30_000), ("110505", -80_000))
        expected = {("5088", "901555000"): {"pago": 50_000}, ("5019", "901555000"): {"pago": 30_000}}
        self.assertEqual(figures(self.report()), expected)

    def test_a_longer_puc_needs_no_configuration(self):
        self.company.sudo().expense_currency_exchange_account_id = self.account("53052501")
        accounts = {"51102501": "5002", "52950501": "5003", "52355001": "5004", "53052001": "5006", "53050501": "5016",
                    "51057201": "5010", "52056901": "5011", "51057001": "5012", "53952501": "5013", "51150501": "5015",
                    "15280501": "5008", "17052001": "5035"}  # fmt: skip
        self.bill(self.supplier, *((code, 200_000) for code in accounts))
        self.bill(self.person(), ("51050601", 900_000))
        self.assertFigures(
            {code: {"pnded" if code in ("5013", "5035") else "pago": 200_000} for code in accounts.values()},
            ["interest_paid"],
        )

    def test_sums_come_before_rounding_half_up(self):
        self.bill(self.supplier, ("513500", 200_000.25), ("514500", 200_000.25), ("511000", 200_000.49))
        report = self.assertFigures({"5002": {"pago": 200_000}, "5004": {"pago": 400_001}})
        self.assertAlmostEqual(sum(report.reconciliation_ids.mapped("rounding")), -0.01)

    def test_amounts_keep_digits_that_a_float_would_lose(self):
        self.manual_line("1001", "5004", "pago", self.supplier, Decimal(120_000_000_000_000_001))
        self.bill(self.supplier, ("513500", 1))
        self.assertFigures({"5004": {"pago": 120_000_000_000_000_002}})

    def test_only_posted_items_of_the_period_count(self):
        self.bill(self.supplier, ("513500", 200_000), day=LAST)
        self.bill(self.supplier, ("513500", 300_000), day=date(2027, 1, 1))
        self.bill(self.supplier, ("513500", 400_000), day=date(2025, 12, 31))
        self.bill(self.supplier, ("513500", 500_000)).button_draft()
        self.assertFigures({"5004": {"pago": 200_000}})

    def test_the_opening_entry_and_what_the_user_marks_are_left_out(self):
        journal = self.env["account.journal"].create(
            {"name": "NIIF", "type": "general", "l10n_co_exogena_left_out": True}
        )
        lines = ("513500", 1_000_000, self.supplier), ("110505", -1_000_000)
        self.company.sudo().account_opening_move_id = self.entry(*lines, day=date(2026, 1, 1))
        self.entry(*lines, journal_id=journal.id)
        marked = self.entry(*lines)
        marked.l10n_co_exogena_left_out = True
        self.reverse(marked)
        self.bill(self.supplier, ("513500", 700_000, {"l10n_co_exogena_left_out": True}), ("513500", 200_000))
        self.assertFigures({"5004": {"pago": 200_000}})

    def test_an_items_own_fields_can_be_set_in_a_locked_period(self):
        shop = self.partner("Ferretería SAS")
        bill = self.bill(self.supplier, ("513500", 1_000_000, VAT_19, SERVICES_4), day=date(2026, 3, 1))
        self.company.sudo().write({"fiscalyear_lock_date": date(2026, 3, 31), "tax_lock_date": date(2026, 3, 31)})
        values = {"l10n_co_exogena_partner_id": shop.id, "l10n_co_exogena_concept_id": self.concept("1001", "5055").id}
        bill.invoice_line_ids.write(values | {"l10n_co_exogena_non_deductible": True})
        self.assertEqual(figures(self.report()), {("5055", number(shop)): {"pnded": 1_000_000, "retp": 40_000}})
        self.assertEqual(figures(self.report("1005")), {number(shop): {"vimp": 190_000}})
        self.assertEqual(figures(self.report("1009"))["2201", self.nit], {"sal": 1_150_000})

    def test_an_items_own_concept_brings_in_an_account_with_no_rule(self):
        concept = {"l10n_co_exogena_concept_id": self.concept("1001", "5029").id}
        self.bill(self.supplier, ("133000", 900_000, concept), ("133000", 500_000))
        self.assertFigures({"5029": {"pago": 900_000}})

    def test_the_most_specific_rule_wins_and_the_companys_own_breaks_a_tie(self):
        special = self.partner("Especial SAS")
        self.rule("1001", "51", "5016")
        self.rule("1001", "5120", "5075")
        self.rule("1001", "5135", "5056", year_to=2025)
        self.rule("1001", "5", "5027", partner_id=special.id)
        self.rule("1001", "5135", "5002", tax_id=self.tax(FEES_11).id)
        self.bill(self.supplier, ("513500", 200_000), ("512000", 300_000), ("513500", 1_000_000, FEES_11))
        self.bill(special, ("513500", 400_000))
        self.assertEqual(
            figures(self.report()),
            {
                ("5004", self.nit): {"pago": 200_000},
                ("5075", self.nit): {"pago": 300_000},
                ("5002", self.nit): {"pago": 1_000_000, "retp": 110_000},
                ("5027", number(special)): {"pago": 400_000},
            },
        )

    def test_a_withholding_borne_by_the_company_needs_a_rule(self):
        self.rule("1001", "531520", "5016", "reta")
        self.entry(("511000", 1_000_000, self.supplier), ("531520", 100_000, self.supplier), ("110505", -1_100_000))
        self.assertFigures({"5002": {"pago": 1_000_000, "reta": 100_000}})

    def test_an_account_that_no_rule_covers_is_a_warning_even_once_closed(self):
        self.bill(self.supplier, ("527000", 450_000), ("513500", 200_000))
        self.entry(("527000", -450_000), ("590500", 450_000), day=LAST)
        issue = self.assertFigures({"5004": {"pago": 200_000}}, ["uncovered"]).issue_ids
        self.assertIn("527000", issue.message)
        self.assertIn("$ 450.000", issue.message)
        self.assertEqual(issue.action_open()["context"]["default_account_prefix"], "527000")

    def test_an_expense_with_no_party_is_an_error_that_opens_the_item(self):
        entry = self.entry(("519500", 900_000), ("110505", -900_000))
        report = self.report()
        self.assertEqual((report.state, issues(report, "error"), records(report)), ("computed", ["no_party"], []))
        self.assertIn(entry.name, report.issue_ids.message)
        action = report.issue_ids.action_open()
        self.assertEqual((action["res_model"], action["res_id"]), ("account.move.line", entry.line_ids[0].id))

    def test_an_accrual_with_no_party_and_its_reversal_need_none(self):
        self.reverse(self.entry(("519500", 900_000), ("260500", -900_000)))
        self.assertEqual(issues(self.report()), ["nothing_to_report"])

    def test_branches_file_with_head_office_and_other_nits_alone(self):
        branch = self.new_company("Sucursal Cali", parent_id=self.company.id)
        twin = self.new_company("Sucursal Pasto", self.company.vat, parent_id=self.company.id)
        own_nit = self.new_company("Filial", with_digit(901_555_002), parent_id=self.company.id)
        sister = self.new_company("Hermana SAS", with_digit(901_555_001))
        self.allow(branch, twin, own_nit, sister)
        for company, amount in (
            (self.company, 100_000),
            (branch, 60_000),
            (twin, 40_000),
            (own_nit, 900_000),
            (sister, 70_000),
        ):
            self.bill(self.supplier, ("513500", amount), company=company)
        self.assertFigures({"5004": {"pago": 200_000}})
        self.assertEqual(self.report(company_id=branch.id).company_id, self.company)
        wizard = self.wizard("1001", company_id=own_nit.id)
        wizard.action_generate()
        report = wizard.with_company(own_nit).report_ids
        self.assertEqual(figures(report), {("5004", self.nit): {"pago": 900_000}})
