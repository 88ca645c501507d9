"""How a journal entry is read: its lines go in, and parts come out. No Odoo, no SQL and no format. See `steps`."""
