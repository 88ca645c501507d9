"""Step 7: what an entry's VAT and withholdings are: by their tax, their base, or the way that their account goes."""

from collections.abc import Iterator
from datetime import timedelta
from decimal import ROUND_HALF_UP
from functools import cached_property
from typing import NamedTuple

from . import chart, refunds
from .chart import Kind
from .operations import Document, Operation, PartySource
from .outline import Outline
from .parts import Leg, Share
from .sharing import CENT, apportion, grouped, summed, total
from .tax_bases import Base, Bases, Settlement, settlements_of
from .taxes import Subject, Use, by_prefix
from .trade import Deal, Flow
from .transfers import Transfer

BY_FLOW = {
    Flow.BOUGHT: Operation.PURCHASE,
    Flow.RETURNED: Operation.PURCHASE_RETURN,
    Flow.SOLD: Operation.SALE,
    Flow.TAKEN_BACK: Operation.SALE_RETURN,
}
# VAT with no base that fills an account, by what the account holds.
FILLING = {Use.INPUT: Operation.IMPORT_VAT, Use.OUTPUT: Operation.UNCLEAR_VAT}
SHARED_RATES = (5, 19)
DAY = (timedelta(0), timedelta(1))


class Tax(NamedTuple):
    leg: Leg
    base: Base | None
    # It names somebody, and not DIAN.
    is_named: bool
    # The customer's or supplier's account that stands against it.
    settlement: Settlement | None

    @property
    def withholds(self) -> bool:
        """Tell a withholding that is made or suffered from one that is paid or given back."""
        return self.leg.kind != Kind.VAT and (self.leg.rest > 0) == (self.leg.kind == Kind.SUFFERED)


class TaxLines:
    def __init__(self, outline: Outline, legs: list[Leg], deals: list[Deal], transfers: list[Transfer]) -> None:
        self.outline, self.entry, self.legs, self.has_deals = outline, outline.entry, legs, bool(deals)
        reclassified = (
            Deal(Flow.of(leg.kind, amount), amount, leg.party or other.party)
            for source, target, size, operation in transfers
            for leg, other, amount in ((source, target, -size), (target, source, size))
            if operation == Operation.RECLASSIFICATION and (leg.party or other.party)
        )
        self.bases = Bases(outline, [*deals, *reclassified], legs)
        self._settlements = settlements_of(outline)
        self.taxes = [self._tax(leg) for leg in legs]

    def _tax(self, leg: Leg) -> Tax:
        is_named = self.bases.is_named(leg)
        kind = Kind.RECEIVABLE if leg.kind == Kind.SUFFERED or leg.use == Use.OUTPUT else Kind.PAYABLE
        against = self._settlements.get((kind, leg.rest < 0), {})
        sole = next(iter(against.values())) if len(against) == 1 and not is_named else None
        return Tax(leg, self.bases.of(leg), is_named, against.get(leg.line.partner or leg.party) or sole)

    def _is_against_party(self, tax: Tax) -> bool:
        """Tell a tax that is charged or credited to somebody who buys and sells nothing in the entry."""
        return tax.is_named and bool(tax.settlement) and tax.leg.party not in self.bases.parties

    @cached_property
    def _swapped(self) -> set[Leg]:
        """Return the legs of the accounts that are taken from one third party and given to another."""
        return {
            leg
            for legs in grouped(self.legs, lambda leg: leg.line.account_id).values()
            if not total(leg.rest for leg in legs) and all(map(self.bases.is_named, legs))
            if len({leg.party for leg in legs}) > 1
            for leg in legs
        }

    @cached_property
    def _swept(self) -> set[Leg]:
        """Return what was withheld from the company and only goes to another account, or under DIAN."""
        own = summed(((leg.party, leg.line.subject), leg.rest) for leg in self.legs)
        suffered = [leg for leg in self.legs if leg.kind == Kind.SUFFERED]
        whole = total(leg.rest for leg in suffered)
        return {
            leg for leg in suffered if not (own[leg.party, leg.line.subject] if self.bases.is_named(leg) else whole)
        }

    @cached_property
    def _emptying(self) -> set[Leg]:
        """Return the typed VAT with no base that goes against its account's usual side."""

        def empties(leg: Leg) -> bool:
            if leg.use == Use.UNKNOWN:
                day = self.entry.original_day or self.entry.day
                # A return may be settled and paid on one day, in either order.
                start, end = (self.outline.company.balance_before(leg.line.account_id, day + each) for each in DAY)
                return leg.rest * start < 0 or leg.rest * (end - leg.amount) < 0
            return leg.use == (Use.OUTPUT if leg.rest > 0 else Use.INPUT)

        alone = (tax.leg for tax in self.taxes if tax.leg.kind == Kind.VAT and not (tax.base or tax.leg.line.tax_id))
        return set(filter(empties, alone))

    @cached_property
    def _empties_output_vat(self) -> bool:
        return any(leg.use == Use.OUTPUT for leg in self._emptying)

    @cached_property
    def _waiting_accounts(self) -> set[int]:
        """Return where an entry that Odoo posts on payment takes a tax from."""
        return {leg.line.account_id for leg in self.legs if not leg.line.tax_id}

    def _vat(self, tax: Tax) -> Operation:
        leg, flow = tax.leg, tax.base and tax.base.flow
        if self.outline.recovers_vat:
            return Operation.VAT_FROM_COST
        if self.outline.takes_own_stock and leg.use == Use.OUTPUT:
            return Operation.SALE
        if self.outline.returns_earlier and self.entry.turn < 0 and flow == Flow.BOUGHT:
            return Operation.PURCHASE_RETURN
        if leg.line.tax_use in (Use.INPUT, Use.OUTPUT):
            return BY_FLOW[Flow.of(Kind.INCOME if leg.line.tax_use == Use.OUTPUT else Kind.EXPENSE, leg.rest)]
        if self.entry.choice == "vat_to_cost" and leg.rest < 0:
            return Operation.VAT_TO_COST
        if not self.has_deals and leg.use in (Use.INPUT, Use.OUTPUT) and leg in self._swapped:
            return Operation.RECLASSIFICATION
        return BY_FLOW[flow] if flow else self._vat_alone(tax)

    def _vat_alone(self, tax: Tax) -> Operation:
        leg = tax.leg
        if leg in self._swapped:
            return Operation.UNCLEAR_VAT
        if leg.use == Use.SETTLEMENT or self.outline.is_all_vat:
            return Operation.VAT_SETTLEMENT
        if leg.line.subject == Subject.CONSUMPTION_TAX:
            return Operation.VAT_SETTLEMENT if leg.rest > 0 or self._emptying else Operation.UNCLEAR_VAT
        if leg.use == Use.BOTH or (leg in self._emptying and self._is_against_party(tax)):
            return Operation.UNCLEAR_VAT
        return Operation.VAT_SETTLEMENT if self._emptying else FILLING.get(leg.use, Operation.UNKNOWN_VAT)

    def _withholding(self, tax: Tax) -> Operation:
        leg = tax.leg
        may_go_back = tax.is_named and not (tax.withholds or leg.line.tax_id or tax.base or leg in self._swapped)
        if may_go_back and (found := refunds.read(self.outline, leg, self._is_against_party(tax))):
            return found
        if not (leg.line.tax_id or tax.base or leg in self._swapped or self._is_against_party(tax)):
            # On an account that only its taxes show to hold withholdings, it is as likely an advance to DIAN.
            may_be_advance = leg.kind == Kind.SUFFERED and not (tax.is_named or tax.settlement)
            if not tax.withholds or leg in self._swept or (may_be_advance and not by_prefix(leg.account.code)):
                return Operation.TAX_PAYMENT
        pays_more = tax.settlement and tax.settlement.paid > (tax.base.amount if tax.base else 0)
        return Operation.WITHHELD_AT_PAYMENT if tax.withholds and pays_more else Operation.WITHHOLDING

    def _operation(self, tax: Tax) -> Operation:
        leg, line = tax.leg, tax.leg.line
        if leg.settled:
            return leg.settled
        if line.document:
            # A bill can be how a VAT return is paid.
            is_alone = leg.kind == Kind.VAT and line.document == Document.PURCHASE and not (line.tax_id or tax.base)
            if not (is_alone and (not tax.is_named or self._empties_output_vat)):
                return line.by_document
        if self.outline.is_contribution:
            return Operation.CONTRIBUTION
        # A tax that is taken from its own account had already counted on its invoice.
        if self.entry.is_cash_basis and line.account_id in self._waiting_accounts:
            return Operation.NOT_DUE
        return self._vat(tax) if leg.kind == Kind.VAT else self._withholding(tax)

    def _shared(self, leg: Leg, base: Base, operation: Operation) -> Iterator[Share]:
        """One VAT item for several third parties is shared among them when a single rate explains it."""
        rate = (abs(leg.rest) * 100 / self.bases.totals[base.flow]).quantize(CENT, ROUND_HALF_UP)
        if rate not in SHARED_RATES:
            yield Share(leg.rest, operation, leg.party, PartySource.NEEDED)
            return
        for party, amount in apportion(leg.rest, self.bases.amounts[base.flow]):
            yield Share(amount, operation, party, PartySource.ENTRY if party else self.bases.sources[base.flow, None])

    def shares(self, tax: Tax) -> Iterator[Share]:
        leg, base, settlement = tax.leg, tax.base, tax.settlement
        operation, party, source = self._operation(tax), leg.party, PartySource.ITEM
        if not (tax.is_named or leg.line.document):
            if base and base.is_of_several and leg.kind == Kind.VAT:
                yield from self._shared(leg, base, operation)
                return
            party = (base.party if base else None) or (settlement.party if settlement and tax.withholds else party)
        is_own = not tax.is_named or leg.party == self.outline.company.filer_id
        if operation == Operation.SALE and self.outline.takes_own_stock and is_own:
            party, source = self.outline.company.filer_id, PartySource.FILER
        elif not tax.is_named and base and base.party_source not in (PartySource.ITEM, PartySource.ENTRY):
            source = base.party_source
        elif not tax.is_named and party:
            source = PartySource.ENTRY
        invoices = settlement.invoices if settlement and operation == Operation.WITHHELD_AT_PAYMENT else ()
        yield Share(leg.rest, operation, party, source, invoices=invoices)


def read_taxes(outline: Outline, deals: list[Deal], transfers: list[Transfer]) -> None:
    if legs := [leg for leg in outline.all_legs if leg.rest and leg.kind in chart.TAX]:
        lines = TaxLines(outline, legs, deals, transfers)
        for tax in lines.taxes:
            tax.leg.shares += lines.shares(tax)
