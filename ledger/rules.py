"""Which rule takes an item: settled for each account here, so that PostgreSQL only looks it up."""

from collections.abc import Iterable
from typing import NamedTuple

from odoo.tools import SQL

from ..muisca.problems import Cause
from ..reading import chart
from ..reading.facts import Fact
from ..reading.natures import NATURES
from ..reading.operations import Document
from ..reading.taxes import TAX_SUBJECTS, Subject, by_prefix
from .books import Books, among, read_as, real

# An item's kind is its document and its side, numbered from 1 as PostgreSQL's arrays are.
KINDS = [(document, side) for document in Document for side in ("debit", "credit")]
# Every item has two: that of its own document, and that of the document that it is read as.
CASES = [(own, read) for own in range(1, len(KINDS) + 1) for read in range(1, len(KINDS) + 1)]


BILL_LINE = KINDS.index((Document.PURCHASE, "debit")) * (len(KINDS) + 1)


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
# An account named by Odoo's settings, or what an item is about, is more specific than any prefix.
ROLE_LENGTH = 1000
SUBJECT_ROLES = {subject.name.lower(): subject for subject in Subject}
EXCHANGE_ROLES = {"exchange_loss": chart.SPENDING, "exchange_gain": chart.INCOME}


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
    # A shipped rule that takes nothing from a company's own, however specific it is.
    yields: bool = False
    # A shipped rule that takes nothing, but still keeps a company's wider rule off its accounts.
    is_retired: bool = False
    # The percentage of a payment that is deductible.
    deductible: float = 100
    # Its prefix is one account's whole code, and takes no account with a longer one.
    is_exact: bool = False
    # The rest are set only in code. A rule with accounts of its own was derived from others: see `derived_rules`.
    account_ids: tuple[int, ...] = ()
    # It takes only the shares that are worked out from an item's entry.
    is_share: bool = False
    # Though not reported, its items take their taxes with them.
    carries: bool = False
    # Its accounts are read only for that.
    is_basis: bool = False
    doubt: Cause | None = None
    # Like a company's own, it goes by the accounts' numbers, whatever they are found to hold.
    by_number: bool = False

    @property
    def subject(self) -> Subject | None:
        return SUBJECT_ROLES.get(self.account_role)

    @property
    def is_conditional(self) -> bool:
        return bool(self.tax_id or self.partner_ids or self.account_ids)

    @property
    def precedence(self) -> tuple[int, ...]:
        if self.account_ids:
            # After the company's rules on a contact or a tax, and in the order in which they were derived.
            return (False, False, ROLE_LENGTH + 1)
        length = ROLE_LENGTH if self.account_role else len(self.prefix)
        narrowness = -len(self.kinds)
        return (bool(self.partner_ids), bool(self.tax_id), length, self.is_own, narrowness, self.is_dated, self.id)

    @property
    def kinds(self) -> list[int]:
        allowed = DOCUMENT_KINDS[self.document_kind]
        return [n for n, kind in enumerate(KINDS, 1) if kind in allowed and self.side in ("", kind[1])]

    def accounts(self, books: Books, candidates: Iterable[int]) -> set[int]:
        if self.account_ids:
            return set(self.account_ids).intersection(candidates)
        if self.subject:
            return {id_ for id_ in candidates if self.subject in _surprises(books, id_)}
        known = [id_ for id_ in candidates if real(id_) in books.accounts]
        if self.account_role and self.account_role in NATURES:
            return {id_ for id_ in known if books.accounts[id_].verdict.nature == self.account_role}
        if not self.prefix:
            ids = books.roles[self.account_role] if self.account_role else self.tax_account_ids
            return {id_ for id_ in known if real(id_) in ids}
        by_number = self.is_own or self.by_number
        return {
            id_ for id_ in known if self.takes(books.accounts[id_].number if by_number else books.accounts[id_].code)
        }

    def takes(self, code: str) -> bool:
        return code == self.prefix if self.is_exact else code.startswith(self.prefix)


def _is_surprise(books: Books, account_id: int, subject: Subject) -> bool:
    """Tell whether a subject says more than the account's number. That of a 2408 account says nothing."""
    return subject == Subject.VAT or subject not in (Subject.NONE, by_prefix(books.accounts[account_id].code))


def _surprises(books: Books, account_id: int) -> set[Subject]:
    if real(account_id) not in books.accounts:
        return set()
    return {subject for subject in books.tax_subjects(account_id) if _is_surprise(books, account_id, subject)}


NO_RULE = Rule(reason="no_rule")
# For a tax that the format has no rule for, whatever rule its account has.
OTHER_FORMAT = Rule(reason="other_format")


class RuleSet:
    """A format's rules over the accounts that have items. SQL knows a rule by its place, from 1."""

    def __init__(
        self, books: Books, rules: Iterable[Rule], account_ids: Iterable[int], tells_taxes: bool = False
    ) -> None:
        self.books, self.tells_taxes = books, tells_taxes
        self.candidates = candidates = set(account_ids)
        self.rules = [*sorted(rules, key=lambda rule: rule.precedence, reverse=True), OTHER_FORMAT, NO_RULE]
        self.accounts = [rule.accounts(books, candidates) for rule in self.rules]
        self._kinds = [frozenset(rule.kinds) for rule in self.rules]
        self._at: dict[tuple[int, int], tuple[list[Rule], Rule]] = {}
        self._chosen: dict[tuple[tuple[int, ...], bool], list[int]] = {}

    def __getitem__(self, place: int) -> Rule:
        return self.rules[place - 1]

    @property
    def tell_documents(self) -> bool:
        """Tell whether an item's kind of document can change its rule."""
        return any(rule.document_kind != "any" for rule in self.rules)

    def subjects(self, account_id: int) -> set[Subject]:
        """Return all that an item of the account can be about."""
        subjects = {Subject.NONE, *self.books.tax_subjects(account_id)}
        if self.books.kinds[real(account_id)] in chart.SPENDING | chart.INCOME:
            subjects |= {Subject.EXCHANGE, Subject.AMORTISATION, Subject.BANK_CHARGE}
        return subjects

    def _matches(self, place: int, account_id: int, subject: Subject, by_number: bool) -> bool:
        rule = self[place]
        if by_number and not (rule.is_own or rule.is_conditional) and (rule.prefix or rule.account_role in NATURES):
            return bool(rule.prefix) and rule.takes(self.books.accounts[account_id].number)
        if rule.subject:
            return rule.subject == subject and _is_surprise(self.books, account_id, subject)
        if rule.account_role in EXCHANGE_ROLES and self.tells_taxes and not rule.is_own:
            return (
                subject == Subject.EXCHANGE and self.books.kinds[real(account_id)] in EXCHANGE_ROLES[rule.account_role]
            )
        return account_id in self.accounts[place - 1] and not rule.is_conditional

    def choices(self, account_id: int, subject: Subject | None = None) -> list[int]:
        """Return, for each of CASES, the place of the rule that takes such an item of the account."""
        if subject is None:
            subject = self.books.taxes.account_subjects.get(real(account_id), Subject.NONE)
        places = range(1, len(self.rules))
        if not self.books.accounts[account_id].verdict.nature:
            return self._among(places, account_id, subject)
        # A company's rule keeps all that it would take by the account's number.
        shipped = self._among((place for place in places if not self[place].is_own), account_id, subject)
        numbered = self._among(places, account_id, subject, by_number=True)
        return [own if self[own].is_own else other for own, other in zip(numbered, shipped, strict=True)]

    def _among(self, tried: Iterable[int], account_id: int, subject: Subject, by_number: bool = False) -> list[int]:
        places = tuple(place for place in tried if self._matches(place, account_id, subject, by_number))
        is_other_tax = self.tells_taxes and subject in TAX_SUBJECTS and _is_surprise(self.books, account_id, subject)
        if (places, is_other_tax) not in self._chosen:
            self._chosen[places, is_other_tax] = [self._choose(places, is_other_tax, *case) for case in CASES]
        return self._chosen[places, is_other_tax]

    def _choose(self, places: tuple[int, ...], is_other_tax: bool, own_kind: int, read_kind: int) -> int:
        """A company's rule is tried on the item as it was posted. The others take it as it is read."""
        as_posted = [
            place
            for place in places
            if own_kind in self._kinds[place - 1] and not (self[place].yields or self[place].subject)
        ]
        if as_posted and self[as_posted[0]].is_own:
            return as_posted[0]
        for place in places:
            rule = self[place]
            if read_kind not in self._kinds[place - 1] or rule.is_retired or (rule.is_own and place in as_posted):
                continue
            if rule.subject or rule.is_own or not is_other_tax:
                return place
        return len(self.rules) - is_other_tax

    def usual(self, account_id: int) -> Rule:
        """Return the rule that takes a bill's line on the account, whatever its contact and tax."""
        return self[self.choices(account_id)[BILL_LINE]]

    def is_own(self, account_id: int) -> bool:
        return any(self[place].is_own for place in set(self.choices(account_id)))

    def applicable(self, account_id: int) -> list[Rule]:
        """Return the rules that can take some item of the account, most specific first."""
        chosen = set(self.choices(account_id))
        found = [
            rule
            for place, rule in enumerate(self.rules, 1)
            if place in chosen or (rule.is_conditional and account_id in self.accounts[place - 1])
        ]
        if self.books.accounts[account_id].code.startswith(chart.SHARED_EXCHANGE_PREFIXES):
            found += [self[place] for place in sorted(set(self.choices(account_id, Subject.EXCHANGE)) - chosen)]
        return found

    def covers(self, account_id: int) -> bool:
        return min(self.choices(account_id)) < len(self.rules) - 1

    def rule_for(self, fact: Fact) -> Rule:
        """Return the rule that takes a fact, as `choice_sql` does in a statement."""
        line, side = fact.part.line, "credit" if fact.part.line.balance < 0 else "debit"
        own, read = (KINDS.index((document, side)) + 1 for document in (line.document, fact.part.document))
        account_id = read_as(line.account_id, fact.part.verdict)
        if account_id not in self.candidates:
            return RuleSet(self.books, self.rules[:-2], [account_id], self.tells_taxes).rule_for(fact)
        tax_ids = {line.tax_id, line.base_tax_id} if line.tax_id else set(line.tax_ids)
        for rule, account_ids, kinds in zip(self.rules, self.accounts, self._kinds, strict=True):
            if rule.is_conditional and account_id in account_ids and {own, read} & kinds:
                is_its_party = not rule.partner_ids or fact.party in rule.partner_ids
                if is_its_party and (not rule.tax_id or rule.tax_id in tax_ids):
                    return rule
        subject = fact.part.subject if self.tells_taxes else None
        return self[self.choices(account_id, subject)[(own - 1) * len(KINDS) + read - 1]]

    def rule_at(self, account_id: int, kind: int, party: int | None) -> Rule:
        """Return the rule that takes a sum of an account's items of one kind, whose taxes are not known."""
        if (account_id, kind) not in self._at:
            is_known = account_id in self.candidates
            own = self if is_known else RuleSet(self.books, self.rules[:-2], [account_id], self.tells_taxes)
            by_party = [
                rule
                for rule, account_ids, kinds in zip(own.rules, own.accounts, own._kinds, strict=True)
                if rule.partner_ids and not rule.tax_id and account_id in account_ids and kind in kinds
            ]
            self._at[account_id, kind] = by_party, own[own.choices(account_id)[(kind - 1) * (len(KINDS) + 1)]]
        by_party, usual = self._at[account_id, kind]
        return next((rule for rule in by_party if party in rule.partner_ids), usual)

    def choice_sql(self) -> SQL:
        """Return the place of the rule that takes `line`. Rules on a partner or a tax are tried first."""
        cases = []
        for place, (rule, account_ids) in enumerate(zip(self.rules, self.accounts, strict=True), 1):
            if not (rule.is_conditional and account_ids):
                continue
            kinds = SQL("(%s OR %s)", among("line.kind", rule.kinds), among("line.read_kind", rule.kinds))
            conditions = [among("line.read_account_id", account_ids), kinds]
            if rule.partner_ids:
                conditions.append(among("line.party", rule.partner_ids))
            if rule.partner_ids and rule.account_ids:
                # An employee who claims an expense was not paid it.
                conditions.append(SQL("(line.claimed IS NOT TRUE OR line.own_party IS NOT NULL)"))
            if rule.tax_id:
                conditions.append(
                    SQL(
                        """(line.tax_id = %(tax)s OR line.base_tax_id = %(tax)s OR line.tax_id IS NULL AND EXISTS (
                            SELECT FROM account_move_line_account_tax_rel rel
                             WHERE rel.account_move_line_id = line.item_id AND rel.account_tax_id = %(tax)s))""",
                        tax=rule.tax_id,
                    )
                )
            cases.append(SQL("WHEN %s THEN %s", SQL(" AND ").join(conditions), place))
        general = SQL(
            "COALESCE(account.choices[(line.kind - 1) * %s + line.read_kind], %s)", len(KINDS), len(self.rules)
        )
        return SQL("CASE %s ELSE %s END", SQL(" ").join(cases), general) if cases else general
