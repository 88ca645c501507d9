"""Menus that show only where a company files that format, and that stay beside Odoo's accounting menus."""

from typing import Any

from odoo import api, models

# Each is shown only to users with a company for which this field is set.
MENUS = {
    "menu_root": "l10n_co_exogena_applies",
    "menu_1775": "l10n_co_exogena_uses_1775",
    "menu_contracts": "l10n_co_exogena_uses_contracts",
    "menu_projects": "l10n_co_exogena_uses_2625",
}
NEIGHBOUR = "account.menu_finance_payables"


class IrUiMenu(models.Model):
    _inherit = "ir.ui.menu"

    def _filter_visible_menus(self) -> models.Model:
        menus = super()._filter_visible_menus()
        companies = self.env.user.company_ids.sudo()
        for xml_id, switch in MENUS.items():
            menu = self.env.ref(f"l10n_co_exogena.{xml_id}", raise_if_not_found=False)
            if menu and not any(companies.mapped(switch)):
                path = menu.sudo().parent_path
                menus = menus.filtered(lambda other, path=path: not other.sudo().parent_path.startswith(path))
        return menus

    def write(self, vals: dict[str, Any]) -> bool:
        result = super().write(vals)
        if "parent_id" in vals and (self.env.ref(NEIGHBOUR, raise_if_not_found=False) or self.browse()) & self:
            self._l10n_co_exogena_follow_accounting()
        return result

    @api.model
    def _l10n_co_exogena_follow_accounting(self) -> None:
        """Enterprise moves Invoicing's menus to an app of its own, where ours would be left alone."""
        ours = self.env.ref("l10n_co_exogena.menu_root", raise_if_not_found=False)
        neighbour = self.env.ref(NEIGHBOUR, raise_if_not_found=False)
        if ours and neighbour:
            ours.parent_id = neighbour.parent_id or self.env.ref("account.menu_finance", raise_if_not_found=False)
