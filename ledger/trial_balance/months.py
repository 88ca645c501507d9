"""Checks that the trial balances and the books together hold each month once, and agree where they meet."""

from collections.abc import Callable, Collection, Iterator, Mapping
from datetime import date, timedelta
from decimal import Decimal

from odoo.tools import SQL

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

ACCOUNTS_NAMED = 10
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


def gaps(books: Books, files: Collection[File]) -> Iterator[Objection]:
    """Between two files, or after the last, the books hold the months from their first entry on."""
    # An opening entry on a month's last day opens the next.
    query = """
        SELECT DISTINCT date_part('month', date + (%s)::int)::int FROM account_move_line line
         WHERE %s AND date BETWEEN %s AND %s
    """
    is_opening = among("move_id", books.opening_move_ids)
    begun = {month for (month,) in books.fetch(SQL(query, is_opening, books.owned, books.date_from, books.date_to))}
    brought = {month for file in files for month in range(file.first.month, file.last.month + 1)}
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
        largest = sorted(differences, key=lambda code: -abs(differences[code][0] - differences[code][1]))
        named = (f"{code}: {' / '.join(map(pesos, differences[code]))}" for code in sorted(largest[:ACCOUNTS_NAMED]))
        size = total(abs(own - other) for own, other in differences.values())
        values = {"accounts": "; ".join(named) + ("…" if largest[ACCOUNTS_NAMED:] else "")}
        yield Objection(causes.OPENING_DIFFERS, file.name, books.opening_move_ids, None, size, None, values)
