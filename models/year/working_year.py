"""The tax year whose screen each user last opened, for each filer."""

from odoo import api, fields, models


class WorkingYear(models.Model):
    _name = "l10n_co_exogena.working.year"
    _description = "Exógena year that a user is working on"

    user_id = fields.Many2one("res.users", required=True, ondelete="cascade", index=True)
    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, ondelete="cascade")
    # The choice lapses when another year falls due, so that last season's is no default in this one.
    due_year = fields.Integer(required=True)

    @api.model
    def _mine(self, filer: models.Model) -> models.Model:
        return self.sudo().search([("user_id", "=", self.env.uid), ("filing_id.company_id", "=", filer.id)])

    @api.model
    def _filing(self, filer: models.Model) -> models.Model:
        """Return the year that the user is working on for this filer, if any."""
        due_year = self.filing_id._due_year()
        return self._mine(filer).filtered(lambda row: row.due_year == due_year)[-1:].filing_id.with_env(self.env)

    @api.model
    def _choose(self, filing: models.Model) -> None:
        if self._filing(filing.company_id) != filing:
            self._mine(filing.company_id).unlink()
            self.sudo().create({"user_id": self.env.uid, "filing_id": filing.id, "due_year": filing._due_year()})
