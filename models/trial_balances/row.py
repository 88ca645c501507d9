"""One account and third party of a loaded trial balance, with what the user said of it."""

from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.fields import Domain

from ..shared import Pesos, dialog, window

# They pass to the same row of the file that replaces this one.
CHOICES = ("partner_id", "base", "is_left_out")


class TrialRow(models.Model):
    _name = "l10n_co_exogena.trial.row"
    _description = "Row of a trial balance"
    _order = "id"
    _log_access = False

    balance_id = fields.Many2one(
        "l10n_co_exogena.trial.balance", required=True, readonly=True, ondelete="cascade", index=True
    )
    number = fields.Integer("Row in the file", readonly=True, aggregator=None)
    account_id = fields.Many2one("l10n_co_exogena.trial.account", required=True, readonly=True, ondelete="cascade")
    party_id = fields.Many2one(
        "l10n_co_exogena.party", "Third party's data", readonly=True, ondelete="restrict", index="btree_not_null"
    )
    party_number = fields.Char("Identification", readonly=True)
    party_name = fields.Char("Third party", readonly=True)
    opening = Pesos("Opening balance", readonly=True)
    debit = Pesos(readonly=True)
    credit = Pesos(readonly=True)
    closing = Pesos("Closing balance", readonly=True)
    partner_id = fields.Many2one("res.partner", "Reported third party", ondelete="restrict", index="btree_not_null")
    base = Pesos("Withholding base", aggregator=None)
    is_left_out = fields.Boolean("Left out")
    is_unnamed = fields.Boolean("No third party", compute="_compute_is_unnamed", search="_search_is_unnamed")

    _base_positive = models.Constraint("CHECK (base >= 0)", "A withholding base is not negative.")

    @api.depends("account_id", "party_name")
    def _compute_display_name(self) -> None:
        for row in self:
            row.display_name = " · ".join(filter(None, [row.account_id.display_name, row.party_name]))

    @api.depends("party_id", "partner_id")
    def _compute_is_unnamed(self) -> None:
        for row in self:
            row.is_unnamed = not (row.party_id or row.partner_id)

    def _search_is_unnamed(self, operator: str, value: Any) -> Any:
        if operator != "in" or set(value) != {True}:
            return NotImplemented
        return Domain("party_id", "=", False) & Domain("partner_id", "=", False)

    def write(self, vals: dict[str, Any]) -> bool:
        self.check_access("write")
        if not self.env.su and (not vals.keys() <= set(CHOICES) or "kept" in self.balance_id.mapped("state")):
            raise UserError(self.env._("What a trial balance says changes only by loading another file."))
        for balance in self.sudo().balance_id:
            balance.revision += 1
        return super().write(vals)

    def action_open_account(self) -> dict[str, Any]:
        return dialog(self.ensure_one().account_id, self.account_id.display_name)

    @api.model
    def _action(self, name: str, domain: list[Any], **context: Any) -> dict[str, Any]:
        return window(name, self._name, (False, "list"), domain=domain, context=context)
