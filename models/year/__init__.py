"""The year's screen and its steps: company, accounts, third parties, issues, comparing and filing."""

# Odoo needs a model declared before those that extend it.
from . import coverage_line, filing

# isort: split
from . import (
    acceptance,
    account_row,
    account_shares,
    comparison,
    filing_accounts,
    filing_company,
    filing_issues,
    filing_reports,
    filing_steps,
    working_year,
    year_issue,
)

# isort: split
from . import filing_review, party_fix, party_group, party_problem, party_sheet
