"""The steps between summed amounts and reportable ones, in the order in which they apply."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import Literal

from ..ledger.readers import Amount
from ..muisca.problems import Cause
from ..muisca.text import pesos
from ..reading.sharing import grouped
from . import causes, item_issues
from .drafts import ANY_PAYER, NOBODY, Key, Sorter, other_side, value
from .netting import Netter, lower_vat_in_cost
from .parties import UNIT, ThirdParty
from .replacing import Replacer
from .result import CENT, ZERO, Issue, PooledParty, steps


class Adjuster:
    def __init__(self, sorter: Sorter) -> None:
        self.inputs, self.parties, self.drafts = sorter.inputs, sorter.parties, sorter.drafts
        self.leave_out, self.replacer = sorter.reconciliation.leave_out, Replacer(sorter)
        self.withheld_from: set[ThirdParty] = set()
        self.contracted = sorter.contracted
        self.pooled: list[PooledParty] = []
        self.withheld_alone: list[Amount] = []

    def adjust(self) -> Iterator[Issue]:
        if self.inputs.treatment.leaves_out_abroad:
            yield from (issue for issue in self._leave_out_abroad(1, causes.ABROAD) if issue.amount)
        if 0 < self.inputs.treatment.beneficiaries_abroad_until < self.inputs.outline.year:
            # Nothing on the contact is to be corrected.
            yield from (each._replace(partner_id=None) for each in self._leave_out_abroad(2, causes.BENEFICIARY_ABROAD))
        if any(rule.balance_group for rule in self.inputs.outline.rules):
            self._keep_own_side()
        lower_vat_in_cost(self.inputs, self.drafts)
        if self.inputs.treatment.nets_concepts:
            self.withheld_alone = Netter(self.inputs, self.drafts).net()
        if self.inputs.treatment.percentage_of:
            yield from self._leave_out_former_holders(self.inputs.treatment.percentage_of)
        if self.inputs.layout.own_concept:
            yield from self._join_concepts()
        yield from self._drop_negatives()
        if self.inputs.treatment.shared:
            yield from self._share_among_payers()
            self.replacer.replace()
        if self.inputs.threshold is not None:
            self._apply_threshold(self.inputs.threshold)

    def _drop(self, key: Key, reason: str) -> None:
        for amounts in self.drafts.pop(key).values():
            self.leave_out(amounts, reason)

    def _holder(self, party: ThirdParty, second: ThirdParty) -> ThirdParty:
        """Return whose total a record adds to."""
        return party if second is NOBODY or self.inputs.layout.qualifiers else second

    def _join_concepts(self) -> Iterator[Issue]:
        """Where the concept is no part of the key, a third party has one record."""
        for party, keys in grouped(self.drafts, lambda key: key[1]).items():
            largest, *others = sorted(keys, key=lambda key: (-self._total(key), key[0]))
            is_mixed = any(self._total(key) > 0 for key in others)
            for column, amounts in (pair for key in others for pair in self.drafts.pop(key).items()):
                self.drafts[largest].setdefault(column, []).extend(amounts)
            if is_mixed:
                size = self._total(largest)
                yield party.issue(causes.SEVERAL_FORMS(amount=pesos(size)), size)._replace(partner_id=None)

    def _total(self, key: Key) -> Decimal:
        return value(amount for column in self.inputs.totalled for amount in self.drafts[key].get(column, ()))

    def _leave_out_abroad(self, place: Literal[1, 2], cause: Cause) -> Iterator[Issue]:
        """Drop the drafts whose first or second party is abroad."""
        totals: dict[ThirdParty, Decimal] = defaultdict(Decimal)
        for key in [key for key in self.drafts if key[place].abroad]:
            totals[key[place]] += self._total(key)
            self._drop(key, "abroad")
        return (party.issue(cause(amount=pesos(total)), abs(total)) for party, total in totals.items())

    def _group(self, party: ThirdParty, amount: Amount) -> tuple[ThirdParty, str, int, int]:
        group = amount.placement.balance_group
        bank = (self.inputs.banks.journal_of(amount) or -(amount.account_id or 0)) if group == "banks" else 0
        return party, group, bank, amount.placement.contract

    def _keep_own_side(self) -> None:
        """Leave out each group whose total is on the other side: a customer in credit, an overdraft, VAT in favour."""
        balances: dict[tuple[ThirdParty, str, int, int], Decimal] = defaultdict(Decimal)
        for (_, party, _), columns in self.drafts.items():
            for amounts in columns.values():
                for amount in amounts:
                    if amount.placement.balance_group:
                        balances[self._group(party, amount)] += amount.balance * amount.placement.sign
        opposite = {group for group, balance in balances.items() if balance < 0}
        parties = {group[0] for group in opposite}
        for (_, party, _), columns in self.drafts.items():
            for amounts in columns.values() if party in parties else ():
                for amount in (amount for amount in amounts if self._group(party, amount) in opposite):
                    self.leave_out([amount], other_side(amount.placement.balance_group))
                amounts[:] = [amount for amount in amounts if self._group(party, amount) not in opposite]

    def _leave_out_former_holders(self, shares: str) -> Iterator[Issue]:
        for key in [key for key, columns in self.drafts.items() if not value(columns.get(shares, ()))]:
            amounts = [amount for column, own in self.drafts[key].items() if column != shares for amount in own]
            if (premium := value(amounts)) > 0:
                self._drop(key, "no_shares")
                problem = causes.PREMIUM_WITHOUT_SHARES(amount=pesos(premium))
                item_ids = item_issues.item_ids(self.inputs, amounts)
                issue = key[1].issue(problem, premium)
                yield issue._replace(model=item_issues.ITEM, ids=item_ids) if item_ids else issue

    def _drop_negatives(self) -> Iterator[Issue]:
        """Drop negative figures and columns that the version lacks, and total what is left by party."""
        attributes, totalled = self.inputs.declaration.by_name, self.inputs.totalled
        # Their third party is named however little it was paid.
        withholding = {*self.inputs.outline.withholding_columns, "reta"}
        for (concept, party, second), columns in self.drafts.items():
            holder = self._holder(party, second)
            for column, amounts in columns.copy().items():
                figure = value(amounts)
                if column in withholding and figure > ZERO:
                    self.withheld_from.add(holder)
                if column not in attributes:
                    self.leave_out(columns.pop(column), "no_column")
                elif figure < ZERO:
                    self.leave_out(columns.pop(column), "negative")
                    yield self._negative(concept, second if party is ANY_PAYER else party, second, column, figure)
                elif column in totalled:
                    holder.total += figure

    def _negative(self, concept: str, party: ThirdParty, second: ThirdParty, column: str, figure: Decimal) -> Issue:
        values = {"column": self.inputs.declaration.by_name[column].title, "amount": pesos(figure)}
        problem = causes.NEGATIVE(concept=concept, **values) if concept else causes.NEGATIVE_WITHOUT_CONCEPT(**values)
        if self.inputs.treatment.by_unit:
            return Issue(problem, second.name, UNIT, [second.key], amount=-figure)
        return party.issue(problem, -figure)

    def _share_among_payers(self) -> Iterator[Issue]:
        """Share what was passed on to a beneficiary among those who paid it, by what each paid."""
        threshold = self.inputs.threshold
        payers: dict[tuple[str, ThirdParty], list[tuple[Key, Decimal]]] = defaultdict(list)
        for key in sorted(self.drafts, key=lambda key: key[1].key):
            if paid := self._total(key):
                payers[key[0], key[2]].append((key, paid))
        for concept, _, beneficiary in [key for key in self.drafts if key[1] is ANY_PAYER]:
            paid_by = payers[concept, beneficiary]
            for column, amounts in self.drafts.pop((concept, ANY_PAYER, beneficiary)).items():
                weights = paid_by
                taken = figure = value(amounts)
                if self.inputs.treatment.shared[column]:
                    # A manual line may have used up part of a payer's room.
                    weights = [(key, max(paid - self.replacer.added(key, column), ZERO)) for key, paid in paid_by]
                    taken = min(figure, sum((weight for _, weight in weights), ZERO))
                if not (paid_by and taken):
                    self.leave_out(amounts, "beyond_received" if figure else "cancelled")
                    taken = ZERO
                else:
                    self._share(amounts, column, weights, taken / figure)
                if figure > taken and (threshold is None or beneficiary.total >= threshold):
                    title = self.inputs.declaration.by_name[column].title
                    problem = causes.BEYOND_RECEIVED(column=title, amount=pesos(figure - taken))
                    yield beneficiary.issue(problem, figure - taken)

    def _share(self, amounts: list[Amount], column: str, weights: list[tuple[Key, Decimal]], taken: Decimal) -> None:
        whole = sum(weight for _, weight in weights)
        for amount in amounts:
            running = given = ZERO
            for key, weight in weights:
                running += weight
                share = (amount.balance * taken * running / whole).quantize(CENT) - given
                given += share
                if share:
                    self.drafts[key].setdefault(column, []).append(amount.share(share))
            if given != amount.balance:
                self.leave_out([amount.share(amount.balance - given)], "beyond_received")

    def _apply_threshold(self, threshold: Decimal) -> None:
        named = {self.parties.filer, self.parties.pooled, *self.withheld_from, *self.contracted}
        always_named = named if self.inputs.has_pool else ()
        for key in list(self.drafts):
            concept, party, second = key
            holder = self._holder(party, second)
            if holder.total >= threshold or holder in always_named:
                continue
            if not self.inputs.has_pool:
                self._drop(key, "minor")
                continue
            pool = self.drafts.setdefault((concept, self.parties.pooled, second), {})
            counted = []
            for column, amounts in self.drafts.pop(key).items():
                pool.setdefault(column, []).extend(amounts)
                counted += amounts if column in self.inputs.totalled else []
            if total := value(counted):
                self.pooled.append(PooledParty(concept, party.name, party.number, party.key, total, steps(counted)))
