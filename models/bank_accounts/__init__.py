"""All of format 1775: enrolled bank accounts, their events, and the source that reports them."""

from . import account_event, bank_account, party_snapshot, record_events, res_partner, res_partner_bank, source_events
