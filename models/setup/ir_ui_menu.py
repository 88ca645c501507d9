"""Menus that show only where a company files that format."""

from odoo import models

# Each is shown only to users with a company for which this field is set.
MENUS = {
    "menu_root": "l10n_co_exogena_applies",
    "menu_1775": "l10n_co_exogena_uses_1775",
    "menu_projects": "l10n_co_exogena_uses_2625",
}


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
