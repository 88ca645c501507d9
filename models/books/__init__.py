"""What is added to accounts, taxes, journals, entries and items, and the source that reads them."""

from . import account_account, account_journal, account_move, account_move_line, account_tax, books, source_ledger

# isort: split
# These extend the above.
from . import overrides, revision, source_review
