"""What reading the books can find. Each is shown under the entry or the account that it is about."""

from ..muisca.problems import Cause, _lt

WITHHOLDING_ALONE = Cause.warning(
    "withholding_alone",
    _lt(
        "A withholding of %(amount)s is reported with no payment to its third party. "
        "If that is right, as on an advance, set the concept on the item."
    ),
)
WITHHOLDING_TRANSFER = Cause.warning(
    "withholding_transfer",
    _lt(
        "%(amount)s is taken as moved between withholding accounts, and is left out. "
        "If it is a new withholding, set the concept on the item."
    ),
)
NETTED_WITHHOLDING = Cause.warning(
    "netted_withholding",
    _lt(
        "A partly deductible line has a withholding. Odoo nets its non-deductible share into the non-deductible "
        "tax (%(amount)s), so both are reported too low. Correct them with manual lines."
    ),
)
UNDER_EMPLOYEE = Cause.warning(
    "under_employee",
    _lt(
        "An expense of %(amount)s has no vendor, so it goes under the employee. "
        "Set the reported third party on the item to name who was paid."
    ),
)
TAX_WITHOUT_ACCOUNT = Cause.warning(
    "tax_without_account",
    _lt("A tax of %(amount)s was posted to the account of its own base, and is left out. Give the tax an account."),
)
NO_BASE = Cause.error(
    "no_base", _lt("A withholding of %(amount)s has no base in its entry. Type the withholding base on the item.")
)
VAT_ALONE = Cause.warning(
    "vat_alone",
    _lt(
        "VAT of %(amount)s has nothing bought or sold in its entry, and may not be settling the return. It is left "
        "out until you say what the entry is."
    ),
)
UNKNOWN_VAT = Cause.warning(
    "untold_vat",
    _lt(
        "VAT of %(amount)s is on this account with no base, and no tax tells what the account is for. It is left out "
        "until you say whether it holds VAT on purchases, VAT on sales, or the balance of the return."
    ),
)
UNKNOWN_TAX = Cause.warning(
    "untold_tax",
    _lt(
        "Neither its group nor its account tells what this tax withholds, so %(amount)s is left out. "
        "Say which kind of tax it is."
    ),
)
UNNAMED_RECLASSIFICATION = Cause.warning(
    "unnamed_move",
    _lt(
        "%(amount)s moves to another concept or column, but the entry names no third party, so the report does not "
        "follow it. Set the reported third party on an item, or say that the entry pays nobody."
    ),
)
UNCLEAR_RECLASSIFICATION = Cause.warning(
    "untold_move",
    _lt(
        "This entry reclassifies %(amount)s and does not say which items it takes. They differ in their year, their "
        "withholding or what was chosen on them, so the files would too. Name the items that it takes."
    ),
)
STOCK_USE_OR_TRADE = Cause.warning(
    "untold_stock",
    _lt(
        "%(amount)s is taken as stock used, and is left out, but the same amount is paid to or received from its "
        "third party. If it is a purchase and a return, say that the entry is a purchase. Otherwise say that it pays "
        "nobody."
    ),
)
MAY_BE_CORRECTION = Cause.warning(
    "may_be_correction",
    _lt(
        "Change Account took %(amount)s out of stock or prepaid expenses, and it is read as used up. If the purchase "
        "was on the wrong account, say that the entry is a reclassification. Otherwise say that it is amortisation "
        "or, for stock, that it pays nobody."
    ),
)
UNCLEAR_BASE = Cause.warning(
    "untold_base",
    _lt(
        "Withholdings of %(amount)s fit several lines of their entry, and their rates do not tell which. Set the "
        "concept on each item or, if those lines have one concept, its base."
    ),
)
ASSETS_CONTRIBUTED = Cause.warning(
    "assets_contributed",
    _lt(
        "Assets of %(amount)s come in against capital, so they are taken as an opening balance or a contribution, and "
        "are no payment. Confirm it, or say that the entry is a purchase."
    ),
)
OVER_ALLOCATED = Cause.warning(
    "over_allocated",
    _lt("More than 100%% of an item is assigned to functional units, so %(amount)s is reported more than once."),
)
NO_RULE = Cause.warning(
    "no_rule",
    _lt("No rule of this format takes %(amount)s on this account, so it is left out. Add a rule to report it."),
)
SUSPENSE = Cause.warning(
    "suspense", _lt("%(amount)s is in the bank suspense account, and is left out. Reconcile the bank statements.")
)
MAY_BE_FUND = Cause.warning(
    "may_be_fund",
    _lt(
        "It is a legal person with %(amount)s on the payroll account, which goes to concept 5016. If it is a health or "
        "pension fund, or a welfare body, choose its concept on the contact."
    ),
)
NO_FUND = Cause.warning(
    "no_fund",
    _lt(
        "%(amount)s of health and pension contributions names no fund, and is left out. "
        "Set the funds on these workers' contacts."
    ),
)
CONTRIBUTION_UNDER_WORKER = Cause.warning(
    "contribution_under_worker",
    _lt(
        "%(amount)s of the employer's contributions names a worker and not who is paid, and is left out. "
        "Set the reported third party on these items."
    ),
)
SHARED_BY_SALARY = Cause.warning(
    "shared_by_salary",
    _lt(
        "These entries do not say whose %(amount)s of contributions is, so it is shared by salary. "
        "If that is not exact, import the payroll."
    ),
)
SEVERANCE_UNNAMED = Cause.warning(
    "severance_unnamed",
    _lt(
        "%(amount)s of cesantías was paid with no worker named, and is left out. "
        "Set the reported third party on these items, or import the payroll."
    ),
)
BENEFITS_UNNAMED = Cause.warning(
    "benefits_unnamed",
    _lt(
        "%(amount)s of bonuses or holiday pay was paid with no worker named, and is left out. "
        "Set the reported third party on these items, or import the payroll."
    ),
)
SEVERANCE_MIXED = Cause.warning(
    "severance_untold",
    _lt(
        "%(amount)s of cesantías was accrued to an account that holds other things too, so their payment cannot be "
        "told. Import the cesantías paid with the payroll."
    ),
)
AVERAGE_ESTIMATED = Cause.warning(
    "average_estimated",
    _lt(
        "The books lack the six months that these workers' average pay is taken from, so it is this year's. "
        "If that is not exact, import the payroll."
    ),
)
DIVIDEND = Cause.warning(
    "dividend",
    _lt(
        "A dividend of %(amount)s goes to 5071: untaxed profits of 2017 or later. "
        "Confirm it by setting the concept on the item, from 5068 to 5071."
    ),
)
SHARES_BOUGHT = Cause.warning(
    "shares_bought",
    _lt(
        "Shares bought for %(amount)s go to 5089, which is for unlisted companies. If they are listed, mark the item "
        "as left out. Otherwise confirm it by setting the concept."
    ),
)
LOW_RATE = Cause.warning(
    "low_rate",
    _lt(
        "The rate of this withholding of %(amount)s, or of the VAT beside it, is too low for its base to be the whole "
        "sale, as in an AIU contract. Type the withholding base on the item."
    ),
)
