"""What an item's own document says of it. Each function gives an expression over `line` and `move`."""

from odoo.tools import SQL

from ..reading.chart import Kind
from ..reading.operations import BY_DOCUMENT, Document, Operation
from ..reading.taxes import Place
from .books import Books, among, numbers


def is_document(alias: str, *documents: Document) -> SQL:
    return among(f"{alias}.document", map(int, documents))


def has_expenses(books: Books) -> bool:
    return books.has("account.move.line", "expense_id")


def is_turned(books: Books) -> SQL:
    return SQL("(move.move_type IN ('in_refund', 'out_refund') OR move.move_type = 'entry' AND %s)", books.reverses)


def reported_party(books: Books) -> SQL:
    vendor = SQL("(SELECT vendor_id FROM hr_expense WHERE id = line.expense_id)" if has_expenses(books) else "NULL")
    return SQL("COALESCE(line.l10n_co_exogena_partner_id, %s, %s)", vendor, partner(books))


def _has_tills(books: Books) -> bool:
    return books.has("account.move", "reversed_pos_order_id")


def partner(books: Books) -> SQL:
    """Return an item's partner. An entry that undoes another does not always repeat that one's."""
    cases = []
    if _has_tills(books):
        # An order invoiced after its session closed is taken out of the session's sales, which name nobody.
        cases.append(
            SQL("WHEN move.reversed_pos_order_id IS NOT NULL AND line.display_type <> 'payment_term' THEN NULL")
        )
    if has_expenses(books):
        # Once a claim is reversed, Odoo puts it under the company that the employee is a contact of.
        cases.append(
            SQL(
                """WHEN line.partner_id = move.commercial_partner_id
                    AND line.partner_id <> move.partner_id AND EXISTS (
                        SELECT FROM account_move_line claim
                         WHERE claim.move_id = move.id AND claim.expense_id IS NOT NULL)
                   THEN move.partner_id"""
            )
        )
    return SQL("CASE %s ELSE line.partner_id END", SQL(" ").join(cases)) if cases else SQL("line.partner_id")


def is_credit(books: Books) -> SQL:
    """Taking an order out of its session is no refund: each item counts on the side of the one that it undoes."""
    if not _has_tills(books):
        return SQL("line.balance < 0")
    return SQL("(line.balance < 0) <> (move.reversed_pos_order_id IS NOT NULL AND NOT %s)", books.reverses)


def document(books: Books) -> SQL:
    """Tell an item's kind of document. Expenses and till sessions post plain entries that are not manual."""
    entries = [SQL("WHEN FALSE THEN 0")]
    if has_expenses(books):
        entries.append(
            SQL(
                "WHEN line.expense_id IS NOT NULL THEN CASE WHEN %s THEN %s ELSE %s END",
                books.reverses,
                Document.PURCHASE_REFUND.value,
                Document.PURCHASE.value,
            )
        )
    if _has_tills(books):
        # A withholding is the one debit of a till sale that a rule takes.
        entries.append(
            SQL(
                """WHEN move.id IN (SELECT move_id FROM pos_session WHERE move_id IS NOT NULL)
                     OR move.reversed_pos_order_id IS NOT NULL
                   THEN CASE WHEN (%s) <> (%s) THEN %s ELSE %s END""",
                is_credit(books),
                among("line.account_id", books.of_kind(Kind.SUFFERED)),
                Document.SALE.value,
                Document.SALE_REFUND.value,
            )
        )
    return SQL(
        """CASE move.move_type WHEN 'in_invoice' THEN %s WHEN 'out_invoice' THEN %s
                WHEN 'entry' THEN CASE %s ELSE %s END
                WHEN 'in_refund' THEN %s WHEN 'out_refund' THEN %s WHEN 'in_receipt' THEN %s ELSE %s END""",
        Document.PURCHASE.value,
        Document.SALE.value,
        SQL(" ").join(entries),
        Document.ENTRY.value,
        Document.PURCHASE_REFUND.value,
        Document.SALE_REFUND.value,
        Document.PURCHASE.value,
        Document.SALE.value,
    )


def _places(books: Books) -> list[Place]:
    return sorted(set(books.taxes.places.values()))


def joins(books: Books) -> SQL:
    """Return the joins that give `line` the facts of its account, as `account`, and of its tax, as `posting`."""
    taxes, places = books.taxes, _places(books)
    return SQL(
        """
        LEFT JOIN unnest(%s, %s, %s, %s) account (id, subject, place, verdict) ON account.id = line.account_id
        LEFT JOIN unnest(%s, %s) WITH ORDINALITY posting (id, use, number) ON posting.id = line.tax_repartition_line_id
        """,
        numbers(books.accounts),
        numbers(taxes.account_subjects[id_] for id_ in books.accounts),
        numbers(places.index(taxes.places[id_]) for id_ in books.accounts),
        numbers(account.verdict.number for account in books.accounts.values()),
        numbers(taxes.postings),
        numbers(posting.use for posting in taxes.postings.values()),
    )


def subject(books: Books) -> SQL:
    """Return what an item is about, given `joins`. A tax line is read by the account that it was posted to."""
    taxes, places = books.taxes, _places(books)
    table = books.remember(
        "subjects",
        lambda: numbers(taxes.subject_at(each, place) for each in taxes.postings.values() for place in places),
    )
    return SQL("COALESCE((%s)[(posting.number - 1) * %s + account.place + 1], account.subject, 0)", table, len(places))


def by_document(books: Books) -> SQL:
    """Return the operation that an item's document gives it. Most items of invoices and bills need no more."""
    waiting = tuple(sorted(books.taxes.waiting))
    return SQL(
        """CASE WHEN line.display_type = 'cogs' THEN %(stock_use)s
                WHEN %(waits)s AND move.tax_cash_basis_origin_move_id IS NULL THEN %(not_due)s
                WHEN %(late)s AND %(document)s IN %(purchases)s THEN %(earlier_return)s
                ELSE (%(operations)s)[%(document)s + 1] END""",
        stock_use=Operation.STOCK_USE.value,
        waits=SQL("(line.tax_repartition_line_id, line.account_id) IN %s", waiting) if waiting else SQL("FALSE"),
        not_due=Operation.NOT_DUE.value,
        late=among("line.move_id", books.late_refund_move_ids),
        document=document(books),
        purchases=(Document.PURCHASE.value, Document.PURCHASE_REFUND.value),
        earlier_return=Operation.EARLIER_RETURN.value,
        operations=numbers(BY_DOCUMENT[each] for each in Document),
    )
