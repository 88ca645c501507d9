"""Sharing a withholding, or a tax carried as cost, among the items that caused it."""

from odoo.tools import SQL

from .items import Scope, is_document
from .parts import Flag, Role
from .rules import Document

INHERITED = Flag.OWN_PARTY | Flag.NON_DEDUCTIBLE | Flag.EMPLOYEE | Flag.PASSED_ON
FOLLOWER_COLUMNS = SQL(
    """follower.id, follower.move_id, follower.account_id, follower.balance, follower.party, follower.rule,
       follower.concept, follower.flags, follower.role, follower.in_scope, follower.tax_id, follower.own_base"""
)
ANCHOR_COLUMNS = SQL(
    """anchor.id AS anchor_id, anchor.balance AS anchor_balance, anchor.party AS anchor_party,
       anchor.beneficiary AS anchor_beneficiary, anchor.rule AS anchor_rule, anchor.concept AS anchor_concept,
       anchor.flags AS anchor_flags, anchor.excluded AS anchor_excluded"""
)


def is_follower(alias: str) -> SQL:
    return SQL(
        "(%s >= %s AND %s IS NULL)",
        SQL.identifier(alias, "role"),
        Role.WITHHOLDING.value,
        SQL.identifier(alias, "excluded"),
    )


def spread(scope: Scope) -> SQL:
    """Return a row for each follower in `item` and each of its anchors, with that anchor's share.

    A follower with no anchor keeps one row. Shares are rounded as running totals, so they add up exactly.
    """
    return SQL(
        """
        SELECT id, move_id, account_id, rule, role, in_scope, tax_id, own_base, balance,
               CASE WHEN linked AND NOT %(own_party)s THEN anchor_party ELSE party END AS party,
               COALESCE(concept, CASE WHEN linked AND anchor_excluded IS NULL THEN anchor_concept END) AS concept,
               flags | CASE WHEN linked THEN anchor_flags & %(inherited)s ELSE 0 END AS flags,
               CASE WHEN linked THEN anchor_id END AS anchor_id,
               CASE WHEN linked THEN anchor_rule END AS anchor_rule,
               CASE WHEN linked THEN anchor_excluded END AS anchor_excluded, anchor_balance, anchor_beneficiary,
               CASE WHEN NOT linked THEN CASE WHEN place = 1 THEN balance ELSE 0 END
                    ELSE CASE WHEN running = total THEN balance ELSE round(balance * running / total, 2) END
                       - CASE WHEN running = weight THEN 0 WHEN running - weight = total THEN balance
                              ELSE round(balance * (running - weight) / total, 2) END END AS share
          FROM (SELECT link.*,
                       -- A few pesos of rounding beside the payment to DIAN are no payment reversed.
                       COALESCE(total <> 0 AND NOT (%(settles)s AND abs(total) < abs(balance)), FALSE) AS linked
                  FROM (SELECT link.*, row_number() OVER ordered AS place, sum(weight) OVER ordered AS running,
                               sum(weight) OVER (PARTITION BY id) AS total
                          FROM (%(tax_links)s UNION ALL %(non_deductible_links)s UNION ALL %(manual_links)s) link
                        WINDOW ordered AS (PARTITION BY id ORDER BY anchor_id ROWS UNBOUNDED PRECEDING)) link) link
        """,
        own_party=Flag.OWN_PARTY.on("link"),
        inherited=INHERITED,
        settles=Flag.SETTLES.on("link"),
        tax_links=_tax_links(scope),
        non_deductible_links=_non_deductible_links(),
        manual_links=_manual_links(scope),
    )


def _tax_links(scope: Scope) -> SQL:
    """Link a tax line to the lines that bear its tax. Odoo works it out on their deductible share alone."""
    on_base_account = SQL(
        "follower.tax_repartition_line_id IN (SELECT id FROM account_tax_repartition_line WHERE account_id IS NULL)"
    )
    return SQL(
        """
        SELECT %(follower)s, %(anchor)s,
               CASE WHEN anchor.deductible_amount < 100 THEN anchor.balance * anchor.deductible_amount::numeric / 100
                    ELSE anchor.balance END AS weight
          FROM item follower
          LEFT JOIN (item anchor JOIN account_move_line_account_tax_rel rel ON rel.account_move_line_id = anchor.id)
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
        in_entry=is_document("follower", Document.ENTRY),
        own_read=SQL("own.account_id = ANY(%s)", sorted(scope.accounts | scope.basis_accounts)),
        is_follower=is_follower("follower"),
    )


def _non_deductible_links() -> SQL:
    """Link a bill's one line of non-deductible tax to the lines that are partly deductible."""
    return SQL(
        """
        SELECT %s, %s, (anchor.price_total - anchor.price_subtotal) * (100 - anchor.deductible_amount::numeric)
          FROM item follower
          LEFT JOIN item anchor
            ON anchor.move_id = follower.move_id AND anchor.display_type = 'product' AND anchor.deductible_amount < 100
         WHERE %s AND follower.display_type = 'non_deductible_tax'
        """,
        FOLLOWER_COLUMNS,
        ANCHOR_COLUMNS,
        is_follower("follower"),
    )


def _manual_links(scope: Scope) -> SQL:
    """Link a line typed by hand to its party's reported lines in the entry."""
    undoes = SQL(
        "(item.reverses AND %s OR %s)",
        is_document("item", Document.ENTRY),
        is_document("item", Document.SALE_REFUND, Document.PURCHASE_REFUND),
    )
    settles = SQL(
        "%s AND (item.balance * %s < 0) <> %s",
        Role.WITHHOLDING.of("item"),
        scope.by_rule(lambda rule: rule.sign, "item"),
        undoes,
    )
    return SQL(
        """
        SELECT %(follower)s, %(anchor)s, anchor.balance
          FROM (SELECT id, move_id, account_id, balance, party, partner_id, rule, concept, role, in_scope, tax_id,
                       own_base, flags | %(settles)s | %(beside_settling)s AS flags
                  FROM item
                 WHERE %(is_follower)s AND tax_id IS NULL AND display_type <> 'non_deductible_tax') follower
          LEFT JOIN item anchor
            ON anchor.move_id = follower.move_id AND %(is_anchor)s AND anchor.excluded IS NULL
           AND ((anchor.balance > 0) = (follower.balance > 0)) = (%(is_carried)s)
           AND (anchor.party = follower.party
                OR NOT %(own_party)s AND anchor.partner_id IS NOT DISTINCT FROM follower.partner_id
                   AND (anchor.party IS NOT NULL OR anchor.partner_id IS NULL))
        """,
        follower=FOLLOWER_COLUMNS,
        anchor=ANCHOR_COLUMNS,
        settles=Flag.SETTLES.when(settles),
        beside_settling=Flag.BESIDE_SETTLING.when(SQL("bool_or(%s) OVER (PARTITION BY move_id)", settles)),
        is_follower=is_follower("item"),
        is_anchor=Role.ANCHOR.of("anchor"),
        is_carried=Role.CARRIED.of("follower"),
        own_party=Flag.OWN_PARTY.on("follower"),
    )
