"""A period's trial balances as a source of amounts, behind `assembly.inputs.AmountSource`.

A row stands for a journal item, under its id made negative. Its amounts follow the books' in the trace.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property

from ...muisca.declaration import Treatment
from ...reading.sharing import ZERO, grouped, summed, total
from .. import bulk, trace
from ..asset_sales import AssetSale
from ..books import Books
from ..brought import File
from ..opinion import Objection
from ..parts import Placement
from ..readers import Amount, Reader, Setup
from ..readers.balances import CrossedMatch
from ..rules import RuleSet
from ..source import Outline
from . import causes, months, rows
from .dealings import Dealings
from .payments import Labour, Payments
from .rows import ReadContacts, Row
from .shares import Balances, Income, Nothing, Share, Shares
from .taxes import Vat, Withheld

# By the name of the format's reader.
SHARES: dict[str, type[Shares]] = {
    **dict.fromkeys(("balances", "tax_return"), Balances),
    **dict.fromkeys(("concessions", "third_party_income"), Nothing),
    "movements": Shares,
    "income": Income,
    "vat": Vat,
    "withheld": Withheld,
}


def taken_in(books: Books) -> list[File]:
    return [file for file in books.brought if file.lies_in(books.date_from, books.date_to)]


def rows_of(books: Books, read: ReadContacts) -> list[Row]:
    return books.remember("brought rows", lambda: rows.load(books, taken_in(books), read))


def dealings_of(books: Books, read: ReadContacts) -> Dealings:
    return books.helper("brought dealings", lambda own: Dealings(own, rows_of(books, read)))


class TrialAmounts:
    """`reader` reads the same format from the books, and `setup` has the stored rules alone."""

    def __init__(self, reader: Reader, setup: Setup, key: int, treatment: Treatment, read: ReadContacts) -> None:
        self.reader, self.setup, self.key, self.treatment, self._read = reader, setup, key, treatment, read
        self.books, self.files = reader.books, taken_in(reader.books)
        moved = {id_ for file in self.files for id_ in file.moved}
        balances = moved.intersection(self.books.starting_with(*reader.balance_prefixes))
        self.outline = Outline(self.books.date_to.year, self.books.accounts, (), moved, balances)

    @property
    def gives_balances(self) -> bool:
        return any(file.last == self.books.date_to for file in self.files)

    @cached_property
    def _shares(self) -> Shares:
        dealings, own, beside = dealings_of(self.books, self._read), self.setup.rules, self.setup.rules_beside
        if self.treatment.reader == "payments":
            return Payments(self.reader, dealings, own, beside)
        if self.treatment.reader == "payroll":
            return Labour(self.reader, dealings, beside, own)
        by_number = self.treatment.reader == "tax_return"
        return SHARES[self.treatment.reader](
            self.reader, dealings, [rule._replace(by_number=by_number) for rule in own]
        )

    @cached_property
    def _found(self) -> tuple[list[Share], set[int]]:
        """Return every share of the accounts that the format accounts for, and those accounts."""
        shares = self._shares
        found = [
            share._replace(row=row, amount=amount)
            for share in shares.shares()
            for row, amount in rows.spread(share.row, share.amount)
            if amount
        ]
        account_ids = set(filter(shares.covers, self.outline.moved_accounts))
        account_ids |= {share.row.account_id for share in found if not share.placement.reason}
        found = [share for share in found if share.row.account_id in account_ids]
        placed = summed((share.row.id, share.amount) for share in found if not share.placement.is_basis)
        for row in rows_of(self.books, self._read):
            if row.account_id in account_ids and (rest := shares.whole(row) - placed[row.id]):
                found.append(shares.left_out(row, rest, "marked" if row.is_left_out else shares.rest(row)))
        return found, account_ids

    @cached_property
    def _amounts(self) -> list[Amount]:
        whole = (
            Amount(position, None if placement.is_basis else row.account_id, key, None, amount, placement)
            for position, (row, amount, placement, key, _) in enumerate(self._found[0], trace.BROUGHT + 1)
        )
        return [share for amount in whole for share in self.reader.by_deductibility(amount)]

    def add_up(self) -> None:
        kept = (
            (self.key, position, f"{{{-share.row.id}}}", f"{{{share.amount:f}}}", share.way)
            for position, share in enumerate(self._found[0], trace.BROUGHT + 1)
        )
        bulk.copy(
            self.books.env.cr, "l10n_co_exogena_trace", ("owner", "position", "item_ids", "shares", "facts"), kept
        )

    def balances(self) -> dict[int, Decimal]:
        def of(file: File, account_id: int) -> Decimal:
            if account_id not in self.outline.balance_accounts:
                return file.moved.get(account_id, ZERO)
            return file.closing.get(account_id, ZERO) if file.last == self.books.date_to else ZERO

        return {id_: total(of(file, id_) for file in self.files) for id_ in sorted(self._found[1])}

    def contact_ids(self, test: Callable[[Placement], object] | None = None) -> list[int]:
        return sorted(
            {each.contact_id for each in self._amounts if each.contact_id and (not test or test(each.placement))}
        )

    def amounts(self, contact_ids: Iterable[int] | None = None) -> list[Amount]:
        wanted = None if contact_ids is None else set(contact_ids)
        return [each for each in self._amounts if wanted is None or (each.contact_id or 0) in wanted]

    def entries(self, steps: trace.Trace) -> list[trace.EntryShare]:
        """An account's rows stand for one entry."""
        found = []
        for step in steps:
            position, fraction = (step, 1) if isinstance(step, int) else step
            share = self._found[0][abs(position) - trace.BROUGHT - 1]
            found.append((share.row, share.amount * Decimal(fraction) * (1 if position > 0 else -1)))
        return [
            trace.EntryShare(
                -own[0][0].id, self._name(account_id), None, [-row.id for row, _ in own], total(s for _, s in own)
            )
            for account_id, own in grouped(found, lambda pair: pair[0].account_id).items()
        ]

    def _name(self, account_id: int) -> str:
        return f"{self.books.accounts[account_id].number} {self.books.brought_names[account_id]}"

    def patterns(self, entry_ids: Collection[int]) -> dict[int, tuple[str, Decimal]]:
        return {id_: (str(id_), ZERO) for id_ in entry_ids}

    def crossed_matches(self) -> Sequence[CrossedMatch]:
        return []

    def asset_sales(self) -> Sequence[AssetSale]:
        return []

    def objections(self, _under_filer: Collection[str]) -> list[Objection]:
        return list(self._objections())

    def _objections(self) -> Iterator[Objection]:
        books, reader = self.books, self.reader
        for file in books.brought:
            if file.meets(books.date_from, books.date_to) and file not in self.files:
                values = {"first": f"{file.first:%d/%m/%Y}", "last": f"{file.last:%d/%m/%Y}"}
                yield Objection(causes.CUT, file.name, [], None, ZERO, None, values)
        if not self.files or not self.setup.rules:
            return
        if reader.balance_prefixes != ("",):
            yield from months.overlaps(books, self.files)
            yield from months.repeated(books, self.files)
        if not (self.gives_balances and reader.balance_prefixes == ("",)):
            yield from months.gaps(books, self.files)
        rules = RuleSet(books, self.setup.rules, books.accounts, reader.reads_entries)

        def is_counted(account_id: int) -> bool:
            return any(rule.column and rule.column not in reader.basis_columns for rule in rules.applicable(account_id))

        if reader.balance_prefixes == ("",) or self.treatment.neighbours:
            last = max(self.files, key=lambda file: file.last)
            yield from months.opening(books, last, is_counted, bool(reader.balance_prefixes))
            yield from months.carried_over(books, self.files, is_counted)

    @property
    def reports_anything(self) -> bool:
        return any(not share.placement.reason for share in self._found[0])
