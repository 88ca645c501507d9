"""Accepted warnings. An acceptance is of facts and amounts, not of a stored issue, so it outlives computing again."""

from odoo import api, fields, models
from odoo.tools import SQL, format_date

# What an issue says and where it points. The names of accounts and taxes are left out: they follow the language.
FACTS = SQL(
    """md5(concat_ws('|', issue.cause, issue."values", issue.res_model, issue.res_ids, issue.defaults - 'like',
           CASE WHEN issue.res_model IN ('res.partner', 'l10n_co_exogena.party')
                  OR issue.res_ids = '[]' AND issue.defaults IS NULL THEN issue.subject END))"""
)
ISSUES_BY_YEAR = SQL(
    """l10n_co_exogena_issue issue
       JOIN l10n_co_exogena_report report ON report.id = issue.report_id
       JOIN l10n_co_exogena_format version ON version.id = report.format_id
       JOIN l10n_co_exogena_filing filing
         ON filing.company_id = report.company_id AND filing.year = extract(year FROM report.date_to)"""
)


def covers(format_code: SQL, amount: SQL) -> SQL:
    """Check that an amount is no larger than was accepted in its format, or in any if the format is new to it."""
    largest = SQL("SELECT max(value::numeric) FROM jsonb_each_text(acceptance.amounts)")
    return SQL("%s <= COALESCE((acceptance.amounts ->> %s)::numeric, (%s), 0)", amount, format_code, largest)


class Acceptance(models.Model):
    _name = "l10n_co_exogena.acceptance"
    _description = "Accepted exógena warning"
    _rec_name = "note"

    filing_id = fields.Many2one("l10n_co_exogena.filing", required=True, readonly=True, ondelete="cascade")
    facts = fields.Char(required=True, readonly=True)
    amounts = fields.Json("Amount in each format", readonly=True)
    note = fields.Text("Why", required=True, readonly=True)

    _facts_unique = models.Constraint("UNIQUE (filing_id, facts)", "This warning is already accepted.")

    def _who_and_why(self) -> str:
        if not self:
            return ""
        return f"{self.sudo().create_uid.name}, {format_date(self.env, self.create_date)}: {self.note}"


class Issue(models.Model):
    _inherit = "l10n_co_exogena.issue"

    acceptance_note = fields.Text("Accepted by", compute="_compute_acceptance_note")

    @api.depends_context("lang")
    def _compute_acceptance_note(self) -> None:
        acceptances = self.env["l10n_co_exogena.acceptance"]
        acceptances.flush_model()
        query = SQL(
            """SELECT issue.id, acceptance.id FROM %s
                 JOIN l10n_co_exogena_acceptance acceptance ON filing_id = filing.id AND facts = %s
                WHERE issue.id = ANY(%s) AND %s""",
            ISSUES_BY_YEAR,
            FACTS,
            self.ids,
            covers(SQL("version.code"), SQL("abs(issue.amount)")),
        )
        found = dict(self.env.execute_query(query))
        for issue in self:
            issue.acceptance_note = acceptances.browse(found.get(issue.id)).with_prefetch(found.values())._who_and_why()
