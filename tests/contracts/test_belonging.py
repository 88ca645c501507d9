"""Which items are under a contract: by analytic account, journal or choice, and those that follow them."""

import random
from collections import Counter
from datetime import date

from ..common import FEES_11, PURCHASES_2_5, SALE_VAT_19, SERVICES_4, VAT_19, YEAR, records
from ..entries.common import CASH, LAST_YEAR, M
from .common import FIELD, ContractCase

# Each format of the filer's, that of a contract, and their columns side by side.
PAIRS = {
    ("1001", "5247"): {"pago": "pago", "retp": "reprar"},
    ("1007", "5248"): {"ibru": "ibure", "dred": "dred"},
    ("1005", "5249"): {"vimp": "ivad", "ivade": "ivar"},
    ("1006", "5250"): {"imp": "ivag", "iva": "ivar"},
    ("1008", "5251"): {"sal": "saldos"},
    ("1009", "5252"): {"sal": "saldos"},
}


def on(account, percent=100):
    return {"analytic_distribution": {str(account.id): percent}}


class TestBelonging(ContractCase):
    def theirs(self, expected, said=()):
        return self.shared("5247", {(code, self.supplier, self.first): own for code, own in expected.items()}, said)

    def owes(self, theirs, own, said=()):
        self.shared("5252", {("2240", self.supplier, self.first): {"saldos": theirs}} if theirs else {}, said)
        found = {each["nid"]: int(each["sal"]) for each in records(self.report("1009")) if each["cpt"] == "2201"}
        self.assertEqual(found, {self.supplier_nit: own} if own else {})
        self.assertFalse(self.report("1008").record_count)

    def test_a_distribution_splits_an_item_and_its_taxes_debt_and_payment_follow(self):
        account = self.analytic()
        self.sole(analytic_account_id=account.id)
        lines = ("511095", 10 * M, FEES_11, VAT_19, on(account, 60)), ("620505", 20 * M, PURCHASES_2_5, VAT_19)
        bill = self.bill(self.supplier, *lines)
        self.theirs({"5002": {"pago": 6 * M, "reprar": 660_000}})
        self.paid({"5002": {"pago": 4 * M, "retp": 440_000}, "5007": {"pago": 20 * M, "retp": 500_000}})
        self.shared("5249", {(self.supplier, self.first): {"ivad": 1_140_000}})
        self.check("1005", {self.supplier: {"vimp": 4_560_000}})
        self.owes(6_480_000, 27_620_000)
        self.pay(bill, 17_050_000)
        self.owes(3_240_000, 13_810_000)

    def test_a_typed_withholding_follows_the_line_that_its_rate_fits(self):
        lines = ("511095", 10 * M), ("620505", 20 * M), ("236515", -1_100_000), ("220500", -28_900_000)
        entry = self.entry(*((*line, self.supplier) for line in lines))
        self.item(entry, "511095")[FIELD] = self.sole()
        self.theirs({"5002": {"pago": 10 * M, "reprar": 1_100_000}})
        self.paid({"5007": 20 * M})
        self.owes(8_900_000, 20 * M)

    def test_a_journal_is_the_contracts_between_its_dates_and_a_choice_wins(self):
        journal = self.env["account.journal"].create({"name": "Obra", "code": "OBR", "type": "general"})
        self.sole(journal_ids=journal.ids, date_from=date(YEAR, 3, 1), date_to=date(YEAR, 9, 30))
        other = self.contract({self.second: 100})
        for size, month, more in ((1, 2, {}), (2, 5, {}), (4, 10, {}), (8, 6, {FIELD: other.id})):
            self.bought("513595", size * M, day=date(YEAR, month, 5), journal_id=journal.id, **more)
        paid = {("5004", self.supplier, who): {"pago": size * M} for who, size in ((self.first, 2), (self.second, 8))}
        self.shared("5247", paid)
        self.paid({"5004": 5 * M})

    def test_reversals_credit_notes_and_reclassifications_follow_a_bill_that_is_marked_afterwards(self):
        kept, undone = (self.bill(self.supplier, ("620500", size * M, SERVICES_4)) for size in (10, 3))
        self.reverse(undone)
        note = self.invoice("in_refund", self.supplier, ("513595", M, SERVICES_4))
        (kept | note).line_ids.filtered(lambda item: item.display_type == "payment_term").reconcile()
        self.change_account(kept.invoice_line_ids, "513595")
        self.bill(self.supplier, ("513595", 5 * M))
        (kept | undone)[FIELD] = self.sole()
        self.theirs({"5004": {"pago": 9 * M, "reprar": 360_000}})
        self.paid({"5004": 5 * M})
        self.owes(8_640_000, 5 * M)

    def test_one_payment_settles_last_years_bill_of_the_contract_and_one_of_the_companys(self):
        theirs = self.bill(self.supplier, ("513595", 10 * M), day=LAST_YEAR, **{FIELD: self.sole().id})
        self.pay(theirs | self.bill(self.supplier, ("513595", 4 * M)), 12 * M)
        self.owes(0, 2 * M)

    def test_a_payment_that_is_not_reconciled_is_taken_to_settle_it_and_says_so(self):
        self.bought("513595", 10 * M, **{FIELD: self.sole().id})
        payment = self.entry(("220500", 4 * M, self.supplier), (CASH, -4 * M))
        self.owes(6 * M, 0, ["settles_contract"])
        payment[FIELD] = self.env["l10n_co_exogena.contract"].search([])
        self.owes(6 * M, 0)

    def sums(self):
        found = Counter()
        for codes, columns in PAIRS.items():
            for place, code in enumerate(codes):
                report = self.report(code)
                self.assertFalse(report.error_count, report.issue_ids.mapped("message"))
                for record in records(report):
                    found.update(
                        {(codes, record["nid"], pair[0]): int(record[pair[place]]) for pair in columns.items()}
                    )
        return +found

    def test_random_books_add_up_to_the_same_with_and_without_contracts(self):
        dice, accounts = random.Random(28), [self.analytic(), self.analytic()]
        suppliers, customers, moves = (self.supplier, self.other), (self.customer, self.bank), []
        for _ in range(24):
            is_sale = dice.random() < 0.4
            kinds = [("413500", SALE_VAT_19)] if is_sale else [("511095", FEES_11, VAT_19), ("513595", SERVICES_4)]
            lines = [
                (
                    code,
                    dice.randrange(7, 900) * 100_000,
                    *taxes,
                    dice.choice([{}, on(dice.choice(accounts), dice.choice((100, 33.33, 70)))]),
                )
                for code, *taxes in dice.choices(kinds, k=dice.randrange(1, 4))
            ]
            move = (self.sale if is_sale else self.bill)(dice.choice(customers if is_sale else suppliers), *lines)
            moves.append(move)
            if (then := dice.random()) < 0.4:
                self.pay(move, dice.choice((None, 500_001)))
            elif then < 0.55:
                self.reverse(move)
        without = self.sums()
        shares = {self.first: 33.33, self.second: 41.5, self.ana: 25.17}
        contracts = [
            self.contract(shares, analytic_account_id=accounts[0].id),
            self.sole(analytic_account_id=accounts[1].id),
        ]
        for move in dice.sample(moves, 4):
            move[FIELD] = dice.choice(contracts)
        self.assertEqual(self.sums(), without)
        self.assertTrue(all(self.report(code).record_count for _, code in PAIRS))
