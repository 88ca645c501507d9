"""Dialogs."""

from . import (
    automatic_entry,
    file_check,
    partner_merge,
    pattern,
    question,
    replacement_wizard,
    sending_wizards,
    wizard,
    year_wizards,
)

# isort: split
from . import earlier_files
