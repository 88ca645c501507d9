"""A company whose accounts are known by their codes, and a short way to write entries and read them."""

import itertools
from collections import defaultdict
from datetime import date
from decimal import Decimal

from odoo.addons.l10n_co_exogena.reading import reclassifications, steps
from odoo.addons.l10n_co_exogena.reading.chart import Account
from odoo.addons.l10n_co_exogena.reading.entry import Choices, Company, Entry, Line
from odoo.addons.l10n_co_exogena.reading.operations import Document, Operation
from odoo.addons.l10n_co_exogena.reading.taxes import Posting, Taxes, Use

M = 1_000_000
FIRST, BOOKED, LATER, LAST = date(2026, 1, 1), date(2026, 3, 1), date(2026, 9, 1), date(2026, 12, 31)
LAST_YEAR = date(2025, 11, 5)
SUPPLIER, CUSTOMER, OTHER, BANK, DIAN = 11, 12, 13, 14, 15
CASH, BANK_JOURNAL = 110505, 7
VAT, SALES_VAT, FEES_11, SERVICES_4 = 1, 2, 3, 4
NON_DEDUCTIBLE = {"choices": Choices(non_deductible=True)}
CODES = (
    *(110505, 111005, 130505, 133005, 135515, 135518, 143505, 145505, 152805, 159205, 170520),
    *(220505, 233595, 236515, 236525, 236575, 236801, 240805, 240810, 261005, 310505),
    *(413505, 415505, 417505, 422005, 424505, 511005, 512010, 513505, 514505, 516005, 519595, 530505),
    *(610000, 613505, 710505, 730505),
)
TYPES = {130505: "asset_receivable", 220505: "liability_payable", 110505: "asset_cash", 111005: "asset_cash"}
# An account's id is its code.
ACCOUNTS = {code: Account(str(code), TYPES.get(code, "")) for code in CODES}
POSTINGS = [
    Posting(VAT, VAT, 240810, False, False, Use.INPUT, "iva_19", "", True, rate=19),
    Posting(SALES_VAT, SALES_VAT, 240805, False, False, Use.OUTPUT, "iva_19", "", True, rate=19),
    Posting(FEES_11, FEES_11, 236515, False, True, Use.INPUT, "r_ren_11", "", True, rate=-11),
    Posting(SERVICES_4, SERVICES_4, 236525, False, True, Use.INPUT, "r_ren_4", "", True, rate=-4),
]
COMPANY = Company(
    ACCOUNTS,
    Taxes(POSTINGS, ACCOUNTS),
    has_supplied=lambda _party, account_id: account_id != 152805,
    balance_before=lambda _account_id, _day: Decimal(0),
    journal_banks={BANK_JOURNAL: BANK},
    dian_ids={DIAN},
)
_ids = itertools.count(1)


def line(code, balance, party=None, values=None):
    subject = COMPANY.taxes.account_subjects[code]
    whose = {"partner": party, "party": party, "party_name": f"NIT {party}" if party else ""}
    return Line(next(_ids), Decimal(balance), code, subject=subject, **whose | (values or {}))


def entry(*lines, day=LATER, **values):
    """A line is (account code, debit less credit, [third party], [other values])."""
    return Entry(next(_ids), day, [each if isinstance(each, Line) else line(*each) for each in lines], **values)


def document(code, balance, party, values=None, day=BOOKED):
    """Return an invoice, a bill or a credit note, with only its line on spending or income."""
    kinds = {
        (False, True): (Document.PURCHASE, Operation.PURCHASE),
        (False, False): (Document.PURCHASE_REFUND, Operation.PURCHASE_RETURN),
        (True, False): (Document.SALE, Operation.SALE),
        (True, True): (Document.SALE_REFUND, Operation.SALE_RETURN),
    }
    kind, operation = kinds[str(code).startswith("4"), balance > 0]
    turn = -1 if operation in (Operation.PURCHASE_RETURN, Operation.SALE_RETURN) else 1
    return entry(
        (code, balance, party, {"document": kind, "by_document": operation, **(values or {})}), day=day, turn=turn
    )


def reversal(original, day=LAST):
    lines = [each._replace(id=next(_ids), balance=-each.balance) for each in original.lines]
    values = {"choice": original.choice, "journal_id": original.journal_id, "original_day": original.day}
    return Entry(next(_ids), day, lines, turn=-original.turn, **values)


def read_all(*entries):
    """Return each entry's parts, and where the taxes of reclassified items go."""
    is_read = [each.day >= FIRST and not each.lines[0].document for each in entries]
    readings = [
        (steps.read if own else steps.as_posted)(each, COMPANY) for each, own in zip(entries, is_read, strict=True)
    ]
    followed = reclassifications.follow(readings, COMPANY, FIRST, LAST)
    return [reading.parts() for reading in readings], followed


def parts(*entries):
    """Return the parts of the last entry."""
    return read_all(*entries)[0][-1]


def sums(found, key):
    totals = defaultdict(Decimal)
    for part in found:
        totals[key(part)] += part.balance
    return {own: amount for own, amount in totals.items() if amount}


def operations(*entries):
    """Return what the last entry's amounts are, by account, its cash and balances aside."""
    found = (part for part in parts(*entries) if part.operation != Operation.PAYMENT)
    return sums(found, lambda part: (part.line.account_id, part.operation.name))
