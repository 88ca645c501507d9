"""What the reading gives: parts. A part is an item, or a share of one, with what it is and whose."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from . import chart
from .chart import Account, Kind
from .entry import NOTHING_CHOSEN, Choices, Entry, Line
from .natures import Verdict
from .operations import MEANINGS, Document, Grounds, Operation, PartySource
from .sharing import ZERO, lay_over, summed
from .taxes import Subject, Use

# A company's rules take these as they would a purchase or a sale.
AS_TRADE = (
    *(Operation.RECLASSIFICATION, Operation.UNCLEAR_RECLASSIFICATION),
    *(Operation.UNNAMED_RECLASSIFICATION, Operation.CANCELLED, Operation.CANCELLED_OR_TRADE),
)
SUBJECTS = {
    **dict.fromkeys((Operation.EXCHANGE, Operation.REVALUATION), Subject.EXCHANGE),
    **dict.fromkeys((Operation.AMORTISATION, Operation.AMORTISATION_OR_CORRECTION), Subject.AMORTISATION),
    Operation.BANK_CHARGE: Subject.BANK_CHARGE,
}
BY_PAIRING = {"move": Operation.RECLASSIFICATION, "vat_to_cost": Operation.VAT_TO_COST}


class Invoice(NamedTuple):
    """One that an entry pays while it withholds."""

    entry_id: int
    party: int
    # The share of it that is paid, and the share that the withholding stands for.
    paid: Decimal
    fraction: Decimal


class Part(NamedTuple):
    line: Line
    # Debit less credit. A line's parts add up to its balance.
    balance: Decimal
    operation: Operation
    grounds: Grounds
    # The document whose rules take it.
    document: Document
    subject: Subject
    party: int | None
    party_source: PartySource = PartySource.ITEM
    # In a reclassification: what the user chose on the items that it takes.
    carried: Choices = NOTHING_CHOSEN
    # Of a withholding made at payment.
    invoices: tuple[Invoice, ...] = ()
    # In a reclassification: what the items that it takes were found to hold.
    taken_verdict: Verdict | None = None

    @property
    def verdict(self) -> Verdict | None:
        return self.taken_verdict or self.line.verdict

    @classmethod
    def by_document(cls, line: Line) -> "Part":
        grounds = Grounds.DOCUMENT if line.document else Grounds.LINES
        return cls(line, line.balance, line.by_document, grounds, line.document, line.subject, line.party)


class Share(NamedTuple):
    """What a step says of some of a leg's amount."""

    amount: Decimal
    operation: Operation
    party: int | None
    party_source: PartySource = PartySource.ITEM
    carried: Choices = NOTHING_CHOSEN
    # A reclassified credit note stays a return.
    is_sale_return: bool = False
    invoices: tuple[Invoice, ...] = ()
    taken_verdict: Verdict | None = None


@dataclass(slots=True, eq=False)
class Leg:
    """An entry's lines that are alike and on one side. They are read as one, so splitting a line changes nothing."""

    lines: list[Line]
    account: Account
    kind: Kind
    use: Use
    party: int | None
    # Debit less credit, turned round in a reversal. `rest` is what no pair has taken.
    amount: Decimal
    rest: Decimal
    # What it is whatever the rest of the entry says.
    settled: Operation | None = None
    shares: list[Share] = field(default_factory=list)

    @property
    def line(self) -> Line:
        return self.lines[0]

    def sizes(self, entry: Entry) -> list[tuple[Line, Decimal]]:
        return [(line, line.balance * entry.turn) for line in self.lines]


def _grounds(entry: Entry, leg: Leg, operation: Operation) -> Grounds:
    if operation == leg.line.by_document:
        return Grounds.DOCUMENT
    is_chosen = entry.choice and (leg.settled or operation == BY_PAIRING.get(entry.choice))
    return Grounds.USER if is_chosen and operation != Operation.CANCELLED else Grounds.LINES


def _document(leg: Leg, share: Share) -> Document:
    if share.operation == leg.line.by_document:
        return leg.line.document
    if share.operation in AS_TRADE:
        if leg.kind in chart.INCOME or (leg.kind == Kind.VAT and leg.use == Use.OUTPUT):
            return Document.SALE_REFUND if share.is_sale_return else Document.SALE
        if leg.kind in chart.SPENDING or leg.kind == Kind.VAT:
            return Document.PURCHASE
    return MEANINGS[share.operation].document or leg.line.document


def _subject(leg: Leg, operation: Operation) -> Subject:
    subject = SUBJECTS.get(operation, leg.line.subject)
    return leg.line.subject if subject == Subject.AMORTISATION and leg.kind == Kind.AMORTISATION else subject


def parts_of(entry: Entry, leg: Leg) -> Iterator[Part]:
    if not leg.shares:
        yield from map(Part.by_document, leg.lines)
        return
    shares = leg.shares
    if len(shares) > 1:
        alike = summed((share._replace(amount=ZERO), share.amount) for share in shares)
        shares = [share._replace(amount=amount) for share, amount in alike.items()]
    for line, share, amount in lay_over(leg.sizes(entry), [(share, share.amount) for share in shares]):
        yield Part(
            line,
            amount * entry.turn,
            share.operation,
            _grounds(entry, leg, share.operation),
            _document(leg, share),
            _subject(leg, share.operation),
            share.party,
            share.party_source,
            share.carried,
            share.invoices,
            share.taken_verdict,
        )
