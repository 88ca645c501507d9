"""The names that the user docs of a release show. They are all that is promised to programs."""

import re

from devenv.base import ADDON

from . import history

USER_DOCS = ("README.md", "docs/interface.md", "docs/guia.md")
CODE = re.compile(r"```.*?```|`[^`]+`", re.DOTALL)
STEP_STATES = "waiting todo attention outdated error skipped done"
STEPS = ("company", "accounts", "parties", "issues", "compare", "file")
# The docs' prose does not always say whose member a word is, so these tables do.
OWN_MODELS = {
    "format": "code version",
    "wizard": "company_id format_ids date_from date_to send_concept next_number later_numbers report_ids "
    "action_generate",
    "report": "company_id format_id date_from date_to send_concept replaces_id state issue_ids attachment_ids "
    "is_outdated status freshness_note awaits_confirmation action_compute action_generate action_renumber "
    "action_mark_filed action_take_back action_download action_discard action_confirm_proposal "
    "action_download_working_paper",
    "filing": "company_id year report_ids deadline deadline_source days_left is_large_taxpayer responsible_id "
    "next_action party_problem_ids comparison_ids request_ids action_open_current action_compute_year "
    "action_generate_ready action_open_coverage action_review_parties action_open_comparison action_ask_filed "
    + " ".join(f"{step}_state" for step in STEPS),
    "issue": "severity partner_id message",
    "coverage.line": "format_code concept_id column_id deductible_percent reason action_reset",
    "rule": "is_exact",
    "year.issue": "action_accept action_reopen",
    "comparison": "declared note",
}
ODOO_MODELS = {
    "account.move.line": "beneficiary_id partner_id concept_id non_deductible left_out base reading",
    "account.move": "left_out reading operation",
    "account.tax": "kind",
    "account.account": "vat_use transaction_tax",
    "res.partner": "concept_id labour health_fund_id pension_fund_id dependant_type dependant_number",
}
CHOICES = {
    f"{ADDON}.wizard.send_concept": "insert replace",
    f"{ADDON}.report.send_concept": "insert replace",
    f"{ADDON}.report.state": "queued",
    f"{ADDON}.report.status": "outdated filed moved unchecked checking",
    f"{ADDON}.filing.deadline_source": "published worked_out own unknown",
    f"{ADDON}.filing.next_action": "done",
    **{f"{ADDON}.filing.{step}_state": STEP_STATES for step in STEPS},
    f"{ADDON}.issue.severity": "error warning",
    f"account.move.{ADDON}_operation": "purchase purchase_return earlier_return sale sale_return move internal "
    "amortisation exchange vat_settlement import_vat vat_to_cost opening closing",
    f"account.account.{ADDON}_transaction_tax": "yes no",
    f"res.partner.{ADDON}_labour": "yes no",
}
XML_IDS = re.compile(r"xml_id (format_\d+_v\d+|group_user|group_manager)")


def code_in(commit):
    """Return what the release's user docs set as code."""
    return [code for page in USER_DOCS for code in CODE.findall(history.read(commit, page))]


def words_in(commit):
    return {word for code in code_in(commit) for word in re.findall(r"\w+", code)}


def last_word(name):
    return re.split(r"\W", name)[-1]


def promised(commit, listing):
    """Return the part of a release's listing that its user docs show."""
    names = {f"member {ADDON}.{model}.{word}" for model, words in OWN_MODELS.items() for word in words.split()}
    names |= {f"member {model}.{ADDON}_{word}" for model, words in ODOO_MODELS.items() for word in words.split()}
    names |= {f"choice {field}:{key}" for field, keys in CHOICES.items() for key in keys.split()}
    words = words_in(commit)
    shown = {name for name in names if last_word(name) in words}
    return {name: entry for name, entry in listing.items() if name in shown or XML_IDS.fullmatch(name)}
