"""What a user decides about a whole entry."""

from typing import Any

from odoo import Command, api, fields, models

from ..shared import USER_GROUP
from .account_move_line import LINK_OVERRIDE


class AccountMove(models.Model):
    _inherit = "account.move"

    l10n_co_exogena_applies = fields.Boolean(related="company_id.l10n_co_exogena_applies")
    l10n_co_exogena_uses_1647 = fields.Boolean(related="company_id.l10n_co_exogena_uses_1647")
    l10n_co_exogena_has_contracts = fields.Boolean(related="company_id.l10n_co_exogena_has_contracts")
    l10n_co_exogena_contract_id = fields.Many2one(
        "l10n_co_exogena.contract",
        "Collaboration contract",
        check_company=True,
        help="Leave it empty to go by its journal and its lines' analytic accounts.",
        **LINK_OVERRIDE,
    )
    l10n_co_exogena_left_out = fields.Boolean(
        "Left out of exógena",
        copy=False,
        tracking=True,
        groups="base.group_user",
        help="It counts only in the formats of balances: 1008, 1009, 1010 and 1012.",
    )
    l10n_co_exogena_operation = fields.Selection(
        [
            ("purchase", "Purchase"),
            ("purchase_return", "Purchase return"),
            ("earlier_return", "Return of an earlier year's purchase"),
            ("sale", "Sale"),
            ("sale_return", "Sales return"),
            ("move", "Reclassification"),
            ("internal", "Internal: it pays nobody"),
            ("amortisation", "Amortisation"),
            ("exchange", "Exchange difference"),
            ("vat_settlement", "VAT settlement"),
            ("import_vat", "VAT on an import"),
            ("vat_to_cost", "VAT carried to cost"),
            ("tax_payment", "Tax paid or offset"),
            ("given_back", "Withholding given back or written off"),
            ("earlier_given_back", "Withholding given back or written off: of an earlier year"),
            ("opening", "Opening or contribution"),
            ("closing", "Closing"),
        ],
        "Read it as",
        copy=False,
        tracking=True,
        groups="base.group_user",
        index="btree_not_null",
        help="Leave it empty to have exógena tell what the entry is. The books do not change, "
        "and it can be set in a locked period.",
    )
    l10n_co_exogena_reading = fields.Text(
        "Exógena reads it as", compute="_compute_l10n_co_exogena_reading", groups=USER_GROUP
    )
    l10n_co_exogena_reclassified_ids = fields.Many2many(
        "account.move.line",
        "l10n_co_exogena_reclassified_item",
        "entry_id",
        "item_id",
        "Items that it reclassifies",
        copy=False,
        groups="base.group_user",
        help="Their withholdings, their year and what was chosen on them go along. Change Account and Cut-off fill "
        "this in. On a typed entry it is needed only when several items could be the one.",
    )
    l10n_co_exogena_reclassified_domain = fields.Binary(
        "Items that it may reclassify",
        compute="_compute_l10n_co_exogena_reclassified_domain",
        groups=USER_GROUP,
        exportable=False,
    )

    _l10n_co_exogena_left_out_idx = models.Index("(company_id) WHERE l10n_co_exogena_left_out")

    @api.depends("state", "l10n_co_exogena_operation", "l10n_co_exogena_reclassified_ids")
    @api.depends_context("lang")
    def _compute_l10n_co_exogena_reading(self) -> None:
        readings = self.env["l10n_co_exogena.books"]._readings(self._origin)
        for move in self:
            move.l10n_co_exogena_reading = readings.of_entry(move._origin.line_ids.ids)

    @api.depends("line_ids.account_id", "line_ids.partner_id")
    def _compute_l10n_co_exogena_reclassified_domain(self) -> None:
        for move in self:
            items = move.line_ids
            move.l10n_co_exogena_reclassified_domain = [
                *[("parent_state", "=", "posted"), ("move_id", "!=", move._origin.id or 0)],
                ("account_id", "in", items.account_id.ids),
                *([("partner_id", "in", [*items.partner_id.ids, False])] if items.partner_id else []),
            ]

    def action_l10n_co_exogena_items(self) -> dict[str, Any]:
        self.ensure_one()
        items = self.line_ids.with_company(self.company_id)
        return items._l10n_co_exogena_action(
            self.display_name, [("move_id", "=", self.id), ("account_id", "!=", False)]
        )

    def _reverse_moves(
        self, default_values_list: list[dict[str, Any]] | None = None, cancel: bool = False
    ) -> models.Model:
        default_values_list = default_values_list or [{} for _ in self]
        for move, values in zip(self.sudo(), default_values_list, strict=False):
            values.setdefault("l10n_co_exogena_left_out", move.l10n_co_exogena_left_out)
            # An entry's reversal is read as the entry. A credit note is a document of its own.
            if move.move_type == "entry" or move.l10n_co_exogena_operation in ("internal", "opening"):
                values.setdefault("l10n_co_exogena_operation", move.l10n_co_exogena_operation)
            # Should the reversal be reversed, that takes the same items again.
            if move.move_type == "entry" and (items := move.l10n_co_exogena_reclassified_ids):
                values.setdefault("l10n_co_exogena_reclassified_ids", [Command.set(items.ids)])
        return super()._reverse_moves(default_values_list, cancel)
