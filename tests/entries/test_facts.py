"""The books as facts and tax links, and the rule that takes each, with no report."""

from collections import Counter
from decimal import Decimal

from odoo.addons.l10n_co_exogena.ledger import facts

from ..common import FEES_11, FIRST, ICA, LAST, MID_YEAR, VAT_19, figures, number
from .common import CASH, LAST_YEAR, LATER, EntriesCase, M


class TestFacts(EntriesCase):
    def books(self):
        return self.env["l10n_co_exogena.books"].sudo()._open(self.company.sudo(), FIRST, LAST)

    def test_each_tax_has_its_date_base_and_rate_on_a_bill_a_typed_entry_or_a_payment(self):
        self.bill(self.supplier, ("511000", 10 * M, VAT_19, FEES_11, ICA), ("513500", 5 * M))
        self.entry(("513500", 2 * M, self.other), ("236800", -13_800, self.other), (CASH, -1_986_200), day=LATER)
        self.pay(self.sale(self.customer, ("413500", M), day=LAST_YEAR), 975_000, "135515")
        found = {
            (link.tax.party, link.tax.part.subject.name): (link.tax.day, link.base, link.rate)
            for link in facts.tax_links(self.books())
        }
        expected = {
            (self.supplier.id, "VAT"): (MID_YEAR, 10 * M, 19),
            (self.supplier.id, "INCOME_TAX_WITHHELD"): (MID_YEAR, 10 * M, 11),
            (self.supplier.id, "LOCAL_WITHHELD"): (MID_YEAR, 10 * M, Decimal("0.966")),
            (self.other.id, "LOCAL_WITHHELD"): (LATER, 2 * M, Decimal("0.69")),
            (self.customer.id, "INCOME_TAX_SUFFERED"): (LATER, M, 2.5),
        }
        self.assertEqual(found, expected)

    def test_facts_and_their_rules_give_the_payments_of_1001(self):
        self.rule("1001", "5135", "5016", partner_id=self.other.id)
        self.rule("1001", "5120", "5003", tax_id=self.tax(FEES_11).id)
        self.bill(self.other, ("513500", 3 * M))
        self.change_account(
            self.bill(self.supplier, ("610000", 10 * M), ("512000", 2 * M)).invoice_line_ids[0], "513500"
        )
        self.bill(self.supplier, ("512000", 4 * M, FEES_11))
        self.entry(("143500", 6 * M), ("220500", -6 * M, self.supplier), ("613500", M), ("143000", -M))
        report, found = self.report("1001"), Counter()
        reader = self.env["l10n_co_exogena.source.ledger"].sudo()._reader(report.sudo(), {})
        for fact in facts.facts(reader.books):
            if fact.counts and (rule := reader.scope.rules.rule_for(fact)).column == "pago":
                found[rule.concept, number(self.env["res.partner"].browse(fact.party))] += fact.amount
        paid = {"5004": 10 * M, "5005": 2 * M, "5003": 4 * M, "5007": 6 * M}
        expected = {("5016", number(self.other)): 3 * M} | {(code, self.supplier_nit): n for code, n in paid.items()}
        self.assertEqual(+found, expected)
        self.assertEqual({key: amounts["pago"] for key, amounts in figures(report).items()}, expected)
