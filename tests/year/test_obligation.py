"""Why the company is probably obliged, and the formats that its books call for."""

from odoo import Command
from odoo.tools import html2plaintext

from ..common import YEAR
from ..entries.common import CASH, LAST_YEAR, M
from ..evidence.common import EvidenceCase


class TestObligation(EvidenceCase):
    def setUp(self):
        super().setUp()
        self.filing = self.env["l10n_co_exogena.filing"]._of(self.company, YEAR)

    def text(self):
        self.env.invalidate_all()
        return " ".join(html2plaintext(self.filing.obligation).split())

    def test_income_obliges_above_2400_uvt_of_its_own_year_and_before_returns(self):
        self.entry((CASH, 125_698_000), ("413505", -125_698_000, self.customer))
        self.assertRegex(self.text(), "do not show a reason to file, which does not mean that there is none")
        self.entry((CASH, 90 * M), ("417505", 30 * M), ("413505", -120 * M, self.customer), day=LAST_YEAR)
        self.assertRegex(
            self.text(), r"probably obliged.* of 2025 was \$ 120.000.000, above 2.400 UVT \(\$ 119.518.000\)"
        )
        self.assertNotIn("of 2026", self.text())

    def test_a_credit_note_does_not_lower_gross_income(self):
        self.sale(self.customer, ("413500", 130 * M))
        self.sale(self.customer, ("413500", 20 * M), move_type="out_refund")
        self.assertRegex(self.text(), r"of 2026 was \$ 130.000.000")

    def test_a_contract_counts_in_its_own_years_and_what_it_collects_calls_for_no_1647(self):
        participants = [Command.create({"partner_id": self.other.id, "share": 100})]
        contract = self.env["l10n_co_exogena.contract"].create({"participant_ids": participants, "date_to": LAST_YEAR})
        self.assertNotIn("mandate", self.text())
        contract.date_to = False
        self.entry((CASH, M), ("281505", -M, self.customer), l10n_co_exogena_contract_id=contract.id)
        self.assertIn("5247, 5248", self.text())
        self.assertNotIn("1647", self.text())

    def test_withholding_obliges_though_it_was_paid_but_paying_last_years_does_not(self):
        self.entry(("236525", 40_000, self.dian), (CASH, -40_000))
        self.assertNotIn("probably obliged", self.text())
        self.bought("513595", M, ("236525", 40_000))
        self.assertRegex(self.text(), "probably obliged.*It withheld.*1001: The company bought.*1009: It owes")

    def test_the_formats_that_the_books_call_for_can_be_added(self):
        self.settings().yearly_format_ids -= self.version("2276")
        self.payslip("510506", 2 * M)
        self.entry((CASH, 2 * M), ("281505", -M, self.customer), (self.named("429509", "Donaciones"), -M, self.other))
        self.env.invalidate_all()
        self.assertEqual(self.filing.unchosen_formats, "1647, 2276, 2575")
        self.filing.action_add_proposed_formats()
        self.assertLessEqual({"1647", "2276", "2575"}, set(self.filing._yearly_formats().mapped("code")))
        self.assertFalse(self.filing.unchosen_formats)
