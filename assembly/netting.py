"""Moving figures between one third party's concepts, so that none is negative or stands with no payment."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import product

from odoo.tools import groupby

from ..ledger.parts import Flag
from ..ledger.readers import Amount
from ..ledger.readers.payments import AS_COST_COLUMNS
from ..ledger.treatments import STAMP_TAX
from ..muisca.formats.labour import INCOME
from ..reading.operations import Operation
from .drafts import Columns, Drafts, Key, value
from .inputs import Inputs
from .result import CENT, ZERO

# The columns of VAT as cost in the formats with no concepts, and those of the payments that it is taken out of.
VAT_AS_COST = {"ivavcg": (), "ivav": INCOME}
RECLASSIFIED = (Operation.RECLASSIFICATION, Operation.UNCLEAR_RECLASSIFICATION)
# The concepts that have a withholding of their own. An asset or a sundry can bear any.
WITHHELD_AS = ("5002", "5003", "5004", "5005", "5006", "5007")


def _is_from_cost(amount: Amount) -> bool:
    return amount.placement.operation == Operation.VAT_FROM_COST


def _take(source: list[Amount], target: list[Amount], wanted: Decimal) -> None:
    """Move negative amounts worth `wanted`, the last one in part."""
    for amount in sorted(source, key=lambda amount: (value([amount]), amount.account_id or 0)):
        size = min(-value([amount]), wanted)
        if size <= 0:
            return
        share = -size * amount.placement.sign
        source.remove(amount)
        target.append(amount.share(share))
        if share != amount.balance:
            source.append(amount.share(amount.balance - share))
        wanted -= size


def _take_from_cost(amounts: list[Amount], vat: list[Amount], room: Decimal) -> None:
    """Move the VAT taken out of cost from `amounts` to `vat`, as far as there is room."""
    taken = [amount for amount in amounts if _is_from_cost(amount)]
    amounts[:] = [amount for amount in amounts if not _is_from_cost(amount)]
    _take(taken, vat, min(room, -value(taken)))
    amounts += taken


def lower_vat_in_cost(inputs: Inputs, drafts: Drafts) -> None:
    """In a format with no concepts, VAT that is taken out of spending lowers the books' VAT as cost, down to zero."""
    for name in VAT_AS_COST.keys() & inputs.declaration.by_name.keys():
        for columns in (columns for columns in drafts.values() if name in columns):
            vat = columns[name]
            # 1005 has it in this same column, as a basis, so what it cannot lower is dropped.
            bases = [amount for amount in vat if _is_from_cost(amount)]
            vat[:] = [amount for amount in vat if not _is_from_cost(amount)]
            for amounts in (bases, *(columns[paid] for paid in sorted(VAT_AS_COST[name]) if paid in columns)):
                _take_from_cost(amounts, vat, value(each for each in vat if each.position))


class Netter:
    def __init__(self, inputs: Inputs, drafts: Drafts) -> None:
        self.inputs, self.drafts = inputs, drafts
        treatment, outline = inputs.treatment, inputs.outline
        self.apart = {*treatment.never_netted, *inputs.under_filer}
        self.following = {*outline.withholding_columns, *outline.carried_columns} if outline.carried_columns else set()
        self.paid = inputs.totalled - self.following
        self.as_cost = AS_COST_COLUMNS if self.following else {}

    def net(self) -> list[Amount]:
        """Return the withholdings whose third party has no payment at all."""
        alone: list[Amount] = []
        parties = {key[1] for key, columns in self.drafts.items() if not self._is_plain(columns)}
        netted = (key for key in self.drafts if key[1] in parties and key[0] not in self.apart)
        for _, keys in groupby(netted, lambda key: key[1:]):
            keys.sort(key=lambda key: key[0])
            for paid, carried in self.as_cost.items():
                self._lower_vat_in_cost(keys, paid, carried)
            self._net_negatives(keys)
            alone += self._join_payments(keys)
        return alone

    def _lower_vat_in_cost(self, keys: list[Key], paid: str, carried: str) -> None:
        """VAT that is taken out of spending lowers the VAT reported as cost. Past that, it was within the payment."""
        if not (holders := [key for key in keys if carried in self.drafts[key]]):
            return
        # Each concept's own VAT first.
        for key, holder in (*zip(holders, holders, strict=True), *product(keys, holders)):
            vat = self.drafts[holder][carried]
            _take_from_cost(self.drafts[key].get(paid, []), vat, value(vat))

    def _is_plain(self, columns: Columns) -> bool:
        """Tell that a record has a payment and that nothing lowers its figures, as with nearly all."""
        for amounts in columns.values():
            if not amounts:
                return False
            for amount in amounts:
                if (amount.balance > ZERO) != (amount.placement.sign > 0) or not amount.balance:
                    return False
        return not (self.following and self.paid.isdisjoint(columns))

    def _net_negatives(self, keys: list[Key]) -> None:
        negative = [(key, name) for key in keys for name, amounts in self.drafts[key].items() if value(amounts) < 0]
        for key, column in negative:
            for other in sorted(keys, key=lambda other: -value(self.drafts[other].get(column, ()))):
                room, figure = value(self.drafts[other].get(column, ())), value(self.drafts[key][column])
                if room <= 0 or figure >= 0:
                    break
                _take(self.drafts[key][column], self.drafts[other][column], min(room, -figure))

    def _payment(self, columns: Columns) -> Decimal:
        return sum((max(value(columns[name]), ZERO) for name in self.paid if name in columns), ZERO)

    def _join_payments(self, keys: list[Key]) -> Iterator[Amount]:
        """Put what follows a payment, and has none in its concept, with the largest. Yield withholdings left alone."""
        if all(self.following.isdisjoint(self.drafts[key]) for key in keys):
            return
        payments = {key: self._payment(self.drafts[key]) for key in keys}
        for key in (key for key in keys if payments[key] < CENT):
            # Where a payment was reclassified, what follows it goes too.
            home = max(keys, key=lambda other: (payments[other] > 0 and self._went_to(key, other), payments[other]))
            for column, loose in self._loose(self.drafts[key]):
                # What was withheld on an advance for fees does not join the goods.
                is_other = home[0] in WITHHELD_AS and not self._went_to(key, home)
                staying = [each for each in loose if is_other and each.placement.flags & Flag.ALONE]
                if payments[home] >= CENT and staying:
                    yield from staying
                elif payments[home] >= CENT:
                    self.drafts[key][column] = [each for each in self.drafts[key][column] if each not in loose]
                    self.drafts[home].setdefault(column, []).extend(loose)
                elif column in self.inputs.outline.withholding_columns:
                    yield from loose

    def _went_to(self, source: Key, target: Key) -> bool:
        def reclassified(key: Key) -> Decimal:
            amounts = (amount for name in self.paid for amount in self.drafts[key].get(name, ()))
            return value(amount for amount in amounts if amount.placement.operation in RECLASSIFIED)

        return reclassified(source) < 0 < reclassified(target)

    def _loose(self, columns: Columns) -> Iterator[tuple[str, list[Amount]]]:
        accounts = self.inputs.outline.accounts
        for column in sorted(self.following & columns.keys()):
            loose = [
                amount
                for amount in columns[column]
                if amount.account_id
                and not amount.placement.flags & Flag.OWN_CONCEPT
                and not accounts[amount.account_id].code.startswith(STAMP_TAX)
            ]
            if value(loose) > 0:
                yield column, loose
