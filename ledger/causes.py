"""What reading the books can find. Each is shown under the entry or the account that it is about."""

from ..muisca.problems import Cause, _lt

WITHHOLDING_ALONE = Cause(
    "withholding_alone",
    "warning",
    _lt(
        "A withholding of %(amount)s has no reported payment in its entry, so it takes the concept of its account. "
        "Set the concept on the item if it belongs to another."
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
        "VAT of %(amount)s has nothing bought or sold in its entry, so it is taken as part of settling VAT and is "
        "left out. If it is VAT paid or charged, such as on an import, add it with a manual line."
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
