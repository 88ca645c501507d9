"""What a withholding certificate says: typed Python with no Odoo and no SQL. `models/certificates/` issues them."""
