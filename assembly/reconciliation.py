"""Every peso's fate, by account, checked against totals that were summed with no rule."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from operator import attrgetter

from ..ledger.readers import Amount
from ..muisca.text import pesos
from . import causes
from .inputs import Inputs
from .result import ACCOUNT, ZERO, AccountLine, Figure, Issue, steps

CREDIT_CLASSES = ("2", "3", "4")


def usual_sign(account_code: str) -> int:
    return -1 if account_code.startswith(CREDIT_CLASSES) else 1


class Reconciliation:
    def __init__(self, inputs: Inputs, amounts: Iterable[Amount]) -> None:
        self.inputs = inputs
        self.lines: dict[int | None, AccountLine] = {}
        for account_id, balance in inputs.source.balances().items():
            sign = usual_sign(inputs.outline.accounts[account_id].number)
            self.lines[account_id] = AccountLine(sign, balance * sign)
        if manual := [amount.balance for amount in amounts if amount.manual_line_id]:
            self.lines[None] = AccountLine(1, manual=sum(manual, Decimal(0)))

    def _by_line(self, amounts: Iterable[Amount]) -> Iterator[tuple[AccountLine, Figure]]:
        by_account = defaultdict(list)
        for amount in amounts:
            if not amount.placement.is_basis:
                by_account[amount.account_id].append(amount)
        for account_id, own in by_account.items():
            line = self.lines[account_id]
            yield line, Figure(sum(map(attrgetter("balance"), own), ZERO) * line.sign, steps(own, line.sign))

    def leave_out(self, amounts: Iterable[Amount], reason: str) -> None:
        for line, figure in self._by_line(amounts):
            line.left_out.setdefault(reason, Figure()).add(figure)

    def report(self, amounts: Sequence[Amount], is_pooled: bool, destination: str = "") -> None:
        for line, figure in self._by_line(amounts):
            (line.pooled if is_pooled else line.named).add(figure)
        for amount in amounts if destination else ():
            if not amount.placement.is_basis:
                own = self.lines[amount.account_id].destinations
                own[destination] = own.get(destination, ZERO) + amount.balance * amount.placement.sign

    def round(self, amounts: list[Amount], is_pooled: bool, rounded_up: Decimal) -> None:
        """Count what rounding adds to one figure of a record, on its largest amount's account."""
        if not rounded_up:
            return
        largest = max(amounts, key=lambda amount: (abs(amount.balance), amount.account_id or 0))
        if not largest.placement.is_basis:
            line = self.lines[largest.account_id]
            change = rounded_up * largest.placement.sign * line.sign
            (line.pooled if is_pooled else line.named).amount += change
            line.rounding -= change

    def differences(self) -> Iterator[Issue]:
        for account_id, line in self.lines.items():
            if line.difference:
                problem = causes.UNRECONCILED(amount=pesos(line.difference))
                name, ids = (self.inputs.name_of(ACCOUNT, account_id), [account_id]) if account_id else ("", [])
                yield Issue(problem, name, ACCOUNT if ids else "", ids, amount=abs(line.difference))
