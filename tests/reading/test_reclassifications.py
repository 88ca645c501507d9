"""Which items a reclassification takes: those that it names, the only possible match, or a question."""

from decimal import Decimal

from odoo.addons.l10n_co_exogena.reading.entry import Choices

from .common import (
    BOOKED,
    CUSTOMER,
    FEES_11,
    LAST,
    LAST_YEAR,
    NON_DEDUCTIBLE,
    OTHER,
    SERVICES_4,
    SUPPLIER,
    M,
    document,
    entry,
    parts,
    read_all,
    sums,
)  # fmt: skip

PLAIN, EARLIER, ASKS = "RECLASSIFICATION", "EARLIER_RECLASSIFICATION", "UNCLEAR_RECLASSIFICATION"


def bill(size, values=None, day=BOOKED, code=610000):
    return document(code, size, SUPPLIER, values, day)


def sale(size):
    return document(413505, -size, CUSTOMER)


def to(code, size, source=610000, party=SUPPLIER, naming=(), **values):
    named_ids = [each.lines[0].id for each in naming]
    return entry((code, size, party), (source, -size, party), named_ids=named_ids, **values)


def arrives(*entries):
    """Return what the last entry brings to the account of its first line."""

    def key(part):
        marks = ["non-deductible"] * part.carried.non_deductible + ["return"] * (part.document.name == "SALE_REFUND")
        return " ".join([part.operation.name, *marks])

    return sums((part for part in parts(*entries) if part.line.id == entries[-1].lines[0].id), key)


def test_it_takes_the_items_that_it_names_whatever_else_has_their_amount():
    bills = [bill(M), bill(M, NON_DEDUCTIBLE), bill(M, day=LAST_YEAR), bill(20 * M)]
    assert arrives(*bills, to(513505, M)) == {ASKS: M}
    for named, expected in zip(bills, (PLAIN, f"{PLAIN} non-deductible", EARLIER, PLAIN), strict=True):
        assert arrives(*bills, to(513505, M, naming=[named])) == {expected: M}


def test_part_of_the_named_items_is_taken_from_each_in_proportion():
    bills = [bill(6 * M), bill(2 * M, NON_DEDUCTIBLE)]
    assert arrives(*bills, to(513505, 4 * M, naming=bills)) == {PLAIN: 3 * M, f"{PLAIN} non-deductible": M}


def test_naming_less_than_its_amount_still_asks():
    bills = [bill(6 * M), bill(2 * M, NON_DEDUCTIBLE)]
    assert arrives(*bills, to(513505, 4 * M, naming=bills[1:])) == {ASKS: 4 * M}


def test_the_only_match_is_taken_and_two_matches_ask():
    bills = [bill(20 * M), bill(M, NON_DEDUCTIBLE), bill(2 * M, NON_DEDUCTIBLE), bill(4 * M, NON_DEDUCTIBLE)]
    assert arrives(*bills, to(513505, 3 * M)) == {f"{PLAIN} non-deductible": 3 * M}
    assert arrives(*bills, bill(3 * M), to(513505, 3 * M)) == {ASKS: 3 * M}
    assert arrives(*bills, to(513505, 500_000)) == {ASKS: 500_000}


def test_saying_that_it_is_a_reclassification_answers_and_carries_nothing():
    assert arrives(bill(20 * M), bill(9 * M, NON_DEDUCTIBLE), to(513505, M, choice="move")) == {PLAIN: M}
    assert arrives(bill(20 * M), bill(M, day=LAST_YEAR), to(513505, M, choice="move")) == {PLAIN: M}


def test_part_of_items_that_differ_in_their_withholding_asks():
    fees, services = {"tax_ids": (FEES_11,)}, {"tax_ids": (SERVICES_4,)}
    assert arrives(bill(10 * M, fees), bill(7 * M, fees), to(513505, M)) == {PLAIN: M}
    assert arrives(bill(10 * M, fees), bill(7 * M, services), to(513505, M)) == {ASKS: M}


def test_a_withholding_follows_each_part_of_its_base_through_later_reclassifications():
    base = bill(10 * M, {"tax_ids": (FEES_11,)})
    first, second = to(513505, 4 * M), to(512010, M, 513505, day=LAST)
    fractions = {each.item_id: each.fraction for each in read_all(base, first, second)[1]}
    assert fractions == {first.lines[0].id: Decimal("0.3"), second.lines[0].id: Decimal("0.1")}


def test_the_amount_of_last_years_item_asks_when_this_years_could_be_it_too():
    old = bill(4 * M, day=LAST_YEAR)
    assert arrives(old, to(513505, 4 * M)) == {EARLIER: 4 * M}
    assert arrives(old, bill(20 * M), to(513505, 4 * M)) == {ASKS: 4 * M}
    assert arrives(old, bill(20 * M), to(513505, 3 * M)) == {PLAIN: 3 * M}
    assert arrives(old, bill(3 * M), to(513505, 7 * M)) == {PLAIN: 3 * M, EARLIER: 4 * M}
    assert arrives(old, bill(3 * M), to(513505, 5 * M)) == {ASKS: 5 * M}


def test_last_years_bill_stays_so_when_it_is_reclassified_again():
    first = bill(4 * M, day=LAST_YEAR), to(513505, 4 * M)
    assert arrives(*first, bill(30 * M, code=513505), to(512010, 4 * M, 513505)) == {EARLIER: 4 * M}


def test_last_years_credit_note_changes_nothing_either():
    note = bill(-M, day=LAST_YEAR)
    assert arrives(note, to(513505, -M)) == {EARLIER: -M}
    assert arrives(note, bill(9 * M, code=513505), to(513505, -M)) == {ASKS: -M}
    assert arrives(note, bill(9 * M, code=513505), to(513505, -M, naming=[note])) == {EARLIER: -M}


def test_an_invoice_less_a_credit_note_asks_unless_it_is_named_or_empties_the_account():
    pair = [sale(10 * M), sale(-3 * M)]
    both = {PLAIN: -10 * M, f"{PLAIN} return": 3 * M}
    assert arrives(*pair, to(422005, -7 * M, 413505, CUSTOMER)) == both
    assert arrives(*pair, sale(40 * M), to(422005, -7 * M, 413505, CUSTOMER)) == {ASKS: -7 * M}
    assert arrives(*pair, sale(40 * M), to(422005, -7 * M, 413505, CUSTOMER, naming=pair)) == both


def test_a_choice_follows_through_a_line_that_names_nobody():
    first = entry((513505, 10 * M), (610000, -10 * M, SUPPLIER))
    found = arrives(bill(10 * M, NON_DEDUCTIBLE), first, to(512010, 10 * M, 513505))
    assert found == {f"{PLAIN} non-deductible": 10 * M}


def test_named_items_give_their_third_party_to_an_entry_that_names_none():
    charge = entry((530505, M, None, {"party": OTHER, "choices": Choices(OTHER)}), (110505, -M), day=BOOKED)
    [target, _] = sorted(parts(charge, to(513505, M, 530505, None, [charge])), key=lambda part: -part.balance)
    assert (target.operation.name, target.carried.party) == (PLAIN, OTHER)


def test_what_was_no_purchase_does_not_become_one():
    used = entry((514505, M, SUPPLIER), (145505, -M, SUPPLIER), day=BOOKED)
    assert arrives(used, to(513505, M, 514505)) == {"UNREPORTED_RECLASSIFICATION": M}


def test_one_that_is_dated_before_its_bills_takes_them():
    assert arrives(bill(2 * M, NON_DEDUCTIBLE, LAST), to(513505, 2 * M)) == {f"{PLAIN} non-deductible": 2 * M}
