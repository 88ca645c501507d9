"""What computing a report gives, ready to be stored."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple

from ..ledger.readers import Amount
from ..ledger.trace import Trace
from ..muisca.declaration import Row
from ..muisca.problems import Cause, Problem
from ..muisca.text import pesos
from ..reading.answers import About

ZERO, CENT = Decimal(0), Decimal("0.01")
# The name, in a record's trace, of its manual lines by column.
MANUAL = "manual"
ACCOUNT = "account.account"


class Record(NamedTuple):
    row: Row
    concept: str
    name: str
    number: str
    second_name: str = ""
    second_number: str = ""
    # What it was made from: a contact, or a party that is none (negative); then a beneficiary, unit or event.
    contact_key: int = 0
    second_key: int = 0
    total: int = 0
    manual_total: Decimal = ZERO
    is_pooled: bool = False
    trace: dict[str, Any] | None = None


class PooledParty(NamedTuple):
    concept: str
    name: str
    number: str
    contact_key: int
    total: Decimal
    trace: Trace


class Issue(NamedTuple):
    """A problem, what it is about, and the place to put it right."""

    problem: Problem
    subject: str = ""
    model: str = ""
    ids: Sequence[int] = ()
    partner_id: int | None = None
    amount: Decimal = ZERO
    # Defaults for a record that has yet to be made.
    defaults: dict[str, Any] | None = None
    # A `ledger.questions.Question`, as JSON.
    question: dict[str, Any] | None = None
    # Of one that is about one entry, until it is merged with those of its pattern, or of its account.
    entry_id: int = 0
    about: About | None = None


@dataclass
class Figure:
    amount: Decimal = ZERO
    trace: list[Any] = field(default_factory=list)

    def add(self, other: "Figure") -> None:
        self.amount += other.amount
        self.trace += other.trace


@dataclass
class AccountLine:
    """One account's part of the reconciliation, on the side that the account usually has."""

    sign: int
    ledger: Decimal = ZERO
    manual: Decimal = ZERO
    rounding: Decimal = ZERO
    named: Figure = field(default_factory=Figure)
    pooled: Figure = field(default_factory=Figure)
    left_out: dict[str, Figure] = field(default_factory=dict)
    # What is reported, by "concept column", as it adds to that column.
    destinations: dict[str, Decimal] = field(default_factory=dict)

    def add(self, other: "AccountLine") -> None:
        """Add what became of more of the account's items."""
        self.rounding += other.rounding
        self.named.add(other.named)
        self.pooled.add(other.pooled)
        for reason, figure in other.left_out.items():
            self.left_out.setdefault(reason, Figure()).add(figure)
        for place, amount in other.destinations.items():
            self.destinations[place] = self.destinations.get(place, ZERO) + amount

    @property
    def left_out_total(self) -> Decimal:
        return sum((figure.amount for figure in self.left_out.values()), ZERO)

    @property
    def difference(self) -> Decimal:
        explained = self.named.amount + self.pooled.amount + self.left_out_total + self.rounding
        return self.ledger + self.manual - explained


@dataclass
class Result:
    """What a report gives, or what some batches of its third parties leave for its end."""

    # Those of batches are stored as they come, so they are counted and are not here.
    records: list[Record] = field(default_factory=list)
    record_count: int = 0
    total: int = 0
    concepts: set[str] = field(default_factory=set)
    issues: list[Issue] = field(default_factory=list)
    # Manual lines have a line of their own, under None.
    accounts: dict[int | None, AccountLine] = field(default_factory=dict)
    contact_ids: list[int] = field(default_factory=list)
    # Those under the threshold and, from batches, their amounts with the concept and column that they are pooled in.
    pooled: list[PooledParty] = field(default_factory=list)
    pool: list[Amount] = field(default_factory=list)
    # Withholdings whose third party has no payment at all.
    withheld_alone: list[Amount] = field(default_factory=list)
    # The concept and trace of each record that came to zero. Its months did not, and the tax returns have them.
    cancelled: list[tuple[str, dict[str, Any]]] = field(default_factory=list)
    # The second opinion's issues, which are of the whole report.
    objections: list[Issue] = field(default_factory=list)
    # It holds book values that the user has yet to confirm as tax values.
    is_proposal: bool = False

    def add(self, batch: "Result") -> None:
        self.record_count += batch.record_count
        self.total += batch.total
        self.concepts |= batch.concepts
        self.issues += batch.issues
        for account_id, line in batch.accounts.items():
            self.accounts.setdefault(account_id, AccountLine(line.sign)).add(line)
        self.contact_ids += batch.contact_ids
        self.pooled += batch.pooled
        self.pool += batch.pool
        self.withheld_alone += batch.withheld_alone
        self.cancelled += batch.cancelled


def sized(cause: Cause, size: Decimal, *where: Any, **more: Any) -> Issue:
    """Return an issue whose text tells only its amount. The other arguments are those of `Issue`."""
    return Issue(cause(amount=pesos(size)), *where, **more)._replace(amount=size)


def steps(amounts: Iterable[Amount], sign: int = 0) -> list[Any]:
    """Return the trace of those that are from the books. With no sign given, each has its column's."""
    trace: list[Any] = []
    for amount in amounts:
        if position := amount.position * (sign or amount.placement.sign):
            trace.append(position if amount.fraction is None else [position, str(amount.fraction)])  # noqa: PERF401
    return trace
