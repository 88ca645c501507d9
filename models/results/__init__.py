"""What computing stores: records, issues, totals and the reconciliation; and the working paper."""

# Odoo needs a model declared before those that extend it.
from . import report_row

# isort: split
from . import account_figures

# isort: split
from . import difference, issue, left_out, paper, pooled_party, reconciliation_line, record, total, working_paper
