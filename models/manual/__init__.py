"""Manual lines, and their import from spreadsheets."""

# Odoo needs a model declared before those that extend it.
from . import line_import, manual_line

# isort: split
from . import line_import_preview

# isort: split
from . import line_import_comparison, line_import_lines, line_import_reading
