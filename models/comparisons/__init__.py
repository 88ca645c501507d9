"""The year's fifth step: the files against the tax returns and against last year."""

from . import comparison, tax_return

# isort: split
from . import drill_down, explanations, filing, last_year, working_paper
