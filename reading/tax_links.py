"""Which parts bear each tax: the lines that have its tax, those that a typed one fits, or the invoices paid.

Taxes that are alike are laid end to end on their bases, so the links grow with the lines and not with their square.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from .fitting import ON_VAT_RATES, RATES, USUAL_RATES, Fitter, Lines, Withholding, is_legal_rate
from .parts import Invoice
from .sharing import apportion, end_to_end, grouped, summed, total

WHOLE = Decimal(1)


class Base(NamedTuple):
    """A part that is no tax line."""

    id: int
    balance: Decimal
    party: int | None
    partner: int | None
    account_id: int
    concept: str = ""
    tax_ids: Sequence[int] = ()
    # A typed tax can be on it.
    is_payment: bool = True
    # It is a line of an invoice or a bill, and not of a typed entry.
    is_invoiced: bool = False


class Tax(NamedTuple):
    """A part that goes with others. Two that differ only in their first two fields are alike."""

    id: int
    balance: Decimal
    party: int | None
    partner: int | None
    account_id: int
    # Typed withholdings of one kind compete for the lines.
    kind: Hashable = None
    concept: str = ""
    # The tax or group that its bases bear; None when it is typed.
    tax_id: int | None = None
    # VAT is on the side of its base, and a withholding on the other.
    is_added: bool = False
    is_on_base_account: bool = False
    is_party_chosen: bool = False
    is_concept_chosen: bool = False
    is_base_typed: bool = False
    needs_base: bool = False
    is_on_vat: bool = False


class Link(NamedTuple):
    tax_id: int
    base_id: int
    # The tax is shared among its links by this.
    weight: Decimal
    # The share of the base part that it was worked out on: less than all when an invoice is paid in part.
    fraction: Decimal
    # The same in pesos, less what other taxes of its kind are on.
    base: Decimal
    is_unclear: bool = False


class Weighted(NamedTuple):
    base: Base
    weight: Decimal
    fraction: Decimal = WHOLE


def _laid(taxes: Sequence[Tax], bases: Iterable[Weighted], is_unclear: bool = False) -> Iterator[Link]:
    """Give each tax its proportion of the bases. Discounts among them are shared apart."""
    sizes = {tax: abs(tax.balance) for tax in sorted(taxes, key=lambda tax: abs(tax.balance))}
    ordered = sorted((each for each in bases if each.weight), key=lambda each: abs(each.weight))
    for own in grouped(ordered, lambda each: each.weight > 0).values():
        shares = apportion(total(each.weight for each in own), sizes)
        for tax, each, weight in end_to_end(shares, ((each, each.weight) for each in own)):
            base = each.base.balance * each.fraction * weight / each.weight
            yield Link(tax.id, each.base.id, weight, each.fraction, base, is_unclear)


def _whole(bases: Iterable[Base]) -> list[Weighted]:
    return [Weighted(base, base.balance) for base in bases]


def _alike(taxes: Iterable[Tax]) -> Iterable[list[Tax]]:
    return grouped(taxes, lambda tax: (tax.balance > 0, tax[2:])).values()


class EntryBases:
    def __init__(self, bases: Sequence[Base]) -> None:
        self.bases = bases

    @cached_property
    def _by_partner(self) -> dict[int | None, list[Base]]:
        return grouped(self.bases, lambda base: base.partner)

    @cached_property
    def _by_party(self) -> dict[int | None, list[Base]]:
        return grouped((base for base in self.bases if base.party), lambda base: base.party)

    def bearing(self, tax: Tax) -> list[Base]:
        """An entry can hold several third parties, unless the tax line was put under another, such as DIAN."""
        return [
            base
            for base in self._by_partner.get(tax.partner, self.bases)
            if tax.tax_id in base.tax_ids and (base.account_id == tax.account_id or not tax.is_on_base_account)
        ]

    def beside(self, tax: Tax) -> list[Base]:
        """Return the payments of a typed tax's third party, on the side that it can be on."""
        own = [] if tax.is_party_chosen else self._by_partner.get(tax.partner, [])
        found = {base.id: base for base in (*self._by_party.get(tax.party, ()), *own) if base.party or not base.partner}
        is_debit = (tax.balance > 0) == tax.is_added
        return [base for base in found.values() if base.is_payment and (base.balance > 0) == is_debit]

    def invoiced(self, tax: Tax, party: int) -> list[Base]:
        """Return the lines of an invoice that is paid: those that bear the withholding's tax, if any do."""
        if lines := [base for base in self.bases if base.is_invoiced]:
            return [base for base in lines if tax.tax_id in base.tax_ids] or lines
        own = {base.id: base for base in (*self._by_partner.get(party, ()), *self._by_party.get(party, ()))}
        return [base for base in own.values() if base.is_payment and (base.partner or base.party) == party]


def _typed(taxes: list[Tax], bases: list[Weighted]) -> Iterator[Link]:
    def withholding(tax: Tax) -> Withholding:
        return Withholding(abs(tax.balance), tax.concept, tax.is_concept_chosen, tax.needs_base, tax.is_on_vat)

    equal = grouped(bases, lambda each: Lines(each.base.concept, abs(each.weight)))
    lines = equal | grouped(bases, lambda each: Lines(each.base.concept))
    fits = Fitter(Counter(map(withholding, taxes)), {key: len(own) for key, own in equal.items()}).fits()
    for alike in _alike(taxes):
        for fit, own in grouped(alike, lambda tax: fits[withholding(tax)]).items():
            chosen = [base for key in sorted(fit.lines) for base in lines[key]][: fit.most]
            # Typing the base answers which lines of one concept it is on.
            is_answered = own[0].is_base_typed and len({key.concept for key in fit.lines}) == 1 and own[0].needs_base
            yield from _laid(own, chosen, fit.is_unclear and not is_answered)


def in_entry(taxes: Iterable[Tax], bases: EntryBases) -> Iterator[Link]:
    withholdings = []
    for alike in _alike(taxes):
        if alike[0].tax_id:
            yield from _laid(alike, _whole(bases.bearing(alike[0])))
        elif alike[0].is_added:
            yield from _laid(alike, _whole(bases.beside(alike[0])))
        else:
            withholdings += alike
    rivals = grouped(withholdings, lambda tax: (tax.party, tax.partner, tax.is_party_chosen, tax.balance > 0, tax.kind))
    for own in rivals.values():
        if candidates := bases.beside(own[0]):
            yield from _typed(own, _whole(candidates))


def _explains(taxes: list[Tax], bases: list[Weighted]) -> bool:
    """Tell that each withholding is a rate that is usual for its concept, of all these lines or of that concept's."""
    whole = abs(total(each.weight for each in bases))
    totals = summed((each.base.concept, each.weight) for each in bases)
    return all(
        any(
            is_legal_rate(abs(tax.balance), base, ON_VAT_RATES if tax.is_on_vat else USUAL_RATES.get(concept, RATES))
            for concept, size in totals.items()
            for base in (whole, abs(size))
        )
        for tax in taxes
    )


def at_payment(taxes: Iterable[Tax], invoices: Sequence[Invoice], bases: Mapping[int, EntryBases]) -> Iterator[Link]:
    """Fit the withholdings of one payment to what it pays of each line of its invoices.

    An invoice paid in parts may have all its withholding made on one: the rate then comes out on the whole.
    """
    for own in grouped(taxes, lambda tax: (tax.kind, tax.tax_id, tax.balance > 0)).values():
        lines = [
            (invoice, base)
            for invoice in invoices
            if invoice.entry_id in bases
            for base in bases[invoice.entry_id].invoiced(own[0], invoice.party)
        ]
        paid = [Weighted(base, base.balance * invoice.paid, invoice.fraction) for invoice, base in lines]
        if not _explains(own, paid) and _explains(own, whole := _whole(base for _, base in lines)):
            paid = whole
        # Discounts and credit notes lower all the lines, so no single line can be the base.
        if len({each.weight > 0 for each in paid}) == 1:
            yield from _typed(own, paid)
        else:
            yield from (link for alike in _alike(own) for link in _laid(alike, paid))
