"""What reading the books can find. Each is shown under the entry or the account that it is about."""

from ..muisca.problems import Cause, _lt

WITHHOLDING_ALONE = Cause(
    "withholding_alone",
    "warning",
    _lt(
        "A withholding of %(amount)s is reported with no payment to its third party. "
        "If that is right, as on an advance, set the concept on the item."
    ),
)
WITHHOLDING_TRANSFER = Cause(
    "withholding_transfer",
    "warning",
    _lt(
        "%(amount)s is taken as moved between withholding accounts, and is left out. "
        "If it is a new withholding, set the concept on the item."
    ),
)
NETTED_WITHHOLDING = Cause(
    "netted_withholding",
    "warning",
    _lt(
        "A partly deductible line has a withholding. Odoo nets its non-deductible share into the non-deductible "
        "tax (%(amount)s), so both are reported too low. Correct them with manual lines."
    ),
)
UNDER_EMPLOYEE = Cause(
    "under_employee",
    "warning",
    _lt(
        "An expense of %(amount)s has no vendor, so it goes under the employee. "
        "Set the reported third party on the item to name who was paid."
    ),
)
TAX_WITHOUT_ACCOUNT = Cause(
    "tax_without_account",
    "warning",
    _lt("A tax of %(amount)s was posted to the account of its own base, and is left out. Give the tax an account."),
)
NO_BASE = Cause(
    "no_base",
    "error",
    _lt("A withholding of %(amount)s has no base in its entry. Type the withholding base on the item."),
)
VAT_ALONE = Cause(
    "vat_alone",
    "warning",
    _lt(
        "VAT of %(amount)s has nothing bought or sold in its entry, and may not be settling the return. It is left "
        "out until you say what the entry is."
    ),
)
UNTOLD_VAT = Cause(
    "untold_vat",
    "warning",
    _lt(
        "VAT of %(amount)s is on this account with no base, and no tax tells what the account is for. It is left out "
        "until you say whether it holds VAT on purchases, VAT on sales, or the balance of the return."
    ),
)
UNTOLD_TAX = Cause(
    "untold_tax",
    "warning",
    _lt(
        "Neither its group nor its account tells what this tax withholds, so %(amount)s is left out. "
        "Say which kind of tax it is."
    ),
)
UNNAMED_MOVE = Cause(
    "unnamed_move",
    "warning",
    _lt(
        "%(amount)s moves to another concept or column, but the entry names no third party, so the report does not "
        "follow it. Set the reported third party on an item, or say that the entry pays nobody."
    ),
)
ASSETS_CONTRIBUTED = Cause(
    "assets_contributed",
    "warning",
    _lt(
        "Assets of %(amount)s come in against capital, so they are taken as an opening balance or a contribution, and "
        "are no payment. Confirm it, or say that the entry is a purchase."
    ),
)
OVER_ALLOCATED = Cause(
    "over_allocated",
    "warning",
    _lt("More than 100%% of an item is assigned to functional units, so %(amount)s is reported more than once."),
)
NO_RULE = Cause(
    "no_rule",
    "warning",
    _lt("No rule of this format takes %(amount)s on this account, so it is left out. Add a rule to report it."),
)
SUSPENSE = Cause(
    "suspense",
    "warning",
    _lt("%(amount)s is in the bank suspense account, and is left out. Reconcile the bank statements."),
)
