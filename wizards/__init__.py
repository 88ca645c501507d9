"""Dialogs."""

from . import file_check, partner_merge_accounts, replacement_wizard, review_wizard, wizard
