"""The period's verdicts: SQL finds the entries whose accounts may not say it all, and `reading` weighs their witnesses.

The rules take an item with a verdict as they would one of another account: see `books.Chart`.
"""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from decimal import Decimal
from functools import cache, cached_property

from odoo.tools import SQL, groupby

from ..reading import by_role, chart, witnesses
from ..reading import payroll_chart as payroll
from ..reading.answers import ACCOUNT
from ..reading.chart import Kind, Says
from ..reading.evidence import Case, Item, Knowledge
from ..reading.natures import NATURES, Verdict, Witness
from ..reading.taxes import Subject
from . import accrued_orders, documents, matches
from .books import Books, among, read_as
from .people import People


class Verdicts:
    def __init__(self, books: Books) -> None:
        self.books = books
        # By item.
        self.account_ids: dict[int, int] = {}

    @classmethod
    def of(cls, books: Books) -> "Verdicts":
        return books.helper("verdicts", cls)

    def on(self, item_id: int, account_id: int) -> Verdict | None:
        kind = self.books.kinds[account_id]
        if kind in chart.INCOME:
            return self.income.get(item_id)
        return self.spending.get(item_id) if kind in chart.SPENDING or kind in (Kind.DEBT, Kind.PAYABLE) else None

    def read_accounts(self, verdicts: Mapping[int, Verdict]) -> set[int]:
        """Return the accounts that some verdicts' items are read as."""
        return {read_as(self.account_ids[id_], verdict) for id_, verdict in verdicts.items()}

    def _moved(self, *prefixes: str) -> set[int]:
        return self.books.period_totals.keys() & self.books.starting_with(*prefixes)

    def _catch_alls(self, kinds: Iterable[Kind]) -> set[int]:
        moved = self.books.period_totals.keys() & self.books.of_kind(*kinds)
        return {id_ for id_ in moved if self.books.accounts[id_].says == Says.WHERE}

    def _beside(self, account_ids: Iterable[int], side: str = "") -> SQL:
        """Return whether the entry of `line` has an item on some accounts."""
        query = "EXISTS (SELECT FROM account_move_line other WHERE other.move_id = line.move_id AND %s %s OFFSET 0)"
        return SQL(query, among("other.account_id", account_ids), SQL(side))

    @cached_property
    def spending(self) -> dict[int, Verdict]:
        books, people, loose = self.books, People.of(self.books), self._catch_alls(chart.SPENDING)
        withheld = books.taxes.accounts_of(Subject.INCOME_TAX_WITHHELD)
        answered = (about.partner_id for about in books.answers.on(ACCOUNT) if about.account_id in loose)
        vague = (id_ for id_ in loose if books.accounts[id_].verdict.doubt)
        is_typed = SQL("line.invoice_date IS NULL")
        services = SQL(
            """SELECT product.id FROM product_product product
                 JOIN product_template template ON template.id = product_tmpl_id WHERE template.type = 'service'"""
        )
        suspects = [
            (loose, self._beside([*withheld, *(id_ for id_, each in books.accounts.items() if each.owed_for)])),
            (loose, among("line.partner_id", filter(None, answered))),
            (loose, SQL("%s AND %s", is_typed, among("line.partner_id", people.payroll_ids))),
            (loose, SQL("line.display_type = 'product' AND line.product_id IN (%s)", services)),
            (vague, SQL("line.display_type = 'product' AND line.product_id IS NOT NULL")),
            (self._moved(*payroll.OWED, *payroll.FUNDS, payroll.LABOUR_WITHHOLDING), SQL("TRUE")),
            (self._moved(*by_role.DUES, by_role.INTEREST, *payroll.SUPPLIED), SQL("TRUE")),
            (self._moved(*by_role.TRAVEL), SQL("(%s OR %s)", is_typed, among("line.partner_id", people.payroll_ids))),
            (self._moved(*by_role.FINANCE), self._beside(self._moved(*chart.TAXES_OWED), "AND other.balance > 0")),
            (self._moved(*by_role.FINANCE), among("line.partner_id", books.dian_ids)),
        ]
        return self._weighed(suspects, withheld, witnesses.ON_SPENDING, chart.SPENDING)

    @cached_property
    def income(self) -> dict[int, Verdict]:
        loose, suffered = self._catch_alls(chart.INCOME), self.books.taxes.accounts_of(Subject.INCOME_TAX_SUFFERED)
        suspects = [(loose, self._beside(suffered)), (self._moved(by_role.ASSET_GAINS), SQL("TRUE"))]
        return self._weighed(suspects, suffered, witnesses.ON_INCOME, chart.INCOME)

    def _weighed(
        self,
        suspects: Iterable[tuple[Iterable[int], SQL]],
        withholding_ids: list[int],
        speaking: witnesses.Witnesses,
        kinds: frozenset[Kind],
    ) -> dict[int, Verdict]:
        books = self.books
        conditions = [SQL("%s AND %s", among("line.account_id", ids), condition) for ids, condition in suspects]
        query = SQL("SELECT move_id FROM account_move_line line WHERE %s AND (%s)", books.posted(), _any(conditions))
        # Last year's invoice may be on an account that has not moved since.
        loose = [id_ for id_ in books.of_kind(*kinds) if books.accounts[id_].says == Says.WHERE]
        later = matches.withheld_later(books, loose, withholding_ids)
        ids = {id_ for (id_,) in books.fetch(query)}.union(later, books.answered)
        known = self._knowledge(withholding_ids)
        verdicts: dict[int, Verdict] = {}
        for entry_id, case in self._cases(ids.difference(books.opening_move_ids, books.closing_move_ids)):
            found = witnesses.weigh(case._replace(withheld_later=later.get(entry_id, ())), known, speaking)
            found |= self._answered(entry_id, case, kinds)
            self.account_ids.update((item.id, item.account_id) for item in case.items if item.id in found)
            verdicts |= found
        for id_, account_id, party in accrued_orders.lines(books):
            if books.kinds.get(account_id) in kinds:
                verdicts[id_] = verdicts.get(id_, books.accounts[account_id].verdict)._replace(party=party)
                self.account_ids[id_] = account_id
        return verdicts

    def _answered(self, entry_id: int, case: Case, kinds: frozenset[Kind]) -> dict[int, Verdict]:
        """Return what the answer for an entry's pattern says of its items: what they hold, or whose they are."""
        books = self.books
        if entry_id not in books.answered:
            return {}
        about, (choice, party) = books.answered[entry_id]
        own = [item for item in case.items if books.kinds[item.account_id] in kinds and not item.tax_id]
        if party:
            unnamed = (item for item in own if not item.party)
            return {item.id: books.accounts[item.account_id].verdict._replace(party=party) for item in unnamed}
        chosen = (item for item in own if item.account_id == about.account_id and choice in NATURES)
        return {item.id: Verdict(choice, Witness.USER) for item in chosen}

    def _cases(self, entry_ids: set[int]) -> Iterator[tuple[int, Case]]:
        """Of an invoice or a bill, only the lines and the income tax withheld say anything."""
        books = self.books
        withholding_ids = books.taxes.accounts_of(Subject.INCOME_TAX_WITHHELD, Subject.INCOME_TAX_SUFFERED)
        query = SQL(
            """
            SELECT line.move_id, line.date, move.move_type <> 'entry', line.id, line.account_id, %(party)s,
                   (CASE WHEN %(is_turned)s THEN -line.balance ELSE line.balance END)::text,
                   COALESCE(line.group_tax_id, line.tax_line_id),
                   ARRAY(SELECT account_tax_id FROM account_move_line_account_tax_rel
                          WHERE account_move_line_id = line.id AND line.tax_line_id IS NULL),
                   COALESCE((SELECT CASE type WHEN 'service' THEN 'services' ELSE 'goods' END
                               FROM product_product product JOIN product_template own ON own.id = product_tmpl_id
                              WHERE product.id = line.product_id), '')
              FROM account_move_line line JOIN account_move move ON move.id = line.move_id
             WHERE %(lines)s AND %(moves)s AND line.balance <> 0
               AND (move.move_type = 'entry' OR line.display_type = 'product' OR %(withholds)s)
            """,
            party=documents.reported_party(books),
            is_turned=documents.is_turned(books),
            lines=among("line.move_id", entry_ids),
            moves=among("move.id", entry_ids),
            withholds=among("line.account_id", withholding_ids),
        )
        rows = books.fetch(query) if entry_ids else []
        by_role_ids = set(books.starting_with(*by_role.DUES, *by_role.TRAVEL, *by_role.FINANCE, *payroll.SUPPLIED))
        People.of(books).meet(row[5] for row in rows if not row[2] or row[4] in by_role_ids)
        for (entry_id, day, is_invoice), own in groupby(rows, lambda row: row[:3]):
            items = (Item(row[3], row[4], row[5], Decimal(row[6]), row[7], tuple(row[8]), row[9]) for row in own)
            ordered = sorted(items, key=lambda item: (books.accounts[item.account_id].number, item.amount))
            yield entry_id, Case(day, ordered, is_invoice)

    def _knowledge(self, withholding_ids: list[int]) -> Knowledge:
        books = self.books

        @cache
        def acquired(account_id: int) -> list[tuple[date | None, Decimal]]:
            # An opening entry credits equity, and what it brings may be of any age.
            query = SQL(
                """SELECT date, balance::text, %s FROM account_move_line line
                    WHERE %s AND account_id = %s AND balance > 0""",
                self._beside(books.of_kind(Kind.CAPITAL)),
                books.owned,
                account_id,
            )
            found = books.fetch(query)
            recent = books.date_from.replace(year=books.date_from.year - by_role.YEARS_HELD, day=1)
            return [(None if opens and day > recent else day, Decimal(size)) for day, size, opens in found]

        roles, dian_ids = People.of(books).role_of, frozenset(books.dian_ids)
        return Knowledge(books.accounts, frozenset(withholding_ids), books.answers, roles, acquired, dian_ids)


def _any(conditions: list[SQL]) -> SQL:
    return SQL(" OR ").join(SQL("(%s)", condition) for condition in conditions)
