"""What a batch of third parties leaves for the end of its report, in a form that can be stored."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from ..ledger.parts import Placement
from ..ledger.readers import Amount
from ..muisca.problems import CAUSES, Problem
from .result import ZERO, AccountLine, Figure, Issue, PooledParty


@dataclass
class Tally:
    record_count: int = 0
    total: int = 0
    concepts: set[str] = field(default_factory=set)
    accounts: dict[int | None, AccountLine] = field(default_factory=dict)
    issues: list[Issue] = field(default_factory=list)
    # Those under the threshold, and their amounts with the concept and column that they are pooled in.
    pooled: list[PooledParty] = field(default_factory=list)
    pool: list[Amount] = field(default_factory=list)
    withheld_alone: list[Amount] = field(default_factory=list)
    contact_ids: list[int] = field(default_factory=list)
    # Those of the second opinion, which are of the whole report.
    objections: list[Issue] = field(default_factory=list)

    def add(self, other: "Tally") -> None:
        self.record_count += other.record_count
        self.total += other.total
        self.concepts |= other.concepts
        for account_id, line in other.accounts.items():
            self.accounts.setdefault(account_id, AccountLine(line.sign)).add(line)
        self.issues += other.issues
        self.pooled += other.pooled
        self.pool += other.pool
        self.withheld_alone += other.withheld_alone
        self.contact_ids += other.contact_ids

    def packed(self) -> list[Any]:
        """Return it as JSON can hold it, with decimals as text."""
        return [
            self.record_count,
            self.total,
            sorted(self.concepts),
            [(id_, *_pack_line(line)) for id_, line in self.accounts.items()],
            list(map(_pack_issue, self.issues)),
            self.pooled,
            list(map(_pack_amount, self.pool)),
            list(map(_pack_amount, self.withheld_alone)),
            self.contact_ids,
            list(map(_pack_issue, self.objections)),
        ]

    @classmethod
    def unpack(cls, packed: list[Any]) -> "Tally":
        count, total, concepts, lines, issues, pooled, pool, alone, contact_ids, objections = packed
        places: dict[Placement, Placement] = {}
        return cls(
            count,
            total,
            set(concepts),
            {id_: _unpack_line(*line) for id_, *line in lines},
            [_unpack_issue(*each) for each in issues],
            [
                PooledParty(concept, name, number, key, Decimal(size), steps)
                for concept, name, number, key, size, steps in pooled
            ],
            [_unpack_amount(places, *each) for each in pool],
            [_unpack_amount(places, *each) for each in alone],
            contact_ids,
            [_unpack_issue(*each) for each in objections],
        )


def _pack_line(line: AccountLine) -> tuple[Any, ...]:
    figures = {"named": line.named, "pooled": line.pooled}
    groups = ({name: (each.amount, each.trace) for name, each in group.items()} for group in (figures, line.left_out))
    return line.sign, line.rounding, line.destinations, *groups


def _unpack_line(sign: int, rounding: str, destinations: dict[str, str], *groups: dict[str, Any]) -> AccountLine:
    own, left_out = ({name: Figure(Decimal(size), steps) for name, (size, steps) in each.items()} for each in groups)
    reported = {place: Decimal(size) for place, size in destinations.items()}
    return AccountLine(sign, ZERO, ZERO, Decimal(rounding), own["named"], own["pooled"], left_out, reported)


def _pack_issue(issue: Issue) -> tuple[Any, ...]:
    return issue.problem.cause.code, issue.problem.values, *issue[1:]


def _unpack_issue(code: str, values: dict[str, Any], *rest: Any) -> Issue:
    issue = Issue(Problem(CAUSES[code], values), *rest)
    return issue._replace(amount=Decimal(issue.amount))


def _pack_amount(amount: Amount) -> tuple[Any, ...]:
    place = amount.placement
    own = amount.position, amount.account_id, amount.balance, amount.fraction
    return *own, place.concept, place.column, place.sign, place.is_basis


def _unpack_amount(
    places: dict[Placement, Placement], position: int, account_id: int, balance: str, fraction: str | None, *where: Any
) -> Amount:
    concept, column, sign, is_basis = where
    place = Placement(concept, column, sign, is_basis=is_basis)
    share = None if fraction is None else Decimal(fraction)
    return Amount(position, account_id, None, None, Decimal(balance), places.setdefault(place, place), 0, share)
