"""The year's fourth step: its unfiled reports' issues, each listed once, and accepting the warnings."""

import json
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from odoo import api, fields, models
from odoo.api import Environment
from odoo.exceptions import UserError
from odoo.fields import Domain
from odoo.tools import SQL, format_date

from ...assembly import result
from ...muisca.problems import CAUSES, _lt
from ..reports.computing import NOTHING, PROPOSED
from ..shared import Pesos, html_list, notice
from .filing import listed_filing

# A few words to head each group of issues. Any other cause is headed by its own first sentence.
TITLES = {
    "no_party": _lt("Amounts with no third party"),
    "no_beneficiary": _lt("Amounts with no beneficiary"),
    "no_bank": _lt("Balances whose bank is not known"),
    "no_charging_bank": _lt("Charges whose bank is not known"),
    "no_named_party": _lt("Accounts whose third party is not known"),
    "no_base": _lt("Withholdings with no base"),
    "negative": _lt("Negative figures in a concept"),
    "negative_without_concept": _lt("Negative figures"),
    "merged": _lt("Contacts that share an identification"),
    "name_guessed": _lt("Names split by a guess"),
    "wrong_check_digit": _lt("Wrong check digits"),
    "unknown_city": _lt("Cities that are no municipality"),
    "misspelt_city": _lt("Misspelt cities"),
    "ambiguous_city": _lt("Cities that could be several municipalities"),
    "street_short": _lt("Addresses that look incomplete"),
    "text_cut": _lt("Texts that are cut"),
    "generic_party": _lt("Amounts under a generic identification"),
    "left_out_abroad": _lt("Third parties abroad that are left out"),
    "services_abroad": _lt("Fees or services paid abroad"),
    "asset_sold": _lt("Assets sold"),
    "payroll_untold": _lt("Payroll that goes as salary"),
    "no_contributions": _lt("Salaries with no contributions"),
    "no_fund": _lt("Contributions with no fund"),
    "may_be_fund": _lt("Companies on the payroll account"),
    "shared_by_salary": _lt("Contributions shared by salary"),
    "gross_assets": _lt("Assets at their gross value"),
    "uncovered": _lt("Accounts with no rule"),
    "no_rule": _lt("Amounts that no rule takes"),
    "suspense": _lt("Amounts in the bank suspense account"),
    "withholding_alone": _lt("Withholdings with no payment"),
    "withheld_differs": _lt("Withholdings that differ from the entries"),
    "vat_alone": _lt("VAT with no purchase or sale"),
    "vat_without_payment": _lt("VAT with no payment"),
    "vat_without_income": _lt("VAT with no income"),
    "spending_unreported": _lt("Spending that is in no format"),
    "unnamed_move": _lt("Reclassifications with no third party"),
    "untold_move": _lt("Reclassifications that do not say which items they take"),
    "untold_stock": _lt("Stock used that may be a purchase and a return"),
    "may_be_correction": _lt("Changes of account that may correct a purchase"),
    "untold_base": _lt("Withholdings that fit several lines"),
    "assets_contributed": _lt("Assets that come in against capital"),
    "dividend": _lt("Dividends whose concept needs confirming"),
    "crossed_match": _lt("Items reconciled with another third party's"),
    "import_adds": _lt("Imports that may count twice"),
    "old_manual_line": _lt("Manual lines that may count twice"),
    "period_not_ended": _lt("The period has not ended"),
    "what_was_bought": _lt("What was bought?"),
    "account_name": _lt("Accounts whose name and number disagree"),
    "witnesses_differ": _lt("Withholdings that disagree with their account or product"),
    "left_over": _lt("Amounts that are in no file, with no reason"),
    "months_missing": _lt("Months that the books lack"),
    "not_withdrawn": _lt("Records that a partial replacement cannot withdraw"),
    "keys_live": _lt("Records that another report already has"),
}
PLACEHOLDER = re.compile(r"%\(\w+\)s")
SENTENCE_END = re.compile(r"\.(?: |$)|(?<=\?) ")
# What an issue says and where it points. The names of accounts and taxes are left out: they follow the language.
# A question is the same in every format that asks it.
FACTS = SQL(
    """md5(COALESCE((issue.question - '{choices,count,example_id,parties,reported,witness}'::text[])::text,
           concat_ws('|', issue.cause, issue."values", issue.res_model, issue.res_ids, issue.defaults - 'like',
           CASE WHEN issue.res_model IN ('res.partner', 'l10n_co_exogena.party')
                  OR issue.res_ids = '[]' AND issue.defaults IS NULL THEN issue.subject END)))"""
)
IS_ANSWERED = SQL(
    """EXISTS (SELECT FROM l10n_co_exogena_answer answer
                WHERE answer.company_id = filing.company_id AND issue.question @> jsonb_build_object(
                      'topic', topic, 'account_id', COALESCE(answer.account_id, 0), 'nature', COALESCE(nature, ''),
                      'pattern', COALESCE(pattern, ''), 'partner_id', COALESCE(answer.partner_id, 0)))"""
)
STATUSES = [
    ("error", "Error"),
    ("question", "Question"),
    ("warning", "Warning"),
    ("answered", "Answered"),
    ("accepted", "Accepted"),
]
ISSUES_BY_YEAR = SQL(
    """l10n_co_exogena_issue issue
       JOIN l10n_co_exogena_report report ON report.id = issue.report_id
       JOIN l10n_co_exogena_format version ON version.id = report.format_id
       JOIN l10n_co_exogena_filing filing
         ON filing.company_id = report.company_id AND filing.year = extract(year FROM report.date_to)"""
)
# The year's screen says these itself, beside the format.
SHOWN_ELSEWHERE = (NOTHING.code, PROPOSED.code)
WARNINGS_LOGGED = 50
RELOAD = {"type": "ir.actions.client", "tag": "soft_reload"}


def cause_titles(env: Environment) -> list[tuple[str, str]]:
    texts = {code: env._(TITLES.get(code, cause.template)) for code, cause in CAUSES.items()}
    return [
        (code, PLACEHOLDER.sub("…", SENTENCE_END.split(text)[0]).replace("%%", "%")) for code, text in texts.items()
    ]


def covers(format_code: SQL, amount: SQL) -> SQL:
    """Check that an amount is no larger than was accepted in its format, or in any if the format is new to it."""
    largest = SQL("SELECT max(value::numeric) FROM jsonb_each_text(acceptance.amounts)")
    return SQL("%s <= COALESCE((acceptance.amounts ->> %s)::numeric, (%s), 0)", amount, format_code, largest)


class Acceptance(models.Model):
    """It is of facts and amounts, not of a stored issue, so it outlives computing again."""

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


class LedgerSource(models.AbstractModel):
    _inherit = "l10n_co_exogena.source.ledger"

    def _accepted(self, report: models.Model, issues: Sequence[result.Issue]) -> set[int]:
        year = [("filing_id.company_id", "=", report.company_id.id), ("filing_id.year", "=", report.date_to.year)]
        if not (facts := self.env["l10n_co_exogena.acceptance"].search(year).mapped("facts")):
            return super()._accepted(report, issues)
        rows = [
            {"id": place, "cause": cause.code, "values": values, "subject": subject, "res_model": model, "res_ids": ids}
            for place, ((cause, values), subject, model, ids, *_) in enumerate(issues)
        ]
        query = "SELECT id FROM jsonb_populate_recordset(NULL::l10n_co_exogena_issue, %s) issue WHERE %s = ANY(%s)"
        return {place for (place,) in self.env.execute_query(SQL(query, json.dumps(rows), FACTS, facts))}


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
        "l10n_co_exogena.answer": ["company_id", "topic", "account_id", "nature", "pattern", "partner_id"],
    }

    filing_id = fields.Many2one("l10n_co_exogena.filing", readonly=True)
    issue_id = fields.Many2one("l10n_co_exogena.issue", readonly=True)
    facts = fields.Char(readonly=True)
    cause = fields.Selection(lambda self: cause_titles(self.env), readonly=True)
    status = fields.Selection(STATUSES, readonly=True)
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
                       version.code, max(abs(issue.amount)) AS amount, min(issue.partner_id) AS partner_id,
                       bool_or(issue.question IS NOT NULL) AS is_question, bool_or(%s) AS is_answered
                  FROM %s WHERE report.state IN ('computed', 'generated') AND issue.cause NOT IN %s
                   AND report.id != ALL(%s)
                 GROUP BY 2, 3, 4, 5, 6),
            found AS (
                SELECT min(own.id) AS id, own.filing_id, own.facts, cause, severity, min(partner_id) AS partner_id,
                       max(amount) AS amount, jsonb_object_agg(code, amount) AS amounts,
                       string_agg(code, ', ' ORDER BY code) AS formats,
                       bool_or(is_question) AS is_question, bool_or(is_answered) AS is_answered,
                       CASE WHEN severity = 'warning' AND bool_and(%s) THEN min(acceptance.id) END AS acceptance_id
                  FROM by_format own LEFT JOIN l10n_co_exogena_acceptance acceptance USING (filing_id, facts)
                 GROUP BY 2, 3, 4, 5)
            SELECT *, id AS issue_id, array_position(%s, status) AS rank
              FROM (SELECT *, CASE WHEN is_answered THEN 'answered' WHEN acceptance_id IS NOT NULL THEN 'accepted'
                                   WHEN is_question AND severity = 'warning' THEN 'question' ELSE severity END AS status
                      FROM found) found
            """,
            FACTS,
            IS_ANSWERED,
            ISSUES_BY_YEAR,
            SHOWN_ELSEWHERE,
            self.env["l10n_co_exogena.report"].search([])._set_aside().ids,  # pylint: disable=no-search-all
            covers(SQL("code"), SQL("amount")),
            list(dict(STATUSES)),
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
        """Ask why these warnings are accepted. Errors and questions among them are passed over."""
        if not (warnings := self.filtered(lambda row: row.status == "warning")):
            raise UserError(self.env._("Select warnings to accept. An error is put right, and a question is answered."))
        return self.env["l10n_co_exogena.acceptance.wizard"]._ask(warnings)

    def action_reopen(self) -> None:
        self.filing_id.check_access("write")
        for filing, rows in self.filtered("acceptance_id").grouped("filing_id").items():
            filing._log_warnings(self.env._("Warnings reopened: %s.", len(rows)), rows)
            rows.acceptance_id.sudo().unlink()
        self.invalidate_model()

    def action_continue(self) -> dict[str, Any] | None:
        return listed_filing(self)._leave_issues()


class Filing(models.Model):
    _inherit = "l10n_co_exogena.filing"

    def _issues(self, *statuses: str) -> models.Model:
        issues = self.env["l10n_co_exogena.year.issue"]
        # Computing replaces the rows behind the ORM's back.
        issues.invalidate_model()
        return issues.search([("filing_id", "=", self.id), ("status", "in", statuses)])

    def _issue_counts(self) -> Counter[str]:
        issues = self.env["l10n_co_exogena.year.issue"]
        return Counter(dict(issues._read_group([("filing_id", "=", self._origin.id)], ["status"], ["__count"])))

    def _has_pending_issues(self) -> bool:
        return bool(self._issue_counts().keys() & {"error", "question", "warning"})

    def _count_lines(self, errors: int, warnings: int) -> list[str]:
        lines = [errors and self.env._("Errors: %s", errors), warnings and self.env._("Warnings: %s", warnings)]
        return [line for line in lines if line]

    def _issues_step(self, counts: Counter[str]) -> tuple[str, str]:
        lines = self._count_lines(counts["error"], counts["warning"])
        if counts["question"]:
            lines.insert(bool(counts["error"]), self.env._("Questions: %s", counts["question"]))
        if counts["accepted"]:
            lines.append(self.env._("Accepted: %s", counts["accepted"]))
        if stale := self._unfiled().filtered("is_outdated"):
            return "outdated", "\n".join([self.env._("Out of date: %s", len(stale)), *lines])
        if counts["error"]:
            return "error", "\n".join(lines)
        if not self._is_computed():
            return "waiting", "\n".join([self.env._("Reports to compute"), *lines])
        if self._unfiled().filtered("awaits_confirmation"):
            return "attention", "\n".join([self.env._("1011 to confirm"), *lines])
        return "attention" if counts["warning"] or counts["question"] else "done", "\n".join(lines) or self.env._(
            "None pending"
        )

    def action_open_year_issues(self) -> dict[str, Any]:
        title, is_pending = self.env._("Issues of %s", self.display_name), self._has_pending_issues()
        return self._list(title, "year.issue", search_default_by_cause=1, search_default_pending=is_pending)

    def get_list_notice(self) -> dict[str, str] | None:
        """Return what a list of the year's issues or totals says when they are no longer those of the books."""
        self.ensure_one()
        if stale := self._unfiled().filtered("is_outdated"):
            text = self.env._("This list is out of date. Compute these formats again: %s.", stale.mapped("format_code"))
            return {"text": text, "button": self.env._("Compute again")}
        if changed := self._changed_since_filing():
            codes = changed.mapped("format_code")
            text = self.env._("The books have changed since these formats were filed: %s.", codes)
            return {"text": text, "button": self.env._("Back to the year")}
        return None

    def action_compute_from_list(self) -> dict[str, Any] | None:
        """Compute what needs it. Only the year's screen asks before discarding files, and follows the queue."""
        self.ensure_one()
        if "generated" in self._to_compute().mapped("state") or not (self._to_compute() or self._missing_formats()):
            return self._back()
        self.action_compute_year()
        return self._back() if self.queue_mark else None

    def _compute_outdated(self) -> models.Model:
        """Compute what corrections and answers left out of date, unless that discards files: the year asks first."""
        stale = self._unfiled().filtered("is_outdated")
        if "generated" not in stale.mapped("state"):
            stale.sorted()._run(generate=False)
        return stale

    def _leave_issues(self) -> dict[str, Any] | None:
        """Compute what is out of date, and go on if no issue is left to answer."""
        stale = self._compute_outdated()
        counts = self._issue_counts()
        if {"generated", "queued"}.intersection(stale.mapped("state")) or not self._has_pending_issues():
            return self._back()
        if counts["error"]:
            text = self.env._("Errors left: %s. Open each one and put it right.", counts["error"])
            return notice(text, "warning", next=RELOAD)
        if counts["question"]:
            return self.action_ask_questions()
        # Computing may have brought warnings that the user has not seen.
        return None if stale else self.env["l10n_co_exogena.acceptance.wizard"]._ask(self._issues("warning"))

    def _accept(self, shown: dict[str, Any], note: str) -> None:
        """Accept the warnings that still have the facts and amounts that the user was shown."""
        self.check_access("write")
        if rows := self._issues("warning").filtered(lambda row: shown.get(row.facts) == row.amounts):
            values = [{"filing_id": self.id, "facts": row.facts, "amounts": row.amounts, "note": note} for row in rows]
            title = self.env._("Warnings accepted: %(count)s. Why: %(note)s", count=len(rows), note=note)
            self._log_warnings(title, rows)
            acceptances = self.env["l10n_co_exogena.acceptance"].sudo()
            acceptances.search([("filing_id", "=", self.id), ("facts", "in", rows.mapped("facts"))]).unlink()
            acceptances.create(values)
            rows.invalidate_model()

    def _log_warnings(self, title: str, rows: models.Model) -> None:
        texts = [*rows[:WARNINGS_LOGGED].mapped("message"), *["…"] * (len(rows) > WARNINGS_LOGGED)]
        self._message_log(body=html_list(title, texts))
