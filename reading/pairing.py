"""Step 3: which debits go against which credits, where nobody outside is on the other side.

Each round pairs what the earlier ones left, the surest evidence first.
"""

from collections.abc import Callable, Collection, Hashable
from decimal import Decimal
from enum import IntEnum
from typing import NamedTuple

from . import chart
from .chart import Kind
from .operations import Document, Operation
from .outline import INSIDE, OWED, Outline
from .parts import Leg
from .sharing import pair
from .taxes import Subject, Use

# The kinds of the debits, and of the credits, that can go against each other.
Sides = tuple[Collection[Kind], Collection[Kind]]
Key = Callable[[Leg, Decimal], Hashable | None]


class Pair(NamedTuple):
    debit: Leg
    credit: Leg
    size: Decimal


class Reach(IntEnum):
    """How far a leg goes for a pair."""

    SAME_AMOUNT = 0
    SAME_PARTY = 1
    ANY = 2


class Round:
    def __init__(self, *sides: Sides, same: str = "", named_only: bool = False) -> None:
        """`same` is what both legs must share: any of "party", "account" and "amount"."""
        self.same_party, self.same_account, self.same_amount = (name in same for name in ("party", "account", "amount"))
        self.named_only = named_only
        self.reach = Reach.SAME_AMOUNT if self.same_amount else Reach.SAME_PARTY if self.same_party else Reach.ANY
        self.reach = Reach.SAME_AMOUNT if sides == VAT_TO_COST else self.reach
        self.debits, self.credits = (
            {kind: place for place, each in reversed(list(enumerate(sides))) for kind in each[side]} for side in (0, 1)
        )

    def key(self, leg: Leg, rest: Decimal, reach: Reach) -> Hashable | None:
        place = (self.debits if leg.amount > 0 else self.credits).get(leg.kind)
        if place is None or reach < self.reach or (self.named_only and not leg.party):
            return None
        return (
            place,
            self.same_party and leg.party,
            self.same_account and leg.line.account_id,
            self.same_amount and rest,
        )


VAT_TO_COST: tuple[Sides, ...] = (({Kind.VAT_IN_COST}, {Kind.VAT}),)
SELF_WITHHOLDING: tuple[Sides, ...] = (({Kind.SUFFERED}, {Kind.SELF_WITHHELD}), ({Kind.SELF_WITHHELD}, {Kind.SUFFERED}))
ANY: tuple[Sides, ...] = ((INSIDE, {*INSIDE, Kind.VAT}), (chart.INCOME, chart.INCOME), *SELF_WITHHOLDING)
USUAL: tuple[Sides, ...] = (
    ({Kind.DEPRECIATION, Kind.AMORTISATION}, {*chart.ALLOWANCES, Kind.PREPAID}),
    ({Kind.COST_OF_SALES, *chart.PRODUCTION}, {Kind.STOCK}),
    ({Kind.STOCK}, {Kind.COST_OF_SALES, *chart.PRODUCTION}),
)
# A pair with the outside is no operation of its own. It only keeps its spending out of the later rounds.
WITH_SUPPLIER: tuple[Sides, ...] = (
    (chart.SPENDING, {Kind.PAYABLE, Kind.WITHHELD, Kind.CASH}),
    ({Kind.PAYABLE, Kind.WITHHELD}, chart.SPENDING),
)
WITH_OUTSIDE: tuple[Sides, ...] = ((chart.SPENDING, {*chart.OUTSIDE, Kind.VAT}), (chart.OUTSIDE, chart.SPENDING))
ROUNDS = (
    Round(*VAT_TO_COST, same="party"),
    Round(*VAT_TO_COST),
    Round(*USUAL, same="party amount"),
    Round(*ANY, same="party amount"),
    Round((chart.SPENDING, chart.SPENDING), (chart.INCOME, chart.INCOME), same="account amount", named_only=True),
    Round(*USUAL, same="party"),
    Round(*WITH_SUPPLIER, same="party", named_only=True),
    Round(*USUAL),
    Round(*WITH_OUTSIDE, *SELF_WITHHOLDING, same="amount"),
    Round((INSIDE, INSIDE), same="amount", named_only=True),
    Round(*ANY, same="party"),
    Round(*ANY),
)


def _reaches(outline: Outline) -> dict[Leg, Reach]:
    """Return the legs that may pair. Beside money that comes in or goes out, income and VAT seldom do."""
    legs = [leg for leg in outline.legs if leg.settled is None and not outline.surely_trades(leg)]
    choice, is_free = outline.entry.choice, outline.entry.choice or outline.is_internal
    refunded = {leg.party for leg in legs if leg.kind in (Kind.CASH, Kind.RECEIVABLE) and leg.amount < 0}
    settling = {leg.party for leg in legs if leg.kind in chart.OUTSIDE or (leg.kind == Kind.VAT and leg.amount > 0)}
    expenses = {abs(leg.amount) for leg in legs if leg.kind in chart.SPENDING or leg.kind == Kind.OTHER}

    def reach(leg: Leg) -> Reach | None:
        line, is_typed = leg.line, leg.line.document == Document.ENTRY
        if leg.kind == Kind.VAT:
            is_input = leg.amount < 0 and (leg.use, line.subject) == (Use.INPUT, Subject.VAT)
            if not (is_input and is_typed and (choice or not line.tax_id)) or outline.credits(*chart.INCOME):
                return None
            return Reach.ANY if is_free else Reach(bool(leg.party and leg.party not in settling))
        if leg.kind in chart.INCOME:
            is_return = leg.kind == Kind.SALES_RETURNS and leg.amount > 0 and leg.party in refunded and not choice
            return None if is_return or not is_typed else Reach.ANY if is_free else Reach.SAME_AMOUNT
        if leg.kind == Kind.SUFFERED:
            may_pair = line.subject not in (Subject.VAT_SUFFERED, Subject.LOCAL_SUFFERED)
        elif leg.kind == Kind.SELF_WITHHELD:
            may_pair = abs(leg.amount) not in expenses
        else:
            # A till's session holds its cost of sales too. A bill holds no pair.
            is_sold = line.by_document in (Operation.SALE, Operation.SALE_RETURN)
            may_pair = is_typed or (is_sold and (leg.kind == Kind.STOCK or leg.kind in chart.COSTS))
        is_disposed = leg.kind == Kind.ASSET and leg.amount < 0 and outline.is_disposal
        return (Reach.SAME_AMOUNT if is_disposed else Reach.ANY) if may_pair else None

    return {leg: own for leg in legs if (own := reach(leg)) is not None}


def _equal_lines(debits: dict[Leg, Decimal], credits_: dict[Leg, Decimal], key: Key) -> list[Pair]:
    """Pair single lines of the legs that are still whole."""

    def by_line(side: dict[Leg, Decimal]) -> dict[tuple[Leg, int], Decimal]:
        whole = (leg for leg, rest in side.items() if rest == abs(leg.amount))
        lines = {(leg, place): abs(line.balance) for leg in whole for place, line in enumerate(leg.lines)}
        return {(leg, 0): rest for leg, rest in side.items()} | lines

    found = pair(by_line(debits), by_line(credits_), lambda line, size: key(line[0], size))
    pairs = [Pair(debit, credit, size) for (debit, _), (credit, _), size in found]
    for debit, credit, size in pairs:
        debits[debit] -= size
        credits_[credit] -= size
    return pairs


def _run(reaches: dict[Leg, Reach], by_line: bool) -> tuple[list[Pair], bool]:
    """Return the pairs, and whether some round left parts of several legs, which is a guess."""
    debits = {leg: leg.amount for leg in reaches if leg.amount > 0}
    credits_ = {leg: -leg.amount for leg in reaches if leg.amount < 0}
    pairs: list[Pair] = []
    has_guess = False
    for round_ in ROUNDS:

        def key(leg: Leg, rest: Decimal, round_: Round = round_) -> Hashable | None:
            return round_.key(leg, rest, reaches[leg])

        found = [Pair(*each) for each in pair(debits, credits_, key)]
        left = {leg for debit, credit, _ in found for leg in (debit, credit) if debits.get(leg) or credits_.get(leg)}
        has_guess |= len(left) > 1
        pairs += found + (_equal_lines(debits, credits_, key) if by_line and round_.same_amount else [])
        if not (any(debits.values()) and any(credits_.values())):
            break
    return pairs, has_guess


def pairs_of(outline: Outline) -> list[Pair]:
    if not outline.may_pair or outline.is_contribution:
        return []
    reaches = _reaches(outline)
    pairs, has_guess = _run(reaches, by_line=False)
    # Only where the legs' totals leave a guess do the amounts of their single lines count.
    if has_guess and any(len(leg.lines) > 1 for leg in reaches):
        pairs, _ = _run(reaches, by_line=True)
    return [each for each in pairs if each.debit.kind not in OWED and each.credit.kind not in OWED]
