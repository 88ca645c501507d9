"""Marks an entry that was edited after it was first posted.

A report's fingerprint scans the items' own columns. Their taxes and their entry's fields are in other tables, and
joining those would double its cost. They change so seldom on a posted entry that the edit can pay instead.
"""

import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from odoo import fields, models
from odoo.tools import SQL

MODULUS = 2**31 - 1
# Other addons add the last of each.
ENTRY_FIELDS = (
    *("move_type", "partner_id", "commercial_partner_id", "invoice_date", "reversed_entry_id", "origin_payment_id"),
    *("tax_cash_basis_origin_move_id", "adjusting_entry_origin_move_ids", "l10n_co_exogena_reclassified_ids"),
    "reversed_pos_order_id",
)
ITEM_FIELDS = (
    *("account_id", "partner_id", "tax_ids", "group_tax_id", "currency_id", "amount_currency", "price_total"),
    *("price_subtotal", "expense_id"),
)


def _mark(record: models.Model, names: tuple[str, ...]) -> int:
    values = (record[name] for name in names if name in record._fields)
    plain = [sorted(value.ids) if isinstance(value, models.BaseModel) else value or 0 for value in values]
    return zlib.crc32(repr((record.id, plain)).encode())


class AccountMove(models.Model):
    _inherit = "account.move"

    l10n_co_exogena_revision = fields.Integer(
        "Revision for exógena", readonly=True, copy=False, prefetch=False, index="btree_not_null", aggregator=None
    )

    def write(self, vals: dict[str, Any]) -> bool:
        matters = "state" in vals or not vals.keys().isdisjoint(ENTRY_FIELDS)
        # A first posting adds items, which the fingerprint sees.
        if not (matters and (moves := self.filtered("posted_before"))):
            return super().write(vals)
        with self._l10n_co_exogena_revising(lambda: moves.sudo()._l10n_co_exogena_marks(with_items="state" in vals)):
            return super().write(vals)

    def _l10n_co_exogena_marks(self, with_items: bool) -> dict[int, int]:
        return {
            move.id: _mark(move, ENTRY_FIELDS) + sum(_mark(item, ITEM_FIELDS) for item in move.line_ids if with_items)
            for move in self._l10n_co_exogena_watched()
        }

    def _l10n_co_exogena_watched(self) -> models.Model:
        return self.filtered(
            lambda move: move.id and move.state == "posted" and move.company_id._l10n_co_exogena_is_colombian()
        )

    @contextmanager
    def _l10n_co_exogena_revising(self, marks: Callable[[], Mapping[int, int]]) -> Iterator[None]:
        """Add to each revision what the block changes. An entry that is posted again as it was gets its own back."""
        before = marks()
        yield
        after = marks()
        steps = {id_: (after.get(id_, 0) - before.get(id_, 0)) % MODULUS for id_ in {*before, *after}}
        if steps := {id_: step for id_, step in steps.items() if step}:
            query = """
                UPDATE account_move move
                   SET l10n_co_exogena_revision = NULLIF(mod(COALESCE(l10n_co_exogena_revision, 0) + step, %s), 0)
                  FROM unnest(%s::int[], %s::bigint[]) revised (id, step) WHERE move.id = revised.id
            """
            self.env.cr.execute(SQL(query, MODULUS, list(steps), list(steps.values())))
            self.browse(steps).invalidate_recordset(["l10n_co_exogena_revision"], flush=False)


class AccountMoveLine(models.Model):
    _inherit = "account.move.line"

    def write(self, vals: dict[str, Any]) -> bool:
        if vals.keys().isdisjoint(ITEM_FIELDS) or all(item.move_id.state != "posted" for item in self):
            return super().write(vals)
        with self.env["account.move"]._l10n_co_exogena_revising(self.sudo()._l10n_co_exogena_marks):
            return super().write(vals)

    def _l10n_co_exogena_marks(self) -> dict[int, int]:
        by_entry = self.grouped("move_id")
        watched = self.move_id._l10n_co_exogena_watched()
        return {move.id: sum(_mark(item, ITEM_FIELDS) for item in by_entry[move]) for move in watched}
