"""What a company decides: its settings, its rules, who files for whom, its contracts, and 2625's projects."""

# Rules and settings inherit it.
from . import traced

# isort: split
from . import answer, contract, ir_ui_menu, project, res_company, rule, settings
