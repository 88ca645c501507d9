"""Numbers for third parties abroad that have no identification."""

from collections.abc import Sequence

from odoo import api, fields, models

from ...muisca.identification import FIRST_FOREIGN_NUMBER


class ForeignNumber(models.Model):
    """The number that a party abroad with no identification has in all of a year's reports."""

    _name = "l10n_co_exogena.foreign.number"
    _description = "Number of an unidentified party abroad"

    company_id = fields.Many2one("res.company", required=True, ondelete="cascade")
    year = fields.Integer(required=True)
    # Not a link: a number must outlive its contact, or another party would be given it.
    contact_key = fields.Integer(required=True)
    number = fields.Integer(required=True)

    _number_unique = models.Constraint("UNIQUE (company_id, year, number)", "This number is already in use.")

    @api.model
    def _assign(self, filer: models.Model, year: int, contact_keys: Sequence[int]) -> dict[int, int]:
        given, numbers = self._given(filer, year), self._foresee(filer, year, contact_keys)
        if new := [key for key in contact_keys if key not in given]:
            self.env["l10n_co_exogena.settings"]._lock(filer)
            self.sudo().create(
                [{"company_id": filer.id, "year": year, "contact_key": key, "number": numbers[key]} for key in new]
            )
        return numbers

    @api.model
    def _foresee(self, filer: models.Model, year: int, contact_keys: Sequence[int]) -> dict[int, int]:
        """Return the numbers that `_assign` would give, and take none."""
        numbers = self._given(filer, year)
        first = max(numbers.values(), default=FIRST_FOREIGN_NUMBER - 1) + 1
        numbers |= {key: number for number, key in enumerate([k for k in contact_keys if k not in numbers], first)}
        return {key: numbers[key] for key in contact_keys}

    def _given(self, filer: models.Model, year: int) -> dict[int, int]:
        given = self.sudo().search([("company_id", "=", filer.id), ("year", "=", year)])
        return {record.contact_key: record.number for record in given}
