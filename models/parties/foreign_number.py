"""The number that a party abroad with no identification has in all of a year's reports."""

from collections.abc import Sequence

from odoo import api, fields, models

from ...muisca.identification import FIRST_FOREIGN_NUMBER


class ForeignNumber(models.Model):
    _name = "l10n_co_exogena.foreign.number"
    _description = "Number of an unidentified party abroad"

    company_id = fields.Many2one("res.company", required=True, ondelete="cascade")
    year = fields.Integer(required=True)
    # Not a link: a number must outlive its contact, or another party would be given it.
    contact_key = fields.Integer(required=True)
    number = fields.Integer(required=True)

    _number_unique = models.Constraint("UNIQUE (company_id, year, number)", "This number is already in use.")

    @api.model
    def _assign(self, filer: models.Model, year: int, keys: Sequence[int], keep: bool = True) -> dict[int, int]:
        """Return each contact's number. Without `keep`, the new ones are not taken."""
        given = self.sudo().search([("company_id", "=", filer.id), ("year", "=", year)])
        numbers = {record.contact_key: record.number for record in given}
        first = max(numbers.values(), default=FIRST_FOREIGN_NUMBER - 1) + 1
        new = {key: number for number, key in enumerate([key for key in keys if key not in numbers], first)}
        if new and keep:
            self.env["l10n_co_exogena.settings"]._lock(filer)
            given.create([{"company_id": filer.id, "year": year, "contact_key": k, "number": new[k]} for k in new])
        numbers |= new
        return {key: numbers[key] for key in keys}
