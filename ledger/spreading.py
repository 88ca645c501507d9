"""Sharing a withholding, or a tax carried as cost, among the items that caused it."""

from odoo.tools import SQL

from .books import among
from .documents import Document, is_document
from .entries.operations import Operation
from .entries.words import sql
from .fitting import best_links
from .items import Scope
from .parts import Flag, Role

INHERITED = Flag.OWN_PARTY | Flag.NON_DEDUCTIBLE | Flag.EMPLOYEE | Flag.PASSED_ON | Flag.EARLIER_YEAR
FOLLOWER_COLUMNS = SQL(
    """follower.id, follower.move_id, follower.account_id, follower.balance, follower.party, follower.rule,
       follower.concept, follower.flags, follower.role, follower.in_scope, follower.tax_id, follower.own_base,
       follower.second"""
)
# A base that is posted only to be cancelled, as with a tax on payment, is still the base.
ANCHOR_COLUMNS = SQL(
    """anchor.id AS anchor_id, anchor.move_id AS anchor_move_id, anchor.balance AS anchor_balance,
       anchor.party AS anchor_party,
       anchor.beneficiary AS anchor_beneficiary, anchor.rule AS anchor_rule, anchor.concept AS anchor_concept,
       anchor.flags AS anchor_flags, NULLIF(anchor.excluded, 'cancelled_in_entry') AS anchor_excluded"""
)


def is_follower(alias: str) -> SQL:
    return SQL(
        "(%s >= %s AND %s IS NULL)",
        SQL.identifier(alias, "role"),
        Role.WITHHOLDING.value,
        SQL.identifier(alias, "excluded"),
    )


def spread(scope: Scope, with_linked: bool) -> SQL:
    """Return a row for each follower in `item` and each of its anchors, with that anchor's share.

    A follower with no anchor keeps one row. Shares are rounded as running totals, so they add up exactly.
    """
    links = [_tax_links(scope), _manual_links(scope)]
    if any(totals.has_non_deductible_tax for totals in scope.books.period_totals.values()):
        links.append(_non_deductible_links())
    if with_linked and scope.reading.has_paid:
        links.append(_paid_links(scope))
    return SQL(
        """
        WITH link AS MATERIALIZED (%(links)s),
        -- Windows are slow, and most followers have one anchor.
        several AS MATERIALIZED (SELECT id FROM link GROUP BY id HAVING count(*) > 1)
        SELECT id, move_id, account_id, rule, role, in_scope, tax_id, own_base, balance, second, fraction,
               CASE WHEN linked AND NOT %(own_party)s THEN anchor_party ELSE party END AS party,
               COALESCE(concept, CASE WHEN linked AND anchor_excluded IS NULL
                                      THEN COALESCE(anchor_concept, moved_concept) END) AS concept,
               flags | CASE WHEN linked THEN anchor_flags & %(inherited)s ELSE 0 END AS flags,
               CASE WHEN linked THEN anchor_id END AS anchor_id,
               CASE WHEN linked THEN anchor_move_id END AS anchor_move_id,
               CASE WHEN linked THEN COALESCE(moved_rule, anchor_rule) END AS anchor_rule,
               CASE WHEN linked THEN anchor_excluded END AS anchor_excluded, anchor_balance, anchor_beneficiary,
               CASE WHEN NOT linked THEN CASE WHEN place = 1 THEN balance ELSE 0 END
                    ELSE CASE WHEN running = total THEN balance ELSE round(balance * running / total, 2) END
                       - CASE WHEN running = weight THEN 0 WHEN running - weight = total THEN balance
                              ELSE round(balance * (running - weight) / total, 2) END END AS share
          FROM (SELECT link.*,
                       -- A few pesos of rounding beside the payment to DIAN are no payment reversed.
                       COALESCE(total <> 0 AND NOT (%(settles)s AND abs(total) < abs(balance)), FALSE) AS linked
                  FROM (SELECT *, 1 AS place, weight AS running, weight AS total
                          FROM link WHERE NOT EXISTS (SELECT FROM several WHERE id = link.id)
                         UNION ALL
                        SELECT link.*, row_number() OVER ordered, sum(weight) OVER ordered,
                               sum(weight) OVER (PARTITION BY id)
                          FROM link JOIN several USING (id)
                        WINDOW ordered AS (PARTITION BY id ORDER BY anchor_id ROWS UNBOUNDED PRECEDING)) link) link
          LEFT JOIN (%(moved)s) moved (origin_id, moved_rule, moved_concept) ON origin_id = anchor_id
        """,
        own_party=Flag.OWN_PARTY.on("link"),
        inherited=INHERITED,
        settles=Flag.SETTLES.on("link"),
        links=SQL(" UNION ALL ").join(links),
        moved=_moved(scope) if with_linked else SQL("SELECT 0, 0, 0 WHERE FALSE"),
    )


def _moved(scope: Scope) -> SQL:
    """Return the rule and concept that a base has since a later entry moved it whole. What it carries goes along."""
    return SQL(
        """
        SELECT DISTINCT ON (moved.origin_id) moved.origin_id, target.rule, target.concept
          FROM (SELECT unnest(origin_ids) AS origin_id, target_id FROM %s WHERE changes_party IS NULL) moved
          JOIN item target ON target.item_id = moved.target_id
         WHERE %s AND target.excluded IS NULL AND %s
         ORDER BY moved.origin_id, target.concept NULLS FIRST, target.id
        """,
        scope.reading.pieces,
        Role.ANCHOR.of("target"),
        Operation.MOVE.of("target"),
    )


def _paid_links(scope: Scope) -> SQL:
    """Link a withholding made at payment to the lines of the invoices paid: those that bear its tax, if any do."""
    return SQL(
        """
        SELECT %(follower)s, %(anchor)s, anchor.balance * paid.weight, paid.fraction
          FROM (SELECT * FROM item WHERE %(is_follower)s AND %(at_payment)s) follower
          JOIN %(paid)s paid ON paid.item_id = follower.item_id
          LEFT JOIN item anchor
            ON anchor.move_id = paid.invoice_id AND anchor.tax_id IS NULL
           AND CASE WHEN %(in_entry)s THEN %(is_anchor)s AND anchor.excluded IS NULL
                                           AND COALESCE(anchor.partner_id, anchor.party) = paid.party
                    ELSE anchor.display_type = 'product' AND (follower.tax_id IS NULL OR COALESCE((
                         SELECT bool_or(line.id = anchor.item_id) FROM account_move_line line
                          WHERE line.move_id = anchor.move_id AND EXISTS (
                                SELECT FROM account_move_line_account_tax_rel rel
                                 WHERE rel.account_move_line_id = line.id AND rel.account_tax_id = follower.tax_id
                                OFFSET 0)), TRUE)) END
        """,
        follower=FOLLOWER_COLUMNS,
        anchor=ANCHOR_COLUMNS,
        is_follower=is_follower("item"),
        at_payment=Operation.WITHHELD_AT_PAYMENT.of("item"),
        paid=scope.reading.paid,
        in_entry=is_document("anchor", Document.ENTRY),
        is_anchor=Role.ANCHOR.of("anchor"),
    )


def _in_own_entry(scope: Scope, alias: str) -> SQL:
    """Return whether a follower looks for its anchors in its own entry."""
    if not (scope.reads_entries and scope.reading.has_paid):
        return is_follower(alias)
    paid = SQL("%s IN (SELECT item_id FROM %s)", SQL.identifier(alias, "item_id"), scope.reading.paid)
    return SQL("%s AND NOT (%s AND %s)", is_follower(alias), Operation.WITHHELD_AT_PAYMENT.of(alias), paid)


def _tax_links(scope: Scope) -> SQL:
    """Link a tax line to the lines that bear its tax. Odoo works it out on their deductible share alone."""
    on_base_account = SQL(
        "follower.tax_repartition_line_id IN (SELECT id FROM account_tax_repartition_line WHERE account_id IS NULL)"
    )
    return SQL(
        """
        SELECT %(follower)s, %(anchor)s,
               CASE WHEN anchor.deductible_amount < 100 THEN anchor.balance * anchor.deductible_amount::numeric / 100
                    ELSE anchor.balance END AS weight, 1::numeric AS fraction
          FROM item follower
          LEFT JOIN (item anchor JOIN account_move_line_account_tax_rel rel
                                   ON rel.account_move_line_id = anchor.item_id AND rel.account_tax_id = ANY(ARRAY(
                                      SELECT DISTINCT base_tax_id FROM item WHERE %(follows)s)))
            ON anchor.move_id = follower.move_id AND rel.account_tax_id = follower.base_tax_id
           AND anchor.tax_id IS NULL AND anchor.display_type <> 'non_deductible_product'
           AND anchor.expense_id IS NOT DISTINCT FROM follower.expense_id
           AND (anchor.account_id = follower.account_id OR NOT %(on_base_account)s)
           -- An entry can hold several parties, unless the tax line was put under another, such as DIAN.
           AND (NOT %(in_entry)s OR anchor.partner_id IS NOT DISTINCT FROM follower.partner_id OR NOT EXISTS (
                SELECT FROM account_move_line own
                 WHERE own.move_id = follower.move_id AND own.tax_line_id IS NULL AND %(own_read)s
                   AND own.partner_id IS NOT DISTINCT FROM follower.partner_id))
         WHERE %(is_follower)s AND follower.tax_id IS NOT NULL
        """,
        follower=FOLLOWER_COLUMNS,
        anchor=ANCHOR_COLUMNS,
        on_base_account=on_base_account,
        follows=is_follower("item"),
        in_entry=is_document("follower", Document.ENTRY),
        own_read=SQL("own.account_id = ANY(%s)", sorted(scope.accounts | scope.basis_accounts)),
        is_follower=_in_own_entry(scope, "follower"),
    )


def _non_deductible_links() -> SQL:
    """Link a bill's one line of non-deductible tax to the lines that are partly deductible."""
    return SQL(
        """
        SELECT %s, %s, anchor.taxes * (100 - anchor.deductible_amount::numeric), 1
          FROM item follower
          LEFT JOIN item anchor
            ON anchor.move_id = follower.move_id AND anchor.display_type = 'product' AND anchor.deductible_amount < 100
         WHERE %s AND follower.display_type = 'non_deductible_tax'
        """,
        FOLLOWER_COLUMNS,
        ANCHOR_COLUMNS,
        is_follower("follower"),
    )


def _link_columns(flags: SQL) -> SQL:
    return SQL(
        """id, move_id, account_id, balance, party, rule, concept, %s, role, in_scope, tax_id, own_base, second,
           anchor_id, anchor_move_id, anchor_balance, anchor_party, anchor_beneficiary, anchor_rule, anchor_concept,
           anchor_flags, anchor_excluded, weight, fraction""",
        flags,
    )


def _manual_links(scope: Scope) -> SQL:
    """Link a line typed by hand to its party's reported lines in the entry, or to those that it fits best."""
    # The reading says it of the accounts that it knows for withholdings. A company's rule can name others.
    # A bill or a credit note pays a withholding off only when it is DIAN's: any other withholds, or gives back.
    settles = sql(
        """%(is_withholding)s AND CASE WHEN item.operation = @TAX_PAYMENT THEN TRUE
               WHEN item.operation IN (@WITHHOLDING, @WITHHELD_AT_PAYMENT) THEN FALSE
               WHEN item.document = $Document.ENTRY THEN (item.balance * %(sign)s < 0) <> item.reverses
               ELSE (item.balance * %(sign)s < 0) <> (%(is_refund)s) AND (item.partner_id IS NULL OR %(dian)s) END""",
        is_withholding=Role.WITHHOLDING.of("item"),
        sign=scope.by_rule(lambda rule: rule.sign, "item"),
        is_refund=is_document("item", Document.SALE_REFUND, Document.PURCHASE_REFUND),
        dian=among("item.partner_id", scope.books.dian_ids),
    )
    candidates = SQL(
        """
        SELECT %(follower)s, %(anchor)s, anchor.balance AS weight, 1 AS fraction,
               NOT %(is_carried)s AND count(*) OVER (PARTITION BY follower.id) > 1 AS has_choice
          FROM (SELECT id, move_id, account_id, balance, party, partner_id, rule, concept, role, in_scope, tax_id,
                       own_base, second, operation, flags | %(settles)s | %(beside_settling)s AS flags
                  FROM item
                 WHERE %(is_follower)s AND tax_id IS NULL AND display_type <> 'non_deductible_tax') follower
          LEFT JOIN item anchor
            ON anchor.move_id = follower.move_id AND %(is_anchor)s AND anchor.excluded IS NULL AND NOT %(is_paid)s
           AND ((anchor.balance > 0) = (follower.balance > 0)) = (%(is_carried)s)
           AND (anchor.party = follower.party
                OR NOT %(own_party)s AND anchor.partner_id IS NOT DISTINCT FROM follower.partner_id
                   AND (anchor.party IS NOT NULL OR anchor.partner_id IS NULL))
        """,
        follower=FOLLOWER_COLUMNS,
        anchor=ANCHOR_COLUMNS,
        settles=Flag.SETTLES.when(settles),
        beside_settling=Flag.BESIDE_SETTLING.when(SQL("bool_or(%s) OVER (PARTITION BY move_id)", settles)),
        is_follower=_in_own_entry(scope, "item"),
        is_paid=Operation.TAX_PAYMENT.of("follower"),
        is_anchor=Role.ANCHOR.of("anchor"),
        is_carried=Role.CARRIED.of("follower"),
        own_party=Flag.OWN_PARTY.on("follower"),
    )
    return SQL(
        """(WITH link AS MATERIALIZED (%s)
            SELECT %s FROM link WHERE NOT has_choice UNION ALL SELECT %s FROM (%s) link)""",
        candidates,
        _link_columns(SQL("flags")),
        _link_columns(SQL("flags | %s", Flag.UNTOLD_BASE.when(SQL("is_untold")))),
        best_links(scope),
    )
