"""Formats of balances at the end date."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from odoo.tools import SQL

from ...reading import chart
from ...reading.chart import Kind
from ...reading.roles import Role
from ...reading.taxes import Subject
from .. import accrued_orders, matches
from ..books import Books, among
from ..derived_rules import derived
from ..parts import Flag, PartFacts, Placement
from ..people import People
from ..rules import Rule, RuleSet
from .base import Reader, Setup

LOCAL_TAXES = ("2368", "24")
AUTHORITIES = (Role.COMPANY, Role.FEDERATION, Role.PUBLIC_BODY, Role.DIAN)
NOT_SUBSCRIBED, NOT_PAID = "310510", "310515"


class CrossedMatch(NamedTuple):
    """What the items of one contact settled, on one account, of another's."""

    account_id: int
    contact_ids: tuple[int, int]
    amount: Decimal
    item_ids: list[int]


class BalanceReader(Reader):
    balance_prefixes = ("",)

    def __init__(self, books: Books, setup: Setup) -> None:
        super().__init__(books, setup)
        rules = self.scope.rules
        # On the others, the rule names the third party.
        self.by_party = {
            id_
            for id_ in self.scope.accounts & set(books.of_kind(*chart.OUTSIDE))
            if any(
                rule.party_mode.startswith(("item", "beneficiary")) and not rule.reason
                for rule in rules.applicable(id_)
            )
        }

    def rules(self) -> Iterator[Rule]:
        """A local tax is owed to the municipality that its items name. With only one, so is all of its account."""
        books, stored = self.books, self.setup.rules
        moved = books.totals(books.accounts).keys() & books.starting_with(*LOCAL_TAXES)
        rules = RuleSet(books, stored, moved)
        unnamed = {id_: rule for id_ in moved if (rule := rules.usual(id_)).party_mode == "named" and not rule.party_id}
        authorities = self._authorities(unnamed) if unnamed else {}
        everywhere = {id_ for ids in authorities.values() for id_ in ids}
        for account_id, rule in sorted(unnamed.items()):
            own = authorities.get(account_id, set())
            yield from derived(rule._replace(party_mode="item"), [account_id], own)
            is_ica = books.accounts[account_id].code.startswith(LOCAL_TAXES[0])
            if len({People.of(books)[id_].key for id_ in own or (everywhere if is_ica else ())}) == 1:
                yield from derived(rule._replace(party_id=min(own or everywhere)), [account_id])
        yield from stored

    def _authorities(self, account_ids: Iterable[int]) -> dict[int, set[int]]:
        """Return whom each account's typed items name, that is a municipality or has no other dealings."""
        books, people = self.books, People.of(self.books)
        taxes = books.starting_with("5115", "5215", "7315", "53", "54", "4295")
        query = SQL(
            """
            SELECT account_id, party, EXISTS (SELECT FROM account_move_line WHERE partner_id = party AND %s)
              FROM (SELECT DISTINCT account_id, COALESCE(l10n_co_exogena_partner_id, partner_id) AS party
                      FROM account_move_line line WHERE %s AND %s AND tax_line_id IS NULL) named WHERE party > 0
            """,
            among("account_id", set(books.of_kind(*chart.SPENDING, *chart.INCOME)).difference(taxes)),
            books.posted(account_ids),
            among("account_id", account_ids),
        )
        rows = books.fetch(query)
        people.meet(party for _, party, _ in rows)
        found: dict[int, set[int]] = {}
        for account_id, party, trades in rows:
            if (role := people.role_of(party)) == Role.MUNICIPALITY or (role in AUTHORITIES and not trades):
                found.setdefault(account_id, set()).add(party)
        return found

    def steps(self) -> list[SQL]:
        # Joining them keeps PostgreSQL's workers from the rest of the statement, so it is spared where there is none.
        if self._lent_digest() is not None:
            self.scope.lent_parties = SQL(
                """SELECT item_id, (row_number() OVER (PARTITION BY item_id ORDER BY party) - 1)::int AS place,
                          amount, party FROM (%s) part WHERE amount <> 0""",
                self._lent_parties(),
            )
        return super().steps()

    def flags(self) -> SQL:
        """Mark the consumption tax that was paid to a supplier: it is no credit against DIAN."""
        books = self.books
        typed = SQL(
            """line.tax_id IS NULL AND %s AND EXISTS (
               SELECT FROM account_move_line base
                WHERE base.move_id = line.move_id AND base.partner_id = line.partner_id AND %s
                  AND base.balance * sign(line.balance) > abs(line.balance) OFFSET 0)""",
            among("line.account_id", books.taxes.accounts_of(Subject.CONSUMPTION_TAX)),
            among("base.account_id", books.of_kind(*chart.SPENDING)),
        )
        charged = among("line.tax_repartition_line_id", books.taxes.charged_as(Subject.CONSUMPTION_TAX))
        # A third party that is set on all of a sale's items is its customer, not who is owed its VAT or holds its cash.
        for_its_base = SQL(
            """line.own_party IS NOT NULL AND %s AND EXISTS (
               SELECT FROM account_move_line base
                WHERE base.move_id = line.move_id AND base.l10n_co_exogena_partner_id = line.own_party
                  AND %s OFFSET 0)""",
            among("line.account_id", books.of_kind(Kind.CASH, *chart.TAX)),
            among("base.account_id", books.of_kind(*chart.SPENDING, *chart.INCOME)),
        )
        return SQL(
            "%s | %s", Flag.CONSUMPTION_TAX.when(SQL("%s OR %s", charged, typed)), Flag.FOR_ITS_BASE.when(for_its_base)
        )

    def place(self, facts: PartFacts) -> Placement:
        if facts.flags & Flag.CONSUMPTION_TAX and not (facts.concept or facts.rule.is_own):
            return Placement(reason="other_format")
        return super().place(facts)

    def _unnamed(self, account_ids: set[int]) -> SQL:
        return SQL(
            "%s AND %s AND line.partner_id IS NULL AND line.l10n_co_exogena_partner_id IS NULL",
            self.books.posted(account_ids),
            among("line.account_id", account_ids),
        )

    def _lent_parties(self) -> SQL:
        """Give an item with no third party those of the items that it is reconciled with, each for its amount.

        Capital that is subscribed takes those of the holders who owe it. What is left over goes to a sole party.
        """
        accrued = accrued_orders.totals(self.books, self._unnamed(self.by_party))
        return SQL(
            """
            WITH lent AS MATERIALIZED (
                SELECT line.id, line.balance, COALESCE(other.l10n_co_exogena_partner_id, other.partner_id) AS party,
                       sum(match.amount) * sign(line.balance) AS amount
                  FROM account_move_line line JOIN %(matches)s match ON match.item_id = line.id
                  JOIN account_move_line other ON other.id = match.other_id
                 WHERE %(unnamed)s AND COALESCE(other.l10n_co_exogena_partner_id, other.partner_id) IS NOT NULL
                 GROUP BY 1, 2, 3
                 UNION ALL
                SELECT id, balance, party, amount FROM (
                    SELECT line.id, line.balance, COALESCE(other.l10n_co_exogena_partner_id, other.partner_id) AS party,
                           -sum(other.balance) AS amount, -sum(sum(other.balance)) OVER (PARTITION BY line.id) AS total
                      FROM account_move_line line JOIN account_move_line other ON other.move_id = line.move_id
                     WHERE %(unnamed_capital)s AND %(owed_capital)s GROUP BY 1, 2, 3) holder
                 WHERE total = balance OR amount = total AND amount * balance > 0 AND party IS NOT NULL %(accrued)s)
            SELECT id AS item_id, party, amount FROM lent
             UNION ALL
            SELECT id, CASE WHEN count(*) = 1 THEN min(party) END, balance - sum(amount) FROM lent GROUP BY id, balance
            """,
            matches=matches.MATCHES,
            accrued=SQL("UNION ALL %s", accrued) if accrued else SQL(),
            unnamed=self._unnamed(self.by_party),
            unnamed_capital=self._unnamed(self.scope.accounts & set(self.books.starting_with(NOT_SUBSCRIBED))),
            owed_capital=among("other.account_id", self.books.starting_with(NOT_PAID)),
        )

    def crossed_matches(self) -> list[CrossedMatch]:
        """Return where the items of two contacts are reconciled with each other, net of matches the other way."""
        query = SQL(
            """
            SELECT account_id, LEAST(debtor, creditor), GREATEST(debtor, creditor),
                   sum(amount * sign(debtor - creditor)::int)::text, array_agg(debit_id) || array_agg(credit_id)
              FROM (SELECT line.account_id, match.amount, line.id AS debit_id, other.id AS credit_id,
                           COALESCE(line.l10n_co_exogena_partner_id, line.partner_id) AS debtor,
                           COALESCE(other.l10n_co_exogena_partner_id, other.partner_id) AS creditor
                      FROM account_partial_reconcile match
                      JOIN account_move_line line ON line.id = match.debit_move_id
                      JOIN account_move_line other ON other.id = match.credit_move_id
                     WHERE match.max_date <= %s AND %s AND %s AND %s) match
             WHERE debtor <> creditor GROUP BY 1, 2, 3 HAVING sum(amount * sign(debtor - creditor)::int) <> 0
             ORDER BY 1, 2, 3
            """,
            self.books.date_to,
            self.books.owned,
            among("line.account_id", self.by_party),
            among("other.account_id", self.by_party),
        )
        return self.books.remember(
            ("crossed matches", frozenset(self.by_party)),
            lambda: [
                CrossedMatch(account_id, (first, second), abs(Decimal(amount)), sorted(set(item_ids)))
                for account_id, first, second, amount, item_ids in self.books.fetch_joined(query)
            ],
        )

    def _lent_digest(self) -> int | None:
        query = SQL("SELECT sum(hashtext(ROW(item_id, party, amount)::text)) FROM (%s) part", self._lent_parties())
        key = ("lent parties", frozenset(self.by_party), frozenset(self.scope.accounts))
        digest: int | None = self.books.remember(key, lambda: self.books.fetch_joined(query))[0][0]
        return digest

    def digest(self) -> object:
        return super().digest(), self._lent_digest(), self.crossed_matches()


class TaxReturnReader(Reader):
    """Format 1011 holds both: balances of assets, liabilities and equity, and the year's income and costs."""

    balance_prefixes = ("1", "2", "3")

    def __init__(self, books: Books, setup: Setup) -> None:
        # Production payroll that is carried to stock was still paid. A company's own rules go by accounts alone.
        self.reads_entries = self.proposes = any(not rule.is_own for rule in setup.rules)
        super().__init__(books, setup)

    def rules(self) -> Iterable[Rule]:
        return (rule._replace(by_number=True) for rule in self.setup.rules)
