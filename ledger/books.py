"""One filer's posted items for one period, and the facts about them that several formats share."""

import weakref
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, cast

from odoo.api import Environment
from odoo.tools import SQL

from ..muisca.identification import DIAN_NIT
from ..reading import chart
from ..reading.answers import AS_READ, About, Answer, Answers
from ..reading.chart import Account, Kind
from ..reading.natures import NAMES, NUMBERS, Verdict
from ..reading.operations import CHOICES
from ..reading.sharing import grouped, summed
from ..reading.taxes import Subject, Taxes
from . import patterns, planner
from .brought import File
from .handover import HINTS, Handover

if TYPE_CHECKING:
    from .contacts import Lookups

RESULT_PREFIXES = ("59", "36", "37")
PROFIT_AND_LOSS = ("4", "5", "6", "7")
NATURE_SHIFT = 24
T = TypeVar("T")
# Of `line`'s content, not of its write_date, which moves whenever it is reconciled. It runs on every item, so few
# pay for the overrides, and what only an entry's revision can tell is in `surroundings`.
ITEM_HASH = SQL(
    """hashint8(line.id * 2654435761 + COALESCE(line.partner_id, 0) * 40503::bigint + line.journal_id * 7919::bigint
       + COALESCE(line.tax_line_id * 104729::bigint + COALESCE(line.tax_repartition_line_id, 0) * 1299709::bigint, 0)
       + (line.date - DATE '2000-01-01') * 15485863::bigint + hashtext(line.display_type) + hash_numeric(line.balance)
       + COALESCE(hashfloat8(line.deductible_amount), 0)
       + CASE WHEN line.l10n_co_exogena_non_deductible OR line.l10n_co_exogena_left_out
                OR COALESCE(line.l10n_co_exogena_partner_id, line.l10n_co_exogena_beneficiary_id,
                            line.l10n_co_exogena_concept_id) IS NOT NULL OR line.l10n_co_exogena_base <> 0
              THEN hashtext(ROW(line.l10n_co_exogena_partner_id, line.l10n_co_exogena_beneficiary_id,
                                line.l10n_co_exogena_concept_id, line.l10n_co_exogena_non_deductible IS TRUE,
                                line.l10n_co_exogena_left_out IS TRUE,
                                hash_numeric(COALESCE(line.l10n_co_exogena_base, 0)))::text) ELSE 0 END)"""
)


class Totals(NamedTuple):
    """An account's items, summed with no rule applied: the reconciliation is checked against this."""

    balance: Decimal
    digest: int
    has_non_deductible_tax: bool
    # Of the taxes posted there.
    subjects: frozenset[Subject] = frozenset()
    # Whether some item of an invoice or bill there is no tax line, and whether some item is of a payment.
    has_invoice_lines: bool = False
    has_payments: bool = False
    # The taxes' distribution lines that posted there.
    posting_ids: frozenset[int] = frozenset()
    item_count: int = 0
    # A bit for each month that has items.
    months: int = 0


def read_as(account_id: int, verdict: Verdict | None) -> int:
    return account_id + (NUMBERS[verdict.nature] << NATURE_SHIFT if verdict else 0)


def real(account_id: int) -> int:
    return account_id & (1 << NATURE_SHIFT) - 1


class Chart(dict[int, Account]):
    """The accounts by id. One with a nature's number above its bits is that account, read as holding that."""

    def __missing__(self, account_id: int) -> Account:
        if account_id == real(account_id):
            raise KeyError(account_id)
        return self[real(account_id)].read_as(Verdict(NAMES[account_id >> NATURE_SHIFT]))


def among(column: str, ids: Iterable[int]) -> SQL:
    # One literal, not an ARRAY[...] expression: it parses at once however long it is.
    if (literal := int_array(ids)) == "{}":
        return SQL("FALSE")  # The planner then drops whatever depends on it.
    return SQL("%s = ANY(%s::int[])", SQL.identifier(*column.split(".")), literal)


def int_array(values: Iterable[int]) -> str:
    return "{" + ",".join(map("{:d}".format, values)) + "}"


def numbers(values: Iterable[int]) -> SQL:
    return SQL("%s::int[]", int_array(map(int, values)))


@dataclass
class Books:
    env: Environment
    company_ids: tuple[int, ...]
    date_from: date
    date_to: date
    accounts: Chart
    answers: Answers
    # Accounts that Odoo's settings name, by the role that a rule can ask for.
    roles: Mapping[str, frozenset[int]]
    taxes: Taxes
    # Odoo's own opening entry of each company.
    company_opening_ids: tuple[int, ...]
    left_out_journal_ids: tuple[int, ...]
    exchange_journal_ids: tuple[int, ...]
    # Where Odoo's Inventory values the stock.
    stock_journal_ids: tuple[int, ...]
    # By journal; None where the bank is not known yet.
    bank_contacts: Mapping[int, int | None]
    # The same, by the account that a journal owns.
    account_banks: Mapping[int, int]
    # The contacts of the filer, which comes first, and of its branches.
    own_partner_ids: tuple[int, ...]
    read_lookups: Callable[[], "Lookups"]
    # The year's trial balances from another program, and the names of their accounts, which are among `accounts`.
    brought: tuple[File, ...] = ()
    brought_names: Mapping[int, str] = field(default_factory=dict)
    # Set to read these entries alone.
    move_ids: tuple[int, ...] = ()
    # Set when no other entry's reading is wanted, though the totals are those of all.
    wanted_move_ids: frozenset[int] | None = None
    _remembered: dict[Hashable, Any] = field(default_factory=dict)

    def remember(self, key: Hashable, find: Callable[[], T]) -> T:
        """Find something once for all the formats that one run makes from these books."""
        if key not in self._remembered:
            self._remembered[key] = find()
        return cast(T, self._remembered[key])

    def helper(self, key: Hashable, make: Callable[["Books"], T]) -> T:
        """Remember an object that reads these books. It holds them weakly: a cycle would keep all that they remember
        in memory until a full garbage collection, which a few large objects never set off."""
        return self.remember(key, lambda: make(weakref.proxy(self)))

    def about(self, entry_ids: Iterable[int]) -> "Books":
        """Return books that can read these entries too."""
        if not self.move_ids:
            return self
        shared = {key: self._remembered[key] for key in self._remembered.keys() & {"company"}}
        return replace(self, move_ids=tuple(entry_ids) or self.move_ids, _remembered=shared)

    def of_entries(self, entry_ids: tuple[int, ...], first: date, last: date) -> "Books":
        """Return books that read some entries alone, which may be of another period."""
        return replace(self, date_from=first, date_to=last, move_ids=entry_ids, _remembered={})

    def of_year_before(self) -> "Books":
        year = self.date_from.year - 1
        return replace(self, date_from=date(year, 1, 1), date_to=date(year, 12, 31), move_ids=(), _remembered={})

    def forget(self, key: Hashable) -> None:
        self._remembered.pop(key, None)

    def lookups(self) -> "Lookups":
        return self.remember("lookups", self.read_lookups)

    def fetch(self, query: SQL) -> list[Any]:
        return planner.fetch(self.env.cr, query)

    def fetch_joined(self, query: SQL) -> list[Any]:
        """Fetch a join of large tables. With stale statistics, nested loops over them can take minutes."""
        return planner.fetch(self.env.cr, query, planner.READING)

    def has(self, model: str, name: str) -> bool:
        """Tell whether an addon that this one does not depend on has added a field."""
        return model in self.env and name in self.env[model]._fields

    def starting_with(self, *prefixes: str) -> list[int]:
        return [id_ for id_, account in self.accounts.items() if account.code.startswith(prefixes)]

    @property
    def kinds(self) -> dict[int, Kind]:
        return self.taxes.kinds

    def of_kind(self, *kinds: Kind) -> list[int]:
        return [id_ for id_, kind in self.kinds.items() if kind in kinds]

    def tax_subjects(self, account_id: int) -> frozenset[Subject]:
        """Return what the account's items of the period can be about, by their taxes or for want of one."""
        account_id = real(account_id)
        posted = self.period_totals[account_id].subjects if account_id in self.period_totals else frozenset()
        return posted | {self.taxes.account_subjects.get(account_id, Subject.NONE)}

    def posted(self, whole_history: Iterable[int] = ()) -> SQL:
        """Return the condition for the period's items, as `line`, and the earlier ones of some accounts."""
        since = SQL("line.date >= %s", self.date_from)
        if account_ids := list(whole_history):
            since = SQL("(%s OR %s)", since, among("line.account_id", account_ids))
        if self.move_ids:
            since = SQL("%s AND %s", since, among("line.move_id", self.move_ids))
        return SQL("%s AND %s AND line.date <= %s", self.owned, since, self.date_to)

    def dated(self, alias: str) -> SQL:
        """Return the condition for the period's entries."""
        if self.move_ids:
            return among(f"{alias}.id", self.move_ids)
        day = SQL.identifier(alias, "date")
        owned = among(f"{alias}.company_id", self.company_ids)
        return SQL("%s AND %s BETWEEN %s AND %s", owned, day, self.date_from, self.date_to)

    @property
    def owned(self) -> SQL:
        return SQL("line.parent_state = 'posted' AND %s", among("line.company_id", self.company_ids))

    @cached_property
    def period_totals(self) -> dict[int, Totals]:
        return self._totals(self.posted())

    @cached_property
    def earlier_totals(self) -> dict[int, Totals]:
        return self._totals(SQL("%s AND line.date < %s", self.owned, self.date_from))

    def totals(self, whole_history: Iterable[int]) -> dict[int, Totals]:
        totals = dict(self.period_totals)
        for account_id in whole_history:
            if earlier := self.earlier_totals.get(account_id):
                period = totals.get(account_id, Totals(Decimal(0), 0, False))
                totals[account_id] = period._replace(
                    balance=period.balance + earlier.balance,
                    digest=period.digest + earlier.digest,
                    posting_ids=period.posting_ids | earlier.posting_ids,
                    item_count=period.item_count + earlier.item_count,
                )
        return totals

    def _totals(self, condition: SQL) -> dict[int, Totals]:
        query = SQL(
            """
            SELECT line.account_id, line.tax_repartition_line_id, sum(line.balance)::text,
                   sum(%s),
                   bool_or(line.display_type = 'non_deductible_tax'), bool_or(line.invoice_date IS NOT NULL),
                   bool_or(line.payment_id IS NOT NULL), count(*), bit_or(1 << date_part('month', line.date)::int)
              FROM account_move_line line
             WHERE %s AND line.account_id IS NOT NULL
             GROUP BY line.account_id, line.tax_repartition_line_id
            """,
            ITEM_HASH,
            condition,
        )
        totals: dict[int, Totals] = {}
        for id_, posting_id, balance, digest, has_tax, is_invoiced, has_payments, count, months in self.fetch(query):
            so_far = totals.get(id_, Totals(Decimal(0), 0, False))
            totals[id_] = Totals(
                so_far.balance + Decimal(balance),
                so_far.digest + digest,
                so_far.has_non_deductible_tax or has_tax,
                so_far.subjects | {self.taxes.subject(posting_id, id_)},
                so_far.has_invoice_lines or (is_invoiced and not posting_id),
                so_far.has_payments or has_payments,
                so_far.posting_ids | {posting_id or 0},
                so_far.item_count + count,
                so_far.months | months,
            )
        return totals

    @cached_property
    def dian_ids(self) -> list[int]:
        """Return the contacts with DIAN's NIT, however it was typed."""
        query = SQL(
            "SELECT id FROM res_partner WHERE vat LIKE '%%197%%268%%' AND regexp_replace(vat, '\\D', '', 'g') ~ %s",
            f"^{DIAN_NIT}4?$",
        )
        return sorted(id_ for (id_,) in self.fetch(query))

    @cached_property
    def chosen(self) -> dict[int, str]:
        """Return what the user said that some entries are."""
        query = SQL(
            """
            SELECT id, l10n_co_exogena_operation FROM account_move move
             WHERE l10n_co_exogena_operation IS NOT NULL AND state = 'posted' AND %s ORDER BY id
            """,
            self.dated("move"),
        )
        by_pattern = {id_: answer.choice for id_, (_, answer) in self.answered.items() if answer.choice in CHOICES}
        return dict(sorted((by_pattern | dict(self.fetch(query))).items()))

    @property
    def reverses(self) -> SQL:
        return SQL("(move.reversed_entry_id IS NOT NULL AND NOT %s)", among("move.id", self.restoring_move_ids))

    def patterns(self, entry_ids: Iterable[int]) -> dict[int, tuple[str, Decimal]]:
        """Return each entry's pattern, and the sum of its debits."""
        query = patterns.of_entries(self.accounts, self.reverses, among("line.move_id", entry_ids))
        found = self.fetch(SQL("SELECT move_id, pattern, amount::text FROM (%s) entry", query))
        return {id_: (pattern, Decimal(amount)) for id_, pattern, amount in found}

    def entries_like(self, wanted: Collection[str]) -> dict[int, str]:
        """Return the period's entries that have some patterns. Each is looked for on its least busy account."""
        by_name = grouped(self.period_totals, lambda id_: patterns.name_of(self.accounts[id_]))
        rarest = (
            min(
                (by_name.get(name, []) for _, name, _ in patterns.items_of(pattern)),
                key=lambda ids: sum(self.period_totals[id_].item_count for id_ in ids),
            )
            for pattern in wanted
        )
        found = self.patterns(self.entries_on({id_ for ids in rarest for id_ in ids}))
        return {id_: pattern for id_, (pattern, _) in found.items() if pattern in wanted}

    @cached_property
    def answered(self) -> dict[int, tuple[About, Answer]]:
        """Return the entries that the answer for their pattern changes. The latest answer wins."""
        given = {each.pattern: (each, answer) for each, answer in self.answers.given.items() if each.pattern}
        given = {pattern: pair for pattern, pair in given.items() if pair[1].choice != AS_READ}
        return {id_: given[pattern] for id_, pattern in self.entries_like(given).items()} if given else {}

    def _as_chosen(self, key: str, found: Iterable[int]) -> list[int]:
        chosen = [id_ for id_, operation in self.chosen.items() if operation == key]
        return [*(id_ for id_ in found if id_ not in self.chosen), *chosen]

    @cached_property
    def opening_move_ids(self) -> list[int]:
        return self._as_chosen(
            "opening", [*self.company_opening_ids, *self._typed_opening_ids(), *self.handover.opening_ids]
        )

    @cached_property
    def handover(self) -> Handover:
        if not self.brought:
            return Handover()
        query = """
            SELECT move_id, min(date), COALESCE(min(ref), ''), array_agg(account_id), array_agg(balance::text)
              FROM account_move_line line
             WHERE %(owned)s AND invoice_date IS NULL AND payment_id IS NULL AND statement_line_id IS NULL
               AND date BETWEEN %(last)s AND %(last)s + 1
             GROUP BY move_id
        """
        file = self.brought[-1]
        rows = self.fetch(SQL(query, owned=self.owned, last=file.last))
        return Handover.of(file, rows, self.accounts, set(self.of_kind(Kind.CAPITAL)))

    def _typed_opening_ids(self) -> list[int]:
        """Return the books' very first entries, where they bring income and expenses along with equity."""
        query = SQL(
            """
            SELECT move_id FROM account_move_line line
             WHERE %(owned)s AND invoice_date IS NULL AND date BETWEEN %(first)s AND %(last)s AND date = (
                   SELECT min(date) FROM account_move_line line WHERE %(owned)s)
             GROUP BY move_id HAVING bool_or(%(income)s AND balance < 0) AND bool_or(%(costs)s AND balance > 0)
                                 AND (bool_or(%(capital)s) OR min(ref) ~* %(words)s)
                                 AND bool_or(%(outside)s)
            """,
            words=HINTS,
            owned=self.owned,
            first=self.date_from,
            last=self.date_to,
            income=among("account_id", self.of_kind(*chart.INCOME)),
            costs=among("account_id", self.of_kind(*chart.COSTS)),
            capital=among("account_id", self.of_kind(Kind.CAPITAL)),
            outside=among("account_id", self.of_kind(*chart.OUTSIDE)),
        )
        return [id_ for (id_,) in self.fetch(query)]

    @cached_property
    def left_out_move_ids(self) -> list[int]:
        query = SQL(
            "SELECT id FROM account_move move WHERE l10n_co_exogena_left_out AND state = 'posted' AND %s ORDER BY id",
            self.dated("move"),
        )
        return [id_ for (id_,) in self.fetch(query)]

    @cached_property
    def restoring_move_ids(self) -> list[int]:
        """Return the reversals of reversals, and so on in pairs. They count as the entry that they bring back."""
        query = SQL(
            """
            WITH RECURSIVE chain (id, restores) AS (
                SELECT move.id, TRUE FROM account_move move
                  JOIN account_move undone ON undone.id = move.reversed_entry_id
                 WHERE move.reversed_entry_id IS NOT NULL AND undone.reversed_entry_id IS NOT NULL AND %s
                   AND (SELECT reversed_entry_id FROM account_move WHERE id = undone.reversed_entry_id) IS NULL
                 UNION ALL
                SELECT move.id, NOT restores FROM chain JOIN account_move move ON move.reversed_entry_id = chain.id)
            SELECT id FROM chain WHERE restores
            """,
            among("move.company_id", self.company_ids),
        )
        return [id_ for (id_,) in self.fetch(query)]

    @cached_property
    def late_refund_move_ids(self) -> list[int]:
        """Return the entries that undo a purchase of an earlier year, and those that reverse them in turn."""
        query = SQL(
            """
            WITH RECURSIVE chain (id) AS (
                SELECT move.id FROM account_move move
                 WHERE move.reversed_entry_id IS NOT NULL AND move.date >= %(new_year)s AND %(owned)s
                   AND (move.move_type = 'in_refund' OR move.move_type = 'entry' AND NOT %(restores)s)
                   AND (SELECT date FROM account_move WHERE id = move.reversed_entry_id) < %(new_year)s
                 UNION
                SELECT move.id FROM chain JOIN account_move move ON move.reversed_entry_id = chain.id)
            SELECT id FROM chain
            """,
            new_year=self.date_from.replace(month=1, day=1),
            owned=among("move.company_id", self.company_ids),
            restores=among("move.id", self.restoring_move_ids),
        )
        return [id_ for (id_,) in self.fetch(query)]

    @cached_property
    def expense_vendors_digest(self) -> int:
        if not self.has("account.move.line", "expense_id"):
            return 0
        query = SQL(
            """
            SELECT COALESCE(sum(hashint8(line.id * 2654435761 + expense.vendor_id)), 0)
              FROM account_move_line line JOIN hr_expense expense ON expense.id = line.expense_id
             WHERE line.expense_id IS NOT NULL AND %s
            """,
            self.posted(),
        )
        return int(self.fetch(query)[0][0])

    @cached_property
    def closing_move_ids(self) -> list[int]:
        """Return the entries that close income and expenses against the year's result.

        One against 36 or 37 that also pays or owes somebody corrects an earlier year, and is no closing.
        """
        results = set(self.starting_with(*RESULT_PREFIXES))
        results |= {id_ for id_, account in self.accounts.items() if account.type == "equity_unaffected"}
        closed = set(self.starting_with(*PROFIT_AND_LOSS)) - results
        found = self._entries_moving(
            results,
            SQL(
                "bool_or(%s) AND (bool_or(%s) OR bool_and(%s))",
                among("other.account_id", closed),
                among("other.account_id", self.starting_with("59")),
                among("other.account_id", closed | results | set(self.starting_with("3", "24"))),
            ),
        )
        return self._as_chosen("closing", found)

    def _entries_moving(self, account_ids: Iterable[int], having: SQL) -> list[int]:
        query = SQL(
            """
            SELECT other.move_id FROM account_move_line other
             WHERE other.move_id = ANY(ARRAY(
                   SELECT line.move_id FROM account_move_line line JOIN account_move move ON move.id = line.move_id
                    WHERE %s AND %s AND line.tax_line_id IS NULL AND move.move_type = 'entry'))
             GROUP BY other.move_id HAVING %s
            """,
            self.posted(),
            among("line.account_id", set(account_ids) & self.period_totals.keys()),
            having,
        )
        return [id_ for (id_,) in self.fetch(query)]

    @cached_property
    def movements(self) -> dict[int, Decimal]:
        """Return what each account with items or rows moved in the period, the opening and closing entries aside."""
        query = SQL(
            "SELECT account_id, sum(balance)::text FROM account_move_line line WHERE %s AND %s GROUP BY account_id",
            self.posted(),
            among("line.move_id", [*self.opening_move_ids, *self.closing_move_ids]),
        )
        aside = dict(self.fetch(query))
        booked = {id_: totals.balance - Decimal(aside.get(id_, 0)) for id_, totals in self.period_totals.items()}
        files = (file for file in self.brought if file.lies_in(self.date_from, self.date_to))
        return booked | summed(pair for file in files for pair in file.moved.items())

    def entries_on(self, account_ids: Iterable[int]) -> list[int]:
        query = SQL(
            "SELECT DISTINCT move_id FROM account_move_line line WHERE %s AND %s",
            self.posted(),
            among("line.account_id", account_ids),
        )
        return sorted(id_ for (id_,) in planner.fetch(self.env.cr, query, planner.HASHING))

    def accounts_where(self, condition: SQL, whole_history: Iterable[int] = ()) -> set[int]:
        query = SQL(
            "SELECT DISTINCT line.account_id FROM account_move_line line WHERE %s AND %s",
            self.posted(whole_history),
            condition,
        )
        return {id_ for (id_,) in self.fetch(query) if id_}
