"""Step 2: what an entry does as a whole, by the kinds of account that it debits and credits."""

from functools import cached_property
from typing import NamedTuple

from . import chart
from .chart import Kind
from .entry import Company, Entry
from .operations import Document, Operation
from .parts import Leg
from .sharing import grouped, summed, total
from .taxes import Subject, Use

MONEY = chart.TRADE | {Kind.CASH}
GOODS_AND_VAT = chart.SPENDING | chart.INCOME | {Kind.VAT}
OWED = chart.OUTSIDE | {Kind.WITHHELD}
INSIDE = chart.SPENDING | chart.ALLOWANCES
# A tax return is rounded to thousands.
ROUNDING = 1000
CANCELLED = (Operation.CANCELLED, Operation.CANCELLED_OR_TRADE)


class BothWays(NamedTuple):
    is_customer: bool
    # Equal amounts with cash on one side alone could as well be a payment beside a reclassification.
    is_sure: bool


class Outline:
    def __init__(self, entry: Entry, legs: list[Leg], company: Company) -> None:
        self.entry, self.company, self.all_legs = entry, company, legs
        self.legs = [leg for leg in legs if leg.settled not in CANCELLED]
        self.debited = {leg.kind for leg in self.legs if leg.amount > 0}
        self.credited = {leg.kind for leg in self.legs if leg.amount < 0}
        self.kinds = self.debited | self.credited

    def debits(self, *kinds: Kind) -> bool:
        return not self.debited.isdisjoint(kinds)

    def credits(self, *kinds: Kind) -> bool:
        return not self.credited.isdisjoint(kinds)

    @property
    def may_pair(self) -> bool:
        """Tell whether some debit may go against some credit with nobody outside."""
        if self.credits(*INSIDE) or self.debits(*chart.INCOME) or Kind.SELF_WITHHELD in self.kinds:
            return True
        return any(leg.kind == Kind.VAT and leg.use == Use.INPUT and leg.amount < 0 for leg in self.legs)

    @cached_property
    def is_contribution(self) -> bool:
        """Tell an opening or a contribution: it credits capital, with no income or expense."""
        if Kind.CAPITAL not in self.credited or self.entry.choice or self.kinds & (chart.COSTS | chart.INCOME):
            return False
        return total(leg.amount for leg in self.legs if leg.kind == Kind.CAPITAL) < 0 or self.debits(*chart.ASSETS)

    @cached_property
    def is_disposal(self) -> bool:
        """Tell an asset that is sold or written off, and does not go back to its supplier."""
        if Kind.ASSET not in self.credited or self.entry.choice:
            return False
        has_result = self.kinds & {Kind.DISPOSAL_GAIN, Kind.DISPOSAL_LOSS} or self.debits(Kind.ALLOWANCE)
        return bool(has_result and (self.kinds & chart.INCOME or not self.debits(Kind.PAYABLE)))

    @property
    def is_internal(self) -> bool:
        return self.kinds.isdisjoint(chart.OUTSIDE) and not self.debits(Kind.VAT)

    @cached_property
    def takes_own_stock(self) -> bool:
        """Tell stock that the company uses or gives away, which bears VAT as a sale does (E.T. 421)."""
        charges_vat = any(leg.kind == Kind.VAT and leg.amount < 0 and leg.use == Use.OUTPUT for leg in self.legs)
        return charges_vat and self.is_internal and self.credits(Kind.STOCK) and not self.kinds & chart.INCOME

    @cached_property
    def writes_off_withholding(self) -> bool:
        """Tell an expense that takes the place of what a customer withheld. ICA withheld does pay that tax."""
        credited = {leg.line.subject for leg in self.legs if leg.amount < 0}
        return credited <= {Subject.INCOME_TAX_SUFFERED, Subject.VAT_SUFFERED} and self.debited <= chart.COSTS

    @cached_property
    def withheld_from(self) -> set[int | None]:
        return {leg.party for leg in self.legs if leg.kind == Kind.WITHHELD}

    @cached_property
    def payee(self) -> int | None:
        """Return whom an entry pays off the most: DIAN for its taxes, whoever is named on them."""
        dian = min(self.company.dian_ids, default=None)
        paid = summed(
            (dian if leg.account.code.startswith(chart.NATIONAL_TAXES) else leg.party, leg.amount)
            for leg in self.legs
            if leg.amount > 0 and leg.kind in OWED | {Kind.VAT, Kind.SELF_WITHHELD} and leg.kind != Kind.CASH
        )
        owed = {leg.party for leg in self.legs if leg.kind in chart.OUTSIDE and leg.party}
        return max(filter(None, paid), key=paid.__getitem__, default=owed.pop() if len(owed) == 1 else None)

    @cached_property
    def pays_taxes(self) -> bool:
        """Tell a tax return or its payment: it empties tax accounts, and deals with no customer or supplier."""
        taxes = (leg for leg in self.legs if leg.account.code.startswith(chart.TAXES_OWED) and leg.use != Use.INPUT)
        return any(leg.amount > 0 for leg in taxes) and not self.kinds & chart.TRADE

    @cached_property
    def returns_earlier(self) -> bool:
        """Tell the reversal of an earlier year's purchase on credit. An accrual that is undone is no return."""
        return self.entry.undoes_earlier_year and any(
            leg.account.type == "liability_payable" and leg.amount < 0 for leg in self.legs
        )

    @cached_property
    def only_clears_customers(self) -> bool:
        return (
            self.credits(Kind.RECEIVABLE)
            and not self.credits(Kind.CASH, Kind.PAYABLE, Kind.DEBT, Kind.WITHHELD)
            and not any(leg.kind == Kind.VAT and leg.amount > 0 and leg.use != Use.OUTPUT for leg in self.legs)
        )

    @cached_property
    def recovers_vat(self) -> bool:
        """Tell an entry that takes input VAT out of spending, and does nothing else."""
        return (
            self.debited == {Kind.VAT}
            and self.credited <= chart.SPENDING
            and all(leg.settled is None for leg in self.legs)
            and all((leg.line.subject, leg.use) == (Subject.VAT, Use.INPUT) for leg in self.legs if leg.amount > 0)
        )

    @cached_property
    def is_all_vat(self) -> bool:
        return all(leg.kind in (Kind.VAT, Kind.SUFFERED) or abs(leg.amount) < ROUNDING for leg in self.legs)

    @cached_property
    def restates(self) -> bool:
        return any(leg.line.is_restated for leg in self.legs)

    @cached_property
    def collects_from(self) -> set[int]:
        """Return who the money that comes in names, the banks aside."""
        collected = (leg for leg in self.legs if leg.kind in (Kind.CASH, Kind.DEBT) and leg.amount > 0)
        return {leg.party for leg in collected if leg.party} - self.company.bank_ids

    @cached_property
    def credited_partners(self) -> set[int | None]:
        return {leg.line.partner for leg in self.all_legs if leg.amount < 0}

    @cached_property
    def customers(self) -> set[int | None]:
        return {leg.line.partner for leg in self.all_legs if leg.account.code.startswith("41")}

    @cached_property
    def both_ways(self) -> dict[int | None, BothWays]:
        """Return whom the entry both buys from and returns to, or sells to and takes a return from."""
        is_money = (leg.amount > 0 for leg in self.all_legs if leg.kind in MONEY and leg.party)
        if len(set(is_money)) < 2 or not self.may_pair or self.is_disposal or self.is_contribution or self.entry.choice:
            return {}
        dian = self.company.dian_ids
        # A tax that names nobody, or DIAN, goes with the entry's only such third party.
        by_party = grouped(
            self.all_legs, lambda leg: None if leg.kind in chart.TAX and leg.party in dian else leg.party
        )
        unnamed_taxes = [leg for leg in by_party.pop(None, ()) if leg.kind in chart.TAX]
        traders = {party: legs for party, legs in by_party.items() if _trades_both_ways(legs)}
        found = {party: _both_ways(legs, unnamed_taxes if len(traders) == 1 else []) for party, legs in traders.items()}
        return {party: each for party, each in found.items() if each}

    def surely_trades(self, leg: Leg) -> bool:
        """Tell that a leg is bought, sold or returned, though its third party has another on the opposite side."""
        found = self.both_ways.get(leg.party)
        return bool(found and found.is_sure and not (found.is_customer and leg.kind in chart.SPENDING))


def _trades_both_ways(legs: list[Leg]) -> bool:
    legs = [leg for leg in legs if leg.line.document == Document.ENTRY]
    if len({leg.amount > 0 for leg in legs if leg.kind in MONEY}) < 2:
        return False
    if any(leg.kind in chart.INCOME for leg in legs):
        return any(leg.kind == Kind.SALES_RETURNS and leg.amount > 0 for leg in legs)
    return any(leg.kind in chart.SPENDING and leg.amount < 0 for leg in legs)


def _both_ways(legs: list[Leg], unnamed_taxes: list[Leg]) -> BothWays | None:
    """What is paid or owed each way must be just what that way's lines come to."""

    def balance_each_way(own: list[Leg]) -> bool:
        ways = grouped(own, lambda leg: (leg.amount > 0) == (leg.kind in GOODS_AND_VAT))
        return len(ways) == 2 and not any(total(leg.amount for leg in way) for way in ways.values())

    is_customer = any(leg.kind in chart.INCOME for leg in legs)
    legs = [leg for leg in legs if not (is_customer and leg.kind in chart.SPENDING)]
    if not (balance_each_way(legs + unnamed_taxes) or balance_each_way(legs)):
        return None
    spent = total(leg.amount for leg in legs if leg.kind in chart.SPENDING)
    cash_sides = {leg.amount > 0 for leg in legs if leg.kind == Kind.CASH}
    return BothWays(is_customer, is_customer or bool(spent) or len(cash_sides) != 1)
