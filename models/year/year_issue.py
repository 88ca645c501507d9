"""The issues of a year's unfiled reports, each once however many reports have it."""

from typing import Any

from odoo import api, fields, models
from odoo.exceptions import UserError
from odoo.fields import Domain
from odoo.tools import SQL

from ..reports.computing import NOTHING
from ..reports.proposal import PROPOSED
from ..shared import Pesos
from .acceptance import FACTS, ISSUES_BY_YEAR, covers
from .cause_titles import cause_titles

# The year's screen says these itself, beside the format.
SHOWN_ELSEWHERE = (NOTHING.code, PROPOSED.code)


class YearIssue(models.Model):
    """A query over the reports' issues. A row has the id of the first issue with its facts."""

    _name = "l10n_co_exogena.year.issue"
    _description = "Issue of an exógena year"
    _auto = False
    _order = "rank, amount DESC, id"
    _rec_name = "message"
    _depends = {
        "l10n_co_exogena.report": ["state", "company_id", "date_to", "format_id"],
        "l10n_co_exogena.acceptance": ["filing_id", "facts", "amounts"],
    }

    filing_id = fields.Many2one("l10n_co_exogena.filing", readonly=True)
    issue_id = fields.Many2one("l10n_co_exogena.issue", readonly=True)
    facts = fields.Char(readonly=True)
    cause = fields.Selection(lambda self: cause_titles(self.env), readonly=True)
    status = fields.Selection([("error", "Error"), ("warning", "Warning"), ("accepted", "Accepted")], readonly=True)
    rank = fields.Integer(readonly=True, aggregator="min")
    amount = Pesos(decimals=0, readonly=True, help="The largest that it has in any one report.")
    amounts = fields.Json("Amount in each format", readonly=True)
    formats = fields.Char("Reports", readonly=True)
    partner_id = fields.Many2one("res.partner", "Contact", readonly=True)
    acceptance_id = fields.Many2one("l10n_co_exogena.acceptance", readonly=True)
    is_edited = fields.Boolean(related="issue_id.is_edited", related_sudo=False)
    message = fields.Text(compute="_compute_texts", search="_search_message")
    acceptance_note = fields.Text("Accepted by", compute="_compute_texts")

    @property
    def _table_query(self) -> SQL:
        return SQL(
            """
            WITH by_format AS (
                SELECT min(issue.id) AS id, filing.id AS filing_id, %s AS facts, issue.cause, issue.severity,
                       version.code, max(abs(issue.amount)) AS amount, min(issue.partner_id) AS partner_id
                  FROM %s WHERE report.state IN ('computed', 'generated') AND issue.cause NOT IN %s
                   AND report.id != ALL(%s)
                 GROUP BY 2, 3, 4, 5, 6),
            found AS (
                SELECT min(own.id) AS id, own.filing_id, own.facts, cause, severity, min(partner_id) AS partner_id,
                       max(amount) AS amount, jsonb_object_agg(code, amount) AS amounts,
                       string_agg(code, ', ' ORDER BY code) AS formats,
                       CASE WHEN severity = 'warning' AND bool_and(%s) THEN min(acceptance.id) END AS acceptance_id
                  FROM by_format own LEFT JOIN l10n_co_exogena_acceptance acceptance USING (filing_id, facts)
                 GROUP BY 2, 3, 4, 5)
            SELECT *, id AS issue_id, CASE WHEN acceptance_id IS NULL THEN severity ELSE 'accepted' END AS status,
                   CASE WHEN severity = 'error' THEN 0 WHEN acceptance_id IS NULL THEN 1 ELSE 2 END AS rank
              FROM found
            """,
            FACTS,
            ISSUES_BY_YEAR,
            SHOWN_ELSEWHERE,
            self.env["l10n_co_exogena.report"].search([])._set_aside().ids,  # pylint: disable=no-search-all
            covers(SQL("code"), SQL("amount")),
        )

    @api.depends("issue_id", "acceptance_id")
    @api.depends_context("lang")
    def _compute_texts(self) -> None:
        for row in self:
            row.message = row.issue_id.message
            row.acceptance_note = row.acceptance_id._who_and_why()

    def _search_message(self, operator: str, value: Any) -> Any:
        return Domain("issue_id.message", operator, value) if operator in ("like", "ilike") else NotImplemented

    def action_open(self) -> dict[str, Any]:
        self.ensure_one()
        return self.issue_id.action_open()

    def action_accept(self) -> dict[str, Any]:
        """Ask why these warnings are accepted. Errors among them are passed over."""
        if not (warnings := self.filtered(lambda row: row.status == "warning")):
            raise UserError(self.env._("Select warnings to accept. An error cannot be accepted: put it right."))
        return self.env["l10n_co_exogena.acceptance.wizard"]._ask(warnings)

    def action_reopen(self) -> None:
        self.filing_id.check_access("write")
        for filing, rows in self.filtered("acceptance_id").grouped("filing_id").items():
            filing._log_warnings(self.env._("Warnings reopened: %s.", len(rows)), rows)
            rows.acceptance_id.sudo().unlink()
        self.invalidate_model()

    def action_continue(self) -> dict[str, Any] | None:
        return self.env["l10n_co_exogena.filing"]._of_list()._leave_issues()
