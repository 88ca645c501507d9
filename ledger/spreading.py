"""Sharing a withholding, or a tax carried as cost, among the items that caused it.

An item that goes with others is a *follower*, and those are its *anchors*.
"""

from collections.abc import Iterator
from decimal import Decimal

from odoo.tools import SQL

from ..reading.operations import GIVING_BACK, PAYING_TAX, Document, Operation
from ..reading.sharing import grouped, total
from .books import among
from .documents import is_document
from .items import Scope
from .parts import Flag, Role
from .trace import PART_SHIFT
from .typed_taxes import is_typed

INHERITED = Flag.OWN_PARTY | Flag.NON_DEDUCTIBLE | Flag.EMPLOYEE | Flag.PASSED_ON | Flag.EARLIER_YEAR
# An anchor that is reclassified in pieces has an id for each, numbered above the bits of its part.
PIECE_SHIFT = 48
FOLLOWER_COLUMNS = SQL(
    """follower.id, follower.move_id, follower.account_id, follower.balance, follower.party, follower.rule,
       follower.concept, follower.role, follower.in_scope, follower.tax_id, follower.own_base, follower.second"""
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


def spread(scope: Scope, typed_links: SQL, with_linked: bool) -> SQL:
    """Return a row for each follower in `item` and each of its anchors, with that anchor's share.

    A follower with no anchor keeps one row. Shares are rounded as running totals, so they add up exactly.
    """
    links = [_document_links(scope), _typed_links(scope, typed_links)]
    if any(totals.has_non_deductible_tax for totals in scope.books.period_totals.values()):
        links.append(_non_deductible_links())
    linked = SQL(" UNION ALL ").join(links)
    return SQL(
        """
        WITH link AS MATERIALIZED (%(links)s),
        -- Windows are slow, and most followers have one anchor.
        several AS MATERIALIZED (SELECT id FROM link GROUP BY id HAVING count(*) > 1)
        SELECT id, move_id, account_id, rule, role, in_scope, tax_id, own_base, balance, second, fraction, base,
               CASE WHEN linked AND NOT %(own_party)s THEN anchor_party ELSE party END AS party,
               COALESCE(concept, CASE WHEN linked AND anchor_excluded IS NULL THEN anchor_concept END) AS concept,
               flags | CASE WHEN linked THEN anchor_flags & %(inherited)s ELSE 0 END AS flags,
               CASE WHEN linked THEN anchor_id END AS anchor_id,
               CASE WHEN linked THEN anchor_move_id END AS anchor_move_id,
               CASE WHEN linked THEN anchor_rule END AS anchor_rule,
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
                        WINDOW ordered AS (PARTITION BY id ORDER BY weight, anchor_id ROWS UNBOUNDED PRECEDING)
                       ) link) link
        """,
        own_party=Flag.OWN_PARTY.on("link"),
        inherited=INHERITED,
        settles=Flag.SETTLES.on("link"),
        links=_reclassified(scope, linked) if with_linked and scope.parts.reclassified else linked,
    )


def _pieces(scope: Scope) -> Iterator[tuple[int, int, int | None, Decimal]]:
    """Yield (item, number, the item that it went to, fraction) for all of each reclassified item."""
    for origin_id, pieces in grouped(scope.parts.reclassified, lambda each: each.origin_id).items():
        yield from ((origin_id, number, *piece[1:]) for number, piece in enumerate(pieces, 1))
        if rest := 1 - total(piece.fraction for piece in pieces):
            yield origin_id, 0, None, rest


def _reclassified(scope: Scope, links: SQL) -> SQL:
    """Split each link as its anchor was reclassified, and give each piece the rule and concept that it has since."""
    columns = [list(column) for column in zip(*_pieces(scope), strict=True)]
    return SQL(
        """
        SELECT id, move_id, account_id, balance, party, rule, concept, role, in_scope, tax_id, own_base, second, flags,
               anchor_id + (COALESCE(number, 0)::bigint << %(shift)s) AS anchor_id, anchor_move_id, anchor_party,
               anchor_beneficiary, anchor_flags, anchor_excluded, fraction,
               COALESCE(round(anchor_balance * portion, 2), anchor_balance) AS anchor_balance,
               COALESCE(weight * portion, weight) AS weight, COALESCE(base * portion, base) AS base,
               COALESCE(new_rule, anchor_rule) AS anchor_rule, COALESCE(anchor_concept, new_concept) AS anchor_concept
          FROM (%(links)s) link
          LEFT JOIN (unnest(%(pieces)s) piece (origin_id, number, target_id, portion) LEFT JOIN (
                     SELECT DISTINCT ON (item_id) item_id, rule, concept FROM item
                      WHERE %(is_anchor)s AND excluded IS NULL AND %(is_reclassified)s
                      ORDER BY item_id, concept NULLS FIRST, id
                     ) target (item_id, new_rule, new_concept) ON target.item_id = target_id)
                 ON origin_id = anchor_id & %(item_bits)s
        """,
        shift=PIECE_SHIFT,
        item_bits=(1 << PART_SHIFT) - 1,
        links=links,
        pieces=SQL("%s::bigint[], %s::int[], %s::int[], %s::numeric[]", *columns),
        is_anchor=Role.ANCHOR.of("item"),
        is_reclassified=among("operation", (Operation.RECLASSIFICATION, Operation.EARLIER_RETURN)),
    )


def _document_links(scope: Scope) -> SQL:
    """Link a document's tax line to the lines that bear its tax. Odoo works it out on their deductible share alone."""
    taxes, accounts = scope.books.taxes, scope.accounts | scope.basis_accounts
    return SQL(
        """
        SELECT %(follower)s, follower.flags, %(anchor)s,
               CASE WHEN anchor.deductible_amount < 100 THEN anchor.balance * anchor.deductible_amount::numeric / 100
                    ELSE anchor.balance END AS weight, 1::numeric AS fraction, anchor.balance AS base
          FROM item follower
          LEFT JOIN (item anchor JOIN account_move_line_account_tax_rel rel
                                   ON rel.account_move_line_id = anchor.item_id AND rel.account_tax_id = ANY(ARRAY(
                                      SELECT DISTINCT base_tax_id FROM item WHERE %(follows)s)))
            ON anchor.move_id = follower.move_id AND rel.account_tax_id = follower.base_tax_id
           AND anchor.tax_id IS NULL AND anchor.display_type <> 'non_deductible_product'
           AND anchor.expense_id IS NOT DISTINCT FROM follower.expense_id
           AND (anchor.account_id = follower.account_id OR NOT %(has_no_account)s OR %(on_tax_account)s)
         WHERE %(is_follower)s AND follower.tax_id IS NOT NULL AND NOT %(is_typed)s
        """,
        follower=FOLLOWER_COLUMNS,
        anchor=ANCHOR_COLUMNS,
        has_no_account=among("follower.tax_repartition_line_id", taxes.without_account),
        on_tax_account=among("follower.account_id", (id_ for id_ in accounts if taxes.places[id_].is_for_taxes)),
        follows=is_follower("item"),
        is_follower=is_follower("follower"),
        is_typed=is_typed("follower"),
    )


def _non_deductible_links() -> SQL:
    """Link a bill's one line of non-deductible tax to the lines that are partly deductible."""
    return SQL(
        """
        SELECT %s, follower.flags, %s, anchor.taxes * (100 - anchor.deductible_amount::numeric), 1, anchor.balance
          FROM item follower
          LEFT JOIN item anchor
            ON anchor.move_id = follower.move_id AND anchor.display_type = 'product' AND anchor.deductible_amount < 100
         WHERE %s AND follower.display_type = 'non_deductible_tax'
        """,
        FOLLOWER_COLUMNS,
        ANCHOR_COLUMNS,
        is_follower("follower"),
    )


def _settles(scope: Scope) -> SQL:
    """Return whether a typed `item` pays a withholding off. A bill or a credit note does only when it is DIAN's."""
    # The reading says it of the accounts that it knows for withholdings. A company's rule can name others.
    return SQL(
        """item.tax_id IS NULL AND %(is_withholding)s AND CASE WHEN %(is_paid)s THEN TRUE WHEN %(withholds)s THEN FALSE
               WHEN %(in_entry)s THEN (item.balance * %(sign)s < 0) <> item.reverses
               ELSE (item.balance * %(sign)s < 0) <> (%(is_refund)s) AND (item.partner_id IS NULL OR %(dian)s) END""",
        is_withholding=Role.WITHHOLDING.of("item"),
        is_paid=among("item.operation", PAYING_TAX),
        withholds=among("item.operation", (Operation.WITHHOLDING, Operation.WITHHELD_AT_PAYMENT, *GIVING_BACK)),
        in_entry=is_document("item", Document.ENTRY),
        sign=scope.by_rule(lambda rule: rule.sign, "item"),
        is_refund=is_document("item", Document.SALE_REFUND, Document.PURCHASE_REFUND),
        dian=among("item.partner_id", scope.books.dian_ids),
    )


def _typed_links(scope: Scope, links: SQL) -> SQL:
    """Join what `typed_taxes` found for the followers that no document explains."""
    beside_settling = SQL(
        "item.tax_id IS NULL AND NOT %s AND bool_or(%s) OVER (PARTITION BY move_id)",
        among("item.operation", [Operation.WITHHELD_AT_PAYMENT]),
        _settles(scope),
    )
    return SQL(
        """
        SELECT %(follower)s, follower.flags | follower.settling | %(is_unclear)s, %(anchor)s,
               link.weight, COALESCE(link.fraction, 1), link.base
          FROM (SELECT *, %(settles)s | %(beside_settling)s AS settling
                  FROM item WHERE %(is_follower)s AND %(is_typed)s) follower
          LEFT JOIN (%(links)s JOIN item anchor ON anchor.id = link.base_id) ON link.tax_id = follower.id
        """,
        follower=FOLLOWER_COLUMNS,
        anchor=ANCHOR_COLUMNS,
        is_unclear=Flag.UNCLEAR_BASE.when(SQL("link.is_unclear")),
        settles=Flag.SETTLES.when(_settles(scope)),
        beside_settling=Flag.BESIDE_SETTLING.when(beside_settling),
        is_follower=is_follower("item"),
        is_typed=is_typed("item"),
        links=links,
    )
