"""The benchmark: a large ledger in real Odoo tables, and the totals that it must give."""
