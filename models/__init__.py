# Odoo needs a model declared before those that extend it.
from . import placement

# isort: split
from . import (
    account_journal,
    account_move,
    account_move_line,
    catalog,
    column,
    concept,
    counter,
    country,
    file,
    foreign_number,
    format_version,
    ir_attachment,
    ir_ui_menu,
    l10n_latam_identification_type,
    manual_line,
    municipality,
    party,
    project,
    project_unit,
    res_company,
    res_partner,
    rule,
    settings,
    source_ledger,
    uvt,
)

# isort: split
from . import report, report_row

# isort: split
from . import (
    difference,
    issue,
    left_out,
    pooled_party,
    reconciliation_line,
    record,
    report_computing,
    report_files,
    report_freshness,
    report_queue,
    report_replacement,
    request,
    total,
)

# isort: split
from . import coverage_line, filing, filing_review, party_problem, report_due

# isort: split
from . import (
    account_event,
    bank_account,
    party_snapshot,
    record_events,
    res_partner_accounts,
    res_partner_bank,
    source_events,
)

# isort: split
from . import line_import, upload_problem, working_paper

# isort: split
from . import line_import_lines, line_import_preview, line_import_reading

# isort: split
from . import link_guard
