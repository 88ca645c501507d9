"""Manual lines from before the addon read whole entries, which may make up for what the books now give."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from ..ledger.parts import Flag
from ..ledger.readers import Amount
from . import causes
from .drafts import Drafts, value
from .inputs import Inputs
from .item_issues import MANUAL_LINE
from .parties import ThirdParty
from .result import Issue, pesos


def doubled(inputs: Inputs, drafts: Drafts) -> Iterator[Issue]:
    """Find the old lines that take from a figure of the books, or add to one that the reading has a part in."""
    if not inputs.old_lines:
        return
    booked: dict[tuple[ThirdParty, str], list[Amount]] = defaultdict(list)
    typed = []
    for (_, party, _), columns in drafts.items():
        for column, amounts in columns.items():
            booked[party, column] += [amount for amount in amounts if amount.position]
            typed += [(party, column, amount) for amount in amounts if amount.manual_line_id in inputs.old_lines]

    scope = inputs.reader.scope
    yielding = {rule.id for rule in scope.rules.rules if rule.yields}
    by_rule = zip(scope.rules.rules, scope.rules.accounts, strict=True)
    given_before = {(id_, rule.column) for rule, account_ids in by_rule if rule.is_retired for id_ in account_ids}

    def is_read(amount: Amount) -> bool:
        placement = amount.placement
        has_new_rule = placement.rule_id in yielding and (amount.account_id, placement.column) not in given_before
        return has_new_rule or bool(placement.flags & Flag.READ) or amount.account_id in scope.balance_accounts

    # The line may name DIAN where the entry names the supplier, or the other way round.
    read = {(column, value([each])) for (_, column), amounts in booked.items() for each in amounts if is_read(each)}
    by_import = defaultdict(list)
    for party, column, line in typed:
        own = booked[party, column]
        if (own and line.balance < 0) or any(map(is_read, own)) or (column, line.balance) in read:
            imported_from = inputs.old_lines[line.manual_line_id]
            by_import[imported_from or party.name, imported_from or line.manual_line_id].append(line)
    for (subject, _), lines in by_import.items():
        size = sum((abs(line.balance) for line in lines), Decimal(0))
        ids = sorted(line.manual_line_id for line in lines)
        yield Issue(causes.OLD_MANUAL_LINE(amount=pesos(size)), subject, MANUAL_LINE, ids, amount=size)
