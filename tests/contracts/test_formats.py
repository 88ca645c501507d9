"""What goes to 5247 to 5252, and what that leaves in the filer's own formats."""

from datetime import date

from odoo.exceptions import ValidationError

from ..common import (
    FEES_11,
    SALE_VAT_19,
    SERVICES_4,
    VAT_19,
    VAT_WITHHELD,
    YEAR,
    figures,
    header,
    issues,
    number,
    records,
    roots,
    with_digit,
)
from ..entries.common import CASH, LAST_YEAR, M, year
from ..reconciled import DIAN, FILER, POOL, left_out
from .common import FIELD, ContractCase


class TestFormats(ContractCase):
    def test_a_bill_and_a_sale_go_to_the_six_formats_by_participant_and_leave_the_filers_own(self):
        contract, supplier, customer, first, second = (
            self.contract(),
            self.supplier,
            self.customer,
            self.first,
            self.second,
        )
        self.bill(supplier, ("511095", 10 * M, FEES_11, VAT_19, VAT_WITHHELD), **{FIELD: contract.id})
        self.sale(customer, ("413500", 50 * M, SALE_VAT_19), **{FIELD: contract.id})
        self.bill(supplier, ("513595", 100_000))
        paid = {first: (6 * M, 660_000, 171_000), second: (4 * M, 440_000, 114_000)}
        columns = ("pago", "reprar", "repric")
        report = self.shared(
            "5247", {("5002", supplier, who): dict(zip(columns, own, strict=True)) for who, own in paid.items()}
        )
        self.assertIn("total_on_one_source", issues(report, "warning"))
        self.assertEqual(
            {(each["tcon"], each["ncon"], each["tdopa"]) for each in records(report)}, {("2", "C-1", "31")}
        )
        self.assertEqual(header(roots(report)[0])["ValorTotal"], "10004")
        for name, key, column, whole in (
            ("5248", ("4010", customer), "ibure", 50 * M),
            ("5249", (supplier,), "ivad", 1_900_000),
            ("5250", (customer,), "ivag", 9_500_000),
            ("5251", ("1370", customer), "saldos", 59_500_000),
            ("5252", ("2270", supplier), "saldos", 10_515_000),
        ):
            self.shared(name, {(*key, first): {column: whole * 6 // 10}, (*key, second): {column: whole * 4 // 10}})
        own = self.paid({"5004": 100_000})
        self.assertEqual(left_out(own)["contract"], 11_385_000)
        for name in ("1005", "1006", "1007", "1008"):
            self.check(name, {})
        self.check("1009", {("2201", supplier): {"sal": 100_000}, ("2204", DIAN): {"sal": 8_985_000}})

    def test_rounded_shares_add_up_to_the_whole(self):
        contract = self.contract({self.first: 33.33, self.second: 33.33, self.other: 33.34})
        self.bought("513595", 1_000_001, ("236525", 40_001), **{FIELD: contract.id})
        found = records(self.report("5247"))
        self.assertEqual(sorted(int(each["pago"]) for each in found), [333_300, 333_300, 333_401])
        self.assertEqual(sum(int(each["reprar"]) for each in found), 40_001)

    def test_the_first_version_cannot_tell_two_contracts_apart_and_the_second_does(self):
        for contract in (self.sole(), self.sole()):
            for day in (LAST_YEAR, date(YEAR, 3, 1)):
                self.bought("513595", M, day=day, **{FIELD: contract.id})
        self.shared("5247_v1", {("5004", self.supplier, self.first): {"pago": 2 * M}}, **year(LAST_YEAR))
        self.assertEqual(
            [(each["ncon"], each["pago"]) for each in records(self.report("5247"))],
            [("C-1", "1000000"), ("C-2", "1000000")],
        )

    def test_the_filers_share_goes_to_its_own_formats_in_total(self):
        contract = self.contract({self.company.partner_id: 60, self.second: 40})
        self.bill(self.supplier, ("511095", 10 * M, FEES_11), ("152405", 5 * M), **{FIELD: contract.id})
        self.sale(self.customer, ("413500", 50 * M), **{FIELD: contract.id})
        self.sale(self.other, ("413500", 7 * M))
        self.bought("513595", M, day=LAST_YEAR, **{FIELD: contract.id})
        self.check("1001", {("5103", FILER): {"pago": 9 * M}})
        self.check("1001_v10", {}, **year(LAST_YEAR))
        self.check("1007", {("4005", FILER): {"ibru": 30 * M}, ("4001", self.other): {"ibru": 7 * M}})
        self.assertRecordValues(self.report("1011").record_ids, [{"concept": "1528", "total": 33 * M}])
        self.assertEqual({each["nidpa"] for each in records(self.report("5247"))}, {FILER, number(self.second)})

    def test_a_whole_company_can_be_the_contract(self):
        self.sole(is_whole_company=True)
        self.bought("513595", 10 * M, ("236525", 400_000))
        self.shared("5247", {("5004", self.supplier, self.first): {"pago": 10 * M, "reprar": 400_000}})
        owed = {
            ("2240", self.supplier, self.first): {"saldos": 9_600_000},
            ("2240", DIAN, self.first): {"saldos": 400_000},
        }
        self.shared("5252", owed)
        self.paid({})
        self.check("1009", {})

    def test_rent_collected_under_a_mandate_is_its_income_and_leaves_1647(self):
        own = {FIELD: self.sole().id}
        self.sale(self.customer, ("281505", 12 * M), **own)
        self.entry((CASH, 3 * M), ("281505", -3 * M, self.other), **own)
        self.entry(("281505", 9 * M, self.first), (CASH, -9 * M), **own)
        self.bill(self.supplier, ("281505", M, SERVICES_4), **own)
        earned = {
            ("4040", who, self.first): {"ibure": size} for who, size in ((self.customer, 12 * M), (self.other, 3 * M))
        }
        self.shared("5248", earned)
        self.shared(
            "5247", {("5016", self.supplier, self.first): {"pago": M, "reprar": 40_000}}, ["paid_for_principal"]
        )
        self.assertFalse(self.report("1647").record_count)
        self.check("1009", {("2206", self.first): {"sal": 5 * M}, ("2204", POOL): {"sal": 40_000}})
        self.shared("5252", {("2240", self.supplier, self.first): {"saldos": 960_000}})

    def test_what_is_under_no_contract_goes_as_it_did_before_there_were_any(self):
        self.settings(uses_1647=True)
        for_owner = {"l10n_co_exogena_beneficiary_id": self.other.id}
        self.sale(self.customer, ("281505", 12 * M, for_owner), ("413505", 5 * M))
        self.entry((CASH, 3 * M), ("281505", -3 * M, self.customer, for_owner))
        self.entry(("281505", 9 * M, self.other), (CASH, -9 * M))
        self.bill(self.supplier, ("281505", M, SERVICES_4, for_owner), ("513595", 4 * M, SERVICES_4))
        self.bill(self.second, ("281505", 6 * M, VAT_19, for_owner))
        for code, concept, amount in (("1001", "5005", 2 * M), ("1007", "4002", -M)):
            chosen = {"l10n_co_exogena_concept_id": self.concept(code, concept).id}
            self.entry(("281505", amount, self.first, chosen), (CASH, -amount))

        def amounts(record):
            names = (f"dian_{each.name}" for each in record.report_id.format_id._declaration.amounts)
            return [record.concept, record.number, *(record[name] for name in names)]

        def files():
            reports = (self.report(code) for code in ("1001", "1003", "1005", "1007", "1008", "1009", "1647"))
            return [([*map(amounts, report.record_ids)], issues(report)) for report in reports]

        before = files()
        self.assertTrue(before[-1][0])
        self.sole()
        contract = self.contract({self.company.partner_id: 60, self.second: 40})
        self.assertEqual(files(), before)
        self.sale(self.customer, ("281505", 10 * M), **{FIELD: contract.id})
        for found, earlier in zip(files(), before, strict=True):
            self.assertEqual([each for each in earlier[0] if each not in found[0]], [])

    def test_typed_entries_on_the_principals_money_are_income_returns_payments_or_nothing(self):
        own, customer, first = {FIELD: self.sole().id}, self.customer, self.first
        for size, party in ((-10 * M, customer), (M, customer), (2 * M, self.supplier), (-4 * M, first), (M, None)):
            self.entry(("281505", size, party), (CASH, -size), **own)
        mistaken = self.entry((CASH, 5 * M), ("281505", -5 * M, self.other), **own)
        mistaken._reverse_moves([{"date": mistaken.date}]).action_post()
        self.entry(("281505", 900_000, first), ("415595", -900_000, first), **own)
        self.shared("5248", {("4040", customer, first): {"ibure": 10 * M, "dred": M}})
        self.shared("5247", {("5016", self.supplier, first): {"pago": 2 * M}}, ["paid_for_principal"])
        self.assertEqual(figures(self.report("1007")), {("4001", number(first)): {"ibru": 900_000}})

    def test_clearing_the_tenant_against_the_owner_is_neither_a_return_nor_a_payment(self):
        own, customer, first = {FIELD: self.sole().id}, self.customer, self.first
        self.sale(customer, ("281505", 12 * M), **own)
        self.entry((CASH, 9 * M), ("281505", -9 * M, customer), **own)
        for code in ("238095", "281510", CASH):
            entry = self.entry(("281505", 7 * M, customer), (code, -7 * M, first), **own)
        entry._reverse_moves([{"date": entry.date}]).action_post()
        restored = self.entry(("281505", M, customer), (CASH, -M, first), **own)
        for _ in range(2):
            restored = restored._reverse_moves([{"date": entry.date}])
            restored.action_post()
        self.sale(self.other, ("281505", 5 * M), **own)
        self.entry(("281505", M, self.other), (CASH, -M), **own)
        returned = {("4040", self.other, first): {"ibure": 5 * M, "dred": M}}
        self.shared("5248", {("4040", customer, first): {"ibure": 21 * M}} | returned)
        self.shared("5247", {})

    def test_the_filers_share_counts_once_when_it_books_that_share_as_its_income(self):
        filer = self.company.partner_id
        own = {FIELD: self.contract({filer: 60, self.second: 40}).id}
        self.sale(self.customer, ("281505", 10 * M), **own)
        for marks in ({}, own):
            self.entry(("281505", 3 * M, filer), ("413505", -3 * M, self.customer), **marks)
        self.check("1007", {("4005", FILER): {"ibru": 6 * M}})
        earned = ((FILER, 6 * M), (self.second, 4 * M))
        self.shared("5248", {("4010", self.customer, who): {"ibure": size} for who, size in earned})

    def test_what_one_participant_was_paid_lowers_its_own_balance(self):
        own = {FIELD: self.contract(kind="1").id}
        self.entry((CASH, 10 * M), ("281505", -10 * M, self.customer), **own)
        self.entry(("281505", 6 * M, self.first), (CASH, -6 * M), **own)
        self.check("1009", {("2206", self.second): {"sal": 4 * M}})

    def test_the_filers_share_takes_in_2815_and_no_debts_and_asks_about_manual_lines(self):
        contract = self.contract({self.company.partner_id: 60, self.second: 40})
        own = {FIELD: contract.id}
        self.sale(self.customer, ("281505", 10 * M), **own)
        self.bill(self.supplier, ("281505", M), **own)
        self.entry(("112005", 4 * M), ("130505", -4 * M, self.other), **own)
        self.sale(self.other, ("281505", 7 * M))
        self.check("1007", {("4005", FILER): {"ibru": 6 * M}})
        self.assertRecordValues(self.report("1011").record_ids, [{"concept": "1528", "total": 6 * M}])
        report = self.check("1001", {("5103", FILER): {"pago": 600_000}})
        self.manual_line("5247", "5004", "pago", self.supplier, 5 * M, contract_id=contract.id)
        self.assertTrue(report._outdated())
        self.assertEqual(issues(self.report("1001")), ["own_share_typed"])

    def test_each_workers_contributions_follow_that_workers_pay(self):
        luis, contract = self.luis, self.sole()
        pay = ("510506", 10 * M, self.ana), ("510506", 2 * M, luis)
        owed = ("250505", -9_200_000, self.ana), ("250505", -1_840_000, luis)
        entry = self.entry(*pay, *owed, ("237005", -480_000, self.eps), ("238030", -480_000, self.afp))
        entry.line_ids.filtered(lambda line: line.balance == 10 * M)[FIELD] = contract
        found = {(each["entinfo"], each["pasa"], each["apos"], each["apof"]) for each in records(self.report("2276"))}
        self.assertEqual(found, {("1", "2000000", "80000", "80000"), ("3", "10000000", "400000", "400000")})

    def test_a_reversal_follows_its_bill_item_by_item_whatever_the_journals_dates(self):
        early = self.bill(self.supplier, ("513595", 10 * M), day=date(YEAR, 2, 1))
        mixed = self.bill(self.other, ("513595", 10 * M), ("513595", 5 * M), day=date(YEAR, 2, 1))
        contract = self.sole(journal_ids=early.journal_id.ids, date_from=date(YEAR, 4, 1))
        for bill in (early, mixed):
            day = date(YEAR, 6, 1)
            bill._reverse_moves([{"date": day, "invoice_date": day}]).action_post()
            self.bill(bill.partner_id, ("513595", 30 * M), day=day)
        mixed.invoice_line_ids[0][FIELD] = contract
        self.shared("5247", {("5004", who, self.first): {"pago": 30 * M} for who in (self.supplier, self.other)})
        self.paid({})

    def test_a_contract_in_use_stays_with_its_company(self):
        contract, other = self.contract(), self.new_company("Otra SAS", with_digit(901_555_001))
        self.bought("513595", M, **{FIELD: contract.id})
        with self.assertRaisesRegex(ValidationError, "cannot move"):
            contract.sudo().company_id = other

    def test_income_can_keep_the_concepts_of_1007_and_some_kinds_are_asked_for_their_entitys_number(self):
        contract = self.contract({self.first: 100}, "5", keeps_concepts=True)
        self.sale(self.customer, ("413500", M), **{FIELD: contract.id})
        report = self.shared("5248", {("4001", self.customer, self.first): {"ibure": M}}, ["no_entity_number"])
        contract.entity_number = "700123456"
        self.assertIn("contracts", report._outdated()[report])
        self.assertEqual(records(self.report("5248"))[0]["niespj"], "700123456")

    def test_pay_under_a_contract_names_each_participant_in_2276(self):
        self.payslip("510506", 10 * M, **{FIELD: self.contract().id})
        self.payslip("510506", 2 * M)
        found = [
            (each["entinfo"], each.get("nitpcc"), each["pasa"], each["apos"]) for each in records(self.report("2276"))
        ]
        shares = [("4", number(self.first), "6000000", "240000"), ("4", number(self.second), "4000000", "160000")]
        self.assertEqual(found, [("1", None, "2000000", "80000"), *shares])

    def test_a_participant_with_no_identification_and_shares_that_fall_short_are_errors(self):
        with self.assertRaisesRegex(ValidationError, "add up to 90, not 100"):
            self.contract({self.first: 50, self.second: 40})
        contract = self.contract({self.partner("Sin Número SAS", vat=False): 100})
        self.bought("513595", M, **{FIELD: contract.id})
        self.assertEqual(self.error("5247", "no_number").subject, "Sin Número SAS")
        contract.participant_ids.write({"partner_id": self.first.id, "share": 70})
        self.error("5247", "contract_shares")

    def test_a_company_with_no_contract_is_offered_none_of_it(self):
        self.bought("513595", M)
        filing = self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)
        menu = self.env.ref("l10n_co_exogena.menu_contracts")

        def seen():
            codes = [code for code in filing._yearly_formats().mapped("code") if code.startswith("52")]
            return len(codes), self.company.l10n_co_exogena_has_contracts, bool(menu._filter_visible_menus())

        self.assertEqual(seen(), (0, False, False))
        before = figures(self.report("1001"))
        self.contract()
        self.assertEqual(seen(), (6, True, True))
        self.assertEqual(figures(self.report("1001")), before)

    def test_a_long_report_gives_the_filers_share_in_batches(self):
        own = {FIELD: self.contract({self.company.partner_id: 50, self.second: 50}).id}
        parties = [self.partner(f"Proveedor {place} SAS") for place in range(8)]
        for place, party in enumerate(parties):
            self.bought("513595", M, party=party, **own if place % 2 else {})
        self.env["ir.config_parameter"].sudo().set_param("l10n_co_exogena.batch_size", "1")
        self.check("1001", {("5103", FILER): {"pago": 2 * M}} | {("5004", each): {"pago": M} for each in parties[::2]})
