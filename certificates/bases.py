"""An entry's withholdings as pieces: each with its base, its VAT, its rate and what it was made on."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from ..reading import chart
from ..reading.chart import Account, Kind
from ..reading.facts import Fact, TaxLink, links_of
from ..reading.operations import Operation
from ..reading.payroll_chart import LABOUR_WITHHOLDING
from ..reading.sharing import ZERO, apportion, grouped, summed, total
from ..reading.taxes import Posting, Subject
from . import causes, concepts, rates
from .pieces import ICA, ICA_SUFFERED, INCOME, VAT, Piece

KINDS = {
    Subject.INCOME_TAX_WITHHELD: INCOME,
    Subject.VAT_WITHHELD: VAT,
    Subject.LOCAL_WITHHELD: ICA,
    Subject.LOCAL_SUFFERED: ICA_SUFFERED,
}
LATE = (Operation.EARLIER_RETURN, Operation.EARLIER_GIVEN_BACK)
ASSUMED_TAXES, STAMP_TAX = "531520", "236565"
WITH_VAT = [1 + Decimal(rate) / 100 for rate in rates.VAT_RATES]
Bearers = Sequence[tuple[Fact, Decimal]]


class EntryVat:
    """The VAT that each line of an entry bears, whether it was deducted or carried as cost."""

    def __init__(self, facts: Sequence[Fact], tax_ids: Collection[int]) -> None:
        vat = [
            fact
            for fact in facts
            if fact.part.subject == Subject.VAT
            or (fact.part.subject == Subject.NONE and fact.part.line.tax_id in tax_ids)
            or fact.kind == Kind.VAT_IN_COST
        ]
        self._by_tax = summed((fact.part.line.base_tax_id, fact.amount) for fact in vat if fact.part.line.tax_id)
        self._bases = summed((id_, fact.amount) for fact in facts for id_ in fact.part.line.tax_ids)
        self._typed = summed((fact.party, fact.amount) for fact in vat if not fact.part.line.tax_id)

    def on(self, bearers: Bearers) -> Decimal:
        by_tax = (
            self._by_tax[id_] * borne / self._bases[id_]
            for fact, borne in bearers
            for id_ in fact.part.line.tax_ids
            if self._bases[id_]
        )
        if vat := total(by_tax):
            return vat
        borne, booked = total(borne for _, borne in bearers), total(fact.amount for fact, _ in bearers)
        typed = self._typed[bearers[0][0].party] * borne / booked if booked else ZERO
        return min(typed, borne * max(rates.VAT_RATES) / 100, key=abs)


@dataclass
class Finder:
    accounts: Mapping[int, Account]
    # By tax.
    postings: Mapping[int, Posting]
    vat_tax_ids: Collection[int]
    # A fact's concept in 1001.
    concept_of: Callable[[Fact], str]
    # Whether a contact is DIAN or a municipality.
    is_authority: Callable[[int | None], bool]
    # The DANE code for a withholding of ICA, and the code of any doubt about it.
    place_of: Callable[[Fact], tuple[str, str]]
    # By item: the base that the user typed; and the kind of those that a format reports as withheld.
    typed_bases: Mapping[int, Decimal]
    reported: Mapping[int, str]

    def kind_of(self, fact: Fact) -> str | None:
        if kind := self.reported.get(fact.part.line.id):
            return kind
        is_apart = self.accounts[fact.part.line.account_id].code.startswith((LABOUR_WITHHOLDING, STAMP_TAX))
        return None if is_apart else KINDS.get(fact.part.subject)

    def pieces(self, facts: Sequence[Fact], invoices: Mapping[int, Sequence[Fact]]) -> Iterator[Piece]:
        """`invoices` holds the facts of those that the entry pays."""
        own = self._under_their_suppliers([fact for fact in facts if not self._is_no_base(fact)])
        paid = {each.entry_id for fact in {id(f.part.invoices): f for f in own}.values() for each in fact.part.invoices}
        bases = {id_: [fact for fact in invoices.get(id_, ()) if not self._is_no_base(fact)] for id_ in paid}
        links = [link for link in links_of(own, bases, self.concept_of) if self.kind_of(link.tax)]
        linked = {link.tax.part.line.id for link in links}
        unlinked = (fact for fact in own if fact.part.line.id not in linked)
        links += [TaxLink(fact, ()) for fact in unlinked if fact.part.line.id in self.reported]
        vat = {id_: EntryVat(invoices.get(id_, ()), self.vat_tax_ids) for id_ in paid}
        vat[facts[0].entry.id] = EntryVat(facts, self.vat_tax_ids)
        owed = summed((fact.party, fact.amount) for fact in facts if fact.kind in chart.OUTSIDE and fact.amount > 0)
        places = {fact.part.line.id: self.place_of(fact) for fact in facts if self.kind_of(fact) in (ICA, ICA_SUFFERED)}
        swept, own_ica = self._swept(links), self._self_withheld(facts)
        for link in links:
            if self.kind_of(link.tax) not in swept and link.tax.part.line.id not in own_ica:
                place, doubt = places.get(link.tax.part.line.id, ("", ""))
                for piece in self._of_link(link, vat, owed[link.tax.party]):
                    yield piece._replace(place=place, doubt=piece.doubt or doubt)

    def _is_no_base(self, fact: Fact) -> bool:
        is_assumed = self.accounts[fact.part.line.account_id].code.startswith(ASSUMED_TAXES)
        return not fact.is_tax and (is_assumed or fact.kind == Kind.VAT_IN_COST)

    def _under_their_suppliers(self, facts: list[Fact]) -> list[Fact]:
        """ICA that names its municipality was withheld from the entry's only supplier."""
        paid = {fact.party for fact in facts if fact.kind in chart.SPENDING and not self.is_authority(fact.party)}
        return [
            fact._replace(part=fact.part._replace(party=next(iter(paid))))
            if len(paid) == 1 and self.kind_of(fact) == ICA and self.is_authority(fact.party)
            else fact
            for fact in facts
        ]

    def _self_withheld(self, facts: Sequence[Fact]) -> set[int]:
        """Return the items of ICA that is owed and claimed alike, under someone who was paid nothing."""
        paid = {fact.party for fact in facts if fact.kind in chart.SPENDING}
        claimed = grouped((fact for fact in facts if self.kind_of(fact) == ICA_SUFFERED), lambda fact: fact.amount)
        found: set[int] = set()
        for fact in facts:
            if self.kind_of(fact) == ICA and fact.party not in paid and claimed.get(-fact.amount):
                found |= {fact.part.line.id, claimed[-fact.amount].pop().part.line.id}
        return found

    def _swept(self, links: list[TaxLink]) -> set[str | None]:
        """Return the kinds of ICA that an entry only gathers under the town. 1001 tells this of the other kinds."""
        swept: set[str | None] = set()
        for kind, own in grouped(links, lambda link: self.kind_of(link.tax)).items():
            is_moved = not total(link.tax.amount for link in own) and not any(link.bearers for link in own)
            gathers = any(not link.tax.party or self.is_authority(link.tax.party) for link in own)
            if kind in (ICA, ICA_SUFFERED) and is_moved and gathers:
                swept.add(kind)
        return swept

    def _of_link(self, link: TaxLink, vat: Mapping[int, EntryVat], owed: Decimal) -> Iterator[Piece]:
        tax, kind, line = link.tax, self.kind_of(link.tax) or "", link.tax.part.line
        amount = tax.amount if kind == ICA_SUFFERED else -tax.amount
        posting = self.postings.get(line.tax_id or 0)
        piece = Piece(kind, tax.party or 0, tax.day, amount, "", tax.entry.id, line.id, bill_id=tax.entry.id)
        piece = piece._replace(
            bill_day=tax.day,
            is_late=tax.part.operation in LATE or tax.entry.undoes_earlier_year,
            concept=concepts.of_income_tax(self.accounts[line.account_id], posting.name if posting else "")
            if kind == INCOME
            else "",
            doubt=causes.UNCLEAR_BASE.code if link.is_unclear else "",
        )
        bearers: Bearers = link.bearers if link.base > abs(amount) else ()
        if kind == VAT:
            bearers = [each for each in bearers if vat[each[0].entry.id].on([each])] or bearers
        shares = list(self._shared(piece, bearers, vat, is_chosen=bool(line.choices.party)))
        for share in shares or [piece]:
            if typed := self.typed_bases.get(line.id):
                yield with_typed_base(share, typed * share.amount / abs(line.balance))
            else:
                yield _explained(share, [abs(posting.rate)] if posting and kind != VAT else [], owed)

    def _shared(self, piece: Piece, bearers: Bearers, vat: Mapping[int, EntryVat], is_chosen: bool) -> Iterator[Piece]:
        """Share a withholding among the bills and third parties that bear it."""

        def alike(bearer: tuple[Fact, Decimal]) -> tuple[int, int | None, bool, str]:
            fact = bearer[0]
            concept = concepts.of_vat(self.concept_of(fact)) if piece.kind == VAT else ""
            return fact.entry.id, fact.party, fact.part.operation in LATE, concept

        groups = grouped(bearers, alike)
        sizes = {key: total(borne for _, borne in own) for key, own in groups.items()}
        vats = {key: vat[key[0]].on(own) for key, own in groups.items()} if piece.kind == VAT else {}
        turn = 1 if (total(sizes.values()) > 0) == (piece.amount > 0) else -1
        largest = max(bearers, key=lambda each: abs(each[1]), default=None)
        by_payment = concepts.BY_1001.get(self.concept_of(largest[0]), "") if largest and piece.kind == INCOME else ""
        for key, amount in apportion(piece.amount, vats if total(vats.values()) else sizes):
            bill_id, party, is_late, concept = key
            yield piece._replace(
                contact=piece.contact if is_chosen else party or piece.contact,
                amount=amount,
                base=sizes[key] * turn,
                borne=sizes[key] * turn,
                vat=vats.get(key, ZERO) * turn,
                concept=piece.concept or concept or by_payment,
                bill_id=bill_id,
                bill_day=groups[key][0][0].day,
                is_late=piece.is_late or is_late,
            )


def with_typed_base(piece: Piece, base: Decimal) -> Piece:
    """The rest of a larger payment stays in the certificate's total, unless it is only its VAT."""
    holds_vat = any(abs(piece.borne - base * each) <= 1 for each in WITH_VAT)
    borne = piece.borne if holds_vat else min(piece.borne or base, base, key=abs)
    piece = piece._replace(base=base, borne=borne, doubt="")
    return rates.on_base(piece, base) or rates.rated(piece)._replace(doubt="")


def _explained(piece: Piece, own_rates: list[float], owed: Decimal) -> Piece:
    """Where no rate explains a withholding, try the bases that a legal one would show."""
    piece = rates.rated(piece, own_rates)
    if rates.known_rate(piece, own_rates) or (piece.rate and piece.doubt == causes.UNCLEAR_BASE.code):
        return piece
    # Its lines may hold their VAT, or lack what the company bears. With no lines, it is on an advance or a debt.
    gross = piece.base or (owed if piece.amount > 0 else ZERO)
    tried = (gross, *(round(gross / each, 2) for each in WITH_VAT), piece.base and piece.base + piece.amount)
    found = (rates.on_base(piece._replace(doubt=""), base) for base in tried if base)
    return next(filter(None, found), piece)


def joined(shares: Iterable[Piece], found: Iterable[Piece]) -> Iterator[Piece]:
    """Give what a format reports as withheld the bases that its entry shows. The format decides whose and how much."""
    by_item = grouped((piece for piece in found if piece.amount), lambda piece: piece.item_id)
    for share in shares:
        own = by_item.get(share.item_id, [])
        own = [piece for piece in own if piece.is_late == share.is_late] or own
        own = [piece for piece in own if piece.contact == share.contact] or own
        amounts = list(apportion(share.amount, {place: piece.amount for place, piece in enumerate(own)}))
        for place, amount in amounts:
            yield own[place].scaled(amount)._replace(contact=share.contact, place=share.place, is_late=share.is_late)
        if not amounts:
            yield share
