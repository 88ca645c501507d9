"""What computing stores: records, issues, totals and the reconciliation; and the working paper."""

# Odoo needs a model declared before those that extend it.
from . import report_row

# isort: split
from . import issue, reconciliation, record, summaries, working_paper
