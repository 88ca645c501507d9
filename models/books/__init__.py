"""What is added to journals, entries and items, and the source that reads them."""

from . import account_journal, account_move, account_move_line, source_ledger
