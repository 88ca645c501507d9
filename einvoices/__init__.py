"""DIAN's list of electronic documents, set against the books. Nothing here imports Odoo.

- `list_file` reads the portal's workbooks as `Document` values, with the months that they cover.
- `bookings` sums what the entries buy and sell as `Booking` values.
- `matching` pairs the two, and `outcome` says what each pair, and each one left alone, comes to.
"""
