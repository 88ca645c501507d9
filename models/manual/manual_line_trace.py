"""Who changed a manual line, and when."""

from decimal import Decimal

from odoo import models

from ...assembly.result import pesos


class ManualLine(models.Model):
    _name = "l10n_co_exogena.manual.line"
    _inherit = ("l10n_co_exogena.manual.line", "l10n_co_exogena.traced")

    def _trace_text(self) -> str:
        place = [self.format_code, str(self.date), self.concept_id.code, self.party_name, self.column_id.name]
        return " · ".join(filter(None, [*place, pesos(Decimal(f"{self.amount:.2f}")), self.reason]))
