"""The report: its life, computing it, its freshness before and after filing, the queue, replacements, what is due."""

# Odoo needs a model declared before those that extend it.
from . import deferred_check

# isort: split
from . import report

# isort: split
from . import computing, freshness, queue, replacement

# isort: split
# These extend methods of the above.
from . import due, filed_check, proposal
