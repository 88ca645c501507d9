"""Weighs the witnesses on what an entry's items hold. The strongest that speaks decides.

The user comes first, then the rest of the entry, and last the third party's role. An item that none of them speaks of
holds what its account does: see `account_names`.
"""

from collections.abc import Callable, Iterable, Iterator

from . import by_payroll, by_role, by_withholding
from .evidence import Case, Item, Knowledge
from .natures import Verdict

Witnesses = Iterable[Callable[[Case, Knowledge], Iterator[tuple[Item, Verdict]]]]
ON_SPENDING: Witnesses = (by_payroll.read, by_withholding.bought, by_role.paid)
ON_INCOME: Witnesses = (by_withholding.sold, by_role.assets_sold)


def weigh(case: Case, known: Knowledge, witnesses: Witnesses = (*ON_SPENDING, *ON_INCOME)) -> dict[int, Verdict]:
    """Return the verdicts by item."""
    verdicts: dict[int, Verdict] = {}
    for witness in witnesses:
        for item, verdict in witness(case, known):
            verdicts.setdefault(item.id, known.answers.settle(verdict, item.account_id, item.party))
    return verdicts
