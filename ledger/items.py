"""The first step of every query: the items that a format reads, each with its rule and its party."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from odoo.tools import SQL

from ..reading import chart
from ..reading.chart import Kind
from ..reading.natures import Verdict
from ..reading.operations import MEANINGS, Document, Operation, PartySource
from . import choosing, documents
from .books import NATURE_SHIFT, Books, among, int_array, numbers, real
from .parts import OPERATION_SHIFT, VERDICT_SHIFT, Flag
from .rules import Rule, RuleSet
from .stored_parts import StoredParts
from .trace import PART_SHIFT
from .whole_entries import Inference

# Rules that name the party themselves: their items need not be summed by partner.
FIXED_PARTY_MODES = ("filer", "dian", "named", "bank")
TRADE = (Operation.PURCHASE, Operation.PURCHASE_RETURN, Operation.SALE, Operation.SALE_RETURN)
FALSE = SQL("FALSE")
TRUE = SQL("TRUE")
# An employee paid it and nothing says to whom. Its tax line follows the party that the user gives its base.
CLAIMED = SQL(
    """expense.payment_mode = 'own_account' AND expense.vendor_id IS NULL AND NOT EXISTS (
       SELECT FROM account_move_line base
        WHERE base.move_id = line.move_id AND base.expense_id = line.expense_id AND base.tax_line_id IS NULL
          AND base.l10n_co_exogena_partner_id IS NOT NULL)"""
)


# What the user can set on an item. It wins over what is worked out.
CHOSEN = {
    "own_party": SQL("line.l10n_co_exogena_partner_id"),
    "concept": SQL("line.l10n_co_exogena_concept_id"),
    "non_deductible": SQL("NULLIF(line.l10n_co_exogena_non_deductible, FALSE)"),
    "left_out": SQL("NULLIF(line.l10n_co_exogena_left_out, FALSE)"),
    "base": SQL("NULLIF(line.l10n_co_exogena_base, 0)"),
}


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
    # Whether it goes by what each entry is, and not by the accounts alone.
    reads_entries: bool = False
    # Parts of items that go under another third party than their own: a query of (item_id, place, amount, party).
    lent_parties: SQL | None = None
    inferences: Sequence[Inference] = ()
    # By item.
    verdicts: Mapping[int, Verdict] = field(default_factory=dict)
    # Set to read the items of these entries alone.
    entry_ids: Sequence[int] | None = None

    @property
    def parts(self) -> StoredParts:
        return StoredParts.of(self.books)

    def by_rule(self, value: Callable[[Rule], int], alias: str = "line") -> SQL:
        """Return a figure of an item's rule. Indexing an array is quicker than a join."""
        values = int_array(int(value(rule)) for rule in self.rules.rules)
        return SQL("(%s::int[])[%s]", values, SQL.identifier(alias, "rule"))

    def rule_is(self, test: Callable[[Rule], bool], alias: str = "line") -> SQL:
        return SQL("%s = 1", self.by_rule(test, alias)) if any(map(test, self.rules.rules)) else FALSE


def _as_posted(scope: Scope) -> dict[str, SQL]:
    """Return what is known of `line` before anything splits it."""
    books = scope.books
    return {
        "place": SQL("0"),
        "amount": SQL("line.balance"),
        "party": SQL("NULL::int"),
        "operation": documents.by_document(books) if scope.reads_entries else SQL("%s", Operation.PAYMENT.value),
        "document": documents.document(books),
        "subject": documents.subject(books) if scope.reads_entries else SQL("-1"),
        "source": SQL("NULL::int"),
        "verdict": SQL("NULL::int"),
        **CHOSEN,
    }


def _inferred(inferences: Sequence[Inference]) -> SQL:
    return SQL(
        "unnest(%s::int[], %s::int[], %s::int[], %s::numeric[]) inferred (item_id, own_party, concept, base)",
        *map(list, zip(*inferences, strict=True)),
    )


def _weighed(verdicts: Mapping[int, Verdict]) -> SQL:
    parties = ",".join(str(verdict.party or "NULL") for verdict in verdicts.values())
    columns = numbers(verdicts), numbers(verdict.number for verdict in verdicts.values()), f"{{{parties}}}"
    return SQL("unnest(%s, %s, %s::int[]) weighed (item_id, verdict, party)", *columns)


def _as_read(scope: Scope, has_parts: bool) -> dict[str, SQL]:
    """Return the joins that split `line` into its parts, and what is known of each part."""
    facts = _as_posted(scope)
    joins = [documents.joins(scope.books)] if scope.reads_entries else []

    def join(table: SQL, alias: str, names: Iterable[str]) -> None:
        joins.append(SQL("LEFT JOIN %s ON %s = line.id", table, SQL.identifier(alias, "item_id")))
        for name in names:
            read = SQL.identifier(alias, name)
            facts[name] = SQL("COALESCE(%s, %s)", *((facts[name], read) if name in CHOSEN else (read, facts[name])))

    if scope.verdicts:
        join(_weighed(scope.verdicts), "weighed", ("verdict", "party"))
    if has_parts and scope.reads_entries:
        unread = {"base"} if scope.verdicts else {"base", "verdict"}
        join(SQL("%s part", scope.parts.table), "part", facts.keys() - unread)
    elif has_parts and scope.lent_parties:
        join(SQL("(%s) part", scope.lent_parties), "part", ("place", "amount", "party"))
    if scope.inferences:
        join(_inferred(scope.inferences), "inferred", ("own_party", "concept", "base"))
    return {"part_joins": SQL(" ").join(joins), **{f"part_{name}": value for name, value in facts.items()}}


def _select(scope: Scope, is_own: SQL, condition: SQL, has_parts: bool = True) -> SQL:
    books = scope.books
    expenses = documents.has_expenses(books)
    by_vendor = expenses and not scope.balance_accounts
    expense_join = SQL("LEFT JOIN hr_expense expense ON expense.id = line.expense_id") if by_vendor else SQL()
    read = _as_read(scope, has_parts)
    own_document = documents.document(books)
    if not (scope.reads_entries or scope.rules.tell_documents):
        # Most balances then need nothing of their entries, and PostgreSQL drops the join.
        own_document = read["part_document"] = SQL("%s", Document.ENTRY.value)
    return SQL(
        """
        SELECT line.id + (%(part_place)s::bigint << %(shift)s) AS id, line.id AS item_id, line.move_id,
               line.account_id, line.journal_id, %(part_amount)s AS balance, line.display_type,
               line.account_id + (COALESCE(%(part_verdict)s & 127, 0) << %(nature_shift)s) AS read_account_id,
               COALESCE(%(part_verdict)s, %(accounts_verdict)s, 0) AS verdict,
               line.partner_id, %(part_own_party)s AS own_party,
               COALESCE(%(part_own_party)s, %(part_party)s, CASE WHEN %(part_source)s IS DISTINCT FROM %(bank)s
                        THEN COALESCE(%(vendor)s, %(partner)s) END) AS party,
               line.l10n_co_exogena_beneficiary_id AS beneficiary, %(part_base)s AS own_base,
               CASE WHEN %(part_concept)s = ANY(%(concepts)s) THEN %(part_concept)s END AS concept,
               %(part_concept)s AS any_concept,
               %(part_non_deductible)s AS non_deductible, %(part_left_out)s AS left_out,
               line.tax_line_id AS tax_id, COALESCE(line.group_tax_id, line.tax_line_id) AS base_tax_id,
               line.tax_repartition_line_id, NULLIF(line.deductible_amount, 100) AS deductible_amount,
               CASE WHEN line.deductible_amount < 100 THEN line.price_total - line.price_subtotal END AS taxes,
               line.analytic_distribution, %(expense)s AS expense_id, %(claimed)s AS claimed,
               %(reverses)s AS reverses, %(document)s AS document,
               %(own_document)s * 2 + (%(is_credit)s)::int + 1 AS kind,
               %(part_document)s * 2 + (%(is_credit)s)::int + 1 AS read_kind,
               %(part_operation)s AS operation, %(part_subject)s AS subject, %(part_source)s AS party_source,
               %(is_own)s AS is_own
          FROM account_move_line line
          %(join)s account_move move ON move.id = line.move_id
               %(expense_join)s %(part_joins)s
         WHERE line.balance <> 0 AND %(condition)s
        """,
        shift=PART_SHIFT,
        nature_shift=NATURE_SHIFT,
        accounts_verdict=SQL(
            "CASE WHEN line.tax_line_id IS NULL THEN account.verdict END" if scope.reads_entries else "0"
        ),
        bank=PartySource.BANK.value,
        vendor=SQL("expense.vendor_id" if by_vendor else "NULL::int"),
        partner=documents.partner(books),
        is_credit=documents.is_credit(books),
        concepts=numbers(scope.concepts),
        expense=SQL("line.expense_id" if expenses else "NULL::int"),
        claimed=CLAIMED if by_vendor else FALSE,
        reverses=books.reverses,
        document=documents.document(books),
        own_document=own_document,
        join=SQL("JOIN" if scope.reads_entries else "LEFT JOIN"),
        expense_join=expense_join,
        is_own=is_own,
        condition=condition,
        **read,
    )


def lines(scope: Scope, context: SQL, only_beside_scope: bool, with_linked: bool) -> SQL:
    """Return the items in scope and those that `context` adds, with the facts of their entries.

    `with_linked` adds those of the entries, of any date, that lend a withholding its base or its concept.
    """
    books = scope.books
    whole_history = scope.balance_accounts & scope.accounts
    wanted, to_read = books.posted(whole_history), choosing.wanted_entries(books) if scope.reads_entries else []
    # Said of the entries too, so that those of other years are not hashed.
    entries = TRUE if whole_history else books.dated("move")
    if scope.entry_ids is not None:
        wanted = SQL("%s AND %s", wanted, among("line.move_id", scope.entry_ids))
        entries = among("move.id", scope.entry_ids)
        to_read = sorted(set(to_read).intersection(scope.entry_ids))
    if only_beside_scope:
        wanted = SQL(
            "%s AND line.move_id IN (SELECT move_id FROM account_move_line line WHERE %s AND %s)",
            wanted,
            books.posted(),
            among("line.account_id", scope.accounts),
        )
    read = SQL("(%s OR %s)", among("line.account_id", scope.accounts | scope.basis_accounts), context)
    if scope.reads_entries:
        # PostgreSQL's workers cannot read a temporary table, so the entries that have no parts in it go apart.
        was_read = among("line.move_id", to_read)
        plain = SQL("%s AND %s AND %s AND NOT %s", wanted, read, entries, was_read)
        in_parts = SQL("%s AND %s AND %s AND %s", wanted, read, was_read, among("move.id", to_read))
        own = SQL(
            "(%s OFFSET 0) UNION ALL %s", _select(scope, TRUE, plain, has_parts=False), _select(scope, TRUE, in_parts)
        )
    else:
        own = _select(scope, TRUE, SQL("%s AND %s", wanted, read))
    if not with_linked:
        return own
    linked = SQL("%s AND NOT (%s) AND %s", among("line.move_id", scope.parts.linked_ids), wanted, read)
    return SQL("%s UNION ALL %s", own, _select(scope, FALSE, linked))


def _by_operation(scope: Scope) -> SQL:
    """Return why the reading leaves `line` out. A concept on the item wins, and so does a rule for depreciation."""
    reasons = [MEANINGS[operation].reason or None for operation in Operation]
    return SQL(
        """CASE WHEN line.concept IS NULL AND NOT (line.operation = %s AND %s)
                THEN (%s::text[])[line.operation + 1] END""",
        Operation.DEPRECIATION.value,
        among("line.account_id", scope.books.of_kind(*chart.ALLOWANCES, Kind.DEPRECIATION, Kind.DISPOSAL_LOSS)),
        reasons,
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
        "CASE WHEN %s THEN NULL %s ELSE %s END",
        among("line.account_id", scope.balance_accounts & scope.accounts),
        SQL(" ").join(SQL("WHEN %s THEN %s", condition, reason) for reason, condition in reasons),
        _by_operation(scope) if scope.reads_entries else SQL("NULL"),
    )


def _choices(scope: Scope) -> SQL:
    """Return rows of an account, a subject and the rules that take its items. -1 is the account's own subject."""
    rules, ids = scope.rules, scope.accounts | scope.basis_accounts
    return SQL(", ").join(
        SQL("(%s, %s, %s::int[])", id_, -1 if subject is None else int(subject), int_array(rules.choices(id_, subject)))
        for id_ in sorted(id_ for id_ in {*ids, *rules.candidates} if real(id_) in ids)
        for subject in (sorted(rules.subjects(id_)) if scope.reads_entries else [None])
    )


def items(scope: Scope, source: SQL, *, role: SQL, excluded: SQL, flags: SQL) -> SQL:
    """Return the lines of `source` with their rule, and the given expressions over them."""
    of_bank = SQL("line.party_source = %s AND line.party IS NULL", PartySource.BANK.value)
    common = [
        Flag.OWN_PARTY.when(SQL("line.own_party IS NOT NULL")),
        Flag.OWN_CONCEPT.when(SQL("line.concept IS NOT NULL")),
        Flag.EMPLOYEE.when(SQL("line.claimed AND line.own_party IS NULL")),
        Flag.OF_BANK.when(of_bank),
        Flag.NEEDS_PARTY.when(SQL("line.party_source = %s", PartySource.NEEDED.value)),
        Flag.READ.when(SQL("line.party_source IS NOT NULL")),
        Flag.TO_CONSUMERS.when(SQL("line.party_source = %s", PartySource.CONSUMERS.value)),
        Flag.MINOR.when(SQL("line.party_source = %s", PartySource.MINOR.value)),
        Flag.OWN_USE.when(SQL("line.party_source = %s", PartySource.FILER.value)),
        SQL("(line.verdict::bigint << %s)", VERDICT_SHIFT),
        # A purchase and its return are one sum: nothing after this tells them apart.
        SQL(
            "CASE WHEN %s THEN 0 ELSE line.operation::bigint << %s END", among("line.operation", TRADE), OPERATION_SHIFT
        ),
    ]
    return SQL(
        """
        -- What the next steps filter by comes first, where it is quickest to reach.
        SELECT %(role)s AS role, line.is_own AND %(in_scope)s AS in_scope, line.tax_id, line.base_tax_id,
               line.operation, line.deductible_amount, %(excluded)s AS excluded, line.display_type,
               line.id, line.item_id, line.move_id, line.account_id, line.balance, line.partner_id, line.rule,
               line.concept, line.document, line.tax_repartition_line_id, line.expense_id, line.taxes,
               line.own_base, line.beneficiary, line.analytic_distribution, line.reverses,
               CASE WHEN line.own_party IS NOT NULL THEN line.own_party
                    WHEN %(fixed_party)s THEN NULL
                    WHEN %(by_beneficiary)s THEN COALESCE(line.beneficiary, line.party)
                    ELSE line.party END AS party,
               CASE WHEN %(by_bank)s OR %(of_bank)s THEN line.journal_id
                    WHEN %(unknown_tax)s THEN line.tax_id END AS second,
               %(flags)s AS flags
          FROM (SELECT line.*, %(choice)s AS rule
                  FROM (%(source)s) line
                  LEFT JOIN (VALUES %(accounts)s) account (id, subject, choices)
                         ON account.id = line.read_account_id AND account.subject = line.subject
                OFFSET 0) line  -- OFFSET keeps the rule from being worked out anew at each use
        """,
        in_scope=among("line.account_id", scope.accounts),
        role=role,
        excluded=excluded,
        fixed_party=scope.rule_is(lambda rule: rule.party_mode in FIXED_PARTY_MODES),
        by_beneficiary=scope.rule_is(lambda rule: rule.party_mode == "beneficiary"),
        by_bank=scope.rule_is(lambda rule: rule.party_mode == "bank"),
        of_bank=of_bank,
        unknown_tax=scope.rule_is(lambda rule: rule.reason == "untold_tax"),
        flags=SQL(" | ").join([*common, flags]),
        choice=scope.rules.choice_sql(),
        source=source,
        accounts=_choices(scope),
    )
