"""Parts as facts: dated amounts of one third party, with no format in them, and the taxes that they bear."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from . import chart, tax_links
from .chart import Kind
from .entry import Company, Entry
from .operations import MEANINGS, PAYING_TAX, Operation
from .parts import Part
from .sharing import CENT, grouped, total
from .tax_links import Base, EntryBases, Link, Tax
from .taxes import Subject

NOT_CHARGED = (*PAYING_TAX, Operation.VAT_TO_COST, Operation.VAT_FROM_COST, Operation.RECLASSIFICATION)
ON_VAT = (Subject.VAT_WITHHELD, Subject.VAT_SUFFERED)


class Fact(NamedTuple):
    entry: Entry
    part: Part
    kind: Kind

    @property
    def day(self) -> date:
        return self.entry.day

    @property
    def party(self) -> int | None:
        return self.part.line.choices.party or self.part.carried.party or self.part.party

    @property
    def amount(self) -> Decimal:
        """Return debit less credit."""
        return self.part.balance

    @property
    def counts(self) -> bool:
        """Tell that neither its reading nor the user leaves it out."""
        part = self.part
        is_left_out = self.entry.is_left_out or part.line.choices.left_out or part.carried.left_out
        return not (is_left_out or MEANINGS[part.operation].reason)

    @property
    def is_tax(self) -> bool:
        return self.kind in chart.TAX or bool(self.part.line.tax_id)


class TaxLink(NamedTuple):
    """VAT, consumption tax, or a withholding of income tax, VAT or ICA, with what it was worked out on."""

    tax: Fact
    # Each fact that bears it, with the pesos of it that do.
    bearers: tuple[tuple[Fact, Decimal], ...]
    is_unclear: bool = False

    @property
    def base(self) -> Decimal:
        return abs(total(amount for _, amount in self.bearers)).quantize(CENT)

    @property
    def rate(self) -> Decimal | None:
        """Return it as a percentage of the payment or the sale, or None where the books show no base."""
        return (abs(self.tax.amount) * 100 / self.base).quantize(Decimal("0.001")) if self.base else None


def facts_of(entry: Entry, parts: Sequence[Part], company: Company) -> list[Fact]:
    return [Fact(entry, part, company.kind_of(part.line)) for part in parts]


def links_of(
    facts: Sequence[Fact], invoices: Mapping[int, Sequence[Fact]], concept_of: Callable[[Fact], str]
) -> Iterator[TaxLink]:
    """Return an entry's taxes with their bases. `invoices` holds the facts of those that it pays, by entry.

    A concept is only evidence here: fees are withheld at 11% and goods at 2.5%.
    """
    known: list[Fact] = []

    def numbered(fact: Fact) -> tuple[int, Decimal, int | None, int | None, int]:
        known.append(fact)
        return len(known) - 1, fact.amount, fact.party, fact.part.line.partner, fact.part.line.account_id

    def as_base(fact: Fact) -> Base:
        line, is_payment = fact.part.line, fact.counts and fact.kind in chart.SPENDING | chart.INCOME
        is_invoiced = bool(line.document) and fact.kind not in (*chart.TRADE, Kind.CASH) and fact.counts
        return Base(*numbered(fact), concept_of(fact), line.tax_ids, is_payment, is_invoiced)

    def as_tax(fact: Fact) -> Tax:
        line, subject = fact.part.line, fact.part.subject
        return Tax(
            *numbered(fact),
            kind=subject,
            concept=concept_of(fact),
            tax_id=line.base_tax_id,
            is_added=fact.kind not in (Kind.WITHHELD, Kind.SUFFERED, Kind.SELF_WITHHELD),
            is_on_base_account=fact.kind not in chart.TAX,
            is_party_chosen=bool(line.choices.party),
            is_concept_chosen=bool(line.choices.concept),
            needs_base=subject not in ON_VAT,
            is_on_vat=subject in ON_VAT,
        )

    def bases_of(own: Sequence[Fact]) -> EntryBases:
        return EntryBases([as_base(fact) for fact in own if not fact.is_tax])

    taxes = [as_tax(fact) for fact in facts if fact.is_tax and fact.counts and fact.part.operation not in NOT_CHARGED]
    links: list[Link] = []
    for own in grouped(taxes, lambda tax: id(known[tax.id].part.invoices)).values():
        if paid := known[own[0].id].part.invoices:
            bases = {each.entry_id: bases_of(invoices.get(each.entry_id, ())) for each in paid}
            links += tax_links.at_payment(own, paid, bases)
        else:
            links += tax_links.in_entry(own, bases_of(facts))
    by_tax = grouped(links, lambda link: link.tax_id)
    for tax in taxes:
        found = by_tax.get(tax.id, [])
        bearers = tuple((known[link.base_id], link.base) for link in found)
        yield TaxLink(known[tax.id], bearers, any(link.is_unclear for link in found))
