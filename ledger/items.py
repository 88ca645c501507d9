"""The first step of every query: the items that a format reads, each with its rule and its party."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from odoo.tools import SQL

from .books import Books, among, int_array
from .parts import Flag
from .rules import Document, Rule, RuleSet

# Rules that name the party themselves: their items need not be summed by partner.
FIXED_PARTY_MODES = ("filer", "dian", "named", "bank")
FALSE = SQL("FALSE")
TRUE = SQL("TRUE")
# An employee paid it and nothing says to whom. Its tax line follows the party that the user gives its base.
CLAIMED = SQL(
    """expense.payment_mode = 'own_account' AND expense.vendor_id IS NULL AND NOT EXISTS (
       SELECT FROM account_move_line base
        WHERE base.move_id = line.move_id AND base.expense_id = line.expense_id AND base.tax_line_id IS NULL
          AND base.l10n_co_exogena_partner_id IS NOT NULL)"""
)


def is_document(alias: str, *documents: Document) -> SQL:
    return among(f"{alias}.document", map(int, documents))


@dataclass
class Scope:
    """What one format reads of the books."""

    books: Books
    rules: RuleSet
    # Every item of these accounts is accounted for.
    accounts: set[int]
    # These give a base or a concept to the items above, and nothing else.
    basis_accounts: set[int]
    # These are read from the start of the books, with nothing left out.
    balance_accounts: set[int]
    # The format's concepts: an item's own counts only if it is one of them.
    concepts: Mapping[int, str]

    def by_rule(self, value: Callable[[Rule], int], alias: str = "line") -> SQL:
        """Return a figure of an item's rule. Indexing an array is quicker than a join."""
        values = int_array(int(value(rule)) for rule in self.rules.rules)
        return SQL("(%s::int[])[%s]", values, SQL.identifier(alias, "rule"))

    def rule_is(self, test: Callable[[Rule], bool], alias: str = "line") -> SQL:
        return SQL("%s = 1", self.by_rule(test, alias))


def lines(scope: Scope, context: SQL, only_beside_scope: bool) -> SQL:
    """Return the items in scope and those that `context` adds, with the facts of their entries."""
    books = scope.books
    expenses = books.has("account.move.line", "expense_id")
    by_vendor = expenses and not scope.balance_accounts
    expense_join = SQL("LEFT JOIN hr_expense expense ON expense.id = line.expense_id") if by_vendor else SQL()
    beside_scope = SQL(
        "line.move_id IN (SELECT move_id FROM account_move_line line WHERE %s AND %s)",
        books.posted(),
        among("line.account_id", scope.accounts),
    )
    return SQL(
        """
        SELECT line.id, line.move_id, line.account_id, line.journal_id, line.balance, line.display_type,
               line.partner_id, line.l10n_co_exogena_partner_id AS own_party,
               COALESCE(line.l10n_co_exogena_partner_id, %(vendor)s, %(partner)s) AS party,
               line.l10n_co_exogena_beneficiary_id AS beneficiary, line.l10n_co_exogena_base AS own_base,
               CASE WHEN %(own_concept)s THEN line.l10n_co_exogena_concept_id END AS concept,
               line.l10n_co_exogena_non_deductible AS non_deductible, line.l10n_co_exogena_left_out AS left_out,
               line.tax_line_id AS tax_id, COALESCE(line.group_tax_id, line.tax_line_id) AS base_tax_id,
               line.tax_repartition_line_id, line.deductible_amount, line.price_total, line.price_subtotal,
               line.analytic_distribution, %(expense)s AS expense_id, %(claimed)s AS claimed,
               %(reverses)s AS reverses, %(document)s AS document,
               %(document)s * 2 + (%(is_credit)s)::int + 1 AS kind
          FROM account_move_line line
          JOIN account_move move ON move.id = line.move_id
               %(expense_join)s
         WHERE %(posted)s AND line.balance <> 0 AND (%(read)s OR %(context)s) AND %(beside_scope)s
        """,
        vendor=SQL("expense.vendor_id" if by_vendor else "NULL"),
        partner=_partner(books),
        is_credit=_is_credit(books),
        own_concept=among("line.l10n_co_exogena_concept_id", scope.concepts),
        expense=SQL("line.expense_id" if expenses else "NULL::int"),
        claimed=CLAIMED if by_vendor else FALSE,
        reverses=_reverses(books),
        document=_document(books),
        expense_join=expense_join,
        posted=books.posted(scope.balance_accounts & scope.accounts),
        read=among("line.account_id", scope.accounts | scope.basis_accounts),
        context=context,
        beside_scope=beside_scope if only_beside_scope else TRUE,
    )


def _reverses(books: Books) -> SQL:
    return SQL("(move.reversed_entry_id IS NOT NULL AND NOT %s)", among("move.id", books.restoring_move_ids))


def _has_tills(books: Books) -> bool:
    return books.has("account.move", "reversed_pos_order_id")


def _partner(books: Books) -> SQL:
    """Return an item's partner. An entry that undoes another does not always repeat that one's."""
    cases = []
    if _has_tills(books):
        # An order invoiced after its session closed is taken out of the session's sales, which name nobody.
        cases.append(
            SQL("WHEN move.reversed_pos_order_id IS NOT NULL AND line.display_type <> 'payment_term' THEN NULL")
        )
    if books.has("account.move.line", "expense_id"):
        # Odoo posts a claim under the employee, and its reversal under the company that the employee is a contact of.
        cases.append(
            SQL(
                """WHEN move.reversed_entry_id IS NOT NULL AND line.partner_id = move.commercial_partner_id
                    AND line.partner_id <> move.partner_id AND EXISTS (
                        SELECT FROM account_move_line claim
                         WHERE claim.move_id = move.id AND claim.expense_id IS NOT NULL)
                   THEN move.partner_id"""
            )
        )
    return SQL("CASE %s ELSE line.partner_id END", SQL(" ").join(cases)) if cases else SQL("line.partner_id")


def _is_credit(books: Books) -> SQL:
    """Taking an order out of its session is no refund: each item counts on the side of the one that it undoes."""
    if not _has_tills(books):
        return SQL("line.balance < 0")
    return SQL("(line.balance < 0) <> (move.reversed_pos_order_id IS NOT NULL AND NOT %s)", _reverses(books))


def _document(books: Books) -> SQL:
    """Tell an item's kind of document. Expenses and till sessions post plain entries that are not manual."""
    entries = [SQL("WHEN FALSE THEN 0")]
    if books.has("account.move.line", "expense_id"):
        entries.append(
            SQL(
                "WHEN line.expense_id IS NOT NULL THEN CASE WHEN %s THEN %s ELSE %s END",
                _reverses(books),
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
                _is_credit(books),
                among("line.account_id", books.starting_with("1355")),
                Document.SALE.value,
                Document.SALE_REFUND.value,
            )
        )
    return SQL(
        """CASE move.move_type WHEN 'entry' THEN CASE %s ELSE %s END
                WHEN 'in_refund' THEN %s WHEN 'out_refund' THEN %s
                WHEN 'in_invoice' THEN %s WHEN 'in_receipt' THEN %s ELSE %s END""",
        SQL(" ").join(entries),
        Document.ENTRY.value,
        Document.PURCHASE_REFUND.value,
        Document.SALE_REFUND.value,
        Document.PURCHASE.value,
        Document.PURCHASE.value,
        Document.SALE.value,
    )


def exclusion(scope: Scope, more: list[tuple[str, SQL]]) -> SQL:
    """Return why `line` is left out whatever its rule says, or NULL."""
    books = scope.books
    if scope.accounts <= scope.balance_accounts:
        return SQL("NULL::text")
    marked = SQL(
        "line.left_out OR %s OR %s",
        among("line.move_id", books.left_out_move_ids),
        among("line.journal_id", books.left_out_journal_ids),
    )
    reasons = [
        ("opening", among("line.move_id", books.opening_move_ids)),
        ("closing", among("line.move_id", books.closing_move_ids)),
        ("marked", marked),
        *more,
    ]
    return SQL(
        "CASE WHEN %s THEN NULL %s END",
        among("line.account_id", scope.balance_accounts & scope.accounts),
        SQL(" ").join(SQL("WHEN %s THEN %s", condition, reason) for reason, condition in reasons),
    )


def items(scope: Scope, source: SQL, *, role: SQL, excluded: SQL, flags: SQL) -> SQL:
    """Return the lines of `source` with their rule, and the given expressions over them."""
    read = scope.accounts | scope.basis_accounts
    accounts = SQL(", ").join(SQL("(%s, %s::int[])", id_, int_array(scope.rules.choices(id_))) for id_ in sorted(read))
    return SQL(
        """
        SELECT line.id, line.move_id, line.account_id, line.balance, line.partner_id, line.rule, line.concept,
               line.document, line.display_type, line.tax_id, line.base_tax_id, line.tax_repartition_line_id,
               line.expense_id, line.deductible_amount, line.price_total, line.price_subtotal, line.own_base,
               line.beneficiary, line.analytic_distribution, line.reverses,
               %(in_scope)s AS in_scope, %(role)s AS role, %(excluded)s AS excluded,
               CASE WHEN line.own_party IS NOT NULL THEN line.own_party
                    WHEN %(fixed_party)s THEN NULL
                    WHEN %(by_beneficiary)s THEN COALESCE(line.beneficiary, line.party)
                    ELSE line.party END AS party,
               CASE WHEN %(by_bank)s THEN line.journal_id END AS second,
               %(own_party)s | %(own_concept)s | %(employee)s | %(flags)s AS flags
          FROM (SELECT line.*, %(choice)s AS rule
                  FROM (%(source)s) line
                  LEFT JOIN (VALUES %(accounts)s) account (id, choices) ON account.id = line.account_id
                OFFSET 0) line  -- OFFSET keeps the rule from being worked out anew at each use
        """,
        in_scope=among("line.account_id", scope.accounts),
        role=role,
        excluded=excluded,
        fixed_party=scope.rule_is(lambda rule: rule.party_mode in FIXED_PARTY_MODES),
        by_beneficiary=scope.rule_is(lambda rule: rule.party_mode == "beneficiary"),
        by_bank=scope.rule_is(lambda rule: rule.party_mode == "bank"),
        own_party=Flag.OWN_PARTY.when(SQL("line.own_party IS NOT NULL")),
        own_concept=Flag.OWN_CONCEPT.when(SQL("line.concept IS NOT NULL")),
        employee=Flag.EMPLOYEE.when(SQL("line.claimed AND line.own_party IS NULL")),
        flags=flags,
        choice=scope.rules.choice_sql(),
        source=source,
        accounts=accounts,
    )
