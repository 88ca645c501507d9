"""What a company decides: its settings, its rules, who files for whom, and 2625's projects."""

from . import ir_ui_menu, project, project_unit, res_company, rule, rule_accounts, settings

# isort: split
# It extends the above.
from . import traced
