"""Entries as `reading` takes them, with what Odoo links them to."""

from bisect import bisect_left
from collections.abc import Collection, Iterable
from datetime import date
from decimal import Decimal
from functools import cache, partial
from itertools import accumulate

from odoo.tools import SQL

from ..reading import chart
from ..reading.chart import Kind
from ..reading.entry import NOTHING_CHOSEN, Choices, Company, CutOff, Entry, Line
from ..reading.operations import Document, Operation
from ..reading.sharing import ZERO
from ..reading.taxes import Subject, Use
from . import documents, matches, past_taxes
from .books import Books, among
from .verdicts import Verdicts

# The items that an entry reclassifies: `l10n_co_exogena_reclassified_ids`.
NAMED = SQL.identifier("l10n_co_exogena_reclassified_item")
SUBJECTS, USES, DOCUMENTS, OPERATIONS = map(tuple, (Subject, Use, Document, Operation))


def company(books: Books) -> Company:
    return books.helper("company", _company)


def _company(books: Books) -> Company:
    @cache
    def suppliers(account_id: int) -> set[int]:
        query = """SELECT DISTINCT partner_id FROM account_move_line line
                    WHERE %s AND account_id = %s AND date <= %s AND balance > 0 AND display_type <> 'cogs'"""
        return {id_ for (id_,) in books.fetch(SQL(query, books.owned, account_id, books.date_to))}

    @cache
    def balances(account_id: int) -> tuple[list[date], list[Decimal]]:
        query = "SELECT date, sum(balance)::text FROM account_move_line line WHERE %s AND account_id = %s GROUP BY 1"
        days = sorted(books.fetch(SQL(query, books.owned, account_id)))
        return [day for day, _ in days], list(accumulate((Decimal(size) for _, size in days), initial=ZERO))

    return Company(
        accounts=books.accounts,
        taxes=books.taxes,
        has_supplied=lambda party, account_id: party in suppliers(account_id),
        balance_before=lambda account_id, day: balances(account_id)[1][bisect_left(balances(account_id)[0], day)],
        withheld=cache(partial(past_taxes.withheld, books)),
        withheld_by_month=cache(partial(past_taxes.withheld_by_month, books)),
        vat_by_supplier=cache(partial(past_taxes.vat_by_supplier, books)),
        filer_id=books.own_partner_ids[0],
        exchange_account_ids=books.roles["exchange_loss"] | books.roles["exchange_gain"],
        exchange_journal_ids=books.exchange_journal_ids,
        stock_journal_ids=books.stock_journal_ids,
        journal_banks=books.bank_contacts,
        account_banks=books.account_banks,
        dian_ids=frozenset(books.dian_ids),
    )


def _lines(books: Books, condition: SQL) -> dict[int, list[Line]]:
    query = SQL(
        """
        SELECT line.move_id, line.id, line.balance::text, line.account_id, line.partner_id, %(party)s,
               COALESCE((SELECT COALESCE(vat, name) FROM res_partner WHERE id = %(party)s), ''),
               line.l10n_co_exogena_partner_id, line.l10n_co_exogena_concept_id,
               line.l10n_co_exogena_non_deductible IS TRUE, line.l10n_co_exogena_left_out IS TRUE,
               %(subject)s, line.tax_line_id, COALESCE(posting.use, 0), COALESCE(line.group_tax_id, line.tax_line_id),
               (SELECT array_agg(account_tax_id ORDER BY account_tax_id) FROM account_move_line_account_tax_rel
                 WHERE account_move_line_id = line.id AND line.tax_line_id IS NULL),
               %(document)s, %(by_document)s, line.amount_currency = 0 AND line.currency_id <> line.company_currency_id
          FROM account_move_line line JOIN account_move move ON move.id = line.move_id %(joins)s
         WHERE %(condition)s AND %(owned)s AND line.balance <> 0
        """,
        party=documents.reported_party(books),
        subject=documents.subject(books),
        document=documents.document(books),
        by_document=documents.by_document(books),
        joins=documents.joins(books),
        condition=condition,
        owned=books.owned,
    )
    found: dict[int, list[Line]] = {}
    verdicts = Verdicts.of(books)
    for entry_id, id_, balance, account_id, partner, party, name, *rest in books.fetch(query):
        subject, tax_id, use, base_tax_id, tax_ids, document, by_document, is_restated = rest[4:]
        choices = Choices(*rest[:4]) if any(rest[:4]) else NOTHING_CHOSEN
        taxes = SUBJECTS[subject], tax_id, USES[use], base_tax_id, tuple(tax_ids or ())
        verdict = verdicts.on(id_, account_id)
        whose = account_id, partner, choices.party or (verdict and verdict.party) or party, name, choices
        what = DOCUMENTS[document], OPERATIONS[by_document], is_restated, verdict
        line = Line(id_, Decimal(balance), *whose, *taxes, *what)
        found.setdefault(entry_id, []).append(line)
    return found


def entries(books: Books, entry_ids: Collection[int], item_ids: Collection[int] | None = None) -> list[Entry]:
    """Return some posted entries. With `item_ids`, they have those lines alone, and nothing that they are linked to."""
    lines = _lines(books, among("line.move_id", entry_ids) if item_ids is None else among("line.id", item_ids))
    query = SQL(
        """SELECT id, date, journal_id, %s, l10n_co_exogena_left_out IS TRUE, tax_cash_basis_origin_move_id IS NOT NULL
             FROM account_move move WHERE %s""",
        documents.is_turned(books),
        among("move.id", lines),
    )
    whole = dict.fromkeys(books.closing_move_ids, Operation.CLOSING)
    whole |= dict.fromkeys(books.opening_move_ids, Operation.OPENING)
    found = {}
    for id_, day, journal_id, is_turned, is_left_out, is_cash_basis in books.fetch(query):
        is_out = is_left_out or journal_id in books.left_out_journal_ids
        turn, choice = -1 if is_turned else 1, books.chosen.get(id_)
        found[id_] = Entry(id_, day, lines[id_], journal_id, turn, choice, whole.get(id_), is_out, is_cash_basis)
    if found and item_ids is None:
        _add_reversals(books, found)
        _add_reclassified(books, found)
        _add_matches(books, found)
    return list(found.values())


def _add_reversals(books: Books, found: dict[int, Entry]) -> None:
    query = SQL(
        """
        WITH RECURSIVE chain (id, original_id) AS (
            SELECT id, reversed_entry_id FROM account_move move WHERE reversed_entry_id IS NOT NULL AND %(own)s
             UNION
            SELECT chain.id, reversed_entry_id FROM chain JOIN account_move move ON move.id = original_id)
        SELECT chain.id, original.date,
               ARRAY(SELECT DISTINCT account_id FROM account_move_line
                      WHERE move_id = original.id AND original.move_type = 'out_invoice')
          FROM chain JOIN account_move original ON original.id = original_id WHERE original.reversed_entry_id IS NULL
        """,
        own=among("move.id", found),
    )
    for id_, day, account_ids in books.fetch(query):
        found[id_].original_day, found[id_].invoice_accounts = day, account_ids
    reversed_ = "SELECT reversed_entry_id FROM account_move move WHERE %s AND state = 'posted' AND date <= %s"
    for (id_,) in books.fetch(SQL(reversed_, among("move.reversed_entry_id", found), books.date_to)):
        found[id_].is_reversed = True
    for id_ in found.keys() & books.late_refund_move_ids:
        found[id_].undoes_earlier_year = True


def _add_reclassified(books: Books, found: dict[int, Entry]) -> None:
    named = "SELECT entry_id, array_agg(item_id) FROM %s named WHERE %s GROUP BY 1"
    for id_, item_ids in books.fetch(SQL(named, NAMED, among("named.entry_id", found))):
        found[id_].named_ids = item_ids
    cut_offs = SQL(
        """
        SELECT own.move_id, min(bill.date), min(first.date)
          FROM adjusting_entries__account_move own JOIN account_move bill ON bill.id = own.adjusting_entry_move_id,
               LATERAL (SELECT min(made.date) AS date
                          FROM adjusting_entries__account_move link JOIN account_move made ON made.id = link.move_id
                         WHERE link.adjusting_entry_move_id = bill.id AND made.reversed_entry_id IS NULL) first
         WHERE %s GROUP BY 1
        """,
        among("own.move_id", found),
    )
    for id_, bill_day, first_day in books.fetch(cut_offs):
        found[id_].cut_off = CutOff(bill_day.year, (first_day or bill_day).year)
    labels = SQL(
        """SELECT move_id, min(ref), string_agg(COALESCE(name, ''), ' ') FROM account_move_line line
            WHERE %s AND %s AND balance < 0 AND ref IS NOT NULL GROUP BY 1""",
        among("line.move_id", found),
        among("line.account_id", books.of_kind(Kind.STOCK, Kind.PREPAID)),
    )
    for id_, reference, text in books.fetch(labels):
        found[id_].reference, found[id_].labels = reference, text


def _may_need_matches(entry: Entry, own: Company) -> Iterable[int]:
    """A customer's or a supplier's line needs them when it names nobody, or may have a withholding beside it."""
    withholds = any(own.kind_of(line) in (Kind.WITHHELD, Kind.SUFFERED) for line in entry.lines)
    return (line.id for line in entry.lines if (withholds or not line.party) and own.kind_of(line) in chart.TRADE)


def _add_matches(books: Books, found: dict[int, Entry]) -> None:
    own = company(books)
    by_item = matches.of_items(books, [id_ for entry in found.values() for id_ in _may_need_matches(entry, own)])
    for entry in found.values():
        entry.matches = by_item
    exchange = "SELECT exchange_move_id FROM account_partial_reconcile match WHERE %s"
    for (id_,) in books.fetch(SQL(exchange, among("match.exchange_move_id", found))):
        found[id_].is_exchange = True
    for each in matches.earlier_returns(books):
        if each.move_id in found:
            entry = found[each.move_id]
            entry.earlier_shares = {**entry.earlier_shares, each.partner_id or None: each.fraction}
