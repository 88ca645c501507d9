"""Moves the reminders of the large taxpayers whose date in the calendar was corrected."""

from odoo import SUPERUSER_ID, api
from odoo.sql_db import BaseCursor


def migrate(cr: BaseCursor, version: str) -> None:
    filings = api.Environment(cr, SUPERUSER_ID, {})["l10n_co_exogena.filing"]
    for filing in filings.search([("year", "=", 2026), ("reminder_mark", "!=", False), ("own_deadline", "=", False)]):
        user, _, day = filing.reminder_mark.partition(" ")
        if filing.is_large_taxpayer and day in ("2027-04-23", "2027-04-26") and filing.deadline:
            # In place, so that one which its user closed, wrote on or moved stays as they left it.
            reminders = filing.activity_search(["l10n_co_exogena.activity_deadline"])
            reminders.filtered_domain([("date_deadline", "=", day)]).date_deadline = filing.deadline
            filing.reminder_mark = f"{user} {filing.deadline}"
