"""The lots that entries leave on their accounts, before any reclassification takes them."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from .entry import Choices, Company, Entry
from .holdings import EARLIER, Holding, Lot, Traits
from .legs import BASES
from .operations import Operation
from .parts import Part, parts_of
from .sharing import summed
from .steps import Reading
from .taxes import FOLLOWING
from .trade import TRADED
from .transfers import Place

RETURNS = (Operation.SALE_RETURN, Operation.PURCHASE_RETURN, Operation.EARLIER_RETURN)
# Reported by their account, so that changing it changes where they go.
BY_ACCOUNT = (
    *(Operation.PURCHASE, Operation.PURCHASE_RETURN, Operation.SALE, Operation.SALE_RETURN, Operation.LOWER_INCOME),
    *(Operation.VAT_TO_COST, Operation.VAT_FROM_COST, Operation.PAYMENT, Operation.UNPAID_PURCHASE),
)
# A reclassification that is already recorded is one that was reversed.
NO_LOT = (Operation.CANCELLED, Operation.CLOSING, Operation.RECLASSIFICATION)


class Holdings:
    """Every lot that some reclassifications may take, by account and third party, and by item."""

    def __init__(self, company: Company, first_day: date, last_day: date) -> None:
        self.company, self.first_day, self.last_day = company, first_day, last_day
        self.on: dict[Place, Holding] = defaultdict(Holding)
        self.of_item: dict[int, list[tuple[int, Lot]]] = defaultdict(list)
        # What each item that taxes can follow was booked for.
        self.sizes: dict[int, Decimal] = defaultdict(Decimal)

    def is_of_period(self, day: date) -> bool:
        return self.first_day <= day <= self.last_day

    def add(self, account_id: int, lot: Lot) -> None:
        self.of_item[lot.item_id].append((account_id, lot))
        if self.is_of_period(lot.day):
            lot.holding.add(lot)
        elif lot.day < self.first_day:
            lot.holding.add_earlier(lot, lot.day.year >= self.first_day.year - 1)

    def take(self, lot: Lot, amount: Decimal) -> None:
        lot.holding.take(lot, amount, self.is_of_period(lot.day))

    def add_entry(self, reading: Reading) -> None:
        entry = reading.entry
        waiting = {leg for transfer in reading.transfers for leg in transfer[:2] if not leg.shares}
        parts = [part for leg in reading.legs if leg not in waiting for part in parts_of(entry, leg)]
        rates = dict(self._typed_rates(parts))
        for part in parts:
            line = part.line
            if part.operation in NO_LOT or self.company.kind_of(line) not in TRADED:
                continue
            traits = self._traits(entry, part, rates.get(part.party, 0))
            is_reported = traits.operation in (Operation.RECLASSIFICATION, Operation.EARLIER_RETURN)
            holding = self.on[line.account_id, line.partner or part.party or 0]
            is_return, origin_id = part.operation in RETURNS, line.id if is_reported else None
            self.add(
                line.account_id,
                Lot(holding, line.id, line.partner, entry.day, part.balance, traits, is_return, origin_id),
            )
            self.sizes[line.id] += part.balance * is_reported

    def _typed_rates(self, parts: list[Part]) -> Iterator[tuple[int | None, float]]:
        """Yield the percentage that an entry's typed lines withhold from each third party's amounts."""
        typed = (part for part in parts if part.subject and part.subject in FOLLOWING and not part.line.tax_id)
        if withheld := summed((part.party, part.balance) for part in typed):
            bases = summed((part.party, part.balance) for part in parts if self.company.kind_of(part.line) in BASES)
            yield from (
                (party, float(abs(size * 100 / bases[party]))) for party, size in withheld.items() if bases[party]
            )

    def _traits(self, entry: Entry, part: Part, typed_rate: float) -> Traits:
        line, known = part.line, self.company.taxes.following_rates
        if not self.is_of_period(entry.day):
            return EARLIER
        if part.operation in BY_ACCOUNT:
            operation = Operation.RECLASSIFICATION
        else:
            operation = Operation.EARLIER_RETURN if part.operation in RETURNS else Operation.UNREPORTED_RECLASSIFICATION
        choices = Choices(part.party, *line.choices[1:3], line.choices.left_out or entry.is_left_out)
        rate = typed_rate + sum(known.get(id_, 0) for id_ in line.tax_ids)
        taxes = round(rate, 1), tuple(id_ for id_ in line.tax_ids if id_ not in known)
        return Traits(operation, choices, part.operation == Operation.SALE_RETURN, taxes, line.verdict)
