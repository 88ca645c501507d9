"""A source with its amounts told apart: the company's own, and those under each collaboration contract."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from decimal import Decimal

from ..ledger import trace
from ..ledger.asset_sales import AssetSale
from ..ledger.contracts import Contract, Contracts
from ..ledger.opinion import Objection
from ..ledger.parts import Flag, Placement
from ..ledger.principals import PRINCIPALS
from ..ledger.readers import Amount
from ..ledger.readers.balances import CrossedMatch
from ..muisca.contracts import OWN_ASSETS
from ..reading import chart
from ..reading.sharing import CENT, apportion, grouped, summed, total
from . import causes
from .inputs import Inputs

BAD_DEBTS, RECEIVABLES, CASH = "1399", "13", "11"
MANDATE = "1"
SHARED_IN = {"1001": "5247", "1007": "5248"}


def _left_out(amount: Amount, reason: str) -> Amount:
    placement = amount.placement
    return amount._replace(placement=Placement(reason=reason, is_basis=placement.is_basis, contract=placement.contract))


def _under(amount: Amount, contract_id: int, **more: object) -> Amount:
    return amount._replace(placement=amount.placement._replace(contract=contract_id, **more))  # type: ignore[arg-type]


class Contracted:
    """`own_cash` are the cash accounts that are the filer's, whatever goes through them."""

    def __init__(self, inputs: Inputs, contracts: Contracts, key: int, own_cash: Collection[int]) -> None:
        self.source, self.outline, self.contracts, self.key = inputs.source, inputs.outline, contracts, key
        self.code, self.treatment, self.concepts = inputs.layout.code, inputs.treatment, inputs.concepts
        self.is_theirs = inputs.layout is not inputs.declaration
        accounts, balances = self.outline.accounts, self.outline.balance_accounts
        self._allowances = {id_ for id_ in balances if accounts[id_].code.startswith(BAD_DEBTS)}
        self._held = {id_ for id_ in balances if accounts[id_].code.startswith(PRINCIPALS)}
        # Only these formats have the rules of 5247 and 5248. Those of 1647 and 1009 for that account are their own.
        self._is_dealings = inputs.declaration.code in SHARED_IN
        lent = self.outline.rules if self._is_dealings else ()
        theirs = [rule for rule in lent if rule.prefix == PRINCIPALS and not rule.is_own]
        self._their_rules = {rule.id for rule in theirs if rule.column}
        self._typed_rules = {rule.id for rule in theirs if rule.document_kind == "entry"}
        self._is_income = "ibru" in self.treatment.totalled
        # It is the filer who declares and pays the taxes.
        self._kept = {id_ for id_ in balances if accounts[id_].kind in chart.TAX or id_ in own_cash} | self._allowances

    def add_up(self) -> None:
        self.source.add_up()
        self.contracts.divide(self.key, self._kept, self.contracts.handed_over if self._is_dealings else ())

    def balances(self) -> dict[int, Decimal]:
        return dict(self.source.balances())

    def contact_ids(self, test: Callable[[Placement], object] | None = None) -> Sequence[int]:
        """What is under a contract may go under the filer or a participant instead, so it passes any test."""
        if test is None:
            return self.source.contact_ids()
        is_whole, contracts = self.contracts.whole_id, self.contracts.by_id.values()
        found = self.source.contact_ids(lambda placement: is_whole or placement.contract or test(placement))
        return sorted({*found, *(each.contact_id for contract in contracts for each in contract.participants)})

    def amounts(self, contact_ids: Iterable[int] | None = None) -> list[Amount]:
        amounts: Iterable[Amount] = self.source.amounts(contact_ids)
        if whole_id := self.contracts.whole_id:
            amounts = (
                each if each.placement.contract or each.account_id in self._allowances else _under(each, whole_id)
                for each in amounts
            )
        place = self._as_theirs if self.is_theirs else self._as_own
        found = [share for amount in amounts for share in self._with_participants(amount)]
        found = list(self._settled(found))
        if self._typed_rules:
            found = list(self._typed_for_participants(found))
        if self.code == "1011":
            found = list(self._without_debts(found))
        return [share for amount in found for share in place(amount)]

    def _with_participants(self, amount: Amount) -> Iterator[Amount]:
        """What is left of the money received for them is the filer's own debt to them, whoever paid it.

        What an agent charges its principal is its own too.
        """
        if not ((contract := self.contracts.by_id.get(amount.placement.contract)) and contract.participants):
            yield amount
            return
        named = [each for each in contract.participants if each.contact_id == amount.contact_id]
        if amount.account_id not in self._held:
            is_agents = contract.code == MANDATE and named and not self._code_of(amount).startswith(PRINCIPALS)
            yield _under(amount, 0) if is_agents else amount
            return
        for each, size in apportion(amount.balance, {each: each.percent for each in named or contract.participants}):
            share = _under(amount.share(size), 0, party_mode="item")._replace(contact_id=each.contact_id)
            yield _left_out(share, "contract") if each.is_filer else share

    def _typed_for_participants(self, amounts: list[Amount]) -> Iterator[Amount]:
        """An entry on their money is income from whoever paid in more than it got, and a payment to anyone else.

        What a participant gets or puts in is neither, nor is a payment that names nobody.
        """
        yield from (each for each in amounts if not self._code_of(each).startswith(PRINCIPALS))
        theirs = (each for each in amounts if self._code_of(each).startswith(PRINCIPALS))
        for (id_, contact_id), own in grouped(theirs, lambda each: (each.placement.contract, each.contact_id)).items():
            participants = self.contracts.by_id[id_].participants if id_ else ()
            typed = [each for each in own if each.placement.rule_id in self._typed_rules]
            typed = [each for each in typed if not each.placement.flags & Flag.OWN_CONCEPT]
            is_payer = self.contracts.got_of_held.get(contact_id, total(each.balance for each in own)) <= 0
            counts = is_payer == self._is_income and total(each.balance for each in typed) != 0
            for each in own:
                is_dealing = all(other.contact_id != contact_id for other in participants) and (
                    counts if contact_id else self._is_income and each.balance < 0
                )
                reason = "not_required" if self._is_income else "not_a_payment"
                yield each if is_dealing or each not in typed else _left_out(each, reason)

    def _without_debts(self, amounts: list[Amount]) -> Iterator[Amount]:
        """A customer in credit and an overdraft are no assets."""

        def holder(each: Amount) -> object:
            code = self._code_of(each)
            is_owed = each.placement.concept == OWN_ASSETS and code.startswith((RECEIVABLES, CASH))
            return is_owed and (
                each.placement.contract,
                each.account_id,
                code.startswith(RECEIVABLES) and each.contact_id,
            )

        for key, own in grouped(amounts, holder).items():
            is_debt = key and total(each.balance for each in own) < 0
            yield from (_left_out(each, "other_format") if is_debt else each for each in own)

    def _settled(self, amounts: list[Amount]) -> Iterator[Amount]:
        """What is paid to a third party that is only owed under a contract likely pays that."""
        balances = self.outline.balance_accounts
        yield from (each for each in amounts if not (each.contact_id and each.account_id in balances))
        debts = (each for each in amounts if each.contact_id and each.account_id in balances)
        for own in grouped(debts, lambda each: (each.account_id, each.contact_id)).values():
            sums = summed((each.placement.contract, each.balance) for each in own)
            unmarked = sums.pop(0, Decimal(0))
            if not (opposite := {id_: abs(size) for id_, size in sums.items() if size * unmarked < 0}):
                yield from own
                continue
            taken = min(total(opposite.values()) / abs(unmarked), Decimal(1))
            for each in own:
                size = Decimal(0) if each.placement.contract else (each.balance * taken).quantize(CENT)
                for id_, part in apportion(size, opposite) if size else ():
                    yield _under(each.share(part), id_, cause=causes.SETTLES_CONTRACT)
                if size != each.balance:
                    yield each.share(each.balance - size)

    def _as_theirs(self, amount: Amount) -> Iterator[Amount]:
        placement = amount.placement
        if not placement.contract:
            yield _left_out(amount, placement.reason or "other_format")
            return
        contract, code = self.contracts.by_id[placement.contract], self._code_of(amount)
        concept = "" if contract.keeps_concepts and self.code == "5248" else contract.kind.concept_in(self.code)
        if concept and not placement.reason:
            is_filers = placement.concept in self.concepts and self.concepts[placement.concept].under_filer
            placement = placement._replace(concept=concept, party_mode="filer" if is_filers else placement.party_mode)
        is_told = placement.reason or placement.cause or placement.is_own_rule or placement.flags & Flag.OWN_CONCEPT
        if self.code == "5247" and code.startswith(PRINCIPALS) and not is_told:
            placement = placement._replace(cause=causes.PAID_FOR_PRINCIPAL)
        yield amount._replace(placement=placement)

    def _code_of(self, amount: Amount) -> str:
        return self.outline.accounts[amount.account_id].number if amount.account_id else ""

    def _as_own(self, amount: Amount) -> Iterator[Amount]:
        placement = amount.placement
        if not placement.contract or self.treatment.contracts == "named":
            is_only_theirs = placement.concept == OWN_ASSETS and not (placement.rule_id or placement.is_by_contact)
            is_only_theirs |= placement.rule_id in self._their_rules and not placement.flags & Flag.OWN_CONCEPT
            yield _left_out(amount, "other_format") if is_only_theirs else amount
            return
        contract = self.contracts.by_id[placement.contract]
        own = self._own_share(amount, contract)
        size = (amount.balance * contract.own_fraction).quantize(CENT) if own else Decimal(0)
        if own and size:
            yield amount.share(size)._replace(placement=own)
        if size != amount.balance:
            yield _left_out(amount.share(amount.balance - size), placement.reason or "contract")

    def _own_share(self, amount: Amount, contract: Contract) -> Placement | None:
        """Return where the filer's share of an amount goes in its own format, if anywhere."""
        placement, code = amount.placement._replace(cause=None), contract.kind.own_concept_in(self.code)
        exists = code in self.concepts and self.concepts[code].from_year <= self.outline.year
        if placement.reason or placement.concept in self.treatment.never_netted or not code:
            return None
        if code == OWN_ASSETS:
            return placement._replace(concept=code) if exists and self._code_of(amount).startswith("1") else placement
        follows = placement.column in (*self.outline.withholding_columns, *self.outline.carried_columns)
        is_taken = exists and not follows and placement.column in (*self.treatment.totalled, "dred")
        return placement._replace(concept=code, party_mode="filer") if is_taken else None

    def entries(self, steps: trace.Trace) -> Sequence[trace.EntryShare]:
        return self.source.entries(steps)

    def patterns(self, entry_ids: Collection[int]) -> dict[int, tuple[str, Decimal]]:
        return dict(self.source.patterns(entry_ids))

    def _bears(self, entry_ids: Iterable[int]) -> bool:
        return not self.is_theirs or bool(self.contracts.whole_id) or not self.contracts.entry_ids.isdisjoint(entry_ids)

    def crossed_matches(self) -> Sequence[CrossedMatch]:
        return self.source.crossed_matches() if self._bears(()) else []

    def asset_sales(self) -> Sequence[AssetSale]:
        return self.source.asset_sales() if self._bears(()) else []

    def objections(self, under_filer: Collection[str]) -> list[Objection]:
        """A contract's format has those about its own entries, and the errors."""
        found = self.source.objections(under_filer)
        return [each for each in found if each[0].severity == "error" or self._bears(each[2])]
