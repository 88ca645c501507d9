"""The report: its life, computing it, its freshness before and after filing, the queue, replacements, what is due."""

# Odoo needs a model declared before those that extend it.
from . import deferred_check, report

# isort: split
from . import computing, filed_check, freshness, queue, replacement
