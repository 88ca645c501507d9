"""Checks that the trial balances and the books together hold each month once, and agree where they meet."""

from collections.abc import Callable, Collection, Iterator, Mapping
from datetime import date, timedelta
from decimal import Decimal

from odoo.tools import SQL

from ...muisca.problems import Cause
from ...muisca.text import pesos
from ...reading import chart
from ...reading.answers import AS_READ, About
from ...reading.sharing import ZERO, summed, total
from .. import questions
from ..books import Books, among
from ..brought import File
from ..opinion import Objection
from ..questions import Question
from . import causes

ACCOUNTS_NAMED, ENOUGH_MONTHS = 10, 3
RESULTS = ("4", "5", "6", "7")


def _listed(months: Collection[int], year: int) -> str:
    return ", ".join(f"{month:02}/{year}" for month in sorted(months))


def overlaps(books: Books, files: Collection[File]) -> Iterator[Objection]:
    aside = [*books.opening_move_ids, *books.closing_move_ids, *books.left_out_move_ids]
    query = """
        SELECT array_agg(DISTINCT move_id), array_agg(DISTINCT date_part('month', date)::int), sum(abs(balance))::text
          FROM account_move_line line
         WHERE %s AND date BETWEEN %s AND %s AND %s AND balance <> 0 AND l10n_co_exogena_left_out IS NOT TRUE
           AND NOT %s AND NOT %s
    """
    counted = among("account_id", books.of_kind(*chart.SPENDING, *chart.INCOME, *chart.TAX))
    apart = among("move_id", aside), among("journal_id", books.left_out_journal_ids)
    for file in files:
        [(entry_ids, months, size)] = books.fetch(SQL(query, books.owned, file.first, file.last, counted, *apart))
        if entry_ids:
            values = {"months": _listed(months, file.last.year)}
            yield Objection(causes.OVERLAP, file.name, entry_ids, None, Decimal(size), None, values)


def repeated(books: Books, files: Collection[File]) -> Iterator[Objection]:
    """Find what may be an opening entry, and was not taken for one."""
    settled = {*books.opening_move_ids, *books.left_out_move_ids, *books.chosen}
    for file in books.brought[-1:] if books.brought[-1] in files else ():
        found = [each for each in books.handover.large if each.id not in settled and each.day > file.last]
        if found and file.last < books.date_to:
            size = total(abs(each.income) + abs(each.costs) for each in found)
            yield Objection(causes.REPEATED, file.name, [each.id for each in found], None, size, None, {})


def _begun(books: Books) -> set[int]:
    """Return the months with income or spending in Odoo. In books with hardly any, every entry counts."""
    # Balances that are brought in on a month's last day open the next.
    query = """
        SELECT DISTINCT date_part('month', date + (NOT %(is_trade)s)::int)::int, %(is_trade)s
          FROM account_move_line line
         WHERE %(owned)s AND date BETWEEN %(first)s AND %(last)s
    """
    counted = among("account_id", books.of_kind(*chart.SPENDING, *chart.INCOME))
    is_trade = SQL("(%s AND NOT %s)", counted, among("move_id", books.opening_move_ids))
    found = books.fetch(SQL(query, is_trade=is_trade, owned=books.owned, first=books.date_from, last=books.date_to))
    trading = {month for month, is_own in found if is_own}
    return trading if len(trading) >= ENOUGH_MONTHS else {month for month, _ in found}


def gaps(books: Books, files: Collection[File]) -> Iterator[Objection]:
    """Between two files, or after the last, the books hold the months from their first entry on."""
    begun, firsts = _begun(books), {file.first for file in files}
    brought = {month for file in files for month in range(file.first.month, file.last.month + 1)}
    for after in (file.last + timedelta(days=1) for file in files):
        if after.day > 1 and after <= books.date_to and after not in firsts:
            brought.discard(after.month)
    missing, is_held = [], False
    for month in range(books.date_from.month, books.date_to.month + 1):
        is_held = month not in brought and (is_held or month in begun)
        if not (is_held or month in brought):
            missing.append(month)
    if listed := _listed(missing, books.date_to.year):
        question = Question(About(questions.IN_NEITHER.code, nature=listed), (AS_READ, questions.LOAD))
        yield Objection(questions.IN_NEITHER, "", [], None, ZERO, question, {"months": listed})


def _differences(
    ours: Mapping[int, Decimal], theirs: Mapping[int, Decimal], group: Callable[[int], str]
) -> dict[str, tuple[Decimal, Decimal]]:
    own, other = (summed((group(id_), size) for id_, size in sizes.items()) for sizes in (ours, theirs))
    return {code: (own[code], other[code]) for code in sorted({*own, *other}) if abs(own[code] - other[code]) > 1}


def _objection(
    cause: Cause, file: File, entry_ids: list[int], differences: Mapping[str, tuple[Decimal, Decimal]]
) -> Objection:
    largest = sorted(differences, key=lambda code: -abs(differences[code][0] - differences[code][1]))
    named = (f"{code}: {' / '.join(map(pesos, differences[code]))}" for code in sorted(largest[:ACCOUNTS_NAMED]))
    size = total(abs(own - other) for own, other in differences.values())
    values = {"accounts": "; ".join(named) + ("…" if largest[ACCOUNTS_NAMED:] else "")}
    return Objection(cause, file.name, entry_ids, None, size, None, values)


def opening(books: Books, file: File, is_counted: Callable[[int], bool], has_balances: bool) -> Iterator[Objection]:
    """Set what Odoo starts with against where the last file ends, on the accounts that a format counts."""
    query = """SELECT account_id, sum(balance)::text FROM account_move_line line
                WHERE %s AND (%s OR date <= %s AND (date >= %s OR NOT %s)) GROUP BY account_id"""
    results, is_opening = books.starting_with(*RESULTS), among("move_id", books.opening_move_ids)
    since = date(file.last.year, 1, 1), among("account_id", results)
    found = books.fetch(SQL(query, books.owned, is_opening, file.last, *since))
    ours = {id_: Decimal(size) for id_, size in found if id_ in books.accounts}
    # An opening entry need not bring the year's income and expenses at all.
    has_results = any(map(ours.get, results))

    def compared(sizes: Mapping[int, Decimal]) -> dict[int, Decimal]:
        kept = (
            id_ for id_ in sizes if (has_results if books.accounts[id_].number.startswith(RESULTS) else has_balances)
        )
        return {id_: sizes[id_] for id_ in kept if is_counted(id_)}

    # The two charts may agree in their numbers, or only in what their accounts hold.
    groups = (lambda id_: books.accounts[id_].number[:4], lambda id_: books.accounts[id_].code[:4])
    differences = min((_differences(compared(ours), compared(file.closing), group) for group in groups), key=len)
    if differences and file.last + timedelta(days=1) <= books.date_to:
        yield _objection(causes.OPENING_DIFFERS, file, books.opening_move_ids, differences)


def carried_over(books: Books, files: Collection[File], is_counted: Callable[[int], bool]) -> Iterator[Objection]:
    """Set the income and expenses that each file opens with against the file before it, or nothing on 1 January."""
    results = set(filter(is_counted, books.starting_with(*RESULTS)))
    before = {file.last + timedelta(days=1): file.closing for file in files}
    before[date(books.date_to.year, 1, 1)] = {}
    for file in (file for file in files if file.first in before):
        opened = {id_: file.closing[id_] - file.moved[id_] for id_ in results & file.closing.keys()}
        closed = {id_: size for id_, size in before[file.first].items() if id_ in results}
        # Some programs show no opening balance on these accounts.
        if any(opened.values()) and (found := _differences(closed, opened, lambda id_: books.accounts[id_].number[:4])):
            yield _objection(causes.NOT_CARRIED_OVER, file, [], found)
