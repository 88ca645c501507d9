"""Each tax with its base and its rate, whatever the format."""

from decimal import Decimal

import pytest
from odoo.addons.l10n_co_exogena.reading.entry import Match
from odoo.addons.l10n_co_exogena.reading.facts import facts_of, links_of

from .common import CASH, COMPANY, CUSTOMER, OTHER, SUPPLIER, M, document, entry, line, parts

CONCEPTS = {511005: "5002", 513505: "5004", 512010: "5005", 413505: "1302", 422005: "1307"}


def facts(own):
    return facts_of(own, parts(own), COMPANY)


def links(own, *invoices):
    paid = {each.id: facts(each) for each in invoices}
    return list(links_of(facts(own), paid, lambda fact: CONCEPTS.get(fact.part.line.account_id, "")))


def typed(*lines, party=SUPPLIER):
    return entry(*((*each, party) for each in lines), (CASH, -sum(size for _, size in lines)))


def bases(own):
    return {abs(link.tax.amount): {fact.part.line.account_id for fact, _ in link.bearers} for link in links(own)}


def test_vat_income_tax_and_ica_each_have_their_base_and_rate():
    found = links(typed((513505, 10 * M), (240810, 1_900_000), (236525, -400_000), (236801, -96_600)))
    assert {link.tax.part.subject.name: (link.base, link.rate) for link in found} == {
        "VAT": (10 * M, 19),
        "INCOME_TAX_WITHHELD": (10 * M, 4),
        "LOCAL_WITHHELD": (10 * M, Decimal("0.966")),
    }


def test_a_typed_withholding_goes_with_the_line_that_its_rate_explains():
    own = typed((511005, 10 * M), (513505, 5 * M), (236515, -1_100_000), (236525, -200_000))
    assert bases(own) == {1_100_000: {511005}, 200_000: {513505}}


@pytest.mark.parametrize("fees", [[10 * M], [6_300_000, 3_700_000]])
@pytest.mark.parametrize("withheld", [[1_100_000], [737_137, 362_863]])
def test_splitting_a_base_or_a_withholding_changes_neither(fees, withheld):
    lines = [*((511005, size) for size in fees), (513505, 7 * M), *((236515, -size) for size in withheld)]
    found = links(typed(*lines))
    assert {fact.part.line.account_id for link in found for fact, _ in link.bearers} == {511005}
    assert sum(link.base for link in found) == 10 * M


def test_each_third_party_bears_its_own():
    lines = [(513505, M, SUPPLIER), (236525, -40_000, SUPPLIER), (513505, 2 * M, OTHER), (236525, -120_000, OTHER)]
    found = links(entry(*lines, (CASH, -2_840_000)))
    assert {link.tax.party: (link.base, link.rate) for link in found} == {SUPPLIER: (M, 4), OTHER: (2 * M, 6)}


def test_one_at_payment_is_on_what_is_paid_of_the_invoice():
    invoice, paying = document(413505, -8 * M, CUSTOMER), line(130505, -2 * M, CUSTOMER)
    matches = {paying.id: [Match(invoice.id, Decimal(2 * M), CUSTOMER, Decimal(8 * M))]}
    [link] = links(entry(paying, (135515, 50_000), (CASH, 1_950_000), matches=matches), invoice)
    assert (link.base, link.rate, link.bearers[0][0].day) == (2 * M, 2.5, invoice.day)


def test_links_grow_with_the_lines_and_not_with_their_square():
    sizes = [1000 * number for number in range(100, 400)]
    lines = [each for size in sizes for each in ((413505, -size), (135515, size // 40), (240805, -size * 19 // 100))]
    found = links(typed(*lines, party=CUSTOMER))
    assert sum(len(link.bearers) for link in found) <= 4 * len(sizes)
    assert {link.rate for link in found} == {2.5, 19}
    assert not any(link.is_unclear for link in found)
