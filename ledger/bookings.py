"""A period's purchases and sales, entry by entry, to set against DIAN's list of electronic documents."""

from collections.abc import Collection, Iterator
from decimal import Decimal
from functools import cache

from odoo.api import Environment
from odoo.tools import SQL

from ..einvoices.bookings import Head, Party, Piece, bookings_of, what_it_holds
from ..einvoices.list_cells import party_number
from ..einvoices.values import Booking
from ..muisca.identification import NIT
from ..muisca.identity import identify
from ..reading.facts import Fact
from ..reading.operations import Operation
from ..reading.sharing import ZERO
from ..reading.taxes import Subject
from . import choosing, contacts, documents, facts
from .books import Books, among, read_as
from .people import People

# Whether each is on the side of sales.
TRADING = {
    **dict.fromkeys((Operation.PURCHASE, Operation.PURCHASE_RETURN, Operation.EARLIER_RETURN), False),
    Operation.BANK_CHARGE: False,
    **dict.fromkeys((Operation.SALE, Operation.SALE_RETURN, Operation.LOWER_INCOME), True),
}
CODE_IN_TEXT = "[0-9a-fA-F]{96}"


def read(books: Books) -> list[Booking]:
    heads = _heads(books)
    pieces: dict[int, list[Piece]] = {}
    typed = [id_ for id_, head in heads.items() if not head.is_invoice]
    for entry_id, piece in (*_of_invoices(books), *_of_typed_entries(books, typed)):
        pieces.setdefault(entry_id, []).append(piece)
    parties = parties_of(books, {each.contact_id for own in pieces.values() for each in own if each.contact_id})
    nobody = Party()
    return [
        booking
        for entry_id, own in pieces.items()
        for booking in bookings_of(heads[entry_id], own, lambda id_: parties.get(id_ or 0, nobody))
    ]


def parties_of(books: Books, contact_ids: Collection[int]) -> dict[int, Party]:
    found, people = contacts.read_once(books, contact_ids), People.of(books)
    people.meet(contact_ids)
    parties = {}
    for asked, id_ in found.reported_as.items():
        contact = found.by_id[id_]
        identity = identify(contact)
        number = party_number(identity.key[1] if identity.key[0] == NIT else identity.number)
        parties[asked] = Party(number, contact.name, people.role_of(asked), identity.abroad, id_)
    return parties


def code_columns(env: Environment) -> list[SQL]:
    """Return where the addons that send and receive electronic invoices keep an entry's CUFE."""
    fields = env["account.move"]._fields
    names = (name for name, field in fields.items() if field.store and field.type in ("char", "text"))
    return [SQL.identifier("move", name) for name in names if {"cufe", "cude", "cuds"} & set(name.split("_"))]


def _heads(books: Books) -> dict[int, Head]:
    texts = [SQL("move.ref"), SQL("move.payment_reference"), SQL("statement.payment_ref"), *code_columns(books.env)]
    if books.has("account.move", "l10n_latam_document_type_id"):
        # Such a bill is named after its type and its supplier's number.
        texts.append(SQL("CASE WHEN l10n_latam_document_type_id > 0 THEN regexp_replace(move.name, '^[^ ]+ ', '') END"))
    query = SQL(
        """
        SELECT move.id, move.date, COALESCE(move.invoice_date, move.date), COALESCE(move.name, ''),
               ARRAY[%s, substring(move.narration::text FROM %s)]::text[], move.reversed_entry_id,
               move.move_type <> 'entry', move.l10n_co_exogena_left_out IS TRUE OR %s
          FROM account_move move
          LEFT JOIN account_bank_statement_line statement ON statement.id = move.statement_line_id
         WHERE move.state = 'posted' AND %s AND move.tax_cash_basis_origin_move_id IS NULL
           AND (move.origin_payment_id IS NULL OR %s)
        """,
        SQL(", ").join(texts),
        CODE_IN_TEXT,
        among("move.journal_id", books.left_out_journal_ids),
        books.dated("move"),
        among("move.id", choosing.entries_to_read(books)),
    )
    return {row[0]: Head._make((*row[:4], tuple(filter(None, row[4])), *row[5:])) for row in books.fetch_joined(query)}


def _subject(books: Books, subject: Subject, tax_id: int | None) -> Subject:
    """A tax that is posted to its base's account is still that tax."""

    def in_cost() -> dict[int, Subject]:
        taxes = books.taxes
        withheld = {each.tax_id: Subject.UNTOLD_WITHHELD for each in taxes.postings.values() if each.is_deducted}
        return withheld | {taxes.postings[id_].tax_id: charged for id_, charged in taxes.charged.items()}

    return subject or books.remember("taxes in cost", in_cost).get(tax_id or 0, subject)


def _of_invoices(books: Books) -> Iterator[tuple[int, Piece]]:
    spent_on = "(SELECT date FROM hr_expense WHERE id = line.expense_id)"
    query = SQL(
        """
        SELECT line.move_id, move.move_type IN ('out_invoice', 'out_refund', 'out_receipt'), line.account_id,
               CASE WHEN line.display_type = 'non_deductible_tax' THEN %(vat)s ELSE %(subject)s END, line.tax_line_id,
               %(party)s, line.price_total <> line.price_subtotal,
               -- A line that goes under somebody else, as in a claim of expenses, has a document of its own.
               CASE WHEN %(party)s <> line.partner_id AND line.tax_line_id IS NULL THEN line.name END,
               %(spent_on)s, sum(line.balance)::text,
               (sum(line.amount_currency) FILTER (WHERE line.currency_id <> line.company_currency_id))::text
          FROM account_move_line line JOIN account_move move ON move.id = line.move_id %(joins)s
         WHERE %(posted)s AND move.move_type <> 'entry' AND line.display_type NOT IN ('payment_term', 'cogs')
           AND line.balance <> 0
         GROUP BY 1, 2, 3, 4, 5, 6, 7, 8, 9
        """,
        vat=Subject.VAT.value,
        spent_on=SQL(spent_on if documents.has_expenses(books) else "NULL::date"),
        subject=documents.subject(books),
        party=documents.reported_party(books),
        joins=documents.joins(books),
        posted=books.posted(),
    )
    holding = cache(
        lambda is_sale, account_id, subject, tax_id: what_it_holds(
            books.accounts[account_id], _subject(books, Subject(subject), tax_id), is_sale, True
        )
    )
    for entry_id, is_sale, *what, contact_id, bears_tax, label, day, amount, foreign in books.fetch_joined(query):
        if holds := holding(is_sale, *what):
            amounts = Decimal(amount), Decimal(foreign) if foreign else ZERO
            yield entry_id, Piece(is_sale, contact_id, holds, *amounts, (label,) if label else (), bool(bears_tax), day)


def _of_typed_entries(books: Books, entry_ids: list[int]) -> Iterator[tuple[int, Piece]]:
    entry_ids = choosing.beyond_payments(books, entry_ids)
    query = SQL("SELECT id, name FROM account_move_line line WHERE %s AND name ~ '[0-9]'", among("move_id", entry_ids))
    labels = dict(books.fetch(query))
    query = """SELECT id, (amount_currency / balance)::text FROM account_move_line
                WHERE %s AND currency_id <> company_currency_id AND balance <> 0"""
    rates = dict(books.fetch(SQL(query, among("move_id", entry_ids))))
    for own in facts.by_entry(books, entry_ids):
        # The number may be on the supplier's line, which buys nothing.
        named: dict[int | None, list[str]] = {}
        for fact in own:
            if label := labels.get(fact.part.line.id):
                named.setdefault(fact.party, []).append(label)
        for fact in filter(_trades, own):
            part, is_sale = fact.part, TRADING[fact.part.operation]
            account = books.accounts[read_as(part.line.account_id, part.verdict)]
            if holds := what_it_holds(account, _subject(books, part.subject, part.line.tax_id), is_sale, False):
                texts, foreign = tuple(named.pop(fact.party, ())), fact.amount * Decimal(rates.get(part.line.id, 0))
                yield fact.entry.id, Piece(is_sale, fact.party, holds, fact.amount, foreign, texts)


def _trades(fact: Fact) -> bool:
    """Odoo's Cut-off only moves a bill's amount to another day."""
    return fact.part.operation in TRADING and not fact.entry.cut_off
