"""What single entries are read as."""

from decimal import Decimal

import pytest
from odoo.addons.l10n_co_exogena.reading.entry import Match
from odoo.addons.l10n_co_exogena.reading.operations import PartySource
from odoo.addons.l10n_co_exogena.reading.parts import Invoice

from .common import BANK, BANK_JOURNAL, CASH, CUSTOMER, DIAN, OTHER, SUPPLIER, M, entry, line, operations, parts, sums


@pytest.mark.parametrize(
    ("debit", "credit", "expected"),
    [
        (513505, 220505, {(513505, "PURCHASE"): M}),
        (220505, 143505, {(143505, "PURCHASE_RETURN"): -M}),
        (130505, 413505, {(413505, "SALE"): -M}),
        (417505, 130505, {(417505, "SALE_RETURN"): M}),
        (413505, 261005, {(413505, "LOWER_INCOME"): M}),
        (519595, 130505, {(519595, "WRITE_OFF"): M}),
        (613505, 143505, {(613505, "STOCK_USE"): M, (143505, "STOCK_USE"): -M}),
        (516005, 159205, {(516005, "DEPRECIATION"): M, (159205, "DEPRECIATION"): -M}),
        (513505, 170520, {(513505, "AMORTISATION"): M, (170520, "AMORTISED"): -M}),
        (513505, 240810, {(513505, "VAT_TO_COST"): M, (240810, "VAT_TO_COST"): -M}),
        (240810, 513505, {(513505, "VAT_FROM_COST"): -M, (240810, "VAT_FROM_COST"): M}),
        (511005, 513505, {(511005, "RECLASSIFICATION"): M, (513505, "RECLASSIFICATION"): -M}),
        (152805, 310505, {(152805, "ASSETS_CONTRIBUTED"): M}),
        (240810, CASH, {(240810, "IMPORT_VAT"): M}),
        (240805, CASH, {(240805, "VAT_SETTLEMENT"): M}),
        (236525, CASH, {(236525, "TAX_PAYMENT"): M}),
        (135515, 236575, {(135515, "SELF_WITHHOLDING"): M, (236575, "SELF_WITHHOLDING"): -M}),
    ],
)
def test_a_debit_against_a_credit(debit, credit, expected):
    assert operations(entry((debit, M, SUPPLIER), (credit, -M, SUPPLIER))) == expected


def test_a_usual_pair_comes_before_another_of_the_same_amount():
    lines = ((513505, M), (613505, M), (143505, -M), (220505, -M))
    expected = {(513505, "PURCHASE"): M, (613505, "STOCK_USE"): M, (143505, "STOCK_USE"): -M}
    assert operations(entry(*((*each, SUPPLIER) for each in lines))) == expected


def test_single_lines_settle_what_the_accounts_totals_leave_open():
    lines = ((514505, M), (514505, 3 * M), (512010, 2 * M), (145505, -M), (220505, -5 * M))
    assert operations(entry(*((*each, SUPPLIER) for each in lines))) == {
        (514505, "STOCK_USE"): M,
        (514505, "PURCHASE"): 3 * M,
        (512010, "PURCHASE"): 2 * M,
        (145505, "STOCK_USE"): -M,
    }


def test_what_names_nobody_takes_the_only_supplier_the_bank_or_nobody():
    def party(*lines, **values):
        [part] = (part for part in parts(entry(*lines, **values)) if part.line.account_id == lines[0][0])
        return part.party, part.party_source

    assert party((513505, M), (220505, -M, SUPPLIER)) == (SUPPLIER, PartySource.ENTRY)
    assert party((513505, 2 * M), (220505, -M, SUPPLIER), (220505, -M, OTHER)) == (None, PartySource.ITEM)
    assert party((530505, M), (111005, -M), journal_id=BANK_JOURNAL) == (BANK, PartySource.BANK)
    assert party((413505, -M), (CASH, M)) == (None, PartySource.ITEM)
    assert party((413505, -M), (130505, M)) == (None, PartySource.NEEDED)
    assert party((236525, -40_000, DIAN), (513505, M, SUPPLIER), (CASH, -960_000)) == (SUPPLIER, PartySource.ENTRY)


def test_one_vat_line_is_shared_among_the_customers_that_one_rate_explains():
    found = parts(entry((413505, -M, CUSTOMER), (413505, -3 * M, OTHER), (240805, -760_000), (CASH, 4_760_000)))
    vat = (part for part in found if part.line.account_id == 240805)
    assert sums(vat, lambda part: part.party) == {CUSTOMER: -190_000, OTHER: -570_000}


def test_a_withholding_at_payment_names_the_share_of_each_invoice_that_is_paid():
    paying = line(130505, -6 * M, CUSTOMER)
    matches = {
        paying.id: [
            Match(1, Decimal(4 * M), CUSTOMER, Decimal(4 * M)),
            Match(2, Decimal(2 * M), CUSTOMER, Decimal(8 * M)),
        ]
    }
    found = parts(entry(paying, (135515, 150_000), (CASH, 5_850_000), matches=matches))
    [withheld] = (part for part in found if part.line.account_id == 135515)
    assert (withheld.operation.name, withheld.party) == ("WITHHELD_AT_PAYMENT", CUSTOMER)
    assert withheld.invoices == (Invoice(1, CUSTOMER, 1, 1), Invoice(2, CUSTOMER, 0.25, 0.25))
