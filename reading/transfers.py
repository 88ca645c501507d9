"""Step 4: what each pair is: stock used, depreciation, amortisation, VAT carried to cost, or a reclassification."""

from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from . import chart
from .chart import Kind, Says
from .entry import Entry
from .operations import Operation, PartySource
from .outline import Outline
from .pairing import Pair
from .parts import Leg, Share
from .payroll_chart import EXPENSES
from .sharing import apportion, total

USED_UP = frozenset({Kind.EXPENSE, Kind.COST_OF_SALES, *chart.PRODUCTION})
DEPRECIATING = frozenset({*chart.ALLOWANCES, Kind.DEPRECIATION, Kind.DISPOSAL_LOSS})
OR_CORRECTION = {
    Operation.STOCK_USE: Operation.STOCK_USE_OR_CORRECTION,
    Operation.AMORTISATION: Operation.AMORTISATION_OR_CORRECTION,
}
# These depend on the items that they take, which `reclassifications` finds in the rest of the books.
TAKING = (Operation.RECLASSIFICATION, *OR_CORRECTION.values())
# In these, a third party that one side names stands for both.
LENDING = (Operation.RECLASSIFICATION, Operation.UNCLEAR_RECLASSIFICATION, Operation.VAT_TO_COST)
# Where the two sides of a pair differ.
OF_DEBIT = {Operation.PURCHASE_RETURN: Operation.ADJUSTMENT}
OF_CREDIT = {
    **dict.fromkeys((Operation.AMORTISATION, Operation.AMORTISATION_OR_CORRECTION), Operation.AMORTISED),
    Operation.PURCHASE: Operation.ADJUSTMENT,
}


# An account, and a third party or 0.
Place = tuple[int, int]


def place_of(leg: Leg, party: int | None) -> Place:
    return leg.line.account_id, leg.line.partner or leg.party or party or 0


class Transfer(NamedTuple):
    """An amount that leaves one leg's account for another's."""

    source: Leg
    target: Leg
    # As the target has it: debit less credit.
    amount: Decimal
    operation: Operation

    @property
    def places(self) -> tuple[Place, Place]:
        """Return the account and third party that it leaves, and those that it goes to."""
        party = self.source.party or self.target.party
        return place_of(self.source, party), place_of(self.target, party)

    def record(self, share: Share, target_share: Share | None = None) -> None:
        """Give both legs their share."""
        for leg, other, own, sign in (
            (self.source, self.target, share, -1),
            (self.target, self.source, target_share or share, 1),
        ):
            operation = (OF_DEBIT if leg.amount > 0 else OF_CREDIT).get(own.operation, own.operation)
            is_lent = not leg.party and other.party and operation in LENDING
            party, source = (other.party, PartySource.ENTRY) if is_lent else (leg.party, PartySource.ITEM)
            leg.shares.append(
                own._replace(amount=own.amount * sign, operation=operation, party=party, party_source=source)
            )

    def prorate(self, weights: Mapping[int, Decimal]) -> None:
        """Share VAT that is carried to cost in one sum among the suppliers who charged it (E.T. 490)."""
        for party, amount in apportion(self.amount, weights):
            for leg, sign in ((self.source, -1), (self.target, 1)):
                leg.shares.append(Share(amount * sign, self.operation, party, PartySource.ENTRY))

    def record_as(self, operation: Operation, amount: Decimal | None = None) -> None:
        is_named = self.source.party or self.target.party
        if operation in LENDING and not is_named:
            operation = Operation.UNNAMED_RECLASSIFICATION
        self.record(Share(self.amount if amount is None else amount, operation, None))


def _of_cut_off(outline: Outline, debit: Leg, credit: Leg) -> Operation | None:
    """Odoo's Cut-off takes an expense out through 17 and brings it back. That is prepaid only until a later year."""
    entry = outline.entry
    if not entry.cut_off:
        return None
    brings_back = credit.kind == Kind.PREPAID and debit.kind in chart.COSTS
    # To the year before its bill, 17 holds an accrual, as a liability would.
    if entry.cut_off.first_year < entry.cut_off.bill_year:
        takes_out = debit.kind == Kind.PREPAID and credit.kind in chart.COSTS
        return Operation.PURCHASE if brings_back else Operation.PURCHASE_RETURN if takes_out else None
    is_this_year = entry.cut_off.bill_year == (entry.original_day or entry.day).year
    return Operation.RECLASSIFICATION if brings_back and is_this_year else None


def _by_kinds(outline: Outline, debit: Leg, credit: Leg) -> Operation:
    is_amortised = debit.kind == Kind.AMORTISATION and credit.kind in (*chart.ALLOWANCES, Kind.ASSET, Kind.PREPAID)
    if is_amortised or (credit.kind == Kind.PREPAID and debit.kind in USED_UP):
        return Operation.AMORTISATION
    changes_party = debit.party and credit.party and debit.party != credit.party
    if changes_party and debit.line.account_id == credit.line.account_id and debit.kind not in chart.ALLOWANCES:
        return Operation.RECLASSIFICATION
    by_inventory = outline.entry.journal_id in outline.company.stock_journal_ids
    if credit.kind == Kind.STOCK or (debit.kind == Kind.STOCK and by_inventory):
        return Operation.STOCK_USE
    if debit.kind in DEPRECIATING or credit.kind in DEPRECIATING:
        return Operation.DEPRECIATION
    if credit.kind in (Kind.COST_OF_SALES, *chart.PRODUCTION) and debit.kind in (Kind.STOCK, Kind.COST_OF_SALES):
        return Operation.STOCK_USE
    if credit.kind in chart.PRODUCTION and debit.kind in chart.PRODUCTION and not (debit.party or credit.party):
        return Operation.STOCK_USE
    return Operation.CARRIED_TO_COST if _only_carries(outline, debit, credit) else Operation.RECLASSIFICATION


def _only_carries(outline: Outline, debit: Leg, credit: Leg) -> bool:
    """A catch-all does not say what was bought, so wages or fees that are carried to one stay what they were."""
    is_pay = credit.account.code.startswith(EXPENSES) and debit.account.says == Says.WHERE
    is_vague = debit.account.says == Says.WHERE and not debit.account.number.startswith(chart.PLAIN_CATCH_ALLS)
    changes_party = debit.party and credit.party and debit.party != credit.party
    return (is_pay or is_vague) and credit.kind in chart.COSTS and not (changes_party or outline.entry.named_ids)


def is_change_of_account(entry: Entry, debit: Leg) -> bool:
    """One from before the addon names no item, but in any language it has the new account's code in both texts."""
    code = f" {debit.account.number} "
    return bool(entry.named_ids) or (code in entry.reference and code in entry.labels)


def _may_correct_a_bill(outline: Outline, debit: Leg, credit: Leg) -> bool:
    """Tell a supplier's amount that leaves stock or prepaid expenses, unless stock goes to cost."""
    entry = outline.entry
    if not (credit.party and credit.party == debit.party) or entry.choice or entry.cut_off:
        return False
    leaves_stock = credit.kind == Kind.STOCK and debit.kind in (Kind.ASSET, Kind.PREPAID, Kind.EXPENSE)
    is_final = entry.original_day or entry.is_reversed or entry.journal_id in outline.company.stock_journal_ids
    return (leaves_stock or credit.kind == Kind.PREPAID) and not is_final


def _operation(outline: Outline, debit: Leg, credit: Leg) -> Operation:
    if Kind.SELF_WITHHELD in (debit.kind, credit.kind):
        return Operation.SELF_WITHHOLDING
    if credit.kind == Kind.VAT:
        operation = Operation.VAT_TO_COST
    elif debit.kind in chart.INCOME or outline.entry.choice == "move":
        operation = Operation.RECLASSIFICATION
    else:
        operation = _of_cut_off(outline, debit, credit) or _by_kinds(outline, debit, credit)
    if operation in LENDING and (debit.line.choices.left_out or credit.line.choices.left_out):
        return Operation.LEFT_OUT_RECLASSIFICATION
    both_ways = outline.both_ways.get(debit.party) if debit.party == credit.party else None
    if operation == Operation.STOCK_USE and both_ways and not both_ways.is_sure:
        return Operation.STOCK_USE_OR_TRADE
    if operation in OR_CORRECTION and _may_correct_a_bill(outline, debit, credit):
        return OR_CORRECTION[operation]
    return operation


def _suppliers_of(outline: Outline, transfer: Transfer) -> Mapping[int, Decimal]:
    """Return whose VAT it is that an entry carries to cost under DIAN, the company or nobody."""
    company, entry, legs = outline.company, outline.entry, transfer[:2]
    is_named = any(leg.party not in (None, company.filer_id, *company.dian_ids) for leg in legs)
    if transfer.operation != Operation.VAT_TO_COST or is_named:
        return {}
    weights = company.vat_by_supplier(transfer.source.line.account_id, entry.original_day or entry.day)
    return weights if total(weights.values()) >= transfer.amount else {}


def transfers_of(outline: Outline, pairs: list[Pair]) -> list[Transfer]:
    """Record what each pair is, and return those that depend on the items that they take."""
    taking = []
    for debit, credit, size in pairs:
        debit.rest -= size
        credit.rest += size
        # Income leaves its account by a debit, and spending by a credit.
        sides = (debit, credit, -size) if debit.kind in chart.INCOME else (credit, debit, size)
        transfer = Transfer(*sides, _operation(outline, debit, credit))
        if transfer.operation in TAKING:
            taking.append(transfer)
        elif weights := _suppliers_of(outline, transfer):
            transfer.prorate(weights)
        else:
            transfer.record_as(transfer.operation)
    return taking
