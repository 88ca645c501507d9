"""What DIAN defines, in plain Python. Nothing here imports Odoo."""
