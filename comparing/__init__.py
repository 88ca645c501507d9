"""The files against the tax returns and against last year, in plain Python. Nothing here imports Odoo."""
