"""What all stored results share: bulk storage, no editing, and the drill-down."""

import re
from decimal import Decimal
from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.tools import SQL

from ...ledger.trace import groups, item_shares
from ...muisca.text import pesos
from ..books.account_move_line import FIGURE

LONG_DRILL_DOWN = 20_000
# In a list's context: the report whose freshness it warns of.
REPORT_KEY = "l10n_co_exogena_report_id"


class ReportRow(models.AbstractModel):
    """A result of computing a report. Rows are inserted and deleted in bulk, and never through the ORM."""

    _name = "l10n_co_exogena.report.row"
    _description = "Row of an exógena report"

    report_id = fields.Many2one("l10n_co_exogena.report", required=True, readonly=True, ondelete="cascade", index=True)
    trace = fields.Json(readonly=True, prefetch=False, help="The groups of journal items behind each figure.")

    def _refusal(self) -> UserError:
        text = self.env._("A report's results change only by computing it again, and never once it is filed.")
        return UserError(text)

    @api.model_create_multi
    def create(self, vals_list: list[dict[str, Any]]) -> models.Model:  # pylint: disable=method-required-super
        raise self._refusal()

    def write(self, vals: dict[str, Any]) -> bool:  # pylint: disable=method-required-super
        raise self._refusal()

    @api.ondelete(at_uninstall=True)
    def _unlink_never(self) -> None:
        raise self._refusal()

    def _trace_names(self, figure: str) -> list[str]:
        """Return the parts of the trace that make a figure."""
        return [figure]

    def _figure_title(self, figure: str) -> str:
        if figure not in self._fields:
            raise UserError(self.env._("%s is not a figure of an exógena report.", figure))
        return self._fields[figure]._description_string(self.env)

    @api.model
    def _figure_groups(self, reference: str) -> SQL:
        """Return the groups of items behind the figure that a drill-down names, if the user may read its row."""
        model, _, rest = str(reference).partition(",")
        id_, _, figure = rest.partition(",")
        is_row = isinstance(self.env.get(model), ReportRow) and not self.env[model]._abstract
        if not is_row or not re.fullmatch("[0-9]{1,9}", id_):
            raise UserError(self.env._("%s is not a figure of an exógena report.", reference))
        row = self.env[model].sudo(False).browse(int(id_)).exists()
        row.check_access("read")
        if not row:
            raise UserError(self.env._("The report was computed again. Go back to it and open the figure anew."))
        return groups(row.report_id.id, row._steps(figure))

    def _steps(self, figure: str) -> SQL:
        # A trace can have a step for every third party, so it stays in the database.
        parts = [SQL("COALESCE(trace -> %s, '[]')", name) for name in self._trace_names(figure)]
        steps = SQL(" || ").join([SQL("'[]'::jsonb"), *parts])
        return SQL("(SELECT %s FROM %s WHERE id = %s)", steps, SQL.identifier(self._table), self.id)

    def action_open_items(self, figure: str = "total") -> dict[str, Any]:
        """Open the journal items whose shares add up to one of this row's figures."""
        self.ensure_one()
        reference = f"{self._name},{self.id},{figure}"
        shares = item_shares(self._figure_groups(reference))
        query = SQL("SELECT round(COALESCE(sum(share), 0), 2)::text, count(*) FROM (%s) item", shares)
        [(total, count)] = self.env.execute_query(query)
        return self._open_items(reference, f"{self._figure_title(figure)} · {self.display_name}", count, Decimal(total))

    def _open_items(self, reference: str, title: str, count: int, whole: Decimal) -> dict[str, Any]:
        name = f"{pesos(whole)} · {title}"
        items = self.env["account.move.line"].with_company(self.report_id.company_id)
        context = {FIGURE: reference, REPORT_KEY: self.report_id.id}
        action = items._l10n_co_exogena_action(name, [(FIGURE, "=", reference)], **context)
        if count > LONG_DRILL_DOWN:
            action["views"][0] = [self.env.ref("l10n_co_exogena.account_move_line_long_list").id, "list"]
        return action
