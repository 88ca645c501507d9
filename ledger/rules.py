"""Which rule takes an item: settled for each account here, so that PostgreSQL only looks it up."""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from odoo.tools import SQL

from .books import Books, among


class Document(IntEnum):
    ENTRY = 0
    SALE = 1
    SALE_REFUND = 2
    PURCHASE = 3
    PURCHASE_REFUND = 4


# An item's kind is its document and its side, numbered from 1 as PostgreSQL's arrays are.
KINDS = [(document, side) for document in Document for side in ("debit", "credit")]


def _kinds(*documents: Document, entry_side: str = "") -> frozenset[tuple[Document, str]]:
    return frozenset(kind for kind in KINDS if kind[0] in documents or kind == (Document.ENTRY, entry_side))


DOCUMENT_KINDS = {
    "any": frozenset(KINDS),
    "purchase_document": _kinds(Document.PURCHASE, Document.PURCHASE_REFUND),
    "sale_document": _kinds(Document.SALE, Document.SALE_REFUND),
    "customer_credit_note": _kinds(Document.SALE_REFUND),
    "entry": _kinds(Document.ENTRY),
    "sale": _kinds(Document.SALE, entry_side="credit"),
    "sale_refund": _kinds(Document.SALE_REFUND, entry_side="debit"),
    "purchase": _kinds(Document.PURCHASE, entry_side="debit"),
    "purchase_refund": _kinds(Document.PURCHASE_REFUND, entry_side="credit"),
}
# An account named by Odoo's settings is more specific than any prefix.
ROLE_LENGTH = 1000


class Rule(NamedTuple):
    id: int = 0
    prefix: str = ""
    account_role: str = ""
    tax_id: int = 0
    tax_account_ids: tuple[int, ...] = ()
    partner_ids: tuple[int, ...] = ()
    document_kind: str = "any"
    side: str = ""
    is_own: bool = False
    is_dated: bool = False
    concept: str = ""
    column: str = ""
    sign: int = 1
    party_mode: str = "item"
    party_id: int = 0
    balance_group: str = ""
    reason: str = ""

    @property
    def is_conditional(self) -> bool:
        return bool(self.tax_id or self.partner_ids)

    @property
    def precedence(self) -> tuple[int, ...]:
        length = ROLE_LENGTH if self.account_role else len(self.prefix)
        narrowness = -len(self.kinds)
        return (bool(self.partner_ids), bool(self.tax_id), length, self.is_own, narrowness, self.is_dated, self.id)

    @property
    def kinds(self) -> list[int]:
        allowed = DOCUMENT_KINDS[self.document_kind]
        return [n for n, kind in enumerate(KINDS, 1) if kind in allowed and self.side in ("", kind[1])]

    def accounts(self, books: Books, candidates: Iterable[int]) -> set[int]:
        if self.account_role:
            return set(books.roles[self.account_role]).intersection(candidates)
        if not self.prefix:
            return set(self.tax_account_ids).intersection(candidates)
        return {id_ for id_ in candidates if id_ in books.accounts and books.accounts[id_].code.startswith(self.prefix)}


NO_RULE = Rule(reason="no_rule")


class RuleSet:
    """A format's rules over the accounts that have items. SQL knows a rule by its place, from 1."""

    def __init__(self, books: Books, rules: Iterable[Rule], account_ids: Iterable[int]) -> None:
        candidates = list(account_ids)
        self.rules = [*sorted(rules, key=lambda rule: rule.precedence, reverse=True), NO_RULE]
        self.accounts = [rule.accounts(books, candidates) for rule in self.rules]

    def __getitem__(self, place: int) -> Rule:
        return self.rules[place - 1]

    def choices(self, account_id: int) -> list[int]:
        """Return, for each kind of item on the account, the place of the rule that takes it."""
        choices = [len(self.rules)] * len(KINDS)
        for place in range(len(self.rules), 0, -1):
            if account_id in self.accounts[place - 1] and not self[place].is_conditional:
                for kind in self[place].kinds:
                    choices[kind - 1] = place
        return choices

    def applicable(self, account_id: int) -> list[Rule]:
        """Return the rules that can take some item of the account, most specific first."""
        chosen = self.choices(account_id)
        return [
            rule
            for place, rule in enumerate(self.rules, 1)
            if place in chosen or (rule.is_conditional and account_id in self.accounts[place - 1])
        ]

    def covers(self, account_id: int) -> bool:
        return min(self.choices(account_id)) < len(self.rules)

    def choice_sql(self) -> SQL:
        """Return the place of the rule that takes `line`. Rules on a partner or a tax are tried first."""
        cases = []
        for place, (rule, account_ids) in enumerate(zip(self.rules, self.accounts, strict=True), 1):
            if not (rule.is_conditional and account_ids):
                continue
            conditions = [among("line.account_id", account_ids), among("line.kind", rule.kinds)]
            if rule.partner_ids:
                conditions.append(among("line.party", rule.partner_ids))
            if rule.tax_id:
                conditions.append(
                    SQL(
                        """(line.tax_id = %(tax)s OR line.base_tax_id = %(tax)s OR line.tax_id IS NULL AND EXISTS (
                            SELECT FROM account_move_line_account_tax_rel rel
                             WHERE rel.account_move_line_id = line.id AND rel.account_tax_id = %(tax)s))""",
                        tax=rule.tax_id,
                    )
                )
            cases.append(SQL("WHEN %s THEN %s", SQL(" AND ").join(conditions), place))
        general = SQL("COALESCE(account.choices[line.kind], %s)", len(self.rules))
        return SQL("CASE %s ELSE %s END", SQL(" ").join(cases), general) if cases else general
