"""Manual lines from before the addon read whole entries, which may make up for what the books now give."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from ..ledger.parts import Flag
from ..ledger.readers import Amount
from . import causes
from .drafts import Drafts, value
from .inputs import Inputs
from .parties import ThirdParty
from .result import Issue, pesos

MANUAL_LINE = "l10n_co_exogena.manual.line"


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

    def is_read(amount: Amount) -> bool:
        return bool(amount.placement.flags & Flag.READ) or amount.account_id in inputs.reader.scope.balance_accounts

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
