"""What assembling records can find."""

from ..muisca.problems import Cause, _lt

NO_PARTY = Cause.error(
    "no_party", _lt("%(amount)s must be reported and has no third party. Set the reported third party on the item.")
)
NO_BENEFICIARY = Cause.error(
    "no_beneficiary",
    _lt("%(amount)s was received for a third party and has no beneficiary. Set the beneficiary on the item."),
)
NO_BANK = Cause.error(
    "no_bank",
    _lt("This journal's balance of %(amount)s goes under its bank. Choose the bank's contact on the journal."),
)
NO_CHARGING_BANK = Cause.error(
    "no_charging_bank",
    _lt("%(amount)s of this journal's charges or interest goes under its bank. Choose the bank's contact on it."),
)
NO_NAMED_PARTY = Cause.error(
    "no_named_party",
    _lt(
        "%(amount)s on this account goes under a third party that the books do not name, such as a tax authority, "
        "a fund or a bank. Choose it once, in a rule for the account."
    ),
)
NO_UNIT = Cause.error(
    "no_unit", _lt("%(amount)s has no functional unit. Choose one on the manual line, or delete the line.")
)
NEGATIVE = Cause.warning(
    "negative",
    _lt('"%(column)s" comes to %(amount)s in concept %(concept)s. DIAN takes no negative figure, so it goes as zero.'),
)
NEGATIVE_WITHOUT_CONCEPT = Cause.warning(
    "negative_without_concept",
    _lt('"%(column)s" comes to %(amount)s. DIAN takes no negative figure, so it goes as zero.'),
)
MERGED = Cause.warning(
    "merged",
    _lt("It shares identification %(number)s with %(others)s. They are reported together, under this contact's data."),
)
RENAMED = Cause.warning(
    "renamed",
    _lt("Its name changed after its names and surnames were set by hand. Check them, and confirm them again."),
)
MOVED = Cause.warning(
    "moved",
    _lt("Its city changed after its municipality was set by hand to %(municipality)s. Check that it still holds."),
)
ABROAD = Cause.warning(
    "left_out_abroad",
    _lt("This format needs an address in Colombia, so %(amount)s of this third party abroad is left out."),
)
GENERIC = Cause.warning(
    "generic_party",
    _lt(
        "%(amount)s is under a generic identification, so it is reported as minor amounts although it does not "
        "qualify. Set the reported third party on the items if it is known."
    ),
)
BEYOND_RECEIVED = Cause.warning(
    "beyond_received",
    _lt('"%(column)s" exceeds by %(amount)s what can be set against receipts for this beneficiary. That is left out.'),
)
CONCEPT_TOO_NEW = Cause.error(
    "concept_too_new",
    _lt("Concept %(concept)s exists from tax year %(year)s. Choose another in the rule, item or manual line."),
)
CONCEPT_GONE = Cause.error(
    "concept_gone",
    _lt(
        "Concept %(concept)s is not on the list of tax year %(year)s. Choose another in the rule, item or manual line."
    ),
)
BENEFICIARY_ABROAD = Cause.warning(
    "beneficiary_abroad",
    _lt(
        "%(amount)s received for this beneficiary abroad is left out. From tax year 2026 it belongs in format 2854, "
        "which the addon does not write."
    ),
)
SERVICES_ABROAD = Cause.warning(
    "services_abroad",
    _lt(
        "%(amount)s of fees or services is paid abroad, where DIAN has concepts of their own (5023 to 5027, 5067, "
        "5080 to 5085, 5104, 5105). Choose on the contact the one that fits."
    ),
)
ASSET_SOLD = Cause.warning(
    "asset_sold",
    _lt(
        "An asset was sold for %(price)s, and the books give %(gain)s of income. DIAN asks for the price. "
        "Until you answer, only that income is reported."
    ),
)
PAYROLL_UNTOLD = Cause.warning(
    "payroll_untold",
    _lt(
        "The accounts of %(amount)s of payroll do not say which column it is, so it goes as salary. "
        "Import the payroll to tell salaries, benefits and contributions apart."
    ),
)
NO_CONTRIBUTIONS = Cause.warning(
    "no_contributions",
    _lt(
        "The books have %(amount)s of salaries and no contribution of the workers to health or pensions. "
        "Import the payroll to report them."
    ),
)
NO_AVERAGE = Cause.warning(
    "no_average",
    _lt(
        "These workers were paid cesantías, and nothing gives their average pay: %(names)s. Import it with the payroll."
    ),
)
GROSS_ASSETS = Cause.warning(
    "gross_assets",
    _lt(
        "This account does not say which assets its %(amount)s of depreciation is of, so their values are gross. "
        "Take it off with manual lines."
    ),
)
SAME_CODE = Cause.error(
    "same_code", _lt("Without punctuation its code is %(code)s, the same as that of %(other)s. Change one of the two.")
)
BAD_CODE = Cause.error(
    "bad_code", _lt('Code "%(code)s" must have from 1 to %(limit)s letters and digits, punctuation aside.')
)
DESCRIPTION_CUT = Cause.warning("description_cut", _lt("Its description is cut to %(limit)s characters."))
PICK_GONE = Cause.warning(
    "pick_gone",
    _lt("This record was picked for the replacement, but the books no longer give it, so it is not in the files."),
)
PREMIUM_WITHOUT_SHARES = Cause.warning(
    "premium_without_shares",
    _lt(
        "It holds no shares at the end date, so it is not named, and %(amount)s of premium is left out. "
        "Whose is it? Set the reported third party on the items."
    ),
)
CROSSED_MATCH = Cause.warning(
    "crossed_match",
    _lt(
        "%(amount)s of its items is reconciled with those of %(other)s, so both balances may be wrong. "
        "Set the reported third party on the item that names the wrong one."
    ),
)
OLD_MANUAL_LINE = Cause.warning(
    "old_manual_line",
    _lt(
        "%(amount)s in manual lines from before the addon's update may change a figure that the books now give. "
        "If it made up for what the books lacked, it now counts twice: remove it. Otherwise, keep it."
    ),
)
# No longer raised: stored reports may hold it.
IMPORT_ADDS = Cause.warning(
    "import_adds",
    _lt(
        "%(amount)s of this import is added to figures that the books also give, so it may count twice. "
        "Say whether the file replaces those figures or adds to them."
    ),
)
UNRECONCILED = Cause.error(
    "unreconciled",
    _lt("The report differs from the ledger by %(amount)s on this account. Do not file it: ask for support."),
)
UNCOVERED = Cause.warning(
    "uncovered", _lt("This account moved %(amount)s and no rule covers it. Add a rule to report it, or to say why not.")
)
SETTLES_CONTRACT = Cause.warning(
    "settles_contract",
    _lt(
        "%(amount)s on this account names no contract, and offsets what the same third parties have there under one. "
        "It is taken to settle that. Reconcile it with its bills, or choose its contract."
    ),
)
PAID_FOR_PRINCIPAL = Cause.warning(
    "paid_for_principal",
    _lt(
        "%(amount)s was paid for a contract's participants out of their own money, on an account that does not say "
        "what was bought. It goes as other costs, concept 5016. If it is anything else, choose its concept."
    ),
)
OWN_SHARE_TYPED = Cause.warning(
    "own_share_typed",
    _lt(
        "The company's share of this contract, in concept %(concept)s, comes from the books alone. Format %(format)s "
        "also has manual lines or rules of its own: add their share here with a manual line."
    ),
)
SHARES_SHORT = Cause.error("contract_shares", _lt("Its participants' shares do not add up to 100. Complete them."))
NO_ENTITY_NUMBER = Cause.warning(
    "no_entity_number",
    _lt("DIAN may ask a contract of this kind for its NIESPJ, the number of an entity with no legal personality."),
)
SEVERAL_FORMS = Cause.warning(
    "several_forms",
    _lt("The format takes each donor once, so all its %(amount)s goes under the form of its largest donation."),
)
