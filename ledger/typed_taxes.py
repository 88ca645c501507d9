"""Has `reading` link the taxes that no document explains, among the items that one format reads."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from odoo.tools import SQL

from ..reading import tax_links
from ..reading.operations import PAYING_TAX, Document
from ..reading.sharing import grouped
from ..reading.tax_links import Base, EntryBases, Link, Tax
from .books import among
from .items import Scope
from .parts import Flag, Role

# In 1003, the withholding on VAT, whose base is the VAT; and the column whose base is reported beside it.
ON_VAT, WITH_BASE = "1309", "ret"


class Item(NamedTuple):
    """Some columns of a row of `item`."""

    id: int
    balance: Decimal
    party: int | None
    partner_id: int | None
    account_id: int
    item_id: int
    move_id: int
    rule: int
    concept: int | None
    role: int
    excluded: str | None
    flags: int
    operation: int
    document: int
    display_type: str
    tax_id: int | None
    base_tax_id: int | None
    tax_repartition_line_id: int | None
    own_base: float | None
    is_typed: bool
    tax_ids: list[int]


def is_typed(alias: str) -> SQL:
    """Return whether an item is typed, or is the tax line of an entry, which can hold many third parties."""
    return SQL(
        "(%s <> 'non_deductible_tax' AND (%s IS NULL OR %s = %s))",
        *(SQL.identifier(alias, name) for name in ("display_type", "tax_id", "document")),
        Document.ENTRY.value,
    )


def _entries(scope: Scope, account_ids: set[int]) -> list[int]:
    books = scope.books
    query = SQL(
        """SELECT move_id FROM account_move_line line WHERE %(posted)s AND tax_line_id IS NULL AND %(accounts)s
            UNION
           SELECT move_id FROM account_move_line line JOIN account_move move ON move.id = line.move_id
            WHERE %(posted)s AND tax_line_id IS NOT NULL AND move.move_type = 'entry' AND %(dated)s""",
        posted=books.posted(),
        accounts=among("line.account_id", account_ids),
        dated=books.dated("move"),
    )
    found = {id_ for (id_,) in books.fetch_joined(query)}
    return sorted(found if scope.entry_ids is None else found.intersection(scope.entry_ids))


def _base(scope: Scope, item: Item) -> Base:
    concept = scope.concepts.get(item.concept or 0) or scope.rules[item.rule].concept
    is_invoiced = item.document != Document.ENTRY and item.display_type == "product" and not item.tax_id
    return Base(*item[:5], concept, item.tax_ids, item.role == Role.ANCHOR and not item.excluded, is_invoiced)


def _tax(scope: Scope, item: Item) -> Tax:
    rule = scope.rules[item.rule]
    return Tax(
        *item[:5],
        kind=(rule.column, rule.concept == ON_VAT),
        concept=scope.concepts.get(item.concept or 0) or rule.concept,
        tax_id=item.base_tax_id,
        is_added=item.role == Role.CARRIED,
        is_on_base_account=scope.books.taxes.goes_to_its_base(item.tax_repartition_line_id, item.account_id),
        is_party_chosen=bool(item.flags & Flag.OWN_PARTY),
        is_concept_chosen=bool(item.concept),
        is_base_typed=bool(item.own_base),
        needs_base=rule.column == WITH_BASE and rule.concept != ON_VAT,
        is_on_vat=rule.concept == ON_VAT,
    )


def _links(scope: Scope, items: list[Item]) -> Iterator[Link]:
    by_entry, invoices = grouped(items, lambda item: item.move_id), scope.parts.invoices
    bases = {
        id_: EntryBases([_base(scope, item) for item in own if not item.tax_id or item.role == Role.ANCHOR])
        for id_, own in by_entry.items()
    }
    for id_, own in by_entry.items():
        taxes = (item for item in own if item.role >= Role.WITHHOLDING and item.is_typed and not item.excluded)
        taxes = (item for item in taxes if item.operation not in PAYING_TAX)
        # The withholdings of one payment share its very tuple of invoices.
        for alike in grouped(taxes, lambda item: id(invoices.get(item.item_id))).values():
            found, paid = (_tax(scope, item) for item in alike), invoices.get(alike[0].item_id)
            yield from tax_links.at_payment(found, paid, bases) if paid else tax_links.in_entry(found, bases[id_])


def links(scope: Scope, account_ids: set[int], items_of: Callable[[Scope], SQL]) -> SQL:
    """Return a table `link` of Link's columns. `account_ids` are those on which a typed line can follow another."""
    found: list[Link] = []
    if (entry_ids := _entries(scope, account_ids)) or scope.parts.invoices:
        query = SQL(
            """SELECT id, balance::text, %s, %s, ARRAY(SELECT account_tax_id FROM account_move_line_account_tax_rel
                                                        WHERE account_move_line_id = item_id AND tax_id IS NULL)
                 FROM (%s) item""",
            SQL(", ").join(map(SQL.identifier, Item._fields[2:-2])),
            is_typed("item"),
            items_of(replace(scope, entry_ids=entry_ids)),
        )
        rows = scope.books.fetch_joined(query)
        found = list(_links(scope, [Item(id_, Decimal(balance), *rest) for id_, balance, *rest in rows]))
    columns = ("{" + ",".join(map(str, column)) + "}" for column in zip(*found, strict=True))
    return SQL(
        """unnest(%s::bigint[], %s::bigint[], %s::numeric[], %s::numeric[], %s::numeric[], %s::bool[])
           link (tax_id, base_id, weight, fraction, base, is_unclear)""",
        *(columns if found else ["{}"] * len(Link._fields)),
    )
