"""The interest that was paid in the period, for a company that reports it beside the interest caused."""

from collections.abc import Collection, Iterator
from decimal import Decimal

from odoo.tools import SQL

from ..reading.chart import Kind
from ..reading.sharing import CENT
from .books import Books, among, real
from .verdicts import Verdicts
from .whole_entries import Share, credited, debited, entries_with, total

# Where interest waits between being caused and being paid.
ACCRUED = ("233505", "260505")


def paid(books: Books, caused_ids: Collection[int]) -> Iterator[Share]:
    """Return what is paid at once, what is paid off its own account, and the share of a bill that is reconciled."""
    account_ids = [*map(real, caused_ids), *books.starting_with(*ACCRUED)]
    entries = entries_with(books, account_ids, None, Verdicts.of(books).spending)
    owed = [line.id for entry in entries for line in credited(entry) if line.kind == Kind.PAYABLE]
    query = (
        "SELECT credit_move_id, sum(amount)::text FROM account_partial_reconcile WHERE %s AND max_date <= %s GROUP BY 1"
    )
    matched = dict(books.fetch(SQL(query, among("credit_move_id", owed), books.date_to)))
    for entry in entries:
        credits_ = [line for line in credited(entry) if line.kind != Kind.WITHHELD]
        settled = sum(
            -line.amount if line.kind == Kind.CASH else Decimal(matched.get(line.id, 0))
            for line in credits_
            if not line.code.startswith(ACCRUED)
        )
        cash_party = next((line.party for line in credits_ if line.party), books.bank_contacts.get(entry[0].journal_id))
        for line in debited(entry) if settled else ():
            is_interest = line.account_id in caused_ids and not books.accounts[line.account_id].is_non_deductible
            if is_interest or line.code.startswith(ACCRUED):
                share = (line.balance * settled / -total(credits_)).quantize(CENT)
                yield Share(line.id, line.party or cash_party, share)
