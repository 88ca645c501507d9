"""All of format 1775: enrolled bank accounts, their events, and the source that reports them."""

from . import account_event, bank_account, contacts, source_events
