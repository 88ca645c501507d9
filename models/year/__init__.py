"""The year's screen and its steps: company, accounts, third parties, issues and filing."""

# Odoo needs a model declared before those that extend it.
from . import filing, party_fix, party_problem

# isort: split
from . import (
    coverage_line,
    filing_accounts,
    filing_company,
    filing_obligation,
    filing_reports,
    filing_review,
    year_issue,
)
