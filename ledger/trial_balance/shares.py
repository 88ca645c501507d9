"""How a format reads a trial balance when its rules say it all: each row's movement, or its closing balance."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from ...muisca.problems import Cause
from ...muisca.text import fold
from ...reading import chart, roles
from ...reading.natures import Verdict
from ...reading.operations import Document
from ...reading.roles import Role
from ..parts import VERDICT_SHIFT, PartFacts, Placement
from ..readers import Reader
from ..rules import KINDS, Rule, RuleSet
from .dealings import Deal, Dealings
from .rows import Row, Who

PURCHASE, PURCHASE_RETURN, SALE, SALES_RETURN, MOVE = (
    KINDS.index(kind) + 1
    for kind in (
        (Document.PURCHASE, "debit"),
        (Document.PURCHASE_REFUND, "credit"),
        (Document.SALE, "credit"),
        (Document.SALE_REFUND, "debit"),
        (Document.ENTRY, "credit"),
    )
)
# Words that do not tell one bank from another.
ANY_BANKS = {"banco", "bank", "de", "del", "sa", "s", "a", "colombia", "comercial"}
ANY_ACCOUNTS = {"bancos", "bco", "cuenta", "cuentas", "cta", "corriente", "cte", "ahorro", "ahorros", "moneda", "no"}


def _telling(name: str) -> set[str]:
    return {word for word in fold(name).split() if word.isalpha()} - ANY_BANKS - ANY_ACCOUNTS


class Share(NamedTuple):
    row: Row
    # Debit less credit.
    amount: Decimal
    placement: Placement
    contact_key: int | None
    # How a withholding found its concept or its base: one of the drill-down's `WAYS`.
    way: str = ""


class Shares:
    """`reader` is the same format's reader of the books. It places a share as it would an item."""

    def __init__(self, reader: Reader, dealings: Dealings, rules: Iterable[Rule]) -> None:
        self.reader, self.dealings, self.books = reader, dealings, dealings.books
        self.rules = self._rule_set(rules)
        self._placements: dict[tuple[Rule, Rule | None, int], Placement] = {}

    def _rule_set(self, rules: Iterable[Rule]) -> RuleSet:
        return RuleSet(self.books, rules, self.dealings.by_account, self.reader.reads_entries)

    def covers(self, account_id: int) -> bool:
        """Tell an account that the format accounts for, even if none of it is reported."""
        counted = (rule for rule in self.rules.applicable(account_id) if rule.id)
        return any(rule.column not in self.reader.basis_columns for rule in counted)

    def whole(self, row: Row) -> Decimal:
        return row.net

    def rule(self, deal: Deal | Row, kind: int, rules: RuleSet | None = None) -> Rule:
        row = deal.row if isinstance(deal, Deal) else deal
        return (rules or self.rules).rule_at(deal.account_id, kind, row.who.contact_id)

    def placed(self, rule: Rule, anchor: Rule | None = None, flags: int = 0) -> Placement:
        if (key := (rule, anchor, flags)) not in self._placements:
            self._placements[key] = self.reader.placed(PartFacts(rule, anchor, "", "", flags))
        return self._placements[key]

    def flags(self, row: Row, verdict: Verdict | None = None) -> int:
        return (verdict or self.dealings.account(row).verdict).number << VERDICT_SHIFT

    def share(self, row: Row, amount: Decimal, rule: Rule, verdict: Verdict | None = None, flags: int = 0) -> Share:
        return Share(row, amount, self.placed(rule, None, self.flags(row, verdict) | flags), row.who.key)

    def left_out(self, row: Row, amount: Decimal, reason: str, cause: Cause | None = None) -> Share:
        return Share(row, amount, Placement(reason=reason, cause=cause), row.who.key)

    def shares(self) -> Iterator[Share]:
        """Yield the shares that the format has a say on. What they leave of a row is its `rest`."""
        for row in self.dealings.on(self.covers):
            if amount := self.whole(row):
                yield self.share(row, amount, self.rule(row, PURCHASE if amount > 0 else SALE))

    def rest(self, row: Row) -> str:
        """Return why the rest of a row is in no record."""
        reason = self.rule(row, MOVE).reason
        is_carried = self.books.kinds[row.account_id] in chart.SPENDING
        return reason if reason not in ("", "no_rule") else "stock" if is_carried else "other_format"


class Balances(Shares):
    """A balance comes from a file only if that ends on the report's last day."""

    def __init__(self, reader: Reader, dealings: Dealings, rules: Iterable[Rule]) -> None:
        super().__init__(reader, dealings, rules)
        self._last_ids = {file.id for file in self.books.brought if file.last == self.books.date_to}
        self._balance_ids = set(self.books.starting_with(*reader.balance_prefixes))

    def covers(self, account_id: int) -> bool:
        return bool(self._last_ids or account_id not in self._balance_ids) and super().covers(account_id)

    def whole(self, row: Row) -> Decimal:
        if row.account_id not in self._balance_ids:
            return row.net
        return row.closing if row.file_id in self._last_ids else Decimal(0)

    def _bank(self, account_id: int) -> Who | None:
        """Return the bank in an account's name, or else the one that all its rows name."""
        name = self.books.brought_names[account_id]
        words = _telling(name)
        # Such as "Davivienda", or what follows "Banco de". Other words may be the city of its office.
        after = re.findall(r"\b(?:banco|bco) (?:del? )?(\w+)", fold(name))
        said = {word for word in words if word in after or roles.by_name(word) == Role.BANK}
        banks = {who: _telling(who.name) for who in self.dealings.by_party if who.role == Role.BANK}
        found = [who for who, own in banks.items() if (said <= own if said else own and own <= words)]
        named = {row.who for row in self.dealings.by_account[account_id] if row.who.is_named}
        if not (found or said):
            found = [who for who in named if len(named) == 1 and who in banks]
        return found[0] if len(found) == 1 else None

    def _town(self, account_id: int) -> Who | None:
        towns = {row.who for row in self.dealings.by_account[account_id] if row.who.role == Role.MUNICIPALITY}
        if not towns and self.books.accounts[account_id].code.startswith("2368"):
            towns = {who for who in self.dealings.by_party if who.role == Role.MUNICIPALITY}
        return towns.pop() if len(towns) == 1 else None

    def shares(self) -> Iterator[Share]:
        holders: dict[int, Who | None] = {}
        for share in super().shares():
            placement, account_id = share.placement, share.row.account_id
            is_bank = placement.party_mode == "bank"
            if placement.reason or not (is_bank or (placement.party_mode == "named" and not placement.party_id)):
                yield share
                continue
            if account_id not in holders:
                holders[account_id] = self._bank(account_id) if is_bank else self._town(account_id)
            who = holders[account_id]
            yield share._replace(placement=placement._replace(party_mode="item"), contact_key=who.key) if who else share


class Income(Shares):
    def shares(self) -> Iterator[Share]:
        for row in self.dealings.on(self.covers):
            is_return = row.net > 0 or self.books.kinds[row.account_id] == chart.Kind.SALES_RETURNS
            if row.net:
                yield self.share(row, row.net, self.rule(row, SALES_RETURN if is_return else SALE))


class Nothing(Shares):
    """A format that needs more than accounts and third parties, such as a beneficiary."""

    def covers(self, account_id: int) -> bool:
        return False
