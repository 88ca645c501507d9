"""Dialogs."""

from . import (
    file_check,
    outdated_wizard,
    partner_merge_accounts,
    replacement_wizard,
    review_wizard,
    take_back_wizard,
    wizard,
)
