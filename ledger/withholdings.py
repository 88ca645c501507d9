"""The entries that certificates read besides the formats' figures, and their withholdings with base and rate."""

from collections.abc import Callable, Collection, Iterator, Mapping
from datetime import date
from decimal import Decimal
from functools import cache

from odoo.tools import SQL

from ..certificates.bases import KINDS, Finder
from ..certificates.pieces import Piece
from ..reading import chart
from ..reading.facts import Fact
from ..reading.roles import AUTHORITIES
from ..reading.taxes import Subject
from . import facts
from .books import ITEM_HASH, Books, among, read_as
from .people import People
from .readers import Setup
from .rules import RuleSet

LOCAL = (Subject.LOCAL_WITHHELD, Subject.LOCAL_SUFFERED)


def _is_about(books: Books, *subjects: Subject) -> SQL:
    """Return whether `line` is, by its account or by its tax."""
    taxes = books.taxes
    postings = (id_ for id_, each in taxes.postings.items() if taxes.subject(id_, each.account_id) in subjects)
    by_account = among("line.account_id", taxes.accounts_of(*subjects))
    return SQL("(%s OR %s)", by_account, among("line.tax_repartition_line_id", postings))


def with_ica(books: Books) -> list[int]:
    query = "SELECT DISTINCT move_id FROM account_move_line line WHERE %s AND %s"
    return [id_ for (id_,) in books.fetch(SQL(query, books.posted(), _is_about(books, *LOCAL)))]


def returns(books: Books) -> list[tuple[int, int, int]]:
    """Return (year, entry, digest) for those of the books' year, or later, that may undo its withholdings."""
    query = SQL(
        """
        SELECT date_part('year', move.date)::int, move.id,
               sum(%(item)s::numeric) + hashtext(ROW(move.l10n_co_exogena_revision, move.l10n_co_exogena_operation,
                   move.l10n_co_exogena_left_out, (
                   SELECT sum(credit_move_id + amount) FROM account_partial_reconcile match
                     JOIN account_move_line own ON own.id = debit_move_id WHERE own.move_id = move.id))::text)
          FROM account_move_line line JOIN account_move move ON move.id = line.move_id
          LEFT JOIN account_move undone ON undone.id = move.reversed_entry_id
         WHERE %(owned)s AND line.date >= %(first)s AND %(withholds)s
           AND (undone.id IS NOT NULL OR (line.balance > 0) <> %(is_suffered)s)
           AND (undone.id IS NULL OR undone.date <= %(last)s OR undone.move_type IN ('in_refund', 'entry'))
         GROUP BY move.id ORDER BY 1, 2
        """,
        item=ITEM_HASH,
        owned=books.owned,
        first=books.date_from,
        last=books.date_to,
        withholds=_is_about(books, *KINDS),
        is_suffered=SQL("(%s)", among("line.account_id", books.starting_with("1"))),
    )
    return books.fetch(query)


def undone(books: Books, entry_ids: Collection[int]) -> dict[int, tuple[int, ...]]:
    """Return the invoices that each return is reconciled with, or else the first entry that it reverses."""
    query = SQL(
        """
        WITH RECURSIVE chain (id, first_id) AS (
            SELECT id, id FROM account_move move WHERE %(own)s
             UNION
            SELECT chain.id, reversed_entry_id FROM chain JOIN account_move move ON move.id = first_id
             WHERE reversed_entry_id IS NOT NULL),
        root AS (
            SELECT chain.id, first_id FROM chain JOIN account_move move ON move.id = first_id
             WHERE reversed_entry_id IS NULL)
        SELECT id, COALESCE((
               SELECT array_agg(DISTINCT due.move_id) FROM account_move_line line
                 JOIN account_partial_reconcile match ON line.id IN (debit_move_id, credit_move_id)
                 JOIN account_move_line due ON due.id = debit_move_id + credit_move_id - line.id
                WHERE line.move_id = first_id AND EXISTS (
                      SELECT FROM account_move_line bought WHERE bought.move_id = due.move_id
                         AND (%(spending)s AND bought.balance > 0 AND due.balance < 0 AND %(payable)s
                           OR %(income)s AND bought.balance < 0 AND due.balance > 0 AND %(receivable)s))
                  AND NOT EXISTS (SELECT FROM account_move WHERE id = due.move_id AND reversed_entry_id = first_id)),
               CASE WHEN first_id <> id THEN ARRAY[first_id] END)
          FROM root
        """,
        own=among("move.id", entry_ids),
        spending=among("bought.account_id", books.of_kind(*chart.SPENDING)),
        income=among("bought.account_id", books.of_kind(*chart.INCOME)),
        payable=among("due.account_id", books.of_kind(chart.Kind.PAYABLE, chart.Kind.DEBT)),
        receivable=among("due.account_id", books.of_kind(chart.Kind.RECEIVABLE)),
    )
    return {id_: tuple(ids) for id_, ids in books.fetch(query) if ids} if entry_ids else {}


def read(
    books: Books, setup: Setup, reported: Mapping[int, str], place_of: Callable[[Fact], tuple[str, str]]
) -> list[Piece]:
    """Return the withholdings of the entries that the books are narrowed to. `setup` is that of 1001."""
    taxes, people = books.taxes, People.of(books)
    typed = "SELECT id, abs(l10n_co_exogena_base)::text FROM account_move_line line WHERE %s AND %s <> 0"
    bases = books.fetch(SQL(typed, among("move_id", books.move_ids), SQL.identifier("l10n_co_exogena_base")))

    @cache
    def usual_concept(account_id: int) -> str:
        return RuleSet(books, setup.rules, [account_id], True).usual(account_id).concept

    def concept_of(fact: Fact) -> str:
        line = fact.part.line
        return setup.concepts.get(line.choices.concept or 0) or usual_concept(
            read_as(line.account_id, fact.part.verdict)
        )

    entries = list(facts.with_invoices(books, books.move_ids))
    people.meet(fact.party for own, _ in entries if any(f.part.subject in LOCAL for f in own) for fact in own)
    finder = Finder(
        accounts=books.accounts,
        postings={posting.tax_id: posting for posting in taxes.postings.values()},
        vat_tax_ids={taxes.postings[id_].tax_id for id_ in taxes.charged_as(Subject.VAT)},
        concept_of=concept_of,
        is_authority=cache(lambda id_: people.role_of(id_) in AUTHORITIES),
        place_of=place_of,
        typed_bases={id_: Decimal(base) for id_, base in bases},
        reported=reported,
    )
    found = [piece for own, invoices in entries for piece in finder.pieces(own, invoices)]
    reversals = {own[0].entry.id for own, _ in entries if own[0].entry.original_day}
    undoing = undone(books, reversals.union(piece.entry_id for piece in found if piece.amount < 0))
    return [
        piece._replace(undone_ids=undoing.get(piece.entry_id, ()))
        if piece.amount < 0 or piece.entry_id in reversals
        else piece
        for piece in found
    ]


def parties_on(books: Books, model: str, ids: Collection[int]) -> Iterator[tuple[int, date, int, bool]]:
    """Yield (third party, day, entry, whether it is withheld from there) for some items or entries."""
    query = SQL(
        """SELECT COALESCE(l10n_co_exogena_partner_id, partner_id, 0), date, move_id, bool_or(%s)
             FROM account_move_line line WHERE %s GROUP BY 1, 2, 3""",
        SQL("COALESCE(%s, FALSE)", _is_about(books, *KINDS)),
        among("line.move_id" if model == "account.move" else "line.id", ids),
    )
    return iter(books.fetch(query))
