"""The reading's first steps: the items of the entries that need reading, and what each entry holds as a whole.

An item's `amount` is its balance, turned round in a reversal or a credit note. So those read as what they undo.
"""

from collections.abc import Sequence

from odoo.tools import SQL

from .. import documents
from ..books import Books, among
from ..chart import OUTSIDE, Kind
from ..taxes import SUBJECT_KINDS, Subject
from . import reconciled
from .operations import BY_DOCUMENT, CHOICES
from .words import lookup, numbers, sql


def joins(books: Books) -> SQL:
    """Return the joins that give `line` the facts of its account, as `account`, and of its tax, as `posting`."""
    taxes = books.taxes
    ids = list(books.accounts)
    return SQL(
        """
        LEFT JOIN unnest(%s, %s, %s, %s) account (id, kind, subject, use) ON account.id = line.account_id
        LEFT JOIN unnest(%s, %s, %s, %s) posting (id, subject, use, transition_id)
               ON posting.id = line.tax_repartition_line_id
        """,
        numbers(ids),
        numbers(books.kinds[id_] for id_ in ids),
        numbers(taxes.account_subjects[id_] for id_ in ids),
        numbers(taxes.account_uses[id_] for id_ in ids),
        numbers(taxes.postings),
        numbers(taxes.subjects.get(id_, Subject.NONE) for id_ in taxes.postings),
        numbers(posting.use for posting in taxes.postings.values()),
        numbers(posting.transition_account_id for posting in taxes.postings.values()),
    )


# VAT on a spending account is part of the cost, even if its tax has been given an account since.
SUBJECT = sql(
    """CASE WHEN posting.id IS NULL THEN COALESCE(account.subject, $Subject.NONE)
            WHEN posting.subject IN ($Subject.VAT, $Subject.CONSUMPTION_TAX) AND account.kind IN ($SPENDING)
            THEN $Subject.NONE ELSE posting.subject END"""
)


def by_document(books: Books) -> SQL:
    """Return the operation that an item's document gives it. Most items of invoices and bills need no more."""
    return sql(
        """CASE WHEN line.display_type = 'cogs' THEN @STOCK_USE
                WHEN posting.transition_id = line.account_id AND move.tax_cash_basis_origin_move_id IS NULL
                THEN @NOT_DUE
                WHEN %(late)s AND %(document)s IN ($Document.PURCHASE, $Document.PURCHASE_REFUND) THEN @EARLIER_RETURN
                ELSE %(plain)s END""",
        late=among("line.move_id", books.late_refund_move_ids),
        document=documents.document(books),
        plain=lookup(documents.document(books), BY_DOCUMENT),
    )


def entries_to_read(books: Books) -> list[int]:
    def find() -> list[int]:
        found, wanted = _entries_to_read(books), books.wanted_move_ids
        return sorted(found if wanted is None else found & wanted)

    return books.remember("entries to read", find)


def _entries_to_read(books: Books) -> set[int]:
    """Return the entries that are no plain payment, and the invoices and bills that say more than their type."""
    totals = books.period_totals
    whole = {books.taxes.postings[id_].tax_id for id_ in books.taxes.postings_of(Subject.SELF_SUFFERED)}
    outside, vat = set(books.of_kind(*OUTSIDE)), set(books.of_kind(Kind.VAT))
    query = SQL(
        """
        SELECT id FROM account_move move
         WHERE move_type = 'entry' AND origin_payment_id IS NULL AND state = 'posted' AND %(in_period)s
         UNION ALL
        SELECT id FROM account_move move
         WHERE move_type = 'out_refund' AND state = 'posted' AND %(in_period)s AND EXISTS (
               SELECT FROM account_move_line line WHERE line.move_id = move.id AND %(write_off)s OFFSET 0)
         UNION ALL
        SELECT line.move_id FROM account_move_line line
         WHERE %(posted)s AND (%(in_payments)s AND line.payment_id IS NOT NULL OR %(vat)s AND line.tax_line_id IS NULL
                               OR %(self_withheld)s AND NOT COALESCE(%(whole)s, FALSE))
        """,
        posted=books.posted(),
        in_period=books.dated("move"),
        write_off=among("line.account_id", totals.keys() & books.write_off_ids),
        in_payments=among("line.account_id", (id_ for id_ in totals.keys() - outside if totals[id_].has_payments)),
        vat=among("line.account_id", (id_ for id_ in totals.keys() & vat if totals[id_].has_invoice_lines)),
        self_withheld=among("line.account_id", totals.keys() & books.of_kind(Kind.SELF_WITHHELD)),
        whole=among("line.tax_line_id", whole),
    )
    found = (id_ for (id_,) in books.fetch(query))
    return {*found, *books.chosen, *(each.move_id for each in reconciled.earlier_returns(books))}


def _choices() -> SQL:
    whens = (
        SQL("WHEN %s THEN CASE WHEN kind = ANY(%s) THEN %s END", key, numbers(kinds), operation.value)
        for key, (operation, kinds) in CHOICES.items()
    )
    return SQL("CASE choice %s END", SQL(" ").join(whens))


def _posted(books: Books, move_ids: Sequence[int]) -> SQL:
    expenses = documents.has_expenses(books)
    return sql(
        """
        posted AS MATERIALIZED (
            SELECT line.id, line.move_id, line.account_id, line.journal_id, line.date, line.balance, line.partner_id,
                   COALESCE(line.l10n_co_exogena_partner_id, %(vendor)s, %(partner)s) AS party,
                   line.tax_line_id AS tax_id, COALESCE(posting.use, $Use.UNTOLD) AS tax_use, account.use,
                   %(subject)s AS subject, COALESCE(%(subject_kind)s, account.kind, $OTHER) AS kind,
                   %(document)s AS document, %(by_document)s AS by_document,
                   CASE WHEN %(is_turned)s THEN -1 ELSE 1 END AS turn,
                   move.reversed_entry_id AS undone_id, move.l10n_co_exogena_operation AS choice,
                   move.tax_cash_basis_origin_move_id IS NOT NULL AS is_cash_basis,
                   line.amount_currency = 0 AND line.currency_id <> line.company_currency_id AS is_restated,
                   line.l10n_co_exogena_left_out IS TRUE AS left_out, line.l10n_co_exogena_concept_id AS concept,
                   line.l10n_co_exogena_non_deductible IS TRUE AS non_deductible
              FROM account_move_line line JOIN account_move move ON move.id = line.move_id %(joins)s %(expense_join)s
             WHERE %(posted)s AND line.balance <> 0 AND %(to_read)s AND %(entries)s)
        """,
        vendor=SQL("expense.vendor_id" if expenses else "NULL"),
        expense_join=SQL("LEFT JOIN hr_expense expense ON expense.id = line.expense_id" if expenses else ""),
        partner=documents.partner(books),
        subject=SUBJECT,
        subject_kind=lookup(SUBJECT, SUBJECT_KINDS),
        document=documents.document(books),
        by_document=by_document(books),
        is_turned=documents.is_turned(books),
        joins=joins(books),
        posted=books.posted(),
        to_read=among("line.move_id", move_ids),
        entries=among("move.id", move_ids),
    )


def _legs(books: Books) -> SQL:
    """Net the lines that cancel out. Taxes do not where the entry holds a base: one may be due and the other paid."""
    return sql(
        """
        leg AS MATERIALIZED (
            SELECT id, move_id, account_id, journal_id, date, partner_id, tax_id, tax_use, subject, kind, document,
                   by_document, turn, undone_id, choice, is_cash_basis, is_restated, left_out, balance * turn AS amount,
                   CASE WHEN choice = 'vat_to_cost' THEN $Use.INPUT ELSE use END AS use,
                   CASE WHEN party IS NULL AND kind IN ($RECEIVABLE, $PAYABLE) THEN %(matched)s ELSE party END AS party,
                   CASE WHEN %(opening)s THEN @OPENING WHEN %(closing)s THEN @CLOSING
                        WHEN by_document IN (@STOCK_USE, @NOT_DUE) THEN by_document
                        WHEN cancels AND (kind NOT IN ($TAXES) OR NOT bool_or(
                             NOT cancels AND kind IN ($SPENDING, $INCOMES)) OVER (PARTITION BY move_id)) THEN @CANCELLED
                        ELSE %(chosen)s END AS settled
              FROM (SELECT *, document = $Document.ENTRY AND 0 = sum(balance) OVER (
                           PARTITION BY move_id, account_id, party, tax_id, concept, non_deductible) AS cancels
                      FROM posted
                     WHERE move_id IN (SELECT move_id FROM posted WHERE kind NOT IN ($OUTSIDES))) posted)
        """,
        matched=reconciled.sole_party("posted"),
        opening=among("move_id", books.opening_move_ids),
        closing=among("move_id", books.closing_move_ids),
        chosen=_choices(),
    )


def _entry(books: Books) -> SQL:
    return sql(
        """
        entry AS MATERIALIZED (
            SELECT move_id,
                   bool_or(kind = $CAPITAL AND amount < 0)
                       AND NOT bool_or(kind IN ($COSTS, $INCOMES) OR choice IS NOT NULL)
                       AND (sum(amount) FILTER (WHERE kind = $CAPITAL) < 0 OR bool_or(kind IN ($ASSETS) AND amount > 0))
                       AS is_contribution,
                   bool_or(kind = $ASSET AND amount < 0) AND NOT bool_or(choice IS NOT NULL) AND bool_or(
                       kind IN ($DISPOSAL_GAIN, $DISPOSAL_LOSS) OR kind = $WEAR AND amount > 0)
                       AND (bool_or(kind IN ($INCOMES)) OR NOT bool_or(kind = $PAYABLE AND amount > 0)) AS is_disposal,
                   NOT bool_or(kind IN ($OUTSIDES) OR kind = $VAT AND amount > 0) AS is_internal,
                   bool_or(kind IN ($SPENDING, $WEARS) AND amount < 0 OR kind IN ($INCOMES) AND amount > 0
                           OR kind = $SELF_WITHHELD OR kind = $VAT AND use = $Use.INPUT AND amount < 0) AS may_pair,
                   bool_or(kind IN ($OUTSIDES, $WITHHELD) AND amount < 0) AS owes,
                   bool_or(kind IN ($OUTSIDES, $WITHHELD) AND amount > 0) AS is_owed,
                   bool_or(kind IN ($CASH, $RECEIVABLE) AND amount < 0) AS refunds,
                   bool_or(kind IN ($CASH, $DEBT) AND amount > 0) AS collects,
                   min(party) FILTER (WHERE kind IN ($CASH, $DEBT) AND amount > 0 AND NOT %(is_bank)s) AS collects_from,
                   -- An accrual that is undone in the next year is no return.
                   bool_or(%(on_account)s AND amount < 0) AND %(undoes_earlier)s AS returns_earlier,
                   bool_or(kind = $PAYABLE AND amount > 0) AS charges_supplier,
                   bool_or(kind = $RECEIVABLE AND amount < 0) AND NOT bool_or(
                       kind IN ($CASH, $PAYABLE, $DEBT, $WITHHELD) AND amount < 0
                       OR kind = $VAT AND amount > 0 AND use <> $Use.OUTPUT) AS only_clears_customers,
                   bool_or(kind IN ($INCOMES) AND amount < 0) AS earns,
                   bool_or(kind = $INVESTMENT AND amount < 0) AS divests,
                   bool_or(kind = $CASH) AS has_cash, bool_or(is_restated) AS restates,
                   bool_and(settled IS NULL AND CASE WHEN amount < 0 THEN kind IN ($SPENDING) ELSE
                            kind = $VAT AND subject = $Subject.VAT AND use = $Use.INPUT END) AS recovers_vat,
                   bool_and(kind IN ($VAT, $SUFFERED) OR abs(amount) < 1000) AS is_all_vat,
                   COALESCE(sum(amount) FILTER (WHERE kind IN ($CASH, $SUFFERED, $EXPENSE) AND amount > 0), 0)
                       AS cash_in,
                   COALESCE(-sum(amount) FILTER (WHERE kind IN ($CASH, $SUFFERED) AND amount < 0), 0) AS cash_out
              FROM leg WHERE settled IS DISTINCT FROM @CANCELLED GROUP BY move_id)
        """,
        is_bank=among("leg.party", filter(None, books.bank_contacts.values())),
        on_account=among(
            "account_id", (id_ for id_, each in books.accounts.items() if each.type == "liability_payable")
        ),
        undoes_earlier=among("move_id", books.late_refund_move_ids),
    )


def steps(books: Books, move_ids: Sequence[int]) -> list[SQL]:
    return [_posted(books, move_ids), _legs(books), _entry(books)]
