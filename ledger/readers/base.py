"""How a format reads the books, when its rules say it all."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from itertools import repeat
from operator import itemgetter
from typing import ClassVar, NamedTuple

from odoo.tools import SQL

from ...reading.chart import Kind
from ...reading.natures import Verdict
from ...reading.operations import MEANINGS, Operation
from .. import causes, items, matches, spreading, trace, typed_taxes
from ..books import Books, Totals, among, real
from ..items import Scope
from ..parts import DOUBTS, Flag, PartFacts, Placement, Role
from ..rules import OTHER_FORMAT, Rule, RuleSet
from ..verdicts import Verdicts
from ..whole_entries import Inference, Share

REASON_CAUSES = {"no_rule": causes.NO_RULE, "suspense": causes.SUSPENSE, "untold_tax": causes.UNKNOWN_TAX}


class Amount(NamedTuple):
    """A sum of journal items, or a manual line."""

    # Its row in the trace; 0 for a manual line.
    position: int
    account_id: int | None
    contact_id: int | None
    # A beneficiary, a functional unit, a bank's journal, or a tax of unknown kind.
    second_id: int | None
    # Debit less credit.
    balance: Decimal
    placement: Placement
    manual_line_id: int = 0
    # The fraction of its group that this is, once shared among records.
    fraction: Decimal | None = None

    def share(self, balance: Decimal) -> "Amount":
        """Return a share of the amount, which remembers how much of its group it is."""
        if balance == self.balance:
            return self
        return self._replace(balance=balance, fraction=(self.fraction or 1) * balance / self.balance)


class Setup(NamedTuple):
    """What a company decides about one format."""

    rules: tuple[Rule, ...]
    concepts: Mapping[int, str]
    # The column, and its sign, for an item that has a concept of its own and no rule.
    main_column: tuple[str, int]
    all_non_deductible: bool = False
    # Functional units, by their analytic account.
    units: Mapping[int, int] = {}
    # Those of the format that shares its accounts.
    rules_beside: tuple[Rule, ...] = ()
    # In the years of a version that has concepts of its own, what stands for today's. Empty where none does.
    concept_folds: Mapping[str, str] = {}


class Reader:
    # Accounts with these prefixes give their balance at the end date, not the period's movement.
    balance_prefixes: ClassVar[tuple[str, ...]] = ()
    withholding_columns: ClassVar[tuple[str, ...]] = ()
    carried_columns: ClassVar[tuple[str, ...]] = ()
    # Rules with these columns bring no account into the reconciliation.
    basis_columns: ClassVar[tuple[str, ...]] = ()
    # Accounts that are reconciled even with no rule, so that their items are not missed in silence.
    watched_prefixes: ClassVar[tuple[str, ...]] = ()
    has_followers: ClassVar[bool] = False
    # It goes by what each entry is. The others go by accounts alone.
    reads_entries = False
    # Its figures are book values, where DIAN asks for tax values.
    proposes = False
    sums: trace.Sums

    def __init__(self, books: Books, setup: Setup) -> None:
        self.books, self.setup = books, setup
        self.setup = setup = setup._replace(rules=tuple(self.rules()))
        self._placements: dict[str, Placement] = {}
        balances = set(books.starting_with(*self.balance_prefixes))
        self.totals: dict[int, Totals] = books.totals(balances)
        verdicts = self.verdicts()
        read_ids = Verdicts.of(books).read_accounts(verdicts)
        rules = RuleSet(books, setup.rules, [*self.totals, *read_ids], self.reads_entries)
        # An account that only some verdicts bring in has the rest of its items in another format.
        if guests := {real(id_) for id_ in read_ids if rules.covers(id_) and not rules.covers(real(id_))}:
            own = (*setup.rules, OTHER_FORMAT._replace(account_ids=tuple(sorted(guests)), yields=True))
            self.setup = setup = setup._replace(rules=own)
            rules = RuleSet(books, own, rules.candidates, self.reads_entries)
        accounts: set[int] = set()
        basis: set[int] = set()
        for rule, account_ids in zip(rules.rules, rules.accounts, strict=True):
            if not rule.is_retired:
                (basis if rule.column in self.basis_columns or rule.is_basis else accounts).update(
                    map(real, account_ids)
                )
        # An earlier year's invoice only lends its concept to a withholding.
        basis |= accounts - self.totals.keys()
        accounts &= self.totals.keys()
        # On these, an item that no rule takes is worth a warning.
        self.ruled_accounts = {id_ for id_ in accounts if rules.covers(id_)}
        self.ruled_accounts |= self.totals.keys() & books.starting_with(*self.watched_prefixes)
        accounts |= self.ruled_accounts | (self.unruled_accounts(balances) - basis)
        self.scope = Scope(books, rules, accounts, basis - accounts, balances, setup.concepts, self.reads_entries)
        self.scope.verdicts = verdicts

    def rules(self) -> Iterable[Rule]:
        """Return the format's rules, with any that follow from them."""
        return self.setup.rules

    def verdicts(self) -> Mapping[int, Verdict]:
        """Return what the items that the format reads were found to hold."""
        return {}

    def worked_out(self) -> Iterable[Share | Inference]:
        """Return what the format works out one entry at a time."""
        return ()

    @cached_property
    def _worked_out(self) -> list[Share | Inference]:
        return list(self.worked_out())

    @cached_property
    def shares(self) -> Sequence[Share]:
        return [each for each in self._worked_out if isinstance(each, Share) and each.balance]

    def concept_id(self, code: str) -> int | None:
        return next((id_ for id_, own in self.setup.concepts.items() if own == code), None)

    def newly_ruled_accounts(self) -> set[int]:
        """Return the accounts that only yielding rules bring in. A report from before those rules never read them."""
        rules = self.scope.rules
        by_rule = list(zip(rules.rules, rules.accounts, strict=True))
        yielded = {real(id_) for rule, ids in by_rule if rule.yields for id_ in ids}
        others = {
            id_ for rule, ids in by_rule if not rule.yields and rule.column not in self.basis_columns for id_ in ids
        }
        return yielded - others - set(self.books.starting_with(*self.watched_prefixes))

    def unruled_accounts(self, balances: Iterable[int]) -> set[int]:
        """Return the accounts with an item that belongs in the format whatever the rules say."""
        if not self.setup.concepts:
            return set()
        return self.books.accounts_where(among("line.l10n_co_exogena_concept_id", self.setup.concepts), balances)

    def digest(self) -> object:
        """Return what the result depends on in the books, beyond their totals."""
        books = self.books
        marks = books.left_out_move_ids, books.expense_vendors_digest, books.chosen, self._worked_out
        if not self.reads_entries:
            return marks
        verdicts = sum(hash((id_, each.number, each.party or 0)) for id_, each in self.scope.verdicts.items())
        return *marks, books.dian_ids, matches.digest(books), verdicts

    def add_up(self, key: int, after: int = 0) -> None:
        """Sum the books. The sums take the positions that follow `after`, under `key`."""
        self.take_up(key, after)
        if not self.scope.accounts:
            return
        if self.reads_entries:
            self.scope.parts.store()
        inferences = {each.item_id: each for each in self._worked_out if isinstance(each, Inference)}
        self.scope = replace(self.scope, inferences=list(inferences.values()))
        if self._has_links():
            self.scope = self._with_linked_accounts()
        self.sums.add_up(SQL(", ").join(self.steps()), self.parts())

    def take_up(self, key: int, after: int = 0) -> None:
        """Go on from the sums that were kept of these same books and rules."""
        self.sums = trace.Sums(self.books.env.cr, key, after)

    def amounts(self, condition: SQL | None = None, kinds: Iterable[trace.Groups] | None = None) -> list[Amount]:
        """Return some of the sums, in the order of their positions."""
        columns = list(zip(*self.sums.rows(condition, kinds), strict=True))
        if not columns:
            return []
        *keys, sizes, facts = columns
        placements = {text: self.placement(text) for text in set(facts)}
        # There can be millions, so no Python runs for each: not even Amount's own constructor.
        fields = zip(*keys, map(Decimal, sizes), map(placements.get, facts), repeat(0), repeat(None), strict=False)
        amounts = sorted(map(tuple.__new__, repeat(Amount), fields), key=itemgetter(0))
        if self._is_partly_deductible:
            return [share for each in amounts for share in self.by_deductibility(each)]
        return amounts

    @cached_property
    def _is_partly_deductible(self) -> bool:
        return any(self._takes_any(rule) for rule in self.scope.rules.rules if rule.deductible < 100)

    @cached_property
    def kinds(self) -> dict[trace.Groups, Placement]:
        """Return where the groups of each account and set of facts go."""
        return {kind: self.placement(kind.facts) for kind in self.sums.kinds()}

    def _takes_any(self, rule: Rule) -> bool:
        return bool(rule.accounts(self.books, self.scope.rules.candidates))

    def by_deductibility(self, amount: Amount) -> Iterable[Amount]:
        if amount.placement.deductible == 100:
            return (amount,)
        # In whole pesos, so that the two columns add up to the payment once both are rounded.
        deductible = (amount.balance * Decimal(str(amount.placement.deductible)) / 100).quantize(Decimal(1))
        rest = amount.share(amount.balance - deductible)._replace(placement=self.non_deductible(amount.placement))
        return [share for share in (amount.share(deductible), rest) if share.balance]

    def non_deductible(self, placement: Placement) -> Placement:
        return Placement(reason="non_deductible", flags=placement.flags)

    def placement(self, facts: str) -> Placement:
        return self._placements.get(facts) or self._placements.setdefault(facts, self._placement(facts))

    def _placement(self, text: str) -> Placement:
        rule, anchor, concept, excluded, flags_text, *contract = text.split(" ")
        rules, flags = self.scope.rules, int(flags_text)
        own_concept = self.setup.concepts[int(concept)] if concept else ""
        facts = PartFacts(rules[int(rule)], rules[int(anchor)] if anchor else None, own_concept, excluded, flags)
        return self.placed(facts)._replace(contract=int(contract[0])) if contract else self.placed(facts)

    def placed(self, facts: PartFacts) -> Placement:
        placement, flags = self.place(facts), facts.flags
        if flags & Flag.SHARE or facts.rule.account_ids or facts.verdict.nature:
            flags |= Flag.READ
        if flags & Flag.OWN_PARTY and placement.party_mode != "consumer" and not flags & Flag.FOR_ITS_BASE:
            placement = placement._replace(party_mode="item")
        if not (placement.reason or placement.cause or facts.concept):
            placement = placement._replace(cause=facts.doubt)
        if flags & Flag.EMPLOYEE and not (placement.reason or placement.cause):
            placement = placement._replace(cause=causes.UNDER_EMPLOYEE)
        if flags & Flag.MINOR and placement.party_mode == "item":
            placement = placement._replace(party_mode="consumer")
        if flags & Flag.NEEDS_PARTY and placement.party_mode == "consumer" and not placement.is_own_rule:
            placement = placement._replace(party_mode="item")
        return placement._replace(is_basis=bool(flags & Flag.BASIS), flags=flags | placement.flags)

    def place(self, facts: PartFacts) -> Placement:
        if not facts.excluded:
            return self.place_by(facts.rule, facts.concept)
        if facts.excluded == "tax_without_account":
            return Placement(reason=facts.excluded, cause=causes.TAX_WITHOUT_ACCOUNT)
        # A doubt is raised by the format that it could change. A reclassification needs both of its sides to tell.
        matters = not facts.rule.reason or facts.operation == Operation.UNNAMED_RECLASSIFICATION
        cause = DOUBTS.get(facts.operation) if MEANINGS[facts.operation].reason == facts.excluded and matters else None
        return Placement(facts.rule.concept, facts.rule.column, reason=facts.excluded, cause=cause)

    def place_by(self, rule: Rule, own_concept: str) -> Placement:
        if not rule.reason:
            return Placement(
                own_concept or rule.concept,
                rule.column,
                rule.sign,
                rule.party_mode,
                rule.party_id,
                "" if own_concept else rule.balance_group,
                rule_id=rule.id,
                is_own_rule=rule.is_own,
                is_by_contact=bool(own_concept or rule.partner_ids),
                deductible=rule.deductible,
                cause=None if own_concept else rule.doubt,
            )
        if own_concept:
            return Placement(own_concept, *self.setup.main_column)
        return Placement(reason=rule.reason, cause=REASON_CAUSES.get(rule.reason), is_own_rule=rule.is_own)

    def steps(self) -> list[SQL]:
        """Return the named steps that `parts` selects from."""
        scope = self.scope
        if not self.has_followers:
            return [SQL("item AS (%s)", self._items(scope))]
        ruled = zip(scope.rules.rules, scope.rules.accounts, strict=True)
        following = {id_ for rule, ids in ruled if self.role_of(rule) >= Role.WITHHOLDING for id_ in ids}
        following.update(scope.accounts.intersection(self.books.of_kind(Kind.VAT_IN_COST)))
        spread = spreading.spread(scope, typed_taxes.links(scope, following, self._items), self._has_links())
        return [SQL("item AS MATERIALIZED (%s)", self._items(scope)), SQL("spread AS (%s)", spread)]

    def _items(self, scope: Scope) -> SQL:
        source = items.lines(scope, self.context(), bool(self.basis_columns), self._has_links())
        excluded = items.exclusion(scope, self.exclusions())
        return items.items(scope, source, role=self.role(), excluded=excluded, flags=self.flags())

    def _has_links(self) -> bool:
        return self.reads_entries and bool(self.withholding_columns and self.scope.parts.linked_ids)

    def _with_linked_accounts(self) -> Scope:
        """Have rules for an earlier year's invoice too, whose accounts may not have moved in this one."""
        scope = self.scope
        linked = among("move_id", scope.parts.linked_ids)
        query = SQL("SELECT DISTINCT account_id FROM account_move_line WHERE %s", linked)
        earlier = {id_ for (id_,) in self.books.fetch(query) if id_ in self.books.accounts} - self.totals.keys()
        rules = RuleSet(self.books, self.setup.rules, [*scope.rules.candidates, *earlier], self.reads_entries)
        return replace(scope, rules=rules, basis_accounts=scope.basis_accounts | earlier)

    def context(self) -> SQL:
        """Return which items outside the format's accounts are read, as possible bases of a tax."""
        return items.FALSE

    def exclusions(self) -> list[tuple[str, SQL]]:
        return []

    def flags(self) -> SQL:
        return SQL("0")

    def role(self) -> SQL:
        return SQL(
            "CASE WHEN line.concept IS NULL THEN %s ELSE GREATEST(%s, %s) END",
            self.scope.by_rule(self.role_of),
            self.scope.by_rule(self.role_of),
            Role.ANCHOR.value,
        )

    def role_of(self, rule: Rule) -> Role:
        if rule.reason:
            return Role.ANCHOR if rule.carries else Role.NONE
        if rule.column in self.withholding_columns:
            return Role.WITHHOLDING
        return Role.CARRIED if rule.column in self.carried_columns else Role.ANCHOR

    def parts(self) -> SQL:
        if not self.has_followers:
            return self.whole_parts()
        return SQL("%s UNION ALL %s", self.whole_parts(), self.spread_parts())

    def whole_parts(self, amount: SQL | None = None, source: SQL | None = None, flags: SQL | None = None) -> SQL:
        """Return the items that go with no other. Those left out are not summed by party."""
        return SQL(
            """
            SELECT id, account_id, CASE WHEN excluded IS NULL AND role > 0 THEN party END, second,
                   rule, NULL::int, concept, excluded, %s, %s
              FROM %s WHERE in_scope AND NOT %s
            """,
            flags or SQL("flags"),
            amount or SQL("balance"),
            source or SQL("item"),
            spreading.is_follower("item") if self.has_followers else items.FALSE,
        )

    def spread_parts(self, excluded: SQL | None = None, flags: SQL | None = None, share: SQL | None = None) -> SQL:
        return SQL(
            """
            SELECT id, account_id, party, second, rule, CASE WHEN anchor_excluded IS NULL THEN anchor_rule END,
                   concept, %s, flags | %s, %s
              FROM spread WHERE in_scope
            """,
            excluded or SQL("NULL"),
            flags or SQL("0"),
            share or SQL("share"),
        )
