"""DIAN's code for each country, and DANE's municipalities with the other names that people give them."""

from typing import Any

from odoo import api, fields, models

from ...muisca.text import fold


class Country(models.Model):
    _name = "l10n_co_exogena.country"
    _description = "DIAN country code"
    _inherit = ("l10n_co_exogena.shared.catalog",)
    _order = "name, id"
    _rec_names_search = ("code", "name")

    code = fields.Char("DIAN code", required=True)
    name = fields.Char("DIAN name", required=True)
    country_id = fields.Many2one("res.country")

    _country_unique = models.Constraint("UNIQUE (country_id)", "This country already has a DIAN code.")
    _code_digits = models.Constraint("CHECK (code ~ '^[0-9]{1,4}$')", "A DIAN country code has from 1 to 4 digits.")


class Municipality(models.Model):
    _name = "l10n_co_exogena.municipality"
    _description = "Municipality"
    _inherit = ("l10n_co_exogena.shared.catalog",)
    _order = "department_code, code"
    _rec_names_search = ("name", "other_names")

    department_code = fields.Char(required=True)
    department = fields.Char(required=True)
    code = fields.Char("Municipality code", required=True)
    name = fields.Char(required=True)
    other_names = fields.Char("Also known as", help="Other ways in which contacts spell it, separated by |")

    _code_unique = models.Constraint("UNIQUE (department_code, code)", "Another municipality has these DANE codes.")
    _code_digits = models.Constraint(
        "CHECK (department_code ~ '^[0-9]{2}$' AND code ~ '^[0-9]{3}$')",
        "DANE codes have 2 digits for the department and 3 for the municipality.",
    )

    @api.depends("name", "department", "department_code", "code")
    def _compute_display_name(self) -> None:
        for place in self:
            place.display_name = f"{place.name}, {place.department} ({place.department_code}{place.code})"

    @api.model
    def _search_display_name(self, operator: str, value: Any) -> Any:
        """Find "la union narino" too: each word, with no accents, in the names, the department or the code."""
        if operator != "ilike" or not isinstance(value, str):
            return super()._search_display_name(operator, value)
        words = fold(value).split()
        texts = {
            id_: fold(" ".join([place.name, *place.other_names, place.department, place.department_code + place.code]))
            for id_, place in self.env["l10n_co_exogena.catalog"]._places()[0].items()
        }
        return [("id", "in", [id_ for id_, text in texts.items() if all(word in text for word in words)])]

    @api.model
    @api.readonly
    def name_search(
        self, name: str = "", domain: Any = None, operator: str = "ilike", limit: int | None = 100
    ) -> list[tuple[int, str]]:
        """Offer Cali before San Calixto, and Quindío's Armenia before Antioquia's: Tab takes the first."""
        key, places = fold(name), self.env["l10n_co_exogena.catalog"]._places()[0]

        def rank(pair: tuple[int, str]) -> tuple[bool, ...]:
            place = places[pair[0]]
            names = [fold(each) for each in (place.name, *place.other_names)]
            return key not in names, not any(each.startswith(key) for each in names), place.is_lesser

        found = sorted(super().name_search(name, domain, operator, None), key=rank)
        return found[: limit or None]

    @api.model_create_multi
    def create(self, vals_list: list[dict[str, Any]]) -> models.Model:
        self.env.registry.clear_cache()
        return super().create(vals_list)

    def write(self, vals: dict[str, Any]) -> bool:
        self.env.registry.clear_cache()
        return super().write(vals)

    def unlink(self) -> bool:
        self.env.registry.clear_cache()
        return super().unlink()
