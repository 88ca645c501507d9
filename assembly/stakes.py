"""A contract's drafts, shared among its participants so that the rounded shares add up to the rounded whole."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import TypeVar

from ..ledger.contracts import Contract, Participant
from ..ledger.readers import Amount
from ..muisca.identity import NO_NUMBER
from ..muisca.text import is_digits, pesos
from ..reading.sharing import grouped, total
from . import causes
from .drafts import Columns, Drafts, Sorter, value
from .parties import ThirdParty
from .result import ZERO, Issue

CONTRACT = "l10n_co_exogena.contract"
# Finer than a cent, so that no sum of many shares is rounded to another peso.
FINE = Decimal("1e-8")
T = TypeVar("T")


def whole_shares(whole: int, weights: Mapping[T, Decimal]) -> dict[T, int]:
    """Each gets its share rounded down. The pesos left go to those who lost most by that."""
    exact = {key: whole * weight / total(weights.values()) for key, weight in weights.items()}
    shares = {key: int(size) for key, size in exact.items()}
    for key in sorted(exact, key=lambda key: shares[key] - exact[key])[: whole - sum(shares.values())]:
        shares[key] += 1
    return shares


def _shared(amounts: Sequence[Amount], weights: Mapping[T, Decimal]) -> Iterator[tuple[T, Amount]]:
    whole = abs(int(value(amounts).to_integral_value(ROUND_HALF_UP)))
    sizes = {key: Decimal(size) for key, size in whole_shares(whole, weights).items() if size} or weights
    *others, last = sizes
    for amount in amounts:
        parts = {key: (amount.balance * sizes[key] / total(sizes.values())).quantize(FINE) for key in others}
        parts[last] = amount.balance - total(parts.values())
        yield from ((key, amount.share(part)) for key, part in parts.items() if part or key == last)


class Stakes:
    def __init__(self, sorter: Sorter) -> None:
        self.sorter, self.inputs, self.parties = sorter, sorter.inputs, sorter.parties
        self.issues: list[Issue] = []
        self._by_contract: dict[int, dict[Participant, ThirdParty]] = {}

    def _values(self, contract: Contract, kind: str, number: str) -> tuple[str | None, ...]:
        """2276 has one attribute, of up to 14 digits, for a trust or a contract."""
        reference = contract.trust_number or (contract.number if is_digits(contract.number) else "")
        values = {
            "tcon": contract.code,
            "idfi": contract.trust_number,
            "tdopa": kind,
            "nidpa": number,
            "ncon": contract.number,
            "niespj": contract.entity_number,
            "entinfo": contract.kind.payer,
            "identfc": reference if len(reference) <= 14 else "",
            "tdocpcc": kind,
            "nitpcc": number,
        }
        return tuple(values[name] or None for name in self.inputs.layout.qualifiers)

    def _stake(self, contract: Contract, participant: Participant) -> ThirdParty:
        party = self.parties.by_contact[participant.contact_id]
        identity = party.members[0][1]
        errors = [each for each in identity.problems if each.is_error] or ([] if identity.number else [NO_NUMBER()])
        self.issues += (party.issue(problem, ZERO) for problem in errors)
        stake = self.parties.qualified(self._values(contract, identity.document_type, identity.number))
        stake.name, stake.number, stake.key = party.name, identity.number, stake.key or participant.id
        stake.has_error = bool(errors)
        return stake

    def _stakes(self, contract: Contract) -> dict[Participant, ThirdParty]:
        if contract.id not in self._by_contract:
            self._by_contract[contract.id] = {each: self._stake(contract, each) for each in contract.participants}
            problems = [] if total(each.percent for each in contract.participants) == 100 else [causes.SHARES_SHORT()]
            if contract.kind.needs_entity_number and "niespj" in self.inputs.layout.by_name:
                problems += [] if contract.entity_number else [causes.NO_ENTITY_NUMBER()]
            self.issues += (Issue(problem, contract.name, CONTRACT, [contract.id]) for problem in problems)
        return self._by_contract[contract.id]

    def _divided(self, contract: Contract, amounts: list[Amount]) -> Iterator[tuple[ThirdParty, Amount]]:
        """A manual line may be one participant's alone."""
        if not (stakes := self._stakes(contract)):
            self.sorter.reconciliation.leave_out(amounts, "no_party")
            return
        for participant_id, own in grouped(amounts, lambda amount: amount.placement.participant).items():
            weights = {each: each.percent for each in stakes if participant_id in (0, each.id)}
            yield from ((stakes[participant], share) for participant, share in _shared(own, weights))

    def drafts(self) -> Drafts:
        """Return the drafts as they are written: by participant, and in their own format's columns."""
        layout, contracts = self.inputs.layout, {party: id_ for id_, party in self.parties.contracts.items()}
        renames = layout.treatment.renames if layout.treatment else {}
        written: Drafts = {}
        for (concept, party, second), columns in self.sorter.drafts.items():
            if second not in contracts:
                written[concept, party, second] = columns
                continue
            merged: Columns = {}
            for column, amounts in columns.items():
                merged.setdefault(renames.get(column, column), []).extend(amounts)
            for column, amounts in merged.items():
                for stake, share in self._divided(self.inputs.contracts[contracts[second]], amounts):
                    written.setdefault((concept, party, stake), {}).setdefault(column, []).append(share)
        self._drop_negatives(written)
        return written

    def _drop_negatives(self, written: Drafts) -> None:
        for (_, party, _), columns in written.items():
            for column in [column for column, amounts in columns.items() if value(amounts) <= Decimal("-0.5")]:
                size, title = value(columns[column]), self.inputs.layout.by_name[column].title
                self.sorter.reconciliation.leave_out(columns.pop(column), "negative")
                self.issues.append(
                    party.issue(causes.NEGATIVE_WITHOUT_CONCEPT(column=title, amount=pesos(size)), -size)
                )
