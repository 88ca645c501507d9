"""Dialogs."""

from . import (
    acceptance_wizard,
    file_check,
    filed_wizard,
    partner_merge_accounts,
    replacement_wizard,
    review_wizard,
    wizard,
)
