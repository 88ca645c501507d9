"""The Odoo models. A folder imports from, and extends the models of, only those before it here."""

# isort: off
from . import background
from . import link_guard
from . import catalogs
from . import setup
from . import parties
from . import books
from . import manual
from . import reports
from . import results
from . import sending
from . import year
from . import trial_balances
from . import comparisons
from . import certificates
from . import contracts
from . import bank_accounts
from . import documents
