"""Why an amount in the books is in no record. The keys are stored, so they never change."""

# What a rule can say.
RULE_REASONS = [
    ("payroll", "Payroll, reported in format 2276"),
    ("other_format", "Reported in another format"),
    ("not_a_payment", "Not a payment to a third party"),
    ("stock", "Stock movement or cost of sales"),
    ("self_withholding", "Self-withholding"),
    ("local_tax", "Local tax"),
    ("not_required", "Not required by any format"),
    ("suspense", "Bank suspense account"),
    ("other", "Another reason, given in the rule"),
]
REASONS = [
    *RULE_REASONS,
    ("opening", "Opening entry"),
    ("closing", "Year-end closing entry"),
    ("marked", "Marked as left out"),
    ("no_rule", "No rule takes it"),
    ("vat_settlement", "Entry that settles VAT"),
    ("paid_to_dian", "Withholding paid to DIAN"),
    ("offset", "Offset against tax due"),
    ("withholding_transfer", "Moved between withholding accounts"),
    ("deductibility_transfer", "Non-deductible share, reported with its own line"),
    ("tax_without_account", "Tax with no account of its own"),
    ("cash", "Cash, not in a bank"),
    ("no_unit", "Not assigned to a functional unit"),
    ("no_column", "This version has no column for it"),
    ("no_party", "Third party missing"),
    ("cancelled", "Items with no third party that cancel out"),
    ("negative", "Negative result, reported as zero"),
    ("minor", "Under the threshold"),
    ("abroad", "Third party abroad"),
    ("beyond_received", "Passed on beyond what was received"),
    ("not_picked", "Not picked for this partial replacement"),
]
