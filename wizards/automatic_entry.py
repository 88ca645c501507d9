"""Recording the items that Odoo's Change Account and Cut-off take. Odoo itself keeps no link to them."""

from typing import Any

from odoo import Command, fields, models

from ..models.books.overrides import NAMED


class AutomaticEntryWizard(models.TransientModel):
    _inherit = "account.automatic.entry.wizard"

    def _do_action_change_account(self, move_vals: list[dict[str, Any]]) -> dict[str, Any]:
        if self.company_id._l10n_co_exogena_is_colombian():
            taken = self.move_line_ids.filtered(lambda item: item.account_id != self.destination_account_id)
            move_vals = [values | {NAMED: [Command.set(taken.ids)]} for values in move_vals]
        return super()._do_action_change_account(move_vals)

    def _do_action_change_period(self, move_vals: list[dict[str, Any]]) -> dict[str, Any]:
        """The first entry is on the new date. It takes what the others, one for each date of the items, set aside."""
        if not self.company_id._l10n_co_exogena_is_colombian():
            return super()._do_action_change_period(move_vals)
        taken: dict[str, list[int]] = {}
        for day, items in self.move_line_ids.grouped("date").items():
            taken.setdefault(fields.Date.to_string(self._get_lock_safe_date(day)), []).extend(items.ids)
        named = [values | {NAMED: [Command.set(taken[values["date"]])]} for values in move_vals[1:]]
        before = self.move_line_ids.move_id.adjusting_entries_move_ids
        action = super()._do_action_change_period([move_vals[0], *named])
        made = (self.move_line_ids.move_id.adjusting_entries_move_ids - before).sudo().sorted("id")
        set_aside = made[1:].line_ids.filtered(lambda item: item.account_id not in self.move_line_ids.account_id)
        made[:1][NAMED] = set_aside
        return action
