"""Amounts that are moved twice, to another third party, or net of their credit notes."""

from ..common import LAST, SALE_WITHHELD_2_5, SERVICES_4
from .common import LATER, NON_DEDUCTIBLE, M, ReclassifyingCase


class TestSecondReclassification(ReclassifyingCase):
    def test_a_choice_and_a_withholding_follow_through_any_number_of_moves(self):
        self.bill(self.supplier, ("513500", 30 * M), ("512000", 20 * M), ("511000", 40 * M))
        item = self.moved(self.lines((10 * M, SERVICES_4, NON_DEDUCTIBLE)), "513500", "512000")
        own = {"pnded": 10 * M, "retp": 400_000}
        self.paid({"5004": 30 * M, "5005": {"pago": 20 * M, **own}, "5002": 40 * M})
        self.moved(item, "620500", "511000")
        self.paid({"5004": 30 * M, "5005": 20 * M, "5002": {"pago": 40 * M, **own}})

    def test_so_does_a_reported_third_party(self):
        self.moved(self.lines((M, {"l10n_co_exogena_partner_id": self.other.id})), "513500", "512000")
        self.check("1001", {("5005", self.other): {"pago": M}})

    def test_lines_that_differ_move_on_together_with_one_that_was_there(self):
        there = self.bill(self.supplier, ("513500", 4 * M)).invoice_line_ids
        self.moved(self.moved(self.lines((M, NON_DEDUCTIBLE), (2 * M,)), "513500") | there, "512000")
        self.paid({"5005": {"pago": 6 * M, "pnded": M}})

    def test_reversing_the_second_move_leaves_the_first(self):
        item = self.moved(self.lines((10 * M, SERVICES_4, NON_DEDUCTIBLE)), "513500", "512000")
        self.reverse(item.move_id, LAST)
        self.paid({"5004": {"pnded": 10 * M, "retp": 400_000}})

    def test_part_of_what_was_brought_is_a_warning_until_the_move_says_which(self):
        self.bill(self.supplier, ("513500", 30 * M))
        self.moved(self.lines((10 * M, NON_DEDUCTIBLE)), "513500")
        move = self.entry(("512000", 4 * M, self.supplier), ("513500", -4 * M, self.supplier), day=LAST)
        issue = self.paid({"5004": {"pago": 26 * M, "pnded": 10 * M}, "5005": 4 * M}, ["untold_move"]).issue_ids
        self.assertEqual(issue.res_ids, move.ids)
        move.line_ids.write(NON_DEDUCTIBLE)
        self.paid({"5004": {"pago": 30 * M, "pnded": 6 * M}, "5005": {"pnded": 4 * M}})

    def test_a_credit_note_is_still_a_return(self):
        moves = self.sale(self.customer, ("413500", 10 * M)) | self.invoice("out_refund", self.customer, ("413500", M))
        self.moved(moves.invoice_line_ids, "415500", "422000")
        self.check("1007", {("4002", self.customer): {"ibru": 10 * M, "dred": M}})


class TestToAnotherThirdParty(ReclassifyingCase):
    def hand_over(self, size, code="620500"):
        return self.entry((code, size, self.other), ("620500", -size, self.supplier), day=LATER)

    def test_what_is_not_deductible_stays_so(self):
        self.lines((20 * M,), (10 * M, NON_DEDUCTIBLE))
        move = self.hand_over(10 * M, "513500")
        left = {("5007", self.supplier): {"pago": 20 * M}}
        self.check("1001", {**left, ("5004", self.other): {"pnded": 10 * M}})
        self.moved(self.item(move, "513500"), "512000")
        self.check("1001", {**left, ("5005", self.other): {"pnded": 10 * M}})

    def test_the_withholding_stays_with_its_third_party_and_concept(self):
        self.bill(self.supplier, ("513500", 30 * M))
        self.lines((20 * M,), (10 * M, SERVICES_4))
        self.hand_over(10 * M, "513500")
        own = {("5007", self.supplier): {"pago": 20 * M, "retp": 400_000}, ("5004", self.supplier): {"pago": 30 * M}}
        self.check("1001", {**own, ("5004", self.other): {"pago": 10 * M}})

    def test_it_is_taken_from_the_reported_third_party_and_goes_to_the_one_that_the_move_names(self):
        self.lines((20 * M,), (10 * M, {"l10n_co_exogena_partner_id": self.customer.id}))
        self.hand_over(10 * M)
        self.check("1001", {("5007", self.supplier): {"pago": 20 * M}, ("5007", self.other): {"pago": 10 * M}})

    def test_part_of_lines_that_differ_is_a_warning(self):
        self.lines((20 * M,), (10 * M, NON_DEDUCTIBLE))
        self.hand_over(4 * M)
        expected = {("5007", self.supplier): {"pago": 16 * M, "pnded": 10 * M}, ("5007", self.other): {"pago": 4 * M}}
        self.check("1001", expected, ["untold_move"])


class TestNetOfCreditNotes(ReclassifyingCase):
    def sold(self, *sizes):
        """Post an invoice for each amount, and a credit note for each negative one. Return their lines."""
        kinds = (("out_invoice", size, SALE_WITHHELD_2_5) if size > 0 else ("out_refund", -size) for size in sizes)
        return [self.invoice(kind, self.customer, ("413500", *line)).invoice_line_ids for kind, *line in kinds]

    def earned(self, main, other):
        expected = {"4001": main, "4002": other}
        self.check("1007", {(code, self.customer): each for code, each in expected.items()})

    def test_an_invoice_with_its_credit_note(self):
        lines = self.sold(10 * M, 40 * M, -5 * M, -3 * M)
        self.moved(lines[0] | lines[3], "422000")
        self.earned({"ibru": 40 * M, "dred": 5 * M}, {"ibru": 10 * M, "dred": 3 * M})
        withheld = {"1302": {"valor": 40 * M, "ret": M}, "1307": {"valor": 10 * M, "ret": 250_000}}
        self.check("1003", {(code, self.customer): each for code, each in withheld.items()})

    def test_consecutive_lines(self):
        lines = self.sold(100 * M, 10 * M, -M, 20 * M, -2 * M, -50 * M)
        self.moved(lines[1] | lines[2] | lines[3] | lines[4], "422000")
        self.earned({"ibru": 100 * M, "dred": 50 * M}, {"ibru": 30 * M, "dred": 3 * M})

    def test_invoices_that_have_the_amount_by_themselves_take_no_credit_note(self):
        lines = self.sold(3 * M, 4 * M, 10 * M, -3 * M)
        self.moved(lines[0] | lines[1], "422000")
        self.earned({"ibru": 10 * M, "dred": 3 * M}, {"ibru": 7 * M})

    def test_a_bill_with_its_credit_note(self):
        self.lines((40 * M,))
        note = self.invoice("in_refund", self.supplier, ("620500", 3 * M, NON_DEDUCTIBLE))
        self.lines((50 * M, NON_DEDUCTIBLE))
        self.moved(self.lines((10 * M, NON_DEDUCTIBLE)) | note.invoice_line_ids, "513500")
        self.paid({"5007": {"pago": 40 * M, "pnded": 50 * M}, "5004": {"pnded": 7 * M}})
