"""The year's overview, the review of its third parties, and the coverage of its accounts."""

from . import coverage_line, filing, filing_review, party_fix, party_group, party_problem, party_sheet
