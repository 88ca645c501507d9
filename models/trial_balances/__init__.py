"""Trial balances by third party from another program: loading them, and joining them to the books' formats."""

# Odoo needs a model declared before those that extend it.
from . import account, balance, row

# isort: split
from . import drill_down, layout, loading, review, source
