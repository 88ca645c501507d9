"""Checks that the VAT and withholdings in a report are those of the entries, and go with a payment or a sale."""

from collections.abc import Callable, Iterator
from decimal import Decimal

from odoo.tools import SQL

from ...muisca.identity import identify
from ...muisca.problems import Cause
from ...reading import chart
from ...reading.chart import Kind
from ...reading.operations import GIVING_BACK, PAYING_TAX, Operation
from ...reading.taxes import HIGHEST_VAT, Subject
from .. import contacts, documents
from ..books import Books, among, numbers
from ..items import FIXED_PARTY_MODES
from ..parts import Placement
from ..readers import Amount
from ..readers.withheld import ON_CARDS, ON_VAT
from . import causes
from .evidence import PARTY, SET_ASIDE, Evidence, Objection, Test, reported_in

# What a column says that its amounts are, and the sign that they have in the books.
CLAIMS = {
    **dict.fromkeys(("retp", "vare"), (Subject.INCOME_TAX_WITHHELD, -1)),
    **dict.fromkeys(("comun", "ndom", "rfiva"), (Subject.VAT_WITHHELD, -1)),
    "ret": (Subject.INCOME_TAX_SUFFERED, 1),
}
WRONG = -1
# Payments to DIAN, and what has an issue of its own.
NOT_WITHHELD = SET_ASIDE | {"paid_to_dian", "offset", "withholding_transfer", "untold_tax", "no_rule"}
VAT_COLUMNS = ("vimp", "ivade", "imp", "iva")


def _claim(evidence: Evidence, placement: Placement) -> int:
    """Return the withholding that the report says an amount is: none, or WRONG for one that it distorts."""
    if placement.reason or placement.column not in CLAIMS:
        return Subject.NONE
    subject, sign = CLAIMS[placement.column]
    if placement.party_mode in FIXED_PARTY_MODES or placement.concept in evidence.under_filer:
        return WRONG
    if placement.sign != sign and placement.concept not in evidence.treatment.never_netted:
        return WRONG
    return Subject.VAT_SUFFERED if placement.concept == ON_VAT else subject


def withheld(evidence: Evidence) -> Iterator[Objection]:
    """Find the items that withhold and are not reported so, or are reported so and withhold nothing."""
    books, columns = evidence.books, evidence.reader.withholding_columns
    watched = {CLAIMS[column][0] for column in columns} | ({Subject.VAT_SUFFERED} if "ret" in columns else set())
    by_account = {id_: books.tax_subjects(id_) for id_ in evidence.reader.scope.accounts}

    def suspect_claim(account_id: int, placement: Placement) -> int | None:
        subjects = by_account[account_id]
        if placement.reason in NOT_WITHHELD or (watched.isdisjoint(subjects) and placement.column not in columns):
            return None
        is_aside = placement.reason and placement.operation in (Operation.SELF_WITHHOLDING, *PAYING_TAX)
        claim = _claim(evidence, placement)
        return None if subjects - {Subject.NONE} == {claim} or is_aside or placement.column == "reta" else claim

    found = evidence.where(lambda account_id, placement: suspect_claim(account_id, placement) is not None)
    suspects = {amount: suspect_claim(amount.account_id or 0, amount.placement) or 0 for amount in found}
    if not suspects:
        return
    query = SQL(
        """
        SELECT line.move_id, %(party)s, suspect.share
          FROM (%(suspects)s) suspect JOIN unnest(%(positions)s, %(claims)s) said (position, claim) USING (position)
          JOIN account_move_line line USING (id) %(joins)s
         WHERE said.claim <> %(subject)s AND line.id NOT IN (SELECT id FROM (%(beside)s) beside)
           AND CASE WHEN said.claim = 0 THEN %(subject)s = ANY(%(watched)s)
                    -- The user may know a tax account that the books do not show as one.
                    ELSE said.claim < 0 OR %(subject)s = ANY(%(other_taxes)s) OR NOT %(may_be_tax)s END
        """,
        party=PARTY,
        suspects=evidence.items(suspects),
        positions=numbers(amount.position for amount in suspects),
        claims=numbers(suspects.values()),
        joins=documents.joins(books),
        subject=documents.subject(books),
        beside=evidence.items(a for a in evidence.beside if not a.placement.reason and a.placement.column in CLAIMS),
        watched=numbers(watched),
        other_taxes=numbers(set(Subject) - {Subject.NONE, Subject.UNTOLD_WITHHELD, Subject.UNTOLD_SUFFERED}),
        may_be_tax=among("line.account_id", books.of_kind(Kind.DEBT, Kind.WITHHELD, Kind.SUFFERED)),
    )
    yield from evidence.objections(causes.WITHHELD_DIFFERS, query)


def _vat_without_base(evidence: Evidence, cause: Cause, sign: int, is_base: SQL) -> Iterator[Objection]:
    """Find VAT whose entry has such a base, and names nobody that the report has a figure for."""
    books, totalled = evidence.books, evidence.treatment.totalled
    reported = set(evidence.contacts(reported_in(totalled)))
    reported |= {amount.contact_id or 0 for amount in evidence.beside if not amount.placement.reason}
    query = SQL(
        """
        SELECT vat.move_id, vat.party, vat.balance
          FROM (SELECT line.move_id, %(party)s AS party, line.balance FROM account_move_line line
                 WHERE %(posted)s AND %(is_vat)s AND line.balance * %(sign)s > 0 AND NOT %(set_aside)s
                   AND %(party)s NOT IN (SELECT unnest(%(known)s)) OFFSET 0) vat
         WHERE (SELECT abs(vat.balance) < %(sign)s * sum(line.balance) FILTER (
                           WHERE %(is_base)s AND line.l10n_co_exogena_left_out IS NOT TRUE)
                       AND NOT bool_or(%(is_base)s AND (COALESCE(%(party)s, vat.party) <> vat.party OR %(is_expense)s))
                       AND NOT bool_or(%(capital)s AND line.balance < 0)  -- An opening brings VAT with no purchase.
                  FROM account_move_line line WHERE line.move_id = vat.move_id)
           AND (SELECT move_type IN %(types)s AND reversed_entry_id IS NULL FROM account_move WHERE id = vat.move_id)
        """,
        party=PARTY,
        posted=books.posted(),
        is_vat=among("line.account_id", books.taxes.accounts_of(Subject.VAT)),
        sign=sign,
        set_aside=evidence.set_aside,
        known=numbers({*filter(None, reported), *books.dian_ids}),
        is_base=is_base,
        capital=among("line.account_id", books.of_kind(Kind.CAPITAL)),
        is_expense=SQL("line.expense_id IS NOT NULL" if documents.has_expenses(books) else "FALSE"),
        types=("entry", "in_invoice", "in_receipt") if sign > 0 else ("entry", "out_invoice", "out_receipt"),
    )
    yield from evidence.objections(cause, query)


def input_vat_paid(evidence: Evidence) -> Iterator[Objection]:
    # An advance is no payment yet, and an account with no rule has its own issue.
    bases = set(evidence.books.of_kind(*chart.SPENDING)) & evidence.reader.scope.accounts
    return _vat_without_base(evidence, causes.VAT_WITHOUT_PAYMENT, 1, among("line.account_id", bases))


def output_vat_earned(evidence: Evidence) -> Iterator[Objection]:
    books = evidence.books
    bases = set(books.of_kind(*chart.INCOME)) & evidence.reader.scope.accounts
    is_base = SQL(
        "(%s OR %s AND line.invoice_date IS NOT NULL AND line.display_type = 'product')",
        among("line.account_id", bases),
        among("line.account_id", books.of_kind(*chart.ASSETS)),
    )
    return _vat_without_base(evidence, causes.VAT_WITHOUT_INCOME, -1, is_base)


def _entry_of_tax(books: Books) -> SQL:
    """Return the base and the VAT in the entry of `taxed`, and whether it pays an account off."""
    return SQL(
        """
        SELECT GREATEST(sum(debit) FILTER (WHERE is_base), sum(credit) FILTER (WHERE is_base)) AS base,
               COALESCE(sum(abs(line.balance)) FILTER (WHERE %s), 0) AS vat,
               bool_or(%s AND line.balance * taxed.amount < 0) AS pays
          FROM (SELECT *, line.tax_line_id IS NULL AND (
                          %s OR line.display_type = 'product' AND line.price_total <> line.price_subtotal) AS is_base
                  FROM account_move_line line WHERE line.move_id = taxed.move_id) line
        """,
        among("line.account_id", books.of_kind(Kind.VAT)),
        among("line.account_id", books.of_kind(Kind.RECEIVABLE, Kind.PAYABLE, Kind.DEBT)),
        among("line.account_id", books.of_kind(*chart.SPENDING, *chart.INCOME)),
    )


def _too_high(
    evidence: Evidence,
    cause: Cause,
    test: Test,
    rate: Decimal,
    has_base: SQL,
    sift: Callable[[list[Amount]], list[Amount]] = list,
) -> Iterator[Objection]:
    """Find the entries whose reported tax is above a rate. Odoo keeps a tax line's base, so most need no summing."""
    books = evidence.books

    def above_rate(share: SQL, items: SQL, condition: SQL) -> SQL:
        return SQL(
            """
            SELECT taxed.move_id, taxed.party, abs(taxed.amount)
              FROM (SELECT line.move_id, min(%(party)s) AS party, sum(%(share)s) AS amount FROM %(items)s
                       AND COALESCE(line.l10n_co_exogena_base, 0) = 0
                       AND (line.tax_line_id IS NULL OR abs(line.balance) > abs(line.tax_base_amount) * %(rate)s)
                     GROUP BY line.move_id OFFSET 0) taxed
             WHERE (SELECT base > 0 AND abs(taxed.amount) > base * %(rate)s AND %(has_base)s
                      FROM (%(entry)s) entry)
            """,
            party=PARTY,
            share=share,
            items=items,
            rate=rate,
            has_base=condition,
            entry=_entry_of_tax(books),
        )

    # Whole items first: that needs no trace, and usually leaves nothing to look at.
    account_ids = evidence.accounts(test)
    on_accounts = among("line.account_id", account_ids)
    whole = above_rate(
        SQL("abs(line.balance)"),
        SQL("account_move_line line WHERE %s AND %s", books.posted(), on_accounts),
        SQL("TRUE"),
    )
    if account_ids and (suspects := [row[0] for row in books.fetch(whole)]):
        items = books.fetch(SQL("SELECT id FROM account_move_line WHERE %s", among("move_id", suspects)))
        amounts = sift(evidence.where(test, (id_ for (id_,) in items)))
        reported = SQL(
            "account_move_line line JOIN (%s) reported USING (id) WHERE %s",
            evidence.items(amounts),
            among("line.move_id", suspects),
        )
        yield from evidence.objections(cause, above_rate(SQL("reported.share"), reported, has_base))


def vat_rate(evidence: Evidence) -> Iterator[Objection]:
    def without_imports(amounts: list[Amount]) -> list[Amount]:
        found = contacts.read_once(evidence.books, {amount.contact_id for amount in amounts if amount.contact_id})
        customs = {asked for asked, id_ in found.reported_as.items() if identify(found.by_id[id_]).abroad}
        customs.update(evidence.books.dian_ids)
        return [
            amount
            for amount in amounts
            if amount.placement.operation != Operation.IMPORT_VAT
            and not (amount.contact_id in customs and amount.placement.column == "vimp")
        ]

    is_vat = reported_in(VAT_COLUMNS)
    return _too_high(evidence, causes.VAT_TOO_HIGH, is_vat, HIGHEST_VAT, SQL("base > vat"), without_imports)


def withholding_rate(evidence: Evidence) -> Iterator[Objection]:
    def has_base(account_id: int, placement: Placement) -> object:
        return (
            is_withheld(account_id, placement)
            and placement.concept != ON_CARDS
            and placement.operation not in GIVING_BACK
        )

    is_withheld = reported_in(evidence.reader.withholding_columns)
    # A payment's fee is not the base of what is withheld from the payment.
    return _too_high(evidence, causes.WITHHOLDING_TOO_HIGH, has_base, Decimal("0.999"), SQL("NOT pays"))
