"""Withholding certificates and form 220: the year's survey, issuing, delivery, the ICA worksheet and the statement."""

# Odoo needs a model declared before those that extend it.
from . import certificate, printing, setup, survey, wizard

# isort: split
from . import delivery, filing, issuing, readers, statement, worksheet
