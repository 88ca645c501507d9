"""Step 5: what the spending and income that found no pair are, and whose."""

from collections.abc import Callable
from decimal import Decimal
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from . import chart
from .chart import Kind
from .operations import Document, Operation, PartySource
from .outline import INSIDE, OWED, ROUNDING, Outline
from .parts import Leg, Share
from .sharing import CENT, total

PURCHASES = (
    *(Operation.PURCHASE, Operation.UNPAID_PURCHASE, Operation.BANK_CHARGE),
    *(Operation.PURCHASE_RETURN, Operation.EARLIER_RETURN),
)
SALES = (Operation.SALE, Operation.SALE_RETURN, Operation.LOWER_INCOME)
GOODS = chart.ASSETS | {Kind.COST_OF_SALES, Kind.MATERIALS}
TRADED = INSIDE | chart.INCOME
CASH = (Kind.CASH, Kind.SUFFERED)


class Flow(IntEnum):
    """Which way goods or services go. A tax finds its base by it."""

    BOUGHT = 1
    RETURNED = 2
    SOLD = 3
    TAKEN_BACK = 4

    @classmethod
    def of(cls, kind: Kind, amount: Decimal) -> "Flow":
        if kind in chart.INCOME:
            return cls.SOLD if amount < 0 else cls.TAKEN_BACK
        return cls.BOUGHT if amount > 0 else cls.RETURNED


class Deal(NamedTuple):
    """Something that is bought, sold or returned."""

    flow: Flow
    amount: Decimal
    party: int | None
    party_source: PartySource = PartySource.ITEM


def _exchange(outline: Outline, leg: Leg) -> Operation | None:
    """Odoo's exchange accounts are also the PUC's for bank charges and interest, so the entry must tell."""
    entry, company, code = outline.entry, outline.company, leg.account.code
    if entry.is_exchange and (leg.kind in chart.COSTS or leg.kind in chart.INCOME):
        return Operation.EXCHANGE
    if not (leg.line.account_id in company.exchange_account_ids or code.startswith(chart.EXCHANGE_PREFIXES)):
        return None
    if outline.restates:
        undoes_earlier = entry.turn < 0 and entry.original_day and entry.original_day.year < entry.day.year
        return Operation.EARLIER_REVALUATION if undoes_earlier else Operation.REVALUATION
    is_exchange = (
        not code.startswith(chart.SHARED_EXCHANGE_PREFIXES) or entry.journal_id in company.exchange_journal_ids
    )
    return Operation.EXCHANGE if is_exchange else None


def _is_debtor(leg: Leg) -> bool:
    return leg.amount > 0 and leg.kind == Kind.DEBT and leg.account.code.startswith(("13", "27", "28"))


def _income(outline: Outline, leg: Leg) -> Operation:
    if leg.rest < 0:
        # Such as a provision that is reversed, or stock that is found.
        collects = outline.debits(Kind.CASH, *chart.TRADE, Kind.SUFFERED) or any(map(_is_debtor, outline.legs))
        is_other = leg.account.code.startswith("42") and abs(leg.rest) >= ROUNDING
        return Operation.UNNAMED_INCOME if is_other and not (leg.party or collects) else Operation.SALE
    refunds = outline.credits(Kind.CASH, Kind.RECEIVABLE) or outline.surely_trades(leg)
    is_return = leg.kind == Kind.SALES_RETURNS and refunds and not outline.entry.cut_off
    return Operation.SALE_RETURN if is_return else Operation.LOWER_INCOME


def _writes_off(outline: Outline, leg: Leg) -> bool:
    if not leg.account.is_write_off or outline.entry.choice:
        return False
    is_kept_by_bank = Kind.CASH in outline.kinds and leg.account.code.startswith(chart.BANK_PREFIXES)
    # An expense in an entry that collects money is a payment to whoever its line names.
    if outline.debits(Kind.CASH) and leg.party and leg.rest >= ROUNDING and not leg.account.says_bad_debt:
        return False
    is_debtors = not leg.party or leg.party in outline.credited_partners
    return outline.only_clears_customers and is_debtors and not is_kept_by_bank


def _debit_to_spending(outline: Outline, leg: Leg) -> Operation:
    if outline.returns_earlier:
        return Operation.EARLIER_RETURN
    if _writes_off(outline, leg) or outline.writes_off_withholding:
        return Operation.WRITE_OFF
    if outline.takes_own_stock:
        return Operation.ADJUSTMENT
    if outline.credits(*OWED) or outline.surely_trades(leg):
        return Operation.PURCHASE
    if leg.kind not in GOODS:
        is_explained = outline.credits(*chart.TAX) or leg.party in outline.customers or leg.kind != Kind.EXPENSE
        return Operation.PURCHASE if is_explained else Operation.UNPAID_PURCHASE
    if outline.credits(Kind.INVESTMENT):
        return Operation.ASSETS_CONTRIBUTED
    # Goods taken in exchange for a sale.
    return Operation.PURCHASE if leg.party and leg.party in outline.customers else Operation.ADJUSTMENT


def _credit_to_spending(outline: Outline, leg: Leg) -> Operation:
    if leg.kind not in GOODS or outline.surely_trades(leg):
        return Operation.PURCHASE_RETURN
    if leg.kind == Kind.ASSET and outline.is_disposal:
        return Operation.DISPOSAL
    if not outline.debits(*OWED):
        return Operation.ADJUSTMENT
    if leg.kind not in chart.ASSETS or outline.debits(Kind.PAYABLE):
        return Operation.PURCHASE_RETURN
    if not outline.debits(Kind.CASH, Kind.DEBT) or outline.credits(*chart.INCOME):
        return Operation.DISPOSAL
    # Money back is a return only from somebody who supplied such things.
    payers = outline.collects_from
    payer = next(iter(payers)) if len(payers) == 1 else leg.party
    is_supplier = outline.company.has_supplied(payer, leg.line.account_id) if payer else not payers
    return Operation.PURCHASE_RETURN if is_supplier else Operation.DISPOSAL


def _on_document(outline: Outline, leg: Leg) -> Operation:
    """A credit note can write a debt off, unless it takes back an expense that its invoice passed on."""
    line, entry = leg.line, outline.entry
    may_write_off = line.document == Document.SALE_REFUND and leg.rest < 0
    if may_write_off and leg.account.is_write_off:
        return line.by_document if line.account_id in entry.invoice_accounts else Operation.WRITE_OFF
    return line.by_document


def _operation(outline: Outline, leg: Leg) -> Operation:
    if leg.settled:
        return Operation.AMORTISED if leg.settled == Operation.AMORTISATION and leg.rest < 0 else leg.settled
    if leg.line.document:
        return _on_document(outline, leg)
    if outline.recovers_vat:
        return Operation.VAT_FROM_COST
    if outline.is_contribution:
        return Operation.ASSETS_CONTRIBUTED if leg.kind in chart.ASSETS and leg.rest > 0 else Operation.CONTRIBUTION
    if leg.kind in chart.ALLOWANCES:
        return Operation.DEPRECIATION
    if not outline.entry.choice and (exchange := _exchange(outline, leg)):
        return exchange
    if leg.kind in chart.INCOME:
        return _income(outline, leg)
    in_bank = outline.entry.journal_id in outline.company.journal_banks
    if in_bank and leg.account.is_expense_among_stock and Kind.CASH in outline.kinds:
        return Operation.BANK_CHARGE
    return _debit_to_spending(outline, leg) if leg.rest > 0 else _credit_to_spending(outline, leg)


class Parties:
    """Finds a third party for what names none. Only a sale that is paid at once can go without."""

    def __init__(self, outline: Outline, flows: dict[Leg, Flow]) -> None:
        self.outline, self.flows = outline, flows

    @cached_property
    def _counterparts(self) -> dict[Flow, set[int | None]]:
        """Return who stands against each flow. Cash, or an advance that may be an employee's, counts as nobody."""
        found: dict[Flow, set[int | None]] = {flow: set() for flow in Flow}
        for leg in self.outline.legs:
            if leg.kind in chart.OUTSIDE and leg.settled is None and not leg.line.document:
                spending, income = (Flow.BOUGHT, Flow.TAKEN_BACK) if leg.amount < 0 else (Flow.RETURNED, Flow.SOLD)
                flows = {Kind.PAYABLE: [spending], Kind.RECEIVABLE: [income]}.get(leg.kind, [spending, income])
                is_customers = leg.kind == Kind.RECEIVABLE and not leg.account.code.startswith(chart.COLLECTORS)
                for flow in flows:
                    found[flow].add(leg.party if is_customers or leg.account.is_suppliers else None)
        return found

    @cached_property
    def _paid_at_once(self) -> set[Flow]:
        return self._covered(lambda leg: leg.kind in CASH) if Kind.CASH in self.outline.kinds else set()

    @cached_property
    def _collected(self) -> set[Flow]:
        """An app or a card's acquirer that only collects is not the customer."""
        return self._covered(lambda leg: leg.kind in CASH or leg.account.code.startswith(chart.COLLECTORS))

    def _covered(self, is_cash: Callable[[Leg], bool]) -> set[Flow]:
        """Return the flows of unnamed income that the entry's cash covers, and that nobody owes."""
        legs, sales = self.outline.legs, [leg for leg, flow in self.flows.items() if flow >= Flow.SOLD]
        earned = -total(leg.rest for leg in sales if not leg.party)
        cash_in = total(leg.amount for leg in legs if leg.amount > 0 and (is_cash(leg) or leg.kind == Kind.EXPENSE))
        cash_out = total(leg.amount for leg in legs if leg.amount < 0 and is_cash(leg))
        if not (cash_in or cash_out) or not cash_out <= earned <= cash_in:
            return set()
        customers = {leg.party for leg in sales if leg.party}
        owing = (leg for leg in legs if leg.kind == Kind.RECEIVABLE and not is_cash(leg))
        owing = (leg for leg in owing if not leg.settled and leg.party not in customers)
        on_credit = {
            Flow.SOLD if leg.amount > 0 else Flow.TAKEN_BACK for leg in owing if leg.amount > 0 or not leg.party
        }
        return {Flow.SOLD, Flow.TAKEN_BACK} - on_credit

    @cached_property
    def _banks(self) -> dict[bool, set[int]]:
        """Return the banks whose accounts the entry debits, and those that it credits."""
        owners, legs = self.outline.company.account_banks, self.outline.all_legs
        return {
            is_debit: {
                owners[id_] for leg in legs if (leg.amount > 0) == is_debit and (id_ := leg.line.account_id) in owners
            }
            for is_debit in (True, False)
        }

    def _bank(self, leg: Leg) -> tuple[int | None, PartySource] | None:
        company, journal_id = self.outline.company, self.outline.entry.journal_id
        bank = company.journal_banks.get(journal_id)
        is_banks = journal_id in company.journal_banks and leg.account.is_banks_own
        # The bank charges the 4 x 1000, whoever the payment that caused it was to.
        if leg.account.is_transaction_tax and leg.party not in company.bank_ids:
            paying = self._banks[leg.rest < 0]
            bank = bank or (next(iter(paying)) if len(paying) == 1 else None)
            if bank or (is_banks and leg.party in company.dian_ids):
                return bank, PartySource.BANK
        return (bank, PartySource.BANK) if is_banks and not leg.party else None

    def _goes_with_payment(self, leg: Leg) -> bool:
        """Tell the rounding of what an entry pays off, or the interest and fines of a tax return."""
        if leg.party or leg.account.is_transaction_tax:
            return False
        is_late_charge = self.outline.pays_taxes and leg.account.code.startswith(chart.LATE_CHARGES)
        is_sundry = leg.account.code.startswith(chart.ROUNDING_ACCOUNTS) and len(self.outline.legs) > 2
        is_rounding = is_sundry and abs(leg.rest) < ROUNDING
        is_rounding &= self.outline.pays_taxes or not leg.account.is_banks_own
        return is_rounding or (is_late_charge and bool(self.outline.payee))

    def of(self, leg: Leg) -> tuple[int | None, PartySource]:
        if leg not in self.flows or leg.line.document:
            return leg.party, PartySource.ITEM
        if self._goes_with_payment(leg):
            payee = self.outline.payee
            return payee, PartySource.ENTRY if payee else PartySource.MINOR
        if bank := self._bank(leg):
            return bank
        if leg.party:
            return leg.party, PartySource.ITEM
        flow = self.flows[leg]
        if len(against := self._counterparts[flow]) == 1 and None not in against:
            return next(iter(against)), PartySource.ENTRY
        may_be_public = leg.account.code.startswith(chart.COUNTER_SALES)
        if flow < Flow.SOLD or (may_be_public and flow in self._paid_at_once):
            return None, PartySource.ITEM
        if may_be_public and flow in self._collected:
            return None, PartySource.CONSUMERS
        return None, PartySource.NEEDED


def deals_of(outline: Outline) -> list[Deal]:
    """Record what is left of the spending and income, and return what was bought, sold or returned."""
    operations = {leg: _operation(outline, leg) for leg in outline.all_legs if leg.rest and leg.kind in TRADED}
    flows = {
        leg: Flow.of(leg.kind, leg.rest)
        for leg, operation in operations.items()
        if (operation in SALES and leg.kind in chart.INCOME) or (operation in PURCHASES and leg.kind in chart.SPENDING)
    }
    entry, parties, deals = outline.entry, Parties(outline, flows), []
    for leg, operation in operations.items():
        party, source = parties.of(leg)
        share = Share(leg.rest, operation, party, source)
        fraction = entry.earlier_shares.get(leg.line.partner or party)
        if fraction and operation == Operation.PURCHASE_RETURN and not entry.choice:
            earlier = (leg.rest * fraction).quantize(CENT)
            leg.shares.append(share._replace(amount=earlier, operation=Operation.EARLIER_RETURN))
            share = share._replace(amount=leg.rest - earlier)
        leg.shares.append(share)
        if leg in flows:
            deals.append(Deal(flows[leg], leg.rest, party, source))
    return deals
