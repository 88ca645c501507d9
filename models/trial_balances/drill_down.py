"""Opening the rows of a trial balance that are behind a figure, with each one's share of it."""

from decimal import Decimal
from typing import Any

from odoo import api, fields, models
from odoo.tools import SQL

from ...ledger import trace
from ...muisca.text import pesos
from ..books.account_move_line import FIGURE
from ..shared import Pesos, dialog

ROW, REPORT_ROW = "l10n_co_exogena.trial.row", "l10n_co_exogena.report.row"
# In the context: only the journal items are wanted.
ITEMS_ALONE = "l10n_co_exogena_items_alone"
WAYS = [
    ("account", "By its account"),
    ("only", "With its third party's only concept"),
    ("rate", "By a legal rate"),
    ("proportion", "In proportion to the payments"),
    ("typed", "By the base or rate that you typed"),
    ("assumed", "Its base is assumed"),
]


def _shares(env: api.Environment, reference: str) -> SQL:
    """Return a query of (id, share, way) for the rows behind a figure."""
    query = """SELECT -item_ids[1] AS id, shares[1] * factor AS share, facts AS way FROM (%s) figure
                WHERE position > %s"""
    return SQL(query, env[REPORT_ROW]._figure_groups(reference), trace.BROUGHT)


class TrialRow(models.Model):
    _inherit = ROW

    figure = fields.Char(store=False, search="_search_figure")
    share = Pesos("In this figure", compute="_compute_share")
    way = fields.Selection(WAYS, "How it was placed", compute="_compute_share")

    def _search_figure(self, operator: str, value: Any) -> Any:
        if operator != "in" or len(value) != 1:
            return NotImplemented
        return [("id", "in", SQL("(SELECT id FROM (%s) own)", _shares(self.env, next(iter(value)))))]

    @api.depends_context(FIGURE)
    def _compute_share(self) -> None:
        found = {}
        if reference := self.env.context.get(FIGURE):
            query = "SELECT id, sum(share), min(way) FROM (%s) own WHERE id = ANY(%s) GROUP BY id"
            rows = self.env.execute_query(SQL(query, _shares(self.env, reference), self._origin.ids))
            found = {id_: values for id_, *values in rows}
        for row in self:
            row.share, row.way = found.get(row._origin.id, (0, False))


class ReportRow(models.AbstractModel):
    _inherit = REPORT_ROW

    def _open_items(self, reference: str, title: str, count: int, whole: Decimal) -> dict[str, Any]:
        query = SQL("SELECT round(sum(share), 2)::text, count(*) FROM (%s) own", _shares(self.env, reference))
        [(brought, row_count)] = self.env.execute_query(query)
        if not row_count or self.env.context.get(ITEMS_ALONE):
            return super()._open_items(reference, title, count - row_count, whole - Decimal(brought or 0))
        sizes = {"in_books": float(whole - Decimal(brought)), "in_files": float(brought)}
        sources = self.env[Sources._name].create(sizes | {"reference": reference, "title": title})
        return sources.action_open_rows() if row_count == count else dialog(sources, f"{pesos(whole)} · {title}")


class Sources(models.TransientModel):  # pylint: disable=no-wizard-in-models
    _name = "l10n_co_exogena.figure.sources"
    _description = "The two sources of an exógena figure"

    reference = fields.Char(readonly=True)
    title = fields.Char(readonly=True)
    in_books = Pesos("From Odoo's entries", readonly=True)
    in_files = Pesos("From the trial balance", readonly=True)

    def action_open_rows(self) -> dict[str, Any]:
        name = f"{pesos(Decimal(str(self.ensure_one().in_files)))} · {self.title}"
        return self.env[ROW]._action(name, [("figure", "=", self.reference)], **{FIGURE: self.reference})

    def action_open_items(self) -> dict[str, Any]:
        self.env[REPORT_ROW]._figure_groups(self.ensure_one().reference)
        model, id_, figure = self.reference.split(",")
        return self.env[model].with_context(**{ITEMS_ALONE: True}).browse(int(id_)).action_open_items(figure)


class Issue(models.Model):
    _inherit = "l10n_co_exogena.issue"

    def _place(self) -> dict[str, Any]:
        if self.res_model == ROW:
            return self.env[ROW]._action(self.subject or self.env._("Trial balance"), [("id", "in", self.res_ids)])
        if self.res_model == "l10n_co_exogena.trial.balance":
            return self.env["ir.actions.actions"]._for_xml_id("l10n_co_exogena.trial_balance_action")
        return super()._place()
