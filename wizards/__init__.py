"""Dialogs."""

from . import (
    acceptance_wizard,
    automatic_entry,
    file_check,
    filed_wizard,
    outdated_wizard,
    partner_merge_accounts,
    replacement_wizard,
    review_wizard,
    sent_wizard,
    take_back_wizard,
    wizard,
)
