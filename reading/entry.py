"""What the reading is given: an entry, its lines, and what Odoo links them to."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from .chart import Account, Kind
from .natures import Verdict
from .operations import Document, Operation
from .taxes import SUBJECT_KINDS, Subject, Taxes, Use


class Choices(NamedTuple):
    """What the user set on an item."""

    party: int | None = None
    concept: int | None = None
    non_deductible: bool = False
    left_out: bool = False


NOTHING_CHOSEN = Choices()


class Line(NamedTuple):
    """A journal item. Two that differ only in their first two fields are alike."""

    id: int
    # Debit less credit.
    balance: Decimal
    account_id: int
    # Its contact in the books, and the one to report: the user's choice, an expense's vendor, or that same contact.
    partner: int | None = None
    party: int | None = None
    # Its NIT or name, which settles ties where an id would.
    party_name: str = ""
    choices: Choices = NOTHING_CHOSEN
    subject: Subject = Subject.NONE
    # Of a tax line: its tax, which way that goes, and the tax or group of taxes that its base lines bear.
    tax_id: int | None = None
    tax_use: Use = Use.UNKNOWN
    base_tax_id: int | None = None
    # Of a base line.
    tax_ids: tuple[int, ...] = ()
    document: Document = Document.ENTRY
    # What its document alone says that it is.
    by_document: Operation = Operation.PAYMENT
    # It is in a foreign currency, and has no amount in it.
    is_restated: bool = False
    # What it holds, where that is not just what its account does.
    verdict: Verdict | None = None


class Match(NamedTuple):
    """What a line settles of one account and contact of another entry."""

    entry_id: int
    amount: Decimal
    party: int | None
    # What that entry leaves owed there. Zero when it buys and sells nothing, as a payment does.
    invoiced: Decimal = Decimal(0)


class CutOff(NamedTuple):
    """Of an entry that Odoo's Cut-off made: the first year of its bills, and of the entries made for them."""

    bill_year: int
    first_year: int


class Withheld(NamedTuple):
    """One withholding that was made from a third party, or by it."""

    day: date
    size: Decimal
    base: Decimal


@dataclass(slots=True)
class Entry:
    id: int
    day: date
    lines: list[Line]
    journal_id: int = 0
    # -1 in a reversal or a credit note, whose amounts are turned round so that it reads as what it undoes.
    turn: int = 1
    # The user's "Read it as", or the answer for its pattern: a key of CHOICES.
    choice: str | None = None
    # The company's opening entry or a year's closing, found or chosen.
    whole: Operation | None = None
    is_left_out: bool = False
    is_cash_basis: bool = False
    # Odoo posted it on reconciling items in a foreign currency.
    is_exchange: bool = False
    # Another entry of the period reverses it.
    is_reversed: bool = False
    # Of the first entry, when this one reverses it or reverses its reversal.
    original_day: date | None = None
    # It undoes a purchase of an earlier year.
    undoes_earlier_year: bool = False
    # Of a credit note: the accounts of the invoice that it reverses.
    invoice_accounts: Collection[int] = ()
    cut_off: CutOff | None = None
    # The items that it reclassifies, as Odoo's wizards or the user named them.
    named_ids: Collection[int] = ()
    # Its reference, and the labels of its credits to stock and prepaid expenses.
    reference: str = ""
    labels: str = ""
    # By line.
    matches: Mapping[int, Sequence[Match]] = field(default_factory=dict)
    # By contact: the share of a return that is reconciled with bills of an earlier year.
    earlier_shares: Mapping[int | None, Decimal] = field(default_factory=dict)


@dataclass
class Company:
    """A filer's chart and settings, and some questions about the rest of its books that few entries need."""

    accounts: Mapping[int, Account]
    taxes: Taxes
    # Whether a contact was ever debited on an account.
    has_supplied: Callable[[int, int], bool]
    # An account's balance at the start of a day.
    balance_before: Callable[[int, date], Decimal]
    # A third party's withholdings of one subject, in the entry's year and the one before.
    withheld: Callable[[int, Subject], Sequence[Withheld]] = lambda _party, _subject: ()
    # What each month withheld on an account.
    withheld_by_month: Callable[[int], Sequence[Decimal]] = lambda _account_id: ()
    # Each supplier's VAT on an account up to a day, since it was last prorated.
    vat_by_supplier: Callable[[int, date], Mapping[int, Decimal]] = lambda _account_id, _day: {}
    exchange_account_ids: Collection[int] = ()
    exchange_journal_ids: Collection[int] = ()
    # Where Odoo's Inventory values the stock.
    stock_journal_ids: Collection[int] = ()
    # Each bank journal's bank, or None where it is not known yet; and the same by the account that a journal owns.
    journal_banks: Mapping[int, int | None] = field(default_factory=dict)
    account_banks: Mapping[int, int] = field(default_factory=dict)
    dian_ids: Collection[int] = ()
    filer_id: int | None = None

    def kind_of(self, line: Line) -> Kind:
        return SUBJECT_KINDS.get(line.subject) or self.taxes.kinds[line.account_id]

    @cached_property
    def bank_ids(self) -> frozenset[int]:
        return frozenset(filter(None, self.journal_banks.values()))
