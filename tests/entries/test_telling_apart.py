"""Entries whose lines could be read in two ways: the figure is right, or one warning opens the entry."""

from ..common import FEES_11, LAST, SALE_WITHHELD_2_5, SERVICES_4, VAT_19
from .common import CASH, LAST_YEAR, LATER, NON_DEDUCTIBLE, EntriesCase, M, ReclassifyingCase, year


class TestReclassifications(ReclassifyingCase):
    def move(self, *lines, day=LATER):
        return self.entry(*((*line, self.supplier) for line in lines), day=day)

    def test_all_the_lines_that_are_alike_are_told_by_their_sum(self):
        self.lines((20 * M,))
        self.change_account(self.lines((M, SERVICES_4, NON_DEDUCTIBLE), (2 * M, SERVICES_4, NON_DEDUCTIBLE)), "513500")
        self.paid({"5007": 20 * M, "5004": {"pnded": 3 * M, "retp": 120_000}})

    def test_some_of_lines_that_differ_are_a_warning_until_the_move_says_which(self):
        self.lines((17 * M,), (3 * M,), *((size * M, NON_DEDUCTIBLE) for size in (1, 2, 4)))
        move = self.move(("513500", 3 * M), ("620500", -3 * M))
        guessed = {"5007": {"pago": 17 * M, "pnded": 7 * M}, "5004": 3 * M}
        issue = self.paid(guessed, ["untold_move"]).issue_ids
        self.assertEqual((issue.res_model, issue.res_ids, issue.amount), ("account.move", move.ids, 3 * M))
        move.l10n_co_exogena_operation = "move"
        self.paid(guessed)
        move.l10n_co_exogena_operation = False
        move.line_ids.write(NON_DEDUCTIBLE)
        self.paid({"5007": {"pago": 20 * M, "pnded": 4 * M}, "5004": {"pnded": 3 * M}})

    def test_one_of_two_equal_lines_that_differ_is_a_warning_until_it_is_reversed(self):
        self.lines((M, {"l10n_co_exogena_partner_id": self.other.id}), (M,))
        move = self.move(("513500", M), ("620500", -M))
        others = {("5007", self.other): {"pago": M}}
        self.check("1001", {**others, ("5004", self.supplier): {"pago": M}}, ["untold_move"])
        self.reverse(move, LATER)
        self.check("1001", {**others, ("5007", self.supplier): {"pago": M}})

    def test_no_warning_where_nothing_changes_or_the_other_lines_came_later(self):
        self.bill(self.supplier, ("513500", 5 * M), ("513500", 2 * M, NON_DEDUCTIBLE))
        self.move(("523500", M), ("513500", -M))
        self.change_account(self.lines((3 * M,), (10 * M,))[0], "512000")
        self.move(("511000", 4 * M), ("620500", -4 * M))
        self.lines((3 * M, NON_DEDUCTIBLE), day=LAST)
        expected = {"5004": {"pago": 5 * M, "pnded": 2 * M}, "5007": {"pago": 6 * M, "pnded": 3 * M}}
        self.paid(expected | {"5005": 3 * M, "5002": 4 * M})

    def test_a_line_that_is_split_between_two_accounts_keeps_what_was_chosen(self):
        self.lines((20 * M,), (10 * M, NON_DEDUCTIBLE))
        self.move(("513500", 6 * M), ("512000", 4 * M), ("620500", -10 * M))
        self.paid({"5007": 20 * M, "5004": {"pnded": 6 * M}, "5005": {"pnded": 4 * M}})

    def test_so_does_part_of_a_line_when_only_the_new_account_names_the_third_party(self):
        self.lines((10 * M, NON_DEDUCTIBLE))
        self.entry(("513500", 4 * M, self.supplier), ("620500", -4 * M), day=LATER)
        self.paid({"5007": {"pnded": 6 * M}, "5004": {"pnded": 4 * M}})

    def test_invoices_from_one_account_and_credit_notes_from_another(self):
        def moved(sold, *returned):
            moves = self.sale(self.customer, ("413500", sold, SALE_WITHHELD_2_5))
            for size in returned:
                moves |= self.invoice("out_refund", self.customer, ("417500", size))
            return self.change_account(moves.invoice_line_ids, "422000")

        def earned(gross, returned):
            expected = {"4001": {"ibru": 30 * M}, "4002": {"ibru": gross, "dred": returned}}
            self.check("1007", {(code, self.customer): each for code, each in expected.items()})

        self.sale(self.customer, ("413500", 30 * M))
        moved(10 * M, 3 * M)
        earned(10 * M, 3 * M)
        self.check("1003", {("1307", self.customer): {"valor": 10 * M, "ret": 250_000}})
        moved(2 * M, M, 5 * M)
        earned(12 * M, 9 * M)

    def test_bills_from_one_account_and_credit_notes_from_another(self):
        self.bill(self.supplier, ("512000", 20 * M), ("620500", 30 * M))
        note = self.invoice("in_refund", self.supplier, ("512000", 3 * M, NON_DEDUCTIBLE))
        self.change_account(self.lines((10 * M, FEES_11, NON_DEDUCTIBLE)) | note.invoice_line_ids, "511000")
        self.paid({"5005": 20 * M, "5007": 30 * M, "5002": {"pnded": 7 * M, "retp": 1_100_000}})

    def test_a_typed_return_in_a_typed_move_that_is_then_reversed(self):
        self.lines((10 * M, NON_DEDUCTIBLE))
        self.bill(self.supplier, ("512000", 20 * M))
        self.move(("220500", 3 * M), ("512000", -3 * M))
        move = self.move(("620500", -10 * M), ("512000", 3 * M), ("511000", 7 * M))
        self.bill(self.supplier, ("511000", 5 * M))
        self.paid({"5005": 20 * M, "5002": {"pago": 2 * M, "pnded": 10 * M}})
        self.reverse(move, LATER)
        self.paid({"5005": 17 * M, "5002": 5 * M, "5007": {"pnded": 10 * M}})

    def test_some_of_a_customers_lines_that_differ_are_a_warning_too(self):
        self.sale(self.customer, ("413500", 10 * M), ("413500", 5 * M, {"l10n_co_exogena_left_out": True}))
        self.entry(("413500", 4 * M, self.customer), ("422000", -4 * M, self.customer), day=LATER)
        expected = {("4001", self.customer): {"ibru": 6 * M}, ("4002", self.customer): {"ibru": 4 * M}}
        self.check("1007", expected, ["untold_move"])

    def test_part_of_a_customers_income_is_no_doubt_for_its_credit_notes(self):
        self.sale(self.customer, ("413500", 10 * M))
        self.invoice("out_refund", self.customer, ("413500", M))
        self.entry(("413500", 4 * M, self.customer), ("422000", -4 * M, self.customer), day=LATER)
        expected = {"4001": {"ibru": 6 * M, "dred": M}, "4002": {"ibru": 4 * M}}
        self.check("1007", {(code, self.customer): each for code, each in expected.items()})


class TestVatOutOfCost(EntriesCase):
    def test_it_lowers_what_1005_has_as_carried_to_cost_and_no_further(self):
        def take_out(size):
            return self.entry(("240810", size, self.supplier), ("513500", -size, self.supplier), day=LAST_YEAR)

        def check(**expected):
            self.check("1005_v8", {self.supplier: expected}, **year(LAST_YEAR))

        self.bill(self.supplier, ("513500", 10 * M, VAT_19), ("513500", 1_190_000), day=LAST_YEAR)
        alone = take_out(190_000)
        check(vimp=2_090_000)
        self.reverse(alone, LAST_YEAR)
        self.entry(("513500", 700_000, self.supplier), ("240810", -700_000, self.supplier), day=LAST_YEAR)
        entry = take_out(500_000)
        check(vimp=1_700_000, ivavcg=200_000)
        take_out(390_000)
        check(vimp=2_090_000)
        self.reverse(entry, LAST_YEAR)
        check(vimp=1_590_000, ivavcg=310_000)

    def test_it_lowers_a_contractors_vat_and_then_the_fee(self):
        worker = self.person(l10n_co_exogena_labour="yes")
        bill = self.bill(worker, ("511025", 10 * M, self.new_tax("purchase", 19, None, "iva_19")))
        entry = self.entry(("240810", 900_000, worker), ("511025", -900_000, worker))
        self.check("2276", {worker: {"paho": 10 * M, "tingbtp": 10 * M, "ivav": M}})
        self.reverse(entry)
        self.change_account(bill.line_ids.filtered("tax_line_id"), "240810")
        self.bill(worker, ("513595", 1_190_000))
        self.entry(("240810", 190_000, worker), ("513595", -190_000, worker))
        self.check("2276", {worker: {"paho": 10 * M, "pase": M, "tingbtp": 11 * M}})


class TestBothWays(EntriesCase):
    def typed(self, *lines, party=None):
        return self.entry(*(line if len(line) > 2 else (*line, party or self.supplier) for line in lines))

    def test_a_purchase_and_a_return_of_the_same_amount(self):
        self.bill(self.supplier, ("143500", 10 * M))
        entry = self.typed(("513500", M), ("220500", -M), ("220500", M), ("143500", -M))
        self.paid({"5007": 9 * M, "5004": M})
        self.reverse(entry)
        self.typed(("512000", 2 * M), (CASH, -2 * M), (CASH, 2 * M), ("143500", -2 * M))
        self.typed(("730000", 3 * M), ("220500", -3 * M), ("220500", M), ("143500", -M))
        self.paid({"5007": 7 * M, "5005": 2 * M, "5016": 3 * M}, ["what_was_bought"])

    def test_with_their_taxes(self):
        self.bill(self.supplier, ("143500", 10 * M))
        bought = ("513500", M), ("240810", 190_000, None), ("236525", -40_000), ("220500", -1_150_000)
        self.typed(*bought, ("143500", -M), ("240810", -190_000, None), ("220500", 1_190_000))
        self.paid({"5007": 9 * M, "5004": {"pago": M, "retp": 40_000}})
        self.check("1005", {self.supplier: {"vimp": 190_000}})
        self.check("1006", {self.supplier: {"iva": 190_000}})

    def test_the_new_purchase_takes_nothing_that_was_chosen_on_what_is_returned(self):
        self.bill(self.supplier, ("512000", M, NON_DEDUCTIBLE))
        returned = ("512000", -M, self.supplier, NON_DEDUCTIBLE)
        self.typed(("513500", M), ("220500", -M), ("220500", M), returned)
        self.paid({"5004": M})

    def test_a_sale_and_a_return_of_the_same_amount(self):
        cost = ("613500", 600_000), ("143500", -600_000)
        self.typed(("413500", -M), ("130500", M), ("417500", M), ("130500", -M), *cost, party=self.customer)
        self.check("1007", {("4001", self.customer): {"ibru": M, "dred": M}})
        self.check("1001", {})

    def test_stock_used_beside_a_purchase_that_is_paid_is_still_stock_used(self):
        self.bill(self.supplier, ("145500", 10 * M))
        self.typed(("514500", M), ("145500", -M), ("512000", 2 * M), ("220500", -2 * M), ("220500", 2 * M),
                   (CASH, -2 * M))  # fmt: skip
        self.paid({"5007": 10 * M, "5005": 2 * M})

    def test_stock_used_beside_a_payment_of_its_amount_may_be_a_purchase_and_a_return(self):
        self.bill(self.supplier, ("143500", 10 * M))
        entry = self.typed(("513500", M), (CASH, -M), ("220500", M), ("143500", -M))
        self.answer(self.paid({"5007": 10 * M}, ["untold_stock"]), "untold_stock", "purchase")
        self.paid({"5007": 9 * M, "5004": M})
        entry.l10n_co_exogena_operation = "internal"
        self.paid({"5007": 10 * M})


class TestEqualBases(EntriesCase):
    def sold(self, codes, *withheld):
        lines = [*((code, -10 * M) for code in codes), *(("135515", size) for size in withheld)]
        return self.entry(*((*line, self.customer) for line in lines), (CASH, -sum(size for _, size in lines)))

    def suffered(self, expected, causes=()):
        amounts = {(code, self.customer): {"valor": 10 * M, "ret": ret} for code, ret in expected.items()}
        return self.check("1003", amounts, causes)

    def test_each_withholding_goes_to_the_base_whose_concept_has_its_rate(self):
        for codes, withheld, expected in (
            (("413500", "422000"), (350_000, 250_000), {"1302": 250_000, "1307": 350_000}),
            (("413500", "415500"), (250_000, 400_000), {"1302": 250_000, "1303": 400_000}),
            (("413500", "422000"), (250_000, 250_000), {"1302": 250_000, "1307": 250_000}),
            (("413500", "422000"), (250_000,), {"1302": 250_000}),
        ):
            with self.subTest(codes=codes, withheld=withheld):
                entry = self.sold(codes, *withheld)
                try:
                    self.suffered(expected)
                finally:
                    self.reverse(entry)

    def test_rates_that_suit_both_are_a_warning_until_an_item_has_its_concept(self):
        entry = self.sold(("423000", "422500"), M, 1_100_000)
        issue = self.suffered({"1304": 1_050_000, "1305": 1_050_000}, ["untold_base"]).issue_ids
        withheld = self.item(entry, "135515")
        self.assertEqual(sorted(issue.res_ids), sorted(withheld.ids))
        withheld.filtered(lambda item: item.balance == M).l10n_co_exogena_concept_id = self.concept("1003", "1305")
        self.suffered({"1304": 1_100_000, "1305": M})

    def test_withholdings_take_as_many_equal_lines_of_one_concept_as_they_are(self):
        entry = self.sold(("413500", "413500"), 250_000)
        self.suffered({"1302": 250_000})
        self.reverse(entry)
        self.sold(("413500",) * 3, 350_000, 350_000)
        self.check("1003", {("1302", self.customer): {"valor": 20 * M, "ret": 700_000}})

    def test_unequal_lines_of_one_concept_are_a_warning_until_the_base_is_typed(self):
        lines = [("413500", -10 * M), ("413500", -14 * M), ("135515", 350_000), (CASH, 23_650_000)]
        entry = self.entry(*((*line, self.customer) for line in lines))
        self.check("1003", {("1302", self.customer): {"valor": 24 * M, "ret": 350_000}}, ["untold_base"])
        self.item(entry, "135515").l10n_co_exogena_base = 10 * M
        self.suffered({"1302": 350_000})

    def test_a_return_takes_each_back_from_its_own(self):
        self.sold(("413500", "422000"), 250_000, 350_000)
        lines = [("413500", 2 * M), ("422000", 2 * M), ("135515", -50_000), ("135515", -70_000), ("130500", -3_880_000)]
        self.entry(*((*line, self.customer) for line in lines))
        expected = {"1302": 200_000, "1307": 280_000}
        self.check("1003", {(code, self.customer): {"valor": 8 * M, "ret": ret} for code, ret in expected.items()})

    def test_so_do_those_that_the_company_makes(self):
        lines = [("511000", 10 * M), ("513500", 10 * M), ("236515", -1_100_000), ("236525", -400_000)]
        self.entry(*((*line, self.supplier) for line in [*lines, ("220500", -18_500_000)]))
        self.paid({"5002": {"pago": 10 * M, "retp": 1_100_000}, "5004": {"pago": 10 * M, "retp": 400_000}})
