"""What a user decides about a whole entry."""

from typing import Any

from odoo import fields, models


class AccountMove(models.Model):
    _inherit = "account.move"

    l10n_co_exogena_applies = fields.Boolean(related="company_id.l10n_co_exogena_applies")
    l10n_co_exogena_uses_1647 = fields.Boolean(related="company_id.l10n_co_exogena_uses_1647")
    l10n_co_exogena_left_out = fields.Boolean(
        "Left out of exógena",
        copy=False,
        tracking=True,
        help="It counts only in the formats of balances: 1008, 1009, 1010 and 1012.",
    )

    _l10n_co_exogena_left_out_idx = models.Index("(company_id) WHERE l10n_co_exogena_left_out")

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
        for move, values in zip(self, default_values_list, strict=False):
            values.setdefault("l10n_co_exogena_left_out", move.l10n_co_exogena_left_out)
        return super()._reverse_moves(default_values_list, cancel)
