"""All that decides where a part is reported, as the queries hand it over."""

from enum import IntEnum
from typing import NamedTuple

from odoo.tools import SQL

from ..muisca.problems import Cause
from ..reading.natures import Verdict
from ..reading.operations import MEANINGS, Operation
from . import causes, questions
from .rules import Rule


class Flag(IntEnum):
    """Bits that the queries set on a part."""

    OWN_PARTY = 1  # the user chose its reported party
    NON_DEDUCTIBLE = 2
    EARLIER_YEAR = 4  # a return of an earlier year's purchase, or that return's own reversal
    EMPLOYEE = 8  # an expense with no vendor, under the employee who claimed it
    VAT_AS_COST = 16
    NETTED_WITHHOLDING = 32  # Odoo netted a withholding into this non-deductible tax
    SETTLES = 64  # on the side that pays a withholding off
    BESIDE_SETTLING = 128  # in an entry where another item does
    BASIS = 256  # a figure that goes with the accounts reported, and is no part of their total
    NO_BASE = 512
    PASSED_ON = 1024
    OVER_ALLOCATED = 2048
    OWN_CONCEPT = 4096  # the user chose its concept
    OF_BANK = 8192  # it goes under the bank of its journal, which is not known yet
    NEEDS_PARTY = 16384  # it cannot go under minor amounts for want of a third party
    READ = 32768  # its entry's lines, and not its document alone, say what it is
    SHARE = 1 << 16  # worked out from its entry, one entry at a time
    REST = 1 << 17  # what such shares leave of their item
    DEPOSITED = 1 << 18  # cesantías that go to a fund
    UNNAMED = 1 << 19  # its worker, or its fund, is not known
    DOUBTFUL = 1 << 20  # the books left something to estimate
    ASSUMED = 1 << 21  # a withholding that the company bears, or its expense
    CONSUMPTION_TAX = 1 << 22  # paid by the company
    OTHER_TAX = 1 << 23  # carried to cost, and no VAT
    UNCLEAR_BASE = 1 << 24  # a typed withholding that fits several lines
    TO_CONSUMERS = 1 << 25  # a sale that names nobody, and that somebody only collects
    OWN_USE = 1 << 26  # VAT on stock that the company took
    VOLUNTARY = 1 << 27  # a worker's contribution beyond the mandatory rate
    ALONE = 1 << 28  # a withholding with no payment in its entry, whose account says what it is on
    FOR_ITS_BASE = 1 << 29  # its reported third party is that of the sale or purchase in its entry
    AFC = 1 << 30  # voluntary, and answered to be savings in an AFC account
    MINOR = 1 << 31  # rounding that names nobody

    def when(self, condition: SQL) -> SQL:
        return SQL("(CASE WHEN %s THEN %s ELSE 0 END)", condition, self.value)

    def on(self, alias: str) -> SQL:
        return SQL("(%s & %s > 0)", SQL.identifier(alias, "flags"), self.value)


# A part's verdict and its operation travel in its flags, a bigint, above these bits.
VERDICT_SHIFT, OPERATION_SHIFT = 32, 48
# What is asked about the operations that rest on a guess.
DOUBTS = {
    Operation.UNNAMED_RECLASSIFICATION: causes.UNNAMED_RECLASSIFICATION,
    Operation.UNCLEAR_RECLASSIFICATION: causes.UNCLEAR_RECLASSIFICATION,
    Operation.STOCK_USE_OR_TRADE: causes.STOCK_USE_OR_TRADE,
    Operation.STOCK_USE_OR_CORRECTION: causes.MAY_BE_CORRECTION,
    Operation.AMORTISATION_OR_CORRECTION: causes.MAY_BE_CORRECTION,
    Operation.ASSETS_CONTRIBUTED: causes.ASSETS_CONTRIBUTED,
    Operation.UNCLEAR_VAT: causes.VAT_ALONE,
    Operation.UNKNOWN_VAT: causes.UNKNOWN_VAT,
    Operation.TAX_PAYMENT_OR_REFUND: questions.PAYMENT_OR_REFUND,
    Operation.WRITTEN_OFF_IN_DOUBT: questions.WHICH_YEAR,
    Operation.UNPAID_PURCHASE: questions.NOBODY_PAID,
    Operation.UNNAMED_INCOME: questions.UNNAMED_INCOME,
    Operation.CANCELLED_OR_TRADE: questions.CANCELLED_OR_TRADE,
}


def _verdict(flags: int) -> Verdict:
    return Verdict.of(flags >> VERDICT_SHIFT & 0xFFFF)


class Role(IntEnum):
    """What an item is to the others in its entry."""

    NONE = 0
    ANCHOR = 1  # stands on its own, and can carry others
    WITHHOLDING = 2  # goes with anchors on the other side
    CARRIED = 3  # goes with anchors on the same side

    def of(self, alias: str) -> SQL:
        return SQL("%s = %s", SQL.identifier(alias, "role"), self.value)


class PartFacts(NamedTuple):
    """What the parts of one group have in common, beside their account and parties."""

    rule: Rule
    # The rule of the item that this one goes with; None when it goes with none.
    anchor: Rule | None
    # Chosen by the user, on the item or on its anchor.
    concept: str
    excluded: str
    flags: int

    @property
    def operation(self) -> Operation:
        return Operation(self.flags >> OPERATION_SHIFT)

    @property
    def verdict(self) -> Verdict:
        return _verdict(self.flags)

    @property
    def doubt(self) -> Cause | None:
        """Return what to ask about a part that is reported on a guess."""
        if self.flags & Flag.BASIS:
            return None
        if self.flags & Flag.UNCLEAR_BASE:
            return causes.UNCLEAR_BASE
        if self.flags & Flag.TO_CONSUMERS:
            return questions.CONSUMERS
        # One with a reason asks about being left out, which a balance never is.
        of_entry = None if MEANINGS[self.operation].reason else DOUBTS.get(self.operation)
        is_vat = self.flags & Flag.VAT_AS_COST or self.operation in (Operation.VAT_TO_COST, Operation.VAT_FROM_COST)
        is_ruled = self.rule.is_own or self.rule.partner_ids
        return of_entry or (None if is_vat or is_ruled else questions.OF_DOUBT.get(self.verdict.doubt))


class Placement(NamedTuple):
    """Where a group goes: a concept and column, or a reason."""

    concept: str = ""
    column: str = ""
    # Turns debit less credit into the column's figure.
    sign: int = 1
    party_mode: str = "item"
    party_id: int = 0
    balance_group: str = ""
    reason: str = ""
    is_basis: bool = False
    cause: Cause | None = None
    rule_id: int = 0
    is_own_rule: bool = False
    # A rule for its contact, or the contact itself, gave the concept.
    is_by_contact: bool = False
    deductible: float = 100
    flags: int = 0
    # The collaboration contract that it is under. A manual line may also name one of its participants, or a trust.
    contract: int = 0
    participant: int = 0
    trust: tuple[str, ...] = ()

    @property
    def verdict(self) -> Verdict:
        return _verdict(self.flags)

    @property
    def operation(self) -> Operation:
        return Operation(self.flags >> OPERATION_SHIFT)
