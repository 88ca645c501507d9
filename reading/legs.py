"""Step 1: gather the lines that are alike into legs, and settle those that need no more reading."""

from . import chart
from .chart import Kind
from .entry import Company, Entry, Line
from .operations import CHOICES, Document, Operation
from .parts import Leg
from .sharing import summed
from .taxes import Use

BASES = chart.SPENDING | chart.INCOME
BY_DOCUMENT_ALONE = (Operation.STOCK_USE, Operation.NOT_DUE)
# The side and the operation of what undoes each.
RETURNS = {"purchase": (-1, Operation.PURCHASE_RETURN), "sale": (1, Operation.SALE_RETURN)}


def _party(entry: Entry, line: Line, kind: Kind) -> int | None:
    """A customer's or a supplier's line that names nobody is of whoever it is reconciled with, if that is one."""
    if line.party or kind not in chart.TRADE:
        return line.party
    parties = {match.party for match in entry.matches.get(line.id, ())} - {None}
    return parties.pop() if len(parties) == 1 else None


def _cancelling(legs: list[Leg]) -> set[Leg]:
    """Return the legs that cancel out. Taxes do not where the entry holds a base: one may be due and the other paid."""

    def key(line: Line) -> object:
        return line.account_id, line.party, line.tax_id, line.choices.concept, line.choices.non_deductible

    if len({leg.line.account_id for leg in legs}) == len(legs):
        return set()
    nets = summed((key(leg.line), leg.amount) for leg in legs)
    found = {leg for leg in legs if not nets[key(leg.line)] and leg.line.document == Document.ENTRY}
    has_base = any(leg.kind in BASES and leg not in found for leg in legs)
    return {leg for leg in found if not (has_base and leg.kind in chart.TAX)}


def _use(entry: Entry, line: Line, company: Company, carries_vat: bool) -> Use:
    """What goes to an account of VAT as cost was input VAT, also on an account that no tax posts to."""
    use = company.taxes.account_uses[line.account_id]
    is_carried = carries_vat and use == Use.UNKNOWN and line.balance * entry.turn < 0
    return Use.INPUT if entry.choice == "vat_to_cost" or is_carried else use


def gather(entry: Entry, company: Company) -> list[Leg]:
    """Return the legs in an order that no id decides."""
    alike: dict[object, Leg] = {}
    kinds = set(map(company.kind_of, entry.lines))
    carries_vat = Kind.VAT_IN_COST in kinds and kinds <= {Kind.VAT_IN_COST, Kind.VAT}
    for line in entry.lines:
        kind, amount = company.kind_of(line), line.balance * entry.turn
        # Programs that need a third party on every line put the company itself on its own assets.
        is_own = kind == Kind.ASSET and line.party == company.filer_id and not (line.document or line.choices.party)
        party = None if is_own else _party(entry, line, kind)
        if leg := alike.get(key := (amount > 0, party, line[2:])):
            leg.lines.append(line)
            leg.amount = leg.rest = leg.amount + amount
        else:
            use = _use(entry, line, company, carries_vat)
            alike[key] = Leg([line], company.accounts[line.account_id], kind, use, party, amount, amount)
    legs = sorted(alike.values(), key=lambda leg: (leg.account.code, leg.line.party_name, leg.amount))
    cancelling = _cancelling(legs)
    # Said to be a purchase or a sale, an entry that cancels out is that and its return.
    returns = RETURNS.get(entry.choice or "") if len(cancelling) == len(legs) else None
    cancelling = set() if entry.choice in RETURNS else cancelling
    # A purchase and its return would both have their VAT reported. An entry undone and typed again has none.
    may_trade = not entry.choice and len(cancelling) == len(legs) and kinds & BASES
    chosen, chosen_kinds = CHOICES.get(entry.choice or "", (None, ()))
    for leg in legs:
        leg.lines.sort(key=lambda line: abs(line.balance))
        if entry.whole:
            leg.settled = entry.whole
        elif leg.line.by_document in BY_DOCUMENT_ALONE:
            leg.settled = leg.line.by_document
        elif leg in cancelling:
            is_vat = leg.kind == Kind.VAT and leg.amount > 0
            leg.settled = Operation.CANCELLED_OR_TRADE if may_trade and is_vat else Operation.CANCELLED
        elif leg.kind in chosen_kinds:
            leg.settled = returns[1] if returns and leg.amount * returns[0] > 0 else chosen
    return legs
