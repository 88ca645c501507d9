"""Checks that the books hold the whole period, and asks about what only the company can decide."""

from collections.abc import Iterator
from datetime import timedelta
from decimal import Decimal

from odoo.tools import SQL

from ...reading import chart
from ...reading.answers import AS_READ, About
from ...reading.sharing import total
from .. import questions, trace
from ..books import among
from ..questions import Question
from ..readers.payments import INTEREST
from .evidence import Evidence, Objection

# With fewer, the business may just be seasonal.
ENOUGH_MONTHS = 6
YEARS_RESULT = ("3605", "3610")


def months_missing(evidence: Evidence) -> Iterator[Objection]:
    """Find an opening entry within the year that holds income or expenses, as when a company comes to Odoo in July."""
    books = evidence.books
    results = among("line.account_id", books.of_kind(*chart.COSTS, *chart.INCOME) + books.starting_with(*YEARS_RESULT))
    query = SQL(
        """SELECT move_id, min(move_name), min(date), GREATEST(sum(debit), sum(credit))::text
             FROM account_move_line line
            WHERE %s AND %s AND %s AND balance <> 0 GROUP BY move_id ORDER BY 3 DESC LIMIT 1""",
        books.posted(),
        among("line.move_id", books.opening_move_ids),
        results,
    )
    earlier = "SELECT FROM account_move_line line WHERE %s AND %s AND date < %s AND NOT %s LIMIT 1"
    for entry_id, name, day, size in books.fetch(query):
        if books.fetch(SQL(earlier, books.posted(), results, day, among("line.move_id", books.opening_move_ids))):
            return
        first = day + timedelta(days=1)
        if months := (first.year - day.year) * 12 + first.month - books.date_from.month:
            question = Question(
                About(questions.MONTHS_MISSING.code, nature=str(day)), (questions.LOAD, "imported"), [entry_id]
            )
            yield Objection(
                questions.MONTHS_MISSING, name, [entry_id], None, Decimal(size), question, {"months": months}
            )


def empty_months(evidence: Evidence) -> Iterator[Objection]:
    books = evidence.books

    def months(kinds: frozenset[chart.Kind]) -> set[int]:
        moved = [totals.months for id_, totals in books.period_totals.items() if books.kinds[id_] in kinds]
        return {month for month in range(1, 13) if any(bits >> month & 1 for bits in moved)}

    earning, spending = months(chart.INCOME), months(chart.COSTS)
    if len(busy := earning & spending) >= ENOUGH_MONTHS:
        empty = sorted(set(range(min(busy), max(busy))) - earning - spending)
        if listed := ", ".join(f"{month:02}/{books.date_to.year}" for month in empty):
            question = Question(About(questions.EMPTY_MONTHS.code, nature=listed), (AS_READ,))
            yield Objection(questions.EMPTY_MONTHS, "", [], None, Decimal(0), question, {"months": listed})


def interest_paid(evidence: Evidence) -> Iterator[Objection]:
    caused = evidence.where(lambda _, place: (place.concept, place.column, place.reason) == (INTEREST, "pago", ""))
    if (size := total(amount.balance for amount in caused)) > 0 and not evidence.reader.setup.concept_folds:
        found = trace.by_entry(evidence.books.env.cr, evidence.key, [amount.position for amount in caused])
        ids = [entry.move_id for entry in found]
        question = Question(About(questions.INTEREST_PAID.code), (AS_READ, "interest_paid"), ids, AS_READ)
        yield Objection(questions.INTEREST_PAID, "", ids, None, size, question)
